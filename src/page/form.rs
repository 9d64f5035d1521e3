//! The page's form, read from the definitions of the flags.

use clap::{Arg, Command, CommandFactory, ValueHint};
use serde::Serialize;

use super::QueryCall;
use crate::code::crc::CATALOGUE;
use crate::code::presets::{PRESETS, SETS};
use crate::commands::declaration;
use crate::flags::Effect;
use crate::kinds::command_line::{self, REFUSED};
use crate::request::FAMILIES;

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
    label: &'static str,
    /// Whether most users need it.
    basic: bool,
    heading: String,
    help: String,
    switch: bool,
    /// The only values that it takes, each with its help.
    choices: Vec<(String, String)>,
    /// Some of the values that it takes.
    suggestions: Vec<&'static str>,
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
    let families = FAMILIES.iter().map(|own| start(own.name, own.about, own.example));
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

fn field(arg: &Arg) -> Option<Field> {
    let (flag, switch) = (arg.get_long()?, !arg.get_action().takes_values());
    let choices = arg.get_possible_values().into_iter().filter(|_| !switch);
    let declared = declaration(arg);
    // The page has no files and no other programs, and does not offer a flag that is always refused.
    let is_useless = declared
        .is_some_and(|own| matches!(own.effect, Effect::Local | Effect::Prints))
        || arg.get_value_hint() == ValueHint::AnyPath
        || arg.get_help_heading() == Some(REFUSED);
    (!is_useless).then(|| Field {
        flag: flag.into(),
        label: declared.map_or("", |own| own.label),
        basic: declared.is_none_or(|own| own.basic),
        heading: arg.get_help_heading().unwrap_or_default().into(),
        help: text(arg.get_help()),
        switch,
        choices: choices.map(|value| (value.get_name().into(), text(value.get_help()))).collect(),
        suggestions: declared.map_or(Vec::new(), |own| (own.suggestions)()),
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
    let mut kinds: Vec<_> =
        command_line::names().map(|name| subcommand(&command_line::command(name))).collect();
    kinds[0].name.clear();
    let queries = QueryCall::command().get_subcommands().map(subcommand).collect();
    Form { version: env!("CARGO_PKG_VERSION"), kinds, queries, starts: starts() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinds::Request;

    #[test]
    fn every_call_that_the_form_offers_is_legal() {
        let Form { kinds, starts, .. } = describe();
        let starts = starts.into_iter().flat_map(|group| group.1).map(|start| start.arguments);
        for arguments in kinds.into_iter().map(|kind| kind.example).chain(starts) {
            assert!(Request::parse(&arguments).and_then(|own| own.job()).is_ok(), "{arguments:?}");
        }
    }
}
