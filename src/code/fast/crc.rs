//! A CRC of any width, by tables.

use std::sync::Arc;

use super::bits::turned;
use super::divider::Divider;
use super::spread::{self, SHARE};
use crate::algebra::{Poly, Symbol};
use crate::code::Crc;
use crate::code::link::Lane;

pub struct Summer<'a> {
    pub crc: &'a Crc,
    divider: Arc<Divider>,
}

impl<'a> Summer<'a> {
    pub fn new(crc: &'a Crc) -> Self {
        Self { crc, divider: Divider::binary(&crc.generator(), crc.refin) }
    }

    fn in_one_piece(&self, state: u128, bytes: &[u8]) -> u128 {
        let spare = 128 - self.crc.width;
        let mut register = match self.crc.refin {
            true => (state << spare).reverse_bits().to_le_bytes(),
            false => (state << spare).to_be_bytes(),
        };
        self.divider.run(&mut register, bytes);
        match self.crc.refin {
            true => u128::from_le_bytes(register).reverse_bits() >> spare,
            false => u128::from_be_bytes(register) >> spare,
        }
    }

    /// As [`Crc::update`].
    pub fn update(&self, state: u128, bytes: &[u8]) -> u128 {
        let (first, shares) = bytes.split_at(bytes.len() % SHARE);
        let state = self.in_one_piece(state, first);
        if shares.len() <= SHARE {
            return self.in_one_piece(state, shares);
        }
        // Each share is summed from zero. What came before it is moved up past its bits, and added.
        let g = self.crc.generator();
        let shift = g.residue(8 * SHARE);
        let sums = spread::map(shares.chunks(SHARE), |share| self.in_one_piece(0, share));
        let join = |before, sum| (&(&Poly::from(before) * &shift) % &g).to_u128() ^ sum;
        sums.into_iter().fold(state, join)
    }

    /// As [`Crc::of_bytes`].
    pub fn of_bytes(&self, bytes: &[u8]) -> u128 {
        self.crc.finish(self.update(self.crc.init, bytes))
    }

    /// The bytes that follow these in a frame.
    pub fn trailer(&self, bytes: &[u8]) -> Vec<u8> {
        let (value, count) = (self.of_bytes(bytes), self.crc.width.div_ceil(8));
        match self.crc.refout {
            true => value.to_le_bytes()[..count].to_vec(),
            false => value.to_be_bytes()[16 - count..].to_vec(),
        }
    }

    /// As [`crate::code::link::Link::sum`], for symbols of `m` bits.
    pub fn of_lanes(&self, state: u128, payload: &[Symbol], m: usize, lane: Lane) -> u128 {
        let (bits, upwards) = (lane.symbols * m, self.crc.refin != lane.lsb_first);
        if m == 8 {
            let bytes: Vec<_> =
                payload.iter().map(|&own| turned(own as u8, lane.lsb_first)).collect();
            return self.update(state, &bytes);
        }
        let mut bytes = Vec::with_capacity(payload.len() * m / 8 + 2);
        // The bits that do not yet fill a byte, with the latest lowest.
        let (mut pending, mut count) = (0u32, 0);
        for symbols in payload.chunks(lane.symbols) {
            let value = symbols.iter().fold(0, |high, &symbol| high << m | u32::from(symbol));
            let value = if upwards { value.reverse_bits() >> (32 - bits) } else { value };
            (pending, count) = (pending << bits | value, count + bits);
            while count >= 8 {
                count -= 8;
                bytes.push((pending >> count) as u8);
            }
        }
        if self.crc.refin {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        let step = |state, at: usize| self.crc.step(state, pending >> at & 1 == 1);
        (0..count).rev().fold(self.update(state, &bytes), step)
    }
}
