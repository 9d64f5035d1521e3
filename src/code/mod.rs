//! The codes themselves: their definitions, their facts and their golden models.

pub mod bch;
pub mod block;
pub mod burst;
pub mod bytes;
pub mod convolutional;
pub mod crc;
pub mod distance;
pub mod families;
pub mod fast;
pub mod golden;
pub mod hsiao;
pub mod identify;
pub mod interleaver;
pub mod layout;
pub mod limits;
pub mod line;
pub mod link;
pub mod memory;
pub mod notation;
pub mod prbs;
pub mod presets;
pub mod rates;
pub mod reed_solomon;
pub mod refusal;
pub mod reliability;
pub mod roots;
pub mod scheme;
pub mod search;
pub mod sequence;
pub mod trace;

pub use block::{BlockCode, Form, Reach, Soft};
pub use convolutional::Convolutional;
pub use crc::Crc;
pub use scheme::Scheme;

/// What the CODE flags describe.
#[derive(Clone, Debug)]
pub enum Code {
    Block(Box<Scheme>),
    Crc(Crc),
    Convolutional(Convolutional),
}
