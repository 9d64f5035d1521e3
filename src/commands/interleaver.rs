//! `cyclogen interleaver --order`: where an interleaver puts each symbol.

use std::io::Write;

use anyhow::Result;
use itertools::Itertools;

use crate::code::interleaver::Interleaver;
use crate::kinds::interleaver::ShapeArgs;

/// Prints which input each output is, counting from 1: a line for each column or each round of the
/// branches, until the longest branch has given a symbol.
pub fn order(args: &ShapeArgs, out: &mut dyn Write) -> Result<()> {
    let shape = args.shape()?.checked(1)?;
    let (across, lines) = match shape {
        Interleaver::Block { rows, cols } => (rows, cols),
        Interleaver::Convolutional { branches, depth } => (branches, (branches - 1) * depth + 1),
    };
    let digits = (across * lines).to_string().len();
    let cell = |at| shape.source(at, false).map_or("-".into(), |from| (from + 1).to_string());
    for line in 0..lines {
        let mut cells = (line * across..).take(across).map(|at| format!("{:>digits$}", cell(at)));
        writeln!(out, "{}", cells.join(" "))?;
    }
    Ok(())
}
