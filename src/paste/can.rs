//! Logs of a CAN bus. The data of each frame are a sample, and all else is dropped.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::can_line::Frame;
use super::{Line, Options, Radix, Report, Sample, digits, log, prose};

/// A log is recognised by a frame within this many lines of the top.
const FIRST_LINES: usize = 200;

/// Words that mark a line as a heading or an event, even if numbers that look like bytes follow.
/// The pairs of capitals are PCAN's types for a status, an error and an event. TxRq is Vector's
/// request to send a frame, which is logged again when it is sent.
const EVENTS: [&str; 11] = [
    "date",
    "Begin",
    "ErrorFrame",
    "Error",
    "Warng",
    "Statistic:",
    "TxRq",
    "ST",
    "ER",
    "EV",
    "Status:",
];

/// The words of a line. There are none in a comment.
fn words(text: &str) -> Vec<&str> {
    if [";", "//", "#", "***"].iter().any(|mark| text.trim_start().starts_with(mark)) {
        return Vec::new();
    }
    let words = text.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let is_code = |word: &&str| !["#", "//", "/*"].iter().any(|mark| word.starts_with(mark));
    // A label may touch its value, as in `DLC:8`. The colons of a time stay where they are.
    let parts = words.flat_map(|word| {
        let has_label = word.starts_with(char::is_alphabetic) && !word.contains('#');
        word.split_inclusive(move |c| has_label && ":=".contains(c))
    });
    parts.take_while(is_code).collect()
}

fn is_event(words: &[&str]) -> bool {
    // PCAN's error counters are marked EC, which is also a byte.
    words.iter().take(6).any(|word| EVENTS.contains(word))
        || matches!(words, [_, time, "EC", ..] if time.contains('.'))
}

pub fn recognises(text: &str) -> bool {
    let is_frame =
        |words: Vec<&str>| !is_event(&words) && !matches!(Frame::of(&words, None), Ok(None));
    text.lines().take(FIRST_LINES).map(words).any(is_frame)
}

/// Says what it means that a log has several frames, or frames with several identifiers.
pub fn report_mixture(ids: &[&str], report: &mut Report) {
    let kinds = ids.iter().unique().collect_vec();
    match &kinds[..] {
        _ if ids.len() > 1 && !report.is_for_samples() => report.warn(format!(
            "the data of {} CAN frames are joined into one frame; to take one, paste its line alone",
            ids.len()
        )),
        [first, second, ..] => report.warn(format!(
            "the CAN frames have {} different identifiers, such as {first} and {second}, and each \
             identifier often has a check of its own; if no code fits all the frames, keep only \
             the lines of one identifier",
            kinds.len()
        )),
        _ => {}
    }
}

/// The samples of a text that [`recognises`] accepts.
pub fn read(lines: &[Line], options: &Options, report: &mut Report) -> Result<Vec<Sample>> {
    ensure!(
        options.offsets != Some(true) && options.endian.is_none() && options.wrap.is_none(),
        "the text is a CAN log, whose lines each hold the bytes of one frame; drop --offsets, \
         --endian and --wrap"
    );
    let (mut samples, mut ids, mut others) = (Vec::new(), Vec::new(), Vec::new());
    let mut radix = options.radix;
    for &line in lines {
        let words = words(line.text);
        // The heading of a Vector ASC file, or of a BUSMASTER log, states the base of the bytes.
        if words.starts_with(&["base", "dec"]) || line.text.trim() == "***DEC***" {
            radix = options.radix.or(Some(Radix::Decimal));
        }
        let frame = if is_event(&words) { Ok(None) } else { Frame::of(&words, radix) };
        match frame.with_context(|| format!("line {}", line.number))? {
            Some(frame) if frame.data.is_empty() => {
                report.dropped("empty CAN frame", line.number, line.text);
            }
            Some(Frame { id, data }) => {
                samples.push(Sample { line: line.number, bytes: data });
                ids.push(id);
            }
            None if words.is_empty() => {}
            None if is_event(&words)
                || prose::has_word(line.text) && !prose::has_bytes(line.text) =>
            {
                report.dropped("other line", line.number, line.text);
            }
            None => others.push(line),
        }
    }
    report.note("read the data of a CAN log, and dropped the identifiers, lengths and times");
    report_mixture(&ids, report);
    if let Some(line) = others.first() {
        report.warn(format!(
            "line {} is not laid out as the log's CAN frames are, so all its numbers are read as \
             data; if they are not, remove the line",
            line.number
        ));
    }
    samples.extend(digits::samples(&log::numbers(&others, options, report)?, options, report)?);
    samples.sort_by_key(|sample| sample.line);
    Ok(samples)
}
