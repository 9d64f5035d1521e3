//! Vectors for the CRC modules.

use anyhow::Result;

use crate::algebra::{Poly, Symbol, pack};
use crate::code::Crc;
use crate::code::refusal::listed;
use crate::design::chip::Hardware;
use crate::design::crc::model::port_order;
use crate::design::hdl::{Lanes, Stream};
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::summary::{cases, counted, sized};
use crate::emit::vectors::{Bench, Row, Source, Summary, number};

/// The register after a word whose bits are taken in the order of `lanes`.
fn update(crc: &Crc, lanes: &Lanes, state: u128, data: &Poly) -> u128 {
    lanes.0.iter().rev().fold(state, |state, &bit| crc.step(state, data.bit(bit)))
}

pub fn step(
    bench: &mut Bench,
    crc: &Crc,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (width, lanes) = (hardware.bits(8), port_order(crc, hardware));
    let count = source.blocks(80, 1, width + 2 * crc.width)?;
    let register = |state: u128| crc.finish(state) ^ crc.xorout;
    let values = source.values(crc.width + width, 256, count);
    for value in &values {
        let next = update(
            crc,
            &lanes,
            register(value.slice(width, crc.width).to_u128()),
            &value.slice(0, width),
        );
        bench.push([Row::of(&[(value, 0)])], [Row::of(&[(&number(register(next)), 0)])]);
    }
    Ok(cases(&values, crc.width + width, "pair") + " of crc_in and data")
}

pub fn register(
    bench: &mut Bench,
    crc: &Crc,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (width, lanes) = (hardware.bits(8), port_order(crc, hardware));
    let count = source.blocks(80, 1, width + 2 * crc.width)?;
    let update = |state: u128, data: &Poly| update(crc, &lanes, state, data);
    // The register's rows are clocks: a reset, or else a word with its valid flag.
    let rng = &mut source.rng;
    let mut clocks: Vec<Option<(bool, Poly)>> = vec![None];
    if 72 % width == 0 {
        let bits: Vec<u16> = b"123456789"
            .iter()
            .flat_map(|&byte| crc.bits_of(byte.into(), 8))
            .map(u16::from)
            .collect();
        clocks.extend(bits.chunks(width).map(|word| Some((true, lanes.to_port(&pack(word, 1))))));
        clocks.extend(vec![Some((false, Poly::zero())); hardware.pipeline]);
    }
    let checked = clocks.len();
    let long = 2 * crc.width / width + hardware.pipeline;
    clocks.extend(
        (0..count + 2 * long)
            .map(|at| (at % (long + 23) > 0).then(|| (rng.u8(..4) > 0, Poly::random(width, rng)))),
    );
    let (mut states, mut words, mut resets, mut starts) = (Vec::<u128>::new(), 0, 0, 0);
    for (at, clock) in clocks.into_iter().enumerate() {
        let (valid, data) = clock.clone().unwrap_or_else(|| (rng.bool(), Poly::random(width, rng)));
        let start = hardware.crc.has_start && at > checked && rng.usize(..long + 6) == 0;
        match (&clock, states.last()) {
            (Some(_), Some(&state)) => {
                let state = if start { crc.init } else { state };
                words += usize::from(valid);
                starts += usize::from(start);
                states.push(if valid { update(state, &data) } else { state })
            }
            _ => {
                states = vec![crc.init; hardware.pipeline + 1];
                resets += 1;
            }
        }
        let reset = number(clock.is_none() != hardware.ports.reset.is_active_low());
        let expected = number(crc.finish(states[states.len() - 1 - hardware.pipeline]));
        let given = [
            (&reset, 1),
            (&number(valid), 1),
            (&number(start), hardware.crc.has_start.into()),
            (&data, width),
        ];
        bench.push([Row::of(&given)], [Row::of(&[(&expected, 0)])]);
    }
    let mut parts = vec![counted(words, "data word"), counted(resets, "reset")];
    parts.extend((starts > 0).then(|| counted(starts, "pulse") + " on start"));
    let text = if checked > 1 { "; the first message is the text 123456789" } else { "" };
    Ok(format!("{} in {}{text}", listed(&parts), counted(bench.blocks, "clock")))
}

pub fn frames(bench: &mut Bench, crc: &Crc, appends: bool, source: &mut Source) -> Result<Summary> {
    let stream = bench.module.sides();
    let (lanes, size) = (stream.input.width() / 8, crc.width / 8);
    let longest = 2 * lanes + 2 * size + 2;
    let count = source.blocks((2 * longest).min(lanes + 2 * size + 24), 2 * longest, 8)?;
    let rng = &mut source.rng;
    // Inside these modules the first byte is lowest, but a frame has it on top.
    let turned =
        |order: &Lanes, bits: usize| Lanes(order.0.chunks(bits).rev().flatten().copied().collect());
    let (order, keep) =
        (turned(&stream.input, 8), stream.keep.as_ref().map(|keep| turned(keep, 1)));
    let stream = &Stream { input: order.clone(), output: order, keep, ..stream.clone() };
    let seal = |payload: &[Symbol]| {
        let bytes: Vec<u8> = payload.iter().map(|&byte| byte as u8).collect();
        [payload, &crc.trailer(crc.of_bytes(&bytes), 8)].concat()
    };
    let (mut lengths, mut wrong, mut marked) = (Vec::new(), 0, 0);
    for turn in 0..count {
        // The first frame is long enough to show the stated latency; then each length in turn.
        let length = match turn {
            0 => longest,
            _ if turn <= lanes + size + 1 => turn - 1,
            _ => rng.usize(..longest),
        };
        let payload: Vec<Symbol> = (0..length).map(|_| rng.u16(..256)).collect();
        let (sealed, mut damaged) = (seal(&payload), seal(&payload));
        match turn % 3 {
            0 => damaged.truncate(turn / 3 % size),
            _ => damaged[rng.usize(..sealed.len())] ^= 1 << rng.u8(..8),
        }
        for symbols in if appends { vec![payload] } else { vec![sealed, damaged] } {
            let frame = Frame {
                id: Poly::random(stream.id, rng),
                bad_beat: (stream.bad && rng.u8(..3) == 0)
                    .then(|| rng.usize(..symbols.len().div_ceil(lanes).max(1))),
                ends_empty: turn > 0 && rng.u8(..4) == 0,
                ..Frame::of(symbols)
            };
            let stripped = &frame.symbols[..frame.symbols.len().saturating_sub(size)];
            let answer =
                frame.answer(if appends { seal(&frame.symbols) } else { stripped.to_vec() });
            let is_wrong = !appends && seal(stripped) != frame.symbols;
            let is_good = frame.bad_beat.is_none() && !is_wrong;
            lengths.push(frame.symbols.len());
            wrong += usize::from(is_wrong);
            marked += usize::from(frame.bad_beat.is_some());
            let rows = answer.expected(stream, 8, is_good.then_some(0)).into_iter();
            bench.push(
                frame.given(stream, 8, rng),
                rows.map(|row| Row { flags_only: false, ..row }),
            );
        }
    }
    let mut parts = vec![sized("frame", &lengths, "byte")];
    parts.extend((!appends).then(|| format!("{wrong} with a wrong or missing CRC")));
    parts.extend(stream.bad.then(|| format!("{marked} marked as bad on s_axis_tuser")));
    Ok(parts.join(", "))
}
