//! The model on bytes: 66-bit blocks into the line, and a capture back into blocks.

use anyhow::Result;

use super::model as baser;
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::bytes::{CaptureReader, Finder, LineSender, Report, Shape};
use crate::code::fast;
use crate::code::line::{Delivery, Fault};
use crate::kinds::link::standards::blocks::{BITS, BLOCK_BYTES, in_whole_bytes};

const SHAPE: Shape = Shape { payload: BITS, line: BITS, bytes: baser::BLOCKS * BLOCK_BYTES };

pub fn sender(code: &BlockCode) -> LineSender<'_> {
    let encoder = fast::Encoder::of_words(code);
    LineSender::new(SHAPE, move |payload| {
        let blocks = payload.chunks(8 * BLOCK_BYTES).flat_map(|bits| &bits[..baser::BLOCK]);
        Ok(baser::send(&encoder, &blocks.copied().collect::<Vec<_>>()))
    })
}

fn fast_receiver(code: &BlockCode) -> Result<baser::Receiver<'_>> {
    let mut receiver = baser::Receiver::new(code)?;
    receiver.decoder = Box::new(fast::Decoder::of_words(code)?);
    Ok(receiver)
}

pub fn reader(code: &BlockCode) -> Result<CaptureReader<'_>> {
    let finder = BySyndrome {
        receiver: fast_receiver(code)?,
        line: Vec::new(),
        oldest: 0,
        is_aligned: false,
    };
    Ok(CaptureReader::new(SHAPE, Some(baser::LENGTH), finder))
}

/// The reader that finds the codewords as NAME_rx does.
pub fn receiver(code: &BlockCode) -> Result<CaptureReader<'_>> {
    let finder = AsHardware { receiver: fast_receiver(code)?, sync: Default::default() };
    Ok(CaptureReader::new(SHAPE, Some(baser::LENGTH), finder))
}

struct AsHardware<'a> {
    receiver: baser::Receiver<'a>,
    sync: baser::BlockSync,
}

impl Finder for AsHardware<'_> {
    fn push(&mut self, bits: &[Symbol], _: bool, report: &mut Report) {
        for (start, frame) in self.sync.push(&self.receiver, bits) {
            report.add(start, &in_whole_bytes(frame));
        }
    }

    fn lock_losses(&self) -> usize {
        self.sync.lock_losses
    }
}

/// Tries every bit offset at once, which hardware cannot.
struct BySyndrome<'a> {
    receiver: baser::Receiver<'a>,
    /// The line from the bit `oldest` on.
    line: Vec<Symbol>,
    oldest: usize,
    /// Whether a codeword is due at the start of `line`.
    is_aligned: bool,
}

impl BySyndrome<'_> {
    /// The codeword at `start`, unless there is reason to think that the line has slipped. Noise
    /// passes for a burst once in 2000 times, so a corrected codeword must be followed by one that
    /// is correctable too, or by the capture's end.
    fn judge(&self, start: usize) -> Delivery {
        let (frame, next) = (self.receiver.receive(&self.line[start..]), start + baser::LENGTH);
        let is_followed = || {
            next + baser::LENGTH > self.line.len()
                || self.receiver.receive(&self.line[next..]).fault.is_none()
        };
        match frame.changes == 0 || is_followed() {
            true => frame,
            false => Delivery { fault: Some(Fault::NoCodewordFollows), ..frame },
        }
    }
}

impl Finder for BySyndrome<'_> {
    fn push(&mut self, bits: &[Symbol], has_ended: bool, report: &mut Report) {
        self.line.extend(bits);
        let (mut at, needed) = (0, if has_ended { 1 } else { 2 } * baser::LENGTH);
        while at + needed <= self.line.len() {
            if !self.is_aligned {
                let found = self.receiver.first_codeword(&self.line[at..]);
                self.is_aligned = found.is_some();
                // Codewords with errors may lie before the first that has none.
                at = found.map_or(self.line.len() + 1 - baser::LENGTH, |found| {
                    at + found % baser::LENGTH
                });
                continue;
            }
            let frame = in_whole_bytes(self.judge(at));
            self.is_aligned = frame.fault.is_none();
            if self.is_aligned {
                report.add(self.oldest + at, &frame);
            }
            at += if self.is_aligned { baser::LENGTH } else { 1 };
        }
        self.line.drain(..at);
        self.oldest += at;
    }
}
