//! The longest burst that a binary code corrects.

use crate::algebra::Poly;

/// Steps of Euclid's algorithm that are allowed, about a second's worth.
const BUDGET: usize = 40_000_000;

/// The largest b for which all bursts of up to b bits have different syndromes; in a `cyclic`
/// code they may wrap round the end. `None` if the code is too large to work that out.
///
/// Two bursts clash if A x^i = B modulo g. For each distance i, Euclid's algorithm on g and x^i
/// passes through the pairs (A, B) of least degree.
pub fn capability(g: &Poly, n: usize, cyclic: bool) -> Option<usize> {
    let (r, farthest) = (g.degree(), if cyclic { n / 2 } else { n - 1 });
    if farthest * r * r.div_ceil(256) > BUDGET {
        return None;
    }
    let mut most = r / 2;
    for (distance, residue) in (1..=farthest).zip(g.residues(1)) {
        let (mut older, mut newer) = ((Poly::zero(), g.clone()), (Poly::one(), residue));
        while newer.0.degree() < most && !newer.1.is_zero() {
            let (a, b) = (newer.0.degree(), newer.1.degree());
            if b < distance && (cyclic || distance + a < n) {
                most = most.min(a.max(b));
            }
            while let Some(shift) = older.1.bit_len().checked_sub(newer.1.bit_len()) {
                older.0.add_shifted(&newer.0, shift);
                older.1.add_shifted(&newer.1, shift);
            }
            std::mem::swap(&mut older, &mut newer);
        }
    }
    Some(most)
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn textbook_and_standard_codes() {
        for (g, n, cyclic, burst) in [
            (0o35, 7, true, 2),
            (0o65, 15, true, 2),
            (0o171, 15, true, 3),
            (0o2671, 26, false, 5),
            (0o40050004005, 2112, false, 11),
        ] {
            assert_eq!(capability(&Poly::from(g), n, cyclic), Some(burst), "g = {g:o}");
        }
    }

    #[test]
    fn agrees_with_listing_every_burst() {
        for g in (3..512).step_by(2).map(Poly::from) {
            for n in g.degree() + 1..=18 {
                let cyclic = g.residue(n) == Poly::one();
                let distinct = |&b: &usize| {
                    let mut seen = HashMap::new();
                    let starts = 0..if cyclic { n } else { n + 1 - b };
                    itertools::iproduct!(starts, 0..1u128 << b).all(|(start, bits)| {
                        let error =
                            Poly::from_powers(Poly::from(bits).powers().map(|p| (p + start) % n));
                        *seen.entry(&error % &g).or_insert(error.clone()) == error
                    })
                };
                let expected = (1..=n).take_while(distinct).count();
                assert_eq!(capability(&g, n, cyclic), Some(expected), "g = {g}, n = {n}");
            }
        }
    }
}
