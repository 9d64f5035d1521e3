//! An engine is the chain from a syndrome to a verdict. A decoder has one for each group of modes
//! that can share it. This is its second half, which moves with the scan.

use anyhow::Result;

use super::back::verdict::{VerdictInputs, VerdictStage};
use super::interfaces::{Correction, Errors, Position, SearchInputs, Solution, Verdict, WordRead};
use super::{Flow, Plan, Task, choice};
use crate::design::block::{Layout, edges};
use crate::design::chip::Hardware;
use crate::design::hdl::{Channel, Module, Pin, Wiring};

/// An engine whose architecture is chosen.
pub struct Engine<'a> {
    pub task: Task<'a>,
    pub plan: Plan<'a>,
    /// The start of its wires' names.
    pub label: String,
}

/// The modes of one engine, and what sets its modules' roles and its wires' names apart.
pub struct Group {
    modes: Vec<usize>,
    prefix: String,
    label: String,
}

impl Group {
    pub fn all(role: &str, layout: &Layout, hardware: &Hardware) -> Vec<Self> {
        let groups = choice::engines(layout, hardware);
        let is_alone = groups.len() == 1;
        let group = |(index, modes)| match is_alone {
            true => Self { modes, prefix: role.into(), label: String::new() },
            false => Self {
                modes,
                prefix: format!("{role}_engine{index}"),
                label: format!("engine{index}_"),
            },
        };
        groups.into_iter().enumerate().map(group).collect()
    }

    /// Whether a part of the decoder belongs to this engine.
    pub fn owns(&self, part: &Module) -> bool {
        part.role.strip_prefix(&self.prefix).is_some_and(|rest| rest.starts_with('_'))
    }

    pub fn engine<'a>(
        &'a self,
        layout: &'a Layout<'a>,
        hardware: &'a Hardware,
        flow: Flow,
    ) -> Result<Engine<'a>> {
        let task = Task::new(layout, hardware, flow, &self.modes, &self.prefix);
        Ok(Engine { task, plan: choice::choose(task)?, label: self.label.clone() })
    }
}

/// What a search has found.
#[derive(Default)]
pub struct Found {
    /// As the tracks give it.
    pub errors: Errors,
    /// What is to be added to a beat, in the order of its lanes.
    pub values: Pin,
}

impl Engine<'_> {
    pub fn wire(&self, name: &str) -> String {
        format!("{}{name}", self.label)
    }

    /// The clocks that it needs for a beat.
    pub fn pace(&self) -> usize {
        self.plan.word_serial.as_ref().map_or(1, |words| words.pace)
    }

    /// The masks of `position` sorted by track, as far as they are `wanted`.
    fn by_track(&self, wiring: &mut Wiring, position: &Position, wanted: &Position) -> Position {
        let mut sorted = |mask: &Pin, wanted: &Pin| {
            edges::by_track(wiring, self.task.layout, &mask.clone().only_if(wanted.exists()), 1)
        };
        Position {
            coded: sorted(&position.coded, &wanted.coded),
            absent: sorted(&position.absent, &wanted.absent),
            ..position.clone()
        }
    }

    /// Places a search for each track, if there is one. It loads `solution` in `stage`, when the
    /// scan has `granted` it.
    pub fn search(
        &mut self,
        wiring: &mut Wiring,
        (solution, granted): (&Channel<Solution>, &Pin),
        position: &Position,
        stage: usize,
    ) -> Found {
        let Some(search) = self.plan.search.take() else { return Found::default() };
        let layout = self.task.layout;
        let inputs = SearchInputs {
            solution: solution.payload.clone(),
            words: WordRead { granted: granted.clone(), ready: solution.ready.clone() },
            position: self.by_track(wiring, position, &search.inputs.position),
            correction: Correction { valid: position.valid.clone(), ..Correction::default() },
        };
        let placing = wiring.place(search, &inputs).copies(layout.tracks).at(stage);
        let errors = placing.named(&self.wire("search"));
        let values = match layout.by_track(layout.port.m) {
            Some(order) => wiring.pick(&self.wire("error"), errors.values(), order.inverse()),
            None => errors.values().clone(),
        };
        Found { errors, values }
    }

    /// Places a verdict for each track, which starts in `stage`.
    pub fn judge(
        &self,
        wiring: &mut Wiring,
        verdict: VerdictStage,
        (errors, position, received): (&Errors, &Position, &Pin),
        stage: usize,
    ) -> Verdict {
        let (layout, wanted) = (self.task.layout, &verdict.inputs);
        let position = self.by_track(wiring, position, &wanted.wanted());
        let received = received.clone().only_if(wanted.correction.received.exists());
        let correction = Correction {
            received: edges::by_track(wiring, layout, &received, layout.port.m),
            error: errors.values().clone(),
            coded: position.coded.clone(),
            ..Correction::default()
        };
        let inputs = VerdictInputs { errors: errors.clone(), position, correction };
        wiring.place(verdict, &inputs).copies(layout.tracks).at(stage).named(&self.wire("verdict"))
    }
}
