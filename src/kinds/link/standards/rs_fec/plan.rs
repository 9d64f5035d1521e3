//! The widths and the times that the stages of both ends agree on.

use super::model::{BLOCKS, LENGTH};
use super::transcoding::{BLOCK, PAYLOAD};
use crate::design::chip::{Hardware, Optimize};
use crate::design::hdl::{Lanes, Stream};
use crate::design::link::chain::End;
use crate::design::link::line::{Line, Spacing};
use crate::kinds::link::standards::common::lsb_first_stream;

pub const USUAL_WIDTH: usize = 64;
/// A payload with the first bit of its group below it.
pub const WORD: usize = PAYLOAD + 1;
/// The bits in a beat of the stages beside the transcoding. A codeword is a whole number of such beats.
pub const BEAT: usize = 80;
/// For the least latency, the decoder takes this many beats at once, and so judges a codeword sooner.
const QUICK_BEATS: usize = 3;

#[derive(Clone, Copy)]
pub struct Plan {
    /// The codewords from one marker to the next.
    pub period: usize,
    /// The bits in a beat of the line, and in a beat of the search for markers.
    pub line: usize,
    pub search: usize,
    /// The bits in a beat of the encoder and of the aligned codewords, and in a beat of the decoder.
    pub coded: usize,
    pub decoder: usize,
}

impl Plan {
    pub fn new(period: usize, hardware: &Hardware) -> Self {
        let line = hardware.line.width.unwrap_or(USUAL_WIDTH);
        let (coded, decoder) = match hardware.decoder.optimize {
            Optimize::Latency => (BEAT, QUICK_BEATS * BEAT),
            _ if line <= BEAT / 2 => (BEAT / 2, BEAT / 2),
            _ => (BEAT, BEAT),
        };
        // A line with its own clock may be faster than clk, so the search then takes whole aligned beats.
        let search = if hardware.line.has_clock { coded } else { line };
        Self { period, line, search, coded, decoder }
    }

    /// The fewest clocks in which either end can handle a codeword.
    pub fn clocks(&self) -> usize {
        BLOCKS.max(LENGTH / self.coded)
    }

    /// The sides of one end's core.
    pub fn sides(&self, end: End, hardware: &Hardware) -> Line {
        let width = self.line.max(if end == End::Transmitter { self.coded } else { self.search });
        let Stream { input: payload, output: core, .. } = lsb_first_stream(BLOCK, width, hardware);
        Line {
            line: Line::order(core.clone(), hardware),
            core,
            core_payload: payload.clone(),
            payload,
            period: LENGTH,
            payload_bits: BLOCKS * BLOCK,
            spacing: Spacing::Packed,
            sending_clocks: self.clocks(),
            receiving_stalls: 0,
            idle: None,
            filling_frames: 0,
        }
    }
}

/// The stream of a circuit that has its first bit lowest, as its ports have.
pub fn stream(input: usize, output: usize, hardware: &Hardware) -> Stream {
    Stream::new(Lanes::straight(input), Lanes::straight(output), hardware)
}
