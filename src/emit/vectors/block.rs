//! Vectors for a block code's encoder, syndrome register and decoder.

use anyhow::Result;
use fastrand::Rng;

use super::damage::{self, Damage};
use super::{Bench, Row, Source, field, number};
use crate::algebra::{Poly, Symbol, pack, unpack};
use crate::code::BlockCode;
use crate::code::golden::Decoder;
use crate::design::{Circuit, Lanes};

/// A word's beats as a port has them. Padding is random if there are `dice`, else zero.
pub fn beats(word: &[Symbol], m: usize, lanes: &Lanes, mut dice: Option<&mut Rng>) -> Vec<Poly> {
    let beat = |symbols: &[Symbol]| {
        let padding = lanes.width() - symbols.len() * m;
        let noise = dice.as_mut().map_or(Poly::zero(), |dice| Poly::random(padding, dice));
        lanes.to_port(&(&pack(symbols, m) << padding ^ &noise))
    };
    word.chunks(lanes.width() / m).map(beat).collect()
}

pub fn plain_rows(beats: Vec<Poly>) -> impl Iterator<Item = Row> {
    beats.into_iter().map(|bits| Row { bits, flags_only: false })
}

/// Output beats with tlast, and on the last one a status of `user` bits; `None` is a failure.
pub fn output_rows(beats: &[Poly], width: usize, user: usize, status: Option<usize>) -> Vec<Row> {
    let row = |(at, data): (usize, &Poly)| {
        let last = at + 1 == beats.len();
        let status_bits = number(if last { status.map_or(1, |count| 2 * count as u64) } else { 0 });
        Row {
            flags_only: status.is_none(),
            ..Row::of(&[(&number(last), 1), (&status_bits, user), (data, width)])
        }
    };
    beats.iter().enumerate().map(row).collect()
}

pub fn fill(bench: &mut Bench, code: &BlockCode, source: &mut Source) -> Result<()> {
    let module = bench.module;
    if let (Circuit::GfAdd | Circuit::GfMul(_), Some(g)) = (&module.circuit, &code.poly) {
        return field::fill(bench, g, 0, source);
    }
    let (m, bits) = (code.m(), code.length() * code.m());
    let width = module.stream.as_ref().map_or(bits, |stream| stream.input.width().max(m));
    // A rough measure of the time that one block takes in an event-driven simulator.
    let effort = bits.div_ceil(width) * (1 + code.r() * m * (width + m) / 200);
    let decodes = module.circuit.decodes();
    let usual = match decodes {
        true => (12_000 / effort).clamp(if bits > 20_000 { 4 } else { 12 }, 240),
        false => (2_000 / effort).clamp(4, 64),
    };
    let count = source.blocks(usual, bits.div_ceil(width), width)?;
    if decodes || matches!(module.circuit, Circuit::Syndrome(_)) {
        let words = received_words(code, count, if decodes { 8_000 / effort } else { 0 }, source);
        return if decodes {
            decoder(bench, code, &words, &mut source.dice)
        } else {
            syndrome(bench, code, &words, &mut source.dice)
        };
    }
    for value in source.values(code.k * m, 256, count) {
        let message = unpack(&value, code.k, m);
        let word = code.encode(&message);
        match &module.stream {
            Some(stream) => bench.push(
                plain_rows(beats(&message, m, &stream.input, Some(&mut source.dice))),
                output_rows(
                    &beats(&word, m, &stream.output, None),
                    stream.output.width(),
                    0,
                    Some(0),
                ),
            ),
            None => bench.push(plain_rows(vec![value]), plain_rows(vec![pack(&word, m)])),
        }
    }
    Ok(())
}

/// A word and its erased indices.
type Received = (Vec<Symbol>, Vec<usize>);

/// Every word if they are few; else damaged codewords, with every correctable pattern if there
/// are at most `patterns`.
fn received_words(
    code: &BlockCode,
    count: usize,
    patterns: usize,
    source: &mut Source,
) -> Vec<Received> {
    let (m, bits) = (code.m(), code.length() * code.m());
    if bits <= 9 && !code.erasures {
        return source
            .values(bits, 1 << bits, count)
            .iter()
            .map(|word| (unpack(word, code.length(), m), Vec::new()))
            .collect();
    }
    let mut damages: Vec<Damage> =
        (0..count).map(|turn| damage::pattern(code, turn, &mut source.dice)).collect();
    let all = code.correctable_errors(patterns.min(2400)).filter(|_| source.wanted.is_none());
    damages.extend(all.into_iter().flatten().map(|error| Damage { error, erased: Vec::new() }));
    let receive = |Damage { error, erased }| {
        let mut word = code.encode(&unpack(&Poly::random(code.k * m, &mut source.dice), code.k, m));
        word.iter_mut().zip(error).for_each(|(symbol, error)| *symbol ^= error);
        (word, erased)
    };
    damages.into_iter().map(receive).collect()
}

fn syndrome(bench: &mut Bench, code: &BlockCode, words: &[Received], dice: &mut Rng) -> Result<()> {
    if let Some(stream) = &bench.module.stream {
        for (word, _) in words {
            let expected = output_rows(&[code.syndrome(word)], stream.output.width(), 0, Some(0));
            bench.push(plain_rows(beats(word, code.m(), &stream.input, Some(dice))), expected);
        }
    }
    Ok(())
}

fn decoder(bench: &mut Bench, code: &BlockCode, words: &[Received], dice: &mut Rng) -> Result<()> {
    let (m, module) = (code.m(), bench.module);
    let code = &BlockCode { erasures: code.erasures && module.stream.is_some(), ..code.clone() };
    let golden = Decoder::new(code)?;
    for (word, erased) in words {
        let decoded = golden.decode(word, if code.erasures { erased } else { &[] });
        let changes = decoded.as_ref().map(|decoded| decoded.changed.len());
        let message = decoded.map_or(vec![0; code.k], |decoded| decoded.message);
        let Some(stream) = &module.stream else {
            let flags = [changes > Some(0), changes.is_none()].map(number);
            let expected =
                Row::of(&[(&pack(&message, m), code.k * m), (&flags[0], 1), (&flags[1], 1)]);
            bench.push(
                plain_rows(vec![pack(word, m)]),
                [Row { flags_only: changes.is_none(), ..expected }],
            );
            continue;
        };
        let mut given = beats(word, m, &stream.input, Some(dice));
        if let Some(lanes) = &stream.erasures {
            let flags: Vec<Symbol> = (0..code.n).map(|at| erased.contains(&at).into()).collect();
            let marks = beats(&flags, 1, lanes, Some(dice));
            given
                .iter_mut()
                .zip(marks)
                .for_each(|(beat, marks)| beat.add_shifted(&marks, stream.input.width()));
        }
        let expected = output_rows(
            &beats(&message, m, &stream.output, None),
            stream.output.width(),
            stream.user,
            changes,
        );
        bench.push(plain_rows(given), expected);
    }
    Ok(())
}
