//! Vectors for interleavers, and for a link over a channel with bursts.

use anyhow::Result;

use super::block::{beats, output_rows, plain_rows};
use super::{Bench, Source};
use crate::algebra::{Poly, Symbol, unpack};
use crate::code::golden::Decoder;
use crate::code::interleaver::Interleaver;
use crate::code::link::Link;
use crate::design::Lanes;

pub fn interleaver(bench: &mut Bench, shape: Interleaver, source: &mut Source) -> Result<()> {
    let (width, period) = (bench.inputs()[0].width, shape.period());
    // A convolutional interleaver remembers all since its reset, so its test is one long block.
    let (usual, periods) = match shape {
        Interleaver::Block { .. } => ((6_000 / period).clamp(3, 40), 1),
        Interleaver::Convolutional { branches, depth } => (1, branches * depth * 2 + 8),
    };
    let periods = periods.min((1 << 22) / period);
    let count = source.blocks(usual, period * periods, width)?;
    let (blocks, periods) = if periods > 1 { (1, count * periods) } else { (count, 1) };
    for _ in 0..blocks {
        let given: Vec<Poly> =
            (0..periods * period).map(|_| Poly::random(width, &mut source.dice)).collect();
        let mixed = shape.apply(&given, bench.module.role == "deinterleaver");
        bench.push(
            plain_rows(given),
            mixed.chunks(period).flat_map(|beats| output_rows(beats, width, 0, Some(0))),
        );
    }
    Ok(())
}

pub fn fill(bench: &mut Bench, link: &Link, source: &mut Source) -> Result<()> {
    let (code, m) = (&link.code, link.code.m());
    let (length, lanes, decoder) =
        (link.depth * code.length(), Lanes::straight(m), Decoder::new(code)?);
    let serial = |word: &[Symbol]| beats(word, m, &lanes, None);
    for turn in 0..source.blocks((8_000 / length).clamp(5, 40), length, m)? {
        let dice = &mut source.dice;
        let payload = unpack(&Poly::random(link.payload() * m, dice), link.payload(), m);
        let mut frame = link.transmit(&payload);
        if bench.module.role == "tx" {
            bench.push(plain_rows(serial(&payload)), output_rows(&serial(&frame), m, 0, Some(0)));
            continue;
        }
        let repairable = link.depth * code.most_changes();
        match turn % 5 {
            // One codeword becomes another, which only the CRC can tell.
            3 => {
                let mut words = link.interleaver().apply(&frame, true);
                let word = &mut words[dice.usize(..link.depth) * code.length()..][..code.length()];
                let mut message =
                    decoder.decode(word, &[]).map_or(vec![0; code.k], |decoded| decoded.message);
                message[dice.usize(..code.k)] ^= 1;
                word.copy_from_slice(&code.encode(&message));
                frame = link.interleaver().apply(&words, false);
            }
            // Too many errors in one codeword's parity, which only the decoder can tell.
            4 => frame
                .iter_mut()
                .rev()
                .skip(dice.usize(..link.depth))
                .step_by(link.depth)
                .take(code.most_changes() + 1)
                .for_each(|symbol| *symbol ^= 1),
            2 => frame = unpack(&Poly::random(length * m, dice), length, m),
            _ => {
                let burst = if turn % 5 == 0 { repairable } else { dice.usize(..=repairable) };
                let start = dice.usize(..=length - burst);
                frame[start..start + burst]
                    .iter_mut()
                    .for_each(|symbol| *symbol ^= dice.u16(1..=code.alphabet.order() as Symbol));
            }
        }
        let received = link.receive(&decoder, &frame);
        let status = received.as_ref().map(|_| 0);
        bench.push(
            plain_rows(serial(&frame)),
            output_rows(&serial(&received.unwrap_or(payload)), m, 1, status),
        );
    }
    Ok(())
}
