//! What one engine is designed for. An engine is the chain from a syndrome to a verdict; a decoder
//! has one for each group of modes that can share it.

use super::interfaces::{Errors, SearchInputs, SearchStage, Solution, SolverStage, Syndromes};
use crate::algebra::bits_for;
use crate::code::BlockCode;
use crate::design::block::checks::Ends;
use crate::design::block::{Framing, Layout};
use crate::design::chip::{Cost, Hardware};
use crate::design::hdl::{Bundle, Channel, Circuit, Delay, LinearMap, Pin, Ports, Signal, Stage};
use crate::design::schedule::{self, decoder::HANDSHAKE_CLOCKS};
use crate::design::stream::queue::{Demand, Ready};

/// How a decoder's stages are joined.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    /// By wires, with no clock.
    Clockless,
    /// Every block takes the same time, so a valid flag is enough and one enable stalls all.
    Rigid,
    /// By valid and ready, since blocks differ or share a stage.
    Elastic,
}

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub layout: &'a Layout<'a>,
    pub hardware: &'a Hardware,
    pub flow: Flow,
    /// The modes that the engine decodes.
    pub modes: &'a [usize],
    /// The code with the most parity among those modes, and how its codewords lie on a track.
    pub code: &'a BlockCode,
    pub framing: Framing,
    /// The start of its modules' roles.
    pub prefix: &'a str,
}

impl<'a> Task<'a> {
    pub fn new(
        layout: &'a Layout<'a>,
        hardware: &'a Hardware,
        flow: Flow,
        modes: &'a [usize],
        prefix: &'a str,
    ) -> Self {
        let codes = modes.iter().map(|&mode| &layout.scheme.modes[mode]);
        let code = codes.max_by_key(|code| code.r()).expect("an engine serves a mode");
        Self { layout, hardware, flow, modes, code, framing: layout.track(code), prefix }
    }

    pub fn clocked(self) -> bool {
        self.flow != Flow::Clockless
    }

    pub fn elastic(self) -> bool {
        self.flow == Flow::Elastic
    }

    pub fn role(self, stage: &str) -> String {
        format!("{}_{stage}", self.prefix)
    }

    pub fn cost(self) -> Cost {
        Cost::of(self.hardware)
    }

    pub fn codes(self) -> impl Iterator<Item = (usize, &'a BlockCode)> + Clone {
        self.modes.iter().map(move |&mode| (mode, &self.layout.scheme.modes[mode]))
    }

    /// Whether a codeword is always one beat, so that nothing is carried from beat to beat.
    pub fn single(self) -> bool {
        self.framing.single() && !self.layout.framed
    }

    /// Bits in a count of one codeword's errors.
    pub fn count_bits(self) -> usize {
        bits_for(self.codes().map(|(_, code)| code.most_changes()).max().unwrap_or(0))
    }

    /// The lanes of `scan_coded`; 0 if every lane of every beat holds one of the code's n symbols.
    pub fn coded_lanes(self) -> usize {
        let masked = self.layout.framed || self.framing.padding(self.code.n) > 0;
        if masked { self.framing.lanes } else { 0 }
    }

    pub fn ends(self) -> Option<Ends<'a>> {
        self.layout.framed.then_some(Ends { layout: self.layout, modes: self.modes })
    }

    /// Whether its blocks differ in their number of beats, even when short ones are padded.
    pub fn lengths_vary(self) -> bool {
        let beats = |mode: &usize| self.layout.beats(self.layout.blocks(*mode));
        self.hardware.decoder.shortest_word.is_some()
            || self.modes.iter().any(|mode| beats(mode) != beats(&self.modes[0]))
    }

    /// The fewest clocks from one block to the next that it must keep up with.
    pub fn period(self) -> usize {
        let full = self.modes.iter().map(|&mode| self.layout.blocks(mode).length());
        let shortest =
            self.hardware.decoder.shortest_word.map(|symbols| symbols * self.layout.scheme.depth);
        let symbols = full.chain(shortest).min().unwrap_or(1);
        symbols.div_ceil(self.layout.port.lanes) * self.hardware.decoder.clocks_per_beat
    }

    pub fn sharing(self) -> schedule::decoder::Sharing {
        let lost = if self.has_registered_handshakes() { HANDSHAKE_CLOCKS } else { 0 };
        let (codewords, period) = (self.layout.scheme.depth, self.period() - lost);
        schedule::decoder::Sharing { codewords, period }
    }

    /// Whether each handshake is decided a clock early, so that wide enables come from registers.
    /// This costs a few clocks in each block, so it is used only if the blocks have clocks to
    /// spare.
    pub fn has_registered_handshakes(self) -> bool {
        let Self { layout, hardware, .. } = self;
        let depth = layout.scheme.depth;
        let shortest = hardware.decoder.shortest_word.map(|symbols| symbols * depth);
        let symbols = layout.modes().map(|blocks| blocks.length()).chain(shortest).min();
        let beats = symbols.unwrap_or(1) / layout.lanes.max(layout.port.lanes);
        let is_wanted = self.elastic() && hardware.chip.target.is_short_of_wires();
        is_wanted
            && hardware.decoder.clocks_per_beat == 1
            && beats >= 2 * (depth + HANDSHAKE_CLOCKS)
    }

    /// A queue of this many entries between its stages.
    pub fn demand(self, entries: usize) -> Demand {
        let ready = if self.has_registered_handshakes() { Ready::Lasting } else { Ready::Now };
        Demand { feeds_logic: true, ready, ..Demand::of(entries) }
    }

    /// Like [`Self::demand`], for the syndromes' queue. All slots write to it on consecutive
    /// clocks.
    pub fn syndrome_demand(self, entries: usize) -> Demand {
        let demand = self.demand(entries);
        let is_in_a_row = demand.ready == Ready::Lasting && self.layout.slots > 1;
        Demand { ready: if is_in_a_row { Ready::ForTwo } else { demand.ready }, ..demand }
    }

    /// The solvers that keep up, if each takes `clocks` from one start to its next.
    pub fn copies(self, clocks: usize) -> Option<usize> {
        self.sharing().copies(clocks)
    }

    /// The delay from a codeword's new state to its next turn on the track.
    pub fn ring(self, state: &Signal) -> Delay {
        let name = format!("{}_resumed", state.name.trim_end_matches("_next"));
        state.delayed(&name, self.layout.slots - 1).stored(self.hardware.chip.rams())
    }

    /// Like [`Self::ring`], but `None` if a codeword is one beat and so has no next turn.
    pub fn carried(self, state: &Signal) -> Option<Delay> {
        (!self.single()).then(|| self.ring(state))
    }

    /// Makes a search stage from its own ports, and adds the `load` input that all searches share.
    /// The stage has a reset input if `resets`.
    pub fn search(
        self,
        about: &str,
        resets: bool,
        (mut inputs, errors): (SearchInputs, Errors),
        circuit: impl Circuit,
    ) -> SearchStage {
        inputs.position.load = Pin::flag().only_if(!self.single());
        let clocking = Ports::pipeline(self.hardware, self.clocked(), resets);
        Stage::new(self.role("search"), about, clocking, (inputs, errors), circuit)
            .timed("loading a codeword's inputs to the errors of its first beat")
    }

    /// The map from the polynomial basis to the one in which symbols are sent.
    pub fn to_dual(self) -> LinearMap {
        let (field, about) = (
            &self.code.alphabet,
            "converts a field element to the dual basis, in which symbols are sent",
        );
        let matrix = field.linear(|symbol| self.code.to_wire(symbol));
        LinearMap::new("to_dual", about, &[("element", field.m)], &matrix, self.hardware)
    }

    /// Every engine sums a syndrome. Done at once, that takes a LUT for each of its bits, and a
    /// map from the beat.
    pub fn syndrome_luts(self) -> f64 {
        let bits = self.code.r() * self.framing.m;
        self.layout.tracks as f64 * (bits as f64 + self.cost().linear(self.framing.width(), bits))
    }

    /// The register that a search loads, in its stage 1.
    pub fn loaded(self, name: &str, bits: usize) -> Signal {
        Signal::bus(name, bits).after(&Signal::bus("solution", bits), self.clocked())
    }

    /// The clocking of a pipelined solver. If it is elastic, it makes its own `run`.
    pub fn pipeline_clocking(self) -> Ports {
        match self.flow {
            Flow::Clockless => Ports::default(),
            Flow::Rigid => Ports::pipeline(self.hardware, true, true),
            Flow::Elastic => Ports::clocked(self.hardware),
        }
    }

    /// A solver that gives its solution after `clocks`.
    pub fn solver(
        self,
        about: impl Into<String>,
        clocking: Ports,
        (syndromes, solution, clocks): (Syndromes, Solution, usize),
        circuit: impl Circuit,
    ) -> SolverStage {
        let valid = Pin::strobe().only_if(self.clocked());
        let handshake = Channel { valid, ..Channel::new((), self.elastic()) };
        let sides = (handshake.carrying(syndromes).at(0), handshake.carrying(solution).at(clocks));
        Stage::new(self.role("solver"), about, clocking, sides, circuit)
            .timed("a codeword's syndromes to the result")
    }
}
