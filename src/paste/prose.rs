//! Tells words, comments and time stamps from numbers.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::{pattern, signs};

/// What a spreadsheet writes for a failed formula. It must not pass for a comment.
const FAILED_CELLS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

/// Labels and headings of what describes data and is not part of it.
const METADATA: &str = "ack addr address ch channel comment count date delta description dir \
    direction dlc duration end error errors framing id idx index len length line name no note \
    notes nr num number offset read row rssi seq size snr start status time timestamp type";

/// Labels and headings of data and of its check.
const DATA: &str = "bytes check checksum codes crc data ecc fcs frame hex message msg parity \
    payload raw value";

/// A line up to its `#` or `//`.
///
/// # Errors
///
/// If the `#` starts a spreadsheet's error.
pub fn without_comment(line: &str) -> Result<&str> {
    let code = line.split("//").next().unwrap_or_default();
    let (text, comment) = code.split_once('#').unwrap_or((code, ""));
    if let Some(cell) = FAILED_CELLS.iter().find(|&cell| comment.starts_with(cell)) {
        bail!("#{cell} is a spreadsheet's error; mend that cell, and save the list again");
    }
    Ok(text)
}

/// Checks a list with commas. A spreadsheet pads rows at their end, which does no harm.
///
/// # Errors
///
/// If it has a gap, as `1,,2` does: dropping that would move every later symbol.
pub fn check_cells(text: &str) -> Result<()> {
    let is_blank = |cell: &&str| cell.chars().all(|c| c.is_whitespace() || "\"'".contains(c));
    let mut inner = text.split([',', ';']).skip_while(is_blank).skip_while(|cell| !is_blank(cell));
    ensure!(
        inner.all(|cell| is_blank(&cell) || ["]", "}"].contains(&cell.trim())),
        "there is an empty place between two commas; write its symbol, or ? for an erasure"
    );
    Ok(())
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || ",;:_-[]{}()<>|\"'".contains(c)
}

/// The parts of a text between spaces, brackets and other punctuation.
pub fn tokens(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(is_gap).filter(|token| !token.is_empty())
}

/// As [`tokens`], but a number such as `-12` keeps its sign. The dashes of `31-32` are no signs.
pub fn signed_tokens(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| c != '-' && is_gap(c)).flat_map(|part| {
        let is_signed = signs::is_negative(part);
        part.split(move |c| c == '-' && !is_signed).filter(|token| !token.is_empty())
    })
}

/// Whether a token may be data: hex, or a negative decimal number.
pub fn is_number(token: &str) -> bool {
    is_hex(token) || signs::is_negative(token)
}

/// The digits of a token that says that it is hex: `0x31`, `$31` or `31h`.
pub fn marked_hex(token: &str) -> Option<&str> {
    let prefixed = ["0x", "0X", "$"].iter().find_map(|prefix| token.strip_prefix(prefix));
    let suffixed = token.strip_suffix(['h', 'H']).filter(|_| token.starts_with(char::is_numeric));
    prefixed.or(suffixed).filter(|digits| is_bare_hex(digits))
}

pub fn is_bare_hex(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub fn is_hex(token: &str) -> bool {
    is_bare_hex(token) || marked_hex(token).is_some()
}

/// Whether a token is a word, such as `RX` or `data`, and not hex with a slip of the finger.
pub fn is_word(token: &str) -> bool {
    let strangers = token.chars().filter(|c| c.is_alphabetic() && !c.is_ascii_hexdigit()).count();
    let (length, only_letters) =
        (token.chars().count(), token.chars().all(|c| c.is_alphabetic() || c == '.'));
    token.starts_with(char::is_alphabetic)
        && (strangers >= 2 || strangers == 1 && only_letters && length != 2)
        && 6 * strangers >= length
}

pub fn has_word(text: &str) -> bool {
    tokens(text).any(is_word)
}

/// Whether a text has two bytes in a row, or several in one number.
pub fn has_bytes(text: &str) -> bool {
    let parts = || text.split([' ', '\t', ',', ';']).filter(|part| !part.is_empty());
    let is_bytes = |part: &str| is_hex(part) && part.len().is_multiple_of(2);
    parts().tuple_windows().any(|(a, b)| is_bytes(a) && is_bytes(b))
        || parts().any(|part| is_bare_hex(part) && part.len() > 8)
}

/// Whether a line is a title or a heading: words, perhaps with a number or a date among them.
pub fn is_title(text: &str) -> bool {
    let is_plain = |part: &str| {
        has_word(part) && !part.starts_with(char::is_numeric)
            || !part.contains(char::is_alphabetic)
            || !part.contains(char::is_numeric)
    };
    let words = tokens(text).filter(|token| is_word(token)).count();
    words > 0 && !has_bytes(text) && (words >= 3 || text.split_whitespace().all(is_plain))
}

/// The words of a label in lower case. `DataLength` has two.
fn words_of(label: &str) -> Vec<String> {
    let letters = label.chars().collect_vec();
    let in_one_word = |a: &char, b: &char| {
        a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase())
    };
    letters.chunk_by(in_one_word).map(|word| String::from_iter(word).to_lowercase()).collect()
}

/// Whether a label has one of the words in `list`, which has spaces between them.
pub fn names_any(label: &str, list: &str) -> bool {
    words_of(label).iter().any(|word| list.split(' ').any(|known| known == word))
}

/// Whether a label or a heading names something about the data, such as its time or length.
pub fn names_metadata(label: &str) -> bool {
    names_any(label, METADATA)
}

pub fn names_data(label: &str) -> bool {
    names_any(label, DATA) && !names_metadata(label)
}

/// Splits off a time stamp at the start of a line, with any brackets and arrow around it.
pub fn split_time_stamp(text: &str) -> Option<(&str, &str)> {
    let stamp = pattern!(
        r"^\s*[\[(<]?\s*(?:",
        r"(?<date>\d{4}[-/.]\d\d[-/.]\d\d[T ]+)?(?<clock>(?:[01]?\d|2[0-3]):[0-5]\d:[0-5]\d)",
        r"(?<fraction>(?:\.\d+)?(?:,\d{3}\b)?Z?)",
        r"|[-+]?\d+\.\d+(?:[eE][-+]?\d+)?(?: ?[muµμnp]?s(?:ec)?\b)?|-?\d+ ?[muµμnp]s(?:ec)?\b",
        r")(?:\s*[\])>]:?|[,;]|:?\s|$)\s*(?:[-=]>\s*)?",
    )
    .captures(text)?;
    let (whole, rest) = text.split_at(stamp[0].len());
    // 12:34:56 is also three bytes. It is a time only if data in another style follow.
    let is_bare_clock =
        stamp.name("date").is_none() && stamp.name("fraction").is_some_and(|part| part.is_empty());
    let same_style = || pattern!(r"^[[:xdigit:]]{2}:[[:xdigit:]]").is_match(rest);
    (!is_bare_clock || tokens(rest).count() > 0 && !same_style()).then_some((whole, rest))
}

/// Splits off a label at the start of a line, such as `RX:`, `Frame 12:` or `data =`.
pub fn split_label(text: &str) -> Option<(&str, &str)> {
    let end = text.find([':', '=', '>'])?;
    let label = &text[..end];
    let starts_with_word = tokens(label).next().is_some_and(is_word);
    (starts_with_word && !has_bytes(label)).then(|| (&text[..=end], &text[end + 1..]))
}
