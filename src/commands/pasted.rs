//! The flags that settle how pasted bytes are read, and the reading of them.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use serde::Serialize;

use super::input;
use super::output::{remark, warn};
use crate::code::limits;
use crate::paste::{self, Options, Reading};

#[derive(Clone, Copy, Serialize, ValueEnum)]
pub enum Radix {
    #[value(name = "2", aliases = ["bin", "binary"])]
    Binary,
    #[value(name = "8", aliases = ["oct", "octal"])]
    Octal,
    #[value(name = "10", aliases = ["dec", "decimal"])]
    Decimal,
    #[value(name = "16", alias = "hex")]
    Hex,
}

#[derive(Clone, Copy, Serialize, ValueEnum)]
enum Endian {
    Big,
    Little,
}

#[derive(Clone, Copy, PartialEq, Serialize, ValueEnum)]
enum Answer {
    Yes,
    No,
}

#[derive(clap::Args, Serialize)]
#[command(next_help_heading = "Pasted text")]
pub struct PasteArgs {
    /// The base of bare numbers [default: 16 for bytes, 10 for symbols]
    #[arg(long)]
    radix: Option<Radix>,
    /// The byte order of a dump's or an array's longer numbers [default: big, as written]
    #[arg(long)]
    endian: Option<Endian>,
    /// Whether each line starts with an offset [default: as it looks]
    #[arg(long)]
    offsets: Option<Answer>,
    /// The headings of a table's data columns [default: all that hold bytes]
    #[arg(long, value_name = "HEADING,...")]
    column: Option<String>,
    /// The byte, in hex, that fills the gaps between a memory image's addresses [default: none]
    #[arg(long, value_name = "BYTE", value_parser = byte)]
    fill: Option<u8>,
}

fn byte(text: &str) -> Result<u8, &'static str> {
    u8::from_str_radix(text.trim().to_lowercase().trim_start_matches("0x"), 16)
        .map_err(|_| "this is not one byte; give two hex digits, such as ff")
}

impl PasteArgs {
    pub fn options(&self) -> Options {
        Options {
            radix: self.radix.map(|radix| match radix {
                Radix::Binary => paste::Radix::Binary,
                Radix::Octal => paste::Radix::Octal,
                Radix::Decimal => paste::Radix::Decimal,
                Radix::Hex => paste::Radix::Hex,
            }),
            endian: self.endian.map(|endian| match endian {
                Endian::Big => paste::Endian::Big,
                Endian::Little => paste::Endian::Little,
            }),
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
    let mut bytes = Vec::new();
    input::decoded(source)?
        .take(limits::PASTED_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .with_context(|| format!("cannot read {}", path.display()))?;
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
