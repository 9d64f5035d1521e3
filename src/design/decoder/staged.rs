//! A decoder that is made of stages, once it is wired.

use super::interfaces::Verdict;
use super::solving::Solving;
use crate::design::hdl::{Bundle, Coding, Module, Netlist, Signal, Wiring};

pub struct Staged {
    pub netlist: Netlist,
    /// What its proof has lemmas about: the wire of the syndromes, if it has just one; and the stage
    /// of the verdict.
    pub syndromes: Option<Signal>,
    pub verdict_stage: usize,
}

impl Staged {
    pub fn coding(&self) -> Coding {
        Coding::Decodes {
            syndromes: self.syndromes.clone(),
            verdict_stage: Some(self.verdict_stage),
        }
    }

    /// `label` starts the names of its engine's wires.
    pub fn finish(wiring: Wiring, label: &str, verdict: &Verdict) -> (Self, Vec<Module>) {
        let sums = wiring.current(&Solving::sums(label).syndromes);
        let syndromes = sums.exists().then(|| sums.signal(sums.name()));
        let (netlist, parts) = wiring.finish();
        (Self { netlist, syndromes, verdict_stage: verdict.stage() }, parts)
    }
}
