//! The Viterbi decoder's path metrics, and the add-compare-select units that update them.

use std::ops::Range;

use itertools::Itertools;

use super::decoder::{Decided, Plan, Steps};
use crate::algebra::bits_for;
use crate::code::Convolutional;
use crate::design::chip::{Hardware, Memory};
use crate::design::hdl::{Channel, Delay, Module, Pin, Ports, Signal, Stage, bundle, variant};

/// From this many cycles in a step, a metric has been written to a RAM before the next step reads it.
const RAM_CYCLES: usize = 8;

bundle! {
    /// The two paths into a state.
    pub struct Rivals {
        /// The metric of the path whose oldest bit is 0
        pub metric_0: Pin,
        /// The metric of the path whose oldest bit is 1
        pub metric_1: Pin,
        /// What this step adds to path 0
        pub cost_0: Pin,
        /// What this step adds to path 1
        pub cost_1: Pin,
        /// Low if the oldest bit is known to be 0
        pub is_data: Pin,
    }
}

bundle! {
    /// The better path into a state.
    pub struct Survivor {
        /// The metric of the better path
        pub metric: Pin,
        /// The oldest bit of the better path
        pub decision: Pin,
    }
}

/// An add-compare-select unit.
#[derive(Clone)]
pub struct Acs {
    pub taps: usize,
    pub strongest: usize,
    /// The most by which the two paths into a state can differ.
    pub bound: usize,
    pub metric_bits: usize,
    pub cost_bits: usize,
    /// The low bits that each LUT compares. With none, a carry chain compares all bits.
    pub slices: Vec<Range<usize>>,
}

impl Acs {
    pub fn new(code: &Convolutional, hardware: &Hardware) -> Self {
        let (taps, strongest) = (code.taps(), code.strongest());
        let metric_bits = bits_for(taps * strongest) + 1;
        // The first LUT compares three bits, and each further one takes a borrow and two bits. A longer
        // chain of LUTs would be much slower than a carry chain.
        let has_slices = hardware.chip.lut_size >= 6 && (4..=9).contains(&metric_bits);
        let ends = [0].into_iter().chain((3..metric_bits).step_by(2)).filter(|_| has_slices);
        Self {
            taps,
            strongest,
            bound: taps * strongest,
            metric_bits,
            cost_bits: bits_for(code.outputs() * strongest),
            slices: ends.tuple_windows().map(|(start, end)| start..end).collect(),
        }
    }

    /// The expression for the top bit of `sum_1 - sum_0`, from the borrow of the last slice.
    pub fn sign(&self) -> String {
        let (top, end) = (self.metric_bits - 1, self.slices.last().map_or(0, |slice| slice.end));
        let borrow = match end == top {
            true => format!("borrow_{end}"),
            false => format!("(sum_1[{end}] == sum_0[{end}] ? borrow_{end} : sum_0[{end}])"),
        };
        format!("sum_1[{top}] ^ sum_0[{top}] ^ {borrow}")
    }

    fn module(&self, role: String) -> Module {
        let (metric, cost) = (|| Pin::bus(self.metric_bits), || Pin::bus(self.cost_bits));
        let rivals = Rivals {
            metric_0: metric(),
            metric_1: metric(),
            cost_0: cost(),
            cost_1: cost(),
            is_data: Pin::flag(),
        };
        let sides = (rivals, Survivor { metric: metric(), decision: Pin::flag() });
        let about = "chooses the better of the two paths into a state";
        Stage::new(role, about, Ports::default(), sides, self.clone()).module
    }
}

pub struct Trellis {
    pub code: Convolutional,
    pub acs: Acs,
    pub acs_role: String,
    pub size_bits: usize,
    /// The clocks for a step, and the states that are updated in each of them.
    pub cycles: usize,
    pub units: usize,
    /// The RAM of the metrics, unless they are in registers.
    pub store: Option<Memory>,
    pub note: Option<Delay>,
}

variant! {
    /// A trellis whose metrics are in a RAM.
    pub struct RamTrellis(Trellis);
}

/// The clocks from a step's last cycle to its decisions.
pub fn stages(cycles: usize) -> usize {
    ["costs", "decisions"].len() + usize::from(cycles >= RAM_CYCLES)
}

impl Trellis {
    pub fn stages(&self) -> usize {
        stages(self.cycles)
    }

    pub fn cycle_bits(&self) -> usize {
        self.cycles.ilog2() as usize
    }

    /// The bits of the count of cycles. With a RAM, one more bit says which half is read.
    pub fn count_bits(&self) -> usize {
        self.cycle_bits() + usize::from(self.store.is_some())
    }

    /// The expression for the size of one generator's value.
    pub fn size(&self, generator: usize) -> String {
        format!("in_sizes[{} +: {}]", generator * self.size_bits, self.size_bits)
    }
}

/// `role` is the decoder's.
pub fn module(role: &str, plan: &Plan, hardware: &Hardware) -> Module {
    let (code, cycles, acs) = (plan.code, plan.cycles, Acs::new(plan.code, hardware));
    let (units, note) = (code.states() / cycles, Signal::bus("in_note", plan.note_bits));
    let unit = acs.module(format!("{role}_acs"));
    let trellis = Trellis {
        code: code.clone(),
        acs_role: unit.role.clone(),
        size_bits: plan.size_bits(),
        cycles,
        units,
        store: (cycles >= RAM_CYCLES)
            .then(|| hardware.chip.rams().memory(units * acs.metric_bits, 2 * cycles)),
        note: (plan.note_bits > 0).then(|| note.aligned("note", &note.clone().at(stages(cycles)))),
        acs,
    };
    let (role, about) = (format!("{role}_trellis"), "finds the best path into each state");
    let clocking = Ports::pipeline(hardware, true, true);
    let sides = (Channel::new(Steps::of(plan), true), Channel::new(Decided::of(plan), false));
    let module = match trellis.store {
        Some(_) => Stage::new(role, about, clocking, sides, RamTrellis(trellis)).module,
        None => Stage::new(role, about, clocking, sides, trellis).module,
    };
    Module { latency: Some(cycles - 1 + stages(cycles)), ..module.with_parts([unit]) }
}
