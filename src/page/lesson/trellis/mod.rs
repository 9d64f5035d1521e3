//! A small convolutional code, step by step: its encoder, a channel that the user controls, and the
//! Viterbi decoder's way through its trellis.
//!
//! Bits are in the order in which they are sent. A state or a register is written with its newest bit
//! first.

mod channel;
mod decoder;
mod encoder;
mod summary;
#[cfg(test)]
mod tests;
mod traceback;
mod variants;

use serde::Serialize;

use super::outcome::Verdict;
use super::{Question, fitting};
use crate::algebra::Symbol;
use crate::code::Convolutional;
use channel::Heard;
use decoder::Column;
use encoder::Shift;
use summary::Summary;
pub use summary::name;
use variants::Variant;

/// The largest code whose trellis is still easy to follow: its register, and its soft values.
pub const LONGEST_REGISTER: usize = 5;
pub const WIDEST_VALUE: usize = 4;
/// The message until the user picks one. With any tail it is shorter than twice the least traceback
/// depth, so the golden model decides no bit before the end.
const FIRST_MESSAGE: [Symbol; 8] = [1, 0, 1, 1, 0, 0, 1, 0];

/// Stands for a bit that the puncturing leaves out. A dash would look like a soft value's sign.
const UNSENT: char = 'x';

/// A code that is small enough for the lesson.
#[derive(Debug)]
pub struct Trellis {
    pub code: Convolutional,
    /// Whether a tail of zeros follows the message.
    pub is_framed: bool,
}

impl Trellis {
    /// The steps that follow the message.
    fn tail(&self) -> usize {
        self.code.tail(self.is_framed)
    }

    fn state(&self, state: usize) -> String {
        format!("{state:0width$b}", width = self.code.memory())
    }

    /// The coded bits of a step, which is counted from 0, with a mark for each bit that is not sent.
    fn label(&self, step: usize, coded: usize) -> String {
        let digit = |at: usize| match self.code.sent_in(step).any(|sent| sent == at) {
            true if coded >> at & 1 == 1 => '1',
            true => '0',
            false => UNSENT,
        };
        (0..self.code.outputs()).map(digit).collect()
    }
}

/// What a part of the lesson says: once, and then before its first step and after each step.
#[derive(Serialize)]
struct Story {
    about: String,
    captions: Vec<String>,
}

/// One message on its way through the encoder, the channel and the decoder.
#[derive(Serialize)]
pub struct Example {
    code: Summary,
    variants: Vec<Variant>,
    message: Vec<Symbol>,
    /// For each sent bit, the levels by which the channel moves it towards the other bit.
    errors: Vec<Symbol>,
    /// Each of these three has an entry for each step.
    shifts: Vec<Shift>,
    heard: Vec<Heard>,
    columns: Vec<Column>,
    /// The states that the traceback finds, from the first one on.
    path: Vec<usize>,
    /// The golden model's message.
    decoded: Vec<Symbol>,
    verdict: Verdict,
    encoder: Story,
    decoder: Story,
    traceback: Story,
}

pub fn example(trellis: &Trellis, question: &Question) -> Example {
    let code = &trellis.code;
    let message =
        fitting(&question.message, FIRST_MESSAGE.len(), 1).unwrap_or_else(|| FIRST_MESSAGE.into());
    let bits: Vec<bool> = message.iter().map(|&bit| bit == 1).collect();
    let sent = code.encode(&bits, trellis.is_framed);
    let errors = fitting(&question.errors, sent.len(), channel::largest_error(code))
        .unwrap_or_else(|| channel::first_errors(code, sent.len()));
    let steps = code.steps(&channel::values(code, &sent, &errors));
    let shifts = encoder::shifts(trellis, &bits);
    let heard = channel::heard(code, &shifts, &steps);
    let columns = decoder::columns(trellis, &steps);
    let path = traceback::path(&columns);
    let decoded = code.decode(&steps, trellis.is_framed).into_iter().map(Symbol::from).collect();
    Example {
        code: Summary::of(trellis),
        variants: variants::of(trellis, &question.call),
        verdict: traceback::verdict(trellis, &shifts, &heard, &columns, &path),
        encoder: encoder::story(trellis, &shifts),
        decoder: decoder::story(trellis, &heard, &columns),
        traceback: traceback::story(trellis, &columns, &path),
        message,
        errors,
        shifts,
        heard,
        columns,
        path,
        decoded,
    }
}
