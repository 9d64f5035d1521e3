//! The subcommands that only compute and print: a file for each. They need no terminal and start no
//! process, so the web page runs them too.

mod ber;
mod coding;
pub mod console;
mod factor;
pub mod gf;
mod identify;
mod info;
pub mod input;
pub mod interleaver;
mod list;
pub mod output;
pub mod pasted;
mod poly;
#[cfg_attr(not(feature = "cli"), path = "no_progress.rs")]
mod progress;
mod ranking;
mod samples;
mod search;
mod tables;
mod words;

use std::io::Write;

use anyhow::Result;

use crate::flags::{Flag, Group};
use crate::kinds::Request;

/// Every flag that several commands share.
pub fn declared() -> Vec<&'static Flag> {
    [Request::flags(), pasted::PasteArgs::flags()].concat()
}

/// The declaration of a command's flag, unless that command alone has the flag.
pub fn declaration(argument: &clap::Arg) -> Option<&'static Flag> {
    declared().into_iter().find(|flag| argument.get_id() == flag.name)
}

/// Whether all that a command checked was good.
pub type Passed = bool;

// The comment on each is its line in the help.
#[derive(clap::Subcommand)]
pub enum Query {
    /// Print a code's facts
    Info(info::Args),
    /// Encode words, bytes or a file, or compute a CRC, with the golden model
    Encode(coding::EncodeArgs),
    /// Decode words, bytes or a file, or check a CRC, with the golden model
    Decode(coding::DecodeArgs),
    /// Find the code, the layout or the scrambler of some samples
    Identify(identify::Args),
    /// Add, multiply, divide, shift and factor polynomials
    Poly(poly::Args),
    /// Factor x^N + 1, and list the codes of that length
    Factor(factor::Args),
    /// Work out a code's error rates on a noisy channel
    Ber(ber::Args),
    /// Find the codes with the least parity for a message length, or for an error rate
    Search(search::Args),
    /// List the families, the presets, the sequences and the CRC catalogue, or search them
    List(list::Args),
}

impl Query {
    pub fn run(&self, out: &mut dyn Write) -> Result<Passed> {
        match self {
            Self::Encode(args) => return coding::encode(args, out),
            Self::Decode(args) => return coding::decode(args, out),
            Self::Identify(args) => return identify::run(args, out),
            Self::Info(args) => info::run(args, out)?,
            Self::Poly(args) => poly::run(args, out)?,
            Self::Factor(args) => factor::run(args, out)?,
            Self::Ber(args) => ber::run(args, out)?,
            Self::Search(args) => search::run(args, out)?,
            Self::List(args) => list::run(args, out)?,
        }
        Ok(true)
    }
}
