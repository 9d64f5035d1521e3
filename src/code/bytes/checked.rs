//! A CRC on bytes.

use anyhow::{Result, ensure};

use super::{Filter, Outcome};
use crate::code::Crc;
use crate::code::fast::Summer;

pub struct CrcSummer<'a> {
    fast: Summer<'a>,
    state: u128,
}

impl<'a> CrcSummer<'a> {
    pub fn new(crc: &'a Crc) -> Self {
        Self { fast: Summer::new(crc), state: crc.init }
    }
}

impl Filter for CrcSummer<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.state = self.fast.update(self.state, bytes);
        Ok(Vec::new())
    }

    fn takes_at_once(&self, _: &[u8]) -> bool {
        true
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let crc = self.fast.crc;
        Ok((Vec::new(), Outcome::Sum(crc.hex(crc.finish(self.state)))))
    }
}

/// Passes the payload on, and compares its CRC with the bytes after it.
pub struct CrcChecker<'a> {
    summer: CrcSummer<'a>,
    /// The latest bytes, which may be the CRC.
    held: Vec<u8>,
}

impl<'a> CrcChecker<'a> {
    pub fn new(crc: &'a Crc) -> Self {
        Self { summer: CrcSummer::new(crc), held: Vec::new() }
    }
}

impl Filter for CrcChecker<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let mut payload = [&self.held, bytes].concat();
        let count = payload.len().saturating_sub(self.summer.fast.crc.width.div_ceil(8));
        self.held = payload.split_off(count);
        self.summer.push(&payload)?;
        Ok(payload)
    }

    fn takes_at_once(&self, _: &[u8]) -> bool {
        true
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let crc = self.summer.fast.crc;
        let value = crc.finish(self.summer.state);
        let expected = crc.trailer_bytes(value);
        ensure!(
            self.held.len() == expected.len(),
            "the input is shorter than the CRC's {} bytes; give the payload, then its CRC",
            expected.len()
        );
        let outcome = if self.held == expected {
            Outcome::Good(0)
        } else if self.held.iter().rev().eq(&expected) {
            Outcome::Bad("mismatch: the CRC is right, but its bytes are in the other order".into())
        } else {
            Outcome::Bad(format!("mismatch: the payload's CRC is {}", crc.hex(value)))
        };
        Ok((Vec::new(), outcome))
    }
}
