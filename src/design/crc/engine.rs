//! The CRC register inside NAME_crc_append and NAME_crc_check. It takes whole beats, frame after
//! frame. A beat's *share* is its contribution to the register, which does not depend on the state.

use super::basis::Recoding;
use super::model::{Model, area_delay};
use crate::algebra::{Matrix, Poly};
use crate::design::hdl::{Delay, Lanes, LinearMap, Module, PipelinedMap, Ports, Signal};

/// What the register holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contents {
    Crc,
    /// The CRC divided by x^bits. Then some bits of a beat are added to it as they are.
    Behind(usize),
    /// Sums of the CRC's bits that depend on few bits of a beat.
    Sums,
}

pub struct Engine {
    pub bits: usize,
    pub contents: Contents,
    /// The register before any data.
    pub start: Poly,
    pub split: Option<Split>,
    /// Whether a last stage turns sums back into the CRC.
    pub recovers: bool,
}

/// The stages that work out a beat's share before the feedback loop.
pub struct Split {
    pub share: PipelinedMap,
    /// The start, moved on by a beat of zeros.
    pub moved_start: Poly,
    pub valid: Delay,
    pub last: Delay,
    pub empty: Delay,
}

/// What the module around an engine allows the engine to do.
#[derive(Clone, Copy)]
pub struct Needs<'a> {
    pub order: &'a Lanes,
    /// The result may be the CRC divided by x to this power, as in [`Contents::Behind`].
    pub behind: usize,
    pub takes_sums: bool,
}

pub struct Design {
    engine: Engine,
    maps: Vec<LinearMap>,
    recoding: Recoding,
    /// Levels of LUTs in the feedback loop.
    levels: usize,
}

impl Design {
    /// The engine with the least LUTs times delay.
    pub fn best(model: &Model, needs: Needs) -> Self {
        let shifted = |bits: usize| {
            let [into, back] = [-1, 1].map(|sign| model.shift(sign * bits as isize));
            let contents = if bits == 0 { Contents::Crc } else { Contents::Behind(bits) };
            (contents, Recoding { into, back })
        };
        let sums = model.recoding(needs.order).map(|sums| (Contents::Sums, sums));
        let mut designs = Vec::new();
        let is_tiled = model.hardware.chip.fabric().stretches(needs.order.width()) > 1;
        if model.hardware.pipeline == 0 && !is_tiled {
            let choices = [shifted(0)].into_iter().chain(sums.clone());
            designs.extend(choices.map(|choice| Self::fused(model, needs, choice)));
        }
        if model.hardware.pipeline > 0 || is_tiled || has_small_cells(model) {
            let choices = [shifted(needs.behind)].into_iter().chain(sums);
            designs.extend(choices.map(|choice| Self::split(model, needs, choice)));
        }
        let cost = |design: &Self| area_delay(&design.maps, design.levels);
        designs.into_iter().min_by_key(cost).expect("one of the two kinds is always tried")
    }

    /// An engine in which one XOR network takes both the register and the beat. On a last beat, the
    /// network's output goes to the result while the register restarts.
    fn fused(model: &Model, needs: Needs, choice: (Contents, Recoding)) -> Self {
        let update = model.recoded_update(needs.order, &choice.1);
        let levels = update.network.depth() + usize::from(has_small_cells(model));
        Self::new(model, needs, choice, None, vec![update], levels)
    }

    /// An engine whose feedback loop only advances the register, and adds a share that was computed
    /// in earlier stages.
    fn split(model: &Model, needs: Needs, choice: (Contents, Recoding)) -> Self {
        let (bits, width, hardware) = (model.crc.width, needs.order.width(), model.hardware);
        let (Recoding { into, back }, shift) = (&choice.1, model.shift(width as isize));
        let (share, mut maps) = Self::share(model, &into.after(&model.data(needs.order)));
        let (about, drift) = ("the register after a beat of zeros", model.drift(&shift));
        let feedback = into.after(&shift).after(back);
        maps.push(
            LinearMap::muxed("move_on", about, &[("state", bits)], &feedback, hardware)
                .plus(into.apply(&drift)),
        );
        let split = Split {
            moved_start: into.apply(&(shift.apply(&model.start()) ^ &drift)),
            valid: Signal::strobe("valid").aligned("share_valid", &share.result),
            last: Signal::flag("last").aligned("share_last", &share.result),
            empty: Signal::flag("empty").aligned("share_empty", &share.result),
            share,
        };
        let levels = maps.iter().map(|map| map.network.depth()).max().unwrap_or(0);
        Self::new(model, needs, choice, Some(split), maps, levels)
    }

    /// The stages from a beat to its share. Where wires are short, each stretch of the beat has a
    /// register for its own share, so that the long wires between them start from one.
    fn share(model: &Model, matrix: &Matrix) -> (PipelinedMap, Vec<LinearMap>) {
        let (bits, width, hardware) = (model.crc.width, matrix.inputs, model.hardware);
        let (data, share) = (Signal::bus("data", width), Signal::bus("share", bits));
        let (beat, cuts) = ([("beat", width)], hardware.pipeline.saturating_sub(1));
        let stretches = hardware.chip.fabric().stretches(width);
        if stretches == 1 {
            let about = "the beat's contribution to the register";
            return model.map("beat_share", about, &beat, matrix).pipelined(&data, share, cuts);
        }
        let (each, sum) = matrix.in_stretches(stretches);
        let shares = Signal::bus("shares", stretches * bits).register();
        let about = "the contribution of each slice of the beat to the register";
        let (mut stages, mut maps) = model.map("beat_shares", about, &beat, &each).pipelined(
            &data,
            shares,
            cuts.saturating_sub(1),
        );
        let sum = model.map(
            "add_up",
            "the XOR of the slices' contributions",
            &[("each", sum.inputs)],
            &sum,
        );
        let (last, more) = sum.pipelined(&stages.result, share, 0);
        stages.parts.extend(last.parts);
        maps.extend(more);
        (PipelinedMap { result: last.result, ..stages }, maps)
    }

    fn new(
        model: &Model,
        needs: Needs,
        (contents, recoding): (Contents, Recoding),
        split: Option<Split>,
        mut maps: Vec<LinearMap>,
        levels: usize,
    ) -> Self {
        let recovers = contents == Contents::Sums && !needs.takes_sums;
        maps.extend(recovers.then(|| model.recover(&recoding)));
        let (bits, start) = (model.crc.width, recoding.into.apply(&model.start()));
        Self { engine: Engine { bits, contents, start, split, recovers }, maps, recoding, levels }
    }

    /// What its result is.
    pub fn gives(&self) -> Contents {
        if self.engine.recovers { Contents::Crc } else { self.engine.contents }
    }

    /// Its result for a frame with this CRC.
    pub fn result_for(&self, crc: &Poly) -> Poly {
        if self.engine.recovers { crc.clone() } else { self.recoding.into.apply(crc) }
    }

    pub fn module(self, role: &str, model: &Model, width: usize) -> Module {
        let data = Signal::bus("data", width);
        let summed = match &self.engine.split {
            Some(split) => Signal::flag("share").after(&split.share.result, true),
            None => data,
        };
        let result = Signal::flag("result").after(&summed, true);
        let crc = Signal::flag("recovered").after(&result, self.engine.recovers);
        let ports = Ports::pipeline(model.hardware, true, true)
            .flag_in("valid", true)
            .flag_in("last", true)
            .flag_in("empty", true)
            .input("data", width)
            .at(crc.stage)
            .output("crc", self.engine.bits);
        let about = "computes the CRC of whole beats, frame after frame";
        Module::new(role, about, ports, self.engine).with(self.maps)
    }
}

/// A cell with a four-input LUT has one flip-flop, so a sum that goes to two takes a level more.
fn has_small_cells(model: &Model) -> bool {
    model.hardware.chip.lut_size <= 4
}
