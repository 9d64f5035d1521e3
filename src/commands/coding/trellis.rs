//! Runs a convolutional code on words of any length.

use std::io::Write;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::{Args, Direction, words};
use crate::code::Convolutional;
use crate::code::convolutional::{Encoder, hard};
use crate::commands::Passed;
use crate::commands::soft::{parts, value};
use crate::commands::words::{Place, for_each_text, is_gap};
use crate::{Decoded, Decoder};

/// Prints the encoder's register and its output for each step.
fn trace(code: &Convolutional, bits: &[bool], out: &mut dyn Write) -> Result<()> {
    let (mut encoder, length) = (Encoder::new(code), code.constraint_length());
    writeln!(out, " step  in  {:length$}  out", "register")?;
    for (&bit, step) in bits.iter().zip(1..) {
        let sent = encoder.send(bit).map(u8::from).join("");
        let register = format!("{:0length$b}", encoder.register);
        writeln!(out, "{step:5}  {:2}  {register:8}  {sent}", u8::from(bit))?;
    }
    Ok(())
}

/// Prints a decoded word, with the places at which `received` was overruled.
fn print(args: &Args, decoded: &Decoded, received: &[f32], out: &mut dyn Write) -> Result<()> {
    let is_changed = |(&value, &bit): (&f32, &u16)| value != 0.0 && (value < 0.0) != (bit == 1);
    let places = received.iter().zip(&decoded.codeword).positions(is_changed);
    let verdict = words::verdict(decoded, places.map(|at| format!("bit {at}")));
    Ok(writeln!(out, "{} {verdict}", args.spelling(None).spell(&decoded.message))?)
}

fn decode_soft(args: &Args, decoder: &Decoder, out: &mut dyn Write) -> Result<()> {
    let take = |place: Place, text: &str| {
        let values =
            parts(text).and_then(|parts| parts.iter().map(|part| value(part)).try_collect());
        let mut values: Vec<i16> = values.context(place)?;
        if values.is_empty() && matches!(place, Place::Line(_)) {
            return Ok(());
        } else if args.ascending {
            values.reverse();
        }
        let decoded = decoder.decode_soft(&values).context(place)?;
        print(args, &decoded, &values.into_iter().map_into().collect_vec(), out)
    };
    // Values that were typed with spaces and no quotes arrive one to an argument.
    let is_loose = args.words.iter().all(|text| !text.trim_matches(is_gap).contains(is_gap));
    for_each_text(&args.words, is_loose, take)
}

pub(super) fn run(
    args: &Args,
    library: &crate::Code,
    code: &Convolutional,
    direction: Direction,
    out: &mut dyn Write,
) -> Result<Passed> {
    let (spelling, encodes) = (args.spelling(None), direction == Direction::Encode);
    ensure!(
        !direction.explains() && (encodes || !args.trace),
        "the steps of a Viterbi decoder are shown in the web page's lesson; drop --explain and --trace"
    );
    let decoder = library.decoder()?;
    if code.soft.is_some() && !encodes {
        return decode_soft(args, &decoder, out).map(|()| true);
    }
    spelling.for_each_word(&args.words, None, |word| {
        let erased = word.iter().positions(Option::is_none).collect_vec();
        let bits = word.iter().map(|bit| bit.unwrap_or(0)).collect_vec();
        if !encodes {
            let received =
                word.iter().map(|bit| bit.map_or(0.0, |bit| hard(bit == 1))).collect_vec();
            return print(args, &decoder.decode(&bits, &erased)?, &received, out);
        }
        ensure!(erased.is_empty(), "? marks an unknown bit, which only decode takes");
        if args.trace {
            let tail = vec![false; code.tail(args.request.codec.framed)];
            trace(code, &bits.iter().map(|&bit| bit == 1).chain(tail).collect_vec(), out)?;
        }
        Ok(writeln!(out, "{}", spelling.spell(&library.encode(&bits)?))?)
    })?;
    Ok(true)
}
