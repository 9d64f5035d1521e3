//! What is said about a name that cyclogen does not know. Another name is offered only if the
//! unknown one looks like a slip for it, because a wrong guess sends the user to another code.

use anyhow::{Result, bail};
use itertools::Itertools;

use super::resolve::features_of;
use super::{CodeArgs, FAMILIES};
use crate::code::notation::quoted;
use crate::code::presets::PRESETS;
use crate::code::{convolutional, crc};

/// The most names that are offered.
const OFFERED: usize = 3;

/// Kinds of code that cyclogen does not have, each with the words that name it.
const OTHER_KINDS: [(&str, &str); 5] = [
    ("LDPC codes", "ldpc"),
    ("turbo codes", "turbo"),
    ("polar codes", "polar"),
    ("Reed-Muller codes", "muller rm"),
    ("fountain codes", "fountain raptor raptorq"),
];

/// A name's runs of letters and its runs of digits, in lower case.
fn words(name: &str) -> Vec<String> {
    let class = |c: &char| (c.is_alphabetic(), c.is_numeric());
    let runs = name.chars().take(64).flat_map(char::to_lowercase).chunk_by(class);
    runs.into_iter().filter(|run| run.0 != (false, false)).map(|run| run.1.collect()).collect()
}

/// Whether a word of `name` is in a list that has spaces between its words.
pub fn mentions(name: &str, list: &str) -> bool {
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

/// The few of `known` that are spelt most like `word`.
fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let word: String = word.to_lowercase().chars().take(64).collect();
    let score = |name: &str| {
        let name = name.to_lowercase();
        strsim::normalized_damerau_levenshtein(&word, &name)
            + strsim::jaro_winkler(&word, &name)
            + f64::from(u8::from(name.contains(&word))) / 2.0
    };
    let mut scored: Vec<_> = known.map(|name| (score(name), name)).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(OFFERED).map(|(_, name)| name).collect()
}

/// The few of `known` that `typed` may have been meant as, the likeliest first.
pub fn close<'a>(typed: &str, known: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    nearest(typed, known.filter(|known| is_close(typed, known)))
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

/// Refuses a `--code` that names no code, or a list with such a name.
pub(super) fn check_code(args: &CodeArgs) -> Result<()> {
    let given = args.name().unwrap_or_default();
    let names = given.split(',').map(str::trim).collect_vec();
    let Some(&typed) = names.iter().find(|name| features_of(name).is_none()) else { return Ok(()) };
    let convolutional = convolutional::presets::PRESETS.iter().map(|preset| preset.name);
    if mentions(typed, "conv viterbi trellis") && close(typed, convolutional.clone()).len() != 1 {
        bail!(
            "--code {} is unknown. For a convolutional code with a Viterbi decoder, give --code \
             convolutional --poly 171,133, or one of {}.",
            quoted(typed),
            convolutional.format(", ")
        );
    }
    if let Some((kind, _)) = OTHER_KINDS.iter().find(|kind| mentions(typed, kind.1)) {
        bail!(
            "--code {} is unknown, because cyclogen has no {kind}. It builds cyclic codes, such as \
             Hamming, BCH and Reed-Solomon codes and CRCs, and convolutional codes. `cyclogen list` \
             shows them all.",
            quoted(typed)
        );
    }
    let families = FAMILIES.iter().map(|family| family.name).chain(["reed-solomon"]);
    let presets = PRESETS.iter().map(|preset| preset.name.as_str());
    let crcs = crc::CATALOGUE.iter().flat_map(|entry| entry.names).copied();
    let units = crc::UNITS.iter().map(|unit| unit.name);
    let known = families.chain(presets).chain(convolutional).chain(crcs).chain(units);
    let offer = |name: &str| {
        let list = names.iter().map(|&own| if own == typed { name } else { own }).join(",");
        let family = FAMILIES.iter().find(|family| family.name == name);
        let sizes = family.map_or("", |family| family.example);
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
