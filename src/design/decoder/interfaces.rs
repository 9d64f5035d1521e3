//! What a decoder's stages hand to each other. A field that a code has no use for is absent, and
//! costs nothing.
//!
//! ```text
//! Beats -> front -> BlockBeats -> syndrome -> Syndromes -> solver -> Solution
//!          scan -> Position -+-> search -> Errors -> verdict -> Verdict -> corrector -> Beats
//! ```

use crate::design::hdl::{Bundle, Channel, Passing, Pin, Return, Stage, bundle, sides};

bundle! {
    /// Beats that know their place in their block. Lanes past the block's end are zero.
    pub struct BlockBeats {
        /// The block's last beat; never high without valid
        pub last: Pin,
        /// The next beat is the first of a codeword
        pub restart: Pin,
        /// The beat is the last of a codeword
        pub codeword_last: Pin,
        /// The beat's symbols, the first in the top bits
        pub data: Pin,
        /// The lanes that the source marked as unreliable (erased)
        pub erased: Pin,
        /// Clears the parity checks: on a last beat, and after a reset
        pub clear: Pin,
        /// The symbols, with any overall check symbol zeroed
        pub coded: Pin,
        /// Only the extra check symbol of an extended word, in its lane
        pub added: Pin,
        /// The beat was received, and is not just a short block's padding
        pub received: Pin,
        /// The lanes that belong to the block
        pub keep: Pin,
        /// More of the block may follow
        pub continues: Pin,
        /// For each mode: the lanes up to the block's end, one-hot
        pub ends: Pin,
        /// With the last beat: the block's length in lanes
        pub length: Pin,
        /// The block is the last of the frame
        pub frame_last: Pin,
        /// The number of the code that the frame uses
        pub mode: Pin,
        /// The user's tag, which travels with the frame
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
        /// The block is the last of the frame
        pub frame_last: Pin,
        /// The number of the code that the frame uses
        pub mode: Pin,
        /// The user's tag, which travels with the frame
        pub id: Pin,
    }
}

bundle! {
    /// Where a codeword's erasures are, as far as it has come.
    pub struct ErasureList {
        /// The codeword's beats that have erased symbols, as a list
        pub erasures: Pin,
    }
}

bundle! {
    /// What a solver starts from.
    pub struct Syndromes {
        /// A codeword's parity checks (syndromes), the first lowest
        pub syndromes: Pin,
        /// The codeword's beats that have erased symbols, as a list
        pub erasures: Pin,
        /// The number of the code that the frame uses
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
        /// The polynomial that locates the errors, constant term lowest
        pub lambda: Pin,
        /// The polynomial that gives error values, constant term lowest
        pub omega: Pin,
        /// For error values: the solver's auxiliary polynomial, over x
        pub auxiliary: Pin,
        /// For error values: the last discrepancy that grew the locator
        pub gamma: Pin,
        /// For error values: the scale factor between two positions
        pub ratio: Pin,
        /// The next terms of the error evaluator, then of the locator
        pub word: Pin,
        /// The number of errors that the solver expects
        pub degree: Pin,
        /// There are more errors than the code corrects
        pub too_many: Pin,
        /// The codeword's parity checks (syndromes), the first lowest
        pub syndromes: Pin,
        /// 1 for each wrong bit of the word, the first on top
        pub pattern: Pin,
        /// The errors in the pattern account for every failed check
        pub correctable: Pin,
    }
}

bundle! {
    /// How a word-serial search reads its solution.
    pub struct WordRead {
        /// The scan has taken a block, so the solution may be read
        pub granted: Pin,
        /// The search reads a word of the solution
        pub ready: Return,
    }
}

bundle! {
    /// Where the scan is in a block, and what the beat there holds.
    pub struct Position {
        /// The search loads a solution, a clock before the first beat
        pub load: Pin,
        /// A beat is being scanned
        pub valid: Pin,
        /// The scanned beat was received, and waits in the buffer
        pub read: Pin,
        /// The beat is the first of a codeword
        pub first: Pin,
        /// The beat is the last of a codeword
        pub codeword_last: Pin,
        /// The block's last beat
        pub last: Pin,
        /// Some lanes of the beat go to the output
        pub keep: Pin,
        /// No later beat of the block goes to the output
        pub tail: Pin,
        /// An error burst may start at some lane of this beat
        pub trap_any: Pin,
        /// An error burst may start at every lane of this beat
        pub trap_all: Pin,
        /// The block has no message symbols
        pub no_message: Pin,
        /// The block is too short for a message, but not empty
        pub short: Pin,
        /// The block is the last of the frame
        pub frame_last: Pin,
        /// The lanes that hold the codeword's own n symbols
        pub coded: Pin,
        /// The lanes that were transmitted, whose corrections count
        pub sent: Pin,
        /// The lane that holds the overall parity bit
        pub added: Pin,
        /// The lanes of padding that are ones
        pub filled: Pin,
        /// The lanes that a short block lacks
        pub absent: Pin,
        /// The lanes that go to the output
        pub units: Pin,
        /// For each mode: the lanes up to the block's end, one-hot
        pub ends: Pin,
        /// The number of the code that the frame uses
        pub mode: Pin,
        /// The decoding engine that has the block, one-hot
        pub engine: Pin,
        /// The user's tag, which travels with the frame
        pub id: Pin,
    }
}

bundle! {
    /// What a search has found in a beat.
    pub struct Errors {
        /// A bit for each lane whose symbol is wrong
        pub found: Pin,
        /// The bits to flip in each lane
        pub error: Pin,
        /// The number of errors that the codeword must have
        pub degree: Pin,
        /// The codeword has more errors than the code corrects
        pub too_many: Pin,
        /// The extra check symbol of an extended word is wrong
        pub outside: Pin,
        /// With the last beat: the errors found explain every check
        pub correctable: Pin,
        /// Every parity check passed, so no error is seen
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
        /// A beat is being corrected
        pub valid: Pin,
        /// The beat's symbols as they were received
        pub received: Pin,
        /// The bits to flip in the received symbols
        pub error: Pin,
        /// The lanes that hold the codeword's own n symbols
        pub coded: Pin,
    }
}

bundle! {
    /// The outcome for a codeword, or for a frame.
    pub struct Verdict {
        /// The word has more errors than the code can correct
        pub failed: Pin,
        /// The number of symbols that were corrected
        pub changes: Pin,
        /// The overall parity bit was wrong
        pub extra: Pin,
        /// The number of bits that were corrected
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

    /// For a search that needs no solver.
    pub fn of_syndromes(bits: usize, position: Position) -> Self {
        Self::of(Solution { syndromes: Pin::bus(bits), ..Solution::default() }, position)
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
pub type ScalerStage = Passing<Syndromes>;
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
