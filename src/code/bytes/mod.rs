//! The codes on streams of bytes, by their fast paths. Each filter takes its input in pieces, in
//! constant memory.

mod capture;
mod checked;
mod coded;
mod convolved;
mod laid;
mod packing;
mod received;
mod retry;
mod scrambled;
mod sending;
mod shuffled;
mod values;

use std::fmt;

use anyhow::Result;

pub use capture::{CaptureReader, Finder, Report};
pub use checked::{CrcChecker, CrcSummer};
pub use coded::{Receiver, Transmitter};
pub use convolved::{Convolver, Deconvolver, InnerReader, InnerReceiver, InnerSender};
pub use laid::{Format, FrameReader, FrameWriter};
pub use packing::Packing;
pub use received::{ReceivedFrame, ReceiverCounts, Timing};
pub use scrambled::Scrambler;
pub use sending::{LineSender, Shape};
pub use shuffled::Shuffler;
pub use values::{ValueReader, finite};

/// About the bytes of memory that the result of one block takes, beside its data.
const BLOCK_FOOTPRINT: usize = 256;

/// What is known of a stream once it has ended.
pub enum Outcome {
    /// It was encoded, so there is nothing to judge.
    Sent,
    /// A CRC, in hex.
    Sum(String),
    /// This many symbols were corrected.
    Good(usize),
    Bad(String),
    /// It was a capture, with these frames in it.
    Frames(Tally),
}

impl Outcome {
    /// Why not all of the input was recovered; `None` if it was.
    pub fn fault(&self) -> Option<String> {
        match self {
            Self::Sent | Self::Sum(_) | Self::Good(_) => None,
            Self::Bad(fault) => Some(fault.clone()),
            Self::Frames(tally) => (tally.good == 0 || tally.lost > 0).then(|| tally.to_string()),
        }
    }
}

/// The frames of a capture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tally {
    /// Those that were recovered.
    pub good: usize,
    /// Those among them that needed corrections.
    pub corrected: usize,
    /// The symbols that were changed in those.
    pub changes: usize,
    /// Those that were seen to be bad, or that are missing between good ones.
    pub lost: usize,
    /// The idle frames of a continuous line that were removed. They do not count as good.
    pub idle: usize,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { good, corrected, changes, lost, idle } = self;
        write!(
            f,
            "frames: {good} good, {corrected} of them corrected, {lost} lost; changes: {changes}"
        )?;
        if *idle > 0 { write!(f, "; idle frames removed: {idle}") } else { Ok(()) }
    }
}

/// A received block that was uncorrectable or short.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Damage {
    /// Its number, from 0, and the byte of the input at which it starts.
    pub block: usize,
    pub offset: usize,
    pub short: Option<Short>,
    /// Its codewords that were uncorrectable, and the symbols that were changed in the others.
    pub failures: usize,
    pub changes: usize,
}

/// The size of a last block that is shorter than the others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Short {
    pub bytes: usize,
    pub full: usize,
    /// Whether it was taken as cut off, and not as a shortened codeword.
    pub is_refused: bool,
}

pub trait Filter {
    /// Takes more input, and returns the output that is now certain.
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>>;
    /// Ends the input, and returns the rest of the output.
    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)>;

    /// Whether to push these bytes all at once, so that their blocks can be shared among the cores. It
    /// says so only if the results are then the same as for any smaller pieces.
    fn takes_at_once(&self, _bytes: &[u8]) -> bool {
        false
    }

    /// About the bytes of memory that a push needs for each byte of its input.
    fn footprint(&self) -> usize {
        1
    }

    /// The damaged blocks that have been met since the last call.
    fn take_damage(&mut self) -> Vec<Damage> {
        Vec::new()
    }

    /// A line for each frame that has been lost since the last call.
    fn take_remarks(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// Once the input has ended with a fault: a note on other flags that would recover more of it.
    fn advice(&self) -> Option<String> {
        None
    }

    /// The message symbols in the last block of an in-order frame, once that has ended.
    fn last_message(&self) -> usize {
        0
    }

    /// The blocks that have been decoded so far.
    fn blocks(&self) -> usize {
        0
    }

    /// The symbols that have been corrected so far.
    fn changes(&self) -> usize {
        0
    }

    fn whole(&mut self, bytes: &[u8]) -> Result<(Vec<u8>, Outcome)> {
        let (mut output, (rest, outcome)) = (self.push(bytes)?, self.finish()?);
        output.extend(rest);
        Ok((output, outcome))
    }
}

#[cfg(test)]
mod tests;
