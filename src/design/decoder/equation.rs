//! The key equation that an algebraic engine solves. With b the base of the roots, the symbol that
//! is sent i-th has the locator b^-i, so the search starts from the solver's own coefficients at
//! any length. In a wide beat, i counts from its middle symbol.

use std::ops::Range;

use itertools::Itertools;

use super::Task;
use super::interfaces::Solution;
use crate::algebra::{Matrix, bits_for};
use crate::code::roots::Roots;
use crate::code::{BlockCode, limits};
use crate::design::block::checks::Checks;
use crate::design::hdl::Pin;

/// The part of the equation that one mode uses.
#[derive(Clone, Copy)]
pub struct Strength {
    pub mode: usize,
    /// Its syndromes, and how many of the engine's lie below them.
    pub syndromes: usize,
    pub skipped: usize,
    /// The locator's highest degree.
    pub degree: usize,
}

/// The polynomial from which the errors' values are found.
#[derive(Clone, Copy, PartialEq)]
pub enum Evaluator {
    /// Omega: the part of lambda times the syndromes that lies below the last of them.
    Low,
    /// The part above, which Berlekamp-Massey leaves in its row.
    High,
    /// The auxiliary polynomial of Berlekamp-Massey, for the formula of Horiguchi and Koetter.
    Auxiliary,
}

#[derive(Clone)]
pub struct Equation<'a> {
    pub roots: &'a Roots,
    /// Whether the code is binary with the roots b^1 .. b^2t, so that only odd syndromes count.
    pub odd_syndromes_only: bool,
    /// The power of b at the first syndrome, and the syndromes of all modes together.
    pub first: usize,
    pub syndromes: usize,
    /// The highest degree of lambda, the locator, in any mode.
    pub degree: usize,
    /// Coefficients of omega, the evaluator; none for a binary code.
    pub omega: usize,
    pub evaluator: Evaluator,
    pub strengths: Vec<Strength>,
}

/// The run of roots that reaches a code's t, if it has one.
///
/// That of an extended Reed-Solomon code starts at the next root. An error in the added symbol then
/// changes only the first syndrome, as would one with the locator 0. So Berlekamp-Massey counts it,
/// and leaves lambda's top coefficient zero.
pub fn run_of_roots(code: &BlockCode) -> Option<&Roots> {
    let roots = code.extended_roots.as_ref().or(code.roots.as_ref());
    roots.filter(|roots| code.t() <= (roots.count / 2).min(limits::ERRORS))
}

impl<'a> Equation<'a> {
    /// A closed form uses only the 2 t syndromes that it needs.
    pub fn new(task: Task<'a>, closed: bool) -> Option<Self> {
        let is_narrow_sense = task.code.is_binary() && run_of_roots(task.code)?.first == 1;
        Self::with(task, closed, is_narrow_sense)
    }

    /// The equation for Berlekamp-Massey with a binary code's even syndromes summed too.
    pub fn with_all_syndromes(task: Task<'a>) -> Option<Self> {
        Self::with(task, false, false)
    }

    fn with(task: Task<'a>, closed: bool, odd_syndromes_only: bool) -> Option<Self> {
        let (roots, binary) = (run_of_roots(task.code)?, task.code.is_binary());
        let first = task.codes().filter_map(|(_, code)| Some(run_of_roots(code)?.first)).min()?;
        let strength = |(mode, code): (usize, &BlockCode)| {
            let syndromes = match binary || closed {
                _ if odd_syndromes_only => code.t(),
                true => 2 * code.t(),
                false => run_of_roots(code)?.count,
            };
            let skipped = run_of_roots(code)?.first - first;
            Some(Strength { mode, syndromes, skipped, degree: code.most_changes() })
        };
        let strengths: Vec<_> = task.codes().map(strength).collect::<Option<_>>()?;
        let syndromes = strengths.iter().map(|one| one.skipped + one.syndromes).max()?;
        let degree = strengths.iter().map(|one| one.degree).max()?;
        let omega = if binary { 0 } else { degree };
        let evaluator = if closed { Evaluator::Low } else { Evaluator::High };
        Some(Self {
            roots,
            odd_syndromes_only,
            first,
            syndromes,
            degree,
            omega,
            evaluator,
            strengths,
        })
    }

    pub fn has_auxiliary(&self) -> bool {
        self.evaluator == Evaluator::Auxiliary
    }

    /// For each mode, the power of x that the evaluator's lowest coefficient is multiplied by.
    pub fn offsets(&self) -> Vec<(usize, i64)> {
        let offset = |one: &Strength| match self.evaluator {
            Evaluator::Low => self.first,
            Evaluator::High => self.first + one.skipped + one.syndromes,
            Evaluator::Auxiliary => 1,
        };
        self.strengths.iter().map(|one| (one.mode, offset(one) as i64)).collect()
    }

    /// The i of each symbol in the first beat. Small powers are sparse, so it is best if they lie on
    /// both sides of 0. Erasures and the closed forms count from the first symbol.
    pub fn places(&self, task: Task) -> Range<i64> {
        let lanes = task.framing.lanes as i64;
        let is_centred = self.evaluator != Evaluator::Low && !task.code.erasures;
        let first = if is_centred { -((lanes - 1) / 2) } else { 0 };
        first..first + lanes
    }

    /// Whether the search runs one symbol behind the scan, which saves scaling the syndromes.
    ///
    /// In a full-length cyclic code, unscaled syndromes give the last symbol i = 0 and the first
    /// i = 1. The search then visits the last symbol first. That will do if the symbol is parity that
    /// is not given out, since its error need only be counted.
    pub fn lags(&self, task: Task) -> bool {
        let Task { code, layout, hardware, .. } = task;
        let is_plain = !layout.framed && task.framing.lanes == 1;
        let needs_values =
            code.erasures || hardware.decoder.keep_parity || hardware.decoder.count_bits;
        let needs_all = needs_values || code.extend || self.leftover(code).is_some();
        is_plain && !needs_all && self.divides() && self.roots.power(code.n as i64) == 1
    }

    /// Whether an error's value is a quotient. For one error the closed form gives it as it is.
    pub fn divides(&self) -> bool {
        self.omega > usize::from(self.evaluator == Evaluator::Low)
    }

    /// Bits in an element of the roots' field.
    pub fn m(&self) -> usize {
        self.roots.field.m
    }

    /// The map that multiplies an element by this power of b.
    pub fn times(&self, power: i64) -> Matrix {
        let (field, factor) = (&self.roots.field, self.roots.power(power));
        field.linear(|element| field.mul(element, factor))
    }

    /// The map from one element to its products with these powers of b, the first lowest.
    pub fn multiples(&self, powers: impl Iterator<Item = i64>) -> Matrix {
        Matrix { inputs: self.m(), rows: powers.flat_map(|power| self.times(power).rows).collect() }
    }

    /// The map that multiplies each of several elements by its own power of b, the first lowest.
    pub fn scaling(&self, powers: impl IntoIterator<Item = i64>) -> Matrix {
        Matrix::side_by_side(powers.into_iter().map(|power| self.times(power)))
    }

    /// The most syndromes that one mode has.
    pub fn iterations(&self) -> usize {
        self.strengths.iter().map(|one| one.syndromes).max().unwrap_or(0)
    }

    /// The difference between the powers of two syndromes in a row.
    pub fn stride(&self) -> usize {
        1 + usize::from(self.odd_syndromes_only)
    }

    /// A closed form never says that there are too many errors; the count of roots shows it.
    pub fn solution(&self) -> Solution {
        let (elements, auxiliary) = (|count| Pin::bus(count * self.m()), self.has_auxiliary());
        Solution {
            lambda: elements(self.degree + 1),
            omega: elements(self.omega).only_if(!auxiliary),
            auxiliary: elements(self.omega).only_if(auxiliary),
            gamma: elements(1).only_if(auxiliary),
            ratio: elements(1).only_if(auxiliary),
            degree: Pin::bus(bits_for(self.degree)),
            too_many: Pin::flag().only_if(self.evaluator != Evaluator::Low),
            ..Solution::default()
        }
    }

    /// The syndromes. At a fixed length each symbol is scaled as it enters, so that the first has
    /// the locator 1. Otherwise the scale is summed beside the syndromes, for the scaler to apply.
    pub fn checks(&self, task: Task) -> Checks<'a> {
        let powers = (self.first..).step_by(self.stride()).take(self.syndromes).collect();
        let (shift, scales) = match task.lengths_vary() {
            true => (task.framing.padding(task.code.n) as isize, vec![self.first, self.stride()]),
            false if self.lags(task) => (0, Vec::new()),
            false => (1 - task.code.n as isize, Vec::new()),
        };
        let shift = shift - self.places(task).start as isize;
        Checks::Values { roots: self.roots, powers, shift, scales }
    }

    /// The checks of the strongest mode that its syndromes leave out.
    pub fn leftover(&self, code: &BlockCode) -> Option<Checks<'a>> {
        let roots = self.roots;
        let checks = match &code.poly {
            Some(g) if roots.first == 1 => {
                let minimal =
                    (0..2 * code.t()).map(|index| roots.field.minimal_poly(roots.root(index)));
                let modulus = g.div_rem(&minimal.unique().collect_vec().iter().product()).0;
                Checks::Remainder { modulus, shift: 0 }
            }
            Some(g) => Checks::Remainder { modulus: g.clone(), shift: 0 },
            None => {
                let powers = (roots.first..).take(roots.count).skip(self.iterations()).collect();
                Checks::Values { roots, powers, shift: 0, scales: Vec::new() }
            }
        };
        (checks.bits() > 0).then_some(checks)
    }
}
