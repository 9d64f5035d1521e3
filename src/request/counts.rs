//! A flag's number, or a comma list with one for each mode.

use std::str::FromStr;

use itertools::Itertools;
use serde::{Serialize, Serializer};

#[derive(Clone, Debug)]
pub struct Counts(pub Vec<usize>);

impl Counts {
    /// `None` for an empty list.
    pub fn of(list: &[usize]) -> Option<Self> {
        (!list.is_empty()).then(|| Self(list.to_vec()))
    }
}

impl From<usize> for Counts {
    fn from(count: usize) -> Self {
        Self(vec![count])
    }
}

impl FromStr for Counts {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split(',').map(str::trim).collect_vec();
        if let Some(part) = parts[1..].iter().find(|part| part.len() == 3 && part.starts_with('0'))
        {
            return Err(format!("a comma starts another mode, and {part} is none; drop the comma"));
        }
        let number = |part: &&str| {
            part.parse().map_err(|_| "give a whole number, or a comma list of them".to_string())
        };
        parts.iter().map(number).try_collect().map(Self)
    }
}

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.iter().join(",").serialize(serializer)
    }
}
