//! A sync marker, the rules by which a receiver follows it, and how often those are fooled.

use std::fmt;

use itertools::iproduct;

use crate::algebra::{Poly, Symbol, choose_up_to, unpack};

#[derive(Clone, Debug)]
pub struct Marker {
    /// The first bit on top.
    pub pattern: Poly,
    pub length: usize,
    /// The wrong bits that it may have.
    pub errors: usize,
    /// The missing markers in a row that are bridged. With 0, frames are packets with noise between.
    pub flywheel: usize,
    /// Whether nothing but a marker of the same polarity confirms the frame before it.
    pub strict: bool,
    /// Whether idle frames have a second marker, which the receiver follows as it does the first.
    pub has_idle: bool,
    /// Whether one of a frame's two markers is enough while the receiver is locked. That suits an inner
    /// code, whose bursts of errors spoil markers long before they spoil frames.
    pub is_lenient: bool,
}

impl Marker {
    /// The share of missing markers that random data may make look like a slip.
    const FALSE_SLIPS: f64 = 0.01;
    /// This many bad frames in a row, each with its marker in place, break a lock.
    pub const FAILURES: usize = 3;

    pub fn bits(&self) -> Vec<Symbol> {
        unpack(&self.pattern, self.length, 1)
    }

    /// The marker of an idle frame: each hex digit of the marker XOR 6. That changes half of the
    /// bits, so the two markers are equally far apart in either polarity.
    pub fn idle_pattern(&self) -> Option<Poly> {
        let changed = Poly::from_powers((0..self.length).filter(|bit| matches!(bit % 4, 1 | 2)));
        self.has_idle.then(|| changed ^ &self.pattern)
    }

    /// The marker, and then that of any idle frames.
    pub fn patterns(&self) -> Vec<Poly> {
        [self.pattern.clone()].into_iter().chain(self.idle_pattern()).collect()
    }

    /// Whether a frame can be good without its own marker. If markers tell idle frames from data, it cannot.
    pub fn may_be_missing(&self) -> bool {
        self.is_lenient && !self.has_idle
    }

    pub fn is_for_packets(&self) -> bool {
        self.flywheel == 0
    }

    /// The chance that random bits pass for a marker, in either polarity.
    pub fn false_rate(&self) -> f64 {
        2.0 * self.patterns().len() as f64 * choose_up_to(self.length, self.errors)
            / 2f64.powi(self.length as i32)
    }

    /// The bits in which `sent` differs from each marker in each polarity, where the two overlap if
    /// that marker comes `shift` bits later.
    fn mismatches(&self, sent: &Poly, shift: usize) -> Vec<usize> {
        let overlap = self.length - shift;
        let counts = |other: Poly| {
            let unequal = other.slice(shift, overlap) ^ &sent.slice(0, overlap);
            [unequal.weight(), overlap - unequal.weight()]
        };
        self.patterns().into_iter().flat_map(counts).collect()
    }

    /// Whether another marker can end in the same beat of `width` bits as an exact one.
    pub fn can_share_a_beat(&self, width: usize) -> bool {
        let fits =
            |(sent, shift)| self.mismatches(sent, shift).iter().any(|&wrong| wrong <= self.errors);
        iproduct!(&self.patterns(), 1..width.min(self.length + 1)).any(fits)
    }

    /// The chance that the marker is still found in its old place after a slip, for the worst slip.
    /// Part of the marker then lies there, and random bits in the rest.
    pub fn slip_rate(&self) -> f64 {
        let after = |(sent, slip): (&Poly, usize)| {
            let passes = |wrong: usize| {
                self.errors.checked_sub(wrong).map_or(0.0, |spare| choose_up_to(slip, spare))
            };
            self.mismatches(sent, slip).into_iter().map(passes).sum::<f64>()
                / 2f64.powi(slip as i32)
        };
        iproduct!(&self.patterns(), 1..=self.length).map(after).fold(0.0, f64::max)
    }

    /// The beats before its place in which a marker counts as early, if frames of `period` bits come
    /// in beats of `width`. A missing marker that was seen there is a slip, and is not bridged.
    pub fn early_beats(&self, period: usize, width: usize) -> usize {
        let bits = (Self::FALSE_SLIPS / self.false_rate()).min(period as f64 / 2.0) as usize;
        if self.is_for_packets() || period / width < 4 { 0 } else { bits / width }
    }
}

impl fmt::Display for Marker {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.pattern.digits(4, self.length / 4))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rates_equal_a_count_of_all_cases() {
        let (pattern, errors) = (0xb9cu32, 1);
        let marker = Marker {
            pattern: u128::from(pattern).into(),
            length: 12,
            errors,
            flywheel: 3,
            strict: false,
            has_idle: false,
            is_lenient: false,
        };
        let passes = |word: &u32| !(2..=10).contains(&(word ^ pattern).count_ones());
        assert_eq!(marker.false_rate(), (0..1 << 12).filter(passes).count() as f64 / 4096.0);
        let after = |slip: u32| {
            let words = (0..1 << slip).map(|fill| (pattern << slip | fill) & 0xfff);
            words.filter(passes).count() as f64 / f64::from(1 << slip)
        };
        assert_eq!(marker.slip_rate(), (1..=12).map(after).fold(0.0, f64::max));
    }
}
