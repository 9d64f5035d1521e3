//! The first half of an engine: the stages from a block's beats to its solutions.
//!
//! ```text
//! syndrome -> [queue] -> [serializer] -> [scaler] -> solver -> [gatherer] -> [queue]
//! ```

use super::front::accumulator;
use super::interfaces::{
    BlockBeats, ErasureList, ListStage, ListedBeats, Solution, SumStage, Syndromes, WordSumStage,
};
use super::plan::WordSerial;
use super::{Flow, Plan, Solver, Task};
use crate::algebra::Poly;
use crate::design::block::checks::Checks;
use crate::design::block::{Layout, edges};
use crate::design::chip::Optimize;
use crate::design::hdl::{Bundle, Channel, LinearMap, Passing, Pin, Wiring, clocks_of};
use crate::design::stream::arbiter::{ArbiterInputs, ArbiterOutputs, ArbiterStage};
use crate::design::stream::queue::{Access, Demand};
use crate::design::stream::{arbiter, gatherer, queue, serializer};

/// A bit of a sum with more terms than this gathers them from far apart. Where wires are slow, such
/// a sum counts as deep, even if it fits in fewer levels of LUTs.
const MOST_NEARBY_TERMS: usize = 32;

/// What sums the syndromes.
enum Summing {
    /// A copy for each track, whose syndromes show with a codeword's last beat.
    Parallel(SumStage),
    WordSerial(WordSumStage),
}

/// The solvers, with what lets a block's codewords share them.
struct Solvers {
    serializer: Option<Passing<Syndromes>>,
    /// Registers before the solver's own.
    input_registers: usize,
    arbiter: Option<ArbiterStage<Solution>>,
    solver: Solver,
    gatherer: Option<Passing<Solution>>,
    queue: Option<Passing<Solution>>,
    /// The clocks from a block's first solution to its last.
    spread: usize,
}

pub struct Solving<'a> {
    task: Task<'a>,
    summing: Summing,
    erasures: Option<ListStage>,
    queue: Option<Passing<Syndromes>>,
    /// Without any, the syndromes are the solution.
    solvers: Option<Solvers>,
}

fn syndrome_queue(task: Task, syndromes: &Syndromes, demand: Demand) -> Passing<Syndromes> {
    let about = "holds a block's syndromes until a solver is free";
    queue::stage(task.role("syndrome_queue"), about, syndromes, demand, task.hardware)
}

fn solution_queue(task: Task, solution: &Solution, demand: Demand) -> Passing<Solution> {
    let about = "holds the solver's results until the search is free";
    queue::stage(task.role("solution_queue"), about, solution, demand, task.hardware)
}

impl<'a> Solving<'a> {
    /// Takes these stages out of `plan`; `None` if it has no syndrome. `beats` is what the front
    /// gives, and up to `solutions` may wait for the scan.
    pub fn new(
        task: Task<'a>,
        plan: &mut Plan,
        beats: &BlockBeats,
        solutions: usize,
    ) -> Option<Self> {
        let (checks, erasures) = (plan.checks.as_ref()?, plan.erasures.take());
        let (summing, queue, solvers) = match (plan.word_serial.take(), plan.solver.take()) {
            (Some(words), Some(solver)) => word_serial(task, words, solver, solutions),
            (_, solver) => parallel(task, checks, solver, beats, solutions),
        };
        Some(Self { task, summing, erasures, queue, solvers })
    }

    /// From a block's last beat until all of its solutions are there.
    pub fn clocks(&self) -> usize {
        let summing = match &self.summing {
            Summing::Parallel(stage) => stage.clocks(),
            Summing::WordSerial(stage) => stage.clocks(),
        };
        summing + clocks_of(&self.queue) + self.solvers.as_ref().map_or(0, Solvers::clocks)
    }

    /// Places the stages, with wires that start with `label`. `admitted` is the handshake by which
    /// an elastic decoder offers a codeword, and `run` is the enable of the front.
    pub fn place(
        self,
        wiring: &mut Wiring,
        label: &str,
        beats: &Channel<BlockBeats>,
        (admitted, run): (&Channel, &Pin),
    ) -> Channel<Solution> {
        let Self { task, summing, erasures, queue, solvers } = self;
        let name = |side: &str| format!("{label}{side}");
        // With one codeword on a track, the next starts after the block's last beat.
        let restart = beats.restart.or(&beats.last).clone();
        let beats = beats.carrying(BlockBeats { restart, ..beats.payload.clone() });
        let mut output = Channel::<Solution>::named(&name("solution"));
        let syndromes = match summing {
            Summing::Parallel(stage) => {
                let inputs = by_track(wiring, task.layout, &beats);
                let tracks = task.layout.tracks;
                let placing = wiring.place(stage, &inputs).copies(tracks).enabled_by(run);
                let mut sums = placing.driving(Self::sums(label));
                if let Some(stage) = erasures {
                    let placing = wiring.place(stage, &inputs).copies(tracks).enabled_by(run);
                    sums.erasures = placing.named(&name("sum")).erasures;
                }
                sums.mode = beats.mode.clone();
                match task.flow {
                    Flow::Elastic => admitted.carrying(sums),
                    Flow::Rigid | Flow::Clockless => {
                        Channel { valid: beats.last.clone(), payload: sums, ..Channel::default() }
                    }
                }
            }
            Summing::WordSerial(stage) => {
                let list = erasures.map_or(ErasureList::default(), |stage| {
                    wiring.place(stage, &beats).enabled_by(run).named(&name("listed"))
                });
                // It counts the slots for itself.
                wiring.may_ignore([&beats.restart]);
                // The scan takes a whole solution, and the search then reads its words.
                output.ready = Pin::wire(name("solution_read"));
                let data = beats.summed().clone();
                let beats = admitted.carrying(BlockBeats { data, ..beats.payload });
                wiring.place(stage, &ListedBeats { beats, list }).named(&name("summed"))
            }
        };
        let Some(solvers) = solvers else {
            let held = pass(wiring, queue, syndromes, Channel::named(&name("solution")));
            // The search needs no solver.
            let syndromes = held.syndromes.clone();
            return held.carrying(Solution { syndromes, ..Solution::default() });
        };
        let syndromes = pass(wiring, queue, syndromes, Channel::named(&name("queued")));
        solvers.place(wiring, label, syndromes, output)
    }

    /// The wires of the syndromes, where they are summed in parallel.
    pub fn sums(label: &str) -> Syndromes {
        Syndromes::named(&format!("{label}sum"))
    }
}

/// What each track's sums take of a beat.
fn by_track(
    wiring: &mut Wiring,
    layout: &Layout,
    beats: &Channel<BlockBeats>,
) -> Channel<BlockBeats> {
    let data = edges::by_track(wiring, layout, beats.summed(), layout.port.m);
    let erased = edges::by_track(wiring, layout, &beats.erased, 1);
    beats.carrying(BlockBeats { data, erased, ..beats.payload.clone() })
}

/// Passes `input` through a stage onto the wires `output`, if there is such a stage.
fn pass<Payload: Bundle>(
    wiring: &mut Wiring,
    stage: Option<Passing<Payload>>,
    input: Channel<Payload>,
    output: Channel<Payload>,
) -> Channel<Payload> {
    match stage {
        Some(stage) => wiring.place(stage, &input).driving(output),
        None => input,
    }
}

type Parts = (Summing, Option<Passing<Syndromes>>, Option<Solvers>);

/// A word-serial engine has one track and one solver, and its queues hold words.
fn word_serial(task: Task, words: WordSerial, solver: Solver, solutions: usize) -> Parts {
    let WordSerial { syndrome, syndrome_words, solution_words, .. } = words;
    let slots = task.layout.slots;
    let queue = (slots > 1)
        .then(|| syndrome_queue(task, &syndrome.outputs, task.demand(slots * syndrome_words)));
    let demand =
        Demand { burst: slots * solution_words, ..task.demand(solutions * solution_words) };
    let waiting = (solutions > 1).then(|| solution_queue(task, &solver.stage.outputs, demand));
    let queueing = if waiting.is_some() { solution_words } else { 0 };
    let solvers = Solvers {
        spread: task.sharing().spread(solver.period, solver.copies) + queueing,
        queue: waiting,
        ..Solvers::alone(solver)
    };
    (Summing::WordSerial(syndrome), queue, Some(solvers))
}

fn parallel(
    task: Task,
    checks: &Checks,
    solver: Option<Solver>,
    beats: &BlockBeats,
    solutions: usize,
) -> Parts {
    let Task { layout: &Layout { tracks, slots, scheme, .. }, hardware, .. } = task;
    let sum = checks.sum("syndrome_next", task.code, task.framing, task.ends(), hardware);
    let is_short_of_wires = hardware.chip.target.is_short_of_wires();
    let terms = sum.map.network.matrix().rows.iter().map(Poly::weight).max().unwrap_or(0);
    let is_deep = sum.map.network.depth() >= LinearMap::LEVELS
        || is_short_of_wires && terms > MOST_NEARBY_TERMS;
    let has_time = task.flow == Flow::Rigid && hardware.decoder.optimize == Optimize::Area;
    // Where wires are slow, a deep sum's register is better before its loop than after it.
    let only_symbols = sum.map.inputs.iter().map(|input| input.0).eq(["state", "symbols"]);
    let is_split = is_deep && has_time && only_symbols && is_short_of_wires;
    let cuts =
        if task.flow == Flow::Rigid && task.single() { hardware.pipeline } else { is_split.into() };
    let cleared = beats.clear.exists();
    let stage = accumulator::stage(task.role("syndrome"), sum, (slots, cuts), cleared, hardware)
        .labelled(format!("syndrome\n{} {}s", task.code.r(), task.code.unit()));
    let Some(solver) = solver else {
        let (role, about) =
            (task.role("syndrome_queue"), "holds syndromes until the search is free");
        let all = stage.outputs.times(tracks);
        let demand = Demand { burst: slots, ..task.syndrome_demand(solutions) };
        let queue = task.elastic().then(|| queue::stage(role, about, &all, demand, hardware));
        return (Summing::Parallel(stage), queue, None);
    };

    let (period, copies, sharing) = (solver.period, solver.copies, task.sharing());
    let can_wait = slots > 1 && sharing.can_wait(period, copies, solutions);
    let each = Syndromes { mode: Pin::default(), ..solver.inputs().shape() };
    let shared = Syndromes { mode: solver.inputs().shape().mode, ..Syndromes::default() };
    let queue = (scheme.depth > 1 || task.has_registered_handshakes()).then(|| {
        let demand =
            Demand { urgent: can_wait.then_some(Access::Write), ..task.syndrome_demand(slots) };
        syndrome_queue(task, &each.times(tracks).union(&shared), demand)
    });
    let solution = solver.stage.outputs.shape();
    let urgent = can_wait.then_some(Access::Read);
    let demand = Demand { burst: slots, urgent, ..task.demand(solutions) };
    let solvers = Solvers {
        serializer: (tracks > 1).then(|| {
            serializer::stage(task.role("serializer"), (&each, &shared), tracks, hardware)
        }),
        // A deep sum gets a register of its own before the solver's multiplexer.
        input_registers: usize::from(is_deep && solver.is_muxed && has_time && !is_split),
        arbiter: (copies > 1).then(|| {
            arbiter::stage(task.role("arbiter"), &solution, (copies, solver.clocks()), hardware)
        }),
        gatherer: (tracks > 1)
            .then(|| gatherer::stage(task.role("gatherer"), &solution.payload, tracks, hardware)),
        queue: (solutions > 1)
            .then(|| solution_queue(task, &solution.payload.times(tracks), demand)),
        spread: sharing.spread(period, copies),
        solver,
    };
    (Summing::Parallel(stage), queue, Some(solvers))
}

impl Solvers {
    fn alone(solver: Solver) -> Self {
        let (serializer, arbiter, gatherer, queue) = (None, None, None, None);
        Self { serializer, input_registers: 0, arbiter, solver, gatherer, queue, spread: 0 }
    }

    fn clocks(&self) -> usize {
        let before = clocks_of(&self.serializer) + self.input_registers;
        let after = clocks_of(&self.gatherer) + clocks_of(&self.queue);
        before + self.solver.clocks() + after + self.spread
    }

    fn place(
        self,
        wiring: &mut Wiring,
        label: &str,
        syndromes: Channel<Syndromes>,
        output: Channel<Solution>,
    ) -> Channel<Solution> {
        let Self { serializer, input_registers, arbiter, solver, gatherer, queue, .. } = self;
        let name = |side: &str| format!("{label}{side}");
        let wires =
            |side, is_last| if is_last { output.clone() } else { Channel::named(&name(side)) };
        let solved = wires("solved", gatherer.is_none() && queue.is_none());
        let gathered = wires("gathered", queue.is_none());

        let syndromes = pass(wiring, serializer, syndromes, Channel::named(&name("codeword")));
        let solved = match arbiter {
            None => place_copies(wiring, label, solver, (&syndromes, input_registers), solved),
            Some(arbiter) => {
                let done = Channel::<Solution>::named(&name("done"));
                let inputs = ArbiterInputs { work: syndromes.carrying(()), done: done.clone() };
                let wires =
                    ArbiterOutputs { start: Channel::named(&name("start")), result: solved };
                let stage = syndromes.stage() + input_registers;
                let turns = wiring.place(arbiter, &inputs).at(stage).driving(wires);
                let started = turns.start.carrying(syndromes.payload);
                place_copies(wiring, label, solver, (&started, 0), done);
                turns.result
            }
        };
        let gathered = pass(wiring, gatherer, solved, gathered);
        pass(wiring, queue, gathered, output)
    }
}

/// Places each copy of a solver with its scaler, some clocks after the syndromes are there.
fn place_copies(
    wiring: &mut Wiring,
    label: &str,
    Solver { scaler, stage, copies, .. }: Solver,
    (syndromes, clocks): (&Channel<Syndromes>, usize),
    output: Channel<Solution>,
) -> Channel<Solution> {
    // A solver with a handshake goes on working while the decoder's output is refused.
    let run = Pin::wire(if stage.inputs.ready.exists() { ALWAYS } else { "run" });
    let syndromes = scaler.map_or(syndromes.clone(), |scaler| {
        wiring.place(scaler, syndromes).copies(copies).named(&format!("{label}scaled"))
    });
    wiring.place(stage, &syndromes).after(clocks).copies(copies).enabled_by(&run).driving(output)
}

/// The wire that is always 1.
pub const ALWAYS: &str = "always_run";
