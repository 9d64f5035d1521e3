//! A link with a convolutional code around its line.

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::link::Ends;
use super::model::{Direction, Model, OnBytes, OnWords, Words};
use super::symbols::Notation;
use super::table::Output;
use super::{frames, received};
use crate::algebra::Symbol;
use crate::code::convolutional::{Inner, InnerDecoder, InnerEncoder};
use crate::code::golden::Decoder;
use crate::emit::vectors::summary::counted;
use crate::kinds::bytes::ByteModel;
use crate::kinds::{Request, link};
use crate::paste::Radix;

pub struct Concatenated {
    /// The link inside the inner code.
    outer: Ends,
    inner: Inner,
    /// The whole link on bytes, and whether a byte starts with its bit 0.
    model: ByteModel,
    lsb_first: bool,
}

impl Concatenated {
    pub fn new(request: &Request, inner: Inner) -> Result<Self> {
        let code = link::code(request)?.resolve()?;
        Ok(Self {
            outer: Ends::new(&link::outer(request))?,
            inner,
            model: ByteModel::Link(Box::new(link::resolve(request, &code)?)),
            lsb_first: request.codec.lsb_first || code.lsb_first(),
        })
    }

    /// The coded bits of one frame with its marker.
    fn coded_bits(&self) -> usize {
        (0..self.outer.line().1).map(|step| self.inner.code.sent_in(step).count()).sum()
    }

    fn transmit(&self, notation: Notation, line: &str) -> Result<(usize, Output)> {
        let payload = notation.read(line, Some(self.outer.payload()))?;
        let bits = self.outer.transmit(&payload).into_iter().map(|bit| bit == 1);
        let sent = InnerEncoder::new(&self.inner).push(bits);
        Ok((payload.len(), received::sent_bits(&self.inner.code, "Frame as sent", &sent)))
    }

    fn receive(&self, decoder: &Decoder, line: &str) -> Result<(usize, Output)> {
        let (code, wanted) = (&self.inner.code, self.coded_bits());
        let values = received::values(code, line)?;
        let found = counted(values.len(), "coded bit");
        ensure!(values.len() == wanted, "this line has {found}, but it must have {wanted}");
        let mut viterbi = InnerDecoder::new(&self.inner, self.inner.sensitivity());
        viterbi.push(&values.iter().map(|&value| code.clipped(value.into())).collect_vec());
        viterbi.finish();
        let mut bits =
            viterbi.take(self.outer.line().1).into_iter().map(Symbol::from).collect_vec();
        // A change of alignment can cost a step.
        bits.resize(self.outer.line().1, 0);
        let output =
            self.outer.receive(decoder, &bits, Notation::plain(Some(self.outer.code())))?;
        Ok((wanted, output.after_inner(viterbi.monitor.bit_errors)))
    }
}

impl Model for Concatenated {
    fn about(&self, direction: Direction) -> String {
        let (code, about) = (&self.inner.code, self.outer.about(direction));
        match direction {
            Direction::Encode if self.outer.on_words().is_none() => about,
            Direction::Encode => format!("{about} The inner code starts afresh for each line."),
            Direction::Decode if self.outer.prefers_bytes() => format!(
                "Enter a capture of the line as {}. The receiver finds the inner code's alignment, \
                 and then the frames. A verdict counts only the errors that the inner code has left.",
                received::about(code, false)
            ),
            Direction::Decode => format!(
                "Enter one received frame on each line, with its marker, as {} {}.",
                self.coded_bits(),
                code.soft.map_or("coded bits", |_| "soft values, which are negative for a 1")
            ),
        }
    }

    fn example(&self) -> String {
        self.outer.example()
    }

    fn notices_errors(&self) -> bool {
        !self.outer.prefers_bytes()
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        self.outer.on_bytes().map(|_| self as &dyn OnBytes)
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        self.outer.on_words().map(|_| self as &dyn OnWords)
    }
}

impl OnBytes for Concatenated {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output> {
        if direction == Direction::Decode {
            return frames::coded(&self.model, direction, bytes, self.outer.code().unit());
        }
        let sent = frames::run(&mut *self.model.encoder()?, bytes)?.0;
        Ok(received::sent_bytes(&self.inner.code, "Frame as sent", &sent, self.lsb_first))
    }

    fn joins(&self, direction: Direction, shortest: usize) -> bool {
        let code = &self.inner.code;
        let bytes_of_values = shortest / code.soft.map_or(1, |_| 8);
        let decoded = bytes_of_values * code.masks.len() / code.sent_bits();
        self.outer.joins(direction, direction.choose(shortest, decoded))
    }
}

impl OnWords for Concatenated {
    fn recognises(&self, direction: Direction, line: &str) -> bool {
        let code = &self.inner.code;
        let is_frame =
            || received::values(code, line).is_ok_and(|all| all.len() == self.coded_bits());
        match direction {
            Direction::Encode => self.outer.recognises(direction, line),
            // A line of another length is a part of a capture, if the link asks for one.
            Direction::Decode => {
                received::recognises(code, line) && (is_frame() || !self.outer.prefers_bytes())
            }
        }
    }

    fn words(&self, direction: Direction, lines: &[&str], radix: Option<Radix>) -> Result<Words> {
        let words = match direction {
            Direction::Encode => {
                let notation = Notation::of(Some(self.outer.code()), lines, radix);
                notation.words(lines, |line| self.transmit(notation, line))
            }
            Direction::Decode => {
                let decoder = Decoder::new(self.outer.code())?;
                received::words(&self.inner.code, lines, |line| self.receive(&decoder, line))
            }
        };
        Ok(Words { noun: "frame", ..words })
    }
}
