//! Finds where the frames end in a table that has one byte in each row.

use anyhow::Result;
use itertools::Itertools;

use super::{Row, Table};
use crate::code::notation::quoted;
use crate::paste::digits::Numbers;
use crate::paste::prose::{self, names_any};
use crate::paste::{Report, times};

/// Whether a column holds the time since the row above.
fn is_step(heading: &str) -> bool {
    names_any(heading, "delta diff dt")
}

impl Table {
    /// Whether the heading or the unit of a column says that the column holds times.
    pub(super) fn is_headed_as_time(&self, column: usize) -> bool {
        let heading = self.headings.cell(column);
        names_any(heading, "time timestamp")
            || heading.eq_ignore_ascii_case("t")
            || times::has_unit(heading) && heading.len() > 1
            || times::has_unit(self.unit(column))
    }

    /// The column that says when each row starts. If no heading tells, it is a column that rises,
    /// and whose first cell has a fraction or a unit.
    fn time_column(&self, data: &[usize]) -> Option<usize> {
        let others = self.columns().filter(|(column, heading)| {
            !data.contains(column) && !names_any(heading, "duration length width")
        });
        let is_headed = |&(column, heading): &(usize, &str)| {
            self.is_headed_as_time(column) || heading.to_lowercase().contains("time")
        };
        let looks_so = |&(column, _): &(usize, &str)| {
            let cells = self.rows.iter().map(|row| row.cell(column));
            let first = cells.clone().find(|cell| !cell.is_empty()).unwrap_or_default();
            first.parse::<i64>().is_err()
                && times::seconds(first).is_some()
                && cells.filter_map(times::seconds).is_sorted()
        };
        let headed = others.clone().filter(is_headed).min_by_key(|(_, heading)| is_step(heading));
        headed.or_else(|| others.clone().find(looks_so)).map(|(column, _)| column)
    }

    /// The time of each row, with a warning if one cannot be read.
    fn times(&self, column: usize, report: &mut Report) -> Vec<Option<f64>> {
        let heading = self.headings.cell(column);
        let mut times = self.rows.iter().map(|row| times::seconds(row.cell(column))).collect_vec();
        let is_unread =
            |(row, time): &(&Row, &Option<f64>)| time.is_none() && !row.cell(column).is_empty();
        if let Some((row, _)) = self.rows.iter().zip(&times).find(is_unread) {
            report.warn(format!(
                "line {}: {} is not read as a time, so a pause between two frames may be missed; \
                 write the column {heading:?} in seconds, or put an empty row after each frame",
                row.line,
                quoted(row.cell(column))
            ));
        }
        if is_step(heading) {
            let mut total = 0.0;
            for time in times.iter_mut().flatten() {
                total += *time;
                *time = total;
            }
        }
        times
    }

    /// Whether each row starts a frame. A new packet number says so if there is a column of those,
    /// and otherwise a pause does.
    fn frame_starts(&self, data: &[usize], report: &mut Report) -> Vec<bool> {
        let packets = self.columns().find(|(_, heading)| heading.to_lowercase().contains("packet"));
        if let Some((column, _)) = packets.filter(|&(column, _)| self.holds_data(column)) {
            let changes =
                self.rows.windows(2).map(|two| two[0].cell(column) != two[1].cell(column));
            return [true].into_iter().chain(changes).collect();
        }
        let Some(column) = self.time_column(data).filter(|_| report.is_for_samples()) else {
            return vec![false; self.rows.len()];
        };
        let starts = times::frame_starts(&self.times(column, report));
        let heading = self.headings.cell(column);
        report.note(match starts.contains(&true) {
            true => format!("each pause in the column {heading:?} starts a frame"),
            false => {
                format!("the column {heading:?} shows no pause, so only an empty row ends a frame")
            }
        });
        starts
    }

    /// The numbers of each frame. A row with several bytes is a frame of its own.
    pub(super) fn frames(&self, columns: &[usize], report: &mut Report) -> Result<Vec<Numbers>> {
        let rows = self.numbers(columns)?;
        let is_byte = |token: &String| {
            let digits = token.trim_start_matches('-');
            prose::marked_hex(token).map_or(digits.len() < 4, |hex| hex.len() < 3)
        };
        if !rows.iter().all(|row| row.tokens.len() <= 1 && row.tokens.iter().all(is_byte)) {
            return Ok(rows);
        }
        // A row with no byte, such as for an I2C stop, ends a frame too.
        let mut frames: Vec<Numbers> = Vec::new();
        for (row, starts) in rows.into_iter().zip(self.frame_starts(columns, report)) {
            match frames.last_mut() {
                Some(frame) if !starts && !row.tokens.is_empty() && !frame.tokens.is_empty() => {
                    frame.tokens.extend(row.tokens);
                }
                _ => frames.push(Numbers { listed: true, ..row }),
            }
        }
        Ok(frames)
    }
}
