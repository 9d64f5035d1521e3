//! The flags of each kind of core, and the job that they make.

pub mod codec;
pub mod gf;
pub mod interleaver;
pub mod link;
mod link_doubts;
pub mod memory;
pub mod scrambler;

use anyhow::{Result, anyhow, ensure};
use clap::{CommandFactory, Parser, Subcommand};

use super::{Job, advice};
use crate::design::cores;

/// Flags that print, and write no core.
pub const PRINTING: [&str; 3] = ["table", "ascending", "order"];

// The kinds that have a subcommand. The comment on each is its line in the help.
#[derive(Clone, Debug, Subcommand)]
pub enum Kind {
    /// Write GF(2^m) arithmetic
    Gf(gf::Args),
    /// Write an interleaver and its inverse
    Interleaver(interleaver::Args),
    /// Write a transmitter and a receiver: CRC, code, interleaver, scrambler and marker
    Link(Box<link::Args>),
    /// Write a scrambler, and the source and the checker of a test sequence
    Scrambler(scrambler::Args),
    /// Write a RAM that corrects its words
    Ram(Box<memory::RamArgs>),
    /// Write a FIFO that corrects its beats
    Fifo(Box<memory::FifoArgs>),
}

impl Kind {
    pub fn job(&self) -> Result<Job> {
        match self {
            Self::Gf(args) => args.job(),
            Self::Interleaver(args) => args.job(),
            Self::Link(args) => args.job(),
            Self::Scrambler(args) => args.job(),
            Self::Ram(args) => args.job(),
            Self::Fifo(args) => args.job(),
        }
    }
}

/// Any call that generates a core.
#[derive(Parser)]
#[command(name = "cyclogen", args_conflicts_with_subcommands = true)]
pub struct Call {
    #[command(subcommand)]
    kind: Option<Kind>,
    #[command(flatten)]
    codec: codec::Args,
}

/// Reads arguments that lack the program's name. An error is its cause alone, with no usage text.
pub fn parse<T: Parser>(arguments: impl Iterator<Item = String>) -> Result<T> {
    T::try_parse_from(["cyclogen".to_string()].into_iter().chain(arguments)).map_err(|error| {
        let text = error.to_string();
        anyhow!("{}", text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
    })
}

/// The core that a list of arguments asks for.
pub fn job(arguments: impl Iterator<Item = String>) -> Result<Job> {
    let arguments: Vec<String> = arguments.collect();
    checked(arguments.clone()).map_err(|error| vetted(error, &arguments))
}

/// The `error` that a core's arguments led to, with only the fixes that help.
pub fn vetted(error: anyhow::Error, arguments: &[String]) -> anyhow::Error {
    advice::vetted(error, &Call::command(), arguments, |other| cores::check(&checked(other)?.spec))
}

fn checked(arguments: Vec<String>) -> Result<Job> {
    let mut arguments = arguments.into_iter().peekable();
    let is_kind = |word: &String| Call::command().find_subcommand(word).is_some();
    ensure!(
        arguments.peek().is_none_or(|first| first.starts_with('-') || is_kind(first)),
        "these arguments generate no core; give a code, or gf, interleaver, link, scrambler, ram or fifo"
    );
    let Call { kind, codec } = parse(arguments)?;
    kind.map_or_else(|| codec.job(), |kind| kind.job())
}
