use itertools::Itertools;

use super::*;
use crate::algebra::{Field, Poly, Rng, unpack};
use crate::code::golden::Decoder;
use crate::code::{Reach, Soft, bch, families, reed_solomon};

const EFFORT: Effort = Effort { errors: 300, words: 1 << 20, seed: 1 };

fn alone(code: &BlockCode) -> System<'_> {
    System { code, depth: 1, crc_bits: 0 }
}

#[track_caller]
pub(super) fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value / expected - 1.0).abs() < tolerance, "{value:e} is not {expected:e}");
}

#[test]
fn the_reference_curves_of_aff3ct() {
    let rs = |k| reed_solomon::build(&Field::standard(8), 255, k, 1, 1).unwrap();
    let request = bch::Request { n: Some(63), t: Some(2), ..Default::default() };
    let curves = [
        (rs(223), [(6.0, 4.95e-3), (6.4, 9.02e-5)]),
        (rs(239), [(6.4, 2.85e-2), (7.0, 4.76e-4)]),
        (request.build(&Field::standard(6)).unwrap(), [(6.0, 5.16e-3), (7.0, 3.70e-4)]),
    ];
    for (code, points) in curves {
        for (ebn0, fer) in points {
            // Those points are simulated, with about a hundred errors each.
            assert_near(alone(&code).at_ebn0(ebn0, EFFORT).unwrap().fer, fer, 0.2);
        }
    }
}

#[test]
fn chase_on_the_golay_code_is_near_maximum_likelihood() {
    let hard = BlockCode { extend: true, ..families::golay(None).unwrap() };
    assert_near(alone(&hard).at_ebn0(4.0, EFFORT).unwrap().fer, 4.4e-2, 0.05);
    let code = BlockCode { soft: Some(Soft { bits: 6, positions: 4 }), ..hard };
    let point = alone(&code).at_ebn0(4.0, EFFORT).unwrap();
    let simulated = point.simulated.unwrap();
    assert!(
        (simulated.fer_low..simulated.fer_high).contains(&point.fer) && simulated.errors >= 300
    );
    assert_near(point.fer, 2.2e-3, 0.2);
}

#[test]
fn hard_rates_are_what_decoding_every_pattern_gives() {
    let hamming = families::hamming(&Field::standard(4), None).unwrap();
    for code in [BlockCode { extend: true, ..hamming.clone() }, hamming] {
        let (decoder, n) = (Decoder::new(&code).unwrap(), code.length());
        let outcomes = (0..1u128 << n).map(|pattern| {
            let decoded = decoder.decode(&unpack(&Poly::from(pattern), n, 1), &[]);
            let left = decoded.as_ref().map(|found| found.word.iter().sum::<u16>().into());
            (pattern.count_ones() as i32, decoded.is_some(), left.unwrap_or(pattern.count_ones()))
        });
        let outcomes = outcomes.filter(|outcome| outcome.2 > 0).counts();
        for p in [0.1f64, 1e-4, 1e-10] {
            let total = |value: &dyn Fn(bool, u32) -> f64| -> f64 {
                let term = |(&(weight, passes, left), &count): (&(i32, bool, u32), &usize)| {
                    count as f64
                        * p.powi(weight)
                        * (1.0 - p).powi(n as i32 - weight)
                        * value(passes, left)
                };
                outcomes.iter().map(term).sum()
            };
            let point = alone(&code).hard(Channel { ber: p, burst: None });
            assert_near(point.fer, total(&|_, _| 1.0), 1e-9);
            assert_near(point.undetected, total(&|passes, _| passes.into()), 1e-9);
            assert_near(point.ber, total(&|_, left| f64::from(left) / n as f64), 1e-9);
        }
    }
}

#[test]
fn the_smallest_rates_keep_their_precision() {
    let code = reed_solomon::build(&Field::standard(10), 544, 514, 0, 1).unwrap();
    for ber in [2.4e-4, 1e-4, 1e-6] {
        let point = alone(&code).hard(Channel { ber, burst: None });
        assert_near(point.fer, code.block_error_rate(ber), 1e-9);
    }
}

#[test]
fn bursts_are_what_a_simulated_channel_gives() {
    let symbols = reed_solomon::build(&Field::standard(4), 15, 11, 0, 1).unwrap();
    let fire = families::fire(3, Some(30)).unwrap();
    for (code, depth) in [(&symbols, 1), (&symbols, 4), (&fire, 2)] {
        let (rng, mut is_bursting) = (&mut Rng::with_seed(1), false);
        let mut happens = |chance: f64| f64::from(rng.u32(..)) < chance * 32f64.exp2();
        // Bursts of 12 bits take 4% of the time.
        let mut symbol = || {
            let bits = (0..code.m()).map(|_| {
                is_bursting ^= happens(if is_bursting { 1.0 / 12.0 } else { 0.04 / 0.96 / 12.0 });
                is_bursting && happens(0.5)
            });
            bits.fold(false, |any, wrong| any | wrong)
        };
        let failures = (0..60_000).filter(|_| {
            let block = (0..depth * code.n).map(|_| symbol()).collect_vec();
            let own = block.into_iter().step_by(depth).positions(|wrong| wrong).collect_vec();
            match code.reach {
                Reach::Errors(t) => own.len() > t,
                Reach::Burst(length) => own.last().is_some_and(|last| last - own[0] >= length),
            }
        });
        let computed = hard::rates(code, depth, Channel { ber: 0.02, burst: Some(12.0) });
        assert_near(computed.wrong, failures.count() as f64 / 60_000.0, 0.07);
    }
}

#[test]
fn the_gain_is_measured_against_bpsk() {
    assert_near(ebn0_for(1e-5).unwrap(), 9.588, 1e-3);
    let code = reed_solomon::build(&Field::standard(8), 255, 239, 0, 1).unwrap();
    // ITU-T G.975.1 gives this code a net gain of 5.6 dB at 1e-12, from a raw rate of 1.8e-4.
    let point = alone(&code).hard(Channel { ber: 1.82e-4, burst: None });
    assert_near(point.ber, 1e-12, 0.1);
    assert_near(point.gain.unwrap(), 5.6, 0.01);
}
