//! Chien's search for the roots of the locator, joined to what finds the errors' values.

use super::forney::Forney;
use super::shared_forney::{Rota, Tap};
use super::terms;
use crate::design::chip::Optimize;
use crate::design::decoder::interfaces::{
    Errors, Position, SearchInputs, SearchStage, Solution, WordRead,
};
use crate::design::decoder::word_serial::shape::WordShape;
use crate::design::decoder::word_serial::terms::WordTerms;
use crate::design::decoder::{Equation, Task};
use crate::design::hdl::{Bundle, Delay, Pin, Signal};

/// What a search shares, to be smaller.
#[derive(Clone, Copy)]
pub enum Sharing {
    None,
    /// One divider serves all lanes.
    Divider(Rota),
    /// A few multipliers serve all terms.
    Multipliers(WordShape),
}

pub struct Chien {
    pub m: usize,
    pub lanes: usize,
    pub terms: Terms,
    /// The degree of lambda, and above it any flag for too many errors.
    pub degree: Signal,
    /// From that to the codeword's next turn, unless it has only one beat.
    pub degree_ring: Option<Delay>,
    pub sums: Signal,
    /// A lane's flag, in the stage where it leaves the lane.
    pub root: Delay,
    pub values: Values,
    pub has_auxiliary: bool,
    /// Whether each symbol's error is found with the codeword's next symbol.
    pub lags: bool,
    pub dual_basis: bool,
}

impl Chien {
    /// Whether the evaluator is among its terms, so that each lane has three sums and not one.
    pub fn steps_evaluator(&self) -> bool {
        self.sums.width > self.lanes * self.m
    }

    /// Whether its Verilog needs the number of lanes.
    pub fn names_lanes(&self) -> bool {
        self.lanes > 1
            || matches!(self.terms, Terms::WordSerial(_))
            || matches!(self.values, Values::Shared(_))
    }
}

pub enum Terms {
    Parallel(Box<terms::Registers>),
    WordSerial(Box<WordTerms>),
}

/// How an error's value is found.
pub enum Values {
    /// In a binary code, every error has the value 1.
    Binary,
    /// The value is omega itself, as the closed form for one error computes it.
    Omega(Signal),
    Quotient(Box<Forney>),
    Shared(Box<Tap>),
}

pub fn stage(task: Task, equation: &Equation, sharing: Sharing) -> SearchStage {
    let Task { code, framing, .. } = task;
    let (m, lanes, clocked) = (equation.m(), framing.lanes, task.clocked());
    let stepped = if matches!(sharing, Sharing::Divider(_)) { 0 } else { equation.omega };
    let (terms, mut maps, solution) = if let Sharing::Multipliers(shape) = sharing {
        let (terms, maps) = WordTerms::new(task, equation, shape);
        (Terms::WordSerial(Box::new(terms)), maps, shape.solution(equation))
    } else {
        let (registers, maps) = terms::design(task, equation, stepped);
        (Terms::Parallel(Box::new(registers)), maps, equation.solution())
    };
    let Solution { degree: count, too_many, .. } = solution.clone();
    let outside = Pin::flag().only_if(code.extended_roots.is_some());
    let degree = task.loaded("locator_degree", count.width + too_many.width + outside.width);
    let degree_ring = task.carried(&degree);
    let sums = match &terms {
        Terms::Parallel(registers) => registers.summing.result.clone(),
        Terms::WordSerial(_) => {
            Signal::bus("sums", terms::groups(stepped).len() * lanes * m).after(&degree, clocked)
        }
    };
    let (is_root, value) =
        (Signal::flag("is_root").beside(&sums), Signal::bus("value", m).after(&sums, clocked));

    let mut parts = Vec::new();
    let (root, values) = if let Sharing::Divider(rota) = sharing {
        let (tap, part) = Tap::new(task, equation, rota, &sums);
        parts.push(part);
        (is_root.aligned("root", &sums), Values::Shared(Box::new(tap)))
    } else if equation.divides() {
        let (forney, map, modules) = Forney::new(task, equation, &sums);
        maps.extend(map);
        parts.extend(modules);
        // A verdict that only counts the roots need not wait for the values.
        let is_hurried =
            task.hardware.decoder.optimize == Optimize::Latency && !equation.lags(task);
        let given = if is_hurried { &forney.is_root.to } else { &forney.value };
        (forney.is_root.to.aligned("root", given), Values::Quotient(Box::new(forney)))
    } else {
        let root = is_root.aligned("root", &value);
        (root, if equation.omega > 0 { Values::Omega(value) } else { Values::Binary })
    };
    let dual_basis = code.dual_basis.is_some() && stepped > 0;
    maps.extend(dual_basis.then(|| task.to_dual()));

    let forney = if let Values::Quotient(forney) = &values { Some(forney) } else { None };
    let own_ring = if let Terms::Parallel(registers) = &terms { &registers.ring } else { &None };
    let has_pointers = (own_ring.iter().chain(&degree_ring))
        .chain(forney.iter().flat_map(|forney| forney.rings()))
        .any(Delay::needs_reset);
    let resets = has_pointers || !matches!(sharing, Sharing::None);
    let has_root_factor = forney.is_some_and(|forney| forney.root_factor.is_some());
    let mode = Pin::bus(task.layout.mode_bits()).only_if(has_root_factor).at(degree.stage);
    let mut inputs = SearchInputs::of(solution, Position { mode, ..Position::default() });
    if matches!(terms, Terms::WordSerial(_)) {
        inputs.words = WordRead { granted: Pin::flag(), ready: Pin::flag() };
    }
    let found = match &values {
        Values::Shared(tap) => {
            inputs = inputs.union(&tap.inputs(task, degree.stage));
            tap.given
        }
        Values::Binary | Values::Omega(_) | Values::Quotient(_) => root.to.stage,
    };
    let lags = matches!(sharing, Sharing::None) && equation.lags(task);
    let divided = forney.map_or(found, |forney| forney.value.stage);
    let valued = if lags { divided + task.layout.slots } else { divided };
    let errors = Errors {
        degree: count.at(degree.stage),
        too_many: too_many.at(degree.stage),
        outside: outside.at(degree.stage),
        found: Pin::bus(lanes).at(found),
        error: Pin::bus(framing.width()).only_if(equation.omega > 0).at(valued),
        ..Errors::default()
    };
    let about = match (&values, equation.has_auxiliary()) {
        (Values::Binary, _) => "finds the wrong bits, using a Chien search",
        (_, true) => "finds the errors, using a Chien search and Horiguchi's formula",
        (Values::Shared(_), _) => "finds the errors, using a Chien search and one shared divider",
        (Values::Omega(_) | Values::Quotient(_), _) => {
            "finds the errors, using a Chien search and Forney's formula"
        }
    };
    let chien = Chien {
        m,
        lanes,
        terms,
        degree,
        degree_ring,
        sums,
        root,
        values,
        has_auxiliary: equation.has_auxiliary(),
        lags,
        dual_basis,
    };
    let label =
        if task.code.is_binary() { "Chien search" } else { "Chien search,\nForney's formula" };
    task.search(about, resets, (inputs, errors), chien).labelled(label).with(maps).with_parts(parts)
}
