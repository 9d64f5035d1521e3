//! Testbenches and their vector files.

use anyhow::Result;
use askama::Template;
use itertools::Itertools;

use super::manifest::Testbench;
use super::tidy::tidy;
use super::vectors::{Bench, Row};
use super::{Context, Files, verilog as v};
use crate::design::Port;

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

/// A `$readmemh` file. Each line's first digit has the flags of the row.
fn memory(rows: &[Row], ports: &[Port]) -> String {
    let digits = v::total(ports).div_ceil(4);
    let mut text = format!(
        "// First digit: 1 starts a block, 2 checks flags only. Then {}.\n",
        v::joined(ports)
    );
    for row in rows {
        text.push(char::from(b'0' + u8::from(row.start) + 2 * u8::from(row.flags_only)));
        text.push('_');
        text += &row.bits.digits(4, digits);
        text.push('\n');
    }
    text
}

pub fn render(c: &Context, seed: u64, benches: &[Bench], files: &mut Files) -> Result<Testbench> {
    let name = c.name;
    let top = Top { c, benches, seed: (seed ^ seed >> 32) as u32 as usize };
    let mut sources = vec![(format!("tb/{name}_tb.v"), top.render()?)];
    if benches.iter().any(|bench| bench.module.stream.is_some()) {
        sources.push((format!("tb/{name}_stream_check.v"), StreamCheck { c }.render()?));
    }
    if benches.iter().any(|bench| bench.module.stream.is_none()) {
        sources.push((format!("tb/{name}_table_check.v"), TableCheck { c }.render()?));
    }
    let vectors = benches.iter().flat_map(|bench| {
        let path = |side: &str| format!("tb/{name}_{}_{side}.hex", bench.module.role);
        [
            (path("given"), memory(&bench.given, &bench.inputs())),
            (path("expected"), memory(&bench.expected, &bench.outputs())),
        ]
    });
    let vectors = vectors.collect_vec();
    let paths = |files: &[(String, String)]| files.iter().map(|(path, _)| path.clone()).collect();
    let checks = benches.iter().map(|bench| format!("{name}_{}", bench.module.role)).collect();
    let testbench = Testbench {
        top: format!("{name}_tb"),
        sources: paths(&sources),
        vectors: paths(&vectors),
        checks,
    };
    files.extend(sources.into_iter().map(|(path, text)| (path, tidy(&text))).chain(vectors));
    Ok(testbench)
}
