//! BPSK in Gaussian noise, rounded to values of some bits.

use super::channel::tail;
use crate::algebra::Rng;
use crate::code::Convolutional;

/// A chance in units of 2^-64, for comparing with a random number.
pub fn threshold(chance: f64) -> u64 {
    (chance * 64f64.exp2()) as u64
}

/// The value of a sample with no noise that loses least for this code; `None` for hard decisions.
///
/// A larger amplitude resolves weak samples better, but clips more strong ones. The best one gives the
/// highest cutoff rate in the noise at which the code starts to work, which is where the channel's
/// cutoff rate equals the code's rate. With 3 bits, a step is then about 0.6 of the noise's deviation.
pub fn best_amplitude(code: &Convolutional) -> Option<f64> {
    /// The amplitudes that are tried are multiples of this share of full scale.
    const PARTS: u32 = 40;
    let (bits, sigma) = (code.soft?, (-0.5 / ((1.0 - code.rate()).exp2() - 1.0).ln()).sqrt());
    // Bhattacharyya's measure of how alike the values for a 0 and for a 1 are.
    let overlap = |&amplitude: &f64| -> f64 {
        let chances = Demodulator::new(bits, amplitude, sigma).chances();
        chances.iter().zip(chances.iter().rev()).map(|(zero, one)| (zero * one).sqrt()).sum()
    };
    let amplitudes = (1..=2 * PARTS).map(|parts| f64::from(parts << (bits - 1)) / f64::from(PARTS));
    let scored = amplitudes.map(|amplitude| (overlap(&amplitude), amplitude));
    scored.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

pub struct Demodulator {
    top: i16,
    amplitude: f64,
    sigma: f64,
    /// For a 0 and for a 1: the [`threshold`] of each value or any below it.
    bounds: [Vec<u64>; 2],
}

impl Demodulator {
    /// `amplitude` is the value for a 0 with no noise, and `sigma` the noise's deviation as a share of that.
    pub fn new(bits: usize, amplitude: f64, sigma: f64) -> Self {
        let own = Self { top: 1 << (bits - 1), amplitude, sigma, bounds: Default::default() };
        let values = || -own.top..own.top - 1;
        let bounds = [1.0, -1.0]
            .map(|sent| values().map(|value| threshold(own.up_to(sent, value))).collect());
        Self { bounds, ..own }
    }

    /// The chance of this value or any below it, if `sent` is sent, which is 1 or -1.
    fn up_to(&self, sent: f64, value: i16) -> f64 {
        tail((sent - (f64::from(value) + 0.5) / self.amplitude) / self.sigma)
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
