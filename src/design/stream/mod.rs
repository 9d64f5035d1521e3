//! Stages that move beats about and know nothing of codes. Most have a valid and ready handshake
//! on each side.

pub mod arbiter;
mod beats;
pub mod gatherer;
pub mod gearbox;
pub mod ingress;
pub mod pacer;
pub mod queue;
pub mod register;
pub mod select;
pub mod serializer;
mod shell;

pub use beats::Beats;
pub use shell::{Packed, Shell, SkidBuffer, add_output_stage, registered_module, streaming_module};
