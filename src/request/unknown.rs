//! What is said about a name that cyclogen does not know. Another name is offered only if the
//! unknown one looks like a slip for it, because a wrong guess sends the user to another code.

use anyhow::{Result, bail};
use clap::{Arg, Command};
use itertools::Itertools;

use super::kinds::PRINTING;
use super::{CodeArgs, FAMILIES, nearest};
use crate::code::crc;
use crate::code::notation::quoted;
use crate::code::presets::{self, PRESETS};

/// The most names that are offered.
const OFFERED: usize = 3;

/// Kinds of code that cyclogen does not have, each with the words that name it.
const OTHER_KINDS: [(&str, &str); 6] = [
    ("convolutional codes or Viterbi decoders", "convolutional conv viterbi trellis"),
    ("LDPC codes", "ldpc"),
    ("turbo codes", "turbo"),
    ("polar codes", "polar"),
    ("Reed-Muller codes", "muller rm"),
    ("fountain codes", "fountain raptor raptorq"),
];

/// The words with which other tools name a memory's first contents.
const PRELOADING: &str =
    "init initial initialize preload load contents file image mif coe readmemh";
pub const NO_PRELOADING: &str =
    "A memory from cyclogen cannot be preloaded, so write each word before you read it";

/// A name's runs of letters and its runs of digits, in lower case.
fn words(name: &str) -> Vec<String> {
    let class = |c: &char| (c.is_alphabetic(), c.is_numeric());
    let runs = name.chars().take(64).flat_map(char::to_lowercase).chunk_by(class);
    runs.into_iter().filter(|run| run.0 != (false, false)).map(|run| run.1.collect()).collect()
}

fn mentions(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| list.split(' ').contains(&word.as_str()))
}

/// Whether `typed` is `known` with a slip of the fingers, or a part of it, or it with a size added.
/// A name with a further word is none of those: `init-file` asks for something that `init` is not.
fn is_close(typed: &str, known: &str) -> bool {
    let (typed_words, known_words) = (words(typed), words(known));
    let (typed, known) = (typed_words.concat(), known_words.concat());
    let slips = strsim::damerau_levenshtein(&typed, &known);
    let is_slip = match typed.len().min(known.len()) {
        // Any two short names are a letter or two apart, so only a swap of two letters counts.
        ..=2 => slips == 0,
        3 if typed.len() == known.len() => {
            slips <= 1 && typed.chars().sorted().eq(known.chars().sorted())
        }
        3..=7 => slips <= 1,
        _ => slips <= 2 && typed_words.len().abs_diff(known_words.len()) <= 1,
    };
    let is_word = typed.len() >= 3 && typed.starts_with(char::is_alphabetic);
    let is_part = is_word
        && (known.starts_with(&typed)
            || known_words.windows(typed_words.len()).any(|part| part == typed_words));
    let has_size = typed.strip_prefix(&known).is_some_and(|rest| {
        known.ends_with(char::is_alphabetic) && rest.chars().all(char::is_numeric)
    });
    is_slip || is_part || has_size
}

/// The few of `known` that `typed` may have been meant as, the likeliest first.
pub fn close<'a>(typed: &str, known: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    nearest(typed, known.filter(|known| is_close(typed, known)), OFFERED)
}

/// The message for an unknown value of `flag`, which names a `thing` such as a CRC. Each offer is
/// the flags that take its place.
fn with_offers(flag: &str, typed: &str, thing: &str, offers: &[String]) -> String {
    let start = format!("{flag} {} is unknown.", quoted(typed));
    if offers.is_empty() {
        return format!("{start} `cyclogen list` shows every {thing} that has a name.");
    }
    format!(
        "{start} A similar name may stand for a different {thing}, so check its parameters in \
         `cyclogen list` before you take it:\n  {}",
        offers.join("\n  ")
    )
}

/// The message for a value of `flag` that is none of the `known` names of a `thing`.
pub fn name<'a>(
    flag: &str,
    typed: &str,
    thing: &str,
    known: impl Iterator<Item = &'a str>,
) -> String {
    let offers = close(typed, known).iter().map(|name| format!("{flag} {name}")).collect_vec();
    with_offers(flag, typed, thing, &offers)
}

fn is_code(name: &str) -> bool {
    ["cyclic", "reed-solomon"].contains(&name)
        || FAMILIES.iter().any(|family| family.0 == name)
        || presets::find(name).is_some()
        || crc::find(name).is_some()
}

/// Refuses a `--code` that names no code, or a list with such a name.
pub(super) fn check_code(args: &CodeArgs) -> Result<()> {
    let Some(given) = args.code.as_ref().map(|names| names.trim().to_lowercase()) else {
        return Ok(());
    };
    if presets::find_set(&given).is_some() || crc::find_unit(&given).is_some() {
        return Ok(());
    }
    let names = given.split(',').map(str::trim).collect_vec();
    let Some(&typed) = names.iter().find(|name| !is_code(name)) else { return Ok(()) };
    if let Some((kind, _)) = OTHER_KINDS.iter().find(|kind| mentions(typed, kind.1)) {
        bail!(
            "--code {} is unknown, because cyclogen has no {kind}. It builds cyclic codes, such as \
             Hamming, BCH and Reed-Solomon codes and CRCs, and `cyclogen list` shows them all.",
            quoted(typed)
        );
    }
    let families = FAMILIES.iter().map(|family| family.0).chain(["reed-solomon"]);
    let presets = PRESETS.iter().map(|preset| preset.name.as_str());
    let crcs = crc::CATALOGUE.iter().flat_map(|entry| entry.names).copied();
    let known = families.chain(presets).chain(crcs).chain(crc::UNITS.iter().map(|unit| unit.name));
    let offer = |name: &str| {
        let list = names.iter().map(|&own| if own == typed { name } else { own }).join(",");
        let family = FAMILIES.iter().find(|family| family.0 == name);
        let sizes = family.map_or("", |family| family.3);
        args.changing_to(&format!("--code {list}"))
            .or_else(|| args.changing_to(&format!("--code {name} {sizes}")))
            .unwrap_or_else(|| format!("--code {name}"))
    };
    bail!(with_offers(
        "--code",
        typed,
        "code",
        &close(typed, known).into_iter().map(offer).collect_vec()
    ))
}

fn is_memory(command: &Command) -> bool {
    ["ram", "fifo"].contains(&command.get_name())
}

/// What is known about a flag, or a key of a project file, that `command` does not have.
pub enum Hint<'a> {
    /// It asks for something that cyclogen cannot do, as this sentence says.
    Missing(&'static str),
    /// These other subcommands of `root` have it.
    Elsewhere(Vec<&'a str>),
    /// It may be a slip for this one.
    Close(&'a str),
    None,
}

/// `typed` has no dashes before it, and `command` is `root` or one of its subcommands.
pub fn flag<'a>(typed: &str, command: &'a Command, root: &'a Command) -> Hint<'a> {
    let shown = |command: &'a Command| command.get_arguments().filter(|flag| !flag.is_hide_set());
    if is_memory(command) && mentions(typed, PRELOADING) {
        return Hint::Missing(NO_PRELOADING);
    }
    let has_it = |other: &&'a Command| shown(other).any(|flag| flag.get_long() == Some(typed));
    let others = root.get_subcommands().chain([root]).filter(has_it).map(Command::get_name);
    let others = others.collect_vec();
    if !others.is_empty() {
        return Hint::Elsewhere(others);
    }
    // A memory shares its code flags with the other cores, but it takes no CRC.
    let applies =
        |flag: &&Arg| !is_memory(command) || flag.get_help_heading() != Some("Custom CRC");
    let known = shown(command).filter(applies).filter_map(Arg::get_long);
    close(typed, known).first().map_or(Hint::None, |name| Hint::Close(name))
}

/// The message for a key of a project file that is no flag of `command`, the kind of its core.
pub fn key(typed: &str, command: &Command, root: &Command) -> String {
    let name = typed.replace('_', "-");
    let hint = match flag(&name, command, root) {
        Hint::Missing(sentence) => format!(". {sentence}."),
        _ if PRINTING.contains(&name.as_str()) => ", as a project file prints no tables".into(),
        Hint::Elsewhere(_) => " for this kind of core, although another kind has it".into(),
        Hint::Close(name) if !PRINTING.contains(&name) => format!("; the nearest is {name}"),
        _ if is_close(&name, "kind") => "; the nearest is kind".into(),
        _ => ". The keys of a core are the flags of its command, without their dashes.".into(),
    };
    format!("the key {} is unknown{hint}", quoted(typed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_a_part_or_an_added_size_is_close() {
        for (typed, known) in [
            ("hammnig", "hamming"),
            ("bhc", "bch"),
            ("data_widht", "data-width"),
            ("crc-32/iso-hldc", "CRC-32/ISO-HDLC"),
            ("dab", "dab-plus"),
            ("width", "data-width"),
            ("rs255", "rs"),
        ] {
            assert!(is_close(typed, known), "{typed}");
        }
    }

    #[test]
    fn another_name_is_not_close() {
        for (typed, known) in [
            ("init-file", "init"),
            ("polar", "golay"),
            ("bus", "burst"),
            ("ecc", "crc"),
            ("rz", "rs"),
            ("inner", "inline"),
            ("13", "CRC-13/BBC"),
            ("", "rs"),
        ] {
            assert!(!is_close(typed, known), "{typed}");
        }
    }
}
