//! Bytes as people paste them: dumps, source code, logs, tables and memory images.
//!
//! The form is recognised for the text as a whole, and each form has a file. Whatever is not data
//! is dropped and reported. Where a text can be read in two ways, it is read as plain hex, with a
//! warning that names the option for the other way.

mod can;
mod can_line;
mod digits;
mod dump;
mod dump_row;
mod log;
mod memory;
mod prose;
mod report;
mod signs;
mod source;
mod table;
mod times;

use anyhow::{Result, ensure};

use crate::image;
pub use digits::decimal_doubt;
pub use prose::{check_cells, has_bytes, has_word, without_comment};
use report::Report;
pub use signs::{bracketed_negative, signed_number, with_plain_minus};

/// The base of numbers that do not state their own.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Radix {
    /// Binary, with the top bit of each byte first.
    #[value(name = "2", aliases = ["bin", "binary"])]
    Binary = 2,
    /// Octal, with a number for each byte.
    #[value(name = "8", aliases = ["oct", "octal"])]
    Octal = 8,
    /// Decimal, with a number for each byte.
    #[value(name = "10", aliases = ["dec", "decimal"])]
    Decimal = 10,
    /// Hex, with two digits for each byte.
    #[value(name = "16", aliases = ["hex"])]
    Hex = 16,
}

/// The order in which the bytes of a longer number are sent.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Endian {
    /// The high byte comes first, as the number is written.
    Big,
    /// The low byte comes first.
    Little,
}

/// What settles a text that can be read in several ways. The default leaves all to the reader.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The base of bare numbers.
    pub radix: Option<Radix>,
    /// The byte order of numbers longer than a byte.
    pub endian: Option<Endian>,
    /// Whether a line starts with an offset or a time stamp that looks like data.
    pub offsets: Option<bool>,
    /// The headings of a table's data columns.
    pub columns: Vec<String>,
    /// A line with this many bytes goes on in the next; 0 if none does.
    pub wrap: Option<usize>,
    /// The byte that fills the gaps of a memory image.
    pub fill: Option<u8>,
}

/// The bytes of one dump, array or line.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// Its bytes.
    pub bytes: Vec<u8>,
}

/// What was read from a text.
#[derive(Debug)]
pub struct Reading<T> {
    /// The data.
    pub data: T,
    /// What was dropped, and how the rest was read.
    pub notes: Vec<String>,
    /// Why the text may mean something else, each with the flag that settles it.
    pub warnings: Vec<String>,
}

/// A line and its number.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Image,
    Can,
    Dump,
    Source,
    Table,
    Log,
}

/// The bytes of one line of `xxd -p`.
const XXD_PLAIN_WIDTH: usize = 30;

/// The text with `\n` after each line, with plain spaces, and without a terminal's colours or the
/// fences of a Markdown code block.
fn tidied(text: &str) -> String {
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.contains(['\u{1b}', '`']) {
        text = pattern!(r"(?m)\x1b\[[\d;]*m|^```\w*$").replace_all(&text, "").into();
    }
    text.replace(['\u{a0}', '\u{feff}', '\u{200b}', '\u{1a}'], " ")
}

/// Whether a text is a memory image, with addresses.
pub fn is_image(text: &str) -> bool {
    image::Format::of(&tidied(text)).is_some()
}

/// Whether a text can only hold bytes, however much its lines look like bits or lists of symbols.
pub fn holds_only_bytes(text: &str) -> bool {
    is_image(text) || can::recognises(&tidied(text)) || bracketed_negative(text.lines()).is_some()
}

fn read(text: &str, options: &Options, report: &mut Report) -> Result<(Form, Vec<Sample>)> {
    let text = tidied(text);
    if let Some(samples) = memory::read(&text, options, report)? {
        return Ok((Form::Image, samples));
    }
    let text = image::without_addresses(&text).unwrap_or(text);
    // Source code keeps its dashes, which in a string are data.
    let plain = with_plain_minus(&text);
    let lines: Vec<_> =
        plain.split('\n').zip(1..).map(|(text, number)| Line { number, text }).collect();
    if let Some(samples) = table::read(&lines, options, report)? {
        return Ok((Form::Table, samples));
    }
    if can::recognises(&plain) {
        return Ok((Form::Can, can::read(&lines, options, report)?));
    }
    if let Some(samples) = dump::read(&lines, options, report)? {
        return Ok((Form::Dump, samples));
    }
    if let Some(samples) = source::read(&text, options, report)? {
        return Ok((Form::Source, samples));
    }
    Ok((Form::Log, log::read(&lines, options, report)?))
}

/// All the bytes of a text, as one frame.
///
/// # Errors
///
/// If part of the text is neither data nor anything that may be dropped.
pub fn frame(text: &str, options: &Options) -> Result<Reading<Vec<u8>>> {
    let mut report = Report::default();
    let (form, samples) = read(text, options, &mut report)?;
    if let ([_, second, ..], Form::Dump | Form::Source) = (&samples[..], form) {
        report.warn(format!(
            "another dump or array starts on line {}, and all {} are joined into one frame; to \
             take one, paste it alone",
            second.line,
            samples.len()
        ));
    }
    let bytes: Vec<u8> = samples.into_iter().flat_map(|sample| sample.bytes).collect();
    ensure!(
        !bytes.is_empty() || !report.has_dropped(),
        "there are no bytes in it; write them with the digits 0 to 9 and a to f"
    );
    Ok(report.finish(bytes))
}

/// Each dump, array or line of a text, as a sample of its own.
///
/// # Errors
///
/// If part of the text is neither data nor anything that may be dropped.
pub fn samples(text: &str, options: &Options) -> Result<Reading<Vec<Sample>>> {
    let mut report = Report::for_samples();
    let (form, mut samples) = read(text, options, &mut report)?;
    samples.retain(|sample| !sample.bytes.is_empty());
    if form == Form::Log {
        let is_column = samples.len() > 1 && samples.iter().all(|sample| sample.bytes.len() == 1);
        match options.wrap {
            Some(width) => samples = unwrapped(samples, width),
            None if is_column => samples = bursts(text, samples, &mut report),
            None if is_xxd_plain(text, &samples) => report.warn(format!(
                "each line is read as a sample, but these may be the lines of `xxd -p`; for that \
                 give --wrap {XXD_PLAIN_WIDTH}, and for a sample a line --wrap 0"
            )),
            None => {}
        }
    }
    Ok(report.finish(samples))
}

fn is_xxd_plain(text: &str, lines: &[Sample]) -> bool {
    let lengths = || lines.iter().map(|line| line.bytes.len());
    lengths().max() == Some(XXD_PLAIN_WIDTH)
        && lengths()
            .skip_while(|&bytes| bytes < XXD_PLAIN_WIDTH)
            .any(|bytes| bytes < XXD_PLAIN_WIDTH)
        && text.lines().all(|line| !line.trim().contains(' '))
}

/// Joins lines of one byte each. A blank line ends a sample, and so does a pause in the time stamps.
fn bursts(text: &str, lines: Vec<Sample>, report: &mut Report) -> Vec<Sample> {
    let text = tidied(&with_plain_minus(text));
    let texts: Vec<_> = text.split('\n').collect();
    let time = |sample: &Sample| {
        let (stamp, _) = prose::split_time_stamp(texts[sample.line - 1])?;
        times::seconds(
            stamp
                .trim_start_matches([' ', '\t', '[', '(', '<'])
                .trim_end_matches(|c: char| !c.is_alphanumeric()),
        )
    };
    let starts = times::frame_starts(&lines.iter().map(time).collect::<Vec<_>>());
    if starts.contains(&true) {
        report.note("each pause in the time stamps starts a frame");
    }
    let lines: Vec<_> = lines.into_iter().zip(starts).collect();
    let runs = lines.chunk_by(|_, (_, starts)| !starts);
    runs.flat_map(|run| unwrapped(run.iter().map(|(line, _)| line.clone()).collect(), 1)).collect()
}

/// Joins each line of `width` bytes to the line directly below it.
fn unwrapped(lines: Vec<Sample>, width: usize) -> Vec<Sample> {
    let runs = lines.chunk_by(|a, b| a.bytes.len() == width && a.line + 1 == b.line);
    let join = |run: &[Sample]| Sample {
        line: run[0].line,
        bytes: run.iter().flat_map(|line| line.bytes.iter().copied()).collect(),
    };
    runs.map(join).collect()
}

/// A regular expression that is compiled when it is first used.
macro_rules! pattern {
    ($($part:expr),+ $(,)?) => {{
        static PATTERN: std::sync::LazyLock<regex_lite::Regex> = std::sync::LazyLock::new(|| {
            regex_lite::Regex::new(&[$($part),+].concat()).expect("the pattern is valid")
        });
        &*PATTERN
    }};
}
pub(crate) use pattern;

#[cfg(test)]
mod tests;
