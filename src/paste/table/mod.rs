//! Tables with a row of headings, as logic analysers and spreadsheets export them.

mod can;
mod cells;
mod frames;

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

use super::digits::{self, Numbers};
use super::prose::{self, has_word, is_number, names_any};
use super::{Line, Options, Radix, Report, Sample, pattern, signs, times};
use can::CanColumns;
use cells::Cutter;

/// The headings are looked for in this many lines, as titles may stand above them.
const TITLE_LINES: usize = 12;
/// The words that name the base of a column, in its heading or in a row of units.
const BASES: [(&str, Radix); 2] =
    [("hex hexadecimal", Radix::Hex), ("dec decimal", Radix::Decimal)];
/// The headings of a bus's two directions, of which only one can be meant.
const DIRECTIONS: [[&str; 2]; 2] = [["mosi", "miso"], ["tx", "rx"]];

struct Row {
    line: usize,
    cells: Vec<String>,
}

impl Row {
    fn of(line: Line, cutter: &mut Cutter) -> Self {
        Self { line: line.number, cells: cutter.cells(line.text) }
    }

    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The numbers in a cell. Of `'1' (0x31)`, only the hex counts.
    fn numbers(&self, column: usize) -> Vec<String> {
        let cell = self.cell(column);
        let hex =
            cell.ends_with(')').then(|| pattern!(r"\(0x[[:xdigit:]]+\)$").find(cell)).flatten();
        if let Some(digits) = signs::bracketed(cell) {
            return vec![format!("-{digits}")];
        }
        prose::signed_tokens(hex.map_or(cell, |hex| hex.as_str())).map(String::from).collect()
    }

    /// Whether the row names the units of the columns, as `s,hex` or `[ms],-` does. A row such as
    /// `Time [s],Data` names units too, but holds the headings below a title.
    fn has_units(&self) -> bool {
        let is_unit = |cell: &String| {
            times::has_unit(cell)
                || names_any(cell, "unit units")
                || BASES.iter().any(|(names, _)| names_any(cell, names))
        };
        let is_other = |cell: &String| {
            cell.contains(|c: char| c.is_ascii_digit()) && cell != "0x"
                || prose::names_metadata(cell)
                || names_any(cell, "t data frame payload value")
        };
        self.cells.iter().any(is_unit) && !self.cells.iter().any(is_other)
    }

    /// The cells up to the last that is not empty.
    fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    fn is_empty(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }
}

/// The headings of some columns, for a message.
fn listed<'a>(columns: impl IntoIterator<Item = (usize, &'a str)>) -> String {
    columns.into_iter().map(|(_, heading)| format!("{heading:?}")).join(", ")
}

struct Table {
    headings: Row,
    units: Option<Row>,
    rows: Vec<Row>,
}

impl Table {
    /// The table whose headings are the first of these lines, if there is one.
    fn at(lines: &[Line], delimiter: u8) -> Option<Self> {
        let (&first, below) = lines.split_first()?;
        if !first.text.contains(char::from(delimiter)) || !has_word(first.text) {
            return None;
        }
        let mut cutter = Cutter::new(delimiter);
        let headings = Row::of(first, &mut cutter);
        let is_heading = |cell: &String| {
            has_word(cell) || !cell.starts_with(|c: char| c.is_numeric() || c == '\'')
        };
        let named = headings.cells.iter().filter(|cell| !cell.is_empty()).count();
        if named < 2 || !headings.cells.iter().all(is_heading) || first.text.contains(['=', '{']) {
            return None;
        }
        let is_comment = |line: &&Line| {
            prose::without_comment(line.text)
                .is_ok_and(|text| text.trim().is_empty() && !line.text.trim().is_empty())
        };
        let rows = below.iter().filter(|line| !is_comment(line));
        let mut rows = rows.map(|&line| Row::of(line, &mut cutter)).collect_vec();
        let first = rows.iter().position(|row| !row.is_empty())?;
        let units = rows[first].has_units().then(|| rows.remove(first));
        let sample = rows.iter().find(|row| !row.is_empty())?;
        let heads_numbers = |column: usize| {
            has_word(headings.cell(column))
                && rows.iter().any(|row| {
                    let numbers = row.numbers(column);
                    !numbers.is_empty() && numbers.iter().all(|token| is_number(token))
                })
        };
        let has_headings_below = sample.cells.iter().all(|cell| has_word(cell) || cell.is_empty());
        // Some tools end each row with a delimiter, or leave out the bytes that a CAN frame lacks.
        let least = CanColumns::of(&headings).map_or(headings.cells.len(), |can| can.length + 1);
        let fits = sample.cells.len() >= least
            && sample.width() <= headings.cells.len()
            && !has_headings_below;
        let has_numbers = fits && (0..headings.cells.len()).any(heads_numbers);
        has_numbers.then_some(Self { headings, units, rows })
    }

    fn columns(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.headings.cells.iter().map(String::as_str).enumerate()
    }

    /// Whether a column mostly holds hex. The rest is then refused, and not dropped with it.
    fn holds_data(&self, column: usize) -> bool {
        let filled =
            self.rows.iter().map(|row| row.numbers(column)).filter(|cell| !cell.is_empty());
        let (good, bad): (Vec<_>, Vec<_>) =
            filled.partition(|cell| cell.iter().all(|token| is_number(token)));
        !good.is_empty() && good.len() >= bad.len()
    }

    fn unit(&self, column: usize) -> &str {
        self.units.as_ref().map_or("", |units| units.cell(column))
    }

    /// The base that the headings or the units of all these columns name.
    fn radix(&self, columns: &[usize]) -> Option<Radix> {
        let is_named = |names, column: usize| {
            names_any(self.headings.cell(column), names) || names_any(self.unit(column), names)
        };
        let named = BASES.iter().find(|(names, _)| columns.iter().all(|&at| is_named(names, at)));
        named.map(|&(_, radix)| radix)
    }

    fn data_columns(&self, options: &Options) -> Result<Vec<usize>> {
        let find =
            |name: &str| self.columns().find(|(_, heading)| heading.eq_ignore_ascii_case(name));
        if !options.columns.is_empty() {
            let named = |name: &String| {
                find(name.trim()).map(|(column, _)| column).with_context(|| {
                    let headings = listed(self.columns());
                    format!("--column {name:?} is no heading here; give any of {headings}")
                })
            };
            return options.columns.iter().map(named).collect();
        }
        let is_can = CanColumns::of(&self.headings).is_some();
        let is_data = |&(column, heading): &(usize, &str)| {
            let describes_data = prose::names_metadata(heading)
                || self.is_headed_as_time(column)
                || is_can && CanColumns::is_field(heading);
            heading.contains(char::is_alphabetic) && !describes_data && self.holds_data(column)
        };
        let found = self.columns().filter(is_data).map(|(column, _)| column).collect_vec();
        for pair in DIRECTIONS {
            let sides = pair.map(|name| find(name).filter(|(column, _)| found.contains(column)));
            if let [Some((_, one)), Some((_, other))] = sides {
                bail!("both directions have data; give --column {one}, or --column {other}");
            }
        }
        ensure!(
            !found.is_empty(),
            "no column of {} holds bytes; export them in hex, or name one with --column",
            listed(self.columns())
        );
        Ok(found)
    }

    /// The numbers of each row.
    fn numbers(&self, columns: &[usize]) -> Result<Vec<Numbers>> {
        let numbers = |row: &Row| {
            let cells = columns.iter().map(|&column| row.cell(column)).join(";");
            prose::without_comment(&cells)
                .and_then(prose::check_cells)
                .with_context(|| format!("line {}", row.line))?;
            let tokens = columns.iter().flat_map(|&column| row.numbers(column)).collect();
            Ok(Numbers { line: row.line, tokens, listed: columns.len() > 2 })
        };
        self.rows.iter().map(numbers).collect()
    }

    /// Warns of the first row that the analyser marked as damaged.
    fn warn_of_errors(&self, report: &mut Report) {
        let is_error = |(_, heading): &(usize, &str)| heading.to_lowercase().contains("error");
        for (column, heading) in self.columns().filter(is_error) {
            let is_set =
                |row: &&Row| !["", "0", "false", "no"].contains(&&*row.cell(column).to_lowercase());
            if let Some(row) = self.rows.iter().find(is_set) {
                report.warn(format!(
                    "line {} has an entry under {heading:?}, so its byte may be wrong; check it",
                    row.line
                ));
            }
        }
    }
}

/// `None` if the lines are no table.
pub fn read(lines: &[Line], options: &Options, report: &mut Report) -> Result<Option<Vec<Sample>>> {
    let is_title = |line: &&Line| prose::tokens(line.text).next().is_none() || has_word(line.text);
    let titles = lines.iter().take(TITLE_LINES).take_while(is_title).count();
    let mut places = (0..titles).cartesian_product(*b",;\t");
    let Some(table) = places.find_map(|(at, delimiter)| Table::at(&lines[at..], delimiter)) else {
        ensure!(
            options.columns.is_empty(),
            "--column is for a table with a row of headings, and this has none; drop it"
        );
        return Ok(None);
    };
    for line in lines[..table.headings.line].iter().filter(|line| has_word(line.text)) {
        report.dropped("title", line.number, line.text);
    }
    if let Some(units) = &table.units {
        report.dropped("row of units", units.line, lines[units.line - 1].text);
    }
    let columns = table.data_columns(options)?;
    let (kept, others): (Vec<_>, Vec<_>) =
        table.columns().partition(|(at, _)| columns.contains(at));
    if !others.is_empty() {
        report.note(format!("read the column {}, and dropped {}", listed(kept), listed(others)));
    }
    table.warn_of_errors(report);
    let options = Options { radix: options.radix.or(table.radix(&columns)), ..options.clone() };
    let rows = match CanColumns::of(&table.headings) {
        Some(can) if options.columns.is_empty() => can.frames(&table, columns, report)?,
        _ => table.frames(&columns, report)?,
    };
    digits::samples(&rows, &options, report).map(Some)
}
