//! The stages of one engine, as an architecture designs them.

use super::interfaces::{
    ListStage, ScalerStage, SearchStage, SolverStage, Syndromes, WordSumStage,
};
use crate::design::block::checks::Checks;
use crate::design::hdl::clocks_of;

/// How the verdict learns from a search whether the word is correctable.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Evidence {
    /// Either every word is correctable, or the checks on the corrected word decide alone.
    #[default]
    None,
    /// The search's `out_correctable` gives the answer at the word's last beat.
    Flag,
    /// The word is correctable if its syndrome is zero (`out_clean`), or if any error is found.
    CleanOrFound,
    /// The word is correctable if the search finds as many roots as `out_degree` says.
    Degree,
    /// The search counts the errors itself, on `out_degree`, and sets `out_too_many` on failure.
    Counted,
}

/// What turns a syndrome into the solution that the search starts from.
pub struct Solver {
    /// A stage that goes before each copy.
    pub scaler: Option<ScalerStage>,
    pub stage: SolverStage,
    pub copies: usize,
    /// Clocks from one start of a copy to its next.
    pub period: usize,
    /// Whether the syndromes pass a multiplexer before its first register.
    pub is_muxed: bool,
}

/// What is different in an engine whose stages pass their elements on a few at a time.
pub struct WordSerial {
    /// The stage that replaces the accumulator.
    pub syndrome: WordSumStage,
    /// The words that a codeword's syndromes and its solution come in.
    pub syndrome_words: usize,
    pub solution_words: usize,
    /// The clocks that the search needs for a beat.
    pub pace: usize,
}

#[derive(Default)]
pub struct Plan<'a> {
    /// The method, as a noun phrase that follows "using" in the decoder's title.
    pub method: String,
    /// The estimated size, by which this plan was chosen.
    pub luts: f64,
    /// The syndrome that the engine starts from.
    pub checks: Option<Checks<'a>>,
    /// The stage beside the syndrome's that lists the erasures.
    pub erasures: Option<ListStage>,
    pub word_serial: Option<WordSerial>,
    /// With no solver, the search starts from the syndrome itself.
    pub solver: Option<Solver>,
    /// With no search, the engine corrects nothing.
    pub search: Option<SearchStage>,
    pub evidence: Evidence,
    /// The checks that the search leaves to be made on the corrected word.
    pub recheck: Option<Checks<'a>>,
    /// The round that holds the last place where a burst may start.
    pub last_trap_round: Option<usize>,
}

impl<'a> Plan<'a> {
    pub fn new(
        method: impl Into<String>,
        checks: Checks<'a>,
        search: SearchStage,
        evidence: Evidence,
    ) -> Self {
        let (checks, search) = (Some(checks), Some(search));
        Self { method: method.into(), checks, search, evidence, ..Self::default() }
    }

    /// Whether the scan must cover a full-length block even when the block is shorter. A count of
    /// roots shows by itself that one lies past the end; other searches have to look there.
    pub fn scans_padding(&self) -> bool {
        self.search.is_some() && self.evidence != Evidence::Degree
    }
}

impl Solver {
    /// What its first stage takes.
    pub fn inputs(&self) -> &Syndromes {
        self.scaler.as_ref().map_or(&self.stage.inputs, |scaler| &scaler.inputs)
    }

    /// From a codeword's syndromes to its solution.
    pub fn clocks(&self) -> usize {
        clocks_of(&self.scaler) + self.stage.clocks()
    }

    /// A solver that takes a syndrome each clock.
    pub fn pipelined(stage: SolverStage) -> Self {
        Self { scaler: None, stage, copies: 1, period: 1, is_muxed: false }
    }
}
