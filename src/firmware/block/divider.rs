//! The tables with which the C works out a message's parity.
//!
//! The parity is linear in the message's bits, and the C keeps it as the bytes that are sent. So the
//! tables absorb the bit order, the size of a symbol and the dual basis, and one loop serves all codes.

use itertools::Itertools;

use super::Shape;
use crate::algebra::{Symbol, unpack};
use crate::emit::vectors::summary::counted;
use crate::firmware::table::Table;

/// The most bytes that the tables of several slices may take, so that they stay in a core's cache.
const CACHE: usize = 32 << 10;
/// The most words of a register for which each word gets a statement of its own.
const UNROLLED: usize = 8;

pub enum Divider {
    /// For size: a shift register with a row to add for each bit of its feedback.
    Rows(Table),
    /// For speed: a shift register with a table for each byte of a step.
    Slices(Slices),
    /// Hsiao's code has no shift register. For size, it adds the column of each message bit.
    Columns,
    /// For speed, it has a table for each byte of the message.
    Places(Table),
}

pub struct Slices {
    pub table: Table,
    /// The register's words of 64 bits.
    pub words: usize,
    /// The bytes of a step in each loop. The last loop takes whatever the first leaves.
    pub steps: Vec<usize>,
}

/// The parity of a message whose only 1 is its last symbol, then its last but one, and so on.
fn unit_parities(shape: Shape, count: usize) -> Vec<Vec<Symbol>> {
    let code = shape.code;
    if let (Some(places), Some(g)) = (&code.places, &code.poly) {
        let known = places.iter().map(|place| unpack(&(place % g), code.r(), 1));
        return known.pad_using(count, |_| vec![0; code.r()]).collect();
    }
    let taps = &code.generator[1..];
    let times_x = |parity: &Vec<Symbol>| {
        let mut next = [&parity[1..], &[0]].concat();
        code.alphabet.add_multiple(&mut next, taps, parity[0]);
        Some(next)
    };
    std::iter::successors(Some(taps.to_vec()), times_x).take(count).collect()
}

/// `COLUMNS`, which has the parity of each message bit of a binary code.
pub fn columns(shape: Shape, is_small: bool) -> Table {
    let parities = unit_parities(shape, shape.code.k);
    let bytes = parities.iter().flat_map(|parity| shape.sent(parity));
    Table::new("COLUMNS", 8, bytes).in_rows_of(shape.parity_bytes()).in_flash(is_small)
}

/// For each of the last `count` bytes of a message, the last first: the parity of each of its bits.
fn bit_parities(shape: Shape, count: usize) -> Vec<[Vec<u8>; 8]> {
    let Shape { code, packing, .. } = shape;
    let units = unit_parities(shape, count * packing.per_byte());
    let of_bit = |following: usize, bit: usize| {
        let mut bytes = vec![0; packing.bytes()];
        bytes[packing.bytes() - 1 - following % packing.bytes()] = 1 << bit;
        // A bit above a symbol is no part of the message.
        let symbols = packing.unpack(&bytes).unwrap_or_default();
        let units = &units[following / packing.bytes() * packing.per_byte()..];
        let mut parity = vec![0; code.r()];
        for (&symbol, unit) in symbols.iter().rev().zip(units) {
            code.alphabet.add_multiple(&mut parity, unit, code.off_wire(symbol));
        }
        shape.sent(&parity)
    };
    (0..count).map(|following| std::array::from_fn(|bit| of_bit(following, bit))).collect()
}

/// `SLICES` for `count` bytes, with each parity as little-endian words.
fn slices(shape: Shape, count: usize) -> Table {
    let size = shape.parity_bytes();
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &byte| high << 8 | u64::from(byte));
    let of_byte = |bits: &[Vec<u8>; 8], byte: usize| {
        let mut parity = vec![0; size];
        for row in (0..8).filter(|bit| byte >> bit & 1 == 1).map(|bit| &bits[bit]) {
            parity.iter_mut().zip(row).for_each(|(sum, own)| *sum ^= own);
        }
        parity.chunks(8).map(word).collect_vec()
    };
    let all = bit_parities(shape, count);
    let entries = all.iter().flat_map(|bits| (0..256).flat_map(|byte| of_byte(bits, byte)));
    Table::new("SLICES", 8 * size.min(8), entries)
}

impl Divider {
    pub fn new(shape: Shape, is_small: bool) -> Self {
        let (least, size) = (shape.packing.bytes(), shape.parity_bytes());
        match (shape.code.places.is_some(), is_small) {
            (true, true) => Self::Columns,
            (true, false) => Self::Places(slices(shape, shape.message_bytes()).in_rows_of(256)),
            (false, true) => {
                let rows = bit_parities(shape, least).into_iter().rev().flatten();
                let rows = rows.take(shape.packing.m * shape.packing.per_byte());
                Self::Rows(Table::new("ROWS", 8, rows.flatten()).in_rows_of(size).in_flash(true))
            }
            (false, false) => {
                let words = size.div_ceil(8);
                let fits = |&step: &usize| {
                    step * 256 * 8 * words <= CACHE && step <= shape.message_bytes()
                };
                let step = [8, 4, 2].into_iter().find(fits).unwrap_or(1).max(least);
                let table = slices(shape, step).in_rows_of(words).in_rows_of(256);
                Self::Slices(Slices {
                    table,
                    words,
                    steps: [step, least].into_iter().dedup().collect(),
                })
            }
        }
    }

    /// The bytes of its arrays on the stack.
    pub fn stack(&self) -> usize {
        if let Self::Slices(slices) = self { 8 * (slices.words + 1) } else { 0 }
    }
}

impl Slices {
    pub fn longest_step(&self) -> String {
        counted(self.steps[0], "byte")
    }

    pub fn is_unrolled(&self) -> bool {
        self.words <= UNROLLED
    }

    /// C for a word of the register after a step of this many bytes. With no `word`, it is word `i`.
    pub fn next_word(&self, step: usize, word: Option<usize>) -> String {
        let [own, next] = word
            .map_or(["i", "i + 1"].map(String::from), |at| [at, at + 1].map(|at| at.to_string()));
        let shifted = match (step, word == Some(self.words - 1)) {
            (8, true) => None,
            (8, false) => Some(format!("words[{next}]")),
            (_, true) => Some(format!("words[{own}] >> {}", 8 * step)),
            _ => {
                Some(format!("(words[{own}] >> {} | words[{next}] << {})", 8 * step, 64 - 8 * step))
            }
        };
        // Narrow entries would be added as signed `int`s.
        let cast =
            if shifted.is_none() && self.table.element() != "uint64_t" { "(uint64_t)" } else { "" };
        let rows = (0..step).map(|byte| format!("row{byte}[{own}]"));
        format!("{cast}{}", shifted.into_iter().chain(rows).join(" ^ "))
    }
}
