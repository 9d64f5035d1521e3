//! `cyclogen prove`: checks a core's formal properties.

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;
use itertools::Itertools;
use rayon::prelude::*;

use super::Passed;
use super::output::{self, with_progress};
use crate::code::limits::within;
use crate::emit::manifest::{Manifest, Method};
use crate::tools::prove::{Verdict, prove};
use crate::tools::{Tool, Workspace};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cyclogen prove generated/cyclic_7_4")]
pub struct Args {
    /// The folder of a generated core
    dir: PathBuf,
    /// The seconds allowed for all proofs together. A property that is not settled by then is
    /// reported as OPEN
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    time_limit: usize,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Passed> {
    let seconds = within("--time-limit", args.time_limit, 1..=1_000_000)?;
    let manifest = Manifest::load(&args.dir)?;
    Tool::YOSYS.locate()?;
    let stated =
        manifest.proofs.iter().filter(|proof| !matches!(proof.method, Method::OutOfReach { .. }));
    let harnesses = stated.map(|proof| format!("formal/{}.v", proof.top)).collect_vec();
    let workspace = Workspace::new(&args.dir, manifest.rtl.iter().chain(&harnesses))?;
    workspace.require_yosys("help sat", "start")?;
    let deadline = Instant::now() + Duration::from_secs(seconds as u64);
    let verdicts = with_progress(&format!("proving {}", manifest.name), |_| {
        manifest
            .proofs
            .par_iter()
            .with_max_len(1)
            .map(|proof| prove(&workspace, &manifest, proof, deadline))
            .collect::<Result<Vec<_>>>()
    })?;
    let mut lines = Vec::new();
    for (proof, verdict) in manifest.proofs.iter().zip(&verdicts) {
        let (word, detail) = match verdict {
            Verdict::Proved(how) => ("PASS", how.clone()),
            Verdict::OutOfReach(why) => ("OPEN", format!("out of reach: {why}")),
            Verdict::Broken(why) => ("FAIL", why.clone()),
            Verdict::Refuted(wave) => {
                let kept = args.dir.join("formal").join(wave);
                workspace.keep(wave, &kept)?;
                ("FAIL", format!("a counterexample is in {}", kept.display()))
            }
        };
        lines.push(format!("{word} {}: {}\n     {detail}", proof.module, proof.property));
    }
    if lines.is_empty() {
        lines.push(format!("{} has no formal properties, so nothing was proved", manifest.name));
    }
    let passed =
        !verdicts.iter().any(|verdict| matches!(verdict, Verdict::Refuted(_) | Verdict::Broken(_)));
    output::verdict(writeln!(out, "{}", lines.join("\n")), passed)
}
