//! A convolutional code, on bits, on soft values or on bytes.

use anyhow::Result;
use itertools::Itertools;

use super::model::{Direction, Model, OnBytes, OnWords, Words};
use super::symbols::{self, Notation};
use super::table::Output;
use super::{frames, received};
use crate::Code;
use crate::code::Convolutional;
use crate::kinds::bytes::ByteModel;
use crate::paste::Radix;

const EXAMPLE_BITS: usize = 14;

pub struct Convolved {
    library: Code,
    code: Convolutional,
    is_framed: bool,
    model: ByteModel,
}

impl Convolved {
    pub fn new(library: Code, code: Convolutional, is_framed: bool) -> Result<Self> {
        Ok(Self { model: library.byte_model()?, library, code, is_framed })
    }

    fn encode(&self, line: &str) -> Result<(usize, Output)> {
        let message = Notation::BITS.read(line, None)?;
        let sent = self.library.encode(&message)?.into_iter().map(|bit| bit == 1).collect_vec();
        Ok((message.len(), received::sent_bits(&self.code, "Coded bits", &sent)))
    }

    fn decode(&self, line: &str) -> Result<(usize, Output)> {
        let (values, decoder) = (received::values(&self.code, line)?, self.library.decoder()?);
        let decoded = match self.code.soft {
            Some(_) => decoder.decode_soft(&values)?,
            None => {
                let bits = values.iter().map(|&value| u16::from(value < 0)).collect_vec();
                decoder.decode(&bits, &[])?
            }
        };
        let is_changed = |(&bit, &value): (&u16, &i16)| value != 0 && (bit == 1) != (value < 0);
        let changed = decoded.codeword.iter().zip(&values).positions(is_changed).collect_vec();
        let output = Output::new("Message", Notation::BITS.show(&decoded.message));
        Ok((values.len(), output.changed(&changed, "bit")))
    }
}

impl Model for Convolved {
    fn about(&self, direction: Direction) -> String {
        let tail = self.code.memory();
        let ending = match (direction, self.is_framed) {
            (Direction::Encode, true) => format!("A tail of {tail} zeros follows each message."),
            (Direction::Encode, false) => "Each line starts with an empty register.".into(),
            (Direction::Decode, true) => "Each line must end with its tail.".into(),
            (Direction::Decode, false) => {
                "A stream has no tail, so its last few bits are less safe than the others.".into()
            }
        };
        match direction {
            Direction::Encode => format!(
                "Enter a message of any length on each line, as bits, hex bytes or text. {ending}"
            ),
            Direction::Decode => format!(
                "Enter what was received of one message on each line, as {}. {ending} A Viterbi \
                 decoder cannot tell when it has failed, so too many errors give a wrong message \
                 and no warning.",
                received::about(&self.code, true)
            ),
        }
    }

    fn example(&self) -> String {
        Notation::BITS.show(&symbols::example(1, EXAMPLE_BITS))
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        Some(self)
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        Some(self)
    }
}

impl OnBytes for Convolved {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output> {
        match direction {
            Direction::Encode => {
                let sent = frames::run(&mut *self.model.encoder()?, bytes)?.0;
                Ok(received::sent_bytes(&self.code, "Coded bytes", &sent, false))
            }
            Direction::Decode => frames::coded(&self.model, direction, bytes, "bit"),
        }
    }
}

impl OnWords for Convolved {
    fn recognises(&self, direction: Direction, line: &str) -> bool {
        direction.choose(symbols::is_bits(line), received::recognises(&self.code, line))
    }

    fn words(&self, direction: Direction, lines: &[&str], _: Option<Radix>) -> Result<Words> {
        let words = match direction {
            Direction::Encode => Notation::BITS.words(lines, |line| self.encode(line)),
            Direction::Decode => received::words(&self.code, lines, |line| self.decode(line)),
        };
        Ok(Words { noun: if self.is_framed { "frame" } else { "stream" }, ..words })
    }
}
