//! The box's own fields: how pasted text is read, the mode, and a frame's layout.

use anyhow::Result;
use itertools::Itertools;

use super::model::{self, Model};
use crate::commands::pasted::PasteArgs;
use crate::flags::{Flag, Group};
use crate::kinds::Request;
use crate::page::{Call, Flags};
use crate::paste;
use crate::request::{PlaceArgs, SwapArgs};

pub const MODE: &str = "mode";
/// A device may scramble its frames, which Identify reports with these flags.
const SCRAMBLING: [&str; 5] =
    ["sequence", "sequence-poly", "sequence-start", "sequence-skip", "sequence-invert"];

fn keys<G: Group>() -> Vec<&'static str> {
    G::flags().into_iter().map(Flag::key).collect()
}

pub fn of_pasting() -> Vec<&'static str> {
    keys::<PasteArgs>()
}

/// The keys of the flags that the data box offers beside those of the form.
pub fn flags() -> Vec<&'static str> {
    [of_pasting(), vec![MODE], of_layout(&[])].concat()
}

/// The keys of a layout's flags, except for those that a code cannot have.
pub fn of_layout(lacking: &[&str]) -> Vec<&'static str> {
    let all = [keys::<PlaceArgs>(), keys::<SwapArgs>(), SCRAMBLING.into()].concat();
    all.into_iter().filter(|key| !lacking.contains(key)).collect()
}

fn has(flags: &Flags, key: &str) -> bool {
    flags.iter().any(|own| own.0 == key)
}

/// Whether a field refines another one that is still empty.
fn is_premature(key: &str, given: &Flags) -> bool {
    let refined: &[&str] = match key {
        "check-zeroed" => &["check-at"],
        "inline" | "gap" => &["sectors"],
        "swap-all" => &["swap-bytes", "swap-nibbles"],
        "keep-unchecked" => &["header", "spare", "trailer", "gap"],
        "sequence-start" | "sequence-skip" | "sequence-invert" => &["sequence", "sequence-poly"],
        _ => return false,
    };
    !has(given, key) && !refined.iter().any(|own| has(given, own))
}

/// The keys of the fields that apply to the model of `call`, given the values so far.
pub fn offered(model: &dyn Model, call: &Call, options: &Flags) -> Vec<&'static str> {
    let given = [call.flags.clone(), options.clone()].concat();
    let pasting = model.on_bytes().map_or(Vec::new(), |_| of_pasting());
    let all = pasting.into_iter().chain(model.options()).unique();
    all.filter(|key| !has(&call.flags, key) && !is_premature(key, &given)).collect()
}

fn filled<'a, G: Group>(
    mut group: G,
    flags: impl IntoIterator<Item = &'a (String, String)>,
) -> Result<G> {
    for (key, value) in flags {
        group.set(&format!("--{key}"), value)?;
    }
    Ok(group)
}

pub fn pasting(options: &Flags) -> Result<paste::Options> {
    let keys = of_pasting();
    let own = options.iter().filter(|(key, _)| keys.contains(&key.as_str()));
    Ok(filled(PasteArgs::default(), own)?.options())
}

pub fn request(call: &Call) -> Result<Request> {
    filled(Request::of(call.read().0.command), &call.flags)
}

/// The model of a call with the options that apply to it, and how it reads pasted text.
pub fn applied(call: &Call, options: &Flags) -> Result<(Box<dyn Model>, paste::Options)> {
    let request = request(call)?;
    let model = model::of(&request)?;
    let keys = offered(&*model, call, options);
    let (of_text, of_model): (Flags, Flags) = options
        .iter()
        .filter(|(key, _)| keys.contains(&key.as_str()))
        .cloned()
        .partition(|(key, _)| of_pasting().contains(&key.as_str()));
    let model = if of_model.is_empty() { model } else { model::of(&filled(request, &of_model)?)? };
    Ok((model, pasting(&of_text)?))
}
