//! The stages that take a decoder's input: they say where each beat lies in its block, and sum it.

pub mod accumulator;
pub mod admission;
pub mod beat;
pub mod chain;
pub mod cutter;
pub mod erasures;
pub mod intake;
pub mod trimmer;
