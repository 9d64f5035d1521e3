//! Viterbi's steps on eight states at once, while all values and metrics are small whole numbers.
//!
//! Floats add such numbers exactly, so 16-bit integers make the same choices. The metrics then differ
//! from the golden model's by an amount that is the same for all states.

use std::array::from_fn;
use std::cell::Cell;

use bytemuck::cast;
use wide::{CmpEq, CmpLt, f32x4, i16x8, i32x4, i32x8};

use crate::code::Convolutional;
use crate::code::convolutional::{MOST_GENERATORS, Step, Value};

/// The largest size of a value, and the largest metric at the start.
const STRONGEST: Value = 127.0;
const WORST: Value = 5000.0;
/// After every `ROUND` steps the metrics are moved back to about `MIDDLE`. A step changes a metric by
/// at most 4 times `STRONGEST`, so each stays positive and fits 16 bits.
const ROUND: usize = 16;
const MIDDLE: i16 = 15_000;

pub struct WholeSteps {
    outputs: usize,
    /// The coded bits of a branch are the sum of a part for its vector and a part for its lane. For each
    /// vector of states, this has the first part for the two branches that lead there.
    labels: Vec<[usize; 2]>,
    /// For each generator: all ones in the lanes where the second part is a 1.
    ones: [i16x8; MOST_GENERATORS],
}

/// Whether these are all whole numbers of up to this size.
fn are_small(vectors: &[[Value; 4]], most: Value) -> bool {
    let mut are_all = f32x4::ZERO.cmp_eq(f32x4::ZERO);
    for &vector in vectors {
        let size = f32x4::new(vector).abs();
        are_all &= size.fast_min(f32x4::splat(most)).fast_trunc_int().round_float().cmp_eq(size);
    }
    are_all.all()
}

/// The even and the odd ones of sixteen numbers, none of which is negative.
#[inline(always)]
fn dealt(first: i16x8, second: i16x8) -> (i16x8, i16x8) {
    let pairs: i32x8 = cast([first, second]);
    let low = i16x8::from_i32x8_saturate(pairs & i32x8::splat(0xffff));
    let high = i16x8::from_i32x8_saturate(pairs >> 16);
    if cfg!(target_endian = "little") { (low, high) } else { (high, low) }
}

/// Keeps the better of two branches into each state. Returns a bit for each state whose odd one wins.
#[inline(always)]
fn select(next: &mut i16x8, (even, odd): (i16x8, i16x8), costs: [&Cell<i16x8>; 2]) -> u64 {
    let (zero, one) = (even + costs[0].get(), odd + costs[1].get());
    *next = zero.min(one);
    one.cmp_lt(zero).move_mask() as u64
}

impl WholeSteps {
    pub fn new(code: &Convolutional) -> Self {
        let label = |register| code.label(register) ^ code.inverted;
        let ones = |at: usize| from_fn(|lane| -((code.label(2 * lane) >> at & 1) as i16));
        Self {
            outputs: code.outputs(),
            labels: (0..code.states() / 8).map(|at| [label(16 * at), label(16 * at + 1)]).collect(),
            ones: from_fn(|at| i16x8::new(ones(at))),
        }
    }

    /// Takes the steps, and fills in a bit of `survivors` for each of their states. Returns false, and
    /// does nothing, if the code or the numbers do not suit it.
    pub fn advance(&self, metrics: &mut [f32x4], steps: &[Step], survivors: &mut [u64]) -> bool {
        let advance = match self.labels.len() {
            2 => Self::advance_by::<2>,
            4 => Self::advance_by::<4>,
            8 => Self::advance_by::<8>,
            16 => Self::advance_by::<16>,
            32 => Self::advance_by::<32>,
            _ => return false,
        };
        let suits = are_small(bytemuck::cast_slice(metrics), WORST) && are_small(steps, STRONGEST);
        if suits {
            advance(self, bytemuck::cast_slice_mut(metrics), steps, survivors);
        }
        suits
    }

    /// What a vector of branches pays for each label, with `N` generators. A coded 1 pays its value,
    /// and a 0 nothing.
    #[inline(always)]
    fn price<const N: usize>(&self, costs: &[Cell<i16x8>], step: &Step) {
        let values: i32x4 = f32x4::new(*step).fast_trunc_int();
        let mut paid = [[i16x8::ZERO; 2]; N];
        for (at, paid) in paid.iter_mut().enumerate() {
            let value = i16x8::splat(values.to_array()[at] as i16);
            *paid = [value & self.ones[at], value & !self.ones[at]];
        }
        for (label, cost) in costs[..1 << N].iter().enumerate() {
            cost.set((0..N).fold(i16x8::ZERO, |sum, at| sum + paid[at][label >> at & 1]));
        }
    }

    /// For a code with `V` vectors of states.
    fn advance_by<const V: usize>(
        &self,
        floats: &mut [Value],
        steps: &[Step],
        survivors: &mut [u64],
    ) {
        let costs = [const { Cell::new(i16x8::ZERO) }; 1 << MOST_GENERATORS];
        let branches: [_; V] = from_fn(|to| self.labels[to].map(|label| &costs[label]));
        let (mut one, mut other) = ([i16x8::ZERO; V], [i16x8::ZERO; V]);
        let (mut metrics, mut next) = (&mut one, &mut other);
        let numbers: &mut [i16] = bytemuck::cast_slice_mut(metrics);
        (0..8 * V).for_each(|at| numbers[at] = floats[at] as i16 + MIDDLE);
        let words = V.div_ceil(8);
        for (index, step) in steps.iter().enumerate() {
            match self.outputs {
                ..=2 => self.price::<2>(&costs, step),
                3 => self.price::<3>(&costs, step),
                _ => self.price::<4>(&costs, step),
            }
            let mut bits = [0; 4];
            // Sixteen neighbouring states lead to one vector in each half of the next states.
            for first in (0..V.div_ceil(8)).map(|group| 4 * group) {
                // The compiler would not unroll a loop here.
                macro_rules! pairs {
                    ($($at:literal)+) => {$(
                        if $at < V / 2 {
                            let (to, far) = (first + $at, first + $at + V / 2);
                            let from = dealt(metrics[2 * to], metrics[2 * to + 1]);
                            bits[to / 8] |= select(&mut next[to], from, branches[to]) << (to % 8 * 8);
                            bits[far / 8] |= select(&mut next[far], from, branches[far]) << (far % 8 * 8);
                        }
                    )+};
                }
                pairs!(0 1 2 3);
            }
            (0..words).for_each(|at| survivors[index * words + at] = bits[at]);
            std::mem::swap(&mut metrics, &mut next);
            if index % ROUND == ROUND - 1 {
                let drift = i16x8::splat(metrics[0].to_array()[0] - MIDDLE);
                metrics.iter_mut().for_each(|vector| *vector -= drift);
            }
        }
        let numbers: &[i16] = bytemuck::cast_slice(metrics);
        (0..8 * V).for_each(|at| floats[at] = numbers[at].into());
    }
}
