//! Blocks of interleaved codewords, as symbols or straight from their bytes.
//!
//! The golden model still encodes a code that is not systematic, and an extended Reed-Solomon code. It
//! also gets each block with errors if the code has no run of roots for them, as the Golay code has not.

use std::borrow::Cow;
use std::sync::Arc;

use anyhow::Result;
use itertools::Itertools;

use super::corrector::Corrector;
use super::trap::Trap;
use super::word::Checker;
use crate::algebra::Symbol;
use crate::code::bytes::Packing;
use crate::code::golden::{self, Decoded, WordDecoder, WordEncoder};
use crate::code::scheme::{Blocks, Repaired};
use crate::code::{BlockCode, Reach};

/// Where one codeword lies in a block.
#[derive(Clone, Copy)]
struct Strand {
    depth: usize,
    /// The codeword's first symbol in the block's message, and in its parity.
    in_message: usize,
    in_parity: usize,
}

impl Strand {
    /// Those of a block whose message has `length` symbols. A short block has lost its front.
    #[inline]
    fn all(depth: usize, length: usize) -> impl Iterator<Item = Self> {
        (0..depth).map(move |at| Self { depth, in_message: (at + length) % depth, in_parity: at })
    }

    #[inline]
    fn gather<T: Copy>(self, items: &[T], first: usize) -> Cow<'_, [T]> {
        if self.depth == 1 {
            return items.into();
        }
        let count = items.len().saturating_sub(first).div_ceil(self.depth);
        (0..count).map(|at| items[first + at * self.depth]).collect()
    }

    /// The index in the block of a symbol of the codeword, if their messages have these lengths.
    #[inline]
    fn place(self, at: usize, own_message: usize, message: usize) -> usize {
        match at.checked_sub(own_message) {
            None => self.in_message + at * self.depth,
            Some(at) => message + self.in_parity + at * self.depth,
        }
    }
}

pub struct Encoder<'a> {
    pub blocks: Blocks<'a>,
    packing: Packing,
    checker: Option<Checker<'a>>,
}

impl<'a> Encoder<'a> {
    /// `lsb_first` is the order of the bits in the bytes that [`Self::seal`] takes.
    pub fn new(blocks: Blocks<'a>, lsb_first: bool) -> Self {
        let packing = Packing { m: blocks.code.m(), lsb_first };
        Self { blocks, packing, checker: Checker::new(blocks.code, lsb_first) }
    }

    /// The encoder of single codewords.
    pub fn of_words(code: &'a BlockCode) -> Self {
        Self::new(Blocks { code, depth: 1, lane: 1 }, false)
    }

    /// As [`Blocks::encode`].
    pub fn encode(&self, payload: &[Symbol]) -> Vec<Symbol> {
        let blocks = self.blocks;
        let Some(checker) = &self.checker else { return blocks.encode(payload) };
        let count = payload.len().div_ceil(blocks.message());
        let mut frame = Vec::with_capacity(payload.len() + count * blocks.tail());
        for message in payload.chunks(blocks.message()) {
            frame.extend_from_slice(message);
            let start = frame.len();
            frame.resize(start + blocks.checks(), 0);
            for strand in Strand::all(blocks.depth, message.len()) {
                let own = checker.bytes.of_message(&strand.gather(message, strand.in_message));
                let parity = &mut frame[start + strand.in_parity..];
                let put = |at: usize, symbol| parity[at * blocks.depth] = symbol;
                checker.bytes.for_each_nonzero(&checker.check(&own), put);
            }
            frame.resize(start + blocks.tail(), blocks.code.pad_ones.into());
        }
        frame
    }

    /// Whether blocks can be taken straight from their bytes, by [`Self::seal`] and [`Decoder::repair`].
    pub fn takes_bytes(&self) -> bool {
        let Blocks { depth, lane, .. } = self.blocks;
        self.checker.is_some() && matches!((self.packing.m, lane, depth), (8, 1, _) | (1, 8, 1))
    }

    /// Fills in the bytes that follow one block's message.
    #[inline]
    pub fn seal(&self, message: &[u8], tail: &mut [u8]) {
        let checker = self.checker.as_ref().expect("the code takes bytes");
        if self.blocks.depth == 1 {
            tail.copy_from_slice(&checker.check(message));
            return checker.pad(tail);
        }
        for strand in Strand::all(self.blocks.depth, message.len()) {
            let check = checker.check(&strand.gather(message, strand.in_message));
            for (at, &byte) in check.iter().enumerate() {
                tail[strand.in_parity + at * strand.depth] = byte;
            }
        }
    }
}

impl WordEncoder for Encoder<'_> {
    fn encode(&self, message: &[Symbol]) -> Vec<Symbol> {
        Encoder::encode(self, message)
    }
}

/// What became of a block's codewords.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Verdict {
    /// The codewords that were out of reach, and the changes in the others.
    pub failures: usize,
    pub changes: usize,
}

/// What is wrong with one codeword.
enum Finding {
    /// The index of each wrong symbol, and what to add to it. They are in no order.
    Errors(Vec<(usize, Symbol)>),
    OutOfReach,
    /// Only the golden model can tell.
    Unknown,
}

/// What proposes the errors in a message.
enum Method {
    Algebraic(Arc<Corrector>),
    Burst(Trap),
}

pub struct Decoder<'a> {
    pub encoder: Encoder<'a>,
    golden: golden::Decoder<'a>,
    method: Option<Method>,
}

impl<'a> Decoder<'a> {
    /// Fails where [`golden::Decoder::new`] does.
    pub fn new(blocks: Blocks<'a>, lsb_first: bool) -> Result<Self> {
        let (golden, encoder) =
            (golden::Decoder::new(blocks.code)?, Encoder::new(blocks, lsb_first));
        let method = Corrector::new(blocks.code).map(Method::Algebraic);
        let method = method.or_else(|| Trap::new(blocks.code).map(Method::Burst));
        Ok(Self { encoder, golden, method })
    }

    /// The decoder of single codewords.
    pub fn of_words(code: &'a BlockCode) -> Result<Self> {
        Self::new(Blocks { code, depth: 1, lane: 1 }, false)
    }

    /// Examines a codeword whose message has `length` symbols. `erased` lists indices into the word.
    #[inline]
    fn examine(&self, message: &[u8], length: usize, check: &[u8], erased: &[usize]) -> Finding {
        let Some(checker) = &self.encoder.checker else { return Finding::Unknown };
        let code = checker.code;
        match (checker.difference(message, check), &self.method) {
            _ if !erased.is_empty() && !code.erasures => Finding::Unknown,
            _ if erased.len() > code.most_changes() => Finding::OutOfReach,
            (None, _) => Finding::Errors(Vec::new()),
            (Some(_), None) => Finding::Unknown,
            (Some(difference), Some(method)) => {
                let word = Word { checker, message, length, check, erased };
                word.errors(method, &difference).map_or(Finding::OutOfReach, Finding::Errors)
            }
        }
    }

    /// Decodes one block into `all`; `None` if it is left to the golden model.
    fn decode_block(&self, block: &[Symbol], erased: &[usize], all: &mut Repaired) -> Option<()> {
        let (blocks, bytes) = (self.encoder.blocks, self.encoder.checker.as_ref()?.bytes);
        let kept = block.len().checked_sub(blocks.tail()).filter(|&kept| kept > 0)?;
        let (message, parity) = block[..kept + blocks.checks()].split_at(kept);
        let (mut errors, mut failures, mut most_changes) = (Vec::new(), 0, 0);
        for strand in Strand::all(blocks.depth, kept) {
            let own = strand.gather(message, strand.in_message);
            let check = bytes.of_check(&strand.gather(parity, strand.in_parity));
            let index = |&at: &usize| {
                let (first, before) = match at < kept {
                    true => (strand.in_message, 0),
                    false => (kept + strand.in_parity, own.len()),
                };
                let is_own = at < kept + parity.len() && at % strand.depth == first % strand.depth;
                is_own.then(|| before + (at - first) / strand.depth)
            };
            let erased: Vec<_> = erased.iter().filter_map(index).collect();
            match self.examine(&bytes.of_message(&own), own.len(), &check, &erased) {
                Finding::Errors(found) => {
                    most_changes = most_changes.max(found.len());
                    let placed = |(at, error)| (strand.place(at, own.len(), kept), error);
                    errors.extend(found.into_iter().map(placed));
                }
                Finding::OutOfReach => failures += 1,
                Finding::Unknown => return None,
            }
        }
        let start = all.repaired.len();
        all.repaired.extend_from_slice(&block[..kept + parity.len()]);
        all.repaired.resize(start + block.len(), blocks.code.pad_ones.into());
        errors.iter().for_each(|&(at, error)| all.repaired[start + at] ^= error);
        all.message.extend_from_slice(&all.repaired[start..][..kept]);
        all.failures += failures;
        all.changes += errors.len();
        all.most_changes = all.most_changes.max(most_changes);
        Some(())
    }

    /// As [`Blocks::decode`]. No index may be in `erased` twice.
    pub fn decode(&self, frame: &[Symbol], erased: &[usize]) -> Repaired {
        let (blocks, mut all) = (self.encoder.blocks, Repaired::default());
        for (index, block) in frame.chunks(blocks.length()).enumerate() {
            let inside = erased.iter().filter_map(|at| at.checked_sub(index * blocks.length()));
            let erased: Vec<_> = inside.filter(|&at| at < block.len()).collect();
            if self.decode_block(block, &erased, &mut all).is_none() {
                let plain = blocks.decode(&self.golden, block, &erased);
                all.message.extend(plain.message);
                all.repaired.extend(plain.repaired);
                all.failures += plain.failures;
                all.changes += plain.changes;
                all.most_changes = all.most_changes.max(plain.most_changes);
            }
        }
        all
    }

    /// Corrects one block's message, which is not empty, by the bytes that followed it. A codeword
    /// that is out of reach stays as it is.
    #[inline]
    pub fn repair(&self, message: &mut [u8], tail: &[u8]) -> Verdict {
        let bytes = self.encoder.checker.as_ref().expect("the code takes bytes").bytes;
        let (mut verdict, all) = (Verdict::default(), bytes.symbols_in(message.len()));
        for strand in Strand::all(self.encoder.blocks.depth, all) {
            let own = strand.gather(message, strand.in_message);
            let length = bytes.symbols_in(own.len());
            match self.examine(&own, length, &strand.gather(tail, strand.in_parity), &[]) {
                Finding::Errors(found) => {
                    verdict.changes += found.len();
                    for (at, error) in found.into_iter().filter(|&(at, _)| at < length) {
                        bytes.add(message, strand.place(at, length, all), error);
                    }
                }
                Finding::OutOfReach => verdict.failures += 1,
                // A code with no method has changed nothing so far.
                Finding::Unknown => return self.repair_plainly(message, tail),
            }
        }
        verdict
    }

    fn repair_plainly(&self, message: &mut [u8], tail: &[u8]) -> Verdict {
        let Encoder { blocks, packing, .. } = self.encoder;
        let block = packing.unpack(&[message, tail].concat()).expect("any byte is symbols");
        let plain = blocks.decode(&self.golden, &block, &[]);
        message.copy_from_slice(&packing.pack(&plain.message));
        Verdict { failures: plain.failures, changes: plain.changes }
    }
}

impl WordDecoder for Decoder<'_> {
    fn decode(&self, received: &[Symbol], erased: &[usize]) -> Option<Decoded> {
        let Repaired { message, repaired: word, failures, changes, .. } =
            Decoder::decode(self, received, erased);
        let mut changed = Vec::new();
        if changes > 0 {
            changed.extend((0..word.len()).filter(|&at| word[at] != received[at]));
        }
        (failures == 0).then_some(Decoded { message, word, changed })
    }
}

/// A received codeword whose check is wrong.
struct Word<'a> {
    checker: &'a Checker<'a>,
    message: &'a [u8],
    /// The symbols in the message.
    length: usize,
    check: &'a [u8],
    erased: &'a [usize],
}

impl Word<'_> {
    /// How it differs from the codeword within reach, if there is one.
    fn errors(&self, method: &Method, difference: &[u8]) -> Option<Vec<(usize, Symbol)>> {
        let Self { checker, message, length, check, erased } = *self;
        let (code, bytes, r) = (checker.code, checker.bytes, checker.code.r());
        let mut terms = Vec::with_capacity(r + 1);
        bytes.for_each_nonzero(difference, |at, value| terms.push((at, code.off_wire(value))));
        // The bit of `extend` plays no part in the search.
        terms.pop_if(|last| last.0 == r);
        let last = length + r - 1;
        let mut errors = match method {
            Method::Algebraic(corrector) => {
                let unknown = erased.iter().map(|at| last - at).chain(0..code.punctured);
                corrector.errors(&terms, &unknown.collect::<Vec<_>>(), last + 1)
            }
            Method::Burst(trap) => trap.errors(&terms, last + 1),
        }?;

        // As in the golden model, the proposal counts only if its codeword really is within reach.
        let (mut repaired, padding) = (message.to_vec(), bytes.symbols_in(message.len()) - length);
        for (place, error) in &mut errors {
            (*place, *error) = (last - *place, code.to_wire(*error));
            bytes.add(&mut repaired, padding + *place, *error);
        }
        if let Some(rest) = checker.difference(&repaired, check) {
            bytes.for_each_nonzero(&rest, |at, error| errors.push((length + at, error)));
        }
        let count = errors.iter().filter(|(at, _)| !erased.contains(at)).count();
        let is_within = match code.reach {
            _ if code.erasures => 2 * count + erased.len() <= code.most_changes(),
            Reach::Errors(t) => count <= t,
            // A burst cannot go round the end of a word that has lost its front.
            Reach::Burst(burst) => {
                let ends = errors.iter().map(|own| own.0).minmax().into_option();
                length == code.k || ends.is_none_or(|(first, last)| last - first < burst)
            }
        };
        is_within.then_some(errors)
    }
}
