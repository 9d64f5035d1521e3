//! A convolutional code's encoder and decoder, on a stream that comes in pieces.

use anyhow::anyhow;

use super::trellis::{self, Trellis};
use super::{Code, Result};
use crate::code::Convolutional;
use crate::code::convolutional::{Step, Value};
use crate::code::fast::{Monitor, TrellisEncoder, Viterbi};

/// The counts that a Viterbi decoder has with `--status`. Their ratio is the channel's bit error rate,
/// as long as the decoder's output is right. Unlike the hardware's, they do not stop at 2^32 - 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ChannelCounts {
    /// The received values, other than zeros, whose message bits have been decided.
    pub bits: usize,
    /// Those of them whose sign the decoder has overruled.
    pub bit_errors: usize,
}

impl ChannelCounts {
    pub(super) fn of(monitor: &Monitor) -> Self {
        Self { bits: monitor.bits, bit_errors: monitor.bit_errors }
    }
}

/// Encodes a stream of bits as `NAME_encoder` does. [`Code::stream_encoder`] makes one, and
/// [`StreamDecoder`] has an example.
pub struct StreamEncoder {
    code: Convolutional,
    encoder: TrellisEncoder,
    tail: usize,
}

/// Decodes a stream as `NAME_decoder` does, in constant memory. [`Code::stream_decoder`] makes one.
///
/// The decoder takes one value for each bit that was sent, so none for a punctured bit. The results do
/// not depend on how the stream is cut into pieces.
///
/// ```
/// use cyclogen::{Code, CodeRate};
///
/// # fn main() -> cyclogen::Result<()> {
/// let code = Code::named("conv-dvb").rate(CodeRate::ThreeQuarters).soft(4).build()?;
/// let (mut encoder, mut decoder) = (code.stream_encoder()?, code.stream_decoder()?);
/// let mut message = Vec::new();
/// for _ in 0..100 {
///     let sent = encoder.push(&[1, 1, 0, 1, 0, 0])?;
///     let mut values: Vec<i16> = sent.iter().map(|&bit| if bit == 1 { -4 } else { 4 }).collect();
///     // The receiver gets one bit in eight wrong, but is not sure of it.
///     values[2] /= -4;
///     message.extend(decoder.push_soft(&values)?);
/// }
/// // The decoder holds back its latest bits until the stream ends.
/// assert!(message.len() < 600);
/// message.extend(decoder.finish()?);
///
/// assert_eq!(message, [1, 1, 0, 1, 0, 0].repeat(100));
/// assert_eq!((decoder.counts().bit_errors, decoder.counts().bits), (100, 800));
/// # Ok(())
/// # }
/// ```
pub struct StreamDecoder {
    code: Convolutional,
    viterbi: Viterbi,
    monitor: Monitor,
    is_framed: bool,
    /// The step and the generator of each bit that is sent in one period of the puncturing.
    places: Vec<(usize, usize)>,
    /// The values since the stream or the frame started, and those of the unfinished step.
    received: usize,
    step: Step,
}

impl Code {
    fn streamed(&self) -> anyhow::Result<Trellis<'_>> {
        self.trellis().ok_or_else(|| {
            anyhow!(
                "only a convolutional code alone is a stream of bits; for any other code use \
                 encode_bytes and decode_bytes, or a link's receiver"
            )
        })
    }

    /// An encoder for a convolutional code, in its state after a reset.
    ///
    /// # Errors
    ///
    /// If this is a block code, a CRC or a link.
    pub fn stream_encoder(&self) -> Result<StreamEncoder> {
        let own = self.streamed()?;
        let encoder = TrellisEncoder::new(own.code);
        Ok(StreamEncoder { code: own.code.clone(), encoder, tail: own.tail() })
    }

    /// A decoder for a convolutional code, in its state after a reset.
    ///
    /// # Errors
    ///
    /// If this is a block code, a CRC or a link.
    pub fn stream_decoder(&self) -> Result<StreamDecoder> {
        let Trellis { code, is_framed } = self.streamed()?;
        let (viterbi, monitor) = (Viterbi::new(code), Monitor::new(code));
        let (places, received, step) = (code.places(), 0, Step::default());
        Ok(StreamDecoder {
            code: code.clone(),
            viterbi,
            monitor,
            is_framed,
            places,
            received,
            step,
        })
    }
}

impl StreamEncoder {
    /// Takes more of the message, and returns the bits that are sent for it.
    ///
    /// # Errors
    ///
    /// If a bit is neither 0 nor 1. The encoder then takes none of them.
    pub fn push(&mut self, bits: &[u16]) -> Result<Vec<u16>> {
        Ok(trellis::symbols(self.encoder.send(&trellis::bits(bits)?)))
    }

    /// Ends the stream or the frame, so that the next bit starts a new one. With `framed`, this returns
    /// the bits that are sent for the zeros that empty the register.
    pub fn finish(&mut self) -> Vec<u16> {
        let tail = self.encoder.send(&vec![false; self.tail]);
        self.encoder = TrellisEncoder::new(&self.code);
        trellis::symbols(tail)
    }
}

impl StreamDecoder {
    fn trellis(&self) -> Trellis<'_> {
        Trellis { code: &self.code, is_framed: self.is_framed }
    }

    fn decided(&mut self) -> Vec<u16> {
        let bits = self.viterbi.take();
        self.monitor.judge(&bits);
        trellis::symbols(bits)
    }

    fn take(&mut self, values: &[Value]) -> Vec<u16> {
        let Self { places, step, .. } = self;
        let (mut at, mut steps) = (self.received % places.len(), Vec::new());
        for &value in values {
            step[places[at].1] = value;
            if places.get(at + 1).is_none_or(|next| next.0 != places[at].0) {
                steps.push(std::mem::take(step));
            }
            at = if at + 1 == places.len() { 0 } else { at + 1 };
        }
        self.received += values.len();
        self.viterbi.run(&steps);
        self.monitor.hear(&steps);
        self.decided()
    }

    /// Takes more hard decisions, and returns the message bits that are now decided.
    ///
    /// # Errors
    ///
    /// If a bit is neither 0 nor 1. The decoder then takes none of them.
    pub fn push(&mut self, bits: &[u16]) -> Result<Vec<u16>> {
        Ok(self.take(&trellis::hard_values(bits)?))
    }

    /// As [`Self::push`], for signed values. A negative value stands for a 1, and zero for an unknown bit.
    ///
    /// # Errors
    ///
    /// If the code has no `soft`, or a value does not fit its bits.
    pub fn push_soft(&mut self, values: &[i16]) -> Result<Vec<u16>> {
        let values = self.trellis().soft_values(values)?;
        Ok(self.take(&values))
    }

    /// As [`Self::push_soft`], for values of any scale, which are not rounded as they are for hardware.
    pub fn push_floats(&mut self, values: &[f32]) -> Vec<u16> {
        self.take(&trellis::float_values(values))
    }

    /// Ends the stream or the frame, and returns the rest of its message. The next value starts a new
    /// one. With `framed`, this is what `s_axis_tlast` does.
    ///
    /// # Errors
    ///
    /// If no message is sent as that many bits. The decoder then waits for more, as before the call.
    pub fn finish(&mut self) -> Result<Vec<u16>> {
        self.trellis().check_length(self.received)?;
        self.received = 0;
        self.viterbi.end(self.is_framed);
        let rest = self.decided();
        self.monitor.end_frame();
        if !self.is_framed {
            self.viterbi = Viterbi::new(&self.code);
        }
        Ok(rest)
    }

    /// The counts for all streams or frames so far.
    pub fn counts(&self) -> ChannelCounts {
        ChannelCounts::of(&self.monitor)
    }
}
