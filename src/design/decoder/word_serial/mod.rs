//! The word-serial engine, for `--clocks-per-beat`. Its syndromes, its solver's rows and its search's
//! terms are rings in RAM. Each ring passes a few multipliers a word at a time, and goes on to the
//! next stage in the same words, so nothing is loaded in parallel.

pub mod shape;
pub mod solver;
pub mod syndrome;
pub mod terms;
