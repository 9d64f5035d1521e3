//! The words of a convolutional code, which may have any length.

use anyhow::{Result, ensure};

use super::Decoded;
use super::decoder::check_values;
use crate::code::Convolutional;
use crate::code::bytes::finite;
use crate::code::convolutional::{Value, hard};
use crate::code::fast::{self, TrellisEncoder, Viterbi};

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

pub fn symbols(bits: impl IntoIterator<Item = bool>) -> Vec<u16> {
    bits.into_iter().map(u16::from).collect()
}

/// What the decoder takes for hard decisions.
pub fn hard_values(word: &[u16]) -> Result<Vec<Value>> {
    Ok(bits(word)?.into_iter().map(hard).collect())
}

/// What the decoder takes for floats.
pub fn float_values(floats: &[f32]) -> Vec<Value> {
    floats.iter().copied().map(finite).collect()
}

impl Trellis<'_> {
    /// What the decoder takes for numbers of the bits of `--soft`.
    pub fn soft_values(self, numbers: &[i16]) -> Result<Vec<Value>> {
        check_values(numbers, self.code.soft)?;
        Ok(numbers.iter().map(|&number| self.code.clipped(number.into())).collect())
    }

    /// The zeros that follow a message.
    pub fn tail(self) -> usize {
        self.code.tail(self.is_framed)
    }

    /// Checks that some message is sent as this many bits.
    pub fn check_length(self, length: usize) -> Result<()> {
        let (code, periods) = (self.code, length / self.code.sent_bits());
        let sent = |steps: usize| {
            let (whole, rest) = (steps / code.masks.len(), 0..steps % code.masks.len());
            whole * code.sent_bits() + rest.map(|step| code.sent_in(step).count()).sum::<usize>()
        };
        let mut lengths = (self.tail().max(periods * code.masks.len())..).map(sent);
        let next = lengths.find(|&next| next >= length).expect("each step sends a bit");
        ensure!(
            next == length,
            "the word has {length} bits, which no message gives; the next length that does is {next}"
        );
        Ok(())
    }

    pub fn encode(self, message: &[bool]) -> Vec<u16> {
        symbols(TrellisEncoder::new(self.code).send(&[message, &vec![false; self.tail()]].concat()))
    }

    /// `values` has one value for each bit that was sent.
    pub fn decode(self, values: &[Value]) -> Result<Decoded> {
        self.check_length(values.len())?;
        let message = Viterbi::decode(self.code, &fast::steps(self.code, values), self.is_framed);
        let codeword = self.encode(&message);
        let is_changed =
            |(value, bit): &(&Value, &u16)| **value != 0.0 && (**value < 0.0) != (**bit == 1);
        let corrections = values.iter().zip(&codeword).filter(is_changed).count();
        Ok(Decoded { is_good: true, message: symbols(message), codeword, corrections })
    }
}
