//! Payloads into the raw line of a link that finds its frames.

use anyhow::{Result, ensure};

use super::{Filter, Outcome, Packing};
use crate::algebra::Symbol;
use crate::code::Scheme;
use crate::code::line::{FrameSync, baser, dvb, to_bits};
use crate::code::link::{Lane, Link};

/// A 66-bit block takes this many bytes, with its first bit lowest.
pub(super) const BLOCK_BYTES: usize = baser::BLOCK.div_ceil(8);

/// How a link's payloads and its line lie in bytes.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub payload: Packing,
    pub line: Packing,
    pub lane: Lane,
    /// The bytes in a frame's payload.
    pub bytes: usize,
}

impl Shape {
    pub fn new(link: &Link, lsb_first: bool) -> Result<Self> {
        let is_baser = matches!(link.sync, Some(FrameSync::BaseR));
        let (code, lsb_first) = (link.scheme.code(), lsb_first || is_baser);
        let payload = Packing { m: code.m(), lsb_first };
        let lane = if link.is_in_order() { payload.lane() } else { Lane { symbols: 1, lsb_first } };
        let symbols = link.payload(lane);
        ensure!(symbols > 0, "the CRC fills the frame; give a larger --interleave");
        ensure!(
            symbols.is_multiple_of(payload.per_byte()),
            "a frame's payload of {symbols} {}s is not whole bytes; shorten it with --payload",
            code.unit()
        );
        let bytes = match is_baser {
            true => baser::BLOCKS * BLOCK_BYTES,
            false => symbols / payload.per_byte() * payload.bytes(),
        };
        Ok(Self { payload, line: Packing { m: 1, lsb_first }, lane, bytes })
    }
}

pub struct LineSender<'a> {
    link: &'a Link,
    coded: &'a Scheme,
    shape: Shape,
    dvb: dvb::Transmitter<'a>,
    frames: usize,
    /// Input that is not yet a whole payload, and bits that do not yet fill a byte.
    pending: Vec<u8>,
    bits: Vec<Symbol>,
}

impl<'a> LineSender<'a> {
    /// `coded` is [`Link::coded`].
    pub fn new(link: &'a Link, coded: &'a Scheme, lsb_first: bool) -> Result<Self> {
        let (shape, dvb) = (Shape::new(link, lsb_first)?, dvb::Transmitter::new(coded.code()));
        Ok(Self { link, coded, shape, dvb, frames: 0, pending: Vec::new(), bits: Vec::new() })
    }

    fn frame(&mut self, bytes: &[u8]) -> Result<Vec<Symbol>> {
        let (link, payload) = (self.link, self.shape.payload.unpack(bytes)?);
        self.frames += 1;
        Ok(match link.sync.as_ref().expect("only a link that finds its frames has a line") {
            FrameSync::Marker(marker) => {
                let message = link.with_crc(&payload, self.shape.lane);
                let frame = link.transmit(self.coded.blocks(0, 1), &message);
                let mut bits = [marker.bits(), to_bits(&frame, self.coded.code().m())].concat();
                if marker.is_for_packets() {
                    bits.resize(bits.len().next_multiple_of(8), 0);
                }
                bits
            }
            FrameSync::Dvb { .. } => {
                ensure!(
                    payload[0] == dvb::SYNC,
                    "packet {} does not start with 0x47; give a transport stream of {}-byte packets",
                    self.frames - 1,
                    dvb::PACKET
                );
                to_bits(&self.dvb.send(&payload), 8)
            }
            FrameSync::BaseR => {
                let blocks = payload.chunks(8 * BLOCK_BYTES).flat_map(|bits| &bits[..baser::BLOCK]);
                baser::send(self.coded.code(), &blocks.copied().collect::<Vec<_>>())
            }
        })
    }
}

impl Filter for LineSender<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.pending.extend(bytes);
        let whole = self.pending.len() - self.pending.len() % self.shape.bytes;
        let payloads: Vec<u8> = self.pending.drain(..whole).collect();
        for payload in payloads.chunks(self.shape.bytes) {
            let frame = self.frame(payload)?;
            self.bits.extend(frame);
        }
        let whole: Vec<_> = self.bits.drain(..self.bits.len() / 8 * 8).collect();
        Ok(self.shape.line.pack(&whole))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let has_marker = matches!(self.link.sync, Some(FrameSync::Marker(_)));
        ensure!(
            self.pending.is_empty(),
            "a frame's payload has {} bytes, and {} are left over; give whole payloads{}",
            self.shape.bytes,
            self.pending.len(),
            if has_marker { ", or another --payload" } else { "" }
        );
        Ok((self.shape.line.pack(&self.bits), Outcome::Sent))
    }
}
