//! Meggitt's decoder: the syndrome is cycled a beat at a time, and a table knows the syndromes
//! of the patterns that have an error in the leading beat.

use itertools::Itertools;

use super::{Plan, Search, Task};
use crate::algebra::{Matrix, Poly, choose_up_to, pack};
use crate::code::BlockCode;
use crate::design::Map;
use crate::design::checks::Checks;

const MOST_ENTRIES: f64 = 4200.0;
/// A table with more entries than this goes in block RAM, if it has no more address bits than that.
const RAM_ENTRIES: f64 = 64.0;
const RAM_ADDRESS: usize = 14;
/// Table bits in a word of that RAM.
const RAM_WORD: usize = 16;

pub struct Meggitt {
    /// Each pattern of errors in a beat, with the syndromes that call for it.
    pub table: Vec<(Poly, Vec<Poly>)>,
    /// The same as one bit for each syndrome, in words; empty unless it goes in block RAM.
    pub words: Vec<u16>,
    /// Whether found errors are taken out of the syndrome. A shortened code needs that, as a
    /// shifted pattern of its errors need not be one that it corrects.
    pub feedback: bool,
    /// Whether every syndrome is correctable.
    pub perfect: bool,
}

/// The remainder in which the leading position is the top bit.
pub fn leading_checks(code: &BlockCode) -> Checks<'static> {
    Checks::Remainder {
        modulus: pack(&code.generator, 1),
        shift: code.r() as isize - code.n as isize,
    }
}

/// The patterns in the table. Counting stops once they are too many.
fn entries(Task { code, framing, .. }: Task) -> f64 {
    let led_by = |lead: usize| choose_up_to(code.n - 1 - lead, code.t() - 1);
    (0..framing.lanes.min(code.n))
        .fold(0.0, |sum, lead| if sum > MOST_ENTRIES { sum } else { sum + led_by(lead) })
}

fn feedback(Task { code, framing, .. }: Task) -> bool {
    !code.cyclic && code.t() > 1 && !framing.single()
}

fn in_ram(task: Task) -> bool {
    task.framing.lanes == 1
        && !feedback(task)
        && entries(task) > RAM_ENTRIES
        && task.code.r() <= RAM_ADDRESS
}

pub fn cost(task: Task) -> Option<f64> {
    let r = task.code.poly.as_ref().filter(|_| entries(task) <= MOST_ENTRIES)?.degree() as f64;
    let table =
        if in_ram(task) { 20.0 + r.exp2() / 128.0 } else { entries(task) * (0.2 + r / 12.0) };
    Some(table + r)
}

pub fn plan(task: Task) -> Plan {
    let Task { code, framing, hardware, .. } = task;
    let (checks, lanes, r) = (leading_checks(code), framing.lanes, code.r());
    let known = if code.t() == 1 { lanes.min(code.n) } else { code.n };
    let columns =
        checks.columns(code, (code.n - known) as isize, known).into_iter().rev().collect_vec();
    let patterns =
        itertools::iproduct!(0..lanes.min(code.n), 0..code.t()).flat_map(|(lead, more)| {
            (lead + 1..known).combinations(more).map(move |rest| [vec![lead], rest].concat())
        });
    let entry = |pattern: Vec<usize>| {
        let errors =
            Poly::from_powers(pattern.iter().filter(|&&at| at < lanes).map(|at| lanes - 1 - at));
        (errors, pattern.iter().fold(Poly::zero(), |sum, &at| sum ^ &columns[at]))
    };
    let table = patterns
        .map(entry)
        .sorted()
        .chunk_by(|entry| entry.0.clone())
        .into_iter()
        .map(|(errors, group)| (errors, group.map(|entry| entry.1).collect_vec()))
        .collect_vec();
    let mut words = vec![0; if in_ram(task) { (1 << r) / RAM_WORD } else { 0 }];
    for syndrome in
        table[0].1.iter().filter(|_| in_ram(task)).map(|syndrome| syndrome.to_u128() as usize)
    {
        words[syndrome / RAM_WORD] |= 1 << (syndrome % RAM_WORD);
    }

    let feedback = feedback(task);
    let found = checks.columns(code, code.n as isize, if feedback { lanes } else { 0 });
    let inputs = [("state", r), ("errors", found.len())];
    let matrix = Matrix::from_columns(r, checks.advance(lanes as isize).into_iter().chain(found));
    let maps = vec![Map::new(
        "cycle",
        "the syndrome with the next beat leading",
        &inputs,
        &matrix,
        hardware,
    )];
    let perfect = code.cyclic && r < 53 && choose_up_to(code.n, code.t()) == (r as f64).exp2();
    let stages = 1 + usize::from(in_ram(task));
    let kind = if framing.single() { "syndrome table" } else { "Meggitt decoder" };
    let about = format!(
        "{kind} with {} pattern{}",
        entries(task),
        if entries(task) > 1.0 { "s" } else { "" }
    );
    Plan {
        maps,
        ..Plan::new(
            Search::Meggitt(Meggitt { table, words, feedback, perfect }),
            about,
            Some(checks),
            stages,
        )
    }
}
