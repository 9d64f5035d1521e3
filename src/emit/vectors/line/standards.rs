//! Vectors for DVB and for IEEE 802.3 clause 74.

use anyhow::Result;
use itertools::Itertools;

use super::super::frame::Frame;
use super::super::{Bench, Source};
use super::{invert, push_line, random, sent_rows, slip};
use crate::algebra::{Rng, Symbol};
use crate::code::BlockCode;
use crate::code::line::{baser, dvb, to_bits};

const DVB_BITS: usize = 8 * dvb::CODED;

pub fn dvb_transmitter(bench: &mut Bench, code: &BlockCode, source: &mut Source) -> Result<()> {
    let (stream, count) = (bench.module.sides(), source.blocks(20, dvb::CODED, 8)?);
    let packets = random(count * dvb::PACKET, 8, &mut source.rng);
    let mut transmitter = dvb::Transmitter::new(code);
    let sent =
        packets.chunks(dvb::PACKET).flat_map(|packet| transmitter.send(packet)).collect_vec();
    let given = Frame::of(packets).given(stream, 8, &mut source.rng);
    bench.push(given, sent_rows(stream, &to_bits(&sent, 8), DVB_BITS));
    Ok(())
}

/// What the line does while the `turn`-th packet is sent. Returns whether the polarity changes.
fn dvb_channel(turn: usize, bits: &mut Vec<Symbol>, flywheel: usize, rng: &mut Rng) -> bool {
    let mut burst = |from: usize, bytes: usize| {
        drop(bits.splice(8 * from..8 * (from + bytes), random(8 * bytes, 1, rng)))
    };
    match turn % 112 {
        // Bursts that are repaired, a missing sync byte, and a burst that is too long.
        12 => burst(100, 96),
        25 => burst(0, 3),
        28 => burst(50, 99),
        // As many missing sync bytes as are bridged.
        at if (44..44 + flywheel.min(4)).contains(&at) => bits[3] ^= 1,
        52 => slip(bits, rng.usize(..DVB_BITS), rng.usize(1..=64), rng.bool(), rng),
        // Whole packets are lost, which no sync byte shows.
        81 | 82 => bits.clear(),
        _ => {}
    }
    turn % 112 == 53 || turn % 224 == 111
}

pub fn dvb_receiver(
    bench: &mut Bench,
    code: &BlockCode,
    flywheel: usize,
    source: &mut Source,
) -> Result<()> {
    let count = source.blocks(104, dvb::CODED, 8)?;
    let (rng, mut transmitter) = (&mut source.rng, dvb::Transmitter::new(code));
    // These first bits cannot be part of a false sync byte.
    let mut is_inverted = rng.bool();
    let mut line = vec![Symbol::from(!is_inverted); rng.usize(..8)];
    for turn in 0..count {
        let mut bits = to_bits(&transmitter.send(&random(dvb::PACKET, 8, rng)), 8);
        let turns = dvb_channel(turn, &mut bits, flywheel, rng);
        if is_inverted {
            invert(&mut bits);
        }
        line.extend(bits);
        is_inverted ^= turns;
    }
    line.resize(line.len().next_multiple_of(8) + 8, 0);
    let mut receiver = dvb::Receiver::new(code, flywheel)?;
    let mut packets = receiver.push(&line);
    while !receiver.is_searching() {
        packets.extend(receiver.push(&[0; DVB_BITS]));
        line.extend([0; DVB_BITS]);
    }
    bench.locks = receiver.locks();
    push_line(bench, line, &packets.into_iter().map(|packet| packet.1).collect_vec(), 8, 0, rng);
    Ok(())
}

pub fn baser_transmitter(bench: &mut Bench, code: &BlockCode, source: &mut Source) -> Result<()> {
    let stream = bench.module.sides();
    let (width, beats) = (stream.output.width(), baser::LENGTH / stream.output.width());
    for _ in 0..source.blocks((6_000 / beats).clamp(3, 12), beats, width)? {
        let blocks = random(baser::LENGTH, 1, &mut source.rng);
        let sent = sent_rows(stream, &baser::send(code, &blocks), baser::LENGTH);
        bench.push(Frame::of(blocks).given(stream, 1, &mut source.rng), sent);
    }
    Ok(())
}

pub fn baser_receiver(bench: &mut Bench, code: &BlockCode, source: &mut Source) -> Result<()> {
    const ROUND: usize = 48;
    let width = bench.module.sides().input.width();
    let beats = baser::LENGTH / width;
    // Fewer codewords would give no output.
    let count =
        source.blocks((16_000 / beats).clamp(8, 2 * ROUND), beats, width)?.max(baser::TO_LOCK + 1);
    let (rng, reach, mut line) = (&mut source.rng, code.most_changes(), Vec::new());
    for turn in 0..count {
        let mut bits = baser::send(code, &random(baser::LENGTH, 1, rng));
        let start = rng.usize(..baser::LENGTH - 2 * reach);
        match turn % ROUND {
            5 => invert(&mut bits[start..start + reach]),
            6 => [0, 2 * reach].into_iter().for_each(|at| bits[start + at] ^= 1),
            // One fewer in a row than lose the lock.
            at if (8..7 + baser::TO_LOSE).contains(&at) => bits[start] ^= 1,
            // Each slip is found again. In a narrow beat, the two make the hunt end as the offset wraps.
            17 => slip(
                &mut bits,
                start,
                if turn < ROUND { 2 } else { width.clamp(3, 18) - 2 },
                false,
                rng,
            ),
            _ => {}
        }
        line.extend(bits);
    }
    line.resize((line.len() + (baser::TO_LOSE + 1) * baser::LENGTH).next_multiple_of(width), 0);
    let receiver = baser::Receiver::new(code)?;
    let (starts, locks) = receiver.passed_by_hardware(&line);
    let frames = starts.into_iter().map(|start| receiver.receive(&line[start..])).collect_vec();
    bench.locks = locks;
    push_line(bench, line, &frames, 1, 0, rng);
    Ok(())
}
