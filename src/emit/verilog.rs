//! Spells literals, ranges and slices in Verilog, for the templates.

use std::fmt::Display;

use itertools::Itertools;

pub use super::equations::Equations;
use crate::algebra::{Poly, bits_for};
use crate::design::{Framing, Lanes, Lfsr, Port};

/// The widest literal that fits a line.
const LITERAL_BITS: usize = 256;

/// A number, behind as many references as a template gives it.
pub trait Value {
    fn bits(&self) -> Poly;
}

impl Value for Poly {
    fn bits(&self) -> Poly {
        self.clone()
    }
}

impl<T: Value> Value for &T {
    fn bits(&self) -> Poly {
        (*self).bits()
    }
}

macro_rules! integer_values {
    ($($integer:ty),+) => {$(
        impl Value for $integer {
            fn bits(&self) -> Poly {
                Poly::from(*self as u128)
            }
        }
    )+};
}
integer_values!(usize, u16, i32, u128);

pub fn n(value: impl Value) -> usize {
    value.bits().to_u128() as usize
}

pub fn range(width: impl Value) -> String {
    format!("[{}:0]", n(width) - 1)
}

/// The range of the top `count` bits of a vector.
pub fn top(width: impl Value, count: impl Value) -> String {
    let width = n(width);
    format!("[{}:{}]", width - 1, width - n(count))
}

pub fn bit(value: bool) -> String {
    format!("1'b{}", u8::from(value))
}

pub fn hex(width: impl Value, value: impl Value) -> String {
    let (width, value) = (n(width), value.bits());
    match (width, value.bit_len()) {
        (1, _) => bit(value.bit(0)),
        (_, 0) => format!("{width}'h0"),
        (..=LITERAL_BITS, _) => format!("{width}'h{}", value.digits(4, width.div_ceil(4))),
        (_, ..=LITERAL_BITS) => format!("{width}'h{}", value.digits(4, 1)),
        _ => {
            let part =
                |from: usize| hex(LITERAL_BITS.min(width - from), value.slice(from, LITERAL_BITS));
            format!("{{{}}}", (0..width).step_by(LITERAL_BITS).rev().map(part).join(", "))
        }
    }
}

pub fn dec(width: impl Value, value: impl Value) -> String {
    format!("{}'d{}", n(width), n(value))
}

pub fn zero(width: impl Value) -> String {
    hex(width, 0)
}

/// `value` with zeros above it.
pub fn widened(value: impl Display, from: impl Value, to: impl Value) -> String {
    match n(to) - n(from) {
        0 => value.to_string(),
        zeros => format!("{{{}, {value}}}", zero(zeros)),
    }
}

/// The top `count` bits of a vector, with zeros below if it has fewer.
pub fn leading(name: &str, width: impl Value, count: impl Value) -> String {
    match (n(width), n(count)) {
        (width, count) if count > width => format!("{{{name}, {}}}", zero(count - width)),
        (width, count) if count == width => name.into(),
        (width, count) => format!("{name}{}", top(width, count)),
    }
}

/// A ring of `parts` parts, moved down by one, with `new` entering on top.
pub fn rotated(new: &str, ring: &str, parts: impl Value, size: &str, part: &str) -> String {
    if n(parts) == 1 { new.into() } else { format!("{{{new}, {ring}[{size}-1:{part}]}}") }
}

/// A beat whose last `padding` lanes, of `bits` bits each, are cleared when `last` holds.
pub fn masked(
    name: &str,
    last: &str,
    framing: &Framing,
    padding: impl Value,
    bits: impl Value,
) -> String {
    let (padding, bits) = (n(padding), n(bits));
    let cleared = format!("{name} & {}", hex(framing.lanes * bits, framing.mask(padding, bits)));
    match padding {
        0 => name.into(),
        _ if framing.single() => cleared,
        _ => format!("({last} ? {cleared} : {name})"),
    }
}

/// The bits of `name` that `lanes` lists, as one vector.
pub fn pick(name: impl Display, lanes: impl std::borrow::Borrow<Lanes>) -> String {
    let runs = lanes.borrow().0.chunk_by(|low, high| low + 1 == *high).collect_vec();
    let slice = |run: &&[usize]| match run {
        [only] => format!("{name}[{only}]"),
        _ => format!("{name}[{}:{}]", run[run.len() - 1], run[0]),
    };
    if runs.len() == 1 {
        name.to_string()
    } else {
        format!("{{{}}}", runs.iter().rev().map(slice).join(", "))
    }
}

pub fn lfsr_step(name: impl Display, lfsr: &Lfsr) -> String {
    let taps = lfsr.taps.iter().rev().map(|tap| format!("{name}[{tap}]")).join(" ^ ");
    format!("{{{name}{}, {taps}}}", range(lfsr.width - 1))
}

pub fn address_bits(depth: impl Value) -> usize {
    bits_for(n(depth) - 1)
}

pub fn next_address(name: &str, depth: impl Value, lfsr: &Option<Lfsr>) -> String {
    let bits = address_bits(&depth);
    match lfsr {
        Some(lfsr) => lfsr_step(name, lfsr),
        None => format!("{name} == {} ? {} : {name} + 1'b1", dec(bits, n(depth) - 1), zero(bits)),
    }
}

/// A table's entries with their indices, three to a line.
pub fn rows(table: &[u16]) -> Vec<Vec<(usize, u16)>> {
    table.iter().copied().enumerate().collect_vec().chunks(3).map(<[_]>::to_vec).collect()
}

/// A port's declaration, lined up with the others.
pub fn declaration(port: &Port, all: &[Port]) -> String {
    let bits = |port: &Port| if port.vector { range(port.width) + " " } else { String::new() };
    let column = all.iter().map(|port| bits(port).len()).max().unwrap_or(0);
    format!(
        "{} wire {:column$}{}",
        if port.output { "output" } else { "input " },
        bits(port),
        port.name
    )
}

pub fn total(ports: impl AsRef<[Port]>) -> usize {
    ports.as_ref().iter().map(|port| port.width).sum()
}

pub fn joined(ports: impl AsRef<[Port]>) -> String {
    format!("{{{}}}", ports.as_ref().iter().map(|port| &port.name).join(", "))
}
