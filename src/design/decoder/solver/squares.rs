//! The even syndromes of a binary code, which the solver's theta starts with. Each even syndrome is
//! an odd syndrome that is squared one or more times.

use itertools::Itertools;

use super::fold::Fold;
use crate::algebra::Matrix;
use crate::design::decoder::{Equation, Task};
use crate::design::hdl::LinearMap;

/// For each turn of a serial load, the odd syndrome that goes into each input of the map, if any.
pub type Picks = Vec<Vec<Option<usize>>>;

/// The index among the odd syndromes that a cell of theta comes from, and the power of it.
fn source(cell: usize) -> (usize, i64) {
    let squarings = (2 * cell + 2).trailing_zeros();
    (((2 * cell + 2) >> squarings) / 2, 1 << squarings)
}

/// A parallel load computes all even syndromes at once. A serial load first selects the odd
/// syndromes that one turn needs, so that each processing element needs only one network for each
/// power.
pub fn design(task: Task, equation: &Equation, fold: Fold) -> (Picks, LinearMap) {
    let (field, m, cells) = (&equation.roots.field, equation.m(), 0..equation.degree - 1);
    let map = |about: &str, (inputs, outputs): (usize, usize), terms: Vec<(usize, usize, i64)>| {
        let mut matrix = Matrix::zero(outputs * m, inputs * m);
        for ((output, input, power), bit) in terms.into_iter().cartesian_product(0..m) {
            matrix.add_column(output * m, input * m + bit, field.pow(1 << bit, power));
        }
        LinearMap::new("even_syndromes", about, &[("odd", inputs * m)], &matrix, task.hardware)
    };
    if !fold.serial_load {
        let row = fold.pes * fold.fold_factor;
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
    let squarers =
        cells.clone().map(|cell| (cell % fold.pes, source(cell).1)).sorted().dedup().collect_vec();
    let turn = |turn: usize| {
        let pick = |&(pe, power): &(usize, i64)| {
            let cell = turn * fold.pes + pe;
            (cells.contains(&cell) && source(cell).1 == power).then_some(source(cell).0)
        };
        squarers.iter().map(pick).collect()
    };
    let terms = squarers.iter().zip(0..).map(|(&(pe, power), at)| (pe, at, power)).collect();
    let about = "a turn's even syndromes, from the odd ones that were picked for it";
    let picks = (0..cells.len().div_ceil(fold.pes)).map(turn).collect();
    (picks, map(about, (squarers.len(), fold.pes), terms))
}
