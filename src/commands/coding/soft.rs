//! Decodes words of soft values.

use std::io::Write;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::{Args, Direction, words};
use crate::code::notation::quoted;
use crate::commands::Passed;
use crate::commands::output::remark;
use crate::commands::words::{Place, for_each_text, is_gap};
use crate::paste::{pattern, signed_number, with_plain_minus, without_comment};

/// The numbers of a line, each with whatever marks it as negative: `-7`, `- 7`, `7-` or `(7)`.
fn parts(line: &str) -> Result<Vec<String>> {
    let text = with_plain_minus(without_comment(line)?);
    // Brackets around one number are its sign. Around several numbers they only enclose the list.
    let part = pattern!(r#"\(\s*[\d.][\d.eE+-]*\s*\)|(?:- +)?[^\s,;\[\](){}"']+"#);
    let text = text.replace(|c: char| is_gap(c) && !c.is_ascii_graphic() && c != '\t', " ");
    let parts = part.find_iter(&text).map(|found| found.as_str().to_string()).collect_vec();
    if let Some(plain) = parts.iter().find(|part| part.starts_with('(')) {
        ensure!(
            !pattern!(r"\(\s*[-+][\d.]+\s*\)").is_match(&text),
            "{plain} may be a spreadsheet's negative number, but other brackets here hold a sign; \
             remove the brackets, and write each negative value with a minus"
        );
    }
    Ok(parts)
}

/// A whole number with a sign, which may have been saved as a float.
fn value(part: &str) -> Result<i16> {
    let whole = signed_number(part)
        .filter(|number| number.fract() == 0.0 && number.abs() <= i16::MAX.into());
    whole.map(|number| number as i16).with_context(|| {
        format!(
            "{} is not a whole number; scale the values to the bits of --soft, and round them",
            quoted(part)
        )
    })
}

pub(super) fn decode(
    args: &Args,
    library: &crate::Code,
    direction: Direction,
    out: &mut dyn Write,
) -> Result<Passed> {
    ensure!(
        !args.trace && !direction.explains() && args.paste.radix.is_none(),
        "--trace, --explain and --radix are for hard decisions; drop them, or --soft"
    );
    let (code, decoder, mut passed) = (library.blocks()?.code, library.decoder()?, true);
    let spelling = args.spelling(Some(code));
    let mut has_noted = false;
    let take = |place: Place, text: &str| {
        let parts = parts(text).context(place)?;
        let mut values: Vec<_> =
            parts.iter().map(|part| value(part)).collect::<Result<_>>().context(place)?;
        if !has_noted && let Some(at) = parts.iter().position(|part| part.starts_with('(')) {
            remark(format!("note: {} is read as {}, as in a spreadsheet", parts[at], values[at]));
            has_noted = true;
        }
        if values.is_empty() && matches!(place, Place::Line(_)) {
            return Ok(());
        } else if args.ascending {
            values.reverse();
        }
        let decoded = decoder.decode_soft(&values).context(place)?;
        let changed =
            (0..values.len()).filter(|&at| (decoded.codeword[at] == 1) != (values[at] < 0));
        let verdict = words::verdict(&decoded, changed.map(|at| code.place(at)));
        passed &= decoded.is_good;
        anyhow::Ok(writeln!(out, "{} {verdict}", spelling.spell(&decoded.message))?)
    };
    // Values that were typed with spaces and no quotes arrive one to an argument.
    let is_loose = args.words.iter().all(|text| !text.trim_matches(is_gap).contains(is_gap));
    for_each_text(&args.words, is_loose, take)?;
    Ok(passed)
}
