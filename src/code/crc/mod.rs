//! CRC models in the Rocksoft parameters, the catalogue, and a bit-at-a-time golden model.

mod catalogue;
mod custom;
mod model;
pub mod segments;

pub use catalogue::{CATALOGUE, UNITS, find, find_unit};
pub use model::Crc;
