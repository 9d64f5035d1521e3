//! Counters that step an LFSR, for counts of which only a few values matter.

use crate::algebra::bits_for;
use crate::algebra::period::sparse_primitives;

/// A maximum-length shift register: it shifts left, and the XOR of the taps enters at bit 0.
#[derive(Clone)]
pub struct Lfsr {
    pub width: usize,
    pub taps: Vec<usize>,
}

impl Lfsr {
    /// The narrowest one with at least `states` states.
    pub fn with_states(states: usize) -> Self {
        let width = bits_for(states).max(2);
        let poly = sparse_primitives(width).next().expect("every width has a sparse primitive");
        Self { width, taps: poly.powers().skip(1).map(|power| power - 1).collect() }
    }

    pub fn period(&self) -> usize {
        (1 << self.width) - 1
    }

    fn next(&self, state: usize) -> usize {
        state << 1 & self.period() | self.taps.iter().fold(0, |sum, tap| sum ^ state >> tap & 1)
    }
}

/// A registered flag that is high at one count. It is set from the state before that count.
#[derive(Clone)]
pub struct Mark {
    pub name: String,
    pub index: usize,
    /// The fewest bits that tell that state from all others.
    pub mask: usize,
    pub value: usize,
}

/// Counts from 0 to `length - 1`, round and round.
#[derive(Clone)]
pub struct Counter {
    pub name: &'static str,
    pub length: usize,
    pub lfsr: Lfsr,
    /// The states at the first and the last count.
    pub seed: usize,
    pub final_state: usize,
    /// The first is always `last`.
    pub marks: Vec<Mark>,
    /// Flags that are high from count 0 up to the mark of their name and `_end`.
    pub spans: Vec<(&'static str, usize)>,
}

impl Counter {
    /// States visited in the search for the seed with the shortest comparisons.
    const EFFORT: usize = 1 << 14;

    pub fn new(
        name: &'static str,
        length: usize,
        marks: &[(&str, usize)],
        spans: &[(&'static str, usize)],
    ) -> Self {
        let lfsr = Lfsr::with_states(length);
        let ends = spans.iter().map(|&(name, index)| (format!("{name}_end"), index));
        let named = [("last", length - 1)]
            .iter()
            .chain(marks)
            .map(|&(name, at)| (name.to_string(), at))
            .chain(ends)
            .collect::<Vec<_>>();
        let from_seed = |seed: usize| {
            let states: Vec<usize> =
                std::iter::successors(Some(seed), |&s| Some(lfsr.next(s))).take(length).collect();
            let mark = |(name, index): &(String, usize)| {
                let before = states[(index + length - 1) % length];
                let tells_apart =
                    |mask: usize| states.iter().all(|&s| s == before || (s ^ before) & mask != 0);
                let drop = |mask: usize, bit: usize| {
                    if tells_apart(mask ^ 1 << bit) { mask ^ 1 << bit } else { mask }
                };
                let mask = (0..lfsr.width).fold(lfsr.period(), drop);
                Mark { name: name.clone(), index: *index, mask, value: before & mask }
            };
            let marks = named.iter().map(mark).collect();
            Self {
                name,
                length,
                lfsr: lfsr.clone(),
                seed,
                final_state: states[length - 1],
                marks,
                spans: spans.to_vec(),
            }
        };
        let seeds = 1..=lfsr.period().min(Self::EFFORT.div_ceil(length));
        let compared =
            |counter: &Self| counter.marks.iter().map(|mark| mark.mask.count_ones()).sum::<u32>();
        seeds.map(from_seed).min_by_key(compared).expect("there is at least one seed")
    }

    pub fn plain(name: &'static str, length: usize) -> Self {
        Self::new(name, length, &[], &[])
    }

    /// Whether the count is shorter than the LFSR's own period.
    pub fn reloads(&self) -> bool {
        self.length < self.lfsr.period()
    }

    /// The marks that need a register, and those that are another name for `last`.
    pub fn own_marks(&self) -> Vec<&Mark> {
        self.marks
            .iter()
            .filter(|mark| mark.name == "last" || mark.index + 1 < self.length)
            .collect()
    }

    pub fn aliases(&self) -> Vec<&Mark> {
        self.marks[1..].iter().filter(|mark| mark.index + 1 == self.length).collect()
    }

    /// The spans that end before the count does, or those that never end.
    pub fn spans(&self, ending: bool) -> Vec<&'static str> {
        self.spans
            .iter()
            .filter(|span| (span.1 + 1 < self.length) == ending)
            .map(|span| span.0)
            .collect()
    }
}
