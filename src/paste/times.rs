//! The times in a capture with one byte in each row, and the pauses that separate its frames.

use itertools::Itertools;

use super::{pattern, signs};

/// A pause of this many usual steps ends a frame.
const PAUSE: f64 = 4.0;

/// The seconds in a unit of time. Oscilloscopes write the prefix alone, as in `10.5m`.
fn unit(name: &str) -> Option<f64> {
    let name = name.trim().to_lowercase();
    let second = ["seconds", "second", "secs", "sec", "s"];
    Some(match second.iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name) {
        "" => 1.0,
        "m" | "milli" => 1e-3,
        "u" | "µ" | "μ" | "micro" => 1e-6,
        "n" | "nano" => 1e-9,
        "p" | "pico" => 1e-12,
        "min" => 60.0,
        _ => return None,
    })
}

/// Whether a heading is, or ends with, a unit of time: `ms`, `[s]` or `t (us)`.
pub fn has_unit(heading: &str) -> bool {
    let last = heading.split(|c: char| !c.is_alphabetic()).rfind(|word| !word.is_empty());
    // In a heading such as S0, the letter is no unit.
    let is_numbered = heading.ends_with(char::is_numeric);
    last.is_some_and(|word| word.contains(['s', 'S']) && unit(word).is_some()) && !is_numbered
}

/// A time such as `12:00:01.25`, `0:01.250.300` or `2024-01-05T12:00:01.25Z`.
fn clock(text: &str) -> Option<f64> {
    let found = pattern!(r"(?:(\d+):)?(\d+):(\d\d)((?:[.,:]\d+)*)").captures(text)?;
    let field = |index| found.get(index).map_or(Some(0.0), |own| own.as_str().parse::<f64>().ok());
    let fraction: f64 = format!("0.{}", found[4].replace(['.', ',', ':'], "")).parse().ok()?;
    Some(3600.0 * field(1)? + 60.0 * field(2)? + field(3)? + fraction)
}

/// The seconds that a cell states. A number with no unit is taken as it is, because only the ratios
/// of the steps matter.
pub fn seconds(cell: &str) -> Option<f64> {
    if cell.contains(':') {
        return clock(cell);
    }
    let number = cell.trim_end().trim_end_matches(char::is_alphabetic);
    let mut digits = number.replace(|c: char| c.is_whitespace() || c == '\'', "");
    // Of a comma and a point, the last is the decimal mark and the other groups the digits.
    if let Some(mark) = digits.rfind(['.', ',']).map(|at| char::from(digits.as_bytes()[at])) {
        let only_groups = digits.matches(mark).count() > 1;
        digits.retain(|c| !".,".contains(c) || c == mark && !only_groups);
    }
    Some(signs::signed_number(&digits.replace(',', "."))? * unit(&cell[number.len()..])?)
}

/// For each row, whether a frame starts there: after a pause, or where the time starts again. A row
/// with no time goes on from the row above.
pub fn frame_starts(times: &[Option<f64>]) -> Vec<bool> {
    let mut last = None;
    let step = |time: &Option<f64>| Some((*time)? - last.replace((*time)?)?);
    let steps = times.iter().map(step).collect_vec();
    let sorted = steps.iter().flatten().copied().sorted_by(f64::total_cmp).collect_vec();
    // A clock that is too slow for the bytes gives steps of 0. Its tick is then the usual step.
    let from_median = &sorted[sorted.len().saturating_sub(1) / 2..];
    let usual = from_median.iter().find(|&&step| step > 0.0).unwrap_or(&f64::INFINITY);
    // Where a time is missing, the step spans several rows.
    let mut rows = 0.0;
    let starts = |(time, step): (&Option<f64>, Option<f64>)| {
        rows += 1.0;
        let spanned = if time.is_some() { std::mem::take(&mut rows) } else { rows };
        step.is_some_and(|step| step < 0.0 || step > (PAUSE + spanned - 1.0) * usual)
    };
    times.iter().zip(steps).map(starts).collect()
}
