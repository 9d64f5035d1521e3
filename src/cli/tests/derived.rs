//! The committed files that are derived from the flags' declarations. With `UPDATE_EXPECT=1`, these
//! tests write them again.

use askama::Template;
use expect_test::expect_file;
use itertools::Itertools;

use super::call::ROOT;
use crate::commands::{declaration, declared};
use crate::flags::{Effect, Feature, Flag, Group, ValueKind};
use crate::kinds::{KINDS, Request, bytes};
use crate::request::features::{ANY_SEQUENCE, HARDWARE};

#[derive(Template)]
#[template(path = "derived/flags.md", escape = "none")]
struct Reference {
    shared: Vec<(&'static str, Vec<&'static Flag>)>,
    /// Each command's name and definition, with the arguments that it alone has.
    own: Vec<(String, &'static clap::Command, Vec<&'static clap::Arg>)>,
}

#[derive(Template)]
#[template(path = "derived/keywords.py.txt", escape = "none")]
struct Keywords {
    /// The name of each class, what it is for, and its flags.
    classes: Vec<(&'static str, &'static str, Vec<&'static Flag>)>,
}

/// Help text as Markdown, with each flag and each signal set as code.
pub fn prose(text: impl ToString) -> String {
    let names = r"`[^`]*`|(--[a-z][a-z0-9-]*|\w+_\w+|\bt(?:data|keep|last|id)\b|\$readmem[bh])";
    let marked = |found: &regex_lite::Captures| {
        found.get(1).map_or(found[0].into(), |name| format!("`{}`", name.as_str()))
    };
    regex_lite::Regex::new(names).unwrap().replace_all(&text.to_string(), marked).into()
}

/// The anchor that a git host gives to a heading of plain words.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-")
}

/// A link to a flag's entry in the reference, whose path is `page`.
pub fn link(page: &str, flag: &str) -> String {
    format!("[`{flag}`]({page}#{flag})")
}

/// The sentences that open a group of flags in the reference.
fn introduction(heading: &str) -> String {
    let (about, page) = match heading {
        "Code" => ("choose the code and its size", "[Codes](codes.md)"),
        "Reed-Solomon" => (
            "match a Reed-Solomon code to a standard",
            "[the Reed-Solomon guide](../guides/reed-solomon.md)",
        ),
        "Soft decisions" => (
            "let a decoder use the receiver's confidence in each bit",
            "[the guide to soft decisions](../guides/soft-decisions.md)",
        ),
        "Convolutional codes" => (
            "shape a convolutional code, alone or as a link's `--inner` code",
            "[the guide to convolutional codes](../guides/convolutional.md)",
        ),
        "Custom CRC" => ("describe a CRC by its parameters", "[the CRC guide](../guides/crc.md)"),
        "Field" => (
            "are for `cyclogen gf`",
            "[the guide to field arithmetic](../guides/field-arithmetic.md)",
        ),
        "Interleaver" => (
            "give the shape of an interleaver",
            "[the interleaver guide](../guides/interleaver.md)",
        ),
        "Memory" => (
            "are for `cyclogen ram` and `cyclogen fifo`",
            "the guides to [the RAM](../guides/memory.md) and [the FIFO](../guides/fifo.md)",
        ),
        "Link" => ("describe the frames of a link", "[the link guide](../guides/link.md)"),
        "Sequence" => (
            "choose the pseudo-random bits of a scrambler",
            "[the scrambler guide](../guides/scrambler.md)",
        ),
        "Hardware" => (
            "shape the ports and the circuit",
            "[Streams](streams.md), [Bit order](bit-order.md) and [Targets](targets.md)",
        ),
        "Frames" => ("add frames and side signals to a stream", "[Frames](frames.md)"),
        "Layout" => (
            "say where a device's frame has its data and its *check*, which is the CRC or the parity",
            "[Layouts](layouts.md)",
        ),
        "Output" => ("name a core, place its files and size its tests", "[Files](files.md)"),
        "Pasted text" => ("settle how pasted bytes are read", "[Pasting](pasting.md)"),
        _ => panic!("the heading {heading} needs an introduction"),
    };
    format!("These flags {about}. See {page}.")
}

/// How an argument of a single command is typed, as a cell of a table.
fn usage(argument: &clap::Arg) -> String {
    let named = argument.get_value_names().map(|names| names[0].to_string());
    let value = named.filter(|_| argument.get_action().takes_values());
    let flag = argument.get_long().map(|name| format!("--{name}"));
    format!("`{}`", flag.into_iter().chain(value).join(" ").replace('|', "\\|"))
}

/// The whole help of an argument of a single command, as a cell of a table.
fn meaning(argument: &clap::Arg) -> String {
    let help = argument.get_long_help().or(argument.get_help()).unwrap().to_string();
    let sentences = |text: &str| {
        let text = text.replace(" [default: ", ". Default: ");
        let text = if text.contains(". Default: ") { text.trim_end_matches(']') } else { &text };
        prose(text.trim_end_matches('.')) + "."
    };
    let choices = argument.get_possible_values();
    let choices = choices.iter().map(|own| format!("`{}`", own.get_name())).join(", ");
    let has_choices = !choices.is_empty() && argument.get_action().takes_values();
    let defaults = argument.get_default_values().iter();
    (help.split("\n\n").map(sentences))
        .chain(has_choices.then(|| format!("One of {choices}.")))
        .chain(defaults.map(|own| format!("Default: `{}`.", own.display())))
        .join(" ")
}

#[test]
fn the_manuals_reference_is_up_to_date() {
    let headings = declared().iter().copied().map(|flag| flag.heading).unique();
    let shared = headings
        .map(|own| (own, declared().iter().copied().filter(|flag| flag.heading == own).collect()));
    let commands = ROOT.get_subcommands().flat_map(|outer| {
        let inner = outer.get_subcommands().map(move |own| (format!("{outer} {own}"), own));
        [(outer.to_string(), outer)].into_iter().chain(inner)
    });
    let own = commands.map(|(name, command)| {
        let arguments = command.get_arguments().filter(|own| declaration(own).is_none());
        (name, command, arguments.collect_vec())
    });
    let page =
        Reference { shared: shared.collect(), own: own.filter(|own| !own.2.is_empty()).collect() };
    expect_file!["../../../docs/reference/flags.md"].assert_eq(&(page.render().unwrap() + "\n"));
}

#[test]
fn pythons_keywords_are_up_to_date() {
    let flags = |features: &[Feature], positional: &str| {
        let is_keyword = |own: &&Flag| {
            !matches!(own.effect, Effect::Local | Effect::Prints) && own.name != positional
        };
        Request::flags()
            .into_iter()
            .filter(|flag| flag.applies(features))
            .filter(is_keyword)
            .collect()
    };
    let of_cores = KINDS.iter().flat_map(|kind| kind.features.concat()).collect_vec();
    let classes = vec![
        ("CodeFlags", "Code", flags(&bytes::FEATURES.concat(), "--code")),
        ("HardwareFlags", "Code.generate", flags(HARDWARE, "")),
        ("SequenceFlags", "Sequence", flags(ANY_SEQUENCE, "--sequence")),
        ("CoreFlags", "generate", flags(&of_cores, "")),
    ];
    expect_file!["../../../python/cyclogen/_keywords.py"]
        .assert_eq(&(Keywords { classes }.render().unwrap() + "\n"));
}
