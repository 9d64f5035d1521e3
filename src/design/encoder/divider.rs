//! Long division by g(x), for messages that may end at any lane.

use itertools::Itertools;

use super::fixed::product_columns;
use super::sequencer::{CodingStage, MessageBeats};
use crate::algebra::{Matrix, Poly};
use crate::code::BlockCode;
use crate::design::block::Layout;
use crate::design::block::checks::{Ends, divisions, scaled};
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Delay, LinearMap, ModeTable, Pin, Ports, Signal, Stage};

/// The divider of one track (see [`Layout`]). In every mode, its register's first symbol is on top.
pub struct Divider {
    pub m: usize,
    /// Which of the distinct generators a mode has, one-hot.
    pub generator: ModeTable,
    pub ring: Delay,
}

pub fn stage(role: String, layout: &Layout, hardware: &Hardware) -> CodingStage {
    let (modes, m, lanes) = (&layout.scheme.modes, layout.port.m, layout.lanes / layout.tracks);
    let kind = |code: &'_ BlockCode| {
        (code.generator.clone(), code.alphabet.poly.clone(), code.dual_basis.is_some())
    };
    let distinct = modes.iter().unique_by(|code| kind(code)).collect_vec();
    let (r, width) = (modes.iter().map(BlockCode::r).max().unwrap_or(0), lanes * m);
    let kinds = modes.iter().map(kind).enumerate().collect_vec();
    let (generator, _) = ModeTable::one_hot("generator", &kinds);

    let digits = |code: &&BlockCode| {
        let states = divisions(code, code.r() as isize, lanes).take(lanes);
        Matrix::from_columns(width, states.flat_map(|state| scaled(code, &state[..lanes]))).rows
    };
    let digits = Matrix { inputs: width, rows: distinct.iter().flat_map(digits).collect() };
    let about = "the quotient's next digits, for each generator";
    let quotient = LinearMap::of("quotient", about, "head", &digits, hardware);

    let products = distinct.iter().flat_map(|code| {
        product_columns(code, lanes).map(move |column| &column << ((r - code.r()) * m))
    });
    let constant = |at: usize| {
        let (code, units) = (&modes[at / (layout.units() + 1)], at % (layout.units() + 1));
        &code.parity_xor << ((lanes + r - units * layout.unit - code.r()) * m)
    };
    let ends = Ends::bits(layout);
    let columns =
        (width..width + r * m).map(Poly::monomial).chain(products).chain((0..ends).map(constant));
    let inputs = [("state", r * m), ("factors", distinct.len() * width), ("ends", ends)];
    let about =
        "the register shifted by a beat, XOR the digits times g(x); the beat to send is on top";
    let symbols = (0..r + lanes).filter(|_| m > 1);
    let matrix = Matrix::from_columns(width + r * m, columns);
    let multiply = LinearMap::new("subtract", about, &inputs, &matrix, hardware).labelled(
        symbols.map(|power| match distinct[..] {
            [code] if power < r => {
                format!("x^{power}: the coefficient in g(x) is {:#x}", code.generator[r - power])
            }
            _ => format!("x^{power}"),
        }),
    );

    let ring = Signal::bus("remainder_next", r * m)
        .delayed("resumed", layout.slots - 1)
        .stored(hardware.chip.rams());
    let output = MessageBeats { data: Pin::bus(width), ..MessageBeats::default() };
    let input = MessageBeats {
        message: Pin::bus(lanes),
        ends: Pin::bus(ends),
        block_last: Pin::flag().only_if(layout.scheme.code().punctured > 0),
        stale: Pin::flag().only_if(layout.slots > 1),
        mode: Pin::bus(layout.mode_bits()).only_if(generator.varies()),
        ..output.clone()
    };
    let (about, sides) = (
        "computes the parity, by dividing each message by g(x)",
        (Channel::new(input, false).at(0), output.at(1)),
    );
    let clocking = Ports::pipeline(hardware, true, true);
    Stage::new(role, about, clocking, sides, Divider { m, generator, ring })
        .with([quotient, multiply])
}
