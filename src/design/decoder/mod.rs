//! Decoders. Each sums the syndrome while the word goes into a buffer, scans the positions for
//! errors while it comes out, and holds the last beat until the verdict is known.
//!
//! To read it, start with `interfaces`, which has what the stages hand to each other. An
//! architecture is a function from a `task` to a `plan`, and `choice` picks the smallest. `stages`
//! then designs all that goes around it, and `assembly` wires it up.

// What all parts share.
mod equation;
mod interfaces;
mod plan;
mod task;

// The stages.
pub mod back;
pub mod front;
pub mod search;
pub mod solver;
pub mod word_serial;

// The architectures that are more than one stage's file, and the choice among all.
mod algebraic;
mod choice;
pub mod hamming;

// Whole decoders.
mod assembly;
pub mod chase;
pub mod clockless;
mod engine;
pub mod punctured;
mod request;
mod solving;
mod staged;
mod stages;
pub mod streaming;

use anyhow::Result;
use equation::{Equation, Evaluator};
pub use plan::Evidence;
use plan::{Plan, Solver};
use task::{Flow, Task};

use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::Module;

/// Refuses what [`module`] would. It does not design a plain decoder, which may take seconds.
pub fn check(layout: &Layout, hardware: &Hardware) -> Result<()> {
    let code = layout.scheme.code();
    match code.soft.is_some() || code.punctured > 0 {
        true => module("decoder", layout, hardware).map(drop),
        false => streaming::check(layout, hardware),
    }
}

/// NAME_decoder, for any code.
pub fn module(role: &str, layout: &Layout, hardware: &Hardware) -> Result<Module> {
    let code = layout.scheme.code();
    match code.soft {
        Some(soft) => chase::module(role, soft, layout, hardware),
        None if code.punctured > 0 => punctured::module(role, layout, hardware),
        None => streaming::module(role, layout, hardware),
    }
}
