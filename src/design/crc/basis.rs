//! Other contents for a CRC's register, which make its feedback loop smaller or shallower.

use itertools::Itertools;

use crate::algebra::{Matrix, Poly};
use crate::logic;

/// Random eliminations in the search for light rows, and the rows that are kept from them.
const ELIMINATIONS: usize = 32;
const CANDIDATES: usize = 600;

/// Where it saves the feedback loop a level of LUTs, the register also holds the sums of some
/// groups of its bits: a row that wants most of a group takes the sum and the rest instead.
/// Returns the map from the plain register to that one, and `shift` on the wider register.
pub fn with_sums(shift: &Matrix, lut_size: usize) -> (Matrix, Matrix) {
    let bits = shift.inputs;
    let with_groups = |count: usize| {
        let groups: Vec<Poly> =
            (0..count).map(|first| Poly::from_powers((first..bits).step_by(count))).collect();
        let widen = Matrix {
            inputs: bits,
            rows: (0..bits).map(Poly::monomial).chain(groups.clone()).collect(),
        };
        let lighten = |row: Poly| {
            groups.iter().zip(bits..).fold(row, |row, (group, sum)| {
                let other = row.clone() ^ group ^ &Poly::monomial(sum);
                if other.weight() < row.weight() { other } else { row }
            })
        };
        let rows = widen.after(shift).rows.into_iter().map(lighten).collect();
        (widen, Matrix { inputs: bits + count, rows })
    };
    let levels =
        |(_, feedback): &(Matrix, Matrix)| logic::levels_for(1 + feedback.heaviest_row(), lut_size);
    (0..=bits / 4).map(with_groups).min_by_key(levels).expect("no groups is a choice")
}

/// A register whose bits are sums of the CRC's bits.
#[derive(Clone)]
pub struct Recoding {
    /// From the CRC to the register, and back.
    pub into: Matrix,
    pub back: Matrix,
}

/// Some sums of the CRC's bits depend on far fewer bits of the word than the CRC's own bits do.
/// `None` if the word is too narrow for that, or no such basis is found.
pub fn recoded(data: &Matrix) -> Option<Recoding> {
    let (bits, width) = (data.rows.len(), data.inputs);
    if width <= bits {
        return None;
    }
    // Each row carries a tag that says which of the CRC's bits it sums.
    let tagged = |matrix: &Matrix| matrix.beside(&Matrix::identity(matrix.rows.len()));
    let (mut sums, mut columns, mut rng) =
        (tagged(data), (0..width).collect_vec(), crate::algebra::Rng::with_seed(1));
    let mut found = Vec::new();
    for _ in 0..ELIMINATIONS {
        rng.shuffle(&mut columns);
        sums.eliminate(columns.iter().copied());
        let pairs = sums.rows.iter().array_combinations().map(|[a, b]| a.clone() ^ b);
        found.extend(
            pairs
                .chain(sums.rows.iter().cloned())
                .map(|row| (row.clone().low(width).weight(), row)),
        );
        found.sort_unstable();
        found.dedup();
        found.truncate(CANDIDATES);
    }
    let tags = found.iter().map(|(_, row)| row.slice(width, bits)).collect_vec();
    let chosen = Matrix::from_columns(bits, tags.clone()).eliminate(0..tags.len());
    let into = Matrix { inputs: bits, rows: chosen.iter().map(|&at| tags[at].clone()).collect() };
    let mut solved = tagged(&into);
    if solved.eliminate(0..bits).len() < bits {
        return None;
    }
    let back = Matrix {
        inputs: bits,
        rows: solved.rows.iter().map(|row| row.slice(bits, bits)).collect(),
    };
    Some(Recoding { into, back })
}
