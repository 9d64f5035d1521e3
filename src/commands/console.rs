//! Standard input and standard error, or what stands in for them while a command is captured.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Cursor, Read, Write};

struct Capture {
    input: Vec<u8>,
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
        Some(capture) => Box::new(Cursor::new(std::mem::take(&mut capture.input))) as Box<dyn Read>,
        None => Box::new(io::stdin().lock()),
    })
}

/// Does `work` with `input` as its standard input, and also returns its remarks.
pub fn captured<T>(input: Vec<u8>, work: impl FnOnce() -> T) -> (T, Vec<String>) {
    CAPTURE.set(Some(Capture { input, remarks: Vec::new() }));
    let result = work();
    (result, CAPTURE.take().map(|capture| capture.remarks).unwrap_or_default())
}
