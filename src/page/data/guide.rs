//! What the box offers for a core: its buttons, its fields and an example.

use anyhow::Result;
use serde::Serialize;

use super::model::{self, Direction, Model};
use super::reading::{self, Reading};
use super::{Action, identify, options};
use crate::page::{Call, Flags};
use crate::paste;

#[derive(Serialize)]
pub struct Guide {
    /// The names of the buttons. A core that has nothing to decode lacks the second.
    encode: Option<&'static str>,
    decode: Option<&'static str>,
    about: String,
    pub example: String,
    /// The readings and the keys of the options that apply.
    readings: Vec<Reading>,
    options: Vec<&'static str>,
}

/// A line with one wrong bit in its first number. A soft value gets the other sign.
fn damaged(line: &str) -> Option<String> {
    let (first, rest) = line.split_at(line.find([' ', ',']).unwrap_or(line.len()));
    let first = match first.split_at_checked(1)? {
        ("+", _) => "-1".into(),
        ("-", _) => "+1".into(),
        _ => {
            let (front, last) = first.split_at_checked(first.len() - 1)?;
            format!("{front}{:x}", u8::from_str_radix(last, 16).ok()? ^ 1)
        }
    };
    Some(first + rest)
}

/// The encoded example, and then its first line again with an error.
fn received(model: &dyn Model) -> Option<String> {
    let (example, pasting) = (model.example(), paste::Options::default());
    let sent =
        reading::run(model, Direction::Encode, Reading::Auto, &example, &pasting).ok()?.encoded;
    let wrong = damaged(sent.lines().next()?).filter(|_| model.notices_errors());
    Some(wrong.map_or(sent.clone(), |line| format!("{sent}\n{line}  # one bit is wrong")))
}

pub fn of(call: &Call, given: &Flags, action: Action) -> Result<Guide> {
    let plain = model::of(&options::request(call)?)?;
    // A field with a wrong value must stay in view, so that it can be mended.
    let refined = (!given.is_empty()).then(|| options::applied(call, given).ok()).flatten();
    let model = refined.as_ref().map_or(&*plain, |(model, _)| &**model);
    let (encode, decode) = (model.label(Direction::Encode), model.label(Direction::Decode));
    let Some(direction) = action.direction() else {
        let (about, example) = (identify::ABOUT.into(), identify::EXAMPLE.into());
        let (readings, options) = (Vec::new(), options::of_pasting());
        return Ok(Guide { encode, decode, about, example, readings, options });
    };
    let example = match direction {
        Direction::Encode => model.example(),
        Direction::Decode => received(model).unwrap_or_default(),
    };
    let (readings, options) = (reading::offered(model), options::offered(&*plain, call, given));
    Ok(Guide { encode, decode, about: model.about(direction), example, readings, options })
}
