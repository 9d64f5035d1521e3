//! One row of a dump: an offset, cells of one width, and perhaps the same bytes again as text.

use itertools::Itertools;

use super::digits::{binary_bytes, hex_bytes, ordered};
use super::prose::{self, is_bare_hex};
use super::{Endian, Line, Radix, pattern};

/// The bases that cells may be in, the likeliest first.
pub const BASES: [Radix; 4] = [Radix::Hex, Radix::Octal, Radix::Binary, Radix::Decimal];

/// No tool prints more cells than this before a text column.
const MOST_CELLS: usize = 128;

pub struct Row<'a> {
    pub line: usize,
    /// The time stamp and labels before the offset.
    pub front: &'a str,
    /// The offset's digits.
    pub offset: &'a str,
    pub has_colon: bool,
    /// Whether several spaces or a tab follow the offset.
    pub is_set_off: bool,
    /// Whether it is laid out as gdb does, which marks hex cells with `0x` and no others.
    pub is_from_gdb: bool,
    /// The cells' digits, and whether `0x` stood before them.
    pub cells: Vec<&'a str>,
    pub is_marked: bool,
    pub text: &'a str,
}

/// The bytes of a cell, the highest first.
fn cell_bytes(cell: &str, radix: Radix) -> Option<Vec<u8>> {
    let number = |size: usize| {
        let value = u32::from_str_radix(cell, radix as u32).ok()?;
        let bytes = value.to_be_bytes();
        bytes[..4 - size].iter().all(|&byte| byte == 0).then(|| bytes[4 - size..].to_vec())
    };
    match (radix, cell.len()) {
        (Radix::Hex, _) => hex_bytes(cell),
        (Radix::Binary, _) => binary_bytes(cell),
        (Radix::Decimal, _) | (Radix::Octal, 3) => number(1),
        (Radix::Octal, 6) => number(2),
        (Radix::Octal, 11) => number(4),
        (Radix::Octal, _) => None,
    }
}

fn bytes_of(cells: &[&str], radix: Radix, endian: Endian) -> Option<Vec<u8>> {
    let cell = |cell: &&str| cell_bytes(cell, radix).map(|bytes| ordered(bytes, Some(endian)));
    Some(cells.iter().map(cell).collect::<Option<Vec<_>>>()?.concat())
}

/// Whether a text column shows these bytes. Tools differ in what they print for a space and for a
/// byte that is no character, so only the other characters are compared.
fn shows(text: &str, bytes: &[u8]) -> bool {
    let visible = |bytes: &[u8]| {
        bytes.iter().copied().filter(|c| c.is_ascii_graphic() && *c != b'.').collect_vec()
    };
    let framed = [('|', '|'), ('>', '<')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    !text.is_empty()
        && framed.into_iter().chain([text]).any(|text| visible(text.as_bytes()) == visible(bytes))
}

/// Whether cells have one width. The last may be narrower, and decimal ones may be any.
fn are_uniform(cells: &[&str]) -> bool {
    let (last, others) = cells.split_last().expect("there is a cell");
    others.iter().all(|cell| cell.len() == cells[0].len()) && last.len() <= cells[0].len()
        || cells.iter().all(|cell| cell.parse::<u8>().is_ok())
}

/// Cuts what follows the offset into cells and the text column.
fn split_columns(body: &str) -> Option<(Vec<&str>, &str)> {
    // Each cell that there could be, with all that follows it. DOS's dumps have a dash in the middle.
    let (mut cells, mut rests, mut rest) = (Vec::new(), Vec::new(), body);
    loop {
        let start = rest.strip_prefix('-').unwrap_or(rest).trim_start();
        let (token, after) = start.split_at(start.find([' ', '\t', '-']).unwrap_or(start.len()));
        let digits = token.strip_prefix("0x").unwrap_or(token);
        if !is_bare_hex(digits) {
            break;
        }
        cells.push(digits);
        rests.push(after);
        rest = after;
    }
    let is_set_off = |count: usize| rests[count - 1].starts_with("  ");
    let is_shown = |&count: &usize| {
        let (own, text) = (&cells[..count], rests[count - 1].trim());
        let looks_like_cells = !is_set_off(count)
            && text.split(' ').all(|part| is_bare_hex(part) && part.len() == cells[0].len());
        let readings = BASES.into_iter().cartesian_product([Endian::Big, Endian::Little]);
        !looks_like_cells
            && text.len() <= 4 * own.concat().len()
            && readings
                .filter_map(|(radix, endian)| bytes_of(own, radix, endian))
                .any(|bytes| shows(text, &bytes))
    };
    // The text may no longer match, since people edit a dump's hex to try an error.
    let could_end = |&count: &usize| {
        let (own, text) = (&cells[..count], rests[count - 1].trim());
        let is_short = text.chars().count() <= own.concat().len() / 2 + 4;
        let is_comment = text.starts_with('#') || text.starts_with("//");
        (text.is_empty() || is_comment || is_set_off(count) && is_short) && are_uniform(own)
    };
    let shown = (1..=cells.len().min(MOST_CELLS)).find(is_shown);
    let fewer = (1..cells.len().min(MOST_CELLS)).rev();
    let count = shown
        .or_else(|| [cells.len()].into_iter().chain(fewer).filter(|&n| n > 0).find(could_end))?;
    Some((cells[..count].to_vec(), rests[count - 1].trim()))
}

impl<'a> Row<'a> {
    /// `None` if the line has another shape.
    pub fn of(line: Line<'a>) -> Option<Self> {
        let mut rest = line.text;
        loop {
            if let Some(row) = Self::after(line, rest) {
                return Some(row);
            }
            rest = prose::split_time_stamp(rest).or_else(|| prose::split_label(rest))?.1;
        }
    }

    /// The row whose offset is at the start of `rest`, which is the end of the line.
    fn after(line: Line<'a>, rest: &'a str) -> Option<Self> {
        let start =
            pattern!(r"^\s*(0x)?([[:xdigit:]]{1,16})h?( <.*?>)?(:?)([ \t]+)").captures(rest)?;
        let (offset, body) = (start.get(2)?.as_str(), &rest[start[0].len()..]);
        let (is_hex, has_colon) = (start.get(1).is_some(), !start[4].is_empty());
        let fewest_digits = match (is_hex, has_colon) {
            (true, true) => 1,
            (false, true) => 2,
            _ => 4,
        };
        let (cells, text) = split_columns(body).filter(|_| offset.len() >= fewest_digits)?;
        Some(Self {
            line: line.number,
            front: &line.text[..line.text.len() - rest.len()],
            offset,
            has_colon,
            is_set_off: &start[5] != " ",
            is_from_gdb: is_hex && has_colon && (start.get(3).is_some() || &start[5] == "\t"),
            cells,
            is_marked: body.starts_with("0x"),
            text,
        })
    }

    pub fn bytes(&self, radix: Radix, endian: Endian) -> Option<Vec<u8>> {
        bytes_of(&self.cells, radix, endian)
    }

    /// The bytes in a full cell.
    pub fn cell_size(&self, radix: Radix) -> usize {
        cell_bytes(self.cells[0], radix).map_or(0, |bytes| bytes.len())
    }

    /// Whether the text column agrees with the cells when they are read so.
    pub fn is_confirmed(&self, radix: Radix, endian: Endian) -> bool {
        self.bytes(radix, endian).is_some_and(|bytes| shows(self.text, &bytes))
    }
}
