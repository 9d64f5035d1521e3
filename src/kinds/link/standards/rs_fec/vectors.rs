//! Vectors for both ends.

use anyhow::Result;
use itertools::Itertools;

use super::lock::{Synchronizer, Timing};
use super::model::{self, FIXED_NIBBLES, LENGTH, Receiver, SYMBOL, TO_LOSE, TOLERANCE};
use super::plan::Plan;
use super::transcoding::{BLOCK, PAYLOAD, Scrambler, TYPES};
use crate::algebra::{Rng, Symbol};
use crate::code::BlockCode;
use crate::code::line::Delivery;
use crate::design::chip::Hardware;
use crate::design::link::chain::End;
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::summary::{Mishap, counted};
use crate::emit::vectors::{Bench, Source, Summary};
use crate::kinds::link::vectors::line::{found, push_line_with, random, slip};
use crate::kinds::link::vectors::sending::push_frames;

/// With a longer period, a receiver's test locks only once, and has zeros between its two markers.
const SHORT_PERIOD: usize = 8;

/// Scrambled blocks of data and control, with a few that have an invalid header or an illegal type.
pub fn traffic(count: usize, scrambler: &mut Scrambler, rng: &mut Rng) -> Vec<Symbol> {
    let block = |_| {
        let kind = match rng.usize(..48) {
            0 => Some(rng.usize(..16) << 4),
            1..16 => Some(TYPES[rng.usize(..TYPES.len())]),
            _ => None,
        };
        let mut block = scrambler.block(kind, &random(PAYLOAD, 1, rng));
        block[rng.usize(..2)] ^= Symbol::from(rng.usize(..48) == 0);
        block
    };
    (0..count).flat_map(block).collect()
}

pub fn transmitter(
    bench: &mut Bench,
    code: &BlockCode,
    plan: &Plan,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (stream, beats) = (bench.module.sides(), LENGTH.div_ceil(plan.line));
    let count = source.blocks((2_000 / beats).clamp(2, 10), beats, plan.line)?;
    let (rng, mut scrambler) = (&mut source.rng, Scrambler::default());
    let codeword = |number: usize| {
        let has_marker = number.is_multiple_of(plan.period);
        let blocks = traffic(model::blocks_in(has_marker), &mut scrambler, rng);
        let sent = model::send(code, &blocks, has_marker);
        (Frame::of(blocks).given(stream, 1, rng), sent)
    };
    let sides = plan.sides(End::Transmitter, hardware);
    push_frames(bench, (0..count).map(codeword).collect(), None, &sides, hardware);
    let (codewords, markers) =
        (counted(count, "codeword"), counted(count.div_ceil(plan.period), "marker"));
    Ok(format!(
        "{codewords} with {markers}, and blocks of data, of control and with invalid headers"
    ))
}

/// A far end and its noisy line, which is followed by the golden model of the receiver.
struct Line<'a> {
    code: &'a BlockCode,
    period: usize,
    rng: &'a mut Rng,
    scrambler: Scrambler,
    /// The far end's next codeword in its period.
    number: usize,
    bits: Vec<Symbol>,
    receiver: Synchronizer<'a>,
    frames: Vec<Delivery>,
    mishaps: Vec<Mishap>,
}

impl Line<'_> {
    fn carry(&mut self, bits: &[Symbol]) {
        self.frames.extend(self.receiver.push(bits).into_iter().map(|found| found.1));
        self.bits.extend(bits);
    }

    fn codeword(&mut self) -> Vec<Symbol> {
        let has_marker = self.number == 0;
        self.number = (self.number + 1) % self.period;
        let blocks = traffic(model::blocks_in(has_marker), &mut self.scrambler, self.rng);
        model::send(self.code, &blocks, has_marker)
    }

    /// Sends a codeword with this many wrong symbols, the first and the last among them.
    fn send(&mut self, errors: usize) {
        let (mut bits, symbols) = (self.codeword(), LENGTH / SYMBOL);
        let places = [symbols - 1, 0]
            .into_iter()
            .chain(std::iter::repeat_with(|| self.rng.usize(..symbols)));
        for symbol in places.unique().take(errors).collect_vec() {
            bits[symbol * SYMBOL + self.rng.usize(..SYMBOL)] ^= 1;
        }
        self.mishaps.extend(vec![Mishap::WrongBit; errors]);
        self.carry(&bits);
    }

    /// Sends the rest of a period, and then a marker with this many wrong nibbles.
    fn send_marker(&mut self, wrong: usize) {
        if self.period > SHORT_PERIOD && self.number > 0 {
            self.carry(&vec![0; (self.period - self.number) * LENGTH]);
            self.number = 0;
        }
        self.reach(0);
        let (mut bits, first) = (self.codeword(), self.rng.usize(..FIXED_NIBBLES.len()));
        for nibble in FIXED_NIBBLES.iter().cycle().skip(first).step_by(5).take(wrong) {
            bits[nibble + self.rng.usize(..4)] ^= 1;
        }
        self.mishaps.extend((wrong > 0).then_some(Mishap::DamagedMarker));
        self.carry(&bits);
    }

    /// Sends clean codewords up to the one with this number in the period.
    fn reach(&mut self, number: usize) {
        while self.number != number % self.period {
            self.send(0);
        }
    }

    fn is_locked(&self) -> bool {
        self.receiver.locks > self.receiver.lock_losses
    }

    fn lock(&mut self) {
        while !self.is_locked() {
            self.send_marker(TOLERANCE);
        }
    }

    /// Something that a receiver with a short period must recover from.
    fn upset(&mut self, turn: usize) {
        match turn % 4 {
            0 => {
                let (mut bits, count) = (self.codeword(), 1 + self.rng.usize(..100));
                slip(&mut bits, self.rng.usize(..LENGTH / 2), count, self.rng.bool(), self.rng);
                self.mishaps.push(Mishap::Slip);
                self.carry(&bits);
                (0..TO_LOSE).for_each(|_| self.send(0));
            }
            1 => {
                self.mishaps.push(Mishap::Dropout);
                self.carry(&vec![0; self.period * LENGTH + 7]);
            }
            2 => {
                // The search takes a false marker for the first of two, and then misses a damaged one.
                (0..TO_LOSE).for_each(|_| self.send(12));
                (0..SHORT_PERIOD).for_each(|_| {
                    let bits = random(LENGTH, 1, self.rng);
                    self.carry(&bits);
                });
                self.mishaps.extend([Mishap::Noise, Mishap::FalseMarker]);
                self.carry(&model::marker());
                [0, 0, TOLERANCE + 1].into_iter().for_each(|wrong| self.send_marker(wrong));
            }
            // The far end starts again at the end of a codeword, so only its markers move.
            _ => {
                self.reach(1);
                self.number = 0;
                (0..self.period).for_each(|_| self.send(0));
            }
        }
    }
}

pub fn receiver(
    bench: &mut Bench,
    code: &BlockCode,
    (plan, timing): (&Plan, Timing),
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    let (beats, period, t) = (LENGTH.div_ceil(plan.line), plan.period, code.most_changes());
    let is_short = period <= SHORT_PERIOD;
    let count =
        source.blocks((if is_short { 8_000 } else { 1_200 } / beats).max(2), beats, plan.line)?;
    let mut line = Line {
        code,
        period,
        rng: &mut source.rng,
        scrambler: Scrambler::default(),
        number: 0,
        bits: Vec::new(),
        receiver: Synchronizer::new(Receiver::new(code)?, period, timing),
        frames: Vec::new(),
        mishaps: Vec::new(),
    };
    let start = random(1 + line.rng.usize(..2 * plan.line), 1, line.rng);
    line.carry(&start);
    line.lock();
    let end = line.bits.len() + count * LENGTH;
    for turn in 0.. {
        // Two failures in a row keep the lock. With a short period, the first has a marker.
        for errors in [0, t, t + 1, t + 2, 1, t + 1, 0].into_iter().take(count.max(3)) {
            if errors == t + 1 && is_short && turn == 0 {
                line.reach(0);
            }
            line.send(errors);
        }
        if is_short && line.bits.len() < end {
            line.upset(turn);
            line.lock();
        }
        if line.bits.len() >= end {
            break;
        }
    }
    // Noise ends the lock, and pushes the last codewords through.
    let noise = random((TO_LOSE + 1) * LENGTH, 1, line.rng);
    line.carry(&noise);
    let Line { bits, frames, mishaps, receiver, rng, .. } = line;
    bench.locks = receiver.locks;
    // The data of a flagged codeword mean nothing, and nor does a nibble that is restored from them.
    bench.check_flags(|port| match port.name.as_str() {
        "m_axis_tdata" => 0,
        "m_axis_tuser" => 1,
        _ => port.width,
    });
    bench.check_marks(2);
    let (stream, follows_fault) = (bench.module.sides(), std::cell::Cell::new(false));
    let rows = |frame: &Delivery| {
        let mut blocks = frame.payload.clone();
        let marked = model::marked_blocks(blocks.len() < model::BLOCKS * BLOCK);
        let is_unsure = |at: &usize| match frame.fault {
            Some(_) => !marked.contains(at),
            None => *at == 0 && follows_fault.get(),
        };
        (0..blocks.len() / BLOCK)
            .filter(is_unsure)
            .for_each(|at| blocks[at * BLOCK..][..2].fill(0));
        let mut rows = Frame::of(blocks).expected(stream, 1, frame.status());
        rows[0].flags_only |= follows_fault.replace(frame.fault.is_some());
        rows
    };
    push_line_with(
        bench,
        bits,
        &frames,
        &rows,
        (&plan.sides(End::Receiver, hardware), hardware),
        rng,
    );
    Ok(found(&frames, "codeword", &mishaps))
}
