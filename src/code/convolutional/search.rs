//! The golden model of the search for a line's alignment.
//!
//! The line comes in pairs of values. An *alignment* is a number of quarter turns for each pair, and
//! the place at which the puncturing's period starts. Each alignment has a score. The score rises when
//! the alignment's parity [`Check`] holds and that of the current alignment fails, and it falls in the
//! opposite case, but not below zero. An alignment whose score reaches a threshold becomes the current
//! one. This is Page's cumulative sum test.
//!
//! The line changed at about the time when that score last left zero. So the values wait in a delay
//! line, and the new alignment is applied from that time on.

use std::collections::VecDeque;

use super::parity::turned;
use super::{Check, Convolutional, Step, Value};
use crate::code::rates::uncoded_ber;

/// The numbers that set how sure and how quick the search is. Times are counted in checks, of which each
/// period of the puncturing has one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sensitivity {
    /// The score at which an alignment is adopted. It is a power of two.
    pub threshold: usize,
    /// The length of the delay line. It is a power of two.
    pub delay: usize,
    /// How much earlier than the rise of its score a new alignment is applied.
    pub margin: usize,
    /// The most alignments that can wait to be applied. If one more is adopted, the oldest is forgotten.
    pub most_waiting: usize,
}

impl Sensitivity {
    /// The threshold is high enough that a wrong alignment reaches it about once in 10^9 checks or less,
    /// on a line that is 0.5 dB below the cutoff rate. The decoder is of little use on a worse line.
    pub fn new(code: &Convolutional, check: &Check) -> Self {
        let cutoff = -((1.0 - code.rate()).exp2() - 1.0).ln();
        let wrong = uncoded_ber(10.0 * cutoff.log10() - 0.5);
        let bias = (1.0 - 2.0 * wrong).powi(check.taps.weight() as i32);
        let threshold = ((10.0 / bias) as usize).clamp(32, 512).next_power_of_two();
        // On a clean line the right score gains a half in each check, so this delay is twice enough.
        let margin = check.taps.bit_len().div_ceil(code.sent_bits()) + 8;
        Self { threshold, delay: 4 * threshold, margin, most_waiting: 1 }
    }

    /// The same for software, which can afford to look back much further than a circuit.
    pub fn with_hindsight(self) -> Self {
        Self { delay: 32 * self.delay, most_waiting: usize::MAX, ..self }
    }

    /// The pairs in the delay line.
    pub fn pairs(self, code: &Convolutional) -> usize {
        self.delay * code.sent_bits() / 2
    }
}

#[derive(Clone, Copy, Default)]
struct Alignment {
    turns: usize,
    /// The remainder, modulo the period, of the index of each value that ends a period.
    end: usize,
}

#[derive(Clone, Copy)]
struct Evidence {
    score: usize,
    /// The checks since the score was zero, plus the margin.
    age: usize,
}

pub struct Search<'a> {
    code: &'a Convolutional,
    check: &'a Check,
    sensitivity: Sensitivity,
    places: Vec<(usize, usize)>,
    /// For each number of turns: the signs of the latest values, with the newest first.
    signs: Vec<VecDeque<bool>>,
    /// By the turns and then by the end of each alignment.
    evidence: Vec<Vec<Evidence>>,
    current: Alignment,
    /// Whether the current alignment's latest check held.
    current_holds: bool,
    /// The alignments that have been adopted but not yet applied, with their ages. The oldest is first.
    waiting: VecDeque<(Alignment, usize)>,
    /// The alignment that is applied to the values which leave the delay line.
    applied: Alignment,
    received: usize,
    delayed: VecDeque<[Value; 2]>,
    /// The values that have left the delay line, and the latest of them, with the newest first.
    released: usize,
    latest: Step,
}

impl<'a> Search<'a> {
    pub fn new(code: &'a Convolutional, check: &'a Check, sensitivity: Sensitivity) -> Self {
        let (period, span) = (code.sent_bits(), check.taps.bit_len() + 1);
        let silence = |turns| {
            let [first, second] = turned([false; 2], turns, |bit| !bit);
            [second, first].into_iter().cycle().take(span).collect()
        };
        let start = Alignment { turns: 0, end: period - 1 };
        Self {
            code,
            check,
            sensitivity,
            places: code.places(),
            signs: (0..code.turns()).map(silence).collect(),
            evidence: vec![
                vec![Evidence { score: 0, age: sensitivity.margin }; period];
                code.turns()
            ],
            current: start,
            current_holds: true,
            waiting: VecDeque::new(),
            applied: start,
            received: 0,
            delayed: VecDeque::new(),
            released: 0,
            latest: Step::default(),
        }
    }

    /// Whether the check holds with this many turns, if it ends at the first value of the newest pair
    /// (`lane` 0) or at the second.
    fn holds(&self, turns: usize, lane: usize) -> bool {
        let ones = self.check.taps.powers().filter(|age| self.signs[turns][age + 1 - lane]);
        ones.count() % 2 == usize::from(self.check.sum)
    }

    /// Scores the alignments whose checks end in the newest pair, or adopts one of them.
    fn weigh(&mut self) {
        let Sensitivity { threshold, delay, margin, most_waiting } = self.sensitivity;
        let ends = [0, 1].map(|lane| (self.received + lane) % self.places.len());
        let due =
            || (0..self.code.turns()).flat_map(|turns| ends.map(|end| Alignment { turns, end }));
        let of = |own: &Alignment| self.evidence[own.turns][own.end];
        if let Some(winner) = due().find(|own| of(own).score >= threshold) {
            self.waiting.push_back((winner, of(&winner).age));
            self.waiting.drain(..self.waiting.len().saturating_sub(most_waiting));
            (self.current, self.current_holds) = (winner, true);
            let all = self.evidence.iter_mut().flatten();
            return all.for_each(|own| *own = Evidence { score: 0, age: margin });
        }
        for (turns, lane) in itertools::iproduct!(0..self.code.turns(), 0..2) {
            let holds = self.holds(turns, lane);
            let Evidence { score, age } = &mut self.evidence[turns][ends[lane]];
            *age = if *score == 0 { margin } else { delay.min(*age + 1) };
            *score = (*score + usize::from(holds)).saturating_sub(self.current_holds.into());
        }
        if let Some(lane) = ends.iter().position(|&end| end == self.current.end) {
            self.current_holds = self.holds(self.current.turns, lane);
            self.waiting.iter_mut().for_each(|(_, age)| *age += 1);
        }
    }

    /// Gives `take` each step that a pair from the delay line completes.
    fn release(&mut self, pair: [Value; 2], take: &mut impl FnMut(&Step)) {
        let period = self.places.len();
        for value in turned(pair, self.applied.turns, |value| -value) {
            let place = (self.released + period - 1 - self.applied.end) % period;
            self.released += 1;
            self.latest.rotate_right(1);
            self.latest[0] = value;
            let number = self.places[place].0;
            if self.places.get(place + 1).is_none_or(|next| next.0 != number) {
                let (mut step, count) = (Step::default(), self.code.sent_in(number).count());
                let values = self.latest[..count].iter().rev();
                self.code.sent_in(number).zip(values).for_each(|(at, &value)| step[at] = value);
                take(&step);
            }
        }
    }

    /// Applies the waiting alignments that are at least this old.
    fn apply(&mut self, age: usize) {
        while let Some(&(alignment, _)) = self.waiting.front().filter(|oldest| oldest.1 >= age) {
            self.applied = alignment;
            self.waiting.pop_front();
        }
    }

    /// Takes the next pair of the line, and gives `take` each step that leaves the search.
    pub fn push(&mut self, pair: [Value; 2], take: &mut impl FnMut(&Step)) {
        for (turns, signs) in self.signs.iter_mut().enumerate() {
            for sign in turned(pair.map(|value| value < 0.0), turns, |bit| !bit) {
                signs.pop_back();
                signs.push_front(sign);
            }
        }
        self.delayed.push_back(pair);
        if self.delayed.len() > self.sensitivity.pairs(self.code) {
            self.delayed.pop_front().into_iter().for_each(|pair| self.release(pair, take));
        }
        self.apply(self.sensitivity.delay);
        self.weigh();
        self.received += 2;
    }

    /// Empties the delay line at the end of a capture. The circuit has no such end.
    pub fn finish(&mut self, take: &mut impl FnMut(&Step)) {
        while let Some(pair) = self.delayed.pop_front() {
            self.apply(2 * self.delayed.len() / self.places.len() + 1);
            self.release(pair, take);
        }
    }
}
