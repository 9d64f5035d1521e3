//! The input register of a framed or interleaved core.

use super::beats::Beats;
use super::shell::skid_buffer;
use crate::algebra::Poly;
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Counter, Passing, Pin, Ports, Signal, Stage};

pub struct Ingress {
    /// The fields of each beat, and those that are read with a frame's first.
    pub planes: Vec<Signal>,
    pub tags: Vec<Signal>,
    /// If the input has no tlast: the beats of a block, and the tkeep of its last.
    pub block: Option<(Counter, Poly)>,
    /// All fields of the input if they first pass a skid buffer, or else nothing.
    pub buffered: Vec<Signal>,
}

impl Ingress {
    /// The start of the names of the beat that it takes.
    pub fn source(&self) -> &'static str {
        if self.buffered.is_empty() { "in" } else { "next" }
    }
}

/// `input` has `units` lanes. With a `block`, it has no keep and no last, and those are made here.
/// With `has_skid`, its ready comes from a register.
pub fn stage(
    role: String,
    input: &Beats,
    units: usize,
    block: Option<(Counter, Poly)>,
    has_skid: bool,
    hardware: &Hardware,
) -> Passing<Beats> {
    let output = Beats { keep: Pin::bus(units), last: Pin::flag(), ..input.shape() };
    let sides = (Channel::new(input.shape(), true), Channel::new(output, true).at(1));
    let (planes, tags) = (input.planes().signals(), input.tags().signals());
    let buffered = if has_skid { input.signals() } else { Vec::new() };
    let ingress = Ingress { planes, tags, block, buffered };
    let about = "input register, which marks the end of each frame";
    Stage::new(role, about, Ports::clocked(hardware), sides, ingress)
        .with_parts(has_skid.then(|| skid_buffer(hardware)))
}
