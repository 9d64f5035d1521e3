//! Runs a core's testbench.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::ValueEnum;
use rayon::prelude::*;

use super::workspace::Run;
use super::{Tool, Workspace};
use crate::emit::manifest::Manifest;

/// For a design with more Verilog than this, optimizing the C++ takes longer than it saves.
const OPTIMIZED_BYTES: u64 = 60_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Simulator {
    /// Icarus Verilog: starts at once, and sees X
    #[default]
    #[value(alias = "icarus")]
    Iverilog,
    /// Verilator: compiles first, then runs large cores much faster
    Verilator,
}

impl Simulator {
    /// Fails with the install command if a program is missing.
    pub fn check(self) -> Result<()> {
        let tools: &[Tool] = match self {
            Self::Iverilog => &[Tool::IVERILOG, Tool::VVP],
            Self::Verilator => &[Tool::VERILATOR, Tool::MAKE, Tool::CXX],
        };
        tools.iter().try_for_each(|tool| tool.locate().map(drop))
    }
}

pub struct Options {
    pub simulator: Simulator,
    pub netlist: bool,
    pub waves: bool,
}

pub struct Report {
    /// A line for each module, or the log of the tool that failed.
    pub lines: Vec<String>,
    pub passed: bool,
}

impl Report {
    fn broken(step: &str, run: &Run) -> Self {
        Self { lines: vec![run.tail(), format!("FAIL the core does not {step}")], passed: false }
    }
}

/// Yosys's models of the iCE40's cells.
fn cell_models() -> Result<PathBuf> {
    let program = Tool::YOSYS.locate()?.canonicalize()?;
    let candidates = program.ancestors().skip(1).flat_map(|up| {
        ["share/yosys", "share"].map(|share| up.join(share).join("ice40/cells_sim.v"))
    });
    candidates
        .into_iter()
        .find(|path| path.is_file())
        .context("Yosys's ice40/cells_sim.v is missing; install Yosys again")
}

/// Synthesizes each module under test, and returns the files that stand in for the RTL.
fn netlists(workspace: &Workspace, manifest: &Manifest) -> Result<Result<Vec<String>, Run>> {
    workspace.write(
        "cells.v",
        [&b"`define NO_ICE40_DEFAULT_ASSIGNMENTS\n"[..], &std::fs::read(cell_models()?)?].concat(),
    )?;
    let synthesize = |top: &String| {
        // Single-bit nets keep an event-driven simulator from waking a whole bus for each bit.
        let script = format!(
            "read_verilog {}; synth_ice40 -top {top}; setundef -zero -params; splitnets; opt_clean -purge; write_verilog -noattr {top}_netlist.v",
            manifest.rtl.join(" ")
        );
        let run = workspace.yosys(&script, None)?;
        Ok(if run.succeeded() { Ok(format!("{top}_netlist.v")) } else { Err(run) })
    };
    let tops: Vec<&String> = manifest.public_modules().map(|module| &module.name).collect();
    let files = tops.into_par_iter().map(synthesize).collect::<Result<Vec<_>>>()?;
    Ok([Ok("cells.v".to_string())].into_iter().chain(files).collect())
}

/// With `waves`, the workspace then has NAME.vcd.
pub fn simulate(workspace: &Workspace, manifest: &Manifest, options: &Options) -> Result<Report> {
    let design = match if options.netlist {
        netlists(workspace, manifest)?
    } else {
        Ok(manifest.rtl.clone())
    } {
        Ok(files) => files,
        Err(run) => return Ok(Report::broken("synthesize", &run)),
    };
    let (bench, verilator) = (&manifest.testbench, options.simulator == Simulator::Verilator);
    let (compiler, mut arguments, program, mut run_arguments) = match options.simulator {
        Simulator::Iverilog => (
            Tool::IVERILOG,
            vec!["-o", "sim.vvp", "-s"],
            Tool::VVP.locate()?,
            vec!["-N", "sim.vvp"],
        ),
        // Registers start with random values, which stands in for the X checks.
        Simulator::Verilator => {
            let arguments = "--binary -j 0 -Wno-fatal -Wno-lint --x-initial unique -o sim \
                --output-split-cfuncs 400 -MAKEFLAGS OPT_GLOBAL=-O0 --top-module";
            (
                Tool::VERILATOR,
                arguments.split(' ').collect(),
                workspace.path("obj_dir/sim"),
                vec!["+verilator+rand+reset+2"],
            )
        }
    };
    arguments.push(&bench.top);
    if verilator {
        let size: u64 = design
            .iter()
            .flat_map(|file| workspace.path(file).metadata())
            .map(|file| file.len())
            .sum();
        arguments.extend([
            "-MAKEFLAGS",
            if size > OPTIMIZED_BYTES { "OPT_FAST=-O0" } else { "OPT_FAST=-O1" },
        ]);
        arguments.extend(options.waves.then_some("--trace"));
    }
    arguments.extend(design.iter().chain(&bench.sources).map(String::as_str));
    let built = workspace.run(&compiler.locate()?, &arguments, None)?;
    if !built.succeeded() {
        return Ok(Report::broken("compile", &built));
    }
    run_arguments.extend(options.waves.then_some("+waves"));
    let run = workspace.run(&program, &run_arguments, None)?;
    let verdict = |module: &String| {
        let is_about = |line: &&str| {
            ["PASS", "FAIL"].iter().any(|word| line.starts_with(&format!("{word} {module}:")))
        };
        run.log
            .lines()
            .find(is_about)
            .map_or(format!("FAIL {module}: its testbench gave no verdict"), String::from)
    };
    let mut lines: Vec<String> = bench.checks.iter().map(verdict).collect();
    let all_passed = !lines.is_empty() && lines.iter().all(|line| line.starts_with("PASS"));
    if all_passed && !run.succeeded() {
        lines.extend([run.tail(), "FAIL the simulator did not end cleanly".into()]);
    }
    Ok(Report { lines, passed: all_passed && run.succeeded() })
}
