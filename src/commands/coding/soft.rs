//! Decodes words of soft values.

use std::io::Write;

use anyhow::{Context, Result, ensure};

use super::{Args, Direction, words};
use crate::commands::Passed;
use crate::commands::output::remark;
use crate::commands::soft::{parts, value};
use crate::commands::words::{Place, for_each_text, is_gap};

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
