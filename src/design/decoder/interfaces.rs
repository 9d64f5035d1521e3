//! The signals that a decoder's stages pass to each other. Read this file first to learn how a
//! decoder is put together.
//!
//! A *stage* is one Verilog module of the decoder. A *bundle* is a group of signals that travel
//! together, declared here as a Rust struct with one [`Pin`] for each signal. A stage lists its
//! ports as bundles, so the compiler checks that each stage is wired to the right kind of
//! neighbour. In the picture, the stages are in lower case and the bundles have capitals.
//!
//! ```text
//!  s_axis --> front
//!               | BlockBeats
//!     +---------+---------------------------+
//!     |         |                           |
//!     v         v                           | Descriptor
//!   buffer   syndrome                       |
//!     |         | Syndromes, ErasureList    |
//!     |         v                           v
//!     |       solver ------- valid ------> scan
//!     |         | Solution                  |
//!     |         v                           | Position
//!     |       search <----------------------+
//!     |         | Errors                    |
//!     |         +---------> verdict <-------+
//!     |         |              | Verdict    |
//!     v         v              v            |
//!     Correction ---------> corrector <-----+
//!                              |
//!                              v
//!                            m_axis
//! ```
//!
//! A block passes through the decoder in two halves. In the first half, the block comes in:
//!
//! 1. The *front* marks where each beat lies in its block, and outputs [`BlockBeats`].
//! 2. The *buffer* stores the received symbols.
//! 3. The *syndrome* stage checks each codeword against its parity. The resulting [`Syndromes`] are
//!    zero for a codeword, and otherwise depend only on the errors.
//! 4. The *solver* turns the syndromes into a [`Solution`], most often the error locator: a
//!    polynomial whose roots mark the wrong positions. Small codes need no solver.
//!
//! In the second half, the block goes out:
//!
//! 5. The *scan* steps through the block, one beat at a time. Its [`Position`] tells the other
//!    stages where the beat lies.
//! 6. The *search* finds the [`Errors`] in each beat.
//! 7. The *verdict* stage decides whether the codeword was correctable, and outputs a [`Verdict`].
//! 8. The *corrector* XORs the errors onto the buffered symbols, which reach it together as a
//!    [`Correction`].
//!
//! The stages from the syndrome to the verdict make up an *engine*. A decoder with several modes
//! has one engine for each group of modes that can share the hardware.
//!
//! A bundle has a field for every signal that any decoder needs. In a given decoder most fields
//! have a width of zero. Such a field is *absent*: it makes no port, no wire and no logic.
//!
//! A port's name is its side followed by its field, so `Position::last` on the side `scan` is the
//! port `scan_last`. The doc comment of a bundle's field becomes that port's comment in the
//! Verilog, so it must be one short line that makes sense to a user.

use crate::design::hdl::{Bundle, Channel, Passing, Pin, Return, Stage, bundle, sides};

bundle! {
    /// The output of the front: the received beats, marked with their place in the block. Lanes
    /// past the end of the block are zero.
    pub struct BlockBeats {
        /// The block's last beat; never high without valid
        pub last: Pin,
        /// The next beat is the first of a codeword
        pub restart: Pin,
        /// The beat is the last of a codeword
        pub codeword_last: Pin,
        /// The beat's symbols, the first in the top bits
        pub data: Pin,
        /// The symbols that the source marked as unreliable (erased)
        pub erased: Pin,
        /// Clears the syndrome: on a last beat, and after a reset
        pub clear: Pin,
        /// The symbols, with the symbol that --extend adds set to zero
        pub coded: Pin,
        /// Only the symbol that --extend adds; the other bits are zero
        pub added: Pin,
        /// The beat was received, and is not a short block's padding
        pub received: Pin,
        /// The lanes that belong to the block
        pub keep: Pin,
        /// The next beat may belong to the same block
        pub continues: Pin,
        /// For each mode: bit i is set if the block ends after i lanes
        pub ends: Pin,
        /// With the last beat: the block's length in lanes
        pub length: Pin,
        /// The block is the last of the frame
        pub frame_last: Pin,
        /// The frame's mode, which selects its code
        pub mode: Pin,
        /// The user's tag, which travels with the frame
        pub id: Pin,
    }
}

impl BlockBeats {
    /// The symbols from which the syndrome is computed. They leave out any symbol that `--extend`
    /// adds.
    pub fn summed(&self) -> &Pin {
        self.coded.or(&self.data)
    }

    /// The fields that the scan needs later. They are valid with the block's last beat.
    pub fn descriptor(&self) -> Descriptor {
        let Self { length, frame_last, mode, id, .. } = self.clone();
        Descriptor { length, frame_last, mode, id }
    }
}

bundle! {
    /// The facts about a block that the scan needs besides the solution. A descriptor waits in a
    /// queue while the solver works on its block.
    pub struct Descriptor {
        /// The block's length in lanes
        pub length: Pin,
        /// The block is the last of the frame
        pub frame_last: Pin,
        /// The frame's mode, which selects its code
        pub mode: Pin,
        /// The user's tag, which travels with the frame
        pub id: Pin,
    }
}

bundle! {
    /// The erasures in the beats of a codeword so far. An erasure is a symbol that the source
    /// marked as unreliable.
    pub struct ErasureList {
        /// A list of the codeword's beats that have erased symbols
        pub erasures: Pin,
    }
}

bundle! {
    /// The input of a solver, for one codeword.
    pub struct Syndromes {
        /// The syndromes (check results), the first in the low bits
        pub syndromes: Pin,
        /// A list of the codeword's beats that have erased symbols
        pub erasures: Pin,
        /// The frame's mode, which selects its code
        pub mode: Pin,
    }
}

impl Syndromes {
    /// Syndromes of this total width, with no erasures and no mode.
    pub fn of(bits: usize) -> Self {
        Self { syndromes: Pin::bus(bits), ..Self::default() }
    }

    /// The fields other than the syndromes. A stage in front of the solver passes these on
    /// unchanged.
    pub fn carried(&self) -> Self {
        Self { syndromes: Pin::default(), ..self.shape() }
    }
}

bundle! {
    /// The input of a search, for one codeword. The architecture decides which fields are present:
    ///
    /// - An algebraic solver gives `lambda` and `degree`, and Berlekamp-Massey adds `too_many`.
    /// - For the error values of a Reed-Solomon code, that solver also gives either `omega`, for
    ///   Forney's formula, or `auxiliary`, `gamma` and `ratio`, for Horiguchi and Koetter's.
    /// - A word-serial solver sends its polynomials through `word`, a few coefficients at a time.
    /// - The information-set solver gives `pattern` and `correctable`.
    /// - With no solver, the search takes the `syndromes` themselves.
    pub struct Solution {
        /// Error locator polynomial, constant term in the low bits
        pub lambda: Pin,
        /// Error evaluator polynomial, constant term in the low bits
        pub omega: Pin,
        /// For error values: the auxiliary polynomial, divided by x
        pub auxiliary: Pin,
        /// For error values: the discrepancy of the solver's last swap
        pub gamma: Pin,
        /// For error values: the factor from one position to the next
        pub ratio: Pin,
        /// The next coefficients: the evaluator's first, then the locator's
        pub word: Pin,
        /// The locator's degree: the number of errors to be found
        pub degree: Pin,
        /// There are more errors than the code corrects
        pub too_many: Pin,
        /// The syndromes (check results), the first in the low bits
        pub syndromes: Pin,
        /// A 1 for each wrong bit, with the word's first bit on top
        pub pattern: Pin,
        /// The error pattern explains the whole syndrome
        pub correctable: Pin,
    }
}

bundle! {
    /// The handshake by which a word-serial search reads its solution. A word-serial engine saves
    /// logic by moving a *word* of a few field elements on each clock.
    pub struct WordRead {
        /// The scan has started a block, so its solution may be read
        pub granted: Pin,
        /// The search reads a word of the solution
        pub ready: Return,
    }
}

bundle! {
    /// The output of the scan: where the current beat lies in its block, and what each symbol is.
    /// The scan has only the outputs that some later stage asks for.
    pub struct Position {
        /// Load a solution; the codeword's first beat follows in one clock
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
        /// Some symbols of the beat go to the output
        pub keep: Pin,
        /// No later beat of the block goes to the output
        pub tail: Pin,
        /// An error burst may start at some bit of this beat
        pub trap_any: Pin,
        /// An error burst may start at every bit of this beat
        pub trap_all: Pin,
        /// The block has no message symbols
        pub no_message: Pin,
        /// The block is too short for a message, but not empty
        pub short: Pin,
        /// The block is the last of the frame
        pub frame_last: Pin,
        /// A bit for each symbol: 1 if it is one of the codeword's own n
        pub coded: Pin,
        /// The symbols that were sent; only their corrections are counted
        pub sent: Pin,
        /// A 1 marks the overall parity bit
        pub added: Pin,
        /// The bits of padding that are output as ones
        pub filled: Pin,
        /// The symbols that are missing because the block is short
        pub absent: Pin,
        /// The lanes that go to the output
        pub units: Pin,
        /// For each mode: bit i is set if the block ends after i lanes
        pub ends: Pin,
        /// The frame's mode, which selects its code
        pub mode: Pin,
        /// One-hot: the engine that decodes this block's mode
        pub engine: Pin,
        /// The user's tag, which travels with the frame
        pub id: Pin,
    }
}

bundle! {
    /// The output of a search. `found` and `error` describe the current beat. The other fields
    /// describe the whole codeword, and tell the verdict stage whether it is correctable.
    pub struct Errors {
        /// A bit for each symbol: 1 if the symbol is wrong
        pub found: Pin,
        /// The bits to flip in each symbol
        pub error: Pin,
        /// The number of errors in the codeword, if it is correctable
        pub degree: Pin,
        /// The codeword has more errors than the code corrects
        pub too_many: Pin,
        /// The symbol that --extend adds is wrong
        pub outside: Pin,
        /// With the last beat: the errors found explain the syndrome
        pub correctable: Pin,
        /// The syndrome is zero, so no error is seen
        pub clean: Pin,
    }
}

impl Errors {
    /// The bits to XOR onto the beat. A wrong bit can only be flipped, so in a binary code these
    /// are the `found` flags themselves.
    pub fn values(&self) -> &Pin {
        self.error.or(&self.found)
    }
}

bundle! {
    /// A received beat from the buffer, together with the errors that the search found in it.
    pub struct Correction {
        /// A beat is being corrected
        pub valid: Pin,
        /// The beat's symbols as they were received
        pub received: Pin,
        /// The bits to flip in the received symbols
        pub error: Pin,
        /// A bit for each symbol: 1 if it is one of the codeword's own n
        pub coded: Pin,
    }
}

bundle! {
    /// The result of decoding a codeword. The summary stage combines the verdicts of several
    /// codewords into one for a block or a frame.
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
    /// All inputs of a search. The string after each bundle is its side, which starts the names of
    /// its ports. A search takes the solution in its pipeline stage 0, and the position of the
    /// first beat one clock later.
    pub struct SearchInputs {
        pub solution: Solution = "in",
        pub words: WordRead = "in",
        pub position: Position = "scan",
        pub correction: Correction = "fix",
    }
}

impl SearchInputs {
    /// The inputs of a search that reads only a solution and the scan's position.
    pub fn of(solution: Solution, position: Position) -> Self {
        Self { solution, position, ..Self::default() }
    }

    /// The inputs of a search that needs no solver, and starts from syndromes of this total width.
    pub fn of_syndromes(bits: usize, position: Position) -> Self {
        Self::of(Solution { syndromes: Pin::bus(bits), ..Solution::default() }, position)
    }
}

sides! {
    /// The inputs of a word-serial engine's syndrome stage: the beats, and the list of erasures,
    /// which the stage passes on to the solver.
    pub struct ListedBeats {
        pub beats: Channel<BlockBeats> = "in",
        pub list: ErasureList = "in",
    }
}

// A `Stage<Inputs, Outputs>` is a module with its ports as bundles. A `Channel` adds `valid`, and
// perhaps `ready`, to a bundle.

/// Takes each beat of a codeword, and outputs the syndromes during the last beat.
pub type SumStage = Stage<Channel<BlockBeats>, Syndromes>;
/// Takes each beat of a codeword, and outputs the list of erasures during the last beat.
pub type ListStage = Stage<Channel<BlockBeats>, ErasureList>;
/// The syndrome stage of a word-serial engine, which outputs a few syndromes on each clock.
pub type WordSumStage = Stage<ListedBeats, Channel<Syndromes>>;
/// Adjusts the syndromes for the block's length, if blocks differ in length.
pub type ScalerStage = Passing<Syndromes>;
/// Turns a codeword's syndromes into a solution.
pub type SolverStage = Stage<Channel<Syndromes>, Channel<Solution>>;
/// Turns a solution into the errors of each beat.
pub type SearchStage = Stage<SearchInputs, Errors>;

impl SearchStage {
    /// The clocks from loading a solution until the search outputs the first beat's error values.
    pub fn value_clocks(&self) -> usize {
        self.outputs.values().stage.unwrap_or(0)
    }

    /// The number of clocks by which `found` comes before the error values; `None` if the search
    /// has no `found` output, or if `found` comes later. A verdict that only counts errors can
    /// start that much earlier.
    pub fn root_lead(&self) -> Option<usize> {
        let found = self.outputs.found.stage.filter(|_| self.outputs.found.exists())?;
        self.value_clocks().checked_sub(found)
    }
}
