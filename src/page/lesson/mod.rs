//! A small code, clock by clock.

use super::{Call, Complaint};

#[derive(serde::Deserialize)]
pub struct Question {
    call: Call,
}

pub fn answer(question: &Question) -> Result<(), Complaint> {
    question.call.request().map(drop)
}
