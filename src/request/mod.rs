//! The groups of flags that several kinds of core share, and the checks that turn them into a code,
//! a sequence, a layout or hardware.

pub mod advice;
mod code;
pub mod convolutional;
mod core;
mod crc;
pub mod doubts;
mod family;
pub mod features;
mod hardware;
mod layout;
pub mod presets;
mod resolve;
mod sequence;
mod sizes;
pub mod swapping;
pub mod unknown;
mod variants;

pub use self::code::{CodeArgs, CodeRate, Multiplier};
pub use self::core::{CoreArgs, LONGEST_NAME, Simulator, checked_vectors};
pub use family::{FAMILIES, field};
pub use hardware::{CodecArgs, StreamArgs, hardware};
pub use layout::{PlaceArgs, SwapArgs};
pub use resolve::Resolved;
pub use sequence::{ResolvedSequence, SequenceArgs};
