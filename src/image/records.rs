//! Finds the records of Intel HEX and of S-records in a text. Both are a mark and then hex digits.

use anyhow::{Result, ensure};

use super::{Draft, is_prose, skipped};

/// A format is recognised by a record within this many lines of the top.
pub const FIRST_LINES: usize = 100;

/// A record without the spaces that a manual may print between its fields.
pub struct Record {
    pub line: usize,
    pub text: String,
}

/// What stands on one line, apart from a comment.
pub struct Parts<'a> {
    pub records: Vec<String>,
    /// The rest, such as a time stamp before a record.
    others: Vec<&'a str>,
}

pub fn is_hex(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// `starts_record` says whether a word starts with the format's mark.
pub fn parts(line: &str, starts_record: fn(&str) -> bool) -> Parts<'_> {
    let code = line.split("//").next().unwrap_or_default().split(['#', ';']).next();
    let words = code.unwrap_or_default().split(|c: char| c.is_whitespace() || ",\"'".contains(c));
    let (mut records, mut others, mut is_open) = (Vec::<String>::new(), Vec::new(), false);
    for word in words.filter(|word| !word.is_empty()) {
        is_open = starts_record(word) || is_open && is_hex(word);
        match records.last_mut() {
            _ if starts_record(word) => records.push(word.into()),
            Some(record) if is_open => record.push_str(word),
            _ => others.push(word),
        }
    }
    Parts { records, others }
}

/// All the records of a text, and a draft with a note on the first text that is no record.
pub fn all(text: &str, starts_record: fn(&str) -> bool) -> Result<(Vec<Record>, Draft)> {
    let (mut all, mut draft) = (Vec::new(), Draft::new());
    for (text, line) in text.lines().zip(1..) {
        let Parts { records, others } = parts(text, starts_record);
        let others = others.join(" ");
        let has_data = others.contains(|c: char| c.is_ascii_hexdigit());
        ensure!(
            !records.is_empty() || !has_data || is_prose(&others),
            "line {line} does not start as the file's records do; mend the line, or remove it"
        );
        if !others.is_empty() && draft.notes.is_empty() {
            draft.notes.push(skipped(line, &others));
        }
        all.extend(records.into_iter().map(|text| Record { line, text }));
    }
    Ok((all, draft))
}

/// The bytes that the first two digits count, and the bytes that follow those two digits.
pub fn stated_and_found(digits: &str) -> Option<(usize, usize)> {
    let stated = usize::from_str_radix(digits.get(..2)?, 16).ok()?;
    Some((stated, digits.len() / 2 - 1))
}

pub fn wrong_checksum(found: u8, computed: u8) -> String {
    format!(
        "the record's checksum is {found:02X}, but its bytes give {computed:02X}; copy the record \
         again, or if you changed it on purpose, end it with {computed:02X}"
    )
}

pub const WRONG_LENGTH: &str =
    "the record does not have as many bytes as its length field says; copy the whole record again";
pub const WRONG_DIGIT: &str =
    "the record has a character that is not a hex digit; copy the record again";
pub const NO_END: &str =
    "the image has no end record, so it may have been cut short; check that all of it is there";
