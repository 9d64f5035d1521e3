//! The golden model of a codeword: twenty groups of 257 bits, and their Reed-Solomon parity. In every
//! period of codewords, a marker takes the place of the first group.

use anyhow::Result;
use itertools::Itertools;

use super::transcoding::{self, BLOCK, GROUP, GROUP_BLOCKS, Scrambler, bits_of, number_of};
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::golden::{Decoder, WordDecoder, WordEncoder};
use crate::code::line::{Delivery, Fault};

/// The groups and the blocks of a codeword that has no marker.
pub const GROUPS: usize = 20;
pub const BLOCKS: usize = GROUPS * GROUP_BLOCKS;
/// The bits of a symbol, of a message and of a codeword.
pub const SYMBOL: usize = 10;
pub const MESSAGE: usize = GROUPS * GROUP;
pub const LENGTH: usize = 528 * SYMBOL;
/// The codewords from one marker to the next in the standard.
pub const PERIOD: usize = 1024;

/// The marker's bytes, each of which is sent with its lowest bit first. One zero follows them.
const MARKER: [u64; 4] =
    [0xc168_2133_3e97_decc, 0xf0c4_e633_0f3b_19cc, 0xc565_9b33_3a9a_64cc, 0xa279_3d33_5d86_c2cc];
/// The first bit of each nibble by which a receiver knows the marker, and the bits that those span.
pub const FIXED_NIBBLES: [usize; 12] = [0, 4, 8, 12, 16, 20, 32, 36, 40, 44, 48, 52];
pub const FIXED_SPAN: usize = 56;
/// The most of those nibbles that may be wrong.
pub const TOLERANCE: usize = 3;
/// The uncorrectable codewords in a row that lose the lock.
pub const TO_LOSE: usize = 3;

pub fn marker() -> Vec<Symbol> {
    let bytes = MARKER.into_iter().flat_map(u64::to_be_bytes);
    bytes.flat_map(|byte| bits_of(byte.into(), 8)).chain([0]).collect()
}

/// The fixed nibbles in which the start of `bits` differs from the marker.
pub fn wrong_nibbles(bits: &[Symbol]) -> impl Iterator<Item = usize> {
    let start = MARKER[0].swap_bytes();
    FIXED_NIBBLES
        .into_iter()
        .filter(move |&at| number_of(&bits[at..at + 4]) as u64 != start >> at & 15)
}

pub fn starts_with_marker(bits: &[Symbol]) -> bool {
    wrong_nibbles(bits).nth(TOLERANCE).is_none()
}

/// Whether `bits` start with so much of the whole marker that they cannot be data.
pub fn is_whole_marker(bits: &[Symbol]) -> bool {
    const MOST_WRONG: usize = 7 * SYMBOL;
    starts_with_marker(bits)
        && marker().iter().zip(bits).filter(|(a, b)| a != b).count() <= MOST_WRONG
}

fn symbols(bits: &[Symbol]) -> Vec<Symbol> {
    bits.chunks(SYMBOL).map(|symbol| number_of(symbol) as Symbol).collect()
}

fn bits(symbols: &[Symbol]) -> Vec<Symbol> {
    symbols.iter().flat_map(|&symbol| bits_of(symbol.into(), SYMBOL)).collect()
}

pub fn blocks_in(has_marker: bool) -> usize {
    BLOCKS - if has_marker { GROUP_BLOCKS } else { 0 }
}

/// The codeword for as many blocks as [`blocks_in`] says.
pub fn send(code: &impl WordEncoder, blocks: &[Symbol], has_marker: bool) -> Vec<Symbol> {
    let groups = blocks.chunks(GROUP_BLOCKS * BLOCK).map(transcoding::transcode);
    let message = has_marker.then(marker).into_iter().chain(groups).concat();
    bits(&code.encode(&symbols(&message)))
}

/// The blocks of a flagged codeword that get the header 11, counted from its first real block.
pub fn marked_blocks(has_marker: bool) -> Vec<usize> {
    let groups = [usize::from(has_marker)].into_iter().chain((2..GROUPS).step_by(2));
    let firsts = groups.map(|group| (group - usize::from(has_marker)) * GROUP_BLOCKS);
    firsts.chain([blocks_in(has_marker) - 1]).collect()
}

/// Takes the codewords of a line, one after another.
pub struct Receiver<'a> {
    pub decoder: Box<dyn WordDecoder + 'a>,
    scrambler: Scrambler,
    /// The uncorrectable codewords in a row.
    failures: usize,
}

impl<'a> Receiver<'a> {
    pub fn new(code: &'a BlockCode) -> Result<Self> {
        Ok(Self {
            decoder: Box::new(Decoder::new(code)?),
            scrambler: Scrambler::default(),
            failures: 0,
        })
    }

    pub fn can_correct(&self, line: &[Symbol]) -> bool {
        self.decoder.decode(&symbols(&line[..LENGTH]), &[]).is_some()
    }

    /// The blocks of the codeword with which `line` starts, and whether that codeword loses the lock.
    pub fn receive(&mut self, line: &[Symbol], has_marker: bool) -> (Delivery, bool) {
        let decoded = self.decoder.decode(&symbols(&line[..LENGTH]), &[]);
        let message = decoded.as_ref().map_or(line[..MESSAGE].to_vec(), |own| bits(&own.message));
        let fault = match decoded {
            None => Some(Fault::Uncorrectable),
            Some(_) if has_marker && wrong_nibbles(&message).count() > 0 => Some(Fault::NoMarker),
            Some(_) => None,
        };
        let groups = message.chunks(GROUP).skip(has_marker.into());
        let mut payload =
            groups.flat_map(|own| transcoding::restore(own, &mut self.scrambler)).collect_vec();
        if fault.is_some() {
            marked_blocks(has_marker).into_iter().for_each(|at| payload[at * BLOCK..][..2].fill(1));
        }
        self.failures = if decoded.is_none() { self.failures + 1 } else { 0 };
        let loses = self.failures == TO_LOSE || fault == Some(Fault::NoMarker);
        self.failures %= TO_LOSE;
        let changes = decoded.filter(|_| fault.is_none()).map_or(0, |own| own.changed.len());
        (Delivery { payload, fault, changes, most_changes: changes, is_idle: false }, loses)
    }
}
