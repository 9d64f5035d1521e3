//! A counter of which only a few counts matter, such as the last beat of a block.
//!
//! Each of those counts has a registered flag, and the circuit reads only the flags. The counter
//! can therefore be a linear-feedback shift register (LFSR), which is smaller and faster than a
//! binary counter but does not count in numerical order.
//!
//! For example, `Counter::new("beat", 5, &[("second", 1)], &[("early", 2)], hardware)` has the
//! *marks* `second` and `last`, and the *span* `early`, which brings the mark `early_end`:
//!
//! ```text
//! count               0 1 2 3 4
//! beat_second_reg     0 1 0 0 0
//! beat_last_reg       0 0 0 0 1
//! beat_early_reg      1 1 1 0 0
//! beat_early_end_reg  0 0 1 0 0
//! ```
//!
//! A template prints a counter with the macro `parts::counter`.

use itertools::Itertools;

use super::Signal;
use crate::design::chip::{Cycle, Hardware};

/// A registered flag that is high at exactly one count. Because the flag is a register, it is set
/// when `state & mask == value`, which is true only at the count before.
#[derive(Clone)]
pub struct Mark {
    pub flag: Signal,
    /// The count at which the flag is high.
    pub index: usize,
    /// The state bits that are compared. For an LFSR, a few bits are often enough to identify a
    /// state.
    pub mask: usize,
    pub value: usize,
}

/// A flag as a template reads it. A flag that would be high at every count is the constant 1.
#[derive(Clone, Debug, PartialEq)]
pub enum Flag {
    Always,
    Register(Signal),
}

/// A counter that runs from 0 to `length - 1`, and then starts again.
#[derive(Clone)]
pub struct Counter {
    /// The name of the state register without `_reg`, and the prefix of each flag's name.
    pub name: &'static str,
    pub length: usize,
    /// The order of the states, which is binary or that of an LFSR.
    pub cycle: Cycle,
    /// The state at count 0.
    pub seed: usize,
    /// The state at the last count.
    pub final_state: usize,
    /// The marks, starting with `last`. Marks that were requested for the same count share one
    /// entry.
    pub marks: Vec<Mark>,
    /// Each span's flag, and the flag of the mark that ends the span. A span is high from count 0
    /// up to and including that mark.
    pub spans: Vec<(Signal, Signal)>,
    /// Every mark and span, by the name under which it was requested.
    flags: Vec<(String, Flag)>,
}

impl Counter {
    /// An LFSR may start from any nonzero state, and some seeds let the marks compare fewer bits.
    /// The search for the best seed visits about this many states in all.
    const EFFORT: usize = 1 << 14;

    /// `marks` and `spans` are pairs of a name and a count. A mark is high only at its count. A
    /// span is high from 0 up to and including its count, and adds a mark there, named `SPAN_end`.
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
                // All bits of a binary count are compared, so that the Verilog shows a readable
                // number.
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

    /// A counter whose only flag is `last`.
    pub fn plain(name: &'static str, length: usize, hardware: &Hardware) -> Self {
        Self::new(name, length, &[], &[], hardware)
    }

    /// Whether the register must be reloaded after the last count, because it would not return to
    /// the seed by itself.
    pub fn reloads(&self) -> bool {
        self.length < self.cycle.period()
    }

    /// The state register.
    pub fn state(&self) -> Signal {
        Signal::bus(self.name, self.cycle.width).register()
    }

    /// The state at each count, from count 0 on.
    pub fn states(&self) -> Vec<usize> {
        self.cycle.states(self.seed).take(self.length).collect()
    }

    /// The flag of a mark at the count just before `mark`, if there is one. `mark` is then that
    /// flag delayed by one step, and needs no comparison.
    pub fn before(&self, mark: &Mark) -> Option<&Signal> {
        let index = (mark.index + self.length - 1) % self.length;
        self.marks.iter().find(|other| other.index == index).map(|other| &other.flag)
    }

    /// Whether there is a mark or a span with this name.
    pub fn has(&self, name: &str) -> bool {
        self.flags.iter().any(|flag| flag.0 == name)
    }

    /// The mark or span with this name. Panics if there is none.
    pub fn flag(&self, name: &str) -> &Flag {
        let found = self.flags.iter().find(|flag| flag.0 == name);
        &found.unwrap_or_else(|| panic!("{} has no flag {name}", self.name)).1
    }

    /// The flag that is high at the last count.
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
