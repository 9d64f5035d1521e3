//! The order in which a counter or a pointer goes through its states.

use crate::algebra::bits_for;
use crate::algebra::period::sparse_primitives;

/// A maximum-length shift register: it shifts left, and the XOR of the taps enters at bit 0.
#[derive(Clone)]
pub struct Lfsr {
    pub width: usize,
    pub taps: Vec<usize>,
}

impl Lfsr {
    /// The narrowest one with at least `states` states.
    pub fn with_states(states: usize) -> Self {
        let width = bits_for(states).max(2);
        let poly = sparse_primitives(width).next().expect("every width has a sparse primitive");
        Self { width, taps: poly.powers().skip(1).map(|power| power - 1).collect() }
    }

    pub fn period(&self) -> usize {
        (1 << self.width) - 1
    }

    /// The state that follows 1 by this many steps.
    pub fn after(&self, steps: usize) -> usize {
        (0..steps).fold(1, |state, _| self.next(state))
    }

    pub fn next(&self, state: usize) -> usize {
        state << 1 & self.period() | self.taps.iter().fold(0, |sum, tap| sum ^ state >> tap & 1)
    }
}
