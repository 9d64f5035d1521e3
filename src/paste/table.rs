//! Tables with a row of headings, as logic analysers and spreadsheets export them.

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

use super::digits::{self, Numbers};
use super::prose::{self, has_word, is_hex, tokens};
use super::{Line, Options, Report, Sample, pattern};

/// The headings are looked for in this many lines, as titles may stand above them.
const TITLE_LINES: usize = 12;
/// With a byte in each row, a pause of this many usual steps ends a frame.
const PAUSE: f64 = 4.0;
/// The headings of a bus's two directions, of which only one can be meant.
const DIRECTIONS: [[&str; 2]; 2] = [["mosi", "miso"], ["tx", "rx"]];

struct Row {
    line: usize,
    cells: Vec<String>,
}

impl Row {
    fn of(line: Line, delimiter: u8) -> Self {
        let mut reader = csv::ReaderBuilder::new();
        reader.has_headers(false).delimiter(delimiter).trim(csv::Trim::All).buffer_capacity(256);
        let record = reader.from_reader(line.text.as_bytes()).into_records().next();
        let cells = record.and_then(Result::ok).iter().flatten().map(String::from).collect();
        Self { line: line.number, cells }
    }

    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The numbers in a cell. Of `'1' (0x31)`, only the hex counts.
    fn numbers(&self, column: usize) -> Vec<String> {
        let cell = self.cell(column);
        let hex =
            cell.ends_with(')').then(|| pattern!(r"\(0x[[:xdigit:]]+\)$").find(cell)).flatten();
        tokens(hex.map_or(cell, |hex| hex.as_str())).map(String::from).collect()
    }

    fn is_empty(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }
}

struct Table {
    headings: Row,
    rows: Vec<Row>,
}

impl Table {
    /// The table whose headings are the first of these lines, if there is one.
    fn at(lines: &[Line], delimiter: u8) -> Option<Self> {
        let (&first, below) = lines.split_first()?;
        if !first.text.contains(char::from(delimiter)) || !has_word(first.text) {
            return None;
        }
        let headings = Row::of(first, delimiter);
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
        let rows = rows.map(|&line| Row::of(line, delimiter)).collect_vec();
        let sample = rows.iter().find(|row| !row.is_empty())?;
        let heads_numbers = |column: usize| {
            has_word(headings.cell(column))
                && rows.iter().any(|row| {
                    let numbers = row.numbers(column);
                    !numbers.is_empty() && numbers.iter().all(|token| is_hex(token))
                })
        };
        let has_headings_below = sample.cells.iter().all(|cell| has_word(cell) || cell.is_empty());
        let fits = sample.cells.len() == headings.cells.len() && !has_headings_below;
        (fits && (0..headings.cells.len()).any(heads_numbers)).then_some(Self { headings, rows })
    }

    fn columns(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.headings.cells.iter().map(String::as_str).enumerate()
    }

    fn listed(&self) -> String {
        self.columns().map(|(_, heading)| format!("{heading:?}")).join(", ")
    }

    /// Whether a column mostly holds hex. The rest is then refused, and not dropped with it.
    fn holds_data(&self, column: usize) -> bool {
        let filled =
            self.rows.iter().map(|row| row.numbers(column)).filter(|cell| !cell.is_empty());
        let (good, bad): (Vec<_>, Vec<_>) =
            filled.partition(|cell| cell.iter().all(|token| is_hex(token)));
        !good.is_empty() && good.len() >= bad.len()
    }

    fn data_columns(&self, options: &Options) -> Result<Vec<usize>> {
        let find =
            |name: &str| self.columns().find(|(_, heading)| heading.eq_ignore_ascii_case(name));
        if !options.columns.is_empty() {
            let named = |name: &String| {
                find(name.trim()).map(|(column, _)| column).with_context(|| {
                    format!("--column {name:?} is no heading here; give any of {}", self.listed())
                })
            };
            return options.columns.iter().map(named).collect();
        }
        let is_data = |&(column, heading): &(usize, &str)| {
            heading.contains(char::is_alphabetic)
                && !prose::names_metadata(heading)
                && self.holds_data(column)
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
            self.listed()
        );
        Ok(found)
    }

    /// For a table with a byte in each row: whether each row starts a frame. A new packet number
    /// says so if there is a column of those, and otherwise a pause does.
    fn frame_starts(&self, report: &mut Report) -> Vec<bool> {
        let headed =
            |word: &str| self.columns().find(|(_, heading)| heading.to_lowercase().contains(word));
        let pairs = || self.rows.iter().tuple_windows();
        let mut starts = vec![true];
        if let Some((column, _)) = headed("packet").filter(|&(column, _)| self.holds_data(column)) {
            starts.extend(pairs().map(|(a, b): (&Row, &Row)| a.cell(column) != b.cell(column)));
        } else if let Some((column, heading)) = headed("time") {
            let time = |row: &Row| row.cell(column).replace(',', ".").parse::<f64>().ok();
            let steps = pairs().map(|(a, b)| Some(time(b)? - time(a)?)).collect_vec();
            let sorted = steps.iter().flatten().sorted_by(|a, b| a.total_cmp(b)).collect_vec();
            let usual = sorted.get(sorted.len().saturating_sub(1) / 2).map_or(0.0, |step| **step);
            starts.extend(steps.iter().map(|&step| usual > 0.0 && step > Some(PAUSE * usual)));
            if starts[1..].contains(&true) {
                report.note(format!("each pause in the column {heading:?} starts a frame"));
            }
        }
        starts.resize(self.rows.len(), false);
        starts
    }

    fn numbers(&self, columns: &[usize], report: &mut Report) -> Result<Vec<Numbers>> {
        let numbers = |row: &Row| {
            let cells = columns.iter().map(|&column| row.cell(column)).join(";");
            prose::without_comment(&cells)
                .and_then(prose::check_cells)
                .with_context(|| format!("line {}", row.line))?;
            let tokens = columns.iter().flat_map(|&column| row.numbers(column)).collect();
            Ok(Numbers { line: row.line, tokens, listed: columns.len() > 2 })
        };
        let rows: Vec<Numbers> = self.rows.iter().map(numbers).collect::<Result<_>>()?;
        let is_byte =
            |token: &String| prose::marked_hex(token).map_or(token.len() < 4, |hex| hex.len() < 3);
        if !rows.iter().all(|row| row.tokens.len() <= 1 && row.tokens.iter().all(is_byte)) {
            return Ok(rows);
        }
        // A row with no byte, such as for an I2C stop, ends a frame too.
        let mut frames: Vec<Numbers> = Vec::new();
        for (row, starts) in rows.into_iter().zip(self.frame_starts(report)) {
            match frames.last_mut() {
                Some(frame) if !starts && !row.tokens.is_empty() && !frame.tokens.is_empty() => {
                    frame.tokens.extend(row.tokens);
                }
                _ => frames.push(Numbers { listed: true, ..row }),
            }
        }
        Ok(frames)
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
    let columns = table.data_columns(options)?;
    let (kept, others): (Vec<_>, Vec<_>) =
        table.columns().partition(|(at, _)| columns.contains(at));
    let names = |columns: Vec<(usize, &str)>| {
        columns.iter().map(|(_, name)| format!("{name:?}")).join(", ")
    };
    if !others.is_empty() {
        report.note(format!("read the column {}, and dropped {}", names(kept), names(others)));
    }
    table.warn_of_errors(report);
    digits::samples(&table.numbers(&columns, report)?, options, report).map(Some)
}
