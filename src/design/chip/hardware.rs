//! The choices that shape a circuit without changing its code.

use super::Counters;
use super::ram::{Rams, Style};
use super::target::Target;
use crate::code::layout::Swap;
use crate::logic::Fabric;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Bits(usize),
    /// A whole word a clock.
    Word,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reset {
    Sync,
    SyncLow,
    AsyncLow,
}

impl Reset {
    pub fn is_active_low(self) -> bool {
        self != Self::Sync
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Optimize {
    Area,
    Latency,
}

/// What stands between a streaming module's circuit and its m_axis ports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OutputStage {
    Skid,
    /// A skid buffer, and a register after it.
    Register,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Architecture {
    Meggitt,
    InformationSet,
    Algebraic,
    BerlekampMassey,
}

impl Architecture {
    pub const ALL: [Self; 4] =
        [Self::Meggitt, Self::InformationSet, Self::Algebraic, Self::BerlekampMassey];

    /// Its name as a value of `--decoder`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Meggitt => "meggitt",
            Self::InformationSet => "information-set",
            Self::Algebraic => "algebraic",
            Self::BerlekampMassey => "berlekamp-massey",
        }
    }

    /// Whether it works from the roots of g(x). The others are for binary codes of a fixed length.
    pub fn is_algebraic(self) -> bool {
        match self {
            Self::Meggitt | Self::InformationSet => false,
            Self::Algebraic | Self::BerlekampMassey => true,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Hardware {
    /// `None` is the code's natural width.
    pub width: Option<Width>,
    pub backpressure: bool,
    /// `None` leaves it to each module.
    pub output_stage: Option<OutputStage>,
    pub first_lane_high: bool,
    pub lsb_first: bool,
    /// The order of a data port's bytes and nibbles.
    pub swap: Swap,
    /// Whether a frame has its CRC's bytes in the other order.
    pub swap_check: bool,
    /// Whether each tdata is widened to whole bytes.
    pub pad_bytes: bool,
    pub reset: Reset,
    pub target: Target,
    pub lut_size: usize,
    pub ram_style: Style,
    pub has_lut_ram: bool,
    pub counters: Counters,
    /// Register stages inside a CRC's or a word-wide code's XOR network.
    pub pipeline: usize,
    pub optimize: Optimize,
    /// `None` is the smallest that works.
    pub decoder: Option<Architecture>,
    pub clocks_per_beat: usize,
    pub framed: bool,
    /// The shortest codeword that is taken at line rate, if that is not the full-length one; or
    /// the fewest bytes in a segmented CRC's frame.
    pub shortest: Option<usize>,
    /// 0 for no tid.
    pub id_bits: usize,
    pub keep_parity: bool,
    pub error_out: bool,
    pub count_bits: bool,
    /// The last symbols of each word, whose changes the decoder does not count.
    pub uncounted: usize,
    /// Whether a SECDED decoder tells one error from two by parity alone.
    pub quick_flags: bool,
    pub bad_frame: bool,
    pub crc_start: bool,
    /// The segments of a beat, in each of which a CRC's frame may start and end.
    pub segments: Option<usize>,
    /// Whether a self-synchronizing scrambler takes all lanes of each beat as data.
    pub whole_beats: bool,
}

impl Default for Hardware {
    fn default() -> Self {
        Self {
            width: None,
            backpressure: true,
            output_stage: None,
            first_lane_high: false,
            lsb_first: false,
            swap: Swap::default(),
            swap_check: false,
            pad_bytes: false,
            reset: Reset::Sync,
            target: Target::Ice40,
            lut_size: Target::Ice40.lut_size(),
            ram_style: Style::Auto,
            has_lut_ram: true,
            counters: Counters::Lfsr,
            pipeline: 0,
            optimize: Optimize::Area,
            decoder: None,
            clocks_per_beat: 1,
            framed: false,
            shortest: None,
            id_bits: 0,
            keep_parity: false,
            error_out: false,
            count_bits: false,
            uncounted: 0,
            quick_flags: false,
            bad_frame: false,
            crc_start: false,
            segments: None,
            whole_beats: false,
        }
    }
}

impl Hardware {
    pub fn rams(&self) -> Rams {
        let Self { target, ram_style: style, has_lut_ram, counters, .. } = *self;
        Rams { target, style, has_lut_ram, counters }
    }

    pub fn fabric(&self) -> Fabric {
        Fabric { lut_size: self.lut_size, is_short_of_wires: self.target.is_short_of_wires() }
    }

    /// Bits in a beat, where a whole word is no choice.
    pub fn bits(&self, natural: usize) -> usize {
        match self.width {
            Some(Width::Bits(bits)) => bits,
            _ => natural,
        }
    }
}
