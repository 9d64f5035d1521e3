//! What a search is told: the user's hints, and the codes of standards.

use crate::code::BlockCode;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Family {
    /// CRCs
    Crc,
    /// BCH and other binary codes
    #[value(name = "bch")]
    Binary,
    /// Reed-Solomon codes
    #[value(name = "rs")]
    ReedSolomon,
    /// Scrambling sequences
    Scrambler,
}

/// The length of a check.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Length {
    Bits(usize),
    /// Bytes of a frame, or symbols of a list.
    Units(usize),
}

/// What the user knows.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub check: Option<Length>,
    pub family: Option<Family>,
    /// What a scrambled sample starts with. A single byte stands for all of it.
    pub contents: Vec<u8>,
}

impl Hints {
    pub(super) fn allow(&self, family: Family) -> bool {
        self.family.is_none_or(|own| own == family)
    }

    pub(super) fn check_bytes(&self) -> Option<usize> {
        self.check.map(|length| match length {
            Length::Bits(bits) => bits.div_ceil(8),
            Length::Units(bytes) => bytes,
        })
    }
}

/// A standard's code.
pub struct Preset {
    pub name: &'static str,
    pub code: BlockCode,
    pub depth: usize,
    pub lsb_first: bool,
}

/// Gives the presets that are worth a try on words of this many bits.
pub type Presets<'a> = &'a (dyn Fn(usize) -> Vec<Preset> + Sync);
