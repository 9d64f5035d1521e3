//! Gives the tracks' values one after another.

use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Passing, Ports, Signal, Stage};

pub struct Serializer {
    /// Each with the bits of one track.
    pub fields: Vec<Signal>,
    pub tags: Vec<Signal>,
    pub tracks: usize,
}

/// Each track has the fields of `each`, and all have those of `shared` in common.
pub fn stage<Payload: Bundle>(
    role: String,
    (each, shared): (&Payload, &Payload),
    tracks: usize,
    hardware: &Hardware,
) -> Passing<Payload> {
    let input = Channel::new(each.times(tracks).union(&shared.shape()), true);
    let output = Channel::new(each.shape().union(&shared.shape()), true).at(0);
    let serializer = Serializer { fields: each.signals(), tags: shared.signals(), tracks };
    let about = "passes on the values of interleaved codewords one at a time";
    Stage::new(role, about, Ports::clocked(hardware), (input, output), serializer)
}
