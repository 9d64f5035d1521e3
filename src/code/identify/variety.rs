//! Finds the check bits that are no evidence, because they do not vary.
//!
//! A real check looks random. A run of one byte, or a field that is the same in every sample, can be
//! predicted without any code, and many codes happen to give such a value for such data.

use std::f64::consts::LN_2;

use crate::algebra::{Symbol, ln_choose};

/// A pattern counts only if a random check would show it less than one time in two to this power.
const UNLIKELY: f64 = 6.0;
/// The bits that say which of the simple predictions a unit follows.
const PREDICTION: f64 = 2.0;

/// The checks of some words that have different messages. Each is a row of units: bytes or symbols.
pub struct Checks {
    pub rows: Vec<Vec<Symbol>>,
    /// The bits of a unit, and the check bits of a row. Any other bits of a row are padding.
    pub width: usize,
    pub bits: usize,
    /// The number of interleaved codewords.
    pub depth: usize,
}

/// Symbols of `m` bits, joined into units of `width` bits.
pub fn units(symbols: &[Symbol], m: usize, width: usize) -> Vec<Symbol> {
    let unit = |own: &[Symbol]| own.iter().fold(0, |high, symbol| high << m | symbol);
    symbols.chunks(width / m).map(unit).collect()
}

/// Whether `count` of `all` places, each of which saves `saving` bits, are more than chance gives.
fn is_pattern(count: usize, all: usize, saving: f64) -> bool {
    count as f64 * saving - ln_choose(all, count) / LN_2 > UNLIKELY
}

impl Checks {
    /// The bits of all rows together that vary, and so are evidence.
    pub fn telling_bits(&self) -> f64 {
        let all = (self.rows.len() * self.bits) as f64;
        if self.rows.is_empty() { 0.0 } else { all - self.repeated().max(self.constant()) }
    }

    /// The bits of the units that are all zeros, all ones, a repeat of the unit before in the row or
    /// in the codeword, or the same as in the next row.
    fn repeated(&self) -> f64 {
        let (ones, length) = (Symbol::MAX >> (16 - self.width), self.rows[0].len());
        let in_row = |(index, row): (usize, &Vec<Symbol>)| {
            let next = &self.rows[(index + 1) % self.rows.len()];
            let is_repeat = |at: usize| {
                let mut earlier = [1, self.depth].into_iter().filter_map(|lag| at.checked_sub(lag));
                [0, ones].contains(&row[at])
                    || earlier.any(|before| row[before] == row[at])
                    || self.rows.len() > 1 && next[at] == row[at]
            };
            (0..length).filter(|&at| is_repeat(at)).count()
        };
        let (count, all) =
            (self.rows.iter().enumerate().map(in_row).sum(), self.rows.len() * length);
        let share = self.bits as f64 / length as f64;
        let is_dull = count == all || is_pattern(count, all, share - PREDICTION);
        if is_dull { count as f64 * share } else { 0.0 }
    }

    /// The bits that have one value in all rows.
    fn constant(&self) -> f64 {
        let (first, others) = (&self.rows[0], &self.rows[1..]);
        let varying = |at: usize| {
            others.iter().fold(0, |mask, row| mask | (row[at] ^ first[at])).count_ones() as usize
        };
        let count = self.bits.saturating_sub((0..first.len()).map(varying).sum());
        let is_dull = is_pattern(count, self.bits, others.len() as f64);
        if is_dull { (count * self.rows.len()) as f64 } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn telling_bits(rows: &[&[Symbol]]) -> f64 {
        let (bits, rows) = (8 * rows[0].len(), rows.iter().map(|row| row.to_vec()).collect());
        Checks { rows, width: 8, bits, depth: 1 }.telling_bits()
    }

    #[test]
    fn a_random_check_counts_in_full_though_a_byte_is_zero() {
        assert_eq!(telling_bits(&[&[0x29, 0x00]]), 16.0);
        assert_eq!(telling_bits(&[&[0x6e, 0x5b], &[0x1b, 0x00], &[0xc8, 0xd4]]), 48.0);
    }

    #[test]
    fn runs_and_constant_fields_do_not_count() {
        assert_eq!(telling_bits(&[&[0xff, 0xff, 0xff, 0xff, 0, 0, 0, 0]]), 0.0);
        assert_eq!(telling_bits(&[&[0x6e, 0x12], &[0x1b, 0x12], &[0xc8, 0x12]]), 24.0);
    }

    #[test]
    fn a_counter_counts_only_by_the_bits_that_change() {
        assert_eq!(telling_bits(&[&[0x50], &[0x51], &[0x52], &[0x53]]), 8.0);
    }
}
