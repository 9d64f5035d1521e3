//! The parts that the lesson is shown in, and the spelling of their numbers.

use itertools::Itertools;
use serde::Serialize;

use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::trace::Tick;

/// A shift register at work.
#[derive(Serialize)]
pub struct Stage {
    pub about: String,
    /// The state after reset, and then after each clock.
    pub clocks: Vec<Clock>,
    pub division: Division,
}

#[derive(Default, Serialize)]
pub struct Clock {
    pub input: Option<Symbol>,
    /// `None` while no feedback can reach the taps.
    pub feedback: Option<Symbol>,
    pub register: Vec<Symbol>,
    pub output: Option<Symbol>,
    /// The pattern that the register held before this clock, if it held one.
    pub matched: Option<Tile>,
    pub text: String,
}

impl Clock {
    pub fn reset(code: &BlockCode) -> Self {
        let text = "The register starts with zero in every cell. Press Step or Play.".into();
        Self { register: vec![0; code.r()], text, ..Self::default() }
    }

    pub fn of(Tick { input, feedback, register, output }: Tick, text: String) -> Self {
        Self { input, feedback: Some(feedback), register, output, matched: None, text }
    }
}

/// A long division by g(x), as it is written on paper.
#[derive(Serialize)]
pub struct Division {
    about: String,
    dividend: Vec<Symbol>,
    pub steps: Vec<Subtraction>,
}

#[derive(Serialize)]
pub struct Subtraction {
    /// The clock on which the register takes this step.
    pub clock: usize,
    /// One symbol of the quotient, and g(x) times that symbol.
    pub factor: Symbol,
    product: Vec<Symbol>,
    /// What is left, with the dividend's next symbol brought down.
    pub rest: Vec<Symbol>,
}

impl Division {
    /// The register takes the first step on the clock `first`.
    pub fn of(code: &BlockCode, dividend: Vec<Symbol>, first: usize, about: String) -> Self {
        let step = |(at, factor): (usize, Symbol)| {
            let (taken, waiting) = dividend.split_at(at + code.generator.len());
            let mut rest = code.alphabet.divide(taken, &code.generator).1;
            rest.extend(waiting.first());
            let product = code.alphabet.convolve(&code.generator, &[factor]);
            Subtraction { clock: first + at, factor, product, rest }
        };
        let steps = code.divide(&dividend).0.into_iter().enumerate().map(step).collect();
        Self { about, dividend, steps }
    }
}

/// An idea, with the values that it gives.
#[derive(Serialize)]
pub struct Panel {
    pub title: &'static str,
    pub text: String,
    pub tiles: Vec<Tile>,
}

/// A value, with a label above it and a note below it.
#[derive(Clone, Serialize)]
pub struct Tile {
    pub label: String,
    pub value: String,
    pub note: String,
    pub marked: bool,
}

impl Tile {
    pub fn new(label: impl Into<String>, value: impl ToString, note: impl Into<String>) -> Self {
        Self { label: label.into(), value: value.to_string(), note: note.into(), marked: false }
    }
}

/// Bits with nothing between them, or symbols with spaces.
pub fn spelt(code: &BlockCode, word: &[Symbol]) -> String {
    word.iter().join(if code.is_binary() { "" } else { " " })
}

/// Such as "x^2 + 3x + 7".
pub fn polynomial(coefficients: &[Symbol]) -> String {
    let term = |(power, &factor): (usize, &Symbol)| {
        let shown = if factor == 1 { String::new() } else { factor.to_string() };
        (factor != 0).then(|| match power {
            0 => factor.to_string(),
            1 => format!("{shown}x"),
            _ => format!("{shown}x^{power}"),
        })
    };
    let terms = coefficients.iter().rev().enumerate().rev().filter_map(term).join(" + ");
    if terms.is_empty() { "0".into() } else { terms }
}

/// What the taps do with the feedback of one clock, as the end of a sentence.
pub fn tap_action(code: &BlockCode, feedback: Symbol) -> &'static str {
    match feedback {
        0 => "so the register only shifts",
        _ if code.is_binary() => "so the register shifts and each tap adds a 1",
        _ => "so the register shifts and each tap adds its multiple of the feedback",
    }
}
