//! The page's form, read from the definitions of the flags.

use clap::{Arg, Command, CommandFactory};
use serde::Serialize;

use super::QueryCall;
use crate::code::crc::CATALOGUE;
use crate::code::presets::{PRESETS, SETS};
use crate::code::sequence::NAMED;
use crate::request::FAMILIES;
use crate::request::kinds::{Call, PRINTING};

/// Flags that need files or other programs.
const LOCAL: [&str; 5] = ["out", "sim", "simulator", "file", "samples"];

#[derive(Serialize)]
pub struct Form {
    version: &'static str,
    /// The kinds of core. The first has no name, as it has no subcommand.
    kinds: Vec<Subcommand>,
    queries: Vec<Subcommand>,
    /// Calls to start from, under their headings.
    starts: Vec<(&'static str, Vec<Start>)>,
}

#[derive(Serialize)]
struct Subcommand {
    name: String,
    about: String,
    /// The arguments of its first example.
    example: Vec<String>,
    fields: Vec<Field>,
}

#[derive(Serialize)]
struct Field {
    flag: String,
    heading: String,
    help: String,
    switch: bool,
    /// The only values that it takes, each with its help.
    choices: Vec<(String, String)>,
    /// Some of the values that it takes.
    suggestions: Vec<String>,
}

#[derive(Serialize)]
struct Start {
    name: String,
    about: String,
    arguments: Vec<String>,
}

fn text(styled: Option<&impl ToString>) -> String {
    styled.map(ToString::to_string).unwrap_or_default()
}

fn starts() -> Vec<(&'static str, Vec<Start>)> {
    let start = |name: &str, about: &str, more: &str| {
        let arguments = ["--code", name].into_iter().chain(more.split_whitespace());
        Start {
            name: name.into(),
            about: about.into(),
            arguments: arguments.map(Into::into).collect(),
        }
    };
    let families = FAMILIES.iter().map(|(name, _, about, example)| start(name, about, example));
    let presets = PRESETS.iter().map(|preset| start(&preset.name, &preset.about, ""));
    let sets = SETS.iter().map(|set| start(&set.name, &set.about, ""));
    let crcs =
        CATALOGUE.iter().map(|entry| start(entry.names[0], &entry.names[1..].join(", "), ""));
    vec![
        ("Families", families.collect()),
        ("Presets", presets.chain(sets).collect()),
        ("CRCs", crcs.collect()),
    ]
}

fn suggestions(flag: &str) -> Vec<String> {
    match flag {
        "code" => starts().into_iter().flat_map(|group| group.1).map(|start| start.name).collect(),
        "crc" => {
            let names = CATALOGUE.iter().map(|entry| entry.names[0]);
            ["none"].into_iter().chain(names).map(Into::into).collect()
        }
        "sequence" => NAMED.iter().map(|named| named.name.into()).collect(),
        _ => Vec::new(),
    }
}

fn field(arg: &Arg) -> Option<Field> {
    let (flag, switch) = (arg.get_long()?, !arg.get_action().takes_values());
    let choices = arg.get_possible_values().into_iter().filter(|_| !switch);
    (!LOCAL.contains(&flag) && !arg.is_hide_set()).then(|| Field {
        flag: flag.into(),
        heading: arg.get_help_heading().unwrap_or_default().into(),
        help: text(arg.get_help()),
        switch,
        choices: choices.map(|value| (value.get_name().into(), text(value.get_help()))).collect(),
        suggestions: suggestions(flag),
    })
}

fn subcommand(command: &Command) -> Subcommand {
    let examples = text(command.get_after_help());
    let call = examples.lines().find_map(|line| line.trim().strip_prefix("cyclogen "));
    Subcommand {
        name: command.get_name().into(),
        about: text(command.get_about()),
        example: call.and_then(shlex::split).unwrap_or_default(),
        fields: command.get_arguments().filter_map(field).collect(),
    }
}

pub fn describe() -> Form {
    let root = Call::command();
    let code = Subcommand {
        name: String::new(),
        about: "Write a code's encoder and decoder, or a CRC".into(),
        example: ["--poly", "13", "--n", "7"].map(Into::into).into(),
        ..subcommand(&root)
    };
    let mut kinds: Vec<_> =
        [code].into_iter().chain(root.get_subcommands().map(subcommand)).collect();
    for kind in &mut kinds {
        kind.fields.retain(|field| !PRINTING.contains(&field.flag.as_str()));
    }
    let queries = QueryCall::command().get_subcommands().map(subcommand).collect();
    Form { version: env!("CARGO_PKG_VERSION"), kinds, queries, starts: starts() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::request::kinds::job;

    #[test]
    fn every_call_that_the_form_offers_is_legal() {
        let Form { kinds, starts, .. } = describe();
        let starts = starts.into_iter().flat_map(|group| group.1).map(|start| start.arguments);
        for arguments in kinds.into_iter().map(|kind| kind.example).chain(starts) {
            assert!(job(arguments.iter().cloned()).is_ok(), "{arguments:?}");
        }
    }
}
