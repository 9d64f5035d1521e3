//! A constant that depends on the mode, which is the code that `s_axis_mode` selects for a frame.
//!
//! For example, `ModeTable::of_numbers("size", 4, [3, 5, 3])` describes a wire `size` that is 5 in
//! mode 1 and 3 in every other mode. The macro `parts::by_mode` prints a table as a `case`, or as a
//! plain constant if all modes have the same value.

use std::hash::Hash;

use itertools::Itertools;

use super::Signal;
use crate::algebra::Poly;

/// The value of one constant in each mode.
#[derive(Clone)]
pub struct ModeTable {
    /// The wire that holds the current mode's value.
    pub signal: Signal,
    /// The arms of the `case`: each value other than `default`, after the modes that have the
    /// value.
    pub arms: Vec<(Vec<usize>, Poly)>,
    /// The last mode's value. A mode number beyond the last mode also gets this value.
    pub default: Poly,
    /// Whether the values are counts, which are printed in decimal. Bit patterns are printed in
    /// hex.
    pub counts: bool,
}

impl ModeTable {
    /// A table of bit patterns. `values` has pairs of a mode and its value, in rising order of
    /// mode.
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

    /// A table of counts, with one count for each mode from mode 0 up.
    pub fn of_numbers(name: &str, width: usize, values: impl IntoIterator<Item = usize>) -> Self {
        let values = values.into_iter().map(|value| Poly::from(value as u128));
        Self { counts: true, ..Self::new(name, width, values.enumerate()) }
    }

    /// Returns a table of one-hot selects, and the distinct values. In each mode, bit i of the
    /// select is set if the mode has distinct value i.
    pub fn one_hot<T: Clone + Eq + Hash>(name: &str, values: &[(usize, T)]) -> (Self, Vec<T>) {
        let distinct = values.iter().map(|(_, value)| value.clone()).unique().collect_vec();
        let bit = |value| Poly::from_powers(distinct.iter().position(|known| known == value));
        let bits = values.iter().map(|(mode, value)| (*mode, bit(value)));
        (Self::new(name, distinct.len(), bits), distinct)
    }

    /// Whether the value differs between modes. If it does not, the circuit does not need the mode.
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
