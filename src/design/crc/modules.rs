//! The modules of a core for a CRC.

use anyhow::{Result, ensure};

use super::frames::Frames;
use super::model::{Model, port_order};
use super::segmented;
use super::segments::Segments;
use crate::algebra::Poly;
use crate::code::refusal::refusal;
use crate::design::chip::Width;
use crate::design::hdl::{Module, Ports};
use crate::design::offer::{Offer, offer};

/// What the header of NAME_crc_step says.
pub struct Step {
    pub start: Poly,
    pub xorout: Poly,
}

pub fn offers<'a>(model: &'a Model<'a>) -> Result<Vec<Offer<'a>>> {
    let (crc, hardware) = (model.crc, model.hardware);
    ensure!(
        hardware.ports.width != Some(Width::Word),
        "a CRC has no word length; give --data-width in bits"
    );
    let (width, bits) = (hardware.bits(8), crc.width);
    let has_frames = width.is_multiple_of(8) && bits.is_multiple_of(8);
    ensure!(
        has_frames
            || hardware.ports.id_bits == 0 && !hardware.crc.bad_frame && !hardware.ports.pad_bytes,
        refusal(
            "--id-width, --bad-frame and --pad-bytes are for the modules that append and check a \
             CRC, and those need whole bytes of data and of CRC"
        )
        .drop("--id-width --bad-frame --pad-bytes")
    );
    let register = move || {
        let order = port_order(crc, hardware);
        let (register, maps) = model.register(&order);
        let ports = Ports::clocked(hardware)
            .flag_in("valid", true)
            .flag_in("start", hardware.crc.has_start)
            .input("data", width)
            .at(register.latency())
            .output("crc", bits);
        let about = format!("register that takes {width} bits a clock");
        Ok(Module::new("crc", about, ports, register).with(maps))
    };
    let step = move || {
        let xorout = Poly::from(crc.xorout);
        let ports =
            Ports::default().input("crc_in", bits).input("data", width).output("crc_out", bits);
        let circuit = Step { start: model.start() ^ &xorout, xorout };
        let about = format!("next-state function for {width} bits");
        Ok(Module::new("crc_step", about, ports, circuit)
            .with([model.bare_update(&port_order(crc, hardware))]))
    };
    let mut offers = vec![offer("crc", register), offer("crc_step", step)];
    let is_whole_words = bits.is_multiple_of(8 * hardware.ports.swap.bytes.unwrap_or(1));
    if has_frames && is_whole_words && !hardware.crc.swap_check {
        let lsb_first = crc.refin || hardware.ports.lsb_first;
        offers.push(offer("crc_append", move || {
            Ok(Frames::new(model, width, 8, lsb_first).append("crc_append"))
        }));
        offers.push(offer("crc_check", move || {
            Ok(Frames::new(model, width, 8, lsb_first).check("crc_check"))
        }));
    }
    if let Some(shape) = Segments::of(crc, hardware)? {
        offers.push(offer("crc_segmented", move || Ok(segmented::module(model, shape))));
    }
    Ok(offers)
}
