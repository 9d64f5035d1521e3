//! The errors that a Viterbi decoder makes on an endless stream of random bits.

use std::collections::VecDeque;

use super::channel::Channel;
use super::demodulator::{Demodulator, threshold};
use crate::algebra::Rng;
use crate::code::Convolutional;
use crate::code::convolutional::{Step, Value, hard};
use crate::code::fast::{TrellisEncoder, Viterbi};

/// What happens to a coded bit between the encoder and the decoder.
pub enum Line {
    Soft(Demodulator),
    /// For each state of a [`Channel`]: the thresholds of a wrong bit, and of a burst at the next bit.
    /// `first` is the threshold of a burst at the first bit.
    Hard {
        wrong: [u64; 2],
        bursting: [u64; 2],
        first: u64,
    },
}

impl Line {
    pub fn hard(channel: Channel) -> Self {
        Self::Hard {
            wrong: channel.errors().map(threshold),
            bursting: channel.after(1).map(|next| threshold(next[1])),
            first: threshold(channel.states()[1]),
        }
    }
}

pub struct Errors<'a> {
    code: &'a Convolutional,
    is_differential: bool,
    line: &'a Line,
    rng: Rng,
    encoder: TrellisEncoder,
    viterbi: Viterbi,
    /// Whether the channel is in a burst; `None` before the first bit.
    is_bursting: Option<bool>,
    /// The bursts that the channel has started.
    pub bursts: u64,
    /// The encoder's input that is not yet decided.
    sent: VecDeque<bool>,
    /// Whether the latest decided bit was wrong.
    was_wrong: bool,
    /// The errors that have not been handed out.
    errors: Vec<bool>,
}

impl<'a> Errors<'a> {
    pub fn new(code: &'a Convolutional, is_differential: bool, line: &'a Line, rng: Rng) -> Self {
        let (is_bursting, bursts, sent, was_wrong, errors) = Default::default();
        Self {
            code,
            is_differential,
            line,
            rng,
            encoder: TrellisEncoder::new(code),
            viterbi: Viterbi::new(code),
            is_bursting,
            bursts,
            sent,
            was_wrong,
            errors,
        }
    }

    fn receive(&mut self, bit: bool) -> Value {
        match self.line {
            Line::Soft(demodulator) => {
                self.code.clipped(demodulator.receive(bit, &mut self.rng).into())
            }
            Line::Hard { wrong, bursting, first } => {
                let chance = self.is_bursting.map_or(*first, |was| bursting[usize::from(was)]);
                let is_bursting = chance > 0 && self.rng.u64(..) < chance;
                self.bursts += u64::from(is_bursting && self.is_bursting != Some(true));
                self.is_bursting = Some(is_bursting);
                hard(bit ^ (self.rng.u64(..) < wrong[usize::from(is_bursting)]))
            }
        }
    }

    /// Sends one bit. It must be random, because the decoder's rule for ties favours zeros.
    fn step(&mut self) -> Step {
        let bit = self.rng.bool();
        let ((coded, mask), mut step) = (self.encoder.step(bit), Step::default());
        for at in (0..self.code.outputs()).filter(|at| mask >> at & 1 == 1) {
            step[at] = self.receive(coded >> at & 1 == 1);
        }
        self.sent.push_back(bit);
        step
    }

    /// For each of the stream's next `count` bits, whether the receiver gives it wrong.
    pub fn take(&mut self, count: usize) -> Vec<bool> {
        while self.errors.len() < count {
            let wanted = (count - self.errors.len()).next_multiple_of(self.code.traceback);
            let steps: Vec<_> = (0..wanted).map(|_| self.step()).collect();
            self.viterbi.run(&steps);
            let decided = self.viterbi.take();
            for (&bit, sent) in decided.iter().zip(self.sent.drain(..decided.len())) {
                // A bit of NRZ-M is the change between two levels, so either level can spoil it.
                let was_wrong = std::mem::replace(&mut self.was_wrong, bit != sent);
                self.errors.push(self.was_wrong ^ (self.is_differential && was_wrong));
            }
        }
        self.errors.drain(..count).collect()
    }
}
