//! The flags that say how a code is applied to bytes, and the golden model that they choose.

use anyhow::{Result, ensure};

use super::Resolved;
use super::kinds::link::named_crc;
use crate::code::bytes::{CrcChecker, CrcSummer, Filter, Receiver, Transmitter};
use crate::code::limits::within;
use crate::code::link::Link;
use crate::code::{Code, Crc, Scheme};

#[derive(clap::Args, Clone, Debug, Default)]
pub struct ByteArgs {
    /// Each byte or symbol has its low bit first
    #[arg(long, help_heading = "Bytes")]
    pub lsb_first: bool,
    /// As `cyclogen link` does, with this CRC or `none`
    #[arg(long, value_name = "NAME", help_heading = "Bytes")]
    pub crc: Option<String>,
    /// As `cyclogen link --in-order` does
    #[arg(long, requires = "crc", help_heading = "Bytes")]
    pub in_order: bool,
    /// Which of several codes to use, as s_axis_mode says [default: 0]
    #[arg(long, value_name = "I")]
    pub mode: Option<usize>,
}

/// A code as it treats a stream of bytes.
pub enum ByteModel {
    Crc(Crc),
    /// `coded` is [`Link::coded`]. A block code alone is a link with no CRC.
    Link {
        link: Box<Link>,
        coded: Scheme,
        mode: usize,
        lsb_first: bool,
    },
}

impl ByteArgs {
    /// The mode, once these flags are known to suit the code.
    pub fn checked_mode(&self, code: &Code) -> Result<usize> {
        let Code::Block(scheme) = code else {
            ensure!(
                self.crc.is_none() && self.mode.is_none() && !self.lsb_first,
                "--crc, --mode and --lsb-first are for block codes; a CRC's bit order is its refin"
            );
            return Ok(0);
        };
        within("--mode", self.mode.unwrap_or(0), 0..=scheme.modes.len() - 1)
    }

    pub fn model(&self, resolved: &Resolved) -> Result<ByteModel> {
        let mode = self.checked_mode(&resolved.code)?;
        let scheme = match &resolved.code {
            Code::Crc(crc) => return Ok(ByteModel::Crc(crc.clone())),
            Code::Block(scheme) => scheme,
        };
        let crc = self.crc.as_deref().map(named_crc).transpose()?.flatten();
        let in_order = self.crc.is_none()
            || self.in_order
            || resolved.presets.iter().any(|preset| preset.in_order);
        let link = Box::new(Link::new(*scheme.clone(), crc, in_order)?);
        let lsb_first = self.lsb_first || resolved.lsb_first();
        Ok(ByteModel::Link { coded: link.coded(), link, mode, lsb_first })
    }
}

impl ByteModel {
    pub fn encoder(&self) -> Result<Box<dyn Filter + '_>> {
        Ok(match self {
            Self::Crc(crc) => Box::new(CrcSummer::new(crc)),
            Self::Link { link, coded, mode, lsb_first } => {
                Box::new(Transmitter::new(link, coded, *mode, *lsb_first)?)
            }
        })
    }

    /// With `whole_blocks`, a short last block is a fault, and not a shortened codeword.
    pub fn decoder(&self, whole_blocks: bool) -> Result<Box<dyn Filter + '_>> {
        Ok(match self {
            Self::Crc(crc) => Box::new(CrcChecker::new(crc)),
            Self::Link { link, coded, mode, lsb_first } => {
                let mut receiver = Receiver::new(link, coded, *mode, *lsb_first)?;
                receiver.whole_blocks = whole_blocks;
                Box::new(receiver)
            }
        })
    }
}
