//! Lays out block diagrams and shift registers.

use super::figure::Figure;
use crate::algebra::Symbol;
use crate::code::Form;

/// Boxes in a row. With `bypass`, a second path below them is added to their result.
pub fn blocks(caption: &str, stages: &[String], bypass: Option<&str>) -> Figure {
    const PITCH: i32 = 155;
    let end = 70 + PITCH * stages.len() as i32;
    let mut figure = Figure::new(caption, (end + 100, if bypass.is_some() { 150 } else { 80 }));
    figure.text((8, 40), "in", "start");
    for (stage, x) in stages.iter().zip((70..).step_by(PITCH as usize)) {
        figure.arrow(&[(if x == 70 { 25 } else { x - 30 }, 40), (x, 40)]);
        figure.cell((x, 15), (PITCH - 30, 50), stage, "cell");
    }
    let mut level = 40;
    if let Some(label) = bypass {
        figure.legend = match stages.iter().any(|stage| stage.contains("syndrome")) {
            true => {
                "The syndrome is the result of checking the word against its parity, and depends \
                     only on the errors. The + is the XOR that corrects the data."
            }
            false => {
                "The upper path finds the errors, and the + is the XOR that corrects the data."
            }
        };
        level = 112;
        figure.arrow(&[(45, 40), (45, level), (70, level)]);
        figure.cell((70, level - 20), (end - 100, 40), label, "tint");
        figure.arrow(&[(end - 30, 40), (end + 10, 40), (end + 10, level - 10)]);
        figure.arrow(&[(end - 30, level), (end, level)]);
        figure.circle((end + 10, level), 10, "+");
    }
    figure.arrow(&[(if bypass.is_some() { end + 20 } else { end - 30 }, level), (end + 60, level)]);
    figure.text((end + 66, level), "out", "start");
    figure
}

/// An encoder's shift register, whose taps are the coefficients of `generator`, highest first.
pub fn register(
    caption: &str,
    generator: &[Symbol],
    form: Form,
    input: &str,
    output: Option<&str>,
) -> Figure {
    const BUS: i32 = 22;
    const ROW: i32 = 100;
    let (systematic, fibonacci) = (form == Form::Systematic, form == Form::Fibonacci);
    // The middle of a long register is left out. Each cell keeps its own number and tap.
    let full = generator.len() - 1;
    let most = if generator.iter().any(|&tap| tap > 1) { 8 } else { 32 };
    let r = if full > most { most.min(12) + 1 } else { full };
    let is_gap = |at: usize| r < full && at == r / 2;
    let number = |at: usize| if at > r / 2 { at + full - r } else { at };
    let tap = |at: usize| generator[if fibonacci { number(at) } else { full - number(at) }];
    let room = |at: usize| match tap(at) {
        0 => 10,
        1 => 42,
        _ => 46,
    };
    let cell = if r > 16 { 22 } else { 30 };
    let left = if systematic { 10 } else { 70 };
    let end = left + (0..r).map(|at| room(at) + cell).sum::<i32>() + 30;
    let mut figure = Figure::new(caption, (end + 130, if systematic { 150 } else { 130 }));
    figure.legend = match generator.iter().any(|&tap| tap > 1) {
        true => {
            "Each numbered box is a register for one symbol, + is an XOR, and × multiplies by a \
                 constant in the field."
        }
        false => {
            "Each numbered box is a register, and + is an XOR. The positions of the XORs are the \
                 terms of the polynomial."
        }
    };

    let mut x = left;
    for at in 0..=r {
        let (middle, next) = (if at == r { end } else { x + room(at) / 2 }, x + room(at));
        let adds = tap(at) != 0 && at > 0;
        if at > 0 && at < r || fibonacci && at == 0 {
            figure.line(&[(if at == 0 { 62 } else { x }, ROW), (next, ROW)], "wire");
        } else if at == r {
            figure.line(&[(x, ROW), (end, ROW)], "wire");
        }
        match (tap(at), fibonacci) {
            (0, _) => {}
            (_, true) if at == 0 => figure.arrow(&[(middle, ROW), (middle, BUS), (end + 50, BUS)]),
            (_, true) => figure.arrow(&[(middle, ROW), (middle, BUS + 9)]),
            _ if at == 0 => figure.arrow(&[(end, BUS), (middle, BUS), (middle, ROW), (next, ROW)]),
            _ if at == r && systematic => figure.line(&[(end, BUS), (end, ROW)], "wire"),
            _ => figure.arrow(&[(middle, BUS), (middle, ROW - 9)]),
        }
        if tap(at) > 1 {
            figure.circle((middle, 56), 19, format!("×{}", tap(at)));
        }
        if adds {
            figure.circle((middle, if fibonacci { BUS } else { ROW }), 9, "+");
        }
        if at < r {
            let (label, class) =
                if is_gap(at) { ("…".into(), "tint") } else { (number(at).to_string(), "cell") };
            figure.cell((next, ROW - 14), (cell, 28), &label, class);
            x = next + cell;
        }
    }
    if systematic {
        figure.arrow(&[(end + 50, ROW), (end + 9, ROW)]);
        figure.text((end + 56, ROW), input, "start");
        if let Some(output) = output {
            figure.cell((end - 20, 44), (40, 22), "gate", "tint");
            figure.arrow(&[(end - 20, ROW), (end - 20, 134), (end + 50, 134)]);
            figure.text((end + 56, 134), output, "start");
        }
    } else {
        let (from, to) = if fibonacci { (ROW, BUS) } else { (BUS, ROW) };
        figure.text((4, from), input, "start");
        figure.line(&[(62, from), (left + room(0) / 2, from)], "wire");
        figure.arrow(&[(end + 9, to), (end + 50, to)]);
        figure.text((end + 56, to), output.unwrap_or_default(), "start");
    }
    figure
}
