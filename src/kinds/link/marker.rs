//! Checks a sync marker, and the rules by which it is followed.

use anyhow::{Result, ensure};

use super::LineArgs;
use crate::algebra::Poly;
use crate::code::limits::{self, within};
use crate::code::line::Marker;
use crate::code::notation::quoted;
use crate::code::refusal::refusal;

const FLYWHEEL: usize = 3;
/// A marker that a slip leaves in place more often than this is a poor one.
const POOR_MARKER: f64 = 0.01;

impl LineArgs {
    pub(super) fn flywheel(&self) -> Result<usize> {
        within("--flywheel", self.flywheel.unwrap_or(FLYWHEEL), 0..=limits::FLYWHEEL)
    }

    pub(super) fn marker(&self, text: &str) -> Result<Marker> {
        let digits = text.to_lowercase().replace("0x", "").replace([' ', '_', ':', ','], "");
        let pattern = u128::from_str_radix(&digits, 16).ok().filter(|_| !digits.contains('+'));
        let length = 4 * digits.len();
        let pattern =
            pattern.filter(|_| (8..=limits::MARKER_BITS).contains(&length)).ok_or_else(|| {
                let most = limits::MARKER_BITS / 4;
                refusal(format!("--marker {} is not 2 to {most} hex digits", quoted(text))).offer(
                    "give its bits as they are sent, such as 1acffc1d".into(),
                    ["--marker 1acffc1d".into()],
                )
            })?;
        let errors = within(
            "--marker-errors",
            self.marker_errors.unwrap_or(length / 8),
            0..=length / 2 - 1,
        )?;
        let (pattern, flywheel) = (Poly::from(pattern), self.flywheel()?);
        let has_idle = self.continuous && self.idle.is_none();
        let (strict, is_lenient) =
            (self.strict_markers, self.inner.is_some() && !self.strict_markers);
        let marker = Marker { pattern, length, errors, flywheel, strict, has_idle, is_lenient };
        ensure!(
            !has_idle || 4 * errors < length,
            refusal(format!(
                "the marker of an idle frame differs from --marker in {} bits, so with {errors} \
                 wrong bits the receiver could not tell the two apart",
                length / 2
            ))
            .give(format!("--marker-errors {}", (length - 1) / 4))
        );
        let is_alive = |pattern: &Poly| (errors + 1..length - errors).contains(&pattern.weight());
        ensure!(
            marker.idle_pattern().iter().all(is_alive) || !is_alive(&marker.pattern),
            refusal(
                "the marker of an idle frame is each digit of --marker XOR 6, and a dead line would \
                 pass for that marker"
            )
            .give("--marker 1acffc1d")
        );
        ensure!(
            is_alive(&marker.pattern),
            "a dead line is within {errors} bits of this --marker; give one with more of both zeros \
             and ones, or fewer --marker-errors"
        );
        ensure!(
            flywheel > 0 || !self.strict_markers,
            "no marker follows a packet, so --strict-markers does not go with --flywheel 0; drop one"
        );
        Ok(marker)
    }
}

/// Why a link with this marker and no CRC may pass a frame that has slipped.
pub(super) fn doubt(marker: &Marker) -> Option<String> {
    let cause = match marker.slip_rate() {
        _ if marker.is_for_packets() => "with --flywheel 0 no marker follows a frame".into(),
        rate if rate > POOR_MARKER => {
            format!("{:.0}% of some slips leave this marker in its place", 100.0 * rate)
        }
        _ => return None,
    };
    Some(format!("{cause}, so a frame that has slipped may pass as good; add a --crc"))
}
