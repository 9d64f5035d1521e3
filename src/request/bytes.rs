//! The flags that say how a code is applied to bytes, and the golden model that they choose.

use anyhow::{Result, ensure};

use super::{LineArgs, PlaceArgs, Resolved, SwapArgs, only, spelt};
use crate::code::bytes::{
    CaptureReader, CrcChecker, CrcSummer, Filter, Format, FrameReader, FrameWriter, LineSender,
    Receiver, Transmitter,
};
use crate::code::limits::within;
use crate::code::line::FrameSync;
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
    #[command(flatten)]
    pub line: LineArgs,
    #[command(flatten)]
    pub swap: SwapArgs,
    #[command(flatten)]
    pub place: PlaceArgs,
}

/// A code as it treats a stream of bytes.
pub enum ByteModel {
    Crc(Crc),
    Laid(Box<Format>),
    /// `coded` is [`Link::coded`]. A block code alone is a link with no CRC.
    Link {
        link: Box<Link>,
        coded: Scheme,
        mode: usize,
        lsb_first: bool,
    },
}

/// The flags of a line that a layout can have too.
const SEQUENCE: &str = super::SequenceArgs::ADDITIVE;

impl ByteArgs {
    pub fn has_layout(&self) -> bool {
        self.place.is_given() || !spelt(&self.swap).is_empty()
    }

    /// Whether the bytes are frames with a layout, and not those of a link or of a CRC alone.
    pub fn is_laid(&self, resolved: &Resolved) -> bool {
        let is_scrambled_crc = matches!(resolved.code, Code::Crc(_)) && self.line.is_given();
        self.has_layout() || resolved.word_bytes.is_some() || is_scrambled_crc
    }

    fn format(&self, resolved: &Resolved, mode: usize) -> Result<Format> {
        only(&self.line, &[SEQUENCE], "a frame with a layout")?;
        ensure!(self.crc.is_none(), "a link has a layout of its own; drop --crc");
        let sequence = self.line.is_given().then(|| self.line.sequence.resolve()).transpose()?;
        let lsb_first = self.lsb_first || resolved.lsb_first();
        self.place.format(&self.swap, resolved, (mode, lsb_first), sequence.map(|own| own.sequence))
    }

    /// The mode, once these flags are known to suit the code.
    pub fn checked_mode(&self, code: &Code) -> Result<usize> {
        let Code::Block(scheme) = code else {
            ensure!(
                self.crc.is_none() && self.mode.is_none() && !self.lsb_first,
                "--crc, --mode and --lsb-first are for block codes; a CRC's bit order is its refin"
            );
            only(&self.line, &[SEQUENCE], "a CRC alone")?;
            return Ok(0);
        };
        within("--mode", self.mode.unwrap_or(0), 0..=scheme.modes.len() - 1)
    }

    pub fn model(&self, resolved: &Resolved) -> Result<ByteModel> {
        let mode = self.checked_mode(&resolved.code)?;
        if self.is_laid(resolved) {
            return Ok(ByteModel::Laid(Box::new(self.format(resolved, mode)?)));
        }
        if let Code::Crc(crc) = &resolved.code {
            return Ok(ByteModel::Crc(crc.clone()));
        }
        let link = self.line.link(resolved, self.crc.as_deref(), self.in_order)?.link;
        ensure!(
            link.sync.is_some() || self.line.payload.is_none(),
            "with no --marker the bytes are one frame of any length; drop --payload"
        );
        ensure!(
            !self.lsb_first || !matches!(link.sync, Some(FrameSync::Dvb { .. } | FrameSync::BaseR)),
            "this --standard has its own bit order; drop --lsb-first"
        );
        let lsb_first = self.lsb_first || resolved.lsb_first();
        let link = Box::new(link.for_bit_order(lsb_first));
        Ok(ByteModel::Link { coded: link.coded(), link, mode, lsb_first })
    }
}

impl ByteModel {
    pub fn encoder(&self) -> Result<Box<dyn Filter + '_>> {
        Ok(match self {
            Self::Crc(crc) => Box::new(CrcSummer::new(crc)),
            Self::Laid(format) => Box::new(FrameWriter::new(format, true)),
            Self::Link { link, coded, lsb_first, .. } if link.sync.is_some() => {
                Box::new(LineSender::new(link, coded, *lsb_first)?)
            }
            Self::Link { link, coded, mode, lsb_first } => {
                Box::new(Transmitter::new(link, coded, *mode, *lsb_first)?)
            }
        })
    }

    /// With `whole_blocks`, a short last block is a fault, and not a shortened codeword.
    pub fn decoder(&self, whole_blocks: bool) -> Result<Box<dyn Filter + '_>> {
        Ok(match self {
            Self::Crc(crc) => Box::new(CrcChecker::new(crc)),
            Self::Laid(format) => Box::new(FrameReader::new(format, whole_blocks)?),
            Self::Link { link, coded, lsb_first, .. } if link.sync.is_some() => {
                ensure!(
                    !whole_blocks,
                    "frames that are found are always whole; drop --whole-blocks"
                );
                Box::new(CaptureReader::new(link, coded, *lsb_first)?)
            }
            Self::Link { link, coded, mode, lsb_first } => {
                let mut receiver = Receiver::new(link, coded, *mode, *lsb_first)?;
                receiver.whole_blocks = whole_blocks;
                Box::new(receiver)
            }
        })
    }
}
