//! The largest parameters that cyclogen takes.

use std::ops::RangeInclusive;

use anyhow::{Result, ensure};

use super::refusal::refusal;

/// The degree of a binary generator polynomial.
pub const DEGREE: usize = 4096;
/// Symbols in a block.
pub const LENGTH: usize = 1 << 20;
/// Errors that an algebraic decoder corrects; a Reed-Solomon code has twice as many checks.
pub const ERRORS: usize = 256;
/// The length of a burst.
pub const BURST: usize = 256;
/// For Chase's decoder: the bits of a value, the bits that are tried, the errors of its hard decoder,
/// and the length at a bit a clock and at a word a clock.
pub const SOFT_BITS: usize = 12;
pub const CHASE_POSITIONS: usize = 6;
pub const CHASE_ERRORS: usize = 3;
pub const CHASE_LENGTH: usize = 1024;
pub const CHASE_WORD: usize = 128;
/// For a convolutional code: the bits of its register, the bits of a soft value, the digits of its
/// puncturing pattern, and the depth of its decoder.
pub const CONSTRAINT_LENGTH: RangeInclusive<usize> = 3..=9;
pub const VITERBI_SOFT_BITS: usize = 8;
pub const PATTERN: usize = 64;
pub const TRACEBACK: RangeInclusive<usize> = 8..=2048;
/// Bits in a beat.
pub const WIDTH: usize = 4096;
/// Codewords that are interleaved in their own order.
pub const DEPTH: usize = 128;
/// Codes in one core.
pub const MODES: usize = 64;
/// Bits in a tid.
pub const ID_WIDTH: usize = 64;
/// Clocks that a decoder may take for a beat.
pub const CLOCKS_PER_BEAT: usize = 4096;
/// Bits in a CRC.
pub const CRC_WIDTH: usize = 128;
/// Register stages in a CRC's data network.
pub const PIPELINE: usize = 16;
/// Segments in a CRC's beat.
pub const SEGMENTS: usize = 64;
/// A sequence's longest delay.
pub const SEQUENCE_DEGREE: usize = 128;
/// Bits in a sync marker.
pub const MARKER_BITS: usize = 128;
/// The raw bits in a beat on a link's line side.
pub const LINE_WIDTH: usize = 256;
/// The words of a RAM that has contents at power-up, each of which a synthesis tool must work out.
pub const LOADED_WORDS: usize = 1 << 18;
/// The bytes of `--idle`.
pub const IDLE_BYTES: usize = 16;
/// Missing markers in a row that are bridged.
pub const FLYWHEEL: usize = 255;
/// Bits in one memory.
pub const RAM_BITS: usize = 1 << 24;
/// The words of a protected memory, the data bits of each, and the clocks that its array may take.
pub const WORDS: usize = 1 << 20;
pub const DATA_BITS: usize = 1024;
pub const READ_LATENCY: usize = 16;
/// The estimated LUTs of one module.
pub const LUTS: usize = 200_000;
/// Bits in one vector file.
pub const VECTOR_BITS: usize = 1 << 27;
/// Levels of brackets in a polynomial.
pub const NESTING: usize = 32;
/// The length for which x^n + 1 is factored.
pub const FACTOR_LENGTH: usize = 65535;
/// Bytes that a pasted text may stand for.
pub const PASTED_BYTES: usize = 1 << 26;
/// Sectors in a flash page, and bytes in each part of a frame that no check covers.
pub const SECTORS: usize = 256;
pub const FILLER: usize = 1 << 16;
/// Rows in a printed table.
pub const TABLE_ROWS: usize = 1 << 16;

/// Passes `value` on if it lies in `range`.
pub fn within(flag: &str, value: usize, range: RangeInclusive<usize>) -> Result<usize> {
    let (low, high) = (range.start(), range.end());
    let cause = || refusal(format!("{flag} {value} is out of range"));
    // Small values stand for the range, as they are the quickest to try.
    let samples = (*low..low + 4).chain([8, 16, 32, 64, 128]).filter(|at| range.contains(at));
    let samples = samples.filter(|_| flag.starts_with("--")).map(|at| format!("{flag} {at}"));
    ensure!(range.contains(&value), cause().offer(format!("give {low} to {high}"), samples));
    Ok(value)
}
