//! The circuits of a convolutional code: its encoder, its Viterbi decoder, and the stages that put
//! both around a link's line.

pub mod decoder;
pub mod encoder;
pub mod inner;
pub mod intake;
pub mod packing;
pub mod search;
pub mod traceback;
pub mod trellis;

use crate::code::Convolutional;

/// The digits of a code's puncturing pattern, and the pattern in binary with its first digit lowest.
pub fn pattern(code: &Convolutional) -> (usize, String) {
    (code.masks.len() * code.outputs(), code.pattern().chars().rev().collect())
}
