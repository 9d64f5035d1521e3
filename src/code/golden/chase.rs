//! Chase's second algorithm, as its definition reads: each test word is decoded, and the codewords
//! that come of them are measured against the received values.

use std::sync::{Mutex, PoisonError};

use anyhow::Result;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Decoded, Decoder};
use crate::algebra::{Poly, Symbol, pack, unpack};
use crate::code::BlockCode;

/// The most remainders whose errors are remembered.
const REMEMBERED: usize = 1 << 16;

/// What the hard decoder has made of the remainders so far: the indices of the wrong bits.
type Known = FxHashMap<u128, Option<Vec<usize>>>;

pub struct Chase<'a> {
    code: &'a BlockCode,
    positions: usize,
    hard: Decoder<'a>,
    /// The remainder by g(x) of each bit of the word.
    remainders: Vec<u128>,
    known: Mutex<Known>,
}

impl<'a> Chase<'a> {
    /// The code must take soft values.
    pub fn new(code: &'a BlockCode) -> Result<Self> {
        let positions = code.soft.expect("the code takes soft values").positions;
        let remainder = |power: usize| {
            pack(&code.divide(&unpack(&Poly::monomial(power), code.n, 1)).1, 1).to_u128()
        };
        let remainders = (0..code.n).rev().map(remainder).collect();
        let hard = Decoder::new(code)?;
        Ok(Self { code, positions, hard, remainders, known: Mutex::default() })
    }

    /// The wrong bits among the first n of a word with this remainder, if there are at most t.
    fn errors<'k>(&self, known: &'k mut Known, remainder: u128) -> Option<&'k [usize]> {
        if known.len() == REMEMBERED {
            known.clear();
        }
        let Self { code, hard, .. } = self;
        let decode = || {
            let word = unpack(&(Poly::from(remainder) ^ &code.parity_xor), code.n, 1);
            // An added bit plays no part here, so either value of it may do.
            let with = |added: Symbol| [&word[..], &[added][..code.extend.into()]].concat();
            let decoded = [0, 1].into_iter().find_map(|added| hard.decode(&with(added), &[]))?;
            Some(decoded.changed.into_iter().filter(|&at| at < code.n).collect())
        };
        known.entry(remainder).or_insert_with(decode).as_deref()
    }

    /// The nearest codeword that any test word gives. A negative value is a 1. Of two bits that are
    /// equally reliable the earlier counts as less so, and of two codewords that are equally near
    /// the one from the lower pattern wins, where bit 0 of a pattern flips the least reliable bit.
    pub fn decode(&self, values: &[i16]) -> Option<Decoded> {
        let (code, mut known) =
            (self.code, self.known.lock().unwrap_or_else(PoisonError::into_inner));
        let signs = values.iter().map(|&value| Symbol::from(value < 0)).collect_vec();
        let reliability = |at: usize| u32::from(values[at].unsigned_abs());
        let doubtful = (0..code.n).k_smallest_by_key(self.positions, |&at| (reliability(at), at));
        let doubtful = doubtful.collect_vec();
        let ones = signs.iter().zip(&self.remainders).filter(|(sign, _)| **sign == 1);
        let remainder = ones.fold(code.parity_xor.to_u128(), |sum, (_, own)| sum ^ own);
        let is_odd = signs.iter().fold(code.odd_parity, |odd, &sign| odd ^ (sign == 1));

        let (mut best, mut changed): (Option<(u32, Vec<usize>)>, _) = (None, Vec::new());
        for pattern in 0..1usize << self.positions {
            changed.clear();
            changed.extend(
                (0..self.positions).filter(|bit| pattern >> bit & 1 == 1).map(|bit| doubtful[bit]),
            );
            let own = changed.iter().fold(remainder, |sum, &at| sum ^ self.remainders[at]);
            let Some(errors) = self.errors(&mut known, own) else { continue };
            for &error in errors {
                match changed.iter().position(|&at| at == error) {
                    Some(flipped) => drop(changed.swap_remove(flipped)),
                    None => changed.push(error),
                }
            }
            changed.extend((code.extend && is_odd != (changed.len() % 2 == 1)).then_some(code.n));
            let distance = changed.iter().map(|&at| reliability(at)).sum();
            if best.as_ref().is_none_or(|best| distance < best.0) {
                best = Some((distance, changed.clone()));
            }
        }
        let (mut word, changed) = (signs, best?.1.into_iter().sorted().collect_vec());
        changed.iter().for_each(|&at| word[at] ^= 1);
        Some(Decoded { message: word[..code.k].to_vec(), word, changed })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Rng};
    use crate::code::{Soft, families};

    #[test]
    fn with_enough_positions_it_finds_the_nearest_of_all_codewords() {
        let hamming = families::hamming(&Field::standard(3), None).unwrap();
        let soft = Some(Soft { bits: 4, positions: 6 });
        let code = BlockCode { soft, extend: true, parity_xor: Poly::from(5), ..hamming };
        let words =
            (0..16).map(|message| code.encode(&unpack(&Poly::from(message), 4, 1))).collect_vec();
        let (chase, rng) = (Chase::new(&code).unwrap(), &mut Rng::with_seed(1));
        for _ in 0..2000 {
            let values = (0..8).map(|_| rng.u16(..16) as i16 - 8).collect_vec();
            let distance = |word: &Vec<Symbol>| -> i16 {
                let wrong =
                    word.iter().zip(&values).filter(|(bit, value)| (**bit == 1) != (**value < 0));
                wrong.map(|(_, value)| value.abs()).sum()
            };
            let found = chase.decode(&values).unwrap().word;
            assert!(words.contains(&found));
            assert_eq!(Some(distance(&found)), words.iter().map(distance).min());
        }
    }
}
