//! Where each bit goes, as a worked table.

use itertools::Itertools;

use crate::code::{BlockCode, Form};
use crate::design::{Lanes, Module, Spec, Subject};

/// The rows shown for a beat; the middle of a wider one is left out.
const ROWS: usize = 6;

pub struct Table {
    pub about: String,
    pub head: [&'static str; 3],
    pub rows: Vec<[String; 3]>,
}

pub fn table(spec: &Spec, modules: &[Module]) -> Table {
    let encoder = modules
        .iter()
        .find(|module| module.role == "encoder")
        .and_then(|module| module.stream.as_ref());
    match (&spec.subject, encoder) {
        (Subject::Block(code), Some(stream)) => codeword(code, &stream.output),
        (Subject::Crc(crc), _) => {
            let lanes = spec.hardware.crc_order(crc);
            let part = |bit: usize| (bit / 8, format!("bit {bit}"));
            let about = format!(
                "Bits are numbered in the order that the CRC takes them. The bytes of \"123456789\" give {}.",
                crc.hex(crc.check())
            );
            Table {
                about,
                head: ["Word", "Bits of data, first to last", "Message"],
                rows: beat_rows(0, &lanes, part),
            }
        }
        (Subject::Field { field, .. }, _) => {
            let row = |power: usize| {
                [
                    format!("a^{power}"),
                    format!("{:01$b}", field.pow(2, power as i64), field.m),
                    format!("{:#x}", field.pow(2, power as i64)),
                ]
            };
            Table {
                about: "Bit i of an element is its coefficient of a^i.".into(),
                head: ["Element", "Bits", "Hex"],
                rows: [0, 1, field.m - 1, field.m, field.m + 1]
                    .into_iter()
                    .dedup()
                    .map(row)
                    .collect(),
            }
        }
        (Subject::Link(link), _) => {
            let (depth, shown) = (link.depth, (link.depth + 2).min(12));
            let row = |beat: usize| {
                [beat.to_string(), (beat % depth).to_string(), (beat / depth).to_string()]
            };
            let about = "A beat is a symbol. The payload and then its CRC fill the codewords in turn, and these are sent a symbol of each at a time.";
            Table {
                about: about.into(),
                head: ["Beat of the frame", "Codeword", "Symbol"],
                rows: (0..shown.min(depth * link.code.length())).map(row).collect(),
            }
        }
        (Subject::Interleaver(shape), _) => {
            let row = |beat: usize| {
                let [forward, inverse] = [false, true].map(|inverse| {
                    shape.source(beat, inverse).map_or("zero".into(), |at| format!("input {at}"))
                });
                [beat.to_string(), forward, inverse]
            };
            Table {
                about: "A beat is a symbol, and its bits keep their places.".into(),
                head: ["Output beat", "Interleaver", "Deinterleaver"],
                rows: (0..12).map(row).collect(),
            }
        }
        (Subject::Block(_), None) => unreachable!("a block code has an encoder"),
    }
}

fn codeword(code: &BlockCode, lanes: &Lanes) -> Table {
    let (m, width) = (code.m(), lanes.width());
    let part = |bit: usize| match bit / m {
        at if at >= code.length() => (usize::MAX, "padding".into()),
        at if at == code.n => (usize::MAX - 1, "the added parity bit".into()),
        at => {
            let kind = if code.form != Form::Systematic {
                ""
            } else if at < code.k {
                "message "
            } else {
                "parity "
            };
            (
                2 * if m > 1 { at } else { 0 } + usize::from(at < code.k),
                format!("{kind}x^{}", code.n - 1 - at),
            )
        }
    };
    let beats = [0, (code.k * m - 1) / width, code.k * m / width, (code.length() * m - 1) / width];
    let rows = beats.into_iter().dedup().flat_map(|beat| beat_rows(beat, lanes, part)).collect();
    let mut about = "A codeword goes highest power first. This is the encoder's output and the decoder's input; a message is laid out alike.".to_string();
    if code.length() * m <= 32 {
        let message = (0..code.k).map(|at| (at % 4 != 2).into()).collect_vec();
        let spell = |word: &[u16]| word.iter().join(if m > 1 { "," } else { "" });
        about += &format!(
            " The message {} is sent as {}.",
            spell(&message),
            spell(&code.encode(&message))
        );
    }
    Table { about, head: ["Beat", "Bits of tdata, first to last", "Carry"], rows }
}

/// One row for each run of neighbouring port bits that `part` puts in the same group.
fn beat_rows(
    beat: usize,
    lanes: &Lanes,
    part: impl Fn(usize) -> (usize, String),
) -> Vec<[String; 3]> {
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
        [
            beat.to_string(),
            span(first.0.to_string(), last.0.to_string()),
            span(first.1.1.clone(), last.1.1.clone()),
        ]
    };
    let mut rows =
        sent.chunk_by(|a, b| a.0.abs_diff(b.0) == 1 && a.1.0 == b.1.0).map(row).collect_vec();
    if rows.len() > ROWS {
        rows.splice(ROWS - 3..rows.len() - 2, [[beat.to_string(), "…".into(), "…".into()]]);
    }
    rows
}
