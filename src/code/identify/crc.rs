//! Guesses CRCs.
//!
//! With L data bits, and the register's final content in place of the check bytes, a sample is
//! init x^L + xorout modulo g(x).

use itertools::{Itertools, iproduct};

use super::guess::{Breadth, Guess, Scope, common_divisor};
use crate::algebra::factor::factor;
use crate::algebra::{Matrix, Poly, Symbol, pack};
use crate::code::layout::Seal;
use crate::code::{Crc, limits};

/// The lengths that most CRCs have, the commonest first.
pub const USUAL_BYTES: [usize; 5] = [2, 4, 1, 3, 8];
/// The work that the common divisors for the plain layout may take, and those for any other.
const FULL_WORK: usize = 600_000_000;
const USUAL_WORK: usize = 20_000_000;
/// The width, the reflections and the byte order.
const SHAPE_COST: usize = 8;
/// Each width, in either order of the data's bits, the check's bits and its bytes.
const SHAPES: usize = 8 * limits::CRC_WIDTH;
/// The most generators that are tried when the samples leave a choice.
const CHOICES: usize = 32;

#[derive(Clone, Copy)]
struct Shape {
    width: usize,
    refin: bool,
    refout: bool,
    swapped: bool,
}

/// A sample as a polynomial, and the bits of its data.
type Word = (Poly, usize);

/// The number that a check's bytes spell.
pub fn check_value(check: &[u8], is_low_first: bool) -> u128 {
    let number = |sum: u128, &byte: &u8| sum << 8 | u128::from(byte);
    if is_low_first { check.iter().rev().fold(0, number) } else { check.iter().fold(0, number) }
}

impl Shape {
    /// The register's final content for a sample, if its check can be one of this width.
    fn register(self, sample: &[u8]) -> Option<Poly> {
        let length =
            sample.len().checked_sub(self.width.div_ceil(8)).filter(|&length| length > 0)?;
        let value = check_value(&sample[length..], self.refout != self.swapped);
        let register = if self.refout { value.reverse_bits() >> (128 - self.width) } else { value };
        (value.checked_shr(self.width as u32).unwrap_or(0) == 0).then(|| register.into())
    }

    /// The samples are sorted by length.
    fn words(self, samples: &[Vec<u8>]) -> impl Iterator<Item = Word> + Clone {
        samples.iter().filter_map(move |sample| {
            let (register, data) =
                (self.register(sample)?, &sample[..sample.len() - self.width.div_ceil(8)]);
            let bytes =
                data.iter().map(|&byte| if self.refin { byte.reverse_bits() } else { byte });
            Some(((&Poly::from_bytes(bytes) << self.width) ^ &register, 8 * data.len()))
        })
    }

    /// Whether a sample's bits are just those of a codeword. All such shapes share one divisor.
    fn is_natural(self) -> bool {
        self.width.is_multiple_of(8) && self.refin == self.refout && !self.swapped
    }

    fn oddity(self) -> usize {
        usize::from(self.swapped) + 2 * usize::from(self.refin != self.refout)
    }

    /// `spare` is how much longer than the generator its multiple may be.
    fn guesses(
        self,
        multiple: &Poly,
        spare: usize,
        words: impl Iterator<Item = Word>,
    ) -> Vec<Guess> {
        if multiple.is_zero() || !(self.width..=self.width + spare).contains(&multiple.degree()) {
            return Vec::new();
        }
        let words = words.collect_vec();
        divisors(multiple, self.width).iter().flat_map(|g| self.constants(g, &words)).collect()
    }

    /// The values of init that may fit, each with the xorout that follows from it.
    fn constants(self, g: &Poly, words: &[Word]) -> Vec<Guess> {
        let (usual, (first, length)) = ([Poly::zero(), Poly::ones(self.width)], &words[0]);
        let from_xorout = usual.iter().map(|xorout| {
            let mut init = &(first.clone() ^ xorout) % g;
            (0..*length).for_each(|_| init.step_back(g));
            init
        });
        let inits = usual.iter().cloned().chain(from_xorout).chain(solved_init(g, words));
        let guess = |init: Poly| {
            let rest = &((&init << *length) ^ first) % g;
            let xorout = if self.refout { rest.reversed(self.width) } else { rest };
            let crc = Crc::new(self.width, g, &init, self.refin, self.refout, &xorout).ok()?;
            let price = |value: &Poly| {
                usual.iter().position(|known| known == value).map_or(self.width, |at| at + 1)
            };
            let cost = SHAPE_COST + self.width + price(&init) + price(&xorout) + self.oddity();
            let constants = [&init, &xorout].iter().filter(|own| !usual.contains(own)).count();
            Some(Guess { swapped: self.swapped, constants, ..Guess::new(Seal::Crc(crc), cost) })
        };
        inits.unique().filter_map(guess).collect()
    }
}

/// Multiples of the generator: the sum of two words of one length, and for three lengths the
/// combination in which init cancels. The words are sorted by length.
fn codewords(words: impl Iterator<Item = Word> + Clone) -> impl Iterator<Item = Poly> {
    let sum = |a: &Word, b: &Word| a.0.clone() ^ &b.0;
    let times = |poly: Poly, a: &Word, b: &Word| (&poly << (b.1 - a.1)) ^ &poly;
    let pairs = words.clone().tuple_windows().filter(|(a, b): &(Word, Word)| a.1 == b.1);
    let triples = words.dedup_by(|a, b| a.1 == b.1).tuple_windows();
    let crossed = move |(a, b, c)| times(sum(&a, &b), &a, &c) ^ &times(sum(&a, &c), &a, &b);
    pairs.map(move |(a, b)| sum(&a, &b)).chain(triples.map(crossed))
}

/// Some divisors of this degree.
fn divisors(multiple: &Poly, degree: usize) -> Vec<Poly> {
    let mut products = vec![Poly::one()];
    for (factor, times) in factor(multiple).irreducible {
        for _ in 0..times.min(degree) {
            let longer =
                products.iter().map(|product| product * &factor).filter(|p| p.degree() <= degree);
            products =
                longer.chain(products.iter().cloned()).unique().take(CHOICES * CHOICES).collect();
        }
    }
    products.into_iter().filter(|product| product.degree() == degree).take(CHOICES).collect()
}

/// A solution of init (x^a + x^b) = A + B for all words A and B of a and b data bits.
fn solved_init(g: &Poly, words: &[Word]) -> Option<Poly> {
    let (width, first) = (g.degree(), &words[0]);
    let equations = words.iter().dedup_by(|a, b| a.1 == b.1).skip(1).flat_map(|word| {
        let factor = g.residue(word.1) ^ &g.residue(first.1);
        let columns = (0..width).map(|bit| &(&factor << bit) % g);
        Matrix::from_columns(width, columns.chain([&(word.0.clone() ^ &first.0) % g])).rows
    });
    Matrix { inputs: width + 1, rows: equations.collect() }.solve()
}

/// About the nanoseconds that one common divisor takes, for samples of this many bytes.
pub fn work(bytes: usize) -> usize {
    2000 + 8 * bytes * (8 + bytes / 32)
}

/// The common divisors that there is time for.
pub fn divisors_for(bytes: usize, breadth: Breadth) -> usize {
    match breadth {
        Breadth::Full => (FULL_WORK / work(bytes)).clamp(4, SHAPES),
        _ => (USUAL_WORK / work(bytes)).clamp(4, 12),
    }
}

/// The samples are sorted by length.
pub fn guesses(samples: &[Vec<u8>], scope: Scope) -> Vec<Guess> {
    let (both, is_full) = ([false, true], scope.breadth == Breadth::Full);
    // A longer multiple has so many divisors that none of them means anything.
    let (least, spare) = if is_full { (2, 64) } else { (3, 16) };
    if samples.len() < least {
        return Vec::new();
    }
    let others = (1..=limits::CRC_WIDTH / 8).filter(|bytes| !USUAL_BYTES.contains(bytes));
    let lengths =
        USUAL_BYTES.into_iter().chain(others.filter(|_| is_full || scope.check_bytes.is_some()));
    let lengths = lengths.filter(|&bytes| scope.check_bytes.is_none_or(|own| own == bytes));
    let widths = iproduct!(lengths, 0..8).map(|(bytes, unused)| 8 * bytes - unused);
    let shapes = iproduct!(widths, both, both, both)
        .map(|(width, refin, refout, swapped)| Shape { width, refin, refout, swapped })
        .filter(|shape| {
            (is_full || shape.refin == shape.refout) && (shape.width > 8 || !shape.swapped)
        })
        .filter(|shape| shape.width >= scope.least_bits.min(8))
        .filter(|shape| samples.iter().all(|sample| shape.register(sample).is_some()))
        .sorted_by_key(|shape| shape.oddity());
    let (mut left, mut shared) = (divisors_for(samples[0].len(), scope.breadth), [None, None]);
    let mut found = Vec::new();
    for shape in shapes {
        let (words, mut own) = (shape.words(samples), None);
        let slot =
            if shape.is_natural() { &mut shared[usize::from(shape.refin)] } else { &mut own };
        if slot.is_none() && left > 0 {
            let least = if shape.is_natural() { 8 } else { shape.width };
            (left, *slot) = (left - 1, Some(common_divisor(codewords(words.clone()), least)));
        }
        found
            .extend(slot.iter().flat_map(|multiple| shape.guesses(multiple, spare, words.clone())));
    }
    found
}

/// For words of bits, in the order that they are summed.
pub fn on_bits(samples: &[Vec<Symbol>]) -> Vec<Guess> {
    let words = samples
        .iter()
        .map(|word| (pack(word, 1), word.len()))
        .sorted_by_key(|word| word.1)
        .collect_vec();
    let multiple = common_divisor(codewords(words.iter().cloned()), 1);
    let widths = 1..=multiple.degree().min(limits::CRC_WIDTH).min(words[0].1.saturating_sub(1));
    let guesses = widths.flat_map(|width| {
        let shape = Shape { width, refin: false, refout: false, swapped: false };
        shape.guesses(&multiple, 8, words.iter().map(|(word, bits)| (word.clone(), bits - width)))
    });
    guesses.collect()
}

/// The CRC with each usual init and xorout, and the cost of each.
pub fn usual_variants(crc: &Crc) -> impl Iterator<Item = (Crc, usize)> {
    iproduct!(0..2, 0..2).filter_map(|(init, xorout)| {
        let [start, end] = [init, xorout].map(|ones| Poly::ones(ones * crc.width));
        let usual =
            Crc::new(crc.width, &crc.generator(), &start, crc.refin, crc.refout, &end).ok()?;
        Some((usual, SHAPE_COST + crc.width + init + xorout + 2))
    })
}
