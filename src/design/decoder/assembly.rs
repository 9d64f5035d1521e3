//! Wires a streaming decoder's stages together, at the times that its schedule gives.
//!
//! ```text
//! front -+-> solving -----------> search -> verdict -> summary -+
//!        +-> descriptor queue -> scan                           v
//!        +-> buffer ---------------------------------------> corrector -> [pacer] -> [queue] -> [packer]
//! ```

use itertools::Itertools;

use super::back::buffer::{BufferInputs, Reading};
use super::back::corrector::{CorrectorInputs, CorrectorStage};
use super::back::scan::ScanInputs;
use super::back::summary::SummaryInputs;
use super::front::admission::{Admitted, Enable};
use super::interfaces::{BlockBeats, Correction, Verdict};
use super::solving::{ALWAYS, Solving};
use super::staged::Staged;
use super::stages::Stages;
use crate::algebra::Poly;
use crate::design::hdl::{Bundle, Channel, Lanes, Module, Passing, Pin, Signal, Stage, Wiring};
use crate::design::stream::select::{Chosen, Ways};
use crate::design::stream::{Beats, Shell, select};

/// The handshakes of all engines on two buses. An engine with no syndrome has none: it is always
/// ready, and always has a solution.
struct Bus<'a> {
    /// The start of the wires' names, after each engine's label.
    side: &'a str,
    labels: &'a [Option<String>],
}

impl Bus<'_> {
    /// Each engine's bit of the wire `all`, which is its field of this name.
    fn deal(&self, wiring: &mut Wiring, all: &Pin, field: &str) -> Vec<Pin> {
        if self.labels.contains(&None) {
            wiring.may_ignore([all]);
        }
        let own = |(index, label): (usize, &Option<String>)| match label.as_deref() {
            None => Pin::default(),
            Some("") => all.clone(),
            Some(label) => {
                wiring.pick(&format!("{label}{}_{field}", self.side), all, Lanes(vec![index]))
            }
        };
        self.labels.iter().enumerate().map(own).collect()
    }

    /// The wire that each engine drives for this field.
    fn own(&self, field: &str) -> Vec<Pin> {
        let name = |label: &String| format!("{label}{}_{field}", self.side);
        self.labels
            .iter()
            .map(|label| Pin::wire(label.as_ref().map_or(ALWAYS.into(), name)))
            .collect()
    }

    /// Joins the engines' wires into the bus for this field, unless the only one is that bus.
    fn gather(&self, wiring: &mut Wiring, each: &[Pin], field: &str) -> Pin {
        match self.labels {
            [Some(_)] => each[0].clone(),
            _ => wiring.join(&format!("{}_{field}", self.side), each, None),
        }
    }
}

/// Places the multiplexer that takes a wire from the engine of the block in the scan. An engine
/// that lacks the wire gives zero.
fn of_engine(wiring: &mut Wiring, role: &str, name: &str, each: Vec<Pin>, engine: &Pin) -> Pin {
    let latest = each.iter().filter(|pin| pin.exists()).max_by_key(|pin| pin.stage);
    let Some(Pin { width, stage, .. }) = latest.filter(|_| each.len() > 1).cloned() else {
        return each[0].clone();
    };
    let filled = each.iter().enumerate().map(|(index, pin)| match pin.exists() {
        true => pin.clone(),
        false => {
            wiring.constant(Signal::bus(&format!("engine{index}_{name}"), width), Poly::zero())
        }
    });
    let filled = filled.collect_vec();
    let values = wiring.join(&format!("{name}_of_each"), &filled, stage);
    let about = "selects a result from the engine that decodes the current block";
    let stage = select::stage(format!("{role}_select_{name}"), about, each.len(), width);
    let placing = wiring.place(stage, &Ways { choice: engine.clone(), values });
    placing.driving(Chosen { chosen: Pin::wire(name) }).chosen
}

pub fn streaming(role: &str, stages: Stages, shell: Shell) -> (Staged, Vec<Module>) {
    let Shell { mut wiring, input, output, run } = shell;
    let Stages { front, admission, engines, scan, schedule, .. } = stages;
    let w = &mut wiring;
    let (mut engines, solvings, verdicts): (Vec<_>, Vec<_>, Vec<_>) =
        engines.into_iter().map(|all| (all.engine, all.solving, all.verdict)).multiunzip();
    let labels = engines.iter().zip(&solvings);
    let labels =
        labels.map(|(engine, own)| own.as_ref().map(|_| engine.label.clone())).collect_vec();
    let [sums, solved] = ["sum", "solution"].map(|side| Bus { side, labels: &labels });
    let is_elastic = admission.is_some();

    // ---- From the input to the solutions ----
    let front_run = if is_elastic { Pin::wire("front_run") } else { run.clone() };
    let [coming, beats] = front.place(w, &input, &front_run);
    let admitted = admission.map(|stage| admit(w, stage, &coming, &front_run));
    let offered = match &admitted {
        Some(admitted) => sums.deal(w, &admitted.syndrome.valid, "valid"),
        None => vec![Pin::default(); engines.len()],
    };
    let readies = sums.own("ready");
    let solve = |(solving, label, valid, ready): (Option<Solving>, &Option<String>, Pin, &Pin)| {
        let handshake = Channel { valid, ready: ready.clone(), payload: () };
        let nothing = Channel { valid: Pin::wire(ALWAYS), ..Channel::default() };
        let place = |(own, label): (Solving, &String)| {
            own.place(w, label, &beats, (&handshake, &front_run))
        };
        solving.zip(label.as_ref()).map_or(nothing, place)
    };
    let solutions = itertools::izip!(solvings, &labels, offered, &readies).map(solve).collect_vec();
    let block = stages.descriptor_queue.zip(admitted.as_ref()).map(|(queue, admitted)| {
        w.place(queue, &admitted.describe.carrying(beats.descriptor())).named("block")
    });

    // ---- The scan, and all that moves with it ----
    let mut offers = Channel::<()>::named("solution");
    if is_elastic {
        if w.is_read(&Pin::wire(ALWAYS)) || labels.contains(&None) {
            w.constant(Signal::flag(ALWAYS), Poly::one());
        }
        sums.gather(w, &readies, "ready");
        let valids = solutions.iter().map(|solution| solution.valid.clone()).collect_vec();
        offers.valid = solved.gather(w, &valids, "valid");
    } else {
        offers.valid = if schedule.follows { &beats.valid } else { &solutions[0].valid }.clone();
    }
    let inputs = ScanInputs { solutions: offers.clone(), block: block.unwrap_or_default() };
    let mut position = w.place(scan, &inputs).at(schedule.scan).named("scan");
    if let Some(masks) = stages.masks {
        position = masks.add_to(w, position);
    }
    let granted = match is_elastic {
        true => solved.deal(w, &offers.ready, "ready"),
        false => vec![Pin::default()],
    };
    let found = itertools::izip!(&mut engines, &solutions, &granted)
        .map(|(engine, solution, granted)| {
            engine.search(w, (solution, granted), &position, schedule.scan)
        })
        .collect_vec();
    let received = stages.buffer.map_or(beats.data.clone(), |buffer| {
        let written =
            admitted.map_or(beats.clone(), |all| all.store.carrying(beats.payload.clone()));
        let reading = Reading { read: position.read.or(&position.valid).clone() };
        w.place(buffer, &BufferInputs { written, reading })
            .at(schedule.buffer)
            .named("received")
            .data
    });
    let verdicts = itertools::izip!(&engines, verdicts, &found, &schedule.verdicts)
        .map(|(engine, verdict, found, &stage)| {
            engine.judge(w, verdict, (&found.errors, &position, &received), stage)
        })
        .collect_vec();

    // ---- From the block's own engine to the output ----
    let mut choose = |name, each| of_engine(w, role, name, each, &position.engine);
    let error = choose("error", found.into_iter().map(|found| found.values).collect());
    let each = |field: fn(&Verdict) -> &Pin| verdicts.iter().map(field).cloned().collect();
    let mut verdict = Verdict {
        failed: choose("verdict_failed", each(|verdict| &verdict.failed)),
        changes: choose("verdict_changes", each(|verdict| &verdict.changes)),
        extra: choose("verdict_extra", each(|verdict| &verdict.extra)),
        bits: Pin::default(),
    };
    if let Some(summary) = stages.summary {
        let inputs = SummaryInputs { verdicts: verdict.clone(), position: position.clone() };
        verdict =
            Verdict { extra: verdict.extra, ..w.place(summary, &inputs).named("frame_status") };
    }
    let correction =
        Correction { valid: position.valid.clone(), received, error, ..Default::default() };
    let mut inputs = CorrectorInputs { correction, position, verdict };
    if let Some(counter) = stages.bit_counter {
        let start = schedule.corrector + stages.corrector.inputs.verdict.stage() - counter.clocks();
        inputs.verdict.bits = w.place(counter, &inputs).at(start).named("changed").bits;
    }
    inputs.position.id = inputs.position.id.or(&beats.id).clone();
    let corrector = (stages.corrector, inputs, schedule.corrector);
    let leaving = (stages.pacer, stages.packing);
    if corrector.1.verdict.bits.exists() {
        // The count of bits goes on top of the status as far as the ports.
        let (flags, all) =
            (1 + corrector.0.inputs.verdict.changes.width, corrector.0.outputs.user.width);
        let wires = output.carrying(Beats { user: Pin::wire("status"), ..output.payload.clone() });
        let status = give_out(w, corrector, leaving, wires, &run).payload.user;
        w.pick("out_user", &status, Lanes((0..flags).collect()));
        w.pick("out_bit_errors", &status, Lanes((flags..all).collect()));
    } else {
        give_out(w, corrector, leaving, output, &run);
    }
    Staged::finish(wiring, "", &verdicts[0])
}

fn admit(
    wiring: &mut Wiring,
    admission: Stage<Channel<BlockBeats>, Admitted>,
    beats: &Channel<BlockBeats>,
    front_run: &Pin,
) -> Admitted {
    // With one codeword on a track, the block's last beat is the one that completes it.
    let codeword_last = beats.codeword_last.or(&beats.last).clone();
    let inputs = beats.carrying(BlockBeats { codeword_last, ..beats.payload.clone() });
    wiring.place(admission, &inputs).driving(Admitted {
        front: Enable { run: front_run.clone() },
        store: Channel::named("store"),
        describe: Channel::named("describe"),
        syndrome: Channel::named("sum"),
    })
}

type Leaving = (Option<Passing>, Vec<Passing<Beats>>);

/// Places the corrector in its stage, and after it any pacer, queue and gearbox. The first of those
/// makes `run` from its ready.
fn give_out(
    wiring: &mut Wiring,
    (corrector, inputs, stage): (CorrectorStage, CorrectorInputs, usize),
    (pacer, mut packing): Leaving,
    output: Channel<Beats>,
    run: &Pin,
) -> Channel<Beats> {
    let packer = packing.pop();
    let wires = if packer.is_some() { Channel::named("loose") } else { output.clone() };
    let valid = if pacer.is_some() { Pin::wire("slow_valid") } else { wires.valid.clone() };
    let placing = wiring.place(corrector, &inputs).at(stage);
    let mut beats = placing.driving(Channel { valid, ready: run.clone(), ..wires.clone() });
    if let Some(pacer) = pacer {
        let paced = wiring.place(pacer, &beats.carrying(())).driving(wires.carrying(()));
        beats = paced.carrying(beats.payload);
    }
    for queue in packing {
        beats = wiring.place(queue, &beats).named("queued");
    }
    if let Some(packer) = packer {
        // Without frames nobody asks which lanes are kept.
        wiring.may_ignore([&output.keep]);
        beats = wiring.place(packer, &beats).driving(output);
    }
    beats
}
