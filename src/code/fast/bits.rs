//! Between bytes and their bits, each of which is a symbol.

use crate::algebra::Symbol;
use crate::code::line;

/// The bits of each byte, top bit first.
static BITS: [[Symbol; 8]; 256] = {
    let (mut table, mut at) = ([[0; 8]; 256], 0);
    while at < 8 * 256 {
        table[at / 8][at % 8] = ((at / 8) >> (7 - at % 8) & 1) as Symbol;
        at += 1;
    }
    table
};

/// A byte with its first bit on top, from one in the given order, or back.
#[inline]
pub fn turned(byte: u8, lsb_first: bool) -> u8 {
    if lsb_first { byte.reverse_bits() } else { byte }
}

/// The byte whose top bit is the first of these.
#[inline]
fn byte_of(bits: &[Symbol; 8]) -> u8 {
    let [a, b, c, d, e, f, g, h] = *bits;
    let word = |a: u16, b: u16, c: u16, d: u16| {
        u64::from(a) | u64::from(b) << 16 | u64::from(c) << 32 | u64::from(d) << 48
    };
    // The product has each quarter of the word once in its top quarter, a bit lower than the last.
    let both = word(a, b, c, d) << 4 | word(e, f, g, h);
    (both.wrapping_mul(1 << 51 | 1 << 34 | 1 << 17 | 1) >> 48) as u8
}

pub fn unpack(bytes: &[u8], lsb_first: bool) -> Vec<Symbol> {
    let bits = |&byte: &u8| BITS[usize::from(turned(byte, lsb_first))];
    bytes.iter().map(bits).collect::<Vec<_>>().into_flattened()
}

/// Zeros fill the last byte.
pub fn pack(bits: &[Symbol], lsb_first: bool) -> Vec<u8> {
    let (whole, rest) = bits.as_chunks();
    let mut bytes = Vec::with_capacity(whole.len() + 1);
    bytes.extend(whole.iter().map(byte_of));
    if !rest.is_empty() {
        let mut last = [0; 8];
        last[..rest.len()].copy_from_slice(rest);
        bytes.push(byte_of(&last));
    }
    if lsb_first {
        bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
    }
    bytes
}

/// As [`line::to_bits`].
pub fn to_bits(symbols: &[Symbol], m: usize) -> Vec<Symbol> {
    if m != 8 {
        return line::to_bits(symbols, m);
    }
    let bits = |&symbol: &Symbol| BITS[usize::from(symbol as u8)];
    symbols.iter().map(bits).collect::<Vec<_>>().into_flattened()
}

/// As [`line::to_symbols`].
pub fn to_symbols(bits: &[Symbol], m: usize) -> Vec<Symbol> {
    match m {
        1 => bits.to_vec(),
        8 => bits.as_chunks().0.iter().map(|bits| byte_of(bits).into()).collect(),
        _ => line::to_symbols(bits, m),
    }
}
