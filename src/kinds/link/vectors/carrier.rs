//! The way from a test's line to the part of a receiver that finds the frames. If the link has an inner
//! code, that way leads through the encoder, a noisy channel and the golden model of the inner decoder.

use num_integer::Integer;

use crate::algebra::{Rng, Symbol};
use crate::code::convolutional::{InnerDecoder, InnerEncoder};
use crate::code::line::to_bits;
use crate::design::chip::Hardware;
use crate::design::convolutional::decoder::held;
use crate::design::convolutional::inner::InnerLine;
use crate::design::link::line::Line;
use crate::emit::vectors::Bench;
use crate::emit::vectors::summary::Mishap;
use crate::kinds::convolutional::channel::{self, Weather};

pub struct Carrier<'a> {
    /// The bits at the receiver's ports, if there is no inner code.
    bits: Vec<Symbol>,
    coded: Option<Coded<'a>>,
}

struct Coded<'a> {
    line: &'a InnerLine,
    encoder: InnerEncoder<'a>,
    decoder: InnerDecoder<'a>,
    /// The bits of a beat of the stage that finds the frames.
    beat: usize,
    /// What the demodulator gives, and how many of those numbers the receiver has taken.
    numbers: Vec<isize>,
    taken: usize,
    /// The first bit of a pair, and the quarter turns that the demodulator gives each pair.
    unpaired: Option<bool>,
    turns: usize,
    /// The decoded bits that have been handed on.
    given: usize,
}

impl Coded<'_> {
    fn send(&mut self, bits: &[Symbol], weather: Weather, rng: &mut Rng) {
        for bit in self.encoder.push(bits.iter().map(|&bit| bit == 1)) {
            self.demodulate(bit, weather, rng);
        }
    }

    fn demodulate(&mut self, bit: bool, weather: Weather, rng: &mut Rng) {
        let Some(first) = self.unpaired.take() else { return self.unpaired = Some(bit) };
        let pair = (0..self.turns).fold([first, bit], |[i, q], _| [!q, i]);
        self.numbers
            .extend(pair.map(|bit| channel::received(&self.line.inner.code, bit, weather, rng)));
    }

    /// The decoded bits that the circuit has output, and that have not been handed on.
    fn decided(&self) -> usize {
        self.decoder.steps.saturating_sub(held(&self.line.inner.code)) - self.given
    }

    /// Gives the receiver all whole beats, and returns the whole beats of bits that this brings out.
    fn receive(&mut self) -> Vec<Symbol> {
        let (code, unit) = (&self.line.inner.code, self.line.width.lcm(&2));
        let fresh = &self.numbers[self.taken..self.numbers.len() / unit * unit];
        self.decoder
            .push(&fresh.iter().map(|&number| channel::value(code, number)).collect::<Vec<_>>());
        self.taken += fresh.len();
        let count = self.decided() / self.beat * self.beat;
        self.given += count;
        self.decoder.take(count).into_iter().map(Symbol::from).collect()
    }
}

impl<'a> Carrier<'a> {
    pub fn new(sides: &Line, hardware: &'a Hardware) -> Self {
        let coded = hardware.inner.as_ref().map(|line| Coded {
            line,
            encoder: InnerEncoder::new(&line.inner),
            decoder: InnerDecoder::new(&line.inner, line.inner.sensitivity()),
            beat: sides.core.width(),
            numbers: Vec::new(),
            taken: 0,
            unpaired: None,
            turns: 0,
            given: 0,
        });
        Self { bits: Vec::new(), coded }
    }

    /// Sends the line that has the frames, and returns the bits in which the receiver looks for them. A coded
    /// line is clean for the first `clean` of `bits`, which must be enough for one frame to arrive. It then has
    /// noise, slips and quarter turns, which are added to `mishaps`.
    pub fn carry(
        &mut self,
        bits: &[Symbol],
        clean: usize,
        mishaps: &mut Vec<Mishap>,
        rng: &mut Rng,
    ) -> Vec<Symbol> {
        let Some(coded) = &mut self.coded else { return self.rest(bits, rng) };
        let (start, rest) = bits.split_at(bits.len().min(clean));
        coded.send(start, Weather::Clear, rng);
        // The search needs some time between two changes, or it would never settle.
        let piece = (rest.len() / 4).max(2 * coded.line.held());
        for (turn, piece) in rest.chunks(piece).enumerate() {
            let (before, after) = piece.split_at(rng.usize(..=piece.len() / 2));
            coded.send(before, Weather::Fair, rng);
            if turn % 3 != 1 {
                coded.demodulate(rng.bool(), Weather::Noise, rng);
                mishaps.push(Mishap::CodedSlip);
            }
            if turn % 4 != 2 {
                coded.turns = (coded.turns + 1) % 4;
                mishaps.push(Mishap::QuarterTurn);
            }
            coded.send(after, Weather::Fair, rng);
        }
        coded.send(
            &vec![0; coded.line.held() + 2 * coded.line.width + coded.beat],
            Weather::Clear,
            rng,
        );
        coded.receive()
    }

    /// The same for the quiet line that follows.
    pub fn rest(&mut self, bits: &[Symbol], rng: &mut Rng) -> Vec<Symbol> {
        let Some(coded) = &mut self.coded else {
            self.bits.extend(bits);
            return bits.to_vec();
        };
        coded.send(bits, Weather::Clear, rng);
        coded.receive()
    }

    /// All bits at the receiver's ports. `bench` gets the counts of the inner decoder.
    pub fn finish(self, bench: &mut Bench) -> Vec<Symbol> {
        let Some(mut coded) = self.coded else { return self.bits };
        coded.decoder.take(coded.decided());
        let (code, monitor) = (&coded.line.inner.code, &coded.decoder.monitor);
        bench.channel = bench.module.has("bits").then_some([monitor.bits, monitor.bit_errors]);
        let values = coded.numbers[..coded.taken]
            .iter()
            .map(|&number| channel::bits(code, number) as Symbol);
        to_bits(&values.collect::<Vec<_>>(), code.value_bits())
    }
}
