//! Frames of every class of length, in every mode, and what a channel does to them.

use super::damage::{self, Damage};
use super::frame::Frame;
use crate::algebra::{Poly, Rng, unpack};
use crate::code::BlockCode;
use crate::code::scheme::Blocks;
use crate::design::block::Layout;
use crate::design::chip::Hardware;

/// The first frames have one mode, and only blocks that must pass at line rate.
pub const STEADY: usize = 6;
/// After those, the classes of length and of damage each come round with a period of their own.
const LENGTHS: usize = 11;
const FAULTS: usize = 7;

pub struct Traffic<'a> {
    pub layout: &'a Layout<'a>,
    pub hardware: &'a Hardware,
    /// The mode of the first frames.
    pub steady_mode: usize,
}

impl Traffic<'_> {
    /// The frames that reach each class and each mode.
    pub fn enough(&self) -> usize {
        match self.layout.framed {
            true => STEADY + (2 * LENGTHS).max(self.layout.scheme.modes.len() + 1),
            false => STEADY,
        }
    }

    /// The `turn`-th payload. A link keeps `reserved` symbols of each frame for itself.
    pub fn payload(&self, turn: usize, reserved: usize, rng: &mut Rng) -> Frame {
        let (layout, modes) = (self.layout, self.layout.scheme.modes.len());
        let mode = match turn.checked_sub(STEADY) {
            None => self.steady_mode,
            Some(turn) if turn < modes => turn,
            Some(turn) if turn == modes => (1 << layout.mode_bits()) - 1,
            Some(_) => rng.usize(..modes),
        };
        let (blocks, unit) = (layout.blocks(mode), layout.unit);
        let full = blocks.message() / unit;
        let shortest = self.hardware.decoder.shortest_word.map_or(full, |symbols| {
            (symbols * blocks.depth).saturating_sub(blocks.tail()).div_ceil(unit).clamp(1, full)
        });
        let units = match turn.checked_sub(STEADY).map(|turn| turn % LENGTHS) {
            _ if !layout.framed => full,
            None => [full, 2 * full, shortest, shortest, shortest, full][turn],
            Some(class) => {
                let (short, long, beat) =
                    (rng.usize(1..=full), rng.usize(1..=3 * full), layout.port_units());
                [
                    full,
                    1,
                    full + 1,
                    short,
                    0,
                    2 * full,
                    full - 1,
                    long,
                    short.next_multiple_of(beat),
                    short,
                    full,
                ][class]
            }
        };
        let (symbols, m) = ((units * unit).saturating_sub(reserved), layout.port.m);
        Frame {
            mode,
            id: Poly::random(self.hardware.ports.id_bits, rng),
            ends_empty: layout.framed && turn >= STEADY && rng.u8(..3) == 0,
            ..Frame::of(unpack(&Poly::random(symbols * m, rng), symbols, m))
        }
    }

    /// Damages a frame that was sent. One codeword gets the `turn`-th pattern, and the others
    /// correctable ones, so that most frames still show their data.
    pub fn damage(&self, frame: &mut Frame, turn: usize, rng: &mut Rng) {
        let (blocks, unit) = (self.layout.blocks(frame.mode), self.layout.unit);
        let Blocks { code, depth, .. } = blocks;
        let codewords = frame.symbols.len().div_ceil(blocks.length()) * depth;
        let (focus, padding) = (rng.usize(..codewords.max(1)), blocks.tail() - blocks.checks());
        for (number, block) in frame.symbols.chunks_mut(blocks.length()).enumerate() {
            let (sent, unsent) = block.split_at_mut(block.len() - padding);
            unsent.iter_mut().for_each(|bit| *bit = rng.bool().into());
            for index in 0..depth {
                let missing = code.length() - (sent.len() - index).div_ceil(depth);
                let own = BlockCode {
                    n: code.n - missing,
                    k: code.k - missing,
                    cyclic: code.cyclic && missing == 0,
                    ..code.clone()
                };
                let pattern = if number * depth + index == focus {
                    turn
                } else {
                    damage::CORRECTABLE[rng.usize(..3)]
                };
                let Damage { error, erased } = damage::pattern(&own, pattern, rng);
                sent.iter_mut()
                    .skip(index)
                    .step_by(depth)
                    .zip(error)
                    .for_each(|(symbol, error)| *symbol ^= error);
                frame
                    .erased
                    .extend(erased.iter().map(|at| number * blocks.length() + at * depth + index));
            }
        }
        let (length, beat) = (frame.symbols.len(), self.layout.port.lanes);
        let change = match turn.checked_sub(STEADY).filter(|_| self.layout.framed) {
            // A lost beat, an extra lane, a lost first lane, and a last block with no message.
            Some(turn) if turn % FAULTS == 6 => {
                [(beat, 0), (0, unit), (unit, 0), (0, blocks.tail())][turn / FAULTS % 4]
            }
            Some(turn) if turn % (2 * LENGTHS) == 10 => (0, unit),
            _ => return,
        };
        frame.symbols.drain(..change.0.min(length));
        frame.symbols.extend((0..change.1).map(|_| rng.u16(..2)));
        frame.erased.retain(|&at| at < length.saturating_sub(change.0));
    }
}
