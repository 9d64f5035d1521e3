//! Finds the nearest codeword of a binary code by search.

use std::collections::HashMap;

use anyhow::{Result, bail};
use itertools::Itertools;

use crate::algebra::{Poly, choose_up_to};

/// The most candidates that one word may cost.
const BUDGET: f64 = 300_000.0;

pub struct Search {
    g: Poly,
    k: usize,
    t: usize,
    /// The lighter half of every error pattern, by syndrome; empty if the code has fewer
    /// codewords than that.
    halves: HashMap<Poly, Vec<usize>>,
}

impl Search {
    /// `algebraic` is the t that needs no search, for the advice on failure.
    pub fn new(g: &Poly, n: usize, t: usize, algebraic: usize) -> Result<Self> {
        let k = n - g.degree();
        let (codewords, patterns) = ((k as f64).exp2(), |t: usize| choose_up_to(n, t.div_ceil(2)));
        let mut halves = HashMap::new();
        if codewords.min(patterns(t)) > BUDGET && t > 2 {
            let most = (2..t).take_while(|&t| t == 2 || patterns(t) <= BUDGET).last().unwrap_or(2);
            bail!(
                "g(x) has no run of roots for {t} errors, and that is too many to find by search; give --t {}",
                most.max(algebraic)
            );
        } else if patterns(t) < codewords {
            let columns = g.residues(0).take(n).collect_vec();
            for pattern in (0..=t.div_ceil(2)).flat_map(|weight| (0..n).combinations(weight)) {
                let syndrome = pattern.iter().fold(Poly::zero(), |sum, &at| sum ^ &columns[at]);
                halves.insert(syndrome, pattern);
            }
        }
        Ok(Self { g: g.clone(), k, t, halves })
    }

    /// The error pattern of weight up to t that makes `word` a codeword.
    pub fn errors(&self, word: &Poly) -> Option<Poly> {
        if self.halves.is_empty() {
            let mut error = word.clone();
            for step in 1..=1usize << self.k {
                if error.weight() <= self.t {
                    return Some(error);
                }
                error.add_shifted(&self.g, step.trailing_zeros() as usize);
            }
            return None;
        }
        let syndrome = word % &self.g;
        let mut lighter = self.halves.iter().filter(|(_, half)| half.len() <= self.t / 2);
        lighter.find_map(|(part, half)| {
            let other = self.halves.get(&(part.clone() ^ &syndrome))?;
            Some(Poly::from_powers(half.iter().chain(other).copied()))
        })
    }
}
