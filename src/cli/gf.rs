//! `cyclogen gf`: arithmetic in GF(2^m).

use std::io::Write;
use std::iter::once;

use anyhow::{Result, anyhow, ensure};
use itertools::Itertools;

use super::args::{CoreArgs, TargetArgs, doubts, field, spelt};
use super::generate::Job;
use super::output;
use crate::algebra::{Field, Poly, Symbol};
use crate::code::notation;
use crate::design::spec::Subject;

/// The widest field whose sums and products are printed.
const WIDEST_GRID: usize = 8;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Table {
    /// Each element as a power, as bits and as a polynomial
    Powers,
    /// All sums
    Add,
    /// All products
    Mul,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen gf --m 8 --field-poly 0x11b\n  cyclogen gf --m 4 --table"
)]
pub struct Args {
    /// Bits in an element, 2 to 16
    #[arg(long)]
    m: Option<usize>,
    /// Any irreducible polynomial: octal digits, 0x, 0b, or "x^4 + x + 1"
    #[arg(long, value_name = "P")]
    field_poly: Option<String>,
    /// The factor of NAME_gf_mul_const, such as 0x3 or a^4
    #[arg(long, value_name = "X", default_value = "0x2")]
    constant: String,
    /// Print a table, and write nothing
    #[arg(long, num_args = 0..=1, default_missing_value = "powers")]
    pub table: Option<Table>,
    /// The table has its lowest power first
    #[arg(long, requires = "table")]
    ascending: bool,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    core: CoreArgs,
}

impl Args {
    fn field(&self) -> Result<Field> {
        field(self.m, self.field_poly.as_deref(), false, || {
            Err(anyhow!("gf needs --m or --field-poly, such as --m 8"))
        })
    }

    fn doubts(&self, field: &Field) -> Vec<String> {
        let doubt = |text: &String| doubts::field_poly(text, field, self.m, 0);
        self.field_poly.iter().filter_map(doubt).collect()
    }

    pub fn job(&self) -> Result<Job> {
        let field = self.field()?;
        let constant = match notation::power_of_alpha(&self.constant) {
            Some(exponent) if self.constant.trim() != "A" => {
                u128::from(field.pow(2, exponent)).into()
            }
            _ => notation::constant("--constant", &self.constant)?,
        };
        ensure!(
            constant.bit_len() <= field.m,
            "--constant {} is not in the field; give at most {} bits",
            constant.hex(),
            field.m
        );
        let flags = format!(
            " gf --m {} --field-poly {} --constant {}{}",
            field.m,
            field.poly.hex(),
            constant.hex(),
            spelt(&self.target)
        );
        let name = format!("gf{}", field.order() + 1);
        let warnings = self.doubts(&field);
        let subject = Subject::Field { field, constant: constant.to_u128() as Symbol };
        let job = self.core.job(subject, self.target.hardware()?, &flags, name, Vec::new())?;
        Ok(Job { warnings, ..job })
    }
}

pub fn table(args: &Args, out: &mut dyn Write) -> Result<()> {
    let field = args.field()?;
    output::warn(&args.doubts(&field));
    match args.table {
        Some(Table::Add) => grid(&field, "+", |a, b| a ^ b, out),
        Some(Table::Mul) => grid(&field, "*", |a, b| field.mul(a, b), out),
        _ => powers(&field, args.ascending, out),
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
