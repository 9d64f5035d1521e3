//! Designs every stage of a streaming decoder, and has the schedule made for them. Nothing is wired
//! here.

use itertools::Itertools;

use super::back::bit_counter::BitCounterStage;
use super::back::buffer::{BufferStage, Writes};
use super::back::corrector::CorrectorStage;
use super::back::end_masks::EndMasks;
use super::back::scan::{Scan, ScanStage};
use super::back::summary::SummaryStage;
use super::back::verdict::VerdictStage;
use super::back::{bit_counter, buffer, corrector, summary, verdict};
use super::engine::Engine;
use super::front::admission::{self, Admission, Admitted};
use super::front::beat::Wanted;
use super::front::chain::Front;
use super::interfaces::{BlockBeats, Descriptor, Position, SearchStage};
use super::solving::Solving;
use super::{Flow, Task};
use crate::algebra::Poly;
use crate::design::block::edges;
use crate::design::chip::Optimize;
use crate::design::hdl::{Bundle, Channel, ModeTable, Passing, Pin, Stage, clocks_of};
use crate::design::schedule::decoder::{Clocks, EngineClocks, Schedule, Storage, Traffic};
use crate::design::stream::{Beats, pacer, queue};

/// An engine with the stages around its search.
pub struct EngineStages<'a> {
    pub engine: Engine<'a>,
    /// `None` if it corrects nothing, and so needs no syndrome.
    pub solving: Option<Solving<'a>>,
    pub verdict: VerdictStage,
}

pub struct Stages<'a> {
    pub front: Front,
    /// Only an elastic decoder has one.
    pub admission: Option<Stage<Channel<BlockBeats>, Admitted>>,
    pub engines: Vec<EngineStages<'a>>,
    pub descriptor_queue: Option<Passing<Descriptor>>,
    pub scan: ScanStage,
    pub masks: Option<EndMasks>,
    /// `None` if the wiring's delays hold the word.
    pub buffer: Option<BufferStage>,
    pub summary: Option<SummaryStage>,
    pub bit_counter: Option<BitCounterStage>,
    pub corrector: CorrectorStage,
    pub pacer: Option<Passing>,
    /// The gearbox that ends the decoder, if there is one, after any queue that it needs.
    pub packing: Vec<Passing<Beats>>,
    pub schedule: Schedule,
}

/// The clocks that the stages from the scan on take for a beat.
pub fn pace(engines: &[Engine]) -> usize {
    engines.iter().map(Engine::pace).max().unwrap_or(1)
}

/// Which engine each mode has, one-hot.
fn engine_table(engines: &[Engine]) -> ModeTable {
    let own = |mode| engines.iter().position(|engine| engine.task.modes.contains(&mode));
    let modes = 0..engines[0].task.layout.scheme.modes.len();
    ModeTable::new("engine", engines.len(), modes.map(|mode| (mode, Poly::from_powers(own(mode)))))
}

fn traffic(engines: &[Engine]) -> Traffic {
    let Task { layout, hardware, flow, .. } = engines[0].task;
    let period = engines.iter().map(|engine| engine.task.period()).min().unwrap_or(1);
    let shortest_symbols = period / hardware.decoder.clocks_per_beat * layout.port.lanes;
    Traffic {
        beats: layout.most_beats(),
        shortest_beats: shortest_symbols.div_ceil(layout.lanes),
        beat_bits: layout.width(),
        slots: layout.slots,
        clocks_per_beat: hardware.decoder.clocks_per_beat,
        has_short_blocks: hardware.decoder.shortest_word.is_some(),
        is_elastic: flow == Flow::Elastic,
    }
}

/// A scan with the outputs that the searches and the other `readers` ask for.
fn scan<'a>(engines: &[Engine<'a>], readers: Position, follows: bool) -> Scan<'a> {
    let Task { layout, hardware, flow, .. } = engines[0].task;
    let searches = engines.iter().filter_map(|engine| engine.plan.search.as_ref());
    let wanted = searches.fold(readers, |all, search| all.union(&search.inputs.position));
    let elastic = flow == Flow::Elastic;
    let last_trap_round = |mode: usize| {
        let mut own = engines.iter().filter(|engine| engine.task.modes.contains(&mode));
        own.find_map(|engine| engine.plan.last_trap_round).unwrap_or(0)
    };
    Scan {
        layout,
        hardware,
        wanted: Position {
            read: Pin::flag().only_if(layout.framed),
            coded: Pin::bus(layout.lanes).only_if(layout.framed || wanted.coded.exists()),
            engine: Pin::bus(engines.len()).only_if(engines.len() > 1),
            // With no queues, a block's id is simply delayed.
            id: wanted.id.clone().only_if(elastic),
            ..wanted
        },
        elastic,
        starts_late: engines[0].task.has_registered_handshakes(),
        follows,
        last_trap_round: (0..layout.scheme.modes.len()).map(last_trap_round).collect(),
        scans_padding: engines.iter().any(|engine| engine.plan.scans_padding()),
        engine: engine_table(engines),
    }
}

impl<'a> Stages<'a> {
    /// `input` is what the decoder's ports give. If `packed`, a gearbox ends it.
    pub fn new(role: &str, mut engines: Vec<Engine<'a>>, input: &Beats, packed: bool) -> Self {
        let task @ Task { layout, hardware, .. } = engines[0].task;
        let named = |stage: &str| format!("{role}_{stage}");
        let (traffic, pace) = (traffic(&engines), pace(&engines));
        let corrects = engines.iter().any(|engine| engine.plan.search.is_some());
        let follows = traffic.follows(corrects);

        let summing = || engines.iter().filter(|engine| engine.plan.checks.is_some());
        let wanted = Wanted {
            running: summing().any(|engine| !engine.task.single()),
            summed: summing().count() > 0,
        };
        let is_registered = task.has_registered_handshakes();
        let front = Front::new(role, input, (wanted, is_registered), layout, hardware);
        let descriptor =
            if traffic.is_elastic { front.outputs().descriptor() } else { Descriptor::default() };
        let has_descriptors = descriptor.width() > 0;
        let admission = traffic.is_elastic.then(|| {
            let word_serial = Poly::from_powers(engines.iter().positions(|one| one.pace() > 1));
            let engine = engine_table(&engines);
            let in_a_row = task.syndrome_demand(1).ready == queue::Ready::ForTwo;
            let design = Admission { engine, word_serial, is_early: is_registered, in_a_row };
            admission::stage(named("admission"), design, layout, has_descriptors, hardware)
        });

        let verdicts =
            engines.iter().map(|one| verdict::stage(one.task, &one.plan, follows)).collect_vec();
        let summary = (layout.framed || layout.scheme.depth > 1)
            .then(|| summary::stage(named("summary"), layout, hardware));
        let bit_counter = hardware
            .decoder
            .count_bits
            .then(|| bit_counter::stage(named("bit_counter"), layout, hardware));
        let corrector = corrector::stage(named("corrector"), layout, corrects, packed, hardware);
        let packer = packed.then(|| edges::packer(role, &corrector.outputs, layout, hardware));
        // A rigid decoder has no buffer, so each pause of its gearbox would stall its input too.
        let cushion = (packed && !traffic.is_elastic).then(|| {
            let (about, demand) =
                ("buffers output beats while the gearbox pauses", queue::Demand::of(3));
            queue::stage(named("cushion"), about, &corrector.outputs.payload, demand, hardware)
        });
        let packing = cushion.into_iter().chain(packer).collect_vec();
        let readers = (verdicts.iter().map(|verdict| verdict.inputs.wanted()))
            .chain(summary.iter().map(|summary| summary.inputs.position.clone()))
            .chain(bit_counter.iter().map(|counter| counter.inputs.position.clone()))
            .fold(corrector.inputs.position.clone(), |all, more| all.union(&more));
        let (scan, masks) = scan(&engines, readers, follows).stage(named("scan"), &descriptor);

        let solving = |one: &mut Engine<'a>| {
            Solving::new(one.task, &mut one.plan, front.outputs(), traffic.solutions())
        };
        let solvings = engines.iter_mut().map(solving).collect_vec();
        let engines = itertools::izip!(engines, solvings, verdicts)
            .map(|(engine, solving, verdict)| EngineStages { engine, solving, verdict })
            .collect_vec();
        let rams = hardware.chip.rams();
        let mut clocks = Clocks {
            front: front.clocks(),
            starting: is_registered.into(),
            read: 1,
            adding: corrector.inputs.verdict.stage(),
            engines: engines.iter().map(EngineStages::clocks).collect(),
            summary: clocks_of(&summary).max(clocks_of(&bit_counter)),
            output: corrector.clocks() + packing.iter().map(Stage::clocks).sum::<usize>(),
            pace,
            descriptors: has_descriptors
                .then_some(1 + usize::from(rams.target.has_slow_block_ram())),
        };
        let writes = match (traffic.is_elastic, is_registered) {
            (false, _) => Writes::InStep,
            (true, false) => Writes::WhenReady,
            (true, true) => Writes::AfterReady,
        };
        // The buffer's depth depends on how long it takes to read, and that on its depth.
        let schedule = loop {
            let schedule = Schedule::new(traffic, &clocks);
            let Storage::Fifo { depth } = schedule.storage else { break schedule };
            let read = rams.read_clocks(&writes.memory((traffic.beat_bits, depth), hardware));
            if read <= clocks.read {
                break schedule;
            }
            clocks.read = read;
        };

        let descriptor_queue = has_descriptors.then(|| {
            let about =
                "holds each block's descriptor (such as its length) until the block is scanned";
            let demand = task.demand(schedule.descriptors);
            queue::stage(named("descriptor_queue"), about, &descriptor, demand, hardware)
        });
        let needs_parity =
            hardware.decoder.keep_parity || clocks.engines.iter().any(|one| one.rechecks);
        let kept = if needs_parity { traffic.beats } else { layout.port.message_beats };
        let (role, bits) = (named("buffer"), traffic.beat_bits);
        let buffer = match schedule.storage {
            Storage::Delays => None,
            Storage::Registers => {
                Some(buffer::registers(role, bits, (traffic.beats, kept), hardware))
            }
            Storage::Fifo { depth } => {
                Some(buffer::fifo(role, (bits, depth), clocks.read, writes, hardware))
            }
        };
        Self {
            front,
            admission,
            engines,
            descriptor_queue,
            scan,
            masks,
            buffer,
            summary,
            bit_counter,
            corrector,
            pacer: (pace > 1).then(|| pacer::stage(named("pacer"), pace, hardware)),
            packing,
            schedule,
        }
    }
}

impl EngineStages<'_> {
    fn clocks(&self) -> EngineClocks {
        let (search, judged) = (self.engine.plan.search.as_ref(), &self.verdict.inputs);
        let only_counts = !judged.errors.error.exists() && !judged.correction.received.exists();
        let is_hurried =
            self.engine.task.hardware.decoder.optimize == Optimize::Latency && only_counts;
        let roots = search.filter(|_| is_hurried).and_then(|search| search.root_lead());
        EngineClocks {
            lead: roots.unwrap_or(0),
            solving: self.solving.as_ref().map_or(0, Solving::clocks),
            search: self.engine.plan.search.as_ref().map(SearchStage::value_clocks),
            verdict: self.verdict.module.latency.unwrap_or(1),
            rechecks: self.verdict.inputs.correction.received.exists(),
        }
    }
}
