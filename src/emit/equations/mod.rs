//! Lays an XOR network out as the statements of a Verilog function.
//!
//! An interpreting simulator such as Icarus Verilog takes about as long for an operator on a small
//! vector as for one on a bit. So a map of field elements is written an element at a time, with the
//! same gates: a gate takes its bits from an element with a mask, and one statement assigns all
//! bits of an element. A very large map keeps a statement for each bit. Few of its gates have two
//! inputs in one element, and its statements are already as long as Verilator can bear.

mod copies;
mod terms;

use itertools::Itertools;

use super::functions::Function;
use super::verilog as v;
use crate::design::hdl::LinearMap;
use crate::logic::{Network, Signal};
pub use terms::Line;
use terms::{Slice, Term};

/// The most terms in one statement. Verilator 5.006 turns a sum of over a hundred or so into a
/// constant zero, when it splits the expression after optimizing it.
const MOST_TERMS: usize = 64;
/// The inputs of the largest gate that is merged with another in one mask.
const SMALL_GATE: usize = 4;
/// The widths of a labelled group of outputs that is taken for a field element.
const ELEMENT_BITS: std::ops::RangeInclusive<usize> = 2..=16;

pub struct Equations<'a> {
    /// The function's own one-bit variables.
    pub shared: Vec<Term<'a>>,
    /// Its variables that each hold one element of an argument.
    pub copies: Vec<String>,
    /// The bits of a labelled group of outputs.
    pub group_bits: usize,
    pub lines: Vec<Line<'a>>,
    /// The inputs that no output depends on. Verilator's lint accepts those only if something
    /// called "unused" reads them.
    pub unread: Vec<Slice<'a>>,
    /// The bits of an element, if the map is written an element at a time.
    element: Option<usize>,
    map: &'a LinearMap,
    /// For each input of the network: its argument's name and width, and its bit there.
    inputs: Vec<(&'a str, usize, usize)>,
    named: Vec<bool>,
    /// For each signal, its variable once that is assigned.
    variables: Vec<Option<usize>>,
}

/// Which signals have a name: the inputs, gates with several readers, and the largest parts of a
/// sum that is too long.
fn named(network: &Network, readers: &[usize]) -> Vec<bool> {
    let mut terms = vec![1; network.inputs];
    let mut named = vec![true; network.inputs];
    for gate in &network.gates {
        let mut sum: usize = gate.iter().map(|&signal| terms[signal]).sum();
        for signal in gate.iter().copied().sorted_by_key(|&signal| terms[signal]).rev() {
            if sum > MOST_TERMS {
                sum -= terms[signal] - 1;
                named[signal] = true;
            }
        }
        let shared = readers[terms.len()] != 1;
        terms.push(if shared { 1 } else { sum });
        named.push(shared);
    }
    named
}

impl<'a> Equations<'a> {
    /// A shared sum is assigned under the label of the first output that needs it.
    pub fn of(map: &'a LinearMap, function: &'a Function) -> Self {
        let readers = map.network.readers();
        let inputs = map
            .inputs
            .iter()
            .flat_map(|&(name, width)| (0..width).map(move |bit| (name, width, bit)))
            .collect_vec();
        let unread = inputs.iter().zip(&readers).filter(|pair| *pair.1 == 0);
        // One of several functions may lack much of an input, so it names the whole.
        let unread = match function.outputs.len() < map.outputs() {
            true => map.inputs.iter().map(|&(name, width)| Slice::of(name, 0, width)).collect(),
            false => unread.map(|(&(name, _, bit), _)| Slice::of(name, bit, 1)).collect(),
        };
        let group_bits = map.outputs() / map.labels.len().max(1);
        let has_elements = !map.labels.is_empty() && ELEMENT_BITS.contains(&group_bits);
        let mut equations = Self {
            shared: Vec::new(),
            copies: Vec::new(),
            group_bits,
            element: (has_elements && !function.is_kept_apart).then_some(group_bits),
            lines: Vec::new(),
            unread,
            map,
            inputs,
            named: named(&map.network, &readers),
            variables: vec![None; readers.len()],
        };
        let outputs = function.outputs.clone().collect_vec();
        for group in outputs.chunk_by(|low, high| low / group_bits == high / group_bits) {
            let label = map.labels.get(group[0] / group_bits);
            equations.lines.extend(label.map(|label| Line::Label(label)));
            equations.assign(function, group);
        }
        if has_elements {
            equations.copies = copies::introduce(&mut equations.lines, &map.inputs, group_bits);
        }
        equations
    }

    /// Adds the statements for a group of outputs.
    fn assign(&mut self, function: &'a Function, group: &[usize]) {
        let target = |run: &[usize]| {
            Term::Bits(Slice::of(&function.name, run[0] - function.outputs.start, run.len()))
        };
        let runs = group.chunk_by(|&low, &high| self.continues(low, high)).collect_vec();
        if self.element.is_some() && runs.len() > 1 {
            let mut values = runs.iter().map(|run| self.value(run)).collect_vec();
            values.reverse();
            return self.lines.push(Line::Join(target(group), values));
        }
        for run in runs {
            let value = self.value(run);
            self.lines.push(Line::Assign(target(run), value));
        }
    }

    fn gate(&self, signal: Signal) -> &'a [Signal] {
        &self.map.network.gates[signal - self.inputs.len()]
    }

    /// Whether two outputs can be parts of one expression on slices.
    fn continues(&self, low: usize, high: usize) -> bool {
        let LinearMap { network, constant, .. } = self.map;
        let is_inverted = constant.bit(low) || constant.bit(high);
        match (network.outputs[low], network.outputs[high]) {
            _ if is_inverted => false,
            (Some(low), Some(high)) => self.is_shifted(low, high),
            (low, high) => low == high,
        }
    }

    /// Whether `high` is the same expression as `low`, but of the next bit of each argument.
    fn is_shifted(&self, low: Signal, high: Signal) -> bool {
        match (self.inputs.get(low), self.inputs.get(high)) {
            (Some(a), Some(b)) => (a.0, a.2 + 1) == (b.0, b.2),
            (None, None) if self.element.is_some() && !self.named[low] && !self.named[high] => {
                let (low, high) = (self.gate(low), self.gate(high));
                low.len() == high.len()
                    && low.iter().zip(high).all(|(&a, &b)| self.is_shifted(a, b))
            }
            _ => false,
        }
    }

    /// The value of some outputs, each of which continues the one before.
    fn value(&mut self, run: &[usize]) -> Term<'a> {
        let inverted = self.map.constant.bit(run[0]);
        match self.map.network.outputs[run[0]] {
            None => Term::Constant(v::hex(run.len(), inverted)),
            Some(signal) if inverted => Term::Not(Box::new(self.term(signal, 1))),
            Some(signal) => self.term(signal, run.len()),
        }
    }

    /// The element that has this input. An argument as narrow as an element counts as one.
    fn element_with(&self, signal: Signal) -> Option<Slice<'a>> {
        let (&(name, width, bit), bits) = self.inputs.get(signal).zip(self.element)?;
        let bits = if ELEMENT_BITS.contains(&width) { width } else { bits };
        let low = bit - bit % bits;
        Some(Slice { is_whole: bits == width, ..Slice::of(name, low, bits.min(width - low)) })
    }

    /// A signal, and with it the `count - 1` signals that are its shifts. A gate with no name
    /// stands where it is read.
    fn term(&mut self, signal: Signal, count: usize) -> Term<'a> {
        if let Some(&(name, _, bit)) = self.inputs.get(signal) {
            return Term::Bits(Slice::of(name, bit, count));
        }
        if let Some(index) = self.variables[signal] {
            return Term::Shared(index);
        }
        let sum = self.sum(self.gate(signal), count);
        if !self.named[signal] {
            return sum;
        }
        let index = self.shared.len();
        self.variables[signal] = Some(index);
        self.shared.push(Term::Shared(index));
        self.lines.push(Line::Assign(Term::Shared(index), sum));
        Term::Shared(index)
    }

    /// A gate's expression. The inputs that it takes from one element become one term.
    fn sum(&mut self, gate: &[Signal], count: usize) -> Term<'a> {
        let place = |signal| self.element_with(signal).map(|slice| (slice.name, slice.low));
        let together =
            |&a: &Signal, &b: &Signal| count == 1 && place(a).is_some() && place(a) == place(b);
        // So do those of a gate inside it that has no name and reads only that element. Synthesis
        // finds two small gates again in such a term, but not two large ones.
        let opened = |&signal: &Signal| {
            let inner = if self.named[signal] { &[] } else { self.gate(signal) };
            let joins = |own: &Signal| inner.iter().all(|other| together(own, other));
            let are_small = (1..=SMALL_GATE).contains(&inner.len()) && gate.len() <= SMALL_GATE;
            if are_small && gate.iter().any(joins) { inner.to_vec() } else { vec![signal] }
        };
        let gate = gate.iter().flat_map(opened).collect_vec();
        let gate = if self.element.is_some() && count == 1 {
            gate.into_iter().sorted().collect()
        } else {
            gate
        };
        let parts = gate.chunk_by(together).collect_vec();
        let term = |part: &[Signal]| match self.element_with(part[0]).filter(|_| part.len() > 1) {
            Some(element) => {
                let mask = part.iter().map(|&bit| 1 << (self.inputs[bit].2 - element.low)).sum();
                Term::Parity(element, mask)
            }
            None => self.term(part[0], count),
        };
        let terms = parts.into_iter().map(term).collect_vec();
        terms.into_iter().exactly_one().unwrap_or_else(|terms| Term::Sum(terms.collect()))
    }
}
