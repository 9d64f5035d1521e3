//! Decodes words of soft values.

use std::io::Write;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::{Args, Direction};
use crate::code::notation::quoted;
use crate::commands::input::for_each_line;
use crate::commands::words::{Spelling, is_gap};
use crate::commands::{Passed, console};
use crate::paste::without_comment;

/// Whole numbers with signs, which may have been saved as floats.
fn values(line: &str) -> Result<Vec<i16>> {
    let value = |part: &str| {
        let number = part.replace('−', "-").parse::<f64>().ok();
        let whole =
            number.filter(|number| number.fract() == 0.0 && number.abs() <= i16::MAX.into());
        whole.map(|number| number as i16).with_context(|| {
            format!(
                "{} is not a whole number; scale the values to the bits of --soft, and round them",
                quoted(part)
            )
        })
    };
    without_comment(line)?.split(is_gap).filter(|part| !part.is_empty()).map(value).collect()
}

pub(super) fn decode(
    args: &Args,
    library: &crate::Code,
    direction: Direction,
    out: &mut dyn Write,
) -> Result<Passed> {
    ensure!(
        !args.trace && !direction.explains() && args.paste.options().radix.is_none(),
        "--trace, --explain and --radix are for hard decisions; drop them, or --soft"
    );
    let (code, decoder, mut passed) = (library.blocks()?.code, library.decoder()?, true);
    let spelling =
        Spelling { code: Some(code), ascending: args.ascending, hex: args.hex_out, radix: None };
    let mut take = |place: String, text: &str, optional: bool| {
        let mut values = values(text).context(place.clone())?;
        if values.is_empty() && optional {
            return Ok(());
        } else if args.ascending {
            values.reverse();
        }
        let decoded = decoder.decode_soft(&values).context(place)?;
        let changed =
            (0..values.len()).filter(|&at| (decoded.codeword[at] == 1) != (values[at] < 0));
        let verdict = match decoded.corrections {
            _ if !decoded.is_good => "uncorrectable".into(),
            0 => "ok".into(),
            changes => {
                format!("corrected {changes} at {}", changed.map(|at| code.place(at)).join(", "))
            }
        };
        passed &= decoded.is_good;
        anyhow::Ok(writeln!(out, "{} {verdict}", spelling.spell(&decoded.message))?)
    };
    // Values that were typed with spaces and no quotes arrive one to an argument.
    let is_loose = args.words.iter().all(|text| !text.trim_matches(is_gap).contains(is_gap));
    match &args.words[..] {
        [] => for_each_line(console::stdin(), |number, line| {
            take(format!("line {number}"), line, true)
        })?,
        words if is_loose => take("the word".into(), &words.join(" "), false)?,
        words => words
            .iter()
            .zip(1..)
            .try_for_each(|(text, number)| take(format!("word {number}"), text, false))?,
    }
    Ok(passed)
}
