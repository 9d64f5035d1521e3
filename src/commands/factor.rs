//! `cyclogen factor`: the factors of x^n + 1, and the codes that they give.

use std::io::Write;

use anyhow::Result;
use itertools::Itertools;

use super::output::{self, with_progress};
use crate::algebra::Poly;
use crate::algebra::factor::{cyclic_divisors, factor_cyclic};
use crate::code::limits::{self, within};
use crate::code::{burst, families};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cyclogen factor 15")]
pub struct Args {
    /// The length of the codewords in bits, up to 65535
    n: usize,
}

/// The codes that are listed for a length; longer ones take longer to analyse.
fn listed(n: usize) -> usize {
    match n {
        ..=42 => 300,
        43..=1023 => 64,
        _ => 8,
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let n = within("N =", args.n, 1..=limits::FACTOR_LENGTH)?;
    let (factors, times) = with_progress("factoring", |_| factor_cyclic(n));
    let power = if times > 1 { format!(", each {times} times") } else { String::new() };
    writeln!(out, "x^{n} + 1 has these irreducible factors{power}:\n")?;
    let spelt = |factor: &Poly| {
        if factor.weight() <= 16 {
            factor.to_string()
        } else {
            format!("({} terms)", factor.weight())
        }
    };
    output::table(
        out,
        ["degree", "octal", "polynomial"],
        factors.iter().map(|f| [f.degree().to_string(), f.octal(), spelt(f)]),
    )?;

    let most = listed(n);
    let degrees = 1..n.min(if n > 1023 { 256 } else { n });
    let generators = degrees
        .flat_map(|degree| cyclic_divisors(&factors, times, degree, most))
        .take(most)
        .collect_vec();
    let row = |g: &Poly| {
        let distance = families::cyclic(g.clone(), n).distance;
        let d = format!("{}{}", if distance.exact { "" } else { ">=" }, distance.value);
        let burst = burst::capability(g, n, true).map_or("?".into(), |length| length.to_string());
        [(n - g.degree()).to_string(), d, burst, g.octal()]
    };
    let rows = with_progress("analysing the codes", |_| generators.iter().map(row).collect_vec());
    let whole = (times as f64 + 1.0).powi(factors.len() as i32) - 2.0 <= rows.len() as f64;
    let which = if whole {
        "The".into()
    } else {
        format!("The {} with the least parity among the", rows.len())
    };
    writeln!(
        out,
        "\n{which} cyclic codes of length {n}; build one with `cyclogen --poly G --n {n}`:\n"
    )?;
    Ok(output::table(out, ["k", "d", "burst", "G (octal)"], rows)?)
}
