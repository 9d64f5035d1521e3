//! Vectors for a link over a channel with bursts.

use anyhow::Result;
use itertools::Itertools;

use crate::algebra::{Poly, Rng, Symbol, unpack};
use crate::code::golden::Decoder;
use crate::code::link::Link;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::link::ends;
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::summary::Outcomes;
use crate::emit::vectors::traffic::Traffic;
use crate::emit::vectors::{Bench, Source, Summary};
use crate::kinds::block::vectors::{encoded, sized_frames};

/// The `turn`-th payload of `count` symbols. Most are random. The others are zeros, constant or
/// counting, or differ by one bit from the message that a dropout gives.
pub fn payload(link: &Link, count: usize, turn: usize, rng: &mut Rng) -> Vec<Symbol> {
    let m = link.scheme.code().m();
    let mut symbols = unpack(&Poly::random(count * m, rng), count, m);
    match (turn % 13, &link.dropout, symbols.first().copied()) {
        (6, Some(dropout), Some(_)) => {
            symbols.iter_mut().zip(&dropout.message).for_each(|(own, dead)| *own = *dead);
            symbols[rng.usize(..count.min(dropout.message.len()))] ^= 1 << rng.usize(..m);
        }
        (1, ..) => symbols.fill(0),
        (3, _, Some(first)) => symbols.fill(first),
        (5, ..) => symbols = (0..count).map(|at| (at % (1 << m)) as Symbol).collect(),
        _ => {}
    }
    symbols
}

/// What the channel does to the `turn`-th frame, which carries `message`.
pub fn channel(
    link: &Link,
    layout: &Layout,
    mode: usize,
    mut message: Vec<Symbol>,
    turn: usize,
    rng: &mut Rng,
) -> Vec<Symbol> {
    let (blocks, depth) = (layout.blocks(mode), link.scheme.depth);
    let (code, m) = (blocks.code, layout.port.m);
    // Good codewords with a wrong message, which only the CRC can tell.
    if turn % 5 == 3 && !message.is_empty() {
        let at = rng.usize(..message.len());
        message[at] ^= 1;
    }
    let mut frame = link.transmit(blocks, &message);
    let (length, repairable) = (frame.len(), (depth * code.most_changes()).min(frame.len()));
    match turn % 5 {
        // Too many errors in one codeword's parity, which only the decoder can tell.
        4 => {
            let parity = frame.iter_mut().rev().skip(rng.usize(..depth)).step_by(depth);
            parity.take(code.most_changes() + 1).for_each(|symbol| *symbol ^= 1);
        }
        2 => frame = unpack(&Poly::random(length * m, rng), length, m),
        3 => {}
        _ => {
            let burst = if turn.is_multiple_of(5) { repairable } else { rng.usize(..=repairable) };
            let start = rng.usize(..=length - burst);
            let order = code.alphabet.order() as Symbol;
            frame[start..start + burst].iter_mut().for_each(|symbol| *symbol ^= rng.u16(1..=order));
        }
    }
    frame
}

pub fn fill(
    bench: &mut Bench,
    link: &Link,
    sends: bool,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (scheme, stream) = (link.coded(), bench.module.sides());
    let layout = &Layout::new(&scheme, hardware)?;
    let (m, lane) = (layout.port.m, ends::lane(layout, hardware));
    let golden: Vec<_> = scheme.modes.iter().map(Decoder::new).try_collect()?;
    let traffic = Traffic { layout, hardware, steady_mode: 0 };
    let beats = layout.most_beats() * link.scheme.depth / scheme.depth;
    let usual = (8_000 / beats).clamp(5, 40).max(traffic.enough());
    let (mut lengths, mut outcomes) = (Vec::new(), Outcomes::default());
    for turn in 0..source.blocks(usual, beats * (1 + usize::from(layout.framed)), layout.width())? {
        let rng = &mut source.rng;
        let shape = traffic.payload(turn, link.trailer(lane), rng);
        let count = if layout.framed { shape.symbols.len() } else { link.payload(lane) };
        let payload = Frame { symbols: payload(link, count, turn, rng), ..shape };
        let (blocks, message) =
            (layout.blocks(payload.mode), link.with_crc(&payload.symbols, lane));
        lengths.push(count);
        if sends {
            // With a CRC after it, a payload's empty last beat never reaches the encoder.
            let ends_empty = payload.ends_empty && link.crc.is_none();
            let whole = Frame { symbols: message, ends_empty, ..payload.clone() };
            let sent = encoded(layout, &whole, link.transmit(blocks, &whole.symbols));
            bench.push(payload.given(stream, m, rng), sent.expected(stream, m, Some(0)));
            continue;
        }
        let mut symbols = channel(link, layout, payload.mode, message, turn, rng);
        // In place of noise, every other time the line is constant.
        if link.sequence.is_some() && turn % 10 == 2 {
            symbols.fill(if turn % 20 == 2 { 0 } else { blocks.code.alphabet.order() as Symbol });
        }
        let frame = Frame { symbols, ends_empty: false, ..payload };
        let decoder = &golden[frame.mode.min(golden.len() - 1)];
        let received = link.receive(blocks, decoder, &frame.symbols, lane);
        outcomes.add(received.status());
        bench.push(
            frame.given(stream, m, rng),
            frame.answer(received.payload).expected(
                stream,
                m,
                received.fault.is_none().then_some(0),
            ),
        );
    }
    let sent = sized_frames(&lengths, layout) + " of payload";
    Ok(if sends { sent } else { format!("{sent}: {outcomes}") })
}
