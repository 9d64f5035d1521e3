//! The HARDWARE flags.

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::code::limits::{self, within};
use crate::code::notation::quoted;
use crate::design::{Architecture, Hardware, Optimize, Width};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Reset {
    /// rst, synchronous and active high
    Sync,
    /// rst_n, asynchronous and active low
    AsyncLow,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum FirstLane {
    Low,
    High,
}

#[derive(Args, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Hardware")]
pub struct StreamArgs {
    /// Bits a clock, or `word` for a whole codeword [default: one symbol; 8 for a CRC]
    #[arg(long, value_name = "W", value_parser = width)]
    #[serde(serialize_with = "spell_width")]
    data_width: Option<Width>,
    /// Leave out m_axis_tready, for a sink that never stalls
    #[arg(long)]
    no_backpressure: bool,
    /// The kind of reset [default: sync]
    #[arg(long)]
    reset: Option<Reset>,
}

#[derive(Args, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Hardware")]
pub struct CodecArgs {
    /// Where a beat's first byte or symbol is [default: low]
    #[arg(long)]
    first_lane: Option<FirstLane>,
    /// Send each lane's low bit first
    #[arg(long)]
    lsb_first: bool,
    /// CRC: register stages in the data network [default: 0]
    #[arg(long, value_name = "N")]
    pipeline: Option<usize>,
    /// Inputs of a LUT: 6 for AMD and Intel parts, 2 for gates [default: 4]
    #[arg(long, value_name = "K")]
    lut_size: Option<usize>,
    /// What the key-equation solver is sized for [default: area]
    #[arg(long)]
    optimize: Option<Optimize>,
    /// The decoder's architecture [default: the smallest]
    #[arg(long, value_name = "KIND")]
    pub decoder: Option<Architecture>,
}

impl CodecArgs {
    pub fn for_lut(lut_size: Option<usize>) -> Self {
        Self { lut_size, ..Self::default() }
    }
}

fn width(text: &str) -> Result<Width> {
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

pub fn hardware(stream: &StreamArgs, codec: &CodecArgs) -> Result<Hardware> {
    Ok(Hardware {
        width: stream.data_width,
        backpressure: !stream.no_backpressure,
        async_reset: stream.reset == Some(Reset::AsyncLow),
        first_lane_high: codec.first_lane == Some(FirstLane::High),
        lsb_first: codec.lsb_first,
        lut_size: within("--lut-size", codec.lut_size.unwrap_or(4), 2..=8)?,
        pipeline: within("--pipeline", codec.pipeline.unwrap_or(0), 0..=limits::PIPELINE)?,
        optimize: codec.optimize.unwrap_or_default(),
        decoder: codec.decoder,
    })
}
