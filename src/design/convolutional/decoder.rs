//! The Viterbi decoder: its plan, the bundles between its stages, and the module that joins them.

use super::intake::{self, PATIENCE};
use super::traceback;
use super::trellis::{self, Acs};
use crate::algebra::bits_for;
use crate::code::Convolutional;
use crate::design::chip::Hardware;
use crate::design::hdl::{Channel, Lanes, Module, Pin, Ports, Rate, Stage, Stream, bundle};
use crate::design::line::counters::COUNT_BITS;
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;

/// The outputs that `--status` adds.
pub const COUNTS: [&str; 2] = ["bits", "bit_errors"];

/// What the stages of one decoder agree on.
pub struct Plan<'a> {
    pub code: &'a Convolutional,
    /// The clocks for a step, which is a power of two.
    pub cycles: usize,
    /// A note has `is_data` lowest, then any `last`, and then for the status the signs and a flag for each
    /// value that is not zero. A decoder with no frames and no status needs no notes.
    pub note_bits: usize,
}

/// The clocks that a decoder takes for a step, if it may take `allowed`. It has at least two units.
pub fn cycles(code: &Convolutional, allowed: usize) -> usize {
    1 << allowed.min(code.states() / 2).ilog2()
}

/// The latest message bits of a stream that a decoder holds back.
pub fn held(code: &Convolutional) -> usize {
    traceback::lag(code.traceback) + code.memory()
}

impl<'a> Plan<'a> {
    fn new(code: &'a Convolutional, hardware: &Hardware) -> Self {
        let heard = if hardware.ports.status { 2 * code.outputs() } else { 0 };
        let more = usize::from(hardware.ports.framed) + heard;
        let cycles = cycles(code, hardware.decoder.clocks_per_beat);
        Self { code, cycles, note_bits: more + usize::from(more > 0) }
    }

    pub fn size_bits(&self) -> usize {
        bits_for(self.code.strongest())
    }

    pub fn held(&self) -> usize {
        held(self.code)
    }

    /// A rough count of the LUTs. A unit has two adders, a comparator and a multiplexer.
    fn luts(&self, hardware: &Hardware) -> f64 {
        let (Acs { metric_bits, cost_bits, slices, .. }, states) =
            (Acs::new(self.code, hardware), self.code.states());
        let unit = match slices.len() {
            0 => 4 * metric_bits,
            compared => 2 * cost_bits + compared + 1 + metric_bits,
        };
        let status = if hardware.ports.status { 3 * COUNT_BITS } else { 0 };
        (states / self.cycles * unit
            + 2 * states
            + (cost_bits << self.code.outputs())
            + 80
            + status) as f64
    }
}

bundle! {
    /// The received values of a step.
    pub struct Steps {
        /// For each generator, the likelier coded bit
        pub signs: Pin,
        /// For each generator, the cost of overruling that bit
        pub sizes: Pin,
        /// High if a bit of the message leaves the encoder's register in this step
        pub is_data: Pin,
        /// What later stages must know of this step
        pub note: Pin,
    }
}

impl Steps {
    pub fn of(plan: &Plan) -> Self {
        let outputs = plan.code.outputs();
        let (signs, sizes) = (Pin::bus(outputs), Pin::bus(outputs * plan.size_bits()));
        Self { signs, sizes, is_data: Pin::flag(), note: Pin::bus(plan.note_bits) }
    }
}

bundle! {
    /// A step after the trellis.
    pub struct Decided {
        /// For each state, the oldest bit of the best path into it
        pub decisions: Pin,
        /// The step's note, unchanged
        pub note: Pin,
    }
}

impl Decided {
    pub fn of(plan: &Plan) -> Self {
        Self { decisions: Pin::bus(plan.code.states()), note: Pin::bus(plan.note_bits) }
    }
}

bundle! {
    /// A step as the status sees it.
    pub struct Judged {
        /// The bit that left the encoder's register in this step
        pub bit: Pin,
        /// A flag for each value of this step that is not zero, above the values' signs
        pub heard: Pin,
    }
}

pub struct Monitor {
    pub code: Convolutional,
}

fn status_ports() -> Ports {
    let clear = Ports::default().flag_in("clear", true);
    COUNTS.into_iter().fold(clear, |ports, name| ports.output(name, COUNT_BITS))
}

fn monitor(role: String, code: &Convolutional, hardware: &Hardware) -> Module {
    let judged = Judged { bit: Pin::flag(), heard: Pin::bus(2 * code.outputs()) };
    let (about, sides) = ("counts the channel's errors", (Channel::new(judged, false), ()));
    let clocking = Ports::pipeline(hardware, true, true);
    let module = Stage::new(role, about, clocking, sides, Monitor { code: code.clone() }).module;
    Module { latency: Some(3), span: "a step to its counts", ..module.with_ports(status_ports()) }
}

pub struct Viterbi {
    pub code: Convolutional,
    pub held: usize,
    pub size_bits: usize,
    pub note_bits: usize,
}

impl Viterbi {
    pub fn sizes_bits(&self) -> usize {
        self.code.outputs() * self.size_bits
    }
}

pub fn module(role: &str, code: &Convolutional, hardware: &Hardware) -> Module {
    let (plan, options) = (&Plan::new(code, hardware), &hardware.ports);
    let (cycles, input) = (plan.cycles, Lanes::straight(code.outputs() * code.value_bits()));
    let stream = Stream {
        last_in: options.framed,
        is_raw: !options.framed,
        rate: if options.framed || cycles > 1 { Rate::Elastic } else { Rate::AlwaysReady },
        ..Stream::new(input, Lanes::straight(1), hardware)
    };
    let latency = Latency::of(code.memory() * cycles, "a bit to leave the encoder's register")
        .plus(traceback::lag(code.traceback) * cycles, "the traceback")
        .plus(cycles + trellis::stages(cycles), "the intake and the trellis")
        .plus(if options.framed { PATIENCE + 2 } else { 0 }, "the wait after a short frame")
        .then_register("the output register");
    let parts = [
        Some(intake::module(format!("{role}_intake"), plan, hardware)),
        Some(trellis::module(role, plan, hardware)),
        Some(traceback::module(format!("{role}_traceback"), plan, hardware)),
        options.status.then(|| monitor(format!("{role}_monitor"), code, hardware)),
    ];
    let (held, size_bits, note_bits) = (plan.held(), plan.size_bits(), plan.note_bits);
    let viterbi = Viterbi { code: code.clone(), held, size_bits, note_bits };
    let about = "finds the likeliest message, by Viterbi's algorithm";
    let module = streaming_module(role, about, stream, latency, viterbi, hardware)
        .with_parts(parts.into_iter().flatten())
        .with_ports(if options.status { status_ports() } else { Ports::default() });
    let glossary = Some(if code.soft.is_some() { "soft_viterbi" } else { "hard_viterbi" });
    Module { glossary, luts: Some(plan.luts(hardware)), ..module }
}
