//! Weights of a binary code's words: the minimum distance and the whole distribution.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use rustc_hash::FxHashSet;

use crate::algebra::{Poly, choose};

/// Table operations that the search for a light codeword may spend while a core is generated.
const QUICK_SEARCH: f64 = 500_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Distance {
    pub value: usize,
    /// If not, `value` is a lower bound.
    pub exact: bool,
}

impl Distance {
    /// The minimum distance of the multiples of `g` below x^n, known to be `at_least` that.
    pub fn of(g: &Poly, n: usize, at_least: usize) -> Self {
        if let Some(weights) = Weights::of(g, n) {
            let value = weights.counts().skip(1).position(|count| !count.is_zero());
            return Self { value: value.map_or(n, |at| at + 1), exact: true };
        }
        let even = g.weight().is_multiple_of(2);
        for value in (at_least.max(2)..g.weight()).filter(|value| !even || value % 2 == 0) {
            match shortest_word(g, value, n, QUICK_SEARCH) {
                Shortest::Found(_) => return Self { value, exact: true },
                Shortest::Above(length) if length < n => return Self { value, exact: false },
                Shortest::Above(_) => {}
            }
        }
        Self { value: g.weight(), exact: true }
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.exact {
            true => write!(f, "{}", self.value),
            false => write!(f, "at least {} (a bound)", self.value),
        }
    }
}

/// The weights of all words of a code or of its dual, whichever has fewer.
pub struct Weights {
    n: usize,
    /// The dimension of the dual code, if that is the one that was enumerated.
    dual: Option<usize>,
    histogram: BTreeMap<usize, u64>,
}

impl Weights {
    /// `None` if both the code and its dual are too large to enumerate.
    pub fn of(g: &Poly, n: usize) -> Option<Self> {
        let (r, k) = (g.degree(), n - g.degree());
        let dimension = r.min(k);
        if dimension > if n <= 64 { 24 } else { 20 } {
            return None;
        }
        let columns: Vec<usize> = match k <= r {
            true => (0..n)
                .map(|at| (0..k.min(at + 1)).map(|i| usize::from(g.bit(at - i)) << i).sum())
                .collect(),
            false => g.residues(0).take(n).map(|residue| residue.to_u128() as usize).collect(),
        };
        Some(Self::enumerated(&columns, dimension, k > r))
    }

    /// Those of the code whose check matrix has these columns of `r` bits, where `r` is small.
    pub fn of_checks(columns: &[Poly], r: usize) -> Self {
        let columns: Vec<usize> = columns.iter().map(|column| column.to_u128() as usize).collect();
        Self::enumerated(&columns, r, true)
    }

    fn enumerated(columns: &[usize], dimension: usize, is_dual: bool) -> Self {
        let n = columns.len();
        let counts = if n <= 64 {
            by_gray_code(columns, dimension)
        } else {
            by_transform(columns, dimension)
        };
        let histogram = counts.into_iter().enumerate().filter(|&(_, count)| count > 0).collect();
        Self { n, dual: is_dual.then_some(dimension), histogram }
    }

    /// The number of codewords of weight 0, 1, 2 and so on to n. From the dual code this is the
    /// MacWilliams identity, with the Krawtchouk polynomials by their recurrence.
    pub fn counts(&self) -> impl Iterator<Item = BigUint> + '_ {
        let n = self.n as i64;
        let mut krawtchouk = vec![(BigInt::zero(), BigInt::from(1)); self.histogram.len()];
        (0..=n).map(move |weight| {
            let Some(dimension) = self.dual else {
                return self.histogram.get(&(weight as usize)).copied().unwrap_or(0).into();
            };
            let mut sum = BigInt::zero();
            for ((&at, &count), (before, now)) in self.histogram.iter().zip(&mut krawtchouk) {
                sum += &*now * count;
                let next =
                    (&*now * (n - 2 * at as i64) - &*before * (n - weight + 1)) / (weight + 1);
                *before = std::mem::replace(now, next);
            }
            sum.magnitude() >> dimension
        })
    }
}

/// Word counts by weight for the row space of a matrix of at most 64 columns.
fn by_gray_code(columns: &[usize], dimension: usize) -> Vec<u64> {
    let row =
        |i: usize| columns.iter().fold(0u64, |row, column| row << 1 | (column >> i & 1) as u64);
    let rows: Vec<u64> = (0..dimension).map(row).collect();
    let (mut counts, mut word) = (vec![0; columns.len() + 1], 0);
    counts[0] = 1;
    for step in 1..1usize << dimension {
        word ^= rows[step.trailing_zeros() as usize];
        counts[word.count_ones() as usize] += 1;
    }
    counts
}

/// The same for any length, by a Walsh-Hadamard transform of the columns' histogram.
fn by_transform(columns: &[usize], dimension: usize) -> Vec<u64> {
    let mut spectrum = vec![0i32; 1 << dimension];
    columns.iter().for_each(|&column| spectrum[column] += 1);
    for level in 0..dimension {
        for block in spectrum.chunks_mut(2 << level) {
            let (low, high) = block.split_at_mut(1 << level);
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
    let mut counts = vec![0; columns.len() + 1];
    spectrum.iter().for_each(|&sum| counts[(columns.len() as i32 - sum) as usize / 2] += 1);
    counts
}

/// The least length at which a light multiple of g appears.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortest {
    Found(usize),
    /// There is none up to this length.
    Above(usize),
}

/// Meets in the middle for a multiple of `g` with `weight` terms, or fewer by an even number,
/// up to the length `most` or until `budget` table operations are spent.
pub fn shortest_word(g: &Poly, weight: usize, most: usize, mut budget: f64) -> Shortest {
    if g.degree() > 128 {
        return Shortest::Above(g.degree());
    }
    // The word is 1 + x^top + two sets of powers in between: one from the table, one walked.
    let (stored, walked) = ((weight - 1) / 2, (weight - 2) / 2);
    let mut table: FxHashSet<u128> = (stored == 0).then_some(0).into_iter().collect();
    let mut between: Vec<u128> = Vec::new();
    for (top, residue) in (1..most).zip(g.residues(1).map(|residue| residue.to_u128())) {
        budget -= choose(between.len(), walked) + 4.0 * choose(between.len(), stored.max(1) - 1);
        if budget < 0.0 {
            return Shortest::Above(top.max(g.degree()));
        }
        if any_sum(&between, walked, residue ^ 1, &mut |sum| table.contains(&sum)) {
            return Shortest::Found(top + 1);
        }
        if stored > 0 {
            any_sum(&between, stored - 1, residue, &mut |sum| {
                table.insert(sum);
                false
            });
        }
        between.push(residue);
    }
    Shortest::Above(most)
}

/// Whether `test` holds for `start` plus some `count` of the values.
fn any_sum(
    values: &[u128],
    count: usize,
    start: u128,
    test: &mut impl FnMut(u128) -> bool,
) -> bool {
    match count {
        0 => test(start),
        _ => (count - 1..values.len())
            .any(|at| any_sum(&values[..at], count - 1, start ^ values[at], test)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn golay_weights_come_through_the_dual_code() {
        let weights = Weights::of(&Poly::from(0o6165), 23).unwrap();
        let counts: Vec<String> = weights.counts().map(|count| count.to_string()).collect();
        assert_eq!(
            counts.join(" "),
            "1 0 0 0 0 0 0 253 506 0 0 1288 1288 0 0 506 253 0 0 0 0 0 0 1"
        );
    }

    #[test]
    fn exact_distances() {
        for (g, n, value) in [
            (0o13, 7, 3),
            (0o23, 15, 3),
            (0o45, 31, 3),
            (0o103, 63, 3),
            (0o10767, 31, 4),
            (0x4377, 127, 5),
            (0o177772011, 112, 6),
        ] {
            assert_eq!(Distance::of(&Poly::from(g), n, 1), Distance { value, exact: true });
        }
    }

    #[test]
    fn ethernet_loses_distance_at_the_published_lengths() {
        let g = Poly::from(0x1_04c1_1db7);
        for (weight, message_bits) in [(3, 91607), (4, 2974), (5, 268), (6, 171), (7, 91)] {
            assert_eq!(shortest_word(&g, weight, 1 << 20, 1e7), Shortest::Found(message_bits + 33));
        }
    }
}
