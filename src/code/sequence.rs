//! Scrambling and test sequences, with their golden model: a shift register that takes a bit at a
//! time.

use std::fmt;

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::limits;
use crate::algebra::{Poly, Symbol};

/// A standard's sequence.
pub struct Named {
    pub name: &'static str,
    pub about: &'static str,
    pub delays: &'static [usize],
    pub start: Start,
    /// Whether its standard sends bit 0 of a word first.
    pub low_bit_first: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// As many of its first bits as its longest delay, the first on top.
    Bits(u128),
    /// The bits that follow a run of ones.
    AfterOnes,
    /// It is self-synchronizing, and its standard scrambles only whole words of this many bits.
    SelfSync { word: usize },
}

const fn named(
    name: &'static str,
    about: &'static str,
    delays: &'static [usize],
    start: Start,
) -> Named {
    Named { name, about, delays, start, low_bit_first: false }
}

pub const NAMED: [Named; 13] = [
    named("ccsds", "CCSDS telemetry randomizer of 255 bits", &[1, 3, 5, 8], Start::Bits(0xff)),
    named("ccsds-131071", "CCSDS telemetry randomizer, the longer", &[3, 17], Start::Bits(0x38e3)),
    named("ccsds-tc", "CCSDS telecommand randomizer", &[2, 4, 5, 6, 7, 8], Start::Bits(0xff)),
    named("dvb", "DVB energy dispersal", &[14, 15], Start::Bits(0x01fb)),
    named("otn", "ITU-T G.709 frame scrambler", &[1, 3, 12, 16], Start::Bits(0xffff)),
    Named {
        low_bit_first: true,
        ..named("pn-2112", "IEEE 802.3 clause 74", &[39, 58], Start::Bits(0x3ff_ffff_fffd_5555))
    },
    Named {
        low_bit_first: true,
        ..named("64b66b", "IEEE 802.3 clause 49", &[39, 58], Start::SelfSync { word: 64 })
    },
    named("prbs7", "Test sequence", &[6, 7], Start::AfterOnes),
    named("prbs9", "ITU-T O.150 test sequence", &[5, 9], Start::AfterOnes),
    named("prbs11", "ITU-T O.150 test sequence", &[9, 11], Start::AfterOnes),
    named("prbs15", "Test sequence; ITU-T O.150 sends it inverted", &[14, 15], Start::AfterOnes),
    named("prbs23", "Test sequence; ITU-T O.150 sends it inverted", &[18, 23], Start::AfterOnes),
    named("prbs31", "Test sequence; ITU-T O.150 sends it inverted", &[28, 31], Start::AfterOnes),
];

/// Letter case and punctuation do not count in a name.
pub fn find(name: &str) -> Option<&'static Named> {
    let plain = |name: &str| name.to_lowercase().replace(['-', '_', '/', ' '], "");
    NAMED.iter().find(|known| plain(known.name) == plain(name))
}

impl Named {
    pub fn sequence(&self) -> Sequence {
        let poly = Poly::from_powers(self.delays.iter().copied().chain([0]));
        let sequence = match self.start {
            Start::Bits(bits) => Sequence::additive(poly, Some(bits.into())),
            Start::AfterOnes => Sequence::additive(poly, None),
            Start::SelfSync { .. } => Sequence::self_synchronizing(poly),
        };
        Sequence { name: Some(self.name), ..sequence.expect("the table is sound") }
    }
}

#[derive(Clone, Debug)]
pub struct Sequence {
    pub name: Option<&'static str>,
    /// 1, and x^d for each delay d: each bit is the sum of those that many places before it.
    pub poly: Poly,
    /// Its first bits, as many as the degree, the first on top. `None` if it is self-synchronizing.
    pub start: Option<Poly>,
    pub inverted: bool,
}

impl Sequence {
    pub fn self_synchronizing(poly: Poly) -> Result<Self> {
        ensure!(
            poly.bit(0) && (1..=limits::SEQUENCE_DEGREE).contains(&poly.degree()),
            "--sequence-poly needs the term 1, and a degree of 1 to {}; give one such as \
             \"x^7 + x^6 + 1\", with its top bit",
            limits::SEQUENCE_DEGREE
        );
        Ok(Self { name: None, poly, start: None, inverted: false })
    }

    /// With no `start`, it starts with the bits that follow a run of ones.
    pub fn additive(poly: Poly, start: Option<Poly>) -> Result<Self> {
        let plain = Self::self_synchronizing(poly)?;
        let degree = plain.degree();
        let start = start.unwrap_or_else(|| {
            let mut register = Register { past: u128::MAX, ..plain.register() };
            (0..degree).for_each(|_| _ = register.scramble(false));
            Poly::from(register.past).low(degree)
        });
        ensure!(
            start.bit_len() <= degree,
            "--sequence-start has {} bits; give the sequence's first {degree}",
            start.bit_len()
        );
        let sequence = Self { start: Some(start), ..plain };
        ensure!(
            !sequence.first_bits(degree + 1).iter().all_equal(),
            "from this start the sequence never changes; give another --sequence-start"
        );
        Ok(sequence)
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
        Register {
            taps: self.delays().map(|delay| 1 << (delay - 1)).sum(),
            past: 0,
            start: self.start.as_ref().map(Poly::to_u128),
            start_left: self.degree(),
            inverted: self.inverted,
        }
    }

    /// What an additive scrambler makes of zeros.
    pub fn first_bits(&self, count: usize) -> Vec<bool> {
        let mut register = self.register();
        (0..count).map(|_| register.scramble(false)).collect()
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
        match &self.start {
            Some(start) => write!(f, "{name}additive, {} from {}", self.poly, start.hex())?,
            None => write!(f, "{name}self-synchronizing, {}", self.poly)?,
        }
        f.write_str(if self.inverted { ", inverted" } else { "" })
    }
}

/// A scrambler's shift register.
#[derive(Clone)]
pub struct Register {
    taps: u128,
    /// The latest bits, the newest lowest: those of an additive sequence, or else of the line.
    past: u128,
    /// An additive sequence's first bits, and how many of them are still to come.
    start: Option<u128>,
    start_left: usize,
    inverted: bool,
}

impl Register {
    fn feedback(&self) -> bool {
        (self.past & self.taps).count_ones() % 2 == 1
    }

    fn shift(&mut self, bit: bool) -> bool {
        self.past = self.past << 1 | u128::from(bit);
        bit
    }

    pub fn scramble(&mut self, bit: bool) -> bool {
        let Some(start) = self.start else { return self.shift(bit ^ self.feedback()) };
        let next = match self.start_left.checked_sub(1) {
            Some(at) => start >> at & 1 == 1,
            None => self.feedback(),
        };
        self.start_left = self.start_left.saturating_sub(1);
        self.shift(next) ^ bit ^ self.inverted
    }

    pub fn descramble(&mut self, bit: bool) -> bool {
        match self.start {
            Some(_) => self.scramble(bit),
            None => self.feedback() ^ self.shift(bit),
        }
    }

    /// Scrambles symbols of `m` bits, each with its top bit first; or descrambles them.
    pub fn apply(&mut self, symbols: &mut [Symbol], m: usize, inverse: bool) {
        for symbol in symbols {
            *symbol = (0..m).rev().fold(0, |high, at| {
                let bit = *symbol >> at & 1 == 1;
                let bit = if inverse { self.descramble(bit) } else { self.scramble(bit) };
                high << 1 | Symbol::from(bit)
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::period::Period;

    #[test]
    fn each_named_sequence_has_its_published_first_bytes() {
        let published: [(&str, &[Symbol]); 12] = [
            ("ccsds", &[0xff, 0x48, 0x0e, 0xc0, 0x9a, 0x0d, 0x70, 0xbc]),
            ("ccsds-131071", &[0x1c, 0x71, 0xb9, 0x1b, 0xa9]),
            ("ccsds-tc", &[0xff, 0x39, 0x9e, 0x5a, 0x68, 0xe9, 0x06, 0xf5]),
            ("dvb", &[0x03, 0xf6, 0x08, 0x34, 0x30, 0xb8, 0xa3, 0x93]),
            ("otn", &[0xff, 0xff, 0x4e, 0x91, 0x05, 0xd2, 0x13, 0x1f]),
            ("PN2112", &[0xff, 0xff, 0xff, 0xff, 0xff, 0x55, 0x55, 0x40]),
            ("prbs7", &[0x02, 0x0c, 0x28, 0xf2]),
            ("prbs9", &[0x07, 0xbe, 0x2e, 0x64]),
            ("prbs11", &[0x00, 0x60, 0x3c, 0x19]),
            ("prbs15", &[0x00, 0x02, 0x00, 0x0c]),
            ("prbs23", &[0x00, 0x00, 0x3e, 0x00]),
            ("PRBS-31", &[0x00, 0x00, 0x00, 0x0e]),
        ];
        for (name, first) in published {
            let (sequence, mut bytes) = (find(name).unwrap().sequence(), vec![0; first.len()]);
            sequence.register().apply(&mut bytes, 8, false);
            assert_eq!(bytes, first, "{name}");
            assert!(Period::of(&sequence.poly).is_full(sequence.degree()), "{name}");
        }
    }

    #[test]
    fn a_self_synchronizing_descrambler_triples_an_error() {
        let mut bits = vec![0; 100];
        bits[7] = 1;
        find("64b/66b").unwrap().sequence().register().apply(&mut bits, 1, true);
        assert_eq!(bits.iter().positions(|&bit| bit == 1).collect_vec(), [7, 7 + 39, 7 + 58]);
    }

    #[test]
    fn a_start_can_shorten_the_period() {
        // x^6 + 1 repeats any six bits, and these are two rounds of three.
        let sequence = Sequence::additive(Poly::from(0b100_0001), Some(Poly::from(0b110_110)));
        assert_eq!(Period::of(&sequence.unwrap().least_poly()).small(), Some(3));
    }
}
