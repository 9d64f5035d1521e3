//! Polynomials and constants as people type and paste them. A base is never guessed.

mod expression;

use anyhow::{Context, Result, anyhow, bail, ensure};
use itertools::Itertools;
use num_bigint::BigUint;

use super::limits;
use crate::algebra::Poly;
use expression::SUPERSCRIPTS;

/// No text of a legal value is longer.
const LONGEST_TEXT: usize = 1 << 16;

/// The text in lower case, without spaces or underscores.
fn squeezed(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace() && *c != '_').collect::<String>().to_lowercase()
}

fn in_base(digits: &str, base: u32) -> Option<Poly> {
    let plain = digits.chars().all(|c| c.is_digit(base));
    let number = BigUint::parse_bytes(digits.as_bytes(), base).filter(|_| plain)?;
    Some(Poly::from_words(number.to_u64_digits()))
}

/// A number that states its base: `0x1d`, `4'b1011` or `(13)_8`. `None` for any other text.
fn based(text: &str) -> Option<Result<Poly>> {
    let text = squeezed(text);
    let letter = |mark: &str| Some([2, 8, 10, 16, 16]["bodhx".find(mark.get(..1)?)?]);
    let (digits, base, size) = if let Some((size, rest)) = text.split_once('\'') {
        (rest.get(1..)?, letter(rest)?, size.parse::<usize>().ok())
    } else if let Some(rest) =
        text.strip_prefix('0').filter(|rest| rest.starts_with(['b', 'o', 'x']))
    {
        (&rest[1..], letter(rest)?, None)
    } else {
        let (digits, base) = text.strip_prefix('(')?.split_once(')')?;
        let names = [("2", "₂", 2), ("8", "₈", 8), ("10", "₁₀", 10), ("16", "₁₆", 16)];
        let base = base.trim_matches(['{', '}']);
        (digits, names.iter().find(|name| base == name.0 || base == name.1)?.2, None)
    };
    Some(match in_base(digits, base) {
        None => Err(anyhow!("its digits are not those of base {base}")),
        Some(value) if size.is_some_and(|size| value.bit_len() > size) => {
            Err(anyhow!("its value needs {} bits, more than its size", value.bit_len()))
        }
        Some(value) => Ok(value),
    })
}

/// The digits of a text that has nothing else.
fn bare(text: &str) -> Option<String> {
    Some(squeezed(text))
        .filter(|text| !text.is_empty() && text.chars().all(|c| c.is_ascii_hexdigit()))
}

/// What a text of bare digits would be in another base than octal.
pub fn bare_in_base(text: &str, base: u32) -> Option<Poly> {
    in_base(&bare(text).filter(|_| based(text).is_none())?, base)
}

/// A formula in lower case with no spaces or brackets, and with `^` before each exponent.
pub fn with_plain_powers(text: &str) -> String {
    let text = text.to_lowercase().replace("**", "^").replace("\\alpha", "a").replace("alpha", "a");
    let (mut plain, mut was_raised) = (String::new(), false);
    for c in text.chars().filter(|c| !c.is_whitespace() && !"{}()$".contains(*c)) {
        let raised = SUPERSCRIPTS.iter().position(|&digit| digit == c);
        match raised {
            Some(digit) => plain += &format!("{}{digit}", if was_raised { "" } else { "^" }),
            None => plain.push(if "·⋅×".contains(c) { '*' } else { c }),
        }
        was_raised = raised.is_some();
    }
    plain
}

/// The exponent in `a`, `a^4` or `α⁴`, which name a field's element.
pub fn power_of_alpha(text: &str) -> Option<i64> {
    let plain = with_plain_powers(text);
    let rest = plain.strip_prefix(['a', 'α'])?;
    if rest.is_empty() { Some(1) } else { rest.strip_prefix('^')?.parse().ok() }
}

/// A polynomial in octal, with `0o` before it if its digits could be taken for bits.
pub fn plain_octal(poly: &Poly) -> String {
    let digits = poly.octal();
    if digits.len() > 1 && in_base(&digits, 2).is_some() { format!("0o{digits}") } else { digits }
}

/// A text as an error message quotes it.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

fn read(text: &str) -> Result<Poly> {
    ensure!(text.len() <= LONGEST_TEXT, "it is longer than {LONGEST_TEXT} characters");
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '$' || c == '\u{feff}');
    let text = text.split_once('=').map_or(text, |(_, right)| right);
    let value = match (based(text), bare(text)) {
        (Some(value), _) => value?,
        (None, Some(digits)) => {
            in_base(&digits, 8).context("bare digits are octal, and these are not")?
        }
        (None, None) => expression::parse(text)?,
    };
    expression::bounded(value.degree())?;
    Ok(value)
}

/// Reads a polynomial. If that fails, the error offers the other readings that `fits` accepts.
pub fn polynomial(flag: &str, text: &str, fits: impl Fn(&Poly) -> bool) -> Result<Poly> {
    read(text).map_err(|cause| {
        anyhow!(
            "cannot read {flag} {}: {cause}{}\n  write it as 13 (octal), 0xb, 0b1011 or \"x^3 + x + 1\"",
            quoted(text),
            offer(flag, text, fits)
        )
    })
}

/// Lines that offer each other reading of `text` that `fits` accepts; empty if there is none.
pub fn offer(flag: &str, text: &str, fits: impl Fn(&Poly) -> bool) -> String {
    let line = |(how, spelling)| {
        format!("\n  read {how} it would fit; if that is meant, give {flag} {spelling}")
    };
    other_readings(text, fits).into_iter().map(line).collect()
}

/// Each other reading of `text` that `fits` accepts: how it is read, and a clear way to write it.
pub fn other_readings(text: &str, fits: impl Fn(&Poly) -> bool) -> Vec<(&'static str, String)> {
    let digits = bare(text).filter(|digits| digits.len() <= limits::DEGREE).unwrap_or_default();
    let value = read(text).ok();
    let binary = |value: Poly| (format!("0b{}", value.digits(1, 1)), value);
    let hex = |value: Poly| (value.hex(), value);
    let readings = [
        ("in binary", in_base(&digits, 2).map(binary)),
        ("in decimal", in_base(&digits, 10).map(hex)),
        ("in hex", in_base(&digits, 16).map(hex)),
        ("reversed", value.as_ref().map(|value| hex(value.reversed(value.bit_len())))),
        (
            "reversed without its top bit",
            value.as_ref().map(|v| hex((v << 1 ^ &Poly::one()).reversed(v.bit_len() + 1))),
        ),
    ];
    readings
        .into_iter()
        .filter_map(|(how, reading)| Some((how, reading?)))
        .filter(|(_, (_, other))| {
            Some(other) != value.as_ref() && other.degree() <= limits::DEGREE && fits(other)
        })
        .unique_by(|(_, (_, other))| other.clone())
        .map(|(how, (spelling, _))| (how, spelling))
        .collect()
}

/// Reads a bit pattern. It must state its base, unless it is the same in every base.
pub fn constant(flag: &str, text: &str) -> Result<Poly> {
    ensure!(
        text.len() <= LONGEST_TEXT,
        "{flag} is longer than {LONGEST_TEXT} characters; shorten it"
    );
    match (based(text), bare(text)) {
        (Some(value), _) => {
            value.map_err(|cause| anyhow!("cannot read {flag} {}: {cause}", quoted(text)))
        }
        (None, Some(digits)) => match in_base(&digits, 8).filter(|value| value.bit_len() <= 3) {
            Some(value) => Ok(value),
            None => {
                bail!("{flag} {} does not state its base; start it with 0x, 0o or 0b", quoted(text))
            }
        },
        (None, None) => {
            bail!(
                "cannot read {flag} {}; write a number with its base in front, as in \
                 0x1f or 0b11111",
                quoted(text)
            )
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_polynomial() {
        for text in [
            "13",
            "013",
            "1 3",
            "0o13",
            "0XB",
            "0b1_011",
            "0b1 011",
            "4'b1011",
            "4'hB",
            "'d11",
            "(13)_8",
            "(13)₈",
            "(1011)_{2}",
            "1 + X + X^3",
            "p^3+p+1",
            "D^3 + D^1 + D^0",
            "x3+x+1",
            "x³+x+1",
            "x**3 + x + 1",
            "X^{3}+X+1",
            "$g(x) = x^3 + x + 1$",
            "x^3\u{a0}⊕ x − 1",
            "x(x+1)^2 + 1",
            "1*x^3 + 0*x^2 + 1·x + 1",
            "x^(3)+x+1",
        ] {
            assert_eq!(read(text).unwrap(), Poly::from(0o13), "{text}");
        }
        assert_eq!(read("(x+1)(x^3+x^2+1)").unwrap(), Poly::from(0o27));
    }

    #[test]
    fn doubtful_texts_are_refused() {
        let nested = format!("{}x{}", "(".repeat(99), ")".repeat(99));
        for text in [
            "",
            "19",
            "3'b1011",
            "x^3+y+1",
            "x^3+x^3+1",
            "x^1 0+1",
            "2x+1",
            "x^3++1",
            "(x+1",
            "0b12",
            "x^99999999999999999999+1",
            "(x^4000+1)(x^4000+1)",
            "x^3 x + 1",
            &nested,
        ] {
            assert!(read(text).is_err(), "{text}");
        }
        assert!(constant("--init", "10").is_err());
    }
}
