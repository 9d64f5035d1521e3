//! The properties that `cyclogen prove` checks. Each harness states them from the definition of
//! the code, the field or the CRC. Only the lemmas that help the solver look behind the ports.

mod ram;
mod word;

use anyhow::Result;
use askama::Template;

use super::manifest::{Method, Proof};
use super::tidy::tidy;
use super::{Context, Files, verilog as v};
use crate::algebra::{Poly, Symbol, pack};
use crate::code::{BlockCode, Crc, Form, Reach};
use crate::design::block::Framing;
use crate::design::crc::model::port_order;
use crate::design::crc::modules::Step;
use crate::design::decoder::clockless::DecodeWord;
use crate::design::decoder::hamming::{HammingStream, HammingWord};
use crate::design::decoder::streaming::Decoder;
use crate::design::encoder::fixed::{Pipelined, Textbook};
use crate::design::encoder::word::{EncodeWord, WordEncoder};
use crate::design::gf;
use crate::design::hdl::{Lanes, Module, Rate, Signal, Stream};
use crate::design::link::chain::Chain;
use crate::design::memory::ram::Ram;
use crate::design::spec::{Spec, Subject};

/// The longest word, in bits, whose coding is put to a SAT solver.
const SHORT_WORD: usize = 24;
/// The longest latency for which a cover is sought from a reset on.
const COVER_LATENCY: usize = 24;
/// The widest field whose inverter is put to a SAT solver.
const SMALL_FIELD: usize = 12;

#[derive(Template)]
#[template(path = "../testbenches/formal_stream.v", escape = "none")]
struct StreamRules<'a> {
    c: &'a Context<'a>,
    m: &'a Module,
    s: &'a Stream,
    top: &'a str,
    /// The ports of an output beat.
    beat: Vec<Signal>,
    /// Whether it is a chain of other modules, each of which has a proof of its own.
    chain: bool,
}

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
struct Coding<'a> {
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

impl Coding<'_> {
    /// The order of a clockless module's port with this many symbols.
    fn order(&self, symbols: usize) -> Lanes {
        let bits = symbols * self.code.m();
        Lanes::new(bits, bits, false, self.c.spec.hardware.ports.lsb_first)
    }
}

#[derive(Template)]
#[template(path = "../testbenches/formal_field.v", escape = "none")]
struct Arithmetic<'a> {
    c: &'a Context<'a>,
    m: &'a Module,
    top: &'a str,
    modulus: &'a Poly,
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

fn linear(groups: &[&[&str]]) -> Method {
    Method::Linear {
        groups: groups
            .iter()
            .map(|group| group.iter().map(|&port| port.into()).collect())
            .collect(),
    }
}

/// A property's statement, its method, and its harness unless it is out of reach.
type Property = (String, Method, Option<String>);

fn sums(m: &Module, code: &BlockCode) -> Vec<Sum> {
    let syndrome = |wire: &Signal| Sum {
        name: "syndrome",
        path: wire.to_string(),
        bits: wire.width,
        from: wire.stage + 1,
    };
    let staged = m.circuit::<Decoder>().map(|d| &d.0).or(m.circuit::<DecodeWord>().map(|d| &d.0));
    let hamming =
        m.circuit::<HammingStream>().map(|d| &d.0).or(m.circuit::<HammingWord>().map(|d| &d.0));
    match (staged, hamming) {
        (Some(staged), _) => {
            let beats = m
                .stream
                .as_ref()
                .map_or(1, |stream| (code.length() * code.m()).div_ceil(stream.input.width()));
            // The stages after a buffer count from a word's last beat.
            let waited = if staged.syndromes.is_some() { beats } else { 1 };
            let odd = code.extend.then(|| {
                let odd = Signal { registered: m.stream.is_some(), ..Signal::flag("odd") };
                Sum {
                    name: "odd",
                    path: format!("u_verdict.{odd}"),
                    bits: 1,
                    from: staged.verdict_stage + waited,
                }
            });
            staged.syndromes.iter().map(syndrome).chain(odd).collect()
        }
        (_, Some(hamming)) => {
            vec![syndrome(&hamming.syndrome.result)]
        }
        _ => Vec::new(),
    }
}

fn decodes(m: &Module) -> bool {
    m.is::<Decoder>() || m.is::<DecodeWord>() || m.is::<HammingStream>() || m.is::<HammingWord>()
}

fn encodes(m: &Module) -> bool {
    m.is::<Textbook>() || m.is::<Pipelined>() || m.is::<WordEncoder>() || m.is::<EncodeWord>()
}

fn coding(c: &Context, m: &Module, top: &str, code: &BlockCode) -> Result<Property> {
    let decodes = decodes(m);
    let statement = match decodes {
        true if code.flags_one_more() => {
            "every correctable word is restored and counted, and t + 1 errors are flagged"
        }
        true => "every correctable word is restored and counted",
        false => "every message gives its codeword",
    };
    let bits = code.length() * code.m();
    let is_long = bits > SHORT_WORD || code.places.is_some() || code.is_reshaped();
    if is_long && word::serves(m, code, &c.spec.hardware) {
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
    let harness = Coding { c, m, top, code, decodes, sums, filling, basis }.render()?;
    Ok((statement.into(), method, Some(harness)))
}

fn arithmetic(c: &Context, m: &Module, top: &str, modulus: &Poly) -> Result<Property> {
    if m.is::<gf::Inverter>() && modulus.degree() > SMALL_FIELD {
        let why = format!("an inverter is not linear, and SAT reaches only m = {SMALL_FIELD}");
        return Ok(("y equals its definition".into(), Method::OutOfReach { why }, None));
    }
    let method = match m.is::<gf::Multiplier>() {
        true => linear(&[&["a"], &["b"]]),
        false => Method::Exhaustive { cuts: Vec::new() },
    };
    Ok((
        "y equals its definition".into(),
        method,
        Some(Arithmetic { c, m, top, modulus }.render()?),
    ))
}

/// Whether a module encodes or decodes one codeword of a fixed length, in a fixed time.
fn is_single_codec(spec: &Spec, m: &Module) -> bool {
    let is_interleaved = match &spec.subject {
        Subject::Link(link) => link.coded().depth > 1,
        subject => subject.scheme().is_some_and(|scheme| scheme.depth > 1),
    };
    // The decoder inside a punctured code's is for another code.
    let is_whole = m.role.ends_with("_whole");
    (encodes(m) || decodes(m))
        && !is_whole
        && !is_interleaved
        && m.stream.as_ref().is_none_or(|stream| stream.rate != Rate::Elastic)
}

/// What a module computes, where that can be stated.
fn function(c: &Context, spec: &Spec, m: &Module, top: &str) -> Result<Option<Property>> {
    let hardware = &spec.hardware;
    Ok(Some(match &spec.subject {
        Subject::Memory(memory) if m.is::<Ram>() => ram::property(c, m, top, memory)?,
        Subject::Block(_) | Subject::Link(_) | Subject::Memory(_) if is_single_codec(spec, m) => {
            coding(c, m, top, spec.subject.code().expect("it has a code"))?
        }
        Subject::Block(scheme) if m.public && (m.is::<gf::Adder>() || m.is::<gf::Multiplier>()) => {
            arithmetic(c, m, top, &pack(&scheme.code().generator, 1))?
        }
        Subject::Field { field, .. } if m.public => arithmetic(c, m, top, &field.poly)?,
        Subject::Crc(crc) if m.is::<Step>() => {
            let order = port_order(crc, hardware);
            let harness = CrcStep { c, m, top, crc, order }.render()?;
            (
                "crc_out equals the bit-serial division".into(),
                linear(&[&["crc_in", "data"]]),
                Some(harness),
            )
        }
        _ => return Ok(None),
    }))
}

fn stream_rules(c: &Context, m: &Module, top: &str) -> Result<Option<Property>> {
    let Some(s) = &m.stream else { return Ok(None) };
    let chain = m.is::<Chain>();
    let cover_depth =
        m.latency.filter(|&latency| latency <= COVER_LATENCY).map(|latency| latency + 4);
    let beat = s.outputs().into_iter().map(|field| field.port).collect();
    let harness = StreamRules { c, m, s, top, beat, chain }.render()?;
    Ok(Some(("the stream rules".into(), Method::Induction { cover_depth }, Some(harness))))
}

pub fn render(
    c: &Context,
    spec: &Spec,
    modules: &[Module],
    files: &mut Files,
) -> Result<Vec<Proof>> {
    let mut proofs = Vec::new();
    for m in modules {
        let module = format!("{}_{}", c.name, m.role);
        let (rules, result) = (format!("{module}_rules"), format!("{module}_result"));
        for (found, top) in
            [(stream_rules(c, m, &rules)?, &rules), (function(c, spec, m, &result)?, &result)]
        {
            if let Some((property, method, harness)) = found {
                files.extend(harness.map(|text| (format!("formal/{top}.v"), tidy(&text))));
                proofs.push(Proof { module: module.clone(), property, top: top.clone(), method });
            }
        }
    }
    Ok(proofs)
}
