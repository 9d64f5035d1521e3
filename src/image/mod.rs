//! Memory images in text form: Intel HEX, Motorola S-records and Verilog's `$readmemh` files.
//!
//! Each format has a file that turns its text into pieces of addressed data. This file puts the
//! pieces in order. A gap between addresses is kept as a gap, and the caller decides what it means.

mod intel;
mod motorola;
mod readmem;
mod records;

use std::fmt;

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::code::limits;
use crate::code::notation::quoted;

pub use readmem::without_addresses;

/// The way in which an image is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    /// Records such as `:0200000031329B`.
    IntelHex,
    /// Records such as `S1050000313297`.
    SRecords,
    /// Words in hex, and addresses such as `@1f`.
    Readmemh,
    /// The same with words in binary. Only the user can tell this format from `Readmemh`.
    Readmemb,
}

impl Format {
    /// The format of a text, if the text is an image. `$readmemh` text is recognised by an address,
    /// because without one it is just a list of hex numbers.
    pub fn of(text: &str) -> Option<Self> {
        match () {
            () if intel::recognises(text) => Some(Self::IntelHex),
            () if motorola::recognises(text) => Some(Self::SRecords),
            () => readmem::recognises(text).then_some(Self::Readmemh),
        }
    }

    /// The images in a text whose lines end with `\n`. There are several if files were joined, so
    /// that more records follow an end record.
    ///
    /// # Errors
    ///
    /// If a record is damaged, or if two records give different bytes for one address.
    pub fn read(self, text: &str) -> Result<Vec<Image>> {
        let drafts = match self {
            Self::IntelHex => intel::read(text)?,
            Self::SRecords => motorola::read(text)?,
            Self::Readmemh => vec![readmem::read(text, 16)?],
            Self::Readmemb => vec![readmem::read(text, 2)?],
        };
        drafts.into_iter().map(|draft| draft.assemble(self)).collect()
    }

    /// Whether the addresses in the text count words, and not bytes.
    pub fn has_words(self) -> bool {
        matches!(self, Self::Readmemh | Self::Readmemb)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::IntelHex => "Intel HEX",
            Self::SRecords => "Motorola S-records",
            Self::Readmemh => "$readmemh text",
            Self::Readmemb => "$readmemb text",
        })
    }
}

/// Bytes at consecutive addresses.
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    /// The line that holds the first byte, counted from 1.
    pub line: usize,
    /// The address of the first byte, counted in bytes.
    pub address: u64,
    /// A word of several bytes has its high byte first, as it is written.
    pub bytes: Vec<u8>,
}

impl Segment {
    /// The address after the last byte.
    pub fn end(&self) -> u64 {
        self.address + self.bytes.len() as u64
    }
}

/// The contents of a memory.
#[derive(Debug)]
pub struct Image {
    /// The data, in the order of their addresses. There is a gap between each segment and the next.
    pub segments: Vec<Segment>,
    /// The bytes that the widest word of `$readmemh` text needs. For the other formats it is 1.
    pub word_bytes: usize,
    /// What was left out or put in order.
    pub notes: Vec<String>,
    /// Why the image may not be what its author meant.
    pub warnings: Vec<String>,
}

impl Image {
    /// All bytes from the lowest address to the highest, with `byte` in the gaps.
    ///
    /// # Errors
    ///
    /// If the addresses lie too far apart.
    pub fn filled(&self, byte: u8) -> Result<Option<Segment>> {
        let Some((first, last)) = self.segments.first().zip(self.segments.last()) else {
            return Ok(None);
        };
        ensure!(
            last.end() - first.address <= limits::PASTED_BYTES as u64,
            "with its gaps filled the image would have over {} bytes; remove the data that lie far \
             from the rest",
            limits::PASTED_BYTES
        );
        let mut bytes = Vec::new();
        for segment in &self.segments {
            bytes.resize((segment.address - first.address) as usize, byte);
            bytes.extend(&segment.bytes);
        }
        Ok(Some(Segment { bytes, ..*first }))
    }
}

/// An image as it stands in the text.
struct Draft {
    /// The data in the order of the text. They may overlap.
    pieces: Vec<Segment>,
    word_bytes: usize,
    notes: Vec<String>,
    warnings: Vec<String>,
}

impl Draft {
    fn new() -> Self {
        Self { pieces: Vec::new(), word_bytes: 1, notes: Vec::new(), warnings: Vec::new() }
    }

    /// Adds data. `address` counts bytes.
    fn add(&mut self, line: usize, address: u64, bytes: &[u8]) {
        match self.pieces.last_mut() {
            Some(last) if last.line == line && last.end() == address => last.bytes.extend(bytes),
            _ if bytes.is_empty() => {}
            _ => self.pieces.push(Segment { line, address, bytes: bytes.into() }),
        }
    }

    /// A segment of zeros for each run of addresses that the pieces cover.
    fn blank_segments(&self) -> Vec<Segment> {
        let mut segments: Vec<Segment> = Vec::new();
        for piece in self.pieces.iter().sorted_by_key(|piece| piece.address) {
            match segments.last_mut() {
                Some(last) if piece.address <= last.end() => {
                    last.bytes.resize((piece.end().max(last.end()) - last.address) as usize, 0);
                }
                _ => segments.push(Segment { bytes: vec![0; piece.bytes.len()], ..*piece }),
            }
        }
        segments
    }

    fn assemble(mut self, format: Format) -> Result<Image> {
        let mut segments = self.blank_segments();
        let mut written = segments.iter().map(|own| vec![false; own.bytes.len()]).collect_vec();
        // The line and the address of the first byte that is given twice, and of the first that
        // is given two values.
        let (mut repeat, mut conflict) = (None, None);
        for piece in &self.pieces {
            let index = segments.partition_point(|segment| segment.address <= piece.address) - 1;
            let (segment, written) = (&mut segments[index], &mut written[index]);
            let start = (piece.address - segment.address) as usize;
            for (at, &byte) in (start..).zip(&piece.bytes) {
                if std::mem::replace(&mut written[at], true) {
                    let first = if segment.bytes[at] == byte { &mut repeat } else { &mut conflict };
                    let address = (segment.address + at as u64) / self.word_bytes as u64;
                    first.get_or_insert((piece.line, address));
                }
                segment.bytes[at] = byte;
            }
        }
        if let Some((line, address)) = conflict {
            let fault = format!("line {line} gives address {address:#x} a second, different value");
            // Verilog says that the later word counts. The record formats have no such rule.
            ensure!(format.has_words(), "{fault}; remove one of the two records");
            self.warnings.push(format!("{fault}, and the later value is used, as in a simulator"));
        } else if let Some((line, address)) = repeat {
            self.notes.push(format!("line {line} repeats the data at address {address:#x}"));
        }
        if let Some(pair) = self.pieces.windows(2).find(|pair| pair[1].address < pair[0].address) {
            self.notes.push(format!(
                "line {} goes back to a lower address, so the data are sorted by address",
                pair[1].line
            ));
        }
        let Self { word_bytes, notes, warnings, .. } = self;
        Ok(Image { segments, word_bytes, notes, warnings })
    }
}

/// Whether a line is made of words, as a title or a shell's prompt is, and not of damaged data.
fn is_prose(line: &str) -> bool {
    let has_long_number = line.split(|c: char| !c.is_ascii_hexdigit()).any(|run| run.len() > 8);
    let is_foreign = |c: &char| c.is_alphabetic() && !"abcdefxzABCDEFXZ".contains(*c);
    line.chars().filter(is_foreign).count() >= 2
        && !line.trim_start().starts_with(|c: char| c.is_ascii_digit())
        && !has_long_number
}

/// The note for a line that holds no part of the image.
fn skipped(line: usize, text: &str) -> String {
    format!("dropped the text {} on line {line}", quoted(text.trim()))
}

#[cfg(test)]
mod tests;
