//! The stages between a punctured code's steps and the pairs of bits on a link's line.

use itertools::Itertools;

use crate::algebra::{Poly, bits_for};
use crate::code::Convolutional;
use crate::design::chip::Hardware;
use crate::design::hdl::{Lanes, Module, Rate, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;

/// The most bits that are sent in one step.
fn most_sent(code: &Convolutional) -> usize {
    code.masks.iter().map(|mask| mask.count_ones() as usize).max().unwrap_or(0)
}

/// Whether the value at this place of the period is the last one of its step.
pub fn ends_step(code: &Convolutional, place: usize) -> bool {
    let places = code.places();
    let place = place % places.len();
    places.get(place + 1).is_none_or(|next| next.0 != places[place].0)
}

pub struct Packer {
    pub code: Convolutional,
}

impl Packer {
    /// The bits of the store. One bit may be left over when a step is added.
    pub fn room(&self) -> usize {
        most_sent(&self.code) + 1
    }

    /// For each step of the pattern: how many bits are sent, and their names with the first on top.
    pub fn kept(&self) -> Vec<(usize, String)> {
        let of_step = |step| {
            let mut names = self.code.sent_in(step).map(|at| format!("in_data[{at}]"));
            (self.code.sent_in(step).count(), names.join(", "))
        };
        (0..self.code.masks.len()).map(of_step).collect()
    }
}

/// `pair` is the bit order of the output.
pub fn packer(role: &str, code: &Convolutional, pair: Lanes, hardware: &Hardware) -> Module {
    let stream = Stream::new(Lanes::straight(code.outputs()), pair, hardware);
    let stream = Stream { is_raw: true, rate: Rate::Elastic, ..stream };
    let latency = Latency::of(2, "the steps that fill a pair").then_register("the output register");
    let packer = Packer { code: code.clone() };
    streaming_module(role, "leaves out the punctured bits", stream, latency, packer, hardware)
}

pub struct Depuncturer {
    pub code: Convolutional,
    /// The bits of a value.
    pub bits: usize,
}

impl Depuncturer {
    pub fn most(&self) -> usize {
        most_sent(&self.code)
    }

    /// A 1 for each place at which a pair can start, if the value in this lane then ends a step.
    pub fn endings(&self, lane: usize) -> Poly {
        let places = 0..self.code.sent_bits();
        Poly::from_powers(places.filter(|place| ends_step(&self.code, place + lane)))
    }

    /// Each way to make a step from `latest`, with the last generator first. It comes with the values of
    /// `{place_reg, first_due_reg}` that it is for.
    pub fn steps(&self) -> Vec<(Vec<usize>, String)> {
        let (code, bits, places) = (&self.code, self.bits, self.code.places());
        let values = |case: usize| {
            let end = case / 2 + 1 - case % 2;
            let sent = code.sent_in(places[end % places.len()].0).collect_vec();
            let value = |generator| match sent.iter().rev().position(|&own| own == generator) {
                Some(age) => format!("latest[{} +: {bits}]", age * bits),
                None => format!("{bits}'h0"),
            };
            ends_step(code, end).then(|| ((0..code.outputs()).rev().map(value).join(", "), case))
        };
        let all = (0..2 * places.len()).filter_map(values).into_group_map();
        all.into_iter().map(|(values, cases)| (cases, values)).sorted().collect()
    }
}

/// The values have `bits` bits.
pub fn depuncturer(role: &str, code: &Convolutional, bits: usize, hardware: &Hardware) -> Module {
    let (pair, step) = (Lanes::straight(2 * bits), Lanes::straight(code.outputs() * bits));
    let stream = Stream {
        user_in: bits_for(code.sent_bits() - 1),
        is_raw: true,
        rate: Rate::Elastic,
        skid: false,
        ..Stream::new(pair, step, hardware)
    };
    let latency = Latency::of(2, "the pairs that fill a step").then_register("the output register");
    let about = "groups the values by the encoder's steps";
    let depuncturer = Depuncturer { code: code.clone(), bits };
    let module = streaming_module(role, about, stream, latency, depuncturer, hardware);
    Module { glossary: Some("depuncturer"), ..module }
}
