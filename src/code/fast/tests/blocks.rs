use super::{block_code, damage, random_symbols};
use crate::algebra::{Field, Poly, Rng, Symbol};
use crate::code::bytes::Packing;
use crate::code::fast::{Decoder, Verdict};
use crate::code::scheme::{Blocks, Repaired};
use crate::code::{BlockCode, Reach, bch, golden, presets, reed_solomon};

/// The blocks that were corrected, flagged, and turned into another codeword.
#[derive(Debug, Default)]
struct Seen {
    corrected: usize,
    flagged: usize,
    miscorrected: usize,
}

fn parts(own: &Repaired) -> (&[Symbol], &[Symbol], [usize; 3]) {
    (&own.message, &own.repaired, [own.failures, own.changes, own.most_changes])
}

/// Sends whole and shortened blocks, with from no errors to a few more than the code corrects.
fn compare(code: &BlockCode, trials: usize, rng: &mut Rng, seen: &mut Seen) {
    let (m, plain) = (code.m(), golden::Decoder::new(code).unwrap());
    for trial in 0..trials {
        let is_single = trial % 3 > 0 || code.is_reshaped() || code.n > 2000;
        let depth = if is_single { 1 } else { rng.usize(2..5) };
        let blocks = Blocks { code, depth, lane: if m == 1 && rng.bool() { 8 } else { 1 } };
        let packing = Packing { m, lsb_first: rng.bool() };
        let fast = Decoder::new(blocks, packing.lsb_first).unwrap();
        let length = if rng.bool() { blocks.message() } else { rng.usize(1..=blocks.message()) };
        let length = if length >= 8 && blocks.lane == 8 { length / 8 * 8 } else { length };
        let message = random_symbols(length, m, rng);
        let mut block = blocks.encode(&message);
        assert_eq!(fast.encoder.encode(&message), block, "{code}");

        let takes_bytes = fast.encoder.takes_bytes() && length % packing.per_byte() == 0;
        if takes_bytes {
            let mut tail = vec![0; packing.bytes_for(blocks.tail())];
            fast.encoder.seal(&packing.pack(&message), &mut tail);
            assert_eq!(tail, packing.pack(&block[length..]), "{code}");
        }

        let most_erased = if code.erasures { depth * code.most_changes() + 1 } else { 0 };
        let erasures = if rng.bool() { rng.usize(0..=most_erased.min(block.len())) } else { 0 };
        let erased = rng.sample(block.len(), erasures);
        erased.iter().for_each(|&at| block[at] = random_symbols(1, m, rng)[0]);
        let reach = (depth * code.t()).saturating_sub(erasures / 2);
        let errors = if rng.bool() { reach + rng.usize(0..3) } else { rng.usize(0..=reach) };
        match code.reach {
            Reach::Burst(burst) if rng.usize(0..4) > 0 => {
                let (start, all) =
                    (block.len() - rng.usize(1..=block.len()).min(rng.usize(1..99)), block.len());
                (0..depth * burst + rng.usize(0..2))
                    .for_each(|at| block[(start + at) % all] ^= Symbol::from(rng.bool()));
            }
            _ => damage(&mut block, errors, m, rng),
        }
        let expected = blocks.decode(&plain, &block, &erased);
        let found = fast.decode(&block, &erased);
        assert_eq!(parts(&found), parts(&expected), "{code}, {errors} errors, erased {erased:?}");

        if takes_bytes && erased.is_empty() {
            let mut bytes = packing.pack(&block[..length]);
            let verdict = fast.repair(&mut bytes, &packing.pack(&block[length..]));
            assert_eq!(verdict, Verdict { failures: expected.failures, changes: expected.changes });
            assert_eq!(bytes, packing.pack(&expected.message), "{code}");
        }
        seen.flagged += usize::from(expected.failures > 0);
        seen.corrected += usize::from(expected.changes > 0 && expected.message == message);
        seen.miscorrected += usize::from(expected.failures == 0 && expected.message != message);
    }
}

fn assert_varied(seen: Seen) {
    assert!(seen.corrected.min(seen.flagged).min(seen.miscorrected) > 20, "{seen:?}");
}

#[test]
fn reed_solomon_codes_of_any_field_and_roots() {
    let (rng, mut seen) = (&mut Rng::with_seed(1), Seen::default());
    for m in (2..=16).flat_map(|m| vec![m; if m <= 10 { 24 } else { 3 }]) {
        let field = Field::standard(m);
        let n = rng.usize(3..=field.order().min(400));
        let most = if rng.bool() { 6 } else { 70 };
        let r = rng.usize(1..n.min(most));
        let (first, step) = (rng.usize(0..field.order()), rng.usize(1..field.order()));
        let any = reed_solomon::build(&field, n, n - r, first, step);
        let mut code = any.or_else(|_| reed_solomon::build(&field, n, n - r, first, 1)).unwrap();
        match rng.usize(0..8) {
            0 if r > 1 => code.puncture(rng.usize(1..r)).unwrap(),
            1 => code.set_reach(Reach::Errors(rng.usize(0..=r / 2))).unwrap(),
            _ => {}
        }
        code.erasures = rng.usize(0..3) == 0;
        if rng.bool() {
            code.parity_xor = Poly::random(r * m, rng);
        }
        compare(&code, 30, rng, &mut seen);
    }
    assert_varied(seen);
}

#[test]
fn bch_codes_of_any_field_and_length() {
    let (rng, mut seen) = (&mut Rng::with_seed(2), Seen::default());
    for m in (3..=16).flat_map(|m| vec![m; if m <= 10 { 8 } else { 2 }]) {
        let (field, ladder) = (Field::standard(m), bch::ladder(m));
        let most = if rng.bool() { 3 } else { 40 };
        let rung = ladder[rng.usize(0..most.min(ladder.len()))];
        let n = rng.usize(rung.r + 1..=field.order().min(rung.r + 1500));
        let request = bch::Request { n: Some(n), t: Some(rung.t), ..Default::default() };
        let mut code = request.build(&field).unwrap();
        if rng.usize(0..4) == 0 {
            code.set_reach(Reach::Errors(rng.usize(0..=rung.t))).unwrap();
        }
        (code.extend, code.pad_ones) = (rng.bool(), rng.bool());
        if rng.bool() {
            code.admit_all_ones();
        }
        compare(&code, 30, rng, &mut seen);
    }
    assert_varied(seen);
}

#[test]
fn the_presets_and_the_codes_that_are_not_plain() {
    let (rng, mut seen) = (&mut Rng::with_seed(3), Seen::default());
    let named = presets::PRESETS.iter().map(|preset| format!("--code {}", preset.name));
    let others = [
        "--code hsiao --k 64",
        "--code hsiao --k 13",
        "--code secded --k 32",
        "--code ccsds-rs-223 --erasures",
        "--code golay --t 2",
        "--poly 171 --n 15 --burst 3",
        "--code fire --burst 5",
        // Its roots are the powers of an element that does not generate its field.
        "--poly 727 --n 17 --t 1",
        // Its run of roots starts at the power 0.
        "--poly 1163 --n 15",
    ];
    let is_quick = |flags: &String| !flags.contains("dvb-s2") || flags.ends_with("1/4");
    for flags in named.filter(is_quick).chain(others.map(String::from)) {
        let code = block_code(&flags);
        compare(&code, if code.n > 2000 { 6 } else { 40 }, rng, &mut seen);
    }
    assert_varied(seen);
}
