//! Peterson's direct solutions of the key equation, for the smallest t.

use super::Task;
use super::algebraic::Equation;
use crate::design::{Circuit, Module, Optimize, Port, gf};

#[derive(Clone, Copy, PartialEq)]
pub enum Formula {
    BinaryOne,
    BinaryTwo,
    BinaryThree,
    SymbolOne,
    SymbolTwo,
}

impl Formula {
    pub(super) fn for_equation(equation: Equation) -> Option<Self> {
        match (equation.halved, equation.degree) {
            (true, 1) => Some(Self::BinaryOne),
            (true, 2) => Some(Self::BinaryTwo),
            (true, 3) => Some(Self::BinaryThree),
            (false, 1) => Some(Self::SymbolOne),
            (false, 2) => Some(Self::SymbolTwo),
            _ => None,
        }
    }

    /// Products in the first and in the second round.
    fn products(self, evaluator: bool) -> [usize; 2] {
        match self {
            Self::BinaryOne | Self::SymbolOne => [0, 0],
            Self::BinaryTwo => [1, 0],
            Self::BinaryThree => [2, 2],
            Self::SymbolTwo => [4, if evaluator { 3 } else { 0 }],
        }
    }
}

pub struct ClosedForm {
    pub formula: Formula,
    pub m: usize,
    pub evaluator: bool,
    pub clocked: bool,
    pub serial: bool,
    /// Clocks that a round of products takes before its result can be registered.
    pub round: usize,
    pub latency: usize,
    /// Whether the next block may start before this one is done, so that each round needs its
    /// own copy of the values that it passes on.
    pub overlaps: bool,
}

fn serial(task: Task, m: usize) -> bool {
    task.clocked && task.hardware.optimize == Optimize::Area && task.framing.beats >= m + 2
}

pub(super) fn cost(task: Task, equation: Equation, formula: Formula) -> f64 {
    let m = equation.roots.field.m;
    let product = if serial(task, m) { 2 * m } else { m * m };
    (formula.products(equation.evaluator > 0).iter().sum::<usize>() * product + 2 * m) as f64
}

/// The solver, then its multiplier.
pub(super) fn modules(task: Task, equation: Equation, formula: Formula) -> Vec<Module> {
    let Task { hardware, clocked, .. } = task;
    let (field, evaluator) = (&equation.roots.field, equation.evaluator > 0);
    let (m, products) = (field.m, formula.products(evaluator));
    let serial = serial(task, m);
    let round = if serial { m + 1 } else { 0 };
    let latency = match (formula, products) {
        (_, [0, _]) => 1,
        (Formula::BinaryTwo, _) => 2 + round,
        (_, [_, 0]) => 3 + round,
        _ => 4 + 2 * round,
    };
    let mut ports = Vec::new();
    if clocked {
        ports = Port::clock_and_reset(hardware);
        ports.extend([Port::flag_in("run"), Port::flag_in("start"), Port::flag_out("done")]);
    }
    ports.extend(equation.ports());
    let solver = ClosedForm {
        formula,
        m,
        evaluator,
        clocked,
        serial,
        round,
        latency,
        overlaps: latency > task.framing.beats,
    };
    let how = if serial && products[0] > 0 { " with bit-serial multipliers" } else { "" };
    let module = Module::new(
        if clocked { "solver" } else { "solver_word" },
        format!("closed-form locator{how}"),
        ports,
        Circuit::ClosedForm(solver),
    );
    let module = Module { latency: clocked.then_some(latency), ..module }
        .with([gf::frobenius("square", field, 1, hardware)]);
    let multiplier = (products[0] > 0).then(|| match serial {
        true => gf::serial_multiplier("serial_product", field, hardware),
        false => gf::multiplier("product", field, hardware),
    });
    [module].into_iter().chain(multiplier).map(Module::private).collect()
}
