//! Lets a pipeline move on only once in so many clocks.

use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Counter, Passing, Ports, Stage};

pub struct Pacer {
    pub clock: Counter,
}

/// The ready of its input is the enable of that pipeline.
pub fn stage(role: String, clocks: usize, hardware: &Hardware) -> Passing {
    let side = Channel::new((), true).at(0);
    let about = format!("gives the stages from the scan on {clocks} clocks for each beat");
    let pacer = Pacer { clock: Counter::plain("clock", clocks, hardware) };
    Stage::new(role, about, Ports::clocked(hardware), (side.clone(), side), pacer)
}
