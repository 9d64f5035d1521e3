//! A link's two ends on bytes. A block code alone is a link with no CRC.

use anyhow::{Result, ensure};

use super::{Damage, Filter, Outcome, Packing, Short};
use crate::algebra::Symbol;
use crate::code::Scheme;
use crate::code::golden::Decoder;
use crate::code::link::{Lane, Link};
use crate::code::scheme::{Blocks, Repaired};
use crate::code::sequence::{Register, Sequence};

/// This many blocks are whole bytes, whatever their length.
const GROUP: usize = 8;

/// What both ends know. An in-order link takes the stream as one frame; any other takes it as
/// frames of a fixed length.
struct End<'a> {
    link: &'a Link,
    blocks: Blocks<'a>,
    packing: Packing,
    lane: Lane,
    /// Input that is not yet whole blocks.
    pending: Vec<Symbol>,
    /// The CRC's register.
    sum: u128,
    /// The message symbols in the latest block.
    last_message: usize,
    /// The scrambler of an in-order link's one frame.
    scrambler: Option<Register>,
}

impl<'a> End<'a> {
    fn new(link: &'a Link, coded: &'a Scheme, mode: usize, lsb_first: bool) -> Result<Self> {
        let packing = Packing { m: coded.code().m(), lsb_first };
        let mut lane = packing.lane();
        if link.is_in_order() {
            coded.check_depth()?;
            coded.check_frames(lane.symbols)?;
        } else {
            lane.symbols = 1;
            ensure!(link.payload(lane) > 0, "the CRC fills the frame; give a larger --interleave");
        }
        let (blocks, sum) = (coded.blocks(mode, lane.symbols), link.start());
        let scrambler =
            link.sequence.as_ref().filter(|_| link.is_in_order()).map(Sequence::register);
        Ok(Self {
            link,
            blocks,
            packing,
            lane,
            pending: Vec::new(),
            sum,
            last_message: 0,
            scrambler,
        })
    }

    /// Adds the next of the sequence to more of the one frame.
    fn scrambled(&mut self, mut symbols: Vec<Symbol>) -> Vec<Symbol> {
        if let Some(register) = &mut self.scrambler {
            register.apply(&mut symbols, self.packing.m, false);
        }
        symbols
    }

    /// The bytes that are sent for more of the one frame's message.
    fn send(&mut self, message: &[Symbol]) -> Vec<u8> {
        let frame = self.scrambled(self.blocks.encode(message));
        self.packing.pack(&frame)
    }

    /// Takes whole groups of `size` symbols, but never the last symbol, which may be padding.
    fn groups(&mut self, size: usize) -> Vec<Symbol> {
        let count = self.pending.len().saturating_sub(1) / (GROUP * size) * (GROUP * size);
        self.pending.drain(..count).collect()
    }

    /// The rest of the input, which must be whole frames of `size` symbols.
    fn last_frames(&mut self, size: usize) -> Result<Vec<Symbol>> {
        let spare = self.pending.len() % size;
        ensure!(
            spare < self.packing.per_byte(),
            "this link's frames have {size} {}s each, and {spare} are left over; give whole \
             frames, or add --in-order",
            self.blocks.code.unit()
        );
        Ok(self.pending.drain(..self.pending.len() - spare).collect())
    }

    /// The symbols of a whole block, or of a frame of a fixed length.
    fn frame_length(&self) -> usize {
        let words = if self.link.is_in_order() { 1 } else { self.link.scheme.depth };
        words * self.blocks.length()
    }
}

pub struct Transmitter<'a>(End<'a>);

impl<'a> Transmitter<'a> {
    /// `coded` is [`Link::coded`].
    pub fn new(link: &'a Link, coded: &'a Scheme, mode: usize, lsb_first: bool) -> Result<Self> {
        End::new(link, coded, mode, lsb_first).map(Self)
    }

    fn fixed_frames(&self, payloads: &[Symbol]) -> Vec<u8> {
        let End { link, blocks, packing, lane, .. } = self.0;
        let frame = |payload| link.transmit(blocks, &link.with_crc(payload, lane));
        packing.pack(&payloads.chunks(link.payload(lane)).flat_map(frame).collect::<Vec<_>>())
    }
}

impl Filter for Transmitter<'_> {
    fn last_message(&self) -> usize {
        self.0.last_message
    }

    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let end = &mut self.0;
        let symbols = end.packing.unpack(bytes)?;
        end.pending.extend(&symbols);
        if !end.link.is_in_order() {
            let payloads = end.groups(end.link.payload(end.lane));
            return Ok(self.fixed_frames(&payloads));
        }
        end.sum = end.link.sum(end.sum, &symbols, end.lane);
        let messages = end.groups(end.blocks.message());
        Ok(end.send(&messages))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let end = &mut self.0;
        if !end.link.is_in_order() {
            let payloads = end.last_frames(end.link.payload(end.lane))?;
            return Ok((self.fixed_frames(&payloads), Outcome::Sent));
        }
        end.pending.extend(end.link.crc_symbols(end.sum, end.lane));
        end.last_message = end.pending.len() % end.blocks.message();
        let rest = std::mem::take(&mut end.pending);
        Ok((end.send(&rest), Outcome::Sent))
    }
}

pub struct Receiver<'a> {
    end: End<'a>,
    decoder: Decoder<'a>,
    /// Decoded symbols that may be the CRC, or do not fill a byte.
    message: Vec<Symbol>,
    changes: usize,
    failures: usize,
    mismatches: usize,
    /// The frames that are taken for dropouts.
    dropouts: usize,
    /// The blocks that have been decoded, and those of them that are still to be reported.
    blocks: usize,
    damage: Vec<Damage>,
    /// Whether a short last block is a fault, and not a shortened codeword.
    pub whole_blocks: bool,
}

impl<'a> Receiver<'a> {
    /// `coded` is [`Link::coded`].
    pub fn new(link: &'a Link, coded: &'a Scheme, mode: usize, lsb_first: bool) -> Result<Self> {
        let end = End::new(link, coded, mode, lsb_first)?;
        let decoder = Decoder::new(end.blocks.code)?;
        Ok(Self {
            end,
            decoder,
            message: Vec::new(),
            changes: 0,
            failures: 0,
            mismatches: 0,
            dropouts: 0,
            blocks: 0,
            damage: Vec::new(),
            whole_blocks: false,
        })
    }

    /// Decodes one block, or one frame of a fixed length, and notes any damage.
    fn decode(&mut self, block: &[Symbol]) -> Vec<Symbol> {
        let (end, full) = (&self.end, self.end.frame_length());
        let short = (block.len() < full).then(|| Short {
            bytes: end.packing.bytes_for(block.len()),
            full: end.packing.bytes_for(full),
            is_refused: self.whole_blocks,
        });
        let decoded = match short {
            Some(Short { is_refused: true, .. }) => Repaired {
                message: block[..block.len().min(end.blocks.message())].to_vec(),
                failures: end.blocks.depth,
                ..Repaired::default()
            },
            _ => end.blocks.decode(&self.decoder, block, &[]),
        };
        let Repaired { message, failures, changes, .. } = decoded;
        if failures > 0 || short.is_some() {
            let offset = self.blocks * full * end.packing.bytes() / end.packing.per_byte();
            self.damage.push(Damage { block: self.blocks, offset, short, failures, changes });
        }
        let starts_frame = self.blocks == 0 || !end.link.is_in_order();
        self.dropouts += usize::from(starts_frame && end.link.is_dropout(&message));
        self.blocks += 1;
        self.changes += changes;
        self.failures += failures;
        message
    }

    fn fixed_frames(&mut self, frames: &[Symbol]) -> Vec<u8> {
        let End { link, packing, lane, .. } = self.end;
        let mut payloads = Vec::new();
        for frame in frames.chunks(self.end.frame_length()) {
            let message =
                self.decode(&link.interleaver().apply(&link.scrambled(frame.to_vec()), true));
            let payload = &message[..link.payload(lane)];
            self.mismatches += usize::from(link.with_crc(payload, lane) != message);
            payloads.extend(payload);
        }
        packing.pack(&payloads)
    }

    /// Decodes blocks of the one frame, and returns what is surely payload.
    fn payload(&mut self, blocks: &[Symbol]) -> Vec<u8> {
        for block in blocks.chunks(self.end.frame_length()) {
            let decoded = self.decode(block);
            self.end.last_message = decoded.len();
            self.message.extend(decoded);
        }
        let End { link, packing, lane, sum, .. } = self.end;
        let count = self.message.len().saturating_sub(link.trailer(lane));
        let payload: Vec<_> = self.message.drain(..count - count % packing.per_byte()).collect();
        self.end.sum = link.sum(sum, &payload, lane);
        packing.pack(&payload)
    }

    /// The symbols that only fill the last byte: so many that the payload is whole bytes.
    fn padding(&self) -> usize {
        let End { link, blocks, packing, lane, .. } = self.end;
        let fits = |&spare: &usize| {
            let sent = self.end.pending.len().saturating_sub(spare);
            let (count, rest) = (sent.div_ceil(blocks.length()), sent % blocks.length());
            let known = self.message.len() + sent;
            let payload = known.checked_sub(count * blocks.tail() + link.trailer(lane));
            (rest == 0 || rest > blocks.tail())
                && payload.is_some_and(|payload| payload.is_multiple_of(packing.per_byte()))
        };
        (0..packing.per_byte() / lane.symbols).find(fits).unwrap_or(0)
    }
}

impl Filter for Receiver<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let symbols = self.end.scrambled(self.end.packing.unpack(bytes)?);
        self.end.pending.extend(symbols);
        let blocks = self.end.groups(self.end.frame_length());
        Ok(if self.end.link.is_in_order() {
            self.payload(&blocks)
        } else {
            self.fixed_frames(&blocks)
        })
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let link = self.end.link;
        let bytes = if link.is_in_order() {
            let mut rest = self.end.pending.clone();
            rest.truncate(rest.len().saturating_sub(self.padding()));
            let bytes = self.payload(&rest);
            let expected = link.crc_symbols(self.end.sum, self.end.lane);
            self.mismatches += usize::from(link.crc.is_some() && self.message != expected);
            bytes
        } else {
            let frames = self.end.last_frames(self.end.frame_length())?;
            self.fixed_frames(&frames)
        };
        let outcome = match (self.failures, self.mismatches) {
            (0, _) if self.dropouts > 0 => Outcome::Bad(format!(
                "dropout in {} of the frames: the bits on the line are constant",
                self.dropouts
            )),
            (0, 0) => Outcome::Good(self.changes),
            (0, frames) => Outcome::Bad(format!("mismatch of the CRC in {frames} of the frames")),
            (words, _) => Outcome::Bad(format!("uncorrectable in {words} of the codewords")),
        };
        Ok((bytes, outcome))
    }

    fn take_damage(&mut self) -> Vec<Damage> {
        std::mem::take(&mut self.damage)
    }

    fn last_message(&self) -> usize {
        self.end.last_message
    }

    fn blocks(&self) -> usize {
        self.blocks
    }

    fn changes(&self) -> usize {
        self.changes
    }
}
