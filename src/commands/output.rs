//! What the commands print besides their results: warnings and aligned text; and a file beside them.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

pub use super::console::remark;
#[cfg(feature = "cli")]
pub use super::progress::with_progress;
use crate::design::spec::Fact;
use crate::emit::fill;
use crate::system::System;

/// Prints each warning on a line of its own.
pub fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| remark(format!("warning: {warning}")));
}

/// Bytes as hex digits.
pub fn hex(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)]);
    bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]).collect()
}

pub fn facts(out: &mut dyn Write, facts: &[Fact]) -> io::Result<()> {
    facts.iter().try_for_each(|(label, value)| {
        writeln!(out, "{}", fill(&format!("{label:10} {value}"), "           "))
    })
}

/// Rows in columns that line up.
pub fn table<const N: usize>(
    out: &mut dyn Write,
    head: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> io::Result<()> {
    let rows: Vec<[String; N]> = [head.map(String::from)].into_iter().chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].len()).max().unwrap_or(0).min(4096)
    });
    for row in &rows {
        let line: String =
            row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// A path as the user's shell would take it.
pub fn shell_path(path: &Path) -> String {
    System::HOST.shell_word(&path.to_string_lossy())
}

/// A failed check keeps its exit status even if its report could not be printed.
pub fn verdict(printed: io::Result<()>, passed: bool) -> anyhow::Result<bool> {
    if passed {
        printed?;
    }
    Ok(passed)
}

/// A file that takes its place only once all of it is written.
pub struct Pending {
    draft: tempfile::NamedTempFile,
    path: PathBuf,
}

impl Pending {
    pub fn new(path: &Path) -> anyhow::Result<Self> {
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(".".as_ref());
        let advice =
            || format!("cannot write {}; give a file in a folder that exists", path.display());
        ensure!(path.is_file() || !path.exists(), advice());
        let create = |draft: &Path| File::create_new(draft);
        let draft = tempfile::Builder::new().make_in(folder, create).with_context(advice)?;
        Ok(Self { draft, path: path.into() })
    }

    pub fn finish(mut self, text: &str) -> anyhow::Result<()> {
        self.draft.write_all(text.as_bytes())?;
        Ok(self.draft.persist(self.path).map(drop)?)
    }
}
