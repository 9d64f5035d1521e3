//! Linear maps: functions in which each output bit is the XOR of some input bits.
//!
//! Most of the arithmetic in a core is linear. Examples are a CRC's next state, and multiplication
//! by a constant in a field. A design gives such a function as a [`Matrix`], and `logic` turns the
//! matrix into an XOR network that suits the chip's LUTs. A [`LinearMap`] holds that network with
//! the names that it needs to become a Verilog function.
//!
//! For example, `LinearMap::of("scale", "the product", "element", &matrix, hardware)` becomes the
//! function `scale(element)`. [`Module::with`](super::Module::with) adds the function to a module,
//! whose template can then write `assign y = scale(a);`.

use super::Signal;
use crate::algebra::{Matrix, Poly};
use crate::design::chip::Hardware;
use crate::logic::{self, Network};

/// An XOR network that is printed as a Verilog function.
#[derive(Clone)]
pub struct LinearMap {
    /// The name of the Verilog function.
    pub name: String,
    /// What the function returns, as a phrase for the comment above it.
    pub about: String,
    /// The name and the width of each argument. The first argument feeds the matrix's lowest
    /// columns.
    pub inputs: Vec<(&'static str, usize)>,
    pub network: Network,
    /// A constant that is XORed onto the result. Each 1 inverts an output.
    pub constant: Poly,
    /// Comments that divide the outputs into equal groups, the lowest group first. It may be empty.
    pub labels: Vec<String>,
}

/// A map that is cut into parts, with a register between each part and the next.
#[derive(Clone)]
pub struct PipelinedMap {
    /// For each part: its function's name, the signal that it reads, and the signal that it drives.
    pub parts: Vec<(String, Signal, Signal)>,
    /// The signal that the last part drives.
    pub result: Signal,
}

impl LinearMap {
    /// The most levels of LUTs that a map of field elements may use in order to be smaller. A field
    /// multiplier is this deep, and any circuit with such maps has a multiplier too.
    pub const LEVELS: usize = 4;

    /// Optimizes `matrix` for the chip. `inputs` has the name and the width of each argument, and
    /// an argument of width 0 is left out.
    pub fn new(
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        matrix: &Matrix,
        hardware: &Hardware,
    ) -> Self {
        Self::of_network(name, about, inputs, logic::optimize(matrix, hardware.chip.fabric()))
    }

    /// Like [`Self::new`], for a map with a single argument.
    pub fn of(
        name: &str,
        about: &str,
        input: &'static str,
        matrix: &Matrix,
        hardware: &Hardware,
    ) -> Self {
        Self::new(name, about, &[(input, matrix.inputs)], matrix, hardware)
    }

    /// Like [`Self::new`], but optimized for outputs that go into a multiplexer.
    pub fn muxed(
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        matrix: &Matrix,
        hardware: &Hardware,
    ) -> Self {
        Self::of_network(name, about, inputs, logic::optimize_muxed(matrix, hardware.chip.fabric()))
    }

    /// Like [`Self::new`], but optimized for outputs that are field elements of `m` bits and go
    /// straight to a register.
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

    /// Wraps a network that is already optimized.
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

    /// Searches longer for XOR terms that outputs can share. The result replaces the network unless
    /// it has more gates.
    pub fn refined(self, hardware: &Hardware) -> Self {
        let network = logic::optimize_thoroughly(&self.network.matrix(), hardware.chip.fabric());
        if network.gates.len() <= self.network.gates.len() {
            Self { network, ..self }
        } else {
            self
        }
    }

    /// Sets the constant that is XORed onto the result.
    pub fn plus(self, constant: Poly) -> Self {
        Self { constant, ..self }
    }

    /// Sets a comment for each of several equal groups of outputs, the lowest group first.
    pub fn labelled(self, labels: impl IntoIterator<Item = String>) -> Self {
        let labels: Vec<_> = labels.into_iter().collect();
        assert!(
            labels.is_empty() || self.outputs().is_multiple_of(labels.len()),
            "labels of {}",
            self.name
        );
        Self { labels, ..self }
    }

    /// The width of the result.
    pub fn outputs(&self) -> usize {
        self.network.outputs.len()
    }

    /// Pipelines a map that has a single argument, reads `input` and drives `result`. The map is
    /// cut into `cuts + 1` parts of about equal depth, with a register between each part and the
    /// next. `result` is one more register if it is marked as registered.
    ///
    /// Returns the pipeline for the template, and the parts' functions for the module.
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
