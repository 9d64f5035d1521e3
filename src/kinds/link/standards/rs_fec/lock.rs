//! The golden model of the way in which NAME_rx gains and loses its lock.

use super::model::{FIXED_SPAN, LENGTH, Receiver, starts_with_marker};
use crate::algebra::Symbol;
use crate::code::line::Delivery;

/// How late the circuit learns things, which decides the markers that it sees after a loss of lock.
#[derive(Clone, Copy)]
pub struct Timing {
    /// The bits in a beat of the search.
    pub width: usize,
    /// The bits of the line by which the search lags.
    pub delay: usize,
    /// The codewords that are passed over after the one that loses the lock.
    pub lag: usize,
}

/// Each place is an index into the line with `delay` zeros before it. So beat t of the search sees the
/// markers that start at the places after t × `width`, up to and including (t + 1) × `width`.
#[derive(Clone, Copy)]
enum State {
    Hunting {
        beat: usize,
    },
    Confirming {
        due: usize,
    },
    /// `number` counts the codewords since the latest marker.
    Locked {
        start: usize,
        number: usize,
    },
}

pub struct Synchronizer<'a> {
    receiver: Receiver<'a>,
    period: usize,
    timing: Timing,
    state: State,
    /// The line from the place `oldest` on.
    line: Vec<Symbol>,
    oldest: usize,
    pub locks: usize,
    pub lock_losses: usize,
}

impl<'a> Synchronizer<'a> {
    pub fn new(receiver: Receiver<'a>, period: usize, timing: Timing) -> Self {
        let (state, line) = (State::Hunting { beat: 0 }, vec![0; timing.delay]);
        Self { receiver, period, timing, state, line, oldest: 0, locks: 0, lock_losses: 0 }
    }

    /// The line from a place on, if at least `count` bits of it have arrived.
    fn from(&self, place: usize, count: usize) -> Option<&[Symbol]> {
        self.line.get(place - self.oldest..).filter(|rest| rest.len() >= count)
    }

    /// The state after one beat of the search, if the bits for that beat have arrived.
    fn search(&mut self, beat: usize, due: Option<usize>) -> Option<State> {
        let (width, first) = (self.timing.width, beat * self.timing.width + 1);
        let bits = self.from(first, width - 1 + FIXED_SPAN)?;
        Some(match (0..width).find(|&at| starts_with_marker(&bits[at..])).map(|at| first + at) {
            None => State::Hunting { beat: beat + 1 },
            Some(place) if Some(place) != due => {
                State::Confirming { due: place + self.period * LENGTH }
            }
            Some(place) => {
                self.locks += 1;
                State::Locked { start: place + LENGTH, number: 1 % self.period }
            }
        })
    }

    fn step(&mut self, passed: &mut Vec<(usize, Delivery)>) -> Option<State> {
        let Timing { width, delay, lag } = self.timing;
        match self.state {
            State::Hunting { beat } => self.search(beat, None),
            State::Confirming { due } => self.search((due - 1) / width, Some(due)),
            State::Locked { start, number } => {
                let word = self.from(start, LENGTH)?[..LENGTH].to_vec();
                let (frame, loses) = self.receiver.receive(&word, number == 0);
                passed.push((start - delay, frame));
                self.lock_losses += usize::from(loses);
                Some(match loses {
                    true => State::Hunting {
                        beat: (start - delay + (1 + lag) * LENGTH).div_ceil(width),
                    },
                    false => {
                        State::Locked { start: start + LENGTH, number: (number + 1) % self.period }
                    }
                })
            }
        }
    }

    /// Takes more of the line. Returns each codeword that is passed on, with its first bit's index.
    pub fn push(&mut self, bits: &[Symbol]) -> Vec<(usize, Delivery)> {
        self.line.extend(bits);
        let mut passed = Vec::new();
        while let Some(next) = self.step(&mut passed) {
            self.state = next;
        }
        let needed = match self.state {
            State::Hunting { beat } => beat * self.timing.width,
            State::Confirming { due: place } | State::Locked { start: place, .. } => {
                place - self.timing.width
            }
        };
        let used = needed.saturating_sub(self.oldest).min(self.line.len());
        self.line.drain(..used);
        self.oldest += used;
        passed
    }
}
