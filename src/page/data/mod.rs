//! Encodes, decodes and identifies the data that the user pastes.

mod block;
mod concatenated;
mod convolutional;
mod crc;
mod field;
mod frames;
mod guide;
mod identify;
mod link;
mod memory;
mod model;
mod options;
mod reading;
mod received;
mod symbols;
mod table;
mod unchecked;

use anyhow::{Result, ensure};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::wording::{capital, plain};
use super::{Call, Complaint, Flags};
use crate::commands::console;
use model::Direction;
pub use options::flags;
use reading::Reading;

/// The most bytes of text that the box takes.
const LONGEST_TEXT: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Action {
    Encode,
    Decode,
    Identify,
}

#[derive(Deserialize)]
pub struct Question {
    call: Call,
    /// The values of the box's own fields.
    options: Flags,
    action: Action,
    reading: Reading,
    /// With no text, the question asks for the guide.
    text: Option<String>,
}

#[derive(Serialize)]
#[serde(tag = "is", rename_all = "lowercase")]
enum Body {
    Guide(guide::Guide),
    Table(table::Table),
    Findings(identify::Findings),
}

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    body: Body,
    /// What the reader of the text dropped or doubted, and what a model had to add.
    notes: Vec<String>,
}

impl Action {
    fn direction(self) -> Option<Direction> {
        match self {
            Self::Encode => Some(Direction::Encode),
            Self::Decode => Some(Direction::Decode),
            Self::Identify => None,
        }
    }
}

/// A remark of the library's, as a sentence of the page.
fn sentence(text: &str) -> String {
    format!("{}.", capital(&plain(text)).trim_end_matches('.'))
}

fn body(question: &Question) -> Result<Body> {
    let Question { call, options, action, reading, text } = question;
    let Some(text) = text else { return guide::of(call, options, *action).map(Body::Guide) };
    ensure!(text.len() <= LONGEST_TEXT, "the text is longer than a megabyte; paste a part of it");
    let Some(direction) = action.direction() else {
        return identify::run(text, &options::pasting(options)?).map(Body::Findings);
    };
    let (model, pasting) = options::applied(call, options)?;
    reading::run(&*model, direction, *reading, text, &pasting).map(Body::Table)
}

pub fn answer(question: &Question) -> Result<Report, Complaint> {
    const MOST_NOTES: usize = 8;
    let (body, remarks) = console::captured(|| body(question));
    let notes = remarks.iter().unique().take(MOST_NOTES);
    Ok(Report { body: body?, notes: notes.map(|note| sentence(note)).collect() })
}

#[cfg(test)]
mod tests;
