//! IEEE 802.3 clause 74, the forward error correction of 10GBASE-KR.

mod bytes;
mod circuits;
mod model;
mod vectors;

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::common::{Definition, core, fixed, lsb_first_stream, named, status_bits};
use crate::algebra::pack;
use crate::code::Scheme;
use crate::code::bytes::{CaptureReader, Filter};
use crate::code::refusal::refusal;
use crate::design::block::Layout;
use crate::design::chip::{Hardware, Width};
use crate::design::hdl::Stream;
use crate::design::link::chain::{End, Part};
use crate::design::link::line::{Line, Spacing};
use crate::design::sequence::additive;
use crate::design::spec::{Fact, Spec};
use crate::design::{decoder, encoder};
use crate::emit::drawing::bit_order::of_fields;
use crate::emit::{Constants, Figure, Offer, Subject, Table, facts, identity};
use crate::kinds::block;
use crate::kinds::link::flags::{ANY_LINK, BASE_R};
use crate::kinds::link::model::AnyLink;
use crate::kinds::link::resolve::block_code;
use crate::kinds::link::{ends, sizing};
use crate::request::CoreArgs;
use model::{BLOCK, BLOCKS, LENGTH, TRANSCODED};

pub const DEFINITION: Definition = Definition {
    features: &[ANY_LINK, &[BASE_R]],
    code: |given| named("ethernet-fire", given),
    link: |request, resolved| {
        let link = BaseR { scheme: block_code(resolved)?.clone() };
        fixed(request, "baser", (LENGTH, Some(model::sequence())), link)
    },
    burst_obstacle: None,
};

struct BaseR {
    scheme: Scheme,
}

fn line(hardware: &Hardware) -> Line {
    let width = hardware.bits(64);
    let Stream { input: payload, output: core, .. } = lsb_first_stream(BLOCK, width, hardware);
    Line {
        line: Line::order(core.clone(), hardware),
        core,
        core_payload: payload.clone(),
        payload,
        period: LENGTH,
        payload_bits: LENGTH,
        spacing: Spacing::Packed,
        // A block has fewer bits than the widest beat, so the first beat must wait for two blocks.
        sending_clocks: LENGTH / width + usize::from(width > TRANSCODED),
        receiving_stalls: 0,
        idle: None,
        filling_frames: 0,
    }
}

impl AnyLink for BaseR {
    fn fit(&self, hardware: &mut Hardware, core: &CoreArgs) -> Result<Vec<String>> {
        let widths = (1..=BLOCK).filter(|&width| LENGTH.is_multiple_of(width));
        hardware.ports.lsb_first = true;
        if let Some(line) = hardware.line.width {
            ensure!(
                hardware.ports.width.is_none_or(|width| width == Width::Bits(line)),
                refusal("the payload of clause 74 is always a block, so --data-width and --line-width both give the line's width")
                    .drop("--data-width")
            );
            hardware.ports.width =
                Some(Width::Bits(widths.clone().find(|&bits| bits >= line).unwrap_or(BLOCK)));
        }
        let width = *hardware.ports.width.get_or_insert(Width::Bits(64));
        ensure!(
            widths.clone().any(|bits| width == Width::Bits(bits)),
            "a codeword must be whole beats, and no fewer than its blocks; give a --data-width of {}",
            widths.clone().join(", ")
        );
        if hardware.line.is_sized() {
            return sizing::check(&line(hardware), &sizing::wanted(core), None, hardware);
        }
        let bits = hardware.bits(64);
        let warning = format!(
            "at {bits} bits a beat the transmitter's output may pause for a clock in a frame, so its \
             clock must be faster than the line's"
        );
        Ok(if core.wants("tx") && bits > TRANSCODED { vec![warning] } else { Vec::new() })
    }

    fn encoder(&self) -> Result<Box<dyn Filter + '_>> {
        Ok(Box::new(bytes::sender(self.scheme.code())))
    }

    fn decoder(&self, _: bool) -> Result<Box<dyn Filter + '_>> {
        Ok(Box::new(bytes::reader(self.scheme.code())?))
    }

    fn receiver(&self) -> Result<CaptureReader<'_>> {
        bytes::receiver(self.scheme.code())
    }
}

impl Subject for BaseR {
    fn scheme(&self) -> Option<&Scheme> {
        Some(&self.scheme)
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(vec![Constants::of_frames(BLOCKS * BLOCK, LENGTH)])
    }

    fn drawings(&self, sketches: Vec<Figure>) -> Vec<Figure> {
        sketches.into_iter().chain([block::datasheet::encoder(self.scheme.code())]).collect()
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        let (hardware, code) = (&spec.hardware, self.scheme.code());
        let layout = &Layout::new(&self.scheme, hardware)?;
        let (stream, user, width) = (lsb_first_stream, status_bits(layout), layout.port.width());
        let (g, sequence) = (pack(&code.generator, 1), model::sequence());
        let sending: [Part; 3] = [
            &|hardware| Ok(circuits::transcoder(width, hardware)),
            &|hardware| Ok(encoder::streaming("encoder", layout, hardware)),
            &|hardware| {
                let stream = stream(width, width, hardware);
                Ok(additive::module("scrambler", &sequence, stream, Some(LENGTH), hardware))
            },
        ];
        let receiving: [Part; 4] = [
            &|hardware| Ok(circuits::block_sync(&g, width, hardware)),
            &|hardware| decoder::streaming::module("decoder", layout, hardware),
            &|hardware| Ok(circuits::expander(width, user, hardware)),
            &|hardware| Ok(circuits::error_marker(width, user, hardware)),
        ];
        let receiving = &receiving[..if hardware.line.marks_errors { 4 } else { 3 }];
        let sides = &line(hardware);
        let tx = core(End::Transmitter, stream(BLOCK, width, hardware), &sending, sides, hardware)?;
        let received = Stream { user, ..stream(width, BLOCK, hardware) };
        let rx = core(End::Receiver, received, receiving, sides, hardware)?;
        let (tx, rx) = (sides.transmitter(tx, None, hardware)?, sides.receiver(rx, hardware)?);
        let order = match hardware.line.msb_first {
            true => sizing::bit_order(
                "bit 0 is first, so a block's sync bits are bits 0 and 1".into(),
                hardware,
            ),
            false => {
                "on both streams, bit 0 of a beat is first, so a block's sync bits are bits 0 and 1"
                    .into()
            }
        };
        Ok(vec![
            ends::transmitter(tx, order.clone(), [LENGTH; 2], |bench, source| {
                vectors::transmitter(bench, code, (&line(hardware), hardware), source)
            }),
            ends::receiver(rx, order, hardware, |bench, source| {
                vectors::receiver(bench, code, (&line(hardware), hardware), source)
            }),
        ])
    }

    fn facts(&self, hardware: &Hardware) -> Vec<Fact> {
        let own = vec![
            (
                "Standard",
                format!(
                    "IEEE 802.3 clause 74: each codeword carries {BLOCKS} blocks of {BLOCK} bits"
                ),
            ),
            ("Sequence", model::sequence().to_string()),
            (
                "Sync",
                "there is no marker; the receiver tries each bit offset until the parity is right"
                    .into(),
            ),
        ];
        [own, facts::modes(&self.scheme), sizing::facts(&line(hardware), hardware)].concat()
    }

    fn identity(&self) -> String {
        let standard = format!("IEEE 802.3 clause 74: {BLOCKS} blocks of {BLOCK} bits");
        identity::of_link([standard, model::sequence().to_string()], &self.scheme)
    }

    fn analysis(&self) -> Vec<Fact> {
        let (code, lock) = (self.scheme.code(), model::TO_LOCK);
        let time = format!(
            "{lock} codewords if the line starts with a codeword. If the first codeword starts b bits \
             later, locking takes b + {} codewords, which is at most {}",
            lock + 2,
            LENGTH + lock + 1
        );
        let passes =
            code.length() as f64 * 2f64.powi(code.most_changes() as i32 - 1 - code.r() as i32);
        let slip = format!(
            "the receiver loses its lock after {} codewords. Until then each codeword is like noise, and \
             is mistaken for one with a correctable burst with a chance of {passes:.1e}",
            model::TO_LOSE
        );
        let false_lock =
            format!("a chance of 2^-{} for each bit offset that is tried", lock * code.r());
        vec![("Time to lock", time), ("False lock", false_lock), ("After a slip", slip)]
    }

    fn bit_table(&self, _: &Hardware) -> Result<Table> {
        let fields = vec![
            (1, "the first block's second sync bit, XORed with the block's data bit 8"),
            (TRANSCODED - 1, "the first block's data, bit 0 first"),
            ((BLOCKS - 1) * TRANSCODED, "31 more blocks in the same form"),
            (LENGTH - BLOCKS * TRANSCODED, "parity"),
        ];
        Ok(of_fields(
            "The table shows one codeword. Bit 0 of each beat is sent first, and the sequence is XORed \
             onto the whole codeword.",
            fields,
        ))
    }
}
