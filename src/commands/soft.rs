//! Soft values as text.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::words::is_gap;
use crate::code::notation::quoted;
use crate::paste::{pattern, signed_number, with_plain_minus, without_comment};

/// The numbers of a line, each with whatever marks it as negative: `-7`, `- 7`, `7-` or `(7)`.
pub fn parts(line: &str) -> Result<Vec<String>> {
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
pub fn value(part: &str) -> Result<i16> {
    let whole = signed_number(part)
        .filter(|number| number.fract() == 0.0 && number.abs() <= i16::MAX.into());
    whole.map(|number| number as i16).with_context(|| {
        format!(
            "{} is not a whole number; scale the values to the bits of --soft, and round them",
            quoted(part)
        )
    })
}
