//! A constant array, and its text in C.

use std::fmt;

use itertools::Itertools;
use regex_lite::Regex;

use super::syntax::{type_bits, uint};
use super::tidy::COLUMNS;

pub struct Table {
    name: &'static str,
    /// The bits of an entry's type.
    bits: usize,
    /// The size of each dimension, the outermost first.
    sizes: Vec<usize>,
    entries: Vec<u64>,
    /// Whether an AVR must leave the table in flash. The C then reads it through `LOAD`.
    is_in_flash: bool,
}

impl Table {
    /// A table of one dimension, whose entries have up to `bits` bits.
    pub fn new<T: Into<u64>>(
        name: &'static str,
        bits: usize,
        entries: impl IntoIterator<Item = T>,
    ) -> Self {
        let entries: Vec<u64> = entries.into_iter().map_into().collect();
        Self {
            name,
            bits: type_bits(bits),
            sizes: vec![entries.len()],
            entries,
            is_in_flash: false,
        }
    }

    /// Cuts the outermost dimension into rows of `size`.
    pub fn in_rows_of(mut self, size: usize) -> Self {
        self.sizes.splice(..1, [self.sizes[0] / size, size]);
        self
    }

    pub fn in_flash(self, is_in_flash: bool) -> Self {
        assert!(!is_in_flash || self.bits == 8, "LOAD reads one byte");
        Self { is_in_flash, ..self }
    }

    /// The size of the outermost dimension.
    pub fn rows(&self) -> usize {
        self.sizes[0]
    }

    /// The type of an entry.
    pub fn element(&self) -> String {
        uint(self.bits)
    }

    /// The lines inside the braces of a part of the table, whose dimensions are `sizes`.
    fn lines(&self, entries: &[u64], sizes: &[usize], indent: usize) -> Vec<String> {
        let suffix = if self.bits >= 32 { "u" } else { "" };
        let spelt = |entry: &u64| format!("0x{entry:0digits$x}{suffix}", digits = self.bits / 4);
        let filled = |items: Vec<String>| {
            // A power of two in each line makes an entry easy to find.
            let count = 1 << ((COLUMNS + 1 - indent) / (items[0].len() + 2)).max(1).ilog2();
            items.chunks(count).map(|line| format!("{:indent$}{},", "", line.join(", "))).collect()
        };
        let [_, inner @ ..] = sizes else { unreachable!("a table has a dimension") };
        let rows = entries.chunks(inner.iter().product());
        match inner {
            [] => filled(entries.iter().map(spelt).collect()),
            [size] if indent + size * (spelt(&0).len() + 2) < COLUMNS => filled(
                rows.map(|row| format!("{{{}}}", row.iter().map(spelt).join(", "))).collect(),
            ),
            _ => {
                let braced = |row| {
                    let [open, close] =
                        ["{", "},"].map(|brace| vec![format!("{:indent$}{brace}", "")]);
                    [open, self.lines(row, inner, indent + 2), close].concat()
                };
                rows.flat_map(braced).collect()
            }
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sizes = self.sizes.iter().map(|size| format!("[{size}]")).join("");
        let place = if self.is_in_flash { " IN_FLASH" } else { "" };
        let lines = self.lines(&self.entries, &self.sizes, 2).join("\n");
        write!(f, "static const {} {}{sizes}{place} = {{\n{lines}\n}};", self.element(), self.name)
    }
}

/// The bytes of all the tables that a source defines.
pub fn bytes_in(source: &str) -> usize {
    let number = Regex::new(r"(?:uint|\[)(\d+)").expect("it is well-formed");
    let bits = |line: &str| -> usize {
        number.captures_iter(line).filter_map(|found| found[1].parse::<usize>().ok()).product()
    };
    source.lines().filter(|line| line.starts_with("static const ")).map(bits).sum::<usize>() / 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_is_spelt_with_its_braces_and_counted_by_its_type() {
        let text = Table::new("ROWS", 9, [1u8, 2, 3, 4]).in_rows_of(2).to_string();
        let rows = "  {0x0001, 0x0002}, {0x0003, 0x0004},";
        assert_eq!(text, format!("static const uint16_t ROWS[2][2] = {{\n{rows}\n}};"));
        assert_eq!(bytes_in(&text), 8);
    }
}
