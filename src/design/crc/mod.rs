//! CRC circuits.

mod basis;
pub mod engine;
pub mod frames;
pub mod model;
pub mod modules;
pub mod region;
pub mod segmented;
pub mod segments;
mod shallow;
