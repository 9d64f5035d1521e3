//! Finds the errors of a BCH or Reed-Solomon word: by Berlekamp and Massey, Chien, and Forney.
//!
//! It starts from the difference between the check that was received and that of the received message.
//! That difference has the same syndromes as the whole word, and is much shorter.

use std::sync::Arc;

use wide::u16x8;

use super::chien::Chien;
use super::recent::Recent;
use crate::algebra::{Field, Poly, Symbol};
use crate::code::{BlockCode, Reach};

/// All that the tables depend on, besides the field.
#[derive(Clone, Copy, PartialEq)]
struct Shape {
    /// The logarithm of the element whose powers are the roots, and the power of the first root.
    base: usize,
    first: usize,
    syndromes: usize,
    /// The parity symbols, with any that are not sent.
    r: usize,
    is_binary: bool,
}

/// What each symbol of the parity adds to the syndromes.
enum Weights {
    /// For each eight syndromes and each bit: what the bit adds.
    Bits(Vec<u16x8>),
    /// For each symbol and each syndrome: the logarithm of the factor.
    Logs(Vec<u16>),
}

pub struct Corrector {
    field: Field,
    shape: Shape,
    weights: Weights,
    chien: Chien,
}

impl Corrector {
    /// `None` unless the code has a run of roots for all the errors within its reach.
    pub fn new(code: &BlockCode) -> Option<Arc<Self>> {
        thread_local!(static RECENT: Recent<(Poly, Shape), Corrector> = const { Recent::new() });
        let (Reach::Errors(t), Some(roots), None) = (code.reach, &code.roots, &code.places) else {
            return None;
        };
        let (field, is_binary) = (&roots.field, code.is_binary());
        let syndromes = if is_binary { 2 * t } else { code.r() };
        let (base, first) = (field.log(roots.power(1)), roots.first % field.order());
        let key = (field.poly.clone(), Shape { base, first, syndromes, r: code.r(), is_binary });
        let build = |key: &(Poly, Shape)| Self::build(field, key.1);
        (syndromes <= roots.count).then(|| RECENT.with(|recent| recent.get(key, build)))
    }

    fn build(field: &Field, shape: Shape) -> Self {
        let (Shape { base, first, syndromes, r, is_binary }, order) = (shape, field.order());
        let log = |at: usize, syndrome: usize| {
            (first + syndrome) % order * base % order * ((r - 1 - at) % order) % order
        };
        let weights = if is_binary {
            let vector = |(group, at): (usize, usize)| {
                u16x8::new(std::array::from_fn(|lane| field.exp(log(at, 8 * group + lane))))
            };
            Weights::Bits(
                itertools::iproduct!(0..syndromes.div_ceil(8), 0..r).map(vector).collect(),
            )
        } else {
            let all = itertools::iproduct!(0..r, 0..syndromes);
            Weights::Logs(all.map(|(at, syndrome)| log(at, syndrome) as u16).collect())
        };
        Self { field: field.clone(), shape, weights, chien: Chien::new(field, base, syndromes) }
    }

    fn syndromes(&self, difference: &[(usize, Symbol)]) -> Vec<Symbol> {
        let (field, count) = (&self.field, self.shape.syndromes);
        let mut sums = Vec::with_capacity(count.next_multiple_of(8));
        match &self.weights {
            Weights::Bits(all) => {
                for group in all.chunks(self.shape.r) {
                    let mut sum = u16x8::splat(0);
                    for &(at, _) in difference {
                        sum ^= group[at];
                    }
                    sums.extend_from_slice(&sum.to_array());
                }
                sums.truncate(count);
            }
            Weights::Logs(all) => {
                sums.resize(count, 0);
                for &(at, value) in difference {
                    let (logs, multiples) = (&all[at * count..][..count], field.multiples(value));
                    (0..count).for_each(|at| sums[at] ^= multiples[usize::from(logs[at])]);
                }
            }
        }
        sums
    }

    /// The logarithm of the element that stands for a place, which is a power of x.
    #[inline]
    fn log_of(&self, place: usize) -> usize {
        place * self.shape.base % self.field.order()
    }

    /// The locator of the errors and the erasures, lowest power first, if the syndromes can settle one.
    fn locator(&self, syndromes: &[Symbol], erased: &[usize]) -> Option<Vec<Symbol>> {
        let (field, count, known) = (&self.field, syndromes.len(), erased.len());
        let most = known + count.checked_sub(known)? / 2;
        let mut locator = vec![0; count + 1];
        locator[0] = 1;
        for (done, &place) in erased.iter().enumerate() {
            let multiples = field.multiples(field.exp(self.log_of(place)));
            (0..=done).rev().for_each(|at| locator[at + 1] ^= multiples[field.log(locator[at])]);
        }
        // The locator before its latest growth, as logarithms, with the step that followed it and the
        // logarithm of the discrepancy that it had.
        let logs = |poly: &[Symbol], all: &mut Vec<usize>| {
            all.clear();
            all.extend(poly.iter().map(|&coefficient| field.log(coefficient)));
        };
        let [mut older, mut newer, mut syndrome_logs] =
            [(); 3].map(|()| Vec::with_capacity(count + 1));
        logs(&locator[..=known], &mut older);
        logs(syndromes, &mut syndrome_logs);
        let (mut degree, mut since, mut scale) = (known, known, 0);
        // If a binary code's roots start at the first power, every second step changes nothing.
        let stride = if self.shape.is_binary && self.shape.first == 1 { 2 } else { 1 };
        for step in (known..count).step_by(stride) {
            let term = |at: usize| field.exp(field.log(locator[at]) + syndrome_logs[step - at]);
            let discrepancy =
                (1..degree.min(step) + 1).fold(syndromes[step], |sum, at| sum ^ term(at));
            if discrepancy == 0 {
                continue;
            }
            let (grows, log) = (2 * degree <= step + known, field.log(discrepancy));
            if grows {
                logs(&locator[..=degree], &mut newer);
                degree = Some(step + 1 + known - degree).filter(|&degree| degree <= most)?;
            }
            let multiples = field.multiples(field.exp(log + field.order() - scale));
            let shifted = &mut locator[step + 1 - since..][..older.len()];
            (0..older.len()).for_each(|at| shifted[at] ^= multiples[older[at]]);
            if grows {
                std::mem::swap(&mut older, &mut newer);
                (since, scale) = (step + 1, log);
            }
        }
        locator.truncate(degree + 1);
        Some(locator)
    }

    /// Candidates for the errors in a message, as powers of x with their values. The caller checks them.
    ///
    /// `difference` has the index and the value of each parity symbol that differs. `erased` has powers
    /// of x, and the word has `length` of those.
    pub fn errors(
        &self,
        difference: &[(usize, Symbol)],
        erased: &[usize],
        length: usize,
    ) -> Option<Vec<(usize, Symbol)>> {
        let (field, order) = (&self.field, self.field.order());
        let syndromes = self.syndromes(difference);
        let locator = self.locator(&syndromes, erased)?;
        let places = self.chien.places(&locator, length)?;
        let in_message = places.into_iter().filter(|&place| place >= self.shape.r);
        if self.shape.is_binary {
            return Some(in_message.map(|place| (place, 1)).collect());
        }
        // As logarithms: the evaluator, and the locator's derivative, which has only even powers.
        let evaluator = (0..locator.len() - 1).map(|power| {
            let term = |at: usize| field.mul(locator[at], syndromes[power - at]);
            field.log((0..power + 1).fold(0, |sum, at| sum ^ term(at)))
        });
        let evaluator: Vec<_> = evaluator.collect();
        let derivative: Vec<_> = locator.iter().skip(1).step_by(2).map(|&c| field.log(c)).collect();
        let value_at = |logs: &[usize], x: usize| {
            let (mut sum, mut power) = (0, 0);
            for &log in logs {
                sum ^= field.exp(log + power);
                power = if power + x >= order { power + x - order } else { power + x };
            }
            sum
        };
        let error = |place: usize| {
            let x = (order - self.log_of(place)) % order;
            let (above, below) = (value_at(&evaluator, x), value_at(&derivative, 2 * x % order));
            let scale = x * ((self.shape.first + order - 1) % order) % order;
            let factor = (scale + order - field.log(below) % order) % order;
            (above != 0).then(|| (place, field.multiples(above)[factor]))
        };
        Some(in_message.filter_map(error).collect())
    }
}
