//! The golden model of the block codes: long division, Euclid's algorithm and plain search.
//! None of it is used to build the circuits that it checks.

mod chase;
mod euclid;
mod nearest;
mod words;

use std::collections::HashMap;

use anyhow::Result;
use itertools::Itertools;

use super::roots::Roots;
use super::{BlockCode, Form, Reach};
use crate::algebra::{Poly, Symbol, pack, unpack};
pub use chase::Chase;
pub use euclid::KeyEquation;
pub use words::{WordDecoder, WordEncoder};

fn add(word: &mut [Symbol], tail: &[Symbol]) {
    word.iter_mut().rev().zip(tail.iter().rev()).for_each(|(sum, symbol)| *sum ^= symbol);
}

impl BlockCode {
    /// Quotient and remainder of a word of n symbols by the generator.
    pub fn divide(&self, word: &[Symbol]) -> (Vec<Symbol>, Vec<Symbol>) {
        let Some(g) = &self.poly else { return self.alphabet.divide(word, &self.generator) };
        let (quotient, remainder) = self.polynomial(word).div_rem(g);
        (unpack(&quotient.low(self.k), self.k, 1), unpack(&remainder, self.r(), 1))
    }

    /// What a binary word of n bits stands for.
    fn polynomial(&self, word: &[Symbol]) -> Poly {
        let Some(places) = &self.places else { return pack(word, 1) };
        let (message, parity) = word.split_at(self.k);
        let present = message.iter().rev().zip(places).filter(|(bit, _)| **bit == 1);
        present.fold(pack(parity, 1), |sum, (_, place)| sum ^ place)
    }

    /// Whether a SECDED code's word has an odd number of errors.
    pub fn has_odd_errors(&self, received: &[Symbol]) -> bool {
        let parity = |word: &[Symbol]| word.iter().fold(0, |parity, bit| parity ^ bit);
        parity(received) != parity(&self.encode(&vec![0; self.k]))
    }

    /// The first n symbols of a received word as a polynomial, without the parity constant.
    pub fn unwrap_word(&self, received: &[Symbol]) -> Vec<Symbol> {
        let mut word = received.to_vec();
        word.resize(self.n, 0);
        add(&mut word, &unpack(&self.parity_xor, self.r(), self.m()));
        word.into_iter().map(|symbol| self.off_wire(symbol)).collect()
    }

    /// The word that is sent for a message of k symbols.
    pub fn encode(&self, message: &[Symbol]) -> Vec<Symbol> {
        let mut word: Vec<Symbol> = message.iter().map(|&symbol| self.off_wire(symbol)).collect();
        if self.form == Form::Systematic {
            word.resize(self.n, 0);
            let parity = self.divide(&word).1;
            add(&mut word, &parity);
        } else {
            word = self.alphabet.convolve(&word, &self.generator);
        }
        let at_next_root =
            |roots: &Roots| self.alphabet.evaluate(word.iter().copied(), roots.root(0));
        let added = self.extended_roots.as_ref().map(at_next_root);
        word.iter_mut().for_each(|symbol| *symbol = self.to_wire(*symbol));
        add(&mut word, &unpack(&self.parity_xor, self.r(), self.m()));
        word.truncate(self.n - self.punctured);
        word.extend(added.map(|symbol| self.to_wire(symbol)));
        if self.has_parity_bit() {
            word.push(word.iter().fold(self.odd_parity.into(), |parity, bit| parity ^ bit));
        }
        word
    }

    /// The remainder of a binary word, or a Reed-Solomon word's value at each root.
    pub fn syndrome(&self, received: &[Symbol]) -> Poly {
        let word = self.unwrap_word(received);
        match &self.roots {
            Some(roots) if !self.is_binary() => {
                let value = |index| roots.field.evaluate(word.iter().copied(), roots.root(index));
                pack(&(0..self.r()).rev().map(value).collect::<Vec<_>>(), self.m())
            }
            _ => pack(&self.divide(&word).1, 1),
        }
    }
}

#[derive(Debug, PartialEq)]
pub struct Decoded {
    pub message: Vec<Symbol>,
    /// The codeword, as it is sent.
    pub word: Vec<Symbol>,
    /// The indices of the received symbols that were wrong.
    pub changed: Vec<usize>,
}

enum Method {
    Detect,
    Euclid,
    /// For an extended Reed-Solomon code: the code that has the next root too.
    Extended(Box<BlockCode>),
    Burst(usize),
    Nearest(nearest::Search),
    /// One error, looked up by its remainder.
    Single(HashMap<Vec<Symbol>, Vec<Symbol>>),
}

/// A bounded-distance decoder.
pub struct Decoder<'a> {
    code: &'a BlockCode,
    method: Method,
}

impl<'a> Decoder<'a> {
    /// Fails if the code has no run of roots for its t, and is too large to search.
    pub fn new(code: &'a BlockCode) -> Result<Self> {
        let algebraic = code.roots.as_ref().map_or(0, |roots| roots.count / 2);
        let method = match (code.reach, &code.poly) {
            _ if code.places.is_some() => {
                let errors = (0..code.n).map(Poly::monomial).chain([Poly::zero()]);
                let words = errors.map(|error| unpack(&error, code.n, 1));
                Method::Single(words.map(|word| (code.divide(&word).1, word)).collect())
            }
            _ if code.extended_roots.is_some() => {
                let mut roots = code.roots.clone().expect("it is a Reed-Solomon code");
                roots.count += 1;
                let generator = roots.field.with_roots((0..roots.count).map(|at| roots.root(at)));
                let (k, roots) = (code.k - 1, Some(roots));
                Method::Extended(Box::new(BlockCode { k, generator, roots, ..code.clone() }))
            }
            (Reach::Burst(length), _) => Method::Burst(length),
            (Reach::Errors(0), _) if !code.erasures => Method::Detect,
            (Reach::Errors(t), Some(g)) if t > algebraic => {
                Method::Nearest(nearest::Search::new(g, code.n, t, algebraic)?)
            }
            _ => Method::Euclid,
        };
        Ok(Self { code, method })
    }

    /// The message of the codeword within reach, if there is one. `erased` lists indices.
    pub fn decode(&self, received: &[Symbol], erased: &[usize]) -> Option<Decoded> {
        let code = self.code;
        let word = code.unwrap_word(received);
        let error = match &self.method {
            Method::Detect => Vec::new(),
            Method::Single(errors) => errors.get(&code.divide(&word).1)?.clone(),
            Method::Euclid if code.punctured > 0 => {
                let unknown = erased.iter().copied().chain(code.length()..code.n).collect_vec();
                euclid::errors(code, &word, &unknown)?
            }
            Method::Euclid => euclid::errors(code, &word, erased)?,
            Method::Extended(longer) => {
                // Either the added symbol is right, and gives one more check, or it is left aside.
                let trusting = with_next_root(code, &word, code.off_wire(received[code.n]));
                let guesses =
                    [euclid::errors(longer, &trusting, &[]), euclid::errors(code, &word, &[])];
                let mut guesses = guesses.into_iter().flatten();
                return guesses
                    .find_map(|error| self.checked(received, erased, word.clone(), &error));
            }
            Method::Burst(length) => unpack(&burst(code, &word, *length)?, code.n, 1),
            Method::Nearest(search) => unpack(&search.errors(&pack(&word, 1))?, code.n, 1),
        };
        let is_clean =
            error.is_empty() && erased.is_empty() && matches!(self.method, Method::Euclid);
        if is_clean && code.form == Form::Systematic && !code.extend {
            let (message, word) = (received[..code.k].to_vec(), received.to_vec());
            return Some(Decoded { message, word, changed: Vec::new() });
        }
        self.checked(received, erased, word, &error)
    }

    /// The result of adding `error` to the unwrapped `word`, if that is within reach.
    fn checked(
        &self,
        received: &[Symbol],
        erased: &[usize],
        mut word: Vec<Symbol>,
        error: &[Symbol],
    ) -> Option<Decoded> {
        let code = self.code;
        add(&mut word, error);
        let source = if code.form == Form::Systematic { word } else { code.divide(&word).0 };
        let message: Vec<Symbol> = source[..code.k].iter().map(|&s| code.to_wire(s)).collect();

        // Whatever the method proposed counts only if its codeword really is within reach.
        let sent = code.encode(&message);
        let changed: Vec<usize> = (0..sent.len()).filter(|&at| sent[at] != received[at]).collect();
        let errors = changed.iter().filter(|at| !erased.contains(at)).count();
        let within = match code.reach {
            _ if code.erasures => 2 * errors + erased.len() <= code.most_changes(),
            Reach::Errors(t) => errors <= t,
            Reach::Burst(_) => true,
        };
        within.then_some(Decoded { message, word: sent, changed })
    }
}

/// The word plus the multiple of g(x) that has the value `added` at the next root. For a codeword of
/// the extended code, that sum has the next root too. A zero goes in front.
fn with_next_root(code: &BlockCode, word: &[Symbol], added: Symbol) -> Vec<Symbol> {
    let (field, roots) = (&code.alphabet, code.extended_roots.as_ref().expect("it is extended"));
    let at_root = field.evaluate(code.generator.iter().copied(), roots.root(0));
    let mut sum = [&[0], word].concat();
    add(&mut sum, &field.convolve(&code.generator, &[field.mul(added, field.inv(at_root))]));
    sum
}

/// Divides the syndrome by x until what is left is short enough to be the burst.
fn burst(code: &BlockCode, word: &[Symbol], length: usize) -> Option<Poly> {
    let g = code.poly.as_ref()?;
    let mut pattern = &pack(word, 1) % g;
    for start in 0..code.n {
        if pattern.bit_len() <= length && (code.cyclic || start + pattern.bit_len() <= code.n) {
            return Some(Poly::from_powers(pattern.powers().map(|p| (start + p) % code.n)));
        }
        pattern.step_back(g);
    }
    None
}

#[cfg(test)]
mod tests;
