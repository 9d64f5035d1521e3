//! A CRC, on bytes or on bits.

use anyhow::{Result, ensure};

use super::frames::{self, spaced};
use super::model::{Direction, Model, OnBytes, OnWords, Words};
use super::options;
use super::symbols::{Notation, hex_digits, is_bits};
use super::table::{Output, Verdict};
use crate::Code;
use crate::algebra::Symbol;
use crate::code::Crc;
use crate::kinds::bytes::ByteModel;
use crate::paste::Radix;

pub struct Checksum {
    code: Code,
    crc: Crc,
    model: ByteModel,
}

impl Checksum {
    pub fn new(code: Code, crc: Crc) -> Result<Self> {
        Ok(Self { model: code.byte_model()?, code, crc })
    }

    fn is_laid(&self) -> bool {
        matches!(self.model, ByteModel::Laid(_))
    }

    fn of_bits(&self, bits: &[Symbol]) -> u128 {
        let crc = &self.crc;
        crc.finish(bits.iter().fold(crc.init, |state, &bit| crc.step(state, bit == 1)))
    }

    fn word(&self, direction: Direction, notation: Notation, bits: &[Symbol]) -> Result<Output> {
        let crc = &self.crc;
        if direction == Direction::Encode {
            let value = self.of_bits(bits);
            let (check, plain) = (crc.trailer(value, 1), Notation::BITS);
            let output =
                Output::new("CRC", crc.hex(value)).and("Its bits, as sent", plain.show(&check));
            return Ok(output.sent_as(plain.show(&[bits, &check].concat())));
        }
        ensure!(bits.len() >= crc.width, "this line is shorter than the CRC's {} bits", crc.width);
        let (data, check) = bits.split_at(bits.len() - crc.width);
        let (value, output) = (self.of_bits(data), Output::new("Data", notation.show(data)));
        Ok(match check == crc.trailer(value, 1) {
            true => output.judged(Verdict::Good, ""),
            false => output.bad(&format!("mismatch: the payload's CRC is {}", crc.hex(value))),
        })
    }
}

impl Model for Checksum {
    fn label(&self, direction: Direction) -> Option<&'static str> {
        Some(direction.choose("Compute the CRC", "Check"))
    }

    fn about(&self, direction: Direction) -> String {
        let about = direction.choose(
            "Enter your data, one frame on each line, as hex bytes or as text.",
            "Enter frames that end with their CRC, one on each line, as hex bytes.",
        );
        let others = if self.is_laid() {
            "A hex dump or an array"
        } else {
            "A hex dump, an array or a string of bits"
        };
        format!("{about} {others} will also do.")
    }

    fn example(&self) -> String {
        // A layout may swap the bytes of words, so its example is whole words.
        let usual = if self.is_laid() { 16 } else { 9 };
        spaced(&frames::digits(frames::laid_length(&self.model).unwrap_or(usual)))
    }

    fn notices_errors(&self) -> bool {
        !frames::has_header(&self.model)
    }

    fn options(&self) -> Vec<&'static str> {
        options::of_layout(&["pack-parity"])
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        Some(self)
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        (!self.is_laid()).then_some(self as &dyn OnWords)
    }
}

impl OnBytes for Checksum {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output> {
        let output = frames::coded(&self.model, direction, bytes, "bit")?;
        let sent = (direction == Direction::Encode).then(|| self.code.encode_bytes(bytes).ok());
        let Some(sent) = sent.flatten() else { return Ok(output) };
        let output = match &self.model {
            ByteModel::Laid(_) => output.and("Frame as sent", spaced(&sent)),
            _ => output.and("Its bytes, as sent", spaced(&sent[bytes.len()..])),
        };
        Ok(output.sent_as(spaced(&sent)))
    }
}

impl OnWords for Checksum {
    fn recognises(&self, _: Direction, line: &str) -> bool {
        // With a CRC of whole bytes, an odd number of hex digits has more likely lost one.
        let takes_nibbles = !self.crc.width.is_multiple_of(8) && !self.crc.refin;
        is_bits(line) || takes_nibbles && hex_digits(line).is_some_and(|count| count % 2 == 1)
    }

    fn words(&self, direction: Direction, lines: &[&str], _: Option<Radix>) -> Result<Words> {
        let notation = Notation::of(None, lines, None);
        let words = notation.words(lines, |line| {
            let bits = notation.read(line, None)?;
            Ok((bits.len(), self.word(direction, notation, &bits)?))
        });
        Ok(Words { noun: "frame", ..words })
    }
}
