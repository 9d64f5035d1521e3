//! `cyclogen CODE`, and the other calls that write a core.

use std::io::Write;

use anyhow::Result;

use super::output::{self, shell_path, with_progress};
use super::{Passed, sim};
use crate::Core;
use crate::kinds::Job;
use crate::request::Simulator;

/// Generates the core in memory, and checks that its simulator is there.
pub fn render(job: &Job) -> Result<Core> {
    job.simulator.map(Simulator::check).transpose()?;
    with_progress(&format!("generating {}", job.spec.name), |_| Core::of_job(job))
}

/// Simulates the written core, if that was asked for.
pub fn simulate(job: &Job, out: &mut dyn Write) -> Result<Passed> {
    job.simulator.map_or(Ok(true), |simulator| {
        sim::run(&sim::Args::plain(job.folder.clone(), simulator), out)
    })
}

pub fn run(job: &Job, out: &mut dyn Write) -> Result<Passed> {
    let core = render(job)?;
    let saved = core.save(&job.folder)?;
    output::warn(core.warnings());
    output::warn(&saved.warnings);

    let mut summary = job.spec.facts.clone();
    summary.extend(job.spec.notes.iter().map(|note| ("Note", note.clone())));
    summary.extend(core.modules().map(|module| {
        let latency =
            module.latency().map_or(String::new(), |clocks| format!("; latency {clocks}"));
        ("Module", format!("{}: {}{latency}", module.name(), module.about()))
    }));
    let folder = shell_path(&job.folder);
    output::facts(out, &summary)?;
    writeln!(
        out,
        "Files      {} in {folder}: rtl/, tb/, formal/, datasheet.html and file lists",
        core.files().count()
    )?;
    if job.simulator.is_none() {
        writeln!(out, "Next       cyclogen sim {folder}")?;
    }
    simulate(job, out)
}
