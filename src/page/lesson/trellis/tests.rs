use itertools::Itertools;

use super::decoder::reached;
use super::*;
use crate::page::Call;
use crate::page::lesson::choice::{Topic, topic_of};
use crate::page::lesson::outcome::Outcome;

fn small(flags: &str) -> (Trellis, Call) {
    let call = Call::parse(&format!("--code convolutional --poly {flags}"));
    match topic_of(&call) {
        Ok(Topic::Trellis(trellis)) => (trellis, call),
        other => panic!("{flags}: {:?}", other.err()),
    }
}

/// The example with these sent bits flipped.
fn with_errors(flags: &str, places: &[usize]) -> Example {
    let (trellis, call) = small(flags);
    let count = trellis.code.encode(&[false; FIRST_MESSAGE.len()], trellis.is_framed).len();
    let errors = (0..count).map(|at| places.contains(&at).into()).collect();
    example(&trellis, &Question { call, message: Vec::new(), errors })
}

fn metrics(column: &Column) -> Vec<usize> {
    reached(column).map(|own| own.1.metric).collect()
}

#[test]
fn the_first_steps_are_those_worked_out_on_paper() {
    let example = with_errors("7,5", &[4]);
    let sent = example.shifts.iter().map(|shift| &shift.label).join(" ");
    assert_eq!(sent, "11 10 00 01 01 11 11 10");
    assert_eq!(example.heard[2].text, "10");
    let first = example.columns[..4].iter().map(metrics).collect_vec();
    assert_eq!(first, [vec![2, 0], vec![3, 0, 3, 2], vec![1, 3, 1, 2], vec![2, 2, 2, 1]]);
    assert!(example.encoder.captions[3].contains("Generator 7 gives 1 ⊕ 0 ⊕ 1 = 0."));
    assert!(example.decoder.captions[3].contains("keeps the path from 01 with 0 + 1 = 1"));
    assert_eq!(example.decoded, FIRST_MESSAGE);
}

#[test]
fn the_trellis_agrees_with_the_golden_model() {
    let (mut random, mut ties, mut failures) = (fastrand::Rng::with_seed(7), 0, 0);
    for flags in [
        "7,5",
        "7,5 --framed --invert 2",
        "7,3 --pattern 1101",
        "15,17 --soft 3 --framed",
        "7,7,5,5 --soft 2 --invert 1,4",
        "23,35 --framed --pattern 110110 --soft 4 --traceback 8",
    ] {
        let (trellis, call) = small(flags);
        let Trellis { code, is_framed } = &trellis;
        for _ in 0..20 {
            let bits = FIRST_MESSAGE.map(|_| random.bool());
            let (sent, largest) = (code.encode(&bits, *is_framed), channel::largest_error(code));
            let error = |_| if random.u8(..4) == 0 { random.u16(1..=largest) } else { 0 };
            let (message, errors) =
                (bits.map(Symbol::from).into(), sent.iter().map(error).collect());
            let example = example(&trellis, &Question { call: call.clone(), message, errors });
            let labels = example.shifts.iter().flat_map(|shift| shift.label.chars());
            assert_eq!(labels.filter(|&c| c != UNSENT).map(|c| c == '1').collect_vec(), sent);
            // Each metric comes from the golden model, and each total from the lesson's own costs.
            for (_, node) in example.columns.iter().flat_map(reached) {
                assert_eq!(node.metric, node.survivor.total, "{flags}");
                ties += usize::from(node.is_tie);
            }
            let read =
                example.path[1..].iter().map(|state| (state >> (code.memory() - 1)) as Symbol);
            let tail = vec![0; trellis.tail()];
            assert_eq!(read.collect_vec(), [example.decoded.clone(), tail].concat(), "{flags}");
            let is_right = example.decoded == example.message;
            assert_eq!(example.verdict.outcome == Outcome::Right, is_right, "{flags}");
            failures += usize::from(!is_right);
        }
    }
    assert!(ties > 100 && failures > 10, "{ties} ties and {failures} failures");
}

#[test]
fn a_tail_protects_the_last_bits() {
    for places in (10..20).combinations(2) {
        assert_eq!(with_errors("7,5 --framed", &places).verdict.outcome, Outcome::Right);
    }
    let Verdict { outcome, text } = with_errors("7,5", &[14, 15]).verdict;
    assert_eq!(outcome, Outcome::Wrong);
    assert!(text.contains("metric 2, but another path has only 0") && text.contains("tail"));
}

#[test]
fn every_switch_goes_on_and_off_and_its_first_error_is_corrected() {
    for flags in ["7,5", "15,17", "23,35", "7,7,5"] {
        let (trellis, call) = small(flags);
        let switches = variants::of(&trellis, &call);
        assert_eq!(switches.iter().map(|own| own.is_on).collect_vec(), [false; 4], "{flags}");
        for (at, switch) in switches.into_iter().enumerate() {
            let Ok(Topic::Trellis(changed)) = topic_of(&switch.call) else { panic!("{flags}") };
            let question = Question { call: switch.call, message: vec![2; 8], errors: vec![1] };
            let Example { variants, verdict, .. } = example(&changed, &question);
            assert_eq!(verdict.text, "The decoder corrects the 1 wrong bit.", "{flags} {at}");
            assert_eq!(variants.iter().positions(|own| own.is_on).collect_vec(), [at]);
            assert_eq!(variants[at].call, call);
        }
    }
}
