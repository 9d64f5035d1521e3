//! Tries the fixes of a refusal on the whole command line, without writing or printing anything.

use std::ffi::OsString;
use std::io;

use anyhow::{Error, Result};
use clap::CommandFactory;

use super::{Cli, Command};
use crate::commands::{Query, console};
use crate::design::cores;
use crate::request::advice;
use crate::request::kinds::{self, Kind};

/// The flags that only say how the text of `--hex` is read.
const READING: [&str; 5] = ["--radix", "--endian", "--offsets", "--column", "--fill"];

/// The arguments with all input taken from standard input, and read only after the other checks.
fn with_piped_input(arguments: Vec<String>) -> impl Iterator<Item = String> {
    let is_piped = arguments.iter().any(|own| own == "--hex=-");
    arguments.into_iter().filter_map(move |argument| match argument.split_once('=') {
        Some((flag @ ("--file" | "--samples"), _)) => Some(format!("{flag}=-")),
        Some(("--hex", "-")) => Some("--file=-".into()),
        Some((flag, _)) if is_piped && READING.contains(&flag) => None,
        _ => Some(argument),
    })
}

/// Makes the checks that the call would make. It stops where the call would read its input, as a file
/// may be large and a pipe can be read only once.
fn rehearse(arguments: Vec<String>) -> Result<()> {
    console::until_input(|| check(arguments)).unwrap_or(Ok(()))
}

fn check(arguments: Vec<String>) -> Result<()> {
    let cli: Cli = kinds::parse(with_piped_input(arguments))?;
    match cli.command {
        None => {
            cli.place.0.refuse_for_hardware()?;
            cores::check(&cli.codec.job()?.spec)
        }
        Some(Command::Core(kind)) => match *kind {
            Kind::Interleaver(args) if args.order => args.shape.shape().map(drop),
            kind => cores::check(&kind.job()?.spec),
        },
        Some(Command::Query(query)) => match *query {
            Query::Encode(_) | Query::Decode(_) => query.run(&mut io::sink()).map(drop),
            Query::Info(ref args) if args.is_quick() => query.run(&mut io::sink()).map(drop),
            Query::Ber(args) => args.check(),
            // The other commands take long, and their fixes have been tried on the code already.
            _ => Ok(()),
        },
        Some(_) => Ok(()),
    }
}

/// The `error` that `arguments` led to, with only the fixes that help.
pub fn vetted(error: Error, arguments: &[OsString]) -> Error {
    let arguments: Vec<String> =
        arguments.iter().map(|word| word.to_string_lossy().into()).collect();
    // The fixes for a project file are about its keys, and have been tried on those.
    if arguments.first().is_some_and(|command| command == "build") {
        return error;
    }
    advice::vetted(error, &Cli::command(), &arguments, rehearse)
}
