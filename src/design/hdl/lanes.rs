//! The order of the bits in a port, as a permutation.
//!
//! A circuit works on a vector in one fixed order, usually with the first bit to be sent on top.
//! The user's port is cut into lanes, and flags choose the order of the lanes and of the bits in a
//! lane. [`Lanes`] maps the circuit's vector to the port, and is printed as plain wiring.
//!
//! For example, a 16-bit port has by default its first byte lowest, and each byte's top bit first:
//!
//! ```text
//! bit of the vector  15 14 .. 8   7  6 .. 0
//! bit of the port     7  6 .. 0  15 14 .. 8
//! ```

use crate::algebra::Poly;
use crate::code::layout::Swap;

/// Entry i is the index in the port of bit i of the module's inner vector.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lanes(pub Vec<usize>);

impl Lanes {
    /// The order for a port of `width` bits that is cut into lanes of `lane` bits. The inner vector
    /// has the first bit to be sent on top. In the port, the first lane is the lowest unless
    /// `first_high`, and a lane's top bit is first unless `lsb_first`.
    pub fn new(width: usize, lane: usize, first_high: bool, lsb_first: bool) -> Self {
        let place = |sent: usize| {
            let start =
                if first_high { width - lane - sent / lane * lane } else { sent / lane * lane };
            start + if lsb_first { sent % lane } else { lane - 1 - sent % lane }
        };
        Self((0..width).rev().map(place).collect())
    }

    /// The order for a port that carries plain bits. A lane is a byte if `width` is a multiple of
    /// 8, and otherwise the whole beat.
    pub fn of_bits(width: usize, first_high: bool, lsb_first: bool) -> Self {
        Self::new(width, if width.is_multiple_of(8) { 8 } else { width }, first_high, lsb_first)
    }

    /// This order with the port's bytes or nibbles swapped. The port's width must be a multiple of
    /// the word in which they are swapped.
    pub fn swapped(self, swap: Swap) -> Self {
        Self(self.0.into_iter().map(|bit| bit ^ swap.mask()).collect())
    }

    /// The order in which the port equals the inner vector.
    pub fn straight(width: usize) -> Self {
        Self((0..width).collect())
    }

    pub fn width(&self) -> usize {
        self.0.len()
    }

    /// The matching order for a port such as tkeep, which has one flag for each lane of `bits`
    /// bits. Bit i of that port belongs to lane i of the data port, counted from the lowest.
    pub fn flags(&self, bits: usize) -> Self {
        let whole = |lane: &[usize]| lane.iter().all(|bit| bit / bits == lane[0] / bits);
        assert!(self.0.chunks(bits).all(whole), "a lane is torn apart in its port");
        Self(self.0.iter().step_by(bits).map(|bit| bit / bits).collect())
    }

    /// The opposite mapping, whose entry i is the index in the inner vector of bit i of the port.
    pub fn inverse(&self) -> Self {
        let mut inverse = vec![0; self.width()];
        self.0.iter().enumerate().for_each(|(inner, &port)| inverse[port] = inner);
        Self(inverse)
    }

    /// The value that the port has when the inner vector has the value `vector`.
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
