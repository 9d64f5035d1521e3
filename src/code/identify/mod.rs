//! Finds the code that made some samples, each of which is data and then its check bytes.
//!
//! The difference of two samples is a codeword whatever constants the code adds, so the generator
//! divides the greatest common divisor of all differences.

mod bch;
mod crc;
mod model;
mod reed_solomon;

use itertools::Itertools;

use crate::algebra::Poly;
pub use model::Model;

/// A model must explain this many bits more than it takes to write it down.
const LEAST_EVIDENCE: i64 = 7;
/// With this many, chance is ruled out.
pub const SURE_EVIDENCE: i64 = 20;
/// Up to this many samples, each is left out in turn.
const FEW: usize = 12;

/// A model, and the bits that it takes to single it out among all that are tried.
struct Guess {
    model: Model,
    cost: usize,
}

#[derive(Clone, Debug)]
pub struct Fit {
    pub model: Model,
    /// The indices of the samples that it does not reproduce.
    pub misses: Vec<usize>,
    /// The check bits that it explains, less its cost: random data would do as well one time in
    /// two to this power.
    pub evidence: i64,
}

/// The greatest common divisor, without factors of x. It is zero if its degree is below `least`.
fn common_divisor(polys: impl Iterator<Item = Poly>, least: usize) -> Poly {
    let mut divisor = Poly::zero();
    for poly in polys.filter(|poly| !poly.is_zero()) {
        let lowest = poly.powers().next().unwrap_or(0);
        divisor = poly.slice(lowest, poly.bit_len() - lowest).gcd(&divisor);
        if divisor.degree() < least {
            return Poly::zero();
        }
    }
    divisor
}

/// `choices` are the bits that name the code's field and roots.
fn block_guess(model: Model, choices: usize, samples: &[&[u8]]) -> Guess {
    const SIZES: usize = 10;
    // A block code's samples mostly have one length, and a CRC's do not.
    let unusual = if samples.iter().map(|sample| sample.len()).all_equal() { 0 } else { SIZES };
    let constant = match model.constant().as_deref() {
        None => 0,
        Some("erased") => 1,
        Some(_) => model.check_bits(),
    };
    Guess { model, cost: SIZES + choices + unusual + constant }
}

fn fits(subset: &[&[u8]], samples: &[Vec<u8>], most_misses: usize) -> Vec<Fit> {
    let guesses = [crc::guesses, bch::guesses, reed_solomon::guesses].map(|family| family(subset));
    let judge = |Guess { model, cost }| {
        let misses = samples.iter().positions(|sample| !model.explains(sample));
        let misses = misses.take(most_misses + 1).collect_vec();
        let good = (0..samples.len()).filter(|at| !misses.contains(at));
        // A sample of zeros is a codeword of every linear code.
        let telling =
            good.map(|at| &samples[at]).filter(|sample| sample.iter().any(|&byte| byte != 0));
        let excuse = misses.len() * (samples.len().ilog2() as usize + SURE_EVIDENCE as usize);
        let evidence =
            (telling.unique().count() * model.check_bits()) as i64 - (cost + excuse) as i64;
        (misses.len() <= most_misses && evidence >= LEAST_EVIDENCE).then_some(Fit {
            model,
            misses,
            evidence,
        })
    };
    guesses.into_iter().flatten().filter_map(judge).collect()
}

/// The models that fit, the best first. One sample in ten, or else one, may be damaged.
pub fn identify(samples: &[Vec<u8>]) -> Vec<Fit> {
    let distinct = samples.iter().map(Vec::as_slice).unique().collect_vec();
    let mut found = fits(&distinct, samples, 0);
    if found.iter().all(|fit| fit.evidence < SURE_EVIDENCE) && distinct.len() > 2 {
        let subsets = match distinct.len() {
            count @ ..=FEW => distinct.iter().copied().combinations(count - 1).collect_vec(),
            count => {
                distinct.chunks(count.div_ceil(2).min(FEW)).take(FEW).map(<[_]>::to_vec).collect()
            }
        };
        let most_misses = (samples.len() / 10).max(1);
        found.extend(subsets.iter().flat_map(|subset| fits(subset, samples, most_misses)));
    }
    found.sort_by_key(|fit| -fit.evidence);
    found.into_iter().unique_by(|fit| fit.model.flags()).collect()
}

#[cfg(test)]
mod tests;
