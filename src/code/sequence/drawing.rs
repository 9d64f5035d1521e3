//! The shift registers that datasheets draw, and the sequence that each gives from a seed.

use anyhow::{Result, ensure};

use super::Sequence;
use crate::algebra::Poly;

/// The shift register that a datasheet draws for a scrambler. Bit i of a seed is flip-flop i.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Drawing {
    /// The top flip-flop is the output, and is XORed into flip-flop i for each term x^i (PCIe, SATA)
    Galois,
    /// Flip-flop 0 is the output, and the XOR of flip-flop i for each term x^i enters at the top (PN9, CCSDS)
    Fibonacci,
    /// The XOR of flip-flop d-1 for each term x^d is the output, and enters flip-flop 0 (DVB, PRBS)
    DelayLine,
}

impl Drawing {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::DelayLine => "a delay line",
            Self::Fibonacci => "a Fibonacci register",
            Self::Galois => "a Galois register",
        }
    }

    /// One clock: the output, and the register after it. `taps` is the polynomial without its top term.
    fn clock(self, state: u128, taps: u128, degree: usize) -> (bool, u128) {
        let (top, all) = (1 << (degree - 1), u128::MAX >> (128 - degree));
        let parity = |bits: u128| bits.count_ones() % 2 == 1;
        match self {
            Self::DelayLine => {
                let sum = parity(state & (taps >> 1 | top));
                (sum, (state << 1 | u128::from(sum)) & all)
            }
            Self::Fibonacci => {
                (state & 1 == 1, state >> 1 | if parity(state & taps) { top } else { 0 })
            }
            Self::Galois => {
                let output = state & top != 0;
                (output, (state << 1 & all) ^ if output { taps } else { 0 })
            }
        }
    }

    /// The sequence of this register, with the polynomial as the datasheet prints it. With no `seed`,
    /// every flip-flop starts at 1.
    pub(crate) fn sequence(self, printed: &Poly, seed: Option<&Poly>) -> Result<Sequence> {
        let degree = Sequence::self_synchronizing(printed.clone())?.degree();
        let seed = seed.cloned().unwrap_or_else(|| Poly::ones(degree));
        ensure!(
            seed.bit_len() <= degree,
            "--sequence-seed has {} bits, but the register has {degree} flip-flops; give a seed of \
             at most {degree} bits",
            seed.bit_len()
        );
        let (taps, mut state) = (printed.clone().low(degree).to_u128(), seed.to_u128());
        let start = (0..degree).fold(0u128, |earlier, _| {
            let output;
            (output, state) = self.clock(state, taps, degree);
            earlier << 1 | u128::from(output)
        });
        let delays = match self {
            Self::DelayLine => printed.clone(),
            Self::Fibonacci | Self::Galois => printed.reversed(degree + 1),
        };
        Sequence::additive(delays, Some(start.into()))
    }
}
