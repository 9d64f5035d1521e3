//! Chien's search for the roots of an error locator, at 128 places in each step.
//!
//! From one place of a word to the next, a term of the locator is multiplied by a constant. So its
//! values are a stretch of a fixed cycle, and only their start depends on the term's coefficient. The
//! search adds such stretches. It keeps only the low byte of each value, so in a larger field it works
//! out the whole sum wherever that byte is zero.

use std::sync::OnceLock;

use num_integer::Integer;
use wide::u8x16;

use crate::algebra::{Field, Symbol};

/// The places in one step, and the vectors that hold them.
const STEP: usize = 128;
const VECTORS: usize = STEP / 16;

/// The values of one term. Multiplying by its constant splits the field into cycles of equal length.
struct Term {
    /// The logarithm of the constant.
    stride: u32,
    cycles: u32,
    period: u32,
    /// The steps in a cycle that add `cycles` to the logarithm.
    inverse: u32,
    /// The low bytes of each cycle, which goes on for a step more.
    bytes: Vec<u8>,
}

impl Term {
    fn new(field: &Field, stride: usize) -> Self {
        let order = field.order();
        let cycles = stride.gcd(&order);
        let period = order / cycles;
        let inverse = ((stride / cycles) as i64).extended_gcd(&(period as i64)).x;
        let mut bytes = Vec::with_capacity(cycles * (period + STEP));
        for mut log in 0..cycles {
            for _ in 0..period + STEP {
                bytes.push(field.exp(log) as u8);
                log = if log + stride >= order { log + stride - order } else { log + stride };
            }
        }
        let inverse = inverse.rem_euclid(period as i64) as u32;
        Self { stride: stride as u32, cycles: cycles as u32, period: period as u32, inverse, bytes }
    }
}

/// A term of one locator, on its way along the word.
struct Walk<'a> {
    cycle: &'a [u8],
    at: usize,
    advance: usize,
    log: u32,
    stride: u32,
}

/// Takes one step. Returns a bit for each place at which the low byte of the terms' sum is 1.
#[inline]
fn ones(walks: &mut [Walk]) -> [u64; 2] {
    let mut sums = [u8x16::splat(0); VECTORS];
    for walk in walks {
        let values = walk.cycle[walk.at..][..STEP].as_chunks::<16>().0;
        (0..VECTORS).for_each(|at| sums[at] ^= u8x16::new(values[at]));
        let (next, period) = (walk.at + walk.advance, walk.cycle.len() - STEP);
        walk.at = if next >= period { next - period } else { next };
    }
    let bits = |at: usize| (sums[at].cmp_eq(u8x16::splat(1)).move_mask() as u64) << (at % 4 * 16);
    [bits(0) | bits(1) | bits(2) | bits(3), bits(4) | bits(5) | bits(6) | bits(7)]
}

pub struct Chien {
    field: Field,
    /// The logarithm of the element whose powers tell the places apart.
    base: usize,
    /// The terms from x on. A large code seldom needs them all.
    terms: Vec<OnceLock<Term>>,
}

impl Chien {
    /// For locators up to this degree.
    pub fn new(field: &Field, base: usize, degree: usize) -> Self {
        Self { field: field.clone(), base, terms: (0..degree).map(|_| OnceLock::new()).collect() }
    }

    #[inline]
    fn walk(&self, power: usize, coefficient: Symbol) -> Walk<'_> {
        let (field, order) = (&self.field, self.field.order());
        let build = || Term::new(field, (order - power * self.base % order) % order);
        let term = self.terms[power - 1].get_or_init(build);
        let (log, length) = (field.log(coefficient) as u32, term.period as usize + STEP);
        Walk {
            cycle: &term.bytes[(log % term.cycles) as usize * length..][..length],
            at: (log / term.cycles * term.inverse % term.period) as usize,
            advance: (STEP as u32 % term.period) as usize,
            log,
            stride: term.stride,
        }
    }

    /// The powers of x, below `length`, at which a locator has its errors; `None` unless there are as
    /// many as its degree. Its coefficients come lowest first, and the first is 1.
    pub fn places(&self, locator: &[Symbol], length: usize) -> Option<Vec<usize>> {
        let (field, degree) = (&self.field, locator.len() - 1);
        let mut walks = Vec::with_capacity(degree);
        for (power, &coefficient) in locator.iter().enumerate().skip(1) {
            if coefficient != 0 {
                walks.push(self.walk(power, coefficient));
            }
        }
        // A branch on a chance event costs more than a store, so each result is stored, and is kept by
        // moving on.
        let (mut hits, mut count) = (vec![(0, 0); length.div_ceil(STEP) * 2 + 1], 0);
        for start in (0..length).step_by(STEP) {
            let [low, high] = ones(&mut walks);
            hits[count] = (start, low);
            count += usize::from(low != 0);
            hits[count] = (start + STEP / 2, high);
            count += usize::from(high != 0);
        }
        let (mut places, mut found) = (vec![0; degree + 1], 0);
        for &(start, mut bits) in &hits[..count] {
            while bits != 0 {
                let place = start + bits.trailing_zeros() as usize;
                let is_root =
                    place < length && (field.m <= 8 || self.is_root(&walks, place as u32));
                places[found] = place;
                (found, bits) = (found + usize::from(is_root), bits & (bits - 1));
            }
        }
        places.truncate(found);
        (found == degree).then_some(places)
    }

    #[inline]
    fn is_root(&self, walks: &[Walk], place: u32) -> bool {
        let field = &self.field;
        let value = |walk: &Walk| field.exp(field.folded(walk.log + walk.stride * place));
        walks.iter().fold(0, |sum, walk| sum ^ value(walk)) == 1
    }
}
