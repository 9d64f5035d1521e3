//! Vectors for both ends.

use anyhow::Result;
use itertools::Itertools;

use super::aligner::{Aligner, SIGHTINGS};
use super::model as dvb;
use crate::algebra::{Rng, Symbol};
use crate::code::BlockCode;
use crate::code::line::{Delivery, Fault, to_bits};
use crate::design::chip::Hardware;
use crate::design::link::line::Line;
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::summary::{Mishap, counted};
use crate::emit::vectors::{Bench, Source, Summary};
use crate::kinds::link::vectors::carrier::Carrier;
use crate::kinds::link::vectors::line::{
    found, invert, is_idle_turn, push_line, random, sent_rows, slip,
};
use crate::kinds::link::vectors::sending::Sending;

const DVB_BITS: usize = 8 * dvb::CODED;

/// A transport stream that starts within a packet, and in which one packet loses some bytes.
fn misaligned(count: usize, rng: &mut Rng) -> Vec<Symbol> {
    let packet = |_| [vec![dvb::SYNC], random(dvb::PACKET - 1, 8, rng)].concat();
    let mut bytes = (0..count + 2 * SIGHTINGS + 1).flat_map(packet).collect_vec();
    let (damaged, lost) = ((SIGHTINGS + count / 2) * dvb::PACKET + 9, rng.usize(1..100));
    bytes.drain(damaged..damaged + lost);
    bytes.split_off(rng.usize(1..dvb::PACKET))
}

/// The test of a transmitter that is sized for its line.
fn on_line(
    bench: &mut Bench,
    code: &BlockCode,
    line: &Line,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (count, rng) = (source.blocks(6, dvb::GROUP * dvb::CODED, 8)?, &mut source.rng);
    let (given, packets) = match line.idle {
        Some(_) => {
            let given = misaligned(count, rng);
            let packets = Aligner::default().push(&given);
            (given, packets)
        }
        None => {
            let packets = random((count + dvb::DELAY) * dvb::PACKET, 8, rng);
            (packets.clone(), packets)
        }
    };
    let forms = |packet: &[Symbol]| {
        (0..dvb::GROUP).map(|place| to_bits(&dvb::coded(code, packet, place), 8)).collect()
    };
    let sending = Sending {
        frames: packets.chunks(dvb::PACKET).map(forms).collect(),
        idle: line.idle.as_ref().map(|idle| forms(&idle.payload(dvb::PACKET, 8))),
        branches: dvb::BRANCHES,
        may_rest: line.idle.is_some(),
    };
    let summary = format!("{} of {} bytes", counted(sending.frames.len(), "packet"), dvb::PACKET);
    let given = Frame::of(given).given(bench.module.sides(), 8, rng);
    sending.fill(bench, given, line, hardware);
    Ok(summary
        + if line.idle.is_some() {
            ", in a stream that starts within a packet and loses some bytes"
        } else {
            ""
        })
}

pub fn transmitter(
    bench: &mut Bench,
    code: &BlockCode,
    line: &Line,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    if hardware.line.is_sized() {
        return on_line(bench, code, line, hardware, source);
    }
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
    mut receiver: dvb::Receiver,
    sides: &Line,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (code, flywheel) = (receiver.code, receiver.flywheel());
    let mut count = source.blocks(if sides.line.width() < 4 { 32 } else { 104 }, dvb::CODED, 8)?;
    let mut clean = DVB_BITS * 3 / 2;
    if sides.idle.is_some() {
        // The packets that fill the deinterleaver are removed, and some must be left. A slip of the
        // coded bits may start that filling again, so such slips come in further packets.
        const FILLED: usize = dvb::DELAY + 3;
        count = count.max(FILLED + if hardware.inner.is_some() { 4 } else { 0 });
        clean = FILLED * DVB_BITS;
    }
    let (rng, mut transmitter) = (&mut source.rng, dvb::Transmitter::new(code));
    // These first bits cannot be part of a false sync byte.
    let mut is_inverted = rng.bool();
    let mut line = vec![Symbol::from(!is_inverted); rng.usize(..8)];
    let mut mishaps = Vec::new();
    for turn in 0..count {
        let packet = match sides.idle.as_ref().filter(|_| is_idle_turn(turn)) {
            Some(idle) => idle.payload(dvb::PACKET, 8),
            None => random(dvb::PACKET, 8, rng),
        };
        let mut bits = to_bits(&transmitter.send(&packet), 8);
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
    let mut carrier = Carrier::new(sides, hardware);
    let mut packets = receiver.push(&carrier.carry(&line, clean, &mut mishaps, rng));
    while !receiver.is_searching() {
        packets.extend(receiver.push(&carrier.rest(&[0; DVB_BITS], rng)));
    }
    let line = carrier.finish(bench);
    bench.locks = receiver.locks();
    let packets = packets.into_iter().map(|packet| packet.1).collect_vec();
    let is_hidden =
        |packet: &&Delivery| sides.idle.is_some() && packet.fault == Some(Fault::Filling);
    let packets = &packets[packets.iter().take_while(is_hidden).count()..];
    push_line(bench, line, packets, 8, (sides, hardware), rng);
    Ok(found(packets, "packet", &mishaps))
}
