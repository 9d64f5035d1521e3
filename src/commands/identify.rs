//! `cyclogen identify`: the code that made some samples.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::output::{verdict, with_progress};
use super::pasted::{self, PasteArgs};
use super::samples::{self, Given};
use super::{Passed, findings};
use crate::code::identify::{self, Family, Hints, Length};
use crate::code::limits::{self, within};
use crate::flags::Group;
use crate::flags::command_line::Declared;
use crate::paste::{self, pattern};
use crate::request::presets;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  echo '31 32 33 34 35 36 37 38 39 26 39 f4 cb' | cyclogen identify\n  cyclogen identify '313233343536373839 = 29b1'\n  cyclogen identify '[0, 9, 12, 2, 3, 1, 9]'"
)]
pub struct Args {
    /// The captured frames, or a text file that holds them [default: standard input]
    ///
    /// Each sample is one whole frame with its check, which is its CRC or parity. In a file, each
    /// line, hex dump or array is a sample. Four samples of one length and two of other lengths
    /// usually settle a CRC.
    #[arg(value_name = "FILE|SAMPLE")]
    samples: Vec<String>,
    /// Read the file as binary, and take each N bytes of it as one sample
    #[arg(long, value_name = "N", conflicts_with = "wrap")]
    record: Option<usize>,
    /// Look only for a CRC or parity of N bytes, or of N symbols if the samples are lists of
    /// symbols
    #[arg(long, value_name = "N", help_heading = "Hints")]
    check_bytes: Option<usize>,
    /// Look only for a CRC or parity of N bits
    #[arg(long, value_name = "N", conflicts_with = "check_bytes", help_heading = "Hints")]
    check_bits: Option<usize>,
    /// Look only for this kind of code
    #[arg(long, ignore_case = true, help_heading = "Hints")]
    family: Option<Family>,
    /// Find a scrambler from known data: before scrambling, each sample started with these hex
    /// bytes. A single byte means that the whole sample was that byte
    #[arg(long, value_name = "HEX", conflicts_with_all = ["check_bytes", "check_bits"], help_heading = "Hints")]
    contents: Option<String>,
    #[command(flatten)]
    paste: Declared<PasteArgs>,
    /// Join each line of exactly N bytes to the next line. `xxd -p` output needs 30
    #[arg(long, value_name = "N", help_heading = "Pasted text")]
    wrap: Option<usize>,
}

impl Args {
    /// The file to read, unless the arguments are the samples.
    fn file(&self) -> Option<&Path> {
        let is_data = |text: &str| {
            pattern!(r#"^(?:[[:xdigit:]xX\s,;:=>\[\](){}_-]+|".*|.* [RT]x .*)$"#).is_match(text)
        };
        match &self.samples[..] {
            [] => Some(Path::new("-")),
            [name] if name == "-" || !is_data(name) || Path::new(name).exists() => {
                Some(Path::new(name))
            }
            _ => None,
        }
    }

    fn given(&self) -> Result<Given> {
        let options = paste::Options { wrap: self.wrap, ..self.paste.options() };
        if let Some(size) = self.record {
            self.paste.check("a binary file", &[])?;
            return samples::records(
                self.file().context("--record cuts a binary file; give one file")?,
                size,
            );
        }
        let text = match self.file() {
            Some(path) => pasted::text_of(path)?,
            // Numbers that were typed with spaces and no quotes arrive one to an argument.
            None if self.samples.iter().any(|text| text.len() <= 2) => self.samples.join(" "),
            None => self.samples.iter().map(|text| text.replace('\n', " ")).join("\n"),
        };
        samples::read(&text, &options)
    }

    fn hints(&self, given: &Given) -> Result<Hints> {
        let length = |flag, value: Option<usize>| {
            value.map(|own| within(flag, own, 1..=limits::LENGTH)).transpose()
        };
        let bytes = length("--check-bytes", self.check_bytes)?.map(Length::Units);
        let bits = length("--check-bits", self.check_bits)?.map(Length::Bits);
        let contents =
            self.contents.as_ref().map(|text| paste::frame(text, &paste::Options::default()));
        let contents = contents.transpose().context("--contents")?.map(pasted::reported);
        ensure!(
            contents
                .as_ref()
                .is_none_or(|bytes| !bytes.is_empty()
                    && matches!(self.family, None | Some(Family::Scrambler))),
            "--contents is for a scrambler; give it some bytes, and no other --family"
        );
        Ok(Hints {
            check: bytes.or(bits).or(given.check),
            family: self.family,
            contents: contents.unwrap_or_default(),
        })
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Passed> {
    let given = args.given()?;
    let hints = args.hints(&given)?;
    let (lines, is_found) = with_progress("identifying", |_| {
        let found = identify::identify(&given.samples, &hints, &presets::for_length);
        (findings::lines(&found, &given, &hints, args.record), !found.fits.is_empty())
    });
    verdict(writeln!(out, "{}", lines.join("\n")), is_found)
}
