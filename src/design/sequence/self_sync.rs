//! A self-synchronizing scrambler, and its descrambler.

use super::{lane_bits, maps};
use crate::algebra::{Poly, bits_for};
use crate::code::sequence::Sequence;
use crate::design::chip::Hardware;
use crate::design::hdl::{Module, Shifter, Stream};
use crate::design::stream::registered_module;

pub struct SelfSync {
    pub width: usize,
    pub degree: usize,
    pub inverse: bool,
    /// The line's earlier bits after a reset, the oldest on top.
    pub history: Poly,
    /// Shifts a last beat's unused lanes out of the new history. `None` with `--whole-beats`.
    pub rewind: Option<Shifter>,
}

pub fn module(
    role: &str,
    sequence: &Sequence,
    stream: Stream,
    inverse: bool,
    hardware: &Hardware,
) -> Module {
    let (width, degree, unit) = (stream.input.width(), sequence.degree(), lane_bits(hardware));
    let rewind = (!hardware.scrambler.whole_beats).then(|| Shifter {
        inputs: degree + width,
        outputs: degree,
        unit,
        count_bits: bits_for(width / unit),
    });
    let about = match inverse {
        true => "descrambles a stream, and synchronizes by itself",
        false => "scrambles a stream for a self-synchronizing descrambler",
    };
    let circuit = SelfSync { width, degree, inverse, history: sequence.history.clone(), rewind };
    registered_module(role, about, stream, circuit, hardware)
        .with(maps::self_sync(sequence, width, inverse, hardware))
}
