//! Declared flags on the command line, which clap parses.

use std::marker::PhantomData;

use anyhow::{Result, anyhow};
use clap::builder::{OsStringValueParser, PossibleValuesParser};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint};

use super::{Feature, Flag, Group, ValueKind};

/// The flag as clap knows it. Its id is its name with the dashes, so that the declaration can be
/// found again.
pub fn argument(flag: &'static Flag) -> Arg {
    let default = flag.shown_default().map(|text| format!(" [default: {text}]"));
    let help = flag.help.to_string() + &default.unwrap_or_default();
    let long_help = flag.details().fold(help.clone(), |text, more| text + "\n\n" + more);
    let plain = Arg::new(flag.name).long(flag.key()).short(flag.short);
    let plain = plain.help(help).long_help(long_help);
    let plain = plain.help_heading(flag.heading).hide_short_help(!flag.basic);
    let valued = plain.clone().value_name(flag.value).value_parser(OsStringValueParser::new());
    let valued = match flag.implied {
        Some(value) => valued.num_args(0..=1).default_missing_value(value),
        None => valued,
    };
    match flag.kind {
        ValueKind::Switch => plain.action(ArgAction::SetTrue),
        ValueKind::Choice => {
            valued.value_parser(PossibleValuesParser::new((flag.choices)())).ignore_case(true)
        }
        ValueKind::File => valued.value_hint(ValueHint::AnyPath),
        ValueKind::Count => valued.allow_negative_numbers(true),
        ValueKind::Pattern | ValueKind::Bytes | ValueKind::List | ValueKind::Text => valued,
    }
}

/// The flags of a group that apply to any of these features.
pub fn arguments<G: Group>(features: &[Feature]) -> impl Iterator<Item = Arg> {
    G::flags().into_iter().filter(|flag| flag.applies(features)).map(argument)
}

/// `group` with the flags that were typed laid over it.
pub fn read<G: Group>(mut group: G, typed: &ArgMatches) -> Result<G, clap::Error> {
    let ids = typed.ids().map(|id| id.as_str()).filter(|id| id.starts_with("--"));
    for name in ids.filter(|id| typed.value_source(id) == Some(ValueSource::CommandLine)) {
        let text = typed.get_raw(name).and_then(|mut all| all.next());
        if let Some((text, _)) = text.zip(G::flag(name)) {
            group.set(name, text).map_err(|why| clap::Error::raw(ErrorKind::InvalidValue, why))?;
        }
    }
    Ok(group)
}

/// Parses arguments that lack the program's name. An error is its cause alone, with no usage text.
pub fn parse<T>(
    command: Command,
    arguments: impl IntoIterator<Item: Into<String>>,
    read: impl FnOnce(&ArgMatches) -> Result<T, clap::Error>,
) -> Result<T> {
    let arguments = arguments.into_iter().map(Into::into);
    let typed = command.no_binary_name(true).try_get_matches_from(arguments);
    typed.and_then(|typed| read(&typed)).map_err(|error| {
        let text = error.to_string();
        anyhow!("{}", text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
    })
}

/// `group` with those of its flags that are typed in `arguments`, which must apply to `features`.
pub fn parse_over<G: Group>(
    group: G,
    features: &[Feature],
    arguments: impl IntoIterator<Item: Into<String>>,
) -> Result<G> {
    let command = Command::new("cyclogen").args(self::arguments::<G>(features));
    parse(command, arguments, |typed| read(group, typed))
}

/// A subcommand that takes declared flags beside its own.
pub trait Takes {
    type Group: Group;
    /// The subcommand takes each flag of the group that applies to one of these.
    fn features() -> Vec<Feature>;
}

/// The declared flags of the subcommand `C`, as a field that clap can flatten.
pub struct Declared<C: Takes>(C::Group, PhantomData<C>);

impl<C: Takes> std::ops::Deref for Declared<C> {
    type Target = C::Group;

    fn deref(&self) -> &C::Group {
        &self.0
    }
}

impl<C: Takes> clap::FromArgMatches for Declared<C> {
    fn from_arg_matches(typed: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(read(C::Group::default(), typed)?, PhantomData))
    }

    fn update_from_arg_matches(&mut self, typed: &ArgMatches) -> Result<(), clap::Error> {
        read(self.0.clone(), typed).map(|group| self.0 = group)
    }
}

impl<C: Takes> clap::Args for Declared<C> {
    fn augment_args(command: Command) -> Command {
        command.args(arguments::<C::Group>(&C::features()))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
