//! The command line: a file for each subcommand.

mod args;
mod build;
mod coding;
mod factor;
mod generate;
mod gf;
mod identify;
mod info;
mod input;
mod interleaver;
mod link;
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

use anyhow::{Result, anyhow, bail};
use clap::{CommandFactory, Parser, Subcommand};

use generate::Job;
pub use output::warn;
use output::with_progress;

const EXAMPLES: &str = "\
Examples:
  cyclogen --poly 13 --n 7 --sim                   Hamming (7,4), written and simulated
  cyclogen --code rs --n 255 --k 239               Reed-Solomon, a byte a clock
  cyclogen --code bch --m 13 --k 4096 --t 8 --data-width 8
  cyclogen --code CRC-32 --data-width 64           Ethernet's CRC, with AXI4-Stream framing
  cyclogen --code secded-72-64 --data-width word   Memory ECC
  cyclogen info --code golay                       A code's facts

Exit status: 0 done; 1 a simulation, proof or check failed, or a word was uncorrectable;
2 bad input or a missing tool.";

/// Turns a cyclic code into synthesizable Verilog, with testbenches and proofs
#[derive(Parser)]
#[command(name = "cyclogen", version, after_help = EXAMPLES, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    generate: generate::Args,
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
    /// List the families, the presets and the CRC catalogue
    List,
    /// Write GF(2^m) arithmetic
    Gf(gf::Args),
    /// Write an interleaver and its inverse
    Interleaver(interleaver::Args),
    /// Write a transmitter and a receiver: CRC, code and interleaver
    Link(link::Args),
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
    let (cli, mut out) = (Cli::parse(), io::stdout().lock());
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
        Some(Command::Interleaver(args)) if args.order => interleaver::order(&args, out)?,
        Some(Command::Factor(args)) => factor::run(&args, out)?,
        Some(Command::Search(args)) => search::run(&args, out)?,
        Some(Command::List) => list::run(out)?,
        Some(Command::Gf(args)) if args.table.is_some() => gf::table(&args, out)?,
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
        _ => return generate::run(with_progress("checking the code", |_| job_of(cli))?, out),
    }
    Ok(true)
}

fn job_of(cli: Cli) -> Result<Job> {
    match cli.command {
        None => cli.generate.job(),
        Some(Command::Gf(args)) => args.job(),
        Some(Command::Interleaver(args)) => args.job(),
        Some(Command::Link(args)) => args.job(),
        Some(_) => {
            bail!("these arguments generate no core; give a code, or gf, interleaver or link")
        }
    }
}

/// The core that a list of arguments, without the program's name, asks for.
pub fn job(arguments: impl Iterator<Item = String>) -> Result<Job> {
    let cli = Cli::try_parse_from(["cyclogen".to_string()].into_iter().chain(arguments)).map_err(
        |error| {
            let text = error.to_string();
            anyhow!(
                "{}",
                text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default()
            )
        },
    )?;
    job_of(cli)
}

#[cfg(test)]
mod tests;
