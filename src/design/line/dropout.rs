//! Detects dropouts, in which the line is constant. This stage follows the decoder, and XORs the
//! sequence onto the decoded message again to recover the corrected bits of the line.

use crate::algebra::{Poly, bits_for};
use crate::code::line::Dropout;
use crate::code::link::Link;
use crate::design::chip::Hardware;
use crate::design::hdl::{Counter, LinearMap, Module, Stream};
use crate::design::sequence::generator::Generator;
use crate::design::stream::registered_module;

pub struct Detector {
    pub generator: Generator,
    /// The constant lines that are looked for: a name for the registers, and the line's level.
    pub levels: Vec<(&'static str, bool)>,
    /// The bits of the message's last beat that belong to the message, if not all do.
    pub last_bits: Option<Poly>,
    /// If the message comes codeword by codeword, and so not in the order of the line.
    pub codewords: Option<Codewords>,
    /// If frames have any length, so that only their first block is compared.
    pub prefix: Option<Prefix>,
}

pub struct Codewords {
    pub symbol: Counter,
    pub word: Counter,
}

pub struct Prefix {
    pub beats: usize,
    /// The bit of tkeep that the block's last symbol has.
    pub last_lane: usize,
}

impl Prefix {
    pub fn count_bits(&self) -> usize {
        bits_for(self.beats)
    }
}

/// `stream` has the decoder's ports, and `status_bits` are the bits of its tuser that go on.
pub fn module(
    link: &Link,
    dropout: &Dropout,
    stream: Stream,
    status_bits: usize,
    hardware: &Hardware,
) -> Module {
    let sequence = link.sequence.as_ref().expect("only a scrambled link flags dropouts");
    let (code, depth, width) = (link.scheme.code(), link.scheme.depth, stream.input.width());
    let (generator, bits) = (Generator::new(sequence, width), dropout.message.len() * code.m());
    let codewords = (!link.is_in_order()).then(|| Codewords {
        symbol: Counter::plain("symbol", code.k, hardware),
        word: Counter::plain("word", depth, hardware),
    });
    let maps = match codewords {
        None => vec![generator.look_ahead(hardware)],
        Some(_) => {
            let about = "the sequence's state one symbol later";
            let next =
                LinearMap::of("next_word", about, "state", &generator.later(width), hardware);
            vec![generator.striding(depth * width, hardware), next]
        }
    };
    let prefix = stream.keep.as_ref().map(|keep| Prefix {
        beats: bits.div_ceil(width),
        last_lane: keep.width() - 1 - (bits - 1) % width / stream.lane_bits(),
    });
    let levels = [("zeros", false), ("ones", true)].into_iter().zip(dropout.levels);
    let detector = Detector {
        generator,
        levels: levels.filter_map(|(level, is_frame)| is_frame.then_some(level)).collect(),
        last_bits: (bits % width > 0).then(|| &Poly::ones(bits % width) << (width - bits % width)),
        codewords,
        prefix,
    };
    let stream =
        Stream { last_in: true, user_in: status_bits, user: status_bits, mode: 0, ..stream };
    let about = "flags a frame that was received from a constant line";
    registered_module("dropout_detector", about, stream, detector, hardware).with(maps)
}
