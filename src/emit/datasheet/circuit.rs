//! What is drawn of a core's circuit: the shift register with its taps, and blocks.

use super::figure::Figure;
use super::layout::{blocks, register};
use crate::algebra::{Matrix, unpack};
use crate::code::interleaver::Interleaver;
use crate::code::link::Link;
use crate::code::{BlockCode, Form};
use crate::design::crc::segmented::Segmented;
use crate::design::decoder::chase::Chase;
use crate::design::decoder::front::accumulator::Accumulator;
use crate::design::decoder::front::cutter::Cutter;
use crate::design::decoder::hamming::HammingStream;
use crate::design::decoder::search::chien::Chien;
use crate::design::decoder::search::meggitt::Meggitt;
use crate::design::decoder::search::trap::Trap;
use crate::design::decoder::solver::berlekamp::{BinarySolver, Dividing, Inversionless};
use crate::design::decoder::solver::closed_form::ClosedForm;
use crate::design::decoder::solver::information_set::InformationSets;
use crate::design::hdl::{Item, Module};
use crate::design::link::chain::Chain;
use crate::design::spec::Subject;

pub fn drawings(subject: &Subject, modules: &[Module]) -> Vec<Figure> {
    let chain = |caption: &str, stages: &[&str]| {
        blocks(caption, &stages.iter().map(|&stage| stage.into()).collect::<Vec<_>>(), None)
    };
    match subject {
        Subject::Block(scheme) => {
            [encoder(scheme.code())].into_iter().chain(decoder(scheme.code(), modules)).collect()
        }
        Subject::Crc(crc) => {
            let caption = "The CRC a bit at a time. The XOR network does a whole word of these steps each clock.";
            let taps = unpack(&crc.generator(), crc.width + 1, 1);
            let segmented = modules.iter().any(Module::is::<Segmented>).then(|| {
                let stages = [
                    "each segment's\nshare",
                    "add up each\nframe's shares",
                    "take out the\nzeros after it",
                    "compare with\nthe residue",
                ];
                chain(
                    "With segments, all frames of a beat pass these stages side by side.",
                    &stages,
                )
            });
            [register(caption, &taps, Form::Systematic, "data", None)]
                .into_iter()
                .chain(segmented)
                .collect()
        }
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
            let side = |caption: &str, role: &str| {
                let chain =
                    modules.iter().find(|module| module.role == role)?.circuit::<Chain>()?;
                let stages = chain.netlist.items.iter().filter_map(|item| match item {
                    Item::Instance(part) => Some(stage_label(link, &part.role)),
                    Item::Assign(..) => None,
                });
                Some(blocks(caption, &stages.collect::<Vec<_>>(), None))
            };
            let sides = [side("The transmitter.", "tx"), side("The receiver.", "rx")];
            sides.into_iter().flatten().chain([encoder(link.scheme.code())]).collect()
        }
        Subject::Memory(memory) => {
            let (code, (words, bits)) = (memory.code(), (memory.words, memory.word_bits()));
            let size = format!("({}, {})", code.length(), code.k);
            let stages = [
                format!("encoder\n{size}"),
                format!("array\n{words} x {bits}"),
                "register".into(),
                format!("decoder\n{size}"),
            ];
            vec![blocks("The way of a word through the memory.", &stages, None), encoder(code)]
        }
        Subject::Sequence(sequence) => {
            let taps =
                unpack(&sequence.poly.reversed(sequence.degree() + 1), sequence.degree() + 1, 1);
            let (caption, input, output) = match sequence.is_additive() {
                true => (
                    "The recurrence: this sum of the sequence's bits is always zero.",
                    "sequence",
                    "0",
                ),
                false => (
                    "The descrambler, a bit at a time. The scrambler feeds its sum back instead.",
                    "line",
                    "data",
                ),
            };
            vec![register(caption, &taps, Form::Fibonacci, input, Some(output))]
        }
    }
}

/// A stage of a link, with its size.
fn stage_label(link: &Link, role: &str) -> String {
    let (code, depth) = (link.scheme.code(), link.coded().depth);
    let size = match (role, &link.crc, link.marker()) {
        ("encoder" | "decoder", ..) if depth > 1 => {
            format!("({}, {}) x {depth}", code.length(), code.k)
        }
        ("encoder" | "decoder", ..) => format!("({}, {})", code.length(), code.k),
        (_, Some(crc), _) if role.starts_with("crc") => format!("{} bits", crc.width),
        ("marker" | "framer", _, Some(marker)) => format!("{} bits", marker.length),
        _ => String::new(),
    };
    format!("{}\n{size}", role.replace("crc", "CRC").replace('_', " ")).trim_end().into()
}

fn encoder(code: &BlockCode) -> Figure {
    if code.places.is_some() {
        let heaviest = Matrix::from_columns(code.r(), code.check_columns()).heaviest_row() - 1;
        let stage = format!("{} sums of up\nto {heaviest} bits", code.r());
        return blocks("The encoder's check bits, which follow the message.", &[stage], None);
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

/// `None` if the core has no decoder.
fn decoder(code: &BlockCode, modules: &[Module]) -> Option<Figure> {
    let whole = modules.iter().find(|module| module.role == "decoder")?;
    if let Some(chase) = whole.circuit::<Chase>() {
        let stages = [
            format!("the {} least\nreliable bits", chase.soft.positions),
            format!("{} test words,\n{} a clock", chase.lanes * chase.rounds, chase.lanes),
            format!("locate up to\n{} errors", code.t()),
            "the nearest\ncodeword".into(),
        ];
        return Some(blocks("The decoder, by Chase's second algorithm.", &stages, Some("signs")));
    }
    let stage = |module: &Module| {
        let clocks = module.latency.unwrap_or(0);
        let key_equation = format!("Berlekamp-Massey\n{clocks} clocks");
        let chien =
            if code.is_binary() { "Chien search" } else { "Chien search,\nForney's formula" };
        let labels = [
            (module.is::<Cutter>(), "cut frames\ninto blocks".into()),
            (module.is::<Accumulator>(), format!("syndrome\n{} {}s", code.r(), code.unit())),
            (module.is::<Inversionless>() || module.is::<Dividing>(), key_equation.clone()),
            (module.is::<BinarySolver>(), key_equation),
            (module.is::<ClosedForm>(), format!("closed form\n{clocks} clocks")),
            (module.is::<InformationSets>(), "weigh the guesses\nof each set".into()),
            (module.is::<Chien>(), chien.into()),
            (module.is::<Meggitt>(), "table of\nerror patterns".into()),
            (module.is::<Trap>(), "trap\nthe burst".into()),
            (module.is::<HammingStream>(), "syndrome, matched\nat each position".into()),
        ];
        labels.into_iter().find_map(|(is_it, label)| is_it.then_some(label))
    };
    // Of several engines, the first is drawn.
    let is_drawn = |module: &&Module| {
        module.role.starts_with("decoder")
            && (!module.role.contains("engine") || module.role.contains("engine0_"))
    };
    let stages: Vec<String> = modules.iter().filter(is_drawn).filter_map(stage).collect();
    Some(match code.most_changes() {
        0 => blocks("The decoder only detects.", &["syndrome".into(), "is it zero?".into()], None),
        _ => blocks(
            "The decoder. The word waits in the buffer while its errors are found.",
            &stages,
            Some("buffer"),
        ),
    })
}
