//! A quick test for Reed-Solomon codes on bytes, at every depth and in every order.
//!
//! A codeword, read as a polynomial, is zero at each root of its code. Nearly all codes have one of a
//! few sets of roots, so one pass over one codeword for each set rules a layout out. Only the layouts
//! that pass get the full search, which lets far more of them be tried.

use std::sync::LazyLock;

use itertools::{Itertools, iproduct};

use super::layouts::{DEEPEST, LONGEST_HEADER, Trial};
use super::reed_solomon::{Alphabet, CCSDS_FIELD, alphabets};
use crate::algebra::Symbol;
use crate::code::bytes::Packing;
use crate::code::layout::{CheckAt, Fitting, Layout};

/// The bytes of a full-length codeword.
const FULL: usize = 255;
/// A longer frame is not one block, whatever its header and trailer.
pub const LONGEST: usize = DEEPEST * FULL + 2 * LONGEST_HEADER;
/// The most check bytes that a codeword may have, if they do not come last.
const MOST_CHECKS: usize = 63;
/// The probes that take each byte together, so that none waits for its own table.
const LANES: usize = 4;
/// Four consecutive roots, as powers of a. A code passes if it has the middle two and one more.
const USUAL_ROOTS: [i64; 4] = [0, 1, 2, 3];
const CCSDS_ROOTS: [[i64; 4]; 2] = [[120, 121, 122, 123], [11 * 125, 11 * 126, 11 * 127, 11 * 128]];

/// One root of one field, for bytes as they are sent.
struct Root {
    /// Each byte times the root.
    times: [u8; 256],
    value: Symbol,
    /// The field's element for each byte, and the byte for each element.
    elements: [Symbol; 256],
    bytes: [u8; 256],
    alphabet: &'static Alphabet,
}

impl Root {
    fn new(alphabet: &'static Alphabet, lsb_first: bool, power: i64) -> Self {
        let symbols = Packing { m: 8, lsb_first }.unpack(&(0..=255).collect_vec());
        let plain = alphabet.plain(&symbols.expect("any byte is a symbol")).collect_vec();
        let (elements, value) =
            (std::array::from_fn(|byte| plain[byte]), alphabet.field.pow(2, power));
        let mut bytes = [0; 256];
        (0..=255).for_each(|byte| bytes[usize::from(plain[usize::from(byte)])] = byte);
        let times = elements.map(|element| bytes[usize::from(alphabet.field.mul(element, value))]);
        Self { times, value, elements, bytes, alphabet }
    }

    fn step(&self, sum: u8, byte: u8) -> u8 {
        self.times[usize::from(sum)] ^ byte
    }

    /// Bit c of the result is set if the word has this root once its first c bytes are moved to its
    /// end. `sum` is the word's value at the root.
    fn rotations(&self, word: &[u8], sum: u8) -> u64 {
        let field = &self.alphabet.field;
        let wrap = field.pow(self.value, word.len() as i64) ^ 1;
        if wrap == 0 {
            return if sum == 0 { u64::MAX } else { 0 };
        }
        // With r the root and P the value of the first c bytes, the moved word has the value
        // sum r^c + P (r^n + 1). That is zero if P plus `start` times r^c is.
        let start = field.mul(self.elements[usize::from(sum)], field.inv(wrap));
        let mut rest = self.bytes[usize::from(start)];
        let mut found = 0;
        for (moved, &byte) in word.iter().take(MOST_CHECKS + 1).enumerate() {
            found |= u64::from(rest == 0) << moved;
            rest = self.step(rest, byte);
        }
        found
    }

    fn rotations_of(&self, word: &[u8]) -> u64 {
        self.rotations(word, word.iter().fold(0, |sum, &byte| self.step(sum, byte)))
    }
}

/// Four consecutive roots.
type Probe = [Root; 4];

/// The probes for bytes with the top bit first, and with the low bit first.
static PROBES: LazyLock<[Vec<Probe>; 2]> = LazyLock::new(|| {
    [false, true].map(|lsb_first| {
        let probes = alphabets(8).iter().flat_map(|alphabet| {
            let is_ccsds = alphabet.field.poly.to_u128() == CCSDS_FIELD;
            let sets = CCSDS_ROOTS.into_iter().filter(move |_| is_ccsds).chain([USUAL_ROOTS]);
            sets.map(move |powers| powers.map(|power| Root::new(alphabet, lsb_first, power)))
        });
        probes.collect()
    })
});

/// The least number of bytes that must be moved from the word's start to its end to make it a
/// codeword, for each probe that it can pass.
fn leading_checks(word: &[u8], lsb_first: bool) -> Vec<usize> {
    let mut found = Vec::new();
    for group in PROBES[usize::from(lsb_first)].chunks(LANES) {
        let roots: [&Root; LANES] = std::array::from_fn(|lane| &group[lane % group.len()][1]);
        let mut sums = [0; LANES];
        for &byte in word {
            sums.iter_mut().zip(roots).for_each(|(sum, root)| *sum = root.step(*sum, byte));
        }
        for ([below, first, second, above], sum) in group.iter().zip(sums) {
            let mut moves = first.rotations(word, sum);
            if moves != 0 {
                moves &= second.rotations_of(word);
            }
            if moves != 0 {
                moves &= below.rotations_of(word) | above.rotations_of(word);
            }
            found.extend((moves != 0).then(|| moves.trailing_zeros() as usize));
        }
    }
    found
}

/// The depths at which this many bytes can be one block.
fn depths(bytes: usize) -> impl Iterator<Item = usize> + Clone {
    bytes.div_ceil(FULL).max(1)..=DEEPEST.min(bytes / 4)
}

/// About the nanoseconds that [`passing`] takes for a frame of this many bytes.
pub fn work(bytes: usize) -> usize {
    let words: usize = depths(bytes).map(|depth| 8000 + 60 * bytes / depth).sum();
    words + 30 * bytes
}

/// The depths and orders under which a frame in this wrapping may be a Reed-Solomon block. Each comes
/// with its check's bytes, if the layout depends on those.
pub fn passing(wrapping: &Trial, frame: &[u8]) -> Vec<(Trial, Option<usize>)> {
    let ends = wrapping.layout.header.len() + wrapping.layout.trailer.len();
    let depths = depths(frame.len().saturating_sub(ends));
    let fitting =
        Fitting { check_bytes: 0, packing: Packing { m: 8, lsb_first: wrapping.lsb_first } };
    let sectors = depths.clone().next().and_then(|_| wrapping.layout.split(frame, fitting));
    let Some(body) = sectors.as_ref().map(|sectors| &sectors[0].data) else { return Vec::new() };
    let mut found = Vec::new();
    for (depth, lowest_first) in iproduct!(depths, [false, true]) {
        let word = |first| body[first..].iter().copied().step_by(depth).collect_vec();
        // A run of one byte is a word of many codes.
        let Some(mut word) = (0..depth).map(word).find(|word| !word.iter().all_equal()) else {
            continue;
        };
        // A whole word backwards has its lowest power first, and its check first as well.
        if lowest_first {
            word.reverse();
        }
        for checks in leading_checks(&word, wrapping.lsb_first).into_iter().unique() {
            let check_at = ((checks > 0) != lowest_first).then_some(CheckAt::After(0));
            let layout = Layout { check_at, lowest_first, ..wrapping.layout.clone() };
            let trial = Trial { layout, depth, ..*wrapping };
            found.push((trial, (checks > 0).then_some(checks * depth)));
        }
    }
    found
}
