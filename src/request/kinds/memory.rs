//! A protected RAM or FIFO.

use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;

use crate::algebra::bits_for;
use crate::code::limits::{self, within};
use crate::code::memory::{Access, Mask, ProtectedMemory, RamOptions, Storage};
use crate::code::refusal::refusal;
use crate::code::{BlockCode, Code, Reach};
use crate::design::chip::Width;
use crate::design::spec::Subject;
use crate::request::unknown::NO_PRELOADING;
use crate::request::{
    CodeArgs, CodecArgs, CoreArgs, Job, Resolved, StreamArgs, advice, hardware, only, spelt,
};

/// The flags of both kinds of memory.
#[derive(clap::Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Memory")]
pub struct MemoryArgs {
    /// The words that it holds
    #[arg(long, value_name = "D")]
    pub words: Option<usize>,
    /// Add the input wr_flip, whose bits are added to the stored word
    #[arg(long)]
    pub inject: bool,
    /// Make a stored word of all zeros or all ones uncorrectable, as a dead chip gives
    #[arg(long)]
    pub stuck_check: bool,
    /// SECDED: tell one error from two by parity alone, which is faster, but reports every triple
    /// error as corrected
    #[arg(long)]
    pub quick_flags: bool,
    /// Register stages in the encoder and in the decoder [default: 0]
    #[arg(long, value_name = "N")]
    pub pipeline: Option<usize>,
}

/// The flags that only a RAM has.
#[derive(clap::Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "RAM")]
pub struct AccessArgs {
    /// Add wr_strb, with a bit for each byte
    #[arg(long)]
    pub byte_write: bool,
    /// Add the input scrub, which lets idle clocks repair the memory
    #[arg(long)]
    pub scrub: bool,
    /// Make a word that comes from another address uncorrectable
    #[arg(long)]
    pub address_check: bool,
    /// Use a RAM with one port, so that reads and writes take turns
    #[arg(long)]
    pub single_port: bool,
    /// Leave the array out, and add ports for your own
    #[arg(long)]
    pub external: bool,
    /// With --external: the clocks from mem_rd_en to mem_rd_data [default: 1]
    #[arg(long, value_name = "CLOCKS")]
    pub read_latency: Option<usize>,
}

#[derive(clap::Args, Clone, Debug, Default)]
#[group(skip)]
pub struct Common {
    #[command(flatten)]
    pub code: CodeArgs,
    #[command(flatten)]
    pub stream: StreamArgs,
    #[command(flatten)]
    pub core: CoreArgs,
}

#[derive(clap::Args, Clone, Debug, Default)]
#[command(
    after_help = "The code is --code secded unless another is given, and --k is the data's width.\n\nExamples:\n  cyclogen ram --k 32 --words 1024\n  cyclogen ram --code hsiao --k 64 --words 4096 --byte-write --scrub"
)]
pub struct RamArgs {
    #[command(flatten)]
    pub memory: MemoryArgs,
    #[command(flatten)]
    pub access: AccessArgs,
    #[command(flatten)]
    pub common: Common,
}

#[derive(clap::Args, Clone, Debug, Default)]
#[command(
    after_help = "The code is --code secded unless another is given, and --k is the data's width.\n\nExample:\n  cyclogen fifo --code hsiao --k 32 --words 256"
)]
pub struct FifoArgs {
    #[command(flatten)]
    pub memory: MemoryArgs,
    #[command(flatten)]
    pub common: Common,
}

/// The one block code that these flags give, if a memory can use it.
fn resolve(args: &CodeArgs) -> Result<(Resolved, BlockCode)> {
    ensure!(
        args.init.is_none(),
        refusal(format!("--init is the first value of a CRC's register. {NO_PRELOADING}"))
            .drop("--init")
    );
    let is_named = args.code.is_some() || args.poly.is_some() || args.crc_model.is_some();
    let code = if is_named { args.code.clone() } else { Some("secded".into()) };
    let resolved = CodeArgs { code, ..args.clone() }.resolve()?;
    let Code::Block(scheme) = &resolved.code else {
        let refused =
            refusal("a memory needs a code that corrects errors, and a CRC only detects them");
        bail!(refused.give("--code secded --k 32"));
    };
    let code = scheme.code().clone();
    ensure!(
        scheme.modes.len() == 1 && scheme.depth == 1 && !code.erasures && !code.pad_ones,
        refusal(
            "a memory stores one whole codeword of one code in each word, with no \
             interleaving, erasures or padding"
        )
        .drop("--interleave --erasures --pad-ones")
        .or("make a memory for each single code")
    );
    ensure!(
        !code.is_reshaped() && code.soft.is_none(),
        refusal("a memory takes no soft decisions, and no punctured or extended Reed-Solomon code")
            .drop("--soft --chase --puncture --extend")
            .or("choose another code")
    );
    ensure!(
        matches!(code.reach, Reach::Errors(..=2) | Reach::Burst(_)),
        refusal(format!(
            "a memory decodes a word in one clock, so it corrects up to two errors or one burst, but \
             this code {}",
            code.reach_in_words()
        ))
        .give("--t 2")
        .give(format!("--code dected --k {}", code.k * code.m()))
        .and_drop("--n --m --t")
    );
    Ok((resolved, code))
}

/// The bits of tkeep for a beat, as with `--framed`.
fn lanes(data_bits: usize, m: usize) -> usize {
    match m {
        1 if data_bits.is_multiple_of(8) => data_bits / 8,
        1 => 1,
        _ => data_bits / m,
    }
}

fn check_width(bits: usize) -> Result<()> {
    ensure!(
        bits <= limits::DATA_BITS,
        "a word has {bits} data bits, and the most is {}; give a smaller --k, and use several \
         memories side by side",
        limits::DATA_BITS
    );
    Ok(())
}

impl MemoryArgs {
    fn words(&self) -> Result<usize> {
        let words =
            self.words.context("a memory needs its depth; add --words, such as --words 1024")?;
        within("--words", words, 2..=limits::WORDS)
    }

    /// `flags` are those that only this kind has. `address_bits` is 0 if the address is not checked.
    fn job(
        &self,
        common: &Common,
        (kind, flags): (&str, String),
        (resolved, code): (Resolved, BlockCode),
        (access, address_bits): (Access, usize),
    ) -> Result<Job> {
        let is_fifo = matches!(access, Access::Fifo { .. });
        let allowed = [
            "reset ram-style no-lut-ram target lut-size",
            if is_fifo { "output-stage" } else { "" },
        ];
        only(&common.stream, &allowed, "a memory, whose width is --k")?;
        let pipeline = within("--pipeline", self.pipeline.unwrap_or(0), 0..=limits::PIPELINE)?;
        ensure!(
            !self.quick_flags || code.is_secded(),
            refusal("--quick-flags needs a SECDED code, which corrects one error and detects two")
                .drop("--quick-flags")
                .give(format!(
                    "--code hsiao --k {}",
                    common.code.sizes().k.unwrap_or(code.k) * code.m()
                ))
        );
        let hardware = hardware(&common.stream, &CodecArgs::default())?.with(|own| {
            own.ports.width = Some(Width::Word);
            own.ports.backpressure = is_fifo;
            own.pipeline = pipeline.saturating_sub(1);
            own.decoder.quick_flags = self.quick_flags;
        });
        let storage = Storage::new(&code, self.quick_flags)?;
        let mask = Mask::find(&storage, address_bits, self.stuck_check)?;
        let (words, inject) = (self.words()?, self.inject);
        let memory = ProtectedMemory { scheme: code.into(), words, mask, inject, pipeline, access };
        let flags =
            format!(" {kind}{}{}{flags}{}", resolved.flags, spelt(self), spelt(&common.stream));
        let name = format!("{}_{kind}{words}", resolved.name);
        let subject = Subject::Memory(Box::new(memory));
        let job = common.core.job(subject, hardware, &flags, name, resolved.notes)?;
        Ok(Job { warnings: resolved.warnings, ..job })
    }
}

impl RamArgs {
    pub fn job(&self) -> Result<Job> {
        let AccessArgs { byte_write, scrub, single_port, external, .. } = self.access;
        let (resolved, code) = resolve(&self.common.code)?;
        check_width(code.k * code.m())?;
        ensure!(
            external || self.access.read_latency.is_none(),
            refusal(
                "--read-latency is the latency of an array of your own, so it needs --external"
            )
            .add("--external")
            .give("--pipeline 1")
            .and_drop("--read-latency")
        );
        let stream = &self.common.stream;
        ensure!(
            !external || stream.ram_style.is_none() && !stream.no_lut_ram,
            "--external leaves the array out, so it has no style; drop --ram-style and --no-lut-ram"
        );
        ensure!(
            !scrub || code.most_changes() > 0,
            refusal("this decoder only detects errors, so --scrub could repair nothing")
                .drop("--scrub")
                .drop("--t")
        );
        let clocks = self.access.read_latency.unwrap_or(1);
        let external =
            external.then_some(within("--read-latency", clocks, 1..=limits::READ_LATENCY)?);
        let access = Access::Ram(RamOptions { byte_write, scrub, single_port, external });
        let checked =
            if self.access.address_check { bits_for(self.memory.words()? - 1) } else { 0 };
        let flags = spelt(&self.access);
        self.memory.job(&self.common, ("ram", flags), (resolved, code), (access, checked))
    }
}

impl FifoArgs {
    pub fn job(&self) -> Result<Job> {
        let (resolved, given) = resolve(&self.common.code)?;
        let (m, bits) = (given.m(), given.k * given.m());
        let beat_bits = |data_bits: usize| data_bits + lanes(data_bits, m) + 1;
        let (data_bits, code) = match &self.common.code {
            // The message that was asked for is the data, so the code grows to hold the rest.
            args @ CodeArgs { k: Some(_), .. } if resolved.presets.is_empty() => {
                check_width(bits)?;
                let more = beat_bits(bits).div_ceil(m) - given.k;
                let n = args.sizes().n.map(|n| (n + more).into());
                // A binary code may move to a larger field, but symbols must keep their size.
                let m = (m > 1).then_some(m).or(args.m);
                let longer = CodeArgs { k: Some((given.k + more).into()), n, m, ..args.clone() };
                // A fix for the longer code would name sizes that the user never gave.
                let no_room = |error: anyhow::Error| {
                    let (k, unit) = (given.k + more, given.unit());
                    let shorter = given.k.saturating_sub(more).max(1);
                    refusal(format!(
                        "a FIFO stores tlast and tkeep beside the data, so its message has {k} \
                         {unit}s, and no such code can be built ({})",
                        advice::cause(&error)
                    ))
                    .give(format!("--m {}", m.unwrap_or(0).max(bits_for(given.n)) + 1))
                    .give(format!("--k {shorter} --n {}", shorter + given.r()))
                    .drop("--k")
                    .or("choose a longer code")
                };
                (bits, resolve(&longer).map_err(no_room)?.1)
            }
            _ => {
                let fitting =
                    (1..=given.k).rev().map(|k| k * m).find(|&data| beat_bits(data) <= bits);
                let data_bits = fitting.with_context(|| {
                    format!("a message of {bits} bits cannot hold data, tkeep and tlast; give a longer code")
                })?;
                check_width(data_bits)?;
                (data_bits, given)
            }
        };
        let access = Access::Fifo { data_bits, lanes: lanes(data_bits, m) };
        self.memory.job(&self.common, ("fifo", String::new()), (resolved, code), (access, 0))
    }
}
