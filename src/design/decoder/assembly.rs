//! Puts a decoder together from its stages.
//!
//! ```text
//! intake or cutter -+-> syndrome -> solver -> search -> verdict -> summary -+
//!                   +-> descriptor queue ---> scan                          v
//!                   +-> buffer ---------------------------------------> corrector
//! ```

use anyhow::Result;
use itertools::Itertools;

use super::engine::Engine;
use super::front::{self, Wanted};
use super::scan::{self, Scan};
use super::task::{Flow, Task};
use super::{buffer, choice, corrector, verdict};
use crate::algebra::Poly;
use crate::design::{Hardware, Lanes, Layout, ModeTable, Module, Signal, Wiring, flow};

pub struct Assembly<'a> {
    role: &'a str,
    layout: &'a Layout<'a>,
    hardware: &'a Hardware,
    flow: Flow,
    engines: Vec<Engine<'a>>,
    pub wiring: Wiring,
}

/// The modes of each engine, and the start of its modules' roles.
pub fn groups(role: &str, layout: &Layout, hardware: &Hardware) -> Vec<(Vec<usize>, String)> {
    let groups = choice::engines(layout, hardware);
    let several = groups.len() > 1;
    let prefix = |index: usize| if several { format!("{role}_engine{index}") } else { role.into() };
    groups.into_iter().enumerate().map(|(index, modes)| (modes, prefix(index))).collect()
}

/// Designs an engine for each of the `groups`.
pub fn engines<'a>(
    role: &str,
    (layout, hardware): (&'a Layout<'a>, &'a Hardware),
    flow: Flow,
    groups: &'a [(Vec<usize>, String)],
) -> Result<Vec<Engine<'a>>> {
    let engine = |(modes, prefix): &'a (Vec<usize>, String)| {
        let task = Task::new(layout, hardware, flow, modes, prefix);
        let label =
            prefix.strip_prefix(&format!("{role}_")).map_or(String::new(), |own| format!("{own}_"));
        anyhow::Ok(Engine { task, plan: choice::choose(task)?, label })
    };
    groups.iter().map(engine).collect()
}

/// The clocks that the stages from the scan on take for a beat.
pub fn pace(engines: &[Engine]) -> usize {
    engines.iter().map(Engine::pace).max().unwrap_or(1)
}

impl<'a> Assembly<'a> {
    pub fn new(role: &'a str, engines: Vec<Engine<'a>>, wiring: Wiring) -> Self {
        let Task { layout, hardware, flow, .. } = engines[0].task;
        Self { role, layout, hardware, flow, engines, wiring }
    }

    pub fn about(&self) -> String {
        self.engines.iter().map(|engine| &engine.plan.about).unique().join(" and ")
    }

    fn role(&self, stage: &str) -> String {
        format!("{}_{stage}", self.role)
    }

    fn corrects(&self) -> bool {
        self.engines.iter().any(|engine| engine.plan.search.is_some())
    }

    fn engine_table(&self) -> ModeTable {
        let one_hot = |mode: usize| {
            (
                mode,
                Poly::from_powers(
                    self.engines.iter().position(|engine| engine.task.modes.contains(&mode)),
                ),
            )
        };
        ModeTable::new(
            "engine",
            self.engines.len(),
            (0..self.layout.scheme.modes.len()).map(one_hot),
        )
    }

    /// The fewest beats that a block has at line rate.
    fn shortest_beats(&self) -> usize {
        let periods = self.engines.iter().map(|engine| engine.task.period());
        (periods.min().unwrap_or(1) / self.hardware.clocks_per_beat * self.layout.port.lanes)
            .div_ceil(self.layout.lanes)
    }

    /// From the module's input to the wires `beat_*`.
    fn place_front(&mut self) {
        let (layout, hardware) = (self.layout, self.hardware);
        let aligned = layout.needs_gearbox(|blocks| blocks.length());
        let source = match layout.framed || aligned || hardware.id_bits > 0 && !layout.port.word {
            true => {
                let planes =
                    [("data", layout.port.m), ("erased", layout.scheme.code().erasures.into())];
                flow::enter(
                    &mut self.wiring,
                    self.role,
                    (layout, hardware),
                    &planes,
                    (layout.blocks(0).length(), aligned),
                )
            }
            false => "in",
        };
        let summing = || self.engines.iter().filter(|engine| engine.plan.checks.is_some());
        let wanted = Wanted {
            running: summing().any(|engine| !engine.task.single()),
            summed: summing().count() > 0,
        };
        let run = if self.flow == Flow::Elastic { "front_run" } else { "run" };
        let stage = self.wiring.signal(&format!("{source}_valid")).stage;
        let (first, trimmer) = if layout.framed {
            let cutter = front::cutter(self.role("cutter"), layout, wanted, aligned, hardware);
            let trimmer = front::has_trailing_bits(layout)
                .then(|| front::trimmer(self.role("trimmer"), layout, &cutter, hardware));
            (cutter, trimmer)
        } else {
            self.wiring.spare(["keep", "last"].map(|name| format!("{source}_{name}")));
            (front::intake(self.role("intake"), layout, wanted, hardware), None)
        };
        let to = if trimmer.is_some() { "cut" } else { "beat" };
        self.wiring.place(first).from(source).to(to).with("run", run).at(stage).done();
        if let Some(trimmer) = trimmer {
            let stage = self.wiring.signal("cut_valid").stage;
            self.wiring.place(trimmer).from("cut").to("beat").with("run", run).at(stage).done();
        }
        // Which of the marks matter depends on whether anything is summed, or carried over.
        self.wiring.spare(["beat_last", "beat_valid", "beat_clear", "beat_coded"]);
    }

    /// Joins a flag of each engine into one bus; an engine with no syndrome always has it set.
    fn gather(&mut self, bus: &str, flag: &str) {
        let name = |engine: &Engine| {
            if engine.plan.checks.is_some() { engine.wire(flag) } else { "always_run".into() }
        };
        let flags = self.engines.iter().map(name).collect_vec();
        if flags != [bus] {
            self.wiring.join(bus, &flags, None);
        }
    }

    /// The reverse of [`Self::gather`].
    fn deal(&mut self, bus: &str, flag: &str) {
        self.wiring
            .spare(self.engines.iter().any(|engine| engine.plan.checks.is_none()).then_some(bus));
        for (index, engine) in
            self.engines.iter().enumerate().filter(|(_, engine)| engine.plan.checks.is_some())
        {
            if engine.wire(flag) != bus {
                self.wiring.pick(&engine.wire(flag), bus, Lanes(vec![index]));
            }
        }
    }

    /// What goes with a block from the front to the scan.
    fn descriptor(&self) -> Vec<Signal> {
        let names = ["length", "frame_last", "mode", "id"]
            .into_iter()
            .filter(|_| self.flow == Flow::Elastic);
        names
            .filter_map(|name| {
                Some(Signal {
                    name: name.into(),
                    ..self.wiring.find(&format!("beat_{name}"))?.clone()
                })
            })
            .collect()
    }

    /// Places the handshakes of an elastic decoder and every engine's solver. Returns the stage in
    /// which the scan starts.
    fn place_solvers(&mut self) -> usize {
        let (layout, hardware, elastic) = (self.layout, self.hardware, self.flow == Flow::Elastic);
        let (descriptor, beat) = (self.descriptor(), self.wiring.signal("beat_data").stage);
        if elastic {
            let serial =
                Poly::from_powers(self.engines.iter().positions(|engine| engine.pace() > 1));
            let module = front::admission(
                self.role("admission"),
                front::Admission { engine: self.engine_table(), serial },
                layout,
                !descriptor.is_empty(),
            );
            let complete = if self.wiring.find("beat_complete").is_some() {
                "beat_complete"
            } else {
                "beat_last"
            };
            let placing =
                self.wiring.place(module).from("beat").with("in_complete", complete).at(beat);
            placing.with("syndrome_valid", "sum_valid").with("syndrome_ready", "sum_ready").done();
            self.deal("sum_valid", "sum_valid");
        }
        // Short blocks pile up behind a long one in the scan.
        let (longest, shortest) = (layout.most_beats(), self.shortest_beats());
        let solutions = match (hardware.shortest, layout.slots) {
            (Some(_), _) => longest.div_ceil(shortest) + 1,
            (None, 1) => 1,
            (None, slots) => slots + 1,
        };
        let wiring = &mut self.wiring;
        let mut start = self
            .engines
            .iter_mut()
            .map(|engine| engine.solve(wiring, solutions))
            .max()
            .unwrap_or(beat);
        if !descriptor.is_empty() {
            let scanning = if hardware.shortest.is_some() { longest } else { 0 };
            let waiting = start - beat + (2 + scanning) * pace(&self.engines);
            let entries = 2 + waiting / (shortest * hardware.clocks_per_beat);
            let about = "carries each block's descriptor past the solver";
            let queue = flow::queue(
                self.role("descriptor_queue"),
                about,
                descriptor,
                (entries, 1, None),
                hardware,
            );
            start = start.max(beat + queue.latency.unwrap_or(0));
            let placing = self.wiring.place(queue).from("beat").to("block").at(beat);
            placing.with("in_valid", "describe_valid").with("in_ready", "describe_ready").done();
        }
        if elastic {
            if self.wiring.is_read("always_run")
                || self.engines.iter().any(|engine| engine.plan.checks.is_none())
            {
                self.wiring.constant(Signal::flag("always_run"), Poly::one());
            }
            self.gather("sum_ready", "sum_ready");
            self.gather("solution_valid", "solution_valid");
        }
        start
    }

    /// Places a scan that has the outputs which these modules read.
    fn place_scan<'m>(
        &mut self,
        readers: impl Iterator<Item = &'m Module>,
        start: usize,
        follows: bool,
    ) {
        let (layout, elastic) = (self.layout, self.flow == Flow::Elastic);
        let searches = self.engines.iter().filter_map(|engine| engine.plan.search.as_ref());
        let ports = |module: &Module| {
            module.ports.iter().map(|port| port.name.replace("fix_", "scan_")).collect_vec()
        };
        let more = [
            layout.framed.then_some("scan_read"),
            layout.framed.then_some("scan_coded"),
            (self.engines.len() > 1).then_some("scan_engine"),
        ];
        let wanted = readers
            .flat_map(ports)
            .chain(searches.flat_map(ports))
            .chain(more.into_iter().flatten().map(String::from));
        let open_until = |mode: usize| {
            let mut own = self.engines.iter().filter(|engine| engine.task.modes.contains(&mode));
            own.find_map(|engine| engine.plan.open_until).unwrap_or(0)
        };
        let scan = Scan {
            layout,
            hardware: self.hardware,
            wanted: wanted.filter(|name| name != "scan_id" || elastic).collect(),
            elastic,
            follows,
            open_until: (0..layout.scheme.modes.len()).map(open_until).collect(),
            scans_padding: self.engines.iter().any(|engine| engine.plan.scans_padding()),
            engine: self.engine_table(),
        };
        let module = scan.module(self.role("scan"), &self.descriptor());
        let placing = self.wiring.place(module).from("block").to("scan").at(start);
        placing
            .with("solution_valid", if follows { "beat_valid" } else { "solution_valid" })
            .done();
        if elastic {
            self.deal("solution_ready", "solution_ready");
        }
    }

    /// Places the buffer so that a beat has left it by `stage`, and returns its wire.
    fn place_buffer(&mut self, start: usize, stage: usize, whole: bool) -> &'static str {
        let (layout, hardware, role) = (self.layout, self.hardware, self.role("buffer"));
        let (beats, width, beat) =
            (layout.most_beats(), layout.width(), self.wiring.signal("beat_data").stage);
        let depth = beats + stage - beat - 1;
        if self.flow == Flow::Elastic {
            // A slow solver works on one block while the next waits whole.
            let depth = if hardware.clocks_per_beat > 1 {
                depth.min(2 * beats + stage - start)
            } else {
                depth
            };
            let placing = self.wiring.place(buffer::fifo(role, width, depth + 4, true, hardware));
            let placing = placing.from("store").to("received").with("in_data", "beat_data");
            placing
                .with("read", if layout.framed { "scan_read" } else { "scan_valid" })
                .at(stage - 1)
                .done();
        } else if start < beat || beats == 1 && depth <= buffer::REGISTER_CLOCKS {
            return "beat_data";
        } else if start == beat && beats > 1 && beats * width <= buffer::REGISTER_BITS {
            let kept = if whole { beats } else { layout.port.message_beats };
            self.wiring
                .place(buffer::registers(role, width, (beats, kept), hardware))
                .from("beat")
                .to("received")
                .at(start)
                .done();
        } else {
            let placing = self.wiring.place(buffer::fifo(role, width, depth, false, hardware));
            placing.from("beat").to("received").with("read", "scan_valid").at(stage - 1).done();
        }
        "received_data"
    }

    /// Places the multiplexer that takes a wire from the engine of the block in the scan. An
    /// engine that lacks the wire gives zero.
    fn select(&mut self, name: &str) {
        let own = |engine: &Engine| self.wiring.find(&engine.wire(name)).cloned();
        let Some(latest) = self.engines.iter().filter_map(own).max_by_key(|wire| wire.stage) else {
            return;
        };
        let wires = self.engines.iter().map(|engine| engine.wire(name)).collect_vec();
        for wire in &wires {
            if self.wiring.find(wire).is_none() {
                self.wiring.constant(Signal::bus(wire, latest.width), Poly::zero());
            }
        }
        let all = format!("{name}_of_each");
        self.wiring.join(&all, &wires, Some(latest.stage));
        let about = "takes a value from the engine of the block in the scan";
        let module =
            flow::select(self.role(&format!("select_{name}")), about, wires.len(), latest.width);
        let placing = self.wiring.place(module).with("choice", "scan_engine").with("values", all);
        placing.with("chosen", name).at(latest.stage).done();
    }

    /// Places every stage of a streaming decoder. `packed` says that a gearbox ends it. Returns the
    /// stage in which the scan starts.
    pub fn streaming(&mut self, packed: bool) -> usize {
        let (layout, hardware, corrects) = (self.layout, self.hardware, self.corrects());
        self.place_front();
        // A decoder that only detects needs no buffer: its scan follows the input.
        let follows = self.flow == Flow::Rigid && !corrects;
        let start = self.place_solvers() - usize::from(follows);

        let verdicts = self
            .engines
            .iter()
            .map(|engine| verdict::module(engine.task, &engine.plan, follows))
            .collect_vec();
        let summary = (layout.framed || layout.scheme.depth > 1)
            .then(|| verdict::summary(self.role("summary"), layout, hardware));
        let corrector =
            corrector::module(self.role("corrector"), layout, corrects, packed, hardware);
        self.place_scan(verdicts.iter().chain(&summary).chain([&corrector]), start, follows);

        let wiring = &mut self.wiring;
        let found =
            self.engines.iter_mut().map(|engine| engine.search(wiring, start)).collect_vec();
        // A buffer is read in the stage before its data are needed, and the scan's flags must be there.
        let found = found
            .into_iter()
            .map(|stage| {
                if follows || corrects && self.engines.len() == 1 {
                    stage
                } else {
                    stage.max(start + 2)
                }
            })
            .collect_vec();
        let fixed = verdicts
            .iter()
            .zip(&found)
            .map(|(verdict, stage)| stage + verdict.latency.unwrap_or(1) - 1)
            .collect_vec();
        let corrected = fixed.iter().max().unwrap_or(&start)
            + summary.as_ref().and_then(|summary| summary.latency).unwrap_or(0);
        let readers =
            verdicts.iter().zip(&fixed).filter(|(verdict, _)| verdict.has("fix_received"));
        let first_read = readers.map(|(_, &stage)| stage).min();
        let received = self.place_buffer(
            start,
            first_read.unwrap_or(corrected),
            first_read.is_some() || hardware.keep_parity,
        );
        for ((engine, verdict), stage) in self.engines.iter().zip(verdicts).zip(found) {
            engine.judge(&mut self.wiring, verdict, received, stage);
        }
        if self.engines.len() > 1 {
            ["error", "verdict_failed", "verdict_changes", "verdict_extra"]
                .iter()
                .for_each(|name| self.select(name));
        }
        let status = if let Some(summary) = summary {
            let stage = self.wiring.signal("verdict_failed").stage;
            self.wiring.place(summary).from("verdict").to("frame_status").at(stage).done();
            "frame_status"
        } else {
            "verdict"
        };
        let (side, pace) = (if packed { "loose" } else { "out" }, pace(&self.engines));
        let placing = self.wiring.place(corrector).from(status).to(side).at(corrected);
        placing
            .with("out_valid", if pace > 1 { "slow_valid".into() } else { format!("{side}_valid") })
            .with("in_received", received)
            .with("in_error", "error")
            .with("in_extra", "verdict_extra")
            .with("fix_valid", "scan_valid")
            .with("scan_id", if self.flow == Flow::Elastic { "scan_id" } else { "beat_id" })
            .done();
        if pace > 1 {
            let (pacer, stage) = (
                flow::pacer(self.role("pacer"), pace, hardware),
                self.wiring.signal("slow_valid").stage,
            );
            self.wiring.place(pacer).from("slow").to(side).with("in_ready", "run").at(stage).done();
        }
        if packed {
            let ready = if pace > 1 { "loose_ready" } else { "run" };
            flow::leave(&mut self.wiring, self.role, (layout, hardware), ready);
            self.wiring.spare(["out_keep"]);
        }
        start
    }

    /// Places every stage of a decoder with no clock.
    pub fn clockless(&mut self) {
        let (layout, blocks, corrects) = (self.layout, self.layout.blocks(0), self.corrects());
        let verdict = verdict::module(self.engines[0].task, &self.engines[0].plan, false);
        if blocks.code.extend {
            self.wiring.constant(
                Signal::bus("scan_coded", layout.lanes),
                scan::coded_lanes(layout, blocks),
            );
            self.wiring.constant(
                Signal::bus("scan_added", layout.lanes),
                scan::added_lane(layout, blocks),
            );
        }
        self.wiring.pick("beat_data", "codeword", layout.port.order(layout.width(), self.hardware));
        let engine = &mut self.engines[0];
        engine.label = "found_".into();
        engine.solve(&mut self.wiring, 1);
        engine.search(&mut self.wiring, 0);
        engine.judge(&mut self.wiring, verdict, "beat_data", 0);
        let corrector =
            corrector::clockless(self.role("corrector"), layout, corrects, self.hardware);
        self.wiring.place(corrector).from("found_verdict").with("in_error", "found_error").done();
    }
}
