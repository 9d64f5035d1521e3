//! A linear map as it goes into a module: named inputs, and an optimized XOR network.

use super::Hardware;
use crate::algebra::{Matrix, Poly};
use crate::logic::{self, Network};

#[derive(Clone)]
pub struct Map {
    pub name: String,
    /// Which map it is.
    pub about: String,
    /// Names and widths. The first holds the matrix's lowest columns.
    pub inputs: Vec<(&'static str, usize)>,
    pub network: Network,
    /// Outputs that are inverted.
    pub constant: Poly,
}

impl Map {
    /// Inputs of no width are left out.
    pub fn new(
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        matrix: &Matrix,
        hardware: &Hardware,
    ) -> Self {
        Self::of_network(name, about, inputs, logic::optimize(matrix, hardware.lut_size))
    }

    pub fn of_network(
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        network: Network,
    ) -> Self {
        assert_eq!(
            inputs.iter().map(|input| input.1).sum::<usize>(),
            network.inputs,
            "inputs of {name}"
        );
        let inputs = inputs.iter().copied().filter(|input| input.1 > 0).collect();
        Self { name: name.into(), about: about.into(), inputs, network, constant: Poly::zero() }
    }

    pub fn plus(self, constant: Poly) -> Self {
        Self { constant, ..self }
    }

    pub fn outputs(&self) -> usize {
        self.network.outputs.len()
    }
}
