//! A link: a CRC, then a block code whose codewords are interleaved. With its golden model.

use anyhow::Result;
use itertools::Itertools;

use super::golden::Decoder;
use super::interleaver::Interleaver;
use super::limits::{self, within};
use super::scheme::Blocks;
use super::{Crc, Scheme};
use crate::algebra::{Poly, Symbol, pack, unpack};

#[derive(Clone, Debug)]
pub struct Link {
    /// Its depth is the codewords in a frame, or in a block of a frame of any length.
    pub scheme: Scheme,
    pub crc: Option<Crc>,
    /// Whether the payload is dealt out to the codewords, and so sent in its own order. If not,
    /// it fills them one after another, and a block interleaver mixes them.
    in_order: bool,
}

/// What the CRC is summed over and sent in: the value that one lane of tdata has.
#[derive(Clone, Copy)]
pub struct Lane {
    pub symbols: usize,
    pub lsb_first: bool,
}

impl Link {
    pub fn new(scheme: Scheme, crc: Option<Crc>, in_order: bool) -> Result<Self> {
        within("--interleave", scheme.depth, 1..=limits::LENGTH / scheme.code().length())?;
        Ok(Self { scheme, crc, in_order })
    }

    pub fn is_in_order(&self) -> bool {
        self.in_order || self.scheme.depth == 1
    }

    /// What the encoder and the decoder are built for.
    pub fn coded(&self) -> Scheme {
        Scheme {
            depth: if self.is_in_order() { self.scheme.depth } else { 1 },
            ..self.scheme.clone()
        }
    }

    /// The symbols that the CRC takes.
    pub fn trailer(&self, lane: Lane) -> usize {
        let bits = lane.symbols * self.scheme.code().m();
        self.crc.as_ref().map_or(0, |crc| crc.width.div_ceil(bits) * lane.symbols)
    }

    /// Payload symbols in a frame of a fixed length.
    pub fn payload(&self, lane: Lane) -> usize {
        (self.scheme.depth * self.scheme.code().k).saturating_sub(self.trailer(lane))
    }

    pub fn interleaver(&self) -> Interleaver {
        Interleaver::Block { rows: self.scheme.depth, cols: self.scheme.code().length() }
    }

    /// The CRC's register at the start of a frame.
    pub fn start(&self) -> u128 {
        self.crc.as_ref().map_or(0, |crc| crc.init)
    }

    /// The CRC's register after more of the payload, which is whole lanes.
    pub fn sum(&self, state: u128, payload: &[Symbol], lane: Lane) -> u128 {
        let (Some(crc), m) = (&self.crc, self.scheme.code().m()) else { return state };
        let bits = lane.symbols * m;
        let take = |state: u128, symbols: &[Symbol]| {
            let (value, upwards) = (pack(symbols, m), crc.refin != lane.lsb_first);
            (0..bits).fold(state, |state, at| {
                crc.step(state, value.bit(if upwards { at } else { bits - 1 - at }))
            })
        };
        payload.chunks(lane.symbols).fold(state, take)
    }

    /// What is sent after a payload that left this in the CRC's register.
    pub fn crc_symbols(&self, state: u128, lane: Lane) -> Vec<Symbol> {
        let (Some(crc), m) = (&self.crc, self.scheme.code().m()) else { return Vec::new() };
        let (bits, value) = (lane.symbols * m, Poly::from(crc.finish(state)));
        let turned = |value: Poly| if lane.lsb_first { value.reversed(bits) } else { value };
        let mut lanes = (0..crc.width.div_ceil(bits))
            .map(|at| turned(value.slice(at * bits, bits)))
            .collect_vec();
        if !crc.refout {
            lanes.reverse();
        }
        lanes.iter().flat_map(|value| unpack(value, lane.symbols, m)).collect()
    }

    /// The payload and its CRC.
    pub fn with_crc(&self, payload: &[Symbol], lane: Lane) -> Vec<Symbol> {
        [payload, &self.crc_symbols(self.sum(self.start(), payload, lane), lane)].concat()
    }

    /// The frame that is sent for a message, which is a payload and its CRC. `blocks` are of
    /// [`Self::coded`].
    pub fn transmit(&self, blocks: Blocks, message: &[Symbol]) -> Vec<Symbol> {
        let frame = blocks.encode(message);
        if self.is_in_order() { frame } else { self.interleaver().apply(&frame, false) }
    }

    /// The payload of a frame, and whether it is good.
    pub fn receive(
        &self,
        blocks: Blocks,
        decoder: &Decoder,
        frame: &[Symbol],
        lane: Lane,
    ) -> (Vec<Symbol>, bool) {
        let words =
            if self.is_in_order() { frame.to_vec() } else { self.interleaver().apply(frame, true) };
        let decoded = blocks.decode(decoder, &words, &[]);
        let payload = &decoded.message[..decoded.message.len().saturating_sub(self.trailer(lane))];
        (payload.to_vec(), decoded.failures == 0 && self.with_crc(payload, lane) == decoded.message)
    }
}
