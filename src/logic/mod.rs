//! Turns linear maps into XOR networks that share their terms, in units of one LUT.

mod network;
mod share;

pub use network::{Network, Signal};

use crate::algebra::Matrix;

/// What a network is optimized for.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// Inputs of one LUT; 2 stands for plain gates.
    pub lut_size: usize,
    /// LUT levels allowed beyond the fewest that the heaviest row needs.
    pub spare_levels: usize,
}

/// A shared network for `matrix`, checked against it. The same call gives the same network.
pub fn optimize(matrix: &Matrix, goal: Goal) -> Network {
    let network = share::share(matrix, goal);
    assert!(network.matrix() == *matrix, "an XOR network differs from its matrix");
    network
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
            let mut dice = fastrand::Rng::with_seed(seed);
            let rows = (0..outputs).map(|_| Poly::random(inputs, &mut dice)).collect();
            let matrix = Matrix { inputs, rows };
            let goal = Goal { lut_size, spare_levels: 0 };
            let network = optimize(&matrix, goal);
            let heaviest = matrix.rows.iter().map(Poly::weight).max().unwrap();
            prop_assert!(network.gates.iter().all(|gate| gate.len() <= lut_size));
            prop_assert!(network.depth() == 0 || lut_size.pow(network.depth() as u32 - 1) < heaviest);
            prop_assert_eq!(&network, &optimize(&matrix, goal));
        }
    }

    #[test]
    fn sharing_halves_a_dense_map() {
        let g = Poly::from(0x1_04c1_1db7);
        let matrix = Matrix::from_columns(32, g.residues(32).take(128));
        let flat: usize = matrix.rows.iter().map(|row| (row.weight() - 1).div_ceil(3)).sum();
        let shared = optimize(&matrix, Goal { lut_size: 4, spare_levels: 0 }).gates.len();
        assert!(shared * 3 < flat * 2, "{shared} of {flat}");
    }
}
