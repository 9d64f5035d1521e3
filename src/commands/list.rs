//! `cyclogen list`: every name that `--code`, `--sequence` and `--standard` take, and the kinds of core.

use std::io::Write;

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::Standard;
use crate::code::convolutional::{self, presets::rate_of};
use crate::code::crc::{CATALOGUE, UNITS};
use crate::code::notation::quoted;
use crate::code::presets::{PRESETS, SETS};
use crate::code::sequence::{NAMED, Sequence};
use crate::flags::Value;
use crate::kinds::{KINDS, ROOT};
use crate::request::FAMILIES;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen list\n  cyclogen list modbus\n  cyclogen list ccsds reed"
)]
pub struct Args {
    /// Show only the entries that contain all of these words. The start of a word is enough
    #[arg(value_name = "WORD")]
    words: Vec<String>,
}

/// An entry, and further words that find it.
type Entry = (String, &'static str);

fn entry(name: &str, lines: &[&str]) -> Entry {
    let text = format!("  {name:20} {}", lines.join(&format!("\n{:23}", "")));
    // A preset says what it is only by its flags.
    let family =
        FAMILIES.iter().find(|family| text.contains(&format!("  --code {} ", family.name)));
    (text, family.map_or("", |family| family.about))
}

fn sections() -> [(&'static str, Vec<Entry>); 8] {
    let families = FAMILIES.iter().map(|own| entry(own.name, &[own.about, own.flags]));
    let presets = PRESETS.iter().map(|own| {
        entry(&own.name, &[&own.about, &own.spelt(), &format!("leaves out {}", own.omits)])
    });
    let sets = SETS.iter().map(|set| {
        let (name, last) = (&set.name, set.members().count() - 1);
        entry(
            name,
            &[&set.about, &format!("the {name}-* presets, in this order, as modes 0 to {last}")],
        )
    });
    let convolutional = convolutional::presets::PRESETS.iter().map(|own| {
        let [first, second] = own.generators;
        let inverted = own.inverted.map_or(String::new(), |number| format!(" --invert {number}"));
        let flags = format!("--code convolutional --poly {first:o},{second:o}{inverted}");
        let rates = own
            .patterns
            .iter()
            .map(|pattern| format!("{} ({pattern})", rate_of(pattern)))
            .join(", ");
        let rates =
            if rates.is_empty() { "never punctured".into() } else { format!("--rate {rates}") };
        entry(own.name, &[own.about, &flags, &rates])
    });
    let units = UNITS.iter().map(|own| {
        entry(own.name, &[&format!("--code {} --swap-bytes {}", own.model, own.word_bytes)])
    });
    let sequences = NAMED.iter().map(|own| {
        entry(own.name, &[own.about, &Sequence { name: None, ..own.sequence() }.to_string()])
    });
    let standards = Standard::choices()
        .into_iter()
        .map(|own| entry(own.get_name(), &[&own.get_help().into_iter().join("")]));
    let kinds = KINDS.iter().filter(|kind| kind.command != ROOT);
    let kinds = kinds
        .map(|kind| entry(kind.command, &[kind.about, &format!("cyclogen {}", kind.examples[0])]));
    let crcs = CATALOGUE
        .iter()
        .map(|own| (format!("  {}\n{:6}{}", own.names.join(", "), "", own.model().line()), ""));
    [
        ("Families", families.collect()),
        ("Presets", presets.chain(sets).collect()),
        ("Convolutional presets, for --code and --inner", convolutional.collect()),
        ("Processors' CRC units, on words as memory holds them", units.collect()),
        ("Sequences, for --sequence", sequences.collect()),
        ("Whole links, for --standard", standards.collect()),
        ("Commands that write other kinds of core", kinds.collect()),
        ("CRCs, with their aliases", crcs.collect()),
    ]
}

/// The letters and digits of a word, so that `crc32` finds CRC-32.
fn plain(word: &str) -> String {
    word.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// Whether `wanted` starts a word of `text`, or a part of a word such as the MODBUS of CRC-16/MODBUS.
fn has_word(text: &str, wanted: &str) -> bool {
    text.split_whitespace().any(|word| {
        let parts = word.rmatch_indices(['-', '/']).map(|(at, _)| &word[at..]);
        parts.chain([word]).any(|rest| plain(rest).starts_with(&plain(wanted)))
    })
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let wanted = args.words.join(" ");
    let shown = sections().into_iter().filter_map(|(heading, entries)| {
        let is_wanted = |(text, more): &&Entry| {
            let known = format!("{heading} {text} {more}");
            wanted.split_whitespace().all(|word| has_word(&known, word))
        };
        let found = entries.iter().filter(is_wanted).map(|entry| &entry.0).join("\n");
        (!found.is_empty()).then(|| format!("{heading}\n{found}"))
    });
    let text = shown.format("\n\n").to_string();
    ensure!(
        !text.is_empty(),
        "no name or description has {}; try fewer or shorter words, or `cyclogen list` for all",
        quoted(&wanted)
    );
    Ok(writeln!(out, "{text}")?)
}
