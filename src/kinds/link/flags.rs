//! The flags of a link.

use super::Standard;
use crate::code::convolutional::presets::PRESETS;
use crate::code::crc::CATALOGUE;
use crate::flags::{Feature, flags};
use crate::request::features::*;
pub use crate::request::features::{BASE_R, LINK, RAW_LINE, RS_FEC};

pub const OWN_FRAMES: Feature =
    Feature("links other than `ccsds-tc`, `dvb`, `baser` and `25gbase-r`");
pub const MARKER: Feature = Feature("links with `--marker` or `--standard ccsds-tm`");
pub const FLYWHEEL: Feature = Feature("`--standard dvb`");
pub const IDLES: Feature =
    Feature("links with `--marker`, and the standards `ccsds-tm`, `ccsds-tc` and `dvb`");
pub const CHANNEL: Feature = Feature("`cyclogen ber`");
/// The features of the golden model of a link of the user's own design, and those of any link's.
const OWN_LINE: &[Feature] = &[LINK, OWN_FRAMES, MARKER, IDLES, INNER];
pub const LINE: &[Feature] = &[LINK, OWN_FRAMES, MARKER, IDLES, INNER, RS_FEC];
/// The features that every link's hardware has.
pub const ANY_LINK: &[Feature] =
    &[LINK, CORE, CLOCK, STREAM, STREAM_OUTPUT, ARRAYS, RAW_LINE, STATUS];
/// Every feature that a link of the user's own design may have.
pub const FEATURES: &[&[Feature]] =
    &[ANY_BLOCK_CODE, OWN_LINE, ANY_SEQUENCE, ANY_LINK, &[LANES, DECODER, HARD_DECODER, FRAMES]];
/// The same, with the features that only some standard has.
pub const ALL_FEATURES: &[&[Feature]] =
    &[FEATURES[0], FEATURES[1], FEATURES[2], FEATURES[3], FEATURES[4], &[BASE_R, RS_FEC]];

fn crc_names() -> Vec<&'static str> {
    ["none"].into_iter().chain(CATALOGUE.iter().map(|entry| entry.names[0])).collect()
}

fn inner_names() -> Vec<&'static str> {
    PRESETS.iter().map(|preset| preset.name).collect()
}

flags! {
    pub struct LinkArgs under "Link" {
        /// The CRC that follows each payload, such as CRC-32, or `none`
        ///
        /// The CRC is added before encoding, so it catches frames that the decoder has corrected
        /// wrongly. Give a name from `cyclogen list`, or a line as for --crc-model. `cyclogen link`
        /// requires this flag unless you give --standard.
        crc: Text, "Frame CRC", [LINK, CHANNEL], value: "NAME", basic: true, suggestions: crc_names;
            "--crc CRC-5/USB" Excludes ["--data-width 8", "--framed", "--id-width 4"]
            on "link --code rs --n 15 --k 11 --crc none --in-order"
            because "With frames, a tid or several symbols in a beat, the CRC and the message must \
                each be a whole number of lanes.";
            "--crc CRC-32" Excludes ["--standard dvb", "--standard baser", "--standard ccsds-tc", "--standard 25gbase-r"]
            on "link --standard ccsds-tm"
            because "These standards fix their frames, which have no CRC.";
        /// Send the payload in its own order, and deal its symbols to the interleaved codewords in
        /// turn
        ///
        /// This is the order of CCSDS. It needs no interleaver RAM, and allows wider beats,
        /// --framed, --id-width and modes. Without this flag, the payload fills one codeword after
        /// another, and the codewords are then interleaved.
        in_order: Switch, "Payload in order", [LINK], needs: &["--crc", "--standard"];
            "--interleave 2" Needs ["--in-order"]
            on "link --code rs --n 15 --k 11 --crc none --framed"
            because "An interleaved link takes frames or modes only if it sends its payload in \
                order.";
            "--interleave 2" Needs ["--in-order"]
            on "link --code rs --n 15 --k 11 --crc none --id-width 4"
            because "An interleaved link carries a tid only if it sends its payload in order.";
            "--interleave 2" Needs ["--in-order"]
            on "link --code rs --n 15 --k 11 --crc none --data-width 8"
            because "An interleaved link takes several symbols in a beat only if it sends its \
                payload in order.";
    }
}

flags! {
    /// The flags that put a link's frames on a raw line.
    pub struct LineArgs under "Link" {
        /// Use the whole link that a standard defines, with its code, scrambler and framing
        ///
        /// `ccsds-tm` stands for `--code ccsds-tm-223 --sequence ccsds --marker 1acffc1d --crc
        /// none`, and you may override each of those. Its --interleave is 1 to 5, or 8. The other
        /// standards fix their frames.
        standard: Choice<Standard>, "Standard", [LINK, CHANNEL], value: "NAME", basic: true;
        /// The sync marker that is sent before each frame, as 2 to 32 hex digits, such as 1acffc1d
        ///
        /// The receiver searches the raw bits of the line for the marker, at any bit offset and in
        /// either polarity, so it needs no tlast. The marker is not scrambled. All frames then have
        /// one length.
        marker: Bytes, "Sync marker", [OWN_FRAMES], value: "HEX", basic: true;
            "--marker eb90" Excludes ["--framed", "--id-width 4", "--k 11,9"]
            on "link --code rs --n 15 --k 11 --crc none"
            because "Frames that are found by a marker have one length, one code and no tid.";
        /// The bytes of your data in each frame
        ///
        /// The code is shortened to fit. The payload and its CRC must divide evenly among the
        /// codewords of --interleave.
        payload: Count, "Payload bytes", [OWN_FRAMES], otherwise: "the most that the code holds", basic: true;
            "--payload 4" Excludes ["--framed", "--k 11,9"]
            on "link --code rs --n 15 --k 11 --crc none"
            because "--payload fixes one length for all frames.";
        /// The number of wrong bits with which the receiver still accepts a marker
        ///
        /// A higher number finds more markers on a noisy line, but also takes data for a marker
        /// more often.
        marker_errors: Count, "Marker errors", [MARKER], value: "E", otherwise: "an eighth of its bits";
            "--marker-errors 1" Needs ["--marker eb90"] on "link --code rs --n 15 --k 11 --crc none"
            because "The link must have a marker. `--standard ccsds-tm` includes one.";
        /// The number of missing markers in a row through which the receiver keeps its place, up to
        /// 255
        ///
        /// Give 0 if the frames are packets with idle bits or noise between them. The receiver then
        /// searches afresh for each marker, and only a --crc detects a packet that has lost or
        /// gained bits.
        flywheel: Count, "Flywheel", [MARKER, FLYWHEEL], value: "F", default: "3";
            "--flywheel 1" Needs ["--marker eb90"] on "link --code rs --n 15 --k 11 --crc none"
            because "The link must have a marker. The standards ccsds-tm and dvb include one.";
        /// Flag every frame that is not followed by a marker of the same polarity
        ///
        /// By default, the receiver also accepts a constant line, which follows the last frame of a
        /// transmission, and an inverted marker, which follows a demodulator's phase reversal.
        /// With --inner, it also accepts a frame of which only one of the two markers is spoilt.
        strict_markers: Switch, "Strict markers", [MARKER];
            "--strict-markers" Needs ["--marker eb90"] on "link --code rs --n 15 --k 11 --crc none"
            because "The link must have a marker. `--standard ccsds-tm` includes one.";
            "--strict-markers" Excludes ["--flywheel 0"] on "link --standard ccsds-tm"
            because "With `--flywheel 0` the frames are packets, and no marker follows a packet.";
        /// The codewords from one marker to the next in 25G Ethernet, from 1 to 1024
        ///
        /// The standard requires 1024. A smaller number lets a receiver lock sooner in a simulation.
        /// Both ends must have the same number.
        marker_period: Count, "Marker period", [RS_FEC], value: "N", default: "1024";
        /// Keep the line going at all times, with idle frames while there is no data
        ///
        /// Give this flag for a modem or a SERDES, which cannot wait. NAME_tx then starts a frame
        /// only when it holds the whole payload, and otherwise sends an idle frame. NAME_rx never
        /// stalls the line, and removes the idle frames. If your sink is too slow, NAME_rx drops
        /// whole frames, and pulses `overflow` for each. Both ends need this flag.
        continuous: Switch, "Continuous line", [IDLES], basic: true;
            "--continuous" Needs ["--marker 1acffc1d"] on "link --code rs --n 15 --k 11 --crc none"
            because "The receiver must find its own frames, by a marker or by a `--standard`.";
            "--continuous" Needs ["--idle 403f"] on "link --standard ccsds-tm"
            because "A CCSDS idle frame starts with the spacecraft's own number, which only you know.";
        /// The first bytes of an idle frame's payload, in hex, with xx for a byte that may be anything
        ///
        /// Use this flag if your protocol marks idle frames in their header, as CCSDS telemetry
        /// does. The transmitter sends these bytes, with zero for each xx, and then pseudo-random
        /// bits. The receiver removes every good frame that starts with these bytes. Without this
        /// flag, idle frames have a marker of their own, so that no payload is reserved.
        idle: Bytes, "Idle header", [MARKER], value: "HEX", needs: &["--continuous"];
        /// Put a convolutional code around the whole line: a preset such as conv-ccsds, or generators
        /// such as 171,133
        ///
        /// CCSDS telemetry and DVB-S use such an inner code, which gains several dB. --rate,
        /// --pattern, --invert, --soft and --traceback then describe this code. --line-width counts
        /// coded bits, and is 2 by default. The receiver finds out by itself which coded bits belong
        /// together, even after a QPSK demodulator has turned the signal.
        inner: List, "Inner code", [INNER, CHANNEL], value: "CODE", basic: true, suggestions: inner_names;
            "--inner conv-ccsds" Needs ["--marker 1acffc1d"] on "link --code rs --n 15 --k 11 --crc none"
            because "The receiver must find its own frames in the decoded bits, by a marker or by a \
                `--standard`.";
            "--inner conv-ccsds" Excludes ["--standard baser", "--standard ccsds-tc", "--standard 25gbase-r"] on "link --standard dvb"
            because "These standards have no convolutional code.";
        /// Send the line as changes of level (NRZ-M) before the code of --inner
        ///
        /// A 1 changes the level, and a 0 keeps it. An inverted line then decodes to the same bits.
        differential: Switch, "Differential coding", [INNER, CHANNEL], needs: &["--inner"];
    }
}

flags! {
    /// The flags for the ports on a link's line side: the output of NAME_tx, and the input of NAME_rx.
    pub struct LinePortArgs under "Link" {
        /// The raw bits in a beat on the line side, from 1 to 256, with bit 0 sent first
        ///
        /// Give 1 for a modem, or the width of your SERDES. The width need not suit the code's
        /// symbols or the frame's length. The line side then has no tlast, and --data-width is the
        /// width of the payload side alone. By default, that is the narrowest width that keeps up
        /// with the line. With --inner, L counts coded bits and is 2 by default. For 25gbase-r, L is 64 by default.
        line_width: Count, "Line width", [RAW_LINE], value: "L", otherwise: "that of --data-width, in whole symbols", basic: true, effect: ChangesAll;
            "--line-width 1" Needs ["--marker 1acffc1d"] on "link --code rs --n 15 --k 11 --crc none"
            because "The receiver must find its own frames, by a marker or by a `--standard`.";
        /// Send the top bit of each beat on the line side first, instead of bit 0
        line_msb_first: Switch, "Top bit first on the line", [RAW_LINE], needs: &["--line-width", "--inner", "--standard"], effect: MayChange;
        /// Give the line side its own clock and reset, line_clk and line_rst
        ///
        /// The two clocks may be unrelated, and either side may be reset alone. The core's folder
        /// gains timing constraints for the crossing, as XDC and as SDC. The datasheet says how
        /// fast clk must be, compared with line_clk.
        line_clock: Switch, "Separate line clock", [RAW_LINE], basic: true, effect: ChangesAll;
            "--line-clock" Needs ["--marker 1acffc1d"] on "link --code rs --n 15 --k 11 --crc none"
            because "The receiver must find its own frames, by a marker or by a `--standard`.";
        /// Make the receiver of clause 74 mark an uncorrectable codeword for the PCS
        ///
        /// The receiver sets the sync header to the illegal value 11 in blocks 1, 9, 17, 25 and 32
        /// of such a codeword, so that the PCS drops the packets in it. This delays the output by a
        /// codeword.
        mark_errors: Switch, "Mark errors", [BASE_R];
    }
}
