//! The error rates of Chase's decoder, by simulating its bit-exact model.

use anyhow::Result;
use itertools::Itertools;
use rayon::prelude::*;

use super::WordRates;
use super::channel::tail;
use crate::algebra::{Poly, Rng, unpack};
use crate::code::BlockCode;
use crate::code::golden::Chase;
use crate::progress;

/// Each round is shared among this many generators, so the result does not depend on the cores.
const STREAMS: u64 = 16;
/// The words of the first round, and of the longest. Rounds double, to stop soon after the goal.
const ROUND: [u64; 2] = [256, 1 << 16];

/// When a simulation stops: after the round that reaches either count.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub errors: u64,
    pub words: u64,
    pub seed: u64,
}

/// BPSK in Gaussian noise, rounded to values of some bits. An amplitude of 1 is half of full scale.
struct Demodulator {
    lowest: i16,
    /// For a 0 and for a 1: the chance of each value or any below it, in units of 2^-64.
    bounds: [Vec<u64>; 2],
}

impl Demodulator {
    fn new(bits: usize, sigma: f64) -> Self {
        let top = 1i16 << (bits - 1);
        let bounds = [1.0, -1.0].map(|sent: f64| {
            let below =
                |value: i16| tail((sent - (f64::from(value) + 0.5) * 2.0 / f64::from(top)) / sigma);
            (-top..top - 1).map(|value| (below(value) * 64f64.exp2()) as u64).collect()
        });
        Self { lowest: -top, bounds }
    }

    fn receive(&self, bit: u16, rng: &mut Rng) -> i16 {
        let draw = rng.u64(..);
        self.lowest + self.bounds[usize::from(bit)].partition_point(|&bound| bound <= draw) as i16
    }
}

/// Wrong words, those of them with no flag, and wrong bits of the message.
fn trial(code: &BlockCode, line: &Demodulator, chase: &Chase, rng: &mut Rng) -> [u64; 3] {
    let sent = code.encode(&unpack(&Poly::random(code.k, rng), code.k, 1));
    let values = sent.iter().map(|&bit| line.receive(bit, rng)).collect_vec();
    let decoded = chase.decode(&values);
    let is_one = |at: usize| decoded.as_ref().map_or(values[at] < 0, |found| found.word[at] == 1);
    let bits = (0..code.k).filter(|&at| is_one(at) != (sent[at] == 1)).count() as u64;
    [u64::from(decoded.is_none() || bits > 0), u64::from(decoded.is_some() && bits > 0), bits]
}

pub fn rates(code: &BlockCode, sigma: f64, effort: Effort) -> Result<WordRates> {
    let line = Demodulator::new(code.soft.expect("the code takes soft values").bits, sigma);
    let mut seeds = Rng::with_seed(effort.seed);
    let stream = |_| anyhow::Ok((Chase::new(code)?, Rng::with_seed(seeds.u64(..))));
    let mut streams: Vec<_> = (0..STREAMS).map(stream).try_collect()?;
    let add = |a: [u64; 3], b: [u64; 3]| [0, 1, 2].map(|at| a[at] + b[at]);
    let (mut words, mut counts) = (0, [0; 3]);
    while words < effort.words && counts[0] < effort.errors {
        let round = words.clamp(ROUND[0], ROUND[1]).min(effort.words - words);
        let share = |(index, (chase, rng)): (usize, &mut (Chase, Rng))| {
            let own = (round + index as u64) / STREAMS;
            (0..own).map(|_| trial(code, &line, chase, rng)).fold([0; 3], add)
        };
        counts = add(counts, streams.par_iter_mut().enumerate().map(share).reduce(|| [0; 3], add));
        words += round;
        progress::step(format!("{} errors in {words} words", counts[0]));
    }
    let [wrong, undetected, bits] = counts.map(|count| count as f64 / words as f64);
    let (bits, counts) = (bits / code.k as f64, Some((words, counts[0])));
    Ok(WordRates { wrong, undetected, bits, is_estimate: false, counts })
}
