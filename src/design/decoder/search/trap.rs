//! Burst trapping: a burst that starts at the leading position shows in the top bits of the
//! syndrome, with zeros below it.

use super::meggitt::{self, Cycling};
use crate::algebra::{Matrix, Poly};
use crate::design::decoder::interfaces::{Errors, Position, SearchInputs};
use crate::design::decoder::{Evidence, Plan, Task};
use crate::design::hdl::{Delay, LinearMap, Pin, Signal};

/// With more windows than this, they share their logic, and testing them and merging their bursts
/// each get a pipeline stage.
const FEW_WINDOWS: usize = 4;

pub struct Trap {
    pub length: usize,
    pub lanes: usize,
    /// Starting positions tried each clock: the beat's own, and in a cyclic code those just
    /// before it, which catch a burst that wraps round the end.
    pub windows: usize,
    /// Whether the windows slide along two sequences of sums, and do not each have their own.
    pub sliding: bool,
    /// For a shortened code: a bit for each window of the last beat in which a burst may start, set
    /// if the window lies within the block.
    pub inside: Option<Poly>,
    pub cycling: Cycling,
    /// Which windows hold a burst, and in that stage what the bursts are worked out from: the
    /// syndrome, or a longer run of the sums that the windows test.
    pub hits: Signal,
    pub source: Delay,
    /// What is carried from beat to beat, unless a word has only one.
    pub carried: Option<Delay>,
    pub found: Signal,
}

impl Trap {
    /// Whether the bursts are worked out from a longer run, and not from the syndrome.
    pub fn has_long_run(&self) -> bool {
        self.source.from.name != self.cycling.syndrome.name
    }

    /// Bits of the syndrome below a burst.
    pub fn below(&self) -> usize {
        self.cycling.syndrome.width - self.length
    }

    /// The positions that the windows cover.
    pub fn positions(&self) -> usize {
        self.windows + self.length - 1
    }
}

fn windows(task: Task, length: usize) -> usize {
    task.framing.lanes + if task.code.cyclic { length - 1 } else { 0 }
}

/// Each window needs the syndrome turned to it, and merges its burst with the others'.
pub fn cost(task: Task, length: usize) -> f64 {
    (task.layout.tracks * windows(task, length) * (task.code.r() + length)) as f64
}

/// Computes the bits of a burst from a *run*: the values of the syndrome's lowest bit as each
/// position leads. Any other bit of the syndrome is the XOR of a few values of the run, one for
/// each tap of g(x) below that bit. The values within a window that holds a burst are zero, so they
/// are left out.
fn burst_from_run(g: &Poly, (below, length): (usize, usize), positions: usize) -> Matrix {
    let offsets = g.powers().filter_map(|tap| below.checked_sub(tap));
    let offsets: Vec<usize> = offsets.filter(|offset| offset + length > below).collect();
    let row = |at: usize| Poly::from_powers(offsets.iter().map(|offset| at + offset));
    Matrix { inputs: positions + below, rows: (0..positions).map(row).collect() }
}

pub fn plan(task: Task, length: usize) -> Plan {
    let Task { code, framing, hardware, .. } = task;
    let (checks, windows, r, lanes) =
        (meggitt::leading_checks(code), windows(task, length), code.r(), framing.lanes);
    let turned = |steps: isize| Matrix::from_columns(r, checks.advance(steps));
    let part = |name: &str, about: &str, bits: std::ops::Range<usize>| {
        let each = |window: isize| turned(lanes as isize - 1 - window).rows[bits.clone()].to_vec();
        let matrix = Matrix { inputs: r, rows: (0..windows as isize).flat_map(each).collect() };
        LinearMap::of(name, about, "state", &matrix, hardware)
            .labelled((0..windows).map(|window| format!("Window {window}")))
    };
    // Bit `bit` of the syndrome with each of `count` positions leading, the last lowest.
    let sequence = |name: &str, about: &str, bit: usize, count: usize| {
        let rows =
            (0..count as isize).map(|at| turned(lanes as isize - 1 - at).rows.swap_remove(bit));
        let matrix = Matrix { inputs: r, rows: rows.collect() };
        LinearMap::of(name, about, "state", &matrix, hardware)
    };
    let (sliding, below) = (windows > FEW_WINDOWS, r - length);
    let positions = windows + length - 1;
    let about_run =
        "the syndrome's lowest bit when each position leads, with the last position in bit 0";
    let about_low = "the syndrome's low bits in each window, with the last window in the low bits";
    // Computing the bursts from the run pays if each XOR and its mask, which has up to four inputs,
    // fit in one LUT together.
    let sums = code.poly.as_ref().map(|g| burst_from_run(g, (below, length), positions));
    let sums = sums.filter(|sums| sliding && sums.heaviest_row() + 4 <= hardware.chip.lut_size);
    let run_bits = sums.as_ref().map(|sums| sums.inputs);
    let mut maps = Vec::from(match (sliding, sums) {
        (_, Some(sums)) => [
            sequence("below_burst", about_run, 0, sums.inputs),
            LinearMap::of(
                "in_burst",
                "the error at each position, if a trapped burst covers that position",
                "bits",
                &sums,
                hardware,
            ),
        ],
        (true, None) => [
            sequence("below_burst", about_run, 0, windows + below - 1),
            sequence(
                "in_burst",
                "the lowest bit of a trapped burst when each position leads",
                below,
                positions,
            ),
        ],
        (false, None) => [
            part("below_burst", about_low, 0..below),
            part(
                "in_burst",
                "the syndrome's top bits in each window, where a trapped burst appears",
                below..r,
            ),
        ],
    });
    let about = "cycles the syndrome by one beat, so that the next beat leads";
    maps.extend((!task.single()).then(|| {
        LinearMap::muxed("cycle", about, &[("state", r)], &turned(lanes as isize), hardware)
    }));

    let last_start = (!code.cyclic).then(|| code.n - length);
    let cycling = Cycling::new(task);
    let hits = Signal::bus("hits", windows).after(&cycling.syndrome, task.clocked() && sliding);
    // The pending bits, whether a burst was seen, and in a frame whether it began before the block.
    let may_wrap = task.layout.framed && code.cyclic && length > 1;
    let carried = task.carried(&Signal::bus("carried_next", length + usize::from(may_wrap)));
    let found = Signal::bus("found", lanes).after(&hits, task.clocked());
    let resets = Delay::any_resets(cycling.ring.iter().chain(&carried));
    let bound = Pin::flag().only_if(last_start.is_some() && !task.single());
    let position = Position {
        trap_any: bound.clone().at(cycling.syndrome.stage),
        trap_all: bound.at(cycling.syndrome.stage),
        first: Pin::flag().only_if(!task.single()).at(hits.stage),
        absent: Pin::bus(lanes).only_if(may_wrap).at(hits.stage),
        ..Position::default()
    };
    let errors = Errors {
        correctable: Pin::flag().at(hits.stage),
        found: Pin::bus(lanes).at(found.stage),
        ..Errors::default()
    };
    let ports = (SearchInputs::of_syndromes(r, position), errors);
    let inside = last_start.map(|start| framing.mask(lanes - 1 - start % lanes, 1));
    let source = match run_bits {
        Some(bits) => {
            Signal::bus("lowest", bits).beside(&cycling.syndrome).aligned("lowest_late", &hits)
        }
        None => cycling.syndrome.aligned("syndrome_late", &hits),
    };
    let trap =
        Trap { length, lanes, windows, sliding, inside, cycling, hits, source, carried, found };
    let search = task
        .search("finds a burst of wrong bits, using burst trapping", resets, ports, trap)
        .with(maps)
        .labelled("trap\nthe burst");
    Plan {
        last_trap_round: last_start.map(|start| start / lanes),
        ..Plan::new("burst trapping", checks, search, Evidence::Flag)
    }
}
