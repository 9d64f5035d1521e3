//! NAME_decode_word: the same stages as in a streaming decoder, with no register.

use anyhow::Result;

use super::back::word_corrector::{Codeword, Decoded, WordCorrectorInputs};
use super::back::{end_masks, verdict, word_corrector};
use super::engine::{Engine, Group};
use super::hamming::HammingWord;
use super::interfaces::{BlockBeats, Correction, Position};
use super::solving::Solving;
use super::staged::Staged;
use super::{Flow, Task, hamming, purpose, request};
use crate::code::{BlockCode, Reach, Scheme};
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Channel, Module, Pin, Port, Signal, Wiring, variant};

variant! {
    /// A clockless decoder that is made of stages.
    pub struct DecodeWord(Staged);
}

/// Whether the core has a NAME_decode_word.
pub fn is_offered(layout: &Layout) -> bool {
    let code = layout.scheme.code();
    let is_plain = !code.is_reshaped() && code.soft.is_none();
    layout.port.word && is_plain && matches!(code.reach, Reach::Errors(..=2) | Reach::Burst(_))
}

/// Designs NAME_decode_word, which has no input for erasures even if NAME_decoder has one.
pub fn module(role: &str, layout: &Layout, hardware: &Hardware) -> Result<Module> {
    request::check(layout, hardware)?;
    let scheme = &Scheme::from(BlockCode { erasures: false, ..layout.scheme.code().clone() });
    let (layout, hardware) = (
        &Layout { scheme, ..layout.clone() },
        &hardware.with(|own| {
            own.decoder.architecture = None;
            own.decoder.count_bits = false;
        }),
    );
    let ports: Vec<Port> = word_corrector::word_ports(scheme.code(), hardware).into();
    let about = |method: &str| format!("{}, with no clock, using {method}", purpose(layout));
    if let Some((design, maps)) = hamming::design(layout, false, hardware) {
        let coding = Some(design.coding());
        let module = Module::new(role, about(hamming::METHOD), ports, HammingWord(design));
        return Ok(Module { coding, ..module.with(maps) });
    }
    let groups = Group::all(role, layout, hardware);
    let engine = groups[0].engine(layout, hardware, Flow::Clockless)?;
    let (about, luts) = (about(&engine.plan.method), Some(engine.plan.luts));
    let (staged, parts) = assemble(role, engine, Wiring::inside(role, &ports));
    let coding = Some(staged.coding.clone());
    let module = Module::new(role, about, ports, DecodeWord(staged)).with_parts(parts);
    Ok(Module { coding, luts, ..module })
}

fn assemble(role: &str, engine: Engine, mut wiring: Wiring) -> (Staged, Vec<Module>) {
    // The label keeps the wires' names apart from those of the ports.
    let mut engine = Engine { label: "found_".into(), ..engine };
    let (task @ Task { layout, hardware, .. }, w) = (engine.task, &mut wiring);
    let (blocks, corrects) = (layout.blocks(0), engine.plan.search.is_some());
    let (word, decoded): (Codeword, Decoded) = (w.outer(""), w.outer(""));
    let verdict = verdict::stage(task, &engine.plan, false);

    // The word is a single beat, so constants take the place of the scan's outputs.
    let mut position = Position::default();
    if blocks.code.extend {
        let mask = |name| Signal::bus(name, layout.lanes);
        position.coded = w.constant(mask("scan_coded"), end_masks::coded_lanes(layout, blocks));
        position.added = w.constant(mask("scan_added"), end_masks::added_lane(layout, blocks));
    }
    let data = w.pick("beat_data", &word.codeword, layout.port.order(layout.width(), hardware));
    let beats =
        Channel { payload: BlockBeats { data, ..Default::default() }, ..Default::default() };
    let unclocked = (&Channel::default(), &Pin::default());
    let solution = Solving::new(task, &mut engine.plan, &beats, 1)
        .map(|solving| solving.place(w, &engine.label, &beats, unclocked));
    let found = engine.search(w, (&solution.unwrap_or_default(), &Pin::default()), &position, 0);
    let verdict = engine.judge(w, verdict, (&found.errors, &position, &beats.data), 0);

    let correction = Correction { error: found.values, ..Correction::default() };
    let corrector = word_corrector::stage(format!("{role}_corrector"), layout, corrects, hardware);
    let inputs = WordCorrectorInputs { word, correction, verdict };
    w.place(corrector, &inputs).driving(decoded);
    Staged::finish(wiring, &engine.label, &inputs.verdict)
}
