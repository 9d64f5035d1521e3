//! Intel HEX. A record is a colon, a length, a 16-bit offset, a type, the data and a checksum.

use anyhow::{Result, anyhow};
use ihex::{ReaderError, Record};

use super::Draft;
use super::records::{self, FIRST_LINES, NO_END, WRONG_DIGIT, WRONG_LENGTH};

/// The bytes of the offset, the type and the checksum, which the length field does not count.
const UNCOUNTED: usize = 4;

fn starts_record(word: &str) -> bool {
    word.strip_prefix(':').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_alphanumeric()))
}

fn has_stated_length(record: &str) -> bool {
    records::stated_and_found(&record[1..])
        .is_some_and(|(stated, found)| stated + UNCOUNTED == found)
}

/// A colon also ends a label, so a record must be intact unless it starts its line.
pub fn recognises(text: &str) -> bool {
    text.lines().take(FIRST_LINES).filter(|line| line.contains(':')).any(|line| {
        records::parts(line, starts_record).records.iter().any(|record| {
            Record::from_record_string(record).is_ok()
                || line.trim_start().starts_with(':') && has_stated_length(record)
        })
    })
}

fn explained(error: ReaderError, record: &str) -> String {
    match error {
        ReaderError::ContainsInvalidCharacters => WRONG_DIGIT.into(),
        ReaderError::ChecksumMismatch(computed, found) if has_stated_length(record) => {
            records::wrong_checksum(found, computed)
        }
        ReaderError::UnsupportedRecordType(kind) => format!(
            "the record has type {kind:02X}, but Intel HEX has only 00 to 05; remove the record"
        ),
        ReaderError::InvalidLengthForType => {
            "the record's length does not suit its type; write the file again".into()
        }
        _ => WRONG_LENGTH.into(),
    }
}

pub fn read(text: &str) -> Result<Vec<Draft>> {
    let (records, mut draft) = records::all(text, starts_record)?;
    // The offsets of data records count from `base`. The addresses wrap round within `span`.
    let linear = |upper: u16| (u64::from(upper) << 16, 0..1 << 32);
    let (mut base, mut span) = linear(0);
    let mut drafts = Vec::new();
    // Modbus ASCII has the same colon and the same checksum, but no end record.
    let has_end =
        records.iter().any(|own| Record::from_record_string(&own.text) == Ok(Record::EndOfFile));
    let modbus =
        if has_end { "" } else { ". If the lines are Modbus ASCII frames, remove their colons" };
    for records::Record { line, text } in records {
        let record = Record::from_record_string(&text)
            .map_err(|error| anyhow!("line {line}: {}{modbus}", explained(error, &text)))?;
        match record {
            Record::Data { offset, value } => {
                let address = base + u64::from(offset);
                let fitting = (span.end - address).min(value.len() as u64);
                let (below, wrapped) = value.split_at(fitting as usize);
                draft.add(line, address, below);
                draft.add(line, span.start, wrapped);
            }
            Record::ExtendedSegmentAddress(segment) => {
                base = u64::from(segment) << 4;
                span = base..base + (1 << 16);
            }
            Record::ExtendedLinearAddress(upper) => (base, span) = linear(upper),
            // These say where a processor starts, and put nothing into the memory.
            Record::StartSegmentAddress { .. } | Record::StartLinearAddress(_) => {}
            Record::EndOfFile => {
                drafts.push(std::mem::replace(&mut draft, Draft::new()));
                (base, span) = linear(0);
            }
        }
    }
    if !draft.pieces.is_empty() {
        draft.warnings.push(format!("{NO_END}{modbus}"));
        drafts.push(draft);
    }
    Ok(drafts)
}
