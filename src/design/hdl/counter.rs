//! Counters for counts of which only a few values matter. Each of those has a registered flag.

use itertools::Itertools;

use super::Signal;
use crate::design::chip::{Cycle, Hardware};

/// A registered flag that is high at one count. It is set from the state before that count.
#[derive(Clone)]
pub struct Mark {
    pub flag: Signal,
    pub index: usize,
    /// The fewest bits that tell that state from all others.
    pub mask: usize,
    pub value: usize,
}

/// One of a counter's flags: a register, or a constant if the count is too short to need one.
#[derive(Clone, Debug, PartialEq)]
pub enum Flag {
    Always,
    Register(Signal),
}

/// Counts from 0 to `length - 1`, round and round.
#[derive(Clone)]
pub struct Counter {
    pub name: &'static str,
    pub length: usize,
    pub cycle: Cycle,
    /// The states at the first and the last count.
    pub seed: usize,
    pub final_state: usize,
    /// The first is always `last`; no two are at one count.
    pub marks: Vec<Mark>,
    /// Flags that are high from count 0 up to a mark.
    pub spans: Vec<(Signal, Signal)>,
    flags: Vec<(String, Flag)>,
}

impl Counter {
    /// States visited in the search for the seed with the shortest comparisons.
    const EFFORT: usize = 1 << 14;

    /// Each mark is high at its count. Each span is high up to its count, where the mark of its
    /// name and `_end` is.
    pub fn new(
        name: &'static str,
        length: usize,
        marks: &[(&str, usize)],
        spans: &[(&str, usize)],
        hardware: &Hardware,
    ) -> Self {
        let ends = spans.iter().map(|&(span, index)| (format!("{span}_end"), index));
        let own = std::iter::once(("last", length - 1)).chain(marks.iter().copied());
        let named = own.map(|(mark, at)| (mark.to_string(), at)).chain(ends).collect_vec();
        assert!(named.iter().all(|mark| mark.1 < length), "a mark of {name} is never reached");
        let register = |flag: &str| Signal::flag(&format!("{name}_{flag}")).register();
        let at = |index: usize| {
            register(&named.iter().find(|mark| mark.1 == index).expect("it is named").0)
        };
        let flag = |signal: Signal, varies: bool| {
            if varies { Flag::Register(signal) } else { Flag::Always }
        };
        let marked = named.iter().map(|(mark, index)| (mark.clone(), flag(at(*index), length > 1)));
        let spanned =
            spans.iter().map(|&(span, end)| (span.into(), flag(register(span), end + 1 < length)));
        let ending = spans.iter().filter(|span| span.1 + 1 < length);

        let cycle = Cycle::with_states(length, hardware.chip.counters);
        let from_seed = |seed: usize| {
            let states = cycle.states(seed).take(length).collect_vec();
            let mark = |index: usize| {
                let before = states[(index + length - 1) % length];
                let tells_apart =
                    |mask: usize| states.iter().all(|&s| s == before || (s ^ before) & mask != 0);
                let drop = |mask: usize, bit: usize| {
                    if tells_apart(mask ^ 1 << bit) { mask ^ 1 << bit } else { mask }
                };
                // A binary count is compared whole, so that it reads as a number.
                let optional = if cycle.is_binary() { 0 } else { cycle.width };
                let mask = (0..optional).fold(cycle.addresses() - 1, drop);
                Mark { flag: at(index), index, mask, value: before & mask }
            };
            let marks = named.iter().map(|mark| mark.1).unique().map(mark).collect_vec();
            (seed, states[length - 1], marks)
        };
        let tries = if cycle.is_binary() { 1 } else { Self::EFFORT.div_ceil(length) };
        let seeds = (cycle.first()..cycle.addresses()).take(tries);
        let (seed, final_state, marks) = seeds
            .map(from_seed)
            .min_by_key(|(.., marks)| marks.iter().map(|mark| mark.mask.count_ones()).sum::<u32>())
            .expect("there is at least one seed");
        let flags = marked.chain(spanned).collect();
        let spans = ending.map(|&(span, end)| (register(span), at(end))).collect();
        Self { name, length, cycle, seed, final_state, marks, spans, flags }
    }

    pub fn plain(name: &'static str, length: usize, hardware: &Hardware) -> Self {
        Self::new(name, length, &[], &[], hardware)
    }

    /// Whether the count is shorter than its register's own period.
    pub fn reloads(&self) -> bool {
        self.length < self.cycle.period()
    }

    pub fn state(&self) -> Signal {
        Signal::bus(self.name, self.cycle.width).register()
    }

    /// Its state at each count.
    pub fn states(&self) -> Vec<usize> {
        self.cycle.states(self.seed).take(self.length).collect()
    }

    /// The flag of the count before `mark`, if there is one. Then `mark` needs no comparison.
    pub fn before(&self, mark: &Mark) -> Option<&Signal> {
        let index = (mark.index + self.length - 1) % self.length;
        self.marks.iter().find(|other| other.index == index).map(|other| &other.flag)
    }

    pub fn has(&self, name: &str) -> bool {
        self.flags.iter().any(|flag| flag.0 == name)
    }

    pub fn flag(&self, name: &str) -> &Flag {
        let found = self.flags.iter().find(|flag| flag.0 == name);
        &found.unwrap_or_else(|| panic!("{} has no flag {name}", self.name)).1
    }

    pub fn last(&self) -> &Flag {
        self.flag("last")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::chip::Counters;

    #[test]
    fn each_mark_is_set_from_exactly_one_state() {
        let kinds = [Counters::Lfsr, Counters::Binary];
        for (length, counters) in itertools::iproduct!([2, 7, 8, 204, 255, 256], kinds) {
            let marks = [("middle", length / 2)];
            let hardware = Hardware::default().with(|own| own.chip.counters = counters);
            let counter = Counter::new("beat", length, &marks, &[("early", 0)], &hardware);
            let states = counter.states();
            for mark in &counter.marks {
                let hits = states.iter().positions(|state| state & mark.mask == mark.value);
                assert_eq!(hits.collect_vec(), [(mark.index + length - 1) % length]);
            }
        }
    }

    #[test]
    fn flags_that_never_change_or_coincide_need_no_register() {
        let counter = Counter::new("beat", 5, &[("fifth", 4)], &[("all", 4)], &Hardware::default());
        assert_eq!((counter.flag("fifth"), counter.flag("all")), (counter.last(), &Flag::Always));
        assert_eq!(Counter::plain("beat", 1, &Hardware::default()).last(), &Flag::Always);
    }
}
