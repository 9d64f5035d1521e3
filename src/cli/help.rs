//! Help that fits the call: a summary, the basic flags, or all flags that apply.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::{Arg, Command};
use itertools::Itertools;

use crate::commands::declaration;
use crate::emit::fill;
use crate::flags::Group;
use crate::kinds::command_line::{self, REFUSED};

pub const EXAMPLES: &str = "\
Examples:
  cyclogen --poly 13 --n 7 --sim                   Write and simulate Hamming (7,4)
  cyclogen --code rs --n 255 --k 239               Reed-Solomon at one byte per clock
  cyclogen --code bch --m 13 --k 4096 --t 8 --data-width 8
  cyclogen --code CRC-32 --data-width 64           Ethernet's CRC, with AXI4-Stream framing
  cyclogen --code secded-72-64 --data-width word   Memory ECC
  cyclogen c --code rs --n 255 --k 239             Reed-Solomon in C, for firmware
  cyclogen info --code golay                       Describe a code

The exit status is 0 for success. It is 1 if a simulation, proof or check failed, a word was
uncorrectable, or no code fits. It is 2 for bad input or a missing tool.";

const USAGE: &str = "\
Usage: cyclogen CODE [HARDWARE] [-o DIR] [--name NAME] [--sim]
       cyclogen COMMAND ...

CODE      --code NAME       a CRC, a standard's code, or a family such as rs; see `cyclogen list`
          --poly P --n N    or a generator polynomial in octal, and the bits in a codeword
HARDWARE  --data-width W, --target CHIP, --framed, --reset KIND and more";

/// Whether the call is `cyclogen -h` (true) or `cyclogen` alone (false).
pub fn wants_summary(arguments: &[OsString]) -> Option<bool> {
    match arguments {
        [] => Some(false),
        [flag] if flag == "-h" => Some(true),
        _ => None,
    }
}

/// Prints the summary, and returns the exit status. Without `is_asked`, the summary is an error.
pub fn summary(root: &Command, is_asked: bool) -> u8 {
    let about = root.get_about().map(ToString::to_string).unwrap_or_default();
    let commands = root.get_subcommands().map(Command::get_name).join(", ");
    let commands = fill(&format!("COMMAND   {commands}"), "          ");
    let examples = EXAMPLES.split("\n\n").next().unwrap_or_default();
    let text = format!(
        "{about}\n\n{USAGE}\n{commands}\n\n{examples}\n\n\
         `cyclogen COMMAND -h` lists a command's basic flags, and `--help` lists all of them. With a code,\n\
         as in `cyclogen --code CRC-32 --help`, only the flags that apply to that code are listed."
    );
    drop(if is_asked {
        writeln!(io::stdout(), "{text}")
    } else {
        writeln!(io::stderr(), "{text}")
    });
    if is_asked { 0 } else { 2 }
}

/// The help for a call that has `-h` or `--help`, without the flags that its other arguments rule out.
/// Like clap's own help, it is an error that prints to standard output.
pub fn fitting(root: Command, arguments: &[OsString]) -> Option<clap::Error> {
    let at = arguments.iter().position(|word| word == "-h" || word == "--help")?;
    let others = arguments.iter().filter(|word| *word != "-h" && *word != "--help");
    let typed =
        root.clone().ignore_errors(true).no_binary_name(true).try_get_matches_from(others).ok()?;
    let request = command_line::request(&typed).ok()?;
    let (lacking, is_narrowed) = (request.lacks(), request.is_given());
    let fit = |argument: Arg| {
        let is_ruled_out = argument.get_help_heading() == Some(REFUSED)
            || declaration(&argument)
                .is_some_and(|flag| flag.applies_to.iter().all(|own| lacking.contains(own)));
        // A flag that the user has typed is one that they want to read about.
        let is_typed = request.names().contains(&argument.get_id().as_str()) && !is_ruled_out;
        let is_advanced = argument.is_hide_short_help_set() && !is_typed;
        argument.hide(is_narrowed && is_ruled_out).hide_short_help(is_advanced)
    };
    let command = match typed.subcommand_name() {
        Some(name) => root.mut_subcommand(name, |own| own.mut_args(fit)),
        None if is_narrowed => {
            let example =
                request.kind()?.examples.iter().map(|own| format!("\n  cyclogen {own}")).join("");
            root.mut_args(fit)
                .mut_subcommands(|own| own.hide(true))
                .disable_help_subcommand(true)
                .after_help(format!("Example:{example}"))
        }
        None => root,
    };
    command.try_get_matches_from([&"cyclogen".into()].into_iter().chain(&arguments[..=at])).err()
}
