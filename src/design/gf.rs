//! Arithmetic in GF(2^m).

use super::{Circuit, Hardware, Map, Module, Port};
use crate::algebra::{Field, Matrix, Poly, Symbol};

/// The widest field whose inverses are a table in logic.
const LOGIC_TABLE: usize = 8;
/// The fields whose inverses are a table in block RAM, where there is a clock.
const RAM_TABLE: std::ops::RangeInclusive<usize> = 6..=10;

pub struct Multiplier {
    pub field: Field,
}

pub struct Constant {
    pub value: Symbol,
}

/// A step of Itoh and Tsujii's chain: the last power, raised to 2^squarings, times `by`.
pub struct ChainStep {
    pub squarings: usize,
    /// Whether it is multiplied by the input, or else by the last power.
    pub by_input: bool,
    /// The result is a^(2^ones - 1).
    pub ones: usize,
}

impl ChainStep {
    /// The `ones` of the last power.
    pub fn from(&self) -> usize {
        self.ones - self.squarings
    }
}

pub struct Inverter {
    pub m: usize,
    pub clocked: bool,
    pub in_ram: bool,
    /// Every inverse, or else empty if `chain` computes them.
    pub table: Vec<Symbol>,
    pub chain: Vec<ChainStep>,
    /// The role of the multiplier that the chain uses.
    pub multiplier: String,
}

impl Inverter {
    /// The registers that a number of the chain's steps takes.
    pub fn clocks(&self, steps: usize) -> usize {
        if self.clocked { steps } else { 0 }
    }
}

pub fn modules(field: &Field, constant: Symbol, hardware: &Hardware) -> Vec<Module> {
    let about = format!("y = a times {constant:#x}");
    let matrix = field.linear(|a| field.mul(a, constant));
    let map = Map::new(
        "scale",
        "the product with the constant",
        &[("element", field.m)],
        &matrix,
        hardware,
    );
    let by_constant = Module::new(
        "gf_mul_const",
        about,
        ports(field, &["a"]),
        Circuit::GfMulConst(Constant { value: constant }),
    );
    vec![
        adder(field),
        multiplier("gf_mul", field, hardware),
        by_constant.with([map]),
        inverter("gf_inv", "gf_mul", field, false, hardware),
    ]
}

fn ports(field: &Field, inputs: &[&str]) -> Vec<Port> {
    inputs
        .iter()
        .map(|name| Port::input(name, field.m))
        .chain([Port::output("y", field.m)])
        .collect()
}

pub fn adder(field: &Field) -> Module {
    Module::new(
        "gf_add",
        format!("y = a + b in GF(2^{})", field.m),
        ports(field, &["a", "b"]),
        Circuit::GfAdd,
    )
}

/// Row i of the result, ANDed with b and summed, is bit i of the element times b.
pub fn product_rows(field: &Field, hardware: &Hardware) -> Map {
    let m = field.m;
    let columns = (0..m).map(|bit| {
        let rows = field.linear(|b| field.mul(1 << bit, b)).rows;
        rows.iter().enumerate().fold(Poly::zero(), |all, (at, row)| all ^ &(row << (at * m)))
    });
    let about = "the matrix that multiplies by an element, row by row (Mastrovito)";
    Map::new("rows", about, &[("element", m)], &Matrix::from_columns(m * m, columns), hardware)
}

/// Reduces a polynomial of `extra` more bits than an element.
pub fn reduction(field: &Field, extra: usize, hardware: &Hardware) -> Map {
    let matrix = Matrix::from_columns(field.m, field.poly.residues(0).take(field.m + extra));
    Map::new(
        "reduce",
        "the remainder by the field polynomial",
        &[("wide", field.m + extra)],
        &matrix,
        hardware,
    )
}

/// Raises an element to the power 2^squarings.
pub fn frobenius(name: &str, field: &Field, squarings: usize, hardware: &Hardware) -> Map {
    let about = format!("an element to the power {}", 1 << squarings);
    Map::new(
        name,
        &about,
        &[("element", field.m)],
        &field.linear(|a| field.pow(a, 1 << squarings)),
        hardware,
    )
}

pub fn multiplier(role: &str, field: &Field, hardware: &Hardware) -> Module {
    let about = format!("y = a b in GF(2^{}) on {}", field.m, field.poly.hex());
    let circuit = Circuit::GfMul(Multiplier { field: field.clone() });
    Module::new(role, about, ports(field, &["a", "b"]), circuit)
        .with([product_rows(field, hardware)])
}

pub fn serial_multiplier(role: &str, field: &Field, hardware: &Hardware) -> Module {
    let mut all = vec![Port::flag_in("clk"), Port::flag_in("run"), Port::input("phase", field.m)];
    all.extend(ports(field, &["a", "b"]));
    let circuit = Circuit::GfMulSerial(Multiplier { field: field.clone() });
    let module = Module::new(
        role,
        format!("y = a b in GF(2^{}), a bit of a each clock", field.m),
        all,
        circuit,
    );
    Module { latency: Some(field.m + 1), ..module }.with([reduction(field, 1, hardware)]).private()
}

pub fn inverter(
    role: &str,
    multiplier: &str,
    field: &Field,
    clocked: bool,
    hardware: &Hardware,
) -> Module {
    let m = field.m;
    let in_ram = clocked && RAM_TABLE.contains(&m);
    let (mut table, mut chain, mut maps) = (Vec::new(), Vec::new(), Vec::new());
    if in_ram || m <= LOGIC_TABLE {
        table = (0..=field.order()).map(|a| field.inv(a as Symbol)).collect();
    } else {
        let mut ones = 1;
        for at in (0..(m - 1).ilog2()).rev() {
            chain.push(ChainStep { squarings: ones, by_input: false, ones: 2 * ones });
            ones *= 2;
            if (m - 1) >> at & 1 == 1 {
                ones += 1;
                chain.push(ChainStep { squarings: 1, by_input: true, ones });
            }
        }
        let squarings = itertools::Itertools::unique(chain.iter().map(|step| step.squarings));
        maps.extend(
            squarings.map(|count| frobenius(&format!("square{count}"), field, count, hardware)),
        );
    }
    let mut all =
        if clocked { vec![Port::flag_in("clk"), Port::flag_in("run")] } else { Vec::new() };
    all.extend(ports(field, &["a"]));
    let latency = clocked.then_some(chain.len() + 1);
    let how = if chain.is_empty() { "from a table" } else { "by Itoh and Tsujii's chain" };
    let circuit = Circuit::GfInv(Inverter {
        m,
        clocked,
        in_ram,
        table,
        chain,
        multiplier: multiplier.into(),
    });
    Module { latency, ..Module::new(role, format!("y = 1 / a {how}; 0 gives 0"), all, circuit) }
        .with(maps)
}
