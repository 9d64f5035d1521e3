//! Runs a model on words.

use std::io::{self, Write};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::explain::explain;
use super::{Args, Direction, advice};
use crate::Decoded;
use crate::algebra::{Poly, Symbol};
use crate::code::trace::Tick;
use crate::code::{BlockCode, Crc};
use crate::commands::Passed;
use crate::commands::words::{Spelling, Word};

fn complete(word: Word) -> Result<Vec<Symbol>> {
    word.into_iter()
        .collect::<Option<_>>()
        .context("? marks an erasure, which only decode --erasures takes")
}

/// What decoding did to a word, given the places that it changed.
pub fn verdict(decoded: &Decoded, mut places: impl Iterator<Item = String>) -> String {
    match decoded.corrections {
        _ if !decoded.is_good => "uncorrectable".into(),
        0 => "ok".into(),
        changes => format!("corrected {changes} at {}", places.join(", ")),
    }
}

fn print_trace(
    code: &BlockCode,
    ticks: impl Iterator<Item = Tick>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let digits = code.alphabet.order().to_string().len();
    let cell = |symbol: Option<Symbol>| symbol.map_or("-".into(), |symbol| symbol.to_string());
    writeln!(out, "clock     in    out  register, x^{} first", code.r() - 1)?;
    for (tick, clock) in ticks.zip(1..) {
        let register = tick.register.iter().map(|symbol| format!("{symbol:digits$}")).join(" ");
        writeln!(out, "{clock:5}  {:>5}  {:>5}  {register}", cell(tick.input), cell(tick.output))?;
    }
    Ok(())
}

/// A CRC's register after more bits, each of which is printed if `trace`.
pub fn sum_bits(
    crc: &Crc,
    state: u128,
    mut bits: impl Iterator<Item = bool>,
    trace: bool,
    out: &mut dyn Write,
) -> io::Result<u128> {
    bits.try_fold(state, |state, bit| {
        let next = crc.step(state, bit);
        if trace {
            let register = Poly::from(next).digits(1, crc.width);
            writeln!(out, "in {}  register {register}", u8::from(bit))?;
        }
        Ok(next)
    })
}

pub(super) fn crc(
    args: &Args,
    words: &[String],
    crc: &Crc,
    direction: Direction,
    out: &mut dyn Write,
) -> Result<Passed> {
    ensure!(!direction.explains(), "a CRC locates no error; give --trace for --explain");
    let spelling = Spelling { hex: args.hex_out || args.hex.is_some(), ..args.spelling(None) };
    let (checks, mut passed) = (if direction == Direction::Encode { 0 } else { crc.width }, true);
    spelling.for_each_word(words, None, |word| {
        let word = complete(word)?;
        ensure!(
            word.len() >= checks,
            "it is shorter than the CRC; give the payload, then {checks} bits"
        );
        let (payload, sent) = word.split_at(word.len() - checks);
        let bits = payload.iter().map(|&bit| bit == 1);
        let value = crc.finish(sum_bits(crc, crc.init, bits, args.trace, out)?);
        let (payload, sum) = (spelling.spell(payload), crc.hex(value));
        Ok(if checks == 0 {
            writeln!(out, "{sum}")
        } else if sent == crc.trailer(value, 1) {
            writeln!(out, "{payload} ok")
        } else {
            passed = false;
            writeln!(out, "{payload} mismatch: the payload's CRC is {sum}")
        }?)
    })?;
    Ok(passed)
}

pub(super) fn block(
    args: &Args,
    library: &crate::Code,
    direction: Direction,
    out: &mut dyn Write,
) -> Result<Passed> {
    let blocks = library.blocks()?;
    let (code, explains) = (blocks.code, direction.explains());
    let spelling = args.spelling(Some(code));
    ensure!(
        blocks.depth == 1 || !args.trace && !explains,
        "--trace and --explain follow one codeword; give --interleave 1"
    );
    ensure!(
        !args.trace || code.places.is_none(),
        "Hsiao's code has no shift register to follow; drop --trace"
    );
    ensure!(
        !args.trace && !explains || !code.is_reshaped(),
        "--trace and --explain follow a word of the cyclic code; drop them, or --puncture and --extend"
    );
    if direction == Direction::Encode {
        spelling.for_each_word(&args.words, Some(blocks.message()), |word| {
            let message = complete(word)?;
            if args.trace {
                print_trace(code, code.trace_encoder(&message), out)?;
            }
            Ok(writeln!(out, "{}", spelling.spell(&library.encode(&message)?))?)
        })?;
        return Ok(true);
    }
    let (decoder, mut passed) = (library.decoder()?, true);
    spelling.for_each_word(&args.words, Some(blocks.length()), |word| {
        let erased = word.iter().positions(Option::is_none).collect_vec();
        let received = match code.erasures {
            true => word.iter().map(|symbol| symbol.unwrap_or(0)).collect(),
            false => complete(word)?,
        };
        let decoded = decoder.decode(&received, &erased)?;
        let sent = decoded.is_good.then_some(&decoded.codeword[..]);
        if args.trace {
            let (plain, sent) =
                (code.unwrap_word(&received), sent.map(|sent| code.unwrap_word(sent)));
            let error = sent.iter().flatten().zip(&plain).map(|(a, b)| a ^ b).collect_vec();
            print_trace(code, code.trace_decoder(&plain, &error), out)?;
        }
        if explains {
            explain(code, spelling, &received, &erased, sent, out)?;
        }
        if sent.is_none() && passed && erased.is_empty() {
            advice::on_word(args, library, &received);
        }
        passed &= sent.is_some();
        let changed = (0..received.len()).filter(|&at| decoded.codeword[at] != received[at]);
        let places = changed.map(|at| match blocks.depth {
            1 => code.place(at),
            depth => format!("{} of codeword {}", code.place(at / depth), at % depth),
        });
        let verdict = verdict(&decoded, places);
        Ok(writeln!(out, "{} {verdict}", spelling.spell(&decoded.message))?)
    })?;
    Ok(passed)
}
