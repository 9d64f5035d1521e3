//! What a decoder's stages hand to each other. A field that a code has no use for is absent, and
//! costs nothing.
//!
//! ```text
//! Beats -> front -> BlockBeats -> syndrome -> Syndromes -> solver -> Solution
//!          scan -> Position -+-> search -> Errors -> verdict -> Verdict -> corrector -> Beats
//! ```

use crate::design::hdl::{Bundle, Channel, Pin, Return, Stage, bundle, sides};

bundle! {
    /// Beats that know their place in their block. Lanes past the block's end are zero.
    pub struct BlockBeats {
        /// The block's last beat; never high without valid
        pub last: Pin,
        /// The next beat is its codeword's first
        pub restart: Pin,
        /// The beat is its codeword's last
        pub codeword_last: Pin,
        /// Symbols, the first on top
        pub data: Pin,
        /// The lanes that are marked as erased
        pub erased: Pin,
        /// The sums start afresh: high with a block's last beat, and after a reset
        pub clear: Pin,
        /// The symbols without the one that extends the word
        pub coded: Pin,
        /// Only the symbol that extends a Reed-Solomon word, in its lane
        pub added: Pin,
        /// The beat was received, and is not only zeros that fill a short block up
        pub received: Pin,
        /// The lanes that belong to the block
        pub keep: Pin,
        /// More of the block may follow
        pub continues: Pin,
        /// For each mode: after how many lanes the block ends, one-hot
        pub ends: Pin,
        /// With the last beat: the block's length in lanes
        pub length: Pin,
        /// The block is its frame's last
        pub frame_last: Pin,
        /// The frame's code
        pub mode: Pin,
        /// The frame's tag
        pub id: Pin,
    }
}

impl BlockBeats {
    /// The symbols that a syndrome sums.
    pub fn summed(&self) -> &Pin {
        self.coded.or(&self.data)
    }

    pub fn descriptor(&self) -> Descriptor {
        let Self { length, frame_last, mode, id, .. } = self.clone();
        Descriptor { length, frame_last, mode, id }
    }
}

bundle! {
    /// What the scan must know of a block besides its solution.
    pub struct Descriptor {
        /// The block's length in lanes
        pub length: Pin,
        /// The block is its frame's last
        pub frame_last: Pin,
        /// The frame's code
        pub mode: Pin,
        /// The frame's tag
        pub id: Pin,
    }
}

bundle! {
    /// Where a codeword's erasures are, as far as it has come.
    pub struct ErasureList {
        /// The list of its beats that have erasures
        pub erasures: Pin,
    }
}

bundle! {
    /// What a solver starts from.
    pub struct Syndromes {
        /// A codeword's syndromes, the first lowest
        pub syndromes: Pin,
        /// The list of its beats that have erasures
        pub erasures: Pin,
        /// The frame's code
        pub mode: Pin,
    }
}

impl Syndromes {
    pub fn of(bits: usize) -> Self {
        Self { syndromes: Pin::bus(bits), ..Self::default() }
    }

    /// The shape of what a stage only passes on to the solver.
    pub fn carried(&self) -> Self {
        Self { syndromes: Pin::default(), ..self.shape() }
    }
}

bundle! {
    /// What a search starts from. Each architecture has only some of these fields.
    pub struct Solution {
        /// The error locator polynomial, its constant term lowest
        pub lambda: Pin,
        /// The error evaluator polynomial, its constant term lowest
        pub omega: Pin,
        /// In place of omega: Berlekamp's auxiliary polynomial, over x
        pub auxiliary: Pin,
        /// With that: the last discrepancy that made lambda longer
        pub gamma: Pin,
        /// With that: the ratio of Forney's numerators at two positions in a row
        pub ratio: Pin,
        /// The next few coefficients of omega and then lambda
        pub word: Pin,
        /// The degree of lambda
        pub degree: Pin,
        /// There are more errors than the code corrects
        pub too_many: Pin,
        /// The codeword's syndromes, the first lowest
        pub syndromes: Pin,
        /// A bit for each position, the first on top: 1 for an error
        pub pattern: Pin,
        /// Those errors explain the syndrome
        pub correctable: Pin,
    }
}

impl Solution {
    /// For a search that needs no solver.
    pub fn of_syndromes(syndromes: Pin) -> Self {
        Self { syndromes, ..Self::default() }
    }
}

bundle! {
    /// How a word-serial search reads its solution.
    pub struct WordRead {
        /// The scan has taken a block, so its words may be read
        pub granted: Pin,
        /// A word is read
        pub ready: Return,
    }
}

bundle! {
    /// Where the scan is in a block, and what the beat there holds.
    pub struct Position {
        /// The search takes a solution, a clock before its first beat
        pub load: Pin,
        /// A beat is being scanned
        pub valid: Pin,
        /// That beat was received, so it is in the buffer
        pub read: Pin,
        /// The beat is its codeword's first
        pub first: Pin,
        /// The beat is its codeword's last
        pub codeword_last: Pin,
        /// The block's last beat
        pub last: Pin,
        /// The beat has lanes that are given out
        pub keep: Pin,
        /// No later beat of the block has any
        pub tail: Pin,
        /// A burst may start at some lane of this beat
        pub trap_any: Pin,
        /// A burst may start at every lane of it
        pub trap_all: Pin,
        /// The block has no message
        pub no_message: Pin,
        /// The block is too short for a message, but not empty
        pub short: Pin,
        /// The block is its frame's last
        pub frame_last: Pin,
        /// The lanes that are among the code's n symbols
        pub coded: Pin,
        /// The lanes whose changes are counted, as they were sent
        pub sent: Pin,
        /// The lane of the bit that extends the word
        pub added: Pin,
        /// The lanes of padding that are ones
        pub filled: Pin,
        /// The lanes that a short block lacks
        pub absent: Pin,
        /// The lanes that are given out
        pub units: Pin,
        /// For each mode: after how many lanes the block ends, one-hot
        pub ends: Pin,
        /// The frame's code
        pub mode: Pin,
        /// The block's engine, one-hot
        pub engine: Pin,
        /// The frame's tag
        pub id: Pin,
    }
}

bundle! {
    /// What a search has found in a beat.
    pub struct Errors {
        /// The lanes that have an error
        pub found: Pin,
        /// The value of each lane's error
        pub error: Pin,
        /// The number of errors that the codeword must have
        pub degree: Pin,
        /// It has more than the code corrects
        pub too_many: Pin,
        /// One of the errors is in the symbol that extends the word
        pub outside: Pin,
        /// With the last beat: the errors explain the syndrome
        pub correctable: Pin,
        /// The syndrome is zero
        pub clean: Pin,
    }
}

impl Errors {
    /// What is to be added to the beat. In a binary code that is the flags themselves.
    pub fn values(&self) -> &Pin {
        self.error.or(&self.found)
    }
}

bundle! {
    /// A beat at the time when its errors are added to it.
    pub struct Correction {
        /// There is a beat
        pub valid: Pin,
        /// Its symbols as they were received
        pub received: Pin,
        /// What is added to them
        pub error: Pin,
        /// Its lanes that are among the code's n symbols
        pub coded: Pin,
    }
}

bundle! {
    /// The outcome for a codeword, or for a frame.
    pub struct Verdict {
        /// No codeword is within reach
        pub failed: Pin,
        /// The symbols that were changed
        pub changes: Pin,
        /// The bit that extends the word was wrong
        pub extra: Pin,
        /// The bits that were changed
        pub bits: Pin,
    }
}

sides! {
    /// A search takes its solution in its stage 0, and the position of the first beat in stage 1.
    pub struct SearchInputs {
        pub solution: Solution = "in",
        pub words: WordRead = "in",
        pub position: Position = "scan",
        pub correction: Correction = "fix",
    }
}

impl SearchInputs {
    pub fn of(solution: Solution, position: Position) -> Self {
        Self { solution, position, ..Self::default() }
    }
}

sides! {
    /// What the syndrome stage of a word-serial engine takes.
    pub struct ListedBeats {
        pub beats: Channel<BlockBeats> = "in",
        pub list: ErasureList = "in",
    }
}

// These two take in each beat of a codeword, and show their result with the last.
pub type SumStage = Stage<Channel<BlockBeats>, Syndromes>;
pub type ListStage = Stage<Channel<BlockBeats>, ErasureList>;
pub type WordSumStage = Stage<ListedBeats, Channel<Syndromes>>;
pub type ScalerStage = Stage<Channel<Syndromes>, Channel<Syndromes>>;
pub type SolverStage = Stage<Channel<Syndromes>, Channel<Solution>>;
pub type SearchStage = Stage<SearchInputs, Errors>;

impl SearchStage {
    /// The clocks from its load to the first beat's errors.
    pub fn value_clocks(&self) -> usize {
        self.outputs.values().stage.unwrap_or(0)
    }

    /// The clocks by which it says where the errors are before it has their values, if it says so.
    pub fn root_lead(&self) -> Option<usize> {
        let found = self.outputs.found.stage.filter(|_| self.outputs.found.exists())?;
        self.value_clocks().checked_sub(found)
    }
}
