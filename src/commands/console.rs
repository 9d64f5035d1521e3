//! Standard input and standard error, or what stands in for them while a command is captured.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Cursor, Read, Write};

struct Capture {
    /// `None` once the command has asked for it.
    input: Option<Vec<u8>>,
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

pub fn stdin() -> Box<dyn Read> {
    CAPTURE.with_borrow_mut(|capture| match capture {
        Some(capture) => {
            Box::new(Cursor::new(capture.input.take().unwrap_or_default())) as Box<dyn Read>
        }
        None => Box::new(io::stdin().lock()),
    })
}

/// Does `work` with `input` as its standard input, and also returns its remarks.
pub fn captured<T>(input: Vec<u8>, work: impl FnOnce() -> T) -> (T, Vec<String>) {
    CAPTURE.set(Some(Capture { input: Some(input), remarks: Vec::new() }));
    let result = work();
    (result, CAPTURE.take().map(|capture| capture.remarks).unwrap_or_default())
}

/// Does `work` with no standard input, and drops its remarks. Returns `None` if it got as far as
/// asking for that input.
#[cfg(feature = "cli")]
pub fn until_input<T>(work: impl FnOnce() -> T) -> Option<T> {
    let outer = CAPTURE.replace(Some(Capture { input: Some(Vec::new()), remarks: Vec::new() }));
    let result = work();
    CAPTURE.replace(outer)?.input.map(|_| result)
}
