//! Collects one value for each track, and offers them all at once. It is the reverse of a
//! serializer.

use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Counter, Passing, Ports, Signal, Stage};

pub struct Gatherer {
    /// Each with the bits of one track.
    pub fields: Vec<Signal>,
    pub track: Counter,
}

pub fn stage<Payload: Bundle>(
    role: String,
    each: &Payload,
    tracks: usize,
    hardware: &Hardware,
) -> Passing<Payload> {
    let sides = (Channel::new(each.shape(), true), Channel::new(each.times(tracks), true).at(1));
    let gatherer =
        Gatherer { fields: each.signals(), track: Counter::plain("track", tracks, hardware) };
    Stage::new(
        role,
        "collects the solver's results for interleaved codewords",
        Ports::clocked(hardware),
        sides,
        gatherer,
    )
    .timed("the last result's input to the output of all results")
}
