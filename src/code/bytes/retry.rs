//! When frames of a capture are lost: whether other flags would have recovered them.

use itertools::Itertools;

use super::{CaptureReader, Filter, Outcome, Tally};
use crate::code::Scheme;
use crate::code::limits;
use crate::code::line::Marker;
use crate::code::link::Link;

/// The depths that are tried. CCSDS allows none above 8.
const DEEPEST: usize = 8;

/// A bounded part of a capture: its latest bytes until a frame is lost, and then those around the loss.
pub(super) struct Excerpt<'a> {
    link: &'a Link,
    lsb_first: bool,
    bytes: Vec<u8>,
    /// The bytes that are kept on each side of the first loss.
    pub reach: usize,
    is_whole: bool,
}

impl<'a> Excerpt<'a> {
    pub fn new(link: &'a Link, lsb_first: bool) -> Self {
        const LEAST: usize = 1 << 14;
        let deepest_frame = DEEPEST * link.frame_bits() / link.scheme.depth / 8;
        let reach = LEAST.max(3 * deepest_frame);
        Self { link, lsb_first, bytes: Vec::new(), reach, is_whole: true }
    }

    /// Takes a piece of up to `reach` bytes. `has_loss` says whether a frame was lost before it.
    pub fn extend(&mut self, piece: &[u8], has_loss: bool) {
        if has_loss && self.bytes.len() > 2 * self.reach {
            self.is_whole = false;
            return;
        }
        let old = if has_loss { 0 } else { self.bytes.len().saturating_sub(self.reach) };
        self.is_whole &= old == 0;
        self.bytes.drain(..old);
        self.bytes.extend(piece);
    }

    fn tally(&self, link: &Link) -> Option<Tally> {
        let coded = link.coded();
        let mut reader = CaptureReader::by_marker(link, &coded, self.lsb_first).ok()?;
        let (payloads, Outcome::Frames(tally)) = reader.whole(&self.bytes).ok()? else {
            return None;
        };
        // With no sequence, a dropout decodes to a constant payload, so such a frame proves nothing.
        let frames = payloads.chunks(payloads.len().checked_div(tally.good).unwrap_or(1));
        let is_sound = |payload: &&[u8]| {
            link.sequence.is_some() || payload.len() < 4 || !payload.iter().all_equal()
        };
        Some(Tally { good: frames.filter(is_sound).count(), ..tally })
    }

    /// A note that names the flywheel and the depth which recover most of the excerpt, unless the link
    /// has them already. `has_gaps` says whether a frame was lost because no marker followed it.
    pub fn advice(&self, has_gaps: bool) -> Option<String> {
        let link = self.link;
        let (marker, own) = (link.marker()?, self.tally(link)?);
        let (code, own_depth) = (link.scheme.code(), link.scheme.depth);
        // A wrong depth loses nearly every frame.
        let deepest =
            if own.lost >= own.good { DEEPEST.min(limits::LENGTH / code.length()) } else { 0 };
        let depths =
            std::iter::once(own_depth).chain((1..=deepest).filter(|&depth| depth != own_depth));
        let mut best = (own_depth * own.good, None);
        for (depth, flywheel) in itertools::iproduct!(depths, [marker.flywheel, 0]) {
            if depth == own_depth && (flywheel == marker.flywheel || !has_gaps) {
                continue;
            }
            let strict = marker.strict && flywheel > 0;
            let marker = Some(Marker { flywheel, strict, ..marker.clone() });
            let scheme = Scheme { depth, ..link.scheme.clone() };
            let other = Link::new(scheme, link.crc.clone(), link.in_order).ok()?;
            let other = other.on_line(link.sequence.clone(), marker);
            let Some(tally) = self.tally(&other) else { continue };
            // A weak code "corrects" any bits, but then makes nearly as many changes as it can.
            let is_luck = 4 * tally.changes > 3 * tally.good * depth * code.most_changes();
            let is_checked = flywheel > 0 || depth == own_depth || link.crc.is_some() || !is_luck;
            if depth * tally.good > best.0 && is_checked {
                best = (depth * tally.good, Some((depth, flywheel, tally.good)));
            }
        }
        let (depth, flywheel, good) = best.1?;
        Some(self.note(marker, depth, flywheel, [good, own.good]))
    }

    fn note(&self, marker: &Marker, depth: usize, flywheel: usize, good: [usize; 2]) -> String {
        let link = self.link;
        let (mut flags, mut reasons) = (Vec::new(), String::new());
        if depth != link.scheme.depth {
            flags.push(format!("--interleave {depth}"));
            let bits = depth * link.scheme.code().k * link.scheme.code().m();
            let bytes = bits.saturating_sub(link.crc.as_ref().map_or(0, |crc| crc.width)) / 8;
            reasons += &format!(" At that depth a frame's payload has {bytes} bytes.");
        }
        if flywheel != marker.flywheel {
            flags.push("--flywheel 0".into());
            flags.extend(marker.strict.then(|| "no --strict-markers".into()));
            reasons += " --flywheel 0 is for a line with idle bits between its frames. It cannot tell \
                        when a frame has lost or gained bits, so use it only for such a line.";
        }
        let part = match self.is_whole {
            true => "this capture".into(),
            false => format!("a sample of {} bytes of this capture", self.bytes.len()),
        };
        let (frames, before) = (if good[0] == 1 { "frame" } else { "frames" }, good[1]);
        format!(
            "note: with {}, {part} has {} good {frames} instead of {before}.{reasons}",
            flags.join(" and "),
            good[0]
        )
    }
}
