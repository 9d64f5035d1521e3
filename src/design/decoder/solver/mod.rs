//! The stages that turn a codeword's syndromes into what its search starts from.

pub mod berlekamp;
pub mod closed_form;
pub mod fold;
pub mod information_set;
pub mod scaler;
pub mod squares;
