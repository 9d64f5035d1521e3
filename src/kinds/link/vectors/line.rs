//! Vectors for links that find their frames. The line's faults are random, and the golden model says
//! what the receiver must output. A receiver's state depends on every bit since its reset, so its test
//! is one long block, which ends with a silent line.

use crate::algebra::{Poly, Rng, Symbol, unpack};
use crate::code::line::Delivery;
use crate::design::chip::Hardware;
use crate::design::hdl::Stream;
use crate::design::link::chain::End;
use crate::design::link::line::{Line, Spacing};
use crate::emit::vectors::frame::{Frame, beats};
use crate::emit::vectors::line::{LineTest, Side};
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
    let (idle, frames): (Vec<_>, Vec<_>) = frames.iter().partition(|frame| frame.is_idle);
    frames.iter().for_each(|frame| outcomes.add(frame.status()));
    let removed = match idle.len() {
        0 => String::new(),
        count => format!("; {} removed", counted(count, &format!("idle {noun}"))),
    };
    format!("{} found: {outcomes}{removed}\n{}", counted(frames.len(), noun), line_with(mishaps))
}

/// Whether the `turn`-th frame on a continuous line is an idle frame. The first frame has data, and
/// idle frames come both alone and in runs.
pub fn is_idle_turn(turn: usize) -> bool {
    matches!(turn % 11, 1 | 4 | 6 | 7)
}

/// Adds a receiver's test. The receiver must turn `bits` into `frames`. `bench` must have its locks.
pub fn push_line(
    bench: &mut Bench,
    bits: Vec<Symbol>,
    frames: &[Delivery],
    m: usize,
    sides: (&Line, &Hardware),
    rng: &mut Rng,
) {
    let stream = bench.module.sides();
    let rows =
        |frame: &Delivery| Frame::of(frame.payload.clone()).expected(stream, m, frame.status());
    push_line_with(bench, bits, frames, &rows, sides, rng);
}

/// The same, with a function that gives a frame's expected rows.
pub fn push_line_with(
    bench: &mut Bench,
    mut bits: Vec<Symbol>,
    frames: &[Delivery],
    rows: &dyn Fn(&Delivery) -> Vec<Row>,
    (line, hardware): (&Line, &Hardware),
    rng: &mut Rng,
) {
    let (stream, width) = (bench.module.sides(), line.line.width());
    let kept = || frames.iter().filter(|frame| !frame.is_idle);
    bits.resize(bits.len().next_multiple_of(width), 0);
    let (given, is_sized) = (Frame::of(bits).given(stream, 1, rng), hardware.line.is_sized());
    let has_own_checker = is_sized || hardware.ports.status;
    if has_own_checker {
        // That checker may skip a dropped frame, so each frame's first row is flagged.
        bench.push(given, []);
        kept().for_each(|frame| bench.expected.push(rows(frame)));
    } else {
        bench.push(given, kept().flat_map(rows));
    }
    let load = line.load(End::Receiver, hardware).most();
    bench.extend_steady(
        !LineTest::must_wait(load, hardware),
        if is_sized { 0 } else { line.receiving_stalls * frames.len() },
    );
    if has_own_checker {
        let good = || kept().filter_map(Delivery::status);
        let corrected = good().filter(|&count| count > 0 && hardware.line.counts_corrected).count();
        let counts =
            [good().count(), kept().count() - good().count(), good().sum(), bench.locks, corrected];
        bench.line = Some(LineTest::new(Side::Received(counts), load, frame_beats(line), hardware));
    }
}

/// The beats of the line that a test's frames take, which sets the length of its pauses.
pub fn frame_beats(line: &Line) -> usize {
    const USUAL_BITS: usize = 512;
    let bits = if line.spacing == Spacing::Variable { USUAL_BITS } else { line.sent_bits() };
    bits.div_ceil(line.line.width())
}
