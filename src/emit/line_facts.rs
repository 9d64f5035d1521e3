//! The facts of a sequence, and of how a link finds its frames, in words.

use itertools::Itertools;

use super::facts::Fact;
use crate::algebra::Poly;
use crate::algebra::period::Period;
use crate::code::line::{FrameSync, Marker, baser, dvb};
use crate::code::link::{Lane, Link};
use crate::code::sequence::{Drawing, Sequence};

/// The bits of a sequence that are shown.
pub const SHOWN_BITS: usize = 64;

/// What a link puts on the line besides its codewords.
pub fn brief(link: &Link) -> Vec<Fact> {
    let sequence = link.sequence.iter().map(|sequence| ("Sequence", sequence.to_string()));
    let bridged = |flywheel: usize| format!("up to {flywheel} missing in a row are bridged");
    let sync = match &link.sync {
        None => Vec::new(),
        Some(FrameSync::Marker(marker)) => {
            let tracking = match marker.is_for_packets() {
                true => "frames are packets, with anything between them".into(),
                false => bridged(marker.flywheel),
            };
            let strict = if marker.strict { "; strict" } else { "" };
            let sync =
                format!("a marker may have {} wrong bits; {tracking}{strict}", marker.errors);
            vec![("Marker", marker.to_string()), ("Sync", sync)]
        }
        Some(FrameSync::Dvb { flywheel }) => vec![
            (
                "Standard",
                format!("DVB: packets of {} bytes, and a {}", dvb::PACKET, dvb::INTERLEAVER),
            ),
            ("Sequence", dvb::sequence().to_string()),
            ("Sync", format!("by the packets' sync bytes; {}", bridged(*flywheel))),
        ],
        Some(FrameSync::BaseR) => vec![
            (
                "Standard",
                format!("IEEE 802.3 clause 74: {} blocks of {} bits", baser::BLOCKS, baser::BLOCK),
            ),
            ("Sequence", baser::sequence().to_string()),
            ("Sync", "by the codewords' parity".into()),
        ],
    };
    sequence.chain(sync).collect()
}

/// How fast and how surely a link locks, and which payloads it gives up.
pub fn analysis(link: &Link) -> Vec<Fact> {
    let has_own_rules = matches!(link.sync, Some(FrameSync::Dvb { .. } | FrameSync::BaseR));
    let dropout = (!has_own_rules).then(|| ("Dropout", dropout(link)));
    locking(link).into_iter().chain(dropout).collect()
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

fn locking(link: &Link) -> Vec<Fact> {
    match &link.sync {
        None => Vec::new(),
        Some(FrameSync::Marker(marker)) => of_marker(marker, link.frame_bits() + marker.length),
        Some(FrameSync::Dvb { .. }) => {
            let in_a_row = (2.0f64 / 256.0).powi(dvb::SIGHTINGS as i32);
            let lock = format!(
                "{} packets from the first whole sync byte, or 1 if the line starts with one. Good \
                 packets start with the next group, and leave {} packets later",
                dvb::SIGHTINGS - 1,
                dvb::DELAY
            );
            let rate = in_a_row * (8 * dvb::CODED) as f64;
            let false_lock = format!("{rate:.1e} for each packet's time of noise");
            vec![("Time to lock", lock), ("False lock", false_lock)]
        }
        Some(FrameSync::BaseR) => {
            let (code, lock) = (link.scheme.code(), baser::TO_LOCK);
            let time = format!(
                "{lock} codewords if the line starts with one; if that comes b bits later, b + {}, so \
                 at most {}",
                lock + 2,
                baser::LENGTH + lock + 1
            );
            let passes =
                code.length() as f64 * 2f64.powi(code.most_changes() as i32 - 1 - code.r() as i32);
            let slip = format!(
                "lock is lost after {} codewords. Until then each is noise, which passes for a \
                 correctable burst with a chance of {passes:.1e}",
                baser::TO_LOSE
            );
            let false_lock = format!("2^-{} for each place that is tried", lock * code.r());
            vec![("Time to lock", time), ("False lock", false_lock), ("After a slip", slip)]
        }
    }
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

/// An additive sequence's first bits, in hex.
pub fn first_bits(sequence: &Sequence) -> Option<String> {
    let bits = sequence.first_bits(SHOWN_BITS).into_iter();
    let value = bits.fold(0u64, |high, bit| high << 1 | u64::from(bit));
    sequence.is_additive().then(|| format!("{value:016x}"))
}

/// What an additive sequence makes of eight zero bytes, in hex. With `lsb_first`, each byte is filled
/// from bit 0 up.
pub fn first_bytes(sequence: &Sequence, lsb_first: bool) -> String {
    let bytes = Sequence { reverses_bytes: lsb_first, ..sequence.bare() }.mask(SHOWN_BITS / 8, 8);
    bytes.iter().map(|byte| format!("{byte:02x}")).join("")
}

/// The sequence of each register that a datasheet may draw for a polynomial, with the register's name
/// in `--sequence-register`.
pub fn readings(printed: &Poly, seed: Option<&Poly>) -> Vec<(&'static str, Sequence)> {
    let all = [
        ("delay-line", Drawing::DelayLine),
        ("fibonacci", Drawing::Fibonacci),
        ("galois", Drawing::Galois),
    ];
    all.into_iter()
        .filter_map(|(name, drawing)| Some((name, drawing.sequence(printed, seed).ok()?)))
        .collect()
}

/// Its period in decimal, where that can be found; a self-synchronizing one's longest on constant
/// data.
pub fn period(sequence: &Sequence) -> Option<String> {
    match Period::of(&sequence.least_poly()) {
        Period::Exact(period) => Some(period.to_string()),
        Period::Long => None,
    }
}

pub fn is_primitive(sequence: &Sequence) -> bool {
    Period::of(&sequence.poly).is_full(sequence.degree())
}

pub fn of_sequence(sequence: &Sequence) -> Vec<Fact> {
    let terms: Vec<_> = sequence.delays().map(|delay| format!("s[n-{delay}]")).collect();
    let data = if sequence.is_additive() { "" } else { "data[n] + " };
    let kind = match is_primitive(sequence) {
        true => "the longest, as the polynomial is primitive".into(),
        false => {
            format!("less than 2^{} - 1, as the polynomial is not primitive", sequence.degree())
        }
    };
    let period = format!("{} bits: {kind}", period(sequence).unwrap_or("over 2^20".into()));
    let mut facts =
        vec![("Recurrence", format!("s[n] = {data}{}", terms.join(" + "))), ("Period", period)];
    facts.extend(
        first_bits(sequence).map(|bits| ("First bits", format!("{bits} (hex), the first on top"))),
    );
    facts.extend(sequence.is_additive().then(|| {
        let bytes = first_bytes(sequence, true);
        ("Low first", format!("{bytes} (hex): the same bits, filling each byte from bit 0 up"))
    }));
    facts
}
