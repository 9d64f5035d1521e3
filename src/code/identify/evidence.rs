//! How much a guess explains.

use std::hash::{BuildHasher, Hash};

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::account::Account;
use super::crc;
use super::guess::Guess;
use super::hints::{Family, Hints, Length};
use super::variety::Checks;
use crate::algebra::{Poly, Symbol, ln_choose};
use crate::code::Reach;
use crate::code::layout::Seal;

/// The evidence that a fit needs: as data and then its check, and in any other layout. One sample
/// whose check's length is stated needs less, as nothing more can be had from it.
const PLAIN: i64 = 7;
const LAID_OUT: i64 = 12;
const STATED: i64 = 4;
/// With this much, chance is ruled out.
pub const SURE: i64 = 20;
/// A guess is given up if this many words at the start are all bad.
pub const PATIENCE: usize = 48;

#[derive(Clone, Debug)]
pub struct Fit {
    pub account: Account,
    /// The indices of the samples that it does not reproduce, and those of them that it repairs.
    pub misses: Vec<usize>,
    pub repaired: Vec<usize>,
    /// Random data would do as well one time in two to this power.
    pub evidence: i64,
    pub(super) is_enough: bool,
    /// Whether a constant of the code was taken from the samples, as it has no usual value.
    pub is_fitted: bool,
    /// The bits that name the code, with any such constant.
    pub(super) code_cost: usize,
}

/// The fit with the most evidence, among those that have enough.
pub fn best(fits: &[Fit]) -> Option<&Fit> {
    fits.iter().filter(|fit| fit.is_enough).max_by_key(|fit| fit.evidence)
}

impl Fit {
    /// The fit of a scrambling sequence, if chance is ruled out.
    pub(super) fn of_sequence(account: Account, evidence: i64) -> Option<Self> {
        let (misses, repaired, is_enough) = (Vec::new(), Vec::new(), true);
        let fit =
            Self { account, misses, repaired, evidence, is_enough, is_fitted: false, code_cost: 0 };
        fit.is_sure().then_some(fit)
    }

    pub fn is_sure(&self) -> bool {
        self.evidence >= SURE
    }

    /// Whether the search may stop. A few check bits may be only a part of a longer check.
    pub(super) fn is_convincing(&self) -> bool {
        self.is_enough
            && self.is_sure()
            && self.account.seal().is_none_or(|seal| seal.check_bits() >= 8)
    }

    /// Whether it surely explains some samples, but by a constant that other samples do not have.
    pub fn is_partial(&self) -> bool {
        self.is_sure() && self.is_fitted && !self.misses.is_empty()
    }

    pub(super) fn check_bits(&self) -> usize {
        self.account.seal().map_or(0, Seal::check_bits)
    }

    /// The indices of the samples that it neither reproduces nor repairs.
    pub(super) fn failures(&self) -> Vec<usize> {
        self.misses.iter().copied().filter(|at| self.repaired.binary_search(at).is_err()).collect()
    }

    /// Whether constants that were taken from the samples suit only some of them. An unknown scrambler
    /// or header acts as a constant on frames of one length, and the frames that then fail are not
    /// damaged. `lengths` has the length of each sample.
    fn is_tailored(&self, constants: usize, lengths: &[usize]) -> bool {
        let (failures, count) = (self.failures(), lengths.len());
        let good = (0..count).filter(|at| failures.binary_search(at).is_err());
        let confirmed = good.map(|at| lengths[at]).unique().collect_vec();
        let strays = failures.iter().filter(|&&at| !confirmed.contains(&lengths[at]));
        let is_unconfirmed = confirmed.len() <= constants && strays.count() > count / 10;
        constants > 0 && (is_unconfirmed || failures.len() > count / 4)
    }

    /// Its code with each usual constant, in place of any that was taken from the samples.
    pub(super) fn with_usual_constants(&self) -> Vec<Guess> {
        let swapped = self.account.layout().is_some_and(|layout| layout.swap_check);
        match self.account.seal() {
            Some(Seal::Crc(own)) => crc::usual_variants(own)
                .map(|(crc, cost)| Guess { swapped, ..Guess::new(Seal::Crc(crc), cost) })
                .collect(),
            Some(Seal::Block(coded)) => {
                let (mut plain, mut erased) = (*coded.clone(), *coded.clone());
                plain.code.parity_xor = Poly::zero();
                erased.code.admit_all_ones();
                let cost = self.code_cost - if self.is_fitted { self.check_bits() } else { 0 };
                vec![Guess::new(plain, cost), Guess::new(erased, cost + 1)]
            }
            None => Vec::new(),
        }
    }
}

/// What a code makes of one word of a sample.
pub enum Verdict {
    Bad,
    /// It is all zeros or erased, which says nothing of the code.
    Blank,
    Good {
        message: u64,
        /// The check as it was received, in units of [`Court::unit`] bits.
        check: Vec<Symbol>,
        symbols: usize,
        changes: usize,
    },
}

impl Verdict {
    /// `symbols` is the length of the word.
    pub fn of<T: Hash + Default + PartialEq>(
        message: &[T],
        check: Vec<Symbol>,
        symbols: usize,
        changes: usize,
    ) -> Self {
        // Any word of few ones is near the zero word of every linear code.
        match changes > 0 && message.iter().all(|symbol| *symbol == T::default()) {
            true => Self::Blank,
            false => {
                Self::Good { message: FxBuildHasher.hash_one(message), check, symbols, changes }
            }
        }
    }
}

/// The bits that name a pattern of this many errors.
fn naming(seal: &Seal, symbols: usize, errors: usize) -> f64 {
    let Seal::Block(coded) = seal else { return 0.0 };
    let pattern = match coded.code.reach {
        Reach::Burst(length) if errors > 0 => {
            (coded.depth * length) as f64 + (symbols as f64).log2()
        }
        _ => {
            let values = (coded.code.alphabet.order() as f64).log2();
            ln_choose(symbols, errors.min(symbols)) / 2f64.ln() + errors as f64 * values
        }
    };
    pattern + 2.0 * (errors as f64 + 1.0).log2() + 1.0
}

/// The rules of one trial.
#[derive(Clone, Copy)]
pub struct Court<'a> {
    pub hints: &'a Hints,
    /// The bits that name the layout among all that are tried.
    pub layout_cost: usize,
    /// The bits of evidence that the samples' form gives.
    pub credit: usize,
    /// The words in all samples together.
    pub words: usize,
    /// The bits in each unit of a check: a byte, or a symbol.
    pub unit: usize,
    /// Whether a CRC may fail on most words.
    pub is_lenient: bool,
}

impl<'a> Court<'a> {
    /// A strict one for checks of bytes, with no credit.
    pub fn new(hints: &'a Hints, layout_cost: usize, words: usize) -> Self {
        Self { hints, layout_cost, credit: 0, words, unit: 8, is_lenient: false }
    }

    /// Whether the guess suits the hints, and could have any evidence. `units` is its check's length.
    pub fn admits(self, guess: &Guess, units: usize) -> bool {
        let family = match &guess.seal {
            Seal::Crc(_) => Family::Crc,
            Seal::Block(coded) if coded.code.is_binary() => Family::Binary,
            Seal::Block(_) => Family::ReedSolomon,
        };
        let bits = guess.seal.check_bits();
        let lengths = [Length::Bits(bits), Length::Units(units)];
        self.hints.allow(family)
            && self.hints.check.is_none_or(|length| lengths.contains(&length))
            && self.words * bits + self.credit > guess.cost + self.layout_cost
    }

    /// Weighs the verdicts, each with the index of its sample. `lengths` are those of the samples.
    pub fn weigh(
        self,
        guess: &Guess,
        verdicts: impl Iterator<Item = (usize, Verdict)>,
        lengths: impl Iterator<Item = usize>,
        account: impl FnOnce(&[usize]) -> Account,
    ) -> Option<Fit> {
        let most_bad = match guess.seal {
            Seal::Block(_) => self.words,
            Seal::Crc(_) if self.is_lenient => self.words,
            Seal::Crc(_) if self.words > 2 => (self.words / 10).max(1),
            Seal::Crc(_) => 0,
        };
        let (mut seen, mut bad, mut touched) = (FxHashSet::default(), Vec::new(), Vec::new());
        let (mut clean, mut decoded, mut errors) = (Vec::new(), Vec::new(), 0.0);
        for (sample, verdict) in verdicts {
            match verdict {
                Verdict::Blank => {}
                Verdict::Bad => bad.push(sample),
                Verdict::Good { message, check, symbols, changes } => {
                    touched.extend((changes > 0).then_some(sample));
                    if seen.insert(message) {
                        clean.extend((changes == 0).then(|| check.clone()));
                        decoded.push(check);
                        errors += naming(&guess.seal, symbols, changes);
                    }
                }
            }
            if bad.len() > most_bad || bad.len() >= PATIENCE && seen.is_empty() {
                return None;
            }
        }
        let depth = if let Seal::Block(coded) = &guess.seal { coded.depth } else { 1 };
        let (width, bits) = (self.unit, guess.seal.check_bits());
        let telling = |rows| Checks { rows, width, bits, depth }.telling_bits();
        let (clean, decoded) = (telling(clean), telling(decoded) - errors);
        // Either a few words are damaged, at a high price each; or any number, and then the evidence
        // must be beyond doubt.
        let (cost, words) =
            ((guess.cost + self.layout_cost) as f64 - self.credit as f64, self.words as f64);
        let damaged = bad.len() + touched.len();
        let exact = clean - cost - damaged as f64 * (words.log2().floor() + SURE as f64);
        let choice =
            ln_choose(self.words, bad.len().min(self.words)) / 2f64.ln() + (words + 1.0).log2();
        let noisy = Some(decoded - cost - choice).filter(|&sum| damaged > 0 && sum >= SURE as f64);
        let evidence = exact.max(noisy.unwrap_or(exact)) as i64;
        let needed = match (self.words, self.hints.check, self.layout_cost) {
            (1, Some(_), _) => STATED,
            (.., 0) => PLAIN,
            _ => LAID_OUT,
        };
        (evidence > 0 && !seen.is_empty()).then(|| {
            let misses = bad.iter().chain(&touched).copied().sorted().dedup().collect_vec();
            let repaired = touched.into_iter().dedup().filter(|at| bad.binary_search(at).is_err());
            let (account, is_enough) = (account(&bad), evidence >= needed);
            let (is_fitted, code_cost) = (guess.constants > 0, guess.cost);
            let repaired = repaired.collect();
            let fit = Fit { account, misses, repaired, evidence, is_enough, is_fitted, code_cost };
            let is_tailored = fit.is_tailored(guess.constants, &lengths.collect_vec());
            Fit { is_enough: is_enough && !is_tailored, ..fit }
        })
    }
}
