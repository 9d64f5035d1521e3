//! A constant that depends on the frame's mode.

use std::hash::Hash;

use itertools::Itertools;

use super::Signal;
use crate::algebra::Poly;

#[derive(Clone)]
pub struct ModeTable {
    pub signal: Signal,
    /// Each value but `default`, with the modes that have it.
    pub arms: Vec<(Vec<usize>, Poly)>,
    /// The last mode's value, which also serves the numbers past it.
    pub default: Poly,
    /// Whether the values are counts, and not patterns of bits.
    pub counts: bool,
}

impl ModeTable {
    /// `values` pair modes with theirs, in rising order.
    pub fn new(name: &str, width: usize, values: impl IntoIterator<Item = (usize, Poly)>) -> Self {
        let mut values: Vec<_> = values.into_iter().collect();
        assert!(values.iter().all(|(_, value)| value.bit_len() <= width), "{name} overflows");
        let default = values.pop().expect("there is at least one mode").1;
        let mut arms: Vec<(Vec<usize>, Poly)> = Vec::new();
        for (mode, value) in values.into_iter().filter(|(_, value)| *value != default) {
            match arms.iter_mut().find(|arm| arm.1 == value) {
                Some(arm) => arm.0.push(mode),
                None => arms.push((vec![mode], value)),
            }
        }
        Self { signal: Signal::bus(name, width), arms, default, counts: false }
    }

    /// A number for each mode from 0 up.
    pub fn of_numbers(name: &str, width: usize, values: impl IntoIterator<Item = usize>) -> Self {
        let values = values.into_iter().map(|value| Poly::from(value as u128));
        Self { counts: true, ..Self::new(name, width, values.enumerate()) }
    }

    /// Which of the distinct values each mode has, one-hot; and those values, the first lowest.
    pub fn one_hot<T: Clone + Eq + Hash>(name: &str, values: &[(usize, T)]) -> (Self, Vec<T>) {
        let distinct = values.iter().map(|(_, value)| value.clone()).unique().collect_vec();
        let bit = |value| Poly::from_powers(distinct.iter().position(|known| known == value));
        let bits = values.iter().map(|(mode, value)| (*mode, bit(value)));
        (Self::new(name, distinct.len(), bits), distinct)
    }

    /// Whether it needs the mode at all.
    pub fn varies(&self) -> bool {
        !self.arms.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_values_share_an_arm_and_the_last_is_the_default() {
        let table = ModeTable::of_numbers("size", 4, [3, 5, 3, 9, 5]);
        let arms: Vec<_> =
            table.arms.iter().map(|(modes, value)| (&modes[..], value.to_u128())).collect();
        assert_eq!((arms, table.default.to_u128()), (vec![(&[0, 2][..], 3), (&[3][..], 9)], 5));
        assert!(!ModeTable::of_numbers("size", 4, [7, 7]).varies());
    }
}
