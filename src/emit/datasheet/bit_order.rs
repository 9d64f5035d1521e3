//! Where each bit goes, as a worked table.

use anyhow::Result;
use itertools::Itertools;

use crate::algebra::Symbol;
use crate::code::Form;
use crate::code::line::FrameSync;
use crate::code::link::Link;
use crate::code::scheme::Blocks;
use crate::design::block::Layout;
use crate::design::crc::model::port_order;
use crate::design::hdl::Lanes;
use crate::design::sequence;
use crate::design::spec::{Spec, Subject};
use crate::emit::{line_facts, memory_facts, vectors, verilog as v};

/// The rows shown for a beat; the middle of a wider one is left out.
const ROWS: usize = 6;
/// A word of more beats is shown only where its message and its parity start and end.
const BEATS: usize = 16;
/// The longest word that is spelt out.
const SPELT_BITS: usize = 32;

pub struct Table {
    pub about: String,
    pub head: &'static [&'static str],
    pub rows: Vec<Vec<String>>,
}

pub fn table(spec: &Spec) -> Result<Table> {
    Ok(match &spec.subject {
        Subject::Block(scheme) => {
            let layout = Layout::new(scheme, &spec.hardware)?;
            block(layout.blocks(0), &layout.port.order(layout.port.width(), &spec.hardware))
        }
        Subject::Crc(crc) => {
            let lanes = port_order(crc, &spec.hardware);
            let part = |bit: usize| (bit / 8, format!("bit {bit}"));
            let about = format!(
                "Bits are numbered in the order that the CRC takes them. The bytes of \"123456789\" give {}.{}",
                crc.hex(crc.check()),
                match spec.hardware.crc.segments.is_some() && spec.hardware.ports.first_lane_high {
                    true =>
                        " In crc_segmented this order holds within each segment, and the first segment is lowest.",
                    false => "",
                }
            );
            Table {
                about,
                head: &["Word", "Bits, first to last", "Message"],
                rows: beat_rows(0, "data", &lanes, part),
            }
        }
        Subject::Field { field, .. } => {
            let row = |power: usize| {
                vec![
                    format!("a^{power}"),
                    format!("{:01$b}", field.pow(2, power as i64), field.m),
                    format!("{:#x}", field.pow(2, power as i64)),
                ]
            };
            Table {
                about: "Bit i of an element is its coefficient of a^i.".into(),
                head: &["Element", "Bits", "Hex"],
                rows: [0, 1, field.m - 1, field.m, field.m + 1]
                    .into_iter()
                    .dedup()
                    .map(row)
                    .collect(),
            }
        }
        Subject::Sequence(own) => {
            let (lanes, part) =
                (sequence::port_order(&spec.hardware), |bit| (bit / 8, format!("bit {bit}")));
            let first =
                line_facts::first_bits(own).map(|bits| format!(" The first are {bits} in hex."));
            Table {
                about: format!(
                    "Bits are numbered in the order that they are sent.{}",
                    first.unwrap_or_default()
                ),
                head: &["Beat", "Bits, first to last", "Stream"],
                rows: beat_rows(0, "tdata", &lanes, part),
            }
        }
        Subject::Memory(memory) => {
            let about = match memory.code().form {
                Form::Systematic => "The stored word. wr_flip has the same order.",
                _ => {
                    "The stored word is a product with g(x), so these fields are spread all over it."
                }
            };
            of_fields(about, memory_facts::fields(memory))
        }
        Subject::Link(link) if link.sync.is_some() => line(link),
        Subject::Link(link) => {
            let (depth, shown) = (link.scheme.depth, (link.scheme.depth + 2).min(12));
            let row = |beat: usize| {
                vec![beat.to_string(), (beat % depth).to_string(), (beat / depth).to_string()]
            };
            let about = match link.is_in_order() {
                true => {
                    "The payload and then its CRC are sent in their own order, and belong to the codewords in turn."
                }
                false => {
                    "The payload and then its CRC fill one codeword after another, and these are sent a symbol of each at a time."
                }
            };
            Table {
                about: about.into(),
                head: &["Symbol of the frame", "Codeword", "Symbol"],
                rows: (0..shown.min(depth * link.scheme.code().length())).map(row).collect(),
            }
        }
        Subject::Interleaver(shape) => {
            let row = |beat: usize| {
                let [forward, inverse] = [false, true].map(|inverse| {
                    shape.source(beat, inverse).map_or("zero".into(), |at| format!("input {at}"))
                });
                vec![beat.to_string(), forward, inverse]
            };
            Table {
                about: "A beat is a symbol, and its bits keep their places.".into(),
                head: &["Output beat", "Interleaver", "Deinterleaver"],
                rows: (0..12).map(row).collect(),
            }
        }
    })
}

/// A frame as it is on the line.
fn line(link: &Link) -> Table {
    let (code, depth) = (link.scheme.code(), link.scheme.depth);
    let (message, parity) =
        (depth * code.k * code.m(), depth * (code.length() - code.k) * code.m());
    let (about, parts) = match (&link.sync, link.marker()) {
        (_, Some(marker)) => (
            "Each frame follows its marker. A sequence, if there is one, is added to all but that.",
            match link.is_in_order() && code.form == Form::Systematic {
                true => vec![
                    (marker.length, "the marker"),
                    (message, "the payload, then any CRC"),
                    (parity, "parity"),
                ],
                false => vec![
                    (marker.length, "the marker"),
                    (message + parity, "a symbol of each codeword in turn"),
                ],
            },
        ),
        (Some(FrameSync::BaseR), _) => (
            "Bit 0 of each beat is first. The sequence is added to the whole codeword.",
            vec![
                (1, "the first block's second sync bit, plus its data bit 8"),
                (64, "its data, bit 0 first"),
                (message - 65, "31 more blocks, alike"),
                (parity, "parity"),
            ],
        ),
        _ => (
            "A packet before the interleaver, which delays its byte j by j mod 12 packets.",
            vec![
                (8, "0x47; in every eighth packet 0xb8"),
                (message - 8, "the scrambled packet"),
                (parity, "parity"),
            ],
        ),
    };
    of_fields(about, parts)
}

/// A table of fields that follow each other, from the bits of each and what it holds.
fn of_fields(about: &str, fields: Vec<(usize, &str)>) -> Table {
    let rows = fields.into_iter().scan(0, |from, (bits, what)| {
        *from += bits;
        Some(vec![(*from - bits).to_string(), bits.to_string(), what.into()])
    });
    Table { about: about.into(), head: &["From bit", "Bits", "Carry"], rows: rows.collect() }
}

/// A full-length block of the first mode.
fn block(blocks: Blocks, lanes: &Lanes) -> Table {
    let (Blocks { code, depth, .. }, width) = (blocks, lanes.width());
    let (m, given) = (code.m(), blocks.message());
    let part = |bit: usize| match bit / m / depth {
        at if at >= code.length() => (usize::MAX, "padding".into()),
        at if at == code.n => (usize::MAX - 1, code.place(at)),
        at => {
            let kind = match code.form {
                Form::Systematic if at < code.k => "message ",
                Form::Systematic => "parity ",
                _ => "",
            };
            let whose =
                if depth > 1 { format!(" of codeword {}", bit / m % depth) } else { String::new() };
            (
                2 * if m > 1 { bit / m } else { 0 } + usize::from(at < code.k),
                format!("{kind}{}{whose}", code.place(at)),
            )
        }
    };
    let last = (blocks.length() * m - 1) / width;
    let beats = match last < BEATS {
        true => (0..=last).collect_vec(),
        false => {
            [0, (given * m - 1) / width, given * m / width, last].into_iter().dedup().collect()
        }
    };
    let message = (0..given).map(|at| (at % 4 != 2).into()).collect_vec();
    let word = blocks.encode(&message);
    let spell = |word: &[Symbol]| word.iter().join(if m > 1 { "," } else { "" });
    let example = match word.len() * m <= SPELT_BITS {
        true => format!("{} is sent as {}", spell(&message), spell(&word)),
        false => format!("repeats {}", spell(&[1, 1, 0, 1])),
    };
    let filling = if code.pad_ones && width.is_multiple_of(8) {
        word.len().next_multiple_of(8) - word.len()
    } else {
        0
    };
    let sent = vectors::beats(&[word, vec![1; filling]].concat(), m, lanes, None);
    let mut rows = Vec::new();
    for (at, &beat) in beats.iter().enumerate() {
        if at > 0 && beats[at - 1] + 1 < beat {
            rows.push(vec!["…".into(); 4]);
        }
        let mut value = Some(v::hex(width, &sent[beat]).to_string());
        for mut row in beat_rows(beat, "tdata", lanes, part) {
            row.push(value.take().unwrap_or_default());
            rows.push(row);
        }
    }
    let about = format!(
        "A codeword goes highest power first. This is the encoder's output and the decoder's input; \
         a message is laid out alike. In the example, the message {example}."
    );
    Table { about, head: &["Beat", "Bits, first to last", "Carry", "tdata in the example"], rows }
}

/// One row for each run of neighbouring port bits that `part` puts in the same group.
fn beat_rows(
    beat: usize,
    name: &str,
    lanes: &Lanes,
    part: impl Fn(usize) -> (usize, String),
) -> Vec<Vec<String>> {
    let sent = lanes
        .0
        .iter()
        .rev()
        .zip(beat * lanes.width()..)
        .map(|(&port, bit)| (port, part(bit)))
        .collect_vec();
    let span = |first: String, last: String| {
        if first == last { first } else { format!("{first} to {last}") }
    };
    let row = |run: &[(usize, (usize, String))]| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        vec![
            beat.to_string(),
            span(format!("{name}[{}]", first.0), format!("{name}[{}]", last.0)),
            span(first.1.1.clone(), last.1.1.clone()),
        ]
    };
    let mut rows =
        sent.chunk_by(|a, b| a.0.abs_diff(b.0) == 1 && a.1.0 == b.1.0).map(row).collect_vec();
    if rows.len() > ROWS {
        rows.splice(ROWS - 3..rows.len() - 2, [vec![beat.to_string(), "…".into(), "…".into()]]);
    }
    rows
}
