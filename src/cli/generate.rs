//! `cyclogen CODE`, and the other calls that write a core.

use std::io::Write;

use anyhow::Result;

use super::output::{self, shell_path, with_progress};
use super::{Passed, sim};
use crate::Core;
use crate::kinds::Order;
use crate::request::Simulator;

/// Generates the core in memory, and checks that its simulator is there.
pub fn render(order: &Order) -> Result<Core> {
    order.job().and_then(|job| job.simulator).map(Simulator::check).transpose()?;
    with_progress(&format!("generating {}", order.name()), |_| Core::of_order(order))
}

/// Simulates the written core, if that was asked for.
pub fn simulate(order: &Order, out: &mut dyn Write) -> Result<Passed> {
    order.job().and_then(|job| job.simulator).map_or(Ok(true), |simulator| {
        sim::run(&sim::Args::plain(order.folder().into(), simulator), out)
    })
}

pub fn run(order: &Order, out: &mut dyn Write) -> Result<Passed> {
    let core = render(order)?;
    let saved = core.save(order.folder())?;
    output::warn(core.warnings());
    output::warn(&saved.warnings);

    let (folder, name) = (shell_path(order.folder()), order.name());
    let Some(job) = order.job() else {
        output::facts(out, &core.overview.facts())?;
        writeln!(out, "Files      {name}.c and {name}.h in {folder}")?;
        return Ok(true);
    };
    let mut summary = job.spec.facts.clone();
    summary.extend(job.spec.notes.iter().map(|note| ("Note", note.clone())));
    summary.extend(core.modules().map(|module| {
        let latency =
            module.latency().map_or(String::new(), |clocks| format!("; latency {clocks}"));
        ("Module", format!("{}: {}{latency}", module.name(), module.about()))
    }));
    output::facts(out, &summary)?;
    writeln!(
        out,
        "Files      {} in {folder}: rtl/, tb/, formal/, datasheet.html and file lists",
        core.files().count()
    )?;
    if job.simulator.is_none() {
        writeln!(out, "Next       cyclogen sim {folder}")?;
    }
    simulate(order, out)
}
