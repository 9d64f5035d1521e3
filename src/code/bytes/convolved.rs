//! Convolutional codes on bytes, alone or around the line of a link.

use anyhow::Result;

use super::values::ValueReader;
use super::{Damage, Filter, Outcome};
use crate::algebra::Symbol;
use crate::code::Convolutional;
use crate::code::convolutional::{Inner, Sensitivity, Value};
use crate::code::fast::{self, InnerDecoder, Monitor, TrellisEncoder, Viterbi, bits};

/// Gathers bits into bytes.
pub struct BitWriter {
    lsb_first: bool,
    bits: Vec<Symbol>,
}

impl BitWriter {
    pub fn new(lsb_first: bool) -> Self {
        Self { lsb_first, bits: Vec::new() }
    }

    /// The bits of some bytes, in the same order.
    fn read(&self, bytes: &[u8]) -> Vec<bool> {
        bits::unpack(bytes, self.lsb_first).iter().map(|&bit| bit == 1).collect()
    }

    /// Returns the bytes that these bits complete.
    pub fn push(&mut self, more: &[bool]) -> Vec<u8> {
        self.bits.extend(more.iter().map(|&bit| Symbol::from(bit)));
        let whole = self.bits.len() / 8 * 8;
        let bytes = bits::pack(&self.bits[..whole], self.lsb_first);
        self.bits.drain(..whole);
        bytes
    }

    /// As [`Self::push`], and then zeros fill the last byte.
    fn finish(&mut self, more: &[bool]) -> Vec<u8> {
        [self.push(more), bits::pack(&std::mem::take(&mut self.bits), self.lsb_first)].concat()
    }
}

/// Encodes the bytes as one stream or one frame.
pub struct Convolver {
    encoder: TrellisEncoder,
    /// The zeros that follow the last byte.
    tail: usize,
    writer: BitWriter,
}

impl Convolver {
    pub fn new(code: &Convolutional, is_framed: bool, lsb_first: bool) -> Self {
        let tail = code.tail(is_framed);
        Self { encoder: TrellisEncoder::new(code), tail, writer: BitWriter::new(lsb_first) }
    }
}

impl Filter for Convolver {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(self.writer.push(&self.encoder.send(&self.writer.read(bytes))))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let tail = self.encoder.send(&vec![false; self.tail]);
        Ok((self.writer.finish(&tail), Outcome::Sent))
    }
}

/// Decodes one stream or one frame that starts at the first value.
pub struct Deconvolver<'a> {
    code: &'a Convolutional,
    is_framed: bool,
    reader: ValueReader<'a>,
    /// The values that are not yet decoded, which start at the start of the puncturing's pattern.
    values: Vec<Value>,
    /// The steps that have been decoded.
    steps: usize,
    viterbi: Viterbi,
    monitor: Monitor,
    writer: BitWriter,
}

impl<'a> Deconvolver<'a> {
    pub fn new(code: &'a Convolutional, is_framed: bool, reader: ValueReader<'a>) -> Self {
        let (viterbi, monitor) = (Viterbi::new(code), Monitor::new(code));
        let writer = BitWriter::new(reader.lsb_first);
        Self { code, is_framed, reader, values: Vec::new(), steps: 0, viterbi, monitor, writer }
    }

    fn decode(&mut self, count: usize) {
        // A few thousand steps at a time stay in the processor's cache.
        for values in self.values[..count].chunks(2048 * self.code.sent_bits()) {
            let steps = fast::steps(self.code, values);
            self.viterbi.run(&steps);
            self.monitor.hear(&steps);
            self.steps += steps.len();
        }
        self.values.drain(..count);
    }

    fn decided(&mut self) -> Vec<bool> {
        let bits = self.viterbi.take();
        self.monitor.judge(&bits);
        bits
    }

    /// The values that are left, without those that `encode` would have added to fill its last byte.
    fn unpadded(&self) -> usize {
        let (code, left) = (self.code, self.values.len());
        let tail = code.tail(self.is_framed);
        let all = self.steps + code.steps(&self.values).len();
        let steps = (all.saturating_sub(tail) / 8 * 8 + tail).saturating_sub(self.steps);
        let needed: usize = (0..steps).map(|step| code.sent_in(step).count()).sum();
        let is_padded = self.reader.count.is_multiple_of(8) && (needed..needed + 8).contains(&left);
        // A file of soft values has padding only if it was made from those bytes, and shows it as zeros.
        let shows_padding = || self.values[needed..].iter().all(|&value| value > 0.0);
        if is_padded && (self.reader.is_packed() || shows_padding()) { needed } else { left }
    }
}

impl Filter for Deconvolver<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.values.extend(self.reader.push(bytes)?);
        // The last eight values may turn out to be padding.
        let period = self.code.sent_bits();
        self.decode(self.values.len().saturating_sub(8) / period * period);
        let bits = self.decided();
        Ok(self.writer.push(&bits))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        self.reader.finish()?;
        self.decode(self.unpadded());
        self.viterbi.end(self.is_framed);
        let bits = self.decided();
        self.monitor.end_frame();
        let outcome = match self.is_framed && self.steps < self.code.memory() {
            true => Outcome::Bad("too short for the zeros that end a frame".into()),
            false => Outcome::Good(self.monitor.bit_errors),
        };
        self.reader.remarks.extend(misfit(self.code, &self.monitor));
        Ok((self.writer.finish(&bits), outcome))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.reader.remarks)
    }

    fn changes(&self) -> usize {
        self.monitor.bit_errors
    }
}

/// A warning if the decoder has overruled nearly as many values as it would in pure noise.
fn misfit(code: &Convolutional, monitor: &Monitor) -> Option<String> {
    const FEWEST_BITS: usize = 500;
    let share = monitor.bit_errors as f64 / monitor.bits as f64;
    // A code can overrule that share of noise at best, by the rate-distortion bound 1 - H(share) = rate.
    let entropy = -share * share.log2() - (1.0 - share) * (1.0 - share).log2();
    (monitor.bits >= FEWEST_BITS && 1.0 - entropy < code.rate()).then(|| {
        format!(
            "warning: the decoder overruled {:.1}% of the values, as it would in noise, so the result \
             is probably wrong; check the code, its rate, and that the input starts at the first coded bit",
            100.0 * share
        )
    })
}

/// Encodes the line that another filter makes.
pub struct InnerSender<'a> {
    outer: Box<dyn Filter + 'a>,
    encoder: TrellisEncoder,
    /// If the line is NRZ-M coded: its latest level.
    level: Option<bool>,
    writer: BitWriter,
}

impl<'a> InnerSender<'a> {
    pub fn new(outer: Box<dyn Filter + 'a>, inner: &'a Inner, lsb_first: bool) -> Self {
        let (encoder, level) =
            (TrellisEncoder::new(&inner.code), inner.is_differential.then_some(false));
        Self { outer, encoder, level, writer: BitWriter::new(lsb_first) }
    }

    fn encode(&mut self, line: &[u8]) -> Vec<bool> {
        let mut bits = self.writer.read(line);
        if let Some(level) = &mut self.level {
            for bit in &mut bits {
                *level ^= *bit;
                *bit = *level;
            }
        }
        self.encoder.send(&bits)
    }
}

impl Filter for InnerSender<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let line = self.outer.push(bytes)?;
        let coded = self.encode(&line);
        Ok(self.writer.push(&coded))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let (line, outcome) = self.outer.finish()?;
        let coded = self.encode(&line);
        Ok((self.writer.finish(&coded), outcome))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        self.outer.take_remarks()
    }
}

/// Turns a capture of coded values into the bytes of the line inside them.
pub struct InnerReader<'a> {
    reader: ValueReader<'a>,
    decoder: InnerDecoder,
    writer: BitWriter,
}

impl<'a> InnerReader<'a> {
    /// The reader that decides as NAME_rx does.
    pub fn new(inner: &'a Inner, reader: ValueReader<'a>) -> Self {
        Self::with(inner, inner.sensitivity(), reader)
    }

    fn with(inner: &'a Inner, sensitivity: Sensitivity, reader: ValueReader<'a>) -> Self {
        let writer = BitWriter::new(reader.lsb_first);
        Self { reader, decoder: InnerDecoder::new(inner, sensitivity), writer }
    }

    pub fn monitor(&self) -> &Monitor {
        &self.decoder.monitor
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(self.writer.push(&self.decoder.push(&self.reader.push(bytes)?)))
    }
}

/// Decodes a capture's inner code, and hands the line inside it to another filter.
pub struct InnerReceiver<'a> {
    inner: InnerReader<'a>,
    outer: Box<dyn Filter + 'a>,
    /// Whether the capture has ended with no good frame.
    is_barren: bool,
}

impl<'a> InnerReceiver<'a> {
    pub fn new(outer: Box<dyn Filter + 'a>, inner: &'a Inner, reader: ValueReader<'a>) -> Self {
        let sensitivity = inner.sensitivity().with_hindsight();
        Self { inner: InnerReader::with(inner, sensitivity, reader), outer, is_barren: false }
    }
}

impl Filter for InnerReceiver<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.outer.push(&self.inner.push(bytes)?)
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let InnerReader { reader, decoder, writer } = &mut self.inner;
        reader.finish()?;
        let (rest, outcome) = self.outer.whole(&writer.finish(&decoder.finish()))?;
        self.is_barren = matches!(outcome, Outcome::Frames(tally) if tally.good + tally.idle == 0);
        Ok((rest, outcome))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        [std::mem::take(&mut self.inner.reader.remarks), self.outer.take_remarks()].concat()
    }

    fn take_damage(&mut self) -> Vec<Damage> {
        self.outer.take_damage()
    }

    fn advice(&self) -> Option<String> {
        let unreadable = || {
            format!(
                "note: the input was read as {}. Check that format, which --soft 8 and --float change. \
                 Then check the code of --inner and its --rate, and --differential. conv-ccsds, \
                 conv-nasa-dsn and conv-dvb differ only in the order and the polarity of their bits.",
                self.inner.reader.format()
            )
        };
        self.outer.advice().or(self.is_barren.then(unreadable))
    }

    fn changes(&self) -> usize {
        self.outer.changes()
    }
}
