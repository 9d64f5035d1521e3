//! `cyclogen gf --table`: the elements, sums and products of GF(2^m).

use std::io::Write;
use std::iter::once;

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::output;
use crate::algebra::{Field, Poly, Symbol};
use crate::kinds::Request;
use crate::kinds::gf::{self, Printed};

/// The widest field whose sums and products are printed.
const WIDEST_GRID: usize = 8;

pub fn table(request: &Request, table: Printed, out: &mut dyn Write) -> Result<()> {
    let (field, doubts) = gf::field(request)?;
    output::warn(&doubts);
    match table {
        Printed::Add => grid(&field, "+", |a, b| a ^ b, out),
        Printed::Mul => grid(&field, "*", |a, b| field.mul(a, b), out),
        Printed::Powers => powers(&field, request.field.ascending, out),
    }
}

/// Zero, then the powers of the field's generator.
fn elements(field: &Field) -> impl Iterator<Item = Symbol> + Clone {
    once(0).chain((0..field.order()).map(|power| field.pow(field.generator(), power as i64)))
}

fn grid(
    field: &Field,
    sign: &str,
    operation: impl Fn(Symbol, Symbol) -> Symbol,
    out: &mut dyn Write,
) -> Result<()> {
    ensure!(
        field.m <= WIDEST_GRID,
        "sums and products are printed for fields of up to {WIDEST_GRID} bits; give --m {WIDEST_GRID} or less"
    );
    let width = elements(field).map(|a| field.spell(a).len()).max().unwrap_or(1);
    let cell = |a: Symbol| format!("{:>width$}", field.spell(a));
    writeln!(out, "{sign:>width$} | {}", elements(field).map(cell).join(" "))?;
    for a in elements(field) {
        writeln!(
            out,
            "{} | {}",
            cell(a),
            elements(field).map(|b| cell(operation(a, b))).join(" ")
        )?;
    }
    Ok(())
}

fn powers(field: &Field, ascending: bool, out: &mut dyn Write) -> Result<()> {
    let (base, name) = (field.generator(), if field.is_primitive() { "a" } else { "g" });
    if !field.is_primitive() {
        writeln!(out, "a does not generate this field, so these are the powers of g = {base:#x}.")?;
    }
    let row = |(at, element): (usize, Symbol)| {
        let value = Poly::from(u128::from(element));
        let polynomial = value.to_string().replace('x', "a");
        let (bits, polynomial) = match ascending {
            true => (value.reversed(field.m), polynomial.rsplit(" + ").join(" + ")),
            false => (value.clone(), polynomial),
        };
        let power = at.checked_sub(1).map_or("0".into(), |power| format!("{name}^{power}"));
        let minimal = if element == 0 { Poly::monomial(1) } else { field.minimal_poly(element) };
        [power, bits.digits(1, field.m), value.hex(), minimal.octal(), polynomial]
    };
    let head = ["power", "bits", "hex", "minimal polynomial (octal)", "polynomial"];
    Ok(output::table(out, head, elements(field).enumerate().map(row))?)
}
