//! Turns linear maps into XOR networks that share their terms, in units of one LUT.

mod gather;
mod network;
mod share;

pub use network::{Network, Signal};

use crate::algebra::Matrix;
use share::{Effort, share};

/// What a network is built from.
#[derive(Clone, Copy)]
pub struct Fabric {
    /// The inputs of a LUT; 2 gives plain gates.
    pub lut_size: usize,
    /// Whether wires run out before LUTs do. Terms are then shared only within small tiles, whose
    /// LUTs can lie together, and from which few wires leave.
    pub is_short_of_wires: bool,
}

impl Fabric {
    /// The stretches of a beat of this many bits that each get a register for their share of a CRC.
    pub fn stretches(self, inputs: usize) -> usize {
        /// A stretch's share then takes three levels of four-input LUTs.
        const STRETCH: usize = 96;
        if self.is_short_of_wires { inputs.div_ceil(STRETCH) } else { 1 }
    }
}

/// The fewest levels of LUTs that sum this many terms.
pub fn levels_for(terms: usize, lut_size: usize) -> u32 {
    (0..).find(|&levels| lut_size.pow(levels) >= terms).unwrap_or(0)
}

/// A shared network for `matrix`, checked against it, with no more levels than its heaviest row
/// needs. The same call gives the same network.
pub fn optimize(matrix: &Matrix, fabric: Fabric) -> Network {
    checked(share(matrix, fabric, 0, Effort::USUAL), matrix)
}

/// The same with a longer search, for a map that is most of its module.
pub fn optimize_thoroughly(matrix: &Matrix, fabric: Fabric) -> Network {
    checked(share(matrix, fabric, 0, Effort::THOROUGH), matrix)
}

/// The network, if it computes `matrix`. Otherwise this panics.
pub fn checked(network: Network, matrix: &Matrix) -> Network {
    assert!(network.matrix() == *matrix, "an XOR network differs from its matrix");
    network
}

/// The same for a map whose outputs each go into a two-way multiplexer, which their last LUT should
/// have room for.
pub fn optimize_muxed(matrix: &Matrix, fabric: Fabric) -> Network {
    checked(share(matrix, fabric, if fabric.lut_size > 3 { 2 } else { 0 }, Effort::USUAL), matrix)
}

/// The same for a map whose outputs are elements of `bits` bits each. It may be a level deeper, up
/// to `levels`, if that makes it smaller.
pub fn optimize_elements(matrix: &Matrix, bits: usize, fabric: Fabric, levels: usize) -> Network {
    let plain = checked(share(matrix, fabric, 0, Effort::affordable(matrix)), matrix);
    let is_better = |network: &Network| {
        network.gates.len() < plain.gates.len() && network.depth() <= plain.depth().max(levels)
    };
    let gathered = gather::gather(matrix, bits, fabric).filter(is_better);
    gathered.map_or(plain, |network| checked(network, matrix))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::algebra::Poly;

    fn plenty(lut_size: usize) -> Fabric {
        Fabric { lut_size, is_short_of_wires: false }
    }

    proptest! {
        #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), ..Config::default() })]

        #[test]
        fn networks_fit_the_lut_and_the_depth(
            outputs in 1..150usize, inputs in 1..120usize, lut_size in 2..=6usize,
            is_short_of_wires: bool, seed: u64
        ) {
            let mut rng = crate::algebra::Rng::with_seed(seed);
            let rows = (0..outputs).map(|_| Poly::random(inputs, &mut rng)).collect();
            let matrix = Matrix { inputs, rows };
            let fabric = Fabric { lut_size, is_short_of_wires };
            let network = optimize(&matrix, fabric);
            let heaviest = matrix.heaviest_row();
            prop_assert!(network.gates.iter().all(|gate| gate.len() <= lut_size));
            prop_assert!(network.depth() == 0 || lut_size.pow(network.depth() as u32 - 1) < heaviest);
            prop_assert_eq!(&network, &optimize(&matrix, fabric));
        }
    }

    #[test]
    fn a_polynomial_at_a_small_power_is_reduced_only_once() {
        let field = Poly::from(0x402b);
        let term = |power: isize| field.residues(20 + power).take(14);
        let matrix = Matrix::from_columns(14, (0..24).flat_map(term));
        let [plain, gathered] =
            [optimize(&matrix, plenty(6)), optimize_elements(&matrix, 14, plenty(6), 4)];
        assert!(gathered.gates.len() < plain.gates.len() && gathered.depth() <= 4);
    }

    #[test]
    fn where_wires_are_short_no_shared_term_spans_two_tiles() {
        let fabric = Fabric { lut_size: 4, is_short_of_wires: true };
        let matrix = Matrix::from_columns(32, Poly::from(0x1_04c1_1db7).residues(32).take(512));
        let network = optimize(&matrix, fabric);
        let every_gate = (network.inputs..).take(network.gates.len()).map(Some).collect();
        let sums = Network { outputs: every_gate, ..network.clone() }.matrix().rows;
        for (sum, &readers) in sums.iter().zip(&network.readers()[network.inputs..]) {
            let (first, last) = sum.powers().minmax().into_option().unwrap();
            assert!(readers == 1 || last - first < matrix.inputs / 3);
        }
    }

    #[test]
    fn sharing_halves_a_dense_map() {
        let g = Poly::from(0x1_04c1_1db7);
        let matrix = Matrix::from_columns(32, g.residues(32).take(128));
        let flat: usize = matrix.rows.iter().map(|row| (row.weight() - 1).div_ceil(3)).sum();
        let shared = optimize(&matrix, plenty(4)).gates.len();
        assert!(shared * 3 < flat * 2, "{shared} of {flat}");
    }
}
