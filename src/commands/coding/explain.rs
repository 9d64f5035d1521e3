//! `decode --explain`: the steps of decoding one word.

use std::io::{self, Write};

use itertools::Itertools;

use crate::algebra::{Field, Symbol};
use crate::code::golden::KeyEquation;
use crate::code::{BlockCode, Reach};
use crate::commands::output;
use crate::commands::words::Spelling;
use crate::design::spec::Fact;

/// A polynomial over the field, whose coefficients come highest first.
fn polynomial(field: &Field, coefficients: &[Symbol]) -> String {
    let terms = coefficients.iter().rev().enumerate().filter(|(_, value)| **value != 0);
    let term = |(power, &value): (usize, &Symbol)| {
        let factor = if value == 1 { String::new() } else { field.spell(value) + " " };
        match power {
            0 => field.spell(value),
            1 => format!("{factor}x"),
            _ => format!("{factor}x^{power}"),
        }
    };
    terms.map(term).join(" + ")
}

/// The steps of the algebraic decoder, if the code's roots reach as far as it corrects.
fn algebra(code: &BlockCode, word: &[Symbol], erased: &[usize]) -> Option<Vec<Fact>> {
    let reaches = |count: usize| matches!(code.reach, Reach::Errors(t @ 1..) if 2 * t <= count);
    let roots = code.roots.as_ref().filter(|roots| reaches(roots.count) || code.erasures)?;
    let (field, solved) = (&roots.field, KeyEquation::solve(code, word, erased)?);
    let value = |(index, &value): (usize, &Symbol)| {
        format!("v({}) = {}", field.spell(roots.root(index)), field.spell(value))
    };
    let scale = solved.locator.last().map_or(1, |&constant| field.inv(constant).max(1));
    let locator = solved.locator.iter().map(|&value| field.mul(value, scale)).collect_vec();
    let root = |at: usize| {
        let x = roots.power(-((code.n - 1 - at) as i64));
        let is_root = field.evaluate(locator.iter().copied(), x) == 0;
        is_root.then(|| format!("{} for {}", field.spell(x), code.place(at)))
    };
    let found = (0..code.n).filter_map(root).join(", ");
    Some(vec![
        ("Field", format!("GF(2^{}), in which a is a root of {}", field.m, field.poly)),
        ("Values", solved.syndromes.iter().rev().enumerate().map(value).join(", ")),
        ("Locator", polynomial(field, &locator)),
        ("Roots", if found.is_empty() { "none in the word".into() } else { found }),
    ])
}

/// `sent` is the codeword within reach, if there is one.
pub fn explain(
    code: &BlockCode,
    spelling: Spelling,
    received: &[Symbol],
    erased: &[usize],
    sent: Option<&[Symbol]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let word = code.unwrap_word(received);
    let remainder = format!("{}, which is v(x) mod g(x)", spelling.spell(&code.divide(&word).1));
    let mut steps = vec![("Received", spelling.spell(received)), ("Syndrome", remainder)];
    steps.extend(algebra(code, &word, erased).into_iter().flatten());
    match sent {
        Some(sent) => {
            let error = sent.iter().zip(received).map(|(a, b)| a ^ b).collect_vec();
            steps.extend([("Error", spelling.spell(&error)), ("Corrected", spelling.spell(sent))]);
        }
        None => {
            steps.push(("Error", "no pattern within the code's reach has this syndrome".into()))
        }
    }
    output::facts(out, &steps)
}
