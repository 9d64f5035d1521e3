//! A one-hot multiplexer.

use crate::design::hdl::{Module, Pin, Ports, Stage, bundle};

pub struct Select {
    pub ways: usize,
    pub bits: usize,
}

bundle! {
    /// What there is to choose from.
    pub struct Ways {
        /// One bit for each value
        pub choice: Pin,
        /// Side by side, the first lowest
        pub values: Pin,
    }
}

bundle! {
    /// The result.
    pub struct Chosen {
        /// The value whose bit is set
        pub chosen: Pin,
    }
}

pub fn stage(role: String, about: &str, ways: usize, bits: usize) -> Stage<Ways, Chosen> {
    let ports = Ports::default().at(0).input("choice", ways).input("values", ways * bits);
    let module = Module::new(role, about, ports.output("chosen", bits), Select { ways, bits });
    Stage::of(module, ["", ""])
}
