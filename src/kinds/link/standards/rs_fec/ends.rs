//! The chains of stages that make NAME_tx and NAME_rx.

use anyhow::Result;

use super::lock::Timing;
use super::model::MESSAGE;
use super::plan::{BEAT, Plan};
use super::receiving::{self, STATUS_BITS};
use super::transcoding::BLOCK;
use super::{finding, sending};
use crate::code::Scheme;
use crate::design::block::Layout;
use crate::design::chip::{Hardware, Width};
use crate::design::hdl::{Module, Stream};
use crate::design::line::gearbox::{self, Ending, Frames};
use crate::design::link::chain::{End, Part, wanted};
use crate::design::{decoder, encoder};
use crate::kinds::link::standards::common::{core, lsb_first_stream};

/// A message, whose last beat is filled with padding.
const MESSAGES: Option<Frames> = Some(Frames { bits: MESSAGE, ending: Ending::Padded });

fn raw_gearbox(
    role: &str,
    widths: [usize; 2],
    frames: Option<Frames>,
    hardware: &Hardware,
) -> Module {
    let stream = Stream { is_raw: true, ..lsb_first_stream(widths[0], widths[1], hardware) };
    gearbox::module(role, stream, frames, hardware)
}

/// The hardware of a Reed-Solomon stage. A symbol's lowest bit is sent first, so its ports have plain values.
fn coding(width: usize, hardware: &Hardware) -> Hardware {
    hardware.with(|own| (own.ports.width, own.ports.lsb_first) = (Some(Width::Bits(width)), false))
}

fn decoder(scheme: &Scheme, plan: &Plan, hardware: &Hardware) -> Result<Module> {
    let hardware = &coding(plan.decoder, hardware);
    decoder::streaming::module("decoder", &Layout::new(scheme, hardware)?, hardware)
}

pub fn timing(scheme: &Scheme, plan: &Plan, hardware: &Hardware) -> Result<Timing> {
    Ok(finding::timing(plan, &decoder(scheme, plan, hardware)?))
}

pub fn transmitter(scheme: &Scheme, plan: &Plan, hardware: &Hardware) -> Result<Module> {
    let (sides, coded) = (plan.sides(End::Transmitter, hardware), plan.coded);
    let encoding = |hardware: &Hardware| {
        let hardware = &coding(coded, hardware);
        Ok(encoder::streaming("encoder", &Layout::new(scheme, hardware)?, hardware))
    };
    let stages: [(bool, Part); 5] = [
        (true, &|hardware| Ok(sending::transcoder(plan, hardware))),
        (true, &|hardware| Ok(sending::packer(hardware))),
        (coded < BEAT, &|hardware| {
            Ok(raw_gearbox("tx_message_gearbox", [BEAT, coded], MESSAGES, hardware))
        }),
        (true, &encoding),
        (plan.line > coded, &|hardware| {
            Ok(raw_gearbox("tx_wide_gearbox", [coded, plan.line], None, hardware))
        }),
    ];
    let stream = lsb_first_stream(BLOCK, sides.core.width(), hardware);
    let core = core(End::Transmitter, stream, &wanted(&stages), &sides, hardware)?;
    Ok(Module { glossary: Some("rs_fec_tx"), ..sides.transmitter(core, None, hardware)? })
}

pub fn receiver(
    scheme: &Scheme,
    plan: &Plan,
    timing: Timing,
    hardware: &Hardware,
) -> Result<Module> {
    let (sides, Plan { line, search, coded, decoder: width, .. }) =
        (plan.sides(End::Receiver, hardware), *plan);
    let widening = |hardware: &Hardware| {
        let stream = Stream {
            last_in: true,
            user_in: STATUS_BITS,
            user: STATUS_BITS,
            ..lsb_first_stream(width, BEAT, hardware)
        };
        Ok(gearbox::module("rx_message_gearbox", stream, MESSAGES, hardware))
    };
    let stages: [(bool, Part); 9] = [
        (line > search, &|hardware| {
            Ok(raw_gearbox("rx_wide_gearbox", [line, search], None, hardware))
        }),
        (true, &|hardware| Ok(finding::correlator(plan, hardware))),
        (true, &|hardware| Ok(finding::aligner(plan, timing, hardware))),
        (width > coded, &|hardware| {
            Ok(raw_gearbox("rx_codeword_gearbox", [coded, width], None, hardware))
        }),
        (true, &|hardware| decoder(scheme, plan, hardware)),
        (width < BEAT, &widening),
        (true, &|hardware| Ok(receiving::monitor(plan, timing.lag, hardware))),
        (true, &|hardware| Ok(receiving::unpacker(plan, hardware))),
        (true, &|hardware| Ok(receiving::expander(hardware))),
    ];
    let stream =
        Stream { user: STATUS_BITS, ..lsb_first_stream(sides.core.width(), BLOCK, hardware) };
    let core = core(End::Receiver, stream, &wanted(&stages), &sides, hardware)?;
    let span = "the first input to the first output, which includes the time to lock";
    Ok(Module { glossary: Some("rs_fec_rx"), ..sides.receiver(core, hardware)?.timed(span) })
}
