//! The modules of a field's arithmetic, and their proofs.

use anyhow::Result;
use askama::Template;

use super::vectors;
use crate::algebra::{Field, Poly, Symbol};
use crate::design::chip::Hardware;
use crate::design::gf;
use crate::design::hdl::Module;
use crate::emit::manifest::Method;
use crate::emit::proof::{Property, linear};
use crate::emit::{Bench, Context, Figure, Offer, Purpose, Source, Summary, verilog as v};

/// The widest field whose inverter is put to a SAT solver.
const SMALL_FIELD: usize = 12;

#[derive(Clone, Copy)]
pub enum Operation {
    Add,
    Multiply,
    /// Multiplies by this constant.
    Scale(Symbol),
    Invert,
}

struct Operator {
    operation: Operation,
    modulus: Poly,
}

#[derive(Template)]
#[template(path = "../testbenches/formal_field.v", escape = "none")]
struct Harness<'a> {
    c: &'a Context<'a>,
    m: &'a Module,
    top: &'a str,
    operation: Operation,
    modulus: &'a Poly,
}

pub fn offer<'a>(field: &Field, operation: Operation, hardware: &'a Hardware) -> Offer<'a> {
    let (field, modulus) = (field.clone(), field.poly.clone());
    let role = match operation {
        Operation::Add => "gf_add",
        Operation::Multiply => "gf_mul",
        Operation::Scale(_) => "gf_mul_const",
        Operation::Invert => "gf_inv",
    };
    Offer::new(role, move || {
        let module = match operation {
            Operation::Add => gf::adder(&field),
            Operation::Multiply => gf::multiplier(role.into(), &field, hardware),
            Operation::Scale(constant) => gf::scaler(&field, constant, hardware),
            Operation::Invert => {
                gf::inverter(role.into(), "gf_mul".into(), &field, false, hardware)
            }
        };
        Ok((module, Operator { operation, modulus }))
    })
}

impl Purpose for Operator {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        vectors::fill(bench, &self.modulus, self.operation, source)
    }

    fn property(&self, c: &Context, m: &Module, top: &str) -> Result<Option<Property>> {
        let (statement, operation) = ("y equals its definition".into(), self.operation);
        let method = match operation {
            Operation::Invert if self.modulus.degree() > SMALL_FIELD => {
                let why =
                    format!("an inverter is not linear, and SAT reaches only m = {SMALL_FIELD}");
                return Ok(Some((statement, Method::OutOfReach { why }, None)));
            }
            Operation::Multiply => linear(&[&["a"], &["b"]]),
            Operation::Add | Operation::Scale(_) | Operation::Invert => {
                Method::Exhaustive { cuts: Vec::new() }
            }
        };
        let harness = Harness { c, m, top, operation, modulus: &self.modulus };
        Ok(Some((statement, method, Some(harness.render()?))))
    }

    fn timing(&self, _: &Module) -> Option<Figure> {
        None
    }

    fn bit_order(&self, _: &Module) -> Option<String> {
        None
    }
}
