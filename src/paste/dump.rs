//! Dumps whose rows start with an offset: Wireshark, tcpdump, xxd, hexdump, od, gdb and U-Boot.
//!
//! No tool is known by name. The bases of the offsets and the cells, and the byte order, are those
//! under which the most rows follow on from each other and agree with their text columns.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::dump_row::{BASES, Row};
use super::prose::{self, is_bare_hex};
use super::{Endian, Line, Options, Radix, Report, Sample, digits, log};
use crate::code::limits;

/// The rows of a real dump have at least this many bytes, and start at a multiple of it.
const ROW_BYTES: u64 = 8;

enum Item<'a> {
    Row(Row<'a>),
    /// `*`: the row above is repeated up to the next offset.
    Repeat(usize),
    /// An offset alone, with which hexdump and od give the length.
    End(Line<'a>),
    Other(Line<'a>),
}

impl<'a> Item<'a> {
    fn of(line: Line<'a>) -> Self {
        match line.text.trim() {
            "*" => Self::Repeat(line.number),
            text if is_bare_hex(text) && (4..=16).contains(&text.len()) => {
                Self::End(Line { text, ..line })
            }
            _ => Row::of(line).map_or(Self::Other(line), Self::Row),
        }
    }

    fn row(&self) -> Option<&Row<'a>> {
        if let Self::Row(row) = self { Some(row) } else { None }
    }

    fn offset(&self, radix: Radix) -> Option<u64> {
        let digits = match self {
            Self::Row(row) => row.offset,
            Self::End(line) => line.text,
            Self::Repeat(_) | Self::Other(_) => return None,
        };
        u64::from_str_radix(digits, radix as u32).ok()
    }
}

/// The bases of a dump's numbers.
#[derive(Clone, Copy)]
struct Bases {
    cells: Radix,
    offsets: Radix,
}

impl Bases {
    /// The bytes from one item's offset to the next's, if the second follows on from the first.
    fn step(self, item: &Item, next: &Item) -> Option<u64> {
        let row = item.row()?;
        let step = next.offset(self.offsets)?.checked_sub(item.offset(self.offsets)?)?;
        let size = row.bytes(self.cells, Endian::Big)?.len() as u64;
        // The last cell of a dump is padded if the data end inside it.
        let padding = if next.row().is_some() { 1 } else { row.cell_size(self.cells) as u64 };
        (step <= size && size < step + padding).then_some(step)
    }

    fn steps(self, items: &[Item]) -> Vec<Option<u64>> {
        items.iter().tuple_windows().map(|(item, next)| self.step(item, next)).collect()
    }

    /// The bases that explain most, or `None` if the cells are numbers in none.
    fn best(items: &[Item], options: &Options) -> Option<Self> {
        let rows = || items.iter().filter_map(Item::row);
        let mut cells = options.radix.map_or(BASES.to_vec(), |radix| vec![radix]);
        if rows().any(|row| row.is_marked) {
            cells = vec![Radix::Hex];
        } else if rows().all(|row| row.is_from_gdb) {
            // gdb would have marked hex, so that goes last.
            cells.rotate_left(1);
        }
        cells.retain(|&radix| rows().any(|row| row.bytes(radix, Endian::Big).is_some()));
        let score = |bases: &Self| {
            let confirms = |row: &&Row| {
                [Endian::Big, Endian::Little].iter().any(|&end| row.is_confirmed(bases.cells, end))
            };
            let readable = rows().filter(|row| row.bytes(bases.cells, Endian::Big).is_some());
            bases.steps(items).iter().flatten().count()
                + rows().filter(confirms).count()
                + readable.count()
        };
        // Only od and xxd count in another base than hex, and then with seven digits or more.
        let counts = if rows().any(|row| row.offset.len() >= 7) { 3 } else { 1 };
        let offsets = [Radix::Hex, Radix::Octal, Radix::Decimal].into_iter().take(counts);
        let all = cells.into_iter().cartesian_product(offsets);
        // Of equal scores, the first counts.
        all.map(|(cells, offsets)| Self { cells, offsets })
            .min_by_key(|b| std::cmp::Reverse(score(b)))
    }
}

/// For each item, whether it is part of a dump. A colon, a text column or a full row that is
/// followed on from proves that. With none of those, all lines must look like it.
fn members(items: &[Item], bases: Bases, options: &Options) -> Vec<bool> {
    let steps = bases.steps(items);
    let after = |at: usize| steps.get(at).copied().flatten();
    let is_linked = |at: usize| after(at).is_some() || at > 0 && after(at - 1).is_some();
    let is_proved = |(at, item): &(usize, &Item)| {
        item.row().is_some_and(|row| {
            options.offsets == Some(true)
                || row.has_colon
                || !row.text.is_empty() && !row.text.starts_with(['#', '/'])
                || after(*at) >= Some(ROW_BYTES)
        })
    };
    let proved = items.iter().enumerate().filter(is_proved).filter_map(|(_, item)| item.row());
    let shapes = proved.map(|row| (row.offset.len(), row.has_colon)).unique().collect_vec();
    let is_aligned = |item: &Item| item.offset(bases.offsets).is_some_and(|at| at % 16 == 0);
    let starts_at_zero =
        items.iter().find_map(|item| item.offset(bases.offsets)).is_some_and(|offset| offset == 0);
    let looks_so = |(at, item): (usize, &Item)| match item {
        Item::Row(row) => {
            let fewest = if row.cell_size(bases.cells) == 1 { 2 } else { 3 };
            let stands_out = row.offset.len() > row.cells[0].len() && row.cells.len() >= fewest;
            let ends = matches!(items.get(at + 1), Some(Item::End(_))) && after(at).is_some();
            ends || stands_out
                && (is_linked(at) || is_aligned(item) && (starts_at_zero || row.is_set_off))
        }
        Item::End(_) => is_linked(at) || at > 0 && matches!(items[at - 1], Item::Repeat(_)),
        Item::Repeat(_) => true,
        Item::Other(line) => prose::has_word(line.text) || is_ruler(line.text),
    };
    let all_look_so = items.iter().enumerate().all(looks_so);
    let is_member = |(at, item): (usize, &Item)| match item {
        Item::Row(row) => {
            all_look_so
                || is_linked(at) && !shapes.is_empty()
                || shapes.contains(&(row.offset.len(), row.has_colon))
        }
        _ => looks_so((at, item)),
    };
    items.iter().enumerate().map(is_member).collect()
}

/// Whether a line numbers the columns: 00 01 02 and so on.
fn is_ruler(text: &str) -> bool {
    let numbers = text.split_whitespace().map(|token| u8::from_str_radix(token, 16).ok());
    text.starts_with([' ', '\t']) && numbers.take(8).eq((0..8).map(Some))
}

/// The byte order of cells of several bytes, from the text columns or from the padding at the end.
fn byte_order(items: &[Item], bases: Bases, report: &mut Report) -> Endian {
    let wide = || items.iter().filter_map(Item::row).filter(|row| row.cell_size(bases.cells) > 1);
    let Some(first) = wide().next() else { return Endian::Big };
    let confirming = |endian| wide().filter(|row| row.is_confirmed(bases.cells, endian)).count();
    let (big, little) = (confirming(Endian::Big), confirming(Endian::Little));
    if little > big {
        report.note("the text column shows that each number has its low byte first");
        return Endian::Little;
    }
    // xxd and tcpdump print pairs of bytes in their own order. Other tools print numbers.
    let is_in_pairs = first.has_colon && !first.is_marked && first.cell_size(bases.cells) == 2;
    if big == little && !is_in_pairs {
        report.warn(format!(
            "{} and the numbers like it are read high byte first, but od, hexdump and debuggers \
             print a little-endian machine's words; for those give --endian little, and \
             otherwise --endian big",
            first.cells[0]
        ));
    }
    Endian::Big
}

/// Gathers rows into samples.
struct Gatherer {
    bases: Bases,
    endian: Endian,
    samples: Vec<Sample>,
    /// The offset at which the open sample started.
    start: Option<u64>,
    last_row: Vec<u8>,
    cell_size: usize,
    /// The line of a `*` that waits for the next offset.
    repeat: Option<usize>,
}

impl Gatherer {
    /// Repeats the last row, if a `*` asked for that, up to `offset`. Returns the offset of the
    /// open sample's end.
    fn fill_to(&mut self, offset: u64) -> Result<Option<u64>> {
        let (Some(start), Some(sample)) = (self.start, self.samples.last_mut()) else {
            return Ok(None);
        };
        if let Some(line) = self.repeat.take() {
            let length = offset.saturating_sub(start);
            ensure!(
                length <= limits::PASTED_BYTES as u64,
                "line {line}: * stands for over {} bytes; give the binary file with --file",
                limits::PASTED_BYTES
            );
            let missing = (length as usize).saturating_sub(sample.bytes.len());
            sample.bytes.extend(self.last_row.iter().cycle().take(missing));
        }
        Ok(start.checked_add(sample.bytes.len() as u64))
    }

    fn add(&mut self, row: &Row, offset: u64, report: &mut Report) -> Result<()> {
        let bytes = row.bytes(self.bases.cells, self.endian).with_context(|| {
            format!("line {}: its numbers are not whole bytes; mend them", row.line)
        })?;
        let end = self.fill_to(offset)?;
        if end != Some(offset) {
            let is_row_full = (self.last_row.len() as u64).is_multiple_of(ROW_BYTES);
            if self.start == Some(0) && end < Some(offset) && is_row_full {
                report.warn(format!(
                    "the offset jumps to {} on line {}; if rows are missing above it, paste them",
                    row.offset, row.line
                ));
            }
            self.samples.push(Sample { line: row.line, bytes: Vec::new() });
            self.start = Some(offset);
        }
        self.samples.last_mut().expect("a sample is open").bytes.extend(&bytes);
        (self.last_row, self.cell_size) = (bytes, row.cell_size(self.bases.cells));
        Ok(())
    }

    /// Closes the open sample, and takes off the zeros that fill its last cell.
    fn end_at(&mut self, offset: u64) -> Result<()> {
        if let (Some(end), Some(sample)) = (self.fill_to(offset)?, self.samples.last_mut()) {
            let (length, padding) = (sample.bytes.len(), end.saturating_sub(offset) as usize);
            if padding < self.cell_size {
                let from =
                    length - if self.endian == Endian::Big { self.cell_size } else { padding };
                sample.bytes.drain(from..from + padding);
            }
        }
        self.start = None;
        Ok(())
    }
}

/// `None` if the lines are no dump.
pub fn read(lines: &[Line], options: &Options, report: &mut Report) -> Result<Option<Vec<Sample>>> {
    if options.offsets == Some(false) {
        return Ok(None);
    }
    let is_filled =
        |line: &&Line| !prose::without_comment(line.text).is_ok_and(|text| text.trim().is_empty());
    let filled = lines.iter().filter(is_filled).copied().collect_vec();
    let items = filled.iter().copied().map(Item::of).collect_vec();
    let Some(bases) = Bases::best(&items, options) else { return Ok(None) };
    let members = members(&items, bases, options);
    if !items.iter().zip(&members).any(|(item, &member)| member && item.row().is_some()) {
        return Ok(None);
    }
    check_repeats(&items, bases)?;
    let endian = options.endian.unwrap_or_else(|| byte_order(&items, bases, report));
    let (samples, last_row) = (Vec::new(), Vec::new());
    let mut dumps =
        Gatherer { bases, endian, samples, start: None, last_row, cell_size: 1, repeat: None };
    let mut others = Vec::new();
    for ((item, member), line) in items.iter().zip(members).zip(filled) {
        match (item, item.offset(bases.offsets)) {
            (Item::Row(row), Some(offset)) if member => {
                report.dropped("offset", row.line, row.offset);
                for (kind, text) in [("label", row.front), ("text column", row.text)] {
                    if !text.trim().is_empty() {
                        report.dropped(kind, row.line, text);
                    }
                }
                dumps.add(row, offset, report)?;
            }
            (Item::End(_), Some(offset)) if member => dumps.end_at(offset)?,
            (Item::Repeat(line), _) => dumps.repeat = Some(*line),
            (Item::Other(_), _) if member && !is_damaged_row(line, &items) => {
                report.dropped("title", line.number, line.text);
            }
            _ => others.push(line),
        }
    }
    if let Some(line) = dumps.repeat {
        anyhow::bail!("line {line}: no offset follows the *; paste the dump's last line too");
    }
    if let Some(line) = others.iter().find(|&&line| is_damaged_row(line, &items)) {
        anyhow::bail!("line {}: this row of the dump is not all hex; mend it", line.number);
    }
    let plain = Options { offsets: Some(false), ..options.clone() };
    let mut samples = digits::samples(&log::numbers(&others, &plain, report)?, &plain, report)?;
    samples.extend(dumps.samples);
    samples.sort_by_key(|sample| sample.line);
    Ok(Some(samples))
}

/// Whether a line starts as the dump's rows do, but could not be read as one.
fn is_damaged_row(line: Line, items: &[Item]) -> bool {
    let mut parts = line.text.split_whitespace();
    let start = parts.next().unwrap_or_default().trim_start_matches("0x");
    let is_like = |row: &Row| {
        let offset = if row.has_colon { start.strip_suffix(':') } else { Some(start) };
        offset.is_some_and(|offset| is_bare_hex(offset) && offset.len() == row.offset.len())
    };
    parts.next().is_some() && items.iter().find_map(Item::row).is_some_and(is_like)
}

/// Refuses a `*` whose length depends on a guess. od's offsets are octal and hexdump's are hex,
/// both have seven digits, and only two rows that follow on tell them apart.
fn check_repeats(items: &[Item], bases: Bases) -> Result<()> {
    let links = |offsets| Bases { offsets, ..bases }.steps(items).iter().flatten().count();
    let could_be_octal = items.iter().all(|item| {
        item.row().is_none_or(|row| row.offset.len() == 7)
            && item.offset(Radix::Hex).is_some() == item.offset(Radix::Octal).is_some()
    });
    let has_repeat = items.iter().any(|item| matches!(item, Item::Repeat(_)));
    ensure!(
        !has_repeat || !could_be_octal || links(Radix::Hex) != links(Radix::Octal),
        "the offsets may be octal or hex, so the length of the * is not known; dump again with -v"
    );
    Ok(())
}
