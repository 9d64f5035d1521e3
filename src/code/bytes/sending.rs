//! Payloads into the raw line of a link that finds its frames.

use anyhow::{Result, ensure};

use super::{Filter, Outcome, Packing};
use crate::algebra::Symbol;
use crate::code::Scheme;
use crate::code::fast::{self, bits::to_bits};
use crate::code::link::{Lane, Link};

/// How a link's payloads and its line lie in bytes.
#[derive(Clone, Copy)]
pub struct Shape {
    pub payload: Packing,
    pub line: Packing,
    /// The bytes in a frame's payload.
    pub bytes: usize,
}

impl Shape {
    /// The shape of a link with a marker, and the lane that its CRC is summed over.
    pub(super) fn of(link: &Link, lsb_first: bool) -> Result<(Self, Lane)> {
        let code = link.scheme.code();
        let payload = Packing { m: code.m(), lsb_first };
        let lane = if link.is_in_order() { payload.lane() } else { Lane { symbols: 1, lsb_first } };
        let symbols = link.payload(lane);
        ensure!(symbols > 0, "the CRC fills the frame; give a larger --interleave");
        ensure!(
            symbols.is_multiple_of(payload.per_byte()),
            "a frame's payload of {symbols} {}s is not whole bytes; shorten it with --payload",
            code.unit()
        );
        let bytes = payload.bytes_for(symbols);
        Ok((Self { payload, line: Packing { m: 1, lsb_first }, bytes }, lane))
    }
}

/// Turns one frame's payload into its bits on the line.
type Framer<'a> = Box<dyn FnMut(&[Symbol]) -> Result<Vec<Symbol>> + 'a>;

pub struct LineSender<'a> {
    shape: Shape,
    framer: Framer<'a>,
    /// Whether `--payload` can change the length of a payload.
    is_adjustable: bool,
    /// What the user is told once the input has ended.
    pub note: Option<String>,
    remarks: Vec<String>,
    /// Input that is not yet a whole payload, and bits that do not yet fill a byte.
    pending: Vec<u8>,
    bits: Vec<Symbol>,
}

impl<'a> LineSender<'a> {
    pub fn new(shape: Shape, framer: impl FnMut(&[Symbol]) -> Result<Vec<Symbol>> + 'a) -> Self {
        let (is_adjustable, note, remarks, pending, bits) = Default::default();
        Self { shape, framer: Box::new(framer), is_adjustable, note, remarks, pending, bits }
    }

    /// The sender of a link that has a marker. `coded` is [`Link::coded`].
    pub fn with_marker(link: &'a Link, coded: &'a Scheme, lsb_first: bool) -> Result<Self> {
        let ((shape, lane), marker) =
            (Shape::of(link, lsb_first)?, link.marker().expect("it has one"));
        let (framer, start) = (fast::Framer::new(link, lane), marker.bits());
        let encoder = fast::Encoder::new(coded.blocks(0, 1), false);
        let sender = Self::new(shape, move |payload| {
            let frame = framer.transmit(&encoder, payload);
            let mut bits = [&start[..], &to_bits(&frame, coded.code().m())].concat();
            if marker.is_for_packets() {
                bits.resize(bits.len().next_multiple_of(8), 0);
            }
            Ok(bits)
        });
        Ok(Self { is_adjustable: true, ..sender })
    }
}

impl Filter for LineSender<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.pending.extend(bytes);
        let whole = self.pending.len() - self.pending.len() % self.shape.bytes;
        let payloads: Vec<u8> = self.pending.drain(..whole).collect();
        let mut line = Vec::new();
        for payload in payloads.chunks(self.shape.bytes) {
            self.bits.extend((self.framer)(&self.shape.payload.unpack(payload)?)?);
            let whole = self.bits.len() / 8 * 8;
            line.extend(self.shape.line.pack(&self.bits[..whole]));
            self.bits.drain(..whole);
        }
        Ok(line)
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        ensure!(
            self.pending.is_empty(),
            "a frame's payload has {} bytes, and {} are left over; give whole payloads{}",
            self.shape.bytes,
            self.pending.len(),
            if self.is_adjustable { ", or another --payload" } else { "" }
        );
        self.remarks.extend(self.note.take());
        Ok((self.shape.line.pack(&self.bits), Outcome::Sent))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }
}
