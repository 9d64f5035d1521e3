//! What the datasheet shows of a block code: its encoder, and where each bit goes.

use itertools::Itertools;

use crate::algebra::{Matrix, Symbol};
use crate::code::scheme::Blocks;
use crate::code::{BlockCode, Form};
use crate::design::hdl::Lanes;
use crate::emit::drawing::bit_order::beat_rows;
use crate::emit::drawing::layout::{blocks, register};
use crate::emit::drawing::{Figure, Table};
use crate::emit::vectors::frame;
use crate::emit::verilog as v;

/// For a word with more beats than this, the table shows only the first and last beats of the message
/// and of the parity.
const BEATS: usize = 16;
/// The longest word that is spelt out.
const SPELT_BITS: usize = 32;

pub fn encoder(code: &BlockCode) -> Figure {
    if code.places.is_some() {
        let heaviest = Matrix::from_columns(code.r(), code.check_columns()).heaviest_row() - 1;
        let stage = format!("{} XORs of up\nto {heaviest} bits", code.r());
        return blocks(
            "The encoder. Each parity bit is the XOR of some of the message's bits.",
            &[stage],
            None,
        );
    }
    let (how, output) = match code.form {
        Form::Systematic => {
            (". The feedback is on while the message passes; then the parity shifts out", "parity")
        }
        _ => (": the message times g(x)", "codeword"),
    };
    let caption = format!("The encoder, a {} at a time{how}.", code.unit());
    register(&caption, &code.generator, code.form, "message", Some(output))
}

/// A full-length block of the first mode.
pub fn block(blocks: Blocks, lanes: &Lanes) -> Table {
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
        true => format!("{} is sent as the codeword {}", spell(&message), spell(&word)),
        false => format!("is a repetition of {}", spell(&[1, 1, 0, 1])),
    };
    let filling = if code.pad_ones && width.is_multiple_of(8) {
        word.len().next_multiple_of(8) - word.len()
    } else {
        0
    };
    let sent = frame::beats(&[word, vec![1; filling]].concat(), m, lanes, None);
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
    let naming = match code.places {
        Some(_) => "Bit 0 of a codeword is its last bit.".into(),
        None => format!(
            "Each {} is named by a power of x, and the highest power is sent first.",
            code.unit()
        ),
    };
    let about = format!(
        "The table shows where each part of a codeword is on tdata, at the encoder's output and at the \
         decoder's input. A message is packed in the same way. {naming} In the example, the message \
         {example}."
    );
    Table {
        about,
        head: &["Beat", "Bits, first to last", "Contents", "tdata in the example"],
        rows,
    }
}
