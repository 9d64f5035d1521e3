//! The facts of a link of the user's own design, in words.

use crate::code::line::Marker;
use crate::code::link::{Lane, Link};
use crate::design::block::Framing;
use crate::design::chip::Hardware;
use crate::design::spec::Fact;
use crate::emit::facts;

pub fn bridged(flywheel: usize) -> String {
    format!("up to {flywheel} missing in a row are bridged")
}

pub fn brief(link: &Link, hardware: &Hardware) -> Vec<Fact> {
    let (code, depth) = (link.scheme.code(), link.scheme.depth);
    let order = if link.is_in_order() { "in its own order" } else { "filling one after another" };
    let lane = Framing::new(code, hardware).map_or(1, |framing| framing.lane_symbols());
    let payload = link.payload(Lane { symbols: lane, lsb_first: false });
    let frame = match hardware.ports.framed {
        true => {
            format!("a payload of any length, in blocks of {depth} interleaved codewords")
        }
        false => format!(
            "{payload} {}s of payload in {}, as {depth} interleaved codewords, {order}",
            code.unit(),
            depth * code.length()
        ),
    };
    let crc = link.crc.as_ref().map_or("none".into(), |crc| format!("{crc}: {}", crc.line()));

    let mut facts = vec![("Frame", frame), ("CRC", crc)];
    facts.extend(link.sequence.iter().map(|sequence| ("Sequence", sequence.to_string())));
    if let Some(marker) = link.marker() {
        let tracking = match marker.is_for_packets() {
            true => "frames are packets, with anything between them".into(),
            false => bridged(marker.flywheel),
        };
        let strict = if marker.strict { "; strict" } else { "" };
        let sync = format!("a marker may have {} wrong bits; {tracking}{strict}", marker.errors);

        facts.extend([("Marker", marker.to_string()), ("Sync", sync)]);
    }
    [facts, facts::modes(&link.scheme)].concat()
}

/// How fast and how surely a link locks, and which payloads it gives up.
pub fn analysis(link: &Link) -> Vec<Fact> {
    let locking = link.marker().map(|marker| of_marker(marker, link.frame_bits() + marker.length));
    locking.into_iter().flatten().chain([("Dropout", dropout(link))]).collect()
}

/// What becomes of a frame in which the line is all zeros or all ones.
fn dropout(link: &Link) -> String {
    let frame = "a frame in which the line is all zeros or all ones";
    let passes = link.passes_dropouts(Lane { symbols: 1, lsb_first: false });
    let verdict = match passes {
        true => format!("{frame} can pass as good. A --crc such as CRC-32 would flag it"),
        false => format!("{frame} is flagged"),
    };
    let lost = given_up(link).map(|payloads| {
        format!(". These payloads look like a dropout on the line, and so never arrive as good: {payloads}")
    });
    verdict + &lost.unwrap_or_default()
}

/// The payloads that a link's receiver takes for a dropout, in words.
pub fn given_up(link: &Link) -> Option<String> {
    let (dropout, code) = (link.dropout.as_ref()?, link.scheme.code());
    let (count, unit) = (dropout.message.len(), code.unit());
    let own = match link.is_in_order() {
        true => format!("the first {count} {unit}s of the sequence"),
        false => format!("the {count} {unit}s of the sequence that are XORed onto the message"),
    };
    Some(match dropout.levels {
        [true, true] => format!("{own}, and their complement"),
        [true, false] => own,
        [false, _] => format!("the complement of {own}"),
    })
}

fn of_marker(marker: &Marker, period: usize) -> Vec<Fact> {
    let rate = marker.false_rate();
    let seen = format!("noise has a marker once in {:.1e} bits", 1.0 / rate);
    if marker.is_for_packets() {
        return vec![
            ("Time to lock", "none: each marker starts a frame".into()),
            ("False lock", format!("{seen}, which hides any true one in the next {period}")),
            (
                "After a slip",
                "only the code and the CRC can tell, as no marker follows a packet".into(),
            ),
        ];
    }
    let exceptions = match marker.strict {
        true => "",
        false => {
            ". A frame is also good if the line goes dead just after it, or changes polarity between \
             it and a marker; so bits lost from a transmission's last frame, or a change exactly at \
             a frame's start, show only in a CRC. --strict-markers flags all of those frames"
        }
    };
    vec![
        (
            "Time to lock",
            format!("{period} bits from the first marker, which already starts a frame"),
        ),
        (
            "False lock",
            format!("{seen}, and two a frame apart once in {:.1e}", 1.0 / (rate * rate)),
        ),
        (
            "Unlocking",
            format!(
                "after {} missing markers in a row, or {} bad frames with no good one between. A marker \
                 that has always had wrong bits also gives way to an exact marker inside its frame",
                marker.flywheel + 1,
                Marker::FAILURES
            ),
        ),
        (
            "After a slip",
            format!(
                "a frame is flagged, unless the marker still seems to be in its old place. The chance of \
                 that is at most {:.1e}{exceptions}",
                marker.slip_rate()
            ),
        ),
    ]
}
