//! The CODE flags.

use clap::{Parser, ValueEnum};
use serde::Serialize;

use super::Counts;
use crate::code::bch::Request;

/// The form of the shift register that multiplies a message by g(x).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Multiplier {
    /// Adders between the stages
    Galois,
    /// One adder over all taps
    Fibonacci,
}

#[derive(Clone, Debug, Default, Parser, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Code", about = None, long_about = None)]
pub struct CodeArgs {
    /// A family, a preset or a CRC's name; see `cyclogen list`. A comma list here, or in --n, --k
    /// or --t, gives a mode for each entry
    #[arg(long, value_name = "NAME")]
    pub code: Option<String>,
    /// The generator: octal digits, 0x, 0b, or "x^3 + x + 1"
    #[arg(long, value_name = "P")]
    pub poly: Option<String>,
    /// Symbols in a codeword, without that of --extend
    #[arg(long)]
    pub n: Option<Counts>,
    /// Symbols in a message
    #[arg(long)]
    pub k: Option<Counts>,
    /// Bits in an element of the field
    #[arg(long)]
    pub m: Option<usize>,
    /// Correct up to T errors; 0 only detects [default: all that the code can]
    #[arg(long)]
    pub t: Option<Counts>,
    /// Correct one burst of up to B bits instead
    #[arg(long, value_name = "B", conflicts_with = "t")]
    pub burst: Option<usize>,
    /// With --poly: let N be less than the generator's period
    #[arg(long)]
    pub shortened: bool,
    /// The field's polynomial, written as --poly is
    #[arg(long, value_name = "P")]
    pub field_poly: Option<String>,
    /// Add an even-parity bit, so that t + 1 errors are always flagged; for Reed-Solomon, add the
    /// value at the next root
    #[arg(long)]
    pub extend: bool,
    /// A constant to add to the parity, such as 0x7f; `erased` makes all ones a codeword
    #[arg(long, value_name = "X")]
    pub parity_xor: Option<String>,
    /// Fill a binary codeword's last byte or lane with ones, not zeros
    #[arg(long)]
    pub pad_ones: bool,
    /// Codewords in a block; symbol j belongs to codeword j mod D [default: 1]
    #[arg(long, value_name = "D")]
    pub interleave: Option<usize>,
    /// Send the message times g(x)
    #[arg(long)]
    pub non_systematic: bool,
    /// The form of that multiplier [default: galois]
    #[arg(long, requires = "non_systematic")]
    pub form: Option<Multiplier>,

    /// B in the roots a^(S (B + i)) [default: 0]
    #[arg(long, value_name = "B", help_heading = "Reed-Solomon")]
    pub first_root: Option<usize>,
    /// S in those roots [default: 1]
    #[arg(long, value_name = "S", help_heading = "Reed-Solomon")]
    pub root_step: Option<usize>,
    /// Send symbols in the dual basis of CCSDS
    #[arg(long, help_heading = "Reed-Solomon")]
    pub dual_basis: bool,
    /// Send a preset's symbols in the conventional basis
    #[arg(long, conflicts_with = "dual_basis", help_heading = "Reed-Solomon")]
    pub no_dual_basis: bool,
    /// Take erasures: s_axis_tuser in hardware, ? in a word to decode
    #[arg(long, help_heading = "Reed-Solomon")]
    pub erasures: bool,
    /// Do not send the last N parity symbols; --n counts them
    #[arg(long, value_name = "N", help_heading = "Reed-Solomon")]
    pub puncture: Option<usize>,

    /// The decoder takes B bits of two's complement for each bit, negative for a 1
    #[arg(long, value_name = "B", help_heading = "Soft decisions")]
    pub soft: Option<usize>,
    /// It tries every pattern of the P least reliable bits [default: half the distance]
    #[arg(long, value_name = "P", help_heading = "Soft decisions")]
    pub chase: Option<usize>,

    /// With --code crc and --poly: the CRC's bits
    #[arg(long, value_name = "R", help_heading = "Custom CRC")]
    pub crc_width: Option<usize>,
    /// The register's first value [default: 0]
    #[arg(long, value_name = "X", help_heading = "Custom CRC")]
    pub init: Option<String>,
    /// In place of --init: a value that is shifted in before the data, as in SENT
    #[arg(long, value_name = "X", conflicts_with = "init", help_heading = "Custom CRC")]
    pub crc_seed: Option<String>,
    /// Take each byte's low bit first
    #[arg(long, help_heading = "Custom CRC")]
    pub refin: bool,
    /// Reflect the result
    #[arg(long, help_heading = "Custom CRC")]
    pub refout: bool,
    /// A constant to add to the result [default: 0]
    #[arg(long, value_name = "X", help_heading = "Custom CRC")]
    pub xorout: Option<String>,
    /// A catalogue line: 'width=16 poly=0x1021 init=0xffff ...'
    #[arg(long, value_name = "LINE", help_heading = "Custom CRC")]
    pub crc_model: Option<String>,
}

impl CodeArgs {
    /// The sizes of the first mode.
    pub fn sizes(&self) -> Request {
        let [n, k, t] = [&self.n, &self.k, &self.t].map(|list| list.as_ref().map(|list| list.0[0]));
        Request { n, k, t, m: self.m }
    }
}
