//! The stages that go through a codeword a beat at a time, and say what is wrong in each.

pub mod chien;
pub mod compared;
pub mod direct;
pub mod forney;
pub mod meggitt;
pub mod playback;
pub mod shared_forney;
pub mod terms;
pub mod trap;
