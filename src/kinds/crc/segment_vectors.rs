//! Vectors for NAME_crc_segmented. Each row is a clock.

use std::collections::VecDeque;

use anyhow::Result;

use crate::algebra::{Poly, Rng};
use crate::code::Crc;
use crate::code::crc::segments::{Frames, Segment};
use crate::design::chip::Hardware;
use crate::design::crc::segments::Segments;
use crate::emit::vectors::summary::counted;
use crate::emit::vectors::{Bench, Row, Source, Summary, number};

/// The `turn`-th frame, and any gap after it. The first ones have each length in turn, so that they
/// end in each lane. Some are damaged, some all zeros, and some end with a segment that has no bytes.
fn frame(turn: usize, shape: Segments, model: &Frames, rng: &mut Rng) -> Vec<Segment> {
    let Segments { count, bytes, trailer, shortest, .. } = shape;
    let length = shortest
        + match rng.u8(..8) {
            _ if turn <= bytes + trailer => turn,
            0 => rng.usize(..=3 * count * bytes),
            1..4 => rng.usize(..=count * bytes / 2),
            _ => rng.usize(..=bytes + trailer),
        };
    let is_blank = turn % 5 == 1;
    let mut frame: Vec<u8> = (0..length).map(|_| if is_blank { 0 } else { rng.u8(..) }).collect();
    if let Some(payload) = length.checked_sub(trailer) {
        frame = model.sealed(&frame[..payload]);
        frame[rng.usize(..length)] ^= u8::from(turn % 3 == 2) << rng.u8(..8);
    }
    let mut parts: Vec<&[u8]> = frame.chunks(bytes).collect();
    if parts.is_empty() || length.is_multiple_of(bytes) && rng.u8(..4) == 0 {
        parts.push(&[]);
    }
    let gap = [0, 0, 0, 0, 1, rng.usize(..2 * count)][rng.usize(..6)];
    let own = |(at, part): (usize, &&[u8])| Segment {
        bytes: part.to_vec(),
        is_last: at + 1 == parts.len(),
    };
    parts.iter().enumerate().map(own).chain(vec![Segment::default(); gap]).collect()
}

/// The ports' values for a beat. The bytes that are not kept are random.
fn given(beat: &[Segment], shape: Segments, hardware: &Hardware, rng: &mut Rng) -> [Poly; 3] {
    let mut data = Poly::random(shape.width(), rng);
    let mut keep = Poly::zero();
    for (at, segment) in beat.iter().enumerate() {
        for (sent, &byte) in segment.bytes.iter().enumerate() {
            let lane = if hardware.ports.first_lane_high { shape.bytes - 1 - sent } else { sent };
            for bit in 0..8 {
                let place = (8 * (at * shape.bytes + lane) + bit) ^ hardware.ports.swap.mask();
                if data.bit(place) != (byte >> bit & 1 == 1) {
                    data.flip(place);
                }
                if bit == 0 {
                    keep.flip(place / 8);
                }
            }
        }
    }
    [data, keep, Poly::from_powers((0..beat.len()).filter(|&at| beat[at].is_last))]
}

/// `done`, `good` and `crc`, which the testbench takes as zero for a segment that is not done.
fn expected(beat: &[Segment], shape: Segments, model: &mut Frames) -> Row {
    let [mut done, mut good, mut crcs] = [(); 3].map(|()| Poly::zero());
    for (at, segment) in beat.iter().enumerate() {
        let Some(ended) = model.push(segment) else { continue };
        done.flip(at);
        good.add_shifted(&number(ended.is_good), at);
        crcs.add_shifted(&number(ended.crc), at * shape.crc_bits());
    }
    Row::of(&[(&done, 0), (&good, shape.count), (&crcs, shape.count * shape.crc_bits())])
}

pub fn fill(
    bench: &mut Bench,
    (crc, shape): (&Crc, Segments),
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    bench.segments = Some(shape);
    let latency = bench.module.latency.unwrap_or(1);
    let beats = shape.shortest.div_ceil(shape.bytes * shape.count) + 2;
    let usual = (4 * shape.count + shape.bytes.min(64)).max(100);
    let frames = source.blocks(usual, beats, shape.width() + shape.count * crc.width)?;
    let rng = &mut source.rng;
    let (nothing, mut ended, mut good) = (|| Row::of(&[]), 0, 0);
    // The first run is cut off by a reset, while one frame is open and others are in the pipeline.
    for (frames, is_cut) in [(frames.min(shape.count + 3), true), (frames, false)] {
        let mut model = Frames::new(crc, hardware.crc.swap_check);
        let mut segments: Vec<_> =
            (0..frames).flat_map(|at| frame(at, shape, &model, rng)).collect();
        let full = Segment { bytes: vec![0xa5; shape.bytes], is_last: false };
        let (filler, more) = if is_cut { (full, 1) } else { (Segment::default(), latency) };
        segments.resize((segments.len().div_ceil(shape.count) + more) * shape.count, filler);

        let mut push = |is_reset: bool, [data, keep, last]: [Poly; 3], expected: Row| {
            let reset = number(is_reset != hardware.ports.reset.is_active_low());
            let keeps = shape.width() / 8;
            let fields =
                [(&reset, 1), (&data, shape.width()), (&keep, keeps), (&last, shape.count)];
            let status = expected.bits.slice(shape.count * shape.crc_bits(), 2 * shape.count);
            ended += status.slice(shape.count, shape.count).weight();
            good += status.low(shape.count).weight();
            bench.push([Row::of(&fields)], [expected]);
        };
        push(true, given(&segments[..shape.count], shape, hardware, rng), nothing());
        let mut on_their_way: VecDeque<Row> = (1..latency).map(|_| nothing()).collect();
        for beat in segments.chunks(shape.count) {
            let idle = std::iter::repeat_n(&[][..], usize::from(rng.u8(..8) == 0));
            for beat in idle.chain([beat]) {
                on_their_way.push_back(expected(beat, shape, &mut model));
                let due = on_their_way.pop_front().expect("one was just added");
                push(false, given(beat, shape, hardware, rng), due);
            }
        }
    }
    Ok(format!(
        "{} in {}, {} with a wrong or missing CRC; 1 reset in the middle of a frame",
        counted(ended, "frame"),
        counted(bench.blocks, "clock"),
        ended - good
    ))
}
