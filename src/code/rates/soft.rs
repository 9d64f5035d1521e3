//! The error rates of Chase's decoder, by simulating its bit-exact model.

use anyhow::Result;
use itertools::Itertools;

use super::WordRates;
use super::demodulator::Demodulator;
use super::trials::{self, Counts, Effort};
use crate::algebra::{Poly, Rng, unpack};
use crate::code::BlockCode;
use crate::code::fast::Encoder;
use crate::code::golden::Chase;

fn trial(encoder: &Encoder, line: &Demodulator, chase: &Chase, rng: &mut Rng) -> Counts {
    let code = encoder.blocks.code;
    let sent = encoder.encode(&unpack(&Poly::random(code.k, rng), code.k, 1));
    let values = sent.iter().map(|&bit| line.receive(bit == 1, rng)).collect_vec();
    let decoded = chase.decode(&values);
    let is_one = |at: usize| decoded.as_ref().map_or(values[at] < 0, |found| found.word[at] == 1);
    let bits = (0..code.k).filter(|&at| is_one(at) != (sent[at] == 1)).count() as u64;
    Counts::of_word(decoded.is_none(), bits)
}

pub fn rates(code: &BlockCode, sigma: f64, effort: Effort) -> Result<WordRates> {
    let bits = code.soft.expect("the code takes soft values").bits;
    // A sample with no noise is half of full scale.
    let line = &Demodulator::new(bits, f64::from(1 << (bits - 2)), sigma);
    let encoder = &Encoder::of_words(code);
    let counts = trials::run(effort, 256..=1 << 16, |mut rng| {
        let chase = Chase::new(code)?;
        Ok(move || trial(encoder, line, &chase, &mut rng))
    })?;
    Ok(WordRates {
        wrong: counts.share(counts.wrong),
        undetected: counts.share(counts.undetected),
        bits: counts.share(counts.bits) / code.k as f64,
        is_estimate: false,
        counts: Some(counts),
    })
}
