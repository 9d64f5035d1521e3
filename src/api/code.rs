//! A checked code, with its encoder and decoder.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};

use anyhow::bail;
use itertools::Itertools;

use super::decoder::{Decoder, check_word};
use super::trellis::{self, Trellis};
use super::{CodeBuilder, CoreBuilder, Facts, Result, Standard};
use crate::code;
use crate::code::bytes::{Filter, FrameWriter, Outcome, Tally};
use crate::code::convolutional::Inner;
use crate::code::fast::{self, Summer};
use crate::code::layout::Layout;
use crate::code::scheme::Blocks;
use crate::flags::Group;
use crate::flags::command_line::parse_over;
use crate::kinds::bytes::{ByteModel, FEATURES};
use crate::kinds::{ROOT, Request, link};
use crate::request::{Resolved, convolutional};

/// A block code, a CRC or a convolutional code.
///
/// A word is a slice of symbols, the highest power first. A binary code's symbols are 0 and 1. A
/// convolutional code's words are bits in the order in which they are sent, and may have any length.
/// A link's words are those of its block code, even if the link has an `inner` code.
///
/// ```
/// use cyclogen::Code;
///
/// # fn main() -> cyclogen::Result<()> {
/// // Two zeros follow the message of this convolutional code, to empty its register.
/// let code = Code::convolutional(&[0o7, 0o5]).framed(true).soft(3).build()?;
/// assert_eq!(code.encode(&[1, 0, 1, 1])?, [1, 1, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1]);
///
/// // A negative value stands for a 1. The second value is wrong, and the fifth is unknown.
/// let decoded = code.decoder()?.decode_soft(&[-3, 1, -2, 3, 0, 2, 3, -3, 2, -2, -3, -1])?;
/// assert_eq!((decoded.message, decoded.corrections), (vec![1, 0, 1, 1], 1));
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Code {
    request: Request,
    pub(crate) resolved: Resolved,
    mode: usize,
    inner: Option<Inner>,
    model: KeptModel,
}

/// How a code treats bytes. That is worked out for the first frame, and kept for the others.
#[derive(Clone, Default)]
struct KeptModel(Arc<AssertUnwindSafe<OnceLock<ByteModel>>>);

impl fmt::Debug for KeptModel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("..")
    }
}

/// What a decoder makes of a word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decoded {
    /// Whether a codeword was within the decoder's reach. If not, the word is left as it came. A
    /// Viterbi decoder cannot tell, so for a convolutional code this is always true.
    pub is_good: bool,
    /// The message.
    pub message: Vec<u16>,
    /// The whole word, corrected.
    pub codeword: Vec<u16>,
    /// The symbols that were changed, parity included.
    pub corrections: usize,
}

/// What a decoder makes of a frame of bytes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DecodedBytes {
    /// The frame without its parity and CRC.
    pub payload: Vec<u8>,
    /// The symbols that were changed, parity included.
    pub corrections: usize,
    /// Why the payload cannot be trusted; `None` if it can.
    pub fault: Option<String>,
    /// For a link that finds its frames: what became of them. The payload has only the good ones.
    pub frames: Option<Tally>,
    /// Why the input may not be what a Viterbi decoder takes, such as values beyond the bits of `soft`.
    /// That decoder flags no frame, so only a warning tells of a wrong code or of pure noise.
    pub warnings: Vec<String>,
}

/// How the bytes that [`Code::decode_bytes`] and [`Receiver::push`](super::Receiver::push) take hold
/// what was received. A soft value is negative for a 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum CaptureFormat {
    /// Hard decisions, as [`Code::encode_bytes`] gives them.
    Bits,
    /// A signed byte for each coded bit, for a convolutional code with `soft`.
    SignedBytes,
    /// A little-endian `f32` for each coded bit, for a convolutional code with `float`.
    Floats,
}

impl Code {
    /// Starts with a family, a preset or a CRC, as `--code` does.
    pub fn named(name: &str) -> CodeBuilder {
        let mut builder = CodeBuilder::default();
        builder.request.code.code = Some(name.into());
        builder
    }

    /// Starts with a generator and a length, as `--poly` and `--n` do.
    pub fn cyclic(poly: &str, n: usize) -> CodeBuilder {
        CodeBuilder::default().poly(poly).n(n)
    }

    /// Starts with the generators of a convolutional code, as `--code convolutional --poly` does. Tables
    /// give them in octal, so write `&[0o171, 0o133]`.
    pub fn convolutional(generators: &[usize]) -> CodeBuilder {
        let octal = generators.iter().map(|taps| format!("{taps:o}")).join(",");
        Self::named(convolutional::FAMILY).poly(&octal)
    }

    /// Starts with a whole link, as `--standard` does.
    ///
    /// ```
    /// use cyclogen::{Code, Standard};
    ///
    /// # fn main() -> cyclogen::Result<()> {
    /// let link = Code::standard(Standard::CcsdsTm).payload(5).inner("conv-ccsds").soft(4).build()?;
    /// let line = link.encode_bytes(b"hello")?;
    ///
    /// // With `soft`, the capture has a signed byte for each coded bit.
    /// let bits = line.iter().flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1));
    /// let capture: Vec<u8> = bits.map(|bit| if bit == 1 { -4i8 as u8 } else { 4 }).collect();
    /// assert_eq!(link.decode_bytes(&capture)?.payload, b"hello");
    /// # Ok(())
    /// # }
    /// ```
    pub fn standard(standard: Standard) -> CodeBuilder {
        let mut builder = CodeBuilder::default();
        builder.request.line.standard = Some(standard);
        builder
    }

    /// The code that these flags of `cyclogen encode` describe.
    ///
    /// # Errors
    ///
    /// If they describe no code.
    pub fn from_flags<I: IntoIterator<Item: Into<String>>>(flags: I) -> Result<Self> {
        Ok(Self::new(&parse_over(Request::default(), &FEATURES.concat(), flags)?)?)
    }

    pub(crate) fn new(request: &Request) -> anyhow::Result<Self> {
        request.check("a code", &FEATURES.concat())?;
        let mut resolved = link::code(request)?.resolve()?;
        let mode = request.checked_mode(&resolved.code)?;
        if request.is_laid(&resolved) {
            request.byte_model(&resolved)?;
            if request.sequence.is_given() {
                let sequence = request.sequence.resolve()?;
                resolved.warnings.extend(sequence.placement_doubt(&resolved));
                resolved.warnings.extend(sequence.warnings);
            }
        } else if request.is_link() {
            resolved.warnings.extend(link::resolve(request, &resolved)?.warnings);
        }
        let inner = link::inner(request)?.map(|(inner, _)| inner);
        Ok(Self { request: request.clone(), resolved, mode, inner, model: KeptModel::default() })
    }

    /// Why the parameters may not give the code that was meant, a line for each doubt.
    pub fn warnings(&self) -> &[String] {
        &self.resolved.warnings
    }

    /// Analyses the code. For a large one this may take seconds.
    pub fn facts(&self) -> Facts {
        Facts::of(&self.resolved.code, self.mode)
    }

    /// The facts of a link's `inner` code, if it has one. [`Code::facts`] has those of its block code.
    pub fn inner_facts(&self) -> Option<Facts> {
        self.inner.as_ref().map(|inner| Facts::of_convolutional(&inner.code))
    }

    /// The code that a Viterbi decoder decodes, alone or in a link.
    fn viterbi_code(&self) -> Option<&code::Convolutional> {
        self.trellis().map(|own| own.code).or(self.inner.as_ref().map(|inner| &inner.code))
    }

    /// What [`Code::decode_bytes`] and a [`Code::receiver`] take.
    pub fn capture_format(&self) -> CaptureFormat {
        match self.viterbi_code().and_then(|code| code.soft) {
            _ if self.request.samples.float => CaptureFormat::Floats,
            Some(_) => CaptureFormat::SignedBytes,
            None => CaptureFormat::Bits,
        }
    }

    /// The symbols in a message and in a word, as [`Code::encode`] takes and gives them; `None` for
    /// a CRC or a convolutional code. Unlike [`Code::facts`], this takes no time.
    pub fn lengths(&self) -> Option<(usize, usize)> {
        self.blocks().ok().map(|blocks| (blocks.message(), blocks.length()))
    }

    /// Starts the C for this code, as `cyclogen c`. Of the builder's settings, only `name`,
    /// `optimize` and `lsb_first` apply to C.
    pub fn c(&self) -> CoreBuilder {
        let command = crate::kinds::firmware::KIND.command;
        CoreBuilder::new(Request { command, ..self.request.clone() })
    }

    /// Starts the hardware for this code.
    pub fn core(&self) -> CoreBuilder {
        let command = if self.request.is_link() { link::KIND.command } else { ROOT };
        let (mode, samples) = Default::default();
        let mut request = Request { command, mode, samples, ..self.request.clone() };
        // The golden model takes a link with no `--crc` as one that has no CRC and is in order.
        if request.is_link() && request.link.crc.is_none() && request.line.standard.is_none() {
            (request.link.crc, request.link.in_order) = (Some("none".into()), true);
        }
        // A convolutional core takes a bit in each beat, so the order within a byte does not concern it.
        request.codec.lsb_first &= self.trellis().is_none();
        CoreBuilder::new(request)
    }

    pub(crate) fn blocks(&self) -> anyhow::Result<Blocks<'_>> {
        let code::Code::Block(scheme) = &self.resolved.code else {
            bail!("a CRC has no fixed length, so no words; give it bytes")
        };
        scheme.check_depth()?;
        Ok(scheme.blocks(self.mode, 1))
    }

    pub(super) fn trellis(&self) -> Option<Trellis<'_>> {
        let code::Code::Convolutional(code) = &self.resolved.code else { return None };
        Some(Trellis { code, is_framed: self.request.codec.framed })
    }

    pub(crate) fn byte_model(&self) -> anyhow::Result<ByteModel> {
        self.request.byte_model(&self.resolved)
    }

    fn kept_model(&self) -> anyhow::Result<&ByteModel> {
        match self.model.0.get() {
            Some(model) => Ok(model),
            None => self.byte_model().map(|model| self.model.0.get_or_init(|| model)),
        }
    }

    /// The codeword of a message of k symbols; if the code is interleaved, the block of all its
    /// codewords. A convolutional code takes any number of bits, and starts in the zero state.
    ///
    /// # Errors
    ///
    /// If the code is a CRC, or the message has another length or alphabet.
    pub fn encode(&self, message: &[u16]) -> Result<Vec<u16>> {
        if let Some(own) = self.trellis() {
            return Ok(own.encode(&trellis::bits(message)?));
        }
        let blocks = self.blocks()?;
        check_word(blocks, message, blocks.message())?;
        Ok(fast::Encoder::new(blocks, false).encode(message))
    }

    /// A decoder for words.
    ///
    /// # Errors
    ///
    /// If the code is a CRC, or too large to decode.
    pub fn decoder(&self) -> Result<Decoder<'_>> {
        match self.trellis() {
            Some(own) => Ok(Decoder::viterbi(own)),
            None => Ok(Decoder::of_blocks(self.blocks()?, self.inner.is_some())?),
        }
    }

    /// Decodes one word.
    ///
    /// # Errors
    ///
    /// As [`Code::decoder`] and [`Decoder::decode`]. An uncorrectable word is no error.
    pub fn decode(&self, word: &[u16]) -> Result<Decoded> {
        self.decoder()?.decode(word, &[])
    }

    /// A CRC's value over some bytes; `None` for any other code.
    pub fn checksum(&self, bytes: &[u8]) -> Option<u128> {
        let code::Code::Crc(crc) = &self.resolved.code else { return None };
        let summer = Summer::new(crc);
        let Ok(ByteModel::Laid(format)) = self.kept_model() else {
            return Some(summer.of_bytes(bytes));
        };
        let order = Layout { zeroed: false, ..format.layout.clone() };
        Some(summer.of_bytes(&order.message(bytes, format.seal.fitting())))
    }

    /// The frame that a framed, byte-wide core sends for a payload. A CRC follows its payload.
    /// A link that finds its frames takes many payloads, and gives the raw line.
    ///
    /// # Errors
    ///
    /// If the code's blocks are not whole bytes, or a byte is no symbol of it.
    pub fn encode_bytes(&self, payload: &[u8]) -> Result<Vec<u8>> {
        Ok(match self.kept_model()? {
            ByteModel::Crc(crc) => [payload, &Summer::new(crc).trailer(payload)].concat(),
            ByteModel::Laid(format) => FrameWriter::new(format, false).whole(payload)?.0,
            model => model.encoder()?.whole(payload)?.0,
        })
    }

    /// Undoes [`Code::encode_bytes`], and corrects what it can. For each frame of a link's capture
    /// with its own verdict, use [`Code::receiver`]. A convolutional code, alone or as `inner`, may take
    /// soft values instead of bits; see [`Code::capture_format`].
    ///
    /// # Errors
    ///
    /// As [`Code::encode_bytes`]. An uncorrectable frame is no error; see [`DecodedBytes::fault`].
    pub fn decode_bytes(&self, frame: &[u8]) -> Result<DecodedBytes> {
        let mut decoder = self.kept_model()?.decoder(false)?;
        let (payload, outcome) = decoder.whole(frame)?;
        let frames = if let Outcome::Frames(tally) = outcome { Some(tally) } else { None };
        let remarks = self.viterbi_code().map_or(Vec::new(), |_| decoder.take_remarks());
        let warnings = remarks.iter().filter_map(|remark| remark.strip_prefix("warning: "));
        let (corrections, warnings) = (decoder.changes(), warnings.map(String::from).collect());
        Ok(DecodedBytes { payload, corrections, fault: outcome.fault(), frames, warnings })
    }
}
