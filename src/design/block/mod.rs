//! How the blocks of a code lie in beats, for the encoder and the decoder alike.

pub mod checks;
pub mod edges;
mod framing;
mod layout;
pub mod sizes;

pub use framing::Framing;
pub use layout::Layout;
