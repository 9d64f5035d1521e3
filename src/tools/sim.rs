//! Runs a core's testbench.

use anyhow::{Result, ensure};
use indicatif::ProgressBar;
use itertools::Itertools;
use rayon::prelude::*;

use super::family::Family;
use super::progress;
use super::workspace::Run;
use super::{Tool, Workspace};
use crate::emit::INDENT;
use crate::emit::manifest::Manifest;
use crate::request::Simulator;

/// For a design with more Verilog than this, optimizing the C++ takes longer than it saves.
const OPTIMIZED_BYTES: u64 = 90_000;

impl Simulator {
    /// Fails with the install command if a program is missing or too old.
    pub fn check(self) -> Result<()> {
        let tools: &[Tool] = match self {
            Self::Iverilog => &[Tool::IVERILOG, Tool::VVP],
            Self::Verilator => &[Tool::VERILATOR, Tool::MAKE, Tool::CXX],
        };
        tools.iter().try_for_each(|tool| tool.locate().map(drop))?;
        if self == Self::Verilator {
            let banner = Tool::VERILATOR.version()?;
            let major = banner.split([' ', '.']).find_map(|word| word.parse::<u32>().ok());
            ensure!(
                major.is_none_or(|major| major >= 5),
                "the testbenches need Verilator 5 or later, and this is {banner}; upgrade it, or \
                 give --simulator iverilog"
            );
        }
        Ok(())
    }

    /// Compiles `sources`, and returns how that went. The workspace then has the program.
    fn compile(
        self,
        workspace: &Workspace,
        top: &str,
        sources: &[String],
        waves: bool,
    ) -> Result<Run> {
        let (compiler, mut arguments) = match self {
            Self::Iverilog => (Tool::IVERILOG, vec!["-o", "sim.vvp", "-s", top]),
            // Registers start with random values, which stands in for the X checks.
            Self::Verilator => {
                let fixed = "--binary -j 0 -Wno-fatal -Wno-lint --x-initial unique -o sim \
                    --output-split-cfuncs 400 -MAKEFLAGS OPT_GLOBAL=-O0 -MAKEFLAGS";
                let sizes = sources.iter().flat_map(|file| workspace.path(file).metadata());
                let large = sizes.map(|file| file.len()).sum::<u64>() > OPTIMIZED_BYTES;
                let level = if large { "OPT_FAST=-O0" } else { "OPT_FAST=-O1" };
                let all = fixed.split(' ').chain([level, "--top-module", top]);
                (Tool::VERILATOR, all.chain(waves.then_some("--trace")).collect())
            }
        };
        arguments.extend(sources.iter().map(String::as_str));
        workspace.run(&compiler.locate()?, &arguments, None)
    }

    /// After a failed compilation: fails if the tools cannot even compile a module with a delay.
    fn check_toolchain(self, workspace: &Workspace) -> Result<()> {
        workspace.write("probe.v", "module probe; initial #1 $finish; endmodule\n")?;
        let run = self.compile(workspace, "probe", &["probe.v".into()], false)?;
        let culprit = match self {
            Self::Iverilog => "Icarus Verilog",
            Self::Verilator => "Verilator or its C++ compiler, which must have C++20 coroutines,",
        };
        ensure!(
            run.succeeded(),
            "{culprit} fails on an empty module too; install it again. It says:\n{}",
            run.tail()
        );
        Ok(())
    }
}

pub struct Options {
    pub simulator: Simulator,
    pub netlist: bool,
    pub waves: bool,
}

pub struct Report {
    /// The verdict on each module, or the log of the tool that failed. A verdict starts with PASS or
    /// FAIL, and may go on in indented lines.
    pub lines: Vec<String>,
    pub passed: bool,
}

impl Report {
    fn broken(step: &str, run: &Run) -> Self {
        Self { lines: vec![run.tail(), format!("FAIL the core does not {step}")], passed: false }
    }
}

/// Synthesizes each module under test, and returns the files that stand in for the RTL.
fn netlists(workspace: &Workspace, manifest: &Manifest) -> Result<Result<Vec<String>, Run>> {
    // Only Yosys knows where its library is; `+/` stands for that place.
    workspace.require_yosys("write_file models.v +/ice40/cells_sim.v", "find its iCE40 cells")?;
    workspace.write(
        "cells.v",
        "`define NETLIST\n`define NO_ICE40_DEFAULT_ASSIGNMENTS\n`include \"models.v\"\n",
    )?;
    let synthesize = |top: &String| {
        // Single-bit nets keep an event-driven simulator from waking a whole bus for each bit.
        let script = format!(
            "read_verilog {}; {}; setundef -zero -params; splitnets; opt_clean -purge; write_verilog -noattr {top}_netlist.v",
            manifest.rtl.join(" "),
            Family::ICE40.script(top)
        );
        let run = workspace.yosys(&script, None)?;
        Ok(if run.succeeded() { Ok(format!("{top}_netlist.v")) } else { Err(run) })
    };
    let tops: Vec<&String> = manifest.public_modules().map(|module| &module.name).collect();
    let files = tops.into_par_iter().map(synthesize).collect::<Result<Vec<_>>>()?;
    Ok([Ok("cells.v".to_string())].into_iter().chain(files).collect())
}

/// With `waves`, the workspace then has NAME.vcd.
pub fn simulate(
    workspace: &Workspace,
    manifest: &Manifest,
    options: &Options,
    bar: &ProgressBar,
) -> Result<Report> {
    let design =
        if options.netlist { netlists(workspace, manifest)? } else { Ok(manifest.rtl.clone()) };
    let design = match design {
        Ok(files) => files,
        Err(run) => return Ok(Report::broken("synthesize", &run)),
    };
    let (bench, simulator) = (&manifest.testbench, options.simulator);
    let sources = [design, bench.sources.clone()].concat();
    let built = simulator.compile(workspace, &bench.top, &sources, options.waves)?;
    if !built.succeeded() {
        simulator.check_toolchain(workspace)?;
        return Ok(Report::broken("compile", &built));
    }
    let (program, mut run_arguments) = match simulator {
        Simulator::Iverilog => (Tool::VVP.locate()?, vec!["-N", "sim.vvp"]),
        Simulator::Verilator => (workspace.path("obj_dir/sim"), vec!["+verilator+rand+reset+2"]),
    };
    run_arguments.extend(options.waves.then_some("+waves"));
    run_arguments.push("+progress");
    let log = tempfile::NamedTempFile::new_in(workspace.path(""))?;
    let mut run = progress::follow(log.path(), bar, || {
        workspace.run_into(log.reopen()?, &program, &run_arguments, None)
    })?;
    run.log = progress::without_reports(&run.log);
    let verdict = |module: &String| {
        let is_about = |line: &&str| {
            ["PASS", "FAIL"].iter().any(|word| line.starts_with(&format!("{word} {module}:")))
        };
        let mut lines = run.log.lines();
        let Some(first) = lines.find(is_about) else {
            return format!("FAIL {module}: the simulation ended before this module's test did");
        };
        [first].into_iter().chain(lines.take_while(|line| line.starts_with(INDENT))).join("\n")
    };
    let mut lines: Vec<String> = bench.checks.iter().map(verdict).collect();
    let all_passed = !lines.is_empty() && lines.iter().all(|line| line.starts_with("PASS"));
    if all_passed && !run.succeeded() {
        lines.extend([
            run.tail(),
            "FAIL every module passed, but the simulator reported an error".into(),
        ]);
    }
    Ok(Report { lines, passed: all_passed && run.succeeded() })
}
