//! Samples as people have them. Bytes are left to the reader of pasted text; this adds the forms that
//! are not whole bytes, `data = check`, and binary files.

use std::io::{BufReader, Cursor, Read};
use std::path::Path;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::output::{hex, remark};
use super::{input, pasted};
use crate::algebra::Symbol;
use crate::code::identify::{Length, Samples};
use crate::code::limits::{self, within};
use crate::paste::{self, Options, Radix, pattern, without_comment};

/// Fewer digits than this are not taken for a string of bits.
const FEWEST_BITS: usize = 7;
/// The most records of a binary file that are used.
const RECORDS: usize = 256;
/// A memory image is told from a binary file by this many bytes at its start.
const IMAGE_START: usize = 4096;

pub struct Given {
    pub samples: Samples,
    /// The line or the record of each.
    pub places: Vec<usize>,
    /// The length of the check, if each sample sets its own apart.
    pub check: Option<Length>,
}

/// A line without its comment, and with `data = check` joined.
struct Row {
    line: usize,
    text: String,
    /// What stood after the sign.
    check: Option<String>,
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;[](){}\u{feff}".contains(c))
        .filter(|own| !own.is_empty())
}

/// The digits of a text of numbers, each without its `0x` or `0b`.
fn digits(text: &str, mark: &str) -> String {
    tokens(text).map(|token| token.strip_prefix(mark).unwrap_or(token).replace('_', "")).collect()
}

impl Row {
    fn new(line: usize, text: &str) -> Self {
        const NUMBERS: &str = r"[\s,\[\]]*(?:(?:0x)?[[:xdigit:]]+[\s,\[\]]*)+";
        let text = without_comment(text)
            .unwrap_or(text)
            .trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let sides = pattern!(r#"^(?:"([^"\\]*)"\s*|("#, NUMBERS, r"))(?:=>?|->)(", NUMBERS, ")$");
        let has_sign = text.contains(['=', '>']);
        let Some(found) = has_sign.then(|| sides.captures(text)).flatten() else {
            return Self { line, text: text.into(), check: None };
        };
        let data =
            found.get(1).map_or_else(|| found[2].to_string(), |text| hex(text.as_str().as_bytes()));
        // A name of the letters a to f, as in `a = [1 2 3]`, is no data.
        if !data.contains(|c: char| c.is_ascii_digit()) && data.trim().len() < 4 {
            return Self { line, text: text.into(), check: None };
        }
        let joined = tokens(&data).chain(tokens(&found[3])).join(" ");
        Self { line, text: joined, check: Some(found[3].into()) }
    }
}

fn bits(digits: &str, radix: u32) -> Option<Vec<Symbol>> {
    let digit = |c: char| {
        let value = c.to_digit(radix)?;
        Some((0..radix.ilog2()).rev().map(move |at| (value >> at & 1) as Symbol))
    };
    Some(digits.chars().map(digit).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
}

/// rtl_433's `{25}abcdef8`, whose braces hold the number of bits.
fn counted_bits(text: &str) -> Option<Vec<Symbol>> {
    let found = pattern!(r"\{\s*(\d{1,7})\}\s*([[:xdigit:] ]+)$").captures(text)?;
    let (count, mut all): (usize, _) =
        (found[1].parse().ok()?, bits(&found[2].replace(' ', ""), 16)?);
    (count..count + 8).contains(&all.len()).then(|| {
        all.truncate(count);
        all
    })
}

/// The length of the check, if every row has one and all are equally long.
fn check_length(rows: &[Row], length: fn(&str) -> Length) -> Option<Length> {
    rows.iter().map(|row| row.check.as_deref().map(length)).all_equal_value().ok().flatten()
}

/// The samples and the length of a check, in a form that is not bytes in hex.
fn other_form(rows: &[Row], radix: Option<Radix>) -> Option<Given> {
    let read_as = |name: &str, samples, length: fn(&str) -> Length| {
        remark(format!("note: the samples are read as {name}"));
        let places = rows.iter().map(|row| row.line).collect();
        Some(Given { samples, places, check: check_length(rows, length) })
    };
    let all_tokens = || rows.iter().flat_map(|row| tokens(&row.text));
    let each = |read: &dyn Fn(&str) -> Option<Vec<Symbol>>| -> Option<Vec<_>> {
        rows.iter().map(|row| read(&row.text)).collect()
    };
    let allows = |own| radix.is_none_or(|radix| radix == own);
    let is_ragged = |all: &Vec<Vec<Symbol>>| all.iter().any(|bits| !bits.len().is_multiple_of(8));
    if let Some(all) = each(&counted_bits).filter(is_ragged) {
        return read_as("bits, as many as their braces say", Samples::Bits(all), |_| {
            Length::Bits(0)
        });
    }
    let strings =
        each(&|text| bits(&digits(text, "0b"), 2).filter(|bits| bits.len() >= FEWEST_BITS));
    // Bytes such as `01 00 10` are hex.
    let are_pairs = all_tokens().all(|token| token.len() == 2);
    if let Some(all) =
        strings.filter(|all| allows(Radix::Binary) && !are_pairs && all.concat().contains(&1))
    {
        let length = |check: &str| Length::Bits(digits(check, "0b").len());
        return read_as("bits", Samples::of_bits(all), length);
    }
    let number =
        |token: &str| token.parse().ok().filter(|value: &Symbol| value.to_string() == token);
    let lists = each(&|text| {
        tokens(text).map(number).collect::<Option<Vec<_>>>().filter(|list| list.len() > 2)
    });
    let is_hex = all_tokens().all(|token| token.len().is_multiple_of(2));
    if let Some(all) = lists.filter(|_| allows(Radix::Decimal) && (!is_hex || radix.is_some())) {
        let length = |check: &str| Length::Units(tokens(check).count());
        return read_as("lists of decimal numbers", Samples::Symbols(all), length);
    }
    // One odd line among several even ones has more likely lost a digit.
    let nibbles = each(&|text| bits(&digits(text, "0x"), 16).filter(|_| !text.contains(',')))?;
    let odd = nibbles.iter().filter(|bits| !bits.len().is_multiple_of(8)).count();
    let are_nibbles = all_tokens().all(|token| token.len() == 1 && radix.is_none());
    let is_packed = rows.iter().all(|row| tokens(&row.text).count() <= 2);
    let fits = allows(Radix::Hex)
        && (2 * odd > rows.len() && is_packed || are_nibbles)
        && nibbles.iter().all(|bits| bits.len() > 8);
    let length = |check: &str| Length::Bits(4 * digits(check, "0x").len());
    if fits { read_as("four bits a digit", Samples::of_bits(nibbles), length) } else { None }
}

pub fn read(text: &str, options: &Options) -> Result<Given> {
    ensure!(
        !text.contains('\0'),
        "this is a binary file, and no text; give the bytes of each frame with --record"
    );
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let rows = text.split('\n').zip(1..).map(|(text, line)| Row::new(line, text));
    let rows = rows.filter(|row| !row.text.is_empty()).collect_vec();
    let is_plain = options.wrap.is_none()
        && options.offsets.is_none()
        && options.columns.is_empty()
        && options.fill.is_none()
        && !paste::holds_only_bytes(&text);
    if is_plain
        && !rows.is_empty()
        && let Some(given) = other_form(&rows, options.radix)
    {
        return Ok(given);
    }
    let mut lines = text.split('\n').collect_vec();
    for row in rows.iter().filter(|row| row.check.is_some()) {
        lines[row.line - 1] = &row.text;
    }
    let read = pasted::reported(paste::samples(&lines.join("\n"), options)?);
    if let Some(sample) = read.iter().find(|sample| sample.bytes.len() == 1) {
        bail!("line {} has one byte; give data, then its check bytes", sample.line);
    }
    ensure!(!read.is_empty(), "there are no samples; give one a line, in hex");
    let (places, bytes) = read.into_iter().map(|sample| (sample.line, sample.bytes)).unzip();
    let check = check_length(&rows, |check| Length::Units(digits(check, "0x").len().div_ceil(2)));
    Ok(Given { samples: Samples::Bytes(bytes), places, check })
}

/// The bytes of a binary file, or those that the text of a memory image stands for.
fn contents(path: &Path) -> Result<Box<dyn Read>> {
    let mut file = input::open(path)?.0;
    let start = input::read_up_to(&mut file, IMAGE_START, path)?;
    let text = pasted::text_from(&start[..], path)?;
    let is_text = text.chars().all(|c| c.is_whitespace() || !c.is_control() || c == '\u{1a}');
    let whole = Cursor::new(start).chain(file);
    if !is_text || !paste::is_image(&text) {
        return Ok(Box::new(BufReader::new(whole)));
    }
    // The gaps count as erased flash, so that each record keeps its place.
    let options = Options { fill: Some(0xff), ..Options::default() };
    let image = paste::frame(&pasted::text_from(whole, path)?, &options)?;
    Ok(Box::new(Cursor::new(pasted::reported(image))))
}

/// The first records of a binary file or a memory image that are not blank.
pub fn records(path: &Path, size: usize) -> Result<Given> {
    let size = within("--record", size, 2..=limits::PASTED_BYTES)?;
    let (mut file, mut places, mut all) = (contents(path)?, Vec::new(), Vec::new());
    for number in 0.. {
        let record = input::read_up_to(&mut file, size, path)?;
        let read = record.len();
        if read < size {
            if read > 0 {
                remark(format!(
                    "warning: {read} bytes are left after the last whole record; check --record"
                ));
            }
            break;
        }
        // Erased flash may have a few wrong bits.
        let written = record.iter().filter(|&&byte| byte != 0xff).count();
        if written > size / 64 && record.iter().any(|&byte| byte != 0) {
            places.push(number);
            all.push(record);
        }
        if all.len() == RECORDS.min(limits::PASTED_BYTES / size) {
            remark(format!("note: the first {} records that are not blank are used", all.len()));
            break;
        }
    }
    ensure!(
        !all.is_empty(),
        "{} has no whole record that is not blank; check --record",
        path.display()
    );
    Ok(Given { samples: Samples::Bytes(all), places, check: None })
}
