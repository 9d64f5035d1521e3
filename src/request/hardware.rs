//! The HARDWARE flags.

use anyhow::{Result, bail, ensure};
use clap::Args;
use serde::Serialize;

use super::SwapArgs;
use super::choices::{
    Architecture, Counters, FirstLane, Optimize, OutputStage, Reset, Style, Target,
};
use crate::code::limits::{self, within};
use crate::code::notation::quoted;
use crate::code::refusal::refusal;
use crate::design::chip;
use crate::design::chip::{Hardware, Rams, Width};

/// The flags of every kind of core.
#[derive(Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Hardware")]
pub struct TargetArgs {
    /// The kind of chip, which sets the LUT size, the RAM shapes and the attributes [default: ice40]
    #[arg(long, ignore_case = true)]
    pub target: Option<Target>,
    /// Inputs of a LUT: 6 for AMD and Intel parts, 2 for gates [default: the target's]
    #[arg(long, value_name = "K")]
    pub lut_size: Option<usize>,
}

/// The flags of every core with a stream.
#[derive(Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Hardware")]
pub struct StreamArgs {
    /// Bits a clock, or `word` for a whole codeword [default: one symbol; 8 for a CRC]
    #[arg(long, value_name = "W", value_parser = width)]
    #[serde(serialize_with = "spell_width")]
    pub data_width: Option<Width>,
    /// Leave out m_axis_tready, for a sink that never stalls
    #[arg(long)]
    pub no_backpressure: bool,
    /// What stands before the m_axis ports [default: a skid buffer where it pays]
    #[arg(long, value_name = "KIND")]
    pub output_stage: Option<OutputStage>,
    /// The kind of reset [default: sync]
    #[arg(long)]
    pub reset: Option<Reset>,
    /// Widen each tdata to whole bytes, with unused bits on top
    #[arg(long)]
    pub pad_bytes: bool,
    /// Where buffers, queues and tables go [default: auto]
    #[arg(long, value_name = "STYLE")]
    pub ram_style: Option<Style>,
    /// The part has no LUT RAM, as Gowin's GW5A-25A and Intel's MAX 10 have none
    #[arg(long)]
    pub no_lut_ram: bool,
    /// How position counters and FIFO pointers count [default: lfsr]
    #[arg(long, value_name = "KIND")]
    pub counters: Option<Counters>,
    #[command(flatten)]
    #[serde(flatten)]
    pub target: TargetArgs,
}

/// The order of the bits in a beat.
#[derive(Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Hardware")]
pub struct LaneArgs {
    /// Where a beat's first byte or symbol is [default: low]
    #[arg(long)]
    pub first_lane: Option<FirstLane>,
    /// Send each lane's low bit first
    #[arg(long)]
    pub lsb_first: bool,
}

/// The flags of cores that encode and decode.
#[derive(Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Hardware")]
pub struct CodecArgs {
    #[command(flatten)]
    #[serde(flatten)]
    pub lanes: LaneArgs,
    /// A CRC, or a code that is a word wide: register stages in the XOR networks [default: 0]
    #[arg(long, value_name = "N")]
    pub pipeline: Option<usize>,
    /// What the key-equation solver is sized for [default: area]
    #[arg(long)]
    pub optimize: Option<Optimize>,
    /// The decoder's architecture [default: the smallest]
    #[arg(long, value_name = "KIND")]
    pub decoder: Option<Architecture>,
    /// The decoder may take N clocks for each beat, and is smaller for it [default: 1]
    #[arg(long, value_name = "N")]
    pub clocks_per_beat: Option<usize>,
    /// SECDED, a word wide: tell one error from two by parity alone, which is faster, but reports
    /// every triple error as corrected
    #[arg(long)]
    pub quick_flags: bool,

    /// Take frames of any length, with tlast and tkeep
    #[arg(long, help_heading = "Frames")]
    pub framed: bool,
    /// Keep line rate for codewords of N symbols or more, not only for full-length ones; with
    /// --segments, promise frames of N bytes or more
    #[arg(long, value_name = "N", help_heading = "Frames")]
    pub shortest: Option<usize>,
    /// Carry a tid of B bits with each block or frame
    #[arg(long, value_name = "B", help_heading = "Frames")]
    pub id_width: Option<usize>,
    /// The decoder gives the whole corrected codeword
    #[arg(long, help_heading = "Frames")]
    pub keep_parity: bool,
    /// The decoder also gives what it added to each beat
    #[arg(long, help_heading = "Frames")]
    pub error_out: bool,
    /// The decoder also gives the number of bits that it changed
    #[arg(long, help_heading = "Frames")]
    pub count_bits: bool,
    /// CRC append and check pass on a tuser that marks a frame as bad
    #[arg(long, help_heading = "Frames")]
    pub bad_frame: bool,
    /// NAME_crc gains a `start` input, which begins a message without a reset
    #[arg(long, help_heading = "Frames")]
    pub crc_start: bool,
    /// A CRC gains NAME_crc_segmented, whose beat has S segments, each of which may end a frame
    #[arg(long, value_name = "S", help_heading = "Frames")]
    pub segments: Option<usize>,
    #[command(flatten)]
    #[serde(flatten)]
    pub swap: SwapArgs,
}

pub fn width(text: &str) -> Result<Width> {
    match text.trim().parse() {
        Ok(bits) => Ok(Width::Bits(within("--data-width", bits, 1..=limits::WIDTH)?)),
        Err(_) if text.trim().eq_ignore_ascii_case("word") => Ok(Width::Word),
        Err(_) => bail!("{} is no width; give 1 to {} bits, or word", quoted(text), limits::WIDTH),
    }
}

fn spell_width<S: serde::Serializer>(
    width: &Option<Width>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let text = |width| if let Width::Bits(bits) = width { bits.to_string() } else { "word".into() };
    width.map(text).serialize(serializer)
}

impl TargetArgs {
    pub fn hardware(&self) -> Result<Hardware> {
        let target = self.target.map_or(chip::Target::Ice40, Into::into);
        let lut_size = within("--lut-size", self.lut_size.unwrap_or(target.lut_size()), 2..=8)?;
        Ok(Hardware::default().with(|own| {
            own.chip.target = target;
            own.chip.lut_size = lut_size;
        }))
    }
}

pub fn hardware(stream: &StreamArgs, codec: &CodecArgs) -> Result<Hardware> {
    let id_bits = codec.id_width.map(|bits| within("--id-width", bits, 1..=limits::ID_WIDTH));
    let pace = codec.clocks_per_beat.unwrap_or(1);
    ensure!(
        pace == 1 || codec.optimize != Some(Optimize::Latency),
        refusal("--clocks-per-beat trades time for area, and --optimize latency does the opposite")
            .drop("--clocks-per-beat")
            .drop("--optimize")
    );
    ensure!(
        !stream.no_backpressure || stream.output_stage != Some(OutputStage::Skid),
        refusal(
            "a skid buffer holds a beat while the sink stalls, but with \
             --no-backpressure the sink never stalls"
        )
        .drop("--output-stage")
        .drop("--no-backpressure")
    );
    let segments = codec.segments.map(|count| within("--segments", count, 1..=limits::SEGMENTS));
    let mut hardware = stream.target.hardware()?;
    {
        let own = &mut hardware;
        own.ports.output_stage = stream.output_stage.map(Into::into);
        own.crc.segments = segments.transpose()?;
        own.chip.ram_style = stream.ram_style.map_or(chip::Style::Auto, Into::into);
        own.chip.has_lut_ram = !stream.no_lut_ram;
        own.chip.counters = stream.counters.map_or(chip::Counters::Lfsr, Into::into);
        own.ports.width = stream.data_width;
        own.ports.backpressure = !stream.no_backpressure;
        own.ports.reset = stream.reset.map_or(chip::Reset::Sync, Into::into);
        own.ports.pad_bytes = stream.pad_bytes;
        own.ports.first_lane_high = codec.lanes.first_lane == Some(FirstLane::High);
        own.ports.lsb_first = codec.lanes.lsb_first;
        own.pipeline = within("--pipeline", codec.pipeline.unwrap_or(0), 0..=limits::PIPELINE)?;
        own.decoder.optimize = codec.optimize.map_or(chip::Optimize::Area, Into::into);
        own.decoder.architecture = codec.decoder.map(Into::into);
        own.decoder.clocks_per_beat =
            within("--clocks-per-beat", pace, 1..=limits::CLOCKS_PER_BEAT)?;
        own.ports.framed = codec.framed;
        own.decoder.shortest_word = codec.shortest;
        own.crc.shortest_frame = codec.shortest;
        own.ports.id_bits = id_bits.transpose()?.unwrap_or(0);
        own.decoder.keep_parity = codec.keep_parity;
        own.decoder.error_out = codec.error_out;
        own.decoder.count_bits = codec.count_bits;
        own.decoder.quick_flags = codec.quick_flags;
        own.crc.bad_frame = codec.bad_frame;
        own.crc.has_start = codec.crc_start;
    }
    ensure!(
        !stream.no_lut_ram || Rams::of(hardware.chip.target).offers(chip::Style::Lut),
        "this --target has no LUT RAM in any part; drop --no-lut-ram"
    );
    ensure!(
        hardware.chip.rams().offers(hardware.chip.ram_style),
        refusal("this chip has no RAM of the kind that --ram-style asks for")
            .give("--ram-style auto")
            .drop("--no-lut-ram")
            .or("choose another chip with --target")
    );
    Ok(hardware)
}
