//! Decoders. A decoder computes a word's syndrome while the word goes into a buffer. It then
//! searches the positions for errors while the word comes out of the buffer, and holds the last
//! beat until it knows whether the word was correctable.
//!
//! Start with `interfaces`, which explains the stages and what they pass to each other. An
//! architecture is a function from a `task` to a `plan`, and `choice` picks the architecture with
//! the smallest estimate. `stages` then designs the stages around that plan, and `assembly` wires
//! them up.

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

// The architectures that span several stages, and the choice among all architectures.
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

use crate::code::Reach;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::Module;

/// Refuses the requests that [`module`] would refuse. For most codes this avoids designing the
/// decoder, which may take seconds.
pub fn check(layout: &Layout, hardware: &Hardware) -> Result<()> {
    let code = layout.scheme.code();
    match code.soft.is_some() || code.punctured > 0 {
        true => module("decoder", layout, hardware).map(drop),
        false => streaming::check(layout, hardware),
    }
}

/// What a decoder does, which is the start of its title. The rest of the title names the method.
fn purpose(layout: &Layout) -> String {
    let code = layout.scheme.code();
    let errors = match code.reach {
        _ if layout.scheme.most_changes() == 0 => return "detects errors but corrects none".into(),
        _ if layout.scheme.modes.len() > 1 => {
            return "decodes each frame in its selected mode".into();
        }
        _ if code.erasures => "errors and erasures".into(),
        Reach::Burst(length @ 2..) => format!("a burst of up to {length} bits"),
        Reach::Errors(t @ 2..) => format!("up to {t} wrong {}s", code.unit()),
        _ => format!("one wrong {}", code.unit()),
    };
    format!("corrects {errors} in each codeword")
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
