//! Each fast path against its golden model, on seeded random codes and inputs.

mod blocks;
mod filters;
mod sums;
mod trellis;

use crate::algebra::{Rng, Symbol};

fn random_bytes(count: usize, rng: &mut Rng) -> Vec<u8> {
    (0..count).map(|_| rng.u8(..)).collect()
}

fn random_symbols(count: usize, m: usize, rng: &mut Rng) -> Vec<Symbol> {
    (0..count).map(|_| rng.u16(..) >> (16 - m)).collect()
}

/// Makes up to `count` of the symbols wrong.
fn damage(word: &mut [Symbol], count: usize, m: usize, rng: &mut Rng) {
    for at in rng.sample(word.len(), count.min(word.len())) {
        word[at] ^= rng.usize(1..1 << m) as Symbol;
    }
}

/// The block code that these flags of `encode` describe.
fn block_code(flags: &str) -> crate::code::BlockCode {
    let code = crate::Code::from_flags(flags.split(' ')).unwrap();
    code.blocks().unwrap().code.clone()
}
