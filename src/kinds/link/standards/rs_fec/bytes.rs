//! The model on bytes: 66-bit blocks into the line, and a capture back into blocks.

use anyhow::{Result, ensure};

use super::lock::{Synchronizer, Timing};
use super::model::{self, BLOCKS, LENGTH, Receiver};
use super::transcoding::{BLOCK, IDLE_TYPE, PAYLOAD, Scrambler, TYPES, number_of};
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::bytes::{CaptureReader, Filter, Finder, Outcome, Report, Shape};
use crate::code::fast;
use crate::emit::vectors::summary::counted;
use crate::kinds::link::standards::blocks::{BITS, BLOCK_BYTES, in_whole_bytes};

const SHAPE: Shape = Shape { payload: BITS, line: BITS, bytes: BLOCKS * BLOCK_BYTES };

pub struct Sender<'a> {
    code: fast::Encoder<'a>,
    period: usize,
    /// The bytes of an unfinished block, and the blocks of an unfinished codeword.
    bytes: Vec<u8>,
    blocks: Vec<Symbol>,
    codewords: usize,
    scrambler: Scrambler,
    /// The control blocks that had no legal type. The first block of all cannot be judged.
    illegal: usize,
    remarks: Vec<String>,
}

impl<'a> Sender<'a> {
    pub fn new(code: &'a BlockCode, period: usize) -> Self {
        let (bytes, blocks, codewords, scrambler, illegal, remarks) = Default::default();
        Self {
            code: fast::Encoder::of_words(code),
            period,
            bytes,
            blocks,
            codewords,
            scrambler,
            illegal,
            remarks,
        }
    }

    /// Returns the bytes of the codeword, if this block completes one.
    fn take(&mut self, block: &[Symbol]) -> Vec<u8> {
        let is_judged = block[..2] == [1, 0] && (self.codewords > 0 || !self.blocks.is_empty());
        let kind = number_of(&block[2..10]) ^ self.scrambler.next_byte();
        self.illegal += usize::from(is_judged && !TYPES.contains(&kind));
        self.scrambler.follow(block);
        self.blocks.extend(block);
        let has_marker = self.codewords.is_multiple_of(self.period);
        if self.blocks.len() < model::blocks_in(has_marker) * BLOCK {
            return Vec::new();
        }
        self.codewords += 1;
        BITS.pack(&model::send(&self.code, &std::mem::take(&mut self.blocks), has_marker))
    }
}

impl Filter for Sender<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.bytes.extend(bytes);
        let whole: Vec<_> =
            self.bytes.drain(..self.bytes.len() / BLOCK_BYTES * BLOCK_BYTES).collect();
        let bits = BITS.unpack(&whole)?;
        Ok(bits.chunks(8 * BLOCK_BYTES).flat_map(|block| self.take(&block[..BLOCK])).collect())
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        ensure!(
            self.bytes.is_empty(),
            "a block of {BLOCK} bits takes {BLOCK_BYTES} bytes, and {} are left over; give whole blocks",
            self.bytes.len()
        );
        let (mut line, mut idles) = (Vec::new(), 0);
        while !self.blocks.is_empty() {
            let idle = self.scrambler.clone().block(Some(IDLE_TYPE), &[0; PAYLOAD]);
            (line, idles) = (self.take(&idle), idles + 1);
        }
        self.remarks.extend((idles > 0).then(|| {
            format!("note: the last codeword was filled with {}", counted(idles, "idle block"))
        }));
        self.remarks.extend((self.illegal > 0).then(|| {
            format!(
                "warning: {} had no legal type after descrambling, and may not be received intact; give \
                 the blocks as they leave the PCS's scrambler",
                counted(self.illegal, "control block")
            )
        }));
        Ok((line, Outcome::Sent))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }
}

fn fast_receiver(code: &BlockCode) -> Result<Receiver<'_>> {
    let mut receiver = Receiver::new(code)?;
    receiver.decoder = Box::new(fast::Decoder::of_words(code)?);
    Ok(receiver)
}

pub fn reader(code: &BlockCode, period: usize) -> Result<CaptureReader<'_>> {
    let receiver = fast_receiver(code)?;
    let finder = AtOnce { receiver, period, line: Vec::new(), oldest: 0, number: None };
    let mut reader = CaptureReader::new(SHAPE, Some(LENGTH), finder);
    reader.hint = Some(format!(
        "note: no marker was found. Markers are {} bytes apart, so a shorter capture may have none. The \
         file must be binary and not inverted, with the line's first bit in bit 0 of its first byte.",
        period * LENGTH / 8
    ));
    Ok(reader)
}

/// The reader that finds the codewords as NAME_rx does.
pub fn receiver(code: &BlockCode, period: usize, timing: Timing) -> Result<CaptureReader<'_>> {
    let finder = Synchronizer::new(fast_receiver(code)?, period, timing);
    Ok(CaptureReader::new(SHAPE, Some(LENGTH), finder))
}

impl Finder for Synchronizer<'_> {
    fn push(&mut self, bits: &[Symbol], _: bool, report: &mut Report) {
        for (start, frame) in Synchronizer::push(self, bits) {
            report.add(start, &in_whole_bytes(frame));
        }
    }

    fn lock_losses(&self) -> usize {
        self.lock_losses
    }
}

/// Trusts a marker as soon as its codeword decodes, and does not wait for a second marker.
struct AtOnce<'a> {
    receiver: Receiver<'a>,
    period: usize,
    /// The line from the bit `oldest` on.
    line: Vec<Symbol>,
    oldest: usize,
    /// If a codeword is due at the start of `line`: its number in the period.
    number: Option<usize>,
}

impl Finder for AtOnce<'_> {
    fn push(&mut self, bits: &[Symbol], _: bool, report: &mut Report) {
        self.line.extend(bits);
        let mut at = 0;
        while let Some(word) = self.line.get(at..at + LENGTH) {
            let starts = || model::starts_with_marker(word) && self.receiver.can_correct(word);
            if self.number.is_none() && !starts() {
                at += 1;
                continue;
            }
            // A marker out of turn is no data. The line then has another period, or has started again.
            let number = self.number.filter(|_| !model::is_whole_marker(word)).unwrap_or(0);
            let (frame, loses) = self.receiver.receive(word, number == 0);
            if self.number.is_none() && frame.payload[0] == 1 {
                report.remark(format!(
                    "note: the block after the marker at bit {} is a control block, and may have a wrong \
                     header or second nibble, because the block before it is unknown",
                    self.oldest + at
                ));
            }
            report.add(self.oldest + at, &in_whole_bytes(frame));
            self.number = (!loses).then_some((number + 1) % self.period);
            at += if loses { 1 } else { LENGTH };
        }
        self.line.drain(..at);
        self.oldest += at;
    }
}
