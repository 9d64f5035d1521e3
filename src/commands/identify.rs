//! `cyclogen identify`: the code that made some samples.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::Passed;
use super::output::{verdict, with_progress};
use super::pasted::{self, PasteArgs};
use crate::code::identify::Model;
use crate::{Identified, identify, paste};

/// The other fits that are listed.
const RIVALS: usize = 5;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  echo '31 32 33 34 35 36 37 38 39 26 39 f4 cb' | cyclogen identify"
)]
pub struct Args {
    /// Samples as lines of hex, dumps or arrays: each is data, then its check bytes [default:
    /// standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    #[command(flatten)]
    paste: PasteArgs,
    /// A line of N bytes goes on in the next, as `xxd -p` wraps them at 30
    #[arg(long, value_name = "N", help_heading = "Pasted text")]
    wrap: Option<usize>,
}

fn report(found: &[Identified], count: usize, lines: &[usize]) -> Vec<String> {
    let Some((best, others)) = found.split_first() else {
        return vec![
            "No CRC, BCH or Reed-Solomon code fits. Each line must be the data and then its check \
             bytes, with nothing else. Four samples of one length and two of others are most often \
             enough."
                .into(),
        ];
    };
    let (good, checks) = (count - best.misses().len(), best.check_bytes());
    let mut text = vec![
        format!("cyclogen {}", best.flags()),
        format!("This reproduces {good} of {count} samples, with {checks} check bytes each."),
    ];
    let damaged =
        |&at: &usize| format!("The sample on line {} does not fit, and may be damaged.", lines[at]);
    text.extend(best.misses().iter().map(damaged));
    if let Model::Crc { crc, swapped: true } = &best.fit.model {
        let first = if crc.refout { "high" } else { "low" };
        text.push(format!(
            "The samples have the CRC's {first} byte first; the cores send the other end first."
        ));
    }
    if !best.is_sure() {
        text.push("So few check bytes may fit by chance; give more samples.".into());
    }
    let rival = |other: &Identified| {
        let data = best.settling_data(other)?;
        Some(format!(
            "Also fits: cyclogen {}\n  To tell them apart, add a sample whose data is {} x {:02x}.",
            other.flags(),
            data.len(),
            data[0]
        ))
    };
    // A code with fewer check bytes fits every word of one with more, and is no rival.
    let equals = others
        .iter()
        .filter(|other| other.check_bytes() == checks && other.misses() == best.misses());
    text.extend(equals.filter_map(rival).take(RIVALS));
    text
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Passed> {
    let options = paste::Options { wrap: args.wrap, ..args.paste.options() };
    let read = pasted::reported(paste::samples(&pasted::text_of(&args.file)?, &options)?);
    if let Some(sample) = read.iter().find(|sample| sample.bytes.len() == 1) {
        bail!("line {} has one byte; give data, then its check bytes", sample.line);
    }
    let (lines, samples): (Vec<_>, Vec<_>) =
        read.into_iter().map(|sample| (sample.line, sample.bytes)).unzip();
    ensure!(!samples.is_empty(), "there are no samples; give one a line, in hex");
    let text = with_progress("identifying", |_| {
        let fits = identify(&samples);
        (report(&fits, samples.len(), &lines).join("\n"), !fits.is_empty())
    });
    verdict(writeln!(out, "{}", text.0), text.1)
}
