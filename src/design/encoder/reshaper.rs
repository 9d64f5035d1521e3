//! Ends a Reed-Solomon block that is punctured or extended.

use itertools::Itertools;

use super::sequencer::{CodingStage, MessageBeats};
use crate::algebra::{Matrix, Poly, Symbol};
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, LinearMap, Pin, Ports, Stage};

pub struct Reshaper {
    pub m: usize,
    pub unit_bits: usize,
    pub extends: bool,
}

/// Horner's rule at the next root for a beat, and from that sum the added symbol as it would be at
/// the end of each unit.
fn maps(layout: &Layout, hardware: &Hardware) -> Option<[LinearMap; 2]> {
    let (code, lanes) = (layout.scheme.code(), layout.lanes);
    let (roots, m) = (code.extended_roots.as_ref()?, code.m());
    let times = |symbol: Symbol, power: i64| {
        code.alphabet.mul(symbol, code.alphabet.pow(roots.root(0), power))
    };
    let bits = |symbol: Symbol| Poly::from_word(symbol.into());
    let state = (0..m).map(|bit| times(1 << bit, lanes as i64));
    let symbols = (0..lanes as i64).cartesian_product(0..m);
    let symbols = symbols.map(|(lane, bit)| times(code.off_wire(1 << bit), lane));
    let (sum, inputs) = (state.chain(symbols).map(bits), [("state", m), ("symbols", lanes * m)]);
    let about = "the word's value at the next root, after one more beat";
    let sum = LinearMap::new("value_next", about, &inputs, &Matrix::from_columns(m, sum), hardware);

    let placed = |bit: usize| {
        let at = |lane: usize| &bits(code.to_wire(times(1 << bit, -1 - lane as i64))) << (lane * m);
        (0..lanes).step_by(layout.unit).fold(Poly::zero(), |all, lane| all ^ &at(lane))
    };
    let matrix = Matrix::from_columns(lanes * m, (0..m).map(placed));
    let about =
        "the extra symbol for each lane that it could be in, with the trailing zeros undone";
    Some([sum, LinearMap::of("added_symbols", about, "sum", &matrix, hardware)])
}

pub fn stage(role: String, layout: &Layout, hardware: &Hardware) -> CodingStage {
    let (extends, m) = (layout.scheme.code().extend, layout.port.m);
    let output = MessageBeats { data: Pin::bus(layout.width()), ..MessageBeats::default() };
    let payload = MessageBeats {
        keep: Pin::bus(layout.units()),
        block_last: Pin::flag().only_if(extends),
        ..output.clone()
    };
    let input = Channel { valid: Pin::flag().only_if(extends), payload, ..Channel::default() };
    let about = if extends {
        "appends the extra symbol of an extended code"
    } else {
        "clears the symbols that are not sent"
    };
    let reshaper = Reshaper { m, unit_bits: layout.unit * m, extends };
    let clocking = Ports::pipeline(hardware, true, extends);
    Stage::new(role, about, clocking, (input.at(0), output.at(1)), reshaper)
        .with(maps(layout, hardware).into_iter().flatten())
}
