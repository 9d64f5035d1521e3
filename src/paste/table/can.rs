//! Tables that have a CAN frame in each row.

use anyhow::{Context, Result};

use super::{Row, Table};
use crate::paste::digits::Numbers;
use crate::paste::prose::names_any;
use crate::paste::{Report, can, can_line};

/// The headings of a CAN frame's fields that are not its data, besides those of any table.
const FIELDS: &str = "brs bus dl edl esi ext extended fd fdf flags ide identifier remote rtr xtd";

/// The number in a heading such as `D1` or `Byte 7`.
fn byte_number(heading: &str) -> Option<usize> {
    let digits = heading.trim_matches(|c: char| !c.is_ascii_digit());
    digits.parse().ok().filter(|_| names_any(heading, "b byte d data db"))
}

/// The columns that describe each frame.
pub struct CanColumns {
    id: usize,
    pub length: usize,
}

impl CanColumns {
    /// `None` if the headings are not those of a CAN log.
    pub(super) fn of(headings: &Row) -> Option<Self> {
        let column = |names| headings.cells.iter().position(|heading| names_any(heading, names));
        let has_eight_bytes = headings.cells.iter().filter_map(|own| byte_number(own)).count() >= 8;
        let length = column("dlc").or(column("len length dl").filter(|_| has_eight_bytes))?;
        Some(Self { id: column("id identifier")?, length })
    }

    pub fn is_field(heading: &str) -> bool {
        names_any(heading, FIELDS)
    }

    /// The numbers of each frame. Where each byte has a column, the frame's length says how many
    /// of those columns count, since tools fill the others with zeros.
    pub(super) fn frames(
        &self,
        table: &Table,
        mut columns: Vec<usize>,
        report: &mut Report,
    ) -> Result<Vec<Numbers>> {
        let number = |column: &usize| byte_number(table.headings.cell(*column));
        let are_numbered = columns.iter().all(|column| number(column).is_some());
        if are_numbered {
            columns.sort_by_key(number);
        }
        let (mut frames, mut ids) = (table.numbers(&columns)?, Vec::new());
        for (row, frame) in table.rows.iter().zip(&mut frames) {
            let (stated, found) = (row.cell(self.length), frame.tokens.len());
            let lengths = can_line::lengths(stated.trim_start_matches("0x"));
            if are_numbered && found > 0 {
                let kept = lengths.into_iter().filter(|&bytes| bytes <= found).max();
                let kept = kept.with_context(|| {
                    format!(
                        "line {}: the CAN frame's length is given as {stated:?}, but the row has \
                         {found} bytes; mend the row, or name the columns to read with --column",
                        row.line
                    )
                })?;
                for unused in frame.tokens.drain(kept..) {
                    report.dropped("unused byte", row.line, &unused);
                }
            }
            ids.extend((!frame.tokens.is_empty()).then(|| row.cell(self.id)));
        }
        can::report_mixture(&ids, report);
        Ok(frames)
    }
}
