//! Vectors for a protected FIFO. The checker's stalls fill and empty it.

use anyhow::Result;

use crate::algebra::Poly;
use crate::code::memory::{ProtectedMemory, Reading, Storage};
use crate::design::chip::Hardware;
use crate::emit::vectors::summary::{Outcomes, counted};
use crate::emit::vectors::{Bench, Row, Source, Summary, damage, number};

/// The longest frame, in beats.
const FRAME: usize = 8;

pub fn fill(
    bench: &mut Bench,
    memory: &ProtectedMemory,
    hardware: &Hardware,
    source: &mut Source,
) -> Result<Summary> {
    // An uncorrectable word has lost its tkeep and tlast too.
    bench.check_flags(|port| if port.name == "m_axis_tuser" { port.width } else { 0 });
    let (code, stream) = (memory.code(), bench.module.sides());
    let (data_bits, lanes) = (stream.input.width(), bench.module.width("s_axis_tkeep"));
    let storage = Storage::new(code, hardware.decoder.quick_flags)?;
    let frames = source.blocks(memory.words.clamp(200, 2000), FRAME, memory.word_bits())?;
    let (rng, mut outcomes) = (&mut source.rng, Outcomes::default());
    for _ in 0..frames {
        let (length, mut given, mut expected) = (rng.usize(1..=FRAME), Vec::new(), Vec::new());
        for beat in 1..=length {
            let (data, keep) = (Poly::random(data_bits, rng), Poly::random(lanes, rng));
            let (last, reach) = (number(beat == length), code.most_changes());
            let sent = Row::of(&[(&last, 1), (&keep, lanes), (&data, data_bits)]);
            let count = if memory.inject { [0, 0, 1, reach, reach + 1][rng.usize(..5)] } else { 0 };
            let flip = damage::upset(code, count, rng);
            let reading = storage.decode(&(storage.encode(&sent.bits) ^ &flip));
            match reading {
                Reading::Clean(_) => outcomes.add(Some(0)),
                Reading::Corrected(_) => outcomes.add(Some(1)),
                Reading::Misreported => outcomes.misreported += 1,
                Reading::Uncorrectable => outcomes.add(None),
            }
            let (flags, message) = match reading {
                Reading::Clean(message) => (0u8, Some(message)),
                Reading::Corrected(message) => (2, Some(message)),
                Reading::Misreported => (2, None),
                Reading::Uncorrectable => (1, None),
            };
            let (flags_only, message) = (message.is_none(), message.unwrap_or_default());
            let (marks, data) = (message.slice(data_bits, lanes + 1), message.low(data_bits));
            let row = Row::of(&[(&marks, lanes + 1), (&number(flags), 2), (&data, data_bits)]);
            given.push(Row::of(&[(&flip, 0), (&sent.bits, data_bits + lanes + 1)]));
            expected.push(Row { flags_only, ..row });
        }
        bench.push(given, expected);
    }
    bench.extend_steady(true, 0);
    let sent = format!("{} in {}", counted(bench.given.rows, "beat"), counted(frames, "frame"));
    Ok(match memory.inject {
        true => format!("{sent}: {outcomes}"),
        false => format!("{sent}, with no errors, because the FIFO has no --inject"),
    })
}
