//! A one-hot multiplexer.

use crate::design::hdl::{Module, Pin, Ports, Stage, bundle};

pub struct Select {
    pub ways: usize,
    pub bits: usize,
}

bundle! {
    /// What there is to choose from.
    pub struct Ways {
        /// Selects one of the values, one-hot
        pub choice: Pin,
        /// The values to choose from, the first in the low bits
        pub values: Pin,
    }
}

bundle! {
    /// The result.
    pub struct Chosen {
        /// The selected value
        pub chosen: Pin,
    }
}

pub fn stage(role: String, about: &str, ways: usize, bits: usize) -> Stage<Ways, Chosen> {
    let ports = Ports::default().at(0).input("choice", ways).input("values", ways * bits);
    let module = Module::new(role, about, ports.output("chosen", bits), Select { ways, bits });
    Stage::of(module, ["", ""])
}
