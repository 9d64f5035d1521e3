//! Sugiyama's decoder: the key equation by Euclid's algorithm. The hardware uses
//! Berlekamp-Massey or closed forms instead.

use crate::algebra::Symbol;
use crate::code::BlockCode;

fn trimmed(mut poly: Vec<Symbol>) -> Vec<Symbol> {
    poly.drain(..poly.iter().take_while(|&&c| c == 0).count());
    poly
}

/// The key equation and its solution. Polynomials have their highest power first.
pub struct KeyEquation {
    pub syndromes: Vec<Symbol>,
    pub locator: Vec<Symbol>,
    pub evaluator: Vec<Symbol>,
}

impl KeyEquation {
    /// `word` may be reduced modulo the generator. There is no solution for too many erasures.
    pub fn solve(code: &BlockCode, word: &[Symbol], erased: &[usize]) -> Option<Self> {
        let roots = code.roots.as_ref()?;
        let field = &roots.field;
        let checks = if code.is_binary() { 2 * code.t() } else { code.r() };
        if erased.len() > checks {
            return None;
        }
        let locator_of = |index: usize| roots.power((code.n - 1 - index) as i64);
        let points = (0..checks).rev().map(|j| roots.root(j)).collect::<Vec<_>>();
        let syndromes = field.evaluate_all(word, &points);
        let known =
            erased.iter().fold(vec![1], |poly, &at| field.convolve(&poly, &[locator_of(at), 1]));
        let modified = field.convolve(&syndromes, &known).split_off(erased.len());

        let mut modulus = vec![0; checks + 1];
        modulus[0] = 1;
        let (mut older, mut newer) = ((modulus, Vec::new()), (trimmed(modified), known));
        while 2 * newer.0.len() >= checks + erased.len() + 2 {
            let (quotient, remainder) = field.divide(&older.0, &newer.0);
            let mut next = field.convolve(&quotient, &newer.1);
            super::add(&mut next, &older.1);
            older = std::mem::replace(&mut newer, (trimmed(remainder), next));
        }
        Some(Self { syndromes, evaluator: newer.0, locator: newer.1 })
    }
}

/// A candidate error word, which the caller checks.
pub fn errors(code: &BlockCode, word: &[Symbol], erased: &[usize]) -> Option<Vec<Symbol>> {
    let (roots, remainder) = (code.roots.as_ref()?, code.divide(word).1);
    if remainder.iter().all(|&symbol| symbol == 0) {
        return Some(Vec::new());
    }
    let KeyEquation { locator, evaluator, .. } = KeyEquation::solve(code, &remainder, erased)?;
    let (field, step) = (&roots.field, roots.power(-1));
    let odd_terms =
        || locator.iter().enumerate().map(|(at, &c)| c * ((locator.len() - 1 - at) % 2) as Symbol);
    let error = |(position, value): (usize, Symbol)| {
        if value != 0 {
            return 0;
        }
        if code.is_binary() {
            return 1;
        }
        let x = field.pow(step, position as i64);
        let numerator = field
            .mul(field.evaluate(evaluator.iter().copied(), x), field.pow(x, roots.first as i64));
        field.mul(numerator, field.inv(field.evaluate(odd_terms(), x)))
    };
    let values = field.evaluate_powers(&locator, step, code.n);
    Some(values.into_iter().enumerate().rev().map(error).collect())
}
