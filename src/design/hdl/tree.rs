//! A pipelined tree that reduces many values to one, such as their sum or their maximum.
//!
//! This file plans only the tree's shape: its registers, and which values each level merges. The
//! template supplies the operation. For example, five values that are merged in pairs take three
//! levels, with three, two and one values.

use std::ops::Range;

use super::Signal;

/// One level of the tree, which takes one clock. Each value in the register `to` merges a group of
/// the values in `from`.
pub struct Level {
    pub from: Signal,
    pub to: Signal,
    /// For each value in `to`, from the highest down: the indices of the values in `from` that it
    /// merges.
    pub groups: Vec<Range<usize>>,
}

/// Divides the indices below `count` into groups of `size`. The highest group comes first, and may
/// be smaller than the others.
fn in_groups(count: usize, size: usize) -> Vec<Range<usize>> {
    (0..count).step_by(size).rev().map(|first| first..count.min(first + size)).collect()
}

/// Plans a tree for the values in `from`, which have `bits` bits each. Each level merges `ways`
/// values into one, until at most `left` values remain. A level's register is called `name`
/// followed by its pipeline stage.
pub fn levels(name: &str, from: &Signal, bits: usize, (ways, left): (usize, usize)) -> Vec<Level> {
    let level = |from: &Signal| {
        let groups = in_groups(Some(from.width / bits).filter(|&count| count > left)?, ways);
        let to = Signal::bus(&format!("{name}{}", from.stage + 1), groups.len() * bits);
        Some(Level { from: from.clone(), to: to.after(from, true), groups })
    };
    std::iter::successors(level(from), |last| level(&last.to)).collect()
}

/// A tree that counts the bits that are 1 in a signal.
pub struct Ones {
    /// The most bits that the first level counts as one group.
    pub group: usize,
    /// The first level, which counts the ones in each group of bits.
    pub counting: Level,
    /// The later levels, which add up groups of counts.
    pub adding: Vec<Level>,
    /// The last level's register. The sum of the counts in it is the number of ones in the signal.
    pub counts: Signal,
    /// The number of counts in `counts`.
    pub terms: usize,
}

impl Ones {
    /// Plans the tree for `from`, with counts of `bits` bits. The first level counts groups of
    /// `group` bits into a register called `first`. `name` and `shape` go to [`levels`] for the
    /// later levels.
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
