//! The stage beside the syndrome's that notes where the erasures are.

use crate::design::decoder::interfaces::{BlockBeats, ErasureList, ListStage};
use crate::design::decoder::{Equation, Task};
use crate::design::hdl::{Bundle, Channel, Delay, LinearMap, Pin, Ports, Signal, Stage};

pub struct ErasureQueue {
    pub m: usize,
    pub lanes: usize,
    /// Entries for earlier beats, and the delay of those and the locator to the next turn.
    pub earlier: Option<(usize, Delay)>,
}

/// The entries that a solver is given. One more than there are checks shows that they are too many.
pub fn entries(task: Task, equation: &Equation) -> usize {
    let rounds = task.codes().map(|(_, code)| task.layout.track(code).beats).max().unwrap_or(1);
    if task.code.erasures { 1 + (equation.iterations() + 1).min(rounds - 1) } else { 0 }
}

/// An entry has a flag for each lane, and above them the first lane's locator.
pub fn entry_bits(task: Task, equation: &Equation) -> usize {
    equation.m() + task.framing.lanes
}

pub fn stage(task: Task, equation: &Equation) -> ListStage {
    let (roots, m, lanes) = (equation.roots, equation.m(), task.framing.lanes);
    let (earlier, bits) = (entries(task, equation) - 1, entry_bits(task, equation));
    let running = earlier > 0;
    let ring = task.ring(&Signal::bus("state_next", earlier * bits + m));
    let restart = Pin::flag().only_if(running);
    let payload = BlockBeats { restart, erased: Pin::bus(lanes), ..BlockBeats::default() };
    let input = Channel { valid: Pin::flag().only_if(running), payload, ..Channel::default() };
    let output = ErasureList { erasures: Pin::bus((earlier + 1) * bits) };
    let step = running.then(|| {
        let about = format!(
            "the next beat's locator, which is this beat's times {}",
            roots.spell(-(lanes as i64))
        );
        let matrix = equation.times(-(lanes as i64));
        LinearMap::of("locator_next", &about, "element", &matrix, task.hardware)
    });
    let queue = ErasureQueue { m, lanes, earlier: running.then_some((earlier, ring)) };
    let about = "lists the beats that have erasures";
    let clocking = Ports::pipeline(task.hardware, running, true);
    Stage::new(task.role("erasures"), about, clocking, (input.at(0), output.at(0)), queue)
        .with(step)
}
