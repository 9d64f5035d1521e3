//! How far apart a convolutional code's paths are.
//!
//! An *error event* is a path that leaves the zero state and later comes back to it. Its *weight* is
//! the number of ones that it sends, which is how many bits tell it from the path of zeros.

use std::collections::BTreeMap;

use itertools::iproduct;

use super::Convolutional;

/// The error events of one weight that start in one period of the puncturing.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Term {
    /// The sent bits in which each event differs from the right path.
    pub distance: usize,
    /// The number of such events.
    pub paths: u64,
    /// The wrong message bits in all of them together.
    pub bit_errors: u64,
}

/// A place in the puncturing's period, and a state.
type Node = (usize, usize);

impl Convolutional {
    /// Where a message bit leads from a node, and the ones that are sent on the way.
    fn branch(&self, (phase, state): Node, bit: usize) -> (Node, usize) {
        let register = state | bit << self.memory();
        let weight = (self.label(register) & self.masks[phase]).count_ones() as usize;
        (((phase + 1) % self.masks.len(), register >> 1), weight)
    }

    /// Whether some endless message with ones in it sends only zeros. A few channel errors can then
    /// cause any number of wrong bits.
    pub fn is_catastrophic(&self) -> bool {
        // A node stays while a silent branch leads from it to a node that has stayed. What is left in
        // the end lies on a silent loop, or leads to one. The path of zeros is such a loop, so a message
        // that leaves it and comes back in silence is found separately.
        let nodes = || iproduct!(0..self.masks.len(), 1..self.states());
        let mut stays = vec![vec![true; self.states()]; self.masks.len()];
        stays.iter_mut().for_each(|row| row[0] = false);
        loop {
            let goes_on = |node| {
                let mut branches = (0..2).map(|bit| self.branch(node, bit));
                branches.any(|((phase, state), weight)| weight == 0 && stays[phase][state])
            };
            let leaving: Vec<_> =
                nodes().filter(|&(p, s)| stays[p][s] && !goes_on((p, s))).collect();
            if leaving.is_empty() {
                return nodes().any(|(p, s)| stays[p][s]) || !self.events(0).is_empty();
            }
            leaving.into_iter().for_each(|(phase, state)| stays[phase][state] = false);
        }
    }

    /// The error events with up to `most` ones. The code must have no silent loop.
    fn events(&self, most: usize) -> Vec<Term> {
        // The paths that are still away from the zero state, and the message ones on them.
        let mut away: BTreeMap<(Node, usize), [u64; 2]> = BTreeMap::new();
        let mut ended: BTreeMap<usize, [u64; 2]> = BTreeMap::new();
        away.extend((0..self.masks.len()).map(|phase| (((phase, 0), 0), [1, 0])));
        while !away.is_empty() {
            for (((node, weight), [paths, ones]), bit) in iproduct!(std::mem::take(&mut away), 0..2)
            {
                let (next, sent) = self.branch(node, bit);
                let counts = match next.1 {
                    _ if weight + sent > most || node.1 == 0 && bit == 0 => continue,
                    0 => ended.entry(weight + sent).or_default(),
                    _ => away.entry((next, weight + sent)).or_default(),
                };
                counts[0] = counts[0].saturating_add(paths);
                counts[1] = counts[1].saturating_add(ones).saturating_add(paths * bit as u64);
            }
        }
        let term =
            |(distance, [paths, bit_errors]): (_, [_; 2])| Term { distance, paths, bit_errors };
        ended.into_iter().map(term).collect()
    }

    /// The fewest sent bits in which two messages differ. The code must not be catastrophic.
    pub fn free_distance(&self) -> usize {
        (1..).find(|&most| !self.events(most).is_empty()).expect("a single 1 is an error event")
    }

    /// The first `count` weights that error events have. The code must not be catastrophic.
    pub fn spectrum(&self, count: usize) -> Vec<Term> {
        let all = (self.free_distance()..).map(|most| self.events(most));
        all.into_iter().find(|terms| terms.len() >= count).expect("events have every size")
    }
}
