//! The checker of a test sequence: its rules, and a model of it clock by clock.

use std::collections::VecDeque;

use itertools::Itertools;

use super::sequence::{Register, Sequence};
use crate::algebra::Poly;

/// When a checker locks and lets go, for beats of one width.
#[derive(Clone, Copy)]
pub struct Rules {
    /// The beats that load its register.
    pub seed_beats: usize,
    /// The beats that must then be as it predicts, in this many of their last bits.
    pub trial_beats: usize,
    pub verified_bits: usize,
    /// It lets go if a window of this many beats has more errors than this.
    pub window_beats: usize,
    pub most_errors: usize,
}

impl Rules {
    pub fn new(sequence: &Sequence, width: usize) -> Self {
        // Any wrong seed shows within as many bits as the degree.
        let trial_bits = sequence.degree().max(64);
        let window_beats = 1024usize.div_ceil(width);
        Self {
            seed_beats: sequence.degree().div_ceil(width),
            trial_beats: trial_bits.div_ceil(width),
            verified_bits: trial_bits.min(width),
            window_beats,
            most_errors: window_beats * width / 4,
        }
    }
}

/// Where a checker's idea of the sequence comes from.
enum Reference {
    /// The bits that have been loaded so far.
    Loading(Vec<bool>),
    Running(Register),
    /// It was loaded with bits that never change.
    Dead,
}

pub struct Checker<'a> {
    sequence: &'a Sequence,
    rules: Rules,
    reference: Reference,
    /// The wrong bits of the beats that are still being counted, the oldest first.
    counting: VecDeque<Option<usize>>,
    /// The beats of the trial or the window so far, and the window's errors.
    beats: usize,
    window_errors: usize,
    /// Whether it starts afresh at the next clock.
    restarts: bool,
    pub locked: bool,
    pub errors: u32,
}

impl<'a> Checker<'a> {
    /// As a reset leaves one whose outputs follow a beat by `latency` clocks.
    pub fn new(sequence: &'a Sequence, width: usize, latency: usize) -> Self {
        Self {
            sequence,
            rules: Rules::new(sequence, width),
            reference: Reference::Loading(Vec::new()),
            counting: vec![None; latency - 1].into(),
            beats: 0,
            window_errors: 0,
            restarts: true,
            locked: false,
            errors: 0,
        }
    }

    /// The bits of a beat that are not as predicted; `None` while it loads.
    fn compare(&mut self, beat: &[bool]) -> Option<usize> {
        let bits = beat.iter().map(|bit| bit ^ self.sequence.inverted);
        let ignored = if self.locked { 0 } else { beat.len() - self.rules.verified_bits };
        match &mut self.reference {
            Reference::Running(register) => {
                let wrong: Vec<_> = bits.map(|bit| register.scramble(bit)).collect();
                Some(wrong[ignored..].iter().filter(|&&wrong| wrong).count())
            }
            Reference::Dead => Some(1),
            Reference::Loading(loaded) => {
                loaded.extend(bits);
                if loaded.len() == self.rules.seed_beats * beat.len() {
                    let latest = loaded.iter().rev().take(self.sequence.degree());
                    let seed = Poly::from_powers(latest.positions(|&bit| bit));
                    self.reference = self.following(seed);
                }
                None
            }
        }
    }

    /// The sequence that goes on after these bits.
    fn following(&self, seed: Poly) -> Reference {
        let Ok(sequence) = Sequence::additive(self.sequence.poly.clone(), Some(seed)) else {
            return Reference::Dead;
        };
        let mut register = sequence.register();
        (0..sequence.degree()).for_each(|_| _ = register.scramble(false));
        Reference::Running(register)
    }

    /// One clock, with a beat or without.
    pub fn clock(&mut self, beat: Option<&[bool]>) {
        if std::mem::take(&mut self.restarts) {
            self.reference = Reference::Loading(Vec::new());
            self.counting.iter_mut().for_each(|count| *count = None);
            (self.beats, self.window_errors, self.locked) = (0, 0, false);
            return;
        }
        let newest = beat.and_then(|beat| self.compare(beat));
        self.counting.push_back(newest);
        let Some(wrong) = self.counting.pop_front().flatten() else { return };
        self.beats += 1;
        if !self.locked {
            self.restarts = wrong > 0;
            self.locked = wrong == 0 && self.beats == self.rules.trial_beats;
            self.beats %= self.rules.trial_beats;
            return;
        }
        self.errors = self.errors.saturating_add(wrong as u32);
        self.window_errors += wrong;
        self.restarts = self.window_errors > self.rules.most_errors;
        if self.beats == self.rules.window_beats {
            (self.beats, self.window_errors) = (0, 0);
        }
    }
}
