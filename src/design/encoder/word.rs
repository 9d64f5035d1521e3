//! Encoders that take a whole message at once.

use super::fixed::product_columns;
use crate::algebra::{Matrix, Poly, unpack};
use crate::code::roots::Roots;
use crate::code::{BlockCode, Form};
use crate::design::block::checks::{divisions, scaled};
use crate::design::chip::Hardware;
use crate::design::hdl::{Coding, Delay, LinearMap, Module, PipelinedMap, Ports, Signal, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;

pub struct EncodeWord;

pub struct WordEncoder {
    pub codeword: PipelinedMap,
    pub valid: Delay,
    pub id: Option<Delay>,
}

fn generator_matrix(code: &BlockCode, hardware: &Hardware) -> LinearMap {
    let (m, r) = (code.m(), code.r());
    let columns: Vec<Poly> = match code.form {
        Form::Systematic => {
            let powers = divisions(code, r as isize, 0).take(code.k);
            let parity: Vec<Poly> = match code.places {
                Some(_) => code.check_columns().split_off(r),
                None => powers.flat_map(|power| scaled(code, &power)).collect(),
            };
            parity
                .into_iter()
                .zip(r * m..)
                .map(|(parity, bit)| parity ^ &Poly::monomial(bit))
                .collect()
        }
        _ => product_columns(code, code.k).collect(),
    };
    let at_root = |word: &Poly, roots: &Roots| {
        let symbols = unpack(word, code.n, m).into_iter().map(|symbol| code.off_wire(symbol));
        Poly::from_word(code.to_wire(code.alphabet.evaluate(symbols, roots.root(0))).into())
    };
    let extended = |word: &Poly| match &code.extended_roots {
        Some(roots) => word << m ^ &at_root(word, roots),
        None if code.extend => word << 1 ^ &Poly::ones(word.weight() % 2),
        None => word.slice(code.punctured * m, code.length() * m),
    };
    let word = code.length() * m;
    let matrix = Matrix::from_columns(word, columns.iter().map(extended));
    let constant = extended(&code.parity_xor) ^ &Poly::ones(code.odd_parity.into());
    LinearMap::of(
        "encode",
        "the codeword of a message (the generator matrix)",
        "symbols",
        &matrix,
        hardware,
    )
    .plus(constant)
}

pub fn streaming(role: &str, code: &BlockCode, stream: Stream, hardware: &Hardware) -> Module {
    let message = Signal::bus("in_data", stream.input.width());
    let result = Signal::bus("codeword", stream.output.width()).register();
    let (codeword, maps) =
        generator_matrix(code, hardware).pipelined(&message, result, hardware.pipeline);
    let valid = Signal::strobe("in_valid").aligned("valid", &codeword.result);
    let id =
        (stream.id > 0).then(|| Signal::bus("in_id", stream.id).aligned("id", &codeword.result));
    let latency = Latency::of(codeword.result.stage, "the XOR network");
    let circuit = WordEncoder { codeword, valid, id };
    streaming_module(
        role,
        "encodes one whole message per clock",
        stream,
        latency,
        circuit,
        hardware,
    )
    .with(maps)
}

/// NAME_encode_word.
pub fn clockless(role: &str, code: &BlockCode, hardware: &Hardware) -> Module {
    let ports = Ports::default()
        .input("message", code.k * code.m())
        .output("codeword", code.length() * code.m());
    let module = Module::new(role, "encodes a whole message, with no clock", ports, EncodeWord)
        .with([generator_matrix(code, hardware)]);
    Module { coding: Some(Coding::Encodes), ..module }
}
