//! Lays an XOR network out as the statements of a Verilog function.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use super::functions::Function;
use super::verilog::{self as v, Literal};
use crate::design::hdl::LinearMap;
use crate::logic::{Network, Signal};

/// The most terms in one statement. Verilator 5.006 turns a sum of over a hundred or so into a
/// constant zero, when it splits the expression after optimizing it.
const MOST_TERMS: usize = 64;

pub enum Term<'a> {
    /// A vector's bits from the low one on, and how many.
    Slice(&'a str, usize, usize),
    /// One of the function's own variables.
    Shared(usize),
    Sum(Vec<Term<'a>>),
    Not(Box<Term<'a>>),
    Constant(Literal),
}

/// A sum as a balanced tree. From a chain, ABC tends to find a mapping a level deeper.
fn balanced(terms: &[Term], f: &mut Formatter) -> fmt::Result {
    if terms.len() < 4 {
        return write!(f, "{:#}", terms.iter().format(" ^ "));
    }
    let (low, high) = terms.split_at(terms.len() / 2);
    f.write_str("(").and_then(|()| balanced(low, f))?;
    f.write_str(") ^ (").and_then(|()| balanced(high, f)).and_then(|()| f.write_str(")"))
}

/// The alternate form is for an operand, and puts a sum in brackets.
impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Slice(name, low, 1) => write!(f, "{name}[{low}]"),
            Self::Slice(name, low, count) => write!(f, "{name}{}", v::top(low + count, count)),
            Self::Shared(index) => write!(f, "x{index}"),
            Self::Sum(terms) if f.alternate() => {
                f.write_str("(").and_then(|()| balanced(terms, f)).and_then(|()| f.write_str(")"))
            }
            Self::Sum(terms) => balanced(terms, f),
            Self::Not(term) => write!(f, "~{term:#}"),
            Self::Constant(literal) => literal.fmt(f),
        }
    }
}

pub enum Line<'a> {
    Label(&'a str),
    Assign(Term<'a>, Term<'a>),
}

pub struct Equations<'a> {
    /// The function's own one-bit variables.
    pub shared: Vec<Term<'a>>,
    pub lines: Vec<Line<'a>>,
    /// The inputs that no output depends on. Verilator's lint accepts those only if something
    /// called "unused" reads them.
    pub unread: Vec<Term<'a>>,
    network: &'a Network,
    inputs: Vec<(&'a str, usize)>,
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
        let (network, readers) = (&map.network, map.network.readers());
        let inputs = map
            .inputs
            .iter()
            .flat_map(|&(name, width)| (0..width).map(move |bit| (name, bit)))
            .collect_vec();
        let unread = inputs.iter().zip(&readers).filter(|pair| *pair.1 == 0);
        // One of several functions may lack much of an input, so it names the whole.
        let unread = match function.outputs.len() < map.outputs() {
            true => map.inputs.iter().map(|&(name, width)| Term::Slice(name, 0, width)).collect(),
            false => unread.map(|(&(name, bit), _)| Term::Slice(name, bit, 1)).collect(),
        };
        let mut equations = Self {
            shared: Vec::new(),
            lines: Vec::new(),
            unread,
            network,
            inputs: inputs.clone(),
            named: named(network, &readers),
            variables: vec![None; readers.len()],
        };

        // Outputs that are zero, or that follow an input bit for bit, are assigned as one slice.
        let plain = |at: usize| {
            (!map.constant.bit(at)).then(|| network.outputs[at].map(|s: Signal| inputs.get(s)))
        };
        let continues = |&low: &usize, &high: &usize| match (plain(low), plain(high)) {
            (Some(None), Some(None)) => true,
            (Some(Some(Some(a))), Some(Some(Some(b)))) => (a.0, a.1 + 1) == *b,
            _ => false,
        };
        let outputs = function.outputs.clone().collect_vec();
        let label_of = |output: usize| output / (map.outputs() / map.labels.len().max(1));
        for group in outputs.chunk_by(|&low, &high| label_of(low) == label_of(high)) {
            equations
                .lines
                .extend(map.labels.get(label_of(group[0])).map(|label| Line::Label(label)));
            for run in group.chunk_by(continues) {
                let (low, inverted) = (run[0], map.constant.bit(run[0]));
                let value = match network.outputs[low] {
                    None => Term::Constant(v::hex(run.len(), inverted)),
                    Some(s) if run.len() > 1 => Term::Slice(inputs[s].0, inputs[s].1, run.len()),
                    Some(s) if inverted => Term::Not(Box::new(equations.term(s))),
                    Some(s) => equations.term(s),
                };
                let target = Term::Slice(&function.name, low - outputs[0], run.len());
                equations.lines.push(Line::Assign(target, value));
            }
        }
        equations
    }

    /// A gate with no name stands where it is read.
    fn term(&mut self, signal: Signal) -> Term<'a> {
        if let Some(&(name, bit)) = self.inputs.get(signal) {
            return Term::Slice(name, bit, 1);
        }
        if let Some(index) = self.variables[signal] {
            return Term::Shared(index);
        }
        let gate = &self.network.gates[signal - self.network.inputs];
        let sum = Term::Sum(gate.iter().map(|&part| self.term(part)).collect());
        if !self.named[signal] {
            return sum;
        }
        let index = self.shared.len();
        self.variables[signal] = Some(index);
        self.shared.push(Term::Shared(index));
        self.lines.push(Line::Assign(Term::Shared(index), sum));
        Term::Shared(index)
    }
}
