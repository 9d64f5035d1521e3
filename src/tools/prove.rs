//! Puts a core's properties to Yosys's SAT engines: its `sat` pass, and for the long unrollings
//! the bounded model checker of ABC, which folds the constant control logic away. Without ABC the
//! `sat` pass does those too, more slowly.

use std::time::Instant;

use anyhow::Result;
use itertools::Itertools;

use super::enumerate::{self, Outcome, Start, WARM_UP};
use super::family::UNKEEP;
use super::netlist::Netlist;
use super::{Tool, Workspace};
use crate::emit::manifest::{Manifest, Method, Proof};

/// Induction steps tried; the stream rules look back four clocks at most.
const INDUCTION_STEPS: usize = 6;
/// The clocks from a reset in which a counterexample is sought, once an induction has failed.
const SEARCH_DEPTH: usize = 24;
const TOO_SLOW: &str = "the solver did not finish in time; raise --time-limit";
const EMPTY: &str = "the proof is empty: its cover is not reached";
const MAP_MEMORIES: &str = "memory -nordff";
/// Drops the logic that neither the cover nor an assumption depends on, such as a wide data path.
const ONLY_COVER: &str =
    "chformal -assert -remove; delete -output o:* w:covered w:basis %u %d; opt_clean";

pub enum Verdict {
    /// With how far it holds, and how.
    Proved(String),
    OutOfReach(String),
    /// The workspace has the counterexample in this file.
    Refuted(String),
    /// The harness does not compile, or proves nothing.
    Broken(String),
}

struct Attempt<'a> {
    workspace: &'a Workspace,
    sources: String,
    proof: &'a Proof,
    deadline: Instant,
}

pub fn prove(
    workspace: &Workspace,
    manifest: &Manifest,
    proof: &Proof,
    deadline: Instant,
) -> Result<Verdict> {
    let attempt = Attempt { workspace, sources: manifest.rtl.join(" "), proof, deadline };
    let is_active_low =
        manifest.modules.iter().flat_map(|m| &m.ports).any(|port| port.name == "rst_n");
    let reset = if is_active_low { "rst_n 0" } else { "rst 1" };
    match &proof.method {
        &Method::Enumerated { weight, symbol_bits, latency } => {
            attempt.enumerated((weight, symbol_bits, latency))
        }
        Method::Invariant { steps, free } => attempt.invariant(*steps, free, reset),
        Method::Reachable { free, has_two_clocks } => attempt.reachable(free, *has_two_clocks),
        Method::OutOfReach { why } => Ok(Verdict::OutOfReach(why.clone())),
        Method::Induction { cover_depth } => {
            let (cover, start) = match cover_depth {
                Some(depth) => {
                    (format!("-seq {depth} -set-at 1 {reset} -set-at {depth} covered 1"), "a reset")
                }
                None => ("-seq 3 -set-at 3 covered 1".into(), "some state"),
            };
            // The rules hold whatever a memory gives, so its contents are left free.
            let free = "memory_collect; cutpoint t:$mem_v2";
            let check = format!("-tempinduct -maxsteps {INDUCTION_STEPS}");
            let proved = format!("proved for all time, by induction; covered from {start}");
            attempt.sat(free, &check, &cover, proved)
        }
        Method::Bounded { depth, .. } => {
            let proved = format!(
                "proved to a depth of {depth} clocks, a whole block from a reset in any state; covered"
            );
            if attempt.holds_for(*depth)? {
                return Ok(Verdict::Proved(proved));
            }
            // A failed lemma is no counterexample, so this looks for one in the whole circuit.
            let check = format!("-seq {depth}");
            let cover = format!("{check} -set-at {depth} covered 1");
            attempt.sat(MAP_MEMORIES, &check, &cover, proved)
        }
        Method::Linear { groups } if attempt.is_affine(groups)? => {
            let proved = "proved for all inputs, by linearity; covered";
            let check = "-seq 1 -set basis 1";
            attempt.sat(MAP_MEMORIES, check, &format!("{check} -set covered 1"), proved.into())
        }
        Method::Exhaustive { .. } | Method::Linear { .. } => {
            let proved = "proved for all inputs; covered".into();
            if !proof.method.cuts().is_empty() && attempt.holds_for(1)? {
                return Ok(Verdict::Proved(proved));
            }
            attempt.sat(MAP_MEMORIES, "-seq 1", "-seq 1 -set covered 1", proved)
        }
    }
}

impl Attempt<'_> {
    /// The commands that read and flatten the harness.
    fn load(&self, define: &str) -> String {
        self.read(define) + "; flatten"
    }

    fn read(&self, define: &str) -> String {
        let (sources, top) = (&self.sources, &self.proof.top);
        format!(
            "read_verilog {sources}; read_verilog -formal -D{define} formal/{top}.v; hierarchy -check -top {top}; proc; {UNKEEP}"
        )
    }

    /// `check` and `cover` are options of the `sat` pass.
    fn sat(&self, memories: &str, check: &str, cover: &str, proved: String) -> Result<Verdict> {
        let wave = format!("{}.vcd", self.proof.top);
        let script = format!(
            "{}; {memories}; async2sync; opt -fast -keepdc; dffunmap; \
             sat -set-assumes -prove-asserts {check} -show-public -dump_vcd {wave}; \
             log VERDICT; {ONLY_COVER}; sat -set-assumes {cover}",
            self.load("PLAIN")
        );
        let run = self.workspace.yosys(&script, Some(self.deadline))?;
        let (checked, covered) = run.log.rsplit_once("\nVERDICT").unwrap_or((&run.log, ""));
        let failures = ["model found: FAIL", "model found for base case: FAIL"];
        Ok(if failures.iter().any(|words| checked.contains(words)) {
            Verdict::Refuted(wave)
        } else if run.success.is_none() {
            Verdict::OutOfReach(TOO_SLOW.into())
        } else if !run.succeeded() {
            Verdict::Broken(format!("Yosys stopped:\n{}", run.tail()))
        } else if !checked.contains("SUCCESS!") {
            Verdict::Broken(format!("the induction does not close in {INDUCTION_STEPS} steps"))
        } else if !covered.contains("finished - model found") {
            Verdict::Broken(EMPTY.into())
        } else {
            Verdict::Proved(proved)
        })
    }

    /// `shape` is the weight, the bits of a symbol and the latency.
    fn enumerated(&self, shape: (usize, usize, usize)) -> Result<Verdict> {
        let top = &self.proof.top;
        let script = format!(
            "{}; chformal -remove; {MAP_MEMORIES}; async2sync; opt_expr; opt_clean; techmap; dffunmap; \
             opt_clean -purge; write_json {top}.json",
            self.load("PLAIN")
        );
        let run = self.workspace.yosys(&script, Some(self.deadline))?;
        if run.success.is_none() {
            return Ok(Verdict::OutOfReach(TOO_SLOW.into()));
        } else if !run.succeeded() {
            return Ok(Verdict::Broken(format!("Yosys stopped:\n{}", run.tail())));
        }
        let netlist = Netlist::read(&self.workspace.path(&format!("{top}.json")), top)?;
        let attempt = |start| self.enumerated_from(start, &netlist, shape);
        let enumerated = |start| enumerate::check(&netlist, shape, start, self.deadline);
        let outcome = enumerated(Start::Anywhere);
        if outcome != Outcome::Undecided || netlist.port("reset").is_empty() {
            return attempt((Start::Anywhere, outcome));
        }
        // A FIFO's two pointers agree only after a reset. A proof from a reset says less, so the solver
        // starts there only once it has a counterexample from some other state.
        match enumerated(Start::Reset) {
            Outcome::Undecided => match attempt((Start::Anywhere, Outcome::Undecided))? {
                Verdict::Refuted(_) => attempt((Start::Reset, Outcome::Undecided)),
                verdict => Ok(verdict),
            },
            outcome => attempt((Start::Reset, outcome)),
        }
    }

    /// The verdict for the `outcome` of an enumeration that began at `start`.
    fn enumerated_from(
        &self,
        (start, outcome): (Start, Outcome),
        netlist: &Netlist,
        (.., latency): (usize, usize, usize),
    ) -> Result<Verdict> {
        let resets = start == Start::Reset;
        let extent = if resets { ", for one word just after a reset" } else { "" };
        // The solver gives the waveform of a failure, and takes on what is not linear enough.
        let pattern = match outcome {
            Outcome::Holds(1) => {
                return Ok(Verdict::Proved(format!("proved for all inputs, by linearity{extent}")));
            }
            Outcome::Holds(count) => {
                return Ok(Verdict::Proved(format!(
                    "proved for all messages by linearity, and for each of {count} patterns{extent}; covered"
                )));
            }
            Outcome::Fails(bits) => {
                let width = netlist.port("pattern").len();
                format!("-set pattern {width}'b{}", bits.digits(1, width))
            }
            Outcome::Undecided => String::new(),
        };
        let last = WARM_UP + latency + 1;
        let start = match netlist.port("reset") {
            [] => format!("-seq {last}"),
            _ => format!("-seq {last} -set reset 0 -set-at 1 reset {}", u8::from(resets)),
        };
        let check = format!("{start} -prove-skip {} {pattern}", last - 1);
        let cover = format!("{start} -set-at {last} covered 1");
        self.sat(MAP_MEMORIES, &check, &cover, format!("proved for all inputs{extent}; covered"))
    }

    /// Induction on the output `holds`. If that fails, a longer run from a reset may show why.
    fn invariant(&self, steps: usize, free: &[String], reset: &str) -> Result<Verdict> {
        let (wave, last) = (format!("{}.vcd", self.proof.top), steps + 1);
        let assumed = (1..=steps).map(|step| format!("-set-at {step} holds 1")).join(" ");
        let from_reset = |depth: usize| {
            format!("-seq {depth} -set-at 1 {reset} -prove holds 1 -show-public -dump_vcd {wave}")
        };
        // For each call of the solver that ended, whether it found a model.
        let models = |calls: &[String]| {
            let script = format!(
                "{}; cutpoint {}; flatten; opt_clean; async2sync; opt -fast -keepdc; dffunmap; {}",
                self.read("PLAIN"),
                free.join(" "),
                calls.iter().map(|call| format!("sat -set-assumes {call}")).join("; ")
            );
            let run = self.workspace.yosys(&script, Some(self.deadline))?;
            let ends = run
                .log
                .lines()
                .filter(|line| line.starts_with("SAT ") && line.contains("finished"));
            anyhow::Ok((ends.map(|line| !line.contains("no model")).collect_vec(), run))
        };
        // A run from a reset starts at power-up, but the induction must start from any state.
        let (found, run) = models(&[
            from_reset(last) + "; setattr -unset init",
            format!("-seq {last} {assumed} -prove-skip {steps} -prove holds 1"),
            format!("-seq {last} {assumed} -set-at {last} covered 1"),
        ])?;
        Ok(match found[..] {
            [false, false, true] => {
                Verdict::Proved("proved for all time, by induction; covered from some state".into())
            }
            [true, ..] => Verdict::Refuted(wave),
            [_, true, ..] if models(&[from_reset(SEARCH_DEPTH)])?.0 == [true] => {
                Verdict::Refuted(wave)
            }
            [_, true, ..] => {
                Verdict::Broken(format!("the induction does not close in {steps} steps"))
            }
            [false, false, false] => Verdict::Broken(EMPTY.into()),
            _ if run.success.is_none() => Verdict::OutOfReach(TOO_SLOW.into()),
            _ => Verdict::Broken(format!("Yosys stopped:\n{}", run.tail())),
        })
    }

    /// Puts a harness to ABC's `pdr`, which finds an invariant by itself.
    fn reachable(&self, free: &[String], has_two_clocks: bool) -> Result<Verdict> {
        let Ok(abc) = Tool::ABC.locate() else {
            return Ok(Verdict::OutOfReach("this proof needs yosys-abc on the PATH".into()));
        };
        let (top, wave) = (&self.proof.top, format!("{}.vcd", self.proof.top));
        let cuts = free.iter().map(|module| format!("cutpoint {module}; ")).join("");
        let clocks = if has_two_clocks {
            format!("techmap -D CLOCKS -map formal/{top}.v; ")
        } else {
            String::new()
        };
        let model = |define: &str| {
            format!(
                "{}; {cuts}flatten; delete -output; opt_clean; async2sync; dffunmap; {clocks}setundef -zero -init",
                self.read(define)
            )
        };
        // ABC's last line, which says whether an assertion can fail.
        let search = |define: &str| {
            let script = format!(
                "{}; techmap; opt -fast -keepdc; dffunmap; setundef -undriven -anyseq; aigmap; opt_clean; write_aiger -zinit {top}.aig",
                model(define)
            );
            let run = self.workspace.yosys(&script, Some(self.deadline))?;
            if !run.succeeded() {
                return Ok(run);
            }
            let commands = format!("read {top}.aig; fold; strash; scorr; pdr");
            self.workspace.run(&abc, &["-c", &commands], Some(self.deadline))
        };
        let run = search("PLAIN")?;
        let frame = run
            .log
            .split_once("was asserted in frame ")
            .and_then(|(_, rest)| rest.split('.').next()?.parse::<usize>().ok());
        Ok(if let Some(frame) = frame {
            let check = format!(
                "sat -set-assumes -set-init-zero -prove-asserts -seq {} -show-public -dump_vcd {wave}",
                frame + 1
            );
            self.workspace.yosys(&format!("{}; {check}", model("PLAIN")), Some(self.deadline))?;
            Verdict::Refuted(wave)
        } else if run.success.is_none() {
            Verdict::OutOfReach(TOO_SLOW.into())
        } else if !run.log.contains("Property proved") {
            Verdict::Broken(format!("the prover stopped:\n{}", run.tail()))
        } else if !search("COVER")?.log.contains("was asserted in frame") {
            Verdict::Broken(EMPTY.into())
        } else {
            Verdict::Proved("proved for all time from power-up, by reachability; covered".into())
        })
    }

    /// Whether the property holds for `depth` clocks, and reaches its cover.
    fn holds_for(&self, depth: usize) -> Result<bool> {
        let holds =
            |define, cuts| anyhow::Ok(self.fails_within(depth, define, cuts)? == Some(false));
        let proved = match self.proof.method.cuts() {
            // A stored harness with no cuts may add assertions under HINTS that speed it up.
            [] => holds("HINTS", &[])?,
            cuts => holds("LEMMAS", &[])? && holds("CUT", cuts)?,
        };
        Ok(proved && self.fails_within(depth, "COVER", &[])? == Some(true))
    }

    /// Whether an assertion can fail within `depth` clocks; `None` if that is not settled.
    fn fails_within(&self, depth: usize, define: &str, cuts: &[String]) -> Result<Option<bool>> {
        let cut = cuts.iter().map(|signal| format!("cutpoint w:dut.{signal}; ")).join("");
        let Ok(abc) = Tool::ABC.locate() else {
            let script = format!(
                "{}; {cut}delete -output; opt_clean; {MAP_MEMORIES}; async2sync; opt -fast -keepdc; \
                 dffunmap; sat -set-assumes -prove-asserts -seq {depth}",
                self.load(define)
            );
            let log = self.workspace.yosys(&script, Some(self.deadline))?.log;
            let holds = log.contains("SUCCESS!").then_some(false);
            return Ok(log.contains("model found: FAIL").then_some(true).or(holds));
        };
        let model = format!("{}_{define}.aig", self.proof.top);
        let script = format!(
            "{}; {cut}delete -output; opt_clean; {MAP_MEMORIES}; async2sync; techmap; opt -fast -keepdc; dffunmap; \
             setundef -undriven -anyseq; aigmap; opt_clean; write_aiger -zinit {model}",
            self.load(define)
        );
        if !self.workspace.yosys(&script, Some(self.deadline))?.succeeded() {
            return Ok(None);
        }
        let commands = format!("read {model}; fold; strash; bmc3 -g -F {depth}");
        let log = self.workspace.run(&abc, &["-c", &commands], Some(self.deadline))?.log;
        let holds = log.contains(&format!("No output asserted in {depth} frames"));
        Ok(if log.contains("was asserted in frame") { Some(true) } else { holds.then_some(false) })
    }

    fn is_affine(&self, groups: &[Vec<String>]) -> Result<bool> {
        let (sources, module) = (&self.sources, &self.proof.module);
        let file = format!("{module}_gates.json");
        let script = format!(
            "read_verilog {sources}; hierarchy -top {module}; proc; flatten; opt_clean; simplemap; opt -fast; write_json {file}"
        );
        if !self.workspace.yosys(&script, Some(self.deadline))?.succeeded() {
            return Ok(false);
        }
        let netlist = Netlist::read(&self.workspace.path(&file), module)?;
        Ok(groups.iter().all(|ports| netlist.is_affine_in(ports)))
    }
}
