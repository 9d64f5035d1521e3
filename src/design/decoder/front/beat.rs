//! The ports that the intake and the cutter have in common.

use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Channel, Pin, Stage};
use crate::design::stream::Beats;

/// What the stages after the first take from it, besides the data.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// Whether a sum is carried from beat to beat.
    pub running: bool,
    /// Whether there is a syndrome at all.
    pub summed: bool,
}

pub type FirstStage = Stage<Channel<Beats>, Channel<BlockBeats>>;

pub fn common_ports(layout: &Layout, wanted: Wanted, hardware: &Hardware) -> (Beats, BlockBeats) {
    let (data, id) = (Pin::bus(layout.width()), Pin::bus(hardware.ports.id_bits));
    let erased = Pin::bus(layout.lanes).only_if(layout.scheme.code().erasures);
    let slotted = layout.slots > 1 && wanted.summed;
    let output = BlockBeats {
        last: Pin::strobe(),
        restart: Pin::flag().only_if(slotted && wanted.running),
        codeword_last: Pin::flag().only_if(slotted),
        data: data.clone(),
        erased: erased.clone(),
        id: id.clone(),
        ..BlockBeats::default()
    };
    (Beats { data, erased, id, ..Beats::default() }, output)
}
