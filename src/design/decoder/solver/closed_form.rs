//! Peterson's direct solutions of the key equation, for the smallest t.

use std::borrow::Borrow;

use crate::design::chip::Optimize;
use crate::design::decoder::interfaces::{SolverStage, Syndromes};
use crate::design::decoder::{Equation, Flow, Task};
use crate::design::gf;
use crate::design::hdl::Signal;

#[derive(Clone, Copy, PartialEq)]
pub enum Formula {
    BinaryOne,
    BinaryTwo,
    BinaryThree,
    SymbolOne,
    SymbolTwo,
}

impl Formula {
    pub fn for_equation(equation: &Equation) -> Option<Self> {
        match (equation.odd_syndromes_only, equation.degree) {
            (true, 1) => Some(Self::BinaryOne),
            (true, 2) => Some(Self::BinaryTwo),
            (true, 3) => Some(Self::BinaryThree),
            (false, 1) => Some(Self::SymbolOne),
            (false, 2) => Some(Self::SymbolTwo),
            _ => None,
        }
    }

    /// Products in the first and in the second round.
    fn products(self, has_omega: bool) -> [usize; 2] {
        match self {
            Self::BinaryOne | Self::SymbolOne => [0, 0],
            Self::BinaryTwo => [1, 0],
            Self::BinaryThree => [2, 2],
            Self::SymbolTwo => [4, if has_omega { 3 } else { 0 }],
        }
    }
}

/// The stages in which a formula's values are in their registers.
#[derive(Clone, Copy)]
pub struct Stages {
    pub syndromes: usize,
    pub first_round: usize,
    /// After the test for a single error.
    pub tested: usize,
    pub second_round: usize,
}

pub struct ClosedForm {
    pub formula: Formula,
    pub m: usize,
    pub has_omega: bool,
    pub clocked: bool,
    /// Whether its multipliers take a bit a clock, so that each register loads only in its stage.
    pub bit_serial: bool,
    /// Whether the next block may start before this one is done, so that each round needs its
    /// own copy of the values that it passes on.
    pub overlaps: bool,
    pub stages: Stages,
    pub multiplier: String,
}

impl ClosedForm {
    /// An element that is computed for a stage.
    pub fn held(&self, name: &str, stage: impl Borrow<usize>) -> Signal {
        Signal { registered: self.clocked, ..Signal::bus(name, self.m).at(*stage.borrow()) }
    }

    /// An element that is only passed on to a stage.
    pub fn passed(&self, name: &str, stage: impl Borrow<usize>) -> Signal {
        Signal {
            registered: self.clocked && (self.overlaps || !self.bit_serial),
            ..self.held(name, stage)
        }
    }

    /// When a register loads: on every step, or only as a word enters its stage.
    pub fn enable(&self, register: &Signal) -> String {
        match self.bit_serial {
            true => format!("run && phase[{}]", register.stage - 1),
            false => "run".into(),
        }
    }

    /// A few flags in a stage.
    pub fn flags(&self, name: &str, width: usize, stage: impl Borrow<usize>) -> Signal {
        Signal { width, vector: width > 1, ..self.held(name, stage) }
    }
}

/// A bit-serial product takes m + 1 clocks, and its factors must hold still for one more.
fn bit_serial(task: Task, m: usize) -> bool {
    task.flow == Flow::Rigid
        && task.hardware.decoder.optimize == Optimize::Area
        && task.framing.beats >= m + 2
}

pub fn cost(task: Task, equation: &Equation, formula: Formula) -> f64 {
    // A bit-serial multiplier takes one LUT for each bit of its sum, and about as many LUTs again
    // to select the factor's bit.
    let m = equation.m();
    let product = if bit_serial(task, m) { 2.0 * m as f64 } else { task.cost().product(m) };
    // Lambda's constant term is tested for zero and forced to 1.
    formula.products(equation.omega > 0).iter().sum::<usize>() as f64 * product + 2.0 * m as f64
}

pub fn stage(task: Task, equation: &Equation, formula: Formula) -> SolverStage {
    let (field, m, has_omega) = (&equation.roots.field, equation.m(), equation.omega > 0);
    let products = formula.products(has_omega);
    let bit_serial = bit_serial(task, m) && products[0] > 0;
    let multiplier = (products[0] > 0).then(|| match bit_serial {
        true => gf::bit_serial_multiplier(task.role("serial_product"), field, task.hardware),
        false => gf::multiplier(task.role("product"), field, task.hardware),
    });
    let register = usize::from(task.clocked());
    let round = multiplier.as_ref().and_then(|part| part.latency).unwrap_or(0) + register;
    let (syndromes, first_round) = (register, register + round);
    let tested = first_round + register;
    let stages = Stages { syndromes, first_round, tested, second_round: tested + round };
    let latency = match (formula, products) {
        (_, [0, _]) => stages.syndromes,
        (Formula::BinaryTwo, _) => stages.first_round,
        (_, [_, 0]) => stages.tested,
        _ => stages.second_round,
    };
    let solver = ClosedForm {
        formula,
        m,
        has_omega,
        clocked: task.clocked(),
        bit_serial,
        overlaps: latency > task.framing.beats,
        stages,
        multiplier: multiplier.as_ref().map_or(String::new(), |part| part.role.clone()),
    };
    let ports = (Syndromes::of(equation.syndromes * m), equation.solution(), latency);
    let how = if bit_serial { " with bit-serial multipliers" } else { "" };
    let label = format!("closed form\n{} clocks", ports.2);
    task.solver(format!("closed-form solver{how}"), task.pipeline_clocking(), ports, solver)
        .labelled(label)
        .with(multiplier.is_some().then(|| gf::frobenius("square", field, 1, task.hardware)))
        .with_parts(multiplier)
}
