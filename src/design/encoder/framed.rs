//! The encoder for frames and for interleaved codewords. A message may end at any lane: the digits
//! of the quotient are masked from there on, and the remainder then follows in the same beat.

use super::sequencer::MessageBeats;
use super::{divider, finisher, reshaper, sequencer};
use crate::design::block::edges::Entrance;
use crate::design::block::{Layout, edges};
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Module, Netlist, Pin, Rate, Stream, variant};
use crate::design::schedule;
use crate::design::stream::{Beats, Shell, streaming_module};

variant! {
    pub struct FrameEncoder(Netlist);
}

pub fn module(role: &str, layout: &Layout, stream: Stream, hardware: &Hardware) -> Module {
    let (code, m) = (layout.scheme.code(), layout.port.m);
    let aligned = layout.needs_gearbox(|blocks| blocks.message());
    let packed = layout.needs_gearbox(|blocks| blocks.length());
    let finished = code.extend || code.pad_ones || code.is_reshaped();
    let rate = if layout.framed || aligned { Rate::Elastic } else { Rate::Gapless };
    let stream = Stream { rate, makes_run: packed, ..stream };
    let Shell { mut wiring, input, output, run } = Shell::new(role, &stream, hardware);
    let (w, named) = (&mut wiring, |stage: &str| format!("{role}_{stage}"));

    let blocks = (layout.blocks(0).message(), aligned);
    let source = Entrance::new(role, &input, blocks, false, layout, hardware).place(w, &input);
    let sequencer = sequencer::stage(named("sequencer"), layout, (aligned, finished), hardware);
    let beats = w.place(sequencer, &source).named("beat");
    let with_data =
        |data, message| beats.carrying(MessageBeats { data, message, ..beats.payload.clone() });

    let tracks = with_data(
        edges::by_track(w, layout, &beats.data, m),
        edges::by_track(w, layout, &beats.message, 1),
    );
    let divider = divider::stage(named("divider"), layout, hardware);
    let mut coded = w.place(divider, &tracks).copies(layout.tracks).named("track").data;
    if let Some(order) = layout.by_track(m) {
        coded = w.pick("coded_data", &coded, order.inverse());
    }
    if finished {
        let stage = if code.is_reshaped() { reshaper::stage } else { finisher::stage };
        let finisher = stage(named("finisher"), layout, hardware);
        coded = w.place(finisher, &with_data(coded, Pin::default())).named("finished").data;
    }

    // The marks are delayed until the data have been through those stages.
    let wires = if packed { Channel::named("loose") } else { output.clone() };
    let mut late = |wire: &Pin, source: &Pin, is_needed: bool| match is_needed {
        true => w.join(wire.name(), std::slice::from_ref(source), coded.stage),
        false => Pin::default(),
    };
    let (data, valid) = (late(&wires.data, &coded, true), late(&wires.valid, &beats.valid, true));
    let payload = Beats {
        data,
        last: late(&wires.last, &beats.last, true),
        keep: late(&wires.keep, &beats.keep, packed || layout.framed),
        id: late(&wires.id, &beats.id, beats.id.exists()),
        ..Beats::default()
    };
    // Without frames nobody asks which lanes are kept, and modes may have one generator.
    w.may_ignore([&beats.keep, &output.keep, &beats.mode]);
    let mut sent = Channel { valid, ready: run, payload };
    if packed {
        let shape = Beats { last: Pin::flag(), ..sent.payload.shape() };
        sent = w.place(edges::packer(role, &shape, layout, hardware), &sent).driving(output);
    }

    let regrouped = (aligned || packed).then(|| layout.port_beats());
    let latency = schedule::encoder::framed(sent.valid.stage.unwrap_or(0), regrouped);
    let ((netlist, parts), about) = (wiring.finish(), super::ADDS_PARITY);
    streaming_module(role, about, stream, latency, FrameEncoder(netlist), hardware)
        .with_parts(parts)
}
