//! Scramblers, and the source and the checker of a test sequence.

pub mod additive;
pub mod generator;
mod maps;
pub mod prbs;
pub mod self_sync;

use anyhow::{Result, ensure};

use crate::code::sequence::Sequence;
use crate::design::chip::{Hardware, Width};
use crate::design::hdl::{Lanes, Stream};
use crate::design::offer::{Offer, offer};

/// The order of the bits in the data ports of a scrambler's core.
pub fn port_order(hardware: &Hardware) -> Lanes {
    Lanes::of_bits(hardware.bits(8), hardware.ports.first_lane_high, hardware.ports.lsb_first)
}

/// Bits in a lane of those ports.
pub fn lane_bits(hardware: &Hardware) -> usize {
    let width = hardware.bits(8);
    if width.is_multiple_of(8) { 8 } else { width }
}

pub fn offers<'a>(sequence: &'a Sequence, hardware: &'a Hardware) -> Result<Vec<Offer<'a>>> {
    ensure!(
        hardware.ports.width != Some(Width::Word),
        "a sequence has no words; give --data-width in bits"
    );
    ensure!(
        !hardware.scrambler.whole_beats || !sequence.is_additive(),
        "an additive scrambler needs no logic for a beat that lacks lanes; drop --whole-beats"
    );
    let scrambler = move |role: &'static str| {
        offer(role, move || {
            let order = port_order(hardware);
            let keep = Some(order.flags(lane_bits(hardware)));
            let stream = Stream { keep, ..Stream::new(order.clone(), order, hardware) };
            Ok(match sequence.is_additive() {
                true => additive::module(role, sequence, stream, None, hardware),
                false => self_sync::module(role, sequence, stream, role == "descrambler", hardware),
            })
        })
    };
    let mut offers = vec![scrambler("scrambler"), scrambler("descrambler")];
    if sequence.is_additive() {
        offers.push(offer("prbs", || Ok(prbs::source(sequence, hardware))));
        offers.push(offer("prbs_check", || Ok(prbs::checker(sequence, hardware))));
    }
    Ok(offers)
}
