//! A block code's encoder, syndrome register and decoder.

pub mod datasheet;
pub mod modules;
mod soft_vectors;
pub mod vectors;

use std::ffi::OsStr;

use anyhow::{Result, ensure};

use super::{Builds, Draft, Kind, ROOT, Request, Scope};
use crate::code::{BlockCode, Code, Reach, Scheme};
use crate::design::block::Layout;
use crate::design::chip::{Hardware, Width};
use crate::design::spec::{Fact, Spec};
use crate::emit::{Constants, Figure, Offer, Subject, Table, facts};
use crate::flags::{Feature, Group, Value};
use crate::request::features::*;
use crate::request::{Resolved, swapping};

const ANY: &[Feature] = &[ARRAYS, LANES, DECODER, BLOCK_CORE];
/// The features that a core has only if its decoder takes hard decisions.
const HARD: &[Feature] = &[HARD_DECODER, FRAMES, DECODER_PORTS, PIPELINE];

pub const KIND: Kind = Kind {
    command: ROOT,
    about: "Write a block code's encoder and decoder",
    examples: &["--poly 13 --n 7"],
    takes: |request| !request.code.names_a_crc() && !request.code.names_a_convolutional_code(),
    features: &[ANY_BLOCK_CODE, STREAMING, ANY, HARD],
    refuses: &[&[LAYOUT]],
    scope,
    builds: Builds::Hardware(draft),
};

fn scope(request: &Request) -> Result<Scope> {
    request.code.check_name()?;
    ensure!(
        !request.swap.swap_check,
        "no wiring reverses a block's parity; drop --swap-check, and reverse the parity in a buffer \
         of your own"
    );
    if request.code.soft.is_none() || !request.core.wants("decoder") {
        return Scope::new("a block code", &[&any_code(), STREAMING, ANY, HARD]);
    }
    let has_no_stages = if request.codec.pipeline == Some(0) { &[PIPELINE][..] } else { &[] };
    let subject = "the decoder for --soft, which takes whole blocks and gives their messages";
    Scope::new(subject, &[&any_code(), STREAMING, ANY, has_no_stages])
}

fn draft(request: &Request) -> Result<Draft> {
    let resolved = request.code.resolve()?;
    let Code::Block(scheme) = &resolved.code else { unreachable!("a CRC is another kind") };
    let (mut hardware, mut warnings) = hardware(request, &resolved, scheme, false)?;
    warnings.extend(swapping::apply(&request.swap, &resolved, &mut hardware)?);
    let flags =
        resolved.flags + &request.stream.spelt() + &request.codec.spelt() + &request.swap.spelt();
    let draft = Draft::new(*scheme.clone(), hardware, flags, resolved.name);
    Ok(Draft { notes: resolved.notes, warnings, ..draft })
}

/// The hardware for a block code, including any width and bit order that its presets set, and the
/// warnings about the code and the hardware.
/// `is_serial` says that the core takes one symbol a clock, whatever width a preset has.
pub fn hardware(
    request: &Request,
    resolved: &Resolved,
    scheme: &Scheme,
    is_serial: bool,
) -> Result<(Hardware, Vec<String>)> {
    let has_choice = |code: &BlockCode| matches!(code.reach, Reach::Errors(1..)) || code.erasures;
    ensure!(
        scheme.modes.iter().any(has_choice) || request.codec.decoder.is_none(),
        "there is only one decoder for --burst and for --t 0; drop --decoder"
    );
    let mut hardware = request.hardware()?;
    let ports = &mut hardware.ports;
    ports.framed |= scheme.modes.len() > 1;
    ports.lsb_first |= resolved.lsb_first();
    let carried = resolved.presets.iter().find_map(|preset| preset.width.as_deref());
    let carried = carried.filter(|_| !is_serial).map(|text| Width::read(OsStr::new(text)));
    let usual = carried.transpose()?.or(resolved.for_memory.then_some(Width::Word));
    // Soft values come one at a time, unless the user asks for a word of them.
    let usual = usual.filter(|_| scheme.code().soft.is_none());
    let streams = ports.framed || scheme.depth > 1;
    ports.width = ports.width.or(usual.filter(|&width| width != Width::Word || !streams));
    let top_first = !ports.lsb_first && ports.width.is_some_and(|width| width != Width::Bits(1));
    let doubt = resolved.order_doubt().filter(|_| top_first);
    Ok((hardware, resolved.warnings.iter().cloned().chain(doubt).collect()))
}

impl Subject for Scheme {
    fn scheme(&self) -> Option<&Scheme> {
        Some(self)
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        modules::offers(self, spec)
    }

    fn facts(&self, hardware: &Hardware) -> Vec<Fact> {
        [facts::modes(self), facts::blocks(self, hardware)].concat()
    }

    fn analysis(&self) -> Vec<Fact> {
        Vec::new()
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(Vec::new())
    }

    fn drawings(&self, sketches: Vec<Figure>) -> Vec<Figure> {
        [datasheet::encoder(self.code())].into_iter().chain(sketches).collect()
    }

    fn bit_table(&self, hardware: &Hardware) -> Result<Table> {
        let layout = Layout::new(self, hardware)?;
        Ok(datasheet::block(layout.blocks(0), &layout.port.order(layout.port.width(), hardware)))
    }
}
