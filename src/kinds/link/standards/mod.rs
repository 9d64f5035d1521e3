//! The links that standards define, with a file or a folder for each.

mod baser;
mod blocks;
mod ccsds_tc;
mod ccsds_tm;
mod common;
mod dvb;
mod rs_fec;

use crate::code::interleaver::Interleaver;
use crate::flags::{Value, choices};
use common::Definition;

/// A whole link that a standard defines.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Standard {
    /// CCSDS telemetry: a sync marker, a randomizer and Reed-Solomon (255, 223)
    #[value(alias = "ccsds")]
    CcsdsTm,
    /// The outer coding of DVB-S, -C and -T: a scrambler, Reed-Solomon (204, 188) and an
    /// interleaver
    Dvb,
    /// Ethernet's BASE-R FEC for 66-bit blocks, from IEEE 802.3 clause 74
    #[value(alias = "base-r")]
    Baser,
    /// CCSDS telecommand: frames of any length, each sent as a CLTU with the BCH code (63, 56)
    CcsdsTc,
    /// The RS-FEC of 25G Ethernet for 66-bit blocks, from IEEE 802.3 clause 108
    #[value(name = "25gbase-r", alias = "rs-fec")]
    #[serde(rename = "25gbase-r")]
    RsFec25g,
}
choices!(Standard);

impl Standard {
    pub(crate) fn definition(self) -> Definition {
        match self {
            Self::CcsdsTm => ccsds_tm::DEFINITION,
            Self::Dvb => dvb::DEFINITION,
            Self::Baser => baser::DEFINITION,
            Self::CcsdsTc => ccsds_tc::DEFINITION,
            Self::RsFec25g => rs_fec::DEFINITION,
        }
    }

    /// The interleaver that spreads each codeword over several frames, if the standard has one.
    pub(crate) fn interleaver(self) -> Option<Interleaver> {
        (self == Self::Dvb).then_some(dvb::INTERLEAVER)
    }

    pub(crate) fn flag(self) -> String {
        format!("--standard {}", self.spell())
    }
}
