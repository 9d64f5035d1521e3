//! Decodes each sample of a text that `identify` reads.

use std::io::Write;
use std::path::Path;

use anyhow::{Result, bail};
use itertools::Itertools;

use super::bytes::in_words;
use super::{Args, advice};
use crate::code::Code;
use crate::code::golden::Decoder;
use crate::code::identify::{Samples, open_word};
use crate::code::layout::{Coded, Seal};
use crate::commands::output::{hex, verdict};
use crate::commands::words::Spelling;
use crate::commands::{Passed, pasted, samples};

/// For each sample, a line and whether it was good.
type Results = Vec<(String, bool)>;

fn as_frames(code: &crate::Code, frames: &[Vec<u8>]) -> Result<Results> {
    let model = code.byte_model()?;
    let line = |frame: &Vec<u8>| {
        Ok(match model.decoder(false)?.whole(frame) {
            Ok((payload, outcome)) => {
                let words = in_words(&outcome).unwrap_or_default();
                (format!("{} {words}", hex(&payload)), outcome.fault().is_none())
            }
            Err(error) => (format!("{} refused: {error:#}", hex(frame)), false),
        })
    };
    frames.iter().map(line).collect()
}

/// `None` if the samples are no words of this code.
fn as_words(args: &Args, code: &crate::Code, samples: &Samples) -> Result<Option<Results>> {
    let (seal, block, fault) = match &code.resolved.code {
        Code::Crc(crc) => (Seal::Crc(crc.clone()), None, "mismatch"),
        Code::Convolutional(_) => return Ok(None),
        Code::Block(_) => {
            let blocks = code.blocks()?;
            let coded = Coded { depth: blocks.depth, ..Coded::new(blocks.code.clone(), false) };
            (coded.into(), Some(blocks.code), "uncorrectable")
        }
    };
    let Some(words) = samples.words(block.map_or(1, |code| code.m())) else { return Ok(None) };
    let decoder = block.map(Decoder::new).transpose()?;
    let spelling = Spelling { code: block, ascending: false, hex: args.hex_out, radix: None };
    let line = |word: &Vec<u16>| match open_word(&seal, decoder.as_ref(), word) {
        Some((message, 0)) => (format!("{} ok", spelling.spell(&message)), true),
        Some((message, changes)) => {
            (format!("{} corrected {changes}", spelling.spell(&message)), true)
        }
        None => (format!("{} {fault}", spelling.spell(word)), false),
    };
    Ok(Some(words.iter().map(line).collect()))
}

/// A sample that can be both a frame of bytes and a word is read in the way that more of them pass.
pub fn decode(args: &Args, code: &crate::Code, path: &Path, out: &mut dyn Write) -> Result<Passed> {
    let samples = samples::read(&pasted::text_of(path)?, &args.paste.options())?.samples;
    let bytes = samples.bytes();
    let frames = bytes.as_ref().map(|frames| as_frames(code, frames));
    let good = |results: &Results| results.iter().filter(|result| result.1).count();
    let is_plain = !args.request.is_laid(&code.resolved) && !args.request.is_link();
    let is_settled = matches!(&frames, Some(Ok(results)) if good(results) == results.len());
    let is_list = matches!(samples, Samples::Symbols(_));
    let words =
        if is_plain && (is_list || !is_settled) { as_words(args, code, &samples)? } else { None };
    let results = match (frames, words) {
        (Some(Ok(frames)), Some(words)) if good(&frames) + usize::from(!is_list) > good(&words) => {
            frames
        }
        (_, Some(words)) => words,
        (Some(frames), None) => frames?,
        (None, None) => bail!(
            "the samples are neither whole bytes nor this code's symbols; check the code's flags"
        ),
    };
    let first_bad = results.iter().position(|result| !result.1);
    if let Some((at, frames)) = first_bad.zip(bytes) {
        advice::on_bytes(args, code, &frames[at]);
    }
    verdict(
        writeln!(out, "{}", results.iter().map(|result| &result.0).join("\n")),
        first_bad.is_none(),
    )
}
