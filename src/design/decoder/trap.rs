//! Burst trapping: a burst that starts at the leading position shows in the top bits of the
//! syndrome, with zeros below it.

use super::meggitt::leading_checks;
use super::{Plan, Search, Task};
use crate::algebra::{Matrix, Poly};
use crate::design::Map;

pub struct Trap {
    pub length: usize,
    /// Starting positions tried each clock: the beat's own, and in a cyclic code those just
    /// before it, which catch a burst that wraps round the end.
    pub windows: usize,
    /// In a shortened code, the windows of the last open beat that lie within the block.
    pub inside: Option<Poly>,
}

fn windows(task: Task, length: usize) -> usize {
    task.framing.lanes + if task.code.cyclic { length - 1 } else { 0 }
}

pub fn cost(task: Task, length: usize) -> f64 {
    (windows(task, length) * (task.code.r() + length)) as f64
}

pub fn plan(task: Task, length: usize) -> Plan {
    let Task { code, framing, hardware, .. } = task;
    let (checks, windows, r, lanes) =
        (leading_checks(code), windows(task, length), code.r(), framing.lanes);
    let turned = |steps: isize| Matrix::from_columns(r, checks.advance(steps));
    let rows =
        (0..windows as isize).flat_map(|window| turned(lanes as isize - 1 - window).rows).collect();
    let maps = vec![
        Map::new(
            "cycle",
            "the syndrome with the next beat leading",
            &[("state", r)],
            &turned(lanes as isize),
            hardware,
        ),
        Map::new(
            "align",
            "the syndrome with each window leading, the last lowest",
            &[("state", r)],
            &Matrix { inputs: r, rows },
            hardware,
        ),
    ];
    let last_start = (!code.cyclic).then(|| code.n - length);
    let inside = last_start.map(|start| framing.mask(lanes - 1 - start % lanes, 1));
    let plan = Plan::new(
        Search::Trap(Trap { length, windows, inside }),
        "burst trapping",
        Some(checks),
        1,
    );
    Plan { maps, open_until: last_start.map(|start| start / lanes), ..plan }
}
