//! The error rates of a convolutional code, alone or as the inner code of a link.
//!
//! Both are simulated, because a Viterbi decoder's errors come in bursts. The receiver is taken to know
//! the line's alignment, and where each frame starts.

use anyhow::Result;
use itertools::Itertools;

use super::channel::{self, Channel, uncoded_ber};
use super::demodulator::{Demodulator, best_amplitude};
use super::trials::{self, Counts, Effort, STREAMS, Simulated};
use super::union::UnionBound;
use super::viterbi::{Errors, Line};
use super::{Point, System, gain};
use crate::algebra::Symbol;
use crate::code::Convolutional;
use crate::code::fast::Decoder;
use crate::code::interleaver::Interleaver;
use crate::code::scheme::Blocks;

/// With no block code, this many bits of the stream count as a frame.
pub const FRAME_BITS: usize = 1024;
/// About the most bits of a round.
const ROUND_BITS: usize = 1 << 21;

/// The block code that takes a Viterbi decoder's output.
#[derive(Clone, Copy)]
pub struct Outer<'a> {
    pub system: System<'a>,
    /// Whether the line between the two codes is NRZ-M coded.
    pub is_differential: bool,
    /// A standard's own interleaver, which spreads each codeword over several frames of the line.
    pub interleaver: Option<Interleaver>,
}

/// Lays the errors of a line on the codewords of its frames, and decodes them. A block decoder treats
/// the same errors alike in every codeword, so one codeword stands for all.
struct FrameDecoder<'a> {
    blocks: Blocks<'a>,
    decoder: Decoder<'a>,
    codeword: Vec<Symbol>,
    /// Where each symbol of a frame is in the window, one codeword after another.
    places: Vec<usize>,
    /// The symbols by which the window reaches back before the frame's own part of the line.
    lead: usize,
}

impl<'a> FrameDecoder<'a> {
    fn new(outer: Outer<'a>) -> Result<Self> {
        let System { code, depth, .. } = outer.system;
        let block = Interleaver::Block { rows: depth, cols: code.length() };
        let interleaver = outer.interleaver.unwrap_or(block);
        let lead = match interleaver {
            Interleaver::Block { .. } => 0,
            Interleaver::Convolutional { .. } => 2 * interleaver.storage(),
        };
        let place = |at| interleaver.source(lead + at, true).expect("the lead fills every branch");
        Ok(Self {
            blocks: Blocks { code, depth: 1, lane: 1 },
            decoder: Decoder::of_words(code)?,
            codeword: code.encode(&vec![0; code.k]),
            places: (0..depth * code.length()).map(place).collect(),
            lead,
        })
    }

    /// The errors of the symbols that the deinterleaver holds before the first frame.
    fn window(&self, stream: &mut Errors) -> Vec<Symbol> {
        self.symbols(&stream.take(self.lead * self.blocks.code.m()))
    }

    /// Adds a frame's worth of the line's errors to the `window`, and decodes the frame that they
    /// complete.
    fn decode(&self, window: &mut Vec<Symbol>, errors: &[bool]) -> Counts {
        window.extend(self.symbols(errors));
        let (mut is_flagged, mut bits) = (false, 0);
        let words = self.places.chunks(self.codeword.len());
        for places in words.filter(|places| places.iter().any(|&at| window[at] != 0)) {
            let word = places.iter().zip(&self.codeword).map(|(&at, sent)| sent ^ window[at]);
            let decoded = self.decoder.decode(&word.collect_vec(), &[]);
            is_flagged |= decoded.failures > 0;
            bits +=
                decoded.message.iter().map(|symbol| u64::from(symbol.count_ones())).sum::<u64>();
        }
        window.drain(..self.places.len());
        Counts::of_word(is_flagged, bits)
    }

    fn symbols(&self, bits: &[bool]) -> Vec<Symbol> {
        let symbol =
            |bits: &[bool]| bits.iter().fold(0, |high, &bit| high << 1 | Symbol::from(bit));
        bits.chunks(self.blocks.code.m()).map(symbol).collect()
    }
}

/// A convolutional code, with the block code that follows its decoder if there is one.
pub struct Trellis<'a> {
    pub code: &'a Convolutional,
    outer: Option<Outer<'a>>,
    bound: Option<UnionBound>,
    /// With soft decisions, the value of a sample with no noise.
    pub amplitude: Option<f64>,
}

impl<'a> Trellis<'a> {
    pub fn new(code: &'a Convolutional, outer: Option<Outer<'a>>) -> Self {
        let bound = outer.is_none().then(|| UnionBound::of(code)).flatten();
        Self { code, outer, bound, amplitude: best_amplitude(code) }
    }

    pub fn is_concatenated(&self) -> bool {
        self.outer.is_some()
    }

    /// The bits of payload for each bit that is sent.
    fn rate(&self) -> f64 {
        self.code.rate() * self.outer.map_or(1.0, |outer| outer.system.rate())
    }

    /// The bits of a frame at the Viterbi decoder's output.
    pub fn frame_bits(&self) -> usize {
        let bits = |own: System| own.depth * own.code.length() * own.code.m();
        self.outer.map_or(FRAME_BITS, |outer| bits(outer.system))
    }

    /// For BPSK in Gaussian noise.
    pub fn at_ebn0(&self, ebn0: f64, effort: Effort) -> Result<Point> {
        let channel = Channel { ber: uncoded_ber(ebn0 + 10.0 * self.rate().log10()), burst: None };
        let sigma = channel::sigma(ebn0, self.rate());
        let soft = self.code.soft.zip(self.amplitude);
        let soft = soft.map(|(bits, amplitude)| Demodulator::new(bits, amplitude, sigma));
        self.point(channel, soft.map_or(Line::hard(channel), Line::Soft), Some(ebn0), effort)
    }

    /// With hard decisions, whatever the code's own decoder takes.
    pub fn hard(&self, channel: Channel, effort: Effort) -> Result<Point> {
        self.point(channel, Line::hard(channel), channel.ebn0(self.rate()), effort)
    }

    fn simulate(&self, line: &Line, effort: Effort) -> Result<Counts> {
        let (frames, bits) = (&self.outer.map(FrameDecoder::new).transpose()?, self.frame_bits());
        let is_differential = self.outer.is_some_and(|outer| outer.is_differential);
        let longest = ((ROUND_BITS / bits) as u64).max(1).next_multiple_of(STREAMS);
        trials::run(effort, STREAMS..=longest, |rng| {
            let mut stream = Errors::new(self.code, is_differential, line, rng);
            let mut window = frames.as_ref().map_or(Vec::new(), |own| own.window(&mut stream));
            Ok(move || {
                let errors = stream.take(bits);
                let inner_bits = errors.iter().filter(|&&is_wrong| is_wrong).count() as u64;
                let counts = match frames {
                    Some(frames) => frames.decode(&mut window, &errors),
                    None => Counts::of_word(false, inner_bits),
                };
                let bursts = std::mem::take(&mut stream.bursts);
                Counts { inner_wrong: (inner_bits > 0).into(), inner_bits, bursts, ..counts }
            })
        })
    }

    fn point(
        &self,
        channel: Channel,
        line: Line,
        ebn0: Option<f64>,
        effort: Effort,
    ) -> Result<Point> {
        let (counts, system) = (self.simulate(&line, effort)?, self.outer.map(|own| own.system));
        let message_bits = system.map_or(FRAME_BITS, |own| own.depth * own.code.k * own.code.m());
        let ber = counts.share(counts.bits) / message_bits as f64;
        let crc_bits = system.map_or(0, |own| own.crc_bits);
        let chances = match &line {
            Line::Soft(demodulator) => demodulator.chances(),
            Line::Hard { .. } => vec![channel.ber, 0.0, 1.0 - channel.ber],
        };
        let bound = self.bound.as_ref().filter(|_| channel.burst.is_none());
        Ok(Point {
            ebn0,
            channel_ber: channel.ber,
            fer: counts.share(counts.wrong),
            fer_is_bound: false,
            ber,
            undetected: counts.share(counts.undetected) * (-(crc_bits as f64)).exp2(),
            undetected_is_estimate: crc_bits > 0,
            gain: gain(ber, ebn0),
            simulated: Some(Simulated::of(counts, channel.burst.is_some(), system.is_some())),
            inner_ber: system.map(|_| counts.share(counts.inner_bits) / self.frame_bits() as f64),
            union_bound: bound.and_then(|bound| bound.ber(&chances)),
        })
    }
}
