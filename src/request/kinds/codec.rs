//! A code's encoder and decoder: the core of a call with no subcommand.

use anyhow::{Result, ensure};

use crate::code::refusal::refusal;
use crate::code::{BlockCode, Code, Reach, Scheme};
use crate::design::chip::{Hardware, Width};
use crate::request::{
    CodeArgs, CodecArgs, CoreArgs, Job, Resolved, StreamArgs, hardware, only, spelt, swapping,
    width,
};

/// The flags of `CodecArgs` that every code takes, and those that a block code takes in a link too.
pub const ANY_CODEC: &str = "first-lane lsb-first id-width";
pub const ANY_BLOCK: &str = "optimize decoder clocks-per-beat framed shortest";

// A link takes these flags too.
#[derive(clap::Args, Clone, Debug, Default)]
#[group(skip)]
pub struct Args {
    #[command(flatten)]
    pub code: CodeArgs,
    #[command(flatten)]
    pub stream: StreamArgs,
    #[command(flatten)]
    pub codec: CodecArgs,
    #[command(flatten)]
    pub core: CoreArgs,
}

impl Args {
    /// The hardware for a block code, with what its presets carry, and the warnings about both.
    /// `is_serial` says that the core takes one symbol a clock, whatever width a preset has.
    pub fn block_hardware(
        &self,
        resolved: &Resolved,
        scheme: &Scheme,
        is_serial: bool,
    ) -> Result<(Hardware, Vec<String>)> {
        let has_choice =
            |code: &BlockCode| matches!(code.reach, Reach::Errors(1..)) || code.erasures;
        ensure!(
            scheme.modes.iter().any(has_choice) || self.codec.decoder.is_none(),
            "there is only one decoder for --burst and for --t 0; drop --decoder"
        );
        let mut hardware = hardware(&self.stream, &self.codec)?;
        hardware.ports.framed |= scheme.modes.len() > 1;
        hardware.ports.lsb_first |= resolved.lsb_first();
        let carried = resolved.presets.iter().find_map(|preset| preset.width.as_deref());
        let carried = carried.filter(|_| !is_serial);
        let usual = carried.map(width).transpose()?.or(resolved.for_memory.then_some(Width::Word));
        // Soft values come one at a time, unless the user asks for a word of them.
        let usual = usual.filter(|_| scheme.code().soft.is_none());
        let streams = hardware.ports.framed || scheme.depth > 1;
        hardware.ports.width =
            hardware.ports.width.or(usual.filter(|&width| width != Width::Word || !streams));
        let top_first = !hardware.ports.lsb_first
            && hardware.ports.width.is_some_and(|width| width != Width::Bits(1));
        let doubt = resolved.order_doubt().filter(|_| top_first);
        Ok((hardware, resolved.warnings.iter().cloned().chain(doubt).collect()))
    }

    pub fn job(&self) -> Result<Job> {
        let resolved = self.code.resolve()?;
        let (mut hardware, mut warnings) = match &resolved.code {
            Code::Block(scheme) => {
                let own =
                    "pipeline keep-parity error-out count-bits quick-flags swap-bytes swap-nibbles";
                ensure!(
                    !self.codec.swap.swap_check,
                    "no wiring reverses a block's parity; drop --swap-check, and \
                     reverse the parity in a buffer of your own"
                );
                only(&self.codec, &[ANY_CODEC, ANY_BLOCK, own], "a block code")?;
                self.block_hardware(&resolved, scheme, false)?
            }
            Code::Crc(_) => {
                let own =
                    "pipeline bad-frame crc-start segments swap-bytes swap-nibbles swap-check";
                only(&self.codec, &[ANY_CODEC, own, "shortest"], "a CRC")?;
                ensure!(
                    self.codec.shortest.is_none() || self.codec.segments.is_some(),
                    refusal("a CRC takes --shortest only together with --segments")
                        .add("--segments 2")
                        .drop("--shortest")
                );
                (hardware(&self.stream, &self.codec)?, resolved.warnings.clone())
            }
        };
        warnings.extend(swapping::apply(&self.codec.swap, &resolved, &mut hardware)?);
        let Resolved { code, flags, name, notes, .. } = resolved;
        let flags = flags + &spelt(&self.stream) + &spelt(&self.codec);
        Ok(Job { warnings, ..self.core.job(code.into(), hardware, &flags, name, notes)? })
    }
}
