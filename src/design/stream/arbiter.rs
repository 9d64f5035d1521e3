//! Deals work to several solvers in turn, and takes their results in the same order.

use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Ports, Signal, Stage, sides};

pub struct Arbiter {
    pub copies: usize,
    /// Each with the bits of one solver.
    pub fields: Vec<Signal>,
}

sides! {
    /// The work itself goes past the arbiter to all solvers.
    pub struct ArbiterInputs<Payload> {
        pub work: Channel = "in",
        pub done: Channel<Payload> = "done",
    }
}

sides! {
    pub struct ArbiterOutputs<Payload> {
        pub start: Channel = "start",
        pub result: Channel<Payload> = "out",
    }
}

pub type ArbiterStage<Payload> = Stage<ArbiterInputs<Payload>, ArbiterOutputs<Payload>>;

/// Each of the solvers gives a `result` after `clocks`. If that has no ready, neither has any side
/// of the arbiter.
pub fn stage<Payload: Bundle>(
    role: String,
    result: &Channel<Payload>,
    (copies, clocks): (usize, usize),
    hardware: &Hardware,
) -> ArbiterStage<Payload> {
    let elastic = result.ready.exists();
    let each = Channel::several(copies, elastic);
    let inputs = ArbiterInputs {
        work: Channel::new((), elastic).at(0),
        done: each.carrying(result.payload.times(copies)),
    };
    let outputs = ArbiterOutputs { start: each.at(0), result: result.shape().at(clocks) };
    let clocking = Ports::clocked(hardware).flag_in("run", !elastic);
    let arbiter = Arbiter { copies, fields: result.payload.signals() };
    let about = format!("lets {copies} solvers take turns");
    Stage::new(role, about, clocking, (inputs, outputs), arbiter).immediate()
}
