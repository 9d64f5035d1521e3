//! What the commands print besides their results: remarks, progress, and aligned text.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::emit::facts::Fact;
use crate::emit::fill;
use crate::progress;

/// Prints to standard error, which may be closed.
pub fn remark(text: impl Display) {
    drop(writeln!(io::stderr(), "{text}"));
}

/// Prints each warning on a line of its own.
pub fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| remark(format!("warning: {warning}")));
}

/// Shows on standard error how far some work has come, until `finished` is closed. A terminal gets
/// the bar after a second. A log gets a line after two, and then ever more seldom.
fn show_progress(bar: &ProgressBar, finished: &Receiver<()>) {
    const TICK: Duration = Duration::from_millis(125);
    let is_terminal = io::stderr().is_terminal();
    let mut due = Duration::from_secs(if is_terminal { 1 } else { 2 });
    while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        let step = progress::current();
        bar.set_prefix(if step.is_empty() { step } else { format!(": {step}") });
        if bar.elapsed() < due {
            continue;
        }
        if is_terminal {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            due = Duration::MAX;
        } else {
            let share = bar.length().and_then(|all| (100 * bar.position()).checked_div(all));
            let share = share.map_or(String::new(), |share| format!(", {share}%"));
            remark(format!("{}{} ({} s{share})", bar.message(), bar.prefix(), due.as_secs()));
            due += (2 * due).min(Duration::from_secs(60));
        }
    }
}

/// Does `work`, and shows its progress if it takes long. `work` may update the bar.
pub fn with_progress<T>(message: &str, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let style = ProgressStyle::with_template("{spinner} {msg}{prefix} ({elapsed})")
        .expect("the template is valid");
    let bar = ProgressBar::hidden().with_style(style).with_message(message.to_string());
    let (working, finished) = mpsc::channel();
    let shown = bar.clone();
    progress::step("");
    let watcher = std::thread::spawn(move || show_progress(&shown, &finished));
    let result = work(&bar);
    drop(working);
    drop(watcher.join());
    bar.finish_and_clear();
    result
}

/// Bytes as hex digits.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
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

/// A path as a shell would take it.
pub fn shell_path(path: &Path) -> String {
    let text = path.to_string_lossy();
    shlex::try_quote(&text).map_or_else(|_| text.to_string(), String::from)
}

/// A failed check keeps its exit status even if its report could not be printed.
pub fn verdict(printed: io::Result<()>, passed: bool) -> anyhow::Result<bool> {
    if passed {
        printed?;
    }
    Ok(passed)
}
