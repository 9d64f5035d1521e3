//! Viterbi's algorithm on four states at once.
//!
//! It adds the same floats in the same order as the golden model, and keeps that model's rules for ties
//! and for depth. So the two agree bit for bit, for hard decisions and for values of any scale.

use std::ops::Range;

use wide::{CmpLt, f32x4};

use super::whole::WholeSteps;
use crate::code::Convolutional;
use crate::code::convolutional::{MOST_GENERATORS, Step, Value};

const LABELS: usize = 1 << MOST_GENERATORS;
/// The most steps that are taken before their decisions, so that the survivors stay in the cache.
const RUN: usize = 2048;
/// Fewer steps than this are not worth turning the metrics into whole numbers.
const FEWEST_WHOLE: usize = 16;

pub struct Viterbi {
    memory: usize,
    outputs: usize,
    traceback: usize,
    /// The coded bits of a branch are the sum of a part for its vector and a part for its lane. For each
    /// vector of states, this has the first part for the two vectors of branches that lead there.
    labels: Vec<[u8; 2]>,
    /// For each generator: 1 in the lanes where the second part is a 1, and -1 in the others.
    signs: [f32x4; MOST_GENERATORS],
    whole: WholeSteps,
    metrics: Vec<f32x4>,
    /// For each step that is not yet decided, a bit for each state, in whole words.
    survivors: Vec<u64>,
    /// The steps until the next decision.
    until_due: usize,
    /// The bits still to leave the register that were in it before the message started.
    leading_zeros: usize,
    decided: Vec<bool>,
}

/// The least of all lanes, in each lane.
#[inline(always)]
fn least(vector: f32x4) -> f32x4 {
    let [a, b, c, d] = vector.to_array();
    let pairs = vector.fast_min(f32x4::new([c, d, a, b]));
    let [a, b, c, d] = pairs.to_array();
    pairs.fast_min(f32x4::new([b, a, d, c]))
}

/// For each label of a vector: what its four branches pay for the values that they contradict, less
/// the best metric. There are `N` generators.
#[inline(always)]
fn price<const N: usize>(costs: &mut [f32x4; LABELS], signs: &[f32x4], step: &Step, best: f32x4) {
    let mut paid = [[f32x4::ZERO; 2]; N];
    for at in 0..N {
        let value = f32x4::splat(step[at]) * signs[at];
        paid[at] = [value.fast_max(f32x4::ZERO), (f32x4::ZERO - value).fast_max(f32x4::ZERO)];
    }
    for label in 0..1 << N {
        let sum = (1..N).fold(paid[0][label & 1], |sum, at| sum + paid[at][label >> at & 1]);
        costs[label] = sum - best;
    }
}

/// Finds the best paths into the vector of states `to`, which come from eight neighbouring states.
/// Returns their metrics, and the bit that leaves the register on each.
#[inline(always)]
fn select<const V: usize>(
    metrics: &[f32x4; V],
    next: &mut [f32x4; V],
    labels: &[[u8; 2]],
    costs: &[f32x4; LABELS],
    to: usize,
) -> (f32x4, u64) {
    let a = (metrics[2 * to % V] + costs[usize::from(labels[to][0]) % LABELS]).to_array();
    let b = (metrics[(2 * to + 1) % V] + costs[usize::from(labels[to][1]) % LABELS]).to_array();
    let (zero, one) = (f32x4::new([a[0], a[2], b[0], b[2]]), f32x4::new([a[1], a[3], b[1], b[3]]));
    next[to] = zero.fast_min(one);
    (next[to], one.cmp_lt(zero).move_mask() as u64)
}

impl Viterbi {
    pub fn new(code: &Convolutional) -> Self {
        let label = |register| (code.label(register) ^ code.inverted) as u8;
        let sign = |at: usize, lane: usize| [-1.0, 1.0][code.label(lane) >> at & 1];
        let vectors = code.states() / 4;
        let mut decoder = Self {
            memory: code.memory(),
            outputs: code.outputs(),
            traceback: code.traceback,
            labels: (0..vectors).map(|at| [label(8 * at), label(8 * at + 4)]).collect(),
            signs: std::array::from_fn(|at| f32x4::new([0, 1, 2, 3].map(|lane| sign(at, lane)))),
            whole: WholeSteps::new(code),
            metrics: vec![f32x4::ZERO; vectors],
            survivors: Vec::new(),
            until_due: code.traceback,
            leading_zeros: 0,
            decided: Vec::new(),
        };
        decoder.start();
        decoder
    }

    /// As [`Convolutional::decode`].
    pub fn decode(code: &Convolutional, steps: &[Step], is_framed: bool) -> Vec<bool> {
        let mut decoder = Self::new(code);
        decoder.run(steps);
        decoder.end(is_framed);
        decoder.take()
    }

    fn start(&mut self) {
        self.metrics.fill(f32x4::splat(Value::INFINITY));
        (self.metrics[0].as_array_mut()[0], self.leading_zeros) = (0.0, self.memory);
    }

    /// The words of `survivors` for one step.
    fn words(&self) -> usize {
        self.metrics.len().div_ceil(16)
    }

    /// Takes some steps in floats, for a code with `V` vectors of states.
    fn advance_by<const V: usize>(&mut self, steps: &[Step]) {
        let (words, start) = (V.div_ceil(16), self.survivors.len());
        self.survivors.resize(start + words * steps.len(), 0);
        let (labels, survivors) = (&self.labels[..V], &mut self.survivors[start..]);
        let (mut one, mut other) = ([f32x4::ZERO; V], [f32x4::ZERO; V]);
        one.copy_from_slice(&self.metrics);
        let (mut metrics, mut next) = (&mut one, &mut other);
        let mut best = least(metrics.iter().fold(metrics[0], |low, &own| low.fast_min(own)));
        let mut costs = [f32x4::ZERO; LABELS];
        for (index, step) in steps.iter().enumerate() {
            match self.outputs {
                ..=2 => price::<2>(&mut costs, &self.signs, step, best),
                3 => price::<3>(&mut costs, &self.signs, step, best),
                _ => price::<4>(&mut costs, &self.signs, step, best),
            }
            let mut low = f32x4::splat(Value::INFINITY);
            for word in 0..words {
                let mut bits = 0;
                for group in 0..V.div_ceil(4).min(4) {
                    // With fewer than four vectors, the same ones are worked out again.
                    let first = 16 * word + 4 * group;
                    let (a, from_a) = select(metrics, next, labels, &costs, first % V);
                    let (b, from_b) = select(metrics, next, labels, &costs, (first + 1) % V);
                    let (c, from_c) = select(metrics, next, labels, &costs, (first + 2) % V);
                    let (d, from_d) = select(metrics, next, labels, &costs, (first + 3) % V);
                    low = low.fast_min(a.fast_min(b).fast_min(c.fast_min(d)));
                    bits |= (from_a | from_b << 4 | from_c << 8 | from_d << 12) << (16 * group);
                }
                survivors[index * words + word] = bits;
            }
            best = least(low);
            std::mem::swap(&mut metrics, &mut next);
        }
        self.metrics.copy_from_slice(metrics);
    }

    fn advance_in_floats(&mut self, steps: &[Step]) {
        match self.metrics.len() {
            1 => self.advance_by::<1>(steps),
            2 => self.advance_by::<2>(steps),
            4 => self.advance_by::<4>(steps),
            8 => self.advance_by::<8>(steps),
            16 => self.advance_by::<16>(steps),
            32 => self.advance_by::<32>(steps),
            _ => self.advance_by::<64>(steps),
        }
    }

    fn advance(&mut self, steps: &[Step]) {
        if steps.len() < self.memory + FEWEST_WHOLE {
            return self.advance_in_floats(steps);
        }
        // The first steps reach every state, so that no metric is infinite. The last one takes the
        // best metric away, which leaves exactly the golden model's metrics.
        let (first, rest) = steps.split_at(self.memory);
        let (middle, last) = rest.split_at(rest.len() - 1);
        self.advance_in_floats(first);
        let start = self.survivors.len();
        self.survivors.resize(start + self.words() * middle.len(), 0);
        if self.whole.advance(&mut self.metrics, middle, &mut self.survivors[start..]) {
            return self.advance_in_floats(last);
        }
        self.survivors.truncate(start);
        self.advance_in_floats(rest);
    }

    /// Takes the values of more steps, with zeros for the punctured ones.
    pub fn run(&mut self, steps: &[Step]) {
        for steps in steps.chunks(RUN) {
            let (words, mut decided) = (self.words(), 0);
            let mut due = self.survivors.len() / words + self.until_due;
            self.advance(steps);
            let taken = self.survivors.len() / words;
            while due <= taken {
                let until = due.saturating_sub(self.traceback);
                self.trace_back(0, due, decided..until);
                (decided, due) = (until, due + self.traceback);
            }
            self.until_due = due - taken;
            self.survivors.drain(..decided * words);
        }
    }

    /// Follows the survivor of a state back from the step before `end`, and decides the steps `wanted`.
    fn trace_back(&mut self, mut state: usize, end: usize, wanted: Range<usize>) {
        let (words, survivors, mask) = (self.words(), &self.survivors[..], (1 << self.memory) - 1);
        let mut back = |step: usize| {
            // With one word for a step, its address does not have to wait for the state.
            let word =
                if words == 1 { survivors[step] } else { survivors[step * words + state / 64] };
            let bit = (word >> (state % 64) & 1) as usize;
            state = (2 * state + bit) & mask;
            bit == 1
        };
        let (skipped, start) = (wanted.len().min(self.leading_zeros), self.decided.len());
        self.decided.resize(start + wanted.len() - skipped, false);
        for step in (wanted.end..end).rev() {
            back(step);
        }
        for (at, bit) in self.decided[start..].iter_mut().enumerate().rev() {
            *bit = back(wanted.start + skipped + at);
        }
        self.leading_zeros -= skipped;
    }

    /// Decides the rest of a frame, whose last steps have emptied the register, or else of a stream.
    pub fn end(&mut self, is_framed: bool) {
        let steps = self.survivors.len() / self.words();
        if is_framed {
            self.trace_back(0, steps, 0..steps);
        } else {
            let metrics = self.metrics.iter().flat_map(|vector| vector.to_array()).enumerate();
            let best = metrics.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |own| own.0);
            self.trace_back(best, steps, 0..steps);
            self.decided.extend((self.leading_zeros..self.memory).map(|at| best >> at & 1 == 1));
        }
        self.survivors.clear();
        self.start();
    }

    /// The message bits that have been decided since the last call.
    pub fn take(&mut self) -> Vec<bool> {
        std::mem::take(&mut self.decided)
    }
}
