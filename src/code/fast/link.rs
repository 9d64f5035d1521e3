//! A link's whole frames: the CRC, the code, the interleaver and the scrambler.

use super::{Decoder, Encoder, Scrambler, Summer, bits};
use crate::algebra::Symbol;
use crate::code::line::{Caught, Delivery};
use crate::code::link::{Lane, Link};
use crate::code::scheme::Repaired;

/// The steps on either side of a link's code.
pub struct Framer<'a> {
    link: &'a Link,
    lane: Lane,
    summer: Option<Summer<'a>>,
}

impl<'a> Framer<'a> {
    pub fn new(link: &'a Link, lane: Lane) -> Self {
        Self { link, lane, summer: link.crc.as_ref().map(Summer::new) }
    }

    /// As [`Link::sum`].
    pub fn sum(&self, state: u128, payload: &[Symbol]) -> u128 {
        let m = self.link.scheme.code().m();
        self.summer.as_ref().map_or(state, |own| own.of_lanes(state, payload, m, self.lane))
    }

    /// The same for a payload whose lanes are these bytes.
    pub fn sum_bytes(&self, state: u128, payload: &[u8]) -> u128 {
        self.summer.as_ref().map_or(state, |own| own.update(state, payload))
    }

    /// What is sent after a payload.
    pub fn trailer(&self, payload: &[Symbol]) -> Vec<Symbol> {
        self.link.crc_symbols(self.sum(self.link.start(), payload), self.lane)
    }

    fn scrambled(&self, mut frame: Vec<Symbol>) -> Vec<Symbol> {
        if let Some(sequence) = &self.link.sequence {
            Scrambler::new(sequence).apply(&mut frame, self.link.scheme.code().m(), false);
        }
        frame
    }

    fn interleaved(&self, frame: Vec<Symbol>, inverse: bool) -> Vec<Symbol> {
        let (depth, shape) = (self.link.scheme.depth, self.link.interleaver());
        if self.link.is_in_order() {
            return frame;
        } else if frame.len() != shape.period() {
            return shape.apply(&frame, inverse);
        }
        let (length, mut mixed) = (frame.len() / depth, vec![0; frame.len()]);
        let (rows, columns) = if inverse { (length, depth) } else { (depth, length) };
        for (row, symbols) in frame.chunks(columns).enumerate() {
            symbols.iter().enumerate().for_each(|(at, &symbol)| mixed[at * rows + row] = symbol);
        }
        mixed
    }

    /// As [`Link::transmit`], for a payload that is still without its CRC.
    pub fn transmit(&self, encoder: &Encoder, payload: &[Symbol]) -> Vec<Symbol> {
        let frame = encoder.encode(&[payload, &self.trailer(payload)].concat());
        self.scrambled(self.interleaved(frame, false))
    }

    /// The codewords of a received frame, as the decoder takes them.
    pub fn words(&self, frame: Vec<Symbol>) -> Vec<Symbol> {
        self.interleaved(self.scrambled(frame), true)
    }
}

/// Decodes the frames that were found on a line.
pub struct Deframer<'a> {
    framer: Framer<'a>,
    decoder: Decoder<'a>,
}

impl<'a> Deframer<'a> {
    /// `decoder` is for the blocks of [`Link::coded`].
    pub fn new(link: &'a Link, lane: Lane, decoder: Decoder<'a>) -> Self {
        Self { framer: Framer::new(link, lane), decoder }
    }

    /// As [`Link::deliver`].
    pub fn deliver(&self, caught: &Caught) -> Delivery {
        let Framer { link, lane, .. } = self.framer;
        let words = self.framer.words(bits::to_symbols(&caught.bits, link.scheme.code().m()));
        let decoded: Repaired = self.decoder.decode(&words, &[]);
        let first_changed = decoded.repaired.first() != words.first();
        let delivery = link.judge(decoded, lane, |payload| self.framer.trailer(payload));
        link.with_markers(delivery, first_changed, caught)
    }
}
