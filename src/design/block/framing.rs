//! How a block's symbols lie in beats, and a beat's bits in tdata.

use anyhow::{Result, ensure};

use crate::algebra::Poly;
use crate::code::refusal::refusal;
use crate::code::{BlockCode, limits};
use crate::design::chip::{Hardware, PortOptions, Width};
use crate::design::hdl::Lanes;

/// Inside a module a beat is a polynomial: its first symbol is in the top bits.
#[derive(Clone, Copy, Debug)]
pub struct Framing {
    /// Bits in a symbol.
    pub m: usize,
    /// Symbols in a beat. For a binary code these are bits, and a lane has [`Self::lane_symbols`]
    /// of them.
    pub lanes: usize,
    /// Beats that hold message symbols.
    pub message_beats: usize,
    /// Beats in a whole word.
    pub beats: usize,
    /// Whether a beat is exactly a message or a word.
    pub word: bool,
    k: usize,
}

impl Framing {
    pub fn new(code: &BlockCode, hardware: &Hardware) -> Result<Self> {
        let (m, word) = (code.m(), hardware.ports.width == Some(Width::Word));
        let width = if word { code.length() * m } else { hardware.bits(m) };
        ensure!(
            word || code.places.is_none(),
            refusal(
                "Hsiao's code is built only for a whole word in each clock, so it has no \
                 frames, modes or link"
            )
            .drop("--data-width --framed --interleave")
            .give("--code secded")
        );
        let widest = limits::WIDTH / m * m;
        ensure!(
            width <= limits::WIDTH || !word,
            "a word of {width} bits is too wide for one clock; give --data-width {m}, or a multiple of that"
        );
        ensure!(
            width.is_multiple_of(m),
            refusal(format!("--data-width {width} is not a whole number of {m}-bit symbols"))
                .give(format!("--data-width {}", width.next_multiple_of(m).min(widest)))
                .give(format!("--data-width {m}"))
        );
        Ok(Self::of_lanes(code, width / m, word))
    }

    pub fn of_lanes(code: &BlockCode, lanes: usize, word: bool) -> Self {
        let (message_beats, beats) = (code.k.div_ceil(lanes), code.length().div_ceil(lanes));
        Self { m: code.m(), lanes, message_beats, beats, word, k: code.k }
    }

    /// The symbols in one lane of a port. A Reed-Solomon lane is one symbol. A binary code's lane
    /// is a byte, or the whole beat if the beat is not whole bytes.
    pub fn lane_symbols(&self) -> usize {
        match self.m {
            1 if self.lanes.is_multiple_of(8) => 8,
            1 => self.lanes,
            _ => 1,
        }
    }

    /// The bits of a word's last beat that `--pad-ones` sets: the rest of its last lane.
    pub fn filling(&self, code: &BlockCode) -> Poly {
        let filled = code.length().next_multiple_of(self.lane_symbols());
        match code.pad_ones && !self.word {
            true => &Poly::ones(filled - code.length()) << self.padding(filled),
            false => Poly::zero(),
        }
    }

    /// Bits in a beat of a word.
    pub fn width(&self) -> usize {
        self.lanes * self.m
    }

    /// Bits in a beat of a message.
    pub fn message_width(&self) -> usize {
        if self.word { self.k * self.m } else { self.width() }
    }

    /// Whether a word is one beat, so that nothing has to be counted or accumulated.
    pub fn single(&self) -> bool {
        self.beats == 1
    }

    /// The unused symbols in the last beat of a message.
    pub fn message_padding(&self) -> usize {
        self.message_beats * self.lanes - self.k
    }

    /// The symbols of a word's last beat that lie past the word's first `symbols`.
    pub fn padding(&self, symbols: usize) -> usize {
        self.beats * self.lanes - symbols
    }

    /// A mask with `bits` ones for each symbol of a beat, except for the last `padding` symbols.
    pub fn mask(&self, padding: usize, bits: usize) -> Poly {
        &Poly::ones((self.lanes - padding) * bits) << (padding * bits)
    }

    /// The order of a port of `width` bits.
    pub fn order(&self, width: usize, hardware: &Hardware) -> Lanes {
        let PortOptions { first_lane_high, lsb_first, swap, .. } = hardware.ports;
        match (self.word, self.m) {
            (true, _) => Lanes::new(width, width, false, lsb_first),
            (false, 1) => Lanes::of_bits(width, first_lane_high, lsb_first),
            (false, m) => Lanes::new(width, m, first_lane_high, lsb_first),
        }
        .swapped(swap)
    }
}
