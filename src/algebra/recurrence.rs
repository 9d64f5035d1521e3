//! The shortest linear recurrence that a sequence obeys.

use super::{Field, Symbol};

pub struct Recurrence {
    /// From the constant 1 up: the sum of `taps[d] s[n - d]` is zero.
    pub taps: Vec<Symbol>,
    /// Entry i is the length of the shortest register that gives the first i terms.
    pub lengths: Vec<usize>,
}

/// By the algorithm of Berlekamp and Massey.
pub fn shortest_recurrence(field: &Field, sequence: &[Symbol]) -> Recurrence {
    let (mut taps, mut lengths) = (vec![1], vec![0]);
    // The taps before the length last grew, over their discrepancy, and the term at which it did.
    let (mut earlier, mut since) = (vec![1], 0);
    for count in 1..=sequence.len() {
        let discrepancy = field.dot(sequence[..count].iter().rev(), &taps);
        let length = lengths[count - 1];
        let grows = discrepancy != 0 && 2 * length < count;
        lengths.push(if grows { count - length } else { length });
        if discrepancy == 0 {
            continue;
        }
        let scale = field.inv(discrepancy);
        let saved = grows.then(|| taps.iter().map(|&tap| field.mul(tap, scale)).collect());
        taps.resize(taps.len().max(earlier.len() + count - since), 0);
        field.add_multiple(&mut taps[count - since..], &earlier, discrepancy);
        if let Some(saved) = saved {
            (earlier, since) = (saved, count);
        }
    }
    Recurrence { taps, lengths }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twice_its_length_settles_a_register() {
        // s[n] = s[n-3] + s[n-4].
        let bits = [1, 0, 0, 0, 1, 0, 0, 1, 1, 0, 1, 0, 1, 1, 1];
        let found = shortest_recurrence(&Field::standard(1), &bits);
        assert_eq!(found.taps, [1, 0, 0, 1, 1]);
        assert_eq!(found.lengths[8..], [4; 8]);
    }
}
