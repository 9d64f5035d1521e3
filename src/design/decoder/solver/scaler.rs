//! The stage that makes the syndromes of a block of any length count from its first symbol.

use crate::design::chip::Optimize;
use crate::design::decoder::interfaces::{ScalerStage, SolverStage, Syndromes};
use crate::design::decoder::{Equation, Task};
use crate::design::gf;
use crate::design::hdl::{Bundle, Channel, Counter, Ports, Signal, Stage};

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
    if has_time && task.hardware.decoder.optimize == Optimize::Area { equation.m() } else { 1 }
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

pub fn stage(task: Task, equation: &Equation, solver: &SolverStage) -> ScalerStage {
    let (m, syndromes, solving) = (equation.m(), equation.syndromes, solver.clocks());
    let (output, carried) = (solver.inputs.shape(), solver.inputs.carried().signals());
    // Above the syndromes come the first one's factor, and the ratio from each factor to the next.
    let input = Syndromes::of((syndromes + 2) * m).union(&output);
    let sides = (Channel::new(input, true), output.at(latency(task, equation, solving)));
    let (field, steps) = (&equation.roots.field, steps(task, equation, solving));
    let part = (steps == 1).then(|| gf::multiplier(task.role("product"), field, task.hardware));
    let multiplier = part.as_ref().map(|part| part.role.clone());
    let scaler = Scaler {
        m,
        syndromes,
        carried,
        multiplier,
        step: Counter::plain("step", steps, task.hardware),
    };
    let about = "scales the syndromes for the block's length";
    Stage::new(task.role("scaler"), about, Ports::clocked(task.hardware), sides, scaler)
        .with((steps > 1).then(|| gf::reduction(field, 1, task.hardware)))
        .with_parts(part)
}
