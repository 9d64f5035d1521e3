//! Turns linear maps into XOR networks that share their terms, in units of one LUT.

mod gather;
mod network;
mod share;

pub use network::{Network, Signal};

use crate::algebra::Matrix;
use share::{Effort, share};

/// The fewest levels of LUTs that sum this many terms.
pub fn levels_for(terms: usize, lut_size: usize) -> u32 {
    (0..).find(|&levels| lut_size.pow(levels) >= terms).unwrap_or(0)
}

/// A shared network for `matrix`, checked against it, with no more levels than its heaviest row
/// needs. A `lut_size` of 2 gives plain gates. The same call gives the same network.
pub fn optimize(matrix: &Matrix, lut_size: usize) -> Network {
    checked(share(matrix, lut_size, 0, Effort::USUAL), matrix)
}

/// The same with a longer search, for a map that is most of its module.
pub fn optimize_thoroughly(matrix: &Matrix, lut_size: usize) -> Network {
    checked(share(matrix, lut_size, 0, Effort::THOROUGH), matrix)
}

fn checked(network: Network, matrix: &Matrix) -> Network {
    assert!(network.matrix() == *matrix, "an XOR network differs from its matrix");
    network
}

/// The same for a map whose outputs each go into a two-way multiplexer, which their last LUT should
/// have room for.
pub fn optimize_muxed(matrix: &Matrix, lut_size: usize) -> Network {
    checked(share(matrix, lut_size, if lut_size > 3 { 2 } else { 0 }, Effort::USUAL), matrix)
}

/// The same for a map whose outputs are elements of `bits` bits each. It may be a level deeper, up
/// to `levels`, if that makes it smaller.
pub fn optimize_elements(matrix: &Matrix, bits: usize, lut_size: usize, levels: usize) -> Network {
    let plain = optimize(matrix, lut_size);
    let is_better = |network: &Network| {
        network.gates.len() < plain.gates.len() && network.depth() <= plain.depth().max(levels)
    };
    let gathered = gather::gather(matrix, bits, lut_size).filter(is_better);
    gathered.map_or(plain, |network| checked(network, matrix))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::algebra::Poly;

    proptest! {
        #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), ..Config::default() })]

        #[test]
        fn networks_fit_the_lut_and_the_depth(
            outputs in 1..150usize, inputs in 1..50usize, lut_size in 2..=6usize, seed: u64
        ) {
            let mut rng = crate::algebra::Rng::with_seed(seed);
            let rows = (0..outputs).map(|_| Poly::random(inputs, &mut rng)).collect();
            let matrix = Matrix { inputs, rows };
            let network = optimize(&matrix, lut_size);
            let heaviest = matrix.heaviest_row();
            prop_assert!(network.gates.iter().all(|gate| gate.len() <= lut_size));
            prop_assert!(network.depth() == 0 || lut_size.pow(network.depth() as u32 - 1) < heaviest);
            prop_assert_eq!(&network, &optimize(&matrix, lut_size));
        }
    }

    #[test]
    fn a_polynomial_at_a_small_power_is_reduced_only_once() {
        let field = Poly::from(0x402b);
        let term = |power: isize| field.residues(20 + power).take(14);
        let matrix = Matrix::from_columns(14, (0..24).flat_map(term));
        let [plain, gathered] = [optimize(&matrix, 6), optimize_elements(&matrix, 14, 6, 4)];
        assert!(gathered.gates.len() < plain.gates.len() && gathered.depth() <= 4);
    }

    #[test]
    fn sharing_halves_a_dense_map() {
        let g = Poly::from(0x1_04c1_1db7);
        let matrix = Matrix::from_columns(32, g.residues(32).take(128));
        let flat: usize = matrix.rows.iter().map(|row| (row.weight() - 1).div_ceil(3)).sum();
        let shared = optimize(&matrix, 4).gates.len();
        assert!(shared * 3 < flat * 2, "{shared} of {flat}");
    }
}
