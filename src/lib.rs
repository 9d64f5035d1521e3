//! Turns a cyclic code into synthesizable Verilog, with testbenches and formal properties.
//!
//! The library takes the same arguments as the `cyclogen` command, so a `build.rs` can write a
//! core:
//!
//! ```
//! # fn main() -> anyhow::Result<()> {
//! # let out_dir = tempfile::tempdir()?;
//! let core = cyclogen::Core::new(["--poly", "13", "--n", "7", "--name", "ecc"])?;
//! let sources = core.write(out_dir.path().join("ecc"))?;
//! assert!(sources.iter().any(|path| path.ends_with("rtl/ecc_decoder.v")));
//! # Ok(())
//! # }
//! ```

mod algebra;
mod cli;
mod code;
mod design;
mod emit;
mod interrupt;
mod logic;
mod paste;
mod progress;
mod tools;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;

use emit::folder::Update;
use emit::manifest::Manifest;

/// Runs the `cyclogen` command on this process's arguments, and returns its exit status.
pub fn run() -> ExitCode {
    cli::run()
}

/// A generated core, held in memory.
#[derive(Debug)]
pub struct Core {
    manifest: Manifest,
    files: emit::Files,
    warnings: Vec<String>,
}

impl Core {
    /// Generates the core that these command-line arguments describe, without the program's
    /// name. They may start with `gf`, `interleaver` or `link`. Nothing is written or run, so
    /// `-o` and `--sim` have no effect.
    ///
    /// # Errors
    ///
    /// If the arguments describe no core that can be built. The message names the cause and the
    /// fix.
    pub fn new<I: IntoIterator<Item: Into<String>>>(arguments: I) -> Result<Self> {
        let job = cli::job(arguments.into_iter().map(Into::into))?;
        let (manifest, files) = emit::render(&job.spec)?;
        Ok(Self { manifest, files, warnings: job.warnings })
    }

    /// Why the arguments may not give the code that was meant, a line for each doubt.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The name that starts the name of every module.
    pub fn name(&self) -> &str {
        &self.manifest.name
    }

    /// Each file's path within the core's folder, and its text.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|(path, text)| (path.as_str(), text.as_str()))
    }

    /// Brings `folder` up to date, and returns the paths of the RTL files. Files that are already
    /// right keep their time stamps. A file that was edited is moved to `backup/` in the folder,
    /// with a warning on standard error.
    ///
    /// # Errors
    ///
    /// If the folder cannot be written, or a file that cyclogen did not write is in the way.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
        let folder = folder.as_ref();
        cli::warn(&Update::plan(folder, &self.manifest, &self.files)?.stage()?.commit()?);
        Ok(self.manifest.rtl.iter().map(|path| folder.join(path)).collect())
    }
}
