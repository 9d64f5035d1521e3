//! The golden model that a request chooses for a stream of bytes.

use anyhow::{Result, ensure};

use super::Request;
use super::link::{self, LINE, ResolvedLink};
use crate::code::bytes::{
    Convolver, CrcChecker, CrcSummer, Deconvolver, Filter, Format, FrameReader, FrameWriter,
    ValueReader,
};
use crate::code::limits::within;
use crate::code::refusal::refusal;
use crate::code::{Code, Convolutional, Crc};
use crate::flags::{Feature, Group};
use crate::request::Resolved;
use crate::request::features::*;

/// Every feature that a call of `encode` or `decode` may have.
pub const FEATURES: &[&[Feature]] = &[
    ANY_BLOCK_CODE,
    ANY_CRC,
    ANY_CONVOLUTIONAL,
    LINE,
    ANY_SEQUENCE,
    &[BYTES, LAYOUT, MODES, TRELLIS, SOFT_FILE],
];

/// How `encode` and `decode` treat a stream of bytes.
pub enum ByteModel {
    Crc(Crc),
    /// Frames in a device's layout, such as with a header or with swapped bytes.
    Laid(Box<Format>),
    /// A convolutional code alone.
    Convolved {
        code: Convolutional,
        is_framed: bool,
        is_float: bool,
        lsb_first: bool,
    },
    /// A block code alone is a link with no CRC.
    Link(Box<ResolvedLink>),
}

impl Request {
    pub fn has_layout(&self) -> bool {
        self.place.is_given() || self.swap.is_given()
    }

    /// Whether the bytes are frames with a layout, and not those of a link or of a CRC alone.
    pub fn is_laid(&self, resolved: &Resolved) -> bool {
        let is_scrambled_crc = matches!(resolved.code, Code::Crc(_)) && self.sequence.is_given();
        self.has_layout() || resolved.word_bytes.is_some() || is_scrambled_crc
    }

    /// Refuses the flags of a link, apart from those of an additive sequence.
    fn refuse_link(&self, subject: &str) -> Result<()> {
        self.link.check(subject, &[])?;
        self.line.check(subject, &[])?;
        self.sequence.check(subject, ADDITIVE)
    }

    /// The mode, once the flags are known to suit the code.
    pub fn checked_mode(&self, code: &Code) -> Result<usize> {
        if let Code::Convolutional(_) = code {
            let features = [ANY_CONVOLUTIONAL, &[BYTES, TRELLIS, SOFT_FILE]].concat();
            return self.check("a convolutional code alone", &features).map(|()| 0);
        }
        ensure!(
            !self.codec.framed,
            refusal("--framed ends the frames of a convolutional code; any other code takes its input as one frame")
                .drop("--framed")
        );
        ensure!(
            !self.samples.float || self.line.inner.is_some(),
            refusal("--float reads soft values for a convolutional code, alone or as --inner")
                .drop("--float")
        );
        let Code::Block(scheme) = code else {
            ensure!(
                self.link.crc.is_none() && self.mode.mode.is_none() && !self.codec.lsb_first,
                "--crc, --mode and --lsb-first are for block codes; a CRC's bit order is its refin"
            );
            return self.refuse_link("a CRC alone").map(|()| 0);
        };
        within("--mode", self.mode.mode.unwrap_or(0), 0..=scheme.modes.len() - 1)
    }

    pub fn byte_model(&self, resolved: &Resolved) -> Result<ByteModel> {
        let mode = self.checked_mode(&resolved.code)?;
        if let Code::Convolutional(code) = resolved.code.clone() {
            let (is_framed, is_float, lsb_first) =
                (self.codec.framed, self.samples.float, self.codec.lsb_first);
            return Ok(ByteModel::Convolved { code, is_framed, is_float, lsb_first });
        }
        if self.is_laid(resolved) {
            self.refuse_link("a frame with a layout")?;
            let sequence = self.sequence.is_given().then(|| self.sequence.resolve()).transpose()?;
            let order = (mode, self.codec.lsb_first || resolved.lsb_first());
            let format =
                self.place.format(&self.swap, resolved, order, sequence.map(|own| own.sequence));
            return Ok(ByteModel::Laid(Box::new(format?)));
        }
        if let Code::Crc(crc) = &resolved.code {
            return Ok(ByteModel::Crc(crc.clone()));
        }
        let (link, scope) = (link::resolve(self, resolved)?, link::scope(self)?);
        ensure!(
            link.finds_frames || self.line.payload.is_none(),
            "with no --marker the bytes are one frame of any length; drop --payload"
        );
        self.codec.check(&scope.subject, &scope.features)?;
        Ok(ByteModel::Link(Box::new(link)))
    }
}

impl ByteModel {
    pub fn encoder(&self) -> Result<Box<dyn Filter + '_>> {
        match self {
            Self::Crc(crc) => Ok(Box::new(CrcSummer::new(crc))),
            Self::Laid(format) => Ok(Box::new(FrameWriter::new(format, true))),
            Self::Convolved { code, is_framed, lsb_first, .. } => {
                Ok(Box::new(Convolver::new(code, *is_framed, *lsb_first)))
            }
            Self::Link(resolved) => resolved.link.encoder(),
        }
    }

    /// With `whole_blocks`, a short last block is a fault, and not a shortened codeword.
    pub fn decoder(&self, whole_blocks: bool) -> Result<Box<dyn Filter + '_>> {
        match self {
            Self::Crc(crc) => Ok(Box::new(CrcChecker::new(crc))),
            Self::Laid(format) => Ok(Box::new(FrameReader::new(format, whole_blocks)?)),
            Self::Convolved { code, is_framed, is_float, lsb_first } => {
                let reader = ValueReader::new(code, *is_float, *lsb_first);
                Ok(Box::new(Deconvolver::new(code, *is_framed, reader)))
            }
            Self::Link(resolved) => {
                ensure!(
                    !whole_blocks || !resolved.finds_frames,
                    "frames that are found are always whole; drop --whole-blocks"
                );
                resolved.link.decoder(whole_blocks)
            }
        }
    }
}
