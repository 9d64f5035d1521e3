//! An interleaver and its inverse.

use anyhow::{Result, bail, ensure};
use serde::Serialize;

use crate::code::interleaver::Interleaver;
use crate::code::refusal::refusal;
use crate::design::chip::Width;
use crate::design::spec::Subject;
use crate::request::{CodecArgs, CoreArgs, Job, StreamArgs, hardware, spelt};

#[derive(clap::Args, Clone, Debug, Default, Serialize)]
pub struct ShapeArgs {
    /// Block: the rows, which are written one after another
    #[arg(long, value_name = "R")]
    pub rows: Option<usize>,
    /// Block: the columns, which are read one after another
    #[arg(long, value_name = "C")]
    pub cols: Option<usize>,
    /// Convolutional: the branches
    #[arg(long, value_name = "I")]
    pub branches: Option<usize>,
    /// Convolutional: branch j delays by j M of its own symbols
    #[arg(long, value_name = "M")]
    pub depth: Option<usize>,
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
            _ => {
                let sized = |flags: [(&str, Option<usize>); 2]| {
                    flags.map(|(flag, given)| format!("{flag} {}", given.unwrap_or(4))).join(" ")
                };
                bail!(
                    refusal(
                        "a block interleaver needs --rows and --cols, and a convolutional one needs \
                         --branches and --depth, and the two kinds cannot be mixed"
                    )
                    .give(sized([("--rows", self.rows), ("--cols", self.cols)]))
                    .and_drop("--branches --depth")
                    .give(sized([("--branches", self.branches), ("--depth", self.depth)]))
                    .and_drop("--rows --cols")
                )
            }
        }
    }
}

#[derive(clap::Args, Clone, Debug, Default)]
#[command(
    after_help = "Examples:\n  cyclogen interleaver --rows 4 --cols 255 --data-width 8\n  cyclogen interleaver --branches 12 --depth 17 --data-width 8"
)]
pub struct Args {
    #[command(flatten)]
    pub shape: ShapeArgs,
    /// Print the order in which the symbols leave, and write nothing
    #[arg(long)]
    pub order: bool,
    #[command(flatten)]
    pub stream: StreamArgs,
    #[command(flatten)]
    pub core: CoreArgs,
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
            hardware.ports.width != Some(Width::Word),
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
