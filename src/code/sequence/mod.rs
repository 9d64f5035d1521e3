//! Scrambling and test sequences, with their golden model.

mod drawing;
mod named;
mod register;

use std::fmt;

use anyhow::{Result, ensure};
use itertools::Itertools;

pub use drawing::Drawing;
pub use named::{BitOrder, NAMED, Named, Start, find};
pub use register::Register;

use super::limits;
use super::refusal::refusal;
use crate::algebra::{Poly, Symbol};

#[derive(Clone, Debug)]
pub struct Sequence {
    pub name: Option<&'static str>,
    /// 1, and x^d for each delay d: each bit is the sum of those that many places before it.
    pub poly: Poly,
    /// Its first bits, as many as the degree, the first on top. `None` if it is self-synchronizing.
    pub start: Option<Poly>,
    /// If it is self-synchronizing: the line's earlier bits after a reset, the oldest on top.
    pub history: Poly,
    pub inverted: bool,
    /// The shift register that the user gave, in words, if it was given as a datasheet draws it.
    pub drawn: Option<String>,
    /// The bytes at the start of each frame that stay unscrambled. The sequence starts after them.
    pub skip: usize,
    /// Whether each byte of the sequence is used backwards. That is needed where the standard fills
    /// a byte from bit 0 up, but the data comes top bit first.
    pub reverses_bytes: bool,
}

impl Sequence {
    pub fn self_synchronizing(poly: Poly) -> Result<Self> {
        ensure!(
            poly.bit(0) && (1..=limits::SEQUENCE_DEGREE).contains(&poly.degree()),
            "--sequence-poly needs the term 1, and a degree of 1 to {}; give one such as \
             \"x^7 + x^6 + 1\", with its top bit",
            limits::SEQUENCE_DEGREE
        );
        Ok(Self {
            name: None,
            poly,
            start: None,
            history: Poly::zero(),
            inverted: false,
            drawn: None,
            skip: 0,
            reverses_bytes: false,
        })
    }

    /// With no `start`, it starts with the bits that follow a run of ones.
    pub fn additive(poly: Poly, start: Option<Poly>) -> Result<Self> {
        let Some(start) = start else { return Drawing::DelayLine.sequence(&poly, None) };
        let plain = Self::self_synchronizing(poly)?;
        Self { start: Some(Poly::zero()), ..plain }.starting_with(start)
    }

    /// The same with other first bits. If it is self-synchronizing, `bits` are its history.
    pub fn starting_with(self, bits: Poly) -> Result<Self> {
        let degree = self.degree();
        ensure!(
            bits.bit_len() <= degree,
            "--sequence-start has {} bits, but the polynomial's degree is {degree}; give a value of \
             at most {degree} bits",
            bits.bit_len()
        );
        if !self.is_additive() {
            return Ok(Self { history: bits, ..self });
        }
        let sequence = Self { start: Some(bits), ..self };
        ensure!(
            !sequence.first_bits(degree + 1).iter().all_equal(),
            refusal("from this start the sequence never changes, so it would scramble nothing")
                .give("--sequence-start 1")
                .give("--sequence-seed 1")
                .or("choose another polynomial")
        );
        Ok(sequence)
    }

    /// The sequence for data whose bytes come low bit first if `lsb_first`. A name that includes its
    /// bit order gives the same bytes for zeros in either case.
    pub fn for_bit_order(self, lsb_first: bool) -> Self {
        Self { reverses_bytes: self.reverses_bytes && !lsb_first, ..self }
    }

    /// The sequence as its shift register gives it, with no regard to frames or bytes.
    pub fn bare(&self) -> Self {
        Self { skip: 0, reverses_bytes: false, ..self.clone() }
    }

    pub fn degree(&self) -> usize {
        self.poly.degree()
    }

    pub fn delays(&self) -> impl Iterator<Item = usize> + '_ {
        self.poly.powers().skip(1)
    }

    pub fn is_additive(&self) -> bool {
        self.start.is_some()
    }

    /// The scrambler at the start of a frame, or after a reset.
    pub fn register(&self) -> Register {
        Register::new(self)
    }

    /// An additive sequence's first bits, in the order that its shift register gives them.
    pub fn first_bits(&self, count: usize) -> Vec<bool> {
        let mut register = self.bare().register();
        (0..count).map(|_| register.scramble(false)).collect()
    }

    /// What is added to the first `count` symbols of a frame, which have `m` bits each.
    pub fn mask(&self, count: usize, m: usize) -> Vec<Symbol> {
        let mut symbols = vec![0; count];
        self.register().apply(&mut symbols, m, false);
        symbols
    }

    /// The polynomial of least degree whose recurrence an additive sequence obeys. It divides
    /// `poly`, and its period is the sequence's.
    pub fn least_poly(&self) -> Poly {
        let Some(start) = &self.start else { return self.poly.clone() };
        // As a power series, the sequence is this numerator over `poly`.
        let numerator = (&start.reversed(self.degree()) * &self.poly).low(self.degree());
        self.poly.div_rem(&numerator.gcd(&self.poly)).0
    }
}

impl fmt::Display for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = self.name.map_or(String::new(), |name| format!("{name}, "));
        if let Some(register) = &self.drawn {
            write!(f, "{register}. As a list of delays: ")?;
        }
        match &self.start {
            Some(start) => write!(f, "{name}additive, {} from {}", self.poly, start.hex())?,
            None => write!(f, "{name}self-synchronizing, {}", self.poly)?,
        }
        if !self.history.is_zero() {
            write!(f, " from {}", self.history.hex())?;
        }
        f.write_str(if self.inverted { ", inverted" } else { "" })?;
        f.write_str(if self.reverses_bytes { ", filling each byte from bit 0 up" } else { "" })?;
        match self.skip {
            0 => Ok(()),
            1 => write!(f, ", after the first byte of each frame"),
            bytes => write!(f, ", after the first {bytes} bytes of each frame"),
        }
    }
}

#[cfg(test)]
mod tests;
