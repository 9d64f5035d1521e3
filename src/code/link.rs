//! A link: a CRC, then a block code, then a block interleaver. With its golden model.

use anyhow::{Result, ensure};

use super::golden::Decoder;
use super::interleaver::Interleaver;
use super::limits::{self, within};
use super::{BlockCode, Crc};
use crate::algebra::Symbol;

#[derive(Clone, Debug)]
pub struct Link {
    pub code: BlockCode,
    pub crc: Crc,
    /// Codewords in a frame.
    pub depth: usize,
}

impl Link {
    pub fn new(code: BlockCode, crc: Crc, depth: usize) -> Result<Self> {
        within("--interleave", depth, 1..=limits::LENGTH / code.length())?;
        let link = Self { code, crc, depth };
        ensure!(
            depth * link.code.k > link.trailer(),
            "the CRC leaves no payload at --interleave {depth}; give --interleave {} or more",
            link.trailer() / link.code.k + 1
        );
        Ok(link)
    }

    /// The symbols that the CRC takes.
    pub fn trailer(&self) -> usize {
        self.crc.width.div_ceil(self.code.m())
    }

    /// Payload symbols in a frame.
    pub fn payload(&self) -> usize {
        self.depth * self.code.k - self.trailer()
    }

    pub fn interleaver(&self) -> Interleaver {
        Interleaver::Block { rows: self.depth, cols: self.code.length() }
    }

    fn seal(&self, payload: &[Symbol]) -> Vec<Symbol> {
        let (crc, m) = (&self.crc, self.code.m());
        let bits = payload.iter().flat_map(|&symbol| crc.bits_of(symbol, m));
        let value = crc.finish(bits.fold(crc.init, |state, bit| crc.step(state, bit)));
        [payload, &crc.trailer(value, m)].concat()
    }

    /// The frame that is sent for a payload.
    pub fn transmit(&self, payload: &[Symbol]) -> Vec<Symbol> {
        let words: Vec<Symbol> =
            self.seal(payload).chunks(self.code.k).flat_map(|m| self.code.encode(m)).collect();
        self.interleaver().apply(&words, false)
    }

    /// The payload of a frame; `None` asks for it again.
    pub fn receive(&self, decoder: &Decoder, frame: &[Symbol]) -> Option<Vec<Symbol>> {
        let mut sealed = Vec::new();
        for word in self.interleaver().apply(frame, true).chunks(self.code.length()) {
            sealed.extend(decoder.decode(word, &[])?.message);
        }
        let payload = &sealed[..self.payload()];
        (self.seal(payload) == sealed).then(|| payload.to_vec())
    }
}
