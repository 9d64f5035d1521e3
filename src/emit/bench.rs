//! Testbenches and their vector files.

use anyhow::Result;
use askama::Template;
use itertools::Itertools;

use super::manifest::Testbench;
use super::tidy::{fill, tidy};
use super::vectors::Bench;
use super::vectors::line::{LINE_PERIOD, Side};
use super::{Context, Files, verilog as v};
use crate::code::memory::{Bus, Start};
use crate::design::convolutional::pattern;
use crate::design::hdl::{LineSide, Module, Port, Rate};

#[derive(Template)]
#[template(path = "../testbenches/top.v", escape = "none")]
struct Top<'a> {
    c: &'a Context<'a>,
    benches: &'a [Bench<'a>],
    seed: usize,
}

#[derive(Template)]
#[template(path = "../testbenches/stream_check.v", escape = "none")]
struct StreamCheck<'a> {
    c: &'a Context<'a>,
}

#[derive(Template)]
#[template(path = "../testbenches/table_check.v", escape = "none")]
struct TableCheck<'a> {
    c: &'a Context<'a>,
}

#[derive(Template)]
#[template(path = "../testbenches/ram_check.v", escape = "none")]
struct RamCheck<'a> {
    c: &'a Context<'a>,
}

#[derive(Template)]
#[template(path = "../testbenches/line/tx_check.v", escape = "none")]
struct TransmitterCheck<'a> {
    c: &'a Context<'a>,
}

#[derive(Template)]
#[template(path = "../testbenches/line/rx_check.v", escape = "none")]
struct ReceiverCheck<'a> {
    c: &'a Context<'a>,
}

#[derive(Template)]
#[template(path = "../testbenches/bus/check.v", escape = "none")]
struct BusCheck<'a> {
    c: &'a Context<'a>,
    bus: Bus,
    m: &'a Module,
}

/// The characters in one string literal. More would make a line of Verilog too long.
const LITERAL: usize = 76;
/// What starts each further line of a PASS or FAIL message. The checkers have the same spaces.
pub const INDENT: &str = "     ";

/// The ports of a module that belong to its bus.
fn bus_ports(module: &Module) -> Vec<&Port> {
    let is_own =
        |port: &&Port| ["wb_", "s_axi_", "s_apb_"].iter().any(|bus| port.name.starts_with(bus));
    module.ports.iter().filter(is_own).collect()
}

/// A module's PASS message, wrapped for a terminal, as Verilog strings to concatenate.
fn pass_message(module: impl std::fmt::Display, summary: &str) -> String {
    let (head, mut literals) = (format!("PASS {module}: "), vec![String::new()]);
    // The checker prints the head itself, so no line may break inside it.
    let text = "x".repeat(head.len()) + &summary.replace('\n', &format!("\n{INDENT}"));
    let text = text.lines().map(|line| fill(line, INDENT)).join("\n");
    for word in text[head.len()..].split_inclusive([' ', '\n']) {
        match literals.last_mut() {
            Some(last) if last.len() + word.len() <= LITERAL && !last.ends_with('\n') => {
                *last += word
            }
            _ => literals.push(word.into()),
        }
    }
    literals.iter().map(|literal| format!("{literal:?}")).join(",\n      ")
}

pub fn render(c: &Context, benches: Vec<Bench>, files: &mut Files) -> Result<Testbench> {
    let (name, seed) = (c.name, c.spec.seed);
    let top = Top { c, benches: &benches, seed: (seed ^ seed >> 32) as u32 as usize };
    let mut sources = vec![(format!("tb/{name}_tb.v"), top.render()?)];
    for test in benches.iter().filter_map(|bench| bench.line.as_ref()) {
        sources.push(match test.side {
            Side::Sent(_) => (format!("tb/{name}_tx_check.v"), TransmitterCheck { c }.render()?),
            Side::Received(_) => (format!("tb/{name}_rx_check.v"), ReceiverCheck { c }.render()?),
        });
    }
    if benches.iter().any(|bench| bench.module.stream.is_some() && bench.line.is_none()) {
        sources.push((format!("tb/{name}_stream_check.v"), StreamCheck { c }.render()?));
    }
    if benches.iter().any(|bench| bench.ram.is_some()) {
        sources.push((format!("tb/{name}_ram_check.v"), RamCheck { c }.render()?));
    }
    for (m, (bus, _)) in benches.iter().filter_map(|bench| Some((bench.module, bench.bus?))) {
        sources.push((format!("tb/{name}_bus_check.v"), BusCheck { c, bus, m }.render()?));
    }
    if benches
        .iter()
        .any(|bench| bench.module.stream.is_none() && bench.ram.is_none() && bench.bus.is_none())
    {
        sources.push((format!("tb/{name}_table_check.v"), TableCheck { c }.render()?));
    }
    let checks = benches.iter().map(|bench| format!("{name}_{}", bench.module.role)).collect();
    let vectors = benches.into_iter().flat_map(|bench| {
        let path = |side: &str| format!("tb/{name}_{}_{side}.hex", bench.module.role);
        [(path("given"), bench.given.text), (path("expected"), bench.expected.text)]
    });
    let vectors = vectors.collect_vec();
    let paths = |files: &[(String, String)]| files.iter().map(|(path, _)| path.clone()).collect();
    let testbench = Testbench {
        top: format!("{name}_tb"),
        sources: paths(&sources),
        vectors: paths(&vectors),
        checks,
    };
    files.extend(sources.into_iter().map(|(path, text)| (path, tidy(&text))).chain(vectors));
    Ok(testbench)
}
