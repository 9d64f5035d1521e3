//! Runs the trials of a simulation on all cores, and counts what goes wrong.

use std::ops::{Add, RangeInclusive};

use anyhow::Result;
use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use crate::algebra::Rng;
use crate::progress;

/// Each round is shared among this many generators, so the result does not depend on the cores.
pub const STREAMS: u64 = 16;
/// A simulated rate that rests on fewer errors than this may be off by a factor of two or more.
pub const FEWEST_ERRORS: u64 = 10;

/// When a simulation stops: after the round that reaches either count.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub errors: u64,
    pub words: u64,
    pub seed: u64,
}

/// What went wrong in some trials, each of which sends a word or a frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub words: u64,
    /// The words that were flagged or wrong, and those that were wrong with no flag.
    pub wrong: u64,
    pub undetected: u64,
    /// The wrong bits of the messages.
    pub bits: u64,
    /// The words in which a Viterbi decoder made an error, and the wrong bits that it gave.
    pub inner_wrong: u64,
    pub inner_bits: u64,
    /// The bursts that the channel had.
    pub bursts: u64,
}

impl Counts {
    /// One word, with this many wrong bits in its message.
    pub fn of_word(is_flagged: bool, bits: u64) -> Self {
        let (wrong, undetected) = (is_flagged || bits > 0, !is_flagged && bits > 0);
        Self {
            words: 1,
            wrong: wrong.into(),
            undetected: undetected.into(),
            bits,
            ..Self::default()
        }
    }

    /// A count's mean for each word.
    pub fn share(self, count: u64) -> f64 {
        count as f64 / self.words as f64
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            words: self.words + other.words,
            wrong: self.wrong + other.wrong,
            undetected: self.undetected + other.undetected,
            bits: self.bits + other.bits,
            inner_wrong: self.inner_wrong + other.inner_wrong,
            inner_bits: self.inner_bits + other.inner_bits,
            bursts: self.bursts + other.bursts,
        }
    }
}

/// What a simulated point rests on.
#[derive(Clone, Debug, Serialize)]
pub struct Simulated {
    pub words: u64,
    pub errors: u64,
    /// Wilson's interval of 95% for `fer`.
    pub fer_low: f64,
    pub fer_high: f64,
    /// Whether `fer`, `ber` and `gain` rest on fewer than [`FEWEST_ERRORS`].
    pub few_errors: bool,
    /// The same for `undetected`, and for `inner_ber`.
    pub few_undetected: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub few_inner_errors: Option<bool>,
}

impl Simulated {
    pub fn of(counts: Counts, has_bursts: bool, has_inner: bool) -> Self {
        const Z: f64 = 1.96;
        let (n, x) = (counts.words as f64, counts.wrong as f64);
        let spread = Z * (x * (n - x) / n + Z * Z / 4.0).sqrt();
        let end = |side: f64| ((x + Z * Z / 2.0 + side) / (n + Z * Z)).clamp(0.0, 1.0);
        // One long burst of the channel may spoil any number of words.
        let is_few = |count| count < FEWEST_ERRORS || has_bursts && counts.bursts < FEWEST_ERRORS;
        Self {
            words: counts.words,
            errors: counts.wrong,
            fer_low: if counts.wrong == 0 { 0.0 } else { end(-spread) },
            fer_high: end(spread),
            few_errors: is_few(counts.wrong),
            few_undetected: is_few(counts.undetected),
            few_inner_errors: has_inner.then(|| is_few(counts.inner_wrong)),
        }
    }
}

/// Runs the trials that `start` makes from a generator of noise. `rounds` has the words of the first
/// round and of the longest. Rounds double, to stop soon after the goal.
pub fn run<Trial: FnMut() -> Counts + Send>(
    effort: Effort,
    rounds: RangeInclusive<u64>,
    start: impl Fn(Rng) -> Result<Trial>,
) -> Result<Counts> {
    let mut seeds = Rng::with_seed(effort.seed);
    let stream = |_| start(Rng::with_seed(seeds.u64(..)));
    let mut streams: Vec<_> = (0..STREAMS).map(stream).try_collect()?;
    let mut counts = Counts::default();
    while counts.words < effort.words && counts.wrong < effort.errors {
        let doubled = counts.words.clamp(*rounds.start(), *rounds.end());
        let round = doubled.min(effort.words - counts.words);
        let share = |(index, trial): (usize, &mut Trial)| {
            let own = (round + index as u64) / STREAMS;
            (0..own).map(|_| trial()).fold(Counts::default(), Add::add)
        };
        let shares = streams.par_iter_mut().enumerate().map(share);
        counts = counts + shares.reduce(Counts::default, Add::add);
        progress::step(format!("{} errors in {} words", counts.wrong, counts.words));
    }
    Ok(counts)
}
