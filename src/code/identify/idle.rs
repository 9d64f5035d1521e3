//! Idle frames: a short pattern over and over, parity and all, perhaps under a scrambling sequence.
//!
//! Such a frame is a codeword of many codes at once, so it shows its sequence but none of the codes.

use std::sync::LazyLock;

use itertools::{Itertools, iproduct};

use super::account::Account;
use super::evidence::Fit;
use super::layouts::{DEEPEST, LONGEST_HEADER, sequences};
use crate::code::bytes::Packing;
use crate::code::layout::noise;
use crate::code::sequence::Sequence;

/// The bits that name a sequence, its bit order, a header's length and a pattern's length.
const COST: i64 = 14;
/// A pattern must come this many times, and may have a byte for each interleaved codeword.
const TIMES: usize = 4;

/// A named sequence in one order of bits, with its first bytes, which rule nearly every frame out.
struct Noise {
    sequence: Sequence,
    packing: Packing,
    start: Vec<u8>,
}

static NOISES: LazyLock<Vec<Noise>> = LazyLock::new(|| {
    let each = |(sequence, lsb_first)| {
        let packing = Packing { m: 8, lsb_first };
        Noise { start: noise(&sequence, TIMES * DEEPEST, packing), sequence, packing }
    };
    iproduct!(sequences(), [false, true]).map(each).collect()
});

/// The bytes that follow from the first few, if those are repeated to the end.
fn repeated_bytes(bytes: &[u8]) -> Option<usize> {
    let mut periods = 1..=DEEPEST.min(bytes.len() / TIMES);
    let period = periods.find(|&period| bytes[period..].iter().zip(bytes).all(|(a, b)| a == b))?;
    Some(bytes.len() - period)
}

impl Noise {
    /// [`repeated_bytes`] of the descrambled bytes.
    fn repeated_bytes(&self, bytes: &[u8]) -> Option<usize> {
        let under = |noise: &[u8]| bytes.iter().zip(noise).map(|(a, b)| a ^ b).collect_vec();
        repeated_bytes(&under(&self.start))?;
        repeated_bytes(&under(&noise(&self.sequence, bytes.len(), self.packing)))
    }
}

/// Whether all that lies between a frame's header and its trailer is idle.
pub fn is_idle(body: &[u8]) -> bool {
    repeated_bytes(body).is_some() || NOISES.iter().any(|own| own.repeated_bytes(body).is_some())
}

/// The samples, which are sorted by length, without the idle ones that are as long as a sample with
/// data. An idle frame would only suggest codes that are not there.
pub fn without_idle(samples: Vec<&[u8]>) -> Vec<&[u8]> {
    let has_data =
        |sample: &&[u8]| sample.len() < TIMES * DEEPEST || sequence_of(&[sample]).is_none();
    let groups = samples.chunk_by(|a, b| a.len() == b.len()).flat_map(|group| {
        let kept = group.iter().copied().filter(has_data).collect_vec();
        if kept.is_empty() { group.to_vec() } else { kept }
    });
    groups.collect()
}

/// The named sequence under which every sample is idle, after any header.
pub fn sequence_of(samples: &[impl AsRef<[u8]>]) -> Option<Fit> {
    let fit = |(own, skip): (&Noise, usize)| {
        let each = samples.iter().map(|sample| {
            own.repeated_bytes(sample.as_ref().get(skip..).filter(|body| !body.iter().all_equal())?)
        });
        let bytes = each.collect::<Option<Vec<_>>>()?.into_iter().max()?;
        let (sequence, lsb_first) = (own.sequence.clone(), own.packing.lsb_first);
        Fit::of_sequence(Account::Sequence { sequence, lsb_first, skip }, 8 * bytes as i64 - COST)
    };
    iproduct!(NOISES.iter(), 0..=LONGEST_HEADER).filter_map(fit).min_by_key(|fit| -fit.evidence)
}
