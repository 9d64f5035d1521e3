//! Vectors for a decoder that takes soft values.

use anyhow::Result;
use itertools::Itertools;

use crate::algebra::{Poly, Rng, Symbol, unpack};
use crate::code::golden::Chase;
use crate::code::{BlockCode, Soft};
use crate::design::chip::Hardware;
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::summary::{Outcomes, counted};
use crate::emit::vectors::{Bench, Source, Summary};

/// A codeword's values in the `turn`-th of an endless series of conditions.
fn received(code: &BlockCode, soft: Soft, turn: usize, rng: &mut Rng) -> Vec<i16> {
    let (word, top) =
        (code.encode(&unpack(&Poly::random(code.k, rng), code.k, 1)), 1 << (soft.bits - 1));
    let reach = code.t() + soft.positions;
    // Few different magnitudes make many ties, and the extremes make the largest sums.
    let (right, wrong, errors) = match turn % 8 {
        0 => (1..=top, 0..=1, reach),
        1 => (0..=top, 0..=top, rng.usize(..=reach + 1)),
        2 => (0..=1, 0..=1, rng.usize(..=reach)),
        3 => (top..=top, top - 1..=top, code.t() + rng.usize(..=2)),
        4 => (0..=top, 0..=top, word.len() / 2),
        5 => (top / 2..=top, 0..=top, code.t() + rng.usize(..=2)),
        6 => (0..=top, 0..=top / 2, rng.usize(..=code.t())),
        _ => (1..=top, 0..=top / 2, rng.usize(code.t()..=reach)),
    };
    let mut places = rng.sample(word.len(), errors);
    if let Some(first) = places.first_mut() {
        *first = [*first, 0, code.k - 1, word.len() - 1][rng.usize(..4)];
    }
    let value = |(at, bit): (usize, Symbol)| {
        let is_wrong = places.contains(&at);
        let magnitude = rng.u16(if is_wrong { wrong.clone() } else { right.clone() }) as i16;
        if (bit == 1) != is_wrong { -magnitude } else { magnitude.min(top as i16 - 1) }
    };
    word.iter().copied().enumerate().map(value).collect()
}

pub fn fill(
    bench: &mut Bench,
    code: &BlockCode,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (stream, soft) = (bench.module.sides(), code.soft.expect("it takes soft values"));
    let beats = code.length() * soft.bits / stream.input.width();
    let effort = (code.length() + (4 << soft.positions)) * if beats == 1 { 4 } else { 1 };
    let (golden, mut outcomes) = (Chase::new(code)?, Outcomes::default());
    for turn in 0..source.blocks((40_000 / effort).clamp(24, 400), beats, stream.input.width())? {
        let values = received(code, soft, turn, &mut source.rng);
        let decoded = golden.decode(&values);
        let changes = decoded.as_ref().map(|decoded| decoded.changed.len());
        outcomes.add(changes);
        let answer = Frame::of(decoded.map_or(vec![0; code.k], |decoded| decoded.message));
        let symbols =
            values.iter().map(|&value| value as Symbol & ((1 << soft.bits) - 1)).collect_vec();
        let given = Frame::of(symbols).given(stream, soft.bits, &mut source.rng);
        bench.push(given, answer.expected(stream, 1, changes));
        bench.extend_steady(true, (hardware.decoder.clocks_per_beat - 1) * beats);
    }
    Ok(format!("{} of soft decisions: {outcomes}", counted(bench.blocks, "word")))
}
