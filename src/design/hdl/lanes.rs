//! Orders of bits.

use crate::algebra::Poly;
use crate::code::layout::Swap;

/// For each bit of a vector inside a module, its index in the port.
#[derive(Clone, Debug, Default, PartialEq)]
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

    /// The same with the port's bytes or nibbles swapped. The port must be whole words.
    pub fn swapped(self, swap: Swap) -> Self {
        Self(self.0.into_iter().map(|bit| bit ^ swap.mask()).collect())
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
