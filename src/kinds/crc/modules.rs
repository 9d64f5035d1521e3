//! The public modules of a CRC's core, and what each is for.

use std::rc::Rc;

use anyhow::{Result, ensure};
use askama::Template;

use super::{datasheet, segment_vectors, vectors};
use crate::code::Crc;
use crate::code::refusal::refusal;
use crate::design::chip::{Hardware, Width};
use crate::design::crc::frames::Frames;
use crate::design::crc::model::{Model, port_order};
use crate::design::crc::modules;
use crate::design::crc::segmented;
use crate::design::crc::segments::Segments;
use crate::design::hdl::{Lanes, Module};
use crate::emit::drawing::timing::{self, FRAME_BEATS, Manner};
use crate::emit::proof::{Property, linear};
use crate::emit::{Bench, Context, Figure, Offer, Purpose, Source, Summary, ports, verilog as v};

#[derive(Clone, Copy)]
enum Work {
    Register,
    Step,
    Append,
    Check,
    Segmented(Segments),
}

struct CrcModule<'a> {
    work: Work,
    crc: &'a Crc,
    hardware: &'a Hardware,
}

#[derive(Template)]
#[template(path = "../testbenches/formal_crc.v", escape = "none")]
struct CrcStep<'a> {
    c: &'a Context<'a>,
    m: &'a Module,
    top: &'a str,
    crc: &'a Crc,
    order: Lanes,
}

pub fn offers<'a>(crc: &'a Crc, hardware: &'a Hardware) -> Result<Vec<Offer<'a>>> {
    let (ports, width) = (&hardware.ports, hardware.bits(8));
    ensure!(
        ports.width != Some(Width::Word),
        "a CRC has no word length; give --data-width in bits"
    );
    let has_frames = width.is_multiple_of(8) && crc.width.is_multiple_of(8);
    ensure!(
        has_frames || ports.id_bits == 0 && !hardware.crc.bad_frame && !ports.pad_bytes,
        refusal(
            "--id-width, --bad-frame and --pad-bytes are for the modules that append and check a \
             CRC, and those need whole bytes of data and of CRC"
        )
        .drop("--id-width --bad-frame --pad-bytes")
    );
    let mut all = vec![("crc", Work::Register), ("crc_step", Work::Step)];
    let is_whole_words = crc.width.is_multiple_of(8 * ports.swap.bytes.unwrap_or(1));
    if has_frames && is_whole_words && !hardware.crc.swap_check {
        all.extend([("crc_append", Work::Append), ("crc_check", Work::Check)]);
    }
    all.extend(Segments::of(crc, hardware)?.map(|shape| ("crc_segmented", Work::Segmented(shape))));
    // The modules share one model, which remembers the networks that it has optimized.
    let model = Rc::new(Model::new(crc, hardware));
    let offer = |(role, work): (&'static str, Work)| {
        let model = model.clone();
        Offer::new(role, move || {
            let frames = || Frames::new(&model, width, 8, crc.refin || ports.lsb_first);
            let module = match work {
                Work::Register => modules::register(&model),
                Work::Step => modules::step(&model),
                Work::Append => frames().append(role),
                Work::Check => frames().check(role),
                Work::Segmented(shape) => segmented::module(&model, shape),
            };
            Ok((module, CrcModule { work, crc, hardware }))
        })
    };
    Ok(all.into_iter().map(offer).collect())
}

impl Purpose for CrcModule<'_> {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        let crc =
            &Crc { refin: self.crc.refin || self.hardware.ports.lsb_first, ..self.crc.clone() };
        match self.work {
            Work::Register => vectors::register(bench, crc, self.hardware, source),
            Work::Step => vectors::step(bench, crc, self.hardware, source),
            Work::Append => vectors::frames(bench, crc, true, source),
            Work::Check => vectors::frames(bench, crc, false, source),
            Work::Segmented(shape) => {
                segment_vectors::fill(bench, (crc, shape), self.hardware, source)
            }
        }
    }

    fn property(&self, c: &Context, m: &Module, top: &str) -> Result<Option<Property>> {
        let Work::Step = self.work else { return Ok(None) };
        let harness =
            CrcStep { c, m, top, crc: self.crc, order: port_order(self.crc, self.hardware) };
        let statement = "crc_out equals the bit-serial division".into();
        Ok(Some((statement, linear(&[&["crc_in", "data"]]), Some(harness.render()?))))
    }

    fn timing(&self, module: &Module) -> Option<Figure> {
        let payload = FRAME_BEATS * self.hardware.bits(8);
        let (frame, latency) = (payload + self.crc.width, module.latency?);
        Some(match self.work {
            Work::Register | Work::Step => datasheet::three_words(module, latency),
            Work::Append => timing::stream(module, [payload, frame], Manner::Plain),
            // The verdict needs only the look-ahead that the latency includes already.
            Work::Check => timing::stream(module, [frame, payload], Manner::Prompt),
            Work::Segmented(shape) => datasheet::frames_in_segments(shape, latency),
        })
    }

    fn bit_order(&self, module: &Module) -> Option<String> {
        let order =
            |hardware| ports::order_of_bits(module, &port_order(self.crc, hardware), hardware);
        let Work::Segmented(shape) = self.work else { return Some(order(self.hardware)) };
        let segment =
            self.hardware.with(|own| own.ports.width = Some(Width::Bits(8 * shape.bytes)));
        Some(format!(
            "the first segment is in the lowest bits; {}",
            order(&segment).replace("beat", "segment")
        ))
    }
}
