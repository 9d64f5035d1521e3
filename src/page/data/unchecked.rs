//! Scramblers and interleavers, which change data in a way that can be undone, and check nothing.

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::frames::{self, spaced};
use super::model::{Direction, Model, OnBytes, OnWords, Words};
use super::symbols::{Notation, is_bits, tokens};
use super::table::Output;
use crate::Sequence;
use crate::code::bytes::Shuffler;
use crate::code::interleaver::Interleaver;
use crate::kinds::Request;
use crate::paste::Radix;

pub struct Scrambling {
    sequence: Sequence,
    lsb_first: bool,
}

impl Scrambling {
    pub fn new(request: &Request) -> Result<Self> {
        Ok(Self {
            sequence: Sequence::new(request.sequence.clone())?,
            lsb_first: request.codec.lsb_first,
        })
    }

    fn heading(direction: Direction) -> &'static str {
        direction.choose("Scrambled", "Descrambled")
    }
}

impl Model for Scrambling {
    fn label(&self, direction: Direction) -> Option<&'static str> {
        Some(direction.choose("Scramble", "Descramble"))
    }

    fn about(&self, _: Direction) -> String {
        "Enter one frame on each line, as hex bytes or as bits. Each frame starts as after a reset. \
         A frame of zeros shows the sequence of an additive scrambler."
            .into()
    }

    fn example(&self) -> String {
        format!("{}\n{}", spaced(&frames::digits(9)), spaced(&[0; 9]))
    }

    fn notices_errors(&self) -> bool {
        false
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        Some(self)
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        Some(self)
    }
}

impl OnBytes for Scrambling {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output> {
        let mut filter = self.sequence.filter(self.lsb_first, direction == Direction::Decode);
        frames::filtered(&mut filter, bytes, Self::heading(direction), "byte")
    }
}

impl OnWords for Scrambling {
    fn recognises(&self, _: Direction, line: &str) -> bool {
        is_bits(line)
    }

    fn words(&self, direction: Direction, lines: &[&str], _: Option<Radix>) -> Result<Words> {
        // Bits are written in the order in which they are sent, so no byte is turned round.
        let sequence = self.sequence.resolved.sequence.clone().for_bit_order(true);
        let notation = Notation::of(None, lines, None);
        let words = notation.words(lines, |line| {
            let mut bits = notation.read(line, None)?;
            sequence.register().apply(&mut bits, 1, direction == Direction::Decode);
            Ok((bits.len(), Output::new(Self::heading(direction), notation.show(&bits))))
        });
        Ok(Words { noun: "frame", ..words })
    }
}

pub struct Interleaving(Interleaver);

impl Interleaving {
    pub fn new(request: &Request) -> Result<Self> {
        Ok(Self(request.shape.shape()?.checked(request.hardware()?.bits(1))?))
    }

    fn heading(direction: Direction) -> &'static str {
        direction.choose("Interleaved", "Deinterleaved")
    }

    /// The symbols by which an interleaver and its deinterleaver together delay a stream.
    fn delay(&self) -> usize {
        match self.0 {
            Interleaver::Block { .. } => 0,
            Interleaver::Convolutional { .. } => 2 * self.0.storage(),
        }
    }

    /// A symbol is only moved, so it may be any text. In a line with no gaps, it is a character.
    fn line(&self, direction: Direction, line: &str) -> Result<(usize, Output)> {
        let (symbols, gap) = match tokens(line).exactly_one() {
            Ok(only) => (only.split_inclusive(|_| true).collect_vec(), ""),
            Err(all) => (all.collect_vec(), ", "),
        };
        let (count, period) = (symbols.len(), self.0.period());
        ensure!(
            count.is_multiple_of(period) || matches!(self.0, Interleaver::Convolutional { .. }),
            "this line has {count} symbols, which are not whole blocks of {period}"
        );
        let moved = self.0.apply(&symbols, direction == Direction::Decode);
        let text = moved.into_iter().map(|own| if own.is_empty() { "0" } else { own }).join(gap);
        Ok((count, Output::new(Self::heading(direction), text)))
    }
}

impl Model for Interleaving {
    fn label(&self, direction: Direction) -> Option<&'static str> {
        Some(direction.choose("Interleave", "Deinterleave"))
    }

    fn about(&self, _: Direction) -> String {
        let forms = "as hex bytes, as bits, or as numbers with commas between them";
        match self.delay() {
            0 => {
                format!("Enter whole blocks of {} symbols on each line, {forms}.", self.0.period())
            }
            delay => format!(
                "Enter a stream on each line, {forms}. The delay lines start with zeros, and the \
                 interleaver and the deinterleaver together delay the stream by {delay} symbols."
            ),
        }
    }

    fn example(&self) -> String {
        const LONGEST: usize = 1 << 16;
        let length = self.delay().min(LONGEST) + self.0.period();
        spaced(&(1..=u8::MAX).cycle().take(length).collect_vec())
    }

    fn notices_errors(&self) -> bool {
        false
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        Some(self)
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        Some(self)
    }
}

impl OnBytes for Interleaving {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output> {
        let mut filter = Shuffler::new(self.0, direction == Direction::Decode);
        frames::filtered(&mut filter, bytes, Self::heading(direction), "byte")
    }
}

impl OnWords for Interleaving {
    fn recognises(&self, _: Direction, line: &str) -> bool {
        let is_number = |token: &str| token.starts_with(|c: char| c.is_ascii_digit());
        is_bits(line) || line.contains(',') && tokens(line).all(is_number)
    }

    fn words(&self, direction: Direction, lines: &[&str], _: Option<Radix>) -> Result<Words> {
        let outputs = lines.iter().map(|line| self.line(direction, line)).collect();
        Ok(Words { noun: "line", unit: "symbol", notation: "each kept as it is written", outputs })
    }
}
