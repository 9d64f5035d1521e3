//! The datasheet: one HTML page with its drawings inside.

mod bit_order;
mod circuit;
pub mod curves;
mod figure;
mod layout;
mod plot;
mod timing;

use anyhow::Result;
use askama::Template;
use serde::Serialize;

use super::{Context, facts, line_facts, ports};
use crate::design::hdl::Module;
use crate::design::spec::{Spec, Subject};
pub use figure::Drawing;
use figure::Figure;
pub use layout::{Register, Wiring};

pub const FILE: &str = "datasheet.html";

#[derive(Template)]
#[template(path = "datasheet/page.html")]
struct Page<'a> {
    c: &'a Context<'a>,
    facts: Vec<facts::Fact>,
    modules: Vec<&'a Module>,
    circuits: Vec<Figure>,
    order: bit_order::Table,
    timing: Vec<Figure>,
    plot: Option<Figure>,
}

/// The top of a datasheet, which the web page shows too.
#[derive(Clone, Debug, Serialize)]
pub struct Overview {
    facts: Vec<facts::Fact>,
    circuits: Vec<Drawing>,
}

pub fn render(c: &Context, spec: &Spec, modules: &[Module]) -> Result<(String, Overview)> {
    let code =
        spec.subject.scheme().filter(|scheme| scheme.modes.len() == 1).map(|scheme| scheme.code());
    let mut facts = c.facts.clone();
    facts.extend(code.map(facts::rate));
    for fact in [facts::positions, facts::miscorrection, facts::triple_errors] {
        facts.extend(code.and_then(fact));
    }
    facts.extend(match &spec.subject {
        Subject::Crc(crc) => facts::crc_analysis(crc),
        Subject::Link(link) => line_facts::analysis(link),
        Subject::Sequence(sequence) => line_facts::of_sequence(sequence),
        Subject::Block(_)
        | Subject::Field { .. }
        | Subject::Interleaver(_)
        | Subject::Memory(_) => Vec::new(),
    });
    facts.extend(spec.notes.iter().map(|note| ("Note", note.clone())));
    let page = Page {
        c,
        facts,
        modules: modules.iter().filter(|module| module.public).collect(),
        circuits: circuit::drawings(&spec.subject, modules),
        order: bit_order::table(spec)?,
        timing: modules
            .iter()
            .filter(|module| module.public)
            .filter_map(|module| timing::diagram(spec, module))
            .collect(),
        plot: match code {
            Some(code) if code.soft.is_some() => Some(curves::hard_and_soft(code)?),
            _ => code.map(plot::error_rates),
        },
    };
    let circuits = page.circuits.iter().map(Figure::drawing).collect::<Result<_>>()?;
    Ok((page.render()? + "\n", Overview { facts: page.facts, circuits }))
}
