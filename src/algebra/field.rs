//! The fields GF(2^m) for m = 1..16, in a polynomial basis.

use std::sync::Arc;

use super::factor::is_irreducible;
use super::{Matrix, Poly};

/// A field element: bit i is the coefficient of a^i, where a is a root of the field polynomial.
pub type Symbol = u16;

const DEFAULT_POLYS: [u32; 16] = [
    0x3, 0x7, 0xb, 0x13, 0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b,
    0x8003, 0x1002d,
];

#[derive(Clone, Debug)]
pub struct Field {
    pub m: usize,
    pub poly: Poly,
    /// Two rounds of the powers of the least element that generates the field, then zeros.
    exp: Arc<[Symbol]>,
    /// Zero's logarithm points past both rounds, so a product needs no test for zero.
    log: Arc<[u32]>,
}

impl Field {
    pub const MAX_M: usize = 16;

    /// The field of an irreducible polynomial of degree 1..16; `None` for any other.
    pub fn new(poly: &Poly) -> Option<Self> {
        let m = poly.degree();
        if m > Self::MAX_M || !poly.bit(0) || !is_irreducible(poly) {
            return None;
        }
        let (modulus, order) = (poly.to_u128() as u32, (1 << m) - 1);
        let times = |a: u32, b: u32| {
            (0..=b.ilog2()).rev().fold(0, |sum: u32, at| {
                (sum << 1) ^ ((sum >> (m - 1)) * modulus) ^ ((b >> at & 1) * a)
            })
        };
        let powers = |base: u32| -> Vec<Symbol> {
            let next = |&power: &u32| Some(times(power, base)).filter(|&next| next != 1);
            std::iter::successors(Some(1), next).map(|power| power as Symbol).collect()
        };
        let exp = (1..=order as u32).map(powers).find(|cycle| cycle.len() == order)?;
        let mut log = vec![2 * order as u32; order + 1];
        exp.iter().enumerate().for_each(|(at, &power)| log[usize::from(power)] = at as u32);
        let exp = [exp.repeat(2), vec![0; 2 * order + 1]].concat();
        Some(Self { m, poly: poly.clone(), exp: exp.into(), log: log.into() })
    }

    /// The default field of `m` bits, for m = 1..16. Its polynomial is primitive.
    pub fn standard(m: usize) -> Self {
        let poly = Poly::from(u128::from(DEFAULT_POLYS[m - 1]));
        Self::new(&poly).expect("the default polynomials are irreducible")
    }

    /// Whether it is the default field of its size.
    pub fn is_standard(&self) -> bool {
        self.poly.to_u128() == u128::from(DEFAULT_POLYS[self.m - 1])
    }

    /// The number of nonzero elements.
    #[inline]
    pub fn order(&self) -> usize {
        (1 << self.m) - 1
    }

    /// The least element whose powers reach every nonzero element.
    pub fn generator(&self) -> Symbol {
        self.exp[1]
    }

    /// Whether the powers of a reach every nonzero element.
    pub fn is_primitive(&self) -> bool {
        self.m == 1 || self.generator() == 2
    }

    /// The logarithm to the base [`Self::generator`]. That of zero is twice the order.
    #[inline]
    pub fn log(&self, a: Symbol) -> usize {
        self.log[usize::from(a)] as usize
    }

    /// The element that a logarithm stands for, or the sum of two.
    #[inline]
    pub fn exp(&self, log: usize) -> Symbol {
        self.exp[log]
    }

    /// The product of `a` and each element, by that element's logarithm.
    #[inline]
    pub fn multiples(&self, a: Symbol) -> &[Symbol] {
        &self.exp[self.log(a)..]
    }

    /// A logarithm below the square of the order, as one that [`Self::exp`] takes.
    #[inline]
    pub fn folded(&self, log: u32) -> usize {
        (log as usize & self.order()) + (log >> self.m) as usize
    }

    #[inline]
    pub fn mul(&self, a: Symbol, b: Symbol) -> Symbol {
        self.exp[self.log(a) + self.log(b)]
    }

    /// `a` to any power; zero stays zero.
    pub fn pow(&self, a: Symbol, power: i64) -> Symbol {
        let order = self.order() as i64;
        if a == 0 {
            0
        } else {
            self.exp[(self.log(a) as i64 * power.rem_euclid(order) % order) as usize]
        }
    }

    /// The inverse; zero gives zero.
    pub fn inv(&self, a: Symbol) -> Symbol {
        self.pow(a, -1)
    }

    /// An element as a power of a, or in hex if a does not generate the field.
    pub fn spell(&self, a: Symbol) -> String {
        match a {
            0 | 1 => a.to_string(),
            2 => "a".into(),
            _ if self.is_primitive() => format!("a^{}", self.log(a)),
            _ => format!("{a:#x}"),
        }
    }

    /// The sum of an element's conjugates, which is 0 or 1.
    pub fn trace(&self, a: Symbol) -> Symbol {
        (0..self.m).fold(0, |sum, at| sum ^ self.pow(a, 1 << at))
    }

    /// The value at `x` of a polynomial whose coefficients come highest first.
    pub fn evaluate(&self, coefficients: impl IntoIterator<Item = Symbol>, x: Symbol) -> Symbol {
        coefficients.into_iter().fold(0, |sum, c| self.mul(sum, x) ^ c)
    }

    /// The values at many points; faster than one at a time, as no step waits for the last.
    pub fn evaluate_all(&self, coefficients: &[Symbol], points: &[Symbol]) -> Vec<Symbol> {
        let mut sums = vec![0; points.len()];
        for &c in coefficients {
            sums.iter_mut().zip(points).for_each(|(sum, &x)| *sum = self.mul(*sum, x) ^ c);
        }
        sums
    }

    /// The values at the first `count` powers of a nonzero `x`, from 1 on.
    pub fn evaluate_powers(&self, coefficients: &[Symbol], x: Symbol, count: usize) -> Vec<Symbol> {
        let (mut sums, order) = (vec![0; count], self.order());
        for (power, &c) in coefficients.iter().rev().enumerate().filter(|(_, c)| **c != 0) {
            let (mut log, step) = (self.log(c), self.log(x) * power % order);
            for sum in &mut sums {
                *sum ^= self.exp[log];
                log = if log + step >= order { log + step - order } else { log + step };
            }
        }
        sums
    }

    /// The value at `x` of a polynomial over GF(2).
    pub fn evaluate_binary(&self, poly: &Poly, x: Symbol) -> Symbol {
        poly.powers().fold(0, |sum, power| sum ^ self.pow(x, power as i64))
    }

    /// The sum of the products of each pair of symbols, as far as both go.
    pub fn dot<'a>(&self, a: impl Iterator<Item = &'a Symbol>, b: &[Symbol]) -> Symbol {
        a.zip(b).fold(0, |sum, (&x, &y)| sum ^ self.mul(x, y))
    }

    /// Adds `factor` times each of the `terms` to the `sums`, as far as both go.
    #[inline]
    pub fn add_multiple(&self, sums: &mut [Symbol], terms: &[Symbol], factor: Symbol) {
        sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum ^= self.mul(factor, term));
    }

    /// The product of two polynomials whose coefficients come in the same order.
    pub fn convolve(&self, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
        let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (i, &x) in a.iter().enumerate().filter(|(_, x)| **x != 0) {
            self.add_multiple(&mut product[i..], b, x);
        }
        product
    }

    /// A polynomial of bytes times each value of a low nibble, and then of a high one. Each product
    /// is packed into words, with its first coefficient lowest.
    fn nibble_multiples(&self, poly: &[Symbol]) -> Vec<u64> {
        let words = poly.len().div_ceil(8);
        let mut all = vec![0; 32 * words];
        for bit in 0..self.m {
            let (known, new) = all[bit / 4 * 16 * words..].split_at_mut(words << (bit % 4));
            let (first, later) = new.split_at_mut(words);
            for (word, part) in first.iter_mut().zip(poly.chunks(8)) {
                *word = part
                    .iter()
                    .rev()
                    .fold(0, |word, &c| word << 8 | u64::from(self.mul(c, 1 << bit)));
            }
            let pairs = known[words..].iter().zip(first.iter().cycle());
            later.iter_mut().zip(pairs).for_each(|(sum, (a, b))| *sum = a ^ b);
        }
        all
    }

    /// Divides bytes in place by a monic polynomial with these further coefficients, eight at once.
    fn divide_bytes(&self, work: &mut [Symbol], taps: &[Symbol]) {
        let (steps, words) = (work.len() - taps.len(), taps.len().div_ceil(8));
        // What is still to be added to the coefficients that follow.
        let (multiples, mut pending) = (self.nibble_multiples(taps), vec![0; words]);
        for (at, symbol) in work.iter_mut().enumerate() {
            *symbol ^= Symbol::from(pending[0] as u8);
            let digit = if at < steps { usize::from(*symbol) } else { 0 };
            // Plain indices: without link-time optimization, adapters may not be inlined here.
            let (low, high) = (digit % 16 * words, (16 + digit / 16) * words);
            let (mut above, mut word): (u64, usize) = (0, words);
            while word > 0 {
                word -= 1;
                let added = multiples[low + word] ^ multiples[high + word];
                (pending[word], above) =
                    ((pending[word] >> 8 | above << 56) ^ added, pending[word]);
            }
        }
    }

    /// Quotient and remainder, highest power first. The divisor's first coefficient is not zero.
    pub fn divide(&self, dividend: &[Symbol], divisor: &[Symbol]) -> (Vec<Symbol>, Vec<Symbol>) {
        // From about this many steps on, it pays to list the divisor's multiples first.
        const LONG: usize = 64;
        let (mut work, taps, scale) = (dividend.to_vec(), &divisor[1..], self.inv(divisor[0]));
        let steps = work.len().saturating_sub(taps.len());
        if steps >= LONG && self.m <= 8 && scale == 1 && !taps.is_empty() {
            self.divide_bytes(&mut work, taps);
        } else {
            let logs: Vec<usize> = taps.iter().map(|&tap| self.log(tap)).collect();
            for at in 0..steps {
                work[at] = self.mul(work[at], scale);
                let multiples = self.multiples(work[at]);
                work[at + 1..].iter_mut().zip(&logs).for_each(|(sum, &log)| *sum ^= multiples[log]);
            }
        }
        let remainder = work.split_off(steps);
        (work, remainder)
    }

    /// The monic polynomial with these roots, highest power first.
    pub fn with_roots(&self, roots: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
        roots.into_iter().fold(vec![1], |poly, root| self.convolve(&[1, root], &poly))
    }

    /// The polynomial over GF(2) of least degree that has the nonzero element `a` as a root.
    pub fn minimal_poly(&self, a: Symbol) -> Poly {
        let next = |&c: &Symbol| Some(self.mul(c, c)).filter(|&square| square != a);
        let poly = self.with_roots(std::iter::successors(Some(a), next));
        Poly::from_powers((0..poly.len()).filter(|at| poly[poly.len() - 1 - at] == 1))
    }

    /// The matrix of a function on elements that is linear over GF(2).
    pub fn linear(&self, function: impl Fn(Symbol) -> Symbol) -> Matrix {
        let mut matrix = Matrix::zero(self.m, self.m);
        (0..self.m).for_each(|bit| matrix.add_column(0, bit, function(1 << bit)));
        matrix
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn textbook_fields() {
        let field = Field::standard(4);
        let powers: Vec<_> = (0..15).map(|power| field.pow(2, power)).collect();
        assert_eq!(powers, [1, 2, 4, 8, 3, 6, 0xc, 0xb, 5, 0xa, 7, 0xe, 0xf, 0xd, 9]);
        for (a1, a0) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            assert_eq!(Field::standard(2).mul(2, a1 << 1 | a0), (a1 ^ a0) << 1 | a1);
        }
        assert!((1..=16).all(|m| Field::standard(m).is_primitive()));
    }

    #[test]
    fn long_divisions_multiply_out_and_values_at_powers_agree() {
        let mut rng = crate::algebra::Rng::with_seed(1);
        for (m, taps) in itertools::iproduct!([1, 3, 8, 9, 16], [0, 1, 16, 17, 40]) {
            let field = Field::standard(m);
            let mut random =
                |count| (0..count).map(|_| rng.u16(..) >> (16 - m)).collect::<Vec<_>>();
            let (dividend, divisor) = (random(200), [vec![1], random(taps)].concat());
            let (quotient, remainder) = field.divide(&dividend, &divisor);
            let mut product = field.convolve(&quotient, &divisor);
            product[200 - taps..].iter_mut().zip(remainder).for_each(|(sum, c)| *sum ^= c);
            assert_eq!(product, dividend);

            let x = field.inv(field.generator());
            let points: Vec<_> = (0..20).map(|power| field.pow(x, power)).collect();
            assert_eq!(
                field.evaluate_powers(&divisor, x, 20),
                field.evaluate_all(&divisor, &points)
            );
        }
    }

    #[test]
    fn the_aes_field_is_not_primitive() {
        let field = Field::new(&Poly::from(0x11b)).unwrap();
        assert!(!field.is_primitive());
        assert_eq!((field.mul(0x57, 0x83), field.inv(0x53)), (0xc1, 0xca));
        assert!(Field::new(&Poly::from(0x11f)).is_none());
    }
}
