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
use crate::emit::vectors::summary::{Outcomes, cases, counted, sized};
use crate::emit::vectors::traffic::{STEADY, Traffic};
use crate::emit::vectors::{Bench, Row, Source, Summary, number};

/// Returns how many blocks a module gets without --vectors, and a rough measure of the time that one
/// block takes in an event-driven simulator. Slow blocks get a smaller count.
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
) -> Result<Summary> {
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
    let inputs = describe(&frames, work, is_plain, layout);
    Ok(match (&module.stream, work) {
        (Some(stream), Work::Encode) => {
            encoder(bench, stream, layout, &frames, source);
            inputs
        }
        (Some(stream), Work::Decode) => {
            let outcomes = decoder(bench, stream, (layout, hardware), &frames, source)?;
            match frames.iter().filter(|frame| !frame.erased.is_empty()).count() {
                0 => format!("{inputs}: {outcomes}"),
                erased => format!("{inputs}, {erased} with erasures: {outcomes}"),
            }
        }
        (Some(stream), Work::Syndrome) => {
            let mut zeros = 0;
            for frame in &frames {
                let syndrome = code.syndrome(&frame.symbols);
                zeros += usize::from(syndrome.is_zero());
                bench.push(
                    frame.given(stream, code.m(), &mut source.rng),
                    Frame::of(unpack(&syndrome, code.r() * code.m(), 1)).expected(
                        stream,
                        1,
                        Some(0),
                    ),
                );
            }
            format!("{inputs}, {zeros} with a syndrome of zero")
        }
        (None, Work::Decode) => {
            format!("{inputs}: {}", decode_word(bench, code, hardware, &frames)?)
        }
        (None, _) => {
            for frame in &frames {
                let [given, expected] = [&frame.symbols, &code.encode(&frame.symbols)]
                    .map(|word| Row::of(&[(&whole_word(word, code, hardware), 0)]));
                bench.push([given], [expected]);
            }
            inputs
        }
    })
}

/// What goes into a module, in words. `is_plain` says that each frame is one message or one word.
fn describe(frames: &[Frame], work: Work, is_plain: bool, layout: &Layout) -> String {
    let (scheme, m) = (layout.scheme, layout.scheme.code().m());
    if is_plain {
        let words = frames.iter().map(|frame| pack(&frame.symbols, m)).collect_vec();
        let bits = frames.first().map_or(0, |frame| frame.symbols.len() * m);
        return cases(&words, bits, if work == Work::Encode { "message" } else { "received word" });
    }
    if !layout.framed {
        return format!("{} of {} codewords", counted(frames.len(), "block"), scheme.depth);
    }
    let lengths = frames.iter().map(|frame| frame.symbols.len()).collect_vec();
    let modes = frames.iter().map(|frame| frame.mode.min(scheme.modes.len() - 1)).unique().count();
    let sizes = sized_frames(&lengths, layout);
    if scheme.modes.len() > 1 { format!("{sizes} in {}", counted(modes, "mode")) } else { sizes }
}

/// "28 frames of 0 to 97 bytes", from each frame's length in symbols.
pub fn sized_frames(lengths: &[usize], layout: &Layout) -> String {
    let (code, m) = (layout.scheme.code(), layout.scheme.code().m());
    match 8 % m == 0 && lengths.iter().all(|length| (length * m).is_multiple_of(8)) {
        true => sized("frame", &lengths.iter().map(|length| length * m / 8).collect_vec(), "byte"),
        false => sized("frame", lengths, code.unit()),
    }
}

/// Every possible word, if the code is tiny. Otherwise `count` codewords with errors, and then each
/// correctable pattern of errors if there are at most `patterns` of those.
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
) -> Result<Outcomes> {
    let (m, lanes, mut outcomes) = (layout.port.m, layout.port.lanes, Outcomes::default());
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
                outcomes.misreported += 1;
                answer.expected(stream, m, Some(1)).into_iter().map(Row::without_data).collect()
            }
            _ => {
                outcomes.add(changes);
                answer.expected(stream, m, changes)
            }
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
    Ok(outcomes)
}

/// Whether --quick-flags makes the decoder report this uncorrectable word as corrected.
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
) -> Result<Outcomes> {
    let mut outcomes = Outcomes::default();
    let code = &BlockCode { erasures: false, ..code.clone() };
    let on_port = |symbols: &[Symbol]| whole_word(symbols, code, hardware);
    let (golden, ports) = (Decoder::new(code)?, bench.outputs.clone());
    for Frame { symbols, .. } in frames {
        let (decoded, word) = (golden.decode(symbols, &[]), on_port(symbols));
        match &decoded {
            None if is_misreported(code, hardware, symbols) => outcomes.misreported += 1,
            _ => outcomes.add(decoded.as_ref().map(|decoded| decoded.changed.len())),
        }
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
    Ok(outcomes)
}
