//! Meggitt's decoder for a binary code, which knows only the syndromes of the errors that include the
//! leading bit, and moves each bit to that position in turn.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::stage::{Tile, spelt};
use super::weight;
use crate::algebra::Symbol;
use crate::code::BlockCode;

/// The most patterns that are listed.
const LISTED: usize = 16;
/// Each correctable error has a syndrome of its own, so no code with a lesson has this many.
const MOST_ERRORS: usize = 1 << 17;

#[derive(Serialize)]
pub struct Patterns {
    text: String,
    /// Empty if there are too many to list.
    tiles: Vec<Tile>,
}

pub struct Search {
    pub patterns: Patterns,
    /// For each of the n bits, the pattern that the register holds when that bit leads.
    pub matches: Vec<Option<Tile>>,
    /// A 1 for each bit with a match.
    pub error: Vec<Symbol>,
    /// Whether `error` accounts for the whole syndrome.
    pub is_complete: bool,
}

fn tile(code: &BlockCode, syndrome: &[Symbol], error: &[Symbol]) -> Tile {
    let places = error.iter().positions(|&bit| bit == 1).map(|at| code.place(at)).join(", ");
    Tile::new("", spelt(code, syndrome), places)
}

fn explanation(code: &BlockCode, count: usize) -> String {
    let leading = code.place(0);
    let known = match count {
        1 => {
            format!("The decoder knows only one syndrome, which is that of an error at {leading}.")
        }
        _ => format!(
            "The decoder knows only the {count} syndromes of the correctable errors that include \
             {leading}."
        ),
    };
    format!(
        "{known} Each further clock multiplies the register by x, which moves every error up by one \
         power. If the errors can be corrected, the register therefore matches just when a wrong \
         bit is about to leave."
    )
}

impl Search {
    /// `None` unless the code is binary and corrects errors.
    pub fn of(code: &BlockCode, received: &[Symbol]) -> Option<Self> {
        if !code.is_binary() || code.t() == 0 {
            return None;
        }
        // The added bit never enters the register.
        let errors = BlockCode { extend: false, ..code.clone() }.correctable_errors(MOST_ERRORS)?;
        let leading = errors.into_iter().filter(|error| error[0] == 1);
        let listed = leading.map(|error| (code.divide(&error).1, error)).unique().collect_vec();
        let table: HashMap<_, _> = listed.iter().map(|(key, error)| (key, error)).collect();

        let word = &received[..code.n];
        let register = |error: &[Symbol]| Some(code.trace_decoder(word, error).last()?.register);
        let (mut matches, mut error) = (Vec::new(), Vec::new());
        for _ in word {
            let held = register(&error)?;
            let found = table.get(&held).map(|pattern| tile(code, &held, pattern));
            error.push(found.is_some().into());
            matches.push(found);
        }
        let shown = listed.iter().filter(|_| listed.len() <= LISTED);
        let tiles = shown.map(|(syndrome, error)| tile(code, syndrome, error)).collect();
        let patterns = Patterns { text: explanation(code, listed.len()), tiles };
        Some(Self { patterns, matches, is_complete: weight(&register(&error)?) == 0, error })
    }
}
