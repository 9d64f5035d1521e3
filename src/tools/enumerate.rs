//! Proves a harness for every message and every light pattern of errors, without a SAT solver.
//!
//! SAT is slow on the long XORs of a wide word. But a decoder's checks cancel the message, so all that
//! is not linear depends on the errors alone. Each net is written as a sum of message bits, plus a
//! function of the pattern. If `holds` has no message bit, it is enough to try each pattern once.

use std::collections::HashMap;
use std::time::Instant;

use itertools::Itertools;
use serde_json::Value;

use super::netlist::Netlist;
use crate::algebra::Poly;

/// The clocks before the word goes in. The first may be a reset, and the handshakes settle in the rest.
pub const WARM_UP: usize = 3;

/// The state in which a proof starts.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Anywhere,
    /// The harness's input `reset` is high on the first clock.
    Reset,
}

#[derive(Debug, PartialEq)]
pub enum Outcome {
    /// With the number of patterns.
    Holds(usize),
    Fails(Poly),
    /// The netlist is not of this kind, its cover is not reached, or time ran out.
    Undecided,
}

/// A step that works out a function of the pattern from earlier ones. The first two slots are the
/// constants 0 and 1, the pattern's bits follow, and then the result of each step.
#[derive(Clone, Copy)]
enum Step {
    Xor(usize, usize),
    /// The select, and the values for 0 and for 1.
    Mux(usize, usize, usize),
}

/// A net's value: the sum of these bits of the message, and of one slot.
#[derive(Clone, PartialEq)]
struct Form(Poly, usize);

impl Form {
    fn constant(bit: bool) -> Option<Self> {
        Some(Self(Poly::zero(), bit.into()))
    }
}

/// `None` is a value that is unknown, or has no such form.
type Nets<'a> = HashMap<&'a Value, Option<Form>>;

struct Program {
    pattern_bits: usize,
    steps: Vec<Step>,
}

impl Program {
    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        1 + self.pattern_bits + self.steps.len()
    }

    fn xor(&mut self, a: Option<Form>, b: Option<Form>) -> Option<Form> {
        let (Form(a_bits, a), Form(b_bits, b)) = (a?, b?);
        let slot = match (a, b) {
            (0, other) | (other, 0) => other,
            _ if a == b => 0,
            _ => self.push(Step::Xor(a, b)),
        };
        Some(Form(a_bits ^ &b_bits, slot))
    }

    fn mux(&mut self, select: Option<Form>, low: Option<Form>, high: Option<Form>) -> Option<Form> {
        let (zero, one) = (Form::constant(false), Form::constant(true));
        if low == high || select == zero {
            return low;
        } else if select == one {
            return high;
        } else if low == zero && high == one {
            return select;
        } else if low == one && high == zero {
            return self.xor(select, one);
        }
        let (select, low, high) = (select?, low?, high?);
        (select.0.is_zero() && low.0 == high.0)
            .then(|| Form(low.0, self.push(Step::Mux(select.1, low.1, high.1))))
    }

    /// The values of `wanted` in one clock. `nets` starts with the inputs and the registers.
    fn settle<'a>(&mut self, gates: &Gates<'a>, nets: &mut Nets<'a>, wanted: &[&'a Value]) {
        let mut open = wanted.to_vec();
        while let Some(&net) = open.last() {
            if nets.contains_key(net) {
                open.pop();
                continue;
            }
            let Some((kind, pins)) = gates.get(net) else {
                let constant =
                    net.as_str().and_then(|text| ["0", "1"].iter().position(|&bit| bit == text));
                nets.insert(net, constant.and_then(|bit| Form::constant(bit == 1)));
                continue;
            };
            // A path that is longer than the netlist is a loop, whose value stays unknown.
            if let Some(pin) = pins.iter().find(|pin| !nets.contains_key(*pin)) {
                if open.len() > gates.len() + wanted.len() {
                    nets.insert(net, None);
                } else {
                    open.push(pin);
                }
                continue;
            }
            let pin = |at: usize| nets[pins[at]].clone();
            let (zero, one) = (Form::constant(false), Form::constant(true));
            let form = match *kind {
                "$_NOT_" => self.xor(pin(0), one),
                "$_XOR_" => self.xor(pin(0), pin(1)),
                "$_XNOR_" => {
                    let sum = self.xor(pin(0), pin(1));
                    self.xor(sum, one)
                }
                "$_AND_" => self.mux(pin(0), zero, pin(1)),
                "$_OR_" => self.mux(pin(0), pin(1), one),
                "$_MUX_" => self.mux(pin(2), pin(0), pin(1)),
                _ => None,
            };
            nets.insert(net, form);
        }
    }

    /// Works out every slot for 64 patterns at once.
    fn run(&self, slots: &mut Vec<u64>) {
        for step in &self.steps {
            slots.push(match *step {
                Step::Xor(a, b) => slots[a] ^ slots[b],
                Step::Mux(select, low, high) => {
                    slots[low] & !slots[select] | slots[high] & slots[select]
                }
            });
        }
    }
}

/// The kind and the inputs of the gate that drives each net.
type Gates<'a> = HashMap<&'a Value, (&'a str, Vec<&'a Value>)>;

/// The program, and the slots of `holds` and `covered` when the word has passed. Words at all other
/// clocks are unknown, and so is the first state.
fn compile(netlist: &Netlist, latency: usize, start: Start) -> Option<(Program, [usize; 2])> {
    let gates: Gates = (netlist.cells())
        .filter_map(|cell| {
            let pins = ["A", "B", "S"].iter().filter_map(|pin| cell.pin(pin)).collect();
            Some((cell.pin("Y")?, (cell.kind.as_str(), pins)))
        })
        .collect();
    let registers = (netlist.cells().filter(|cell| cell.kind == "$_DFF_P_"))
        .filter_map(|cell| cell.pin("Q").zip(cell.pin("D")))
        .collect_vec();
    let (message, pattern) = (netlist.port("sent_message"), netlist.port("pattern"));
    let outputs = [netlist.port("holds").first()?, netlist.port("covered").first()?];
    let wanted = registers.iter().map(|register| register.1).chain(outputs).collect_vec();
    let (mut program, mut nets) =
        (Program { pattern_bits: pattern.len(), steps: Vec::new() }, Nets::new());
    for clock in 0..=WARM_UP + latency {
        nets = registers.iter().map(|(q, d)| (*q, nets.get(d).cloned().flatten())).collect();
        let reset = Form::constant(clock == 0 && start == Start::Reset);
        nets.extend(netlist.port("reset").iter().map(|net| (net, reset.clone())));
        if clock == WARM_UP {
            nets.extend(
                message.iter().zip(0..).map(|(net, bit)| (net, Some(Form(Poly::monomial(bit), 0)))),
            );
            nets.extend(
                pattern.iter().zip(2..).map(|(net, slot)| (net, Some(Form(Poly::zero(), slot)))),
            );
        }
        program.settle(&gates, &mut nets, &wanted);
    }
    let slot = |net: &Value| nets[net].as_ref().filter(|form| form.0.is_zero()).map(|form| form.1);
    Some((program, [slot(outputs[0])?, slot(outputs[1])?]))
}

/// The bits of each pattern with errors in up to `weight` symbols.
fn patterns(symbols: usize, symbol_bits: usize, weight: usize) -> impl Iterator<Item = Vec<usize>> {
    let errors = move |at: usize| (1..1usize << symbol_bits).map(move |value| (at, value));
    let bits = move |(at, value): (usize, usize)| {
        (0..symbol_bits)
            .filter(move |bit| value >> bit & 1 == 1)
            .map(move |bit| at * symbol_bits + bit)
    };
    (0..=weight)
        .flat_map(move |count| (0..symbols).combinations(count))
        .flat_map(move |places| places.into_iter().map(errors).multi_cartesian_product())
        .map(move |errors| errors.into_iter().flat_map(bits).collect())
}

pub fn check(
    netlist: &Netlist,
    (weight, symbol_bits, latency): (usize, usize, usize),
    start: Start,
    deadline: Instant,
) -> Outcome {
    let Some((program, [holds, covered])) = compile(netlist, latency, start) else {
        return Outcome::Undecided;
    };
    let (mut count, mut is_covered, mut slots) = (0, false, Vec::new());
    for batch in &patterns(program.pattern_bits / symbol_bits, symbol_bits, weight).chunks(64) {
        let batch = batch.collect_vec();
        slots.clear();
        slots.resize(2 + program.pattern_bits, 0);
        slots[1] = u64::MAX;
        for (lane, bits) in batch.iter().enumerate() {
            bits.iter().for_each(|bit| slots[2 + bit] |= 1 << lane);
        }
        program.run(&mut slots);
        if let Some(bits) = batch.get(slots[holds].trailing_ones() as usize) {
            return Outcome::Fails(Poly::from_powers(bits.iter().copied()));
        }
        (count, is_covered) = (count + batch.len(), is_covered || slots[covered] != 0);
        if Instant::now() > deadline {
            return Outcome::Undecided;
        }
    }
    if is_covered { Outcome::Holds(count) } else { Outcome::Undecided }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use serde_json::json;

    use super::*;

    /// Nets 2 and 3 are the message, 4 and 5 the pattern, and the last gate's output is `holds`.
    fn outcome(gates: &[(&str, usize, usize)], weight: usize) -> Outcome {
        let cell = |(&(kind, a, b), y): (&(&str, usize, usize), usize)| {
            (
                y.to_string(),
                json!({ "type": kind, "connections": { "A": [a], "B": [b], "Y": [y] } }),
            )
        };
        let cells: serde_json::Map<_, _> = gates.iter().zip(6..).map(cell).collect();
        let ports = json!({
            "sent_message": { "bits": [2, 3] }, "pattern": { "bits": [4, 5] },
            "holds": { "bits": [5 + gates.len()] }, "covered": { "bits": ["1"] },
        });
        let netlist = serde_json::from_value(json!({ "ports": ports, "cells": cells })).unwrap();
        check(&netlist, (weight, 1, 0), Start::Anywhere, Instant::now() + Duration::from_secs(600))
    }

    #[test]
    fn the_message_must_cancel_before_anything_is_multiplied() {
        let not_both = [("$_XOR_", 2, 4), ("$_XOR_", 6, 2), ("$_AND_", 7, 5), ("$_NOT_", 8, 8)];
        assert_eq!(outcome(&not_both, 1), Outcome::Holds(3));
        assert_eq!(outcome(&not_both, 2), Outcome::Fails(Poly::from(3)));
        assert_eq!(outcome(&[("$_AND_", 2, 3), ("$_NOT_", 6, 6)], 1), Outcome::Undecided);
        assert_eq!(outcome(&[("$_XNOR_", 2, 3)], 1), Outcome::Undecided);
    }

    #[test]
    fn every_value_of_every_symbol_is_tried() {
        assert_eq!(patterns(5, 2, 2).unique().count(), 1 + 5 * 3 + 10 * 9);
    }
}
