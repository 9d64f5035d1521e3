//! The syndrome: as a stage of a decoder, and as a module of its own.

use super::checks::{Checks, Sum};
use super::map::PipelinedMap;
use super::{
    Circuit, Counter, Delay, Framing, Hardware, Lanes, Layout, Module, Ports, Signal, Stream,
};
use crate::algebra::Poly;
use crate::code::BlockCode;

/// The stage that sums the checks of each beat.
pub enum Accumulator {
    /// A word has several beats.
    Running {
        /// What the register starts from.
        start: Poly,
        /// From a codeword's new sum to its next turn.
        ring: Delay,
    },
    /// A word is one beat.
    Whole(PipelinedMap),
}

/// `cuts` are the register stages inside the map of a word that is one beat. If `cleared`, the
/// stage before has a register that clears the sum, so no gate lies before that wide reset.
pub fn accumulator(
    role: String,
    sum: Sum,
    (slots, cuts): (usize, usize),
    cleared: bool,
    hardware: &Hardware,
) -> Module {
    let Sum { start, map, about } = sum;
    let width =
        |name: &str| map.inputs.iter().find(|input| input.0 == name).map_or(0, |input| input.1);
    let (data, ends, bits) =
        (Signal::bus("in_data", width("symbols")), width("ends"), map.outputs());
    let (ports, accumulator, maps) = if width("state") == 0 {
        let (chain, maps) = map.pipelined(&data, Signal::bus("sum", bits), cuts);
        let ports = Ports::pipeline(hardware, cuts > 0, false).at(0).add(&data, false);
        (ports.input("in_ends", ends).at(chain.result.stage), Accumulator::Whole(chain), maps)
    } else {
        let ring = Signal::bus("sum", bits).delayed("resumed", slots - 1).stored(hardware.rams());
        let ports = Ports::pipeline(hardware, true, !cleared).at(0).accepting(false);
        let ports = ports.flag_in(if cleared { "in_clear" } else { "in_restart" }, true);
        let ports = ports.add(&data, false).input("in_ends", ends);
        (ports, Accumulator::Running { start, ring }, vec![map])
    };
    let ports = ports.output("out_syndromes", bits);
    Module::new(role, about, ports, Circuit::Accumulator(accumulator)).with(maps)
}

/// NAME_syndrome, which counts a word's beats and registers the sum of its accumulator.
pub struct Register {
    pub beat: Counter,
    /// The bits of a word's last beat that count, unless all do.
    pub last_mask: Option<Poly>,
    pub running: bool,
}

/// It takes single codewords of a fixed length, whatever the core's encoder and decoder do.
pub fn module(code: &BlockCode, layout: &Layout, hardware: &Hardware) -> Module {
    let framing: Framing = layout.port;
    let sum = Checks::all(code).sum("syndrome_next", code, framing, None, hardware);
    let (about, bits) = (sum.about.clone(), sum.map.outputs());
    let stream = Stream {
        skid: false,
        id: 0,
        ..Stream::new(framing.order(framing.width(), hardware), Lanes::straight(bits), hardware)
    };
    let (padding, running) = (framing.padding(code.n), !framing.single());
    let register = Register {
        beat: Counter::plain("beat", framing.beats),
        last_mask: (padding > 0 && running).then(|| framing.mask(padding, framing.m)),
        running,
    };
    Module::streaming(
        "syndrome",
        about,
        stream,
        framing.beats,
        Circuit::Syndrome(register),
        hardware,
    )
    .with_parts([accumulator("syndrome_sum".into(), sum, (1, 0), false, hardware)])
}
