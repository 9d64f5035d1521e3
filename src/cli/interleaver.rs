//! `cyclogen interleaver`: an interleaver and its inverse.

use anyhow::{Result, bail, ensure};

use super::args::{CodecArgs, CoreArgs, StreamArgs, hardware, spelt};
use super::generate::Job;
use crate::code::interleaver::Interleaver;
use crate::design::{Subject, Width};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen interleaver --rows 4 --cols 255 --data-width 8\n  cyclogen interleaver --branches 12 --depth 17 --data-width 8"
)]
pub struct Args {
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
    #[command(flatten)]
    stream: StreamArgs,
    #[command(flatten)]
    core: CoreArgs,
}

impl Args {
    pub fn job(&self) -> Result<Job> {
        let (shape, flags, name) = match (self.rows, self.cols, self.branches, self.depth) {
            (Some(rows), Some(cols), None, None) => (
                Interleaver::Block { rows, cols },
                format!("--rows {rows} --cols {cols}"),
                format!("block_{rows}x{cols}"),
            ),
            (None, None, Some(branches), Some(depth)) => (
                Interleaver::Convolutional { branches, depth },
                format!("--branches {branches} --depth {depth}"),
                format!("forney_{branches}x{depth}"),
            ),
            _ => bail!(
                "an interleaver has one shape; give --rows and --cols, or --branches and --depth"
            ),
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
            &format!(" interleaver {flags}{}", spelt(&self.stream)),
            name,
            Vec::new(),
        )
    }
}
