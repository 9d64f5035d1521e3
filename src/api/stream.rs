//! A convolutional code's encoder and decoder, on a stream that comes in pieces.

use anyhow::anyhow;

use super::trellis::{self, Trellis};
use super::{Code, Result};
use crate::code::Convolutional;
use crate::code::convolutional::{Encoder, Monitor, Step, Value, Viterbi};

self_cell::self_cell! {
    /// An encoder with the code that it borrows.
    struct OwnedEncoder {
        owner: Convolutional,
        #[covariant]
        dependent: Encoder,
    }
}

struct Decoding<'a> {
    viterbi: Viterbi<'a>,
    monitor: Monitor<'a>,
}

self_cell::self_cell! {
    /// A decoder with the code that it borrows.
    struct OwnedDecoding {
        owner: Convolutional,
        #[covariant]
        dependent: Decoding,
    }
}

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
    encoder: OwnedEncoder,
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
    decoding: OwnedDecoding,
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
        let encoder = OwnedEncoder::new(own.code.clone(), |code| Encoder::new(code));
        Ok(StreamEncoder { encoder, tail: own.tail() })
    }

    /// A decoder for a convolutional code, in its state after a reset.
    ///
    /// # Errors
    ///
    /// If this is a block code, a CRC or a link.
    pub fn stream_decoder(&self) -> Result<StreamDecoder> {
        let Trellis { code, is_framed } = self.streamed()?;
        let decoding = OwnedDecoding::new(code.clone(), |code| Decoding {
            viterbi: Viterbi::new(code),
            monitor: Monitor::new(code),
        });
        let (places, received, step) = (code.places(), 0, Step::default());
        Ok(StreamDecoder { decoding, is_framed, places, received, step })
    }
}

impl StreamEncoder {
    fn send(&mut self, bits: Vec<bool>) -> Vec<u16> {
        self.encoder.with_dependent_mut(|_, encoder| {
            trellis::symbols(bits.into_iter().flat_map(|bit| encoder.send(bit)))
        })
    }

    /// Takes more of the message, and returns the bits that are sent for it.
    ///
    /// # Errors
    ///
    /// If a bit is neither 0 nor 1. The encoder then takes none of them.
    pub fn push(&mut self, bits: &[u16]) -> Result<Vec<u16>> {
        Ok(self.send(trellis::bits(bits)?))
    }

    /// Ends the stream or the frame, so that the next bit starts a new one. With `framed`, this returns
    /// the bits that are sent for the zeros that empty the register.
    pub fn finish(&mut self) -> Vec<u16> {
        let tail = self.send(vec![false; self.tail]);
        self.encoder.with_dependent_mut(|code, encoder| *encoder = Encoder::new(code));
        tail
    }
}

impl Decoding<'_> {
    fn decided(&mut self) -> Vec<bool> {
        let bits = self.viterbi.take();
        self.monitor.judge(bits.iter().copied());
        bits
    }
}

impl StreamDecoder {
    fn trellis(&self) -> Trellis<'_> {
        Trellis { code: self.decoding.borrow_owner(), is_framed: self.is_framed }
    }

    fn take(&mut self, values: &[Value]) -> Vec<u16> {
        let Self { decoding, places, received, step, .. } = self;
        decoding.with_dependent_mut(|_, own| {
            for &value in values {
                let at = *received % places.len();
                (step[places[at].1], *received) = (value, *received + 1);
                if places.get(at + 1).is_none_or(|next| next.0 != places[at].0) {
                    own.viterbi.step(step);
                    own.monitor.hear(&std::mem::take(step));
                }
            }
            trellis::symbols(own.decided())
        })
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
        let is_framed = self.is_framed;
        self.received = 0;
        Ok(self.decoding.with_dependent_mut(|code, own| {
            if is_framed {
                own.viterbi.end_frame();
            } else {
                own.viterbi.end_stream();
            }
            let rest = own.decided();
            own.monitor.end_frame();
            // The puncturing starts again, and so does the encoder that the monitor compares with.
            let ended = std::mem::replace(&mut own.monitor, Monitor::new(code));
            (own.monitor.bits, own.monitor.bit_errors) = (ended.bits, ended.bit_errors);
            if !is_framed {
                own.viterbi = Viterbi::new(code);
            }
            trellis::symbols(rest)
        }))
    }

    /// The counts for all streams or frames so far.
    pub fn counts(&self) -> ChannelCounts {
        ChannelCounts::of(&self.decoding.borrow_dependent().monitor)
    }
}
