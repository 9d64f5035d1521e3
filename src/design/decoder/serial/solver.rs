//! The Berlekamp-Massey solver with its rows in a ring.

use super::Shape;
use crate::design::decoder::berlekamp::{self, Berlekamp};
use crate::design::decoder::equation::Equation;
use crate::design::decoder::task::Task;
use crate::design::{Circuit, Delay, Module, Signal};

pub struct Solver {
    pub shape: Shape,
    pub cells: Berlekamp,
    /// All words of both rows but the two lowest.
    pub ring: Delay,
}

pub fn module(task: Task, equation: &Equation, shape: Shape) -> Module {
    let fold = shape.fold;
    let (cells, maps) = berlekamp::design(task, equation, fold);
    let entering = Signal::bus("entering", 2 * fold.lanes * cells.m);
    let ring = entering.delayed("third", fold.fold_factor - 2).stored(task.hardware.rams());
    let (inputs, about) = (cells.inputs(task, fold.lanes), cells.about());
    let ports = task.solution_ports(inputs, fold.latency, shape.solution_bits(equation));
    let circuit = Circuit::SerialSolver(Box::new(Solver { shape, cells, ring }));
    Module::new(task.role("solver"), about, ports, circuit).with(maps)
}
