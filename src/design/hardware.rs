//! The choices that shape a circuit without changing its code.

use clap::ValueEnum;
use serde::Serialize;

use super::Lanes;
use crate::code::Crc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Bits(usize),
    /// A whole word a clock.
    Word,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Optimize {
    /// The fewest multipliers that still take blocks back to back
    #[default]
    Area,
    /// The fewest clocks
    Latency,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Architecture {
    /// Cycle the syndrome past a table of error patterns
    #[value(alias = "table")]
    Meggitt,
    /// Trap the errors in the parity of several information sets at once
    InformationSet,
    /// Solve the key equation, in closed form where t is small, and search for its roots
    Algebraic,
    /// As algebraic, but never in closed form
    #[value(alias = "bm")]
    BerlekampMassey,
}

#[derive(Clone, Debug)]
pub struct Hardware {
    /// `None` is the code's natural width.
    pub width: Option<Width>,
    pub backpressure: bool,
    pub first_lane_high: bool,
    pub lsb_first: bool,
    pub async_reset: bool,
    pub lut_size: usize,
    pub pipeline: usize,
    pub optimize: Optimize,
    /// `None` is the smallest that works.
    pub decoder: Option<Architecture>,
}

impl Hardware {
    /// The order in which a CRC takes the bits of its data port.
    pub fn crc_order(&self, crc: &Crc) -> Lanes {
        Lanes::of_bits(self.bits(8), self.first_lane_high, crc.refin || self.lsb_first)
    }

    /// Bits in a beat, where a whole word is no choice.
    pub fn bits(&self, natural: usize) -> usize {
        match self.width {
            Some(Width::Bits(bits)) => bits,
            _ => natural,
        }
    }
}
