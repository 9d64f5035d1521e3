//! The stages that walk through a solved block, judge it, and correct it.

pub mod bit_counter;
pub mod buffer;
pub mod corrector;
pub mod end_masks;
pub mod scan;
pub mod summary;
pub mod verdict;
pub mod word_corrector;
