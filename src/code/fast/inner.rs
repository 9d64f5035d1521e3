//! The decoder of a link's inner code: the search for the line's alignment, and then Viterbi's.

use super::search::Search;
use super::{Monitor, Viterbi};
use crate::code::convolutional::{Inner, Sensitivity, Step, Value};

/// As [`crate::code::convolutional::InnerDecoder`], but it gives each bit out once that is decided.
pub struct InnerDecoder {
    search: Search,
    viterbi: Viterbi,
    pub monitor: Monitor,
    /// A value that waits for the second of its pair.
    unpaired: Option<Value>,
    /// If the line is NRZ-M coded: its latest level.
    level: Option<bool>,
}

impl InnerDecoder {
    pub fn new(inner: &Inner, sensitivity: Sensitivity) -> Self {
        Self {
            search: Search::new(inner, sensitivity),
            viterbi: Viterbi::new(&inner.code),
            monitor: Monitor::new(&inner.code),
            unpaired: None,
            level: inner.is_differential.then_some(false),
        }
    }

    fn run(&mut self, steps: &[Step]) {
        self.viterbi.run(steps);
        self.monitor.hear(steps);
    }

    fn search(&mut self, values: &[Value]) {
        let values = [self.unpaired.as_slice(), values].concat();
        let (pairs, rest) = values.as_chunks();
        self.unpaired = rest.first().copied();
        let steps = self.search.push(pairs);
        self.run(&steps);
    }

    fn decided(&mut self) -> Vec<bool> {
        let mut bits = self.viterbi.take();
        self.monitor.judge(&bits);
        if let Some(level) = &mut self.level {
            bits.iter_mut().for_each(|bit| *bit ^= std::mem::replace(level, *bit));
        }
        bits
    }

    /// Takes more values of the line, and returns the bits that are now decided.
    pub fn push(&mut self, values: &[Value]) -> Vec<bool> {
        // A few thousand steps at a time stay in the processor's cache.
        values.chunks(8192).for_each(|values| self.search(values));
        self.decided()
    }

    /// Returns all bits that are left at the end of a capture.
    pub fn finish(&mut self) -> Vec<bool> {
        if self.unpaired.is_some() {
            self.search(&[0.0]);
        }
        let steps = self.search.finish();
        self.run(&steps);
        self.viterbi.end(false);
        self.decided()
    }
}
