//! A parity check on the sent bits, by which a receiver finds out how its line is aligned.
//!
//! For a code of rate 1/2 with the outputs X = m g1 and Y = m g2, the sum X g2 + Y g1 is zero for every
//! message m. Other codes have such checks too, which linear algebra finds. A check holds once in each
//! period of the puncturing, and holds only by chance anywhere else.

use itertools::{Itertools, iproduct};

use super::Convolutional;
use crate::algebra::{Poly, Rng};

/// The most checks whose sums are all tried. With more, the search would take long and gain little.
const MOST_CHECKS: usize = 10;
/// The periods for which a wrong alignment must pass a check, for the check to be of no use.
const TRIALS: usize = 96;

#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    /// The bits that are summed. Bit 0 is the last bit of a period, and bit i is i bits older.
    pub taps: Poly,
    /// What they sum to, which is 1 if an odd number of them are sent inverted.
    pub sum: bool,
}

/// A pair of received values after `turns` quarter turns, with `negated` to change a value's sign.
pub fn turned<T: Copy>([i, q]: [T; 2], turns: usize, negated: impl Fn(T) -> T + Copy) -> [T; 2] {
    match turns {
        0 => [i, q],
        _ => turned([q, negated(i)], turns - 1, negated),
    }
}

impl Check {
    /// Whether the check holds if `bits[end]` is the last bit of a period. Earlier bits than the first
    /// count as zeros.
    fn holds(&self, bits: &[bool], end: usize) -> bool {
        self.taps.powers().filter(|&age| age <= end && bits[end - age]).count() % 2
            == usize::from(self.sum)
    }
}

impl Convolutional {
    /// The quarter turns that a receiver must tell apart. A half turn only inverts the line, which a
    /// transparent code passes on.
    pub fn turns(&self) -> usize {
        if self.is_transparent() { 2 } else { 4 }
    }

    /// A basis of the checks within this many periods.
    fn checks(&self, periods: usize) -> Vec<Poly> {
        let (places, steps) = (self.places(), self.masks.len());
        // Each sent bit is a sum of message bits. A check is a set of sent bits whose sums cancel.
        let (mut pivots, mut checks): (Vec<(Poly, Poly)>, _) = Default::default();
        let sent = iproduct!(0..periods, &places).collect_vec();
        for (age, (period, (step, at))) in sent.into_iter().rev().enumerate() {
            let mut inputs = &Poly::from(self.generators[*at] as u128) << (period * steps + step);
            let mut taps = Poly::monomial(age);
            while let Some(pivot) =
                pivots.iter().find(|pivot| pivot.0.bit_len() == inputs.bit_len())
            {
                (inputs, taps) = (inputs ^ &pivot.0, taps ^ &pivot.1);
            }
            if inputs.is_zero() {
                Vec::push(&mut checks, taps)
            } else {
                pivots.push((inputs, taps))
            }
        }
        checks
    }

    /// Whether a check fails now and then at every alignment but the right one.
    fn tells_apart(&self, check: &Check) -> bool {
        let (period, mut rng) = (self.sent_bits(), Rng::with_seed(1));
        let first = check.taps.bit_len().div_ceil(period) + 1;
        let message =
            (0..(first + TRIALS + 2) * self.masks.len()).map(|_| rng.bool()).collect_vec();
        let sent = self.encode(&message, false);
        // The demodulator's pairs may start at an even bit or at an odd one.
        iproduct!(0..2, 0..self.turns()).all(|(skipped, turns)| {
            let pairs = sent[skipped..].iter().copied().tuples::<(_, _)>();
            let seen = pairs.flat_map(|pair| turned(pair.into(), turns, |bit| !bit)).collect_vec();
            (usize::from(turns == 0)..period).all(|slip| {
                let end = |trial| (first + trial) * period - 1 - skipped + slip;
                !(0..TRIALS).all(|trial| check.holds(&seen, end(trial)))
            })
        })
    }

    /// The check with the fewest bits that tells the right alignment from all others, if there is one.
    pub fn alignment_check(&self) -> Option<Check> {
        let places = self.places();
        let is_inverted =
            |age: &usize| self.inverted >> places[places.len() - 1 - age % places.len()].1 & 1 == 1;
        // K periods are enough for a check. One more gives sums of checks, which may have fewer bits.
        let mut basis = self.checks(self.constraint_length() + 1);
        basis.truncate(MOST_CHECKS);
        let sums = basis.iter().powerset().skip(1);
        let sums = sums.map(|parts| parts.into_iter().fold(Poly::zero(), |sum, part| sum ^ part));
        sums.sorted_by_key(|taps| (taps.weight(), taps.bit_len()))
            .map(|taps| Check { sum: taps.powers().filter(is_inverted).count() % 2 == 1, taps })
            .find(|check| self.tells_apart(check))
    }
}
