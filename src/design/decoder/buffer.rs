//! Where a word waits while its errors are found.

use crate::design::{Framing, Lfsr};

/// Up to this many bits stay in registers.
const REGISTER_BITS: usize = 40;
/// Up to this many clocks are waited out in registers when a word is one beat.
const REGISTER_CLOCKS: usize = 12;
/// The smallest block RAM of the common families.
const BLOCK_BITS: usize = 4096;

pub enum Buffer {
    /// A plain delay of this many clocks.
    Delay(usize),
    /// One shift register gathers the word, and a second plays out this many of its beats.
    Registers(usize),
    /// A FIFO of `depth` beats. With an LFSR the pointers step through its states, else they count.
    Ram { depth: usize, lfsr: Option<Lfsr> },
}

impl Buffer {
    /// `delay` and `stages` are the search's; `whole` keeps the parity too.
    pub fn new(framing: Framing, delay: usize, stages: usize, whole: bool) -> Self {
        let (depth, width) = (framing.beats + delay + stages, framing.width());
        if framing.single() && depth <= REGISTER_CLOCKS {
            return Self::Delay(depth);
        }
        if delay == 0 && !framing.single() && framing.beats * width <= REGISTER_BITS {
            return Self::Registers(if whole { framing.beats } else { framing.message_beats });
        }
        // An LFSR needs a power of two of addresses, so it is used where that costs no more RAM.
        let lfsr = Lfsr::with_states(depth);
        let rounded = lfsr.period() + 1;
        let step = (BLOCK_BITS / width).max(256);
        match rounded.div_ceil(step) == depth.div_ceil(step) {
            true => Self::Ram { depth: rounded, lfsr: Some(lfsr) },
            false => Self::Ram { depth, lfsr: None },
        }
    }
}
