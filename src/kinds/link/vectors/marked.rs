//! Vectors for a link with a marker.

use anyhow::Result;

use super::events::{self, Line};
use super::frames::payload;
use super::line::{found, push_line, sent_rows};
use crate::code::golden::Decoder;
use crate::code::line::{Marker, Synchronizer, to_bits};
use crate::code::link::Link;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::link::ends;
use crate::design::link::pace::Pace;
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
    let (scheme, stream) = (link.coded(), bench.module.sides());
    let layout = Layout::new(&scheme, hardware)?;
    let (m, width, lane) = (layout.port.m, layout.port.width(), ends::lane(&layout, hardware));
    let period = link.frame_bits() + marker.length;
    let period = if marker.is_for_packets() { period.next_multiple_of(width) } else { period };
    let beats = period.div_ceil(width);
    let count = source.blocks((8_000 / beats).clamp(5, 40), beats, width)?;
    let (mut given, mut line) = (Vec::new(), Vec::new());
    for turn in 0..count {
        let payload = payload(link, link.payload(lane), turn, &mut source.rng);
        let frame = link.transmit(layout.blocks(0), &link.with_crc(&payload, lane));
        given.extend(Frame::of(payload).given(stream, m, &mut source.rng));
        line.extend(marker.bits().into_iter().chain(to_bits(&frame, m)));
        line.resize(line.len().next_multiple_of(period), 0);
        // A block of the test may end only where the transmitter holds no bits.
        if line.len().is_multiple_of(width) || turn + 1 == count {
            bench.push(
                std::mem::take(&mut given),
                sent_rows(stream, &std::mem::take(&mut line), period),
            );
        }
    }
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
    let scheme = link.coded();
    let layout = Layout::new(&scheme, hardware)?;
    let (m, width, lane) = (layout.port.m, layout.port.width(), ends::lane(&layout, hardware));
    let beats = (link.frame_bits() + marker.length).div_ceil(width);
    let count = source.blocks((12_000 / beats).clamp(11, events::ENOUGH), 2 * beats, width)?;
    let rng = &mut source.rng;
    let (mut line, mishaps) = Line { link, marker, layout: &layout, lane, lag }.bits(count, rng);
    line.resize((line.len() + marker.length).next_multiple_of(width), 0);

    let (decoder, mut frames) = (Decoder::new(scheme.code())?, Vec::new());
    let mut synchronizer = Synchronizer::new(marker, link.frame_bits(), width, lag);
    synchronizer.feed(&line);
    loop {
        while let Some(caught) = synchronizer.next_frame() {
            let frame = link.deliver(layout.blocks(0), &decoder, &caught, lane);
            synchronizer.learn(frame.fault.is_none());
            frames.push(frame);
        }
        if synchronizer.is_searching() {
            break;
        }
        let silence = vec![0; beats * width];
        synchronizer.feed(&silence);
        line.extend(silence);
    }
    bench.locks = synchronizer.locks;
    // A receiver that is too slow for the line waits once for the framer, and once for the decoder.
    let pace = Pace::new(link.frame_bits() / m, marker, &layout);
    let waits = if pace.receiver_keeps_up() { 0 } else { 1 + usize::from(pace.decoder_waits) };
    push_line(bench, line, &frames, m, waits * frames.len(), rng);
    Ok(found(&frames, "frame", &mishaps))
}
