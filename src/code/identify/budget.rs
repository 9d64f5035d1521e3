//! Runs one step of the search over as many layouts as there is time for.

use rayon::prelude::*;

use super::evidence::Fit;
use super::frames::Attempt;
use crate::algebra::bits_for;
use crate::progress;

/// The work that each step may do, in about nanoseconds.
pub const BUDGET: usize = 1_200_000_000;

/// The bits that name the layout of this rank. Over all ranks, two to minus these sum to about 1.
pub fn rank_cost(rank: usize) -> usize {
    if rank == 0 { 0 } else { 2 + bits_for(rank) }
}

/// Tries the first attempts, on all cores, as far as the budget goes. Returns how many it tried.
pub fn run<'a>(
    step: &str,
    attempts: &[Attempt<'a>],
    work: impl Fn(usize, Attempt<'a>) -> usize,
    each: impl Fn(usize, Attempt<'a>) -> Vec<Fit> + Sync,
    found: &mut Vec<Fit>,
) -> usize {
    let mut spent = 0usize;
    let affordable = attempts.iter().enumerate().take_while(|&(rank, &attempt)| {
        let has_room = spent < BUDGET;
        spent = spent.saturating_add(work(rank, attempt));
        has_room
    });
    let count = affordable.count();
    progress::step(format!("{step}, in {count} layouts"));
    let fits =
        attempts[..count].par_iter().enumerate().flat_map_iter(|(rank, &own)| each(rank, own));
    found.par_extend(fits);
    count
}
