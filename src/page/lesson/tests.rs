use itertools::Itertools;

use super::outcome::Outcome;
use super::*;

fn block_code(call: &Call) -> BlockCode {
    let Ok(Topic::Block(code)) = choice::topic_of(call) else { panic!("{call:?}") };
    *code
}

fn with_errors(call: &str, places: &[usize]) -> Example {
    let call = Call::parse(call);
    let code = block_code(&call);
    let errors = (0..code.length()).map(|at| places.contains(&at).into()).collect();
    example(&code, &Question { call, message: Vec::new(), errors }).unwrap()
}

fn outputs(stage: &Stage) -> Vec<Symbol> {
    stage.clocks.iter().filter_map(|clock| clock.output).collect()
}

#[test]
fn the_search_agrees_with_the_golden_model() {
    for call in ["--poly 13 --n 7", "--code bch --n 12 --k 4", "--code fire --burst 2"] {
        let code = block_code(&Call::parse(call));
        let decoder = Decoder::new(&code).unwrap();
        for places in (0..=3).flat_map(|count| (0..code.n).combinations(count)) {
            let word = (0..code.n).map(|at| Symbol::from(places.contains(&at))).collect_vec();
            let search = Search::of(&code, &word).unwrap();
            let found = search.is_complete.then(|| sum(&word, &search.error));
            assert_eq!(found, decoder.decode(&word, &[]).map(|own| own.word), "{call} {places:?}");
        }
    }
}

#[test]
fn secded_keeps_its_added_bit_and_flags_every_two_errors() {
    for places in (1..=2).flat_map(|count| (0..8).combinations(count)) {
        let example = with_errors("--code secded --k 4", &places);
        assert_eq!(outputs(&example.encoder), example.sent);
        let outcome = if places.len() == 1 { Outcome::Right } else { Outcome::Flagged };
        assert_eq!(example.verdict.outcome, outcome, "{places:?}");
    }
    assert_eq!(with_errors("--poly 13 --n 7", &[0, 1]).verdict.outcome, Outcome::Wrong);
}

#[test]
fn the_long_division_keeps_step_with_the_register() {
    for call in ["--code golay", "--code rs --n 15 --k 11 --m 4"] {
        let Example { encoder, decoder, .. } = with_errors(call, &[1, 5]);
        for stage in [encoder, decoder] {
            for step in &stage.division.steps {
                assert_eq!(stage.clocks[step.clock].feedback, Some(step.factor));
            }
            let last = stage.division.steps.last().unwrap();
            assert_eq!(stage.clocks[last.clock].register, last.rest);
        }
    }
}

#[test]
fn the_locator_has_its_roots_at_the_errors() {
    let example = with_errors("--code rs --n 15 --k 11 --m 4", &[1, 5]);
    let roots = example.steps[2].tiles.iter().positions(|tile| tile.marked).collect_vec();
    assert_eq!(roots, [1, 5]);
}

#[test]
fn a_call_with_no_lesson_is_offered_the_nearest_code_that_has_one() {
    for (text, name) in [
        ("--code rs --n 255 --k 239", "RS(15, 11)"),
        ("--code bch --n 63 --t 3", "(15, 7) BCH"),
        ("--code hsiao --k 8", "(8, 4) SECDED"),
        ("--code fire --burst 4", "(21, 15) Fire"),
        ("--code golay --parity-xor 0x1", "(23, 12) Golay"),
        ("--code CRC-32", "A 3-bit CRC"),
        ("link --standard ccsds-tm", "RS(15, 11)"),
        ("--poly 13 --n 8", "(7, 4) Hamming"),
        ("--code conv-ccsds --rate 3/4", "7, 5 convolutional"),
        ("--code convolutional --poly 6,5", "7, 5 convolutional"),
        ("--code convolutional --poly 15,17 --soft 8", "15, 17 convolutional"),
        ("link --standard dvb --inner conv-dvb", "7, 5 convolutional"),
    ] {
        let call = Call::parse(text);
        assert!(choice::topic_of(&call).is_err(), "{text}");
        let offers = choice::offers(Some(choice::nearest(&call)));
        assert_eq!(offers[0].name, name);
        assert!(offers.iter().all(|offer| choice::topic_of(&offer.call).is_ok()), "{text}");
    }
}
