//! What to build for a code: the architecture, its XOR networks, its ports and its latency.
//!
//! Each group below uses only those above it. `templates/rtl` has the same folders.

// What circuits are made of.
pub mod chip;
pub mod hdl;
pub mod schedule;
pub mod size;
pub mod spec;

// Parts that several kinds of core have.
pub mod block;
pub mod gf;
pub mod stream;

// The modules that users instantiate.
pub mod convolutional;
pub mod crc;
pub mod decoder;
pub mod encoder;
pub mod interleaver;
pub mod syndrome;

// Chains of those.
pub mod line;
pub mod link;
pub mod memory;
pub mod sequence;
