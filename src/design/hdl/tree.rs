//! A pipelined tree that brings many values down to one, such as their sum or the largest.

use std::ops::Range;

use super::Signal;

/// A register stage of the tree. Each of its values merges a group of those before it.
pub struct Level {
    pub from: Signal,
    pub to: Signal,
    /// For each value, the highest first: the indices of those that it merges.
    pub groups: Vec<Range<usize>>,
}

/// `count` things in groups of `size`, the highest first. That one may be smaller.
fn in_groups(count: usize, size: usize) -> Vec<Range<usize>> {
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

/// The stages that count the ones in a signal.
pub struct Ones {
    /// The first counts groups of up to this many bits.
    pub group: usize,
    pub counting: Level,
    /// The others add up groups of counts.
    pub adding: Vec<Level>,
    /// The last one's register, and the counts in it, whose sum is that of the signal.
    pub counts: Signal,
    pub terms: usize,
}

impl Ones {
    /// The counts have `bits` bits. The first stage's register is called `first`, and the others are
    /// the [`levels`] with this `name` and `shape`.
    pub fn new(
        from: Signal,
        bits: usize,
        (first, group): (&str, usize),
        (name, shape): (&str, (usize, usize)),
    ) -> Self {
        let (group, groups) = (group.min(from.width), in_groups(from.width, group));
        let to = Signal::bus(first, groups.len() * bits).after(&from, true);
        let adding = levels(name, &to, bits, shape);
        let counts = adding.last().map_or(&to, |level| &level.to).clone();
        let (counting, terms) = (Level { from, to, groups }, counts.width / bits);
        Self { group, counting, adding, counts, terms }
    }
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
