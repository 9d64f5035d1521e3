//! The remainder of a message by a generator, eight bytes at a time.
//!
//! One loop serves CRCs, binary codes and Reed-Solomon codes. The register holds the remainder as the
//! bytes that would be sent, with the first of them lowest. Each byte that leaves the register is added
//! to a byte of the message, and the sum selects a row of a table to add to the register. All of that
//! is linear over GF(2), so the order of the bits and a dual basis are only other rows.

use std::array::from_fn;
use std::sync::{Arc, OnceLock};

use super::recent::Recent;
use crate::algebra::Poly;

/// The bytes in a word of the register, and in one step.
const STEP: usize = 8;
/// The registers that take turns on a long message, if each is one word.
const TURNS: usize = 4;
/// A message from this many bytes on counts as long.
const LONG: usize = 256;

pub struct Divider {
    /// The words in the register.
    words: usize,
    /// For each byte of a step and each value of that byte: the words to add to the register.
    rows: Vec<u64>,
    /// The same rows after the steps of the other registers, for those that take turns.
    far_rows: OnceLock<Box<[[u64; 256]; STEP]>>,
}

/// The bits of a remainder of `count` bits as the bytes that are sent, with zeros after them.
pub fn sent_bytes(remainder: &Poly, count: usize, lsb_first: bool) -> Vec<u8> {
    let mut bytes = vec![0; count.div_ceil(8)];
    for at in remainder.powers().map(|power| count - 1 - power) {
        bytes[at / 8] |= if lsb_first { 1 << (at % 8) } else { 0x80 >> (at % 8) };
    }
    bytes
}

impl Divider {
    /// `remainders` has the remainder for each bit of a message's last symbol, lowest first. A symbol
    /// takes one byte or two, so there are 8 or 16 of them.
    pub fn new(remainders: Vec<Vec<u8>>) -> Arc<Self> {
        thread_local!(static RECENT: Recent<Vec<Vec<u8>>, Divider> = const { Recent::new() });
        RECENT.with(|recent| recent.get(remainders, |remainders| Self::build(remainders)))
    }

    /// The divider for a binary generator, with eight bits of the message in each byte.
    pub fn binary(g: &Poly, lsb_first: bool) -> Arc<Self> {
        let r = g.degree();
        let mut power = Poly::monomial(r - 1);
        let next = |_| {
            power.step(g);
            sent_bytes(&power, r, lsb_first)
        };
        let mut remainders: Vec<_> = (0..8).map(next).collect();
        if lsb_first {
            remainders.reverse();
        }
        Self::new(remainders)
    }

    fn build(remainders: &[Vec<u8>]) -> Self {
        let (unit, words) = (remainders.len() / 8, remainders[0].len().div_ceil(STEP));
        let mut divider =
            Self { words, rows: vec![0; STEP * 256 * words], far_rows: OnceLock::new() };
        // A bit that comes a symbol earlier leaves what a later one does, and then a symbol of zeros.
        for place in (0..STEP).rev() {
            for bit in 0..8 {
                let mut row = vec![0; words];
                if let Some(last) = (place + unit).checked_sub(STEP) {
                    let mut bytes = remainders[8 * last + bit].clone();
                    bytes.resize(STEP * words, 0);
                    load(&mut row, &bytes);
                } else {
                    row.copy_from_slice(divider.row(place + unit, 1 << bit));
                    divider.short_step(&mut row, &[0; 2][..unit]);
                }
                let table = &mut divider.rows[place * 256 * words..];
                for at in 0..words << bit {
                    table[(words << bit) + at] = table[at] ^ row[at % words];
                }
            }
        }
        divider
    }

    /// The bytes in the register, which are zeros after the remainder.
    pub fn bytes(&self) -> usize {
        STEP * self.words
    }

    #[inline]
    fn row(&self, place: usize, value: u8) -> &[u64] {
        &self.rows[(place * 256 + usize::from(value)) * self.words..][..self.words]
    }

    /// Takes 1 to 7 bytes.
    #[inline(always)]
    fn short_step(&self, register: &mut [u64], bytes: &[u8]) {
        let (leaving, bits, words) = (register[0], 8 * bytes.len(), register.len());
        for at in 0..words {
            let above = if at + 1 < words { register[at + 1] << (64 - bits) } else { 0 };
            register[at] = register[at] >> bits | above;
        }
        for (at, &byte) in bytes.iter().enumerate() {
            let row = self.row(STEP - bytes.len() + at, byte ^ (leaving >> (8 * at)) as u8);
            (0..words).for_each(|word| register[word] ^= row[word]);
        }
    }

    #[inline(always)]
    fn divide(&self, register: &mut [u64], bytes: &[u8]) {
        let (words, (steps, rest)) = (register.len(), bytes.as_chunks::<STEP>());
        let rows = &self.rows[..STEP * 256 * words];
        for step in steps {
            let sum = register[0] ^ u64::from_le_bytes(*step);
            let row = |place: usize| {
                let value = usize::from((sum >> (8 * place)) as u8);
                &rows[(place * 256 + value) * words..][..words]
            };
            let (a, b, c, d) = (row(0), row(1), row(2), row(3));
            let (e, f, g, h) = (row(4), row(5), row(6), row(7));
            for at in 0..words {
                let above = if at + 1 < words { register[at + 1] } else { 0 };
                register[at] =
                    above ^ a[at] ^ b[at] ^ c[at] ^ d[at] ^ e[at] ^ f[at] ^ g[at] ^ h[at];
            }
        }
        if !rest.is_empty() {
            self.short_step(register, rest);
        }
    }

    /// Takes a long message into a register of one word. Each step has to wait for the one before it,
    /// so several registers take the words in turn, and their sums are joined in the last round.
    fn divide_in_turns(&self, register: &mut [u64; 1], bytes: &[u8]) {
        let far_row = |place: usize, value: usize| {
            let mut row = [self.row(place, value as u8)[0]];
            self.divide(&mut row, &[0; (TURNS - 1) * STEP]);
            row[0]
        };
        let build = || Box::new(from_fn(|place| from_fn(|value| far_row(place, value))));
        let rows = &**self.far_rows.get_or_init(build);
        let step = |sum: u64, word: &[u8; STEP]| {
            let sum = sum ^ u64::from_le_bytes(*word);
            (0..STEP).fold(0, |all, at| all ^ rows[at][usize::from((sum >> (8 * at)) as u8)])
        };
        let rounds = bytes.as_chunks::<STEP>().0.as_chunks::<TURNS>().0;
        let (last, rounds) = rounds.split_last().expect("the message is long");
        let mut sums = [register[0], 0, 0, 0];
        for [a, b, c, d] in rounds {
            sums = [step(sums[0], a), step(sums[1], b), step(sums[2], c), step(sums[3], d)];
        }
        register[0] = 0;
        for (sum, word) in sums.into_iter().zip(last) {
            register[0] ^= sum;
            self.divide(register, word);
        }
        self.divide(register, &bytes[(rounds.len() + 1) * TURNS * STEP..]);
    }

    #[inline(always)]
    fn run_in(&self, words: &mut [u64], register: &mut [u8], bytes: &[u8]) {
        load(words, register);
        match <&mut [u64; 1]>::try_from(&mut *words) {
            Ok(word) if bytes.len() >= LONG => self.divide_in_turns(word, bytes),
            _ => self.divide(words, bytes),
        }
        let parts = register.as_chunks_mut::<STEP>().0;
        (0..words.len()).for_each(|at| parts[at] = words[at].to_le_bytes());
    }

    /// Takes more of a message, in whole symbols, into the first [`Self::bytes`] of `register`.
    pub fn run(&self, register: &mut [u8], bytes: &[u8]) {
        // With its size known to the compiler, a short register stays in the processor.
        match self.words {
            1 => self.run_in(&mut [0; 1], register, bytes),
            2 => self.run_in(&mut [0; 2], register, bytes),
            3 => self.run_in(&mut [0; 3], register, bytes),
            4 => self.run_in(&mut [0; 4], register, bytes),
            5 => self.run_in(&mut [0; 5], register, bytes),
            6 => self.run_in(&mut [0; 6], register, bytes),
            words => self.run_in(&mut vec![0; words], register, bytes),
        }
    }
}

#[inline(always)]
fn load(words: &mut [u64], bytes: &[u8]) {
    let parts = bytes.as_chunks::<STEP>().0;
    (0..words.len()).for_each(|at| words[at] = u64::from_le_bytes(parts[at]));
}
