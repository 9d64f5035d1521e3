//! Renders a design into the files of a core, and writes them.

pub mod attributes;
mod bench;
mod constants;
pub mod datasheet;
mod equations;
pub mod facts;
pub mod folder;
pub mod functions;
mod glue;
pub mod line_facts;
pub mod manifest;
mod memory_facts;
pub mod ports;
mod proof;
mod rtl;
mod scalars;
mod tidy;
mod vectors;
pub mod verilog;
mod wires;

use std::collections::BTreeMap;

use anyhow::Result;
use rayon::prelude::*;

use crate::design::chip::{PortOptions, Reset, Width};
use crate::design::cores;
use crate::design::spec::Spec;
use crate::progress;
use manifest::Manifest;
pub use tidy::fill;
use verilog::ResetUse;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The text of each file, by its path within the core's folder.
pub type Files = BTreeMap<String, String>;

/// What every template knows about the core.
pub struct Context<'a> {
    spec: &'a Spec,
    name: &'a str,
    command: &'a str,
    version: &'static str,
    facts: Vec<facts::Fact>,
    timescale: Option<&'a str>,
    /// Bits of a mode's number.
    mode_bits: usize,
    /// Whether a block of fixed length has several beats, so that a lost one shifts all after it.
    counts_beats: bool,
    /// Whether the reset is asynchronous.
    resets_at_once: bool,
    /// The event list of a block with a reset, the conditions that it is asserted and that it is
    /// not, and its port.
    edges: ResetUse,
    reset: ResetUse,
    running: ResetUse,
    reset_port: ResetUse,
}

impl<'a> Context<'a> {
    fn new(spec: &'a Spec) -> Self {
        let PortOptions { reset, width, .. } = spec.hardware.ports;
        let modes = spec.subject.scheme().map_or(1, |scheme| scheme.modes.len());
        Self {
            spec,
            name: &spec.name,
            command: &spec.command,
            version: VERSION,
            facts: facts::brief(&spec.subject, &spec.hardware),
            timescale: spec.timescale.as_deref(),
            mode_bits: verilog::address_bits(modes),
            counts_beats: width != Some(Width::Word),
            resets_at_once: reset == Reset::AsyncLow,
            edges: ResetUse::Edges(reset),
            reset: ResetUse::Level(reset, true),
            running: ResetUse::Level(reset, false),
            reset_port: ResetUse::Port(reset),
        }
    }
}

/// A fresh testbench for RTL that was written earlier, perhaps by another version. Its manifest
/// says what that RTL promises.
pub fn testbench(spec: &Spec, stored: &Manifest) -> Result<Files> {
    vectors::check_count(spec)?;
    let (mut modules, mut files) = (cores::modules(spec)?, Files::new());
    for module in &mut modules {
        let name = format!("{}_{}", spec.name, module.role);
        let entry = stored.modules.iter().find(|entry| entry.name == name);
        module.latency = entry.map_or(module.latency, |entry| entry.latency);
        // Release 0.1.0 was ready during a reset, as a part inside another module still is.
        module.stream.iter_mut().for_each(|stream| stream.inner |= stored.version.is_empty());
    }
    bench::render(&Context::new(spec), vectors::for_core(spec, &modules)?, &mut files)?;
    Ok(files)
}

/// Every file of a core, and the manifest and the overview that are in them.
pub fn render(spec: &Spec) -> Result<(Manifest, Files, datasheet::Overview)> {
    vectors::check_count(spec)?;
    let modules = &cores::modules(spec)?;
    let c = Context::new(spec);
    let benches = vectors::for_core(spec, modules)?;
    let mut files = Files::new();
    progress::step("writing the files");
    let sources = rtl::render(&c, modules, &mut files)?;
    let testbench = bench::render(&c, benches, &mut files)?;
    let proofs = proof::render(&c, spec, modules, &mut files)?;
    let mut manifest = Manifest::new(spec, modules, sources, testbench, proofs);
    glue::render(&c, &manifest, &mut files)?;
    let (page, overview) = datasheet::render(&c, spec, modules)?;
    files.insert(datasheet::FILE.into(), page);
    manifest.files = files.keys().cloned().collect();
    manifest.hashes = files
        .par_iter()
        .map(|(path, text)| (path.clone(), manifest::hash(text.as_bytes())))
        .collect();
    files.insert(manifest::FILE.into(), serde_json::to_string_pretty(&manifest)? + "\n");
    Ok((manifest, files, overview))
}
