//! The size of a word, which all stages of a word-serial engine share.

use itertools::Itertools;

use crate::design::chip::{Cost, Optimize};
use crate::design::decoder::interfaces::Solution;
use crate::design::decoder::search::{forney, terms};
use crate::design::decoder::solver::fold::{self, Fold};
use crate::design::decoder::{Equation, Task};
use crate::design::hdl::Pin;

#[derive(Clone, Copy)]
pub struct WordShape {
    /// The solver's size. A word has one field element for each processing element (PE).
    pub fold: Fold,
    pub syndrome_words: usize,
    /// A solution is the solver's lowest cells: omega's, then lambda's.
    pub solution_words: usize,
    pub luts: f64,
}

impl WordShape {
    /// The clocks for a beat: one for each word, one to take the beat, and one to output its sums.
    pub fn pace(self) -> usize {
        self.solution_words.max(self.syndrome_words) + 2
    }

    /// A word of a solution, which comes with the degree.
    pub fn solution(self, equation: &Equation) -> Solution {
        let Solution { degree, too_many, .. } = equation.solution();
        Solution {
            word: Pin::bus(self.fold.pes * equation.m()),
            degree,
            too_many,
            ..Solution::default()
        }
    }

    fn new(task: Task, equation: &Equation, pes: usize, digit: usize) -> Option<Self> {
        let fold = Fold::bare(task, equation, (fold::cells(equation), pes), digit, true);
        // Its set-up has a clock of its own.
        let fold = Fold { latency: fold.latency + 1, ..fold };
        let mut shape = Self {
            fold,
            syndrome_words: equation.iterations().div_ceil(pes),
            solution_words: (2 * equation.degree + 1).div_ceil(pes),
            luts: 0.0,
        };
        // A solution may wait a beat for the search to start, and takes another to leave.
        shape.fold.period = fold.latency + 2 * shape.pace();
        shape.luts = shape.cost(task, equation);
        let keeps_up = shape.pace() <= task.hardware.decoder.clocks_per_beat
            && task.layout.slots * shape.fold.period <= task.period();
        (keeps_up && shape.syndrome_words > 1 && fold.fold_factor > 2).then_some(shape)
    }

    fn cost(self, task: Task, equation: &Equation) -> f64 {
        let (cost, m, pes, symbols) =
            (task.cost(), equation.m(), self.fold.pes, task.framing.lanes);
        let (product, element) = (cost.product(m), m as f64);
        // A PE of the syndrome stage has a multiplier, its first power, a load and a sum. A PE of
        // the solver adds a load. A PE of the search has a multiplier, a load and a table of
        // constants.
        let table = cost
            .mux(self.solution_words.div_ceil(1 << task.hardware.chip.lut_size).min(3), m)
            + element;
        let pe = 2.0 * product + 5.0 * element + table;
        let sums = (terms::groups(equation.omega).len() * symbols) as f64;
        let search = sums * element * cost.tree(2 * pes + 1) + forney::cost(task, equation);
        // Several symbols in a beat each have constant multipliers at both ends.
        let wide = match symbols {
            1 => 0.0,
            _ => {
                let weighed = cost.linear((pes + 1) * m, m);
                pes as f64 * product + symbols as f64 * (2.0 * element + weighed) + sums * weighed
            }
        };
        // The two new stages with the pacer, and the queues beside the solver.
        let control = Cost::CONTROL * if task.layout.slots > 1 { 3.5 } else { 2.0 };
        self.fold.luts + pes as f64 * pe + search + wide + control
    }

    /// `None` if there is no time for such an engine, or the decoder has what it cannot do.
    pub fn choose(task: Task, equation: &Equation) -> Option<Self> {
        let Task { code, layout, hardware, .. } = task;
        let has_constant = task.codes().any(|(_, code)| !code.parity_xor.is_zero());
        let skips = equation.strengths.iter().any(|one| one.skipped > 0);
        let applies = task.elastic()
            && !task.single()
            && hardware.decoder.optimize == Optimize::Area
            && layout.tracks == 1
            && !(layout.framed && has_constant)
            && !(code.erasures && layout.slots > 1)
            && !(skips && task.framing.lanes > 1);
        let sizes = (1..=equation.degree).cartesian_product(fold::shapes(equation.m()));
        let shapes = sizes
            .filter(|_| applies)
            .filter_map(|(pes, digit)| Self::new(task, equation, pes, digit));
        shapes.min_by(|a, b| a.luts.total_cmp(&b.luts))
    }
}
