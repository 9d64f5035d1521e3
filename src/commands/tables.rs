//! The tables that `cyclogen info` adds on request.

use std::io::Write;

use anyhow::Result;
use itertools::Itertools;

use super::output;
use super::words::Spelling;
use crate::algebra::{Poly, Symbol, unpack};
use crate::code::{BlockCode, Form, limits};

/// The longest code that has tables.
pub const LONGEST: usize = 1024;

#[derive(Clone, Copy)]
pub enum Table {
    Matrices,
    Codewords,
    Syndromes,
}

impl Table {
    pub fn flag(self) -> &'static str {
        match self {
            Self::Matrices => "--matrices",
            Self::Codewords => "--codewords",
            Self::Syndromes => "--syndromes",
        }
    }

    /// Why this table of a code is too large to print.
    pub fn obstacle(self, code: &BlockCode) -> Option<String> {
        let (bits, most) = (code.k * code.m(), limits::TABLE_ROWS);
        match self {
            _ if code.length() > LONGEST => {
                Some(format!("tables are printed for lengths up to {LONGEST}"))
            }
            Self::Syndromes if code.is_reshaped() => {
                Some("syndromes are printed for a Reed-Solomon code of the plain length".into())
            }
            Self::Codewords if bits > most.ilog2() as usize => Some(format!(
                "there are 2^{bits} codewords, and --codewords prints up to 2^{}",
                most.ilog2()
            )),
            Self::Syndromes if plain(code).correctable_errors(most).is_none() => Some(format!(
                "there are more correctable patterns than the {most} that --syndromes prints"
            )),
            Self::Matrices | Self::Codewords | Self::Syndromes => None,
        }
    }

    /// The code must have no [`Self::obstacle`].
    pub fn print(self, code: &BlockCode, spelling: Spelling, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Matrices => matrices(code, spelling, out),
            Self::Codewords => codewords(code, spelling, out),
            Self::Syndromes => syndromes(&plain(code), spelling, out),
        }
    }
}

/// The code without what is added to its words.
fn plain(code: &BlockCode) -> BlockCode {
    BlockCode { parity_xor: Poly::zero(), extend: false, ..code.clone() }
}

fn unit(length: usize, at: usize) -> Vec<Symbol> {
    (0..length).map(|index| Symbol::from(index == at)).collect()
}

/// G and H of the linear code, in the polynomial basis.
fn matrices(code: &BlockCode, spelling: Spelling, out: &mut dyn Write) -> Result<()> {
    let (n, k, r) = (code.n, code.k, code.r());
    let generator = |form| {
        let plain = BlockCode {
            form,
            parity_xor: Poly::zero(),
            odd_parity: false,
            dual_basis: None,
            ..code.clone()
        };
        (0..k).map(|row| plain.encode(&unit(k, row))).collect_vec()
    };
    let systematic = generator(Form::Systematic);
    let checks = code.length() - k;
    let check_row = |row: usize| {
        systematic.iter().map(|word| word[k + row]).chain(unit(checks, row)).collect_vec()
    };

    // The coefficients of 1 / g(x) are those of h(x), and each shift of them is a check.
    let series = code.alphabet.divide(&unit(n + r, 0), &code.generator).0;
    let shifted = |row: usize| {
        (0..code.length())
            .map(|at| (k + row).checked_sub(at).map_or(0, |index| series[index]))
            .collect_vec()
    };
    let overall = code.extend.then(|| vec![1; code.length()]);
    let all = [
        ("G, systematic", systematic.clone()),
        ("H, systematic", (0..checks).map(check_row).collect()),
        ("G, the shifts of g(x)", generator(Form::Galois)),
        ("H, the shifts of h(x) reversed", (0..r).map(shifted).chain(overall).collect()),
    ];
    // Shifts of a word stay in the code only if it is plainly shortened.
    for (title, mut rows) in
        all.into_iter().take(if code.places.is_some() || code.is_reshaped() { 2 } else { 4 })
    {
        // A row goes with a place of the message or of the syndrome, which are turned round too.
        if spelling.ascending {
            rows.reverse();
        }
        writeln!(out, "\n{title}\n{}", rows.iter().map(|row| spelling.spell(row)).join("\n"))?;
    }
    Ok(())
}

fn codewords(code: &BlockCode, spelling: Spelling, out: &mut dyn Write) -> Result<()> {
    let bits = code.k * code.m();
    let row = |value: u128| {
        let message = unpack(&Poly::from(value), code.k, code.m());
        let word = code.encode(&message);
        [
            spelling.spell(&message),
            spelling.spell(&word),
            word.iter().filter(|&&symbol| symbol != 0).count().to_string(),
        ]
    };
    writeln!(out)?;
    Ok(output::table(out, ["message", "codeword", "weight"], (0..1 << bits).map(row))?)
}

fn syndromes(plain: &BlockCode, spelling: Spelling, out: &mut dyn Write) -> Result<()> {
    let errors = plain.correctable_errors(limits::TABLE_ROWS).unwrap_or_default();
    let row = |error: Vec<Symbol>| {
        [
            spelling.spell(&error),
            spelling.spell(&unpack(&plain.syndrome(&error), plain.r(), plain.m())),
        ]
    };
    writeln!(out)?;
    Ok(output::table(out, ["error", "syndrome"], errors.into_iter().map(row))?)
}
