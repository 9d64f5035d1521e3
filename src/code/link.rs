//! A link: a CRC, then a block code whose codewords are interleaved, and perhaps a scrambler and a
//! way to find its frames. With its golden model.

use anyhow::Result;
use itertools::Itertools;

use super::golden::Decoder;
use super::interleaver::Interleaver;
use super::limits::{self, within};
use super::line::{
    Caught, Delivery, Dropout, Fault, Idle, Marker, Verdict, idle, to_bits, to_symbols,
};
use super::scheme::{Blocks, Repaired};
use super::sequence::Sequence;
use super::{BlockCode, Crc, Form, Scheme};
use crate::algebra::{Poly, Symbol, pack, unpack};

#[derive(Clone, Debug)]
pub struct Link {
    /// Its depth is the codewords in a frame, or in a block of a frame of any length.
    pub scheme: Scheme,
    pub crc: Option<Crc>,
    /// Whether the payload is dealt out to the codewords, and so sent in its own order. If not,
    /// it fills them one after another, and a block interleaver mixes them.
    pub in_order: bool,
    /// What is added to each coded frame.
    pub sequence: Option<Sequence>,
    /// Without one, the receiver is told where frames start, or counts.
    pub marker: Option<Marker>,
    /// The messages that the receiver flags, because a constant line gives them.
    pub dropout: Option<Dropout>,
    /// What a continuous line carries while there is no data.
    pub idle: Option<Idle>,
}

/// What the CRC is summed over and sent in: the value that one lane of tdata has.
#[derive(Clone, Copy)]
pub struct Lane {
    pub symbols: usize,
    pub lsb_first: bool,
}

impl Link {
    pub fn new(scheme: Scheme, crc: Option<Crc>, in_order: bool) -> Result<Self> {
        within("--interleave", scheme.depth, 1..=limits::LENGTH / scheme.code().length())?;
        Ok(Self { scheme, crc, in_order, sequence: None, marker: None, dropout: None, idle: None })
    }

    /// The same link with a scrambler, and a marker by which its frames are found.
    pub fn on_line(self, sequence: Option<Sequence>, marker: Option<Marker>) -> Self {
        let link = Self { sequence, marker, ..self };
        Self { dropout: Dropout::of(&link), ..link }
    }

    /// Whether a frame with this decoded message is taken for a dropout.
    pub fn is_dropout(&self, message: &[Symbol]) -> bool {
        self.dropout.as_ref().is_some_and(|dropout| dropout.explains(message))
    }

    /// Whether a line of zeros or of ones passes as a good frame, markers aside.
    pub fn passes_dropouts(&self, lane: Lane) -> bool {
        let coded = self.coded();
        (0..coded.modes.len()).map(|mode| coded.blocks(mode, 1)).any(|blocks| {
            let Ok(decoder) = Decoder::new(blocks.code) else { return false };
            let length = self.scheme.depth * blocks.code.length();
            let passes =
                |level| self.receive(blocks, &decoder, &vec![level; length], lane).fault.is_none();
            [0, blocks.code.alphabet.order() as Symbol].into_iter().any(passes)
        })
    }

    pub fn marker(&self) -> Option<&Marker> {
        self.marker.as_ref()
    }

    /// The bits of a coded frame of the fixed length.
    pub fn frame_bits(&self) -> usize {
        let code = self.scheme.code();
        self.scheme.depth * code.length() * code.m()
    }

    /// A coded frame with the sequence added, which also takes it off again.
    pub fn scrambled(&self, mut frame: Vec<Symbol>) -> Vec<Symbol> {
        if let Some(sequence) = &self.sequence {
            sequence.register().apply(&mut frame, self.scheme.code().m(), false);
        }
        frame
    }

    pub fn is_in_order(&self) -> bool {
        self.in_order || self.scheme.depth == 1
    }

    /// What the encoder and the decoder are built for.
    pub fn coded(&self) -> Scheme {
        Scheme {
            depth: if self.is_in_order() { self.scheme.depth } else { 1 },
            ..self.scheme.clone()
        }
    }

    /// The symbols that the CRC takes.
    pub fn trailer(&self, lane: Lane) -> usize {
        let bits = lane.symbols * self.scheme.code().m();
        self.crc.as_ref().map_or(0, |crc| crc.width.div_ceil(bits) * lane.symbols)
    }

    /// Payload symbols in a frame of a fixed length.
    pub fn payload(&self, lane: Lane) -> usize {
        (self.scheme.depth * self.scheme.code().k).saturating_sub(self.trailer(lane))
    }

    pub fn interleaver(&self) -> Interleaver {
        Interleaver::Block { rows: self.scheme.depth, cols: self.scheme.code().length() }
    }

    /// The symbols of a descrambled frame that carry its message, if `code` is systematic.
    pub fn message_part(&self, code: &BlockCode, frame: &[Symbol]) -> Vec<Symbol> {
        if self.is_in_order() {
            return frame[..self.scheme.depth * code.k].to_vec();
        }
        let words = self.interleaver().apply(frame, true);
        words.chunks(code.length()).flat_map(|word| &word[..code.k]).copied().collect()
    }

    /// The CRC's register at the start of a frame.
    pub fn start(&self) -> u128 {
        self.crc.as_ref().map_or(0, |crc| crc.init)
    }

    /// The CRC's register after more of the payload, which is whole lanes.
    pub fn sum(&self, state: u128, payload: &[Symbol], lane: Lane) -> u128 {
        let (Some(crc), m) = (&self.crc, self.scheme.code().m()) else { return state };
        let bits = lane.symbols * m;
        let take = |state: u128, symbols: &[Symbol]| {
            let (value, upwards) = (pack(symbols, m), crc.refin != lane.lsb_first);
            (0..bits).fold(state, |state, at| {
                crc.step(state, value.bit(if upwards { at } else { bits - 1 - at }))
            })
        };
        payload.chunks(lane.symbols).fold(state, take)
    }

    /// What is sent after a payload that left this in the CRC's register.
    pub fn crc_symbols(&self, state: u128, lane: Lane) -> Vec<Symbol> {
        let (Some(crc), m) = (&self.crc, self.scheme.code().m()) else { return Vec::new() };
        let (bits, value) = (lane.symbols * m, Poly::from(crc.finish(state)));
        let turned = |value: Poly| if lane.lsb_first { value.reversed(bits) } else { value };
        let mut lanes = (0..crc.width.div_ceil(bits))
            .map(|at| turned(value.slice(at * bits, bits)))
            .collect_vec();
        if !crc.refout {
            lanes.reverse();
        }
        lanes.iter().flat_map(|value| unpack(value, lane.symbols, m)).collect()
    }

    /// The payload and its CRC.
    pub fn with_crc(&self, payload: &[Symbol], lane: Lane) -> Vec<Symbol> {
        [payload, &self.crc_symbols(self.sum(self.start(), payload, lane), lane)].concat()
    }

    /// The frame that is sent for a message, which is a payload and its CRC. `blocks` are of
    /// [`Self::coded`].
    pub fn transmit(&self, blocks: Blocks, message: &[Symbol]) -> Vec<Symbol> {
        let frame = blocks.encode(message);
        self.scrambled(match self.is_in_order() {
            true => frame,
            false => self.interleaver().apply(&frame, false),
        })
    }

    /// The bits of an idle frame and its marker, if the line is continuous.
    pub fn idle_frame(&self, blocks: Blocks, lane: Lane) -> Option<Vec<Symbol>> {
        let (marker, m) = (self.marker()?, blocks.code.m());
        let payload = self.idle.as_ref()?.payload(self.payload(lane), m);
        let mut frame = to_bits(&self.transmit(blocks, &self.with_crc(&payload, lane)), m);
        let Some(pattern) = marker.idle_pattern() else {
            return Some([marker.bits(), frame].concat());
        };
        idle::invert_start(&mut frame);
        Some([unpack(&pattern, marker.length, 1), frame].concat())
    }

    /// A frame's payload and verdict, and whether its first symbol was corrected.
    fn decode(
        &self,
        blocks: Blocks,
        decoder: &Decoder,
        frame: &[Symbol],
        lane: Lane,
    ) -> (Delivery, bool) {
        let frame = self.scrambled(frame.to_vec());
        let words = if self.is_in_order() { frame } else { self.interleaver().apply(&frame, true) };
        let decoded = blocks.decode(decoder, &words, &[]);
        let first_changed = decoded.repaired.first() != words.first();
        let trailer = |payload: &_| self.crc_symbols(self.sum(self.start(), payload, lane), lane);
        (self.judge(decoded, lane, trailer), first_changed)
    }

    /// The payload and the verdict of a decoded frame. `trailer` gives the CRC that follows a payload.
    pub fn judge(
        &self,
        decoded: Repaired,
        lane: Lane,
        trailer: impl FnOnce(&[Symbol]) -> Vec<Symbol>,
    ) -> Delivery {
        let Repaired { message, failures, changes, most_changes, .. } = decoded;
        let (payload, sent) = message.split_at(message.len().saturating_sub(self.trailer(lane)));
        let fault = match failures {
            0 if self.is_dropout(&message) => Some(Fault::Dropout),
            0 => (trailer(payload) != sent).then_some(Fault::WrongCrc),
            _ => Some(Fault::Uncorrectable),
        };
        Delivery { payload: payload.to_vec(), fault, changes, most_changes, is_idle: false }
    }

    /// Undoes [`Self::transmit`].
    pub fn receive(
        &self,
        blocks: Blocks,
        decoder: &Decoder,
        frame: &[Symbol],
        lane: Lane,
    ) -> Delivery {
        self.decode(blocks, decoder, frame, lane).0
    }

    /// The same for a frame that was found on the line, with its markers' verdict.
    pub fn deliver(
        &self,
        blocks: Blocks,
        decoder: &Decoder,
        caught: &Caught,
        lane: Lane,
    ) -> Delivery {
        let frame = to_symbols(&caught.bits, blocks.code.m());
        let (delivery, first_changed) = self.decode(blocks, decoder, &frame, lane);
        self.with_markers(delivery, first_changed, caught)
    }

    /// Adds what its markers say to a frame's verdict.
    pub fn with_markers(
        &self,
        delivery: Delivery,
        first_changed: bool,
        caught: &Caught,
    ) -> Delivery {
        let doubt = match caught.verdict {
            Verdict::Confirmed => None,
            Verdict::Turned if self.forgives_turns() && !first_changed => None,
            Verdict::Turned => Some(Fault::Turned),
            Verdict::Doubted(why) => Some(why),
        };
        let fault = delivery.fault.or(doubt);
        let has_header = |idle: &Idle| idle.heads(&delivery.payload, self.scheme.code().m());
        let is_idle = fault.is_none() && (caught.is_idle || self.idle.iter().any(has_header));
        Delivery { fault, is_idle, ..delivery }
    }

    /// Whether a frame can be good although the marker after it has the other polarity. That takes
    /// a decoder which shows whether it changed the frame's first symbol.
    pub fn forgives_turns(&self) -> bool {
        let code = self.scheme.code();
        self.marker().is_some_and(|marker| !marker.strict && !marker.is_for_packets())
            && code.form == Form::Systematic
            && code.most_changes() > 0
    }
}
