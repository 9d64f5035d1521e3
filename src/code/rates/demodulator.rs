//! BPSK in Gaussian noise, rounded to values of some bits.
//!
//! A sample with no noise is half of full scale. With 3 bits at the rate 1/2 and 2 dB, one step is then
//! 0.63 times the noise's deviation, which is about the step that loses least.

use super::channel::tail;
use crate::algebra::Rng;

/// A chance in units of 2^-64, for comparing with a random number.
pub fn threshold(chance: f64) -> u64 {
    (chance * 64f64.exp2()) as u64
}

pub struct Demodulator {
    top: i16,
    sigma: f64,
    /// For a 0 and for a 1: the [`threshold`] of each value or any below it.
    bounds: [Vec<u64>; 2],
}

impl Demodulator {
    /// `sigma` is the noise's deviation for an amplitude of 1.
    pub fn new(bits: usize, sigma: f64) -> Self {
        let own = Self { top: 1 << (bits - 1), sigma, bounds: Default::default() };
        let values = || -own.top..own.top - 1;
        let bounds = [1.0, -1.0]
            .map(|sent| values().map(|value| threshold(own.up_to(sent, value))).collect());
        Self { bounds, ..own }
    }

    /// The chance of this value or any below it, if the amplitude `sent` is sent.
    fn up_to(&self, sent: f64, value: i16) -> f64 {
        tail((sent - (f64::from(value) + 0.5) * 2.0 / f64::from(self.top)) / self.sigma)
    }

    /// The chance of each value if a 0 is sent, from the lowest up. The most negative value counts as
    /// its neighbour, as it does in a Viterbi decoder.
    pub fn chances(&self) -> Vec<f64> {
        let edges = (1 - self.top..self.top - 1).map(|value| self.up_to(1.0, value));
        let edges: Vec<f64> = [0.0].into_iter().chain(edges).chain([1.0]).collect();
        edges.windows(2).map(|pair| pair[1] - pair[0]).collect()
    }

    pub fn receive(&self, bit: bool, rng: &mut Rng) -> i16 {
        let draw = rng.u64(..);
        self.bounds[usize::from(bit)].partition_point(|&bound| bound <= draw) as i16 - self.top
    }
}
