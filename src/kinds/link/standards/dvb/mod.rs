//! The outer chain of DVB-S, -C and -T.

mod aligner;
mod bytes;
mod circuits;
mod model;
mod vectors;

use anyhow::{Result, ensure};

use super::common::{Definition, core, fixed, named, status_bits};
use crate::code::Scheme;
use crate::code::bytes::{CaptureReader, Filter};
use crate::code::refusal::refusal;
use crate::design::block::Layout;
use crate::design::chip::{Hardware, Width};
use crate::design::hdl::{Lanes, Stream};
use crate::design::link::chain::{End, Part};
use crate::design::link::line::{Line, Spacing};
use crate::design::spec::{Fact, Spec};
use crate::design::{decoder, encoder, interleaver};
use crate::emit::drawing::bit_order::of_fields;
use crate::emit::{Constants, Figure, Offer, Subject, Table, facts, identity, ports};
use crate::kinds::block;
use crate::kinds::link::facts::bridged;
use crate::kinds::link::flags::{ANY_LINK, FLYWHEEL, IDLES};
use crate::kinds::link::model::AnyLink;
use crate::kinds::link::resolve::block_code;
use crate::kinds::link::{ends, sizing};
use crate::request::CoreArgs;
use crate::request::features::{DECODER, HARD_DECODER, INNER};
pub use model::INTERLEAVER;
use model::{CODED, PACKET};

pub const DEFINITION: Definition = Definition {
    features: &[ANY_LINK, &[FLYWHEEL, IDLES, INNER, DECODER, HARD_DECODER]],
    code: |given| named("dvb-rs", given),
    link: |request, resolved| {
        let link = Dvb {
            scheme: block_code(resolved)?.clone(),
            flywheel: request.line.flywheel()?,
            is_continuous: request.line.continuous,
        };
        fixed(request, "dvb", (8 * PACKET, Some(model::sequence())), link)
    },
    burst_obstacle: Some(
        "bursts are worked out for block interleavers; for one as deep as DVB's, give --code dvb-rs \
         --interleave 12",
    ),
};

struct Dvb {
    scheme: Scheme,
    /// The sync bytes in a row that may be missing.
    flywheel: usize,
    is_continuous: bool,
}

impl Dvb {
    fn model(&self) -> Result<model::Receiver<'_>> {
        let idle = self.is_continuous.then(model::null_packet);
        model::Receiver::new(self.scheme.code(), self.flywheel, idle)
    }

    fn line(&self, hardware: &Hardware) -> Line {
        let byte = Lanes::straight(8);
        Line {
            line: Line::order(byte.clone(), hardware),
            core: byte.clone(),
            payload: byte.clone(),
            core_payload: byte,
            period: 8 * CODED,
            payload_bits: 8 * PACKET,
            spacing: Spacing::Packed,
            sending_clocks: CODED,
            receiving_stalls: 0,
            idle: self.is_continuous.then(model::null_packet),
            filling_frames: model::DELAY,
        }
    }
}

impl AnyLink for Dvb {
    fn fit(&self, hardware: &mut Hardware, core: &CoreArgs) -> Result<Vec<String>> {
        ensure!(
            hardware.ports.width.is_none_or(|width| width == Width::Bits(8)),
            refusal("DVB's interleaver takes a byte a clock").drop("--data-width")
        );
        sizing::check(&self.line(hardware), &sizing::wanted(core), None, hardware)
    }

    fn encoder(&self) -> Result<Box<dyn Filter + '_>> {
        Ok(match self.is_continuous {
            true => Box::new(bytes::Aligned::new(self.scheme.code())),
            false => Box::new(bytes::sender(self.scheme.code())),
        })
    }

    fn decoder(&self, _: bool) -> Result<Box<dyn Filter + '_>> {
        Ok(Box::new(bytes::reader(self.model()?)?))
    }

    fn receiver(&self) -> Result<CaptureReader<'_>> {
        bytes::reader(self.model()?)
    }
}

impl Subject for Dvb {
    fn scheme(&self) -> Option<&Scheme> {
        Some(&self.scheme)
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(vec![Constants::of_frames(8 * PACKET, 8 * CODED)])
    }

    fn drawings(&self, sketches: Vec<Figure>) -> Vec<Figure> {
        sketches.into_iter().chain([block::datasheet::encoder(self.scheme.code())]).collect()
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        let (hardware, code, flywheel) = (&spec.hardware, self.scheme.code(), self.flywheel);
        let layout = &Layout::new(&self.scheme, hardware)?;
        let (stream, user) = (circuits::stream, status_bits(layout));
        let about = "marks the end of each packet";
        let sending: [Part; 4] = [
            &|hardware| Ok(circuits::randomizer(hardware)),
            &|hardware| Ok(encoder::streaming("encoder", layout, hardware)),
            &|hardware| Ok(interleaver::module(model::INTERLEAVER, 8, false, hardware)),
            &|hardware| {
                Ok(interleaver::delimiter(
                    "delimiter",
                    about.into(),
                    stream(hardware),
                    CODED,
                    hardware,
                ))
            },
        ];
        let receiving: [Part; 4] = [
            &|hardware| Ok(circuits::packet_sync(flywheel, hardware)),
            &|hardware| {
                Ok(interleaver::module(model::INTERLEAVER, 8, true, hardware).without_skid())
            },
            &|hardware| decoder::streaming::module("decoder", layout, hardware),
            &|hardware| Ok(circuits::derandomizer(user, hardware)),
        ];
        let line = self.line(hardware);
        let tx = core(End::Transmitter, stream(hardware), &sending, &line, hardware)?;
        let rx =
            core(End::Receiver, Stream { user, ..stream(hardware) }, &receiving, &line, hardware)?;
        let aligner = self.is_continuous.then(|| circuits::aligner(hardware));
        let (tx, rx) = (line.transmitter(tx, aligner, hardware)?, line.receiver(rx, hardware)?);
        let order =
            sizing::bit_order(ports::order_of_symbols(tx.sides(), code, hardware), hardware);
        Ok(vec![
            ends::transmitter(tx, order.clone(), [8 * PACKET, 8 * CODED], |bench, source| {
                vectors::transmitter(bench, code, &self.line(hardware), hardware, source)
            }),
            ends::receiver(rx, order, hardware, move |bench, source| {
                vectors::receiver(bench, self.model()?, &self.line(hardware), hardware, source)
            }),
        ])
    }

    fn facts(&self, hardware: &Hardware) -> Vec<Fact> {
        let tracking = bridged(self.flywheel, "sync byte");
        let own = vec![
            ("Standard", format!("DVB: packets of {PACKET} bytes, and a {}", model::INTERLEAVER)),
            ("Sequence", model::sequence().to_string()),
            ("Sync", format!("the receiver finds packets by their sync bytes, and {tracking}")),
        ];
        let idle = self.is_continuous.then(|| {
            (
                "Idle",
                "the transmitter adds null packets, and the receiver removes all null packets"
                    .into(),
            )
        });
        let line = sizing::facts(&self.line(hardware), hardware);
        [own, Vec::from_iter(idle), facts::modes(&self.scheme), line].concat()
    }

    fn identity(&self) -> String {
        let standard = format!("DVB: packets of {PACKET} bytes, and a {}", model::INTERLEAVER);
        identity::of_link([standard, model::sequence().to_string()], &self.scheme)
    }

    fn analysis(&self) -> Vec<Fact> {
        let in_a_row = (2.0f64 / 256.0).powi(model::SIGHTINGS as i32);
        let lock = format!(
            "{} packets after the first whole sync byte, or 1 packet if the line starts with a sync byte. \
             Good packets start with the next group of eight, and leave the receiver {} packets later",
            model::SIGHTINGS - 1,
            model::DELAY
        );
        let rate = in_a_row * (8 * CODED) as f64;
        let false_lock = format!("a chance of {rate:.1e} in each packet's length of random bits");
        vec![("Time to lock", lock), ("False lock", false_lock)]
    }

    fn bit_table(&self, _: &Hardware) -> Result<Table> {
        let fields = vec![
            (8, "the sync byte 0x47, or 0xb8 in every eighth packet"),
            (8 * (PACKET - 1), "the scrambled packet"),
            (8 * (CODED - PACKET), "parity"),
        ];
        Ok(of_fields(
            "The table shows a packet before the interleaver. The interleaver then delays byte j of each \
             packet by j mod 12 packets.",
            fields,
        ))
    }
}
