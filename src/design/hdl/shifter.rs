//! A barrel shifter, which a template makes into a function.

use crate::algebra::bits_for;

/// Shifts a vector down by a count of units, and keeps its low bits.
#[derive(Clone)]
pub struct Shifter {
    pub inputs: usize,
    pub outputs: usize,
    /// Bits in a unit, and in the count.
    pub unit: usize,
    pub count_bits: usize,
}

impl Shifter {
    /// One that picks `outputs` bits from any of the lowest `places` places of `inputs`.
    pub fn of_bits(inputs: usize, outputs: usize, places: usize) -> Self {
        Self { inputs, outputs, unit: 1, count_bits: bits_for(places - 1) }
    }
}
