//! Finds the code that made some samples.

use itertools::Itertools;

use super::{Code, Result};
use crate::code::identify::{self as search, Fit, Model, SURE_EVIDENCE};

/// A code that fits some samples.
#[derive(Clone, Debug)]
pub struct Identified {
    pub(crate) fit: Fit,
    /// The bytes in the longest sample.
    longest: usize,
}

/// The CRCs, BCH and Reed-Solomon codes that fit, the best first. Each sample is data and then
/// its check bytes. One sample in ten, or else one, may be damaged.
pub fn identify(samples: &[impl AsRef<[u8]>]) -> Vec<Identified> {
    let samples = samples.iter().map(|sample| sample.as_ref().to_vec()).collect_vec();
    let Some(longest) = samples.iter().map(Vec::len).max() else { return Vec::new() };
    search::identify(&samples).into_iter().map(|fit| Identified { fit, longest }).collect()
}

impl Identified {
    /// The command's flags for this code.
    pub fn flags(&self) -> String {
        self.fit.model.flags()
    }

    /// The code itself.
    ///
    /// # Errors
    ///
    /// If it is beyond the limits of what cyclogen builds.
    pub fn code(&self) -> Result<Code> {
        Code::from_flags(self.flags().split(' '))
    }

    /// The check bytes at the end of each sample.
    pub fn check_bytes(&self) -> usize {
        self.fit.model.check_bytes()
    }

    /// Whether the samples have a CRC's bytes in the other order than the code sends them.
    pub fn is_swapped(&self) -> bool {
        matches!(self.fit.model, Model::Crc { swapped: true, .. })
    }

    /// The indices of the samples that it does not reproduce.
    pub fn misses(&self) -> &[usize] {
        &self.fit.misses
    }

    /// Whether it explains so many bits that chance is ruled out.
    pub fn is_sure(&self) -> bool {
        self.fit.evidence >= SURE_EVIDENCE
    }

    /// Simple data, a run of one byte, to which the two codes give different check bytes.
    pub fn settling_data(&self, rival: &Self) -> Option<Vec<u8>> {
        let usual = self.longest.saturating_sub(self.check_bytes()).max(1);
        let lengths = [usual, usual - 1, 1, usual + 1].into_iter().filter(|&length| length > 0);
        lengths.cartesian_product([0, 1]).map(|(length, byte)| vec![byte; length]).find(|data| {
            let samples = self.fit.model.encode(data).zip(rival.fit.model.encode(data));
            samples.is_some_and(|(ours, theirs)| ours != theirs)
        })
    }
}
