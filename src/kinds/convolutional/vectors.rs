//! Vectors for a convolutional encoder and its decoder.

use anyhow::Result;
use itertools::Itertools;

use super::channel::{self, Weather};
use crate::algebra::{Poly, Rng};
use crate::code::Convolutional;
use crate::code::convolutional::{Encoder, Monitor, Step, Viterbi};
use crate::design::convolutional::decoder::held;
use crate::design::hdl::BeatField;
use crate::emit::vectors::summary::{counted, sized};
use crate::emit::vectors::{Bench, Row, Source, Summary};

const WEATHERS: [Weather; 7] = {
    use Weather::*;
    [Foul, Clear, Fair, Faint, Fair, Noise, Foul]
};

fn row(fields: &[BeatField], data: usize, keep: usize, is_last: bool) -> Row {
    Row::of_fields(fields, |name, _| {
        Poly::from(match name {
            "in_data" | "out_data" => data as u128,
            "out_keep" => keep as u128,
            _ => is_last.into(),
        })
    })
}

/// The `turn`-th message. Its length comes round through those at which a decoder might slip.
fn message(code: &Convolutional, turn: usize, is_framed: bool, rng: &mut Rng) -> Vec<bool> {
    let (depth, memory) = (code.traceback, code.memory());
    let lengths =
        [3 * depth, 1, memory, 2, 2 * depth - memory, depth + 1, 1 + rng.usize(..4 * depth), 5];
    let length = if is_framed { lengths[turn % lengths.len()] } else { 2 * depth };
    (0..length).map(|_| if turn % 9 == 8 { turn.is_multiple_of(2) } else { rng.bool() }).collect()
}

pub fn encoder(bench: &mut Bench, code: &Convolutional, source: &mut Source) -> Result<Summary> {
    let stream = bench.module.sides();
    let (inputs, outputs, is_framed) = (stream.inputs(), stream.outputs(), stream.last_in);
    let count = source.blocks(18, 4 * code.traceback, 8)?;
    let mut messages =
        (0..count).map(|turn| message(code, turn, is_framed, &mut source.rng)).collect_vec();
    if !is_framed {
        // A stream depends on all that came before, so its test is one long block.
        messages = vec![messages.concat()];
    }
    for bits in &messages {
        let (mut encoder, tail) = (Encoder::new(code), code.tail(is_framed));
        let given =
            bits.iter().zip(1..).map(|(&bit, at)| row(&inputs, bit.into(), 0, at == bits.len()));
        let coded = (0..bits.len() + tail).map(|at| {
            let (data, keep) = encoder.step(bits.get(at) == Some(&true));
            row(&outputs, data, keep, at + 1 == bits.len() + tail)
        });
        bench.push(given, coded);
    }
    let lengths = messages.iter().map(Vec::len).collect_vec();
    Ok(match is_framed {
        true => sized("frame", &lengths, "bit"),
        false => format!("a stream of {}", counted(lengths[0], "bit")),
    })
}

/// What a receiver makes of an encoder's next step: the bits at the decoder's port, and the golden model's
/// values. The port has noise in place of a punctured bit.
fn hear(
    code: &Convolutional,
    (coded, sent): (usize, usize),
    weather: Weather,
    rng: &mut Rng,
) -> (usize, Step) {
    let (mut data, mut step) = (0, Step::default());
    for (at, value) in step.iter_mut().enumerate().take(code.outputs()) {
        let is_sent = sent >> at & 1 == 1;
        let weather = if is_sent { weather } else { Weather::Noise };
        let number = channel::received(code, coded >> at & 1 == 1, weather, rng);
        data |= channel::bits(code, number) << (at * code.value_bits());
        *value = if is_sent { channel::value(code, number) } else { 0.0 };
    }
    (data, step)
}

/// The decoder's blocks are counted from its reset, so its test is one long block even with frames.
pub fn decoder(
    bench: &mut Bench,
    code: &Convolutional,
    cycles: usize,
    source: &mut Source,
) -> Result<Summary> {
    let stream = bench.module.sides();
    let (inputs, outputs, is_framed) = (stream.inputs(), stream.outputs(), stream.last_in);
    let usual = (300_000 / (code.traceback * code.states().max(32))).clamp(WEATHERS.len(), 24);
    let (count, rng) = (source.blocks(usual.min(18), 4 * code.traceback, 32)?, &mut source.rng);
    let (mut encoder, mut viterbi, mut monitor) =
        (Encoder::new(code), Viterbi::new(code), Monitor::new(code));
    let (mut given, mut sent, mut decoded) = (Vec::new(), Vec::new(), Vec::new());
    for turn in 0..count {
        let mut bits = message(code, turn, is_framed, rng);
        sent.extend(bits.clone());
        let more = if is_framed {
            code.memory()
        } else if turn + 1 == count {
            held(code)
        } else {
            0
        };
        bits.extend((0..more).map(|_| !is_framed && rng.bool()));
        for (&bit, at) in bits.iter().zip(1..) {
            let (data, step) = hear(code, encoder.step(bit), WEATHERS[turn % WEATHERS.len()], rng);
            given.push(row(&inputs, data, 0, at == bits.len()));
            viterbi.step(&step);
            monitor.hear(&step);
        }
        if is_framed {
            viterbi.end_frame();
            decoded.push(viterbi.take());
            monitor.judge(decoded[turn].iter().copied());
            monitor.end_frame();
            encoder = Encoder::new(code);
        }
    }
    if !is_framed {
        decoded.push(viterbi.take()[..sent.len()].to_vec());
        monitor.judge(decoded[0].iter().copied());
    }
    let rows = |bits: &Vec<bool>| {
        bits.iter()
            .zip(1..)
            .map(|(&bit, at)| row(&outputs, bit.into(), 0, at == bits.len()))
            .collect_vec()
    };
    let steps = given.len();
    bench.push(given, decoded.iter().flat_map(rows));
    bench.extend_steady(true, steps * (cycles - 1));
    bench.channel = bench.module.has("bits").then_some([monitor.bits, monitor.bit_errors]);
    let wrong = decoded.concat().iter().zip(&sent).filter(|(ours, theirs)| ours != theirs).count();
    let size = match is_framed {
        true => sized("frame", &decoded.iter().map(Vec::len).collect_vec(), "bit"),
        false => format!("a stream of {}", counted(sent.len(), "bit")),
    };
    Ok(format!(
        "{size}, on a line whose noise comes and goes\nall equal to the software decoder's, which \
         overrules {} and gets {} wrong",
        counted(monitor.bit_errors, "coded bit"),
        counted(wrong, "message bit")
    ))
}
