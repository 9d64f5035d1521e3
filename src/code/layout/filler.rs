//! Bytes of a frame that no check covers.

use std::fmt;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use crate::code::limits;
use crate::code::notation::quoted;

/// A run of at least this many equal bytes is written with its count.
const RUN: usize = 4;

/// Each byte's value, or `None` if it may have any.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Filler(pub Vec<Option<u8>>);

impl Filler {
    pub fn any(bytes: usize) -> Self {
        Self(vec![None; bytes])
    }

    /// Reads a text such as `aa55,xx,ff:28`.
    pub fn parse(flag: &str, text: &str) -> Result<Self> {
        let advice = || {
            format!(
                "{flag} {} is no list of bytes; write each as two hex digits, or as xx for any \
                 value, and a run with its count, as in aa55,xx,ff:28",
                quoted(text)
            )
        };
        let mut bytes = Vec::new();
        for part in text.to_lowercase().replace(' ', "").split(',') {
            let (digits, count) = part.split_once(':').unwrap_or((part, "1"));
            let digits = digits.strip_prefix("0x").unwrap_or(digits);
            let byte = |at: usize| match digits.get(at..at + 2)? {
                "xx" => Some(None),
                pair => u8::from_str_radix(pair, 16).ok().filter(|_| !pair.contains('+')).map(Some),
            };
            let run: Option<Vec<_>> = (0..digits.len().max(1)).step_by(2).map(byte).collect();
            let (run, count) = run.zip(count.parse::<usize>().ok()).with_context(advice)?;
            ensure!(
                count.saturating_mul(run.len()) <= limits::FILLER - bytes.len(),
                "{flag} is too long; give at most {} bytes",
                limits::FILLER
            );
            bytes.extend(run.repeat(count));
        }
        Ok(Self(bytes))
    }

    /// The first `length` bytes of some rows, with a value wherever three in four of them agree.
    pub fn common(rows: &[&[u8]], length: usize) -> Self {
        let column = |at: usize| {
            let counts = rows.iter().map(|row| row[at]).counts();
            counts.into_iter().find(|&(_, count)| 4 * count >= 3 * rows.len()).map(|pair| pair.0)
        };
        Self((0..length).map(column).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The bytes that may have any value.
    pub fn free(&self) -> usize {
        self.0.iter().filter(|byte| byte.is_none()).count()
    }
}

impl fmt::Display for Filler {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let runs = self.0.iter().dedup_with_count().map(|(count, byte)| {
            let digits = byte.map_or("xx".into(), |byte| format!("{byte:02x}"));
            if count < RUN { digits.repeat(count) } else { format!(",{digits}:{count},") }
        });
        f.write_str(runs.collect::<String>().replace(",,", ",").trim_matches(','))
    }
}
