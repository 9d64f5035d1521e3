//! Symbols as the bytes of tdata.

use anyhow::{Result, ensure};

use crate::algebra::Symbol;
use crate::code::link::Lane;
use crate::code::refusal::refusal;

/// Symbols that divide a byte share it as they share the lanes of `--data-width 8`. Any other
/// symbol has one or two bytes to itself, the low one first, as with `--pad-bytes`.
#[derive(Clone, Copy, Debug)]
pub struct Packing {
    pub m: usize,
    pub lsb_first: bool,
}

impl Packing {
    /// The symbols in a byte, or 1 if a symbol takes more.
    pub fn per_byte(self) -> usize {
        if 8 % self.m == 0 { 8 / self.m } else { 1 }
    }

    /// The bytes that hold [`Self::per_byte`] symbols.
    pub fn bytes(self) -> usize {
        self.m.div_ceil(8)
    }

    /// The bytes that hold this many symbols, of which the last may not be full.
    pub fn bytes_for(self, symbols: usize) -> usize {
        symbols.div_ceil(self.per_byte()) * self.bytes()
    }

    pub fn lane(self) -> Lane {
        Lane { symbols: if self.m == 1 { 8 } else { 1 }, lsb_first: self.lsb_first }
    }

    /// Where the symbol with this index in its byte starts.
    fn shift(self, index: usize) -> usize {
        if self.m == 1 && !self.lsb_first { 7 - index } else { index * self.m }
    }

    fn turned(self, symbol: Symbol) -> Symbol {
        if self.lsb_first { symbol.reverse_bits() >> (16 - self.m) } else { symbol }
    }

    /// Whether the bytes are symbols, so that [`Self::unpack`] takes them.
    pub fn holds(self, bytes: &[u8]) -> bool {
        let top = (self.m * self.per_byte() - 1) % 8;
        let mut highest = bytes.iter().skip(self.bytes() - 1).step_by(self.bytes());
        bytes.len().is_multiple_of(self.bytes()) && highest.all(|byte| byte >> top <= 1)
    }

    pub fn unpack(self, bytes: &[u8]) -> Result<Vec<Symbol>> {
        let (m, count) = (self.m, self.per_byte());
        if m == 8 {
            return Ok(bytes.iter().map(|&byte| self.turned(byte.into())).collect());
        }
        ensure!(
            bytes.len().is_multiple_of(self.bytes()),
            "a symbol of {m} bits takes two bytes, the low one first; give an even number of bytes"
        );
        let mut symbols = Vec::with_capacity(bytes.len() * count);
        for unit in bytes.chunks(self.bytes()) {
            let value = unit.iter().rev().fold(0, |value, &byte| value << 8 | u32::from(byte));
            ensure!(
                value >> (m * count) == 0,
                match m {
                    ..8 => refusal(format!("{value:#x} is no symbol of {m} bits"))
                        .add("--m 8")
                        .or("put one symbol in each byte"),
                    _ => refusal(format!("{value:#x} is no symbol of {m} bits"))
                        .or("put one symbol in each two bytes, the low byte first"),
                }
            );
            let symbol = |index| (value >> self.shift(index) & ((1 << m) - 1)) as Symbol;
            symbols.extend((0..count).map(|index| self.turned(symbol(index))));
        }
        Ok(symbols)
    }

    /// Zeros fill the last byte.
    pub fn pack(self, symbols: &[Symbol]) -> Vec<u8> {
        if self.m == 8 {
            return symbols.iter().map(|&symbol| self.turned(symbol) as u8).collect();
        }
        let mut bytes = Vec::with_capacity(symbols.len() * self.bytes());
        for unit in symbols.chunks(self.per_byte()) {
            let placed = unit.iter().enumerate().map(|(at, &s)| self.turned(s) << self.shift(at));
            let [low, high] = placed.sum::<Symbol>().to_le_bytes();
            bytes.push(low);
            bytes.extend((self.m > 8).then_some(high));
        }
        bytes
    }
}
