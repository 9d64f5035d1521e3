//! The links that standards define, with a file or a folder for each.

mod baser;
mod ccsds_tm;
mod common;
mod dvb;

use crate::flags::{Value, choices};
use common::Definition;

/// A whole link that a standard defines.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Standard {
    /// CCSDS telemetry: marker, randomizer and Reed-Solomon
    #[value(alias = "ccsds")]
    CcsdsTm,
    /// The outer chain of DVB-S, -C and -T
    Dvb,
    /// IEEE 802.3 clause 74
    #[value(alias = "base-r")]
    Baser,
}
choices!(Standard);

impl Standard {
    pub(crate) fn definition(self) -> Definition {
        match self {
            Self::CcsdsTm => ccsds_tm::DEFINITION,
            Self::Dvb => dvb::DEFINITION,
            Self::Baser => baser::DEFINITION,
        }
    }

    pub(crate) fn flag(self) -> String {
        format!("--standard {}", self.spell())
    }
}
