//! The proof that an encoder or a decoder does what its code defines.

use anyhow::Result;
use askama::Template;

use super::{Property, word};
use crate::algebra::{Poly, Symbol, pack};
use crate::code::{BlockCode, Form, Reach};
use crate::design::block::Framing;
use crate::design::hdl::{Coding, Lanes, Module, Signal};
use crate::emit::manifest::Method;
use crate::emit::{Context, verilog as v};

/// The longest word, in bits, whose coding is put to a SAT solver.
const SHORT_WORD: usize = 24;

/// A signal inside a decoder that sums bits of the word, and is zero for a whole codeword.
struct Sum {
    name: &'static str,
    /// Its name from the decoder down, with a dot after each instance.
    path: String,
    bits: usize,
    /// The clock at which it has the first beat, where that beat goes in at clock 1.
    from: usize,
}

#[derive(Template)]
#[template(path = "../testbenches/formal_code.v", escape = "none")]
struct Harness<'a> {
    c: &'a Context<'a>,
    m: &'a Module,
    top: &'a str,
    code: &'a BlockCode,
    decodes: bool,
    sums: Vec<Sum>,
    /// The bits that follow the output in its last beat, the first on top.
    filling: Poly,
    /// The matrices into and out of the dual basis, a column after another.
    basis: Option<[Poly; 2]>,
}

impl Harness<'_> {
    /// The order of a clockless module's port with this many symbols.
    fn order(&self, symbols: usize) -> Lanes {
        let bits = symbols * self.code.m();
        Lanes::new(bits, bits, false, self.c.spec.hardware.ports.lsb_first)
    }
}

fn sums(m: &Module, code: &BlockCode) -> Vec<Sum> {
    let Some(Coding::Decodes { syndromes, verdict_stage }) = &m.coding else { return Vec::new() };
    let syndrome = |wire: &Signal| Sum {
        name: "syndrome",
        path: wire.to_string(),
        bits: wire.width,
        from: wire.stage + 1,
    };
    let bits = code.length() * code.m();
    let beats = m.stream.as_ref().map_or(1, |stream| bits.div_ceil(stream.input.width()));
    // The stages after a buffer count from a word's last beat.
    let waited = if syndromes.is_some() { beats } else { 1 };
    let odd = verdict_stage.filter(|_| code.extend).map(|stage| {
        let odd = Signal { registered: m.stream.is_some(), ..Signal::flag("odd") };
        Sum { name: "odd", path: format!("u_verdict.{odd}"), bits: 1, from: stage + waited }
    });
    syndromes.iter().map(syndrome).chain(odd).collect()
}

pub fn property(c: &Context, m: &Module, top: &str, code: &BlockCode) -> Result<Property> {
    let decodes = matches!(m.coding, Some(Coding::Decodes { .. }));
    let statement = match decodes {
        true if code.flags_one_more() => {
            "every correctable word is restored and counted, and t + 1 errors are flagged"
        }
        true => "every correctable word is restored and counted",
        false => "every message gives its codeword",
    };
    let bits = code.length() * code.m();
    let is_long = bits > SHORT_WORD || code.places.is_some() || code.is_reshaped();
    if is_long && word::serves(m, code, decodes, &c.spec.hardware) {
        let (method, harness) = word::harness(c, m, top, code, decodes)?;
        return Ok((statement.into(), method, harness));
    } else if code.is_reshaped() {
        let why =
            "the harness has no definition of a punctured or extended Reed-Solomon code".into();
        return Ok((statement.into(), Method::OutOfReach { why }, None));
    } else if is_long {
        let why =
            format!("a word of {bits} bits is too long for SAT, whose limit here is {SHORT_WORD}");
        return Ok((statement.into(), Method::OutOfReach { why }, None));
    }
    let sums = sums(m, code);
    let cuts = sums.iter().map(|sum| sum.path.clone()).collect();
    let method = match (&m.stream, m.latency) {
        (Some(stream), Some(latency)) => {
            let width = if decodes { stream.input.width() } else { stream.output.width() };
            Method::Bounded { depth: latency + bits.div_ceil(width) + 2, cuts }
        }
        _ => Method::Exhaustive { cuts },
    };
    let matrix = |convert: fn(&BlockCode, Symbol) -> Symbol| {
        pack(&(0..8).rev().map(|bit| convert(code, 1 << bit)).collect::<Vec<_>>(), 8)
    };
    let basis = code
        .dual_basis
        .is_some()
        .then(|| [matrix(BlockCode::to_wire), matrix(BlockCode::off_wire)]);
    let filling = match &m.stream {
        Some(stream) if !decodes || c.spec.hardware.decoder.keep_parity => {
            let framing = Framing::new(code, &c.spec.hardware)?;
            &framing.filling(code)
                << (stream.output.width() - framing.padding(code.length()) * code.m())
        }
        _ => Poly::zero(),
    };
    let harness = Harness { c, m, top, code, decodes, sums, filling, basis }.render()?;
    Ok((statement.into(), method, Some(harness)))
}
