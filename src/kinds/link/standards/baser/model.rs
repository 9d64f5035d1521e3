//! IEEE 802.3 clause 74: 32 blocks of 66 bits lose a bit each, gain 32 bits of parity, and are
//! scrambled. All words here are bits in the order that they are sent.

use std::sync::LazyLock;

use anyhow::Result;

use crate::algebra::{Poly, Symbol, pack};
use crate::code::BlockCode;
use crate::code::golden::{Decoder, WordDecoder, WordEncoder};
use crate::code::line::{Delivery, Fault};
use crate::code::refusal::listed;
use crate::code::sequence::{self, Sequence};
pub use crate::kinds::link::standards::blocks::BLOCK;

/// The bits of a block whose two sync bits have been transcoded to one.
pub const TRANSCODED: usize = BLOCK - 1;
/// The blocks in a codeword, and the bits in that.
pub const BLOCKS: usize = 32;
pub const LENGTH: usize = BLOCK * BLOCKS;
/// The bit of a block's 64 data bits that is added to its second sync bit.
pub const TRANSCODING_BIT: usize = 8;
/// The codewords in a row with right parity that give lock, and with wrong parity that lose it.
pub const TO_LOCK: usize = 4;
pub const TO_LOSE: usize = 8;
/// The blocks of an uncorrectable codeword that are marked for the PCS, counted from 1.
pub const MARKED: [usize; 5] = [1, 9, 17, 25, 32];

/// [`MARKED`] as a list in a sentence.
pub fn marked_blocks() -> String {
    listed(MARKED.map(|block| block.to_string()))
}

/// Sets the sync header to 11 in the marked blocks of a codeword that is flagged.
pub fn mark_errors(frame: &mut Delivery) {
    if frame.fault.is_some() {
        MARKED.iter().for_each(|block| frame.payload[(block - 1) * BLOCK..][..2].fill(1));
    }
}

pub fn sequence() -> Sequence {
    sequence::find("pn-2112").expect("it is in the table").sequence()
}

fn scrambled(word: &[Symbol]) -> Vec<Symbol> {
    static MASK: LazyLock<Vec<Symbol>> = LazyLock::new(|| sequence().mask(LENGTH, 1));
    word.iter().zip(&*MASK).map(|(bit, mask)| bit ^ mask).collect()
}

/// What is sent for 32 blocks.
pub fn send(code: &impl WordEncoder, blocks: &[Symbol]) -> Vec<Symbol> {
    let transcoded = |block: &[Symbol]| {
        let (sync, data) = block.split_at(2);
        [&[sync[1] ^ data[TRANSCODING_BIT]], data].concat()
    };
    scrambled(&code.encode(&blocks.chunks(BLOCK).flat_map(transcoded).collect::<Vec<_>>()))
}

pub struct Receiver<'a> {
    code: &'a BlockCode,
    pub decoder: Box<dyn WordDecoder + 'a>,
}

impl<'a> Receiver<'a> {
    pub fn new(code: &'a BlockCode) -> Result<Self> {
        Ok(Self { code, decoder: Box::new(Decoder::new(code)?) })
    }

    fn has_right_parity(&self, line: &[Symbol]) -> bool {
        self.code.syndrome(&scrambled(&line[..LENGTH])).is_zero()
    }

    /// The 32 blocks of the codeword with which `line` starts.
    pub fn receive(&self, line: &[Symbol]) -> Delivery {
        let word = scrambled(&line[..LENGTH]);
        let decoded = self.decoder.decode(&word, &[]);
        let changes = decoded.as_ref().map_or(0, |decoded| decoded.changed.len());
        let fault = decoded.is_none().then_some(Fault::Uncorrectable);
        let message = decoded.map_or(word[..self.code.k].to_vec(), |decoded| decoded.message);
        let restored = |block: &[Symbol]| {
            let second = block[0] ^ block[1 + TRANSCODING_BIT];
            [&[second ^ 1, second], &block[1..]].concat()
        };
        let payload = message.chunks(TRANSCODED).flat_map(restored).collect();
        Delivery { payload, fault, changes, most_changes: changes, is_idle: false }
    }

    /// The first place in `line` at which a codeword with right parity starts. The remainder of a
    /// window of bits is moved along, with a bit in and a bit out at each step.
    pub fn first_codeword(&self, line: &[Symbol]) -> Option<usize> {
        let g = pack(&self.code.generator, 1);
        let wanted = self.code.syndrome(&scrambled(&[0; LENGTH]));
        let (leaving, mut remainder) = (g.residue(LENGTH), Poly::zero());
        let end = (0..line.len()).find(|&at| {
            remainder.step(&g);
            remainder.add_shifted(&u128::from(line[at]).into(), 0);
            if at >= LENGTH && line[at - LENGTH] == 1 {
                remainder.add_shifted(&leaving, 0);
            }
            at + 1 >= LENGTH && remainder == wanted
        });
        end.map(|end| end + 1 - LENGTH)
    }
}

#[derive(Clone, Copy)]
enum State {
    Hunting,
    /// With the good codewords so far.
    Confirming(usize),
    /// With the bad ones in a row.
    Locked(usize),
}

/// Finds the codewords that a receiver in hardware passes on.
///
/// That tries one place for each codeword's time, and learns the result during the next. While it
/// hunts it therefore slips a bit without waiting, and after a hit goes back by that bit.
pub struct BlockSync {
    state: State,
    /// The line from the bit `oldest` on, and the bit at which the next codeword is tried.
    line: Vec<Symbol>,
    oldest: usize,
    start: usize,
    /// The times that it has locked, and that it has lost its lock.
    pub locks: usize,
    pub lock_losses: usize,
}

impl Default for BlockSync {
    fn default() -> Self {
        let (line, oldest, start, locks, lock_losses) = Default::default();
        Self { state: State::Confirming(0), line, oldest, start, locks, lock_losses }
    }
}

impl BlockSync {
    /// Takes more of the line. Returns each codeword that is passed on, with its first bit's place.
    pub fn push(&mut self, receiver: &Receiver, bits: &[Symbol]) -> Vec<(usize, Delivery)> {
        self.line.extend(bits);
        let mut passed = Vec::new();
        while let Some(word) =
            self.line.get(self.start - self.oldest..).and_then(|rest| rest.get(..LENGTH))
        {
            if matches!(self.state, State::Locked(_)) {
                passed.push((self.start, receiver.receive(word)));
            }
            let has_right_parity = receiver.has_right_parity(word);
            self.start += self.judge(has_right_parity);
        }
        let used = (self.start - self.oldest).min(self.line.len());
        self.line.drain(..used);
        self.oldest += used;
        passed
    }

    /// Takes the result at one place, and returns the bits from there to the next place.
    fn judge(&mut self, has_right_parity: bool) -> usize {
        let step;
        (self.state, step) = match (self.state, has_right_parity) {
            (State::Hunting, false) => (State::Hunting, LENGTH + 1),
            (State::Hunting, true) => (State::Confirming(1), 2 * LENGTH),
            (State::Confirming(good), true) if good + 1 < TO_LOCK => {
                (State::Confirming(good + 1), LENGTH)
            }
            (State::Confirming(_), true) => {
                self.locks += 1;
                (State::Locked(0), LENGTH)
            }
            (State::Confirming(_), false) => (State::Hunting, LENGTH),
            (State::Locked(_), true) => (State::Locked(0), LENGTH),
            (State::Locked(bad), false) if bad + 1 < TO_LOSE => (State::Locked(bad + 1), LENGTH),
            (State::Locked(_), false) => {
                self.lock_losses += 1;
                (State::Hunting, LENGTH)
            }
        };
        step
    }
}
