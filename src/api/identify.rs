//! Finds the code that made some samples.

use itertools::Itertools;

use super::{Code, Result};
use crate::code::identify::{Fit, Hints, identify_frames};
use crate::code::layout::Layout;
use crate::request::presets;

/// A code that fits some samples.
#[derive(Clone, Debug)]
pub struct Identified {
    pub(crate) fit: Fit,
    /// The bytes in the longest sample.
    pub(crate) longest: usize,
}

/// The CRCs, BCH and Reed-Solomon codes that fit, the best first. Each sample is a frame with data
/// and its check, in any layout that the command finds. Some may be damaged.
pub fn identify(samples: &[impl AsRef<[u8]>]) -> Vec<Identified> {
    let samples = samples.iter().map(|sample| sample.as_ref().to_vec()).collect_vec();
    let Some(longest) = samples.iter().map(Vec::len).max() else { return Vec::new() };
    let found = identify_frames(&samples, &Hints::default(), &presets::for_length);
    found.fits.into_iter().map(|fit| Identified { fit, longest }).collect()
}

impl Identified {
    /// The command's flags for this code and its layout.
    pub fn flags(&self) -> String {
        self.fit.account.flags()
    }

    /// The code itself, which lays its bytes out as the samples are.
    ///
    /// # Errors
    ///
    /// If it is beyond the limits of what cyclogen builds.
    pub fn code(&self) -> Result<Code> {
        Code::from_flags(self.flags().split(' '))
    }

    /// The check bytes of each sample, or of each sector of a flash page.
    pub fn check_bytes(&self) -> usize {
        self.fit.account.seal().map_or(0, |seal| seal.fitting().check_bytes)
    }

    /// Whether the samples have a CRC's bytes in the other order than its cores send them.
    pub fn is_swapped(&self) -> bool {
        self.fit.account.layout().is_some_and(|layout| layout.swap_check)
    }

    /// A sentence for each way in which a sample is not just data and then its check.
    pub fn layout(&self) -> Vec<String> {
        self.fit.account.layout().map_or(Vec::new(), Layout::in_words)
    }

    /// The indices of the samples that it does not reproduce.
    pub fn misses(&self) -> &[usize] {
        &self.fit.misses
    }

    /// Whether it explains so many bits that chance is ruled out.
    pub fn is_sure(&self) -> bool {
        self.fit.is_sure()
    }

    /// Simple data, a run of one byte, to which the two codes give different frames.
    pub fn settling_data(&self, rival: &Self) -> Option<Vec<u8>> {
        let account = &self.fit.account;
        let overhead = account.layout()?.overhead(account.seal()?.fitting());
        let usual = self.longest.saturating_sub(overhead).max(1);
        let lengths = [usual, usual - 1, 1, usual + 1].into_iter().filter(|&length| length > 0);
        lengths.cartesian_product([0, 1]).map(|(length, byte)| vec![byte; length]).find(|data| {
            let samples = account.encode(data).zip(rival.fit.account.encode(data));
            samples.is_some_and(|(ours, theirs)| ours != theirs)
        })
    }
}
