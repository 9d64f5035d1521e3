//! Words of bits or symbols, as the box recognises, reads and shows them.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::frames;
use super::model::Words;
use super::table::Output;
use crate::algebra::{Poly, Symbol};
use crate::code::BlockCode;
use crate::code::notation::{self, quoted};
use crate::commands::words::{Spelling, Word, is_gap};
use crate::emit::vectors::summary::counted;
use crate::paste::{Radix, pattern};

pub fn tokens(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(is_gap).filter(|token| !token.is_empty())
}

fn is_erasure(token: &str) -> bool {
    token == "?" || token == "??"
}

/// Whether every known symbol of a line is written as a byte in hex.
pub fn is_hex_pairs(line: &str) -> bool {
    tokens(line).all(|token| is_erasure(token) || pattern!("^[[:xdigit:]]{2}$").is_match(token))
}

/// Whether a line is a string of bits. Bytes such as `01 00 10` are not.
pub fn is_bits(line: &str) -> bool {
    tokens(line).all(|token| pattern!("^(?:0b)?[01_]+$").is_match(token)) && !is_hex_pairs(line)
}

/// The number of digits in a line that is one number with `0x` before it.
pub fn hex_digits(line: &str) -> Option<usize> {
    pattern!("^0[xX][[:xdigit:]]+$").is_match(line).then(|| line.len() - 2)
}

/// A number of up to `bits` bits in hex, with or without `0x`.
pub fn hex_number(token: &str, bits: usize) -> Result<Poly> {
    let digits = pattern!(r"^(?:0[xX]|\d*'[hH])").replace(token, "").replace('_', "");
    let value =
        notation::constant("the number", &format!("0x{digits}")).ok().with_context(|| {
            format!("{} is not hex; write the digits 0 to 9 and a to f", quoted(token))
        })?;
    let length = value.bit_len();
    ensure!(length <= bits, "{} has {length} bits, but only {bits} fit", quoted(token));
    Ok(value)
}

/// A number in hex, with as many digits as `bits` bits take.
pub fn in_hex(value: &Poly, bits: usize) -> String {
    format!("0x{}", value.digits(4, bits.div_ceil(4)))
}

/// Symbols of `m` bits to use as an example.
pub fn example(m: usize, length: usize) -> Vec<Symbol> {
    let symbol = |at: usize| match m {
        1 => [1, 1, 0, 1, 0, 0, 1][at % 7],
        _ => ((at + 1) % (1 << m)) as Symbol,
    };
    (0..length).map(symbol).collect()
}

/// How the words of one text are written. Results are written in the same way.
#[derive(Clone, Copy)]
pub struct Notation<'a>(Spelling<'a>);

impl<'a> Notation<'a> {
    pub const BITS: Self = Self(Spelling { code: None, ascending: false, hex: false, radix: None });

    /// Bits, or symbols in decimal. With no code, the symbols are bits.
    pub fn plain(code: Option<&'a BlockCode>) -> Self {
        Self(Spelling { code, ..Self::BITS.0 })
    }

    pub fn of(code: Option<&'a BlockCode>, lines: &[&str], radix: Option<Radix>) -> Self {
        let plain = Self::plain(code).0;
        let are_bytes = plain.m() == 8
            && 2 * lines.iter().filter(|own| is_hex_pairs(own)).count() >= lines.len();
        let radix = radix.or(are_bytes.then_some(Radix::Hex)).filter(|_| plain.m() > 1);
        let hex = radix == Some(Radix::Hex) || lines.iter().all(|line| line.starts_with("0x"));
        Self(Spelling { radix, hex, ..plain })
    }

    pub fn unit(self) -> &'static str {
        if self.0.m() == 1 { "bit" } else { "symbol" }
    }

    /// Whether a line is more likely a word of this length than bytes or text.
    pub fn recognises(self, line: &str, length: usize) -> bool {
        let word = || self.0.read(line, Some(length)).ok();
        let fits = || word().is_some_and(|word| word.len() == length);
        let is_algebra = line.contains(['^', '+']) && word().is_some();
        let is_decimal = |token| pattern!(r"^(?:0|[1-9]\d{0,4})$").is_match(token);
        let is_list =
            tokens(line).count() > 1 && tokens(line).all(is_decimal) && !is_hex_pairs(line);
        is_algebra
            || match self.0.m() {
                1 if hex_digits(line).is_some() => {
                    hex_digits(line) == Some(length.div_ceil(4)) && fits()
                }
                1 => is_bits(line) || fits(),
                8 => is_list || tokens(line).any(is_erasure),
                _ => is_list || tokens(line).any(is_erasure) || fits(),
            }
    }

    /// A word in which `None` is an erased symbol. It must have the `length`, if there is one.
    pub fn read_erased(self, line: &str, length: Option<usize>) -> Result<Word> {
        let word = self.0.read(&line.replace("??", "?"), length)?;
        let (found, wanted) =
            (counted(word.len(), self.unit()), length.unwrap_or(word.len().max(1)));
        ensure!(word.len() == wanted, "this line has {found}, but it must have {wanted}");
        Ok(word)
    }

    pub fn read(self, line: &str, length: Option<usize>) -> Result<Vec<Symbol>> {
        let word: Option<_> = self.read_erased(line, length)?.into_iter().collect();
        word.context("a ? marks an erased symbol, which only a decoder with --erasures takes")
    }

    pub fn show(self, word: &[Symbol]) -> String {
        match (self.0.m(), self.0.radix) {
            (8, Some(Radix::Hex)) => {
                frames::spaced(&word.iter().map(|&own| own as u8).collect_vec())
            }
            _ => self.0.spell(word).replace(',', ", "),
        }
    }

    /// The results of `each` on the lines.
    pub fn words(self, lines: &[&str], each: impl Fn(&str) -> Result<(usize, Output)>) -> Words {
        let notation = match (self.0.m(), self.0.radix) {
            _ if self.0.hex => "in hex",
            (1, _) | (_, Some(Radix::Binary)) => "in binary",
            (_, Some(Radix::Octal)) => "in octal",
            _ => "in decimal",
        };
        let outputs = lines.iter().map(|line| each(line)).collect();
        Words { noun: "word", unit: self.unit(), notation, outputs }
    }
}
