//! Shows on standard error how far long work has come.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

pub use indicatif::ProgressBar;
use indicatif::{ProgressDrawTarget, ProgressStyle};

use super::console::remark;
use crate::progress;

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

/// Makes the bar count bytes, of `size` in all if that is known.
pub fn count_bytes(bar: &ProgressBar, size: Option<u64>) {
    let template = match size {
        Some(_) => "{wide_bar} {bytes} of {total_bytes}, {eta} left",
        None => "{spinner} {bytes}, {bytes_per_sec}",
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
    bar.set_length(size.unwrap_or(0));
}
