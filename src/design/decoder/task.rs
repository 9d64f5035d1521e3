//! What one engine is designed for. An engine is the chain from a syndrome to a verdict; a decoder
//! has one for each group of modes that can share it.

use crate::algebra::bits_for;
use crate::code::BlockCode;
use crate::design::checks::Ends;
use crate::design::cost::Cost;
use crate::design::{Delay, Framing, Hardware, Layout, LinearMap, Ports, Signal};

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
    /// The modes that it serves.
    pub modes: &'a [usize],
    /// The one of those with the most parity, and how it lies on a track.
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
        self.hardware.shortest.is_some()
            || self.modes.iter().any(|mode| beats(mode) != beats(&self.modes[0]))
    }

    /// The fewest clocks from one block to the next that it must keep up with.
    pub fn period(self) -> usize {
        let full = self.modes.iter().map(|&mode| self.layout.blocks(mode).length());
        let shortest = self.hardware.shortest.map(|symbols| symbols * self.layout.scheme.depth);
        let symbols = full.chain(shortest).min().unwrap_or(1);
        symbols.div_ceil(self.layout.port.lanes) * self.hardware.clocks_per_beat
    }

    /// The clocks from the start of a block's first codeword to that of its last, if `copies`
    /// solvers take `clocks` each, and one can start each clock.
    pub fn spread(self, clocks: usize, copies: usize) -> usize {
        let last = self.layout.scheme.depth - 1;
        last / copies * clocks.max(copies) + last % copies
    }

    /// The solvers that keep up, if each takes `clocks` from one start to its next. `None` if
    /// codewords come faster than they can be dealt out.
    pub fn copies(self, clocks: usize) -> Option<usize> {
        let (depth, period) = (self.layout.scheme.depth, self.period());
        if depth == 1 {
            return Some(clocks.div_ceil(period));
        }
        // The queues on both sides each take a clock to turn round.
        let period = period.checked_sub(2).filter(|&period| period >= depth)?;
        let shared =
            (1..=depth).find(|&copies| self.spread(clocks, copies) + clocks.max(copies) <= period);
        shared.or(Some(depth * clocks.div_ceil(period)))
    }

    /// The delay from a codeword's new state to its next turn on the track.
    pub fn ring(self, state: &Signal) -> Delay {
        let name = format!("{}_resumed", state.name.trim_end_matches("_next"));
        state.delayed(&name, self.layout.slots - 1).stored(self.hardware.rams())
    }

    /// The ports that every search starts with. It takes a solution in its stage 0, and the scan's
    /// flags for the first beat come in stage 1.
    pub fn search_ports(self, rings: &[&Delay], solution_bits: usize) -> Ports {
        self.search_inputs(rings.iter().any(|ring| ring.needs_reset()), solution_bits)
    }

    /// The same, for a search that says itself whether it needs a reset.
    pub fn search_inputs(self, resets: bool, solution_bits: usize) -> Ports {
        Ports::pipeline(self.hardware, self.clocked(), resets)
            .flag_in("scan_load", !self.single())
            .input("in_solution", solution_bits)
    }

    /// The map from the polynomial basis to the one in which symbols are sent.
    pub fn to_dual(self) -> LinearMap {
        let (field, about) = (&self.code.alphabet, "an element in the dual basis");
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
        Signal::bus(name, bits).after(&Signal::bus("in_solution", bits), self.clocked())
    }

    /// The ports that a pipelined solver starts with. If it is elastic, it makes its own `run`.
    pub fn solver_ports(self) -> Ports {
        match self.flow {
            Flow::Clockless => Ports::default().at(0),
            Flow::Rigid => Ports::pipeline(self.hardware, true, true).at(0).accepting(false),
            Flow::Elastic => Ports::clocked(self.hardware).at(0).accepting(true),
        }
    }

    /// Those ports, and after them its solution.
    pub fn solution_ports(self, ports: Ports, stage: usize, bits: usize) -> Ports {
        let ports = ports.at(stage);
        if self.clocked() { ports.offering(self.elastic()) } else { ports }
            .output("out_solution", bits)
    }
}
