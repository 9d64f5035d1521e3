//! What is drawn of a core's circuit: the shift register with its taps, and blocks.

use super::figure::Figure;
use super::layout::{blocks, register};
use crate::algebra::unpack;
use crate::code::interleaver::Interleaver;
use crate::code::{BlockCode, Form};
use crate::design::decoder::front::accumulator::Accumulator;
use crate::design::decoder::front::cutter::Cutter;
use crate::design::decoder::hamming::HammingStream;
use crate::design::decoder::search::chien::Chien;
use crate::design::decoder::search::meggitt::Meggitt;
use crate::design::decoder::search::trap::Trap;
use crate::design::decoder::solver::berlekamp::{BinarySolver, Dividing, Inversionless};
use crate::design::decoder::solver::closed_form::ClosedForm;
use crate::design::decoder::solver::information_set::InformationSets;
use crate::design::hdl::Module;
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
            vec![register(
                caption,
                &unpack(&crc.generator(), crc.width + 1, 1),
                Form::Systematic,
                "data",
                None,
            )]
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
            let (code, depth) = (link.scheme.code(), link.scheme.depth);
            let side = |caption: &str, names: [&str; 3], sending: bool| {
                let codec = format!("{}\n({}, {})", names[1], code.length(), code.k);
                let mut stages = vec![
                    link.crc.as_ref().map(|crc| format!("{} CRC\n{} bits", names[0], crc.width)),
                    Some(if link.is_in_order() && depth > 1 {
                        format!("{codec} x {depth}")
                    } else {
                        codec
                    }),
                    (!link.is_in_order())
                        .then(|| format!("{}\n{depth} x {}", names[2], code.length())),
                ];
                if !sending {
                    stages.reverse();
                }
                blocks(caption, &stages.into_iter().flatten().collect::<Vec<_>>(), None)
            };
            vec![
                side("The transmitter.", ["add", "encoder", "interleaver"], true),
                side("The receiver.", ["check", "decoder", "deinterleaver"], false),
                encoder(code),
            ]
        }
    }
}

fn encoder(code: &BlockCode) -> Figure {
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
    modules.iter().find(|module| module.role == "decoder")?;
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
