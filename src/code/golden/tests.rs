use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::algebra::Field;
use crate::code::{families, reed_solomon};

#[test]
fn rs_7_5_miscorrects_735_of_its_1029_double_errors() {
    let code = reed_solomon::build(&Field::standard(3), 7, 5, 0, 1).unwrap();
    let decoder = Decoder::new(&code).unwrap();
    let doubles = itertools::iproduct!((0..7).combinations(2), 1..8, 1..8).map(|(at, a, b)| {
        let mut word = vec![0; 7];
        (word[at[0]], word[at[1]]) = (a, b);
        decoder.decode(&word, &[]).is_some()
    });
    assert_eq!(doubles.counts(), [(true, 735), (false, 1029 - 735)].into());
}

#[test]
fn every_word_lies_within_three_errors_of_a_golay_codeword() {
    let code = families::golay(None).unwrap();
    let decoder = Decoder::new(&code).unwrap();
    let weight =
        |bits| decoder.decode(&unpack(&Poly::from(bits), 23, 1), &[]).unwrap().changed.len();
    assert_eq!((0..2048).map(weight).counts(), [(0, 1), (1, 23), (2, 253), (3, 1771)].into());
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn reed_solomon_corrects_all_within_reach(m in 2..=9usize, first in 0..600usize, seed: u64) {
        let (field, mut rng) = (Field::standard(m), crate::algebra::Rng::with_seed(seed));
        let n = rng.usize(2..=field.order().min(60));
        let mut code = reed_solomon::build(&field, n, rng.usize(1..n), first, 1).unwrap();
        code.erasures = true;
        let message = unpack(&Poly::random(code.k * m, &mut rng), code.k, m);
        let mut word = code.encode(&message);
        let erasures = rng.usize(..=code.r());
        let mut wrong = (0..n).collect_vec();
        rng.shuffle(&mut wrong);
        wrong.truncate(erasures + (code.r() - erasures) / 2);
        wrong.iter().for_each(|&at| word[at] ^= rng.u16(..1 << m));
        let decoded = Decoder::new(&code).unwrap().decode(&word, &wrong[..erasures]);
        prop_assert_eq!(decoded.map(|decoded| decoded.message), Some(message));
    }
}
