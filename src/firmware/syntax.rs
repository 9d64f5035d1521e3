//! Small pieces of C that several templates need.

use itertools::Itertools;

/// The bits of the narrowest `uintN_t` that holds `bits` bits, which are at most 64.
pub fn type_bits(bits: usize) -> usize {
    bits.next_power_of_two().max(8)
}

/// The name of that type.
pub fn uint(bits: usize) -> String {
    format!("uint{}_t", type_bits(bits))
}

/// The first `count` bytes of an array as one `uint64_t`, in which byte i is shifted by `shift(i)`.
/// Compilers turn this into one load, and it needs no alignment.
pub fn joined_bytes(array: &str, count: usize, shift: impl Fn(usize) -> usize) -> String {
    let term = |at| match shift(at) {
        0 => format!("(uint64_t){array}[{at}]"),
        shift => format!("(uint64_t){array}[{at}] << {shift}"),
    };
    match count {
        1 => format!("{array}[0]"),
        _ => format!("({})", (0..count).map(term).join(" | ")),
    }
}

/// The same with the first byte in the lowest bits.
pub fn little_endian(array: &str, count: usize) -> String {
    joined_bytes(array, count, |at| 8 * at)
}

/// One byte of a `uint64_t`, where byte 0 is the lowest.
pub fn byte_of(number: &str, byte: usize) -> String {
    match byte {
        0 => format!("{number} & 0xff"),
        7 => format!("{number} >> 56"),
        _ => format!("({number} >> {}) & 0xff", 8 * byte),
    }
}
