use super::demodulator::best_amplitude;
use super::tests::assert_near;
use super::union::UnionBound;
use super::*;
use crate::algebra::Field;
use crate::code::interleaver::Interleaver;
use crate::code::{Convolutional, reed_solomon};

const EFFORT: Effort = Effort { errors: 200, words: 1 << 13, seed: 1 };

fn code(generators: [usize; 2], soft: Option<usize>) -> Convolutional {
    Convolutional { soft, ..Convolutional::new(generators.into()) }
}

fn outer(code: &BlockCode, depth: usize) -> Outer<'_> {
    Outer { system: System { code, depth, crc_bits: 0 }, is_differential: false, interleaver: None }
}

#[test]
fn the_error_rates_of_libfec() {
    let curves =
        [(Some(8), 2.0, 5.0e-3), (Some(3), 2.0, 6.8e-3), (None, 2.0, 1.1e-1), (None, 3.0, 3.1e-2)];
    for (soft, ebn0, ber) in curves {
        let code = code([0o171, 0o133], soft);
        assert_near(Trellis::new(&code, None).at_ebn0(ebn0, EFFORT).unwrap().ber, ber, 0.2);
    }
}

#[test]
fn a_punctured_code_wants_a_larger_amplitude() {
    let half = code([0o171, 0o133], Some(3));
    let punctured = Convolutional { masks: vec![3, 2, 2, 2, 1, 2, 1], ..half.clone() };
    // Simulations of these two codes lose least at about 2.2, and at 3 or a little more.
    assert_near(best_amplitude(&half).unwrap(), 2.2, 0.1);
    assert_near(best_amplitude(&punctured).unwrap(), 3.2, 0.15);
}

#[test]
fn the_union_bound_is_the_textbooks_sum_and_lies_just_above_the_simulation() {
    // The code (7, 5) has one path at the distance 5 with one wrong bit, and two at 6 with four in all.
    // Each wins with three errors: in 10 ways, and in half of 20.
    let (hard, p) = (code([0o7, 0o5], None), 1e-6f64);
    let bound = UnionBound::of(&hard).unwrap();
    assert_near(bound.ber(&[p, 0.0, 1.0 - p]).unwrap(), (10.0 + 4.0 * 10.0) * p.powi(3), 1e-3);
    assert_eq!(bound.ber(&[0.1, 0.0, 0.9]), None);
    assert!(UnionBound::of(&Convolutional { traceback: 8, ..hard }).is_none());

    let soft = code([0o7, 0o5], Some(4));
    let punctured = Convolutional { masks: vec![3, 1], ..soft.clone() }.with_usual_traceback();
    for (code, ebn0) in [(soft, 4.5), (punctured, 5.5)] {
        let point = Trellis::new(&code, None).at_ebn0(ebn0, EFFORT).unwrap();
        assert_near(point.union_bound.unwrap(), 1.2 * point.ber, 0.3);
    }
}

#[test]
fn eb_n0_pays_for_both_codes_and_the_crc() {
    let (inner, rs) =
        (code([0o7, 0o5], None), reed_solomon::build(&Field::standard(8), 20, 12, 0, 1).unwrap());
    let outer = Outer { system: System { code: &rs, depth: 2, crc_bits: 32 }, ..outer(&rs, 2) };
    let trellis = Trellis::new(&inner, Some(outer));
    let point = trellis.at_ebn0(7.0, Effort { words: 1, ..EFFORT }).unwrap();
    // 160 bits of payload are sent as 640.
    assert_near(point.channel_ber, uncoded_ber(7.0 - 10.0 * 4f64.log10()), 1e-9);
    let channel = Channel { ber: point.channel_ber, burst: None };
    assert_near(
        trellis.hard(channel, Effort { words: 1, ..EFFORT }).unwrap().ebn0.unwrap(),
        7.0,
        1e-6,
    );
}

#[test]
fn a_viterbi_decoders_bursts_need_an_interleaver() {
    let (inner, rs) =
        (code([0o7, 0o5], None), reed_solomon::build(&Field::standard(4), 12, 8, 0, 1).unwrap());
    let channel = Channel { ber: 0.08, burst: None };
    let point = |outer| Trellis::new(&inner, Some(outer)).hard(channel, EFFORT).unwrap();
    let forney = Some(Interleaver::Convolutional { branches: 6, depth: 2 });
    let (plain, deep) = (point(outer(&rs, 1)), point(outer(&rs, 12)));
    let spread = point(Outer { interleaver: forney, ..outer(&rs, 1) });
    assert!(deep.ber < 0.8 * plain.ber, "{deep:?} {plain:?}");
    // Both interleavers are deep enough to make the symbols of a codeword independent.
    assert_near(spread.ber, deep.ber, 0.25);

    // NRZ-M turns a lone error into two, but hides those in the middle of a run.
    let differential = point(Outer { is_differential: true, ..outer(&rs, 12) });
    assert!((1.1..2.0).contains(&(differential.inner_ber.unwrap() / deep.inner_ber.unwrap())));
}

#[test]
fn a_rate_that_rests_on_few_errors_or_few_bursts_says_so() {
    let (code, effort) = (code([0o7, 0o5], None), Effort { words: 128, ..EFFORT });
    let counts = |ber, burst| {
        Trellis::new(&code, None).hard(Channel { ber, burst }, effort).unwrap().simulated.unwrap()
    };
    assert!(counts(1e-3, None).few_errors && !counts(0.1, None).few_errors);
    assert!(!counts(0.1, Some(100.0)).few_errors);
    let endless = counts(0.15, Some(1e9));
    assert!(endless.errors >= FEWEST_ERRORS && endless.few_errors, "{endless:?}");
}
