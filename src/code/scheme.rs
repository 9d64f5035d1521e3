//! How frames of any length become blocks of interleaved codewords. With its golden model.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::golden::Decoder;
use super::refusal::refusal;

use super::limits::{self, within};
use super::{BlockCode, Form, Reach};
use crate::algebra::Symbol;

/// The codes that a frame may choose from, and how deeply their codewords are interleaved.
#[derive(Clone, Debug)]
pub struct Scheme {
    /// At least one. They agree in their symbols' width, `extend` and `erasures`.
    pub modes: Vec<BlockCode>,
    /// Codewords in a block. Symbol j of the block belongs to codeword j mod `depth`.
    pub depth: usize,
}

impl From<BlockCode> for Scheme {
    fn from(code: BlockCode) -> Self {
        Self { modes: vec![code], depth: 1 }
    }
}

impl Scheme {
    pub fn new(modes: Vec<BlockCode>, depth: usize) -> Result<Self> {
        let shape = |code: &BlockCode| (code.m(), code.extend, code.pad_ones);
        ensure!(
            modes.len() * depth == 1
                || !modes.iter().any(|code| code.is_reshaped() || code.soft.is_some()),
            refusal(
                "a punctured or extended Reed-Solomon code, or a code with soft decisions, cannot be \
                 interleaved or be one of several modes"
            )
            .drop("--interleave")
            .drop("--puncture --extend --soft --chase")
            .or("make a core for each single code")
        );
        ensure!(
            modes.iter().map(BlockCode::m).all_equal(),
            "the modes have symbols of {} bits, but a core has one width; give one --m, or make \
             a core for each",
            modes.iter().map(BlockCode::m).unique().join(" and ")
        );
        ensure!(
            modes.iter().map(shape).all_equal(),
            "only some of the modes have --extend or --pad-ones; add the flag for all, or make a \
             core for each"
        );
        Ok(Self { modes, depth })
    }

    /// Checks that codewords can be interleaved in their own order at this depth.
    pub fn check_depth(&self) -> Result<()> {
        let longest = self.modes.iter().map(BlockCode::length).max().unwrap_or(1);
        within("--interleave", self.depth, 1..=limits::DEPTH.min(limits::LENGTH / longest).max(1))?;
        if self.depth > 1 {
            self.check_systematic("--interleave")?;
        }
        Ok(())
    }

    /// Checks that frames can be cut into blocks, if a lane holds `lane` symbols.
    pub fn check_frames(&self, lane: usize) -> Result<()> {
        self.check_systematic("a frame")?;
        for blocks in (0..self.modes.len()).map(|mode| self.blocks(mode, lane)) {
            let (message, k) = (blocks.message(), blocks.code.k);
            if message.is_multiple_of(lane) {
                continue;
            }
            let refused = refusal(format!(
                "a block's {message} message bits are not whole lanes of {lane} bits, so a frame \
                 cannot be cut there"
            ));
            let refused = match k / lane * lane {
                0 => refused,
                k => {
                    let flags = blocks.code.shortening_flags(k);
                    refused.offer(format!("shorten the code to {flags}"), [flags])
                }
            };
            bail!(refused.drop("--data-width").or("take one bit at a time"));
        }
        Ok(())
    }

    fn check_systematic(&self, subject: &str) -> Result<()> {
        ensure!(
            self.modes.iter().all(|code| code.form == Form::Systematic),
            refusal(format!(
                "{subject} keeps the message in its own order, so it needs a systematic code"
            ))
            .drop("--non-systematic --form")
        );
        Ok(())
    }

    /// The first mode, which stands for all in what they agree on.
    pub fn code(&self) -> &BlockCode {
        &self.modes[0]
    }

    /// The most symbols that any mode's decoder changes in a codeword.
    pub fn most_changes(&self) -> usize {
        self.modes.iter().map(BlockCode::most_changes).max().unwrap_or(0)
    }

    /// The blocks of a mode, each padded to whole lanes of `lane` symbols. A mode past the last
    /// counts as the last.
    pub fn blocks(&self, mode: usize, lane: usize) -> Blocks<'_> {
        Blocks { code: &self.modes[mode.min(self.modes.len() - 1)], depth: self.depth, lane }
    }
}

/// The blocks of one mode. All sizes are in symbols.
#[derive(Clone, Copy)]
pub struct Blocks<'a> {
    pub code: &'a BlockCode,
    pub depth: usize,
    pub lane: usize,
}

/// What a decoder makes of a frame or a block.
#[derive(Default)]
pub struct Repaired {
    pub message: Vec<Symbol>,
    /// The frame as it was sent. A codeword that is out of reach stays as it was received, and a
    /// block that is too short for a message is left out.
    pub repaired: Vec<Symbol>,
    /// The codewords that were out of reach, or had no message.
    pub failures: usize,
    /// The changes in all other codewords together, and the most in any one.
    pub changes: usize,
    pub most_changes: usize,
}

impl Blocks<'_> {
    /// The message of a full-length block.
    pub fn message(self) -> usize {
        self.depth * self.code.k
    }

    /// The parity of a block.
    pub fn checks(self) -> usize {
        self.depth * (self.code.length() - self.code.k)
    }

    /// The parity and the padding after it.
    pub fn tail(self) -> usize {
        self.checks().next_multiple_of(self.lane)
    }

    /// A full-length block.
    pub fn length(self) -> usize {
        self.message() + self.tail()
    }

    fn padding(self) -> impl Iterator<Item = Symbol> {
        std::iter::repeat_n(self.code.pad_ones.into(), self.tail() - self.checks())
    }

    /// The symbols of one codeword, in a block that has lost `missing` symbols off its front.
    fn codeword(self, block: &[Symbol], missing: usize, index: usize) -> Vec<Symbol> {
        let zeros = missing.saturating_sub(index).div_ceil(self.depth);
        let sent = block.get(index + zeros * self.depth - missing..).unwrap_or_default();
        let mut word = vec![0; zeros + sent.len().div_ceil(self.depth)];
        word[zeros..].iter_mut().enumerate().for_each(|(at, own)| *own = sent[at * self.depth]);
        word
    }

    /// The frame that is sent for a payload.
    pub fn encode(self, payload: &[Symbol]) -> Vec<Symbol> {
        let mut frame = Vec::with_capacity(payload.len().div_ceil(self.message()) * self.length());
        for message in payload.chunks(self.message()) {
            let missing = self.message() - message.len();
            let mut dealt = vec![0; self.depth * self.code.length()];
            for index in 0..self.depth {
                let word = self.code.encode(&self.codeword(message, missing, index));
                dealt.chunks_mut(self.depth).zip(word).for_each(|(round, s)| round[index] = s);
            }
            frame.extend(&dealt[missing..]);
            frame.extend(self.padding());
        }
        frame
    }

    /// Decodes a frame. `erased` lists indices into it.
    pub fn decode(self, decoder: &Decoder, frame: &[Symbol], erased: &[usize]) -> Repaired {
        let mut all = Repaired::default();
        for (block, start) in frame.chunks(self.length()).zip((0..).step_by(self.length())) {
            if block.len() <= self.tail() {
                all.failures += self.depth;
                continue;
            }
            let (missing, kept) = (self.length() - block.len(), block.len() - self.tail());
            let mut repaired = block[..kept + self.checks()].to_vec();
            let mut message = block[..kept].to_vec();
            let inside = erased.iter().filter_map(|at| at.checked_sub(start));
            let places = inside.filter(|&at| at < repaired.len()).map(|at| at + missing);
            let places = places.collect_vec();
            for index in 0..self.depth {
                let own = places.iter().filter(|&at| at % self.depth == index);
                let erased = own.map(|at| at / self.depth).collect_vec();
                let decoded = decoder.decode(&self.codeword(&repaired, missing, index), &erased);
                let in_block = |at: usize| (at * self.depth + index).checked_sub(missing);
                let Some(decoded) = decoded.filter(|decoded| {
                    decoded.changed.iter().all(|&at| in_block(at).is_some())
                        && !(in_block(0).is_none() && self.wraps(&decoded.changed))
                }) else {
                    all.failures += 1;
                    continue;
                };
                for &at in &decoded.changed {
                    repaired[at * self.depth + index - missing] = decoded.word[at];
                }
                for (at, &symbol) in decoded.message.iter().enumerate() {
                    in_block(at).into_iter().for_each(|at| message[at] = symbol);
                }
                all.changes += decoded.changed.len();
                all.most_changes = all.most_changes.max(decoded.changed.len());
            }
            all.message.extend(message);
            all.repaired.extend(repaired.into_iter().chain(self.padding()));
        }
        all
    }

    /// Whether these changes are a burst only by going round the end of the word.
    fn wraps(self, changed: &[usize]) -> bool {
        let span = changed.first().zip(changed.last()).map_or(0, |(first, last)| last - first + 1);
        matches!(self.code.reach, Reach::Burst(length) if span > length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::code::reed_solomon;

    fn scheme() -> Scheme {
        let code = reed_solomon::build(&Field::standard(8), 5, 3, 0, 1).unwrap();
        Scheme { modes: vec![code], depth: 2 }
    }

    #[test]
    fn the_order_of_ccsds() {
        let frame = scheme().blocks(0, 1).encode(&[1, 2, 3, 4, 5, 188]);
        assert_eq!(frame, [1, 2, 3, 4, 5, 188, 9, 219, 14, 97]);
    }

    #[test]
    fn an_error_in_the_part_that_is_not_sent_is_flagged() {
        let scheme = scheme();
        let (blocks, decoder) = (scheme.blocks(0, 1), Decoder::new(scheme.code()).unwrap());
        let frame = blocks.encode(&[7, 1, 2, 3]);
        assert_eq!(blocks.decode(&decoder, &frame, &[]).message, [7, 1, 2, 3]);
        assert_eq!(blocks.decode(&decoder, &frame[1..], &[]).failures, 1);
        assert!(blocks.decode(&decoder, &frame[..4], &[]).message.is_empty());
    }
}
