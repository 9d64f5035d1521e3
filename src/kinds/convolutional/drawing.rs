//! The datasheet's drawing of a convolutional encoder.

use crate::code::Convolutional;
use crate::emit::Figure;

const LEFT: i32 = 90;
const PITCH: i32 = 60;
const TOP: i32 = 26;
const ROW: i32 = 44;

/// The register, with a row of XORs for each generator below it.
pub fn encoder(code: &Convolutional) -> Figure {
    let (memory, rows) = (code.memory() as i32, code.outputs() as i32);
    let (x, y) = (|age: i32| LEFT + PITCH * age, |row: i32| TOP + ROW * (row + 1) + 6);
    let end = x(memory) + 40;
    let mut figure = Figure::new("The convolutional encoder.", (end + 150, y(rows - 1) + 24));
    figure.legend = "Each numbered box holds the message bit from that many steps ago, and + is an XOR. A \
                     generator has a 1 for each bit that it uses, with the newest bit on top.";
    figure.text((4, TOP), "message", "start");
    figure.line(&[(64, TOP), (x(memory), TOP)], "wire");
    let is_tap = |row: i32, age: i32| code.generators[row as usize] >> (memory - age) & 1 == 1;
    for age in 0..=memory {
        if let Some(lowest) = (0..rows).rfind(|&row| is_tap(row, age)) {
            figure.line(&[(x(age), TOP), (x(age), y(lowest))], "wire");
        }
        if age > 0 {
            figure.cell((x(age) - 45, TOP - 14), (30, 28), &age.to_string(), "cell");
        }
    }
    for (row, generator) in (0..).zip(&code.generators) {
        let taps: Vec<_> = (0..=memory).filter(|&age| is_tap(row, age)).collect();
        figure.arrow(&[(x(taps[0]), y(row)), (end, y(row))]);
        taps.iter().for_each(|&age| figure.circle((x(age), y(row)), 9, "+"));
        let inverted = if code.inverted >> row & 1 == 1 { ", inverted" } else { "" };
        figure.text((end + 6, y(row)), format!("{generator:o}{inverted}"), "start");
    }
    figure
}
