//! Scramblers that take many bits at a time.
//!
//! Each bit of an additive sequence is the sum of the bits at some delays before it. Squaring its polynomial
//! doubles every delay, so the same holds for whole bytes, and for 2, 4 or 8 bytes at once, and so on.

use super::bits::turned;
use super::word::add;
use crate::algebra::Symbol;
use crate::code::sequence::Sequence;

/// The most bytes that stand for one bit of the recurrence.
const WIDEST: usize = 512;

/// The bytes of an additive sequence, each with its first bit on top.
struct Noise {
    /// In rising order.
    delays: Vec<usize>,
    /// The latest bytes, before any inversion, and how many of them have been used.
    history: Vec<u8>,
    used: usize,
    inversion: u8,
    /// The bytes that are still to pass unscrambled.
    skip: usize,
    /// The bits that a symbol has left of the latest byte, with the last lowest.
    spare: u32,
    spare_bits: usize,
}

impl Noise {
    fn new(sequence: &Sequence) -> Self {
        let first = Sequence { inverted: false, skip: 0, ..sequence.clone() };
        Self {
            delays: sequence.delays().collect(),
            history: first.mask(sequence.degree(), 8).into_iter().map(|byte| byte as u8).collect(),
            used: 0,
            inversion: if sequence.inverted { 0xff } else { 0 },
            skip: sequence.skip,
            spare: 0,
            spare_bits: 0,
        }
    }

    /// Adds some bytes to the history, all of which has been used.
    fn grow(&mut self) {
        let (shortest, degree) = (self.delays[0], self.delays[self.delays.len() - 1]);
        if self.history.len() >= 4 * degree * WIDEST {
            self.history.drain(..self.history.len() - degree * WIDEST);
        }
        self.used = self.history.len();
        let width = WIDEST.min(1 << (self.used / degree).ilog2());
        self.history.extend_from_within(self.used - shortest * width..);
        let (old, new) = self.history.split_at_mut(self.used);
        self.delays[1..].iter().for_each(|delay| add(new, &old[old.len() - delay * width..]));
    }

    fn add_to(&mut self, bytes: &mut [u8], lsb_first: bool) {
        let skipped = self.skip.min(bytes.len());
        let mut rest = &mut bytes[skipped..];
        self.skip -= skipped;
        while !rest.is_empty() {
            if self.used == self.history.len() {
                self.grow();
            }
            let (noise, inversion) = (&self.history[self.used..], self.inversion);
            let (part, later) = rest.split_at_mut(noise.len().min(rest.len()));
            let noise = &noise[..part.len()];
            (0..part.len()).for_each(|at| part[at] ^= turned(noise[at], lsb_first) ^ inversion);
            (self.used, rest) = (self.used + part.len(), later);
        }
    }

    fn add_to_symbols(&mut self, symbols: &mut [Symbol], m: usize) {
        let mut bytes = vec![0; (symbols.len() * m).saturating_sub(self.spare_bits).div_ceil(8)];
        self.add_to(&mut bytes, false);
        if m == 8 && self.spare_bits == 0 {
            let bytes = &bytes[..symbols.len()];
            return (0..symbols.len()).for_each(|at| symbols[at] ^= Symbol::from(bytes[at]));
        }
        let (mut spare, mut count, mut next) = (self.spare, self.spare_bits, 0);
        for symbol in symbols {
            while count < m {
                (spare, count, next) = (spare << 8 | u32::from(bytes[next]), count + 8, next + 1);
            }
            count -= m;
            *symbol ^= (spare >> count & ((1 << m) - 1)) as Symbol;
        }
        (self.spare, self.spare_bits) = (spare, count);
    }
}

/// A self-synchronizing scrambler, which adds earlier bits of the line to each bit.
struct Feedback {
    /// In rising order.
    delays: Vec<usize>,
    /// The line's latest bits, the newest lowest.
    past: u128,
}

impl Feedback {
    /// Takes a symbol of `m` bits, in parts that are no longer than the shortest delay.
    #[inline]
    fn apply(&mut self, mut symbol: Symbol, m: usize, inverse: bool) -> Symbol {
        let mut left = m;
        while left > 0 {
            let count = left.min(self.delays[0]);
            let delayed = |sum, delay: &usize| sum ^ (self.past >> (delay - count)) as Symbol;
            let (mask, before) = (Symbol::MAX >> (16 - count), symbol);
            left -= count;
            symbol ^= (self.delays.iter().fold(0, delayed) & mask) << left;
            let line = if inverse { before } else { symbol };
            self.past = self.past << count | u128::from(line >> left & mask);
        }
        symbol
    }
}

enum Source {
    Additive(Noise),
    SelfSynchronizing(Feedback),
}

pub struct Scrambler(Source);

impl Scrambler {
    /// The scrambler at the start of a frame.
    pub fn new(sequence: &Sequence) -> Self {
        Self(match sequence.is_additive() {
            true => Source::Additive(Noise::new(sequence)),
            false => Source::SelfSynchronizing(Feedback {
                delays: sequence.delays().collect(),
                past: sequence.history.to_u128(),
            }),
        })
    }

    /// As [`crate::code::sequence::Register::apply`].
    pub fn apply(&mut self, symbols: &mut [Symbol], m: usize, inverse: bool) {
        match &mut self.0 {
            Source::Additive(noise) => noise.add_to_symbols(symbols, m),
            Source::SelfSynchronizing(own) => {
                symbols.iter_mut().for_each(|symbol| *symbol = own.apply(*symbol, m, inverse))
            }
        }
    }

    /// The same for bytes. Any symbols before them must have been whole bytes too.
    pub fn apply_to_bytes(&mut self, bytes: &mut [u8], lsb_first: bool, inverse: bool) {
        match &mut self.0 {
            Source::Additive(noise) => noise.add_to(bytes, lsb_first),
            Source::SelfSynchronizing(own) => {
                for byte in bytes {
                    let symbol = own.apply(turned(*byte, lsb_first).into(), 8, inverse);
                    *byte = turned(symbol as u8, lsb_first);
                }
            }
        }
    }
}
