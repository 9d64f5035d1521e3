//! Lets a pipeline move on only once in so many clocks.

use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Counter, Passing, Ports, Stage};

pub struct Pacer {
    pub clock: Counter,
}

/// Builds a pacer. The ready of its input is the clock enable of the pipeline that it slows down.
pub fn stage(role: String, clocks: usize, hardware: &Hardware) -> Passing {
    let side = Channel::new((), true).at(0);
    let about =
        format!("slows the error search and the stages after it to one beat in {clocks} clocks");
    let pacer = Pacer { clock: Counter::plain("clock", clocks, hardware) };
    Stage::new(role, about, Ports::clocked(hardware), (side.clone(), side), pacer)
}
