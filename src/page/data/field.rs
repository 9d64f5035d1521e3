//! Sums, products and inverses in GF(2^m).

use anyhow::{Context, Result};
use itertools::Itertools;

use super::model::{Direction, Model, OnWords, Words};
use super::symbols::{hex_number, in_hex, tokens};
use super::table::Output;
use crate::algebra::{Field, Symbol};
use crate::code::notation::power_of_alpha;
use crate::kinds::{Request, gf};
use crate::paste::Radix;

pub struct Arithmetic(Field);

impl Arithmetic {
    pub fn new(request: &Request) -> Result<Self> {
        Ok(Self(gf::field(request)?.0))
    }

    /// A lone `a` is the hex digit, so a power must have its exponent.
    fn element(&self, token: &str) -> Result<Symbol> {
        match power_of_alpha(token).filter(|_| token.contains('^')) {
            Some(exponent) => Ok(self.0.pow(2, exponent)),
            None => Ok(hex_number(token, self.0.m)?.to_u128() as Symbol),
        }
    }

    fn show(&self, element: Symbol) -> String {
        let hex = in_hex(&u128::from(element).into(), self.0.m);
        match element > 2 && self.0.is_primitive() {
            true => format!("{hex} = {}", self.0.spell(element)),
            false => hex,
        }
    }

    fn line(&self, line: &str) -> Result<Output> {
        let (x, y) = tokens(line).collect_tuple().context("write two elements on each line")?;
        let (x, y) = (self.element(x)?, self.element(y)?);
        let inverse = if x == 0 { "none".into() } else { self.show(self.0.inv(x)) };
        Ok(Output::new("Sum", self.show(x ^ y))
            .and("Product", self.show(self.0.mul(x, y)))
            .and("Inverse of the first", inverse))
    }
}

impl Model for Arithmetic {
    fn label(&self, direction: Direction) -> Option<&'static str> {
        direction.choose(Some("Calculate"), None)
    }

    fn about(&self, _: Direction) -> String {
        format!(
            "Enter two elements of the field on each line. Write an element in hex, from 0 to {:x}, \
             or as a power such as a^2, where a is the element 2.",
            self.0.order()
        )
    }

    fn example(&self) -> String {
        format!("{:#x} {:#x}\na^2 a^3", 0x57 & self.0.order(), 0x83 & self.0.order())
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        Some(self)
    }
}

impl OnWords for Arithmetic {
    fn words(&self, _: Direction, lines: &[&str], _: Option<Radix>) -> Result<Words> {
        let outputs = lines.iter().map(|line| Ok((2, self.line(line)?))).collect();
        Ok(Words { noun: "line", unit: "element", notation: "in hex or as powers", outputs })
    }
}
