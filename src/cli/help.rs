//! The help that fits one screen. `--help` and the subcommands' help come from the flags.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Command;
use itertools::Itertools;

use crate::emit::fill;

pub const EXAMPLES: &str = "\
Examples:
  cyclogen --poly 13 --n 7 --sim                   Hamming (7,4), written and simulated
  cyclogen --code rs --n 255 --k 239               Reed-Solomon, a byte a clock
  cyclogen --code bch --m 13 --k 4096 --t 8 --data-width 8
  cyclogen --code CRC-32 --data-width 64           Ethernet's CRC, with AXI4-Stream framing
  cyclogen --code secded-72-64 --data-width word   Memory ECC
  cyclogen info --code golay                       A code's facts

Exit status: 0 done; 1 a simulation, proof or check failed, or a word was uncorrectable;
2 bad input or a missing tool.";

const USAGE: &str = "\
Usage: cyclogen CODE [HARDWARE] [-o DIR] [--name NAME] [--sim]
       cyclogen COMMAND ...

CODE      --poly P --n N    a generator, in octal, and a length
          --code NAME       a family, a standard's code or a CRC; see `cyclogen list`
HARDWARE  --data-width W, --target CHIP, --framed, --reset KIND and more";

/// Whether the call is `cyclogen -h` (true) or `cyclogen` alone (false).
pub fn wants_summary(arguments: &[OsString]) -> Option<bool> {
    match arguments {
        [] => Some(false),
        [flag] if flag == "-h" => Some(true),
        _ => None,
    }
}

/// Prints the summary, and returns the exit status. If it was not asked for, it is an error message.
pub fn summary(root: &Command, is_asked: bool) -> u8 {
    let about = root.get_about().map(ToString::to_string).unwrap_or_default();
    let commands = root.get_subcommands().map(Command::get_name).join(", ");
    let commands = fill(&format!("COMMAND   {commands}"), "          ");
    let examples = EXAMPLES.split("\n\n").next().unwrap_or_default();
    let text = format!(
        "{about}\n\n{USAGE}\n{commands}\n\n{examples}\n\n\
         Every flag is in `cyclogen --help`, and in `cyclogen COMMAND --help`."
    );
    drop(if is_asked {
        writeln!(io::stdout(), "{text}")
    } else {
        writeln!(io::stderr(), "{text}")
    });
    if is_asked { 0 } else { 2 }
}

/// A group of flags that the help does not list.
pub struct Hidden<T>(pub T);

impl<T: clap::FromArgMatches> clap::FromArgMatches for Hidden<T> {
    fn from_arg_matches(matches: &clap::ArgMatches) -> Result<Self, clap::Error> {
        T::from_arg_matches(matches).map(Self)
    }

    fn update_from_arg_matches(&mut self, matches: &clap::ArgMatches) -> Result<(), clap::Error> {
        self.0.update_from_arg_matches(matches)
    }
}

impl<T: clap::Args> clap::Args for Hidden<T> {
    fn augment_args(command: clap::Command) -> clap::Command {
        let own = T::augment_args(clap::Command::new(""));
        command.args(own.get_arguments().map(|flag| flag.clone().hide(true)))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}
