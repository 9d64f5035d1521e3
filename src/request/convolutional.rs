//! From the CODE flags to a checked convolutional code.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::resolve::{features_of, identifier};
use super::{CodeArgs, CodeRate, Resolved};
use crate::code::convolutional::MOST_GENERATORS;
use crate::code::convolutional::presets::{self, Preset, rate_of};
use crate::code::limits::{self, within};
use crate::code::notation::quoted;
use crate::code::refusal::{listed, refusal};
use crate::code::{Code, Convolutional};
use crate::flags::{Counts, Group, Value};

/// The family's name.
pub const FAMILY: &str = "convolutional";
const EXAMPLE: &str = "171,133";

/// The generators in `text`, which is the value of `flag`.
fn generators(flag: &str, text: &str) -> Result<Vec<usize>> {
    let refused = |cause: String| refusal(cause).give(format!("{flag} {EXAMPLE}"));
    let read = |part: &str| {
        let (digits, base) = match part.to_lowercase().split_at_checked(2) {
            Some(("0x", digits)) => (digits.into(), 16),
            Some(("0b", digits)) => (digits.into(), 2),
            Some(("0o", digits)) => (digits.into(), 8),
            _ => (part.to_string(), 8),
        };
        usize::from_str_radix(&digits, base).ok().filter(|&taps| taps > 0).ok_or_else(|| {
            refused(format!(
                "{flag} has {}, but a generator is an octal number above zero; GNU Radio's 79 and 109 are 171 and 133 here",
                quoted(part)
            ))
        })
    };
    let parts = text.split(|c: char| c.is_whitespace() || ",;[]()".contains(c));
    let all: Vec<usize> = parts.filter(|part| !part.is_empty()).map(read).try_collect()?;
    ensure!(
        (2..=MOST_GENERATORS).contains(&all.len()),
        refused(format!(
            "a convolutional code has 2 to {MOST_GENERATORS} generators, but {flag} has {}",
            all.len()
        ))
    );
    let unused = all.iter().map(|taps| taps.trailing_zeros()).min().unwrap_or(0);
    ensure!(
        unused == 0,
        refusal(format!(
            "every generator of {flag} is even, so none uses the register's oldest bit; some tables \
             add such zeros to fill the last octal digit"
        ))
        .give(format!("{flag} {}", all.iter().map(|taps| format!("{:o}", taps >> unused)).join(",")))
    );
    let length = all.iter().map(|taps| taps.ilog2() as usize + 1).max().unwrap_or(0);
    let (shortest, longest) = limits::CONSTRAINT_LENGTH.into_inner();
    ensure!(
        limits::CONSTRAINT_LENGTH.contains(&length),
        refused(format!(
            "the longest generator of {flag} has {length} bits, but this constraint length must be \
             {shortest} to {longest}"
        ))
    );
    Ok(all)
}

/// The mask of each step of a puncturing pattern.
fn masks(pattern: &str, outputs: usize) -> Result<Vec<usize>> {
    let digits = pattern.chars().filter(|c| !c.is_whitespace() && !",_".contains(*c)).collect_vec();
    let example = ["1".repeat(2 * outputs - 1), "0".into()].concat();
    let refused = |cause: &str| {
        refusal(format!("--pattern {} {cause}", quoted(pattern)))
            .give(format!("--pattern {example}"))
    };
    ensure!(digits.iter().all(|c| "01".contains(*c)), refused("may have only the digits 0 and 1"));
    ensure!(
        (1..=limits::PATTERN).contains(&digits.len()) && digits.len().is_multiple_of(outputs),
        refused(&format!(
            "must have {outputs} digits for each message bit, and at most {} in all",
            limits::PATTERN
        ))
    );
    let mask = |step: &[char]| step.iter().positions(|&c| c == '1').map(|at| 1 << at).sum();
    let masks: Vec<usize> = digits.chunks(outputs).map(mask).collect();
    ensure!(!masks.contains(&0), refused("must send at least one coded bit for each message bit"));
    ensure!(
        masks.iter().any(|mask| mask.count_ones() > 1),
        refused("sends only one bit for each message bit, so nothing could be corrected")
    );
    // A pattern that repeats itself is the same as its first period.
    let repeats = |&steps: &usize| masks.chunks(steps).all_equal();
    Ok(masks[..(1..=masks.len()).find(repeats).unwrap_or(masks.len())].to_vec())
}

/// The pattern that `--rate` stands for, or `None` if nothing is punctured.
fn pattern_for(
    rate: CodeRate,
    preset: Option<&Preset>,
    outputs: usize,
) -> Result<Option<&'static str>> {
    let name = rate.spell();
    let own = |preset: &Preset| preset.patterns.iter().copied().find(|own| rate_of(own) == name);
    if rate == CodeRate::Half && outputs == 2 {
        return Ok(None);
    } else if let Some(pattern) = preset.and_then(own) {
        return Ok(Some(pattern));
    }
    let cause = match preset {
        Some(preset) if preset.patterns.is_empty() => format!("{} is never punctured", preset.name),
        Some(preset) => {
            let rates = listed(preset.patterns.iter().map(|own| rate_of(own)));
            format!("{} is punctured only to the rates {rates}", preset.name)
        }
        None => "only a preset has patterns of its own".into(),
    };
    let refused =
        refusal(format!("--rate {name} does not say which bits to leave out, because {cause}"));
    let is_free = outputs == 2 && preset.is_none_or(|own| own.patterns.is_empty());
    bail!(match presets::PRESETS.iter().find_map(own).filter(|_| is_free) {
        Some(pattern) => refused.give(format!("--pattern {pattern}")).and_drop("--rate"),
        None => refused.drop("--rate").or("give the pattern with --pattern"),
    })
}

impl CodeArgs {
    /// Only the flags that shape a convolutional code beyond its generators.
    pub fn trellis_options(&self) -> Self {
        let Self { invert, rate, pattern, traceback, soft, .. } = self.clone();
        Self { invert, rate, pattern, traceback, soft, ..Self::default() }
    }

    /// The code with a preset's generators, or else with those in `text`, which is the value of `flag`.
    /// It comes with [`Self::trellis_options`], spelt from the checked values.
    pub fn trellis(
        &self,
        preset: Option<&Preset>,
        (flag, text): (&str, &str),
    ) -> Result<(Convolutional, String)> {
        let mut code = Convolutional::new(match preset {
            Some(preset) => preset.generators.into(),
            None => generators(flag, text)?,
        });
        ensure!(
            !code.is_catastrophic(),
            refusal(format!(
                "{flag} {} is a catastrophic code: its generators have a common factor, so a few \
                 channel errors can cause endless wrong bits",
                code.octal()
            ))
            .give(format!("{flag} {EXAMPLE}"))
        );
        let of_rate =
            self.rate.map(|rate| pattern_for(rate, preset, code.outputs())).transpose()?;
        if let Some(pattern) = self.pattern.as_deref().or(of_rate.flatten()) {
            code.masks = masks(pattern, code.outputs())?;
            ensure!(
                !code.is_catastrophic(),
                refusal(format!(
                    "--pattern {} makes this code catastrophic: some endless messages then send the \
                     same bits, so a few channel errors can cause endless wrong bits",
                    code.pattern()
                ))
                .drop("--pattern")
                .or("choose another pattern")
            );
        }
        let of_preset = preset.and_then(|own| own.inverted).filter(|_| !code.is_punctured());
        for &number in self.invert.iter().flat_map(|list| &list.0).chain(&of_preset) {
            code.inverted |= 1 << (within("--invert", number, 1..=code.outputs())? - 1);
        }
        let soft = self.soft.map(|bits| within("--soft", bits, 2..=limits::VITERBI_SOFT_BITS));
        code = Convolutional { soft: soft.transpose()?, ..code }.with_usual_traceback();
        if let Some(depth) = self.traceback {
            code.traceback = within("--traceback", depth, limits::TRACEBACK)?.next_multiple_of(2);
        }
        let checked = Self {
            invert: self.invert.as_ref().and_then(|_| Counts::of(&code.inverted_numbers())),
            pattern: self.pattern.as_ref().map(|_| code.pattern()),
            ..self.trellis_options()
        };
        Ok((code, checked.spelt()))
    }

    /// The code that `--code` calls `name`.
    pub(super) fn convolutional(&self, name: &str) -> Result<Resolved> {
        self.check(&format!("--code {name}"), features_of(name).unwrap_or_default())?;
        let preset = presets::find(name);
        ensure!(
            preset.is_some() || self.poly.is_some(),
            refusal(format!("--code {FAMILY} needs its generators"))
                .add(format!("--poly {EXAMPLE}"))
        );
        let (code, options) =
            self.trellis(preset, ("--poly", self.poly.as_deref().unwrap_or("")))?;
        let (poly, title) = match preset {
            Some(_) => (String::new(), name.into()),
            None => (format!(" --poly {}", code.octal()), format!("conv_{}", code.octal())),
        };
        let rate =
            if code.is_punctured() { format!("_r{}", code.fraction()) } else { String::new() };
        Ok(Resolved {
            flags: format!(" --code {name}{poly}{options}"),
            name: identifier(&(title + &rate)),
            notes: Vec::new(),
            warnings: doubt(&code).into_iter().collect(),
            presets: Vec::new(),
            for_memory: false,
            word_bytes: None,
            code: Code::Convolutional(code),
        })
    }
}

/// A warning if the decoder is so shallow that it gives away much of the code's gain.
pub fn doubt(code: &Convolutional) -> Option<String> {
    let usual = code.clone().with_usual_traceback().traceback;
    (2 * code.traceback < usual).then(|| {
        format!(
            "a traceback depth of {} makes many more errors than this code needs to, even on a good \
             line; the default is {usual}",
            code.traceback
        )
    })
}
