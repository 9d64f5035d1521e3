//! Decodes the words of a convolutional code, which may have any length.

use anyhow::{Result, ensure};

use super::Decoded;
use crate::code::Convolutional;
use crate::code::convolutional::Value;

#[derive(Clone, Copy)]
pub struct Trellis<'a> {
    pub code: &'a Convolutional,
    /// Whether a word ends with the zeros that empty the encoder's register.
    pub is_framed: bool,
}

/// The bits of a word.
pub fn bits(word: &[u16]) -> Result<Vec<bool>> {
    ensure!(word.iter().all(|&bit| bit < 2), "a convolutional code takes bits; give only 0 and 1");
    Ok(word.iter().map(|&bit| bit == 1).collect())
}

impl Trellis<'_> {
    pub fn encode(self, message: &[bool]) -> Vec<u16> {
        self.code.encode(message, self.is_framed).into_iter().map(u16::from).collect()
    }

    /// `values` has one value for each bit that was sent.
    pub fn decode(self, values: &[Value]) -> Result<Decoded> {
        let (code, steps) = (self.code, self.code.steps(values));
        let fewest = if self.is_framed { code.memory() } else { 0 };
        let sent = |steps: usize| (0..steps).map(|step| code.sent_in(step).count()).sum::<usize>();
        ensure!(
            steps.len() >= fewest && sent(steps.len()) == values.len(),
            "the word has {} bits, which no message gives; the next length that does is {}",
            values.len(),
            sent(fewest.max(steps.len() + 1))
        );
        let message = code.decode(&steps, self.is_framed);
        let codeword = self.encode(&message);
        let is_changed =
            |(value, bit): &(&Value, &u16)| **value != 0.0 && (**value < 0.0) != (**bit == 1);
        let corrections = values.iter().zip(&codeword).filter(is_changed).count();
        Ok(Decoded {
            is_good: true,
            message: message.into_iter().map(u16::from).collect(),
            codeword,
            corrections,
        })
    }
}
