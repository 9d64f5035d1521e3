//! A pipelined tree that brings many values down to one, such as their sum or the largest.

use std::ops::Range;

use super::signal::Signal;

/// A register stage of the tree. Each of its values merges a group of those before it.
pub struct Level {
    pub from: Signal,
    pub to: Signal,
    /// For each value, the highest first: the indices of those that it merges.
    pub groups: Vec<Range<usize>>,
}

/// `count` things in groups of `size`, the highest first. That one may be smaller.
pub fn in_groups(count: usize, size: usize) -> Vec<Range<usize>> {
    (0..count).step_by(size).rev().map(|first| first..count.min(first + size)).collect()
}

/// The levels that merge the values of `bits` bits in `from` by `ways`, until at most `left` remain.
/// Their registers are called `name` and a number.
pub fn levels(name: &str, from: &Signal, bits: usize, (ways, left): (usize, usize)) -> Vec<Level> {
    let level = |from: &Signal| {
        let groups = in_groups(Some(from.width / bits).filter(|&count| count > left)?, ways);
        let to = Signal::bus(&format!("{name}{}", from.stage + 1), groups.len() * bits);
        Some(Level { from: from.clone(), to: to.after(from, true), groups })
    };
    std::iter::successors(level(from), |last| level(&last.to)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn five_values_take_three_levels_of_pairs() {
        let levels = levels("most", &Signal::bus("counts", 5 * 4), 4, (2, 1));
        assert_eq!(levels[0].groups, [4..5, 2..4, 0..2]);
        assert_eq!(levels.iter().map(|level| level.to.width).collect::<Vec<_>>(), [12, 8, 4]);
    }
}
