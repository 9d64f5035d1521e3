//! `cyclogen encode` and `cyclogen decode`.

mod advice;
mod bytes;
mod explain;
mod pieces;
mod samples;
mod soft;
mod trellis;
mod words;

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};

use super::Passed;
use super::output::{remark, warn, with_progress};
use super::pasted::{PASTED, PasteArgs, WORDS};
use super::words::{Place, Spelling};
use crate::code::bytes::Shuffler;
use crate::code::notation::quoted;
use crate::code::refusal::{listed, refusal};
use crate::code::{BlockCode, Code, Crc};
use crate::flags::command_line::{Declared, Takes};
use crate::flags::{Feature, Group};
use crate::kinds::{self, Request};
use bytes::Source;

#[derive(clap::Args)]
#[group(skip)]
struct Args {
    /// The words to encode or decode [default: one word on each line of standard input]
    ///
    /// Write a binary word as `1101`, `0xd` or `x^3+x^2+1`. Write a Reed-Solomon word as symbols,
    /// such as `7,0x1f,a^4`, or as a polynomial, such as `"a^4 x^2 + 7"`. With --soft, `decode`
    /// takes signed values, such as `"[-3 7 0]"`.
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
    /// Read and print words with the lowest power of x first, which reverses their order
    #[arg(long)]
    ascending: bool,
    /// Print the resulting words in hex
    #[arg(long)]
    hex_out: bool,
    /// Print the contents of the code's shift register after each clock
    #[arg(long)]
    trace: bool,
    /// Take the bytes of this text as one frame, and print the result in hex
    #[arg(long, conflicts_with_all = ["hex", "file", "words"], allow_hyphen_values = true, help_heading = "Bytes")]
    text: Option<String>,
    /// Take one frame of bytes in hex, such as '31 32 33', or give - to read standard input
    ///
    /// You may also paste a hex dump, an array from source code, a log or a memory image.
    #[arg(long, conflicts_with_all = ["file", "words"], allow_hyphen_values = true, help_heading = "Bytes")]
    hex: Option<String>,
    /// Read this binary file, or - for standard input, and write the binary result to standard
    /// output
    #[arg(long, conflicts_with = "words", help_heading = "Bytes")]
    file: Option<PathBuf>,
    #[command(flatten)]
    request: Declared<Self>,
    #[command(flatten)]
    paste: Declared<PasteArgs>,
}

impl Takes for Args {
    type Group = Request;

    fn features() -> Vec<Feature> {
        [kinds::bytes::FEATURES.concat(), vec![kinds::interleaver::SHUFFLING]].concat()
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen encode --poly 13 --n 7 --trace 1101\n  cyclogen encode --code CRC-32 --text 123456789\n  cyclogen encode --code bch --n 31 --k 16 --hex abcd\n  cyclogen encode --code rs --n 255 --k 223 --file data.bin > coded.bin"
)]
pub struct EncodeArgs {
    #[command(flatten)]
    common: Args,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen decode --poly 15 --n 7 --explain 1101101\n  cyclogen decode --code rs --n 7 --k 3 --erasures '1,?,3,?,6,4,5'\n  cyclogen decode --code bch --n 31 --k 16 --hex abcc50e8\n  cyclogen decode --code rs --n 255 --k 223 --file coded.bin > data.bin"
)]
pub struct DecodeArgs {
    /// Show the steps of decoding: the syndrome, the error locator and its roots, the error, and
    /// the corrected word
    #[arg(long, conflicts_with_all = ["text", "hex", "file"])]
    explain: bool,
    /// Treat a short last block as cut off: report it as uncorrectable, and leave it unchanged
    ///
    /// By default, a short last block is decoded as a shortened codeword.
    #[arg(long, conflicts_with = "words", help_heading = "Bytes")]
    whole_blocks: bool,
    /// Decode each frame of a text file in the forms that `identify` reads, or give - for standard
    /// input
    #[arg(long, value_name = "FILE", help_heading = "Bytes")]
    #[arg(conflicts_with_all = ["text", "hex", "file", "words", "explain", "trace", "ascending", "whole_blocks", "--soft"])]
    samples: Option<PathBuf>,
    #[command(flatten)]
    common: Args,
}

impl Args {
    fn spelling<'a>(&self, code: Option<&'a BlockCode>) -> Spelling<'a> {
        Spelling { code, ascending: self.ascending, hex: self.hex_out, radix: self.paste.radix }
    }

    /// An odd number of digits in `--hex`, as a word. Only a CRC of one nibble takes that, as with any
    /// other a digit has more likely been lost.
    fn nibbles(&self) -> Option<String> {
        let digits = self.hex.as_ref()?.replace(' ', "");
        let is_odd = digits.len() % 2 == 1 && digits.chars().all(|c| c.is_ascii_hexdigit());
        (is_odd && !self.request.has_layout() && !self.paste.is_given())
            .then(|| format!("0x{digits}"))
    }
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
    ensure!(
        !args.common.request.samples.float,
        "--float is only for decode; encode always writes eight coded bits in each byte, so drop --float"
    );
    run(&args.common, Direction::Encode, out)
}

pub fn decode(args: &DecodeArgs, out: &mut dyn Write) -> Result<Passed> {
    let DecodeArgs { explain, whole_blocks, .. } = *args;
    let common = &args.common;
    let has_input = common.text.is_some() || common.hex.is_some() || common.file.is_some();
    // A layout is for bytes, so with one the lines of standard input are samples, and not words.
    let is_piped = common.request.has_layout()
        && !has_input
        && common.words.is_empty()
        && !explain
        && !common.trace;
    let Some(path) = args.samples.as_deref().or(is_piped.then_some("-".as_ref())) else {
        let passed = run(common, Direction::Decode { explain, whole_blocks }, out);
        return passed.map_err(|error| {
            match error.downcast_ref() == Some(&Place::Line(1)) && !has_input {
                true => anyhow!(
                    "{error:#}\n  for frames as `identify` reads them, add --samples -\n  for \
                     binary data, add --file -"
                ),
                false => error,
            }
        });
    };
    let code = with_progress("checking the code", |_| crate::Code::new(&common.request))?;
    ensure!(
        !common.request.code.names_a_convolutional_code() && common.request.line.inner.is_none(),
        "--samples is for the frames of a CRC or a block code; give a convolutional code's input with --file"
    );
    warn(code.warnings());
    samples::decode(common, &code, path, out)
}

/// Runs a sequence that comes with no code.
fn scramble(args: &Args, source: &Source, inverse: bool, out: &mut dyn Write) -> Result<Passed> {
    let Request { codec, link, mode, line, sequence, samples, .. } = &*args.request;
    ensure!(
        !codec.framed
            && !samples.float
            && !link.is_given()
            && !mode.is_given()
            && !line.is_given()
            && !args.trace
            && !args.ascending,
        "a sequence with no code only scrambles bytes; add the code, or drop the other flags"
    );
    let sequence = crate::Sequence::new(sequence.clone())?;
    warn(sequence.warnings());
    warn(sequence.resolved.order_doubt().filter(|_| !codec.lsb_first).as_slice());
    source.pump(&mut sequence.filter(codec.lsb_first, inverse), out)
}

/// Refuses the flags that apply only to bytes, in a call whose input is words.
fn refuse_byte_flags(args: &Args) -> Result<()> {
    let Request { codec, link, line, sequence, swap, place, code, samples, .. } = &*args.request;
    let names = [
        codec.without("--framed").names(),
        samples.names(),
        link.names(),
        line.names(),
        sequence.names(),
        swap.names(),
        place.names(),
    ]
    .concat()
    .join(" ");
    if names.is_empty() {
        return Ok(());
    }
    let mut refused = refusal(format!(
        "the input is words, but only bytes from --hex, --text or --file take {}",
        listed(names.split(' '))
    ));
    if codec.lsb_first {
        refused = refused.give("--ascending").and_drop(&names);
    }
    // With no code, the flags name a standard, and it is the input that is missing.
    let refused = if code.is_given() { refused.drop(&names) } else { refused };
    bail!(refused.or("pass the bytes with --hex or --file"))
}

/// Refuses a file's name in place of a word. Only a name with an extension counts, because a file may
/// also be called 1101.
fn refuse_file_name(words: &[String]) -> Result<()> {
    let [word] = words else { return Ok(()) };
    let has_extension =
        word.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic));
    ensure!(
        !has_extension || !Path::new(word).is_file(),
        "{} is a file, and not a word; to read the file, put --file before its name",
        quoted(word)
    );
    Ok(())
}

fn run(args: &Args, direction: Direction, out: &mut dyn Write) -> Result<Passed> {
    let (encodes, request) = (direction == Direction::Encode, &*args.request);
    if let Some(word) = args.nibbles() {
        let code = crate::Code::new(&args.request);
        if let Ok(Code::Crc(crc @ Crc { refin: false, width: 4, .. })) =
            code.as_ref().map(|code| &code.resolved.code)
        {
            return words::crc(args, &[word], crc, direction, out);
        }
    }
    refuse_file_name(&args.words)?;
    let source = Source::of(args)?;
    if source.is_none()
        && !request.shape.is_given()
        && (request.code.is_given() || request.line.standard.is_some())
    {
        refuse_byte_flags(args)?;
    }
    ensure!(
        !request.has_layout()
            || !args.trace && !request.shape.is_given() && request.code.is_given(),
        refusal(
            "a layout describes the frames of a code, so it needs a code, and no --trace \
             or interleaver"
        )
        .drop("--trace --rows --cols --branches --depth")
        .drop(&[request.place.names(), request.swap.names()].concat().join(" "))
    );
    match &source {
        None => args.paste.check("words, as it says how --hex is read", &[WORDS]),
        Some(_) if args.hex.is_some() => args.paste.check("--hex", &[PASTED]),
        Some(_) => args.paste.check("--text or --file, as it says how --hex is read", &[]),
    }?;
    let whole_blocks = direction.wants_whole_blocks();
    let refuse_whole_blocks = || {
        ensure!(!whole_blocks, "--whole-blocks is for a block code on --hex or --file; drop it");
        Ok(())
    };
    if request.shape.is_given() {
        refuse_whole_blocks()?;
        let Request { code, line, sequence, link, samples, codec, .. } = request;
        let framed = codec.without("--lsb-first").names();
        let others =
            [code.names(), line.names(), sequence.names(), link.names(), samples.names(), framed]
                .concat();
        ensure!(
            others.is_empty(),
            refusal("an interleaver runs alone here, and a code is interleaved with --interleave")
                .drop("--rows --cols --branches --depth")
                .drop(&others.join(" "))
        );
        let Some(source) = source else {
            bail!("an interleaver takes bytes; give --hex or --file")
        };
        return source.pump(&mut Shuffler::new(request.shape.shape()?.checked(8)?, !encodes), out);
    }
    if request.sequence.is_given() && request.line.standard.is_none() && !request.code.is_given() {
        refuse_whole_blocks()?;
        let Some(source) = source else { bail!("a scrambler takes bytes; give --hex or --file") };
        return scramble(args, &source, !encodes, out);
    }
    let code = with_progress("checking the code", |_| crate::Code::new(&args.request))?;
    let resolved = &code.resolved;
    warn(code.warnings());
    let source = match (&resolved.code, source) {
        (Code::Crc(crc), source) => {
            refuse_whole_blocks()?;
            match source {
                None => return words::crc(args, &args.words, crc, direction, out),
                Some(source) if encodes && args.trace => {
                    ensure!(
                        !request.is_laid(resolved),
                        "--trace follows the bytes as they come; drop it, or name the CRC alone"
                    );
                    return source.trace(crc, out);
                }
                Some(source) => source,
            }
        }
        (Code::Convolutional(own), None) => {
            refuse_whole_blocks()?;
            return trellis::run(args, &code, own, direction, out);
        }
        (Code::Block(_), None) => {
            refuse_whole_blocks()?;
            if request.code.soft.is_some() && !encodes {
                return soft::decode(args, &code, direction, out);
            }
            return words::block(args, &code, direction, out);
        }
        (own, Some(source)) => {
            let takes_values =
                matches!(own, Code::Convolutional(_)) || request.line.inner.is_some();
            if matches!(own, Code::Convolutional(_)) {
                refuse_whole_blocks()?;
            }
            ensure!(
                !args.trace && !args.ascending,
                "--trace and --ascending are for words; give a WORD"
            );
            ensure!(
                request.code.soft.is_none() || encodes || takes_values,
                refusal("bytes are hard decisions, so they have no soft values")
                    .drop("--soft --chase")
                    .or("type the values as a WORD")
            );
            let lsb_first = request.codec.lsb_first || resolved.lsb_first();
            warn(resolved.order_doubt().filter(|_| !lsb_first).as_slice());
            source
        }
    };
    let model = code.byte_model()?;
    source.warn_of_image();
    let mut filter = if encodes { model.encoder() } else { model.decoder(whole_blocks) }?;
    let passed = source.pump(&mut *filter, out)?;
    if !passed {
        let start = source.start();
        if request.line.inner.is_none() && matches!(resolved.code, Code::Block(_) | Code::Crc(_)) {
            advice::on_bytes(args, &code, &start);
        }
        let is_text =
            start.iter().all(|byte| byte.is_ascii_hexdigit() || b" ,x\r\n".contains(byte));
        if args.file.is_some() && is_text && start.contains(&b'\n') {
            remark("note: --file takes binary, and this file is text; give it to --samples");
        }
    }
    warn(resolved.fill_doubt(filter.last_message()).as_slice());
    Ok(passed)
}
