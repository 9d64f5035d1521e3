//! Finds frames by their markers. It keeps the line's latest bits, and looks at places in them.
//!
//! A receiver decides once a beat, so where a search starts depends on the beat's size. All else is
//! the same at any size.

use super::Marker;
use crate::algebra::Symbol;

/// What the markers on its two sides say of a frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Confirmed,
    /// Both are in place, but of opposite polarities. If the frame's first symbol has no error, the
    /// change came at its end, and not at its start.
    Turned,
    Doubted(&'static str),
}

/// A frame as it was on the line, with its marker's polarity taken off.
pub struct Caught {
    pub bits: Vec<Symbol>,
    /// The bits on the line before it, its marker included.
    pub start: usize,
    pub verdict: Verdict,
    /// The wrong bits in its marker; `None` if that was missing.
    pub marker_errors: Option<usize>,
    /// Whether its marker was where the one before it said.
    pub was_expected: bool,
}

#[derive(Clone, Copy)]
struct Sighting {
    inverted: bool,
    errors: usize,
    ends_right: bool,
}

#[derive(Clone, Copy)]
struct Track {
    start: usize,
    inverted: bool,
    /// The frame's own marker, unless it was bridged.
    marker: Option<Sighting>,
    /// Markers that have been missed in a row; `None` until a second has confirmed the first.
    misses: Option<usize>,
}

#[derive(Clone, Copy)]
enum State {
    /// For the first marker that ends after this many bits.
    Search(usize),
    Track(Track),
}

pub struct Synchronizer<'a> {
    marker: &'a Marker,
    frame: usize,
    beat: usize,
    /// The line from the bit `oldest` on.
    line: Vec<Symbol>,
    oldest: usize,
    state: State,
    /// The times that it has locked.
    pub locks: usize,
}

impl<'a> Synchronizer<'a> {
    /// For frames of `frame` bits without their markers, that come in beats of `beat` bits.
    pub fn new(marker: &'a Marker, frame: usize, beat: usize) -> Self {
        Self { marker, frame, beat, line: Vec::new(), oldest: 0, state: State::Search(0), locks: 0 }
    }

    /// Takes whole beats.
    pub fn feed(&mut self, bits: &[Symbol]) {
        let needed = match self.state {
            State::Search(from) => from,
            State::Track(track) => track.start,
        };
        let needed = needed.min(self.end()).saturating_sub(self.marker.length).max(self.oldest);
        self.line.drain(..needed - self.oldest);
        self.oldest = needed;
        self.line.extend(bits);
    }

    fn end(&self) -> usize {
        self.oldest + self.line.len()
    }

    pub fn is_searching(&self) -> bool {
        matches!(self.state, State::Search(_))
    }

    /// The bits before the beat that completes the first `end`.
    fn beat_start(&self, end: usize) -> usize {
        (end - 1) / self.beat * self.beat
    }

    /// A marker's worth of bits, up to the `end`-th. Before the first, the line is zeros.
    fn word(&self, end: usize) -> u128 {
        let from = end.saturating_sub(self.marker.length);
        let bits = &self.line[from - self.oldest..end - self.oldest];
        bits.iter().fold(0, |high, &bit| high << 1 | u128::from(bit))
    }

    fn ones(&self) -> u128 {
        u128::MAX >> (128 - self.marker.length)
    }

    fn is_constant(&self, end: usize) -> bool {
        [0, self.ones()].contains(&self.word(end))
    }

    fn sighting(&self, word: u128) -> Option<Sighting> {
        let pattern = self.marker.pattern.to_u128();
        [false, true].into_iter().find_map(|inverted| {
            let wrong = word ^ if inverted { pattern ^ self.ones() } else { pattern };
            let errors = wrong.count_ones() as usize;
            (errors <= self.marker.errors).then_some(Sighting {
                inverted,
                errors,
                ends_right: wrong & 1 == 0,
            })
        })
    }

    /// The first marker that ends after `from` bits, and within `to`.
    fn first_marker(&self, from: usize, to: usize) -> Option<Track> {
        let mut word = (from < to).then(|| self.word(from))?;
        (from..to).find_map(|at| {
            word = (word << 1 | u128::from(self.line[at - self.oldest])) & self.ones();
            let seen = self.sighting(word)?;
            Some(Track { start: at + 1, inverted: seen.inverted, marker: Some(seen), misses: None })
        })
    }

    /// Where the marker after the one at `start` starts to count as early.
    fn early_from(&self, start: usize) -> Option<usize> {
        let period = self.frame + self.marker.length;
        let early = self.marker.early_beats(period, self.beat);
        (early > 0).then(|| self.beat_start(start) + (period / self.beat - early) * self.beat)
    }

    fn caught(&self, track: Track, verdict: Verdict) -> Caught {
        let bits = &self.line[track.start - self.oldest..][..self.frame];
        Caught {
            bits: bits.iter().map(|bit| bit ^ Symbol::from(track.inverted)).collect(),
            start: track.start,
            verdict: match track.marker {
                _ if self.marker.is_for_packets() => Verdict::Confirmed,
                None => Verdict::Doubted("its marker is missing"),
                Some(_) => verdict,
            },
            marker_errors: track.marker.map(|seen| seen.errors),
            was_expected: track.misses.is_some(),
        }
    }

    /// The next frame, once the line has reached the end of the marker after it.
    pub fn next_frame(&mut self) -> Option<Caught> {
        if let State::Search(from) = self.state {
            let found = self.first_marker(from, self.end());
            self.locks += usize::from(found.is_some() && self.marker.is_for_packets());
            self.state = found.map_or(State::Search(from.max(self.end())), State::Track);
        }
        let State::Track(track) = self.state else { return None };
        let due =
            Some(track.start + self.frame + self.marker.length).filter(|&e| e <= self.end())?;
        let (verdict, state) = match self.sighting(self.word(due)) {
            Some(seen) => self.after_marker(track, due, seen),
            None => self.after_miss(track, due),
        };
        self.state = state;
        Some(self.caught(track, verdict))
    }

    fn after_marker(&mut self, track: Track, due: usize, seen: Sighting) -> (Verdict, State) {
        self.locks += usize::from(track.misses.is_none() && !self.marker.is_for_packets());
        let ended_right = track.marker.is_some_and(|own| own.ends_right);
        let verdict = match seen.inverted == track.inverted {
            true => Verdict::Confirmed,
            false if ended_right && !self.marker.strict => Verdict::Turned,
            false => Verdict::Doubted("the polarity changed"),
        };
        let next =
            Track { start: due, inverted: seen.inverted, marker: Some(seen), misses: Some(0) };
        (verdict, State::Track(next))
    }

    fn after_miss(&self, track: Track, due: usize) -> (Verdict, State) {
        let beat = self.beat_start(due);
        let beside = self.first_marker(beat, beat + self.beat);
        let early = self.early_from(track.start);
        let was_early = early.is_some_and(|from| self.first_marker(from, beat).is_some());
        let has_slipped = was_early || early.is_some() && beside.is_some();
        // The line has gone dead after the frame, and not before its last beat.
        let last_beat = track.start + (self.frame - 1) / self.beat * self.beat;
        let has_ended = self.is_constant(due) && !self.is_constant(last_beat);
        let verdict = match has_ended && !has_slipped && !self.marker.strict {
            true => Verdict::Confirmed,
            false => Verdict::Doubted("no marker follows it"),
        };
        let state = match (track.misses, beside) {
            (Some(misses), _) if misses < self.marker.flywheel && !has_slipped => {
                State::Track(Track { start: due, marker: None, misses: Some(misses + 1), ..track })
            }
            (_, Some(other)) => State::Track(other),
            // The next marker will be just as early, and any before that is false.
            _ => State::Search(
                self.early_from(due).filter(|_| was_early).unwrap_or(beat + self.beat),
            ),
        };
        (verdict, state)
    }

    /// Takes the latest frame's marker as false, and searches on from just after it. Hardware
    /// cannot go back so.
    pub fn reject(&mut self, frame: &Caught) {
        self.state = State::Search(frame.start);
    }

    /// The last frame of a capture that ends before the marker after it does. What there is of that
    /// must look like a marker or a dead line, but for the bits that may only fill the last beat.
    pub fn last_frame(&mut self) -> Option<Caught> {
        let State::Track(track) = self.state else { return None };
        let spare = self.end().checked_sub(track.start + self.frame)?;
        self.state = State::Search(self.end());
        let tail = &self.line[self.line.len() - spare..][..spare / self.beat * self.beat];
        let expected = self.marker.bits().into_iter().map(|bit| bit ^ Symbol::from(track.inverted));
        let wrong = expected.zip(tail).filter(|(expected, bit)| expected != *bit).count();
        let fits = wrong * self.marker.length <= self.marker.errors * tail.len()
            || tail.iter().all(|&bit| bit == tail[0]);
        let verdict = match fits && !self.marker.strict {
            true => Verdict::Confirmed,
            false => Verdict::Doubted("no marker follows it"),
        };
        Some(self.caught(track, verdict))
    }
}
