//! Where each bit goes, as a worked table.

use itertools::Itertools;

use crate::design::hdl::Lanes;

/// The rows shown for a beat; the middle of a wider one is left out.
const ROWS: usize = 6;

pub struct Table {
    pub about: String,
    pub head: &'static [&'static str],
    pub rows: Vec<Vec<String>>,
}

/// A table of fields that follow each other, from the bits of each and what it holds.
pub fn of_fields(about: &str, fields: Vec<(usize, &str)>) -> Table {
    let rows = fields.into_iter().scan(0, |from, (bits, what)| {
        *from += bits;
        Some(vec![(*from - bits).to_string(), bits.to_string(), what.into()])
    });
    Table { about: about.into(), head: &["From bit", "Bits", "Contents"], rows: rows.collect() }
}

/// One row for each run of neighbouring port bits that `part` puts in the same group.
pub fn beat_rows(
    beat: usize,
    name: &str,
    lanes: &Lanes,
    part: impl Fn(usize) -> (usize, String),
) -> Vec<Vec<String>> {
    let sent = lanes
        .0
        .iter()
        .rev()
        .zip(beat * lanes.width()..)
        .map(|(&port, bit)| (port, part(bit)))
        .collect_vec();
    let span = |first: String, last: String| {
        if first == last { first } else { format!("{first} to {last}") }
    };
    let row = |run: &[(usize, (usize, String))]| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        vec![
            beat.to_string(),
            span(format!("{name}[{}]", first.0), format!("{name}[{}]", last.0)),
            span(first.1.1.clone(), last.1.1.clone()),
        ]
    };
    let mut rows =
        sent.chunk_by(|a, b| a.0.abs_diff(b.0) == 1 && a.1.0 == b.1.0).map(row).collect_vec();
    if rows.len() > ROWS {
        rows.splice(ROWS - 3..rows.len() - 2, [vec![beat.to_string(), "…".into(), "…".into()]]);
    }
    rows
}
