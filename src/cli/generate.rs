//! `cyclogen CODE`: writes a core.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::args::{
    CodeArgs, CodecArgs, CoreArgs, Resolved, StreamArgs, hardware, only, spelt, width,
};
use super::output::{self, shell_path, with_progress};
use super::{Passed, sim};
use crate::code::{BlockCode, Code, Reach, Scheme};
use crate::design::chip::{Hardware, Width};
use crate::design::spec::Spec;
use crate::emit::folder::Update;
use crate::emit::manifest::Manifest;
use crate::emit::{self, Files, facts};
use crate::tools::sim::Simulator;

/// The flags of `CodecArgs` that every code takes, and those that a block code takes in a link too.
pub const ANY_CODEC: &str = "first-lane lsb-first id-width";
pub const ANY_BLOCK: &str = "optimize decoder clocks-per-beat framed shortest";

// A link takes these flags too.
#[derive(clap::Args)]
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

/// A core to write, and what to do after that.
pub struct Job {
    pub spec: Spec,
    pub folder: PathBuf,
    pub simulator: Option<Simulator>,
    /// Why the flags may not give the code that was meant.
    pub warnings: Vec<String>,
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
        hardware.framed |= scheme.modes.len() > 1;
        hardware.lsb_first |= resolved.lsb_first();
        let carried = resolved.presets.iter().find_map(|preset| preset.width.as_deref());
        let carried = carried.filter(|_| !is_serial);
        let usual = carried.map(width).transpose()?.or(resolved.for_memory.then_some(Width::Word));
        let streams = hardware.framed || scheme.depth > 1;
        hardware.width = hardware.width.or(usual.filter(|&width| width != Width::Word || !streams));
        let top_first =
            !hardware.lsb_first && hardware.width.is_some_and(|width| width != Width::Bits(1));
        let doubt = resolved.order_doubt().filter(|_| top_first);
        Ok((hardware, resolved.warnings.iter().cloned().chain(doubt).collect()))
    }

    pub fn job(&self) -> Result<Job> {
        let resolved = self.code.resolve()?;
        let (hardware, warnings) = match &resolved.code {
            Code::Block(scheme) => {
                let own = "pipeline keep-parity error-out";
                only(&self.codec, &[ANY_CODEC, ANY_BLOCK, own], "a block code")?;
                self.block_hardware(&resolved, scheme, false)?
            }
            Code::Crc(_) => {
                only(&self.codec, &[ANY_CODEC, "pipeline bad-frame crc-start"], "a CRC")?;
                (hardware(&self.stream, &self.codec)?, resolved.warnings.clone())
            }
        };
        let Resolved { code, flags, name, notes, .. } = resolved;
        let flags = flags + &spelt(&self.stream) + &spelt(&self.codec);
        Ok(Job { warnings, ..self.core.job(code.into(), hardware, &flags, name, notes)? })
    }
}

impl Job {
    /// Renders the core in memory, and checks that its simulator is there.
    pub fn render(&self) -> Result<(Manifest, Files)> {
        self.simulator.map(Simulator::check).transpose()?;
        with_progress(&format!("generating {}", self.spec.name), |_| emit::render(&self.spec))
    }

    /// Simulates the written core, if that was asked for.
    pub fn simulate(&self, out: &mut dyn Write) -> Result<Passed> {
        self.simulator.map_or(Ok(true), |simulator| {
            sim::run(&sim::Args::plain(self.folder.clone(), simulator), out)
        })
    }
}

pub fn run(job: Job, out: &mut dyn Write) -> Result<Passed> {
    let (manifest, files) = job.render()?;
    let changes = Update::plan(&job.folder, &manifest, &files)?.stage()?.commit()?;
    output::warn(&job.warnings);
    output::warn(&changes);

    let mut summary = facts::brief(&job.spec.subject, &job.spec.hardware);
    summary.extend(job.spec.notes.iter().map(|note| ("Note", note.clone())));
    summary.extend(manifest.public_modules().map(|module| {
        let latency = module.latency.map_or(String::new(), |clocks| format!("; latency {clocks}"));
        ("Module", format!("{}: {}{latency}", module.name, module.about))
    }));
    let folder = shell_path(&job.folder);
    output::facts(out, &summary)?;
    writeln!(
        out,
        "Files      {} in {folder}: rtl/, tb/, formal/, datasheet.html and tool glue",
        files.len()
    )?;
    if job.simulator.is_none() {
        writeln!(out, "Next       cyclogen sim {folder}")?;
    }
    job.simulate(out)
}
