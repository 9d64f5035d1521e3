//! Vectors for a block code's encoder, syndrome register and decoder.

use anyhow::Result;
use itertools::Itertools;

use super::modules::Work;
use crate::algebra::{Poly, Symbol, pack, unpack};
use crate::code::BlockCode;
use crate::code::golden::Decoder;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::Stream;
use crate::emit::vectors::damage::{self, Damage};
use crate::emit::vectors::frame::Frame;
use crate::emit::vectors::traffic::{STEADY, Traffic};
use crate::emit::vectors::{Bench, Row, Source, number};

/// The blocks that a module gets if the user does not say, from a rough measure of the time that
/// one takes in an event-driven simulator; and that measure.
fn usual_count(layout: &Layout, decodes: bool) -> (usize, usize) {
    let (code, width, beats) = (layout.scheme.code(), layout.width(), layout.most_beats());
    let effort = beats * (1 + code.r() * code.m() * (width + code.m()) / 200);
    let usual = match decodes {
        true => (12_000 / effort).clamp(if beats * width > 20_000 { 4 } else { 12 }, 240),
        false => (2_000 / effort).clamp(4, 64),
    };
    (usual, effort)
}

pub fn fill(
    bench: &mut Bench,
    work: Work,
    layout: &Layout,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<()> {
    let (module, code) = (bench.module, layout.scheme.code());
    let decodes = work == Work::Decode;
    let traffic =
        Traffic { layout, hardware, steady_mode: source.rng.usize(..layout.scheme.modes.len()) };
    let is_plain = !layout.framed && layout.scheme.depth == 1 || work == Work::Syndrome;
    let (usual, effort) = usual_count(layout, decodes);
    let count =
        source.frames(if is_plain { usual } else { usual.max(traffic.enough()) }, layout)?;
    let mut frames = if !is_plain {
        (0..count).map(|turn| traffic.payload(turn, 0, &mut source.rng)).collect_vec()
    } else if work == Work::Encode {
        let values = source.values(code.k * code.m(), 256, count);
        values.iter().map(|value| Frame::of(unpack(value, code.k, code.m()))).collect()
    } else {
        received_words(code, count, if decodes { 8_000 / effort } else { 0 }, source)
    };
    for (turn, frame) in frames.iter_mut().enumerate() {
        if is_plain {
            frame.id = Poly::random(hardware.ports.id_bits, &mut source.rng);
        } else if decodes {
            frame.symbols = layout.blocks(frame.mode).encode(&frame.symbols);
            traffic.damage(frame, turn, &mut source.rng);
        }
    }
    match (&module.stream, work) {
        (Some(stream), Work::Encode) => encoder(bench, stream, layout, &frames, source),
        (Some(stream), Work::Decode) => {
            decoder(bench, stream, (layout, hardware), &frames, source)?
        }
        (Some(stream), Work::Syndrome) => frames.iter().for_each(|frame| {
            let syndrome =
                Frame::of(unpack(&code.syndrome(&frame.symbols), code.r() * code.m(), 1));
            bench.push(
                frame.given(stream, code.m(), &mut source.rng),
                syndrome.expected(stream, 1, Some(0)),
            );
        }),
        (None, Work::Decode) => decode_word(bench, code, hardware, &frames)?,
        (None, _) => frames.iter().for_each(|frame| {
            let rows = [&frame.symbols, &code.encode(&frame.symbols)]
                .map(|word| Row::of(&[(&whole_word(word, code, hardware), 0)]));
            let [given, expected] = rows;
            bench.push([given], [expected]);
        }),
    }
    Ok(())
}

/// Every word if they are few; else damaged codewords, with every correctable pattern if there
/// are at most `patterns`.
fn received_words(
    code: &BlockCode,
    count: usize,
    patterns: usize,
    source: &mut Source,
) -> Vec<Frame> {
    let (m, bits) = (code.m(), code.length() * code.m());
    if bits <= 9 && !code.erasures {
        let words = source.values(bits, 1 << bits, count);
        return words.iter().map(|word| Frame::of(unpack(word, code.length(), m))).collect();
    }
    let mut damages: Vec<Damage> =
        (0..count).map(|turn| damage::pattern(code, turn, &mut source.rng)).collect();
    let all = code.correctable_errors(patterns.min(2400)).filter(|_| source.wanted.is_none());
    damages.extend(all.into_iter().flatten().map(|error| Damage { error, erased: Vec::new() }));
    let receive = |Damage { error, erased }| {
        let mut word = code.encode(&unpack(&Poly::random(code.k * m, &mut source.rng), code.k, m));
        word.iter_mut().zip(error).for_each(|(symbol, error)| *symbol ^= error);
        Frame { erased, ..Frame::of(word) }
    };
    damages.into_iter().map(receive).collect()
}

/// A whole block or frame as a module gives it out: a fixed block's last lane may be filled too.
pub fn filled(layout: &Layout, mut symbols: Vec<Symbol>) -> Vec<Symbol> {
    if layout.scheme.code().pad_ones && !layout.port.word {
        symbols.resize(symbols.len().next_multiple_of(layout.port.lane_symbols()), 1);
    }
    symbols
}

/// What an encoder makes of a frame.
pub fn encoded(layout: &Layout, frame: &Frame, sent: Vec<Symbol>) -> Frame {
    let is_full = frame.symbols.len().is_multiple_of(layout.blocks(frame.mode).message());
    Frame {
        ends_empty: is_full && frame.has_empty_beat(layout.port.lanes),
        ..frame.answer(filled(layout, sent))
    }
}

fn encoder(
    bench: &mut Bench,
    stream: &Stream,
    layout: &Layout,
    frames: &[Frame],
    source: &mut Source,
) {
    let (m, lanes) = (layout.port.m, layout.port.lanes);
    for (turn, frame) in frames.iter().enumerate() {
        let blocks = layout.blocks(frame.mode);
        let sent = encoded(layout, frame, blocks.encode(&frame.symbols));
        bench.push(frame.given(stream, m, &mut source.rng), sent.expected(stream, m, Some(0)));
        // The input waits for the parity, and for each gearbox to fill or to empty.
        let waits = blocks.tail().div_ceil(lanes)
            + if layout.units() > 1 || layout.lanes != lanes {
                2 * layout.lanes.div_ceil(lanes)
            } else {
                0
            };
        bench.extend_steady(turn < STEADY, frame.symbols.len().div_ceil(blocks.message()) * waits);
    }
}

fn decoder(
    bench: &mut Bench,
    stream: &Stream,
    (layout, hardware): (&Layout, &Hardware),
    frames: &[Frame],
    source: &mut Source,
) -> Result<()> {
    let (m, lanes) = (layout.port.m, layout.port.lanes);
    let golden: Vec<_> = layout.scheme.modes.iter().map(Decoder::new).try_collect()?;
    for (turn, frame) in frames.iter().enumerate() {
        let (blocks, length) = (layout.blocks(frame.mode), frame.symbols.len());
        let decoded =
            blocks.decode(&golden[frame.mode.min(golden.len() - 1)], &frame.symbols, &frame.erased);
        let pairs =
            frame.symbols.chunks(blocks.length()).zip(decoded.repaired.chunks(blocks.length()));
        let sent = |(received, repaired): (&'_ [Symbol], &'_ [Symbol])| -> usize {
            let symbols = received
                .iter()
                .zip(repaired)
                .take(repaired.len() + blocks.checks() - blocks.tail());
            symbols.map(|(old, new)| (old ^ new).count_ones() as usize).sum()
        };
        let bit_errors = pairs.clone().map(sent).sum();
        let error = pairs.flat_map(|(received, repaired)| {
            let (sent, given) =
                (repaired.len() + blocks.checks() - blocks.tail(), repaired.len() - blocks.tail());
            let given = if hardware.decoder.keep_parity { repaired.len() } else { given };
            (0..given).map(move |at| if at < sent { received[at] ^ repaired[at] } else { 0 })
        });
        let ends_empty = match length % blocks.length() {
            0 => frame.has_empty_beat(lanes),
            rest => rest <= blocks.tail(),
        };
        let (error, changes) =
            (error.collect(), (decoded.failures == 0).then_some(decoded.most_changes));
        let symbols = if hardware.decoder.keep_parity {
            filled(layout, decoded.repaired)
        } else {
            decoded.message
        };
        let answer = Frame { error, bit_errors, ends_empty, ..frame.answer(symbols) };
        let expected = match changes {
            None if is_misreported(blocks.code, hardware, &frame.symbols) => {
                answer.expected(stream, m, Some(1)).into_iter().map(Row::without_data).collect()
            }
            _ => answer.expected(stream, m, changes),
        };
        bench.push(frame.given(stream, m, &mut source.rng), expected);
        let is_regrouped = layout.framed && layout.units() > 1 || layout.lanes != lanes;
        let realigning = if is_regrouped { length.div_ceil(blocks.length()) } else { 0 };
        let slowness = (hardware.decoder.clocks_per_beat - 1) * length.div_ceil(lanes);
        // Symbols that were not sent go into the decoder too.
        let added = length.div_ceil(blocks.length()) * blocks.code.punctured.div_ceil(lanes);
        let waits = realigning + slowness + added * hardware.decoder.clocks_per_beat;
        bench.extend_steady(turn < STEADY || !layout.framed, waits);
    }
    Ok(())
}

/// Whether a word that is out of reach is flagged as corrected all the same.
fn is_misreported(code: &BlockCode, hardware: &Hardware, received: &[Symbol]) -> bool {
    hardware.decoder.quick_flags && code.has_odd_errors(received)
}

/// A message or a codeword on a port of a module with no clock.
fn whole_word(symbols: &[Symbol], code: &BlockCode, hardware: &Hardware) -> Poly {
    let bits = pack(symbols, code.m());
    if hardware.ports.lsb_first { bits.reversed(symbols.len() * code.m()) } else { bits }
}

fn decode_word(
    bench: &mut Bench,
    code: &BlockCode,
    hardware: &Hardware,
    frames: &[Frame],
) -> Result<()> {
    let code = &BlockCode { erasures: false, ..code.clone() };
    let on_port = |symbols: &[Symbol]| whole_word(symbols, code, hardware);
    let (golden, ports) = (Decoder::new(code)?, bench.outputs.clone());
    for Frame { symbols, .. } in frames {
        let (decoded, word) = (golden.decode(symbols, &[]), on_port(symbols));
        let value = |name: &str| match (name, &decoded) {
            ("syndrome", _) => code.syndrome(symbols),
            (_, None) if is_misreported(code, hardware, symbols) => number(name == "corrected"),
            (_, None) => number(name == "uncorrectable"),
            ("message", Some(decoded)) => on_port(&decoded.message),
            ("corrected", Some(decoded)) => number(!decoded.changed.is_empty()),
            ("repaired", Some(decoded)) => on_port(&decoded.word),
            ("error", Some(decoded)) => on_port(&decoded.word) ^ &word,
            _ => Poly::zero(),
        };
        let values = ports.iter().map(|port| value(&port.name)).collect_vec();
        let expected =
            Row::of(&values.iter().zip(ports.iter().map(|port| port.width)).collect_vec());
        bench.push([Row::of(&[(&word, 0)])], [Row { flags_only: decoded.is_none(), ..expected }]);
    }
    Ok(())
}
