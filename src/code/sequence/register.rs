//! The golden model of a scrambler: a shift register that takes one bit at a time.

use super::Sequence;
use crate::algebra::{Poly, Symbol};

#[derive(Clone)]
pub struct Register {
    taps: u128,
    /// The latest bits, the newest lowest: those of an additive sequence, or else of the line.
    past: u128,
    /// An additive sequence's first bits, and how many of them are still to come.
    start: Option<u128>,
    start_left: usize,
    inverted: bool,
    /// The bits that are still to pass unscrambled.
    skip_left: usize,
    /// If each byte of the sequence is used backwards: the bits of the current byte that are left.
    backwards: Option<Vec<bool>>,
}

impl Register {
    pub(super) fn new(sequence: &Sequence) -> Self {
        Self {
            taps: sequence.delays().map(|delay| 1 << (delay - 1)).sum(),
            past: sequence.history.to_u128(),
            start: sequence.start.as_ref().map(Poly::to_u128),
            start_left: sequence.degree(),
            inverted: sequence.inverted,
            skip_left: 8 * sequence.skip,
            backwards: sequence.reverses_bytes.then(Vec::new),
        }
    }

    fn feedback(&self) -> bool {
        (self.past & self.taps).count_ones() % 2 == 1
    }

    fn shift(&mut self, bit: bool) -> bool {
        self.past = self.past << 1 | u128::from(bit);
        bit
    }

    /// The next bit of an additive sequence that began with `start`.
    fn next_bit(&mut self, start: u128) -> bool {
        let next = match self.start_left.checked_sub(1) {
            Some(at) => start >> at & 1 == 1,
            None => self.feedback(),
        };
        self.start_left = self.start_left.saturating_sub(1);
        self.shift(next) ^ self.inverted
    }

    pub fn scramble(&mut self, bit: bool) -> bool {
        let Some(start) = self.start else { return self.shift(bit ^ self.feedback()) };
        if self.skip_left > 0 {
            self.skip_left -= 1;
            return bit;
        }
        if self.backwards.as_ref().is_some_and(Vec::is_empty) {
            self.backwards = Some((0..8).map(|_| self.next_bit(start)).collect());
        }
        bit ^ self.backwards.as_mut().and_then(Vec::pop).unwrap_or_else(|| self.next_bit(start))
    }

    pub fn descramble(&mut self, bit: bool) -> bool {
        match self.start {
            Some(_) => self.scramble(bit),
            None => self.feedback() ^ self.shift(bit),
        }
    }

    /// Scrambles symbols of `m` bits, each with its top bit first; or descrambles them.
    pub fn apply(&mut self, symbols: &mut [Symbol], m: usize, inverse: bool) {
        for symbol in symbols {
            *symbol = (0..m).rev().fold(0, |high, at| {
                let bit = *symbol >> at & 1 == 1;
                let bit = if inverse { self.descramble(bit) } else { self.scramble(bit) };
                high << 1 | Symbol::from(bit)
            });
        }
    }
}
