//! From the numbers of a log or a table to bytes, in the base that they are all in.

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

use super::prose::{is_bare_hex, marked_hex};
use super::{Endian, Options, Radix, Report, Sample, signs};
use crate::code::notation::quoted;

/// The numbers of one sample, as they were written.
pub struct Numbers {
    pub line: usize,
    pub tokens: Vec<String>,
    /// Whether they stood in brackets, in cells or between commas, as a list of decimals would.
    pub listed: bool,
}

/// The bytes of an even number of hex digits.
pub fn hex_bytes(digits: &str) -> Option<Vec<u8>> {
    let byte = |at: usize| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
    is_bare_hex(digits).then(|| (0..digits.len()).step_by(2).map(byte).collect())?
}

/// The bytes of a multiple of eight bits.
pub fn binary_bytes(bits: &str) -> Option<Vec<u8>> {
    let byte = |at: usize| u8::from_str_radix(bits.get(at..at + 8)?, 2).ok();
    is_bits(bits).then(|| (0..bits.len()).step_by(8).map(byte).collect())?
}

/// The bytes of one number in the order that they are sent.
pub fn ordered(mut bytes: Vec<u8>, endian: Option<Endian>) -> Vec<u8> {
    if endian == Some(Endian::Little) {
        bytes.reverse();
    }
    bytes
}

fn is_bits(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|digit| b"01".contains(&digit))
}

fn marked_bits(token: &str) -> Option<&str> {
    token.strip_prefix("0b").or(token.strip_prefix("0B")).filter(|bits| is_bits(bits))
}

fn is_decimal_byte(token: &str) -> bool {
    token.parse::<u8>().is_ok_and(|byte| byte.to_string() == token)
}

/// The warning that `example` and the `others` like it, such as "numbers", may be meant as hex.
pub fn decimal_doubt(example: &str, others: &str) -> String {
    format!(
        "{example} and the {others} like it are read as decimal; for hex give --radix 16, and for \
         decimal --radix 10"
    )
}

/// The base of the bare numbers. It is hex wherever they can be read so.
fn radix_of(rows: &[Numbers], report: &mut Report) -> Radix {
    let bare = || rows.iter().flat_map(|row| &row.tokens).filter(|t| marked_hex(t).is_none());
    let Some(first) = bare().next() else { return Radix::Hex };
    // Hex has no signs, so one negative number shows that all are decimal.
    if let Some(negative) = bare().find(|token| signs::is_negative(token)) {
        let is_decimal =
            |token: &String| token.parse::<i16>().is_ok_and(|own| own.to_string() == *token);
        if bare().all(is_decimal) {
            let reading = format!("{negative} is negative, so all the numbers are read as decimal");
            match rows.iter().all(|row| row.listed) {
                true => report.note(reading),
                false => report.warn(format!(
                    "{reading}; if they are hex, remove {negative} or its dash, and otherwise give \
                     --radix 10"
                )),
            }
            return Radix::Decimal;
        }
    }
    let fits_hex = bare().all(|token| token.len().is_multiple_of(2));
    let are_marked_bits = bare().all(|token| marked_bits(token).is_some_and(|bits| bits.len() > 3));
    let are_bits = bare().all(|token| is_bits(token) && token.len() > 3)
        && bare().map(String::len).sum::<usize>() >= 8
        && bare().any(|token| token.contains('1'));
    let are_decimals = bare().all(|token| is_decimal_byte(token))
        && rows.iter().any(|row| row.listed && row.tokens.len() > 1);
    let (other, name) = match () {
        () if are_marked_bits || are_bits => (Radix::Binary, "binary"),
        () if are_decimals => (Radix::Decimal, "decimal"),
        () => return Radix::Hex,
    };
    let (first, flag) = (quoted(first), other as u32);
    if fits_hex {
        report.warn(format!(
            "{first} and the numbers like it are read as hex; for {name} give --radix {flag}, and \
             for hex --radix 16"
        ));
        return Radix::Hex;
    }
    if are_decimals && bare().all(|token| token.len() < 3) {
        report.warn(decimal_doubt(&first, "numbers"));
    } else {
        report.note(format!("{first} and the numbers like it are read as {name}"));
    }
    other
}

/// `is_stated` says that the user gave the base, so that a lone digit can be taken for a byte.
fn hex_number(token: &str, is_stated: bool) -> Result<Vec<u8>> {
    let digits = marked_hex(token).unwrap_or(token);
    ensure!(
        is_bare_hex(digits),
        "{} is not hex; write the digits 0 to 9 and a to f",
        quoted(token)
    );
    if digits.len() == 1 && (is_stated || digits != token) {
        return Ok(vec![u8::from_str_radix(digits, 16)?]);
    }
    hex_bytes(digits).with_context(|| {
        let other = if is_decimal_byte(token) { ", or for decimal add --radix 10" } else { "" };
        format!("{} is not whole bytes; give two hex digits for each{other}", quoted(token))
    })
}

fn row_bytes(tokens: &[String], radix: Radix, options: &Options) -> Result<Vec<u8>> {
    if radix == Radix::Binary && tokens.iter().all(|token| is_bits(token)) {
        let bits = tokens.concat();
        let whole = binary_bytes(&bits).or(bits.is_empty().then(Vec::new));
        return whole.with_context(|| {
            format!("its {} bits are not whole bytes; give eight for each", bits.len())
        });
    }
    let number = |token: &String| match (radix, marked_bits(token)) {
        _ if signs::is_negative(token) => {
            ensure!(
                radix == Radix::Decimal,
                "{token} is negative, but only decimal bytes can have a sign; remove it, or write \
                 all the bytes in decimal"
            );
            let byte = token.parse::<i8>().ok().with_context(|| {
                format!("{token} does not fit a byte; give numbers from -128 to 255")
            })?;
            Ok(byte.to_be_bytes().into())
        }
        _ if radix == Radix::Hex || marked_hex(token).is_some() => {
            hex_number(token, options.radix.is_some())
        }
        (_, Some(bits)) => {
            let padded = "0".repeat(bits.len().next_multiple_of(8) - bits.len()) + bits;
            Ok(binary_bytes(&padded).unwrap_or_default())
        }
        _ => match u8::from_str_radix(token, radix as u32) {
            Ok(byte) => Ok(vec![byte]),
            Err(_) => bail!(
                "{} is no byte in base {}; mend it, or give another --radix",
                quoted(token),
                radix as u32
            ),
        },
    };
    tokens.iter().map(|token| Ok(ordered(number(token)?, options.endian))).flatten_ok().collect()
}

pub fn samples(rows: &[Numbers], options: &Options, report: &mut Report) -> Result<Vec<Sample>> {
    let radix = options.radix.unwrap_or_else(|| radix_of(rows, report));
    let sample = |row: &Numbers| {
        let bytes = row_bytes(&row.tokens, radix, options);
        Ok(Sample { line: row.line, bytes: bytes.with_context(|| format!("line {}", row.line))? })
    };
    rows.iter().map(sample).collect()
}
