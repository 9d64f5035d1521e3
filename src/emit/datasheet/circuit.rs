//! What is drawn of a core's circuit: the shift register with its taps where that fits, and blocks.

use super::figure::Figure;
use super::layout::{blocks, register};
use crate::algebra::unpack;
use crate::code::interleaver::Interleaver;
use crate::code::{BlockCode, Form};
use crate::design::decoder::Search;
use crate::design::{Circuit, Module, Subject};

/// The most cells that are drawn one by one.
const MOST_CELLS: usize = 32;

pub fn drawings(subject: &Subject, modules: &[Module]) -> Vec<Figure> {
    let chain = |caption: &str, stages: &[&str]| {
        blocks(caption, &stages.iter().map(|&stage| stage.into()).collect::<Vec<_>>(), None)
    };
    match subject {
        Subject::Block(code) => vec![encoder(code), decoder(code, modules)],
        Subject::Crc(crc) if crc.width <= MOST_CELLS => {
            let caption = "The CRC a bit at a time. The XOR network does a whole word of these steps each clock.";
            vec![register(
                caption,
                &unpack(&crc.generator(), crc.width + 1, 1),
                Form::Systematic,
                "data",
                None,
            )]
        }
        Subject::Crc(crc) => vec![chain(
            "The CRC register.",
            &["shared XOR network", &format!("register\n{} bits, fed back", crc.width)],
        )],
        Subject::Field { field, .. } => {
            let caption =
                "Multiplication by a: the top bit comes back at the terms of the field polynomial.";
            vec![register(
                caption,
                &unpack(&field.poly, field.m + 1, 1),
                Form::Systematic,
                "0",
                None,
            )]
        }
        Subject::Interleaver(shape) => {
            let (put, get) = match shape {
                Interleaver::Block { cols, rows } => {
                    (format!("write rows\nof {cols}"), format!("read columns\nof {rows}"))
                }
                Interleaver::Convolutional { branches, depth } => (
                    format!("next of\n{branches} branches"),
                    format!("branch j delays\nby {depth} j"),
                ),
            };
            vec![chain(
                "The interleaver.",
                &[&put, &format!("RAM\n{} symbols", shape.storage()), &get],
            )]
        }
        Subject::Link(link) => {
            let (crc, code) = (
                format!("{} bits", link.crc.width),
                format!("({}, {})", link.code.length(), link.code.k),
            );
            let shape = format!("{} x {}", link.depth, link.code.length());
            vec![
                chain(
                    "The transmitter.",
                    &[
                        &format!("add CRC\n{crc}"),
                        &format!("encoder\n{code}"),
                        &format!("interleaver\n{shape}"),
                    ],
                ),
                chain(
                    "The receiver.",
                    &[
                        &format!("deinterleaver\n{shape}"),
                        &format!("decoder\n{code}"),
                        &format!("check CRC\n{crc}"),
                    ],
                ),
                encoder(&link.code),
            ]
        }
    }
}

fn encoder(code: &BlockCode) -> Figure {
    let (r, unit, taps) =
        (code.r(), code.unit(), code.generator.iter().filter(|&&tap| tap != 0).count());
    let (caption, output) = match code.form {
        Form::Systematic => (
            format!(
                "The encoder, a {unit} at a time. The feedback is on while the message passes; then the parity shifts out."
            ),
            "parity",
        ),
        _ => (format!("The encoder, a {unit} at a time: the message times g(x)."), "codeword"),
    };
    if r <= MOST_CELLS / if code.is_binary() { 1 } else { 2 } {
        return register(&caption, &code.generator, code.form, "message", Some(output));
    }
    blocks(
        &caption,
        &[
            format!("XOR network\n{taps} taps of g(x)"),
            format!("shift register\n{r} {unit}s"),
            format!("{output}\nout"),
        ],
        None,
    )
}

fn decoder(code: &BlockCode, modules: &[Module]) -> Figure {
    let part = |role: &str| modules.iter().find(|module| module.role == role);
    let syndrome = format!("syndrome\n{} {}s", code.r(), code.unit());
    let solver = part("solver").map_or(String::new(), |solver| {
        let kind = if matches!(solver.circuit, Circuit::Berlekamp(_)) {
            "Berlekamp-Massey"
        } else {
            "closed form"
        };
        format!("{kind}\n{} clocks", solver.latency.unwrap_or(0))
    });
    let search = part("decoder").and_then(|module| {
        if let Circuit::Decoder(decoder) = &module.circuit { Some(&decoder.search) } else { None }
    });
    let stages: &[&str] = match search {
        Some(Search::None) => {
            return blocks("The decoder only detects.", &[syndrome, "is it zero?".into()], None);
        }
        Some(Search::Meggitt(_)) => &["cycle the\nsyndrome", "table of\nerror patterns"],
        Some(Search::Trap(_)) => &["cycle the\nsyndrome", "trap\nthe burst"],
        Some(Search::InformationSets(_)) => {
            &["view from each\ninformation set", "weigh\neach guess"]
        }
        Some(Search::Algebraic(_)) if code.is_binary() => &[&solver, "Chien search"],
        Some(Search::Algebraic(_)) => &[&solver, "Chien search", "Forney's\nformula"],
        None => &["match\neach position"],
    };
    let stages: Vec<String> =
        [syndrome].into_iter().chain(stages.iter().map(|&stage| stage.into())).collect();
    blocks(
        "The decoder. The word waits in the buffer while its errors are found.",
        &stages,
        Some("buffer"),
    )
}
