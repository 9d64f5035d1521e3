//! `cyclogen synth`: a core's area and clock rate.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use itertools::Itertools;

use super::Passed;
use super::output::{self, remark, with_progress};
use crate::emit::manifest::{Manifest, ModuleEntry};
use crate::request::Target;
use crate::tools::synth::{Family, Figures, measure};
use crate::tools::{Tool, Workspace};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen synth generated/rs_255_239\n  cyclogen synth generated/rs_255_239 --family xilinx --module decoder --json"
)]
pub struct Args {
    /// A core's folder
    dir: PathBuf,
    /// The FPGA family. Only the iCE40 (an HX8K) gets a clock rate [default: the core's target]
    #[arg(long, value_enum)]
    family: Option<Family>,
    /// Measure only this module, named with or without the core's name
    #[arg(long, value_name = "NAME")]
    module: Option<String>,
    /// Leave out place and route, and so the clock rate
    #[arg(long)]
    no_timing: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// The family of the `--target` in the command that made a core.
fn own_family(manifest: &Manifest) -> Family {
    let mut words = manifest.command.split(' ').skip_while(|&word| word != "--target");
    let target = words.nth(1).and_then(|name| Target::from_str(name, true).ok());
    target.map_or(Some(Family::default()), |target| Family::of(target.into())).unwrap_or_else(
        || {
            remark("note: the core is for standard cells, so these figures are for the iCE40");
            Family::default()
        },
    )
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Passed> {
    let manifest = Manifest::load(&args.dir)?;
    let wanted = |module: &&ModuleEntry| match &args.module {
        Some(name) => module.name == *name || module.name == format!("{}_{name}", manifest.name),
        None => module.public,
    };
    let modules = manifest.modules.iter().filter(wanted).collect_vec();
    ensure!(
        !modules.is_empty(),
        "this core has no such module; give one of {}",
        manifest.modules.iter().map(|m| &m.name).join(", ")
    );
    let family = args.family.unwrap_or_else(|| own_family(&manifest));
    let timing = family == Family::Ice40 && !args.no_timing;
    [Tool::YOSYS]
        .into_iter()
        .chain(timing.then_some(Tool::NEXTPNR))
        .try_for_each(|tool| tool.locate().map(drop))?;
    let workspace = Workspace::new(&args.dir, &manifest.rtl)?;
    workspace.require_yosys("help synth", "start")?;
    let results = with_progress("", |bar| {
        let each = modules.iter().enumerate().map(|(at, module)| {
            bar.set_message(format!(
                "synthesizing {}, {} of {}",
                module.name,
                at + 1,
                modules.len()
            ));
            measure(&workspace, &manifest, module, family, timing)
        });
        each.collect::<Result<Vec<_>>>()
    })?;
    let (figures, complaints): (Vec<Figures>, Vec<_>) = results.into_iter().partition_result();
    complaints.iter().for_each(remark);
    let printed = if args.json {
        writeln!(out, "{:#}", serde_json::json!({ "family": family, "modules": figures }))
    } else {
        let rate = |mhz: Option<f64>| {
            mhz.map_or(if timing { "does not fit an HX8K" } else { "-" }.into(), |mhz| {
                format!("{mhz:.1}")
            })
        };
        let row = |f: Figures| {
            [
                f.name,
                f.luts.to_string(),
                f.flip_flops.to_string(),
                f.ram_blocks.to_string(),
                rate(f.mhz),
                f.levels.to_string(),
                f.lut_ram.to_string(),
            ]
        };
        output::table(
            out,
            ["module", "LUTs", "flip-flops", "RAM blocks", "MHz", "levels", "LUTs as RAM"],
            figures.into_iter().map(row),
        )
    };
    output::verdict(printed, complaints.is_empty())
}
