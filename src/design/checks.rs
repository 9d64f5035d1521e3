//! The parity checks of a code as linear maps that take a word a beat at a time.

use super::{Framing, Hardware, Map};
use crate::algebra::{Matrix, Poly, Symbol, pack, unpack};
use crate::code::BlockCode;
use crate::code::roots::Roots;

/// A vector that is zero for every codeword v(x).
pub enum Checks<'a> {
    /// v(x) x^shift modulo a binary polynomial.
    Remainder { modulus: Poly, shift: isize },
    /// v(x) x^shift at the listed powers of the roots' base, the first in the low bits.
    Values { roots: &'a Roots, powers: Vec<usize>, shift: isize },
}

/// A register that sums the checks of each beat.
pub struct Accumulator {
    pub bits: usize,
    /// What the register starts from, so that the parity constant cancels.
    pub start: Poly,
}

impl<'a> Checks<'a> {
    /// All of the code's checks, as the syndrome module gives them.
    pub fn all(code: &'a BlockCode) -> Self {
        match (&code.poly, &code.roots) {
            (None, Some(roots)) => Self::Values {
                roots,
                powers: (roots.first..).take(roots.count).collect(),
                shift: 0,
            },
            _ => Self::Remainder { modulus: pack(&code.generator, 1), shift: 0 },
        }
    }

    pub fn bits(&self) -> usize {
        match self {
            Self::Remainder { modulus, .. } => modulus.degree(),
            Self::Values { roots, powers, .. } => powers.len() * roots.field.m,
        }
    }

    /// The checks of each bit of the `count` symbols from position `from` up.
    pub fn columns(&self, code: &BlockCode, from: isize, count: usize) -> Vec<Poly> {
        match self {
            Self::Remainder { modulus, shift } => {
                modulus.residues(from + shift).take(count).collect()
            }
            Self::Values { roots, powers, shift } => {
                let column = |(position, bit): (isize, usize)| {
                    let symbol = code.off_wire(1 << bit);
                    let value = |&power: &usize| {
                        roots
                            .field
                            .mul(symbol, roots.power(power as i64 * (position + shift) as i64))
                    };
                    pack(&powers.iter().rev().map(value).collect::<Vec<Symbol>>(), roots.field.m)
                };
                itertools::iproduct!(from..from + count as isize, 0..code.m()).map(column).collect()
            }
        }
    }

    /// The columns of the map that moves every position up by `steps`.
    pub fn advance(&self, steps: isize) -> Vec<Poly> {
        match self {
            Self::Remainder { modulus, .. } => {
                modulus.residues(steps).take(modulus.degree()).collect()
            }
            Self::Values { roots, powers, .. } => {
                let column = |(index, bit): (usize, usize)| {
                    let product =
                        roots.field.mul(1 << bit, roots.power(powers[index] as i64 * steps as i64));
                    &Poly::from(u128::from(product)) << (index * roots.field.m)
                };
                itertools::iproduct!(0..powers.len(), 0..roots.field.m).map(column).collect()
            }
        }
    }

    /// The map `name(state, symbols)`, or `name(symbols)` if a word is one beat. The lanes past
    /// the code's n symbols must be zero in a word's last beat, unless that is its only one.
    pub fn accumulator(
        &self,
        name: &str,
        about: &str,
        code: &BlockCode,
        framing: Framing,
        hardware: &Hardware,
    ) -> (Accumulator, Map) {
        let (bits, padding, single) = (self.bits(), framing.padding(code.n), framing.single());
        let state = if single { Vec::new() } else { self.advance(framing.lanes as isize) };
        let mut beat = self.columns(code, -(padding as isize), framing.lanes);
        if single {
            beat[..padding * framing.m].fill(Poly::zero());
        }
        let inputs = [("state", state.len()), ("symbols", beat.len())];
        let map = Map::new(
            name,
            about,
            &inputs,
            &Matrix::from_columns(bits, state.into_iter().chain(beat)),
            hardware,
        );

        let mut start = Poly::zero();
        if !code.parity_xor.is_zero() {
            let early = if single { 0 } else { framing.beats * framing.lanes };
            let columns = self.columns(code, -(early as isize), code.r());
            start = code.parity_xor.powers().fold(start, |sum, bit| sum ^ &columns[bit]);
        }
        let map = if single { map.plus(start.clone()) } else { map };
        (Accumulator { bits, start }, map)
    }
}

/// The columns that multiply a symbol, as it is sent, by each coefficient of a polynomial.
pub fn scaled(code: &BlockCode, poly: &[Symbol]) -> Vec<Poly> {
    let times = |bit: usize, c: Symbol| code.to_wire(code.alphabet.mul(c, code.off_wire(1 << bit)));
    (0..code.m())
        .map(|bit| pack(&poly.iter().map(|&c| times(bit, c)).collect::<Vec<_>>(), code.m()))
        .collect()
}

/// The states of a divide-by-g register that holds x^from, x^(from + 1) and so on: the last
/// `digits` quotient digits, then the remainder.
pub fn divisions(
    code: &BlockCode,
    from: isize,
    digits: usize,
) -> impl Iterator<Item = Vec<Symbol>> {
    let (field, g, r) = (&code.alphabet, &code.generator, code.r());
    let mut state = unpack(&Poly::one(), digits + r, code.m());
    for _ in from..0 {
        let factor = field.mul(state[digits + r - 1], field.inv(g[r]));
        state[digits..].iter_mut().zip(&g[1..]).for_each(|(c, &tap)| *c ^= field.mul(factor, tap));
        state[digits..].rotate_right(1);
        state[digits] = factor;
    }
    let step = move |state: &Vec<Symbol>| {
        let mut next = [&state[1..], &[0]].concat();
        next[digits..]
            .iter_mut()
            .zip(&g[1..])
            .for_each(|(c, &tap)| *c ^= field.mul(state[digits], tap));
        Some(next)
    };
    std::iter::successors(Some(state), step).skip(from.max(0) as usize)
}
