//! Vectors for both ends.

use anyhow::Result;
use itertools::Itertools;

use super::model as dvb;
use crate::algebra::{Rng, Symbol};
use crate::code::BlockCode;
use crate::code::line::to_bits;
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::summary::{Mishap, counted};
use crate::emit::vectors::{Bench, Source, Summary};
use crate::kinds::link::vectors::line::{found, invert, push_line, random, sent_rows, slip};

const DVB_BITS: usize = 8 * dvb::CODED;

pub fn transmitter(bench: &mut Bench, code: &BlockCode, source: &mut Source) -> Result<Summary> {
    let (stream, count) = (bench.module.sides(), source.blocks(20, dvb::CODED, 8)?);
    let packets = random(count * dvb::PACKET, 8, &mut source.rng);
    let mut transmitter = dvb::Transmitter::new(code);
    let sent =
        packets.chunks(dvb::PACKET).flat_map(|packet| transmitter.send(packet)).collect_vec();
    let given = Frame::of(packets).given(stream, 8, &mut source.rng);
    bench.push(given, sent_rows(stream, &to_bits(&sent, 8), DVB_BITS));
    Ok(format!("{} of {} bytes", counted(count, "packet"), dvb::PACKET))
}

/// What the line does while the `turn`-th packet is sent.
fn channel(turn: usize, bits: &mut Vec<Symbol>, flywheel: usize, rng: &mut Rng) -> Option<Mishap> {
    let mut burst = |from: usize, bytes: usize| {
        bits.splice(8 * from..8 * (from + bytes), random(8 * bytes, 1, rng));
        Some(Mishap::Burst)
    };
    match turn % 112 {
        // Bursts that are repaired, a missing sync byte, and a burst that is too long.
        12 => burst(100, 96),
        25 => burst(0, 3),
        28 => burst(50, 99),
        // As many missing sync bytes as are bridged.
        at if (44..44 + flywheel.min(4)).contains(&at) => {
            bits[3] ^= 1;
            Some(Mishap::DamagedSync)
        }
        52 => {
            slip(bits, rng.usize(..DVB_BITS), rng.usize(1..=64), rng.bool(), rng);
            Some(Mishap::Slip)
        }
        // Whole packets are lost, which no sync byte shows.
        81 | 82 => {
            bits.clear();
            Some(Mishap::LostPacket)
        }
        _ => None,
    }
}

pub fn receiver(
    bench: &mut Bench,
    code: &BlockCode,
    flywheel: usize,
    source: &mut Source,
) -> Result<Summary> {
    let count = source.blocks(104, dvb::CODED, 8)?;
    let (rng, mut transmitter) = (&mut source.rng, dvb::Transmitter::new(code));
    // These first bits cannot be part of a false sync byte.
    let mut is_inverted = rng.bool();
    let mut line = vec![Symbol::from(!is_inverted); rng.usize(..8)];
    let mut mishaps = Vec::new();
    for turn in 0..count {
        let mut bits = to_bits(&transmitter.send(&random(dvb::PACKET, 8, rng)), 8);
        mishaps.extend(channel(turn, &mut bits, flywheel, rng));
        if is_inverted {
            invert(&mut bits);
        }
        line.extend(bits);
        if turn + 1 < count && (turn % 112 == 53 || turn % 224 == 111) {
            is_inverted = !is_inverted;
            mishaps.push(Mishap::Turn);
        }
    }
    line.resize(line.len().next_multiple_of(8) + 8, 0);
    let mut receiver = dvb::Receiver::new(code, flywheel)?;
    let mut packets = receiver.push(&line);
    while !receiver.is_searching() {
        packets.extend(receiver.push(&[0; DVB_BITS]));
        line.extend([0; DVB_BITS]);
    }
    bench.locks = receiver.locks();
    let packets = packets.into_iter().map(|packet| packet.1).collect_vec();
    push_line(bench, line, &packets, 8, 0, rng);
    Ok(found(&packets, "packet", &mishaps))
}
