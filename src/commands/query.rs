//! The list of the subcommands that only compute and print.

use std::io::Write;

use anyhow::Result;

use super::{ber, coding, factor, identify, info, list, poly, search};

/// Whether every check of a command passed. If not, the exit status is 1.
pub type Passed = bool;

// The comment on each variant is that subcommand's help.
#[derive(clap::Subcommand)]
pub enum Query {
    /// Describe a code, a sequence or a link: its sizes, what it corrects, and its polynomials
    Info(info::Args),
    /// Encode words, bytes or a file in software, or compute a CRC
    Encode(coding::EncodeArgs),
    /// Decode words, bytes or a file in software, or check a CRC
    Decode(coding::DecodeArgs),
    /// Find the CRC, code or scrambler that produced some captured frames
    Identify(identify::Args),
    /// Add, multiply, divide, shift and factor polynomials
    Poly(poly::Args),
    /// Factor x^N + 1, and list the binary cyclic codes of length N
    Factor(factor::Args),
    /// Compute the bit and frame error rates of a code on a noisy channel
    Ber(ber::Args),
    /// Find the codes with the least parity that correct given errors or reach a given error rate
    Search(search::Args),
    /// List or search the names of the code families, presets, sequences and CRCs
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
