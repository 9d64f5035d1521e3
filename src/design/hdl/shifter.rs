//! The sizes of a barrel shifter, which the template `hdl/shifter.v` prints as a Verilog function.
//!
//! The function returns the low `outputs` bits of `vector >> (count * unit)`.

use crate::algebra::bits_for;

/// A shifter that moves a vector down by a variable number of units, and keeps the low bits.
#[derive(Clone)]
pub struct Shifter {
    /// The width of the vector that is shifted.
    pub inputs: usize,
    /// The width of the result.
    pub outputs: usize,
    /// The bits by which each count shifts the vector.
    pub unit: usize,
    /// The width of the count.
    pub count_bits: usize,
}

impl Shifter {
    /// A shifter that takes `outputs` bits from a vector of `inputs` bits, at any offset below
    /// `places`.
    pub fn of_bits(inputs: usize, outputs: usize, places: usize) -> Self {
        Self { inputs, outputs, unit: 1, count_bits: bits_for(places - 1) }
    }
}
