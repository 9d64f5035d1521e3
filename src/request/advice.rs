//! Tries the fixes of a [`Refusal`] on the user's own flags, and keeps those that help.

use anyhow::{Error, Result};
use clap::Command;
use itertools::Itertools;

use super::{CodeArgs, Resolved, given, kinds};
use crate::code::refusal::{Fix, Refusal, refusal};

/// A flag's name without its dashes, and its value unless it is a switch.
type Flag = (String, Option<String>);

/// Reads flags such as `--code fire --burst 2`.
fn read(flags: &str) -> Vec<Flag> {
    let flag = |text: &str| match text.trim().split_once(' ') {
        Some((name, value)) => (name.into(), Some(value.into())),
        None => (text.trim().into(), None),
    };
    flags.split("--").skip(1).map(flag).collect()
}

fn argument((name, value): &Flag) -> String {
    value.as_ref().map_or(format!("--{name}"), |value| format!("--{name}={value}"))
}

fn is_among(flags: &[Flag], dashed: &str) -> bool {
    flags.iter().any(|flag| dashed.strip_prefix("--") == Some(&flag.0))
}

/// `flags` with those of `sample` set, and those of `drop` left out.
fn changed(flags: &[Flag], sample: &str, drop: &[String]) -> Vec<Flag> {
    let new = read(sample);
    let stays = |flag: &&Flag| {
        let dashed = format!("--{}", flag.0);
        !is_among(&new, &dashed) && !drop.contains(&dashed)
    };
    flags.iter().filter(stays).chain(&new).cloned().collect()
}

/// The first sentence of an error, without its advice.
pub(super) fn cause(error: &Error) -> String {
    let text = error.root_cause().to_string();
    let first = text.split([';', '\n']).next().unwrap_or_default();
    first.split(". ").next().unwrap_or_default().into()
}

/// Whether the refusal that follows `fix` advises the user to take it back.
fn is_undone(fix: &Fix, next: &Error) -> bool {
    let drops_what_it_sets = |one: &Fix, other: &Fix| {
        let set = read(&other.samples.join(" "));
        one.drop.iter().any(|name| is_among(&set, name))
    };
    let mut fixes = next.downcast_ref::<Refusal>().into_iter().flat_map(|next| &next.fixes);
    fixes.any(|second| drops_what_it_sets(second, fix) || drops_what_it_sets(fix, second))
}

/// The flags of a refused call, and a way to check other flags that does nothing else.
struct Trial<'a> {
    flags: Vec<Flag>,
    check: &'a dyn Fn(Vec<String>) -> Result<()>,
}

impl Trial<'_> {
    /// Follows a fix with one of its samples, and returns the next refusal if there is one. Flags
    /// that the fix leaves without effect are added to those that it drops, unless `kept` names
    /// them.
    fn follow(&self, fix: &mut Fix, sample: &str, kept: &str) -> Option<Error> {
        loop {
            let flags = changed(&self.flags, sample, &fix.drop);
            let error = (self.check)(flags.iter().map(argument).collect()).err()?;
            let stray = error.downcast_ref::<Refusal>().filter(|next| next.has_stray_flags);
            let stray = stray.and_then(|next| next.fixes.last()).map_or(&[][..], |fix| &fix.drop);
            let may_go = |name: &String| {
                let is_kept =
                    kept.split([' ', ',']).chain(sample.split(' ')).contains(&name.as_str());
                is_among(&flags, name) && !is_kept
            };
            if stray.is_empty() || !stray.iter().all(may_go) {
                return Some(error);
            }
            fix.drop.extend_from_slice(stray);
        }
    }

    /// The fix as it works, or else the refusal that its first sample gets.
    fn attempt(&self, fix: &Fix, kept: &str) -> Result<Fix> {
        let samples = if fix.samples.is_empty() { &[String::new()][..] } else { &fix.samples };
        let mut refusals = Vec::new();
        for sample in samples {
            let mut fix = fix.clone();
            match self.follow(&mut fix, sample, kept) {
                Some(error) => refusals.push(error),
                None => return Ok(fix),
            }
        }
        Err(refusals.swap_remove(0))
    }

    /// A fix for a call with two faults: `first`, which leads to the refusal `next`, joined with a
    /// fix of that refusal.
    fn joined(&self, first: &Fix, next: &Error) -> Option<Fix> {
        let sample = |fix: &Fix| fix.samples.first().cloned().unwrap_or_default();
        next.downcast_ref::<Refusal>()?.fixes.iter().find_map(|second| {
            let flags = changed(&read(&sample(first)), &sample(second), &second.drop);
            let flags = flags.iter().map(|flag| argument(flag).replacen('=', " ", 1)).join(" ");
            let drop = first.drop.iter().chain(&second.drop).unique();
            let drop =
                drop.filter(|name| is_among(&self.flags, name) && !is_among(&read(&flags), name));
            let words = if flags.is_empty() { String::new() } else { format!("give {flags}") };
            let fix = Fix { words, drop: drop.cloned().collect(), samples: vec![flags] };
            self.attempt(&fix, "").ok()
        })
    }

    /// The fixes for a refusal whose own fixes all lead to other refusals. In order of choice:
    /// 1. dropping a flag that the cause names, as no value of that flag would do;
    /// 2. a fix that also mends the next fault, which is then added to the cause;
    /// 3. the fixes that at least get past this cause, with a warning that the call is not yet
    ///    mended.
    fn second_best(&self, refused: &mut Refusal, mut failing: Vec<(Fix, Error)>) -> Vec<Fix> {
        let own = &mut refused.cause;
        let named = own.split([' ', ',']).filter(|word| is_among(&self.flags, word));
        let drops = named.unique().fold(refusal(""), Refusal::drop).fixes;
        if let Some(drop) = drops.iter().find_map(|fix| self.attempt(fix, "").ok()) {
            if let Some((fix, next)) = failing.iter().find(|pair| !pair.0.samples.is_empty()) {
                *own += &format!(
                    ". With {}, the call would still fail: {}",
                    fix.samples[0],
                    cause(next)
                );
            }
            return vec![drop];
        }
        let both =
            failing.iter().find_map(|(fix, next)| Some((self.joined(fix, next)?, fix, next)));
        if let Some((fix, first, next)) = both {
            // If only the first fix's own value had to change, the call had just one fault.
            let tried = read(&first.samples.join(" "));
            let has_other_flag = read(&fix.samples.join(" "))
                .iter()
                .any(|flag| !is_among(&tried, &format!("--{}", flag.0)));
            if has_other_flag || fix.drop.iter().any(|name| !first.drop.contains(name)) {
                *own += &format!(". The call has another fault too: {}", cause(next));
            }
            return vec![fix];
        }
        // A flag that does not apply to the call is never worth a try.
        let is_stray =
            |next: &Error| next.downcast_ref().is_some_and(|next: &Refusal| next.has_stray_flags);
        failing.retain(|(fix, next)| !(is_stray(next) && is_undone(fix, next)));
        if !failing.iter().all(|(fix, next)| is_undone(fix, next)) {
            failing.retain(|(fix, next)| !is_undone(fix, next));
        }
        refused.next_fault = failing.first().map(|(_, next)| cause(next));
        failing.into_iter().map(|pair| pair.0).collect()
    }

    /// Leaves only the fixes after which the call works, if there are any.
    fn vet(&self, own: &mut Refusal) {
        own.next_fault = None;
        let (mut untried, mut working, mut failing) = (Vec::new(), Vec::new(), Vec::new());
        for mut fix in std::mem::take(&mut own.fixes) {
            fix.drop.retain(|name| is_among(&self.flags, name));
            if fix.samples.is_empty() && fix.drop.is_empty() {
                untried.extend((!fix.words.is_empty()).then_some(fix));
                continue;
            }
            match self.attempt(&fix, &own.cause) {
                Ok(fix) => working.push(fix),
                Err(next) if own.cause.starts_with(&cause(&next)) => {}
                Err(next) => failing.push((fix, next)),
            }
        }
        if working.is_empty() {
            working = self.second_best(own, failing);
        }
        own.fixes = working.into_iter().chain(untried).collect();
    }

    fn vetted(&self, mut error: Error) -> Error {
        if let Some(own) = error.downcast_mut::<Refusal>().filter(|own| !own.fixes.is_empty()) {
            self.vet(own);
        }
        error
    }
}

/// The `error` of a call of `root` with only its helpful fixes. `check` must refuse the arguments
/// that the real call would refuse, but write and print nothing.
pub fn vetted(
    error: Error,
    root: &Command,
    arguments: &[String],
    check: impl Fn(Vec<String>) -> Result<()>,
) -> Error {
    let subcommand = arguments.first().and_then(|name| root.find_subcommand(name));
    let (name, rest) = arguments.split_at(subcommand.is_some().into());
    let takes_value = |name: &str| {
        let mut known = subcommand.unwrap_or(root).get_arguments();
        known.any(|flag| flag.get_long() == Some(name) && flag.get_action().takes_values())
    };
    let (mut flags, mut others, mut rest) =
        (Vec::new(), Vec::new(), rest.iter().cloned().peekable());
    while let Some(word) = rest.next_if(|word| word != "--") {
        match word.strip_prefix("--").map(|flag| (flag, flag.split_once('='))) {
            Some((_, Some((name, value)))) => flags.push((name.into(), Some(value.into()))),
            Some((name, None)) => {
                flags.push((
                    name.into(),
                    rest.next_if(|next| takes_value(name) && !next.starts_with("--")),
                ));
            }
            None => others.push(word),
        }
    }
    others.extend(rest);
    Trial { flags, check: &|flags| check([name, &flags, &others].concat()) }.vetted(error)
}

fn code_of(arguments: Vec<String>) -> Result<Resolved> {
    kinds::parse::<CodeArgs>(arguments.into_iter())?.checked()
}

impl CodeArgs {
    fn trial(&self) -> Trial<'static> {
        Trial { flags: given(self), check: &|flags| code_of(flags).map(drop) }
    }

    /// The `error` of these flags with only the fixes that lead to a code.
    pub(super) fn vetted(&self, error: Error) -> Error {
        self.trial().vetted(error)
    }

    /// The code that results if `flags` are given too, if they give one.
    pub(super) fn with(&self, flags: &str) -> Option<Resolved> {
        code_of(changed(&given(self), flags, &[]).iter().map(argument).collect()).ok()
    }

    /// `flags`, and any flags that must go for them, as in "--code golay and drop --m". `None` if
    /// no code results.
    pub(super) fn changing_to(&self, flags: &str) -> Option<String> {
        let fix = Fix { words: flags.trim().into(), samples: vec![flags.into()], drop: Vec::new() };
        let fix = self.trial().attempt(&fix, "").ok()?;
        Some(fix.words.clone() + &fix.dropping())
    }
}
