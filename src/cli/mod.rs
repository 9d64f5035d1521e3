//! The command line: a file for each subcommand.

mod build;
mod coding;
mod factor;
mod generate;
mod gf;
mod help;
mod identify;
mod info;
mod input;
mod interleaver;
mod list;
mod output;
mod pasted;
mod poly;
mod project;
mod prove;
mod search;
mod sim;
mod synth;
mod tables;
mod words;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use clap::{CommandFactory, Parser, Subcommand};

use crate::request::Job;
use crate::request::kinds::{Kind, codec};
use output::with_progress;

/// Turns a cyclic code into synthesizable Verilog, with testbenches and proofs
#[derive(Parser)]
#[command(name = "cyclogen", version, after_help = help::EXAMPLES, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    codec: codec::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Run a core's testbenches
    Sim(sim::Args),
    /// Measure a core's area and clock rate
    Synth(synth::Args),
    /// Prove a core's properties
    Prove(prove::Args),
    /// Print a code's facts
    Info(info::Args),
    /// Encode words, bytes or a file, or compute a CRC, with the golden model
    Encode(coding::EncodeArgs),
    /// Decode words, bytes or a file, or check a CRC, with the golden model
    Decode(coding::DecodeArgs),
    /// Find the CRC, BCH or Reed-Solomon code that made some samples
    Identify(identify::Args),
    /// Add, multiply, divide, shift and factor polynomials
    Poly(poly::Args),
    /// Factor x^N + 1, and list the codes of that length
    Factor(factor::Args),
    /// Find the codes with the least parity for a message length
    Search(search::Args),
    /// List the families, the presets, the sequences and the CRC catalogue
    List,
    #[command(flatten)]
    Core(Kind),
    /// Write every core that a project file lists
    Build(build::Args),
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the man page, or that of a subcommand
    Man { subcommand: Option<String> },
}

/// Whether all that a command checked was good.
type Passed = bool;

pub fn run() -> ExitCode {
    let mut out = io::stdout().lock();
    if let Some(is_asked) = help::wants_summary() {
        return help::summary(&Cli::command(), is_asked);
    }
    let cli = Cli::parse();
    // If this fails, a signal still ends the program, only less tidily.
    drop(crate::interrupt::install());
    match dispatch(cli, &mut out).and_then(|passed| Ok(out.flush().map(|()| passed)?)) {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            output::remark(format!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}

fn dispatch(cli: Cli, out: &mut dyn Write) -> Result<Passed> {
    match cli.command {
        Some(Command::Sim(args)) => return sim::run(&args, out),
        Some(Command::Synth(args)) => return synth::run(&args, out),
        Some(Command::Prove(args)) => return prove::run(&args, out),
        Some(Command::Decode(args)) => return coding::decode(&args, out),
        Some(Command::Build(args)) => return build::run(&args, out),
        Some(Command::Info(args)) => info::run(&args, out)?,
        Some(Command::Encode(args)) => return coding::encode(&args, out),
        Some(Command::Identify(args)) => return identify::run(&args, out),
        Some(Command::Poly(args)) => poly::run(&args, out)?,
        Some(Command::Core(Kind::Interleaver(args))) if args.order => {
            interleaver::order(&args, out)?
        }
        Some(Command::Factor(args)) => factor::run(&args, out)?,
        Some(Command::Search(args)) => search::run(&args, out)?,
        Some(Command::List) => list::run(out)?,
        Some(Command::Core(Kind::Gf(args))) if args.table.is_some() => gf::table(&args, out)?,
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
        Some(Command::Core(kind)) => return write_core(|| kind.job(), out),
        None => return write_core(|| cli.codec.job(), out),
    }
    Ok(true)
}

fn write_core(job: impl FnOnce() -> Result<Job>, out: &mut dyn Write) -> Result<Passed> {
    generate::run(&with_progress("checking the code", |_| job())?, out)
}

#[cfg(test)]
mod tests;
