//! Tries the fixes of a [`Refusal`] on the user's own flags, and keeps those that help.

use anyhow::{Error, Result};
use itertools::Itertools;

use super::{CodeArgs, Resolved};
use crate::code::refusal::{Fix, Refusal, refusal};
use crate::flags::{Given, Group, split};

fn is_among(flags: &[Given], name: &str) -> bool {
    flags.iter().any(|flag| flag.0 == name)
}

/// `flags` with those of `sample` set, and those of `drop` left out.
fn changed(flags: &[Given], sample: &str, drop: &[String]) -> Vec<Given> {
    let new = split(sample);
    let stays = |flag: &&Given| !is_among(&new, &flag.0) && !drop.contains(&flag.0);
    flags.iter().filter(stays).chain(&new).cloned().collect()
}

/// The first sentence of an error, without its advice.
pub fn cause(error: &Error) -> String {
    let text = error.root_cause().to_string();
    let first = text.split([';', '\n']).next().unwrap_or_default();
    first.split(". ").next().unwrap_or_default().into()
}

/// Whether the refusal that follows `fix` advises the user to take it back.
fn is_undone(fix: &Fix, next: &Error) -> bool {
    let drops_what_it_sets = |one: &Fix, other: &Fix| {
        let set = split(&other.samples.join(" "));
        one.drop.iter().any(|name| is_among(&set, name))
    };
    let mut fixes = next.downcast_ref::<Refusal>().into_iter().flat_map(|next| &next.fixes);
    fixes.any(|second| drops_what_it_sets(second, fix) || drops_what_it_sets(fix, second))
}

/// The flags of a refused call, and a way to check other flags that does nothing else.
pub struct Trial<'a> {
    pub flags: Vec<Given>,
    pub check: &'a dyn Fn(&[Given]) -> Result<()>,
}

impl Trial<'_> {
    /// Follows a fix with one of its samples, and returns the next refusal if there is one. Flags
    /// that the fix leaves without effect are added to those that it drops, unless `kept` names
    /// them.
    fn follow(&self, fix: &mut Fix, sample: &str, kept: &[String]) -> Option<Error> {
        loop {
            let flags = changed(&self.flags, sample, &fix.drop);
            let error = (self.check)(&flags).err()?;
            let stray = error.downcast_ref::<Refusal>().filter(|next| next.has_stray_flags);
            let stray = stray.and_then(|next| next.fixes.last()).map_or(&[][..], |fix| &fix.drop);
            let may_go = |name: &String| {
                is_among(&flags, name) && !kept.contains(name) && !is_among(&split(sample), name)
            };
            if stray.is_empty() || !stray.iter().all(may_go) {
                return Some(error);
            }
            fix.drop.extend_from_slice(stray);
        }
    }

    /// The fix as it works, or else the refusal that its first sample gets.
    fn attempt(&self, fix: &Fix, kept: &[String]) -> Result<Fix> {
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
            let flags = changed(&split(&sample(first)), &sample(second), &second.drop);
            let flags =
                flags.into_iter().flat_map(|(name, value)| [Some(name), value]).flatten().join(" ");
            let drop = first.drop.iter().chain(&second.drop).unique();
            let drop =
                drop.filter(|name| is_among(&self.flags, name) && !is_among(&split(&flags), name));
            let words = if flags.is_empty() { String::new() } else { format!("give {flags}") };
            let fix = Fix { words, drop: drop.cloned().collect(), samples: vec![flags] };
            self.attempt(&fix, &[]).ok()
        })
    }

    /// The fixes for a refusal whose own fixes all lead to other refusals. In order of choice:
    /// 1. dropping a flag that the cause names, as no value of that flag would do;
    /// 2. a fix that also mends the next fault, which is then added to the cause;
    /// 3. the fixes that at least get past this cause, with a warning that the call is not yet
    ///    mended.
    fn second_best(&self, refused: &mut Refusal, mut failing: Vec<(Fix, Error)>) -> Vec<Fix> {
        let own = &mut refused.cause;
        let named = refused.flags.iter().filter(|name| is_among(&self.flags, name));
        let drops = named.map(String::as_str).fold(refusal(""), Refusal::drop).fixes;
        if let Some(drop) = drops.iter().find_map(|fix| self.attempt(fix, &[]).ok()) {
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
            let tried = split(&first.samples.join(" "));
            let has_other_flag =
                split(&fix.samples.join(" ")).iter().any(|flag| !is_among(&tried, &flag.0));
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
            match self.attempt(&fix, &own.flags) {
                Ok(fix) => working.push(fix),
                Err(next)
                    if next
                        .downcast_ref()
                        .is_some_and(|next: &Refusal| next.cause == own.cause) => {}
                Err(next) => failing.push((fix, next)),
            }
        }
        if working.is_empty() {
            working = self.second_best(own, failing);
        }
        own.fixes = working.into_iter().chain(untried).collect();
    }

    /// The `error` of these flags with only the fixes that help.
    pub fn vetted(&self, mut error: Error) -> Error {
        if let Some(own) = error.downcast_mut::<Refusal>().filter(|own| !own.fixes.is_empty()) {
            self.vet(own);
        }
        error
    }
}

/// The flags of a group that were given.
pub fn given(group: &impl Group) -> Vec<Given> {
    group.given().into_iter().map(|(flag, value)| (flag.name.into(), value)).collect()
}

fn code_of(flags: &[Given]) -> Result<Resolved> {
    CodeArgs::default().with(flags)?.checked()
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
    pub(super) fn trying(&self, flags: &str) -> Option<Resolved> {
        code_of(&changed(&given(self), flags, &[])).ok()
    }

    /// `flags`, and any flags that must go for them, as in "--code golay and drop --m". `None` if
    /// no code results.
    pub(super) fn changing_to(&self, flags: &str) -> Option<String> {
        let fix = Fix { words: flags.trim().into(), samples: vec![flags.into()], drop: Vec::new() };
        let fix = self.trial().attempt(&fix, &[]).ok()?;
        Some(fix.words.clone() + &fix.dropping())
    }
}
