//! CRC circuits.

mod basis;
mod engine;
mod frames;
mod model;

use anyhow::{Result, ensure};

pub use engine::{Contents, Engine};
pub use frames::{Append, Check, Frames, Serial};
pub use model::{Model, Register};

use super::{Circuit, Module, Ports, Width};
use crate::algebra::Poly;

/// What the header of NAME_crc_step says.
pub struct Step {
    pub start: Poly,
    pub xorout: Poly,
}

pub fn offers<'a>(model: &'a Model<'a>) -> Result<Vec<super::Offer<'a>>> {
    let (crc, hardware) = (model.crc, model.hardware);
    ensure!(
        hardware.width != Some(Width::Word),
        "a CRC has no word length; give --data-width in bits"
    );
    let (width, bits) = (hardware.bits(8), crc.width);
    let has_frames = width.is_multiple_of(8) && bits.is_multiple_of(8);
    ensure!(
        has_frames || hardware.id_bits == 0 && !hardware.bad_frame && !hardware.pad_bytes,
        "--id-width, --bad-frame and --pad-bytes are for append and check, which need whole bytes \
         of data and of CRC; drop them"
    );
    let register = move || {
        let order = hardware.crc_order(crc);
        let (register, maps) = model.register(&order);
        let ports = Ports::clocked(hardware)
            .flag_in("valid", true)
            .flag_in("start", hardware.crc_start)
            .input("data", width)
            .at(register.latency())
            .output("crc", bits);
        let about = format!("register that takes {width} bits a clock");
        Ok(Module::new("crc", about, ports, Circuit::CrcRegister(Box::new(register))).with(maps))
    };
    let step = move || {
        let xorout = Poly::from(crc.xorout);
        let ports =
            Ports::default().input("crc_in", bits).input("data", width).output("crc_out", bits);
        let circuit = Circuit::CrcStep(Step { start: model.start() ^ &xorout, xorout });
        let about = format!("next-state function for {width} bits");
        Ok(Module::new("crc_step", about, ports, circuit)
            .with([model.bare_update(&hardware.crc_order(crc))]))
    };
    let mut offers = vec![super::offer("crc", register), super::offer("crc_step", step)];
    if has_frames {
        let lsb_first = crc.refin || hardware.lsb_first;
        offers.push(super::offer("crc_append", move || {
            Ok(Frames::new(model, width, 8, lsb_first).append())
        }));
        offers.push(super::offer("crc_check", move || {
            Ok(Frames::new(model, width, 8, lsb_first).check())
        }));
    }
    Ok(offers)
}
