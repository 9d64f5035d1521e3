//! The choices that shape a circuit without changing its code.

use super::{Counters, Rams, Style, Target};
use crate::code::layout::Swap;
use crate::design::convolutional::inner::InnerLine;
use crate::logic::Fabric;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Bits(usize),
    /// A whole codeword in each clock.
    Word,
}

/// The kind of reset.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reset {
    /// The input is rst, which is synchronous and active high
    Sync,
    /// The input is rst_n, which is synchronous and active low
    SyncLow,
    /// The input is rst_n, which is asynchronous and active low
    AsyncLow,
}

impl Reset {
    pub(crate) fn is_active_low(self) -> bool {
        self != Self::Sync
    }
}

/// Where a beat's first byte or symbol is.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FirstLane {
    /// The first byte or symbol is in the lowest bits, as AXI4-Stream specifies
    Low,
    /// The first byte or symbol is in the highest bits
    High,
}

/// What a decoder is built for.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Optimize {
    /// In hardware, use the fewest multipliers that still take codewords back to back. In C, use the
    /// least flash and RAM. Another name for this is `size`
    #[value(alias = "size")]
    Area,
    /// In hardware, use more multipliers, to output each codeword after the fewest clocks
    Latency,
    /// In C, use large tables, to take the least time
    Speed,
}

/// The buffer in front of a streaming module's m_axis ports.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum OutputStage {
    /// A skid buffer, so that m_axis_tready drives almost no logic
    Skid,
    /// A skid buffer and then a register, so that the outputs come straight from flip-flops. This
    /// adds a clock of latency
    Register,
}

/// A decoder's architecture.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Architecture {
    /// Compares the syndrome with a table of error patterns as the word shifts past. It suits short
    /// binary codes, and t = 1
    #[value(alias = "table")]
    Meggitt,
    /// Guesses which bits are right, and tests many guesses at once. It suits short binary codes
    /// with much parity, such as Golay at a word in each clock
    InformationSet,
    /// Computes the positions and values of the errors from the syndromes, by direct formulas if t
    /// is small. It suits BCH and Reed-Solomon codes
    Algebraic,
    /// The same as algebraic, but always with the iterative Berlekamp-Massey algorithm
    #[value(alias = "bm")]
    BerlekampMassey,
}

impl Architecture {
    pub(crate) const ALL: [Self; 4] =
        [Self::Meggitt, Self::InformationSet, Self::Algebraic, Self::BerlekampMassey];

    /// Its name as a value of `--decoder`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Meggitt => "meggitt",
            Self::InformationSet => "information-set",
            Self::Algebraic => "algebraic",
            Self::BerlekampMassey => "berlekamp-massey",
        }
    }

    /// Whether it works from the roots of g(x). The others are for binary codes of a fixed length.
    pub(crate) fn is_algebraic(self) -> bool {
        match self {
            Self::Meggitt | Self::InformationSet => false,
            Self::Algebraic | Self::BerlekampMassey => true,
        }
    }
}

/// Everything that shapes a core apart from its code. Each circuit reads `chip`, `ports` and
/// `pipeline`, and the options of its own kind.
#[derive(Clone, Debug, Default)]
pub struct Hardware {
    pub chip: Chip,
    pub ports: PortOptions,
    /// The register stages inside the XOR network of a CRC, or of a code that is a word wide.
    pub pipeline: usize,
    pub decoder: DecoderOptions,
    pub crc: CrcOptions,
    pub scrambler: ScramblerOptions,
    pub line: LineOptions,
    /// The convolutional code around a link's line. `line` then describes the line inside that code,
    /// apart from `has_clock`.
    pub inner: Option<InnerLine>,
}

impl Hardware {
    /// A copy with some choices changed, such as for a module inside another.
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut copy = self.clone();
        change(&mut copy);
        copy
    }

    /// The hardware of a link's coding stages, which may have a width of their own.
    pub fn of_core(&self) -> Self {
        self.with(|own| {
            own.ports.width = self.line.core_width.map(Width::Bits).or(self.ports.width)
        })
    }

    /// The hardware of the part of a link that lies inside any inner code. That part is all on clk.
    pub fn of_outer(&self) -> Self {
        self.with(|own| own.line.has_clock &= own.inner.take().is_none())
    }

    /// The bits in a beat, for a core that cannot take a whole word. `natural` is the default.
    pub fn bits(&self, natural: usize) -> usize {
        match self.ports.width {
            Some(Width::Bits(bits)) => bits,
            _ => natural,
        }
    }
}

/// The part that a core is built for.
#[derive(Clone, Copy, Debug)]
pub struct Chip {
    pub target: Target,
    pub lut_size: usize,
    /// The kind of RAM that every array must be, unless this is `Auto`.
    pub ram_style: Style,
    /// False for a part that lacks the LUT RAM which others of its family have.
    pub has_lut_ram: bool,
    pub counters: Counters,
}

impl Chip {
    /// A part that has every kind of RAM that its family offers.
    pub fn of(target: Target) -> Self {
        let (ram_style, counters) = (Style::Auto, Counters::Lfsr);
        Self { target, lut_size: target.lut_size(), ram_style, has_lut_ram: true, counters }
    }

    pub fn rams(self) -> Rams {
        let Self { target, ram_style: style, has_lut_ram, counters, .. } = self;
        Rams { target, style, has_lut_ram, counters }
    }

    pub fn fabric(self) -> Fabric {
        Fabric { lut_size: self.lut_size, is_short_of_wires: self.target.is_short_of_wires() }
    }
}

impl Default for Chip {
    fn default() -> Self {
        Self::of(Target::Ice40)
    }
}

/// The ports of a streaming module, and the order of the bits in them.
#[derive(Clone, Debug)]
pub struct PortOptions {
    /// `None` is the code's natural width.
    pub width: Option<Width>,
    /// Whether the module has m_axis_tready.
    pub backpressure: bool,
    /// `None` lets each module choose.
    pub output_stage: Option<OutputStage>,
    pub first_lane_high: bool,
    pub lsb_first: bool,
    /// The order of a data port's bytes and nibbles.
    pub swap: Swap,
    /// Whether each tdata is widened to whole bytes.
    pub pad_bytes: bool,
    pub reset: Reset,
    /// Whether a block code takes frames of any length, with tlast and tkeep.
    pub framed: bool,
    /// The bits of tid, or 0 for no tid.
    pub id_bits: usize,
    /// Whether a receiver or a checker has counters, and the input `clear`.
    pub status: bool,
}

impl Default for PortOptions {
    fn default() -> Self {
        Self {
            width: None,
            backpressure: true,
            output_stage: None,
            first_lane_high: false,
            lsb_first: false,
            swap: Swap::default(),
            pad_bytes: false,
            reset: Reset::Sync,
            framed: false,
            id_bits: 0,
            status: false,
        }
    }
}

/// The choices for the decoder of a block code.
#[derive(Clone, Debug)]
pub struct DecoderOptions {
    /// `None` is the smallest that works.
    pub architecture: Option<Architecture>,
    pub optimize: Optimize,
    pub clocks_per_beat: usize,
    /// The symbols of the shortest codeword that is taken at line rate. `None` is the full length.
    pub shortest_word: Option<usize>,
    pub keep_parity: bool,
    pub error_out: bool,
    pub count_bits: bool,
    /// The number of symbols at the end of each word whose changes are not counted.
    pub uncounted: usize,
    /// Whether a SECDED decoder tells one error from two by parity alone.
    pub quick_flags: bool,
}

impl Default for DecoderOptions {
    fn default() -> Self {
        Self {
            architecture: None,
            optimize: Optimize::Area,
            clocks_per_beat: 1,
            shortest_word: None,
            keep_parity: false,
            error_out: false,
            count_bits: false,
            uncounted: 0,
            quick_flags: false,
        }
    }
}

/// The choices for the modules of a CRC.
#[derive(Clone, Debug, Default)]
pub struct CrcOptions {
    /// Whether a frame has its CRC's bytes in the other order.
    pub swap_check: bool,
    /// Whether NAME_crc_append and NAME_crc_check pass on a tuser that marks a frame as bad.
    pub bad_frame: bool,
    /// Whether NAME_crc has a `start` input.
    pub has_start: bool,
    /// The segments of a beat, in each of which a frame may start and end.
    pub segments: Option<usize>,
    /// The fewest bytes that a frame has, if the user has promised that to the segmented CRC.
    pub shortest_frame: Option<usize>,
}

/// The choices for a scrambler.
#[derive(Clone, Debug, Default)]
pub struct ScramblerOptions {
    /// Whether a self-synchronizing scrambler takes all lanes of each beat as data.
    pub whole_beats: bool,
}

/// The choices for the line side of a link: the output of NAME_tx, and the input of NAME_rx.
#[derive(Clone, Copy, Debug, Default)]
pub struct LineOptions {
    /// The raw bits in a beat. With `None`, the line side has the lanes of the payload side.
    pub width: Option<usize>,
    pub msb_first: bool,
    /// The bits in a beat of the coding stages, if the link has chosen that width itself.
    pub core_width: Option<usize>,
    /// Whether the line cannot wait, in either direction.
    pub is_continuous: bool,
    /// Whether the line side has line_clk and line_rst.
    pub has_clock: bool,
    /// Whether clause 74's receiver spoils sync headers in an uncorrectable codeword.
    pub marks_errors: bool,
    /// Whether `--status` also counts the frames that were corrected.
    pub counts_corrected: bool,
}

impl LineOptions {
    /// Whether the link must keep up with a beat on every clock of the line.
    pub fn is_sized(self) -> bool {
        self.width.is_some() || self.is_continuous || self.has_clock
    }
}
