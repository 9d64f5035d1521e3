//! The datasheet: one HTML page with its drawings inside.

use anyhow::Result;
use askama::Template;
use serde::Serialize;

use super::drawing::{Drawing, Figure, Table, curves, layout, plot};
use super::modules::Modules;
use super::{Context, Subject, facts, ports};
use crate::design::hdl::{Module, Sketch};
use crate::design::spec::Fact;

pub const FILE: &str = "datasheet.html";

#[derive(Template)]
#[template(path = "datasheet/page.html")]
struct Page<'a> {
    c: &'a Context<'a>,
    facts: Vec<Fact>,
    modules: Vec<&'a Module>,
    circuits: Vec<Figure>,
    order: Table,
    timing: Vec<Figure>,
    plot: Option<Figure>,
}

/// The top of a datasheet, which the web page shows too.
#[derive(Clone, Debug, Serialize)]
pub struct Overview {
    facts: Vec<Fact>,
    circuits: Vec<Drawing>,
}

pub(super) fn render(
    c: &Context,
    subject: &dyn Subject,
    modules: &Modules,
) -> Result<(String, Overview)> {
    let code =
        subject.scheme().filter(|scheme| scheme.modes.len() == 1).map(|scheme| scheme.code());
    let mut facts = c.facts.to_vec();
    facts.extend(code.map(facts::rate));
    for fact in [facts::positions, facts::miscorrection, facts::triple_errors] {
        facts.extend(code.and_then(fact));
    }
    facts.extend(subject.analysis());
    facts.extend(c.spec.notes.iter().map(|note| ("Note", note.clone())));
    let sketches = modules.public().filter_map(|(module, _)| module.sketch.as_ref());
    let drawn =
        |Sketch { caption, boxes, bypass }: &Sketch| layout::blocks(caption, boxes, *bypass);
    let page = Page {
        c,
        facts,
        modules: modules.public().map(|(module, _)| module).collect(),
        circuits: subject.drawings(sketches.map(drawn).collect()),
        order: subject.bit_table(&c.spec.hardware)?,
        timing: modules.public().filter_map(|(module, purpose)| purpose.timing(module)).collect(),
        plot: match code {
            Some(code) if code.soft.is_some() => Some(curves::hard_and_soft(code)?),
            _ => code.map(plot::error_rates),
        },
    };
    let circuits = page.circuits.iter().map(Figure::drawing).collect::<Result<_>>()?;
    Ok((page.render()? + "\n", Overview { facts: page.facts, circuits }))
}
