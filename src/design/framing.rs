//! How a block's symbols lie in beats, and a beat's bits in tdata.

use anyhow::{Result, ensure};

use super::{Hardware, Width};
use crate::algebra::Poly;
use crate::code::{BlockCode, limits};

/// Inside a module a beat is a polynomial: its first symbol is in the top bits.
#[derive(Clone, Copy, Debug)]
pub struct Framing {
    /// Bits in a symbol.
    pub m: usize,
    /// Symbols in a beat.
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
        let (m, word) = (code.m(), hardware.width == Some(Width::Word));
        let width = if word { code.length() * m } else { hardware.bits(m) };
        let widest = limits::WIDTH / m * m;
        ensure!(
            width <= limits::WIDTH || !word,
            "a word of {width} bits is too wide for one clock; give --data-width {m}, or a multiple of that"
        );
        ensure!(
            width.is_multiple_of(m),
            "--data-width {width} is not a whole number of {m}-bit symbols; give --data-width {}",
            width.next_multiple_of(m).min(widest)
        );
        Ok(Self::of_lanes(code, width / m, word))
    }

    pub fn of_lanes(code: &BlockCode, lanes: usize, word: bool) -> Self {
        let (message_beats, beats) = (code.k.div_ceil(lanes), code.length().div_ceil(lanes));
        Self { m: code.m(), lanes, message_beats, beats, word, k: code.k }
    }

    /// The symbols in a lane of a port: one, or of a binary code a byte or the whole beat.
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

    /// Lanes of the last message beat that hold no message.
    pub fn message_padding(&self) -> usize {
        self.message_beats * self.lanes - self.k
    }

    /// Lanes of the last beat that lie past the first `symbols` of a word.
    pub fn padding(&self, symbols: usize) -> usize {
        self.beats * self.lanes - symbols
    }

    /// Ones for all but the last `padding` lanes, with `bits` bits a lane.
    pub fn mask(&self, padding: usize, bits: usize) -> Poly {
        &Poly::ones((self.lanes - padding) * bits) << (padding * bits)
    }

    /// The order of a port of `width` bits.
    pub fn order(&self, width: usize, hardware: &Hardware) -> Lanes {
        match (self.word, self.m) {
            (true, _) => Lanes::new(width, width, false, hardware.lsb_first),
            (false, 1) => Lanes::of_bits(width, hardware.first_lane_high, hardware.lsb_first),
            (false, m) => Lanes::new(width, m, hardware.first_lane_high, hardware.lsb_first),
        }
    }
}

/// For each bit of a vector inside a module, its index in the port.
#[derive(Clone, Debug, PartialEq)]
pub struct Lanes(pub Vec<usize>);

impl Lanes {
    /// The vector has the first bit sent on top; the port is cut into lanes of `lane` bits.
    pub fn new(width: usize, lane: usize, first_high: bool, lsb_first: bool) -> Self {
        let place = |sent: usize| {
            let start =
                if first_high { width - lane - sent / lane * lane } else { sent / lane * lane };
            start + if lsb_first { sent % lane } else { lane - 1 - sent % lane }
        };
        Self((0..width).rev().map(place).collect())
    }

    /// Lanes are bytes where the width allows, else the whole beat.
    pub fn of_bits(width: usize, first_high: bool, lsb_first: bool) -> Self {
        Self::new(width, if width.is_multiple_of(8) { 8 } else { width }, first_high, lsb_first)
    }

    pub fn straight(width: usize) -> Self {
        Self((0..width).collect())
    }

    pub fn width(&self) -> usize {
        self.0.len()
    }

    /// The order of a port that has one bit for each lane of `bits` bits: bit i for the i-th lowest.
    pub fn flags(&self, bits: usize) -> Self {
        let whole = |lane: &[usize]| lane.iter().all(|bit| bit / bits == lane[0] / bits);
        assert!(self.0.chunks(bits).all(whole), "a lane is torn apart in its port");
        Self(self.0.iter().step_by(bits).map(|bit| bit / bits).collect())
    }

    pub fn inverse(&self) -> Self {
        let mut inverse = vec![0; self.width()];
        self.0.iter().enumerate().for_each(|(inner, &port)| inverse[port] = inner);
        Self(inverse)
    }

    /// The port's value for a vector.
    pub fn to_port(&self, vector: &Poly) -> Poly {
        let bits = vector.powers().map(|bit| self.0[bit]);
        match self.0.iter().all(|&bit| bit < 64) {
            true => Poly::from_word(bits.fold(0, |word, bit| word | 1 << bit)),
            false => Poly::from_powers(bits),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_bit_sent_is_the_top_of_the_lowest_byte() {
        let first = |high, lsb| Lanes::of_bits(16, high, lsb).0[15];
        assert_eq!([first(false, false), first(true, false), first(false, true)], [7, 15, 0]);
    }

    #[test]
    fn flags_follow_their_symbols_when_a_whole_word_is_reversed() {
        assert_eq!(Lanes::new(20, 20, false, true).flags(5).0, [3, 2, 1, 0]);
        assert_eq!(Lanes::new(20, 20, false, false).flags(5).0, [0, 1, 2, 3]);
    }
}
