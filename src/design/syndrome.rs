//! NAME_syndrome, the public module that checks a word for errors and corrects nothing.

use crate::algebra::Poly;
use crate::code::BlockCode;
use crate::design::block::checks::Checks;
use crate::design::block::{Framing, Layout};
use crate::design::chip::Hardware;
use crate::design::decoder::front::accumulator;
use crate::design::hdl::{Counter, Lanes, Module, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;

/// NAME_syndrome, which counts a word's beats and registers the sum of its accumulator.
pub struct SyndromeRegister {
    /// The role of the accumulator.
    pub sum: String,
    pub beat: Counter,
    /// The bits of a word's last beat that belong to the word; `None` if all of them do.
    pub last_mask: Option<Poly>,
    /// Whether a word has several beats, so that the accumulator keeps a running sum.
    pub running: bool,
}

/// Designs NAME_syndrome. The module takes single codewords of a fixed length, even if the core's
/// encoder and decoder use frames or interleaving.
pub fn module(role: &str, code: &BlockCode, layout: &Layout, hardware: &Hardware) -> Module {
    let framing: Framing = layout.port;
    let sum = Checks::all(code).sum("syndrome_next", code, framing, None, hardware);
    let about = format!("checks a word for errors by computing its syndrome (the {})", sum.about);
    let bits = sum.map.outputs();
    let stream = Stream {
        skid: false,
        id: 0,
        ..Stream::new(framing.order(framing.width(), hardware), Lanes::straight(bits), hardware)
    };
    let (padding, running) = (framing.padding(code.n), !framing.single());
    let part = accumulator::stage(format!("{role}_sum"), sum, (1, 0), false, hardware).module;
    let register = SyndromeRegister {
        sum: part.role.clone(),
        beat: Counter::plain("beat", framing.beats, hardware),
        last_mask: (padding > 0 && running).then(|| framing.mask(padding, framing.m)),
        running,
    };
    let latency = Latency::register("the output register")
        .plus(framing.beats - 1, "the rest of the word to come in");
    streaming_module(role, about, stream, latency, register, hardware).with_parts([part])
}
