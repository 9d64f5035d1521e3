//! The golden model of the decoder: Viterbi's algorithm, as a textbook gives it.
//!
//! The model equals the circuit bit for bit, but it is built differently. Its metrics do not wrap
//! round, and a state that cannot be reached has an infinite metric. Two rules fix its result:
//!
//! - **Ties.** Of two equally good paths into a state, the one whose oldest register bit is 0 survives.
//! - **Depth.** After every D steps, the decoder follows the survivor of the zero state back. It passes
//!   over the latest D steps, and outputs the bits that left the register in the steps before those.
//!   The steps are counted from the reset, and the count runs on from one frame into the next.

use super::{Convolutional, Step, Value};

pub struct Viterbi<'a> {
    code: &'a Convolutional,
    /// The coded bits for each value of the register.
    labels: Vec<u8>,
    /// For each state, the cost of the best path to it, and room for the next step's costs.
    metrics: Vec<Value>,
    next: Vec<Value>,
    /// For each step that is not yet decided, and each state: the bit that left the register on the
    /// best path to that state.
    survivors: Vec<bool>,
    steps: usize,
    /// The bits still to leave the register that were in it before the message started.
    leading_zeros: usize,
    decided: Vec<bool>,
}

impl<'a> Viterbi<'a> {
    pub fn new(code: &'a Convolutional) -> Self {
        let label = |register| (code.label(register) ^ code.inverted) as u8;
        let mut decoder = Self {
            code,
            labels: (0..2 * code.states()).map(label).collect(),
            metrics: vec![0.0; code.states()],
            next: vec![0.0; code.states()],
            survivors: Vec::new(),
            steps: 0,
            leading_zeros: 0,
            decided: Vec::new(),
        };
        decoder.start();
        decoder
    }

    fn start(&mut self) {
        self.metrics.fill(Value::INFINITY);
        (self.metrics[0], self.leading_zeros) = (0.0, self.code.memory());
    }

    /// The cost of the best path to each state, less an amount that is the same for all states.
    pub fn metrics(&self) -> &[Value] {
        &self.metrics
    }

    /// Takes one step's values, with zeros for the punctured ones.
    pub fn step(&mut self, values: &Step) {
        // A path pays for each value that it contradicts. Taking away the best metric keeps the good paths'
        // metrics small, and so exact, however large a value is.
        let best = self.metrics.iter().fold(Value::INFINITY, |a, &b| if b < a { b } else { a });
        let mut costs = [0.0; 1 << super::MOST_GENERATORS];
        for (label, cost) in costs.iter_mut().enumerate().take(1 << self.code.outputs()) {
            let paid = |(at, &value): (usize, &Value)| {
                if label >> at & 1 == 1 { value } else { -value }.max(0.0)
            };
            *cost = values.iter().enumerate().map(paid).sum::<Value>() - best;
        }
        let cost = |label: u8| costs[usize::from(label) % costs.len()];
        let (states, start) = (self.metrics.len(), self.survivors.len());
        self.survivors.resize(start + states, false);
        // The states with a newest bit of 0 come first, and then those with a 1.
        let halves = self.next.chunks_mut(states / 2).zip(self.labels.chunks(states));
        for ((next, labels), bits) in halves.zip(self.survivors[start..].chunks_mut(states / 2)) {
            let sources = self.metrics.as_chunks::<2>().0.iter().zip(labels.as_chunks::<2>().0);
            for ((metric, bit), (from, label)) in next.iter_mut().zip(bits).zip(sources) {
                let (zero, one) = (from[0] + cost(label[0]), from[1] + cost(label[1]));
                (*bit, *metric) = (one < zero, if one < zero { one } else { zero });
            }
        }
        std::mem::swap(&mut self.metrics, &mut self.next);
        self.steps += 1;
        if self.steps.is_multiple_of(self.code.traceback) {
            self.trace_back(0, self.code.traceback);
        }
    }

    /// Follows a state's survivor back, and decides all steps but the latest `undecided`.
    fn trace_back(&mut self, mut state: usize, undecided: usize) {
        let states = self.metrics.len();
        let mut bits = Vec::with_capacity(self.survivors.len() / states);
        for survivors in self.survivors.rchunks(states) {
            bits.push(survivors[state]);
            state = (2 * state + usize::from(survivors[state])) % states;
        }
        let count = bits.len().saturating_sub(undecided);
        let skipped = count.min(self.leading_zeros);
        self.decided.extend(bits.iter().rev().take(count).skip(skipped));
        self.leading_zeros -= skipped;
        self.survivors.drain(..count * states);
    }

    /// Decides the rest of a frame, whose last steps have emptied the register.
    pub fn end_frame(&mut self) {
        self.trace_back(0, 0);
        self.start();
    }

    /// Decides the rest of a stream that just stops, from its best state. The circuit has no such end.
    pub fn end_stream(&mut self) {
        let by_metric = |&a: &usize, &b: &usize| self.metrics[a].total_cmp(&self.metrics[b]);
        let best = (0..self.metrics.len()).min_by(by_metric).unwrap_or(0);
        self.trace_back(best, 0);
        self.decided.extend((self.leading_zeros..self.code.memory()).map(|at| best >> at & 1 == 1));
        self.start();
    }

    /// The message bits that have been decided since the last call.
    pub fn take(&mut self) -> Vec<bool> {
        std::mem::take(&mut self.decided)
    }
}
