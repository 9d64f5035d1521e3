//! Where long work says what it is doing. Nothing is printed here; the command shows it.

use std::sync::Mutex;

static STEP: Mutex<String> = Mutex::new(String::new());

/// Names the step that is under way.
pub fn step(text: impl Into<String>) {
    if let Ok(mut step) = STEP.lock() {
        *step = text.into();
    }
}

/// The latest step; empty if none was named.
pub fn current() -> String {
    STEP.lock().map(|step| step.clone()).unwrap_or_default()
}
