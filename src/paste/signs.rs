//! Negative numbers as documents and spreadsheets write them.

use std::borrow::Cow;

/// The minus sign, and the hyphens and dashes that word processors and PDF files put in its place.
const MINUS_SIGNS: [char; 10] = [
    '\u{2212}', '\u{2010}', '\u{2011}', '\u{2012}', '\u{2013}', '\u{2014}', '\u{2015}', '\u{2d7}',
    '\u{fe63}', '\u{ff0d}',
];

/// What stands between the cells of a spreadsheet's row.
const CELL_ENDS: [char; 3] = [',', ';', '\t'];

/// The text with `-` for each other minus sign.
pub fn with_plain_minus(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.replace(MINUS_SIGNS, "-").into() }
}

fn is_unsigned(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || c == '.')
}

/// Whether a token is a whole decimal number with a minus sign.
pub fn is_negative(token: &str) -> bool {
    token.strip_prefix('-').is_some_and(|digits| is_unsigned(digits) && !digits.contains('.'))
}

fn unquoted(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || c == '"')
}

/// The 7 of a cell that holds `(7)`, which is how a spreadsheet's accounting format writes -7.
pub fn bracketed(cell: &str) -> Option<&str> {
    let inside = unquoted(cell).strip_prefix('(')?.strip_suffix(')')?.trim();
    is_unsigned(inside).then_some(inside)
}

/// The first cell such as `(7)`, if other cells hold numbers with no brackets. Brackets around
/// every number are more likely punctuation.
pub fn bracketed_negative<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> Option<&'a str> {
    let marked = rows.clone().filter(|row| row.contains('('));
    let first = marked.flat_map(|row| row.split(CELL_ENDS)).find(|own| bracketed(own).is_some())?;
    let mut cells = rows.flat_map(|row| row.split(CELL_ENDS));
    cells.any(|cell| is_unsigned(unquoted(cell))).then(|| unquoted(first))
}

/// A row with `-7` for each cell that holds `(7)`.
pub fn with_signed_cells(row: &str) -> String {
    let signed = |cell: &str| {
        let content = cell.trim_end_matches(CELL_ENDS);
        bracketed(content)
            .map_or(cell.into(), |digits| format!("-{digits}{}", &cell[content.len()..]))
    };
    row.split_inclusive(CELL_ENDS).map(signed).collect()
}

/// The value of one number, whose minus may be any dash before or after it, or brackets around it.
pub fn signed_number(text: &str) -> Option<f64> {
    let text = with_plain_minus(text.trim());
    let in_brackets = || text.strip_prefix('(')?.strip_suffix(')');
    let magnitude = in_brackets().or(text.strip_prefix('-')).or(text.strip_suffix('-'));
    let (sign, digits) = match magnitude {
        Some(digits) => (-1.0, digits.trim()),
        None => (1.0, text.strip_prefix('+').unwrap_or(&text)),
    };
    let is_number = digits.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    digits.parse::<f64>().ok().filter(|_| is_number).map(|value| sign * value)
}
