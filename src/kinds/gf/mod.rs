//! Arithmetic in GF(2^m).

mod modules;
mod vectors;

use anyhow::{Result, anyhow, ensure};
use itertools::Itertools;

use super::{Builds, Draft, Kind, Request, Scope};
use crate::algebra::{Field, Symbol, unpack};
use crate::code::{Form, Scheme, notation};
use crate::design::chip::Hardware;
use crate::design::spec::{Fact, Spec};
use crate::emit::drawing::layout::register;
use crate::emit::{Constants, Figure, Offer, Subject, Table};
use crate::flags::{Feature, Group, choices, flags};
use crate::request::features::{CORE, FIELD};
use crate::request::{self, doubts};
pub use modules::{Operation, offer};

const GF: Feature = Feature("`cyclogen gf`");

pub const KIND: Kind = Kind {
    command: "gf",
    about: "Write an adder, multipliers and an inverter for the finite field GF(2^m)",
    examples: &["gf --m 8 --field-poly 0x11b", "gf --m 4 --table"],
    takes: |_| true,
    features: &[&[FIELD, GF, CORE]],
    refuses: &[],
    scope: |_| Scope::new("a field's arithmetic", KIND.features),
    builds: Builds::Hardware(draft),
};

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Printed {
    /// Each element as a power of a, as bits and as a polynomial
    Powers,
    /// The addition table, for --m up to 8
    Add,
    /// The multiplication table, for --m up to 8
    Mul,
}
choices!(Printed);

flags! {
    pub struct FieldArgs under "Field" {
        /// The constant by which NAME_gf_mul_const multiplies, such as 0x3 or a^4
        ///
        /// a is the element 2 of the field, which textbooks call alpha.
        constant: Pattern, "Constant factor", [GF], value: "X", default: "0x2", basic: true;
        /// Print a table of the field, instead of writing a core
        ///
        /// With no value, this flag prints the table of powers.
        table: Choice<Printed>, "Table", [GF], value: "TABLE", implied: Some("powers"), basic: true, effect: Prints;
        /// Print each element's bits with the lowest power first
        ascending: Switch, "Lowest power first", [GF], needs: &["--table"], effect: Prints;
    }
}

/// The field that a request names, and any warnings. The field's polynomial need not be primitive.
pub fn field(request: &Request) -> Result<(Field, Vec<String>)> {
    let (m, text) = (request.code.m, request.code.field_poly.as_deref());
    let field = request::field(m, text, false, || {
        Err(anyhow!("gf needs --m or --field-poly, such as --m 8"))
    })?;
    let doubts = text.and_then(|text| doubts::field_poly(text, &field, m, 0));
    Ok((field, doubts.into_iter().collect()))
}

fn draft(request: &Request) -> Result<Draft> {
    let (field, warnings) = field(request)?;
    let text = request.field.constant.as_deref().unwrap_or("0x2");
    let constant = match notation::power_of_alpha(text) {
        Some(exponent) if text.trim() != "A" => u128::from(field.pow(2, exponent)).into(),
        _ => notation::constant("--constant", text)?,
    };
    let (m, poly, hex) = (field.m, field.poly.hex(), constant.hex());
    ensure!(constant.bit_len() <= m, "--constant {hex} is not in the field; give at most {m} bits");
    let flags = format!(" --m {m} --field-poly {poly} --constant {hex}{}", request.stream.spelt());
    let name = format!("gf{}", field.order() + 1);
    let subject = Arithmetic { field, constant: constant.to_u128() as Symbol };
    Ok(Draft { warnings, ..Draft::new(subject, request.hardware()?, flags, name) })
}

struct Arithmetic {
    field: Field,
    constant: Symbol,
}

impl Subject for Arithmetic {
    fn scheme(&self) -> Option<&Scheme> {
        None
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        let all = [
            Operation::Add,
            Operation::Multiply,
            Operation::Scale(self.constant),
            Operation::Invert,
        ];
        Ok(all.map(|operation| offer(&self.field, operation, &spec.hardware)).into())
    }

    fn facts(&self, _: &Hardware) -> Vec<Fact> {
        let Field { m, poly, .. } = &self.field;
        let kind =
            if self.field.is_primitive() { "primitive" } else { "irreducible, not primitive" };
        vec![("Field", format!("GF(2^{m}) on {} = {poly}, {kind}", poly.hex()))]
    }

    fn analysis(&self) -> Vec<Fact> {
        Vec::new()
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(vec![Constants::one(
            "SYMBOL_BITS",
            self.field.m,
            "The bits of an element of the field.",
        )])
    }

    fn drawings(&self, _: Vec<Figure>) -> Vec<Figure> {
        let caption = "Multiplication by a, the element 2. The bits shift up by one place, and the \
             top bit is XORed back in at each term of the field polynomial.";
        let taps = unpack(&self.field.poly, self.field.m + 1, 1);
        vec![register(caption, &taps, Form::Systematic, "0", None)]
    }

    fn bit_table(&self, _: &Hardware) -> Result<Table> {
        let m = self.field.m;
        let row = |power: usize| {
            let element = self.field.pow(2, power as i64);
            vec![format!("a^{power}"), format!("{element:0m$b}"), format!("{element:#x}")]
        };
        Ok(Table {
            about: "Bit i of an element is its coefficient of a^i, where a is the element 2."
                .into(),
            head: &["Element", "Bits", "Hex"],
            rows: [0, 1, m - 1, m, m + 1].into_iter().dedup().map(row).collect(),
        })
    }
}
