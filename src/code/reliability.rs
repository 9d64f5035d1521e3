//! How a code behaves past its reach, and on a noisy channel.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::distance::{Shortest, Weights, shortest_word};
use super::{BlockCode, Reach};
use crate::algebra::period::Period;
use crate::algebra::{Poly, choose, ln_choose};

/// The longest code whose whole weight distribution is worked out.
const DISTRIBUTION_LENGTH: usize = 256;

/// The share of patterns of t + 1 errors that the decoder takes for a correctable word.
pub struct Miscorrection {
    pub share: f64,
    /// If not, it is an estimate that takes the weights to be binomial.
    pub exact: bool,
}

impl BlockCode {
    /// The weights of a binary code without the bit of `extend`, where they can be counted.
    pub(super) fn weights(&self) -> Option<Weights> {
        match self.places {
            Some(_) => Some(Weights::of_checks(&self.check_columns(), self.r())),
            None => Weights::of(self.poly.as_ref()?, self.n),
        }
    }

    /// For a SECDED code, the share of triple errors that look like one error. Each is part of a
    /// codeword of weight 4.
    pub fn misreported_triples(&self) -> Option<f64> {
        let weights = self.is_secded().then(|| self.weights())??;
        let fours: BigUint = weights.counts().take(5).skip(3).sum();
        Some(4.0 * fours.to_f64()? / choose(self.length(), 3))
    }

    /// The number of codewords of each weight from 0 up, where that can be computed.
    pub fn weight_distribution(&self) -> Option<Vec<BigUint>> {
        if self.n > DISTRIBUTION_LENGTH {
            return None;
        }
        if !self.is_binary() {
            return Some(self.separable_weights());
        }
        let mut counts = vec![BigUint::ZERO; self.length() + 1];
        for (weight, count) in self.weights()?.counts().enumerate() {
            counts[weight + (weight & usize::from(self.extend))] += count;
        }
        Some(counts)
    }

    /// A Reed-Solomon code's weights follow from n, k and the field size, by inclusion-exclusion.
    fn separable_weights(&self) -> Vec<BigUint> {
        let pascal = |n: usize| {
            let next = move |ways: &mut BigUint, k: usize| {
                let following = &*ways * (n - k) / (k + 1);
                Some(std::mem::replace(ways, following))
            };
            (0..=n).scan(BigUint::from(1u8), next)
        };
        let r = self.length() - self.k;
        let count = |(weight, supports): (usize, BigUint)| {
            let mut sums = [BigUint::from(u8::from(weight == 0)), BigUint::ZERO];
            for (j, ways) in pascal(weight).take(weight.saturating_sub(r)).enumerate() {
                sums[j % 2] += (&ways << (self.m() * (weight - r - j))) - &ways;
            }
            supports * (&sums[0] - &sums[1])
        };
        pascal(self.length()).enumerate().map(count).collect()
    }

    /// `None` for a burst decoder. A pattern of t + 1 errors is miscorrected exactly when it is
    /// part of a codeword of weight 2t + 1.
    pub fn miscorrection(&self) -> Option<Miscorrection> {
        let Reach::Errors(t) = self.reach else { return None };
        let weight = 2 * t + 1;
        if self.sent_distance().value > weight {
            return Some(Miscorrection { share: 0.0, exact: true });
        }
        let n = if self.is_binary() { self.n } else { self.length() };
        let ln_values = (self.alphabet.order() as f64).ln();
        let counted = self.is_binary().then(|| self.weights()?.counts().nth(weight)?.to_f64());
        let (ln_codewords, exact) = match counted {
            None => (ln_choose(n, weight) + ln_values, true),
            Some(Some(count)) => (count.ln(), true),
            Some(None) => (ln_choose(n, weight) - self.r() as f64 * 2f64.ln(), false),
        };
        let ln_patterns = ln_choose(n, t + 1) + (t + 1) as f64 * ln_values;
        Some(Miscorrection {
            share: (ln_codewords + ln_choose(weight, t) - ln_patterns).exp().min(1.0),
            exact,
        })
    }

    /// The chance that a block is out of reach when each bit is wrong with the chance `p`.
    pub fn block_error_rate(&self, p: f64) -> f64 {
        let (n, wrong) = (self.length(), -(self.m() as f64 * (-p).ln_1p()).exp_m1());
        let ln_right = (-wrong).ln_1p();
        match self.reach {
            Reach::Errors(t) => {
                let term = |e: usize| {
                    (ln_choose(n, e) + e as f64 * wrong.ln() + (n - e) as f64 * ln_right).exp()
                };
                let within: f64 = (0..=t).map(term).sum();
                if within < 0.99 { 1.0 - within } else { (t + 1..=n.min(t + 60)).map(term).sum() }
            }
            Reach::Burst(longest) => {
                let span = |length: usize| {
                    let starts = if self.cyclic { n } else { n + 1 - length };
                    starts as f64
                        * p.powi(length.min(2) as i32)
                        * ((n - length) as f64 * ln_right).exp()
                };
                -(n as f64 * ln_right).exp_m1() - (1..=longest).map(span).sum::<f64>()
            }
        }
    }
}

/// A CRC keeps a Hamming distance up to a message length.
#[derive(Debug, PartialEq)]
pub struct DistanceLimit {
    pub distance: usize,
    pub message_bits: BigUint,
    /// If not, the search stopped there, and the distance may hold for longer messages.
    pub exact: bool,
}

/// For each distance from 3 up, the longest message that keeps it.
pub fn distance_by_length(g: &Poly) -> Vec<DistanceLimit> {
    const MOST_DISTANCE: usize = 16;
    const BUDGET: f64 = 5e6;
    let (mut length, mut exact) = match Period::of(g) {
        Period::Exact(period) => (period, true),
        Period::Long => (BigUint::from(super::limits::LENGTH), false),
    };
    let mut limits = Vec::new();
    for distance in 3..=MOST_DISTANCE.min(g.weight()) {
        let weight = distance - 1;
        if weight > 2 && (weight % 2 == 0 || g.weight() % 2 == 1) {
            let most = length.to_usize().unwrap_or(usize::MAX);
            match shortest_word(g, weight, most, if weight == 4 { BUDGET } else { BUDGET / 4.0 }) {
                Shortest::Found(at) => (length, exact) = ((at - 1).into(), true),
                Shortest::Above(at) if at < most => (length, exact) = (at.into(), false),
                Shortest::Above(_) => {}
            }
        }
        if length <= g.degree().into() {
            break;
        }
        limits.push(DistanceLimit { distance, message_bits: &length - g.degree(), exact });
    }
    limits
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::{Field, unpack};
    use crate::code::golden::Decoder;
    use crate::code::{families, hsiao, reed_solomon};

    #[test]
    fn shares_of_miscorrection() {
        let rs = reed_solomon::build(&Field::standard(3), 7, 5, 0, 1).unwrap();
        assert!((rs.miscorrection().unwrap().share - 735.0 / 1029.0).abs() < 1e-9);
        assert!((families::golay(None).unwrap().miscorrection().unwrap().share - 1.0).abs() < 1e-9);
        let weights = rs.weight_distribution().unwrap();
        assert_eq!(
            (&weights[3], weights.iter().sum()),
            (&245u32.into(), BigUint::from(8u32.pow(5)))
        );
    }

    #[test]
    fn the_share_of_misreported_triples_is_what_decoding_each_one_gives() {
        let hamming = families::hamming(&Field::standard(5), Some(21)).unwrap();
        for code in [BlockCode { extend: true, ..hamming }, hsiao::build(16).unwrap()] {
            let decoder = Decoder::new(&code).unwrap();
            let triples = (0..22).combinations(3).map(|at| unpack(&Poly::from_powers(at), 22, 1));
            let passed = triples.filter(|word| decoder.decode(word, &[]).is_some()).count();
            assert!((code.misreported_triples().unwrap() - passed as f64 / 1540.0).abs() < 1e-12);
        }
    }

    #[test]
    fn hamming_block_error_rate() {
        let code = families::hamming(&Field::standard(3), None).unwrap();
        let expected = 1.0 - 0.99f64.powi(7) - 7.0 * 0.01 * 0.99f64.powi(6);
        assert!((code.block_error_rate(0.01) - expected).abs() < 1e-12);
    }

    #[test]
    fn ccitt_keeps_distance_four_up_to_its_period() {
        let last = distance_by_length(&Poly::from(0x11021)).pop().unwrap();
        assert_eq!(last, DistanceLimit { distance: 4, message_bits: 32751u32.into(), exact: true });
    }
}
