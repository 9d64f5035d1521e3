//! The Berlekamp-Massey solver with its rows in a ring.

use super::shape::WordShape;
use crate::design::decoder::interfaces::SolverStage;
use crate::design::decoder::solver::berlekamp::{self, Berlekamp};
use crate::design::decoder::{Equation, Task};
use crate::design::hdl::{Delay, Ports, Signal};

pub struct WordSolver {
    pub shape: WordShape,
    pub cells: Berlekamp,
    /// All words of both rows but the two lowest.
    pub ring: Delay,
}

pub fn stage(task: Task, equation: &Equation, shape: WordShape) -> SolverStage {
    let fold = shape.fold;
    let (cells, maps) = berlekamp::design(task, equation, fold);
    let entering = Signal::bus("entering", 2 * fold.pes * cells.m);
    let ring = entering.delayed("third", fold.fold_factor - 2).stored(task.hardware.chip.rams());
    let ports = (cells.inputs(fold.pes), shape.solution(equation), fold.latency);
    let clocking = Ports::pipeline(task.hardware, true, true);
    task.solver(cells.about(), clocking, ports, WordSolver { shape, cells, ring }).with(maps)
}
