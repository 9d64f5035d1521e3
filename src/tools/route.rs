//! Place and route with nextpnr, for the clock rate and the critical path.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use rayon::prelude::*;
use serde::Serialize;

pub use super::critical::CriticalPath;
use super::critical::Report;
use super::netlist::Netlist;
use super::{Tool, Workspace};
use crate::design::chip::Target;

/// What nextpnr says, in one version or another, when the device has too few cells of a kind.
const TOO_LARGE: [&str; 4] = [
    "no BELs remaining",
    "Unable to find legal placement",
    "Failed to expand region",
    "Unable to find a placement location",
];
/// The names that an old Yosys has for Gowin's block RAMs, which nextpnr does not know.
const OLD_GOWIN_RAMS: [&str; 4] = ["DP", "DPX9", "SDP", "SDPX9"];
/// Gowin's nextpnr chooses no pins by itself.
const GOWIN_PINS: &str = "IO_LOC \"clk\" H11;\nIO_LOC \"d\" T10;\nIO_LOC \"y\" L16;\n";

/// The chip that stands for a family.
pub struct Chip {
    pub name: &'static str,
    pub tool: Tool,
    arguments: &'static str,
    /// The clock rate is the median over the placer's seeds from 1 to this.
    seeds: usize,
    /// Package pins for the inputs and the outputs.
    pub pins: (usize, usize),
}

impl Chip {
    /// The same chip with this many seeds, if a number is given.
    pub fn with_seeds(self, seeds: Option<usize>) -> Self {
        Self { seeds: seeds.unwrap_or(self.seeds), ..self }
    }

    /// `None` if nextpnr has no chip of the family.
    pub fn of(family: Target) -> Option<Self> {
        match family {
            Target::Ice40 => Some(Self {
                name: "an HX8K",
                tool: Tool::NEXTPNR_ICE40,
                arguments: "--hx8k --package ct256 --freq 100",
                seeds: 3,
                pins: (64, 128),
            }),
            Target::Ecp5 => Some(Self {
                name: "an LFE5U-85F",
                tool: Tool::NEXTPNR_ECP5,
                arguments: "--85k --package CABGA756 --speed 8 --freq 200",
                seeds: 1,
                pins: (64, 128),
            }),
            Target::Gowin => Some(Self {
                name: "a GW2A-18",
                tool: Tool::NEXTPNR_GOWIN,
                arguments: "--device GW2A-LV18PG256C8/I7 --vopt family=GW2A-18 --vopt cst=pins.cst \
                    --freq 200",
                seeds: 1,
                pins: (1, 1),
            }),
            Target::Xilinx | Target::Intel | Target::Asic => None,
        }
    }
}

/// How place and route ended.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Routed,
    TooLarge,
    TimedOut,
    /// The netlist has RAMs that this nextpnr does not know.
    OldYosys,
}

#[derive(Clone)]
pub struct Timing {
    pub outcome: Outcome,
    pub mhz: Option<f64>,
    /// The lowest and the highest rate of any seed.
    pub range: Option<[f64; 2]>,
    pub path: Option<CriticalPath>,
}

impl From<Outcome> for Timing {
    fn from(outcome: Outcome) -> Self {
        Self { outcome, mhz: None, range: None, path: None }
    }
}

/// Places and routes `netlist`, which is in `file`. All seeds together have `limit`.
pub fn route(
    workspace: &Workspace,
    chip: &Chip,
    (file, netlist): (&str, &Netlist),
    limit: Duration,
) -> Result<Timing> {
    if netlist.cells().any(|cell| OLD_GOWIN_RAMS.contains(&cell.kind.as_str())) {
        return Ok(Outcome::OldYosys.into());
    }
    workspace.write("pins.cst", GOWIN_PINS)?;
    let (program, deadline) = (chip.tool.locate()?, Instant::now() + limit);
    let with_seed = |seed: usize| {
        let seed = &seed.to_string();
        let report = format!("{file}.report{seed}");
        let own = ["--timing-allow-fail", "--json", file, "--seed", seed, "--report", &report];
        let arguments: Vec<&str> = chip.arguments.split(' ').chain(own).collect();
        let run = workspace.run(&program, &arguments, Some(deadline))?;
        let fault = |how: &str| {
            let name = program.file_name().unwrap_or_default().display();
            format!("{name} {how}; mend it, or give --no-timing. It says:\n{}", run.tail())
        };
        match run.success {
            None => return Ok(Outcome::TimedOut.into()),
            Some(true) => {}
            _ if TOO_LARGE.iter().any(|words| run.log.contains(words)) => {
                return Ok(Outcome::TooLarge.into());
            }
            _ => bail!(fault(if run.crashed { "crashed" } else { "failed" })),
        }
        let text = std::fs::read(workspace.path(&report)).ok();
        let report: Option<Report> = text.and_then(|text| serde_json::from_slice(&text).ok());
        let report = report.filter(|report| report.mhz().is_some());
        let report = report.with_context(|| fault("gave no clock rate"))?;
        Ok(Timing {
            outcome: Outcome::Routed,
            mhz: report.mhz(),
            range: None,
            path: report.critical_path(netlist),
        })
    };
    let mut each =
        (1..=chip.seeds).into_par_iter().map(with_seed).collect::<Result<Vec<Timing>>>()?;
    each.sort_by(|a, b| a.mhz.unwrap_or(0.0).total_cmp(&b.mhz.unwrap_or(0.0)));
    let range = each[0].mhz.zip(each[each.len() - 1].mhz).map(Into::into);
    Ok(Timing { range, ..each.swap_remove(if range.is_some() { each.len() / 2 } else { 0 }) })
}
