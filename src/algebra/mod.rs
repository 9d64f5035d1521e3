//! Polynomials over GF(2), the fields GF(2^m) and bit matrices.

pub mod factor;
pub mod field;
pub mod matrix;
pub mod period;
pub mod poly;
mod random;
pub mod recurrence;
mod symbols;

pub use field::{Field, Symbol};
pub use matrix::Matrix;
pub use poly::Poly;
pub use random::Rng;
pub use symbols::{pack, unpack};

/// The bits needed to hold every value from 0 to `max`; at least one.
pub fn bits_for(max: usize) -> usize {
    max.max(1).ilog2() as usize + 1
}

/// The places of a word's ones, lowest first.
#[inline]
pub fn set_bits(word: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// The binomial coefficient, exact up to 2^53 and infinite past the range of `f64`.
pub fn choose(n: usize, k: usize) -> f64 {
    if k > n {
        return 0.0;
    }
    (0..k.min(n - k)).fold(1.0, |ways, i| ways * (n - i) as f64 / (i + 1) as f64)
}

/// The natural logarithm of the binomial coefficient, for `k <= n`.
pub fn ln_choose(n: usize, k: usize) -> f64 {
    (0..k).map(|i| ((n - i) as f64 / (i + 1) as f64).ln()).sum()
}

/// The number of ways to pick at most `k` of `n` things.
pub fn choose_up_to(n: usize, k: usize) -> f64 {
    (0..=k.min(n)).map(|i| choose(n, i)).sum()
}

/// The cyclotomic coset of `power` modulo the odd number `modulus`: its repeated doublings.
pub fn coset(power: usize, modulus: usize) -> Vec<usize> {
    let start = power % modulus;
    let double = |&at: &usize| Some(at * 2 % modulus).filter(|&next| next != start);
    std::iter::successors(Some(start), double).collect()
}

/// All cyclotomic cosets modulo the odd number `modulus`, ordered by their least member.
pub fn cosets(modulus: usize) -> Vec<Vec<usize>> {
    let mut seen = vec![false; modulus];
    let mut all = Vec::new();
    for power in 0..modulus {
        if !seen[power] {
            let members = coset(power, modulus);
            members.iter().for_each(|&member| seen[member] = true);
            all.push(members);
        }
    }
    all
}
