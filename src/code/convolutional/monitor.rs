//! The golden model of the decoder's status, which counts the channel's errors.

use std::collections::VecDeque;

use super::{Convolutional, Encoder, Step};

/// Encodes the decoded bits again, and compares the result with what was received.
pub struct Monitor<'a> {
    encoder: Encoder<'a>,
    /// The steps whose message bit is not yet known.
    waiting: VecDeque<Step>,
    /// The values that were not zero, and those of them that had the wrong sign.
    pub bits: usize,
    pub bit_errors: usize,
}

impl<'a> Monitor<'a> {
    pub fn new(code: &'a Convolutional) -> Self {
        Self { encoder: Encoder::new(code), waiting: VecDeque::new(), bits: 0, bit_errors: 0 }
    }

    pub fn hear(&mut self, step: &Step) {
        self.waiting.push_back(*step);
    }

    /// Takes the message bits of the oldest steps that have been heard.
    pub fn judge(&mut self, bits: impl IntoIterator<Item = bool>) {
        for bit in bits {
            let Some(step) = self.waiting.pop_front() else { return };
            let (coded, _) = self.encoder.step(bit);
            for (at, &value) in step.iter().enumerate().filter(|(_, value)| **value != 0.0) {
                self.bits += 1;
                self.bit_errors += usize::from((value < 0.0) != (coded >> at & 1 == 1));
            }
        }
    }

    /// Judges the steps that are left as a frame's tail, which is all zeros.
    pub fn end_frame(&mut self) {
        self.judge(std::iter::repeat(false));
    }
}
