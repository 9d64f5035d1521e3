//! The Viterbi decoder's survivor memory, and the trace that reads the message out of it.

use super::decoder::{Decided, Plan};
use crate::design::chip::{Hardware, Memory};
use crate::design::hdl::{Channel, Counter, Module, Pin, Ports, Stage, bundle};

/// A trace reads its RAM two clocks before it uses the word, and goes back two steps in each clock.
/// From this many bits, a state therefore has its top bit early enough to be part of the address.
const FOLDED_MEMORY: usize = 6;

bundle! {
    /// A step whose bit is known.
    pub struct Traced {
        /// The bit that left the encoder's register in this step
        pub bit: Pin,
        /// The step's note, unchanged
        pub note: Pin,
    }
}

pub struct Traceback {
    /// The bits of a state.
    pub memory: usize,
    pub depth: usize,
    /// The bits of a step's number.
    pub step_bits: usize,
    /// The number of the first step that is output.
    pub first: usize,
    /// Whether there are two RAMs, whose words each have half of one step's decisions. Otherwise there is
    /// one RAM, whose words have two whole steps.
    pub is_folded: bool,
    pub store: Memory,
    /// The decoded bits, two in each word.
    pub order: Memory,
    pub notes: Option<Memory>,
    /// Counts the steps of a block.
    pub phase: Counter,
}

/// The steps that arrive after a step, up to the one that outputs its bit. One block fills, the next is
/// passed over, and the trace takes a third.
pub fn lag(depth: usize) -> usize {
    3 * depth + ["upper half", "read", "word", "traced", "message"].len()
}

impl Traceback {
    /// The decisions of one step that are read at once.
    pub fn word_bits(&self) -> usize {
        1 << (self.memory - usize::from(self.is_folded))
    }

    /// The lower of the two bits of a state that will be on top two clocks later.
    pub fn lookahead(&self) -> usize {
        self.memory - FOLDED_MEMORY
    }

    pub fn oldest_at_reset(&self) -> usize {
        (1 << self.step_bits) - (lag(self.depth) - 1)
    }
}

pub fn module(role: String, plan: &Plan, hardware: &Hardware) -> Module {
    let (code, rams) = (plan.code, hardware.chip.rams());
    let (depth, steps) = (code.traceback, (plan.held() + 1).next_power_of_two());
    let is_folded = code.memory() >= FOLDED_MEMORY;
    let traceback = Traceback {
        memory: code.memory(),
        depth,
        step_bits: steps.ilog2() as usize,
        // Without notes, nothing else would remove the zeros that the encoder starts with.
        first: if plan.note_bits > 0 { 0 } else { code.memory() },
        is_folded,
        store: match is_folded {
            true => rams.memory(code.states() / 2, steps),
            false => rams.memory(2 * code.states(), steps / 2),
        },
        // A block is written, from its far end, while the second half of the block before it is read.
        order: rams.memory(2, (3 * depth / 4 + 2).next_power_of_two()),
        notes: (plan.note_bits > 0).then(|| rams.memory(plan.note_bits, steps)),
        phase: Counter::new("phase", depth, &[("half", depth / 2 + 3)], &[], hardware),
    };
    let traced = Traced { bit: Pin::flag(), note: Pin::bus(plan.note_bits) };
    let sides = (Channel::new(Decided::of(plan), false), Channel::new(traced, false));
    let (about, latency) = ("follows the best path backwards", lag(depth) + traceback.first + 1);
    let stage = Stage::new(role, about, Ports::pipeline(hardware, true, true), sides, traceback);
    let span = "the first input to the first output, if a step arrives in every clock";
    Module { latency: Some(latency), span, ..stage.module }
}
