//! `cyclogen encode` and `cyclogen decode`: the golden model.

mod bytes;
mod explain;
mod words;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::Passed;
use super::args::{CodeArgs, only, spelt};
use super::interleaver::ShapeArgs;
use super::link::named_crc;
use super::output::{warn, with_progress};
use super::pasted::PasteArgs;
use crate::code::Code;
use crate::code::bytes::{CrcChecker, CrcSummer, Receiver, Shuffler, Transmitter};
use crate::code::limits::within;
use crate::code::link::Link;
use bytes::Source;

#[derive(clap::Args)]
#[group(skip)]
struct Args {
    /// Bits, 0xABCD or x^3+1; or symbols, as in 7,0x1f,a^4 or "a^4 x^2 + 7" [default: a word a
    /// line from standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Words have their lowest power first
    #[arg(long)]
    ascending: bool,
    /// Print words in hex
    #[arg(long)]
    hex_out: bool,
    /// Print the shift register clock by clock
    #[arg(long)]
    trace: bool,
    /// One frame as text; the result is in hex
    #[arg(long, conflicts_with_all = ["hex", "file", "words"], allow_hyphen_values = true, help_heading = "Bytes")]
    text: Option<String>,
    /// One frame as bytes in hex, a dump or an array; - for standard input
    #[arg(long, conflicts_with_all = ["file", "words"], allow_hyphen_values = true, help_heading = "Bytes")]
    hex: Option<String>,
    /// One frame as a binary file, - for standard input; the result is binary too
    #[arg(long, conflicts_with = "words", help_heading = "Bytes")]
    file: Option<PathBuf>,
    /// Each byte or symbol has its low bit first
    #[arg(long, help_heading = "Bytes")]
    lsb_first: bool,
    /// As `cyclogen link` does, with this CRC or `none`
    #[arg(long, value_name = "NAME", help_heading = "Bytes")]
    crc: Option<String>,
    /// As `cyclogen link --in-order` does
    #[arg(long, requires = "crc", help_heading = "Bytes")]
    in_order: bool,
    /// Which of several codes to use, as s_axis_mode says [default: 0]
    #[arg(long, value_name = "I")]
    mode: Option<usize>,
    #[command(flatten)]
    paste: PasteArgs,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten, next_help_heading = "An interleaver, in place of a code")]
    shape: ShapeArgs,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen encode --poly 13 --n 7 --trace 1101\n  cyclogen encode --code CRC-32 --text 123456789\n  cyclogen encode --code bch --n 31 --k 16 --hex abcd"
)]
pub struct EncodeArgs {
    #[command(flatten)]
    common: Args,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen decode --poly 15 --n 7 --explain 1101101\n  cyclogen decode --code rs --n 7 --k 3 --erasures '1,?,3,?,6,4,5'\n  cyclogen decode --code bch --n 31 --k 16 --hex abcc50e8"
)]
pub struct DecodeArgs {
    /// Show the syndrome, the error locator and its roots, the error, and the corrected word
    #[arg(long, conflicts_with_all = ["text", "hex", "file"])]
    explain: bool,
    /// A last block that is short was cut off: report it, and do not correct it
    #[arg(long, conflicts_with = "words", help_heading = "Bytes")]
    whole_blocks: bool,
    #[command(flatten)]
    common: Args,
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Encode,
    Decode { explain: bool, whole_blocks: bool },
}

impl Direction {
    fn explains(self) -> bool {
        matches!(self, Self::Decode { explain: true, .. })
    }

    fn wants_whole_blocks(self) -> bool {
        matches!(self, Self::Decode { whole_blocks: true, .. })
    }
}

pub fn encode(args: &EncodeArgs, out: &mut dyn Write) -> Result<Passed> {
    run(&args.common, Direction::Encode, out)
}

pub fn decode(args: &DecodeArgs, out: &mut dyn Write) -> Result<Passed> {
    let DecodeArgs { explain, whole_blocks, .. } = *args;
    run(&args.common, Direction::Decode { explain, whole_blocks }, out)
}

fn run(args: &Args, direction: Direction, out: &mut dyn Write) -> Result<Passed> {
    let (source, encodes) = (Source::of(args)?, direction == Direction::Encode);
    let reading = match &source {
        None => ("radix", "words; it is for --hex"),
        Some(_) if args.hex.is_some() => ("radix endian offsets column", "--hex"),
        Some(_) => ("", "--text or --file; it is for --hex"),
    };
    only(&args.paste, &[reading.0], reading.1)?;
    let whole_blocks = direction.wants_whole_blocks();
    let refuse_whole_blocks = || {
        ensure!(!whole_blocks, "--whole-blocks is for a block code on --hex or --file; drop it");
        Ok(())
    };
    if args.shape.is_given() {
        refuse_whole_blocks()?;
        let alone = spelt(&args.code).is_empty() && args.crc.is_none();
        ensure!(alone, "an interleaver stands alone here; drop the code, or give it --interleave");
        let Some(source) = source else {
            bail!("an interleaver takes bytes; give --hex or --file")
        };
        return source.pump(&mut Shuffler::new(args.shape.shape()?.checked(8)?, !encodes), out);
    }
    let resolved = with_progress("checking the code", |_| args.code.resolve())?;
    warn(&resolved.warnings);
    let scheme = match &resolved.code {
        Code::Block(scheme) => scheme,
        Code::Crc(crc) => {
            refuse_whole_blocks()?;
            ensure!(
                args.crc.is_none() && args.mode.is_none() && !args.lsb_first,
                "--crc, --mode and --lsb-first are for block codes; a CRC's bit order is its refin"
            );
            return match source {
                None => words::crc(args, crc, direction, out),
                Some(source) if encodes && args.trace => source.trace(crc, out),
                Some(source) if encodes => source.pump(&mut CrcSummer::new(crc), out),
                Some(source) => source.pump(&mut CrcChecker::new(crc), out),
            };
        }
    };
    let mode = within("--mode", args.mode.unwrap_or(0), 0..=scheme.modes.len() - 1)?;
    let Some(source) = source else {
        ensure!(
            args.crc.is_none() && !args.lsb_first,
            "--crc and --lsb-first are for bytes; give --hex or --file, or for words --ascending"
        );
        refuse_whole_blocks()?;
        scheme.check_depth()?;
        return words::block(args, scheme.blocks(mode, 1), direction, out);
    };
    ensure!(!args.trace && !args.ascending, "--trace and --ascending are for words; give a WORD");
    let lsb_first = args.lsb_first || resolved.lsb_first();
    warn(resolved.order_doubt().filter(|_| !lsb_first).as_slice());
    let crc = args.crc.as_deref().map(named_crc).transpose()?.flatten();
    let in_order = args.crc.is_none()
        || args.in_order
        || resolved.presets.iter().any(|preset| preset.in_order);
    let link = Link::new(*scheme.clone(), crc, in_order)?;
    let coded = link.coded();
    let (passed, last_block) = if encodes {
        let mut transmitter = Transmitter::new(&link, &coded, mode, lsb_first)?;
        (source.pump(&mut transmitter, out)?, transmitter.last_message())
    } else {
        let mut receiver = Receiver::new(&link, &coded, mode, lsb_first)?;
        receiver.whole_blocks = whole_blocks;
        (source.pump(&mut receiver, out)?, receiver.last_message())
    };
    warn(resolved.fill_doubt(last_block).as_slice());
    Ok(passed)
}
