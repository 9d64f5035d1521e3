//! How a flag is declared.
//!
//! [`flags!`] declares a group of flags once, as a struct with a field for each. The parser, the
//! help, the refusals, the project file, Python, the web page, the random tests and the manual's
//! reference all read that declaration.

pub mod command_line;
#[cfg(test)]
pub mod rule;
mod value;

use std::ffi::OsStr;

use anyhow::{Result, anyhow, bail};
use clap::builder::PossibleValue;
use itertools::Itertools;

use crate::code::refusal::{Refusal, listed, refusal};
pub use value::{Counts, Slot, Value, ValueKind};
pub(crate) use value::{choices, field_type};

/// Something that a call has, such as a stream or a Reed-Solomon code. A flag lists the features
/// that it applies to. The manual prints the text after "Applies to". Features are compared by
/// their text, so no two may have the same text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Feature(pub &'static str);

/// What giving a flag does.
#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    /// The flag changes the result, so a core's files record it.
    Changes,
    /// As `Changes`, and the flag is for every module, so it counts as used whatever `--only` says.
    ChangesAll,
    /// As `Changes`, but some cores are the same with any value of the flag. Such a core gets a
    /// warning.
    MayChange,
    /// The flag says where files go or which program runs, so it means nothing on the web page.
    Local,
    /// The flag prints a table in place of writing a core.
    Prints,
}

pub struct Flag {
    /// The name with its dashes, such as `--data-width`.
    pub name: &'static str,
    /// A few words that stand for the name in a form.
    pub label: &'static str,
    /// The first paragraph of the help, with no full stop. `-h` and the web page show only this.
    pub help: &'static str,
    /// The whole help, with a paragraph on each line. It is left out of the web page, to save space.
    pub long_help: &'static str,
    pub heading: &'static str,
    pub kind: ValueKind,
    /// The only values that the flag takes, if it chooses from a list.
    pub choices: fn() -> Vec<PossibleValue>,
    /// The flag is refused in a call that has none of these.
    pub applies_to: &'static [Feature],
    /// A core with one of these features refuses the flag, although the flag applies to its code.
    pub refused_by: &'static [Feature],
    /// The placeholder for the value in the help, such as the `W` of `--data-width W`.
    pub value: &'static str,
    /// The value that is used if the flag is left out.
    pub default: &'static str,
    /// What is done if the flag is left out, in words, where no single value says that.
    pub otherwise: &'static str,
    /// Whether most users need the flag. `-h` lists only these.
    pub basic: bool,
    pub short: Option<char>,
    /// The value of the flag if it is typed with none.
    pub implied: Option<&'static str>,
    /// The flag is refused without one of these flags of its group.
    pub needs: &'static [&'static str],
    /// The flag is refused together with any of these flags of its group.
    pub excludes: &'static [&'static str],
    /// Other conflicts and needs, which the code that uses the flag checks.
    #[cfg(test)]
    pub rules: &'static [rule::Rule],
    pub effect: Effect,
    /// Some values that a form can offer.
    pub suggestions: fn() -> Vec<&'static str>,
}

impl Flag {
    /// The parts that a declaration may leave out.
    pub const USUAL: Self = Self {
        name: "",
        label: "",
        help: "",
        long_help: "",
        heading: "",
        kind: ValueKind::Switch,
        choices: Vec::new,
        applies_to: &[],
        refused_by: &[],
        value: "N",
        default: "",
        otherwise: "",
        basic: false,
        short: None,
        implied: None,
        needs: &[],
        excludes: &[],
        #[cfg(test)]
        rules: &[],
        effect: Effect::Changes,
        suggestions: Vec::new,
    };

    /// The name without its dashes, as a project file has it.
    pub fn key(&self) -> &'static str {
        &self.name[2..]
    }

    pub fn applies(&self, features: &[Feature]) -> bool {
        self.applies_to.iter().any(|feature| features.contains(feature))
    }

    /// Whether a core with these features takes the flag.
    pub fn suits(&self, features: &[Feature]) -> bool {
        self.applies(features) && !self.refused_by.iter().any(|own| features.contains(own))
    }

    /// The paragraphs of the help after the first.
    pub fn details(&self) -> impl Iterator<Item = &'static str> {
        self.long_help.lines().skip(1).map(str::trim)
    }

    /// The default value, or the words that stand for one.
    pub fn shown_default(&self) -> Option<&'static str> {
        [self.default, self.otherwise].into_iter().find(|text| !text.is_empty())
    }
}

/// A flag's name with its dashes, and its value unless it is a switch.
pub type Given = (String, Option<String>);

/// Reads flags that the program itself has written, such as `--code fire --burst 2`.
pub fn split(flags: &str) -> Vec<Given> {
    let flag = |text: &str| match text.trim().split_once(' ') {
        Some((name, value)) => (format!("--{name}"), Some(value.into())),
        None => (format!("--{}", text.trim()), None),
    };
    flags.split("--").skip(1).map(flag).collect()
}

/// A struct of flags, as [`flags!`] declares it.
pub trait Group: Clone + Default {
    /// Each flag with the field that holds its value.
    fn slots(&mut self) -> Vec<(&'static Flag, &mut dyn Slot)>;

    fn flags() -> Vec<&'static Flag> {
        Self::default().slots().into_iter().map(|(flag, _)| flag).collect()
    }

    fn flag(name: &str) -> Option<&'static Flag> {
        Self::flags().into_iter().find(|flag| flag.name == name)
    }

    /// The flags that were given, each with its value unless it is a switch.
    fn given(&self) -> Vec<(&'static Flag, Option<String>)> {
        let mut copy = self.clone();
        copy.slots().into_iter().filter_map(|(flag, slot)| Some((flag, slot.spell()?))).collect()
    }

    fn is_given(&self) -> bool {
        !self.given().is_empty()
    }

    /// The names of the flags that were given.
    fn names(&self) -> Vec<&'static str> {
        self.given().iter().map(|(flag, _)| flag.name).collect()
    }

    /// The flags that change the result, as they would be typed, each after a space.
    fn spelt(&self) -> String {
        let given = self.given().into_iter();
        let recorded = given.filter(|own| !matches!(own.0.effect, Effect::Local | Effect::Prints));
        let words = recorded.flat_map(|(flag, value)| [Some(flag.name.into()), value]).flatten();
        words.map(|word| format!(" {word}")).collect()
    }

    /// Gives a flag its value. A switch takes any text.
    fn set(&mut self, name: &str, text: impl AsRef<OsStr>) -> Result<()> {
        let Some((_, slot)) = self.slots().into_iter().find(|(flag, _)| flag.name == name) else {
            bail!("{name} is no flag of this call")
        };
        let text = text.as_ref();
        slot.set(text)
            .map_err(|why| anyhow!("invalid value '{}' for '{name}': {why}", text.display()))
    }

    /// A copy with these flags set too.
    fn with(&self, flags: &[Given]) -> Result<Self> {
        let mut copy = self.clone();
        for (name, value) in flags {
            copy.set(name, value.as_deref().unwrap_or_default())?;
        }
        Ok(copy)
    }

    /// A copy with one flag left out.
    fn without(&self, name: &str) -> Self {
        let mut copy = self.clone();
        copy.slots().into_iter().filter(|own| own.0.name == name).for_each(|own| own.1.clear());
        copy
    }

    /// Refuses the flags that do not apply to `subject`, which has these `features`, and the flags
    /// that do not go together.
    fn check(&self, subject: &str, features: &[Feature]) -> Result<()> {
        check(&self.given().iter().map(|own| own.0).collect_vec(), subject, features)
    }
}

fn check(given: &[&Flag], subject: &str, features: &[Feature]) -> Result<()> {
    let stray = given.iter().filter(|flag| !flag.applies(features)).map(|flag| flag.name);
    let stray = stray.collect_vec();
    if !stray.is_empty() {
        let verb = if stray.len() == 1 { "does" } else { "do" };
        let refused = refusal(format!("{} {verb} not apply to {subject}", listed(&stray)));
        bail!(Refusal { has_stray_flags: true, ..refused.drop(&stray.join(" ")) });
    }
    let is_given = |name: &&&str| given.iter().any(|flag| flag.name == **name);
    for Flag { name, needs, excludes, .. } in given {
        if let Some(other) = excludes.iter().find(is_given) {
            let cause = format!("{name} takes the place of {other}, so a call cannot have both");
            bail!(refusal(cause).drop(other).drop(name));
        }
        if !needs.is_empty() && !needs.iter().any(|other| is_given(&other)) {
            let cause = format!("{name} has no effect without {}", needs.join(" or "));
            bail!(needs.iter().fold(refusal(cause), Refusal::add).drop(name));
        }
    }
    Ok(())
}

/// Declares a group of flags, under one or more headings of the help. Each flag is written as
///
/// ```text
/// /// What the flag does, for `-h`, with no full stop
/// ///
/// /// More paragraphs, for `--help` and the manual.
/// field: ValueKind, "Label", [FEATURES IT APPLIES TO], other fields of Flag: values;
///     "--field 2" Excludes ["--other", "--third 4"] on "A CALL" because "The reason.";
/// ```
///
/// The field `data_width` is the flag `--data-width`. The last line is a rule, of which a flag may
/// have any number. `rule.rs` says what a rule means.
macro_rules! flags {
    (
        $(#[$about:meta])*
        pub struct $group:ident $(under $heading:literal {$(
            $(#[doc = $help:literal])+
            $field:ident: $kind:ident $(<$type:ty>)?, $label:literal, [$($feature:expr),+]
            $(, $key:ident: $value:expr)*;
            $($own:literal $relation:ident $others:tt on $call:literal because $reason:literal;)*
        )+})*
    ) => {
        $(#[$about])*
        #[derive(Clone, Debug, Default)]
        pub struct $group {
            $($(pub $field: $crate::flags::field_type!($kind $($type)?),)+)*
        }

        impl $crate::flags::Group for $group {
            fn slots(&mut self) -> Vec<(&'static $crate::flags::Flag, &mut dyn $crate::flags::Slot)> {
                #[allow(unused_imports, reason = "a declaration uses only some of these")]
                use $crate::flags::{Effect::*, Flag, Slot, ValueKind, field_type};
                vec![$($((
                    &const {
                        // A line of text starts with a space, so this joins each paragraph.
                        const LINES: &str = concat!($($help, "\n"),+);
                        const HELP: &str = const_str::replace!(LINES, "\n ", " ").trim_ascii();
                        Flag {
                            name: const_str::replace!(concat!("--", stringify!($field)), "_", "-"),
                            label: $label,
                            // This is a copy, so that the other paragraphs need not be linked in.
                            help: const_str::concat!(const_str::split!(HELP, "\n")[0]),
                            long_help: if cfg!(feature = "cli") { HELP } else { "" },
                            heading: $heading,
                            kind: ValueKind::$kind,
                            choices: <field_type!($kind $($type)?)>::choices,
                            applies_to: &[$($feature),+],
                            #[cfg(test)]
                            rules: &[$($crate::flags::rule::Rule {
                                own: $own,
                                relation: $crate::flags::rule::Relation::$relation,
                                others: &$others,
                                call: $call,
                                reason: $reason,
                            }),*],
                            $($key: $value,)*
                            ..Flag::USUAL
                        }
                    },
                    &mut self.$field,
                ),)+)*]
            }
        }
    };
}
pub(crate) use flags;
