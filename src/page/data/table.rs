//! The results as the page shows them: a row for each line or frame, and their total.

use anyhow::Result;
use itertools::Itertools;
use serde::Serialize;

use super::model::Direction;
use super::sentence;
use crate::code::refusal::listed;
use crate::emit::vectors::summary::counted;

/// This many rows are shown whatever their verdict, and as many again of those that are not good.
const FIRST_ROWS: usize = 100;
/// A long cell keeps this many characters of its start, and of its end.
const CELL_END: usize = 120;
/// The places of more corrections than this are not listed.
const MOST_PLACES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The line was converted, and there is nothing to judge.
    Done,
    Good,
    Corrected,
    Bad,
    Unusable,
}

/// What a model has made of one line or frame.
pub struct Output {
    /// The heading and the text of each cell. The first is the main result.
    cells: Vec<(&'static str, String)>,
    verdict: Verdict,
    detail: String,
    /// The line for a decoder, where that is not simply the main result.
    sent: Option<String>,
}

impl Output {
    pub fn new(heading: &'static str, text: String) -> Self {
        Self {
            cells: vec![(heading, text)],
            verdict: Verdict::Done,
            detail: String::new(),
            sent: None,
        }
    }

    pub fn and(mut self, heading: &'static str, text: String) -> Self {
        self.cells.push((heading, text));
        self
    }

    pub fn sent_as(self, line: String) -> Self {
        Self { sent: Some(line), ..self }
    }

    pub fn judged(self, verdict: Verdict, detail: &str) -> Self {
        let detail = if detail.is_empty() { String::new() } else { sentence(detail) };
        Self { verdict, detail, ..self }
    }

    pub fn bad(self, why: &str) -> Self {
        self.judged(Verdict::Bad, why)
    }

    /// Good, or corrected if any `unit` was changed.
    pub fn repaired(self, changes: usize, unit: &str) -> Self {
        match changes {
            0 => self.judged(Verdict::Good, ""),
            _ => self.judged(
                Verdict::Corrected,
                &format!("the decoder changed {}", counted(changes, unit)),
            ),
        }
    }

    /// As [`Self::repaired`], but with the index of each `unit` that was changed.
    pub fn changed(self, indices: &[usize], unit: &str) -> Self {
        let count @ 1..=MOST_PLACES = indices.len() else {
            return self.repaired(indices.len(), unit);
        };
        let (places, plural) =
            (listed(indices.iter().map(|at| at + 1)), if count > 1 { "s" } else { "" });
        let detail =
            format!("the decoder changed {unit}{plural} {places}, counted from 1 at the left");
        self.judged(Verdict::Corrected, &detail)
    }

    /// Adds the coded bits that an inner decoder has changed before the frame was judged.
    pub fn after_inner(self, changes: usize) -> Self {
        if changes == 0 || self.verdict == Verdict::Bad {
            return self;
        }
        let inner = format!("the inner decoder changed {}", counted(changes, "coded bit"));
        let outer = self.detail.replace("The decoder", "The block decoder then");
        self.judged(Verdict::Corrected, format!("{inner}. {outer}").trim_end())
    }
}

#[derive(Serialize)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    pub verdict: Verdict,
    pub detail: String,
}

#[derive(Serialize)]
pub struct Table {
    /// How the text was read, such as "6 frames of 8 bytes, in hex".
    pub read: String,
    /// Each verdict that occurs, and how often.
    totals: Vec<(Verdict, usize)>,
    head: Vec<&'static str>,
    pub rows: Vec<Row>,
    /// The number of rows that are not shown.
    pub omitted: usize,
    /// The main result of every row, at its full length.
    pub results: String,
    /// After encoding, the text that a decoder takes. After decoding, it is empty.
    pub encoded: String,
}

/// Such as "6 frames of 8 bytes" or "2 words of 4 to 7 bits".
pub fn amount(count: usize, noun: &str, sizes: impl Iterator<Item = usize>, unit: &str) -> String {
    let lines = counted(count, noun);
    match sizes.minmax().into_option() {
        None => lines,
        Some((least, most)) if least == most => format!("{lines} of {}", counted(most, unit)),
        Some((least, most)) => format!("{lines} of {least} to {most} {unit}s"),
    }
}

fn shortened(text: &str) -> String {
    let ends = || {
        let (start, end) = (text.get(..CELL_END)?, text.get(text.len() - CELL_END..)?);
        let is_gap = |c| c == ' ' || c == ',';
        // No number is cut in two.
        let start = start.rsplit_once(is_gap).map_or(start, |parts| parts.0);
        Some(format!("{start} … {}", end.split_once(is_gap).map_or(end, |parts| parts.1)))
    };
    (text.len() > 3 * CELL_END).then(ends).flatten().unwrap_or_else(|| text.into())
}

impl Table {
    pub fn new(read: String, direction: Direction, lines: Vec<(usize, Result<Output>)>) -> Self {
        let outputs = || lines.iter().filter_map(|(_, output)| output.as_ref().ok());
        let head = outputs().flat_map(|own| &own.cells).map(|cell| cell.0).unique().collect_vec();
        let verdict =
            |output: &Result<Output>| output.as_ref().map_or(Verdict::Unusable, |own| own.verdict);
        let row = |(line, output): &(usize, Result<Output>)| {
            let cell = |heading: &&str| {
                let found = output.iter().flat_map(|own| &own.cells).find(|own| own.0 == *heading);
                found.map_or(String::new(), |own| shortened(&own.1))
            };
            let detail = match output {
                Ok(output) => output.detail.clone(),
                Err(error) => sentence(&format!("{error:#}")),
            };
            Row {
                line: *line,
                cells: head.iter().map(cell).collect(),
                verdict: verdict(output),
                detail,
            }
        };
        let (first, later) = lines.split_at(lines.len().min(FIRST_ROWS));
        let notable =
            later.iter().filter(|own| !matches!(verdict(&own.1), Verdict::Done | Verdict::Good));
        let rows = first.iter().chain(notable.take(FIRST_ROWS)).map(row).collect_vec();
        let total = |kind| (kind, lines.iter().filter(|own| verdict(&own.1) == kind).count());
        let kinds =
            [Verdict::Done, Verdict::Good, Verdict::Corrected, Verdict::Bad, Verdict::Unusable];
        let mut sent = outputs().map(|own| own.sent.as_ref().unwrap_or(&own.cells[0].1));
        Self {
            read,
            totals: kinds.into_iter().map(total).filter(|own| own.1 > 0).collect(),
            omitted: lines.len() - rows.len(),
            results: outputs().map(|own| &own.cells[0].1).join("\n"),
            encoded: if direction == Direction::Encode { sent.join("\n") } else { String::new() },
            head,
            rows,
        }
    }
}
