//! What a reader tells the user besides the data.

use itertools::Itertools;

use super::Reading;
use crate::code::notation::quoted;

/// One kind of thing that was dropped, with the first of its kind.
struct Dropped {
    kind: &'static str,
    line: usize,
    example: String,
    count: usize,
}

#[derive(Default)]
pub struct Report {
    /// Whether the samples are kept apart. If they are joined, where each ends does not matter.
    is_for_samples: bool,
    dropped: Vec<Dropped>,
    notes: Vec<String>,
    warnings: Vec<String>,
}

impl Report {
    pub fn for_samples() -> Self {
        Self { is_for_samples: true, ..Self::default() }
    }

    pub fn is_for_samples(&self) -> bool {
        self.is_for_samples
    }

    /// Records text that is not data. `kind` names it in the singular.
    pub fn dropped(&mut self, kind: &'static str, line: usize, text: &str) {
        match self.dropped.iter_mut().find(|dropped| dropped.kind == kind) {
            Some(dropped) => dropped.count += 1,
            None => {
                self.dropped.push(Dropped { kind, line, example: quoted(text.trim()), count: 1 })
            }
        }
    }

    pub fn has_dropped(&self) -> bool {
        !self.dropped.is_empty()
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(text.into());
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.warnings.push(text.into());
    }

    pub fn finish<T>(self, data: T) -> Reading<T> {
        let dropped =
            self.dropped.iter().map(|Dropped { kind, line, example, count }| match count {
                1 => format!("dropped the {kind} {example} on line {line}"),
                _ => format!("dropped {count} {kind}s, from {example} on line {line}"),
            });
        let notes = dropped.chain(self.notes).unique().collect();
        Reading { data, notes, warnings: self.warnings.into_iter().unique().collect() }
    }
}
