//! Chooses how a text is read, and runs a model on each of its lines or frames.

use anyhow::{Result, anyhow, ensure};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::model::{Direction, Model, OnBytes, OnWords, Words};
use super::table::{Table, amount};
use crate::commands::pasted::reported;
use crate::paste::{self, Options, Radix, Sample, without_comment};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Reading {
    Auto,
    /// Each line, dump or array is a frame.
    Hex,
    /// All the bytes are one frame.
    Joined,
    Text,
    Symbols,
}

/// The number of the line on which a frame starts, and its bytes.
type Frame = (usize, Result<Vec<u8>>);

/// The readings that a user can choose from. A model with only one has no choice.
pub fn offered(model: &dyn Model) -> Vec<Reading> {
    let symbols = model.on_words().map(|_| Reading::Symbols);
    let all =
        [Reading::Auto, Reading::Hex, Reading::Joined, Reading::Text].into_iter().chain(symbols);
    all.filter(|_| model.on_bytes().is_some()).collect()
}

/// The number and the text of each line that has more than a comment.
fn filled_lines(text: &str) -> Vec<(usize, &str)> {
    let bare = text.lines().map(|line| without_comment(line).unwrap_or(line).trim());
    (1..).zip(bare).filter(|(_, line)| !line.is_empty()).collect()
}

/// Whether a text stands for its own characters. Hex with a slip of the finger does not.
fn is_prose(text: &str, options: &Options) -> bool {
    let lines = filled_lines(text).into_iter().map(|own| own.1).collect_vec();
    // CRC catalogues give their check values for "123456789", which cannot be hex.
    let counts_up =
        |line: &&str| line.len() % 2 == 1 && line.len() > 1 && "123456789".starts_with(line);
    let letters = lines.iter().flat_map(|line| line.chars()).filter(|c| c.is_alphabetic());
    let is_wordy = letters.filter(|c| !c.is_ascii_hexdigit()).count() > 1
        && lines.iter().any(|line| paste::has_word(line));
    let shows_bytes =
        |line: &&str| paste::has_bytes(line) || line.contains("0x") || line.contains("\\x");
    let has_data = || paste::frame(text, options).is_ok_and(|read| read.data.len() > 1);
    !lines.is_empty() && lines.iter().all(counts_up)
        || is_wordy && !lines.iter().any(shows_bytes) && !paste::is_image(text) && !has_data()
}

/// Reads each line alone, so that a mistake spoils only its own line. `None` unless the other lines
/// are plain bytes, because the offset of a dump would pass for data.
fn line_by_line(text: &str, options: &Options) -> Option<Vec<Frame>> {
    let read = |(number, line): (usize, &str)| match paste::frame(line, options) {
        Ok(read) => {
            let is_plain =
                read.notes.is_empty() && line.split_whitespace().map(str::len).all_equal();
            is_plain.then_some((number, Ok(read.data)))
        }
        Err(error) => Some((number, Err(anyhow!("{}", error.root_cause())))),
    };
    let frames: Vec<Frame> = filled_lines(text).into_iter().map(read).collect::<Option<_>>()?;
    (!frames.iter().map(|frame| frame.1.is_ok()).all_equal()).then_some(frames)
}

fn pasted_frames(
    text: &str,
    options: &Options,
    joins: impl Fn(usize) -> bool,
) -> Result<Vec<Frame>> {
    let read = match paste::samples(text, options) {
        Ok(read) => read,
        Err(error) => return line_by_line(text, options).filter(|_| !joins(0)).ok_or(error),
    };
    let shortest = read.data.iter().map(|sample| sample.bytes.len()).min();
    if let Some(first) = read.data.first().filter(|_| shortest.is_some_and(&joins)) {
        return Ok(vec![(first.line, Ok(reported(paste::frame(text, options)?)))]);
    }
    Ok(reported(read).into_iter().map(|Sample { line, bytes }| (line, Ok(bytes))).collect())
}

fn on_bytes(
    model: &dyn OnBytes,
    direction: Direction,
    reading: Reading,
    text: &str,
    options: &Options,
) -> Result<Table> {
    let (frames, notation): (Vec<Frame>, _) = if reading == Reading::Text {
        let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty());
        (
            lines.map(|(number, line)| (number, Ok(line.into()))).collect(),
            "as text with no line ending",
        )
    } else {
        let joins = |shortest| reading == Reading::Joined || model.joins(direction, shortest);
        let frames = pasted_frames(text, options, joins).map_err(|error| match direction {
            Direction::Encode => anyhow!("{error:#}. If this is text, set “Read as” to Text."),
            Direction::Decode => error,
        })?;
        // Where the reader chooses another base by itself, its note says so.
        let is_hex = |frame: &Frame| {
            let first = frame.1.iter().flatten().next();
            first.is_none_or(|byte| {
                *byte < 16 || text.to_lowercase().contains(&format!("{byte:02x}"))
            })
        };
        let notation = match options.radix {
            Some(Radix::Binary) => "in binary",
            Some(Radix::Octal) => "in octal",
            Some(Radix::Decimal) => "in decimal",
            None if !frames.iter().take(1).all(is_hex) => "as a list of numbers",
            _ => "in hex",
        };
        (frames, notation)
    };
    ensure!(!frames.is_empty(), "the text has no bytes; write each byte as two hex digits");
    let sizes = frames.iter().filter_map(|frame| frame.1.as_ref().ok()).map(Vec::len);
    let noun = if frames.len() == 1 && model.joins(direction, 0) { "stream" } else { "frame" };
    let read = format!("{}, {notation}", amount(frames.len(), noun, sizes, "byte"));
    let run = |(line, bytes): Frame| (line, bytes.and_then(|bytes| model.frame(direction, &bytes)));
    Ok(Table::new(read, direction, frames.into_iter().map(run).collect()))
}

fn on_words(
    model: &dyn OnWords,
    direction: Direction,
    text: &str,
    options: &Options,
) -> Result<Table> {
    let (numbers, lines): (Vec<_>, Vec<_>) = filled_lines(text).into_iter().unzip();
    ensure!(!lines.is_empty(), "the text has only comments; add a line of data");
    let Words { noun, unit, notation, outputs } = model.words(direction, &lines, options.radix)?;
    let sizes = outputs.iter().flatten().map(|(size, _)| *size);
    let read = format!("{}, {notation}", amount(lines.len(), noun, sizes, unit));
    let outputs = outputs.into_iter().map(|output| output.map(|(_, output)| output));
    Ok(Table::new(read, direction, numbers.into_iter().zip(outputs).collect()))
}

fn chosen(model: &dyn Model, direction: Direction, text: &str, options: &Options) -> Reading {
    let are_words = |words: &dyn OnWords| {
        let lines = filled_lines(text);
        let count = lines.iter().filter(|(_, line)| words.recognises(direction, line)).count();
        if options.radix.is_some() { words.takes_radix() } else { 2 * count > lines.len() }
    };
    if model.on_words().is_some_and(are_words) {
        Reading::Symbols
    } else if direction == Direction::Encode && is_prose(text, options) {
        Reading::Text
    } else {
        Reading::Hex
    }
}

/// A `reading` that the model lacks counts as automatic.
pub fn run(
    model: &dyn Model,
    direction: Direction,
    reading: Reading,
    text: &str,
    options: &Options,
) -> Result<Table> {
    let is_stated = reading != Reading::Auto && offered(model).contains(&reading);
    let reading = if is_stated { reading } else { chosen(model, direction, text, options) };
    match (model.on_bytes().filter(|_| reading != Reading::Symbols), model.on_words()) {
        (Some(bytes), _) => on_bytes(bytes, direction, reading, text, options),
        (None, Some(words)) => on_words(words, direction, text, options),
        (None, None) => Err(anyhow!("this core has no model that takes data")),
    }
}
