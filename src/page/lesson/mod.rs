//! A small code, clock by clock: its encoder, a channel that the user controls, and its decoder.
//!
//! Words have their highest power first. In a text, the page raises the number after `^` and lowers
//! the number after `_`.

mod choice;
mod decoder;
mod encoder;
mod meggitt;
mod outcome;
mod reed_solomon;
mod stage;
mod summary;
#[cfg(test)]
mod tests;
mod trellis;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{Call, Complaint};
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::golden::Decoder;
use choice::{Offer, Topic};
use meggitt::{Patterns, Search};
use outcome::Verdict;
use stage::{Panel, Stage};
use summary::Summary;

/// The message until the user picks one, repeated as needed.
const FIRST_BITS: [Symbol; 4] = [1, 1, 0, 1];

#[derive(Deserialize)]
pub struct Question {
    call: Call,
    /// The message, and what the channel adds to each symbol of the codeword. An example takes the
    /// place of a list that does not fit the code.
    message: Vec<Symbol>,
    errors: Vec<Symbol>,
}

#[derive(Serialize)]
pub struct Lesson {
    /// The small codes that the user can switch to.
    offers: Vec<Offer>,
    #[serde(flatten)]
    content: Content,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Content {
    /// Why the call has no lesson. The first offer is then the nearest code that has one.
    Obstacle(String),
    Example(Box<Example>),
    /// The example for a convolutional code.
    Trellis(Box<trellis::Example>),
}

/// One message on its way through the encoder, the channel and the decoder.
#[derive(Serialize)]
struct Example {
    code: Summary,
    message: Vec<Symbol>,
    errors: Vec<Symbol>,
    sent: Vec<Symbol>,
    received: Vec<Symbol>,
    /// The golden model's codeword, or `None` if it flags the word.
    decoded: Option<Vec<Symbol>>,
    verdict: Verdict,
    encoder: Stage,
    decoder: Stage,
    /// What a binary code's syndrome is matched against, if the code corrects errors.
    patterns: Option<Patterns>,
    /// The decoder's steps that do not take place in its register.
    steps: Vec<Panel>,
}

fn sum(one: &[Symbol], other: &[Symbol]) -> Vec<Symbol> {
    one.iter().zip(other).map(|(a, b)| a ^ b).collect()
}

fn weight(word: &[Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

/// The user's list, if it has this length and no entry above `largest`.
fn fitting(list: &[Symbol], length: usize, largest: Symbol) -> Option<Vec<Symbol>> {
    (list.len() == length && list.iter().all(|&own| own <= largest)).then(|| list.to_vec())
}

/// The user's message and errors, or examples in their place.
fn inputs(code: &BlockCode, question: &Question) -> (Vec<Symbol>, Vec<Symbol>) {
    let largest = code.alphabet.order() as Symbol;
    let message =
        fitting(&question.message, code.k, largest).unwrap_or_else(|| match code.is_binary() {
            true => FIRST_BITS.into_iter().cycle().take(code.k).collect(),
            false => (1..=largest).cycle().take(code.k).collect(),
        });
    let one_error = |at| if at == code.k / 2 { largest.min(5) } else { 0 };
    let errors = fitting(&question.errors, code.length(), largest);
    (message, errors.unwrap_or_else(|| (0..code.length()).map(one_error).collect_vec()))
}

fn example(code: &BlockCode, question: &Question) -> anyhow::Result<Example> {
    let (message, errors) = inputs(code, question);
    let sent = code.encode(&message);
    let received = sum(&sent, &errors);
    let decoded = Decoder::new(code)?.decode(&received, &[]).map(|decoded| decoded.word);
    let search = Search::of(code, &received);
    let steps = match code.is_binary() {
        true => outcome::overall_parity(code, &received, search.as_ref()).into_iter().collect(),
        false => reed_solomon::steps(code, &received, decoded.as_deref()),
    };
    Ok(Example {
        code: Summary::of(code),
        verdict: Verdict::of(code, &sent, &received, decoded.as_deref()),
        encoder: encoder::stage(code, &sent),
        decoder: decoder::stage(code, &received, decoded.as_deref(), search.as_ref()),
        patterns: search.map(|search| search.patterns),
        steps,
        message,
        errors,
        sent,
        received,
        decoded,
    })
}

pub fn answer(question: &Question) -> Result<Lesson, Complaint> {
    let (nearest, content) = match choice::topic_of(&question.call) {
        Ok(Topic::Block(code)) => (None, Content::Example(Box::new(example(&code, question)?))),
        Ok(Topic::Trellis(own)) => {
            (None, Content::Trellis(Box::new(trellis::example(&own, question))))
        }
        Err(obstacle) => (Some(choice::nearest(&question.call)), Content::Obstacle(obstacle)),
    };
    Ok(Lesson { offers: choice::offers(nearest), content })
}
