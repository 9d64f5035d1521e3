//! The flags that shape a core's hardware.

use std::ffi::OsStr;

use anyhow::{Context, Result, ensure};

use super::features::*;
use crate::code::limits::{self, within};
use crate::code::refusal::refusal;
use crate::design::chip::{
    Architecture, Chip, Counters, CrcOptions, DecoderOptions, FirstLane, Hardware, Optimize,
    OutputStage, PortOptions, Reset, Style, Target, Width,
};
use crate::flags::{Value, choices, flags};

choices!(Architecture, Counters, FirstLane, Optimize, OutputStage, Reset, Style, Target);

impl Value for Width {
    fn read(text: &OsStr) -> Result<Self> {
        match text.to_string_lossy().trim() {
            word if word.eq_ignore_ascii_case("word") => Ok(Self::Word),
            bits => (bits.parse().ok().map(Self::Bits))
                .with_context(|| format!("give 1 to {} bits, or word", limits::WIDTH)),
        }
    }

    fn spell(&self) -> String {
        if let Self::Bits(bits) = self { bits.to_string() } else { "word".into() }
    }
}

flags! {
    /// The flags for the chip, and for the ports of any stream.
    pub struct StreamArgs under "Hardware" {
        /// The bits that pass in each clock, or `word` for a whole codeword
        data_width: Count<Width>, "Data width", [STREAM], value: "W", otherwise: "one symbol; 8 for a CRC", basic: true;
        /// Leave out m_axis_tready, for a sink that never stalls
        no_backpressure: Switch, "No backpressure", [STREAM];
        /// The buffer that stands before the m_axis ports
        output_stage: Choice<OutputStage>, "Output stage", [STREAM_OUTPUT], value: "KIND", otherwise: "a skid buffer where it pays";
        /// The kind of reset
        reset: Choice<Reset>, "Reset", [CLOCK], value: "KIND", default: "sync", basic: true;
        /// Widen each tdata to whole bytes, with the unused bits on top
        pad_bytes: Switch, "Pad to bytes", [STREAM], effect: MayChange;
        /// The kind of RAM for buffers, queues and tables
        ram_style: Choice<Style>, "RAM style", [ARRAYS], value: "STYLE", default: "auto", effect: MayChange;
        /// The part has no LUT RAM, as Gowin's GW5A-25A and Intel's MAX 10 have none
        no_lut_ram: Switch, "No LUT RAM", [ARRAYS], effect: MayChange;
        /// How position counters and FIFO pointers count
        counters: Choice<Counters>, "Counters", [STREAM], value: "KIND", default: "lfsr", effect: MayChange;
        /// The kind of chip, which sets the LUT size, the RAM shapes and the attributes
        target: Choice<Target>, "Target chip", [CORE], value: "CHIP", default: "ice40", basic: true;
        /// The inputs of a LUT: 6 for AMD and Intel parts, 2 for gates
        lut_size: Count, "LUT inputs", [CORE], value: "K", otherwise: "the target's";
    }
}

flags! {
    /// The flags for circuits that encode and decode.
    pub struct CodecArgs under "Hardware" {
        /// Where the first byte or symbol of a beat is
        first_lane: Choice<FirstLane>, "First lane", [LANES], value: "END", default: "low", effect: MayChange;
        /// Each byte or symbol has its low bit first
        lsb_first: Switch, "Low bit first", [LANES, BYTES], effect: MayChange;
        /// The register stages to add in the XOR networks
        pipeline: Count, "Pipeline stages", [PIPELINE], default: "0";
        /// Whether the decoder is built for the least area or the least latency
        optimize: Choice<Optimize>, "Optimize for", [DECODER], value: "GOAL", default: "area", effect: MayChange;
        /// The decoder's architecture
        decoder: Choice<Architecture>, "Decoder", [HARD_DECODER], value: "KIND", otherwise: "the smallest";
        /// The decoder may take N clocks for each beat, and is smaller for it
        clocks_per_beat: Count, "Clocks for a beat", [DECODER], default: "1", effect: MayChange;
        /// A SECDED decoder that is a word wide tells one error from two by parity alone. That is
        /// faster, but reports every triple error as corrected
        quick_flags: Switch, "Quick flags", [DECODER_PORTS, MEMORY];
    } under "Frames" {
        /// Take frames of any length, with tlast and tkeep
        framed: Switch, "Frames of any length", [FRAMES], basic: true;
        /// Keep the line rate for codewords of N symbols or more, not only for full-length ones;
        /// with --segments, promise frames of N bytes or more
        shortest: Count, "Shortest frame", [FRAMES, CRC_CORE];
        /// Carry a tid of B bits with each block or frame
        id_width: Count, "Bits of tid", [FRAMES, CRC_CORE], value: "B";
        /// The decoder gives the whole corrected codeword, not only the message
        keep_parity: Switch, "Keep the parity", [DECODER_PORTS];
        /// The decoder also gives the error that it found in each beat
        error_out: Switch, "Error output", [DECODER_PORTS];
        /// The decoder also gives the number of bits that it changed
        count_bits: Switch, "Count bit errors", [DECODER_PORTS];
        /// NAME_crc_append and NAME_crc_check pass on a tuser that marks a frame as bad
        bad_frame: Switch, "Bad-frame flag", [CRC_CORE];
        /// Give NAME_crc a `start` input, which begins a message without a reset
        crc_start: Switch, "Start input", [CRC_CORE];
        /// Add NAME_crc_segmented, whose beat has S segments, each of which may end a frame
        segments: Count, "Segments", [CRC_CORE], value: "S";
    }
}

impl StreamArgs {
    fn chip(&self) -> Result<Chip> {
        let usual = self.target.map_or(Chip::default(), Chip::of);
        let chip = Chip {
            lut_size: within("--lut-size", self.lut_size.unwrap_or(usual.lut_size), 2..=8)?,
            ram_style: self.ram_style.unwrap_or(usual.ram_style),
            has_lut_ram: !self.no_lut_ram,
            counters: self.counters.unwrap_or(usual.counters),
            ..usual
        };
        ensure!(
            !self.no_lut_ram || usual.rams().offers(Style::Lut),
            "this --target has no LUT RAM in any part; drop --no-lut-ram"
        );
        ensure!(
            chip.rams().offers(chip.ram_style),
            refusal("this chip has no RAM of the kind that --ram-style asks for")
                .give("--ram-style auto")
                .drop("--no-lut-ram")
                .or("choose another chip with --target")
        );
        Ok(chip)
    }
}

pub fn hardware(stream: &StreamArgs, codec: &CodecArgs) -> Result<Hardware> {
    let checked = |flag, value: Option<usize>, most| {
        value.map(|value| within(flag, value, 1..=most)).transpose()
    };
    if let Some(Width::Bits(bits)) = stream.data_width {
        within("--data-width", bits, 1..=limits::WIDTH)?;
    }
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
    Ok(Hardware {
        ports: PortOptions {
            width: stream.data_width,
            backpressure: !stream.no_backpressure,
            output_stage: stream.output_stage,
            first_lane_high: codec.first_lane == Some(FirstLane::High),
            lsb_first: codec.lsb_first,
            swap: Default::default(),
            pad_bytes: stream.pad_bytes,
            reset: stream.reset.unwrap_or(Reset::Sync),
            framed: codec.framed,
            id_bits: checked("--id-width", codec.id_width, limits::ID_WIDTH)?.unwrap_or(0),
        },
        pipeline: within("--pipeline", codec.pipeline.unwrap_or(0), 0..=limits::PIPELINE)?,
        decoder: DecoderOptions {
            architecture: codec.decoder,
            optimize: codec.optimize.unwrap_or(Optimize::Area),
            clocks_per_beat: within("--clocks-per-beat", pace, 1..=limits::CLOCKS_PER_BEAT)?,
            shortest_word: codec.shortest,
            keep_parity: codec.keep_parity,
            error_out: codec.error_out,
            count_bits: codec.count_bits,
            uncounted: 0,
            quick_flags: codec.quick_flags,
        },
        crc: CrcOptions {
            swap_check: false,
            bad_frame: codec.bad_frame,
            has_start: codec.crc_start,
            segments: checked("--segments", codec.segments, limits::SEGMENTS)?,
            shortest_frame: codec.shortest,
        },
        scrambler: Default::default(),
        chip: stream.chip()?,
    })
}
