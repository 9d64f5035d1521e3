//! A linear map as it goes into a module: named inputs, and an optimized XOR network.

use super::Signal;
use crate::algebra::{Matrix, Poly};
use crate::design::chip::Hardware;
use crate::logic::{self, Network};

#[derive(Clone)]
pub struct LinearMap {
    pub name: String,
    /// Which map it is.
    pub about: String,
    /// Names and widths. The first holds the matrix's lowest columns.
    pub inputs: Vec<(&'static str, usize)>,
    pub network: Network,
    /// Outputs that are inverted.
    pub constant: Poly,
    /// What each of several equal groups of outputs is, the lowest first; or nothing.
    pub labels: Vec<String>,
}

/// A map that is cut by a register after each part but the last.
#[derive(Clone)]
pub struct PipelinedMap {
    /// Each part, with the signal that it reads and the one that takes its result.
    pub parts: Vec<(String, Signal, Signal)>,
    pub result: Signal,
}

impl LinearMap {
    /// The levels of LUTs that a map of field elements may take to be smaller. That is as deep as a
    /// multiplier, which any such circuit has too.
    pub const LEVELS: usize = 4;

    /// Inputs of no width are left out.
    pub fn new(
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        matrix: &Matrix,
        hardware: &Hardware,
    ) -> Self {
        Self::of_network(name, about, inputs, logic::optimize(matrix, hardware.chip.fabric()))
    }

    /// The same for a map with one input.
    pub fn of(
        name: &str,
        about: &str,
        input: &'static str,
        matrix: &Matrix,
        hardware: &Hardware,
    ) -> Self {
        Self::new(name, about, &[(input, matrix.inputs)], matrix, hardware)
    }

    /// The same for a map whose outputs go into a multiplexer.
    pub fn muxed(
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        matrix: &Matrix,
        hardware: &Hardware,
    ) -> Self {
        Self::of_network(name, about, inputs, logic::optimize_muxed(matrix, hardware.chip.fabric()))
    }

    /// The same for a map whose outputs are field elements of `m` bits, and go to a register.
    pub fn of_elements(
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        (matrix, m): (&Matrix, usize),
        hardware: &Hardware,
    ) -> Self {
        let network = logic::optimize_elements(matrix, m, hardware.chip.fabric(), Self::LEVELS);
        Self::of_network(name, about, inputs, network)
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
        let (name, about) = (name.into(), about.into());
        Self { name, about, inputs, network, constant: Poly::zero(), labels: Vec::new() }
    }

    /// The same map after a longer search for shared terms, unless that ends with more gates.
    pub fn refined(self, hardware: &Hardware) -> Self {
        let network = logic::optimize_thoroughly(&self.network.matrix(), hardware.chip.fabric());
        if network.gates.len() <= self.network.gates.len() {
            Self { network, ..self }
        } else {
            self
        }
    }

    pub fn plus(self, constant: Poly) -> Self {
        Self { constant, ..self }
    }

    pub fn labelled(self, labels: impl IntoIterator<Item = String>) -> Self {
        let labels: Vec<_> = labels.into_iter().collect();
        assert!(
            labels.is_empty() || self.outputs().is_multiple_of(labels.len()),
            "labels of {}",
            self.name
        );
        Self { labels, ..self }
    }

    pub fn outputs(&self) -> usize {
        self.network.outputs.len()
    }

    /// Cuts a map of one input, from `input` to `result`, into parts of about equal depth with
    /// `cuts` registers between them. `result` is a register too if it says so.
    pub fn pipelined(
        self,
        input: &Signal,
        result: Signal,
        cuts: usize,
    ) -> (PipelinedMap, Vec<Self>) {
        let (mut maps, mut parts) = (Vec::new(), Vec::new());
        let (mut rest, mut from) = (self.network.clone(), input.clone());
        let about = |part: usize| format!("{}, part {part} of {}", self.about, cuts + 1);
        for part in 1..=cuts {
            let (early, late) = rest.cut(rest.depth().div_ceil(cuts + 2 - part));
            let name = format!("{}_part{part}", self.name);
            let to = Signal::bus(&name, early.outputs.len()).after(&from, true);
            maps.push(Self::of_network(&name, &about(part), &[("bits", from.width)], early));
            parts.push((name, std::mem::replace(&mut from, to.clone()), to));
            rest = late;
        }
        let clocked = result.registered;
        let result = result.after(&from, clocked);
        parts.push((self.name.clone(), from.clone(), result.clone()));
        maps.push(match cuts {
            0 => self,
            _ => Self {
                about: about(cuts + 1),
                inputs: vec![("bits", from.width)],
                network: rest,
                ..self
            },
        });
        (PipelinedMap { parts, result }, maps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_of_a_pipelined_map_multiply_out_to_it() {
        let matrix = Matrix::from_columns(16, Poly::from(0x1_1021).residues(16).take(90));
        let map = LinearMap::new("sum", "", &[("word", 90)], &matrix, &Hardware::default());
        let (chain, maps) = map.pipelined(&Signal::bus("word", 90), Signal::bus("crc", 16), 5);
        let word = Poly::random(90, &mut crate::algebra::Rng::with_seed(1));
        let through = maps.iter().fold(word.clone(), |bits, map| map.network.matrix().apply(&bits));
        assert_eq!((through, chain.result.stage), (matrix.apply(&word), 5));
    }
}
