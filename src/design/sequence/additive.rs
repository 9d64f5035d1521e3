//! An additive scrambler, which is also its own descrambler.

use super::generator::Generator;
use crate::algebra::Poly;
use crate::code::sequence::Sequence;
use crate::design::chip::Hardware;
use crate::design::hdl::{Counter, Module, Stream};
use crate::design::stream::registered_module;

pub struct Additive {
    pub generator: Generator,
    /// For frames of a fixed length: their beats, and the bits of the last if it is not full.
    pub beat: Option<Counter>,
    pub last_bits: Option<Poly>,
}

/// `frame_bits` is the length of all frames, if the stream has no tlast to tell it.
pub fn module(
    role: &str,
    sequence: &Sequence,
    stream: Stream,
    frame_bits: Option<usize>,
    hardware: &Hardware,
) -> Module {
    let width = stream.input.width();
    let generator = Generator::new(sequence, width);
    let map = generator.look_ahead(hardware);
    let rest = frame_bits.map(|bits| bits % width).filter(|&rest| rest > 0);
    let circuit = Additive {
        generator,
        beat: frame_bits.map(|bits| Counter::plain("beat", bits.div_ceil(width), hardware)),
        last_bits: rest.map(|rest| &Poly::ones(rest) << (width - rest)),
    };
    let about = match role {
        "descrambler" => "descrambles each frame, by XOR with a pseudo-random sequence",
        _ => "scrambles each frame, by XOR with a pseudo-random sequence",
    };
    registered_module(role, about, stream, circuit, hardware).with([map])
}
