//! The pieces of the key-equation solvers. `d` is the solver's design.

use super::views::pieces;
use std::fmt::Display;

use crate::design::decoder::solver::berlekamp::Berlekamp;
use crate::design::decoder::solver::closed_form::ClosedForm;
use crate::emit::Context;

pieces! {
    fn closed_product(
        c: &'a Context<'a>, d: &'a ClosedForm, y: &'a str, a: &'a dyn Display, b: &'a dyn Display, at: usize
    ) = "rtl/decoder/solver/closed_product.v";
    fn sizes(d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/sizes.v";
    fn sequence(c: &'a Context<'a>, d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/sequence.v";
    fn serial_sequence(c: &'a Context<'a>, d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/serial_sequence.v";
    fn iterations(c: &'a Context<'a>, d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/iterations.v";
    fn start(c: &'a Context<'a>, d: &'a Berlekamp, mode: &'a str) =
        "rtl/decoder/solver/berlekamp/start.v";
    fn serial_load(d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/serial_load.v";
    fn delta_row(c: &'a Context<'a>, d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/delta_row.v";
    fn theta_row(d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/theta_row.v";
    fn erasures(d: &'a Berlekamp, found: &'a str) =
        "rtl/decoder/solver/berlekamp/erasures.v";
    fn whole_multipliers(c: &'a Context<'a>, d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/whole_multipliers.v";
    fn digit_multipliers(d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/digit_multipliers.v";
    fn slack(c: &'a Context<'a>, d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/slack.v";
    fn degree(d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/degree.v";
    fn auxiliary(c: &'a Context<'a>, d: &'a Berlekamp) =
        "rtl/decoder/solver/berlekamp/auxiliary.v";
}
