//! The search for a line's alignment, with the signs of the values packed into words.
//!
//! It keeps the rules of the golden model in `convolutional/search.rs`, which explains them.

use std::collections::VecDeque;

use crate::algebra::Poly;
use crate::code::convolutional::{Inner, MOST_GENERATORS, Sensitivity, Step, Value};

#[derive(Clone, Copy)]
struct Alignment {
    turns: usize,
    /// The place in the period of each value that ends a period.
    end: usize,
}

/// Scores every alignment by its parity check.
struct Scores {
    period: usize,
    /// The signs that a check sums, if it ends at the first value of the newest pair or at the second.
    taps: Vec<[u64; 2]>,
    sum: bool,
    /// For each number of turns: the signs of the latest values, with the newest lowest.
    signs: Vec<Vec<u64>>,
    /// For each number of turns and each end: the score, and the age of its rise.
    evidence: Vec<(usize, usize)>,
    current: Alignment,
    current_holds: bool,
    /// The place in the period of the next value.
    place: usize,
    /// The alignments that have been adopted but not yet applied, with their ages.
    waiting: VecDeque<(Alignment, usize)>,
}

/// Two signs, the first on top, after a quarter turn.
#[inline]
fn turn(pair: u64) -> u64 {
    (pair & 1) << 1 | (pair >> 1 ^ 1)
}

#[inline]
fn next(place: usize, period: usize) -> usize {
    if place + 1 == period { 0 } else { place + 1 }
}

impl Scores {
    fn new(inner: &Inner, margin: usize) -> Self {
        let (period, turns, taps) = (inner.code.sent_bits(), inner.code.turns(), &inner.check.taps);
        let (words, earlier) = (taps.bit_len() / 64 + 1, taps << 1);
        let word = |taps: &Poly, at: usize| taps.slice(64 * at, 64).to_u128() as u64;
        let silences = std::iter::successors(Some(0), |&pair| Some(turn(pair))).take(turns);
        Self {
            period,
            taps: (0..words).map(|at| [word(&earlier, at), word(taps, at)]).collect(),
            sum: inner.check.sum,
            signs: silences.map(|pair| vec![pair * (u64::MAX / 3); words]).collect(),
            evidence: vec![(0, margin); turns * period],
            current: Alignment { turns: 0, end: period - 1 },
            current_holds: true,
            place: 0,
            waiting: VecDeque::new(),
        }
    }

    /// Takes the signs of a pair. Returns, for each number of turns, whether the check holds at each
    /// of its two values.
    #[inline]
    fn check(&mut self, mut pair: u64) -> [[bool; 2]; 4] {
        let mut holds = [[false; 2]; 4];
        for (turns, signs) in self.signs.iter_mut().enumerate() {
            let (mut carry, mut sums) = (pair, [0, 0]);
            for (at, word) in signs.iter_mut().enumerate() {
                (*word, carry) = (*word << 2 | carry, *word >> 62);
                sums = [sums[0] ^ *word & self.taps[at][0], sums[1] ^ *word & self.taps[at][1]];
            }
            let is_right = |sum: u64| (sum.count_ones() % 2 == 1) == self.sum;
            (holds[turns], pair) = ([is_right(sums[0]), is_right(sums[1])], turn(pair));
        }
        holds
    }

    /// Scores the alignments whose checks end in this pair of signs, or adopts one of them.
    #[inline]
    fn weigh(&mut self, pair: u64, sensitivity: Sensitivity) {
        let Sensitivity { threshold, delay, margin, most_waiting } = sensitivity;
        let (holds, period) = (self.check(pair), self.period);
        let ends = [self.place, next(self.place, period)];
        self.place = next(ends[1], period);
        for at in 0..2 * self.signs.len() {
            let own = Alignment { turns: at / 2, end: ends[at % 2] };
            let (score, age) = &mut self.evidence[own.turns * period + own.end];
            if *score >= threshold {
                self.waiting.push_back((own, *age));
                self.waiting.drain(..self.waiting.len().saturating_sub(most_waiting));
                (self.current, self.current_holds) = (own, true);
                return self.evidence.fill((0, margin));
            }
            *age = if *score == 0 { margin } else { delay.min(*age + 1) };
            let gain = usize::from(holds[at / 2][at % 2]);
            *score = (*score + gain).saturating_sub(self.current_holds.into());
        }
        if ends[0] == self.current.end || ends[1] == self.current.end {
            self.current_holds =
                holds[self.current.turns][usize::from(ends[0] != self.current.end)];
            for (_, age) in &mut self.waiting {
                *age += 1;
            }
        }
    }
}

pub struct Search {
    sensitivity: Sensitivity,
    scores: Scores,
    /// For each place in the period at which a step ends: the index in `latest` of each of its values.
    sources: Vec<Option<[usize; MOST_GENERATORS]>>,
    /// The delay line, and the pairs that fill it.
    delayed: Vec<[Value; 2]>,
    length: usize,
    /// The alignment for the values that leave the delay line, and the next one's place in the period.
    applied: Alignment,
    place: usize,
    /// The latest values that have left, with the newest first, and then a zero for the punctured ones.
    latest: [Value; MOST_GENERATORS + 1],
}

impl Search {
    pub fn new(inner: &Inner, sensitivity: Sensitivity) -> Self {
        let (code, scores) = (&inner.code, Scores::new(inner, sensitivity.margin));
        let mut sources = Vec::new();
        for step in 0..code.masks.len() {
            let (mut own, count) = ([MOST_GENERATORS; MOST_GENERATORS], code.sent_in(step).count());
            code.sent_in(step).enumerate().for_each(|(index, at)| own[at] = count - 1 - index);
            sources.extend((0..count).map(|index| (index + 1 == count).then_some(own)));
        }
        let (length, applied) = (sensitivity.pairs(code), scores.current);
        let (delayed, place, latest) = Default::default();
        Self { sensitivity, scores, sources, delayed, length, applied, place, latest }
    }

    /// Adds each step that a pair from the delay line completes.
    #[inline]
    fn release(&mut self, [i, q]: [Value; 2], steps: &mut Vec<Step>) {
        let period = self.sources.len();
        for value in [[i, q], [q, -i], [-i, -q], [-q, i]][self.applied.turns] {
            let place = self.place + period - 1 - self.applied.end;
            let [a, b, c, ..] = self.latest;
            (self.latest, self.place) = ([value, a, b, c, 0.0], next(self.place, period));
            if let Some([a, b, c, d]) =
                self.sources[if place < period { place } else { place - period }]
            {
                steps.push([self.latest[a], self.latest[b], self.latest[c], self.latest[d]]);
            }
        }
    }

    /// Applies the waiting alignments that are at least this old.
    #[inline]
    fn apply(&mut self, age: usize) {
        while let Some(&(own, _)) = self.scores.waiting.front().filter(|oldest| oldest.1 >= age) {
            self.applied = own;
            self.scores.waiting.pop_front();
        }
    }

    /// Takes more pairs of the line, and returns the steps that leave the search.
    pub fn push(&mut self, pairs: &[[Value; 2]]) -> Vec<Step> {
        let (mut steps, before) = (Vec::with_capacity(2 * pairs.len()), self.delayed.len());
        self.delayed.extend_from_slice(pairs);
        for (index, &[i, q]) in pairs.iter().enumerate() {
            if let Some(oldest) = (before + index).checked_sub(self.length) {
                self.release(self.delayed[oldest], &mut steps);
            }
            self.apply(self.sensitivity.delay);
            self.scores.weigh(u64::from(i < 0.0) << 1 | u64::from(q < 0.0), self.sensitivity);
        }
        self.delayed.drain(..self.delayed.len().saturating_sub(self.length));
        steps
    }

    /// Empties the delay line at the end of a capture.
    pub fn finish(&mut self) -> Vec<Step> {
        let (delayed, mut steps) = (std::mem::take(&mut self.delayed), Vec::new());
        for (index, &pair) in delayed.iter().enumerate() {
            self.apply(2 * (delayed.len() - 1 - index) / self.sources.len() + 1);
            self.release(pair, &mut steps);
        }
        steps
    }
}
