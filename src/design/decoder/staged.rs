//! A decoder that is made of stages, once it is wired.

use super::interfaces::Verdict;
use super::solving::Solving;
use crate::design::hdl::{Bundle, Coding, Module, Netlist, Wiring};

pub struct Staged {
    pub netlist: Netlist,
    /// What its proof has lemmas about: the wire of the syndromes, if it has just one; and the stage
    /// of the verdict.
    pub coding: Coding,
}

impl Staged {
    /// `label` starts the names of its engine's wires.
    pub fn finish(wiring: Wiring, label: &str, verdict: &Verdict) -> (Self, Vec<Module>) {
        let sums = wiring.current(&Solving::sums(label).syndromes);
        let syndromes = sums.exists().then(|| sums.signal(sums.name()));
        let (netlist, parts) = wiring.finish();
        let coding = Coding::Decodes { syndromes, verdict_stage: Some(verdict.stage()) };
        (Self { netlist, coding }, parts)
    }
}
