//! A scrambler or a descrambler on bytes. The whole input is one frame.

use anyhow::Result;

use super::{Filter, Outcome, Packing};
use crate::code::sequence::{Register, Sequence};

pub struct Scrambler {
    register: Register,
    packing: Packing,
    inverse: bool,
}

impl Scrambler {
    pub fn new(sequence: &Sequence, lsb_first: bool, inverse: bool) -> Self {
        Self {
            register: sequence.clone().for_bit_order(lsb_first).register(),
            packing: Packing { m: 8, lsb_first },
            inverse,
        }
    }
}

impl Filter for Scrambler {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let mut symbols = self.packing.unpack(bytes)?;
        self.register.apply(&mut symbols, 8, self.inverse);
        Ok(self.packing.pack(&symbols))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        Ok((Vec::new(), Outcome::Sent))
    }
}
