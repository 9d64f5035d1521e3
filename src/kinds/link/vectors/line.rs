//! Vectors for links that find their frames. The line's faults are random, and the golden model says
//! what the receiver must output. A receiver's state depends on every bit since its reset, so its test
//! is one long block, which ends with a silent line.

use crate::algebra::{Poly, Rng, Symbol, unpack};
use crate::code::line::Delivery;
use crate::design::hdl::Stream;
use crate::emit::vectors::frame::{Frame, beats};
use crate::emit::vectors::summary::{Mishap, Outcomes, counted, line_with};
use crate::emit::vectors::{Bench, Row, number};

pub fn random(count: usize, m: usize, rng: &mut Rng) -> Vec<Symbol> {
    unpack(&Poly::random(count * m, rng), count, m)
}

pub fn invert(bits: &mut [Symbol]) {
    bits.iter_mut().for_each(|bit| *bit ^= 1);
}

/// Loses this many bits at a place, or gains as many.
pub fn slip(bits: &mut Vec<Symbol>, at: usize, count: usize, loses: bool, rng: &mut Rng) {
    match loses {
        true => drop(bits.drain(at..bits.len().min(at + count))),
        false => drop(bits.splice(at..at, random(count, 1, rng))),
    }
}

/// A transmitter's output for a line on which a frame ends after each `period` bits. Only whole
/// beats leave.
pub fn sent_rows(stream: &Stream, line: &[Symbol], period: usize) -> Vec<Row> {
    let (width, fields) = (stream.output.width(), stream.outputs());
    let row = |(at, data): (usize, &Poly)| {
        let is_last = (at + 1) * width / period > at * width / period;
        Row::of_fields(
            &fields,
            |name, _| if name == "out_data" { data.clone() } else { number(is_last) },
        )
    };
    beats(&line[..line.len() / width * width], 1, &stream.output, None)
        .iter()
        .enumerate()
        .map(row)
        .collect()
}

/// "23 frames found: 10 with no error, 5 corrected, 8 flagged", and a line on the mishaps.
pub fn found(frames: &[Delivery], noun: &str, mishaps: &[Mishap]) -> String {
    let mut outcomes = Outcomes::default();
    frames.iter().for_each(|frame| outcomes.add(frame.status()));
    format!("{} found: {outcomes}\n{}", counted(frames.len(), noun), line_with(mishaps))
}

/// Adds a receiver's test. The receiver must turn `line` into `frames`, and may hold s_axis_tready low
/// for `waits` clocks in all.
pub fn push_line(
    bench: &mut Bench,
    line: Vec<Symbol>,
    frames: &[Delivery],
    m: usize,
    waits: usize,
    rng: &mut Rng,
) {
    let stream = bench.module.sides();
    let rows =
        |frame: &Delivery| Frame::of(frame.payload.clone()).expected(stream, m, frame.status());
    bench.push(Frame::of(line).given(stream, 1, rng), frames.iter().flat_map(rows));
    bench.extend_steady(true, waits);
}
