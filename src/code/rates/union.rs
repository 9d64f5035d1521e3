//! The union bound on a Viterbi decoder's bit error rate.
//!
//! The bound adds up, over all wrong paths, the chance that the path looks better than the right one,
//! times its wrong message bits. It reaches rates that are too low to simulate.

use crate::code::Convolutional;
use crate::code::convolutional::Term;

/// The distances whose paths are added up.
const TERMS: usize = 10;
/// The sum counts as complete if its last two terms are at most this share of it.
const LAST_SHARE: f64 = 0.05;

pub struct UnionBound {
    spectrum: Vec<Term>,
    /// The message bits in a period of the puncturing, for which the spectrum counts the paths.
    period: usize,
}

/// The chances of each sum of two independent values, from the lowest up.
fn convolved(a: &[f64], b: &[f64]) -> Vec<f64> {
    let mut sums = vec![0.0; a.len() + b.len() - 1];
    for (shift, factor) in b.iter().enumerate() {
        sums[shift..].iter_mut().zip(a).for_each(|(sum, chance)| *sum += factor * chance);
    }
    sums
}

impl UnionBound {
    /// `None` if the traceback is shallower than usual, because the bound leaves out the errors that
    /// come from deciding too early.
    pub fn of(code: &Convolutional) -> Option<Self> {
        let is_deep = code.traceback >= code.clone().with_usual_traceback().traceback;
        is_deep.then(|| Self { spectrum: code.spectrum(TERMS), period: code.masks.len() })
    }

    /// `chances` has the chance of each value if a 0 is sent, with the value zero in the middle. The
    /// result is `None` in noise so strong that the paths at higher distances still matter.
    pub fn ber(&self, chances: &[f64]) -> Option<f64> {
        let (mut sums, mut distance) = (vec![1.0], 0);
        let term = |term: &Term| {
            for _ in std::mem::replace(&mut distance, term.distance)..term.distance {
                sums = convolved(&sums, chances);
            }
            // The wrong path wins if the values in which it differs have a negative sum, and in half
            // of the ties.
            let zero = sums.len() / 2;
            (sums[..zero].iter().sum::<f64>() + sums[zero] / 2.0) * term.bit_errors as f64
        };
        let terms: Vec<f64> = self.spectrum.iter().map(term).collect();
        let (all, last) = (terms.iter().sum::<f64>(), terms.iter().rev().take(2).sum::<f64>());
        (last <= LAST_SHARE * all).then_some(all / self.period as f64)
    }
}
