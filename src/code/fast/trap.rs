//! Finds one burst of errors by trapping it, for a generator that fits a machine word.

use crate::algebra::Symbol;
use crate::code::{BlockCode, Reach};

pub struct Trap {
    /// The generator without its constant term, divided by x.
    half: u128,
    r: usize,
    n: usize,
    burst: usize,
    is_cyclic: bool,
}

impl Trap {
    /// `None` unless the code is for bursts, and has fewer than 128 parity bits.
    pub fn new(code: &BlockCode) -> Option<Self> {
        let (Reach::Burst(burst), Some(g), None) = (code.reach, &code.poly, &code.places) else {
            return None;
        };
        let (half, r, n, is_cyclic) = (g.to_u128() >> 1, code.r(), code.n, code.cyclic);
        (r < 128 && burst < 128 && g.bit(0)).then_some(Self { half, r, n, burst, is_cyclic })
    }

    /// As [`super::corrector::Corrector::errors`], with no erasures.
    pub fn errors(
        &self,
        difference: &[(usize, Symbol)],
        length: usize,
    ) -> Option<Vec<(usize, Symbol)>> {
        let mut pattern = difference.iter().fold(0u128, |sum, own| sum | 1 << (self.r - 1 - own.0));
        let beyond = u128::MAX << self.burst;
        // The remainder is divided by x until what is left is short enough to be the burst.
        for start in 0..self.n {
            let span = || 128 - pattern.leading_zeros() as usize;
            if pattern & beyond == 0 && (self.is_cyclic || start + span() <= self.n) {
                let bits = (0..span()).filter(|at| pattern >> at & 1 == 1);
                let places = bits.map(|at| (start + at) % self.n).filter(|&place| place >= self.r);
                return places.map(|place| (place < length).then_some((place, 1))).collect();
            }
            pattern = pattern >> 1 ^ self.half & (pattern & 1).wrapping_neg();
        }
        None
    }
}
