//! A RAM or a FIFO whose words are codewords: what it stores, and its golden model.

mod mask;
mod model;

use super::{BlockCode, Scheme};
pub use mask::Mask;
pub use model::{Contents, Reading, Storage};

#[derive(Clone, Debug)]
pub struct ProtectedMemory {
    /// One code, with no interleaving.
    pub scheme: Scheme,
    pub words: usize,
    pub mask: Mask,
    /// Whether a write can add errors to its word.
    pub inject: bool,
    /// The registers in the encoder. With any, the decoder has registers too.
    pub pipeline: usize,
    pub access: Access,
}

#[derive(Clone, Copy, Debug)]
pub enum Access {
    Ram(RamOptions),
    /// A message is {tlast, tkeep, tdata}, with zeros above if those do not fill it.
    Fifo {
        data_bits: usize,
        lanes: usize,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct RamOptions {
    pub byte_write: bool,
    pub scrub: bool,
    pub single_port: bool,
    /// The read latency of the user's own array, if it is left out.
    pub external: Option<usize>,
}

impl ProtectedMemory {
    pub fn code(&self) -> &BlockCode {
        self.scheme.code()
    }

    pub fn message_bits(&self) -> usize {
        self.code().k * self.code().m()
    }

    pub fn word_bits(&self) -> usize {
        self.code().length() * self.code().m()
    }
}
