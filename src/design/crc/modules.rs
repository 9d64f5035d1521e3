//! The CRC's two simplest modules: its register, and its next-state function.

use super::model::{Model, port_order};
use crate::algebra::Poly;
use crate::design::hdl::{Module, Ports};

/// What the header of NAME_crc_step says.
pub struct Step {
    pub start: Poly,
    pub xorout: Poly,
}

/// NAME_crc.
pub fn register(model: &Model) -> Module {
    let (hardware, width) = (model.hardware, model.hardware.bits(8));
    let (register, maps) = model.register(&port_order(model.crc, hardware));
    let ports = Ports::clocked(hardware)
        .flag_in("valid", true)
        .flag_in("start", hardware.crc.has_start)
        .input("data", width)
        .at(register.latency())
        .output("crc", model.crc.width);
    Module::new("crc", format!("register that takes {width} bits a clock"), ports, register)
        .with(maps)
}

/// NAME_crc_step.
pub fn step(model: &Model) -> Module {
    let (crc, width) = (model.crc, model.hardware.bits(8));
    let ports = Ports::default()
        .input("crc_in", crc.width)
        .input("data", width)
        .output("crc_out", crc.width);
    let xorout = Poly::from(crc.xorout);
    let circuit = Step { start: model.start() ^ &xorout, xorout };
    Module::new("crc_step", format!("next-state function for {width} bits"), ports, circuit)
        .with([model.bare_update(&port_order(crc, model.hardware))])
}
