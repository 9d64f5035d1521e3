//! Replaces the parser's own guesses at what a mistyped argument meant. Those offer any name that
//! shares a few letters, such as `--init` for `--init-file`.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Command, Error};
use itertools::Itertools;

use crate::code::refusal::listed;
use crate::kinds::command_line::REFUSED;
use crate::kinds::memory;
use crate::request::unknown;

/// What is known about a flag, or a key of a project file, that a command does not have.
pub enum Hint<'a> {
    /// It asks for something that cyclogen cannot do, as this sentence says.
    Missing(&'static str),
    /// These other commands have it.
    Elsewhere(Vec<&'a str>),
    /// It may be a slip for this one.
    Close(&'a str),
    None,
}

/// `typed` has no dashes before it, and `command` is `root` or one of its subcommands.
pub fn hint<'a>(typed: &str, command: &'a Command, root: &'a Command) -> Hint<'a> {
    let names = |command: &'a Command| {
        let taken = command.get_arguments().filter(|flag| flag.get_help_heading() != Some(REFUSED));
        taken.filter_map(|flag| flag.get_long())
    };
    let others = root.get_subcommands().chain([root]).filter(|other| names(other).contains(typed));
    let others = others.map(Command::get_name).collect_vec();
    match memory::missing(command.get_name(), typed) {
        Some(sentence) => Hint::Missing(sentence),
        None if !others.is_empty() => Hint::Elsewhere(others),
        None => unknown::close(typed, names(command))
            .first()
            .map_or(Hint::None, |name| Hint::Close(name)),
    }
}

/// How a user calls `name`, which is the program or one of its subcommands.
fn called(name: &str, root: &Command) -> String {
    if name == root.get_name() { name.into() } else { format!("{} {name}", root.get_name()) }
}

fn unknown_flag(typed: &str, arguments: &[OsString], root: &Command) -> Error {
    let mut command = root;
    for argument in arguments {
        let Some(inner) = command.find_subcommand(argument) else { break };
        command = inner;
    }
    let first = arguments.first().and_then(|word| root.find_subcommand(word)).unwrap_or(root);
    let own = called(first.get_name(), root);
    let hint = match hint(typed, command, root) {
        Hint::Missing(sentence) => format!(" {sentence}."),
        Hint::Elsewhere(names) => {
            let commands = listed(names.iter().map(|name| format!("`{}`", called(name, root))));
            format!(" That flag belongs to {commands} only.")
        }
        Hint::Close(name) => format!(" Did you mean --{name}?"),
        Hint::None => String::new(),
    };
    let message = format!("`{own}` has no flag --{typed}.{hint} `{own} --help` lists its flags.\n");
    Error::raw(ErrorKind::UnknownArgument, message)
}

/// The parser's error for `arguments`, with only guesses that are close.
pub fn reworded(mut error: Error, arguments: &[OsString], root: &Command) -> Error {
    if let (ErrorKind::UnknownArgument, Some(ContextValue::String(typed))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
        && let Some(name) = typed.strip_prefix("--").filter(|name| !name.is_empty())
    {
        return unknown_flag(name, arguments, root);
    }
    // The message lists every value that the flag takes, so a guess could only mislead.
    error.remove(ContextKind::SuggestedValue);
    if let (Some(ContextValue::Strings(guesses)), Some(ContextValue::String(typed))) =
        (error.remove(ContextKind::SuggestedSubcommand), error.get(ContextKind::InvalidSubcommand))
    {
        let close = unknown::close(typed, guesses.iter().map(String::as_str));
        if let Some(&name) = close.first() {
            error.insert(ContextKind::SuggestedSubcommand, ContextValue::String(name.into()));
        }
    }
    error
}
