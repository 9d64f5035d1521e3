//! The harness of an encoder or a decoder that takes a whole word at once, however long it is.

use anyhow::Result;
use askama::Template;

use crate::algebra::{Matrix, Poly, choose};
use crate::code::memory::Storage;
use crate::code::{BlockCode, Reach};
use crate::design::chip::{Hardware, Width};
use crate::design::hdl::{Lanes, Module};
use crate::emit::manifest::Method;
use crate::emit::{Context, verilog as v};

/// The most patterns of errors that are tried. A few seconds go by for each million.
const PATTERNS: f64 = 3e7;

#[derive(Template)]
#[template(path = "../testbenches/formal_word.v", escape = "none")]
struct Harness<'a> {
    c: &'a Context<'a>,
    m: &'a Module,
    top: &'a str,
    code: &'a BlockCode,
    decodes: bool,
    /// The generator matrix of the golden model, and the codeword of the message zero.
    generator: Matrix,
    offset: Poly,
    /// The most errors about which something is claimed.
    weight: usize,
    /// Whether the output is the corrected codeword, and not the message.
    whole: bool,
}

impl Harness<'_> {
    /// The order of a port with this many bits.
    fn order(&self, bits: impl v::Value) -> Lanes {
        let bits = v::n(bits);
        Lanes::new(bits, bits, false, self.c.spec.hardware.ports.lsb_first)
    }
}

pub fn serves(m: &Module, code: &BlockCode, decodes: bool, hardware: &Hardware) -> bool {
    let has_erasures = m.stream.as_ref().is_some_and(|stream| stream.erasures.is_some());
    let is_random = matches!(code.reach, Reach::Errors(_)) && !code.is_reshaped() || !decodes;
    hardware.ports.width == Some(Width::Word) && is_random && !has_erasures
}

pub fn harness(
    c: &Context,
    m: &Module,
    top: &str,
    code: &BlockCode,
    decodes: bool,
) -> Result<(Method, Option<String>)> {
    let weight = if decodes { code.t() + usize::from(code.flags_one_more()) } else { 0 };
    let values = code.alphabet.order() as f64;
    let patterns = choose(code.length(), weight) * values.powi(weight as i32);
    if patterns > PATTERNS {
        let why =
            format!("there are {patterns:.0e} patterns of errors, and {PATTERNS:.0e} are tried");
        return Ok((Method::OutOfReach { why }, None));
    }
    let detecting = BlockCode { reach: Reach::Errors(0), ..code.clone() };
    let storage = Storage::new(&detecting, false)?;
    let offset = storage.encode(&Poly::zero());
    let row = |bit: usize| storage.encode(&Poly::monomial(bit)) ^ &offset;
    let generator = Matrix::from_columns(storage.word_bits(), (0..storage.message_bits()).map(row));
    let whole = !decodes || m.stream.is_some() && c.spec.hardware.decoder.keep_parity;
    let method =
        Method::Enumerated { weight, symbol_bits: code.m(), latency: m.latency.unwrap_or(0) };
    let harness = Harness { c, m, top, code, decodes, generator, offset, weight, whole };
    Ok((method, Some(harness.render()?)))
}
