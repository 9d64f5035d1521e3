//! How much a guess explains.

use std::hash::{BuildHasher, Hash};

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Account, Family, Guess, Hints, Length};
use crate::algebra::ln_choose;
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
const PATIENCE: usize = 48;

#[derive(Clone, Debug)]
pub struct Fit {
    pub account: Account,
    /// The indices of the samples that it does not reproduce, and those of them that it repairs.
    pub misses: Vec<usize>,
    pub repaired: Vec<usize>,
    /// Random data would do as well one time in two to this power.
    pub evidence: i64,
    pub(super) is_enough: bool,
}

impl Fit {
    pub fn is_sure(&self) -> bool {
        self.evidence >= SURE
    }

    /// Whether the search may stop. A few check bits may be only a part of a longer check.
    pub(super) fn is_convincing(&self) -> bool {
        self.is_sure() && self.account.seal().is_none_or(|seal| seal.check_bits() >= 8)
    }
}

/// What a code makes of one word of a sample.
pub enum Verdict {
    Bad,
    /// It is all zeros or erased, which says nothing of the code.
    Blank,
    Good {
        message: u64,
        symbols: usize,
        changes: usize,
    },
}

impl Verdict {
    /// `symbols` is the length of the word.
    pub fn of<T: Hash + Default + PartialEq>(
        message: &[T],
        symbols: usize,
        changes: usize,
    ) -> Self {
        // Any word of few ones is near the zero word of every linear code.
        match changes > 0 && message.iter().all(|symbol| *symbol == T::default()) {
            true => Self::Blank,
            false => Self::Good { message: FxBuildHasher.hash_one(message), symbols, changes },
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
    /// Whether a CRC may fail on most words.
    pub is_lenient: bool,
}

impl Court<'_> {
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

    /// Weighs the verdicts, each with the index of its sample.
    pub fn weigh(
        self,
        guess: &Guess,
        verdicts: impl Iterator<Item = (usize, Verdict)>,
        account: impl FnOnce(&[usize]) -> Account,
    ) -> Option<Fit> {
        let (bits, spare) = (guess.seal.check_bits() as f64, (self.words / 10).max(1));
        let most_bad = match guess.seal {
            Seal::Crc(_) if !self.is_lenient => {
                if self.words > 2 {
                    spare
                } else {
                    0
                }
            }
            _ => self.words,
        };
        let (mut seen, mut bad, mut touched) = (FxHashSet::default(), Vec::new(), Vec::new());
        let (mut clean, mut decoded) = (0.0, 0.0);
        for (sample, verdict) in verdicts {
            match verdict {
                Verdict::Blank => {}
                Verdict::Bad => bad.push(sample),
                Verdict::Good { message, symbols, changes } => {
                    touched.extend((changes > 0).then_some(sample));
                    if seen.insert(message) {
                        clean += if changes == 0 { bits } else { 0.0 };
                        decoded += bits - naming(&guess.seal, symbols, changes);
                    }
                }
            }
            if bad.len() > most_bad || bad.len() >= PATIENCE && seen.is_empty() {
                return None;
            }
        }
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
            Fit { account, misses, repaired: repaired.collect(), evidence, is_enough }
        })
    }
}
