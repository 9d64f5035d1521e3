//! The CRC's two simplest modules: its register, and its next-state function.

use super::model::{Model, port_order};
use crate::algebra::Poly;
use crate::design::hdl::{LinearMap, Module, Ports};

/// The values that the header of NAME_crc_step tells the user to start with, and to XOR at the end.
pub struct Step {
    pub start: Poly,
    pub xorout: Poly,
}

/// The last level of a register's network, in a module of its own.
pub struct FinalSums;

fn final_sums(map: LinearMap, bits: usize) -> Module {
    let ports = Ports::default()
        .input("partial", map.network.inputs)
        .output("crc_next", bits)
        .output("crc", bits);
    let about = "is the last level of logic in a CRC's feedback loop";
    Module::new("crc_final_sums", about, ports, FinalSums).with([map])
}

/// NAME_crc.
pub fn register(model: &Model) -> Module {
    let (hardware, width) = (model.hardware, model.hardware.bits(8));
    let (register, mut maps) = model.register(&port_order(model.crc, hardware));
    let part = maps.pop_if(|_| register.is_unshifted()).map(|map| final_sums(map, register.bits));
    let ports = Ports::clocked(hardware)
        .flag_in("valid", true)
        .flag_in("start", hardware.crc.has_start)
        .input("data", width)
        .at(register.latency())
        .output("crc", model.crc.width);
    let module = Module::new(
        "crc",
        format!("computes the CRC of a message, {width} bits per clock"),
        ports,
        register,
    )
    .with(maps)
    .with_parts(part);
    Module { span: "a word on `data` to the CRC that includes it", ..module }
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
    Module::new(
        "crc_step",
        format!("advances a CRC by {width} bits, with no clock"),
        ports,
        circuit,
    )
    .with([model.bare_update(&port_order(crc, model.hardware))])
}
