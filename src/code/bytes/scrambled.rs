//! A scrambler or a descrambler on bytes. The whole input is one frame.

use anyhow::Result;

use super::{Filter, Outcome};
use crate::code::fast;
use crate::code::sequence::Sequence;

pub struct Scrambler {
    fast: fast::Scrambler,
    lsb_first: bool,
    inverse: bool,
}

impl Scrambler {
    pub fn new(sequence: &Sequence, lsb_first: bool, inverse: bool) -> Self {
        let fast = fast::Scrambler::new(&sequence.clone().for_bit_order(lsb_first));
        Self { fast, lsb_first, inverse }
    }
}

impl Filter for Scrambler {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let mut bytes = bytes.to_vec();
        self.fast.apply_to_bytes(&mut bytes, self.lsb_first, self.inverse);
        Ok(bytes)
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        Ok((Vec::new(), Outcome::Sent))
    }
}
