//! What the model of a standard link asks of its block code. The vectors give it the golden model, and
//! `encode` and `decode` give it the fast path.

use super::{Decoded, Decoder};
use crate::algebra::Symbol;
use crate::code::BlockCode;

pub trait WordEncoder {
    /// As [`BlockCode::encode`].
    fn encode(&self, message: &[Symbol]) -> Vec<Symbol>;
}

pub trait WordDecoder: Send {
    /// As [`Decoder::decode`].
    fn decode(&self, received: &[Symbol], erased: &[usize]) -> Option<Decoded>;
}

impl WordEncoder for BlockCode {
    fn encode(&self, message: &[Symbol]) -> Vec<Symbol> {
        BlockCode::encode(self, message)
    }
}

impl<T: WordEncoder> WordEncoder for &T {
    fn encode(&self, message: &[Symbol]) -> Vec<Symbol> {
        T::encode(self, message)
    }
}

impl WordDecoder for Decoder<'_> {
    fn decode(&self, received: &[Symbol], erased: &[usize]) -> Option<Decoded> {
        Decoder::decode(self, received, erased)
    }
}
