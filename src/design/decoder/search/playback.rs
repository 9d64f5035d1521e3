//! The search that gives out a whole pattern of errors, which its solver found, a beat at a time.

use crate::design::decoder::Task;
use crate::design::decoder::interfaces::{Errors, Position, SearchInputs, SearchStage, Solution};
use crate::design::hdl::{Bundle, Delay, Pin, Signal};

pub struct Playback {
    pub lanes: usize,
    /// The errors, and on top whether they explain the syndrome.
    pub pattern: Signal,
    pub ring: Option<Delay>,
}

/// `solution` has an error flag for each lane of each beat of a codeword.
pub fn stage(task: Task, solution: Solution) -> SearchStage {
    let (lanes, pattern) = (task.framing.lanes, task.loaded("pattern", solution.width()));
    let ring = task.carried(&Signal::bus("pattern_next", pattern.width));
    let errors = Errors { found: Pin::bus(lanes), correctable: Pin::flag(), ..Errors::default() };
    let ports = (SearchInputs::of(solution, Position::default()), errors.at(pattern.stage));
    let (about, resets) =
        ("outputs the solver's error pattern, one beat at a time", Delay::any_resets(&ring));
    task.search(about, resets, ports, Playback { lanes, pattern, ring })
}
