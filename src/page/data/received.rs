//! The line of a convolutional code as text: coded bits, or the soft values that stand for them.

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::frames;
use super::model::Words;
use super::symbols::{self, Notation};
use super::table::Output;
use crate::code::Convolutional;
use crate::code::bytes::Packing;
use crate::commands::soft;
use crate::paste::signed_number;

/// What a decoder takes, as a part of a sentence. `has_words` says whether it takes more than bytes.
pub fn about(code: &Convolutional, has_words: bool) -> String {
    let most = code.strongest();
    let range = format!("from -{most} for a sure 1 to +{most} for a sure 0");
    match (code.soft, has_words) {
        (None, true) => "coded bits or hex bytes".into(),
        (None, false) => "hex bytes".into(),
        (Some(_), true) => format!("soft values {range}, in decimal or as signed hex bytes"),
        (Some(_), false) => format!("a signed hex byte for each soft value, {range}"),
    }
}

/// The value of a bit of which the receiver is sure.
fn sure(code: &Convolutional, bit: bool) -> i16 {
    code.strongest() as i16 * if bit { -1 } else { 1 }
}

/// Whether a line is bits, which may stand in groups such as `11 01`. A soft decoder takes `1 0 1`
/// for values.
fn is_bits(code: &Convolutional, line: &str) -> bool {
    let mut tokens = symbols::tokens(line);
    let is_binary = tokens.clone().all(|token| token.chars().all(|c| "01".contains(c)));
    (is_binary || symbols::is_bits(line))
        && (code.soft.is_none() || tokens.any(|own| own.len() > 1))
}

/// Whether a line is more likely bits or soft values than bytes. Signed values count even for a hard
/// decoder, which can then say why it refuses them.
pub fn recognises(code: &Convolutional, line: &str) -> bool {
    let is_decimal = code.soft.is_some() && !symbols::is_hex_pairs(line) && !line.contains("0x");
    let are_values = |parts: Vec<String>| {
        let numbers: Option<Vec<_>> = parts.iter().map(|part| signed_number(part)).collect();
        numbers.is_some_and(|all| is_decimal && all.len() > 1 || all.iter().any(|&own| own < 0.0))
    };
    is_bits(code, line) || soft::parts(line).is_ok_and(are_values)
}

/// A value for each coded bit of a line, which is negative for a 1.
pub fn values(code: &Convolutional, line: &str) -> Result<Vec<i16>> {
    if code.soft.is_some() && !is_bits(code, line) {
        let (bits, top) = (code.value_bits(), code.strongest() as i16);
        let read = |part: &String| {
            let value = soft::value(part)?;
            ensure!(
                (-top - 1..=top).contains(&value),
                "{value} does not fit {bits} bits; give {} to {top}, or raise --soft",
                -top - 1
            );
            Ok(value)
        };
        return soft::parts(line)?.iter().map(read).collect();
    }
    ensure!(!line.contains('-'), "this decoder takes bits; for soft values, set --soft");
    Ok(Notation::BITS.read(line, None)?.into_iter().map(|bit| sure(code, bit == 1)).collect())
}

/// The results of `each` on lines that [`values`] reads.
pub fn words(
    code: &Convolutional,
    lines: &[&str],
    each: impl Fn(&str) -> Result<(usize, Output)>,
) -> Words {
    let words = Notation::BITS.words(lines, each);
    match code.soft.is_none() || lines.iter().all(|line| is_bits(code, line)) {
        true => words,
        false => words.of_soft_values(),
    }
}

/// Shows sent bits in a group for each step. A soft decoder is handed their values.
pub fn sent_bits(code: &Convolutional, heading: &'static str, bits: &[bool]) -> Output {
    let mut rest = bits.iter().map(|&bit| u8::from(bit));
    let groups = (0..).map(|step| rest.by_ref().take(code.sent_in(step).count()).join(""));
    let output = Output::new(heading, groups.take_while(|group| !group.is_empty()).join(" "));
    match code.soft {
        Some(_) => {
            output.sent_as(bits.iter().map(|&bit| format!("{:+}", sure(code, bit))).join(" "))
        }
        None => output,
    }
}

/// Shows sent bytes. A soft decoder is handed a signed byte for each of their bits.
pub fn sent_bytes(
    code: &Convolutional,
    heading: &'static str,
    bytes: &[u8],
    lsb_first: bool,
) -> Output {
    let output = Output::new(heading, frames::spaced(bytes));
    match code.soft.and_then(|_| Packing { m: 1, lsb_first }.unpack(bytes).ok()) {
        Some(bits) => {
            let values = bits.into_iter().map(|bit| sure(code, bit == 1) as u8).collect_vec();
            output.sent_as(frames::spaced(&values))
        }
        None => output,
    }
}
