//! Area and delay in a library of standard cells, before layout.

use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use itertools::Itertools;
use serde::Serialize;

use super::Workspace;
use super::family::UNKEEP;
use crate::code::notation::quoted;
use crate::emit::manifest::{Manifest, ModuleEntry};

/// The names that the library and ABC's constraints have in the workspace.
const LIBERTY: &str = "cells.lib";
const CONSTRAINTS: &str = "abc.constr";

#[derive(Serialize)]
pub struct Figures {
    pub name: String,
    /// In the library's own unit.
    pub area: f64,
    /// The longest path through logic, without the flip-flops' own delays; `None` if it has none.
    pub ps: Option<f64>,
}

fn script(sources: &str, top: &str) -> String {
    format!(
        "read_verilog {sources}; {UNKEEP}; synth -flatten -top {top}; dfflibmap -liberty {LIBERTY}; \
         abc -liberty {LIBERTY} -constr {CONSTRAINTS}; opt_clean; stat -liberty {LIBERTY}"
    )
}

/// The number after the last `label` that `separator` follows in the same line.
fn figure(log: &str, label: &str, separator: &str) -> Option<f64> {
    let rest =
        log.lines().rev().find_map(|line| line.split_once(label)?.1.split_once(separator))?.1;
    rest.split_whitespace().next()?.parse().ok()
}

/// Copies the library into the workspace, and tries it on one gate and one flip-flop. `driver` is the
/// cell that drives each input, if those are not ideal.
pub fn prepare(workspace: &Workspace, liberty: &Path, driver: Option<&str>) -> Result<()> {
    let library = std::fs::read(liberty).with_context(|| {
        format!("cannot read {}; give --liberty a file of standard cells", liberty.display())
    })?;
    workspace.write(LIBERTY, library)?;
    let advice = |name: &str| {
        format!(
            "the library has no cell {} to drive an input; give --driving-cell a buffer's name",
            quoted(name)
        )
    };
    if let Some(name) = driver {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        ensure!(!name.is_empty() && name.chars().all(is_plain), advice(name));
    }
    let driving = driver.map(|name| format!("set_driving_cell {name}\n")).unwrap_or_default();
    workspace.write(CONSTRAINTS, driving + "set_load 0.02\n")?;
    let probe =
        "module probe(input c, a, output reg y); always @(posedge c) y <= y ^ a; endmodule\n";
    workspace.write("probe.v", probe)?;
    let run = workspace.yosys(&script("probe.v", "probe"), None)?;
    ensure!(
        run.succeeded() && figure(&run.log, "Chip area", ": ").is_some(),
        "Yosys cannot map to {}; give a Liberty file that has gates and a flip-flop. It says:\n{}",
        liberty.display(),
        run.tail()
    );
    let is_unknown = run.log.contains("Cannot find the default PI driving cell");
    driver.filter(|_| is_unknown).map_or(Ok(()), |name| Err(anyhow!(advice(name))))
}

/// The inner error is Yosys's complaint about the RTL.
pub fn measure(
    workspace: &Workspace,
    manifest: &Manifest,
    module: &ModuleEntry,
) -> Result<Result<Figures>> {
    let name = module.name.clone();
    let run = workspace.yosys(&script(&manifest.rtl.iter().sorted().join(" "), &name), None)?;
    if !run.succeeded() {
        return Ok(Err(anyhow!("{name} does not synthesize:\n{}", run.tail())));
    }
    // A module that is only wires has no area.
    let area = figure(&run.log, "Chip area", ": ").unwrap_or(0.0);
    Ok(Ok(Figures { name, area, ps: figure(&run.log, " Delay", "=") }))
}
