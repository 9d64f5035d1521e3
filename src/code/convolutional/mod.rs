//! Convolutional codes: their definition, their analysis and their golden models.
//!
//! The encoder is a shift register. In each *step* it takes one message bit, and makes one coded bit
//! for each generator: the XOR of the register's bits that the generator selects.
//!
//! ```text
//! register = newest input, ..., oldest input      K bits, with the newest on top
//! state    = register >> 1                        what the next step still needs
//! ```

mod encoder;
mod inner;
mod monitor;
mod parity;
pub mod presets;
mod search;
mod spectrum;
mod viterbi;

use std::fmt;

use itertools::Itertools;
use num_integer::Integer;

pub use encoder::Encoder;
pub use inner::{Inner, InnerDecoder, InnerEncoder};
pub use monitor::Monitor;
pub use parity::Check;
pub use search::Sensitivity;
pub use spectrum::Term;
pub use viterbi::Viterbi;

/// The most generators of a code.
pub const MOST_GENERATORS: usize = 4;

/// A received bit. It is negative for a 1, and its size is the receiver's confidence. Zero means that
/// nothing is known. The models add these exactly as long as they are small whole numbers.
pub type Value = f32;

/// The received value for each generator in one step.
pub type Step = [Value; MOST_GENERATORS];

/// The value of a hard decision.
pub fn hard(bit: bool) -> Value {
    if bit { -1.0 } else { 1.0 }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Convolutional {
    /// The register's bits that each generator selects.
    pub generators: Vec<usize>,
    /// Bit i is 1 if the output of generator i is sent inverted.
    pub inverted: usize,
    /// For each step of the puncturing's period: bit i is 1 if the output of generator i is sent.
    pub masks: Vec<usize>,
    /// The bits of a received value, or `None` for hard decisions.
    pub soft: Option<usize>,
    /// The fewest later steps that the decoder has seen when it decides a bit. It is even.
    pub traceback: usize,
}

impl Convolutional {
    /// A code with nothing inverted or punctured, for hard decisions.
    pub fn new(generators: Vec<usize>) -> Self {
        let masks = vec![(1 << generators.len()) - 1];
        Self { generators, inverted: 0, masks, soft: None, traceback: 0 }.with_usual_traceback()
    }

    /// Sets a depth at which the decoder loses almost nothing. Survivors take longer to merge as the
    /// rate r nears 1, so the depth is 5 (K - 1) / (1 - r), rounded up to a multiple of 8.
    pub fn with_usual_traceback(self) -> Self {
        let (steps, sent) = (self.masks.len(), self.sent_bits());
        let depth = (5 * self.memory() * sent).div_ceil(sent - steps);
        Self { traceback: depth.next_multiple_of(8), ..self }
    }

    /// The coded bits of a step, before puncturing.
    pub fn outputs(&self) -> usize {
        self.generators.len()
    }

    /// K, the bits of the register.
    pub fn constraint_length(&self) -> usize {
        self.generators.iter().max().map_or(0, |longest| longest.ilog2() as usize + 1)
    }

    /// K - 1, the bits of a state. That many zeros end a frame.
    pub fn memory(&self) -> usize {
        self.constraint_length() - 1
    }

    /// The zeros that follow a message.
    pub fn tail(&self, is_framed: bool) -> usize {
        if is_framed { self.memory() } else { 0 }
    }

    pub fn states(&self) -> usize {
        1 << self.memory()
    }

    /// The coded bits that one message bit takes part in.
    pub fn taps(&self) -> usize {
        self.generators.iter().map(|generator| generator.count_ones() as usize).sum()
    }

    /// The coded bits for a register's contents, with the first generator lowest and nothing inverted.
    pub fn label(&self, register: usize) -> usize {
        let bit = |generator: &usize| (generator & register).count_ones() as usize % 2;
        self.generators.iter().rev().fold(0, |high, generator| high << 1 | bit(generator))
    }

    /// The bits that are sent in one period of the puncturing.
    pub fn sent_bits(&self) -> usize {
        self.masks.iter().map(|mask| mask.count_ones() as usize).sum()
    }

    /// The generators whose outputs are sent in a step, which is counted from the pattern's start.
    pub fn sent_in(&self, step: usize) -> impl Iterator<Item = usize> + use<> {
        let mask = self.masks[step % self.masks.len()];
        (0..self.outputs()).filter(move |at| mask >> at & 1 == 1)
    }

    /// The step and the generator of each bit that is sent in one period.
    pub fn places(&self) -> Vec<(usize, usize)> {
        let of_step = |step| self.sent_in(step).map(move |generator| (step, generator));
        (0..self.masks.len()).flat_map(of_step).collect()
    }

    pub fn is_punctured(&self) -> bool {
        self.sent_bits() < self.masks.len() * self.outputs()
    }

    /// The message bits for each bit that is sent.
    pub fn rate(&self) -> f64 {
        self.masks.len() as f64 / self.sent_bits() as f64
    }

    /// The rate as a fraction, such as "3/4".
    pub fn fraction(&self) -> String {
        let (steps, sent) = (self.masks.len(), self.sent_bits());
        let common = steps.gcd(&sent);
        format!("{}/{}", steps / common, sent / common)
    }

    /// The puncturing as `--pattern` takes it.
    pub fn pattern(&self) -> String {
        let digits = |mask| (0..self.outputs()).map(move |at| mask >> at & 1);
        self.masks.iter().flat_map(digits).join("")
    }

    /// The generators as `--poly` takes them.
    pub fn octal(&self) -> String {
        self.generators.iter().map(|generator| format!("{generator:o}")).join(",")
    }

    /// The generators whose outputs are inverted, counted from 1.
    pub fn inverted_numbers(&self) -> Vec<usize> {
        (1..=self.outputs()).filter(|number| self.inverted >> (number - 1) & 1 == 1).collect()
    }

    /// The bits of a received value at a decoder's input.
    pub fn value_bits(&self) -> usize {
        self.soft.unwrap_or(1)
    }

    /// The largest size of a value. The most negative number counts as its neighbour, so that neither
    /// bit is favoured.
    pub fn strongest(&self) -> usize {
        self.soft.map_or(1, |bits| (1 << (bits - 1)) - 1)
    }

    /// A number from a receiver, limited to the range that the decoder takes.
    pub fn clipped(&self, value: Value) -> Value {
        let most = self.strongest() as Value;
        value.clamp(-most, most)
    }

    /// Whether inverting the message inverts every coded bit. A decoder then passes on the polarity of
    /// its line.
    pub fn is_transparent(&self) -> bool {
        self.places().iter().all(|&(_, at)| self.generators[at].count_ones() % 2 == 1)
    }

    /// Groups the values of a stream or a frame into steps, with zeros for the punctured bits. The
    /// values of an unfinished last step are left out.
    pub fn steps(&self, values: &[Value]) -> Vec<Step> {
        let mut values = values.iter();
        let step = |number| {
            self.sent_in(number).try_fold(Step::default(), |mut step, at| {
                step[at] = *values.next()?;
                Some(step)
            })
        };
        (0..).map_while(step).collect()
    }

    /// The bits that are sent for a message. With `is_framed`, zeros then empty the register.
    pub fn encode(&self, message: &[bool], is_framed: bool) -> Vec<bool> {
        let (mut encoder, tail) = (Encoder::new(self), self.tail(is_framed));
        let bits = message.iter().copied().chain(std::iter::repeat_n(false, tail));
        bits.flat_map(|bit| encoder.send(bit)).collect()
    }

    /// The message in some steps. With `is_framed`, they end with the zeros that empty the register.
    pub fn decode(&self, steps: &[Step], is_framed: bool) -> Vec<bool> {
        let mut decoder = Viterbi::new(self);
        steps.iter().for_each(|step| decoder.step(step));
        if is_framed {
            decoder.end_frame()
        } else {
            decoder.end_stream()
        }
        decoder.take()
    }
}

impl fmt::Display for Convolutional {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (generators, length) = (self.octal().replace(',', ", "), self.constraint_length());
        write!(f, "convolutional ({generators}), K = {length}, rate {}", self.fraction())
    }
}

#[cfg(test)]
mod tests;
