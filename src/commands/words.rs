//! Words as text.

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

use super::input::for_each_line;
use super::output::warn;
use crate::algebra::{Symbol, pack, unpack};
use crate::code::BlockCode;
use crate::code::limits;
use crate::code::notation::{self, quoted};
use crate::paste::{self, Radix, bracketed_negative, check_cells, pattern, without_comment};

/// How the words of one code are written.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    /// `None` for the bits of a CRC.
    pub code: Option<&'a BlockCode>,
    pub ascending: bool,
    /// Whether words are printed in hex.
    pub hex: bool,
    /// The base of a symbol's bare digits, if the user has said.
    pub radix: Option<Radix>,
}

/// A word with its highest power first; `None` is an erased symbol.
pub type Word = Vec<Option<Symbol>>;

/// A whole number that was saved as a float: `3.0`, or NumPy's `3.000e+00`. `3.000` is not taken,
/// as it may mean three thousand.
fn whole_float(text: &str) -> Option<u32> {
    let is_float = text.ends_with(".0") || text.contains("e+") || text.contains("E+");
    let value: f64 = text.parse().ok().filter(|_| is_float)?;
    Some(value as u32).filter(|&whole| f64::from(whole) == value)
}

pub fn is_gap(c: char) -> bool {
    c.is_whitespace() || ",;[](){}\"'\u{feff}\u{200b}\u{1a}".contains(c)
}

/// Whether a word is a sum, or one term such as `p^3` or `a^4 x`. The plus of `1e+00` makes no sum.
pub fn is_polynomial(text: &str) -> bool {
    const LONGEST_TERM: usize = 32;
    let has_sum = text.split('+').tuple_windows().any(|(before, _)| !before.ends_with(['e', 'E']));
    let is_term = || {
        pattern!(r"^\s*(?:[1-9]\d*|(?:a|α)\S*?)?[\s*]*[g-zG-Z](?:$|[\^*\d⁰¹²³⁴⁵⁶⁷⁸⁹])")
            .is_match(text)
    };
    has_sum || text.contains(['⊕', '=']) || text.len() < LONGEST_TERM && is_term()
}

impl Spelling<'_> {
    /// Bits in a symbol.
    pub fn m(self) -> usize {
        self.code.map_or(1, BlockCode::m)
    }

    /// The symbol that `a` or `a^4` stands for.
    fn power(self, part: &str) -> Option<u32> {
        let (code, exponent) = (self.code?, notation::power_of_alpha(part)?);
        (code.m() > 1).then(|| code.to_wire(code.alphabet.pow(2, exponent)).into())
    }

    /// One symbol; `None` if it is erased.
    fn symbol(self, part: &str) -> Result<Option<Symbol>> {
        let number = match (part.get(..2), self.radix) {
            _ if part == "?" => return Ok(None),
            (Some("0x" | "0X"), _) => u32::from_str_radix(&part[2..], 16).ok(),
            (_, Some(Radix::Hex)) => u32::from_str_radix(part, 16).ok(),
            (Some("0b" | "0B"), _) => u32::from_str_radix(&part[2..], 2).ok(),
            (_, Some(radix @ (Radix::Binary | Radix::Octal))) => {
                u32::from_str_radix(part, radix as u32).ok()
            }
            _ => part.parse().ok().or_else(|| whole_float(part)),
        };
        let (number, largest) = (number.or_else(|| self.power(part)), (1 << self.m()) - 1);
        let value = number.filter(|&value| value <= largest).map(|value| Some(value as Symbol));
        value.with_context(|| {
            let is_hex = u32::from_str_radix(part, 16).is_ok_and(|value| value <= largest);
            let other = match number {
                Some(..256) if (2..8).contains(&self.m()) => ", or for bytes add --m 8",
                None if is_hex && self.radix.is_none() => ", or for hex add --radix 16",
                _ => "",
            };
            let part = quoted(part);
            format!("{part} is not a symbol; write 0 to {largest}, in decimal or with 0x{other}")
        })
    }

    /// A word of symbols that is written as `a^4 x^2 + 7 x + 1`.
    fn polynomial(self, text: &str, length: Option<usize>) -> Result<Word> {
        let plain = notation::with_plain_powers(text.rsplit('=').next().unwrap_or_default());
        let terms =
            pattern!(r"^(0[xb][[:xdigit:]]+|\d+|(?:a|α)(?:\^-?\d+)?)?\*?([b-z](?:\^?(\d+))?)?$");
        let mut word: Word = vec![Some(0); length.unwrap_or(0)];
        let mut powers = Vec::new();
        for term in plain.split(['+', '⊕']) {
            let parts = terms.captures(term).filter(|_| !term.is_empty()).with_context(|| {
                format!("{} is not a term; write one such as a^4 x^2, or 7x", quoted(term))
            })?;
            let power = match parts.get(3) {
                Some(digits) => digits.as_str().parse().unwrap_or(usize::MAX),
                None => parts.get(2).is_some().into(),
            };
            ensure!(power < limits::LENGTH, "its degree is too high for any word; lower it");
            ensure!(!powers.contains(&power), "it has two terms of degree {power}; add them up");
            powers.push(power);
            word.resize(word.len().max(power + 1), Some(0));
            word[power] = self.symbol(parts.get(1).map_or("a^0", |factor| factor.as_str()))?;
        }
        word.reverse();
        Ok(word)
    }

    /// A binary word that is written as `0xABCD` or `x^3 + 1`, in which bit i is always x^i.
    fn numeric(text: &str, length: Option<usize>) -> Result<Word> {
        let (value, digits) = match text.to_lowercase().strip_prefix("0x") {
            Some(digits) => {
                (notation::constant("the number", text)?, digits.replace('_', "").len())
            }
            None => (notation::polynomial("the polynomial", text, |_| false)?, 0),
        };
        let length = length.unwrap_or(4 * digits).max(value.bit_len());
        Ok(unpack(&value, length, 1).into_iter().map(Some).collect())
    }

    /// Refuses symbols that all look like groups of m bits, since bare digits are decimal.
    fn check_base(self, parts: &[&str]) -> Result<()> {
        let bits =
            |part: &&str| u32::from_str_radix(part, 2).ok().filter(|_| part.len() == self.m());
        let known = parts.iter().filter(|&&part| part != "?").collect_vec();
        let Some(binary) = known.iter().map(|part| bits(part)).collect::<Option<Vec<_>>>() else {
            return Ok(());
        };
        let Some((part, value)) = known.iter().zip(binary).find(|(_, value)| *value > 1) else {
            return Ok(());
        };
        let decimal = part.trim_start_matches('0');
        let fits = |part: &&&str| part.parse::<u32>().is_ok_and(|value| value >> self.m() == 0);
        let other = if known.iter().all(fits) { ", or for decimal --radix 10" } else { "" };
        bail!("{part} is {value} in binary but {decimal} in decimal; add --radix 2{other}")
    }

    /// The warning for decimal symbols that are written as hex would be: all with as many digits as
    /// a symbol has in hex, and some with a zero in front.
    fn hex_doubt(self, line: &str) -> Option<String> {
        let digits = self.m().div_ceil(4);
        let text = without_comment(line).ok().filter(|_| self.radix.is_none() && digits > 1)?;
        let parts = || text.split(is_gap).filter(|part| !part.is_empty() && *part != "?");
        let in_hex =
            |part: &str| u32::from_str_radix(part, 16).ok().filter(|value| value >> self.m() == 0);
        let is_padded = parts().all(|part| part.len() == digits && in_hex(part).is_some())
            && parts().any(|part| part.starts_with('0'));
        let part = parts().find(|part| part.parse().ok() != in_hex(part)).filter(|_| is_padded)?;
        Some(paste::decimal_doubt(part, "symbols"))
    }

    pub fn spell(self, word: &[Symbol]) -> String {
        let digits = self.m().div_ceil(4);
        let cell = |symbol: &Symbol| {
            if self.hex { format!("0x{symbol:0digits$x}") } else { symbol.to_string() }
        };
        let (mut cells, separator) = (word.iter().map(cell), if self.m() == 1 { "" } else { "," });
        match self.ascending {
            _ if self.hex && self.m() == 1 => {
                format!("0x{}", pack(word, 1).digits(4, word.len().div_ceil(4)))
            }
            true => cells.rev().join(separator),
            false => cells.join(separator),
        }
    }

    /// Reads a line; it is empty if there is only a comment.
    pub fn read(self, line: &str, length: Option<usize>) -> Result<Word> {
        let text = without_comment(line)?;
        let is_list = text.contains([',', ';'])
            && text.split(is_gap).filter(|part| !part.is_empty()).count() > 1;
        let bare = text.trim_matches(|c: char| is_gap(c) && !"(){}".contains(c));
        let bare = bare.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(bare);
        match self.m() {
            _ if is_list => {}
            1 if bare.contains(['x', 'X']) || is_polynomial(bare) => {
                return Self::numeric(bare, length);
            }
            2.. if is_polynomial(bare) => return self.polynomial(bare, length),
            _ => {}
        }
        check_cells(text)?;
        if let Some(cell) = bracketed_negative([text].into_iter()) {
            bail!(
                "{cell} is how a spreadsheet writes a negative number, and a symbol has no sign; \
                 remove the brackets, or to decode soft values add --soft"
            );
        }
        let parts = text.split(is_gap).filter(|part| !part.is_empty());
        let bit = |c: char| {
            c.to_digit(2)
                .map(|bit| Some(bit as Symbol))
                .with_context(|| format!("{c:?} is not a bit; write 0 and 1 only"))
        };
        if self.radix.is_none() {
            self.check_base(&parts.clone().collect_vec())?;
        }
        let mut word: Word = match self.m() {
            1 if !text.contains('.') => parts
                .flat_map(|part| part.strip_prefix("0b").unwrap_or(part).chars())
                .filter(|&c| c != '_')
                .map(bit)
                .try_collect()?,
            _ => parts.map(|part| self.symbol(part)).try_collect()?,
        };
        if self.ascending {
            word.reverse();
        }
        Ok(word)
    }

    /// Calls `each` for the words in `arguments`, or else for those on standard input. All must
    /// have the `length`, if one is given.
    pub fn for_each_word(
        self,
        arguments: &[String],
        length: Option<usize>,
        mut each: impl FnMut(Word) -> Result<()>,
    ) -> Result<()> {
        let unit = if self.m() == 1 { "bits" } else { "symbols" };
        ensure!(
            self.m() > 1 || self.radix.is_none_or(|radix| radix == Radix::Binary),
            "a binary word is bits, or hex with 0x before it; drop --radix"
        );
        let mut has_warned = false;
        let take = |place: Place, text: &str| {
            let word = self.read(text, length).context(place)?;
            if !has_warned && let Some(doubt) = self.hex_doubt(text) {
                warn(&[doubt]);
                has_warned = true;
            }
            if word.is_empty() && matches!(place, Place::Line(_)) {
                return Ok(());
            }
            let wanted = length.unwrap_or(word.len());
            ensure!(word.len() == wanted, "{place} has {} {unit}; give {wanted}", word.len());
            each(word).map_err(|error| {
                if error.is::<std::io::Error>() { error } else { error.context(place) }
            })
        };
        // Symbols that were typed with spaces and no quotes arrive one to an argument.
        let loose = self.m() > 1
            && length > Some(1)
            && arguments.len() > 1
            && arguments.iter().all(|text| {
                !text.trim_end_matches(is_gap).contains([' ', ',', '+']) && !is_polynomial(text)
            });
        for_each_text(arguments, loose, take)
    }
}

/// Where a word was given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Line(usize),
    Argument(usize),
    AllArguments,
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Argument(number) => write!(f, "word {number}"),
            Self::AllArguments => f.write_str("the word"),
        }
    }
}

/// Calls `take` with the text of each word: each argument, or all of them together if they are `loose`
/// symbols, or each line of standard input if there are none.
pub fn for_each_text(
    arguments: &[String],
    loose: bool,
    mut take: impl FnMut(Place, &str) -> Result<()>,
) -> Result<()> {
    match arguments {
        [] => {
            for_each_line(super::console::stdin(), |number, line| take(Place::Line(number), line))
        }
        _ if loose => take(Place::AllArguments, &arguments.join(" ")),
        _ => arguments
            .iter()
            .zip(1..)
            .try_for_each(|(text, number)| take(Place::Argument(number), text)),
    }
}
