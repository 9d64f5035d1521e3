//! Encodes, decodes and identifies the data that the user pastes.

use super::{Call, Complaint};

#[derive(serde::Deserialize)]
pub struct Question {
    call: Call,
}

/// The keys of the flags that the data box offers beside those of the form.
pub fn flags() -> Vec<&'static str> {
    Vec::new()
}

pub fn answer(question: &Question) -> Result<(), Complaint> {
    question.call.request().map(drop)
}
