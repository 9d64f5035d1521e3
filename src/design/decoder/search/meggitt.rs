//! Meggitt's decoder: the syndrome is cycled a beat at a time, and a table knows the syndromes
//! of the patterns that have an error in the leading beat.

use itertools::Itertools;

use crate::algebra::{Matrix, Poly, choose_up_to, pack};
use crate::code::BlockCode;
use crate::design::block::checks::Checks;
use crate::design::decoder::interfaces::{Errors, Position, SearchInputs};
use crate::design::decoder::{Evidence, Plan, Task};
use crate::design::hdl::{Bundle, Delay, LinearMap, Pin, Signal};

/// The largest table. It admits a word-wide SECDED code of the widest beat, and synthesis takes
/// minutes beyond it.
const MOST_ENTRIES: f64 = 4200.0;
/// A table with more entries than this is more LUTs than a block RAM is worth. It goes in one if
/// it has no more address bits than that, which is 16 kbit.
const RAM_ENTRIES: f64 = 64.0;
const RAM_ADDRESS: usize = 14;
/// Table bits in a word of that RAM: the widest word that every target has.
const RAM_WORD: usize = 16;

/// The register that takes the syndrome, and then cycles it a beat each clock.
pub struct Cycling {
    pub syndrome: Signal,
    /// From its next value to the codeword's next turn, unless that has only one beat.
    pub ring: Option<Delay>,
}

impl Cycling {
    pub fn new(task: Task) -> Self {
        let syndrome = task.loaded("syndrome", task.code.r());
        Self { ring: task.carried(&Signal::bus("syndrome_next", syndrome.width)), syndrome }
    }
}

pub struct Meggitt {
    /// Each pattern of errors in a beat, with the syndromes that call for it.
    pub table: Vec<(Poly, Vec<Poly>)>,
    /// The same as one bit for each syndrome, in words; empty unless it goes in block RAM.
    pub words: Vec<u16>,
    /// The word that was read and the place in it, on their way to the choice of a bit.
    pub row: Delay,
    pub column: Delay,
    /// Whether found errors are taken out of the syndrome. A shortened code needs that, as a
    /// shifted pattern of its errors need not be one that it corrects.
    pub feedback: bool,
    pub lanes: usize,
    pub cycling: Cycling,
    pub found: Signal,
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

fn feedback(task: Task) -> bool {
    !task.code.cyclic && task.code.t() > 1 && !task.single()
}

fn in_ram(task: Task) -> bool {
    task.framing.lanes == 1
        && task.hardware.chip.rams().has_rom()
        && !feedback(task)
        && entries(task) > RAM_ENTRIES
        && task.code.r() <= RAM_ADDRESS
}

pub fn cost(task: Task) -> Option<f64> {
    let r = task.code.poly.as_ref().filter(|_| entries(task) <= MOST_ENTRIES)?.degree() as f64;
    // In a RAM: the multiplexer of a word's 16 bits, and 32 LUTs as the worth of 4 kbit. In logic,
    // an entry compares r bits at 3 to a LUT, and about three quarters of that is shared.
    let table =
        if in_ram(task) { 20.0 + r.exp2() / 128.0 } else { entries(task) * (0.2 + r / 12.0) };
    Some(task.layout.tracks as f64 * (table + r))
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

    let syndromes = table.iter().flat_map(|entry| &entry.1);
    assert!(syndromes.chain([&Poly::zero()]).all_unique(), "two patterns have the same syndrome");

    let feedback = feedback(task);
    let taken_out = checks.columns(code, code.n as isize, if feedback { lanes } else { 0 });
    let inputs = [("state", r), ("removed", taken_out.len())];
    let matrix =
        Matrix::from_columns(r, checks.advance(lanes as isize).into_iter().chain(taken_out));
    let about = "cycles the syndrome by one beat, so that the next beat leads";
    let cycle =
        (!task.single()).then(|| LinearMap::new("cycle", about, &inputs, &matrix, hardware));

    let perfect = code.cyclic && r < 53 && choose_up_to(code.n, code.t()) == (r as f64).exp2();
    let evidence = match (feedback, perfect) {
        (true, _) => Evidence::Flag,
        (_, true) => Evidence::None,
        _ => Evidence::CleanOrFound,
    };
    let cycling = Cycling::new(task);
    let read = Signal::bus("row", RAM_WORD).after(&cycling.syndrome, in_ram(task));
    let is_slow = in_ram(task) && hardware.chip.target.has_slow_block_ram();
    let row = read.delayed("held_row", is_slow.into());
    let column = Signal::bus("low_bits", RAM_WORD.ilog2() as usize).beside(&cycling.syndrome);
    let column = column.aligned("column", &row.to);
    let found = Signal::bus("found", lanes).after(&row.to, task.clocked());
    let coded = Pin::bus(task.coded_lanes()).only_if(feedback).at(cycling.syndrome.stage);
    let inputs = SearchInputs::of_syndromes(r, Position { coded, ..Position::default() });
    let errors = Errors {
        clean: Pin::flag().only_if(evidence == Evidence::CleanOrFound).at(cycling.syndrome.stage),
        correctable: Pin::flag().only_if(feedback),
        found: Pin::bus(lanes),
        ..Errors::default()
    };
    let (ports, resets) = ((inputs, errors.at(found.stage)), Delay::any_resets(&cycling.ring));
    let kind = if task.single() { "a syndrome table" } else { "a Meggitt decoder" };
    let plural = if entries(task) > 1.0 { "s" } else { "" };
    let method = format!("{kind} with {} error pattern{plural}", entries(task));
    let meggitt = Meggitt { table, words, row, column, feedback, lanes, cycling, found };
    let search = task
        .search(&format!("finds the wrong bits, using {method}"), resets, ports, meggitt)
        .with(cycle)
        .labelled("table of\nerror patterns");
    Plan::new(method, checks, search, evidence)
}
