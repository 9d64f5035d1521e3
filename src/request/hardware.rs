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
        /// The bits of tdata in each beat, up to 4096, or `word` for a whole codeword in each clock
        ///
        /// A wider beat gives more throughput and takes more logic. For Reed-Solomon, W must be a
        /// multiple of the symbol size --m. A CRC gets the modules that append and check it only if
        /// W and the CRC are whole bytes. `word` also writes an encoder with no clock and, for up
        /// to two errors or one burst, a decoder with no clock.
        ///
        /// A scrambler defaults to 8 bits, the families secded, hsiao and dected default to `word`,
        /// and some presets have a width of their own.
        data_width: Count<Width>, "Data width", [STREAM], value: "W", otherwise: "one symbol; 8 for a CRC", basic: true, effect: ChangesAll;
            "--data-width word" Excludes ["link --crc none"] on "--code hamming --m 3"
            because "A link takes its frames a few symbols at a time. Give a width in bits to a \
                code that defaults to a whole word.";
        /// Leave out m_axis_tready, for a sink that never stalls
        ///
        /// The sink must then take every beat on which m_axis_tvalid is high. This saves the logic
        /// that holds a stalled beat.
        no_backpressure: Switch, "No backpressure", [STREAM];
            "--no-backpressure" Excludes ["--output-stage skid"] on "--code hamming --m 3"
            because "A skid buffer holds a beat while the sink stalls, but this sink never \
                stalls.";
        /// The buffer in front of the m_axis ports of every streaming module
        ///
        /// Use this flag if the paths between the core and your sink fail timing. By default, a few
        /// modules have no skid buffer, and their enables follow m_axis_tready within the clock.
        output_stage: Choice<OutputStage>, "Output stage", [STREAM_OUTPUT], value: "KIND", otherwise: "a skid buffer in most modules";
        /// The polarity of the reset input, and whether it is synchronous
        ///
        /// With `async-low`, rst_n may fall at any time, but it must rise in step with clk. The
        /// core has no synchronizer, so pass the reset through two flip-flops first.
        reset: Choice<Reset>, "Reset", [CLOCK], value: "KIND", default: "sync", basic: true;
        /// Widen each tdata port to whole bytes, as strict AXI4-Stream requires
        ///
        /// The added bits are the top bits, and are zeros on an output.
        pad_bytes: Switch, "Pad to bytes", [STREAM], effect: MayChange;
        /// Add counters that show the quality of the line, and the input `clear`
        ///
        /// NAME_rx gains `good_frames`, `bad_frames`, `corrections` and `lock_losses`.
        /// NAME_prbs_check gains `bits` and `lock_losses`. A Viterbi decoder, alone or in NAME_rx,
        /// gains `bits` and `bit_errors`, whose ratio is the channel's error rate. Each count has 32 bits, and stops at its
        /// largest value.
        status: Switch, "Status counters", [STATUS, VITERBI];
            "--status" Excludes ["--self-sync"] on "scrambler --sequence-poly x^7+x^6+1"
            because "A self-synchronizing sequence has no checker.";
            "--status" Needs ["--marker 1acffc1d"] on "link --code rs --n 15 --k 11 --crc none"
            because "The receiver must find its own frames, by a marker or by a `--standard`.";
        /// The kind of RAM that holds the core's buffers, queues and tables
        ///
        /// `auto` picks a kind for each array by its size. With `lut` or `registers`, constant
        /// tables stay in logic, so the core uses no block RAM.
        ram_style: Choice<Style>, "RAM style", [ARRAYS], value: "STYLE", default: "auto", effect: MayChange;
        /// Use no LUT RAM, for a part that lacks it although its family has it
        ///
        /// Examples are Gowin's GW5A-25A and GW1NSR-4C, and Intel's MAX 10.
        no_lut_ram: Switch, "No LUT RAM", [ARRAYS], effect: MayChange;
            "--no-lut-ram" Excludes ["--target ice40", "--ram-style lut"]
            on "--code hamming --m 3 --target ecp5"
            because "The flag is only for a family in which some parts have LUT RAM, and it rules \
                out that kind of RAM.";
        /// How the internal position counters and FIFO pointers count
        ///
        /// An LFSR is a shift register with feedback, which steps through its states in a scrambled
        /// order. The choice does not change the behaviour at the ports.
        counters: Choice<Counters>, "Counters", [STREAM], value: "KIND", default: "lfsr", effect: MayChange;
        /// The family of chips that the Verilog is tuned for
        ///
        /// The target sets the LUT size that XOR networks are shaped for, the shapes of the RAMs,
        /// and the vendor's synthesis attributes. `ecp5` and `gowin` also spend some LUTs and
        /// clocks on easier routing and timing.
        target: Choice<Target>, "Target chip", [CORE], value: "CHIP", default: "ice40", basic: true, effect: ChangesAll;
        /// The number of LUT inputs that XOR networks are shaped for, from 2 to 8
        ///
        /// AMD and Intel parts have 6, the iCE40 has 4, and 2 stands for plain gates.
        lut_size: Count, "LUT inputs", [CORE], value: "K", otherwise: "that of --target", effect: ChangesAll;
    }
}

flags! {
    /// The flags for circuits that encode and decode.
    pub struct CodecArgs under "Hardware" {
        /// Which end of tdata holds the first byte or symbol of a beat
        ///
        /// A lane is one of the equal slices of a beat. It is a symbol for Reed-Solomon, and
        /// otherwise a byte if the width is a multiple of 8.
        first_lane: Choice<FirstLane>, "First lane", [LANES], value: "END", default: "low", effect: MayChange;
        /// Take bit 0 of each byte or symbol as its first bit, instead of the top bit
        ///
        /// For a block code or a scrambler, use this flag if your line sends the least significant
        /// bit first. A CRC rarely needs it, because the CRC's name already fixes the bit order.
        /// With `--data-width word`, the whole word is reversed.
        lsb_first: Switch, "Low bit first", [LANES, BYTES, FIRMWARE], effect: MayChange;
        /// Add N register stages to the XOR networks, up to 16, for a faster clock and more latency
        ///
        /// In a CRC, the stages come before the feedback loop. A decoder with `--data-width word`
        /// gets N more stages in its syndrome. In a RAM or a FIFO, the encoder gets N stages and
        /// the decoder gets N or more.
        pipeline: Count, "Pipeline stages", [PIPELINE], default: "0";
            "--pipeline 1" Needs ["--data-width word"] on "--code hamming --m 3"
            because "A block code has stages to add only if it takes a whole word in each clock. \
                CRCs and memories need no other flag.";
        /// Build a decoder for the least area or latency, or build C for size or for speed
        ///
        /// `size` is another name for `area`. Both decoders take codewords back to back, and correct
        /// the same errors. C that is built for size suits a microcontroller, and C that is built
        /// for speed suits a PC. Both give the same results.
        optimize: Choice<Optimize>, "Optimize for", [DECODER, RS_FEC, FIRMWARE], value: "GOAL", default: "area", effect: MayChange;
        /// The decoder's architecture
        ///
        /// Most users can leave this flag out. Every architecture corrects the same errors, but not
        /// every architecture can be built for every code.
        decoder: Choice<Architecture>, "Decoder", [HARD_DECODER], value: "KIND", otherwise: "the one that is estimated to be smallest";
        /// Let the decoder take N clocks for each beat on average, which makes it smaller
        ///
        /// Use this flag if your clock is at least N times as fast as your beats arrive. The
        /// decoder then shares its arithmetic over more clocks, and lowers s_axis_tready while it
        /// is busy. A Viterbi decoder takes N clocks for each decoded bit, in a link too.
        clocks_per_beat: Count, "Clocks for a beat", [DECODER, VITERBI], default: "1", effect: MayChange;
            "--clocks-per-beat 2" Excludes ["--optimize latency"] on "--code rs --n 15 --k 11"
            because "One flag spends time to save area, and the other does the opposite.";
        /// Make a SECDED decoder's status faster, but report every triple error as corrected
        ///
        /// The decoder then tells one error from two by the overall parity alone, as most other
        /// SECDED cores do. By default, it also flags those triple errors that match no single
        /// error. The decoder must take a whole word in each clock.
        quick_flags: Switch, "Quick flags", [DECODER_PORTS, MEMORY];
            "--quick-flags" Excludes [
                "--code dected", "--data-width 1", "--decoder information-set",
            ] on "--code secded --k 8"
            because "The flag needs a SECDED code with up to 13 parity bits, a whole word in each \
                clock, and the default decoder.";
    } under "Frames" {
        /// Take frames of any length, marked by tlast and tkeep, instead of fixed blocks or one endless stream
        ///
        /// The encoder cuts each frame into messages of k symbols, and a shorter last message
        /// becomes a shortened codeword. For a binary code, k must be a whole number of lanes.
        ///
        /// Without this flag, a module finds its blocks by counting beats, so one lost or extra
        /// beat spoils every later block until a reset.
        ///
        /// A convolutional code has no blocks, and is an endless stream by default. With this flag,
        /// its encoder follows each frame with the zeros that empty its register, and its decoder
        /// removes them. `encode` and `decode` then do the same.
        framed: Switch, "Frames of any length", [FRAMES, VITERBI, TRELLIS], basic: true;
            "--framed" Excludes ["--data-width word", "--non-systematic"] on "--code hamming --m 3"
            because "A frame is a stream of symbols, in which the message keeps its own order.";
        /// The shortest codeword, in symbols, that the decoder must take at full speed. With
        /// --segments, the shortest frame in bytes
        ///
        /// With --framed, the short last codeword of a frame may take the decoder as long as a full
        /// one, which stalls the input. This flag builds a faster and larger decoder, which keeps
        /// up with codewords of N symbols or more.
        ///
        /// For a CRC with --segments, you promise that frames have at least N bytes, which makes
        /// the logic smaller. A shorter frame harms no other frame, but may be reported as bad.
        shortest: Count, "Shortest frame", [FRAMES, CRC_CORE];
            "--shortest 8" Needs ["--framed", "--k 11,9"] on "--code rs --n 15 --k 11"
            because "A block code has short codewords only at the end of a frame.";
            "--shortest 8" Needs ["--segments 2"] on "--code CRC-32 --data-width 32"
            because "Only the segmented CRC gains from a promise about the length of frames.";
            "--shortest 8" Excludes ["--interleave 2", "--decoder meggitt"]
            on "--code bch --n 15 --t 2 --framed"
            because "The decoder must be algebraic, and a block must not have more codewords than \
                a beat has symbols.";
        /// Add s_axis_tid and m_axis_tid of B bits, up to 64, which carry your tag with each block
        /// or frame
        ///
        /// The tag is read with the first input beat, and is held on m_axis_tid for all the output
        /// beats.
        id_width: Count, "Bits of tid", [FRAMES, CRC_CORE], value: "B";
        /// Make the decoder output the whole corrected codeword, not only the message
        ///
        /// NAME_decode_word gains the output `repaired`.
        keep_parity: Switch, "Keep the parity", [DECODER_PORTS];
        /// Add the decoder output m_axis_error, whose ones mark the bits that were corrected in
        /// each beat
        ///
        /// NAME_decode_word gains the outputs `error` and `syndrome`.
        error_out: Switch, "Error output", [DECODER_PORTS];
            "--error-out" Needs ["--keep-parity"] on "--code hamming --m 3 --non-systematic"
            because "With --non-systematic, the errors lie in the codeword, and have no place in \
                the message. A systematic code needs no other flag.";
        /// Add the decoder output m_axis_bit_errors, the number of bits corrected in a block or
        /// frame
        ///
        /// The count is valid on the tlast beat. Use it to measure the bit error rate of your
        /// channel.
        count_bits: Switch, "Count bit errors", [DECODER_PORTS];
        /// Add s_axis_tuser to NAME_crc_append and NAME_crc_check, to pass on a mark that a frame
        /// is bad
        ///
        /// A 1 on any beat of a frame sets m_axis_tuser on that frame's tlast beat.
        bad_frame: Switch, "Bad-frame flag", [CRC_CORE];
        /// Add the input `start` to NAME_crc, so that a new message needs no reset
        ///
        /// Hold `start` high with the first word of each message.
        crc_start: Switch, "Start input", [CRC_CORE];
        /// Add NAME_crc_segmented, which computes the CRCs of several frames in one beat
        ///
        /// This is for buses of 100 Gbit/s and more, where a beat is wider than a short frame. The
        /// beat is cut into S equal segments of whole bytes, up to 64, and a frame may start and
        /// end in any segment. The CRC must be whole bytes.
        segments: Count, "Segments", [CRC_CORE], value: "S";
            "--code CRC-5/USB" Excludes [
                "--segments 2", "--bad-frame", "--id-width 4", "--pad-bytes",
            ] on "--code CRC-8 --data-width 16"
            because "These flags are for the modules that handle frames, which need a CRC and a \
                data width of whole bytes.";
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
    ensure!(
        codec.optimize != Some(Optimize::Speed),
        refusal(
            "--optimize speed is for `cyclogen c`, and hardware is built for area or for latency"
        )
        .give("--optimize latency")
        .drop("--optimize")
    );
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
            status: stream.status,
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
        line: Default::default(),
        inner: None,
        chip: stream.chip()?,
    })
}
