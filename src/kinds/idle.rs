//! Warnings about flags that apply to a kind of core, but change nothing in this one.
//!
//! Whether a core has any RAM for `--ram-style` to shape is known only once it is designed. So the core
//! is designed again with the flag's other values, until one of them gives other RTL.

use rayon::prelude::*;

use super::Request;
use crate::design::spec::Spec;
use crate::emit::{self, Files};
use crate::flags::{Effect, Flag, Group};

/// A warning for each flag of `request` that leaves the RTL unchanged. `files` are the core's files.
pub fn warnings(request: &Request, spec: &Spec, files: &Files) -> Vec<String> {
    // Whether another request gives the same RTL, or `None` if that request is refused.
    let is_same = |other: Request| {
        let job = other.job().ok()?;
        let spec = Spec { command: spec.command.clone(), ..job.spec };
        let rtl = emit::rtl_alone(&*job.subject, &spec).ok()?;
        Some(rtl.iter().all(|(path, text)| files.get(path) == Some(text)))
    };
    let is_idle = |(flag, value): &(&Flag, Option<String>)| {
        let choices = (flag.choices)().into_iter().map(|choice| choice.get_name().to_string());
        let others = choices.filter(|other| other != flag.default && Some(other) != value.as_ref());
        let mut others =
            others.filter_map(|other| request.with(&[(flag.name.into(), Some(other))]).ok());
        is_same(request.without(flag.name)) == Some(true)
            && others.all(|other| is_same(other) != Some(false))
    };
    // With --only, the modules that a hardware flag is for may be missing.
    let hardware = [request.stream.names(), request.codec.names()].concat();
    let may_be_unused = |flag: &Flag| {
        spec.only.is_some() && hardware.contains(&flag.name) && flag.effect != Effect::ChangesAll
    };
    let doubtful = request.given().into_par_iter().filter(|(flag, value)| {
        (flag.effect == Effect::MayChange || may_be_unused(flag))
            && value.as_deref() != Some(flag.default)
    });
    let warning = |Flag { name, .. }: &Flag| {
        format!("{name} has no effect on this core, whose RTL is the same without it; drop {name}")
    };
    doubtful.filter(is_idle).map(|(flag, _)| warning(flag)).collect()
}
