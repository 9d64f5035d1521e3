//! Renders a design into the files of a core, and writes them.

pub mod attributes;
mod bench;
mod constant_group;
mod constants;
pub mod datasheet;
pub mod drawing;
mod equations;
mod exports;
pub mod facts;
pub mod folder;
pub mod functions;
mod glue;
pub mod identity;
mod interfaces;
pub mod manifest;
mod modules;
pub mod overview;
pub mod ports;
pub mod proof;
pub mod rtl;
mod scalars;
pub mod seal;
pub mod sequence_facts;
mod subject;
mod tidy;
pub mod vectors;
pub mod verilog;
mod wires;

use std::collections::BTreeMap;

use anyhow::Result;
use rayon::prelude::*;

use crate::design::chip::{PortOptions, Reset, Width};
use crate::design::spec::{Fact, Spec};
use crate::progress;
pub use bench::INDENT;
pub use constant_group::Constants;
pub use drawing::{Figure, Table};
use manifest::Manifest;
use modules::Modules;
pub use modules::{check, estimate};
pub use proof::Property;
pub(crate) use rtl::views::circuits;
pub use subject::{Offer, Purpose, Subject};
pub use tidy::fill;
pub use vectors::{Bench, Source, Summary};
use verilog::ResetUse;

/// The text of each file, by its path within the core's folder.
pub type Files = BTreeMap<String, String>;

/// What every template knows about the core.
pub struct Context<'a> {
    pub spec: &'a Spec,
    pub name: &'a str,
    pub command: &'a str,
    pub version: &'static str,
    pub facts: &'a [Fact],
    pub timescale: Option<&'a str>,
    /// Bits of a mode's number.
    pub mode_bits: usize,
    /// Whether a block of fixed length has several beats, so that a lost one shifts all after it.
    pub counts_beats: bool,
    /// Whether the reset is asynchronous.
    pub resets_at_once: bool,
    /// The event list of a block with a reset, the conditions that it is asserted and that it is
    /// not, and its port.
    pub edges: ResetUse,
    pub reset: ResetUse,
    pub running: ResetUse,
    pub reset_port: ResetUse,
}

impl<'a> Context<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let PortOptions { reset, width, .. } = spec.hardware.ports;
        Self {
            spec,
            name: &spec.name,
            command: &spec.command,
            version: env!("CARGO_PKG_VERSION"),
            facts: &spec.facts,
            timescale: spec.timescale.as_deref(),
            mode_bits: verilog::address_bits(spec.modes),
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
pub fn testbench(subject: &dyn Subject, spec: &Spec, stored: &Manifest) -> Result<Files> {
    let (mut modules, mut files) = (Modules::design(subject, spec)?, Files::new());
    for module in &mut modules.all {
        let name = format!("{}_{}", spec.name, module.role);
        let entry = stored.modules.iter().find(|entry| entry.name == name);
        module.latency = entry.map_or(module.latency, |entry| entry.latency);
        // Release 0.1.0 was ready during a reset, as a part inside another module still is.
        module.stream.iter_mut().for_each(|stream| stream.inner |= stored.version.is_empty());
    }
    bench::render(&Context::new(spec), benches(spec, &modules)?, &mut files)?;
    Ok(files)
}

/// A bench for each public module. The private modules are tested as parts of those.
fn benches<'a>(spec: &Spec, modules: &'a Modules) -> Result<Vec<Bench<'a>>> {
    let (mut source, mut benches) = (Source::new(spec), Vec::new());
    for (module, purpose) in modules.public() {
        progress::step(format!("vectors for {}", module.role));
        let mut bench = Bench::new(module);
        bench.summary = purpose.vectors(&mut bench, &mut source)?;
        benches.push(bench);
    }
    Ok(benches)
}

/// The synthesizable files of a core, and no others.
pub fn rtl_alone(subject: &dyn Subject, spec: &Spec) -> Result<Files> {
    let mut files = Files::new();
    rtl::render(spec, &Modules::design(subject, spec)?.all, &mut files).map(|_| files)
}

/// Every file of a core, and the manifest and the overview that are in them.
pub fn render(subject: &dyn Subject, spec: &Spec) -> Result<(Manifest, Files, overview::Overview)> {
    let modules = &Modules::design(subject, spec)?;
    let c = Context::new(spec);
    let benches = benches(spec, modules)?;
    let mut files = Files::new();
    progress::step("writing the files");
    let sources = rtl::render(spec, &modules.all, &mut files)?;
    let mut testbench = bench::render(&c, benches, &mut files)?;
    let own = subject.files(&c)?;
    testbench.vectors.extend(own.keys().filter(|path| path.ends_with(".hex")).cloned());
    files.extend(own);
    let properties = modules.with_purposes().map(|(module, purpose)| {
        let c = &c;
        (module, move |top: &str| purpose.map_or(Ok(None), |own| own.property(c, module, top)))
    });
    let proofs = proof::render(&c, subject.code(), properties, &mut files)?;
    let mut manifest = Manifest::new(
        spec,
        (subject.identity(), subject.code()),
        &modules.all,
        sources,
        testbench,
        proofs,
    );
    glue::render(&c, &manifest, &exports::all(subject, spec, modules)?, &mut files)?;
    let (page, overview) = datasheet::render(&c, subject, modules)?;
    files.insert(datasheet::FILE.into(), page);
    manifest.files = files.keys().cloned().collect();
    manifest.hashes = files
        .par_iter()
        .map(|(path, text)| (path.clone(), manifest::hash(text.as_bytes())))
        .collect();
    files.insert(manifest::FILE.into(), serde_json::to_string_pretty(&manifest)? + "\n");
    Ok((manifest, files, overview))
}
