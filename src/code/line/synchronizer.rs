//! Finds frames by their markers.
//!
//! A payload that never changes may hold something like a marker, in the same place of every frame.
//! Two rules keep a receiver from following such a false marker for ever:
//!
//! - A marker with wrong bits gives way to an exact marker, which has none, inside its frame.
//! - After a run of bad frames, the receiver moves on to the next marker on the line.
//!
//! A receiver decides once a beat, so where a search starts depends on the beat's size. All else is
//! the same at any size.

use super::failures::Failures;
use super::tape::{Sighting, Tape};
use super::{Fault, Marker, idle};
use crate::algebra::{Poly, Symbol, unpack};

/// What the markers on its two sides say of a frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Confirmed,
    /// Both are in place, but of opposite polarities. If the frame's first symbol has no error, the
    /// change came at its end, and not at its start.
    Turned,
    Doubted(Fault),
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
    /// Whether its marker gave way to an exact marker inside the frame.
    pub is_outdone: bool,
    /// Whether it had the marker of an idle frame.
    pub is_idle: bool,
    track: Track,
}

/// The frame that is being received.
#[derive(Clone, Copy)]
struct Track {
    start: usize,
    inverted: bool,
    /// The frame's own marker, unless it was bridged.
    marker: Option<Sighting>,
    /// Markers that have been missed in a row; `None` until a second has confirmed the first.
    misses: Option<usize>,
    /// Whether a marker in this place of the frames has been exact. A packet has only its own.
    is_trusted: bool,
    was_expected: bool,
}

impl From<Sighting> for Track {
    fn from(seen: Sighting) -> Self {
        let Sighting { end: start, inverted, .. } = seen;
        let is_trusted = seen.is_exact();
        Self { start, inverted, marker: Some(seen), misses: None, is_trusted, was_expected: false }
    }
}

/// A search for the first marker that ends after `from` bits.
#[derive(Clone, Copy)]
struct Search {
    from: usize,
    /// Up to this bit, only an exact marker counts.
    exact_until: usize,
    /// Whether the first of those exact markers is known to be false.
    skips: bool,
}

#[derive(Clone, Copy)]
enum State {
    Search(Search),
    Track(Track),
}

impl State {
    fn search(from: usize) -> Self {
        Self::Search(Search { from, exact_until: 0, skips: false })
    }
}

/// What is known at the end of a frame, where the next marker is due.
struct Due {
    /// The bits up to that marker's end, and those before the beat in which it ends.
    end: usize,
    beat: usize,
    in_place: Option<Sighting>,
    /// There is an exact marker inside the frame, or elsewhere in the beat.
    has_rival: bool,
    /// That rival is better than every marker that this place has had.
    is_outdone: bool,
    /// The latest frames whose verdicts are known were all bad.
    is_failing: bool,
}

pub struct Synchronizer<'a> {
    marker: &'a Marker,
    frame: usize,
    beat: usize,
    tape: Tape<'a>,
    state: State,
    failures: Failures,
    /// The times that it has locked.
    pub locks: usize,
}

impl<'a> Synchronizer<'a> {
    /// For frames of `frame` bits without their markers, that come in beats of `beat` bits. A frame's
    /// verdict is acted on when `lag` more frames have ended, which is at least 1.
    pub fn new(marker: &'a Marker, frame: usize, beat: usize, lag: usize) -> Self {
        let (tape, state, failures) = (Tape::new(marker), State::search(0), Failures::new(lag));
        Self { marker, frame, beat, tape, state, failures, locks: 0 }
    }

    /// Takes whole beats.
    pub fn feed(&mut self, bits: &[Symbol]) {
        let needed = match self.state {
            State::Search(search) => search.from,
            State::Track(track) => track.start,
        };
        self.tape.extend(bits, needed);
    }

    pub fn is_searching(&self) -> bool {
        matches!(self.state, State::Search(_))
    }

    /// The times that it has lost its lock. A receiver of packets is locked during each packet.
    pub fn lock_losses(&self) -> usize {
        let is_locked = matches!(self.state, State::Track(track)
            if track.misses.is_some() || self.marker.is_for_packets());
        self.locks - usize::from(is_locked)
    }

    /// The packet that [`Self::next_frame`] will return next, if all of its beats have come.
    /// Hardware gives a packet out then, and does not wait for the place of the next marker.
    pub fn whole_packet(&self) -> Option<Caught> {
        let State::Track(track) = self.state else { return None };
        let end = self.beat_end(track.start) + self.beat_end(self.frame);
        (self.marker.is_for_packets() && end <= self.tape.end())
            .then(|| self.caught(track, Verdict::Confirmed, false))
    }

    /// The bits before the beat that completes the first `end`.
    fn beat_start(&self, end: usize) -> usize {
        (end - 1) / self.beat * self.beat
    }

    fn beat_end(&self, end: usize) -> usize {
        end.next_multiple_of(self.beat)
    }

    fn period(&self) -> usize {
        self.frame + self.marker.length
    }

    /// Where the marker after the one at `start` starts to count as early.
    fn early_from(&self, start: usize) -> Option<usize> {
        let early = self.marker.early_beats(self.period(), self.beat);
        (early > 0)
            .then(|| self.beat_start(start) + (self.period() / self.beat - early) * self.beat)
    }

    /// Goes on with a search as far as the line has come.
    fn search(&self, mut search: Search) -> State {
        let (tape, end) = (&self.tape, self.tape.end());
        while let Some(exact) = tape.first_exact(search.from, search.exact_until.min(end)) {
            if !search.skips {
                return State::Track(exact.into());
            }
            (search.from, search.skips) = (self.beat_end(exact.end), false);
        }
        let from = search.from.max(search.exact_until);
        let Some(first) = tape.markers(from, end).next() else {
            return State::Search(Search { from: search.from.max(end), ..search });
        };
        // Within one beat, an exact marker goes before an earlier one with wrong bits.
        let exact = tape.first_exact(first.end - 1, self.beat_end(first.end));
        State::Track(exact.unwrap_or(first).into())
    }

    /// The next frame, once the line has reached the end of the marker after it.
    pub fn next_frame(&mut self) -> Option<Caught> {
        if let State::Search(search) = self.state {
            self.state = self.search(search);
            self.locks += usize::from(!self.is_searching() && self.marker.is_for_packets());
        }
        let State::Track(track) = self.state else { return None };
        let due = self.due(track)?;
        let (verdict, state) = match due.in_place {
            Some(seen) => self.after_marker(track, &due, seen),
            None if self.marker.is_for_packets() => {
                (Verdict::Confirmed, self.after_packet(track, &due))
            }
            None => self.after_miss(track, &due),
        };
        self.state = state;
        self.failures.add(track.marker.is_some());
        let stays_locked = matches!(state, State::Track(Track { misses: Some(_), .. }));
        if due.is_failing || !stays_locked && !self.marker.is_for_packets() {
            self.failures.clear();
        }
        let caught = self.caught(track, verdict, due.is_outdone);
        let is_followed =
            due.in_place.is_some() && verdict == Verdict::Confirmed && !due.is_outdone;
        Some(if is_followed && self.marker.may_be_missing() {
            Caught { verdict, ..caught }
        } else {
            caught
        })
    }

    /// Takes the verdict on the frame that was returned last.
    pub fn learn(&mut self, is_good: bool) {
        if is_good {
            self.failures.pass_latest();
        }
    }

    fn due(&self, track: Track) -> Option<Due> {
        let end = Some(track.start + self.period()).filter(|&end| end <= self.tape.end())?;
        let in_place = self.tape.marker_at(end);
        let is_trusted = track.is_trusted || in_place.is_some_and(|seen| seen.is_exact());
        let is_failing = self.failures.is_failing();
        // A sound lock takes no notice of rivals, so the frame need not be searched for them.
        let is_sound = is_trusted && !is_failing;
        let mut others = self.tape.markers(self.beat_end(track.start), self.beat_end(end));
        let has_rival = !is_sound && others.any(|seen| seen.is_exact() && seen.end != end);
        let (beat, is_outdone) = (self.beat_start(end), has_rival && !is_trusted);
        Some(Due { end, beat, in_place, has_rival, is_outdone, is_failing })
    }

    fn caught(&self, track: Track, verdict: Verdict, is_outdone: bool) -> Caught {
        let bits = &self.tape.after(track.start)[..self.frame];
        let mut bits: Vec<_> = bits.iter().map(|bit| bit ^ Symbol::from(track.inverted)).collect();
        let is_idle = track.marker.is_some_and(|seen| seen.is_idle);
        if is_idle {
            idle::invert_start(&mut bits);
        }
        Caught {
            bits,
            is_idle,
            start: track.start,
            verdict: match track.marker {
                _ if self.marker.is_for_packets() => Verdict::Confirmed,
                None => Verdict::Doubted(Fault::NoMarker),
                Some(_) if is_outdone => Verdict::Doubted(Fault::FalseMarker),
                Some(_) => verdict,
            },
            marker_errors: track.marker.map(|seen| seen.errors),
            was_expected: track.was_expected,
            is_outdone,
            track,
        }
    }

    /// The search after the beat that was due. If `exact_only`, it takes only an exact marker for
    /// the time of one frame.
    fn search_on(&self, due: &Due, exact_only: bool, skips: bool) -> State {
        let beats = self.frame.div_ceil(self.beat).max(self.period() / self.beat);
        let from = due.beat + self.beat;
        let exact_until = if exact_only { from + beats * self.beat } else { 0 };
        State::Search(Search { from, exact_until, skips })
    }

    /// The marker that starts a frame in the beat that was due, if none is in its place. One with
    /// wrong bits does not count if `exact_only`.
    fn beside(&self, due: &Due, exact_only: bool) -> Option<State> {
        let (from, to) = (due.beat, due.beat + self.beat);
        let any = || self.tape.markers(from, to).next().filter(|_| !exact_only);
        self.tape.first_exact(from, to).or_else(any).map(|seen| State::Track(seen.into()))
    }

    fn after_marker(&mut self, track: Track, due: &Due, seen: Sighting) -> (Verdict, State) {
        let ended_right = track.marker.is_some_and(|own| own.ends_right);
        let verdict = match seen.inverted == track.inverted {
            true => Verdict::Confirmed,
            false if ended_right && !self.marker.strict => Verdict::Turned,
            false => Verdict::Doubted(Fault::Turned),
        };
        let is_trusted = track.is_trusted || seen.is_exact();
        if due.is_outdone || due.is_failing && (due.has_rival || !is_trusted) {
            let from = if seen.is_exact() { due.end } else { due.beat };
            let other = self.tape.first_exact(from, due.beat + self.beat);
            let search = self.search_on(due, due.has_rival, false);
            return (verdict, other.map_or(search, |other| State::Track(other.into())));
        }
        let expected = Track { was_expected: true, ..seen.into() };
        let next = match self.marker.is_for_packets() {
            true => Track { misses: Some(0), ..expected },
            // With no other place to try, a run of bad frames only takes the lock away.
            false => Track { misses: (!due.is_failing).then_some(0), is_trusted, ..expected },
        };
        self.locks += usize::from(track.misses.is_none() && !self.marker.is_for_packets());
        (verdict, State::Track(next))
    }

    fn after_packet(&self, track: Track, due: &Due) -> State {
        let (start, beat_end) = (self.beat_end(track.start), due.beat + self.beat);
        // The packets are bad, and hide an exact marker. So the next marker is the false one again.
        if due.is_failing && self.tape.first_exact(start, due.beat).is_some() {
            return self.search_on(due, true, self.tape.first_exact(due.beat, beat_end).is_none());
        }
        // A packet's last bits and the idle line after them can resemble a marker.
        let overlaps = self.tape.markers(due.beat, due.end).next().is_some();
        let beside = self.beside(due, due.is_outdone || overlaps);
        beside.unwrap_or(self.search_on(due, due.is_outdone, false))
    }

    fn after_miss(&self, track: Track, due: &Due) -> (Verdict, State) {
        let (tape, early) = (&self.tape, self.early_from(track.start));
        let was_early = early.is_some_and(|from| tape.markers(from, due.beat).next().is_some());
        let has_slipped = was_early || early.is_some() && self.beside(due, false).is_some();
        // The line has gone dead after the frame, and not before its last beat.
        let last_beat = track.start + (self.frame - 1) / self.beat * self.beat;
        let has_ended = tape.is_constant(due.end) && !tape.is_constant(last_beat);
        let verdict = match has_slipped {
            true if was_early || tape.markers(due.beat, due.end).next().is_some() => {
                Verdict::Doubted(Fault::Early)
            }
            true => Verdict::Doubted(Fault::Late),
            false if has_ended && !self.marker.strict => Verdict::Confirmed,
            false => Verdict::Doubted(Fault::NotFollowed),
        };
        let may_bridge = !has_slipped && !due.is_outdone && !due.is_failing;
        if let Some(misses) =
            track.misses.filter(|&misses| misses < self.marker.flywheel && may_bridge)
        {
            let bridged = Track { start: due.end, marker: None, misses: Some(misses + 1), ..track };
            return (
                if self.marker.is_lenient { Verdict::Confirmed } else { verdict },
                State::Track(bridged),
            );
        }
        // After a slip the next marker will be just as early, and any before that is false.
        let waiting = self.early_from(due.end).filter(|_| was_early).map(State::search);
        let state = self.beside(due, due.is_outdone).or(waiting);
        (verdict, state.unwrap_or(self.search_on(due, due.is_outdone, false)))
    }

    /// Takes the latest frame's marker as false, and searches on from just after it. Hardware
    /// cannot go back so.
    pub fn reject(&mut self, frame: &Caught) {
        self.state = State::search(frame.start);
        self.failures.clear();
    }

    /// Takes the latest frame's marker as true although it was outdone, and goes back to that frame.
    /// Hardware cannot do that either.
    pub fn insist(&mut self, frame: &Caught) {
        self.state = State::Track(Track { is_trusted: true, ..frame.track });
        self.failures.clear();
    }

    /// The last frame of a capture that ends before the marker after it does. What there is of that
    /// must look like a marker or a dead line, but for the bits that may only fill the last beat.
    pub fn last_frame(&mut self) -> Option<Caught> {
        let State::Track(track) = self.state else { return None };
        let end = self.tape.end();
        let spare = end.checked_sub(track.start + self.frame)?;
        self.state = State::search(end);
        // Behind an inner code, the filling of the coded bits' last beat comes on top of that.
        let judged = spare.saturating_sub(if self.marker.is_lenient { self.beat } else { 0 });
        let tail = &self.tape.after(end - spare)[..judged / self.beat * self.beat];
        let starts_like = |pattern: &Poly| {
            let expected = unpack(pattern, self.marker.length, 1);
            let is_wrong = |(own, bit): &(&Symbol, &Symbol)| (own != bit) != track.inverted;
            let wrong = expected.iter().zip(tail).filter(is_wrong).count();
            wrong * self.marker.length <= self.marker.errors * tail.len()
        };
        let fits = self.marker.patterns().iter().any(starts_like)
            || tail.iter().all(|&bit| bit == tail[0]);
        let verdict = match fits && !self.marker.strict {
            true => Verdict::Confirmed,
            false => Verdict::Doubted(Fault::NotFollowed),
        };
        let is_outdone = !track.is_trusted && self.tape.first_exact(track.start, end).is_some();
        Some(self.caught(track, verdict, is_outdone))
    }
}
