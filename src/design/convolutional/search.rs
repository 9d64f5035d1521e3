//! The stage that finds how the inner code lies on a link's line.

use itertools::iproduct;

use crate::algebra::{Poly, bits_for};
use crate::code::convolutional::{Inner, Sensitivity};
use crate::design::chip::{Hardware, Memory, Style, Target};
use crate::design::hdl::{Lanes, Module, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;

pub struct Search {
    pub inner: Inner,
    pub sensitivity: Sensitivity,
    /// The values in one period of the code.
    pub period: usize,
    pub turns: usize,
    /// The delay line, with a pair in each word.
    pub store: Memory,
}

/// The bits of a value after the search. A hard decision needs two, so that it can be erased.
pub fn value_bits(inner: &Inner) -> usize {
    inner.code.value_bits().max(2)
}

impl Search {
    /// The signs that are kept, which are whole pairs.
    pub fn span(&self) -> usize {
        (self.inner.check.taps.bit_len() + 1).next_multiple_of(2).max(4)
    }

    /// For each number of turns and then each value of a pair: the received signs that its check sums,
    /// and whether that sum must be odd.
    pub fn checks(&self) -> Vec<(Poly, bool)> {
        let check = &self.inner.check;
        let of = |(turns, lane): (usize, usize)| {
            // A turn swaps the values of each pair. One turn inverts the second value, which is at an even
            // age, two turns invert both values, and three invert the first.
            let ages = || check.taps.powers().map(move |age| age + 1 - lane);
            let inverted = ages().filter(|age| turns == 2 || turns == 1 + 2 * (age % 2)).count();
            (
                Poly::from_powers(ages().map(|age| age ^ (turns % 2))),
                check.sum ^ (inverted % 2 == 1),
            )
        };
        iproduct!(0..self.turns, 0..2).map(of).collect()
    }

    /// Each place at which a pair can start, and that of the next pair.
    pub fn next_places(&self) -> Vec<(usize, usize)> {
        (0..self.period).map(|place| (place, (place + 2) % self.period)).collect()
    }

    pub fn out_bits(&self) -> usize {
        value_bits(&self.inner)
    }

    /// The expression that `value` is not the most negative one.
    pub fn has_opposite(&self) -> String {
        let bits = self.out_bits();
        format!("(value != {bits}'h{:x})", 1 << (bits - 1))
    }
}

/// The RAM of the delay line. AMD's LUT RAM holds 64 bits in a LUT if it has a single port, so a line
/// that would leave a block RAM mostly empty goes there.
fn delay_line(width: usize, depth: usize, hardware: &Hardware) -> Memory {
    let (chip, memory) = (hardware.chip, hardware.chip.rams().memory(width, depth));
    let suits_luts = chip.target == Target::Xilinx && memory.style == Style::Auto;
    let memory = Memory { style: if suits_luts { Style::Lut } else { memory.style }, ..memory };
    Memory { one_pointer: chip.rams().packs_one_port(&memory), ..memory }
}

/// `pair` is the order of the input's bits.
pub fn module(role: &str, inner: &Inner, pair: Lanes, hardware: &Hardware) -> Module {
    let (code, sensitivity) = (&inner.code, inner.sensitivity());
    let (period, pairs) = (code.sent_bits(), sensitivity.pairs(code));
    let store = delay_line(pair.width(), pairs, hardware);
    let stream = Stream {
        user: bits_for(period - 1),
        is_raw: true,
        ..Stream::new(pair, Lanes::straight(2 * value_bits(inner)), hardware)
    };
    let latency = Latency::of(pairs, "the delay line")
        .plus(["signs", "checks", "scores"].len(), "checking and scoring")
        .then_register("the output register");
    let search = Search { inner: inner.clone(), sensitivity, period, turns: code.turns(), store };
    let about = "finds how the inner code lies on the line";
    let module = streaming_module(role, about, stream, latency, search, hardware);
    Module { glossary: Some("search"), luts: Some(60.0 * code.turns() as f64 + 80.0), ..module }
}
