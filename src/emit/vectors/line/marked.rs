//! Vectors for a link with a marker.

use anyhow::Result;

use super::super::frame::Frame;
use super::super::link::channel;
use super::super::{Bench, Source};
use super::{invert, push_line, random, sent_rows, slip};
use crate::algebra::{Rng, Symbol};
use crate::code::golden::Decoder;
use crate::code::line::{Marker, Synchronizer, to_bits};
use crate::code::link::Link;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::line::framer::Drift;
use crate::design::link::ends;

pub fn transmitter(
    bench: &mut Bench,
    link: &Link,
    marker: &Marker,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<()> {
    let (scheme, stream) = (link.coded(), bench.module.sides());
    let layout = Layout::new(&scheme, hardware)?;
    let (m, width, lane) = (layout.port.m, layout.port.width(), ends::lane(&layout, hardware));
    let period = link.frame_bits() + marker.length;
    let period = if marker.is_for_packets() { period.next_multiple_of(width) } else { period };
    let beats = period.div_ceil(width);
    let count = source.blocks((8_000 / beats).clamp(5, 40), beats, width)?;
    let (mut given, mut line) = (Vec::new(), Vec::new());
    for turn in 0..count {
        let payload = random(link.payload(lane), m, &mut source.rng);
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
    Ok(())
}

/// What happens to a frame and its marker on the line.
#[derive(Clone, Copy)]
enum Event {
    None,
    /// The marker has as many wrong bits as it may, or this many more.
    MarkerErrors(usize),
    /// Symbols are lost or gained at the frame's start, which a cyclic code cannot tell.
    Slip {
        loses: bool,
        symbols: usize,
    },
    SlipOfBits,
    /// The polarity changes this many bits after the marker's end, or before it.
    Turn(isize),
    TurnBetweenFrames,
    MarkerInData,
    /// The line goes dead after the frame, or within it.
    DeadAfter,
    DeadWithin,
    /// More markers are missing than are bridged.
    Outage,
}

/// The first events are those that a long frame has time for.
const EVENTS: [Event; 28] = {
    use Event::*;
    [
        None,
        MarkerErrors(0),
        TurnBetweenFrames,
        Slip { loses: true, symbols: 1 },
        None,
        None,
        MarkerErrors(1),
        MarkerInData,
        Turn(1),
        None,
        DeadAfter,
        None,
        Turn(-1),
        None,
        Slip { loses: false, symbols: 1 },
        Outage,
        None,
        None,
        Turn(0),
        SlipOfBits,
        None,
        None,
        MarkerErrors(1),
        None,
        Slip { loses: true, symbols: 3 },
        None,
        DeadWithin,
        Outage,
    ]
};

/// The line for one frame. Returns whether the polarity is changed after it.
fn happen(event: Event, bits: &mut Vec<Symbol>, marker: &Marker, m: usize, rng: &mut Rng) -> bool {
    let (length, period) = (marker.length, bits.len());
    match event {
        Event::None => {}
        Event::MarkerErrors(more) => {
            let wrong = rng.sample(length, marker.errors + more);
            wrong.into_iter().for_each(|at| bits[at] ^= 1);
        }
        Event::Slip { loses, symbols } => slip(bits, length, symbols * m, loses, rng),
        Event::SlipOfBits => slip(bits, rng.usize(..period), rng.usize(1..=64), rng.bool(), rng),
        Event::Turn(after) => invert(&mut bits[length.saturating_add_signed(after)..]),
        Event::TurnBetweenFrames => invert(bits),
        Event::MarkerInData => bits[period - length..].copy_from_slice(&marker.bits()),
        Event::DeadAfter => bits.resize(2 * period + rng.usize(..length), rng.u16(..2)),
        Event::DeadWithin => {
            bits.truncate(length);
            bits.resize(2 * period, 0);
        }
        Event::Outage => bits.extend(random((marker.flywheel.min(8) + 1) * period, 1, rng)),
    }
    matches!(event, Event::Turn(_) | Event::TurnBetweenFrames)
}

pub fn receiver(
    bench: &mut Bench,
    link: &Link,
    marker: &Marker,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<()> {
    let scheme = link.coded();
    let layout = Layout::new(&scheme, hardware)?;
    let (m, width, lane) = (layout.port.m, layout.port.width(), ends::lane(&layout, hardware));
    let period = link.frame_bits() + marker.length;
    let beats = period.div_ceil(width);
    let count = source.blocks((12_000 / beats).clamp(11, 3 * EVENTS.len()), 2 * beats, width)?;
    let rng = &mut source.rng;
    let (mut line, mut is_inverted) = (random(rng.usize(..width), 1, rng), rng.bool());
    for (turn, &event) in EVENTS.iter().cycle().take(count).enumerate() {
        let message = link.with_crc(&random(link.payload(lane), m, rng), lane);
        // Every kind of damage comes round, but most frames must show what their markers did.
        let frame = match (event, turn % 3) {
            (Event::None, 1) => channel(link, &layout, 0, message, turn, rng),
            (Event::None | Event::MarkerErrors(_), _) => {
                channel(link, &layout, 0, message, turn % 2, rng)
            }
            _ => link.transmit(layout.blocks(0), &message),
        };
        let mut bits = [marker.bits(), to_bits(&frame, m)].concat();
        let turns = happen(event, &mut bits, marker, m, rng);
        let gap =
            if marker.is_for_packets() && rng.bool() { rng.usize(..3 * width + 8) } else { 0 };
        line.extend(
            bits.into_iter().chain(random(gap, 1, rng)).map(|bit| bit ^ Symbol::from(is_inverted)),
        );
        is_inverted ^= turns;
    }
    line.resize((line.len() + marker.length).next_multiple_of(width), 0);

    let (decoder, mut frames) = (Decoder::new(scheme.code())?, Vec::new());
    let mut synchronizer = Synchronizer::new(marker, link.frame_bits(), width);
    synchronizer.feed(&line);
    loop {
        while let Some(caught) = synchronizer.next_frame() {
            frames.push(link.deliver(layout.blocks(0), &decoder, &caught, lane));
        }
        if synchronizer.is_searching() {
            break;
        }
        let silence = vec![0; beats * width];
        synchronizer.feed(&silence);
        line.extend(silence);
    }
    bench.locks = synchronizer.locks;
    let holds = Drift::of(link.frame_bits(), marker, width) == Drift::Holds;
    let waits = usize::from(holds) + usize::from(layout.port.lanes > 1);
    push_line(bench, line, &frames, m, waits * frames.len(), rng);
    Ok(())
}
