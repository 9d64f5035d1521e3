//! A guess at a code, and what the families share in making one.

use itertools::Itertools;

use super::account::{self, Account};
use crate::algebra::{Poly, pack};
use crate::code::layout::{Coded, Layout, Seal, Sector};

/// A code, and the bits that it takes to single it out among all that are tried.
#[derive(Clone)]
pub struct Guess {
    pub seal: Seal,
    /// Whether the check's bytes come in the other order.
    pub swapped: bool,
    /// The preset that it is, and that preset's own depth.
    pub preset: Option<(&'static str, usize)>,
    /// How many of its constants were taken from the samples, as they have no usual value.
    pub constants: usize,
    pub cost: usize,
}

impl Guess {
    pub fn new(seal: impl Into<Seal>, cost: usize) -> Self {
        Self { seal: seal.into(), swapped: false, preset: None, constants: 0, cost }
    }

    pub fn account(&self, layout: Option<Layout>) -> Account {
        Account::Code { seal: self.seal.clone(), layout: layout.map(Box::new), preset: self.preset }
    }
}

/// How far a family looks.
#[derive(Clone, Copy)]
pub struct Scope {
    /// The check's bytes, if they are known.
    pub check_bytes: Option<usize>,
    /// A code with fewer check bits would have no evidence.
    pub least_bits: usize,
    pub breadth: Breadth,
}

impl Scope {
    /// The highest degree of a common divisor that is factored.
    pub fn longest_multiple(self) -> usize {
        if self.breadth == Breadth::Full { usize::MAX } else { 1 << 14 }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Breadth {
    /// The conventions that nearly all devices follow.
    Usual,
    /// Also any roots of a Reed-Solomon code on bytes.
    Wide,
    Full,
}

/// The greatest common divisor, without factors of x. It is zero if its degree is below `least`.
pub fn common_divisor(polys: impl Iterator<Item = Poly>, least: usize) -> Poly {
    let mut divisor = Poly::zero();
    for poly in polys.filter(|poly| !poly.is_zero()) {
        divisor = poly.without_factors_of_x().gcd(&divisor);
        if divisor.degree() < least {
            return Poly::zero();
        }
    }
    divisor
}

/// The bits that name a block code's sizes.
pub const SIZES: usize = 10;

/// The guess with the constant and the padding that the first sample has. `choices` are the bits that
/// name the code's field and roots.
pub fn block_guess(mut coded: Coded, choices: usize, samples: &[Vec<u8>]) -> Option<Guess> {
    let plain = Seal::from(coded.clone());
    let (data, check) =
        samples[0].split_at(samples[0].len().checked_sub(plain.fitting().check_bytes)?);
    let tail = |check: &[u8]| {
        let symbols = coded.symbols(&Sector { data: Vec::new(), check: check.to_vec() })?;
        let (parity, padding) = symbols.split_at_checked(coded.blocks().checks())?;
        Some((pack(parity, coded.code.m()), padding.to_vec()))
    };
    let ((parity, padding), (usual, _)) = (tail(check)?, tail(&plain.check(data)?)?);
    if coded.depth == 1 {
        (coded.code.parity_xor, coded.code.pad_ones) = (parity ^ &usual, padding.contains(&1));
    }
    // A block code's samples mostly have one length, and a CRC's do not.
    let unusual = if samples.iter().map(Vec::len).all_equal() { 0 } else { SIZES };
    let (constants, price) = match account::constant(&coded.code).as_deref() {
        None => (0, 0),
        Some("erased") => (0, 1),
        Some(_) => (1, plain.check_bits()),
    };
    Some(Guess { constants, ..Guess::new(coded, SIZES + choices + unusual + price) })
}
