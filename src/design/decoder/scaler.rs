//! The stage that makes the syndromes of a block of any length count from its first symbol.

use super::equation::Equation;
use super::task::Task;
use crate::design::{Circuit, Counter, Module, Optimize, Ports, Signal, flow, gf};

pub struct Scaler {
    pub m: usize,
    pub syndromes: usize,
    /// What else the solver needs, and is only held here.
    pub carried: Vec<Signal>,
    /// `None` if each product takes a bit a clock, which `step` counts.
    pub multiplier: Option<String>,
    pub step: Counter,
}

/// The clocks for a product: one for each bit, if that makes it no slower than a solver of this
/// latency.
fn steps(task: Task, equation: &Equation, solver: usize) -> usize {
    let has_time = equation.syndromes * equation.m() < solver;
    if has_time && task.hardware.optimize == Optimize::Area { equation.m() } else { 1 }
}

/// Clocks from its input to its output, before a solver of this latency.
pub fn latency(task: Task, equation: &Equation, solver: usize) -> usize {
    equation.syndromes * steps(task, equation, solver) + 1
}

/// Its two multipliers, and the choice of a syndrome.
pub fn cost(task: Task, equation: &Equation, solver: usize) -> f64 {
    let (cost, m) = (task.cost(), equation.m());
    let product = if steps(task, equation, solver) > 1 { m as f64 } else { cost.product(m) };
    2.0 * product + cost.mux(equation.syndromes, m)
}

pub fn module(task: Task, equation: &Equation, solver: &Module) -> Module {
    let (m, syndromes, solving) = (equation.m(), equation.syndromes, solver.latency.unwrap_or(0));
    let carried = flow::fields(&[
        ("erasures", solver.width("in_erasures")),
        ("mode", solver.width("in_mode")),
    ]);
    let ports = Ports::clocked(task.hardware)
        .accepting(true)
        .input("in_syndromes", (syndromes + 2) * m)
        .inputs(&carried)
        .at(latency(task, equation, solving))
        .offering(true)
        .output("out_syndromes", syndromes * m)
        .outputs(&carried);
    let (field, steps) = (&equation.roots.field, steps(task, equation, solving));
    let part = (steps == 1).then(|| gf::multiplier(task.role("product"), field, task.hardware));
    let multiplier = part.as_ref().map(|part| part.role.clone());
    let scaler = Scaler { m, syndromes, carried, multiplier, step: Counter::plain("step", steps) };
    let about = "scales the syndromes for the block's length";
    Module::new(task.role("scaler"), about, ports, Circuit::Scaler(scaler))
        .with((steps > 1).then(|| gf::reduction(field, 1, task.hardware)))
        .with_parts(part)
}
