//! Vectors for the CRC modules.

use anyhow::Result;
use fastrand::Rng;

use super::{Bench, Row, Source, number};
use crate::algebra::{Poly, pack};
use crate::code::Crc;
use crate::design::{Circuit, Hardware, Stream};

pub fn fill(bench: &mut Bench, crc: &Crc, hardware: &Hardware, source: &mut Source) -> Result<()> {
    let crc = &Crc { refin: crc.refin || hardware.lsb_first, ..crc.clone() };
    let (width, module) = (hardware.bits(8), bench.module);
    let lanes = hardware.crc_order(crc);
    let update = |state: u128, data: &Poly| {
        lanes.0.iter().rev().fold(state, |state, &bit| crc.step(state, data.bit(bit)))
    };
    if let Some(stream) = &module.stream {
        return frames(bench, crc, stream, source);
    }
    let count = source.blocks(80, 1, width + 2 * crc.width)?;
    if matches!(module.circuit, Circuit::CrcStep(_)) {
        let register = |state: u128| crc.finish(state) ^ crc.xorout;
        for value in source.values(crc.width + width, 256, count) {
            let next =
                update(register(value.slice(width, crc.width).to_u128()), &value.slice(0, width));
            bench.push([Row::of(&[(&value, 0)])], [Row::of(&[(&number(register(next)), 0)])]);
        }
        return Ok(());
    }

    // The register's rows are clocks: a reset, or else a word with its valid flag.
    let dice = &mut source.dice;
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
    let long = 2 * crc.width / width + hardware.pipeline;
    clocks.extend(
        (0..count + 2 * long).map(|at| {
            (at % (long + 23) > 0).then(|| (dice.u8(..4) > 0, Poly::random(width, dice)))
        }),
    );
    let mut states = Vec::new();
    for clock in clocks {
        let (valid, data) =
            clock.clone().unwrap_or_else(|| (dice.bool(), Poly::random(width, dice)));
        match (&clock, states.last()) {
            (Some(_), Some(&state)) => {
                states.push(if valid { update(state, &data) } else { state })
            }
            _ => states = vec![crc.init; hardware.pipeline + 1],
        }
        let reset = number(clock.is_none() != hardware.async_reset);
        let expected = number(crc.finish(states[states.len() - 1 - hardware.pipeline]));
        bench.push(
            [Row::of(&[(&reset, 1), (&number(valid), 1), (&data, width)])],
            [Row::of(&[(&expected, 0)])],
        );
    }
    Ok(())
}

/// A frame's beats. Unused bytes are random if there are `dice`; `status` adds m_axis_tuser.
fn rows(
    frame: &[u8],
    stream: &Stream,
    status: Option<bool>,
    mut dice: Option<&mut Rng>,
) -> Vec<Row> {
    let lanes = stream.input.width() / 8;
    let null_beat = dice.as_mut().is_some_and(|dice| dice.u8(..4) == 0)
        && status == Some(true)
        && frame.len().is_multiple_of(lanes);
    let count = frame.len().div_ceil(lanes).max(1) + usize::from(null_beat && !frame.is_empty());
    let user = usize::from(dice.is_none() && status.is_some());
    let row = |beat: usize| {
        let mut bytes: Vec<u16> =
            frame.iter().skip(beat * lanes).take(lanes).map(|&byte| byte.into()).collect();
        let keep = stream
            .keep
            .as_ref()
            .map_or(Poly::zero(), |order| order.to_port(&Poly::ones(bytes.len())));
        bytes.resize_with(lanes, || dice.as_mut().map_or(0, |dice| dice.u16(..256)));
        bytes.reverse();
        let last = beat + 1 == count;
        let flag = number(last && user == 1 && status == Some(true));
        Row::of(&[
            (&number(last), 1),
            (&keep, lanes),
            (&flag, user),
            (&stream.input.to_port(&pack(&bytes, 8)), 8 * lanes),
        ])
    };
    (0..count).map(row).collect()
}

fn frames(bench: &mut Bench, crc: &Crc, stream: &Stream, source: &mut Source) -> Result<()> {
    let (lanes, size) = (stream.input.width() / 8, crc.width / 8);
    let longest = 2 * lanes + 2 * size + 2;
    let count = source.blocks((2 * longest).min(lanes + 2 * size + 24), 2 * longest, 8)?;
    let dice = &mut source.dice;
    let seal = |payload: &[u8]| -> Vec<u8> {
        payload
            .iter()
            .copied()
            .chain(crc.trailer(crc.of_bytes(payload), 8).into_iter().map(|byte| byte as u8))
            .collect()
    };
    for turn in 0..count {
        // The first frame is long enough to show the stated latency; then each length in turn.
        let length = if turn == 0 {
            longest
        } else if turn <= lanes + size + 1 {
            turn - 1
        } else {
            dice.usize(..longest)
        };
        let payload: Vec<u8> = (0..length).map(|_| dice.u8(..)).collect();
        let sealed = seal(&payload);
        if stream.user == 0 {
            bench.push(rows(&payload, stream, None, Some(dice)), rows(&sealed, stream, None, None));
            continue;
        }
        let mut damaged = sealed.clone();
        match turn % 3 {
            0 => damaged.truncate(turn / 3 % size),
            _ => damaged[dice.usize(..sealed.len())] ^= 1 << dice.u8(..8),
        }
        for frame in [sealed, damaged] {
            let payload = &frame[..frame.len().saturating_sub(size)];
            bench.push(
                rows(&frame, stream, Some(true), Some(dice)),
                rows(payload, stream, Some(seal(payload) != frame), None),
            );
        }
    }
    Ok(())
}
