//! `cyclogen interleaver`: an interleaver and its inverse.

use std::io::Write;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use serde::Serialize;

use super::args::{CodecArgs, CoreArgs, StreamArgs, hardware, spelt};
use super::generate::Job;
use crate::code::interleaver::Interleaver;
use crate::design::chip::Width;
use crate::design::spec::Subject;

#[derive(clap::Args, Serialize)]
pub struct ShapeArgs {
    /// Block: the rows, which are written one after another
    #[arg(long, value_name = "R")]
    rows: Option<usize>,
    /// Block: the columns, which are read one after another
    #[arg(long, value_name = "C")]
    cols: Option<usize>,
    /// Convolutional: the branches
    #[arg(long, value_name = "I")]
    branches: Option<usize>,
    /// Convolutional: branch j delays by j M of its own symbols
    #[arg(long, value_name = "M")]
    depth: Option<usize>,
}

impl ShapeArgs {
    pub fn is_given(&self) -> bool {
        !spelt(self).is_empty()
    }

    pub fn shape(&self) -> Result<Interleaver> {
        match (self.rows, self.cols, self.branches, self.depth) {
            (Some(rows), Some(cols), None, None) => Ok(Interleaver::Block { rows, cols }),
            (None, None, Some(branches), Some(depth)) => {
                Ok(Interleaver::Convolutional { branches, depth })
            }
            _ => bail!(
                "an interleaver has one shape; give --rows and --cols, or --branches and --depth"
            ),
        }
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen interleaver --rows 4 --cols 255 --data-width 8\n  cyclogen interleaver --branches 12 --depth 17 --data-width 8"
)]
pub struct Args {
    #[command(flatten)]
    shape: ShapeArgs,
    /// Print the order in which the symbols leave, and write nothing
    #[arg(long)]
    pub order: bool,
    #[command(flatten)]
    stream: StreamArgs,
    #[command(flatten)]
    core: CoreArgs,
}

impl Args {
    pub fn job(&self) -> Result<Job> {
        let shape = self.shape.shape()?;
        let name = match shape {
            Interleaver::Block { rows, cols } => format!("block_{rows}x{cols}"),
            Interleaver::Convolutional { branches, depth } => format!("forney_{branches}x{depth}"),
        };
        let hardware = hardware(&self.stream, &CodecArgs::default())?;
        ensure!(
            hardware.width != Some(Width::Word),
            "an interleaver takes a symbol a clock; give --data-width in bits"
        );
        let subject = Subject::Interleaver(shape.checked(hardware.bits(1))?);
        self.core.job(
            subject,
            hardware,
            &format!(" interleaver{}{}", spelt(&self.shape), spelt(&self.stream)),
            name,
            Vec::new(),
        )
    }
}

/// Prints which input each output is, counting from 1: a line for each column or each round of the
/// branches, until the longest branch has given a symbol.
pub fn order(args: &Args, out: &mut dyn Write) -> Result<()> {
    let shape = args.shape.shape()?.checked(1)?;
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
