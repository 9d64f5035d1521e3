//! Runs a model on `--text`, `--hex` or `--file`.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};

use super::pieces::Batches;
use super::{Args, words};
use crate::code::Crc;
use crate::code::bytes::{Damage, Filter, Outcome, Short};
use crate::code::fast::spread;
use crate::commands::Passed;
use crate::commands::input::{self, PIECE, read_up_to};
use crate::commands::output::{hex, remark, shell_path, verdict, warn, with_progress};
use crate::commands::progress::{ProgressBar, count_bytes};
use crate::image;

/// About the bytes of memory that a filter may use for one push, however many cores there are.
const MEMORY: usize = 48 << 20;

pub enum Source<'a> {
    Given(Vec<u8>),
    File(&'a Path),
}

pub fn in_words(outcome: &Outcome) -> Option<String> {
    match outcome {
        Outcome::Sent => None,
        Outcome::Good(0) => Some("ok".into()),
        Outcome::Good(changes) => Some(format!("corrected {changes}")),
        Outcome::Sum(text) | Outcome::Bad(text) => Some(text.clone()),
        Outcome::Frames(tally) => Some(tally.to_string()),
    }
}

/// Names a block that is not simply good.
fn report(damage: &Damage) {
    let Damage { block, offset, short, failures, changes } = *damage;
    let place = format!("block {block} at byte {offset} ({offset:#x})");
    if failures > 0 {
        remark(format!("{place}: uncorrectable"));
    }
    let Some(Short { bytes, full, is_refused }) = short else { return };
    let start = format!("the last block, {place}, is short: it has {bytes} of {full} bytes");
    remark(match (changes, failures) {
        _ if is_refused => format!("{start}, and is left as it is"),
        (0, 0) => format!("note: {start}, and is good as a shortened codeword"),
        (0, _) => format!("warning: {start}; the input may have been cut off"),
        _ => format!(
            "warning: {start}; if the input was cut off, its {changes} corrections are wrong, \
             and --whole-blocks leaves it alone"
        ),
    });
}

impl<'a> Source<'a> {
    pub(super) fn of(args: &'a Args) -> Result<Option<Self>> {
        Ok(match (&args.text, &args.hex) {
            (Some(text), _) => Some(Self::Given(text.clone().into_bytes())),
            (_, Some(text)) => Some(Self::Given(args.paste.frame(text)?)),
            _ => args.file.as_deref().map(Self::File),
        })
    }

    fn for_each_batch(
        &self,
        mut each: impl FnMut(&[u8], &ProgressBar) -> Result<()>,
    ) -> Result<()> {
        let path = match self {
            Self::Given(bytes) => return each(bytes, &ProgressBar::hidden()),
            Self::File(path) => path,
        };
        let (file, size) = input::open(path)?;
        let mut batches = Batches::new(file, size.is_some(), spread::threads());
        with_progress("reading", |bar| {
            count_bytes(bar, size);
            loop {
                let batch =
                    batches.next().with_context(|| format!("cannot read {}", path.display()))?;
                if batch.is_empty() {
                    return Ok(());
                }
                each(batch, bar)?;
                bar.inc(batch.len() as u64);
            }
        })
    }

    /// The first bytes again, unless they came through a pipe.
    pub fn start(&self) -> Vec<u8> {
        match self {
            Self::Given(given) => given.clone(),
            Self::File(path) if path.is_file() => {
                let read = |file| read_up_to(file, PIECE, path).ok();
                File::open(path).ok().and_then(read).unwrap_or_default()
            }
            Self::File(_) => Vec::new(),
        }
    }

    /// Warns if a file is a memory image in text form, since its text would be taken as the data.
    pub fn warn_of_image(&self) {
        let Self::File(path) = self else { return };
        let start = self.start();
        let format = str::from_utf8(&start).ok().and_then(image::Format::of);
        warn(format.map(|format| {
            format!(
                "--file takes a file's bytes as they are, but this file looks like {format}; for the \
                 data that it describes, give --hex - < {}",
                shell_path(path)
            )
        }).as_slice());
    }

    /// A file's result is binary, with the verdict on standard error. Any other is a line.
    pub fn pump(&self, filter: &mut dyn Filter, out: &mut dyn Write) -> Result<Passed> {
        let (bytes, outcome) = match self {
            Self::Given(bytes) => filter.whole(bytes)?,
            Self::File(_) => {
                self.for_each_batch(|batch, bar| {
                    let most = (MEMORY / filter.footprint() / PIECE).max(1) * PIECE;
                    let size = if filter.takes_at_once(batch) { most } else { PIECE };
                    for piece in batch.chunks(size) {
                        out.write_all(&filter.push(piece)?)?;
                        filter.take_damage().iter().for_each(|own| bar.suspend(|| report(own)));
                        filter.take_remarks().iter().for_each(|line| bar.suspend(|| remark(line)));
                    }
                    // A failure shows again at the next write, or after the verdict is known.
                    drop(out.flush());
                    Ok(())
                })?;
                filter.finish()?
            }
        };
        filter.take_remarks().iter().for_each(remark);
        // The verdict says all there is to say about a line of one block.
        if matches!(self, Self::File(_)) || filter.blocks() > 1 {
            filter.take_damage().iter().for_each(report);
            if matches!(outcome, Outcome::Bad(_)) && filter.blocks() > 0 {
                remark(format!("corrected {} in all", filter.changes()));
            }
        }
        let printed = match (self, &outcome, in_words(&outcome)) {
            (_, Outcome::Sum(sum), _) => writeln!(out, "{sum}"),
            (Self::File(_), _, words) => {
                out.write_all(&bytes).map(|()| words.into_iter().for_each(remark))
            }
            (_, _, None) => writeln!(out, "{}", hex(&bytes)),
            (_, _, Some(words)) => writeln!(out, "{} {words}", hex(&bytes)),
        };
        let is_good = outcome.fault().is_none();
        if !is_good {
            filter.advice().into_iter().for_each(remark);
        }
        verdict(printed, is_good)
    }

    /// Prints a CRC's register after each bit, and then the CRC.
    pub fn trace(&self, crc: &Crc, out: &mut dyn Write) -> Result<Passed> {
        let mut state = crc.init;
        self.for_each_batch(|piece, _| {
            let bits = piece.iter().flat_map(|&byte| crc.bits_of(byte.into(), 8));
            state = words::sum_bits(crc, state, bits, true, out)?;
            Ok(())
        })?;
        writeln!(out, "{}", crc.hex(crc.finish(state)))?;
        Ok(true)
    }
}
