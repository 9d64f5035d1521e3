//! Scramblers, and the source and the checker of a test sequence.

pub mod additive;
pub mod generator;
mod maps;
pub mod prbs;
pub mod self_sync;

use crate::code::sequence::Sequence;
use crate::design::chip::Hardware;
use crate::design::hdl::{Lanes, Module, Stream};

/// The order of the bits in the data ports of a scrambler's core.
pub fn port_order(hardware: &Hardware) -> Lanes {
    Lanes::of_bits(hardware.bits(8), hardware.ports.first_lane_high, hardware.ports.lsb_first)
}

/// Bits in a lane of those ports.
pub fn lane_bits(hardware: &Hardware) -> usize {
    let width = hardware.bits(8);
    if width.is_multiple_of(8) { 8 } else { width }
}

/// NAME_scrambler, or NAME_descrambler if it is the `inverse`.
pub fn scrambler(role: &str, sequence: &Sequence, inverse: bool, hardware: &Hardware) -> Module {
    let order = port_order(hardware);
    let keep = Some(order.flags(lane_bits(hardware)));
    let stream = Stream { keep, ..Stream::new(order.clone(), order, hardware) };
    match sequence.is_additive() {
        true => additive::module(role, sequence, stream, None, hardware),
        false => self_sync::module(role, sequence, stream, inverse, hardware),
    }
}
