use crate::algebra::Rng;
use crate::code::Convolutional;
use crate::code::convolutional::{self as golden, Inner, Value, hard};
use crate::code::fast;

fn random_code(length: usize, rng: &mut Rng) -> Convolutional {
    let outputs = rng.usize(2..=4);
    let mut generators: Vec<_> = (0..outputs).map(|_| rng.usize(1..1 << length)).collect();
    generators[0] |= 1 << (length - 1);
    let mut code = Convolutional::new(generators);
    if rng.bool() {
        code.masks = (0..rng.usize(1..6)).map(|_| rng.usize(1..1 << outputs)).collect();
    }
    Convolutional { inverted: rng.usize(0..1 << outputs), traceback: 2 * rng.usize(4..40), ..code }
}

/// Hard decisions and small numbers make many ties. Floats of all sizes make sums that are rounded.
fn received(sent: &[bool], rng: &mut Rng) -> Vec<Value> {
    let (kind, change) = (rng.usize(0..5), rng.usize(0..=sent.len()));
    let value = |(at, &bit): (usize, &bool)| match kind {
        0 => hard(bit ^ (rng.usize(0..6) == 0)),
        1 => hard(bit) * (rng.usize(0..6) as Value - 2.0),
        // The strongest values that are added as integers.
        2 => hard(bit ^ (rng.usize(0..9) == 0)) * 127.0,
        3 if at < change => hard(bit) * (rng.usize(0..100) as Value - 30.0),
        _ => {
            let scale = if rng.usize(0..50) == 0 { 1e26 } else { 1e-3 };
            hard(bit) * (rng.usize(0..4000) as Value - 1000.0) * scale
        }
    };
    sent.iter().enumerate().map(value).collect()
}

#[test]
fn convolutional_codes_of_every_length_frame_after_frame() {
    let rng = &mut Rng::with_seed(1);
    for length in (3..=9).flat_map(|length| [length; 12]) {
        let code = &random_code(length, rng);
        let (mut viterbi, mut plain) = (fast::Viterbi::new(code), golden::Viterbi::new(code));
        for most in [5, 3000, 200] {
            let message: Vec<_> = (0..rng.usize(0..most)).map(|_| rng.bool()).collect();
            let (sent, is_framed) = (code.encode(&message, false), rng.bool());
            assert_eq!(fast::TrellisEncoder::new(code).send(&message), sent);
            let values = received(&sent[..sent.len().saturating_sub(rng.usize(0..3))], rng);
            let steps = code.steps(&values);
            assert_eq!(fast::steps(code, &values), steps);

            let (mut monitor, mut judge) = (fast::Monitor::new(code), golden::Monitor::new(code));
            for piece in steps.chunks(rng.usize(1..200)) {
                viterbi.run(piece);
                monitor.hear(piece);
                piece.iter().for_each(|step| plain.step(step));
                piece.iter().for_each(|step| judge.hear(step));
                let bits = plain.take();
                assert_eq!(viterbi.take(), bits, "{code:?}");
                monitor.judge(&bits);
                judge.judge(bits);
            }
            viterbi.end(is_framed);
            if is_framed {
                plain.end_frame()
            } else {
                plain.end_stream()
            }
            assert_eq!(viterbi.take(), plain.take(), "{code:?}");
            monitor.end_frame();
            judge.end_frame();
            assert_eq!((monitor.bits, monitor.bit_errors), (judge.bits, judge.bit_errors));
        }
    }
}

#[test]
fn an_inner_code_whose_line_slips_and_turns() {
    let rng = &mut Rng::with_seed(2);
    let codes = [
        (vec![0o171, 0o133], vec![3]),
        (vec![0o171, 0o133], vec![3, 2, 1]),
        (vec![0o171, 0o133], vec![3, 2, 2, 2, 1, 2, 1]),
        (vec![0o7, 0o5], vec![3]),
        (vec![0o557, 0o663, 0o711], vec![7]),
    ];
    for (generators, masks) in codes {
        let code = Convolutional { masks, ..Convolutional::new(generators) };
        let inner =
            Inner { check: code.alignment_check().unwrap(), code, is_differential: rng.bool() };
        let sent = golden::InnerEncoder::new(&inner).push((0..40_000).map(|_| rng.bool()));
        // Each part of the line has lost a bit, and has its own number of quarter turns.
        let mut values = Vec::new();
        for part in sent.chunks(sent.len() / 4 + 1) {
            let turns = rng.usize(0..4);
            for pair in part[1..].as_chunks::<2>().0 {
                let pair = pair.map(|bit| hard(bit ^ (rng.usize(0..200) == 0)));
                values.extend((0..turns).fold(pair, |[i, q], _| [q, -i]));
            }
        }
        values.push(1.0);
        let mut decoder = fast::InnerDecoder::new(&inner, inner.sensitivity());
        let mut plain = golden::InnerDecoder::new(&inner, inner.sensitivity());
        for piece in values.chunks(4999) {
            plain.push(piece);
            assert_eq!(decoder.push(piece), plain.take(usize::MAX));
        }
        plain.finish();
        assert_eq!(decoder.finish(), plain.take(usize::MAX));
        assert_eq!(decoder.monitor.bit_errors, plain.monitor.bit_errors);
    }
}
