//! A block code, on words or on frames of bytes.

use anyhow::{Context, Result};
use itertools::Itertools;

use super::model::{Direction, Model, OnBytes, OnWords, Words};
use super::symbols::{self, Notation};
use super::table::Output;
use super::{frames, options};
use crate::Code;
use crate::algebra::Symbol;
use crate::code::bytes::Packing;
use crate::code::golden::Decoder;
use crate::code::scheme::Blocks;
use crate::code::{BlockCode, Scheme};
use crate::commands::soft;
use crate::commands::words::is_polynomial;
use crate::emit::vectors::summary::counted;
use crate::flags::Group;
use crate::kinds::Request;
use crate::kinds::bytes::ByteModel;
use crate::paste::Radix;

/// The example for a binary code is written in bits if its codeword has at most this many.
const LONGEST_BITS: usize = 128;
const UNCORRECTABLE: &str = "there are more errors than the code can correct";

pub struct Block {
    library: Code,
    /// The code of the chosen mode.
    code: BlockCode,
    depth: usize,
    has_modes: bool,
    /// Whether the core takes frames of any length.
    is_framed: bool,
    /// Whether the frames have a layout or a scrambler, which words have not.
    is_wrapped: bool,
    /// `None` if the code does not work on bytes.
    model: Option<ByteModel>,
}

/// `changed` has the indices of the symbols that the decoder has changed.
fn judged(output: Output, is_good: bool, changed: &[usize], unit: &str) -> Output {
    if is_good { output.changed(changed, unit) } else { output.bad(UNCORRECTABLE) }
}

impl Block {
    pub fn new(library: Code, scheme: &Scheme, request: &Request) -> Result<Self> {
        let code = library.blocks()?.code.clone();
        let is_wrapped = request.is_laid(&library.resolved) || request.sequence.is_given();
        let works = |model: &ByteModel| code.soft.is_none() && model.encoder().is_ok();
        let model = match is_wrapped && code.soft.is_none() {
            true => Some(library.byte_model()?),
            false => library.byte_model().ok().filter(works),
        };
        let has_modes = scheme.modes.len() > 1;
        let is_framed = request.codec.framed || has_modes;
        Ok(Self { library, code, depth: scheme.depth, has_modes, is_framed, is_wrapped, model })
    }

    fn blocks(&self) -> Blocks<'_> {
        Blocks { code: &self.code, depth: self.depth, lane: 1 }
    }

    fn length(&self, direction: Direction) -> usize {
        direction.choose(self.blocks().message(), self.blocks().length())
    }

    fn prefers_bytes(&self) -> bool {
        let is_long = self.code.m() == 1 && self.blocks().length() > LONGEST_BITS;
        self.model.is_some() && (self.is_wrapped || self.code.m() == 8 || is_long)
    }

    /// The soft values of bits of which the receiver is sure.
    fn sure_values(&self, bits: &[Symbol]) -> Option<Vec<i16>> {
        let most = ((1 << (self.code.soft?.bits - 1)) - 1).max(1);
        Some(bits.iter().map(|&bit| if bit == 1 { -most } else { most }).collect())
    }

    fn encode(&self, notation: Notation, message: &[Symbol]) -> Output {
        let codeword = self.blocks().encode(message);
        let output = Output::new("Codeword", notation.show(&codeword));
        match self.sure_values(&codeword) {
            Some(values) => {
                output.sent_as(values.iter().map(|value| format!("{value:+}")).join(" "))
            }
            None => output,
        }
    }

    fn decode_soft(&self, lines: &[&str]) -> Result<Words> {
        let (decoder, notation) = (self.library.decoder()?, Notation::BITS);
        let words = notation.words(lines, |line| {
            let parts = soft::parts(line)?;
            let values: Vec<i16> = match parts.len() {
                1 => {
                    let bits = notation.read(line, Some(self.code.length()))?;
                    self.sure_values(&bits).unwrap_or_default()
                }
                _ => parts.iter().map(|part| soft::value(part)).try_collect()?,
            };
            let decoded = decoder.decode_soft(&values)?;
            let pairs = decoded.codeword.iter().zip(&values);
            let changed = pairs.positions(|(&bit, &value)| (bit == 1) != (value < 0)).collect_vec();
            let output = Output::new("Message", notation.show(&decoded.message));
            Ok((values.len(), judged(output, decoded.is_good, &changed, "bit")))
        });
        Ok(words.of_soft_values())
    }
}

impl Model for Block {
    fn about(&self, direction: Direction) -> String {
        let (noun, m) = (direction.choose("message", "received word"), self.code.m());
        let size = counted(self.length(direction), self.code.unit());
        let mut about = match m {
            _ if self.code.soft.is_some() && direction == Direction::Decode => format!(
                "Enter a received word of {} soft values on each line. A value is negative for a 1 \
                 and positive for a 0, and is larger the surer the receiver is.",
                self.code.length()
            ),
            _ if self.prefers_bytes() => direction
                .choose(
                    "Enter your data, one frame on each line, as hex bytes or as text. A frame \
                     may have any length that the code and its layout allow.",
                    "Enter received frames with their parity, one on each line, as hex bytes or \
                     as hex dumps.",
                )
                .into(),
            1 => format!(
                "Enter a {noun} of {size} on each line, with the bit that is sent first \
                 at the left."
            ),
            _ => format!(
                "Enter a {noun} of {size} on each line. A symbol is a number from 0 to \
                 {}.",
                (1 << m) - 1
            ),
        };
        if self.code.erasures && direction == Direction::Decode && !self.is_wrapped {
            about += " Write ? for a symbol that is erased, which means known to be unreliable.";
        }
        about
    }

    fn example(&self) -> String {
        let (m, length) = (self.code.m(), self.blocks().message());
        let message = symbols::example(m, length);
        let Some(model) = self.model.as_ref().filter(|_| self.prefers_bytes()) else {
            return Notation::plain(Some(&self.code)).show(&message);
        };
        let bytes = match m {
            1 => frames::digits(length / 8),
            _ => Packing { m, lsb_first: false }.pack(&message),
        };
        let length = frames::laid_length(model).unwrap_or(bytes.len());
        frames::spaced(&bytes.into_iter().cycle().take(length).collect_vec())
    }

    fn notices_errors(&self) -> bool {
        !self.model.as_ref().is_some_and(frames::has_header)
    }

    fn options(&self) -> Vec<&'static str> {
        let m = self.code.m();
        let lacking = ["check-zeroed", "pack-parity"];
        let layout = options::of_layout(&lacking[..if m > 8 { 1 } else { 2 }]);
        let own = [(m > 1).then_some("radix"), self.has_modes.then_some(options::MODE)];
        own.into_iter()
            .flatten()
            .chain(layout.into_iter().filter(|_| self.model.is_some()))
            .collect()
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        self.model.as_ref().map(|_| self as &dyn OnBytes)
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        (!self.is_wrapped || self.model.is_none()).then_some(self as &dyn OnWords)
    }
}

impl OnBytes for Block {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output> {
        let model = self.model.as_ref().context("this code does not work on bytes")?;
        frames::coded(model, direction, bytes, self.code.unit())
    }
}

impl OnWords for Block {
    fn recognises(&self, direction: Direction, line: &str) -> bool {
        Notation::plain(Some(&self.code)).recognises(line, self.length(direction))
    }

    fn takes_radix(&self) -> bool {
        !matches!(self.code.m(), 1 | 8)
    }

    fn words(&self, direction: Direction, lines: &[&str], radix: Option<Radix>) -> Result<Words> {
        let notation = Notation::of(Some(&self.code), lines, radix);
        // A number or a polynomial does not show its length, so it is always one whole block.
        let length = |line: &str| {
            let is_free =
                self.is_framed && !is_polynomial(line) && symbols::hex_digits(line).is_none();
            (!is_free).then(|| self.length(direction))
        };
        if direction == Direction::Encode {
            return Ok(notation.words(lines, |line| {
                let message = notation.read(line, length(line))?;
                Ok((message.len(), self.encode(notation, &message)))
            }));
        } else if self.code.soft.is_some() {
            return self.decode_soft(lines);
        }
        let decoder = Decoder::new(&self.code)?;
        Ok(notation.words(lines, |line| {
            let word = match self.code.erasures {
                true => notation.read_erased(line, length(line))?,
                false => notation.read(line, length(line))?.into_iter().map(Some).collect(),
            };
            let erased = word.iter().positions(Option::is_none).collect_vec();
            let received = word.iter().map(|symbol| symbol.unwrap_or(0)).collect_vec();
            let decoded = self.blocks().decode(&decoder, &received, &erased);
            let pairs = decoded.repaired.iter().zip(word);
            let changed = pairs.positions(|(&sent, given)| Some(sent) != given).collect_vec();
            let output = Output::new("Message", notation.show(&decoded.message));
            Ok((received.len(), judged(output, decoded.failures == 0, &changed, notation.unit())))
        }))
    }
}
