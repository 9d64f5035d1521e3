//! A refusal whose fixes are kept as data, so that they can be tried before they are printed.
//!
//! The function that refuses a call sees only a part of it, so it cannot know whether a fix clashes
//! with another flag. It lists every fix that may help, and `request::advice` keeps those that do.

use std::fmt;

use itertools::Itertools;

/// Says that the fixes of a refusal are known not to be enough.
pub const MORE_FAULTS: &str = "After that, another fault remains";

/// Why a call is refused, and the ways to mend it. It prints as "CAUSE; FIX, or FIX".
#[derive(Clone, Debug)]
pub struct Refusal {
    pub cause: String,
    /// The flags that the cause is about, with their dashes.
    pub flags: Vec<String>,
    pub fixes: Vec<Fix>,
    /// Whether the cause is only that some flags have no effect in this call.
    pub has_stray_flags: bool,
    /// The fault that the call still has after the first fix, if no fix mends all of its faults.
    pub next_fault: Option<String>,
}

/// One way to mend a call.
#[derive(Clone, Debug, Default)]
pub struct Fix {
    /// The advice, such as "give --burst 1". It does not name the flags of `drop`.
    pub words: String,
    /// The flags that the advice sets. If it allows a range of values, there are several samples.
    pub samples: Vec<String>,
    /// The flags to leave out, with their dashes.
    pub drop: Vec<String>,
}

pub fn refusal(cause: impl Into<String>) -> Refusal {
    let cause = cause.into();
    let flags = cause.split([' ', ',']).filter(|word| word.starts_with("--")).unique().map_into();
    let (flags, fixes) = (flags.collect(), Vec::new());
    Refusal { cause, flags, fixes, has_stray_flags: false, next_fault: None }
}

impl Refusal {
    /// Adds a fix in these `words`, which helps if any of its `samples` does.
    pub fn offer(mut self, words: String, samples: impl IntoIterator<Item = String>) -> Self {
        self.fixes.push(Fix { words, samples: samples.into_iter().collect(), drop: Vec::new() });
        self
    }

    /// Adds a fix that sets flags, such as `--code fire --burst 2`.
    pub fn give(self, flags: impl fmt::Display) -> Self {
        self.offer(format!("give {flags}"), [flags.to_string()])
    }

    /// As [`Self::give`], for flags that the call does not have yet.
    pub fn add(self, flags: impl fmt::Display) -> Self {
        self.offer(format!("add {flags}"), [flags.to_string()])
    }

    /// Adds a fix that leaves out those of some flags that the call has, such as `--m --t`.
    pub fn drop(self, flags: &str) -> Self {
        self.or("").and_drop(flags)
    }

    /// Makes the last fix leave out some flags too.
    pub fn and_drop(mut self, flags: &str) -> Self {
        let fix = self.fixes.last_mut().expect("a fix comes first");
        fix.drop.extend(flags.split(' ').map(String::from));
        self
    }

    /// Adds advice that is no change of flags, and so cannot be tried.
    pub fn or(self, words: &str) -> Self {
        self.offer(words.into(), [])
    }
}

impl Fix {
    /// What follows the fix's own words to name the flags that it drops.
    pub fn dropping(&self) -> String {
        match (self.words.is_empty(), listed(&self.drop)) {
            (_, names) if names.is_empty() => names,
            (true, names) => format!("drop {names}"),
            (false, names) => format!(" and drop {names}"),
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let fixes = self.fixes.iter().map(|fix| fix.words.clone() + &fix.dropping()).join(", or ");
        match (fixes.is_empty(), self.cause.contains('\n')) {
            (true, _) => f.write_str(&self.cause),
            (false, true) => write!(f, "{}\n  {fixes}", self.cause),
            (false, false) => write!(f, "{}; {fixes}", self.cause),
        }?;
        self.next_fault.iter().try_for_each(|next| write!(f, "\n  {MORE_FAULTS}: {next}"))
    }
}

impl std::error::Error for Refusal {}

/// Items as a sentence lists them: "a", "a and b", or "a, b and c".
pub fn listed(items: impl IntoIterator<Item = impl fmt::Display>) -> String {
    let mut items = items.into_iter().map(|item| item.to_string()).collect_vec();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
