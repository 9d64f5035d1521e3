//! Interleavers, each with no more RAM than the symbols that it has to hold.

use super::{Circuit, Counter, Hardware, Lanes, Module, Stream};
use crate::algebra::bits_for;
use crate::code::interleaver::Interleaver;

/// With more branches than this, their pointers are kept in RAM too.
const REGISTER_BRANCHES: usize = 16;

/// A shape that reorders nothing.
pub struct Passthrough {
    pub slot: Counter,
}

pub struct Block {
    pub size: usize,
    pub address_bits: usize,
    pub put: Counter,
    pub get: Counter,
}

pub struct Forney {
    pub size: usize,
    pub address_bits: usize,
    pub depth: usize,
    pub inverse: bool,
    /// The longest branch.
    pub longest: usize,
    pub pointers_in_ram: bool,
    pub branch: Counter,
}

impl Forney {
    pub fn pointer_bits(&self) -> usize {
        bits_for(self.longest - 1)
    }

    /// The last place of the first branch. For one with no delay it is -1, modulo the pointers' range.
    pub fn first_limit(&self) -> usize {
        (if self.inverse { self.longest } else { 1 << self.pointer_bits() }) - 1
    }

    /// How much the last place changes from branch to branch, modulo the pointers' range.
    pub fn limit_step(&self) -> usize {
        self.depth % (1 << self.pointer_bits())
    }
}

pub fn modules(shape: Interleaver, width: usize, hardware: &Hardware) -> Vec<Module> {
    let module = |inverse: bool| {
        let (size, period) = (shape.storage(), shape.period());
        let (circuit, latency) = match shape {
            Interleaver::Block { rows: 1, .. }
            | Interleaver::Block { cols: 1, .. }
            | Interleaver::Convolutional { branches: 1, .. } => {
                (Circuit::Passthrough(Passthrough { slot: Counter::plain("slot", period) }), 1)
            }
            Interleaver::Block { rows, cols } => {
                let put = Counter::new(
                    "put",
                    size,
                    &[("second_row", if inverse { rows } else { cols })],
                    &[],
                );
                let block = Block {
                    size,
                    address_bits: bits_for(size - 1),
                    put,
                    get: Counter::plain("get", size),
                };
                (Circuit::BlockInterleaver(block), size + 1)
            }
            Interleaver::Convolutional { branches, depth } => {
                let forney = Forney {
                    size,
                    address_bits: bits_for(size - 1),
                    depth,
                    inverse,
                    longest: (branches - 1) * depth,
                    pointers_in_ram: branches > REGISTER_BRANCHES,
                    branch: Counter::new(
                        "branch",
                        branches,
                        &[("direct", if inverse { branches - 1 } else { 0 })],
                        &[],
                    ),
                };
                (Circuit::Forney(forney), 3)
            }
        };
        let (role, about) = if inverse {
            ("deinterleaver", format!("inverse of the {shape}"))
        } else {
            ("interleaver", shape.to_string())
        };
        Module::streaming(
            role,
            about,
            Stream::new(Lanes::straight(width), Lanes::straight(width)),
            latency,
            circuit,
            hardware,
        )
    };
    vec![module(false), module(true)]
}
