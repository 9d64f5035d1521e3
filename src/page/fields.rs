//! The form's fields, read from the declarations of the flags.

use serde::Serialize;

use super::Call;
use super::wording::{capital, plain};
use crate::commands;
use crate::flags::{Effect, Flag, Group, ValueKind};
use crate::kinds::{Request, command_line};
use crate::request::CodeArgs;
use crate::request::features::INNER;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Field {
    /// The flag's name without its dashes.
    key: &'static str,
    label: &'static str,
    /// The letter that the help or a textbook uses for the value, or nothing.
    letter: &'static str,
    heading: &'static str,
    help: String,
    /// What is used if the field is left empty.
    default: String,
    is_switch: bool,
    /// Whether the flag describes the code, and so belongs to one choice of code. The flags of a
    /// link's inner code outlast a change of its block code.
    is_of_code: bool,
    /// The only values that the flag takes, each with its help.
    choices: Vec<(String, String)>,
    /// Some of the values that the flag takes.
    suggestions: Vec<&'static str>,
}

#[derive(Serialize)]
pub struct Kind {
    /// The call that an address with no flags stands for.
    example: Call,
    /// The keys that an address for this kind may have.
    keys: Vec<&'static str>,
}

/// The page has no files and runs no other programs, so it lacks the flags for those.
fn is_offered(flag: &Flag) -> bool {
    !matches!(flag.effect, Effect::Local | Effect::Prints)
}

/// The declaration behind a field.
pub fn declared(key: &str) -> Option<&'static Flag> {
    commands::declared().iter().copied().find(|flag| flag.key() == key && is_offered(flag))
}

/// The flags that a core of this command may take.
pub fn of_kind(command: &str) -> impl Iterator<Item = &'static Flag> {
    let features = command_line::features(command);
    Request::flags().into_iter().filter(move |flag| is_offered(flag) && flag.suits(&features))
}

fn letter(flag: &Flag) -> &'static str {
    let is_used = flag.help.split([' ', ',']).any(|word| word == flag.value);
    match flag.key() {
        key if key.len() == 1 => key,
        _ if flag.value.len() == 1 && is_used && flag.kind != ValueKind::Switch => flag.value,
        _ => "",
    }
}

pub fn kinds() -> Vec<Kind> {
    let kind = |name| Kind {
        example: Call::parse(command_line::examples(name).next().unwrap_or_default()),
        keys: of_kind(name).map(Flag::key).collect(),
    };
    command_line::names().map(kind).collect()
}

pub fn all() -> Vec<Field> {
    let of_code = CodeArgs::flags();
    let choice = |own: clap::builder::PossibleValue| {
        (
            own.get_name().into(),
            own.get_help().map_or(String::new(), |help| plain(&help.to_string())),
        )
    };
    let field = |flag: &'static Flag| Field {
        key: flag.key(),
        label: flag.label,
        letter: letter(flag),
        heading: flag.heading,
        help: capital(&plain(flag.help)) + ".",
        default: plain(flag.shown_default().unwrap_or_default()),
        is_switch: flag.kind == ValueKind::Switch,
        is_of_code: of_code.iter().any(|own| own.name == flag.name) && !flag.applies(&[INNER]),
        choices: (flag.choices)().into_iter().map(choice).collect(),
        suggestions: (flag.suggestions)(),
    };
    commands::declared().iter().copied().filter(|flag| is_offered(flag)).map(field).collect()
}
