//! The order in which a counter or a pointer goes through its states.

use crate::algebra::bits_for;
use crate::algebra::period::sparse_primitives;

/// How counters and pointers count, where their order does not matter.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Counters {
    /// Shift registers, which are smaller and faster
    Lfsr,
    /// Plain numbers, which can be read on a logic analyser
    Binary,
}

/// The states of one counter.
#[derive(Clone)]
pub struct Cycle {
    pub width: usize,
    /// An LFSR shifts left, and the XOR of these bits enters at bit 0. `None` counts in binary.
    pub taps: Option<Vec<usize>>,
}

impl Cycle {
    /// The narrowest one with at least `states` states.
    pub fn with_states(states: usize, counters: Counters) -> Self {
        if counters == Counters::Binary {
            return Self { width: bits_for(states - 1).max(1), taps: None };
        }
        let width = bits_for(states).max(2);
        let poly = sparse_primitives(width).next().expect("every width has a sparse primitive");
        Self { width, taps: Some(poly.powers().skip(1).map(|power| power - 1).collect()) }
    }

    pub fn is_binary(&self) -> bool {
        self.taps.is_none()
    }

    /// The values that fit its width.
    pub fn addresses(&self) -> usize {
        1 << self.width
    }

    /// Its lowest state. An LFSR never holds zero.
    pub fn first(&self) -> usize {
        usize::from(!self.is_binary())
    }

    pub fn period(&self) -> usize {
        self.addresses() - self.first()
    }

    /// Its states from `seed` on, round and round.
    pub fn states(&self, seed: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(seed), |&state| Some(self.next(state)))
    }

    /// The state that follows the first by this many steps.
    pub fn after(&self, steps: usize) -> usize {
        (0..steps).fold(self.first(), |state, _| self.next(state))
    }

    pub fn next(&self, state: usize) -> usize {
        let shifted =
            |taps: &Vec<usize>| taps.iter().fold(state << 1, |next, tap| next ^ state >> tap & 1);
        self.taps.as_ref().map_or(state + 1, shifted) % self.addresses()
    }
}
