//! A temporary copy of a core, in which outside tools run. They see only plain relative paths, so
//! no tool has to cope with what the user's own path holds.

use std::fs;
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result};
use tempfile::TempDir;
use wait_timeout::ChildExt;

/// A program, and the Debian package that has it.
#[derive(Clone, Copy)]
pub struct Tool(&'static str, &'static str);

impl Tool {
    pub const IVERILOG: Self = Self("iverilog", "iverilog");
    pub const VVP: Self = Self("vvp", "iverilog");
    pub const VERILATOR: Self = Self("verilator", "verilator");
    pub const MAKE: Self = Self("make", "make");
    pub const CXX: Self = Self("g++", "g++");
    pub const YOSYS: Self = Self("yosys", "yosys");
    pub const ABC: Self = Self("yosys-abc", "yosys");
    pub const NEXTPNR: Self = Self("nextpnr-ice40", "nextpnr-ice40");

    pub fn locate(self) -> Result<PathBuf> {
        let Self(program, package) = self;
        which::which(program).ok().with_context(|| format!("{program} is not on the PATH; install it, on Debian with `sudo apt-get install {package}`"))
    }
}

/// What a program did.
pub struct Run {
    /// `None` if it was stopped at the deadline.
    pub success: Option<bool>,
    /// Its standard output and error, as they came.
    pub log: String,
}

impl Run {
    pub fn succeeded(&self) -> bool {
        self.success == Some(true)
    }

    /// The last lines of the log.
    pub fn tail(&self) -> String {
        let lines: Vec<&str> = self.log.lines().collect();
        lines[lines.len().saturating_sub(12)..].join("\n")
    }
}

pub struct Workspace(TempDir);

impl Workspace {
    /// Copies the listed files of `folder`.
    pub fn new<'a>(folder: &Path, files: impl IntoIterator<Item = &'a String>) -> Result<Self> {
        // Verilator's makefiles cannot work below a path with a space.
        let usual = std::env::temp_dir();
        let parent =
            if cfg!(unix) && usual.to_string_lossy().contains(' ') { "/tmp".into() } else { usual };
        let workspace = Self(
            TempDir::with_prefix_in("cyclogen-", parent)
                .context("cannot make a temporary folder; check TMPDIR")?,
        );
        for file in files {
            let source = folder.join(file);
            let bytes = fs::read(&source).with_context(|| {
                format!("cannot read {}; generate the core again", source.display())
            })?;
            workspace.write(file, bytes)?;
        }
        Ok(workspace)
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn write(&self, file: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap_or(self.0.path()))?;
        Ok(fs::write(path, content)?)
    }

    /// Copies a file out to where the user can find it.
    pub fn keep(&self, file: &str, target: &Path) -> Result<()> {
        fs::copy(self.path(file), target)
            .map(drop)
            .with_context(|| format!("cannot write {}", target.display()))
    }

    pub fn run(
        &self,
        program: &Path,
        arguments: &[&str],
        deadline: Option<Instant>,
    ) -> Result<Run> {
        let mut log = tempfile::tempfile_in(self.0.path())?;
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env("TMPDIR", self.0.path());
        command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
        let mut child =
            command.spawn().with_context(|| format!("cannot start {}", program.display()))?;
        let status = match deadline {
            Some(deadline) => {
                child.wait_timeout(deadline.saturating_duration_since(Instant::now()))?
            }
            None => Some(child.wait()?),
        };
        if status.is_none() {
            child.kill()?;
            child.wait()?;
        }
        let mut bytes = Vec::new();
        log.rewind()?;
        log.read_to_end(&mut bytes)?;
        Ok(Run {
            success: status.map(|status| status.success()),
            log: String::from_utf8_lossy(&bytes).into(),
        })
    }

    pub fn yosys(&self, script: &str, deadline: Option<Instant>) -> Result<Run> {
        self.run(&Tool::YOSYS.locate()?, &["-p", script], deadline)
    }
}
