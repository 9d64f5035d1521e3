//! Polynomials over GF(2) of any degree. They double as bit vectors.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{BitXor, BitXorAssign, Mul, Rem, Shl};

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::set_bits;

/// Bit i is the coefficient of x^i. The top word is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly(SmallVec<[u64; 2]>);

impl Poly {
    pub fn zero() -> Self {
        Self::default()
    }

    pub fn one() -> Self {
        Self::monomial(0)
    }

    pub fn monomial(power: usize) -> Self {
        Self::from_powers([power])
    }

    /// The sum of x^p over `powers`; a repeated power cancels.
    pub fn from_powers(powers: impl IntoIterator<Item = usize>) -> Self {
        let mut poly = Self::zero();
        powers.into_iter().for_each(|power| poly.flip(power));
        poly
    }

    /// Most values are this short, and test vectors take millions of them.
    pub fn from_word(word: u64) -> Self {
        Self(SmallVec::from_buf_and_len([word, 0], usize::from(word != 0)))
    }

    /// From 64-bit words, lowest first.
    pub fn from_words(words: impl IntoIterator<Item = u64>) -> Self {
        let mut poly = Self(words.into_iter().collect());
        poly.trim();
        poly
    }

    /// `count` ones.
    pub fn ones(count: usize) -> Self {
        Self(smallvec![u64::MAX; count.div_ceil(64)]).low(count)
    }

    /// `count` random bits.
    pub fn random(count: usize, rng: &mut crate::algebra::Rng) -> Self {
        match count {
            0 => Self::zero(),
            1..=64 => Self::from_word(rng.u64(..) & u64::MAX >> (64 - count)),
            _ => Self((0..count.div_ceil(64)).map(|_| rng.u64(..)).collect()).low(count),
        }
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    /// The number that these bytes spell, the highest first.
    pub fn from_bytes(bytes: impl Iterator<Item = u8>) -> Self {
        let word = |bytes: &[u8]| bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
        Self::from_words(bytes.collect::<Vec<_>>().rchunks(8).map(word))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of bits up to the highest one: the degree plus one, or 0 for zero.
    pub fn bit_len(&self) -> usize {
        self.0.last().map_or(0, |top| self.0.len() * 64 - top.leading_zeros() as usize)
    }

    /// The degree; 0 for zero.
    pub fn degree(&self) -> usize {
        self.bit_len().saturating_sub(1)
    }

    pub fn bit(&self, power: usize) -> bool {
        self.0.get(power / 64).is_some_and(|word| word >> (power % 64) & 1 == 1)
    }

    pub fn flip(&mut self, power: usize) {
        if self.0.len() <= power / 64 {
            self.0.resize(power / 64 + 1, 0);
        }
        self.0[power / 64] ^= 1 << (power % 64);
        self.trim();
    }

    pub fn weight(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The powers with a nonzero coefficient, lowest first.
    pub fn powers(&self) -> impl Iterator<Item = usize> + '_ {
        let words = self.0.iter().enumerate();
        words.flat_map(|(at, &word)| set_bits(word).map(move |bit| at * 64 + bit))
    }

    /// The lowest 128 coefficients as a number.
    pub fn to_u128(&self) -> u128 {
        self.0.iter().take(2).rev().fold(0, |high, &word| high << 64 | u128::from(word))
    }

    /// The terms below x^count.
    pub fn low(mut self, count: usize) -> Self {
        self.0.truncate(count.div_ceil(64));
        if let Some(top) = self.0.get_mut(count / 64) {
            *top &= (1 << (count % 64)) - 1;
        }
        self.trim();
        self
    }

    /// The `count` bits that start at `from`.
    pub fn slice(&self, from: usize, count: usize) -> Self {
        Self::from_powers((0..count).filter(|at| self.bit(from + at)))
    }

    /// The lowest `width` bits in the opposite order.
    pub fn reversed(&self, width: usize) -> Self {
        Self::from_powers(self.powers().filter(|&p| p < width).map(|p| width - 1 - p))
    }

    /// The inner product of two bit vectors.
    pub fn dot(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1
    }

    /// Adds `other` times x^shift.
    pub fn add_shifted(&mut self, other: &Self, shift: usize) {
        let (words, bits) = (shift / 64, shift % 64);
        match (&self.0[..], &other.0[..]) {
            (_, []) => return,
            (own @ ([] | [_]), [word]) if shift <= word.leading_zeros() as usize => {
                *self = Self::from_word(own.first().unwrap_or(&0) ^ word << shift);
                return;
            }
            _ => {}
        }
        if self.0.len() <= other.0.len() + words {
            self.0.resize(other.0.len() + words + 1, 0);
        }
        // No step depends on the one before, so the compiler takes several words at once.
        let added = &other.0[..];
        let own = &mut self.0[words..][..added.len() + 1];
        let carried = |word: u64| word >> 1 >> (63 - bits);
        own[0] ^= added[0] << bits;
        for at in 1..added.len() {
            own[at] ^= added[at] << bits | carried(added[at - 1]);
        }
        own[added.len()] ^= carried(added[added.len() - 1]);
        self.trim();
    }

    /// Quotient and remainder. The divisor must not be zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "division by the zero polynomial");
        let (mut quotient, mut rest) = (Self::zero(), self.clone());
        while let Some(shift) = rest.bit_len().checked_sub(divisor.bit_len()) {
            rest.add_shifted(divisor, shift);
            quotient.flip(shift);
        }
        (quotient, rest)
    }

    /// The remainder alone. The divisor must not be zero.
    fn reduced(mut self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "division by the zero polynomial");
        while let Some(shift) = self.bit_len().checked_sub(divisor.bit_len()) {
            self.add_shifted(divisor, shift);
        }
        self
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            (b, a) = (a.reduced(&b), b);
        }
        a
    }

    /// The quotient by the highest power of x that divides it.
    pub fn without_factors_of_x(&self) -> Self {
        let lowest = self.powers().next().unwrap_or(0);
        let (words, bits) = (&self.0[lowest / 64..], lowest % 64);
        let next = |at: usize| words.get(at + 1).map_or(0, |word| word << 1 << (63 - bits));
        Self::from_words((0..words.len()).map(|at| words[at] >> bits | next(at)))
    }

    pub fn squared(&self) -> Self {
        Self::from_powers(self.powers().map(|power| 2 * power))
    }

    /// Multiplies this residue by x, modulo `modulus`.
    pub fn step(&mut self, modulus: &Self) {
        let mut carry = 0;
        for word in &mut self.0 {
            (*word, carry) = (*word << 1 | carry, *word >> 63);
        }
        if carry == 1 {
            self.0.push(1);
        }
        if self.bit(modulus.degree()) {
            *self ^= modulus;
        }
    }

    /// Divides this residue by x, modulo a `modulus` whose constant term is 1.
    pub fn step_back(&mut self, modulus: &Self) {
        if self.bit(0) {
            *self ^= modulus;
        }
        let mut carry = 0;
        for word in self.0.iter_mut().rev() {
            (*word, carry) = (*word >> 1 | carry, *word << 63);
        }
        self.trim();
    }

    /// x^from, x^(from + 1) and so on, modulo `self`.
    pub fn residues(&self, from: isize) -> impl Iterator<Item = Self> + '_ {
        let mut next = self.residue(from.max(0) as usize);
        (from..0).for_each(|_| next.step_back(self));
        std::iter::repeat_with(move || {
            let current = next.clone();
            next.step(self);
            current
        })
    }

    /// x^power modulo `self`.
    pub fn residue(&self, power: usize) -> Self {
        self.residue_of_bits((0..usize::BITS).rev().map(|at| power >> at & 1 == 1))
    }

    /// x^e modulo `self`, for an exponent given by its bits, highest first.
    pub fn residue_of_bits(&self, exponent: impl Iterator<Item = bool>) -> Self {
        exponent.fold(&Self::one() % self, |power, bit| {
            let mut square = &power.squared() % self;
            if bit {
                square.step(self);
            }
            square
        })
    }

    /// At least `count` digits of `bits` bits each, highest first.
    pub fn digits(&self, bits: usize, count: usize) -> String {
        let digit = |at: usize| (0..bits).map(|i| usize::from(self.bit(at * bits + i)) << i).sum();
        let count = count.max(self.bit_len().div_ceil(bits)).max(1);
        (0..count).rev().map(digit).map(|d: usize| b"0123456789abcdef"[d] as char).collect()
    }

    /// The lowest `count` hex digits, the highest first.
    pub fn hex_digits(&self, count: usize) -> impl Iterator<Item = char> {
        let digit = |at: usize| self.0.get(at / 16).map_or(0, |word| word >> (at % 16 * 4) & 15);
        (0..count).rev().map(move |at| b"0123456789abcdef"[digit(at) as usize] as char)
    }

    pub fn octal(&self) -> String {
        self.digits(3, 1)
    }

    pub fn hex(&self) -> String {
        format!("0x{}", self.digits(4, 1))
    }
}

impl From<u128> for Poly {
    fn from(bits: u128) -> Self {
        let words = (128 - bits.leading_zeros()).div_ceil(64) as usize;
        Self(SmallVec::from_buf_and_len([bits as u64, (bits >> 64) as u64], words))
    }
}

/// Ordered as the numbers that their bits spell.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.0.len().cmp(&other.0.len());
        by_length.then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl BitXorAssign<&Poly> for Poly {
    fn bitxor_assign(&mut self, other: &Poly) {
        self.add_shifted(other, 0);
    }
}

impl BitXor<&Poly> for Poly {
    type Output = Poly;
    fn bitxor(mut self, other: &Poly) -> Poly {
        self ^= other;
        self
    }
}

impl Shl<usize> for &Poly {
    type Output = Poly;
    fn shl(self, shift: usize) -> Poly {
        let mut shifted = Poly::zero();
        shifted.add_shifted(self, shift);
        shifted
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        let mut product = Poly::zero();
        other.powers().for_each(|power| product.add_shifted(self, power));
        product
    }
}

impl Rem for &Poly {
    type Output = Poly;
    fn rem(self, divisor: &Poly) -> Poly {
        self.clone().reduced(divisor)
    }
}

impl<'a> std::iter::Product<&'a Poly> for Poly {
    fn product<I: Iterator<Item = &'a Poly>>(factors: I) -> Poly {
        factors.fold(Poly::one(), |product, factor| &product * factor)
    }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let term = |power| match power {
            0 => "1".to_string(),
            1 => "x".to_string(),
            _ => format!("x^{power}"),
        };
        let text = self.powers().collect_vec().into_iter().rev().map(term).join(" + ");
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_undoes_multiplication_at_any_degree() {
        let mut rng = crate::algebra::Rng::with_seed(1);
        for degree in [1, 5, 63, 64, 65, 128, 300] {
            let divisor = Poly::random(degree, &mut rng) ^ &Poly::monomial(degree);
            let (quotient, rest) = (Poly::random(200, &mut rng), Poly::random(degree, &mut rng));
            assert_eq!(((&quotient * &divisor) ^ &rest).div_rem(&divisor), (quotient, rest));
        }
    }

    #[test]
    fn residues_of_the_hamming_generator() {
        let g = Poly::from(0o13);
        let residues = g.residues(-4).take(4).map(|r| r.digits(1, 3)).collect_vec();
        assert_eq!(residues, ["011", "110", "111", "101"]);
        assert_eq!(g.residue(3), Poly::from(0b011));
        assert_eq!(&Poly::from(0b1110110) % &g, Poly::from(0b010));
        assert_eq!(g.to_string(), "x^3 + x + 1");
    }
}
