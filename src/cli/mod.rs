//! The command line, with a file for each subcommand that writes files or runs other programs.

mod build;
mod generate;
mod help;
mod namesakes;
mod project;
mod prove;
mod rehearsal;
mod sim;
mod synth;
mod typos;

use std::ffi::OsString;
use std::io::{self, Write};
use std::thread;

use anyhow::{Result, anyhow};
use clap::{FromArgMatches, Subcommand};

use crate::commands::output::{self, with_progress};
use crate::commands::{Passed, Query, gf, input, interleaver};
use crate::flags::Group;
use crate::kinds::{Request, command_line};
use crate::system::System;

/// The bytes of stack that Linux and macOS give a program. Windows gives an eighth of that.
const STACK: usize = 8 << 20;

enum Call {
    Core(Box<Request>),
    Other(Command),
}

// The subcommands that write no core of their own. The comment on each variant is its help.
#[derive(Subcommand)]
enum Command {
    /// Simulate a generated core with its own testbenches
    Sim(sim::Args),
    /// Measure a generated core's area and clock rate with Yosys and nextpnr
    Synth(synth::Args),
    /// Prove a generated core's formal properties with Yosys
    Prove(prove::Args),
    #[command(flatten)]
    Query(Box<Query>),
    /// Write every core that a project file, such as cyclogen.toml, lists
    Build(build::Args),
    /// Print a script that lets your shell complete cyclogen's commands and flags
    Completions {
        /// The shell that will run the script
        shell: clap_complete::Shell,
    },
    /// Print the man page of cyclogen, or of one subcommand
    Man {
        /// The subcommand to describe, such as link
        subcommand: Option<String>,
    },
}

/// The whole command line.
fn root() -> clap::Command {
    Command::augment_subcommands(command_line::root())
        .about("Turns a CRC or an error-correcting code into Verilog, with testbenches and proofs")
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(help::EXAMPLES)
        .max_term_width(100)
}

impl Call {
    fn read(typed: &clap::ArgMatches) -> Result<Self, clap::Error> {
        match typed.subcommand_name().is_some_and(Command::has_subcommand) {
            true => Command::from_arg_matches(typed).map(Self::Other),
            false => command_line::request(typed).map(|request| Self::Core(request.into())),
        }
    }
}

/// `arguments` lack the program's name. Returns the exit status.
pub fn run(arguments: &[OsString]) -> u8 {
    with_full_stack(System::HOST, || run_here(arguments))
}

/// Does `work` on a thread of its own, if the system's first thread has less than [`STACK`].
fn with_full_stack<T: Send>(system: System, work: impl Fn() -> T + Sync) -> T {
    if system != System::Windows {
        return work();
    }
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK).spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

fn run_here(arguments: &[OsString]) -> u8 {
    let mut out = io::stdout().lock();
    if let Some(is_asked) = help::wants_summary(arguments) {
        return help::summary(&root(), is_asked);
    }
    let call = match parse(arguments) {
        Ok(cli) => cli,
        Err(error) if error.kind() == clap::error::ErrorKind::DisplayHelp => {
            drop(help::fitting(root(), arguments).unwrap_or(error).print());
            return 0;
        }
        // That includes a call for the version.
        Err(error) => {
            drop(error.print());
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    // If this fails, a signal still ends the program, only less tidily.
    drop(crate::interrupt::install());
    let ended = execute(call, arguments, &mut out).and_then(|passed| match out.flush() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(passed),
    });
    match ended {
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

fn parse(arguments: &[OsString]) -> Result<Call, clap::Error> {
    let typed = root().try_get_matches_from([&"cyclogen".into()].into_iter().chain(arguments));
    typed
        .and_then(|typed| Call::read(&typed))
        .map_err(|error| typos::reworded(error, arguments, &root()))
}

/// Runs the call that `arguments` were parsed into. A refusal suggests only fixes that help.
fn execute(call: Call, arguments: &[OsString], out: &mut dyn Write) -> Result<Passed> {
    match call {
        Call::Core(request) => core(&request, out),
        Call::Other(command) => dispatch(command, arguments, out),
    }
}

fn core(request: &Request, out: &mut dyn Write) -> Result<Passed> {
    let done = match request.field.table {
        Some(table) => print_only(request, "--table")
            .and_then(|()| gf::table(request, table, out))
            .map(|()| true),
        None if request.shape.order => print_only(request, "--order")
            .and_then(|()| interleaver::order(&request.shape, out))
            .map(|()| true),
        None => with_progress("checking the code", |_| request.order())
            .and_then(|order| generate::run(&order, out)),
    };
    done.map_err(|error| request.vetted(error))
}

/// Checks a call whose `flag` prints a table and writes no core, and warns of the flags for a core.
fn print_only(request: &Request, flag: &str) -> Result<()> {
    request.checked_kind()?;
    request.hardware()?;
    let idle = [request.stream.names(), request.core.names()].concat();
    let warning =
        |name| format!("{name} has no effect with {flag}, which writes no core; drop {name}");
    output::warn(&idle.into_iter().map(warning).collect::<Vec<_>>());
    Ok(())
}

fn dispatch(command: Command, arguments: &[OsString], out: &mut dyn Write) -> Result<Passed> {
    match command {
        Command::Sim(args) => return sim::run(&args, out),
        Command::Synth(args) => return synth::run(&args, out),
        Command::Prove(args) => return prove::run(&args, out),
        Command::Query(query) => {
            return query.run(out).map_err(|error| rehearsal::vetted(error, arguments));
        }
        Command::Build(args) => return build::run(&args, out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut root(), "cyclogen", &mut script);
            out.write_all(&script)?;
        }
        Command::Man { subcommand } => {
            let mut page = root();
            page.build();
            if let Some(name) = subcommand {
                page = page
                    .find_subcommand(&name)
                    .cloned()
                    .ok_or_else(|| anyhow!("{name:?} is no subcommand; see `cyclogen --help`"))?;
            }
            clap_mangen::Man::new(page).render(out)?;
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests;
