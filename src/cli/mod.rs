//! The command line, with a file for each subcommand that writes files or runs other programs.

mod build;
mod generate;
mod help;
mod project;
mod prove;
mod rehearsal;
mod sim;
mod synth;
mod typos;

use std::ffi::OsString;
use std::io::{self, Write};

use anyhow::{Result, anyhow};
use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::output::{self, with_progress};
use crate::commands::{Passed, Query, gf, input, interleaver};
use crate::request::kinds::{Kind, codec};
use crate::request::{Job, PlaceArgs};

/// Turns a cyclic code into synthesizable Verilog, with testbenches and proofs
#[derive(Parser)]
#[command(name = "cyclogen", version, after_help = help::EXAMPLES, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    codec: codec::Args,
    // These are known here only so that their refusal can say what to add to a core.
    #[command(flatten)]
    place: help::Hidden<PlaceArgs>,
}

#[derive(Subcommand)]
enum Command {
    /// Run a core's testbenches
    Sim(sim::Args),
    /// Measure a core's area and clock rate
    Synth(synth::Args),
    /// Prove a core's properties
    Prove(prove::Args),
    #[command(flatten)]
    Query(Box<Query>),
    #[command(flatten)]
    Core(Box<Kind>),
    /// Write every core that a project file lists
    Build(build::Args),
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the man page, or that of a subcommand
    Man { subcommand: Option<String> },
}

/// `arguments` lack the program's name. Returns the exit status.
pub fn run(arguments: &[OsString]) -> u8 {
    let mut out = io::stdout().lock();
    if let Some(is_asked) = help::wants_summary(arguments) {
        return help::summary(&Cli::command(), is_asked);
    }
    let cli = match parse(arguments) {
        Ok(cli) => cli,
        // That includes a call for the help or the version.
        Err(error) => {
            drop(error.print());
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    // If this fails, a signal still ends the program, only less tidily.
    drop(crate::interrupt::install());
    match execute(cli, arguments, &mut out).and_then(|passed| Ok(out.flush().map(|()| passed)?)) {
        Ok(passed) => u8::from(!passed),
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe) =>
        {
            0
        }
        Err(error) => {
            output::remark(format!("error: {error:#}"));
            2
        }
    }
}

fn parse(arguments: &[OsString]) -> Result<Cli, clap::Error> {
    Cli::try_parse_from([&"cyclogen".into()].into_iter().chain(arguments))
        .map_err(|error| typos::reworded(error, arguments, &Cli::command()))
}

/// Runs the call that `arguments` were parsed into. A refusal suggests only fixes that help.
fn execute(cli: Cli, arguments: &[OsString], out: &mut dyn Write) -> Result<Passed> {
    dispatch(cli, out).map_err(|error| rehearsal::vetted(error, arguments))
}

fn dispatch(cli: Cli, out: &mut dyn Write) -> Result<Passed> {
    match cli.command {
        Some(Command::Sim(args)) => return sim::run(&args, out),
        Some(Command::Synth(args)) => return synth::run(&args, out),
        Some(Command::Prove(args)) => return prove::run(&args, out),
        Some(Command::Query(query)) => return query.run(out),
        Some(Command::Build(args)) => return build::run(&args, out),
        Some(Command::Core(kind)) => match *kind {
            Kind::Interleaver(args) if args.order => interleaver::order(&args, out)?,
            Kind::Gf(args) if args.table.is_some() => gf::table(&args, out)?,
            kind => return write_core(|| kind.job(), out),
        },
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cyclogen", &mut script);
            out.write_all(&script)?;
        }
        Some(Command::Man { subcommand }) => {
            let mut page = Cli::command();
            page.build();
            if let Some(name) = subcommand {
                page = page
                    .find_subcommand(&name)
                    .cloned()
                    .ok_or_else(|| anyhow!("{name:?} is no subcommand; see `cyclogen --help`"))?;
            }
            clap_mangen::Man::new(page).render(out)?;
        }
        None => {
            cli.place.0.refuse_for_hardware()?;
            return write_core(|| cli.codec.job(), out);
        }
    }
    Ok(true)
}

fn write_core(job: impl FnOnce() -> Result<Job>, out: &mut dyn Write) -> Result<Passed> {
    generate::run(&with_progress("checking the code", |_| job())?, out)
}

#[cfg(test)]
mod tests;
