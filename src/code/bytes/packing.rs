//! Symbols as the bytes of tdata.

use anyhow::{Result, ensure};

use crate::algebra::Symbol;
use crate::code::fast::bits;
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

    #[inline]
    /// The symbol with its bits in the order in which they lie in the bytes.
    pub fn turned(self, symbol: Symbol) -> Symbol {
        if self.lsb_first { symbol.reverse_bits() >> (16 - self.m) } else { symbol }
    }

    /// Whether the bytes are symbols, so that [`Self::unpack`] takes them.
    pub fn holds(self, bytes: &[u8]) -> bool {
        if self.m * self.per_byte() == 8 {
            return true;
        }
        let top = (self.m * self.per_byte() - 1) % 8;
        let mut highest = bytes.iter().skip(self.bytes() - 1).step_by(self.bytes());
        bytes.len().is_multiple_of(self.bytes()) && highest.all(|byte| byte >> top <= 1)
    }

    pub fn unpack(self, bytes: &[u8]) -> Result<Vec<Symbol>> {
        let (m, count) = (self.m, self.per_byte());
        let turned = |symbol| self.turned(symbol);
        if m == 1 {
            return Ok(bits::unpack(bytes, self.lsb_first));
        } else if count == 1 && self.holds(bytes) {
            return Ok(match m {
                ..=8 => bytes.iter().map(|&byte| turned(byte.into())).collect(),
                _ => {
                    bytes.as_chunks().0.iter().map(|&own| turned(u16::from_le_bytes(own))).collect()
                }
            });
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
            let symbol = |index: usize| (value >> (index * m) & ((1 << m) - 1)) as Symbol;
            symbols.extend((0..count).map(|index| self.turned(symbol(index))));
        }
        Ok(symbols)
    }

    /// Zeros fill the last byte.
    pub fn pack(self, symbols: &[Symbol]) -> Vec<u8> {
        let byte = |unit: &[Symbol]| {
            let placed =
                unit.iter().enumerate().map(|(at, &own)| self.turned(own) << (at * self.m));
            placed.sum::<Symbol>() as u8
        };
        match self.m {
            1 => bits::pack(symbols, self.lsb_first),
            2 | 4 => symbols.chunks(self.per_byte()).map(byte).collect(),
            ..=8 => symbols.iter().map(|&symbol| self.turned(symbol) as u8).collect(),
            _ => {
                let pairs = symbols.iter().map(|&symbol| self.turned(symbol).to_le_bytes());
                pairs.collect::<Vec<_>>().into_flattened()
            }
        }
    }
}
