//! A module's figures on an FPGA: area from Yosys, and the clock rate from nextpnr.

use std::time::Duration;

use anyhow::{Result, anyhow};
use askama::Template;
use itertools::Itertools;
use serde::Serialize;

pub use super::family::Family;
use super::netlist::Netlist;
use super::route::{Chip, CriticalPath, Outcome, route};
use super::{Tool, Workspace};
use crate::design::chip::Target;
use crate::emit::manifest::{Manifest, ModuleEntry};

const SHELL: &str = "timing_shell";

#[derive(Default, Serialize)]
pub struct Figures {
    pub name: String,
    /// With those that serve as RAM, shift registers or carry logic.
    pub luts: usize,
    /// Those of them that serve as RAM or shift registers.
    pub lut_ram: usize,
    pub flip_flops: usize,
    pub ram_blocks: usize,
    /// The most LUTs between two registers or ports.
    pub levels: usize,
    /// The rest is `None` without place and route, and the last three also if that did not succeed.
    pub routing: Option<Outcome>,
    /// The LUTs that were placed, with those of the registers around the module.
    pub placed_luts: Option<usize>,
    pub mhz: Option<f64>,
    /// The lowest and the highest rate of any seed of the placer.
    pub mhz_range: Option<[f64; 2]>,
    pub critical_path: Option<CriticalPath>,
}

#[derive(Template)]
#[template(path = "project/timing_shell.v", escape = "none")]
struct Shell<'a> {
    module: &'a ModuleEntry,
    bits: (usize, usize),
    pins: (usize, usize),
    links: Vec<String>,
}

fn shell(module: &ModuleEntry, pins: (usize, usize)) -> Result<String> {
    let (mut bits, mut links) = ((0, 0), Vec::new());
    for port in &module.ports {
        let (bus, used) = if port.output { ("o", &mut bits.1) } else { ("i", &mut bits.0) };
        links.push(match port.name.as_str() {
            // One clock drives both, so the rate is that of the slower side.
            name @ ("clk" | "line_clk") => format!(".{name}(clk)"),
            name => format!(
                ".{name}({bus}[{} +: {}])",
                std::mem::replace(used, *used + port.width),
                port.width
            ),
        });
    }
    Ok(Shell { module, bits, pins: (bits.0.clamp(1, pins.0), bits.1.clamp(1, pins.1)), links }
        .render()?)
}

/// With `timing`, it is placed and routed on that chip within that time. The inner error is Yosys's
/// complaint about the RTL.
pub fn measure(
    workspace: &Workspace,
    manifest: &Manifest,
    module: &ModuleEntry,
    family: &Family,
    timing: Option<(&Chip, Duration)>,
) -> Result<Result<Figures>> {
    let name = &module.name;
    // The order of the files moves the placement, so it is the one that `rtl/*.v` gives.
    let sources = manifest.rtl.iter().sorted().join(" ");
    let synthesize = |yosys: Tool, extra: &str, top: &str, file: &str| {
        // A new Yosys leaves a cell for each flattened instance, which an old nextpnr tries to place.
        let mapping = format!("{}; delete t:$scopeinfo", family.script(top));
        let script = format!("read_verilog {sources} {extra}; {mapping}; write_json {file}");
        let run = workspace.run(&yosys.locate()?, &["-p", &script], None)?;
        anyhow::Ok(match run.succeeded() {
            true => Ok(Netlist::read(&workspace.path(file), top)?),
            false => Err(anyhow!("{name} does not synthesize:\n{}", run.tail())),
        })
    };
    let bare = match synthesize(Tool::YOSYS, "", name, &format!("{name}.json"))? {
        Ok(netlist) => netlist,
        Err(complaint) => return Ok(Err(complaint)),
    };
    let luts = |netlist: &Netlist| netlist.count(family.logic) + netlist.count(family.lut_ram);
    let figures = Figures {
        name: name.clone(),
        luts: luts(&bare),
        lut_ram: bare.count(family.lut_ram),
        levels: bare.levels(family.levels, family.passing),
        flip_flops: bare.count(family.flip_flops),
        ram_blocks: bare.count(family.ram_blocks),
        ..Figures::default()
    };
    let Some((chip, limit)) = timing else { return Ok(Ok(figures)) };

    let (file, wrapper) = (format!("{name}_timed.json"), format!("{name}_shell.v"));
    workspace.write(&wrapper, shell(module, chip.pins)?)?;
    let wants_new = family.target == Target::Gowin && figures.ram_blocks > 0;
    let yosys =
        if wants_new && Tool::NEW_YOSYS.locate().is_ok() { Tool::NEW_YOSYS } else { Tool::YOSYS };
    let wrapped = match synthesize(yosys, &wrapper, SHELL, &file)? {
        Ok(netlist) => netlist,
        Err(complaint) => return Ok(Err(complaint)),
    };
    let timing = route(workspace, chip, (&file, &wrapped), limit)?;
    Ok(Ok(Figures {
        routing: Some(timing.outcome),
        placed_luts: Some(luts(&wrapped)),
        mhz: timing.mhz,
        mhz_range: timing.range,
        critical_path: timing.path,
        ..figures
    }))
}
