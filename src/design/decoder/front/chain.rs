//! The stages from a decoder's input ports to beats that are marked with their place in a block.

use super::beat::{FirstStage, Wanted};
use super::{cutter, intake, trimmer};
use crate::design::block::Layout;
use crate::design::block::edges::Entrance;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Bundle, Channel, Passing, Pin, Wiring, clocks_of};
use crate::design::stream::{Beats, register};

pub struct Front {
    entrance: Option<Entrance>,
    /// The intake, or the cutter.
    first: FirstStage,
    trimmer: Option<Passing<BlockBeats>>,
    /// Where a beat is while the admission decides on it, if that is done a clock early.
    waiting: Option<Passing<BlockBeats>>,
}

impl Front {
    /// `input` is what the decoder's ports give.
    pub fn new(
        role: &str,
        input: &Beats,
        (wanted, waits): (Wanted, bool),
        layout: &Layout,
        hardware: &Hardware,
    ) -> Self {
        let aligns = layout.needs_gearbox(|blocks| blocks.length());
        // The ingress also holds a block's id for all of its beats.
        let has_entrance =
            layout.framed || aligns || hardware.ports.id_bits > 0 && !layout.port.word;
        let blocks = (layout.blocks(0).length(), aligns);
        let entrance =
            has_entrance.then(|| Entrance::new(role, input, blocks, waits, layout, hardware));
        let first = match layout.framed {
            true => cutter::stage(format!("{role}_cutter"), layout, wanted, aligns, hardware),
            false => intake::stage(format!("{role}_intake"), layout, wanted, hardware),
        };
        let trimmer = (layout.framed && cutter::has_trailing_bits(layout))
            .then(|| trimmer::stage(format!("{role}_trimmer"), &first.outputs, layout, hardware));
        let front = Self { entrance, first, trimmer, waiting: None };
        let beats = Channel::new(front.outputs().shape(), false);
        let (role, about) = (
            format!("{role}_waiting"),
            "holds a beat while the admission stage checks that there is room",
        );
        Self { waiting: waits.then(|| register::stage(role, about, &beats, hardware)), ..front }
    }

    pub fn clocks(&self) -> usize {
        let entrance = self.entrance.as_ref().map_or(0, Entrance::clocks);
        entrance + self.first.clocks() + clocks_of(&self.trimmer) + clocks_of(&self.waiting)
    }

    /// The shape of what it gives.
    pub fn outputs(&self) -> &BlockBeats {
        self.trimmer.as_ref().map_or(&self.first.outputs, |trimmer| &trimmer.outputs)
    }

    /// Returns the beats that the admission decides on, and those that go on to the other stages.
    pub fn place(
        self,
        wiring: &mut Wiring,
        input: &Channel<Beats>,
        run: &Pin,
    ) -> [Channel<BlockBeats>; 2] {
        let source = self.entrance.map_or(input.clone(), |entrance| entrance.place(wiring, input));
        if !self.first.inputs.last.exists() {
            // The intake counts the beats for itself.
            wiring.may_ignore([&source.keep, &source.last]);
        }
        let first = wiring.place(self.first, &source).enabled_by(run);
        let label = if self.waiting.is_some() { "coming" } else { "beat" };
        let coming = match self.trimmer {
            None => first.named(label),
            Some(trimmer) => {
                let cut = first.named("cut");
                wiring.place(trimmer, &cut).enabled_by(run).named(label)
            }
        };
        let mut beats = coming.clone();
        if let Some(waiting) = self.waiting {
            beats = wiring.place(waiting, &coming).enabled_by(run).named("beat");
            wiring.may_ignore([&beats.codeword_last, &beats.received, &beats.mode]);
        }
        // Which of the marks matter depends on whether anything is summed, or carried over.
        wiring.may_ignore([&beats.last, &beats.valid, &beats.clear, &beats.coded]);
        [coming, beats]
    }
}
