//! The kinds of core, with a folder for each.
//!
//! A folder supplies a [`Kind`], which says what flags it takes and turns them into a subject. The
//! subject implements [`Subject`](crate::emit::Subject), which gives the design, the vectors, the
//! proofs, the facts and the diagrams.

pub mod block;
pub mod bytes;
pub mod command_line;
pub mod convolutional;
mod crc;
pub mod firmware;
pub mod gf;
mod idle;
pub mod interleaver;
mod job;
mod kind;
pub mod link;
pub mod memory;
mod request;
pub mod scrambler;

pub use job::{Job, Order};
pub use kind::{Builds, Draft, FirmwareDraft, Kind, ROOT, Scope};
pub use request::Request;

/// Of several kinds with the same command, the first that takes a request builds it.
pub const KINDS: [&Kind; 10] = [
    &block::KIND,
    &crc::KIND,
    &convolutional::KIND,
    &gf::KIND,
    &interleaver::KIND,
    &link::KIND,
    &scrambler::KIND,
    &memory::RAM,
    &memory::FIFO,
    &firmware::KIND,
];
