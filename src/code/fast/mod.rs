//! The fast paths, which `encode`, `decode`, `ber` and the library run.
//!
//! Each gives exactly what its golden model gives, also for a word with too many errors, and the tests
//! hold it to that. The vectors of the RTL never come from here.

pub mod bits;
mod blocks;
mod chien;
mod corrector;
mod crc;
mod divider;
mod inner;
mod link;
mod recent;
mod scrambler;
mod seal;
mod search;
pub mod spread;
mod trap;
mod trellis;
mod viterbi;
mod whole;
mod word;

pub use blocks::{Decoder, Encoder, Verdict};
pub use crc::Summer;
pub use inner::InnerDecoder;
pub use link::{Deframer, Framer};
pub use scrambler::Scrambler;
pub use seal::{Opener, Sealer};
pub use trellis::{Monitor, TrellisEncoder, steps};
pub use viterbi::Viterbi;

#[cfg(test)]
mod tests;
