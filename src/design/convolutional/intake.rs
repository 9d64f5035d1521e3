//! The first stage of the Viterbi decoder, which turns received values into signs and sizes.

use itertools::Itertools;

use super::decoder::{Plan, Steps};
use crate::code::Convolutional;
use crate::design::chip::Hardware;
use crate::design::hdl::{Channel, Counter, Module, Pin, Ports, Stage, bundle};

/// The clocks without input after which a decoder for frames starts to push its last frame out. A
/// source with shorter gaps between its frames is never held up. It is a power of two.
pub const PATIENCE: usize = 16;

bundle! {
    /// A beat of the decoder's input.
    pub struct Received {
        /// A value for each generator, the first lowest
        pub data: Pin,
        /// The last step of a frame
        pub last: Pin,
    }
}

/// The empty steps that follow a frame if no other frame does.
pub struct Padding {
    pub blocks: usize,
    /// Counts the steps of a block.
    pub step: Counter,
}

pub struct Intake {
    pub code: Convolutional,
    pub size_bits: usize,
    pub has_status: bool,
    pub padding: Option<Padding>,
}

/// The Verilog expressions for one generator's value.
pub struct Lane {
    pub sign: String,
    pub size: String,
    /// True if the step has no such value. It is empty if every step has one.
    pub is_absent: String,
}

impl Intake {
    pub fn lanes(&self) -> Vec<Lane> {
        let (code, bits) = (&self.code, self.code.value_bits());
        let lane = |at: usize| {
            let not = if code.inverted >> at & 1 == 1 { "!" } else { "" };
            let padding = self.padding.as_ref().map(|_| "is_padding".to_string());
            let punctured = code.is_punctured().then(|| format!("!is_sent[{at}]"));
            Lane {
                sign: format!("{not}in_data[{}]", (at + 1) * bits - 1),
                size: match code.soft {
                    Some(_) => format!("size_of(in_data[{} +: {bits}])", at * bits),
                    None => "1'b1".into(),
                },
                is_absent: padding.into_iter().chain(punctured).join(" || "),
            }
        };
        (0..code.outputs()).map(lane).collect()
    }

    /// The expression that a negative `value` is not the most negative one.
    pub fn is_not_lowest(&self) -> String {
        format!("(|value[{}:0])", self.size_bits - 1)
    }
}

pub fn module(role: String, plan: &Plan, hardware: &Hardware) -> Module {
    let (code, is_framed) = (plan.code, hardware.ports.framed);
    let padding = is_framed.then(|| Padding {
        blocks: plan.held().div_ceil(code.traceback),
        step: Counter::plain("padded", code.traceback, hardware),
    });
    let (size_bits, has_status) = (plan.size_bits(), hardware.ports.status);
    let received = Received {
        data: Pin::bus(code.outputs() * code.value_bits()),
        last: if is_framed { Pin::flag() } else { Pin::default() },
    };
    let sides = (Channel::new(received, true), Channel::new(Steps::of(plan), true));
    let intake = Intake { code: code.clone(), size_bits, has_status, padding };
    let about = "splits the received values into signs and sizes";
    let module =
        Stage::new(role, about, Ports::pipeline(hardware, true, true), sides, intake).module;
    Module { latency: Some(1), ..module }
}
