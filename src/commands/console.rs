//! Standard input and standard error, or what stands in for them while a command is captured.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Read, Write};

#[derive(Default)]
struct Capture {
    has_asked_for_input: bool,
    remarks: Vec<String>,
}

thread_local! {
    static CAPTURE: RefCell<Option<Capture>> = const { RefCell::new(None) };
}

/// Prints to standard error, which may be closed.
pub fn remark(text: impl Display) {
    CAPTURE.with_borrow_mut(|capture| match capture {
        Some(capture) => capture.remarks.push(text.to_string()),
        None => drop(writeln!(io::stderr(), "{text}")),
    });
}

pub fn stdin() -> Box<dyn Read + Send> {
    CAPTURE.with_borrow_mut(|capture| match capture {
        Some(capture) => {
            capture.has_asked_for_input = true;
            Box::new(io::empty()) as Box<dyn Read + Send>
        }
        None => Box::new(io::stdin()),
    })
}

/// Does `work` with no standard input, and also returns its remarks.
pub fn captured<T>(work: impl FnOnce() -> T) -> (T, Vec<String>) {
    CAPTURE.set(Some(Capture::default()));
    let result = work();
    (result, CAPTURE.take().map(|capture| capture.remarks).unwrap_or_default())
}

/// Does `work` with no standard input, and drops its remarks. Returns `None` if it got as far as
/// asking for that input.
#[cfg(feature = "cli")]
pub fn until_input<T>(work: impl FnOnce() -> T) -> Option<T> {
    let outer = CAPTURE.replace(Some(Capture::default()));
    let result = work();
    (!CAPTURE.replace(outer)?.has_asked_for_input).then_some(result)
}
