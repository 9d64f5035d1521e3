//! Vectors for a link with a marker.

use anyhow::Result;

use super::carrier::Carrier;
use super::events::{self, Line};
use super::frames::payload;
use super::line::{found, push_line};
use super::sending::push_frames;
use crate::code::golden::Decoder;
use crate::code::line::{Marker, Synchronizer, to_bits};
use crate::code::link::Link;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::link::ends;
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::{Bench, Source, Summary};
use crate::kinds::block::vectors::sized_frames;

pub fn transmitter(
    bench: &mut Bench,
    link: &Link,
    marker: &Marker,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (scheme, stream, core) = (link.coded(), bench.module.sides(), &hardware.of_core());
    let (layout, line) = (Layout::new(&scheme, core)?, ends::line(link, hardware)?);
    let (m, width, lane) = (layout.port.m, line.line.width(), ends::lane(&layout, core));
    let beats = line.sent_bits().div_ceil(width);
    let count = source.blocks((8_000 / beats).clamp(5, 40), beats, width)?;
    let frame = |turn| {
        let payload = payload(link, link.payload(lane), turn, &mut source.rng);
        let frame = link.transmit(layout.blocks(0), &link.with_crc(&payload, lane));
        let given = Frame::of(payload).given(stream, m, &mut source.rng);
        (given, [marker.bits(), to_bits(&frame, m)].concat())
    };
    let idle = link.idle_frame(layout.blocks(0), lane);
    push_frames(bench, (0..count).map(frame).collect(), idle, &line, hardware);
    Ok(sized_frames(&vec![link.payload(lane); count], &layout) + " of payload")
}

/// The receiver's framer learns that a frame was bad `lag` frames later.
pub fn receiver(
    bench: &mut Bench,
    link: &Link,
    marker: &Marker,
    lag: usize,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (scheme, core) = (link.coded(), &hardware.of_core());
    let (layout, sides) = (Layout::new(&scheme, core)?, ends::line(link, hardware)?);
    let (m, width, lane) = (layout.port.m, layout.port.width(), ends::lane(&layout, core));
    let (beats, clocks) = (sides.period.div_ceil(width), sides.period.div_ceil(sides.line.width()));
    // A Viterbi decoder is slow to simulate.
    let (budget, fewest) = if hardware.inner.is_some() { (8_000, 4) } else { (12_000, 11) };
    let count = source.blocks(
        (budget / clocks).clamp(fewest, events::ENOUGH),
        2 * clocks,
        sides.line.width(),
    )?;
    let (rng, period) =
        (&mut source.rng, if hardware.line.is_sized() { sides.sent_bits() } else { sides.period });
    let (mut line, mut mishaps) =
        Line { link, marker, layout: &layout, lane, lag, period }.bits(count, rng);
    line.resize((line.len() + marker.length).next_multiple_of(width), 0);

    let (decoder, mut frames) = (Decoder::new(scheme.code())?, Vec::new());
    let mut synchronizer = Synchronizer::new(marker, link.frame_bits(), width, lag);
    let mut carrier = Carrier::new(&sides, hardware);
    synchronizer.feed(&carrier.carry(&line, sides.period * 3 / 2, &mut mishaps, rng));
    loop {
        while let Some(caught) = synchronizer.next_frame() {
            let frame = link.deliver(layout.blocks(0), &decoder, &caught, lane);
            synchronizer.learn(frame.fault.is_none());
            frames.push(frame);
        }
        if synchronizer.is_searching() {
            break;
        }
        synchronizer.feed(&carrier.rest(&vec![0; beats * width], rng));
    }
    bench.locks = synchronizer.locks;
    let line = carrier.finish(bench);
    push_line(bench, line, &frames, m, (&sides, hardware), rng);
    Ok(found(&frames, "frame", &mishaps))
}
