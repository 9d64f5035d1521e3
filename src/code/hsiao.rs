//! Hsiao's SECDED code, as the cyclic code on (x + 1) p(x) shortened at chosen positions.
//!
//! Modulo that generator, every power of x has an odd number of terms. One error therefore gives a
//! syndrome of odd weight, and two give one of even weight. Keeping the lightest positions gives the
//! fewest XOR gates, and sharing their ones equally among the checks gives the fewest levels.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use itertools::Itertools;

use super::distance::Distance;
use super::limits::within;
use super::{BlockCode, Reach, families};
use crate::algebra::{Field, Poly};

/// The most message bits, which 12 checks serve.
pub const LONGEST: usize = 2036;

/// The code with the fewest checks for `k` message bits.
pub fn build(k: usize) -> Result<BlockCode> {
    within("--k", k, 1..=LONGEST)?;
    let r = (3..).find(|&r| k + r <= 1 << (r - 1)).expect("some number of checks is enough");
    let p = heaviest_primitive(r - 1);
    let g = &p * &Poly::from(0b11);
    let powers: HashMap<Poly, usize> = g.residues(0).zip(0..(1 << (r - 1)) - 1).collect();
    // No power of x leaves p(x) itself, so that column is the one that extends the code.
    let place = |column: usize| {
        powers.get(&Poly::from(column as u128)).map_or(p.clone(), |&power| Poly::monomial(power))
    };
    let places = lightest_columns(r, k).into_iter().map(place).collect();
    Ok(BlockCode {
        places: Some(places),
        cyclic: false,
        distance: Distance { value: 4, exact: true },
        reach: Reach::Errors(1),
        ..families::binary("Hsiao", g, k + r, None)
    })
}

/// The heavier p(x) is, the longer a code has to be before it needs that column.
fn heaviest_primitive(m: usize) -> Poly {
    let all = (1u128 << m..2 << m).map(Poly::from).sorted_by_key(|poly| m + 1 - poly.weight());
    let is_primitive = |poly: &Poly| Field::new(poly).is_some_and(|field| field.is_primitive());
    all.into_iter().find(is_primitive).expect("every degree has a primitive polynomial")
}

/// `k` columns of `r` bits and odd weight from 3 up, in order of weight and then of value.
fn lightest_columns(r: usize, k: usize) -> Vec<usize> {
    let mut columns = Vec::new();
    for weight in (3..=r).step_by(2) {
        let of_weight = (0..1usize << r).filter(|column| column.count_ones() as usize == weight);
        let mut chosen = of_weight.take(k - columns.len()).collect();
        balance(&mut chosen, r);
        columns.extend(chosen);
    }
    columns
}

/// Moves ones from the fullest row to the emptiest, until they differ by at most one.
fn balance(columns: &mut BTreeSet<usize>, r: usize) {
    loop {
        let ones = |row: usize| columns.iter().filter(|&column| column >> row & 1 == 1).count();
        let rows = (0..r).sorted_by_key(|&row| ones(row)).collect_vec();
        let (emptiest, fullest) = (rows[0], rows[r - 1]);
        if ones(fullest) <= ones(emptiest) + 1 {
            return;
        }
        let both = 1 << fullest | 1 << emptiest;
        let can_move =
            |&column: &usize| column & both == 1 << fullest && !columns.contains(&(column ^ both));
        let column = columns.iter().copied().find(can_move).expect("the fuller row has more");
        columns.remove(&column);
        columns.insert(column ^ both);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Matrix;

    fn checks(k: usize) -> Matrix {
        let code = build(k).unwrap();
        Matrix::from_columns(code.r(), code.check_columns())
    }

    #[test]
    fn the_sizes_and_ones_are_those_of_hsiaos_paper() {
        // M. Y. Hsiao, IBM Journal of Research and Development 14(4), 1970.
        for (k, n, ones) in [(16, 22, 54), (32, 39, 103), (64, 72, 216), (128, 137, 481)] {
            assert_eq!((checks(k).inputs, checks(k).weight()), (n, ones));
        }
    }

    #[test]
    fn every_length_has_distinct_odd_columns_and_even_rows() {
        for k in (1..=260).chain([502, 503, 1013, 1024, LONGEST]) {
            let (matrix, code) = (checks(k), build(k).unwrap());
            assert!(matrix.columns().iter().all_unique(), "{k}");
            assert!(matrix.columns().iter().all(|column| column.weight() % 2 == 1), "{k}");
            assert!(matrix.rows.iter().all(|row| row.weight() + 1 >= matrix.heaviest_row()), "{k}");
            assert_eq!(
                (code.t(), code.weights().unwrap().counts().nth(4) > Some(0u8.into())),
                (1, true)
            );
        }
    }
}
