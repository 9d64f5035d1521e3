//! Wires up one engine: from the beats to a solution, and from there to errors and a verdict.

use super::plan::{Plan, Solver};
use super::task::{Flow, Task};
use crate::design::flow::{self, Access, Serializer, by_track};
use crate::design::{LinearMap, Module, Signal, Wiring, syndrome};

pub struct Engine<'a> {
    pub task: Task<'a>,
    pub plan: Plan<'a>,
    /// The start of its wires' names.
    pub label: String,
}

/// The wires of a handshake, and the start of those that go with it.
struct Link {
    side: String,
    valid: String,
    ready: String,
}

/// The wire with those bits of a beat that the syndrome sums.
fn summed_wire(wiring: &Wiring) -> &'static str {
    if wiring.find("beat_coded").is_some() { "beat_coded" } else { "beat_data" }
}

impl Engine<'_> {
    pub fn wire(&self, name: &str) -> String {
        format!("{}{name}", self.label)
    }

    fn link(&self, side: &str) -> Link {
        // The scan grants a whole solution, and a word-serial search then reads its words.
        let ready = if side == "solution" && self.plan.serial.is_some() { "read" } else { "ready" };
        let side = self.wire(side);
        Link { valid: format!("{side}_valid"), ready: format!("{side}_{ready}"), side }
    }

    /// The clocks that it needs for a beat.
    pub fn pace(&self) -> usize {
        self.plan.serial.as_ref().map_or(1, |serial| serial.pace)
    }

    /// With `has_time`, the solver can wait while the queue is written.
    fn syndrome_queue(&self, fields: Vec<Signal>, entries: usize, has_time: bool) -> Module {
        let (role, shape) =
            (self.task.role("syndrome_queue"), (entries, 1, has_time.then_some(Access::Write)));
        let about = "holds a block's syndromes until a solver is free";
        flow::queue(role, about, fields, shape, self.task.hardware)
    }

    /// With `has_time`, the solver can wait while the queue is read.
    fn solution_queue(
        &self,
        bits: usize,
        (entries, burst): (usize, usize),
        has_time: bool,
    ) -> Module {
        let (role, shape) =
            (self.task.role("solution_queue"), (entries, burst, has_time.then_some(Access::Read)));
        let about = "holds solutions until the scan is free";
        flow::queue(role, about, vec![Signal::bus("solution", bits)], shape, self.task.hardware)
    }

    /// The same as [`Self::solve`] for a word-serial engine, which has one track and one solver.
    fn solve_serially(&mut self, wiring: &mut Wiring, solutions: usize) -> Option<usize> {
        let slots = self.task.layout.slots;
        let serial = self.plan.serial.as_mut()?;
        let words = (serial.syndrome_words, serial.solution_words);
        let (syndrome, solver) = (serial.syndrome.take()?, self.plan.solver.take()?);
        let (beat, listed) = (wiring.signal("beat_data").stage, self.wire("listed"));
        if let Some(erasures) = self.plan.erasures.take() {
            let placing = wiring.place(erasures).from("beat").to(&listed).at(beat);
            placing.with("run", "front_run").with("in_restart", "beat_last").done();
        }
        wiring.spare(["beat_restart"]);
        let data = summed_wire(wiring);
        let fields =
            ["syndromes", "mode"].map(|name| (name, syndrome.width(&format!("out_{name}"))));
        let (admitted, mut link) = (self.link("sum"), self.link("summed"));
        let mut stage = beat + syndrome.latency.unwrap_or(0);
        let placing = wiring.place(syndrome).from("beat").to(&link.side).at(beat);
        placing
            .with("in_valid", admitted.valid)
            .with("in_ready", admitted.ready)
            .with("in_data", data)
            .with("in_erasures", format!("{listed}_erasures"))
            .done();
        if slots > 1 {
            let queue = self.syndrome_queue(flow::fields(&fields), slots * words.0, false);
            (link, stage) = self.chain(wiring, queue, &link, "queued", stage);
        }
        let (bits, others) = (solver.module.width("out_solution"), (slots - 1) * solver.period);
        let to = if solutions > 1 { "solved" } else { "solution" };
        (link, stage) = self.place_solver(wiring, solver, &link, to, stage);
        if solutions > 1 {
            let queue = self.solution_queue(bits, (solutions * words.1, slots * words.1), false);
            stage = self.chain(wiring, queue, &link, "solution", stage).1 + words.1;
        }
        Some(stage + others)
    }

    /// Places a stage after `from`, and returns the link to the next.
    fn chain(
        &self,
        wiring: &mut Wiring,
        module: Module,
        from: &Link,
        to: &str,
        stage: usize,
    ) -> (Link, usize) {
        let (to, latency) = (self.link(to), module.latency.unwrap_or(0));
        let placing = wiring.place(module).from(&from.side).to(&to.side).at(stage);
        placing
            .with("in_valid", &from.valid)
            .with("in_ready", &from.ready)
            .with("out_ready", &to.ready)
            .done();
        (to, stage + latency)
    }

    /// Places the stages from the wires `beat_*` to `solution_*`, and returns the stage by which a
    /// block's solutions are there. In an elastic decoder, `sum_valid` and `sum_ready` admit it.
    pub fn solve(&mut self, wiring: &mut Wiring, solutions: usize) -> usize {
        if let Some(stage) = self.solve_serially(wiring, solutions) {
            return stage;
        }
        let Task { layout, hardware, .. } = self.task;
        let mut stage = wiring.signal("beat_data").stage;
        let Some(checks) = &self.plan.checks else { return stage };
        let sum = checks.sum(
            "syndrome_next",
            self.task.code,
            self.task.framing,
            self.task.ends(),
            hardware,
        );
        let is_deep = sum.map.network.depth() >= LinearMap::LEVELS;
        let cuts = if self.task.flow == Flow::Rigid { hardware.pipeline } else { 0 };
        let (role, cleared) = (self.task.role("syndrome"), wiring.find("beat_clear").is_some());
        let accumulator = syndrome::accumulator(role, sum, (layout.slots, cuts), cleared, hardware);
        let data = by_track(wiring, layout, summed_wire(wiring), layout.port.m);
        let erased = by_track(wiring, layout, "beat_erased", 1);
        let (mut link, summed) = (self.link("sum"), stage + accumulator.latency.unwrap_or(0));
        for module in [accumulator].into_iter().chain(self.plan.erasures.take()) {
            let placing =
                wiring.place(module).from("beat").to(&link.side).copies(layout.tracks).at(stage);
            placing
                .with("run", if self.task.elastic() { "front_run" } else { "run" })
                .with("in_restart", if layout.slots > 1 { "beat_restart" } else { "beat_last" })
                .with("in_data", &data)
                .with("in_erased", &erased)
                .done();
        }
        stage = summed;
        if !self.task.elastic() {
            link.valid = "beat_last".into();
        }
        let Some(solver) = self.plan.solver.take() else {
            return self.hold(wiring, &link, stage, solutions);
        };
        // One more stage gives the syndromes a register before that multiplexer.
        stage += usize::from(is_deep && solver.is_muxed && !self.task.elastic());
        let first = solver.scaler.as_ref().unwrap_or(&solver.module);
        let each = flow::fields(&[
            ("syndromes", first.width("in_syndromes")),
            ("erasures", first.width("in_erasures")),
        ]);
        let tags = flow::fields(&[("mode", first.width("in_mode"))]);
        for tag in &tags {
            wiring.alias(Signal::bus(&self.wire("sum_mode"), tag.width).at(stage), "beat_mode");
        }
        let spread = self.task.spread(solver.period, solver.copies);
        // Whether the solvers keep up even if each queue makes them wait for a block's entries.
        let has_time = layout.slots > 1
            && spread + solver.period.max(solver.copies) + 2 * (solutions + 1)
                <= self.task.period();
        if layout.scheme.depth > 1 {
            let all =
                each.iter().map(|field| Signal::bus(&field.name, layout.tracks * field.width));
            let queue =
                self.syndrome_queue(all.chain(tags.clone()).collect(), layout.slots, has_time);
            (link, stage) = self.chain(wiring, queue, &link, "queued", stage);
        }
        if layout.tracks > 1 {
            let serializer = Serializer { fields: each, tags, tracks: layout.tracks };
            let module = flow::serializer(self.task.role("serializer"), serializer, hardware);
            (link, stage) = self.chain(wiring, module, &link, "codeword", stage);
        }
        let (bits, is_queued) = (solver.module.width("out_solution"), solutions > 1);
        let to = if layout.tracks > 1 || is_queued { "solved" } else { "solution" };
        (link, stage) = self.place_solver(wiring, solver, &link, to, stage);
        if layout.tracks > 1 {
            let gatherer =
                flow::gatherer(self.task.role("gatherer"), bits, layout.tracks, hardware);
            (link, stage) = self.chain(
                wiring,
                gatherer,
                &link,
                if is_queued { "gathered" } else { "solution" },
                stage,
            );
        }
        if is_queued {
            let queue =
                self.solution_queue(layout.tracks * bits, (solutions, layout.slots), has_time);
            stage = self.chain(wiring, queue, &link, "solution", stage).1;
        }
        stage + spread
    }

    /// With no solver, the syndromes are the solution.
    fn hold(&self, wiring: &mut Wiring, link: &Link, stage: usize, solutions: usize) -> usize {
        let (syndromes, solution) = (self.wire("sum_syndromes"), self.wire("solution_solution"));
        let bits = wiring.signal(&syndromes).width;
        if !self.task.elastic() {
            wiring.alias(Signal::bus(&solution, bits).at(stage), &syndromes);
            if self.task.clocked() {
                wiring.join(
                    &self.wire("solution_valid"),
                    std::slice::from_ref(&link.valid),
                    Some(stage),
                );
            }
            return stage;
        }
        let (role, about) =
            (self.task.role("syndrome_queue"), "holds syndromes until the scan is free");
        let shape = (solutions, self.task.layout.slots, None);
        let queue = flow::queue(
            role,
            about,
            vec![Signal::bus("syndromes", bits)],
            shape,
            self.task.hardware,
        );
        let latency = queue.latency.unwrap_or(0);
        wiring
            .place(queue)
            .from(&link.side)
            .to(&self.wire("solution"))
            .with("out_syndromes", solution)
            .at(stage)
            .done();
        stage + latency
    }

    fn place_solver(
        &self,
        wiring: &mut Wiring,
        solver: Solver,
        from: &Link,
        to: &str,
        stage: usize,
    ) -> (Link, usize) {
        let Solver { scaler, module, copies, .. } = solver;
        let latency: usize =
            scaler.iter().chain([&module]).filter_map(|module| module.latency).sum();
        let (to, start, done) = (self.link(to), self.link("start"), self.link("done"));
        let (mut input, output) = match copies {
            1 => (
                Link {
                    side: from.side.clone(),
                    valid: from.valid.clone(),
                    ready: from.ready.clone(),
                },
                &to,
            ),
            _ => {
                let shape = (copies, module.width("out_solution"), latency);
                let arbiter = flow::arbiter(
                    self.task.role("arbiter"),
                    shape,
                    self.task.elastic(),
                    self.task.hardware,
                );
                let placing = wiring.place(arbiter).to(&to.side).at(stage);
                let own =
                    ["start_valid", "start_ready", "done_valid", "done_ready", "done_solution"];
                let placing =
                    own.iter().fold(placing, |placing, port| placing.with(port, self.wire(port)));
                placing.with("in_valid", &from.valid).with("in_ready", &from.ready).done();
                (Link { side: from.side.clone(), ..start }, &done)
            }
        };
        let (mut at, scaled) = (stage, self.link("scaled"));
        for (module, side) in
            scaler.map(|scaler| (scaler, &scaled)).into_iter().chain([(module, output)])
        {
            let clocks = module.latency.unwrap_or(0);
            let placing =
                wiring.place(module).from(&input.side).to(&side.side).copies(copies).at(at);
            placing
                .with("run", if self.task.elastic() { "always_run" } else { "run" })
                .with("in_valid", &input.valid)
                .with("in_ready", &input.ready)
                .with("out_ready", &side.ready)
                .done();
            (input, at) = (self.link("scaled"), at + clocks);
        }
        (to, stage + latency)
    }

    /// Places the search, which loads in `stage`, and returns the stage of its errors. Those are
    /// on the wire `error`.
    pub fn search(&mut self, wiring: &mut Wiring, stage: usize) -> usize {
        let (layout, clocked) = (self.task.layout, self.task.clocked());
        let Some(search) = self.plan.search.take() else { return stage + usize::from(clocked) };
        let errors =
            self.wire(if search.has("out_error") { "search_error" } else { "search_found" });
        let [coded, absent] = ["scan_coded", "scan_absent"].map(|mask| match search.has(mask) {
            true => by_track(wiring, layout, mask, 1),
            false => mask.into(),
        });
        let placing = wiring.place(search).from(&self.wire("solution")).to(&self.wire("search"));
        placing
            .copies(layout.tracks)
            .at(stage)
            .with("scan_coded", coded)
            .with("scan_absent", absent)
            .with("fix_valid", "scan_valid")
            .with("in_granted", self.wire("solution_ready"))
            .with("in_ready", self.link("solution").ready)
            .done();
        let found = wiring.signal(&errors).clone();
        match layout.by_track(layout.port.m) {
            Some(order) => wiring.pick(&self.wire("error"), &errors, order.inverse()),
            None => wiring.alias(Signal { name: self.wire("error"), ..found.clone() }, &errors),
        }
        found.stage
    }

    /// Places the verdict after a search whose errors come in `stage`.
    pub fn judge(&self, wiring: &mut Wiring, verdict: Module, received: &str, stage: usize) {
        let (layout, m) = (self.task.layout, self.task.framing.m);
        let errors = self.wire(if m > 1 { "search_error" } else { "search_found" });
        let sources = [
            ("scan_coded", "scan_coded", 1),
            ("scan_absent", "scan_absent", 1),
            ("fix_coded", "scan_coded", 1),
            ("fix_received", received, m),
        ];
        let present = sources.into_iter().filter(|source| verdict.has(source.0));
        let wires: Vec<_> = present
            .map(|(port, wire, bits)| (port, by_track(wiring, layout, wire, bits)))
            .collect();
        let placing = wiring.place(verdict).from(&self.wire("search")).to(&self.wire("verdict"));
        let placing =
            wires.into_iter().fold(placing, |placing, (port, wire)| placing.with(port, wire));
        placing.with("fix_error", errors).copies(layout.tracks).at(stage).done();
    }
}
