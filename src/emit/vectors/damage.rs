//! Error patterns that reach the corners of a decoder.

use itertools::Itertools;

use crate::algebra::{Poly, Rng, Symbol, unpack};
use crate::code::{BlockCode, Reach};

/// What is added to a word, and which of its symbols are marked as erased.
pub struct Damage {
    pub error: Vec<Symbol>,
    pub erased: Vec<usize>,
}

/// Turns whose patterns are within reach.
pub const CORRECTABLE: [usize; 3] = [0, 2, 6];

/// The `turn`-th pattern of an endless series. The most telling ones come first.
pub fn pattern(code: &BlockCode, turn: usize, rng: &mut Rng) -> Damage {
    let (n, order) = (code.length(), code.alphabet.order() as Symbol);
    let mut places = (0..n).collect_vec();
    let checks = code.most_changes();
    let erasures = if code.erasures {
        [0, checks, rng.usize(..=checks), checks + 1, rng.usize(..=checks)][turn % 5]
    } else {
        0
    };
    let reach = if code.erasures { checks.saturating_sub(erasures) / 2 } else { checks };
    let some = rng.usize(..=reach);
    let size = [
        reach,
        reach + 1,
        reach,
        0,
        reach,
        some,
        1,
        reach.saturating_sub(1),
        reach,
        reach + 2,
        some,
        n / 2,
    ][turn % 12];
    let in_a_row = matches!(code.reach, Reach::Burst(_)) && turn % 12 != 9;
    match turn % 24 {
        0 => {}
        2 => places.reverse(),
        4 => places.rotate_left(code.k.saturating_sub(size / 2) % n),
        8 => places.rotate_right(size / 2 % n),
        _ if in_a_row => places.rotate_left(rng.usize(..n)),
        _ => rng.shuffle(&mut places),
    }
    let mut error = vec![0; n];
    for (index, &at) in places.iter().enumerate().take(size + erasures) {
        let inside = in_a_row && index > 0 && index + 1 < size;
        error[at] = rng.u16(u16::from(!inside && (index < size || index % 3 > 0))..=order);
    }
    let special = match turn % 12 {
        5 | 10 if turn % 24 > 5 => partial_codeword(code, rng),
        7 if !code.cyclic => beyond_the_block(code, rng),
        _ => Vec::new(),
    };
    if turn % 24 >= 12 && !special.is_empty() {
        error.fill(0);
    }
    error[..code.n - code.punctured]
        .iter_mut()
        .rev()
        .zip(special.iter().rev().skip(code.punctured))
        .for_each(|(sum, &symbol)| *sum ^= code.to_wire(symbol));
    Damage { error, erased: places.into_iter().skip(size).take(erasures).collect() }
}

/// Errors in `count` symbols of a stored word, which are in a row for a burst code.
pub fn upset(code: &BlockCode, count: usize, rng: &mut Rng) -> Poly {
    let (n, order) = (code.length(), code.alphabet.order() as u64);
    let places = match code.reach {
        Reach::Burst(_) => (rng.usize(..=n.saturating_sub(count))..n).take(count).collect(),
        Reach::Errors(_) => rng.sample(n, count),
    };
    let add =
        |sum: Poly, at: usize| sum ^ &(&Poly::from_word(rng.u64(1..=order)) << (at * code.m()));
    places.into_iter().fold(Poly::zero(), add)
}

/// A word that passes the first few checks and fails the rest, so that discrepancies vanish.
fn partial_codeword(code: &BlockCode, rng: &mut Rng) -> Vec<Symbol> {
    let Some(roots) = &code.roots else { return Vec::new() };
    let passed =
        (0..rng.usize(1..=roots.count.max(2) - 1).min(roots.count)).map(|index| roots.root(index));
    let mut word = match code.is_binary() {
        true => {
            let product: Poly = passed
                .map(|root| roots.field.minimal_poly(root))
                .unique()
                .collect_vec()
                .iter()
                .product();
            unpack(&product, product.bit_len(), 1)
        }
        false => roots.field.convolve(
            &roots.field.with_roots(passed),
            &[rng.u16(1..=roots.field.order() as Symbol)],
        ),
    };
    word.resize(rng.usize(word.len().min(code.n)..=code.n), 0);
    word
}

/// Parity errors that look like one error in the part that shortening took away.
fn beyond_the_block(code: &BlockCode, rng: &mut Rng) -> Vec<Symbol> {
    let power = code.n + rng.usize(..2) * rng.usize(..code.n.min(64));
    match &code.poly {
        Some(g) => unpack(&g.residue(power), code.r(), 1),
        None => {
            code.alphabet
                .divide(
                    &unpack(&Poly::monomial(power * code.m()), power + 1, code.m()),
                    &code.generator,
                )
                .1
        }
    }
}
