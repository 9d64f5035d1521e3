//! `cyclogen list`: every name that `--code`, `--sequence` and `--standard` take.

use std::io::Write;

use anyhow::Result;
use clap::ValueEnum;

use crate::Standard;
use crate::code::crc::{CATALOGUE, UNITS};
use crate::code::presets::{PRESETS, SETS};
use crate::code::sequence::{NAMED, Sequence};
use crate::request::FAMILIES;

pub fn run(out: &mut dyn Write) -> Result<()> {
    writeln!(out, "Families")?;
    for (name, flags, about, _) in FAMILIES {
        writeln!(out, "  {name:20} {about}\n{:23}{flags}", "")?;
    }
    writeln!(out, "\nPresets")?;
    for preset in PRESETS.iter() {
        writeln!(
            out,
            "  {:20} {}\n{:23}{}\n{:23}leaves out {}",
            preset.name,
            preset.about,
            "",
            preset.spelt(),
            "",
            preset.omits
        )?;
    }
    for set in SETS.iter() {
        let last = set.members().count() - 1;
        writeln!(out, "  {:20} {}", set.name, set.about)?;
        writeln!(out, "{:23}the {}-* presets, in this order, as modes 0 to {last}", "", set.name)?;
    }
    writeln!(out, "\nProcessors' CRC units, on words as memory holds them")?;
    for unit in &UNITS {
        writeln!(out, "  {:20} --code {} --swap-bytes {}", unit.name, unit.model, unit.word_bytes)?;
    }
    writeln!(out, "\nSequences, for --sequence")?;
    for named in &NAMED {
        let sequence = Sequence { name: None, ..named.sequence() };
        writeln!(out, "  {:20} {}\n{:23}{sequence}", named.name, named.about, "")?;
    }
    writeln!(out, "\nWhole links, for --standard")?;
    for value in Standard::value_variants().iter().filter_map(ValueEnum::to_possible_value) {
        writeln!(
            out,
            "  {:20} {}",
            value.get_name(),
            value.get_help().cloned().unwrap_or_default()
        )?;
    }
    writeln!(out, "\nCRCs, with their aliases")?;
    for entry in CATALOGUE {
        writeln!(out, "  {}\n{:6}{}", entry.names.join(", "), "", entry.model().line())?;
    }
    Ok(())
}
