//! Adds up like terms before a map's rows are formed. Where a group of rows is one element of a
//! field, inputs that are multiplied by the same power are added first, and reduced only once.

use itertools::Itertools;

use super::share::{Effort, share};
use super::{Fabric, Network};
use crate::algebra::{Matrix, Poly};

/// The share of a row's ones that still cost a LUT input after the greedy search: an estimate.
const UNSHARED: f64 = 0.6;

/// `None` if no inputs are alike in any group of `rows` rows.
pub fn gather(matrix: &Matrix, rows: usize, fabric: Fabric) -> Option<Network> {
    let lut_size = fabric.lut_size;
    let (mut sums, mut rest) = (Matrix::zero(0, matrix.inputs), Vec::new());
    for group in matrix.rows.chunks(rows) {
        let mut reduced = group.to_vec();
        let columns = Matrix { inputs: matrix.inputs, rows: group.to_vec() }.columns();
        let alike = (0..matrix.inputs).into_group_map_by(|&input| &columns[input]);
        for (column, inputs) in alike.into_iter().sorted() {
            // Each sum is one LUT, so that this adds only one level.
            for inputs in inputs.chunks(inputs.len().div_ceil(inputs.len().div_ceil(lut_size))) {
                if UNSHARED * ((inputs.len() - 1) * column.weight()) as f64 > (lut_size - 1) as f64
                {
                    let sum = Poly::from_powers(inputs.iter().copied());
                    let swap = Poly::monomial(matrix.inputs + sums.rows.len()) ^ &sum;
                    column.powers().for_each(|row| reduced[row] ^= &swap);
                    sums.rows.push(sum);
                }
            }
        }
        rest.extend(reduced);
    }
    let rest = Matrix { inputs: matrix.inputs + sums.rows.len(), rows: rest };
    let shared = |part| share(part, fabric, 0, Effort::affordable(matrix));
    (!sums.rows.is_empty()).then(|| shared(&sums).feeding(&shared(&rest)))
}
