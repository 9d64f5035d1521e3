//! A convolutional code around a link's whole line, and the golden models of its two ends.

use super::search::Search;
use super::{Check, Convolutional, Encoder, Monitor, Sensitivity, Step, Value, Viterbi};

#[derive(Clone, Debug, PartialEq)]
pub struct Inner {
    pub code: Convolutional,
    /// Whether the line is NRZ-M coded before the encoder: a 1 changes the level, and a 0 keeps it.
    pub is_differential: bool,
    /// The check by which the receiver finds the line's alignment.
    pub check: Check,
}

impl Inner {
    /// That of NAME_rx.
    pub fn sensitivity(&self) -> Sensitivity {
        Sensitivity::new(&self.code, &self.check)
    }
}

pub struct InnerEncoder<'a> {
    inner: &'a Inner,
    encoder: Encoder<'a>,
    level: bool,
}

impl<'a> InnerEncoder<'a> {
    pub fn new(inner: &'a Inner) -> Self {
        Self { inner, encoder: Encoder::new(&inner.code), level: false }
    }

    /// The coded bits for more bits of the line.
    pub fn push(&mut self, bits: impl IntoIterator<Item = bool>) -> Vec<bool> {
        let send = |bit: bool| {
            self.level = bit ^ (self.inner.is_differential && self.level);
            self.encoder.send(self.level)
        };
        bits.into_iter().flat_map(send).collect()
    }
}

pub struct InnerDecoder<'a> {
    inner: &'a Inner,
    search: Search<'a>,
    viterbi: Viterbi<'a>,
    /// A value that waits for the second of its pair.
    unpaired: Option<Value>,
    level: bool,
    /// The steps that the search has passed on.
    pub steps: usize,
    pub monitor: Monitor<'a>,
    /// The decoded levels that have not been handed out.
    levels: Vec<bool>,
}

impl<'a> InnerDecoder<'a> {
    pub fn new(inner: &'a Inner, sensitivity: Sensitivity) -> Self {
        let code = &inner.code;
        Self {
            inner,
            search: Search::new(code, &inner.check, sensitivity),
            viterbi: Viterbi::new(code),
            unpaired: None,
            level: false,
            steps: 0,
            monitor: Monitor::new(code),
            levels: Vec::new(),
        }
    }

    /// Runs the search, and passes its steps on to the decoder.
    fn searching(&mut self, run: impl FnOnce(&mut Search, &mut dyn FnMut(&Step))) {
        let Self { search, viterbi, monitor, steps, .. } = self;
        run(search, &mut |step| {
            viterbi.step(step);
            monitor.hear(step);
            *steps += 1;
        });
    }

    /// Takes more values of the line.
    pub fn push(&mut self, values: &[Value]) {
        for &value in values {
            match self.unpaired.take() {
                None => self.unpaired = Some(value),
                Some(first) => {
                    self.searching(|search, mut take| search.push([first, value], &mut take))
                }
            }
        }
        self.levels.extend(self.viterbi.take());
    }

    /// Decides all bits that are left at the end of a capture.
    pub fn finish(&mut self) {
        if self.unpaired.is_some() {
            self.push(&[0.0]);
        }
        self.searching(|search, mut take| search.finish(&mut take));
        self.viterbi.end_stream();
        self.levels.extend(self.viterbi.take());
    }

    /// Up to `most` of the line's bits that have been decided.
    pub fn take(&mut self, most: usize) -> Vec<bool> {
        let levels: Vec<_> = self.levels.drain(..most.min(self.levels.len())).collect();
        self.monitor.judge(levels.iter().copied());
        let bit = |level| {
            level ^ (std::mem::replace(&mut self.level, level) && self.inner.is_differential)
        };
        levels.into_iter().map(bit).collect()
    }
}
