//! The commands that generate cores, as clap knows them.

use anyhow::{Result, ensure};
use clap::{ArgMatches, Command};
use itertools::Itertools;

use super::{KINDS, Kind, ROOT, Request};
use crate::flags::command_line::{argument, parse, read};
use crate::flags::{Feature, Flag, Group, ValueKind};
use crate::request::features::FIRMWARE;

/// The heading of the flags that a command knows only in order to refuse them.
pub const REFUSED: &str = "For other commands, and refused by this one";

/// The name of each command, starting with [`ROOT`].
pub fn names() -> impl Iterator<Item = &'static str> {
    KINDS.into_iter().map(|kind| kind.command).unique()
}

fn kinds(name: &str) -> impl Iterator<Item = &'static Kind> {
    KINDS.into_iter().filter(move |kind| kind.command == name)
}

/// Every feature that a core of this command may have.
pub fn features(name: &str) -> Vec<Feature> {
    kinds(name).flat_map(|kind| kind.features.concat()).collect()
}

/// The examples of a command, each without the program's name.
pub fn examples(name: &str) -> impl Iterator<Item = &'static str> {
    kinds(name).flat_map(|kind| kind.examples).copied()
}

pub fn command(name: &'static str) -> Command {
    let (own, refused) =
        (features(name), kinds(name).flat_map(|kind| kind.refuses.concat()).collect_vec());
    let (taken, refused): (Vec<_>, Vec<_>) = Request::flags()
        .into_iter()
        .filter(|flag| flag.applies(&own) || flag.applies(&refused))
        .partition(|flag| flag.suits(&own));
    let labelled = |flag: &'static Flag| {
        argument(flag)
            .help(flag.label)
            .long_help(None)
            .help_heading(REFUSED)
            .hide_short_help(true)
            .hide(name == ROOT)
            .hide_possible_values(flag.kind == ValueKind::Choice)
    };
    // C has so few flags of its own that `-h` can show them all.
    let shown = |flag: &'static Flag| match (own.contains(&FIRMWARE), flag.key()) {
        (true, "optimize") => argument(flag)
            .hide_short_help(false)
            .hide_possible_values(true)
            .help("Build the C for `size`, which is the default, or for `speed`")
            .long_help(None),
        (true, "lsb-first" | "mode" | "erasures") => argument(flag).hide_short_help(false),
        _ => argument(flag),
    };
    let examples = examples(name).map(|example| format!("\n  cyclogen {example}")).join("");
    Command::new(name)
        .about(kinds(name).map(|kind| kind.about).join(", or "))
        .after_help(format!("Examples:{examples}"))
        .args(taken.into_iter().map(shown))
        .args(refused.into_iter().map(labelled))
}

/// The program with a subcommand for each kind of core, and no others.
pub fn root() -> Command {
    let root = command(ROOT).name("cyclogen").args_conflicts_with_subcommands(true);
    root.subcommands(names().skip(1).map(command))
}

/// The request in a call of [`root`].
pub fn request(typed: &ArgMatches) -> Result<Request, clap::Error> {
    let (name, typed) = typed.subcommand().unwrap_or((ROOT, typed));
    read(Request::of(names().find(|own| *own == name).unwrap_or_default()), typed)
}

impl Request {
    /// Reads the arguments of a call that generates a core, without the program's name.
    pub fn parse(arguments: impl IntoIterator<Item: Into<String>>) -> Result<Self> {
        let arguments: Vec<String> = arguments.into_iter().map_into().collect();
        ensure!(
            arguments.first().is_none_or(
                |first| first.starts_with('-') || names().skip(1).contains(first.as_str())
            ),
            "these arguments generate no core; give a code, or one of {}",
            names().skip(1).join(", ")
        );
        parse(root(), arguments, request)
    }
}
