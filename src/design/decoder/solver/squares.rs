//! A binary code's even syndromes, which the solver's theta starts with. Each is an odd one that is
//! squared some times.

use itertools::Itertools;

use super::fold::Fold;
use crate::algebra::Matrix;
use crate::design::decoder::{Equation, Task};
use crate::design::hdl::LinearMap;

/// For each turn of a load through the lanes, the odd syndrome that goes into each input of the map, if any.
pub type Picks = Vec<Vec<Option<usize>>>;

/// The index among the odd syndromes that a cell of theta comes from, and the power of it.
fn source(cell: usize) -> (usize, i64) {
    let squarings = (2 * cell + 2).trailing_zeros();
    (((2 * cell + 2) >> squarings) / 2, 1 << squarings)
}

/// A parallel load squares them all at once. A load through the lanes first picks those of one turn, so that
/// each lane needs only one network for each power.
pub fn design(task: Task, equation: &Equation, fold: Fold) -> (Picks, LinearMap) {
    let (field, m, cells) = (&equation.roots.field, equation.m(), 0..equation.degree - 1);
    let map = |about: &str, (inputs, outputs): (usize, usize), terms: Vec<(usize, usize, i64)>| {
        let mut matrix = Matrix::zero(outputs * m, inputs * m);
        for ((output, input, power), bit) in terms.into_iter().cartesian_product(0..m) {
            matrix.add_column(output * m, input * m + bit, field.pow(1 << bit, power));
        }
        LinearMap::new("even_syndromes", about, &[("odd", inputs * m)], &matrix, task.hardware)
    };
    if !fold.lane_load {
        let row = fold.lanes * fold.fold_factor;
        let label = |cell: usize| match source(cell) {
            (odd, power) if cells.contains(&cell) => {
                format!("S{} = S{}^{power}", 2 * cell + 2, 2 * odd + 1)
            }
            _ => "No syndrome".into(),
        };
        let terms = cells.clone().map(|cell| (cell, source(cell).0, source(cell).1)).collect();
        let whole = map("the even syndromes, from the odd ones", (equation.degree, row), terms);
        return (Vec::new(), whole.labelled((0..row).map(label)));
    }
    let squarers = cells
        .clone()
        .map(|cell| (cell % fold.lanes, source(cell).1))
        .sorted()
        .dedup()
        .collect_vec();
    let turn = |turn: usize| {
        let pick = |&(lane, power): &(usize, i64)| {
            let cell = turn * fold.lanes + lane;
            (cells.contains(&cell) && source(cell).1 == power).then_some(source(cell).0)
        };
        squarers.iter().map(pick).collect()
    };
    let terms = squarers.iter().zip(0..).map(|(&(lane, power), at)| (lane, at, power)).collect();
    let about = "a turn's even syndromes, from the odd ones that were picked for it";
    let picks = (0..cells.len().div_ceil(fold.lanes)).map(turn).collect();
    (picks, map(about, (squarers.len(), fold.lanes), terms))
}
