//! The flags that settle how pasted bytes are read, and the reading of them.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::input;
use super::output::{remark, warn};
use crate::code::limits;
use crate::flags::command_line::Takes;
use crate::flags::{Feature, Value, choices, flags};
use crate::paste::{self, Endian, Options, Radix, Reading};

pub const WORDS: Feature = Feature("the words of `encode` and `decode`");
pub const PASTED: Feature = Feature("`--hex`, and the samples of `identify`");

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Answer {
    Yes,
    No,
}
choices!(Radix, Endian, Answer);

impl Value for u8 {
    fn read(text: &std::ffi::OsStr) -> Result<Self> {
        let digits = text.to_string_lossy().trim().to_lowercase();
        let byte = u8::from_str_radix(digits.trim_start_matches("0x"), 16).ok();
        byte.context("this is not one byte; give two hex digits, such as ff")
    }

    fn spell(&self) -> String {
        format!("{self:02x}")
    }
}

flags! {
    pub struct PasteArgs under "Pasted text" {
        /// The base of numbers that have no prefix such as 0x
        ///
        /// For example, give 10 to read [49, 50, 51] as decimal bytes, or 2 for $readmemb text.
        radix: Choice<Radix>, "Number base", [WORDS, PASTED], value: "BASE", otherwise: "16 for bytes, 10 for symbols";
        /// The byte order of numbers that are wider than a byte, in a dump or an array
        ///
        /// For example, give `little` for the 16-bit words that `od -x` or `hexdump` prints on a
        /// PC.
        endian: Choice<Endian>, "Byte order", [PASTED], value: "ORDER", default: "big";
        /// Whether each line starts with an offset or a time, which is not data and is dropped
        offsets: Choice<Answer>, "Offsets", [PASTED], value: "ANSWER", otherwise: "judged from the text";
        /// The headings of the columns that hold the data, in a table such as a logic analyser's
        /// CSV
        ///
        /// A table with data in both directions, such as MOSI and MISO, requires this flag.
        column: List, "Data columns", [PASTED], value: "HEADING,...", otherwise: "all columns that hold bytes";
        /// Fill the gaps between the addresses of a memory image with this byte, such as ff
        ///
        /// A memory image is Intel HEX, S-records or $readmemh text. A bootloader's CRC usually
        /// covers the erased flash in the gaps, so it needs `--fill ff`.
        fill: Bytes<u8>, "Fill byte", [PASTED], value: "BYTE", otherwise: "none";
    }
}

impl Takes for PasteArgs {
    type Group = Self;

    fn features() -> Vec<Feature> {
        vec![PASTED]
    }
}

impl PasteArgs {
    pub fn options(&self) -> Options {
        Options {
            radix: self.radix,
            endian: self.endian,
            offsets: self.offsets.map(|answer| answer == Answer::Yes),
            columns: self.column.iter().flat_map(|list| list.split(',')).map(Into::into).collect(),
            wrap: None,
            fill: self.fill,
        }
    }

    /// The bytes of `--hex`.
    pub fn frame(&self, given: &str) -> Result<Vec<u8>> {
        let is_piped = given.trim() == "-";
        let text = if is_piped { text_of(Path::new("-"))? } else { given.into() };
        let read = paste::frame(&text, &self.options());
        ensure!(
            read.is_ok() || is_piped || !Path::new(given).is_file(),
            "--hex takes the text itself, but {0} is a file; to read that file, write: --hex - < {0}",
            super::output::shell_path(Path::new(given))
        );
        let bytes = reported(read.context("--hex")?);
        ensure!(
            !is_piped || !bytes.is_empty(),
            "--hex - found no bytes on standard input; pipe them in, or give them in place of the -"
        );
        Ok(bytes)
    }
}

/// The text of a file, or of standard input for `-`.
pub fn text_of(path: &Path) -> Result<String> {
    text_from(input::open(path)?.0, path)
}

/// The text of a file that is already open.
pub fn text_from(source: impl Read, path: &Path) -> Result<String> {
    let bytes = input::read_up_to(input::decoded(source)?, limits::PASTED_BYTES + 1, path)?;
    ensure!(
        bytes.len() <= limits::PASTED_BYTES,
        "the text is over {} bytes; give less of it, or the binary file with --file",
        limits::PASTED_BYTES
    );
    Ok(String::from_utf8_lossy(&bytes).into())
}

/// Prints what a reading has to say, and returns its data.
pub fn reported<T>(reading: Reading<T>) -> T {
    reading.notes.iter().for_each(|note| remark(format!("note: {note}")));
    warn(&reading.warnings);
    reading.data
}
