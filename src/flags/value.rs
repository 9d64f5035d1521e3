//! The values of flags: their kinds, and how each is read from text and spelt again.

use std::ffi::OsStr;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::builder::PossibleValue;
use itertools::Itertools;

/// The kind of a flag's value. It tells a project file or Python how to read a number or a list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ValueKind {
    /// The flag is on or off, and takes no value.
    Switch,
    /// A decimal number.
    Count,
    /// A polynomial or a constant, whose bare digits need not be decimal.
    Pattern,
    /// Hex digits, whose leading zeros are a part of the value.
    Bytes,
    /// Names or numbers with commas between them.
    List,
    /// One word of a fixed few.
    Choice,
    File,
    Text,
}

/// The type of the field that holds a flag of this kind, unless the declaration names a type.
macro_rules! field_type {
    (Switch) => { bool };
    (Count) => { Option<usize> };
    (File) => { Option<std::path::PathBuf> };
    ($kind:ident) => { Option<String> };
    ($kind:ident $type:ty) => { Option<$type> };
}
pub(crate) use field_type;

/// A type that a flag's value can have.
pub trait Value: Sized {
    fn read(text: &OsStr) -> Result<Self>;
    fn spell(&self) -> String;

    fn choices() -> Vec<PossibleValue> {
        Vec::new()
    }
}

/// The field that holds a flag.
pub trait Slot {
    fn set(&mut self, text: &OsStr) -> Result<()>;
    fn clear(&mut self);
    /// `None` if the flag was not given, and `Some(None)` for a switch that is on.
    fn spell(&self) -> Option<Option<String>>;

    fn choices() -> Vec<PossibleValue>
    where
        Self: Sized,
    {
        Vec::new()
    }
}

impl Slot for bool {
    fn set(&mut self, _: &OsStr) -> Result<()> {
        *self = true;
        Ok(())
    }

    fn clear(&mut self) {
        *self = false;
    }

    fn spell(&self) -> Option<Option<String>> {
        self.then_some(None)
    }
}

impl<T: Value> Slot for Option<T> {
    fn set(&mut self, text: &OsStr) -> Result<()> {
        T::read(text).map(|value| *self = Some(value))
    }

    fn clear(&mut self) {
        *self = None;
    }

    fn spell(&self) -> Option<Option<String>> {
        self.as_ref().map(|value| Some(value.spell()))
    }

    fn choices() -> Vec<PossibleValue> {
        T::choices()
    }
}

macro_rules! parsed {
    ($($type:ty),+) => {$(
        impl Value for $type {
            fn read(text: &OsStr) -> Result<Self> {
                let parsed = text.to_string_lossy().parse().ok();
                parsed.context("give a whole number in decimal, within the flag's range")
            }

            fn spell(&self) -> String {
                self.to_string()
            }
        }
    )+};
}
parsed!(usize, isize, u64, String);

impl Value for PathBuf {
    fn read(text: &OsStr) -> Result<Self> {
        Some(text.into()).filter(|_| !text.is_empty()).context("give a path")
    }

    fn spell(&self) -> String {
        self.display().to_string()
    }
}

/// Lets enums that derive `clap::ValueEnum` be the values of flags.
macro_rules! choices {
    ($($type:ty),+) => {$(
        impl $crate::flags::Value for $type {
            fn read(text: &std::ffi::OsStr) -> anyhow::Result<Self> {
                let names = || Self::choices().iter().map(|own| own.get_name()).collect::<Vec<_>>().join(", ");
                let choice = clap::ValueEnum::from_str(&text.to_string_lossy(), true);
                choice.map_err(|_| anyhow::anyhow!("give one of {}", names()))
            }

            fn spell(&self) -> String {
                clap::ValueEnum::to_possible_value(self).expect("none is skipped").get_name().into()
            }

            fn choices() -> Vec<clap::builder::PossibleValue> {
                let all = <Self as clap::ValueEnum>::value_variants().iter();
                all.filter_map(clap::ValueEnum::to_possible_value).collect()
            }
        }
    )+};
}
pub(crate) use choices;

/// A flag's number, or a comma list with a number for each mode.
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

impl Value for Counts {
    fn read(text: &OsStr) -> Result<Self> {
        let text = text.to_string_lossy();
        let parts = text.split(',').map(str::trim).collect_vec();
        if let Some(part) = parts[1..].iter().find(|part| part.len() == 3 && part.starts_with('0'))
        {
            bail!("a comma starts another mode, and {part} is none; drop the comma");
        }
        let counts: Option<_> = parts.iter().map(|part| part.parse().ok()).collect();
        counts.map(Self).context("give a whole number, or a comma list of them")
    }

    fn spell(&self) -> String {
        self.0.iter().join(",")
    }
}
