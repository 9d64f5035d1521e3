//! Puts a core's properties to Yosys's SAT engine.

use std::time::Instant;

use anyhow::Result;

use super::Workspace;
use super::netlist::Netlist;
use crate::emit::manifest::{Manifest, Method, Proof};

/// Induction steps tried; the stream rules look back four clocks at most.
const INDUCTION_STEPS: usize = 6;

pub enum Verdict {
    /// With how far it holds, and how.
    Proved(String),
    OutOfReach(String),
    /// The workspace has the counterexample in this file.
    Refuted(String),
    /// The harness does not compile, or proves nothing.
    Broken(String),
}

pub fn prove(
    workspace: &Workspace,
    manifest: &Manifest,
    proof: &Proof,
    deadline: Instant,
) -> Result<Verdict> {
    let (top, wave) = (&proof.top, format!("{}.vcd", proof.top));
    let sources = manifest.rtl.join(" ");
    let reset = if manifest.modules.iter().flat_map(|m| &m.ports).any(|port| port.name == "rst_n") {
        "rst_n 0"
    } else {
        "rst 1"
    };
    let memories = "memory -nordff";
    let (prepare, check, cover, proved) = match &proof.method {
        Method::OutOfReach { why } => return Ok(Verdict::OutOfReach(why.clone())),
        Method::Induction { cover_depth } => (
            // The rules hold whatever a memory gives, so its contents are left free.
            "memory_collect; cutpoint t:$mem_v2",
            format!("-tempinduct -maxsteps {INDUCTION_STEPS}"),
            match cover_depth {
                Some(depth) => format!("-seq {depth} -set-at 1 {reset} -set-at {depth} covered 1"),
                None => "-seq 3 -set-at 3 covered 1".into(),
            },
            format!(
                "proved for all time, by induction; covered from {}",
                if cover_depth.is_some() { "a reset" } else { "some state" }
            ),
        ),
        Method::Bounded { depth } => (
            memories,
            format!("-seq {depth}"),
            format!("-seq {depth} -set-at {depth} covered 1"),
            format!(
                "proved to a depth of {depth} clocks, a whole block from a reset in any state; covered"
            ),
        ),
        Method::Linear { groups }
            if is_affine(workspace, &sources, &proof.module, groups, deadline)? =>
        {
            (
                memories,
                "-seq 1 -set basis 1".into(),
                "-seq 1 -set basis 1 -set covered 1".into(),
                "proved for all inputs, by linearity; covered".into(),
            )
        }
        Method::Exhaustive | Method::Linear { .. } => (
            memories,
            "-seq 1".into(),
            "-seq 1 -set covered 1".into(),
            "proved for all inputs; covered".into(),
        ),
    };
    let script = format!(
        "read_verilog {sources}; read_verilog -formal formal/{top}.v; hierarchy -check -top {top}; proc; flatten; \
         {prepare}; async2sync; opt -fast -keepdc; dffunmap; \
         sat -set-assumes -prove-asserts {check} -show-public -dump_vcd {wave}; log VERDICT; sat -set-assumes {cover}"
    );
    let run = workspace.yosys(&script, Some(deadline))?;
    let (checked, covered) = run.log.rsplit_once("\nVERDICT").unwrap_or((&run.log, ""));
    Ok(
        if checked.contains("model found: FAIL")
            || checked.contains("model found for base case: FAIL")
        {
            Verdict::Refuted(wave)
        } else if run.success.is_none() {
            Verdict::OutOfReach("the solver did not finish in time; raise --time-limit".into())
        } else if !run.succeeded() {
            Verdict::Broken(format!("Yosys stopped:\n{}", run.tail()))
        } else if !checked.contains("SUCCESS!") {
            Verdict::Broken(format!("the induction does not close in {INDUCTION_STEPS} steps"))
        } else if !covered.contains("finished - model found") {
            Verdict::Broken("the proof is empty: its cover is not reached".into())
        } else {
            Verdict::Proved(proved)
        },
    )
}

fn is_affine(
    workspace: &Workspace,
    sources: &str,
    module: &str,
    groups: &[Vec<String>],
    deadline: Instant,
) -> Result<bool> {
    let file = format!("{module}_gates.json");
    let script = format!(
        "read_verilog {sources}; hierarchy -top {module}; proc; flatten; opt_clean; simplemap; opt -fast; write_json {file}"
    );
    if !workspace.yosys(&script, Some(deadline))?.succeeded() {
        return Ok(false);
    }
    let netlist = Netlist::read(&workspace.path(&file), module)?;
    Ok(groups.iter().all(|ports| netlist.is_affine_in(ports)))
}
