//! Motorola S-records. A record is an S, a type, a length, an address, the data and a checksum.
//!
//! The crate `srec` is not used, because it panics on a header that is not UTF-8 and ignores digits
//! after the checksum.

use anyhow::{Context, Result, bail, ensure};

use super::Draft;
use super::records::{self, FIRST_LINES, NO_END, WRONG_DIGIT, WRONG_LENGTH};

/// The characters in the shortest record, such as `S9030000FC`.
const SHORTEST: usize = 10;

enum Record {
    /// S0, which names the file.
    Header,
    /// S1, S2 and S3: an address and the bytes from there on.
    Data(u64, Vec<u8>),
    /// S5 and S6: the number of data records so far.
    Count(u64),
    /// S7, S8 and S9.
    End,
}

fn starts_record(word: &str) -> bool {
    matches!(word.as_bytes(), [b'S' | b's', b'0'..=b'9', ..])
}

/// `S1` may also be a label, so a record must be intact unless it starts its line as one word.
pub fn recognises(text: &str) -> bool {
    text.lines().take(FIRST_LINES).filter(|line| line.contains(['S', 's'])).any(|line| {
        records::parts(line, starts_record).records.iter().any(|record| {
            let has_shape = record.get(1..SHORTEST).is_some_and(records::is_hex);
            has_shape && line.trim_start().starts_with(record) || parse(record).is_ok()
        })
    })
}

fn parse(text: &str) -> Result<Record> {
    let (kind, digits) = (text.as_bytes()[1] - b'0', &text[2..]);
    ensure!(records::is_hex(digits), WRONG_DIGIT);
    let fits = records::stated_and_found(digits).is_some_and(|(stated, found)| stated == found);
    ensure!(fits && digits.len().is_multiple_of(2), WRONG_LENGTH);
    let byte = |at: usize| u8::from_str_radix(&digits[at..at + 2], 16);
    let bytes: Vec<u8> = (0..digits.len()).step_by(2).map(byte).collect::<Result<_, _>>()?;
    let (&checksum, summed) = bytes.split_last().context(WRONG_LENGTH)?;
    let computed = !summed.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte));
    ensure!(checksum == computed, records::wrong_checksum(checksum, computed));

    let fields = summed.get(1..).unwrap_or_default();
    let number = |bytes: &[u8]| bytes.iter().fold(0, |high, &byte| high << 8 | u64::from(byte));
    Ok(match kind {
        0 => Record::Header,
        1..=3 => {
            let (address, data) = fields
                .split_at_checked(usize::from(kind) + 1)
                .context("the record is too short to hold its address; write the file again")?;
            Record::Data(number(address), data.into())
        }
        5 | 6 => Record::Count(number(fields)),
        7..=9 => Record::End,
        _ => bail!("the record has the type S{kind}, which is reserved; remove the record"),
    })
}

pub fn read(text: &str) -> Result<Vec<Draft>> {
    let (records, mut draft) = records::all(text, starts_record)?;
    // A file with no start address may end with its count of records instead of an end record.
    let (mut drafts, mut count, mut is_complete) = (Vec::new(), 0, true);
    let mut close = |draft: &mut Draft, is_complete: bool| {
        draft.warnings.extend((!is_complete).then(|| NO_END.into()));
        drafts.push(std::mem::replace(draft, Draft::new()));
    };
    for records::Record { line, text } in records {
        match parse(&text).with_context(|| format!("line {line}"))? {
            Record::Data(address, bytes) => {
                draft.add(line, address, &bytes);
                (count, is_complete) = (count + 1, false);
            }
            Record::Count(stated) => {
                ensure!(
                    stated == count,
                    "line {line} says that there are {stated} data records, but there are {count}; \
                     copy the whole file again"
                );
                is_complete = true;
            }
            Record::Header if count == 0 => {}
            record @ (Record::Header | Record::End) => {
                close(&mut draft, is_complete || matches!(record, Record::End));
                (count, is_complete) = (0, true);
            }
        }
    }
    if count > 0 {
        close(&mut draft, is_complete);
    }
    Ok(drafts)
}
