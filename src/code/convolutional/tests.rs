use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::presets::PRESETS;
use super::*;
use crate::algebra::Rng;

fn code(generators: &[usize], pattern: &str) -> Convolutional {
    let digits = pattern.bytes().map(|digit| usize::from(digit == b'1')).collect_vec();
    let mask = |step: &[usize]| step.iter().rev().fold(0, |high, bit| high << 1 | bit);
    let masks = digits.chunks(generators.len()).map(mask).collect();
    Convolutional { masks, ..Convolutional::new(generators.into()) }.with_usual_traceback()
}

fn satellite(pattern: &str) -> Convolutional {
    code(&[0o171, 0o133], pattern)
}

fn bits(number: u64, count: usize) -> Vec<bool> {
    (0..count).rev().map(|at| number >> at & 1 == 1).collect()
}

fn random_bits(count: usize, rng: &mut Rng) -> Vec<bool> {
    (0..count).map(|_| rng.bool()).collect()
}

fn clean(coded: &[bool]) -> Vec<Value> {
    coded.iter().copied().map(hard).collect()
}

#[test]
fn the_ccsds_marker_has_its_published_coded_form() {
    let (marker, plain) = (bits(0x1acf_fc1d, 32), satellite("11"));
    assert_eq!(plain.encode(&marker, false), bits(0x035d_49c2_4ff2_686b, 64));
    let inverted = Convolutional { inverted: 0b10, ..plain };
    assert_eq!(inverted.encode(&marker, false), bits(0x5608_1c97_1aa7_3d3e, 64));
}

#[test]
fn spectra_are_those_of_the_textbooks() {
    let terms = |code: Convolutional| {
        code.spectrum(3).iter().map(|t| (t.distance, t.paths, t.bit_errors)).collect_vec()
    };
    assert_eq!(terms(code(&[7, 5], "11")), [(5, 1, 1), (6, 2, 4), (7, 4, 12)]);
    assert_eq!(terms(satellite("11")), [(10, 11, 36), (12, 38, 211), (14, 193, 1404)]);
    assert_eq!(terms(satellite("110110")), [(5, 8, 42), (6, 31, 201), (7, 160, 1492)]);
    assert_eq!(code(&[0o557, 0o663, 0o711], "111").free_distance(), 18);
    let dvb = PRESETS[2].patterns.iter().map(|pattern| satellite(pattern).free_distance());
    assert_eq!(dvb.collect_vec(), [6, 5, 4, 3]);
}

#[test]
fn a_code_is_catastrophic_exactly_if_its_generators_share_a_factor() {
    fn gcd(a: usize, b: usize) -> usize {
        match (a.max(b), a.min(b)) {
            (high, 0) => high,
            (high, low) => gcd(high ^ low << (high.ilog2() - low.ilog2()), low),
        }
    }
    for (first, second) in iproduct!(16..32, 1..32).filter(|(a, b)| (a | b) % 2 == 1) {
        let is_catastrophic = code(&[first, second], "11").is_catastrophic();
        assert_eq!(is_catastrophic, gcd(first, second) > 1, "{first:o} {second:o}");
    }
}

fn small_codes() -> impl Strategy<Value = Convolutional> {
    prop::sample::select(vec![
        code(&[7, 5], "11"),
        code(&[0o13, 0o15, 0o17], "111"),
        Convolutional { inverted: 1, ..code(&[0o23, 0o35], "1101") },
        satellite("110110"),
    ])
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn no_message_is_likelier_than_the_decoded_one(
        code in small_codes(), length in 1..8usize, is_framed: bool, seed: u64,
    ) {
        let (mut rng, sent) = (Rng::with_seed(seed), code.encode(&vec![false; length], is_framed));
        let values = sent.iter().map(|_| rng.usize(..15) as Value - 7.0).collect_vec();
        let agreement = |message: &[bool]| {
            let coded = clean(&code.encode(message, is_framed));
            coded.iter().zip(&values).map(|(sent, heard)| sent * heard).sum::<Value>()
        };
        let best = (0..1 << length).map(|all| agreement(&bits(all, length))).reduce(Value::max);
        let decoded = code.decode(&code.steps(&values), is_framed);
        prop_assert_eq!((decoded.len(), Some(agreement(&decoded))), (length, best));
    }

    #[test]
    fn a_frame_survives_errors_within_half_the_free_distance(code in small_codes(), seed: u64) {
        let mut rng = Rng::with_seed(seed);
        let message = random_bits(rng.usize(1..400), &mut rng);
        let mut values = clean(&code.encode(&message, true));
        let start = rng.usize(..values.len());
        for _ in 0..(code.free_distance() - 1) / 2 {
            let at = (start + rng.usize(..12)) % values.len();
            values[at] *= -1.0;
        }
        prop_assert_eq!(code.decode(&code.steps(&values), true), message);
    }
}

#[test]
fn a_tie_goes_to_the_path_of_zeros() {
    let code = satellite("11");
    assert_eq!(code.decode(&vec![Step::default(); 300], true), [false; 294]);
}

#[test]
fn a_huge_value_does_not_drown_the_others() {
    let (code, message) = (satellite("11"), random_bits(200, &mut Rng::with_seed(4)));
    let mut values = clean(&code.encode(&message, true));
    values.iter_mut().step_by(37).for_each(|value| *value *= 1e30);
    assert_eq!(code.decode(&code.steps(&values), true), message);
}

#[test]
fn the_monitor_counts_wrong_signs_but_not_zeros() {
    let (code, message) = (satellite("11"), random_bits(100, &mut Rng::with_seed(2)));
    let mut values = clean(&code.encode(&message, false));
    (values[10], values[50], values[90]) = (-values[10], 0.0, -values[90]);
    let mut monitor = Monitor::new(&code);
    code.steps(&values).iter().for_each(|step| monitor.hear(step));
    monitor.judge(message);
    assert_eq!((monitor.bits, monitor.bit_errors), (199, 2));
}

/// Sends bursts that each have another alignment, and checks that the middle of each is decoded.
fn follows_bursts(code: Convolutional, sensitivity: fn(Sensitivity) -> Sensitivity) {
    let check = code.alignment_check().expect("the code has a check");
    let (inner, mut rng) = (Inner { code, is_differential: true, check }, Rng::with_seed(3));
    let mut decoder = InnerDecoder::new(&inner, sensitivity(inner.sensitivity()));
    let length = (inner.sensitivity().delay + 100) * inner.code.masks.len();
    let bursts = (0..6).map(|_| random_bits(length, &mut rng)).collect_vec();
    let mut count = 0;
    for (number, burst) in bursts.iter().enumerate() {
        let mut values = vec![1.0; number % 3 + 1];
        values.extend(clean(&InnerEncoder::new(&inner).push(burst.iter().copied())));
        values.resize(values.len().next_multiple_of(2), 1.0);
        let turn = |pair: &[Value; 2]| parity::turned(*pair, number % 4, |value| -value);
        decoder.push(&values.as_chunks().0.iter().flat_map(turn).collect_vec());
        count += values.len();
    }
    decoder.finish();
    let (decoded, edge) = (decoder.take(count), 40 * inner.code.masks.len());
    for (number, burst) in bursts.iter().enumerate() {
        let middle = &burst[edge..length - edge];
        assert!(decoded.windows(middle.len()).contains(middle), "{}, burst {number}", inner.code);
    }
}

#[test]
fn the_search_follows_slips_and_quarter_turns() {
    let others = [code(&[7, 5], "11"), code(&[0o13, 0o15, 0o17], "111")];
    let inverted = Convolutional { inverted: 2, ..satellite("11") };
    for code in others.into_iter().chain([inverted, satellite("1101"), satellite("110110")]) {
        follows_bursts(code.clone(), |usual| usual);
        follows_bursts(code, Sensitivity::with_hindsight);
    }
}
