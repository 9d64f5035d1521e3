//! Introduces a code: its name, its sizes in words, and its generator.

use serde::Serialize;

use super::reed_solomon;
use super::stage::{Panel, polynomial};
use crate::algebra::Symbol;
use crate::code::{BlockCode, Reach};
use crate::emit::vectors::summary::counted;

#[derive(Serialize)]
pub struct Summary {
    name: String,
    paragraphs: Vec<String>,
    /// The length without the added bit of an extended code, and the bits in a symbol.
    n: usize,
    m: usize,
    generator: Vec<Symbol>,
    /// The powers of a, for a Reed-Solomon code.
    field: Option<Panel>,
}

/// Such as "(15, 7) BCH".
pub fn name(code: &BlockCode) -> String {
    let (n, k) = (code.length(), code.k);
    let is_hamming = code.distance.value == 3 && (code.n + 1).ilog2() as usize == code.r();
    match code.family {
        _ if !code.is_binary() => format!("RS({n}, {k})"),
        _ if code.has_parity_bit() && code.is_secded() => format!("({n}, {k}) SECDED"),
        family if code.extend => format!("({n}, {k}) extended {family}"),
        "cyclic" if is_hamming && code.t() > 0 => format!("({n}, {k}) Hamming"),
        family => format!("({n}, {k}) {family}"),
    }
}

fn reach(code: &BlockCode) -> String {
    let (unit, distance) = (code.unit(), code.sent_distance().value);
    let wrong = |count| counted(count, &format!("wrong {unit}"));
    match code.reach {
        Reach::Burst(length) => format!(
            "The decoder corrects one burst, which is any errors within {} in a row.",
            counted(length, "bit")
        ),
        Reach::Errors(0) => format!(
            "The decoder corrects nothing (t = 0). Like a CRC, it only detects errors, and it flags any \
             word that has up to {}.",
            wrong(distance - 1)
        ),
        Reach::Errors(t) if distance - 1 - t > t => format!(
            "The decoder corrects t = {}. It flags any other word that has up to {}.",
            wrong(t),
            wrong(distance - 1 - t)
        ),
        Reach::Errors(t) => format!("The decoder can therefore correct t = {}.", wrong(t)),
    }
}

fn sizes(code: &BlockCode) -> String {
    let (unit, parity) = (code.unit(), code.length() - code.k);
    let family = match code.is_binary() {
        true => String::new(),
        false => format!("This Reed-Solomon code counts in symbols of {} bits. ", code.m()),
    };
    format!(
        "{family}The encoder takes a message of k = {} and adds {}, which makes a codeword of \
         n = {}. Any two codewords differ in at least d = {}. {}",
        counted(code.k, unit),
        counted(parity, &format!("parity {unit}")),
        counted(code.length(), unit),
        counted(code.sent_distance().value, unit),
        reach(code)
    )
}

fn algebra(code: &BlockCode) -> String {
    let mut text = format!(
        "A word is read as a polynomial, in which each {} multiplies the power of x that labels it. \
         Adding and subtracting are both XOR. The codewords are the multiples of the generator \
         polynomial, g(x) = {}.",
        code.unit(),
        polynomial(&code.generator)
    );
    if code.extend {
        text +=
            " One added bit follows each of those multiples, and makes the number of ones even.";
    }
    if !code.cyclic {
        text += " The code is shortened: it is a longer code whose leading message positions are \
                 always zero, and are not sent.";
    }
    text
}

impl Summary {
    pub fn of(code: &BlockCode) -> Self {
        Self {
            name: name(code),
            paragraphs: vec![sizes(code), algebra(code)],
            n: code.n,
            m: code.m(),
            generator: code.generator.clone(),
            field: (!code.is_binary()).then(|| reed_solomon::field(&code.alphabet)),
        }
    }
}
