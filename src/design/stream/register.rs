//! One stage of a pipeline: a register for each field, which a stall holds still.

use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Delay, Ports, Signal, Stage};

pub struct Register {
    /// Each field's name, and its register.
    pub fields: Vec<(String, Delay)>,
}

pub fn stage<Fields: Bundle>(
    role: String,
    about: &str,
    shape: &Fields,
    hardware: &Hardware,
) -> Stage<Fields, Fields> {
    let field = |signal: Signal| {
        let input = Signal { name: format!("in_{}", signal.name), ..signal.clone() };
        (signal.name.clone(), input.delayed(&signal.name, 1))
    };
    let register = Register { fields: shape.signals().into_iter().map(field).collect() };
    let resets = Delay::any_resets(register.fields.iter().map(|field| &field.1));
    let sides = (shape.shape(), shape.shape().at(1));
    Stage::new(role, about, Ports::pipeline(hardware, true, resets), sides, register)
}
