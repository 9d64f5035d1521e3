//! Cuts a large XOR network into several Verilog functions.
//!
//! Verilator inlines a function into the block that calls it, and its run time then grows with the
//! square of that block's statements. It can be asked not to inline a function, but only if the
//! function returns at most 64 bits.

use std::ops::Range;

use itertools::Itertools;

use crate::design::hdl::LinearMap;
use crate::logic::Network;

/// A network with more gates than this is kept out of its caller.
const LARGE: usize = 600;
const WIDEST_RESULT: usize = 64;

/// A function that gives some of a map's outputs.
pub struct Function {
    pub name: String,
    pub outputs: Range<usize>,
    /// Whether Verilator is asked not to copy it.
    pub is_kept_apart: bool,
}

/// For each place between two outputs, the gates that outputs on both sides need.
fn crossings(network: &Network) -> Vec<usize> {
    let mut spans = vec![None; network.inputs + network.gates.len()];
    let widen = |span: &mut Option<(usize, usize)>, (first, last): (usize, usize)| {
        *span = Some(span.map_or((first, last), |old| (old.0.min(first), old.1.max(last))));
    };
    for (at, signal) in network.outputs.iter().enumerate() {
        signal.iter().for_each(|&signal| widen(&mut spans[signal], (at, at)));
    }
    let mut crossings = vec![0; network.outputs.len() + 1];
    for (at, gate) in network.gates.iter().enumerate().rev() {
        let Some(span) = spans[network.inputs + at] else { continue };
        gate.iter().for_each(|&signal| widen(&mut spans[signal], span));
        crossings[span.0 + 1..=span.1].iter_mut().for_each(|count| *count += 1);
    }
    crossings
}

/// The runs of outputs that have the fewest gates in common, which each of them must repeat.
fn runs(network: &Network) -> Vec<Range<usize>> {
    // For each end of a run: the least repeated gates and runs up to there, and that run's start.
    let mut best = vec![((0, 0), 0)];
    for (end, crossing) in crossings(network).into_iter().enumerate().skip(1) {
        let from = |start: usize| {
            let (repeated, runs) = best[start].0;
            ((repeated + crossing, runs + 1), start)
        };
        best.extend((end.saturating_sub(WIDEST_RESULT)..end).map(from).min());
    }
    let ends = std::iter::successors(Some(best.len() - 1), |&end| (end > 0).then(|| best[end].1));
    ends.collect_vec().into_iter().rev().tuple_windows().map(|(start, end)| start..end).collect()
}

/// One function with the map's name, or several that one of that name must join.
pub fn of(map: &LinearMap) -> Vec<Function> {
    let is_kept_apart = map.network.gates.len() > LARGE;
    if !is_kept_apart || map.outputs() <= WIDEST_RESULT {
        return vec![Function { name: map.name.clone(), outputs: 0..map.outputs(), is_kept_apart }];
    }
    let function = |outputs: Range<usize>| Function {
        name: format!("{}_from{}", map.name, outputs.start),
        outputs,
        is_kept_apart,
    };
    runs(&map.network).into_iter().map(function).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_network_is_cut_where_its_outputs_share_nothing() {
        // Three shared sums, each of which fifty outputs in a row have.
        let outputs = (0..150).map(|at| Some(6 + at / 50)).collect();
        let network =
            Network { inputs: 6, gates: vec![vec![0, 1], vec![2, 3], vec![4, 5]], outputs };
        assert_eq!(runs(&network), [0..50, 50..100, 100..150]);
    }
}
