//! One line of a CAN log, in the layouts of the usual tools.
//!
//! Where a layout states the frame's length, the data must agree with that length.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::Radix;
use super::digits::{binary_bytes, hex_bytes};
use super::prose::{is_bare_hex, is_hex, marked_hex};
use crate::code::notation::quoted;

/// The bytes of a CAN FD frame whose data length code (DLC) is 9 to 15.
const FD_LENGTHS: [usize; 7] = [12, 16, 20, 24, 32, 48, 64];
const LARGEST_ID: u32 = (1 << 29) - 1;
/// SocketCAN reports a bus error as a frame with such an identifier.
const ERROR_IDS: std::ops::Range<u32> = 0x2000_0000..0x2000_1000;

pub struct Frame<'a> {
    pub id: &'a str,
    /// Empty for a remote frame or an error frame, which carry no data.
    pub data: Vec<u8>,
}

/// The parts of a line that matter.
struct Fields<'a, 'b> {
    id: &'a str,
    length: &'a str,
    /// The data, and whatever follows them.
    rest: &'b [&'a str],
}

fn is_any(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| word.eq_ignore_ascii_case(name))
}

fn is_direction(word: &str) -> bool {
    is_any(word, &["rx", "tx"])
}

/// Vector's tools put an x after an extended identifier, and PCAN-View an h after any.
fn id_value(word: &str) -> Option<u32> {
    let digits = marked_hex(word).unwrap_or(word.trim_end_matches(['x', 'h']));
    u32::from_str_radix(digits, 16).ok().filter(|_| is_bare_hex(digits))
}

fn is_id(word: &str) -> bool {
    word.len() >= 3 && id_value(word).is_some()
}

/// candump writes 3 digits for a standard identifier and 8 for an extended one.
fn is_candump_id(word: &str) -> bool {
    let fits = |id| id <= LARGEST_ID || ERROR_IDS.contains(&id);
    [3, 8].contains(&word.len()) && is_bare_hex(word) && id_value(word).is_some_and(fits)
}

fn is_error_id(word: &str) -> bool {
    id_value(word).is_some_and(|id| ERROR_IDS.contains(&id) || id == u32::MAX)
}

/// The numbers of bytes that a length field may mean, since some tools print the length and others
/// the DLC. A classic frame with a DLC above 8, which is printed as one hex digit, has 8 bytes.
pub fn lengths(field: &str) -> Vec<usize> {
    let as_code = || usize::from_str_radix(field, 16).ok().filter(|_| field.len() == 1);
    match field.parse().ok().filter(|_| is_bare_hex(field) && field.len() < 3).or_else(as_code) {
        Some(code @ 9..=15) if field.len() == 1 => vec![code, FD_LENGTHS[code - 9], 8],
        Some(code @ 9..=15) => vec![code, FD_LENGTHS[code - 9]],
        Some(length @ ..=64) => vec![length],
        _ => Vec::new(),
    }
}

fn is_time(word: &str) -> bool {
    word.contains('.') && word.parse::<f64>().is_ok()
}

/// The fields of the layouts that have Rx or Tx in the word at `at`.
fn around_direction<'a, 'b>(words: &'b [&'a str], at: usize) -> Option<Fields<'a, 'b>> {
    let (before, after) = (&words[..at], &words[at + 1..]);
    let is_flag = |word: &str| ["0", "1"].contains(&word);
    let is_numbered = words[0].ends_with(')') && !words[0].starts_with('(');
    let (id, length, rest) = match (before, after) {
        // Vector ASC for CAN FD: the identifier, perhaps a name, two flags, the DLC and the length.
        ([.., "CANFD", _], [id, others @ ..]) => {
            let start = others.iter().take(2).position(|word| is_flag(word))?;
            let [length, rest @ ..] = others.get(start + 3..)? else { return None };
            // Numbers that describe the frame follow its data.
            (id, length, &rest[..rest.len().min(length.parse().ok()?)])
        }
        // Vector ASC, in which a name may stand for the identifier.
        ([_, .., id], ["d" | "D", length, rest @ ..]) => (id, length, rest),
        // PCAN 1.x
        (_, [id, "-", length, rest @ ..] | [id, length, rest @ ..]) if is_numbered && is_id(id) => {
            (id, length, rest)
        }
        // PCAN 2.x, and any list with the columns identifier, direction, length and data.
        ([.., id], ["-", length, rest @ ..] | [length, rest @ ..])
            if is_id(id) && !is_id(length) =>
        {
            (id, length, rest)
        }
        ([.., id], [length, rest @ ..]) if is_bare_hex(id) && length.len() == 1 => {
            (id, length, rest)
        }
        // BUSMASTER: a channel, the identifier, and a letter for its kind.
        (_, [_, id, "s" | "x", length, rest @ ..]) if is_id(id) => (id, length, rest),
        // A length of two digits could as well be a byte of some other log.
        (_, [id, length, rest @ ..]) if is_id(id) && length.len() == 1 => (id, length, rest),
        _ => return None,
    };
    Some(Fields { id, length, rest })
}

/// `can0 123 [2] 31 32`, as candump prints it.
fn bracketed<'a, 'b>(words: &'b [&'a str]) -> Option<Fields<'a, 'b>> {
    words.iter().tuple_windows().zip(2..).find_map(|((id, length), end): ((&&str, &&str), _)| {
        let length = length.strip_prefix('[')?.strip_suffix(']')?;
        is_candump_id(id).then(|| Fields { id, length, rest: &words[end..] })
    })
}

/// `ID: 0185 S Rx DL: 2 31 32`, as python-can and many sketches for microcontrollers print it.
fn labelled<'a, 'b>(words: &'b [&'a str]) -> Option<Fields<'a, 'b>> {
    let after = |words: &'b [&'a str], labels: &[&str]| {
        let is_label =
            |word: &&str| word.strip_suffix([':', '=']).is_some_and(|own| is_any(own, labels));
        words.iter().position(is_label).map(|at| &words[at + 1..])
    };
    let id = after(words, &["id"])?.first()?;
    let (length, rest) = after(words, &["dl", "dlc"])?.split_first()?;
    let rest = after(rest, &["data"]).unwrap_or(rest);
    is_hex(rest.first()?).then_some(Fields { id, length, rest })
}

/// The layouts that have only numbers before the data.
fn unlabelled<'a, 'b>(words: &'b [&'a str]) -> Option<Fields<'a, 'b>> {
    let is_count = |word: &str| word.parse::<u64>().is_ok();
    let is_exact = |length: &str, data: &[&str]| {
        let are_bytes = !data.is_empty() && data.iter().all(|word| word.len() == 2);
        are_bytes && length.len() == 1 && length.parse() == Ok(data.len())
    };
    let (id, length, rest) = match words {
        // PCAN 1.0: a number, a time and the identifier.
        [number, time, id, length, rest @ ..]
            if number.strip_suffix(')').is_some_and(is_count)
                && (is_count(time) || is_time(time))
                && length.len() == 1 =>
        {
            (id, length, rest)
        }
        // Kvaser: a channel and the identifier, and after the data a time and a direction.
        [channel, id, "X", length, rest @ .., time, "R" | "T"]
        | [channel, id, length, rest @ .., time, "R" | "T"]
            if is_count(channel) && is_time(time) =>
        {
            (id, length, rest)
        }
        [time, id, length, rest @ ..] if is_time(time) && is_exact(length, rest) => {
            (id, length, rest)
        }
        // With nothing else to go by, the identifier must not look like a byte, like the first offset
        // of a dump, or like the start of a decimal list.
        [id, length, rest @ ..]
            if marked_hex(id).unwrap_or(id).len() > 2
                && id_value(id) != Some(0)
                && (id.starts_with('0') || !is_count(id))
                && is_exact(length, rest) =>
        {
            (id, length, rest)
        }
        _ => return None,
    };
    is_id(id).then_some(Fields { id, length, rest })
}

impl Fields<'_, '_> {
    fn data(&self, radix: Option<Radix>) -> Result<Vec<u8>> {
        let bytes = |word: &&str| match (marked_hex(word), radix) {
            (Some(digit), _) if digit.len() == 1 => hex_bytes(&format!("0{digit}")),
            (Some(digits), _) => hex_bytes(digits),
            (None, Some(radix)) if word.len() == 1 || radix != Radix::Hex => {
                u8::from_str_radix(word, radix as u32).ok().map(|byte| vec![byte])
            }
            (None, _) => hex_bytes(word),
        };
        let (allowed, data) = (lengths(self.length), self.rest.iter().map_while(bytes).concat());
        if allowed.contains(&data.len()) {
            return Ok(data);
        }
        // `candump -i` prints bits.
        let from_bits = self.rest.iter().map_while(|word| binary_bytes(word)).concat();
        ensure!(
            !from_bits.is_empty() && allowed.contains(&from_bits.len()),
            "the CAN frame's length is given as {}, but {} bytes can be read after it; mend the \
             line, or if its bytes are not pairs of hex digits give their --radix",
            self.length,
            data.len()
        );
        Ok(from_bits)
    }
}

/// `123#3132` or, for CAN FD, `123##13132`, as `candump -L` prints it and `cansend` takes it.
fn compact<'a>(words: &[&'a str]) -> Result<Option<Frame<'a>>> {
    let split = |(at, word): (usize, &&'a str)| Some((at, word.split_once('#')?));
    let Some((at, (id, tail))) = words.iter().enumerate().find_map(split) else { return Ok(None) };
    // The digit after ## holds the frame's flags, and the digit after _ a DLC above 8.
    let digits = tail.strip_prefix('#').map_or(Some(tail), |flagged| flagged.get(1..));
    let digits = digits.and_then(|own| own.split('_').next()).unwrap_or(tail).replace('.', "");
    let is_remote = matches!(tail.as_bytes(), [b'R' | b'r'] | [b'R' | b'r', b'0'..=b'9', ..]);
    // Eight digits and a # may also be four bytes and a comment.
    let is_certain = id.len() == 3 || at > 0 && words[at - 1].contains("can");
    let follows_data = at > 0 && is_bare_hex(words[at - 1]);
    let is_xl = id.len() == 5 && is_bare_hex(id) && tail.contains('#');
    let data = match hex_bytes(&digits) {
        _ if is_xl => bail!("this is a CAN XL frame, which is not read; paste its data alone"),
        _ if !is_candump_id(id) || follows_data => None,
        Some(_) if is_error_id(id) => Some(Vec::new()),
        None if is_remote || is_certain && digits.is_empty() => Some(Vec::new()),
        None if is_certain || is_bare_hex(&digits) && digits.len() > 2 => {
            bail!("the CAN frame's data {} are not whole bytes in hex; mend them", quoted(tail))
        }
        data => data,
    };
    Ok(data.map(|data| Frame { id, data }))
}

/// Whether a line is a remote frame, which states a length but has no data.
fn is_remote(fields: &Fields, words: &[&str]) -> bool {
    let has_no_data = fields.rest.first().is_none_or(|word| !is_bare_hex(word));
    has_no_data && words.iter().any(|word| is_any(word, &["remote", "rtr", "rr", "r"]))
}

impl<'a> Frame<'a> {
    /// The frame that the words of a line describe. `None` if they have no layout of a CAN log.
    ///
    /// # Errors
    ///
    /// If they have such a layout, but their data do not fit it.
    pub fn of(words: &[&'a str], radix: Option<Radix>) -> Result<Option<Self>> {
        // The text column of a dump may show anything, but no CAN log starts with rows of bytes.
        let is_bytes = |word: &&str| is_bare_hex(word) && word.len().is_multiple_of(2);
        if words.get(1..4).is_some_and(|start| start.iter().all(is_bytes)) {
            return Ok(None);
        }
        if let Some(frame) = compact(words)? {
            return Ok(Some(frame));
        }
        let direction =
            || around_direction(words, words.iter().position(|word| is_direction(word))?);
        let fields = bracketed(words)
            .or_else(|| labelled(words))
            .or_else(direction)
            .or_else(|| unlabelled(words));
        let Some(fields) = fields.filter(|fields| !lengths(fields.length).is_empty()) else {
            return Ok(None);
        };
        let is_empty = is_error_id(fields.id) || is_remote(&fields, words);
        let data = if is_empty { Vec::new() } else { fields.data(radix)? };
        Ok(Some(Self { id: fields.id, data }))
    }
}
