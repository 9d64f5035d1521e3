//! Vectors for links.

pub mod carrier;
mod events;
pub mod frames;
pub mod line;
pub mod marked;
pub mod sending;
