//! Arithmetic in GF(2^m).

use itertools::Itertools;

use crate::algebra::{Field, Matrix, Poly, Symbol};
use crate::design::chip::{Cost, Hardware, Target};
use crate::design::hdl::{Delay, LinearMap, Module, Ports, Signal, variant};

/// The widest field whose inverses are a table in logic. Its 2^m m bits take about as many LUTs
/// at m = 8 as the chain's four multipliers.
const LOGIC_TABLE: usize = 8;
/// The fields whose inverses are a table in block RAM, where there is a clock. Below 6 bits the
/// table is a LUT or two for each bit, and above 10 it outgrows an 18 kbit block.
const RAM_TABLE: std::ops::RangeInclusive<usize> = 6..=10;

pub struct Adder;

pub struct Multiplier {
    pub field: Field,
}

variant! {
    /// A multiplier that takes one bit of a factor per clock.
    pub struct BitSerialMultiplier(Multiplier);
}

pub struct Constant {
    pub value: Symbol,
}

/// A step of Itoh and Tsujii's chain: the last power, raised to 2^squarings, times a factor.
pub struct ChainStep {
    pub last: Signal,
    pub squarings: usize,
    /// The last power again, or the input as it was then.
    pub factor: Delay,
    pub power: Signal,
}

pub struct Inverter {
    pub m: usize,
    pub in_ram: bool,
    /// Every inverse, or else empty if `chain` computes them.
    pub table: Vec<Symbol>,
    pub chain: Vec<ChainStep>,
    /// The role of the multiplier that the chain uses.
    pub multiplier: String,
    pub result: Signal,
}

/// NAME_gf_mul_const.
pub fn scaler(field: &Field, constant: Symbol, hardware: &Hardware) -> Module {
    let about = format!("multiplies by the constant {constant:#x} in the field GF(2^{})", field.m);
    let matrix = field.linear(|a| field.mul(a, constant));
    let map = LinearMap::of("scale", "the product with the constant", "element", &matrix, hardware);
    Module::new("gf_mul_const", about, ports(field, &["a"]), Constant { value: constant })
        .with([map])
}

fn ports(field: &Field, inputs: &[&str]) -> Ports {
    let ports = inputs.iter().fold(Ports::default(), |ports, name| ports.input(name, field.m));
    ports.output("y", field.m)
}

pub fn adder(field: &Field) -> Module {
    let about = format!("adds two elements of the field GF(2^{})", field.m);
    let module = Module::new("gf_add", about, ports(field, &["a", "b"]), Adder);
    Module { luts: Some(field.m as f64), ..module }
}

/// Row i of the result, ANDed with b and summed, is bit i of the element times b.
pub fn mul_matrix(field: &Field, hardware: &Hardware) -> LinearMap {
    let m = field.m;
    let columns = (0..m).map(|bit| {
        let rows = field.linear(|b| field.mul(1 << bit, b)).rows;
        rows.iter().enumerate().fold(Poly::zero(), |all, (at, row)| all ^ &(row << (at * m)))
    });
    let about = "the matrix that multiplies by an element, row by row (Mastrovito)";
    let matrix = Matrix::from_columns(m * m, columns);
    LinearMap::of("gf_mul_matrix", about, "element", &matrix, hardware)
        .labelled((0..m).map(|row| format!("The row for bit {row} of the product")))
}

/// A six-input LUT sums three of a product's terms, but ABC finds that mapping only if those sums
/// are kept. These are the masks of a factor's bits for each such sum, and for the rest; or `None`
/// where keeping them was not measured to help.
pub fn kept_sums(m: usize, hardware: &Hardware) -> Option<(Vec<usize>, usize)> {
    let triples = (0..(m - 1) / 3).map(|triple| 0b111 << (3 * triple)).collect_vec();
    let rest = (1 << m) - 1 - triples.iter().sum::<usize>();
    (hardware.chip.lut_size >= 6 && hardware.chip.target != Target::Asic && !triples.is_empty())
        .then_some((triples, rest))
}

/// Reduces a polynomial of `extra` more bits than an element.
pub fn reduction(field: &Field, extra: usize, hardware: &Hardware) -> LinearMap {
    let matrix = Matrix::from_columns(field.m, field.poly.residues(0).take(field.m + extra));
    LinearMap::of("reduce", "the remainder modulo the field polynomial", "wide", &matrix, hardware)
}

/// Raises an element to the power 2^squarings.
pub fn frobenius(name: &str, field: &Field, squarings: usize, hardware: &Hardware) -> LinearMap {
    let about = format!("an element to the power {}", 1 << squarings);
    let matrix = field.linear(|a| field.pow(a, 1 << squarings));
    LinearMap::of(name, &about, "element", &matrix, hardware)
}

pub fn multiplier(role: String, field: &Field, hardware: &Hardware) -> Module {
    let about = format!(
        "multiplies two elements of the field GF(2^{}), modulo {}",
        field.m,
        field.poly.hex()
    );
    let circuit = Multiplier { field: field.clone() };
    let module = Module::new(role, about, ports(field, &["a", "b"]), circuit);
    let luts = Some(Cost::of(hardware).product(field.m));
    Module { luts, ..module.with([mul_matrix(field, hardware)]) }
}

pub fn bit_serial_multiplier(role: String, field: &Field, hardware: &Hardware) -> Module {
    let m = field.m;
    let ports =
        Ports::pipeline(hardware, true, false).input("phase", m).input("a", m).input("b", m);
    let about = format!("multiplies two elements of the field GF(2^{m}), one bit per clock");
    let circuit = BitSerialMultiplier(Multiplier { field: field.clone() });
    Module::new(role, about, ports.at(m + 1).output("y", m), circuit)
        .with([reduction(field, 1, hardware)])
}

/// The steps to a^(2^(m-1) - 1). The power `p<i>` is a^(2^i - 1).
fn chain(input: &Signal, clocked: bool) -> Vec<ChainStep> {
    let (mut steps, mut last, mut ones) = (Vec::new(), input.clone(), 1);
    for at in (0..(input.width - 1).ilog2()).rev() {
        for by_input in [false, true].into_iter().take(1 + ((input.width - 1) >> at & 1)) {
            let squarings = if by_input { 1 } else { ones };
            ones += squarings;
            let factor = if by_input { input } else { &last }.aligned(&format!("a{ones}"), &last);
            let power = Signal::bus(&format!("p{ones}"), input.width).after(&last, clocked);
            let last = std::mem::replace(&mut last, power.clone());
            steps.push(ChainStep { last, squarings, factor, power });
        }
    }
    steps
}

/// Where a table of inverses is kept.
#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Logic,
    BlockRam,
}

impl Table {
    /// The cheaper place for a field's inverses, with its cost; `None` if the field is too large.
    pub fn cheapest(m: usize, hardware: &Hardware) -> Option<(Self, f64)> {
        let cost = Cost::of(hardware);
        let in_logic = (m <= LOGIC_TABLE).then(|| (Self::Logic, cost.table(m, m)));
        let in_ram = fits_ram(m, hardware).then(|| (Self::BlockRam, cost.block_ram()));
        in_logic.into_iter().chain(in_ram).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

fn fits_ram(m: usize, hardware: &Hardware) -> bool {
    RAM_TABLE.contains(&m) && hardware.chip.rams().has_rom()
}

/// `multiplier` is the role of the one that a large field needs.
pub fn inverter(
    role: String,
    multiplier: String,
    field: &Field,
    clocked: bool,
    hardware: &Hardware,
) -> Module {
    if clocked && fits_ram(field.m, hardware) {
        return table_inverter(role, field, Table::BlockRam, hardware);
    }
    if field.m <= LOGIC_TABLE {
        return inverter_of(role, listed(field, Table::Logic, clocked), hardware);
    }
    let chain = chain(&Signal::bus("a", field.m), clocked);
    let squarings = chain.iter().map(|step| step.squarings).unique();
    let maps = squarings.map(|count| frobenius(&format!("square{count}"), field, count, hardware));
    let maps = maps.collect_vec();
    let last = &chain.last().expect("a large field takes several steps").power;
    let result = Signal::bus("result", field.m).after(last, clocked);
    let part = self::multiplier(multiplier.clone(), field, hardware);
    let design =
        Inverter { m: field.m, in_ram: false, table: Vec::new(), chain, multiplier, result };
    inverter_of(role, design, hardware).with(maps).with_parts([part])
}

/// An inverter that takes one clock.
pub fn table_inverter(role: String, field: &Field, table: Table, hardware: &Hardware) -> Module {
    inverter_of(role, listed(field, table, true), hardware)
}

fn listed(field: &Field, table: Table, clocked: bool) -> Inverter {
    Inverter {
        m: field.m,
        in_ram: table == Table::BlockRam,
        table: (0..=field.order()).map(|a| field.inv(a as Symbol)).collect(),
        chain: Vec::new(),
        multiplier: String::new(),
        result: Signal::bus("result", field.m).after(&Signal::bus("a", field.m), clocked),
    }
}

fn inverter_of(role: String, design: Inverter, hardware: &Hardware) -> Module {
    let ports = Ports::pipeline(hardware, design.result.registered, false)
        .input("a", design.m)
        .at(design.result.stage)
        .output("y", design.m);
    let how = if design.chain.is_empty() { "with a table" } else { "with a chain of multipliers" };
    let about = format!("inverts an element of the field GF(2^{}), {how}", design.m);
    let cost = Cost::of(hardware);
    let luts = match design.chain.len() {
        0 => cost.table(design.m, design.m),
        steps => steps as f64 * (cost.product(design.m) + cost.linear(design.m, design.m)),
    };
    Module { luts: Some(luts), ..Module::new(role, about, ports, design) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_chain_ends_one_squaring_short_of_the_inverse() {
        for m in 9..=16 {
            let (field, steps) = (Field::standard(m), chain(&Signal::bus("a", m), true));
            let step = |last: Symbol, step: &ChainStep| {
                let factor = if step.factor.from.name == "a" { 0x53 } else { last };
                field.mul(field.pow(last, 1 << step.squarings), factor)
            };
            assert_eq!(field.pow(steps.iter().fold(0x53, step), 2), field.inv(0x53));
        }
    }
}
