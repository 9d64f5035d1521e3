//! Warnings about a link's hardware: ends that cannot keep up with the line, and dropouts that pass.

use itertools::Itertools;

use super::facts;
use crate::code::line::Marker;
use crate::code::link::Link;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::link::ends;
use crate::design::link::pace::Pace;

/// Data may well hold any given payload of fewer bits than this.
const LIKELY_PAYLOAD_BITS: usize = 32;

/// `ends` says whether the transmitter is wanted, and whether the receiver is.
pub fn all(link: &Link, ends: [bool; 2], hardware: &Hardware) -> Vec<String> {
    let scheme = link.coded();
    // A layout that cannot be built is refused later, with its own reason.
    let Ok(layout) = Layout::new(&scheme, hardware) else { return Vec::new() };
    let rate = link.marker().and_then(|marker| rate_doubt(link, marker, ends, &layout, hardware));
    rate.into_iter().chain(dropout_doubt(link, &layout, hardware)).collect()
}

/// The warning for a width at which frames cannot follow each other at a beat a clock.
fn rate_doubt(
    link: &Link,
    marker: &Marker,
    [sends, receives]: [bool; 2],
    layout: &Layout,
    hardware: &Hardware,
) -> Option<String> {
    let symbols = link.scheme.depth * link.scheme.code().length();
    let (pace, width) = (Pace::new(symbols, marker, layout), layout.port.width());
    // With --clocks-per-beat the user has asked for a receiver that is slower than the line.
    let falls_behind =
        |pace: Pace| !pace.receiver_keeps_up() && hardware.decoder.clocks_per_beat == 1;
    let receiver = (receives && falls_behind(pace)).then(|| {
        format!(
            "the receiver needs {} clocks for a frame, but the line may bring a frame in only {}, so the \
             receiver will lower s_axis_tready, and a line that cannot wait will lose frames",
            pace.receiver_clocks(),
            pace.line_beats()
        )
    });
    let transmitter = (sends && pace.transmitter_pauses()).then(|| {
        "the transmitter's output may pause for a clock in a frame, because a frame and its marker \
         are not a whole number of beats"
            .to_string()
    });
    let faults = receiver.into_iter().chain(transmitter).join(". Also, ");
    if faults.is_empty() {
        return None;
    }
    let fits = |pace: Pace| !falls_behind(pace) && !pace.transmitter_pauses();
    let payload = shorter_payloads(link, layout, hardware)
        .find(|&(_, symbols)| fits(Pace::new(symbols, marker, layout)))
        .map(|(bytes, symbols)| {
            let (code, n) = (link.scheme.code(), symbols / link.scheme.depth);
            format!(
                "--payload {bytes}, which shortens the code to ({n}, {})",
                n + code.k - code.length()
            )
        });
    let longer = (marker.length + 4..=crate::code::limits::MARKER_BITS)
        .step_by(4)
        .find(|&length| fits(Pace::new(symbols, &Marker { length, ..marker.clone() }, layout)))
        .map(|length| format!("a --marker of {} hex digits", length / 4));
    let fix = match payload.into_iter().chain(longer).join(", or with ") {
        none if none.is_empty() => {
            "Run clk faster than the line, or choose another --data-width".into()
        }
        fixes => format!("Both ends keep up with {fixes}. Otherwise, run clk faster than the line"),
    };
    Some(format!("at {width} bits a beat, {faults}. {fix}"))
}

/// Each smaller `--payload` that can be built, the largest first, with the symbols of its frame.
fn shorter_payloads(
    link: &Link,
    layout: &Layout,
    hardware: &Hardware,
) -> impl Iterator<Item = (usize, usize)> {
    let (code, depth, port) = (link.scheme.code(), link.scheme.depth, layout.port);
    let lane = ends::lane(layout, hardware);
    let (checks, trailer) = (code.length() - code.k, link.trailer(lane));
    (1..code.k).rev().filter_map(move |k| {
        let (bits, symbols) = ((depth * k).checked_sub(trailer)? * port.m, depth * (k + checks));
        let is_whole = bits > 0
            && bits.is_multiple_of(8)
            && (trailer == 0 || (depth * k).is_multiple_of(lane.symbols));
        (is_whole && symbols > 2 * port.lanes).then_some((bits / 8, symbols))
    })
}

/// The warning for a scrambled link with no CRC that passes a dropout as good, or that has to give
/// up likely payloads to flag one.
fn dropout_doubt(link: &Link, layout: &Layout, hardware: &Hardware) -> Option<String> {
    link.sequence.as_ref().filter(|_| link.crc.is_none())?;
    if link.passes_dropouts(ends::lane(layout, hardware)) {
        return Some(
            "with this code, a frame in which the line has dropped to all zeros or all ones decodes \
             as a good frame; add a --crc"
                .into(),
        );
    }
    let bits = link.dropout.as_ref()?.message.len() * layout.port.m;
    let payloads = facts::given_up(link).filter(|_| bits < LIKELY_PAYLOAD_BITS)?;
    Some(format!(
        "the receiver flags a frame whose bits on the line are constant, so these payloads never \
         arrive as good: {payloads}. If your data may hold them, add a --crc or choose another sequence"
    ))
}
