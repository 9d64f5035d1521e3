//! Seeded random numbers that are the same on every platform.
//!
//! fastrand draws a `usize` in one way on 32-bit machines, such as WebAssembly, and in another on
//! 64-bit ones. The same call must give the same files on both.

use std::ops::RangeBounds;

pub struct Rng(fastrand::Rng);

macro_rules! as_in_fastrand {
    ($($kind:ident)*) => {$(
        pub fn $kind(&mut self, range: impl RangeBounds<$kind>) -> $kind {
            self.0.$kind(range)
        }
    )*};
}

impl Rng {
    pub fn with_seed(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    as_in_fastrand!(u8 u16 u32 u64);

    pub fn bool(&mut self) -> bool {
        self.0.bool()
    }

    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let bounds = [range.start_bound(), range.end_bound()];
        let [start, end] = bounds.map(|bound| bound.map(|&value| value as u64));
        self.u64((start, end)) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|at| items.swap(at, self.usize(..=at)));
    }

    /// `count` different numbers below `end`, or all of them.
    pub fn sample(&mut self, end: usize, count: usize) -> Vec<usize> {
        let mut all: Vec<usize> = (0..end).collect();
        self.shuffle(&mut all);
        all.truncate(count);
        all
    }
}
