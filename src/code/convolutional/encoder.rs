//! The golden model of the encoder.

use super::Convolutional;

/// An encoder that starts in the zero state, at the start of the puncturing's pattern.
#[derive(Clone)]
pub struct Encoder<'a> {
    code: &'a Convolutional,
    /// The latest K bits, with the newest on top.
    pub register: usize,
    /// The steps that have been taken.
    pub steps: usize,
}

impl<'a> Encoder<'a> {
    pub fn new(code: &'a Convolutional) -> Self {
        Self { code, register: 0, steps: 0 }
    }

    /// Takes a bit. Returns the step's coded bits, with the first generator lowest, and the mask of
    /// those that are sent.
    pub fn step(&mut self, bit: bool) -> (usize, usize) {
        let code = self.code;
        self.register = self.register >> 1 | usize::from(bit) << code.memory();
        self.steps += 1;
        (code.label(self.register) ^ code.inverted, code.masks[(self.steps - 1) % code.masks.len()])
    }

    /// Takes a bit, and returns the bits that are sent for it.
    pub fn send(&mut self, bit: bool) -> impl Iterator<Item = bool> + use<> {
        let sent = self.code.sent_in(self.steps);
        let (coded, _) = self.step(bit);
        sent.map(move |at| coded >> at & 1 == 1)
    }
}
