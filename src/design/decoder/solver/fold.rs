//! Chooses the size of a Berlekamp-Massey solver. A *processing element* (PE) is the multipliers
//! that update one cell of the solver's row. Folding lets a few PEs serve all cells in turns, so
//! the solver has only as many PEs as the time between blocks requires.

use itertools::Itertools;

use super::scaler;
use crate::code::limits;
use crate::design::chip::{Cost, Optimize};
use crate::design::decoder::front::erasures;
use crate::design::decoder::{Equation, Task};
use crate::design::gf::Table;

#[derive(Clone, Copy)]
pub struct Fold {
    /// The number of PEs. Each has two multipliers, or one if the solver has a table of `inverses`.
    pub pes: usize,
    pub inverses: Option<Table>,
    /// The turns in an iteration. In each turn, every PE updates one cell.
    pub fold_factor: usize,
    /// The bits of a factor that a multiplier takes on each clock, and so the clocks in a turn.
    pub digit: usize,
    pub steps: usize,
    /// Whether the row is loaded serially, one turn on each clock, and not all at once.
    pub serial_load: bool,
    /// Whether theta has no reset, so that it fits shift-register LUTs.
    pub shift_luts: bool,
    /// Solvers that take turns.
    pub copies: usize,
    pub latency: usize,
    /// Clocks from one start to the next.
    pub period: usize,
    pub luts: f64,
}

/// The empty cells between a mode's last syndrome and the 1 that the locator grows from. Omega ends
/// up in them. That 1 starts in delta, or for a binary code in theta.
pub fn headroom(equation: &Equation) -> usize {
    if equation.has_auxiliary() { 0 } else { equation.degree / equation.stride() }
}

/// A binary code's row holds the odd syndromes and the locator's even terms; its odd terms enter
/// from the top. Otherwise it holds all syndromes, room for any omega, and the locator's 1.
pub fn cells(equation: &Equation) -> usize {
    equation.iterations() + headroom(equation) + 1
}

/// The cells that a row in flip-flops needs. The top one holds only the locator's 1, and only until
/// the first iteration moves it down, so a flag will do; but an erasure would put a product there.
fn stored_cells(task: Task, equation: &Equation) -> usize {
    cells(equation) - usize::from(!equation.odd_syndromes_only && !task.code.erasures)
}

/// The sizes of a part, for each number of parts that `size` can be cut into.
pub fn shapes(size: usize) -> impl Iterator<Item = usize> + Clone {
    (1..=size).map(move |parts| size.div_ceil(parts)).dedup()
}

impl Fold {
    /// One solver, with only its PEs, its control and any list of erasures counted.
    pub fn bare(
        task: Task,
        equation: &Equation,
        (cells, pes): (usize, usize),
        digit: usize,
        serial_load: bool,
    ) -> Self {
        let (m, cost) = (equation.m(), task.cost());
        let (fold_factor, steps) = (cells.div_ceil(pes), m.div_ceil(digit));
        // The first factors are chosen in a clock of their own, or in the last clock of a serial
        // load.
        let setup = if serial_load { fold_factor } else { 1 };
        let latency = 1 + setup + equation.iterations() * fold_factor * steps;

        // Each bit of a PE sums two products for each bit of the digit, and with several steps
        // its partial sum; then it has theta's multiplexer, and the digit's reduction.
        let reduction = if steps > 1 { 2 * digit } else { 0 };
        let theta = cost.mux(2 + usize::from(equation.has_auxiliary()), m);
        let pe =
            m as f64 * cost.tree(4 * digit + usize::from(steps > 1)) + theta + reduction as f64;
        let list = cost
            .mux(erasures::entries(task, equation).max(1), erasures::entry_bits(task, equation));
        Self {
            pes,
            inverses: None,
            fold_factor,
            digit,
            steps,
            serial_load,
            // One such LUT takes the place of as many flip-flops as there are turns, and a LUT is
            // worth about a dozen of those where a design is short of LUTs.
            shift_luts: serial_load
                && task.hardware.chip.target.has_shift_luts()
                && fold_factor > 12,
            copies: 1,
            latency,
            period: latency,
            luts: pes as f64 * pe + list + Cost::CONTROL,
        }
    }

    /// The same solver with a divider, which replaces each PE's multiplier by gamma. `None` if this
    /// solver cannot have a divider.
    fn dividing(self, task: Task, equation: &Equation) -> Option<Self> {
        let (m, cost) = (equation.m(), task.cost());
        // Unfolded, the division is in the same clock as a cell's product: too slow in small LUTs.
        let has_time = self.fold_factor > 1 || task.hardware.chip.lut_size >= 6;
        // A binary code's theta does not start at zero, so its first factor would matter.
        let applies = has_time && self.steps == 1 && !equation.odd_syndromes_only;
        let (table, inverse) = Table::cheapest(m, task.hardware).filter(|_| applies)?;
        let saved = (self.pes * m) as f64 * (cost.tree(4 * m) - cost.tree(2 * m + 1));
        let luts = self.luts - saved + cost.product(m) + inverse;
        Some(Self { inverses: Some(table), luts, ..self })
    }

    /// As many such solvers as keep up, each with its rows in flip-flops and any scaler before it.
    fn in_parallel(self, task: Task, equation: &Equation) -> Option<Self> {
        let (m, cost) = (equation.m(), task.cost());
        // A binary code's even syndromes take a clock of their own before a serial load.
        let latency = self.latency + usize::from(self.serial_load && equation.odd_syndromes_only);
        let (scaling, scaler) = match task.lengths_vary() {
            true => {
                (scaler::latency(task, equation, latency), scaler::cost(task, equation, latency))
            }
            false => (0, 0.0),
        };
        let period = match task.elastic() {
            true => latency.max(scaling) + 1,
            // The syndromes wait in a row of their own, so they may come early.
            false => self.latency - usize::from(self.serial_load),
        };
        let copies = task.copies(period)?;

        // A parallel load puts a multiplexer before every bit that takes a syndrome.
        let loaded = equation.iterations() * equation.stride() * m;
        let ways = 1 + equation.iterations().div_ceil(self.pes);
        let load = match self.serial_load {
            true => cost.mux(ways, self.pes * m) * equation.stride() as f64 + 8.0,
            false => loaded as f64,
        };
        let rows = cost.registers(2 * stored_cells(task, equation) * m - loaded);
        let luts = copies as f64 * (self.luts + load + rows + scaler);
        Some(Self { copies, latency, period, luts, ..self })
    }

    pub fn choose(task: Task, equation: &Equation) -> Option<Self> {
        // A serial load holds the syndromes in a row of their own. That pays only on a chip where a
        // LUT can multiplex four inputs and comes with two flip-flops.
        let loads =
            [false, true].into_iter().take(1 + usize::from(task.hardware.chip.lut_size >= 6));
        // The auxiliary polynomial comes with gamma, which only whole multipliers hold still.
        let digits =
            shapes(equation.m()).take(if equation.has_auxiliary() { 1 } else { usize::MAX });
        let cells = stored_cells(task, equation);
        let folds = itertools::iproduct!(shapes(cells), digits, loads)
            .filter(|&(pes, _, serial_load)| !serial_load || pes < cells)
            .map(|(pes, digit, serial_load)| {
                Self::bare(task, equation, (cells, pes), digit, serial_load)
            })
            .flat_map(|fold| [Some(fold), fold.dividing(task, equation)])
            .filter_map(|fold| fold?.in_parallel(task, equation));
        let rank = |fold: &Self| match task.hardware.decoder.optimize {
            Optimize::Latency if fold.luts < limits::LUTS as f64 / 2.0 => {
                (fold.latency, fold.luts as usize)
            }
            _ => (usize::MAX, fold.luts as usize),
        };
        folds.min_by_key(rank)
    }
}
