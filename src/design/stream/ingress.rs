//! The input register of a framed or interleaved core.

use super::beats::Beats;
use crate::algebra::Poly;
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Counter, Pin, Ports, Signal, Stage};

pub struct Ingress {
    /// The fields of each beat, and those that are read with a frame's first.
    pub planes: Vec<Signal>,
    pub tags: Vec<Signal>,
    /// If the input has no tlast: the beats of a block, and the tkeep of its last.
    pub block: Option<(Counter, Poly)>,
}

/// `input` has `units` lanes. With a `block`, it has no keep and no last, and those are made here.
pub fn stage(
    role: String,
    input: &Beats,
    units: usize,
    block: Option<(Counter, Poly)>,
    hardware: &Hardware,
) -> Stage<Channel<Beats>, Channel<Beats>> {
    let output = Beats { keep: Pin::bus(units), last: Pin::flag(), ..input.shape() };
    let sides = (Channel::new(input.shape(), true), Channel::new(output, true).at(1));
    let ingress = Ingress { planes: input.planes().signals(), tags: input.tags().signals(), block };
    let about = "input register, which marks the end of each frame";
    Stage::new(role, about, Ports::clocked(hardware), sides, ingress)
}
