//! The run of bad frames that breaks a receiver's lock.

use std::collections::VecDeque;

use super::Marker;

#[derive(Clone, Copy)]
enum Outcome {
    Good,
    Bad,
    /// The frame's marker was missing. That says nothing of the place, so the run stays as it is.
    Bridged,
}

pub(super) struct Failures {
    /// A frame's outcome counts once this many more frames have ended.
    lag: usize,
    /// The latest frames, the oldest first. Only the oldest of `lag` counts yet.
    latest: VecDeque<Outcome>,
    /// The bad frames in a row before those.
    run: usize,
}

impl Failures {
    pub fn new(lag: usize) -> Self {
        Self { lag, latest: VecDeque::new(), run: 0 }
    }

    /// The run, with the frame that counts at the end of the current one.
    fn counted(&self) -> usize {
        match self.latest.front().filter(|_| self.latest.len() == self.lag) {
            Some(Outcome::Good) => 0,
            Some(Outcome::Bad) => self.run + 1,
            Some(Outcome::Bridged) | None => self.run,
        }
    }

    pub fn is_failing(&self) -> bool {
        self.counted() >= Marker::FAILURES
    }

    /// Adds the frame that has just ended. It is bad until it is passed.
    pub fn add(&mut self, has_marker: bool) {
        self.run = self.counted();
        if self.latest.len() == self.lag {
            self.latest.pop_front();
        }
        self.latest.push_back(if has_marker { Outcome::Bad } else { Outcome::Bridged });
    }

    pub fn pass_latest(&mut self) {
        self.latest.back_mut().into_iter().for_each(|outcome| *outcome = Outcome::Good);
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.lag);
    }
}
