//! The flags of a link.

use super::Standard;
use crate::code::crc::CATALOGUE;
use crate::flags::{Feature, flags};
use crate::request::features::*;

pub const LINK: Feature = Feature("a link");
pub const OWN_FRAMES: Feature = Feature("a link whose standard does not fix its frames");
pub const MARKER: Feature = Feature("a link with a marker");
pub const FLYWHEEL: Feature = Feature("`--standard dvb`");
pub const CHANNEL: Feature = Feature("`ber`");
/// What the golden model of a link may have.
pub const LINE: &[Feature] = &[LINK, OWN_FRAMES, MARKER];
/// What any link's hardware has.
pub const ANY_LINK: &[Feature] = &[LINK, CORE, CLOCK, STREAM, STREAM_OUTPUT, ARRAYS];
/// All that a link of the user's own design may have.
pub const FEATURES: &[&[Feature]] =
    &[ANY_BLOCK_CODE, LINE, ANY_SEQUENCE, ANY_LINK, &[LANES, DECODER, HARD_DECODER, FRAMES]];

fn crc_names() -> Vec<&'static str> {
    ["none"].into_iter().chain(CATALOGUE.iter().map(|entry| entry.names[0])).collect()
}

flags! {
    pub struct LinkArgs under "Link" {
        /// The CRC that each frame has inside the code: a name from the catalogue, a catalogue line,
        /// or `none`
        crc: Text, "Frame CRC", [LINK, CHANNEL], value: "NAME", basic: true, suggestions: crc_names;
        /// Send the payload in its own order, as CCSDS does, which needs no RAM to interleave it
        in_order: Switch, "Payload in order", [LINK], needs: &["--crc", "--standard"];
    }
}

flags! {
    /// The flags that put a link's frames on a raw line.
    pub struct LineArgs under "Link" {
        /// A whole link, as its standard defines it
        standard: Choice<Standard>, "Standard", [LINK, CHANNEL], value: "NAME", basic: true;
        /// Send these hex digits before each frame, and find the frames by them
        marker: Bytes, "Sync marker", [OWN_FRAMES], value: "HEX", basic: true;
        /// The bytes in a frame's payload; the code is shortened to fit
        payload: Count, "Payload bytes", [OWN_FRAMES], otherwise: "the most", basic: true;
        /// The wrong bits that a marker may have
        marker_errors: Count, "Marker errors", [MARKER], value: "E", otherwise: "an eighth of its bits";
        /// The missing markers in a row that are bridged; 0 is for packets with noise between them
        flywheel: Count, "Flywheel", [MARKER, FLYWHEEL], value: "F", default: "3";
        /// Also flag a frame that is followed by a dead line, or by a marker of the other polarity
        strict_markers: Switch, "Strict markers", [MARKER];
    }
}
