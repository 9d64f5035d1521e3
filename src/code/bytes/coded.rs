//! A link's two ends on bytes. A block code alone is a link with no CRC.
//!
//! Where an in-order frame's symbols are bits or bytes, its whole blocks are coded straight from the
//! input. All else is unpacked into symbols first, and so is the end of such a frame.

use anyhow::{Result, ensure};

use super::{BLOCK_FOOTPRINT, Damage, Filter, Outcome, Packing, Short};
use crate::algebra::Symbol;
use crate::code::Scheme;
use crate::code::fast::{Decoder, Encoder, Framer, Scrambler, Verdict, spread};
use crate::code::link::{Lane, Link};
use crate::code::scheme::{Blocks, Repaired};

/// This many blocks are whole bytes, whatever their length.
const GROUP: usize = 8;

/// How many of `count` items make whole groups of blocks of this size. The last item is never among
/// them, as it may be padding.
fn grouped(count: usize, size: usize) -> usize {
    count.saturating_sub(1) / (GROUP * size) * (GROUP * size)
}

/// What both ends know. An in-order link takes the stream as one frame; any other takes it as
/// frames of a fixed length.
struct End<'a> {
    link: &'a Link,
    blocks: Blocks<'a>,
    packing: Packing,
    lane: Lane,
    framer: Framer<'a>,
    /// Input that is not yet whole blocks: as symbols, or as bytes if it is coded straight from those.
    pending: Vec<Symbol>,
    held: Vec<u8>,
    /// The CRC's register.
    sum: u128,
    /// The message symbols in the latest block.
    last_message: usize,
    /// The scrambler of an in-order link's one frame.
    scrambler: Option<Scrambler>,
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
        let scrambler = link.sequence.as_ref().filter(|_| link.is_in_order()).map(Scrambler::new);
        Ok(Self {
            link,
            blocks,
            packing,
            lane,
            framer: Framer::new(link, lane),
            pending: Vec::new(),
            held: Vec::new(),
            sum,
            last_message: 0,
            scrambler,
        })
    }

    /// Adds the next of the sequence to more of the one frame.
    fn scrambled(&mut self, mut symbols: Vec<Symbol>) -> Vec<Symbol> {
        if let Some(scrambler) = &mut self.scrambler {
            scrambler.apply(&mut symbols, self.packing.m, false);
        }
        symbols
    }

    /// The same for bytes.
    fn scramble(&mut self, bytes: &mut [u8]) {
        if let Some(scrambler) = &mut self.scrambler {
            scrambler.apply_to_bytes(bytes, self.packing.lsb_first, false);
        }
    }

    fn is_direct(&self, encoder: &Encoder) -> bool {
        self.link.is_in_order() && encoder.takes_bytes()
    }

    /// [`Filter::footprint`], if `input` symbols make a block. A push has about three copies of its
    /// blocks, and a symbol takes two bytes unless the blocks are coded straight from bytes.
    fn footprint(&self, encoder: &Encoder, input: usize) -> usize {
        let block =
            if self.is_direct(encoder) { self.block_bytes().1 } else { 2 * self.blocks.length() };
        (3 * block + BLOCK_FOOTPRINT).div_ceil(self.packing.bytes_for(input))
    }

    /// The bytes in a whole block's message, and in all of it, if it is coded straight from them.
    fn block_bytes(&self) -> (usize, usize) {
        (
            self.packing.bytes_for(self.blocks.message()),
            self.packing.bytes_for(self.blocks.length()),
        )
    }

    /// Takes whole groups of `size` symbols.
    fn groups(&mut self, size: usize) -> Vec<Symbol> {
        let rest = self.pending.split_off(grouped(self.pending.len(), size));
        std::mem::replace(&mut self.pending, rest)
    }

    /// Turns the bytes that are held into symbols, at the end of the input.
    fn unpack_held(&mut self) -> Result<()> {
        self.pending.extend(self.packing.unpack(&std::mem::take(&mut self.held))?);
        Ok(())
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

pub struct Transmitter<'a> {
    end: End<'a>,
    encoder: Encoder<'a>,
}

impl<'a> Transmitter<'a> {
    /// `coded` is [`Link::coded`].
    pub fn new(link: &'a Link, coded: &'a Scheme, mode: usize, lsb_first: bool) -> Result<Self> {
        let end = End::new(link, coded, mode, lsb_first)?;
        Ok(Self { encoder: Encoder::new(end.blocks, lsb_first), end })
    }

    fn fixed_frames(&self, payloads: &[Symbol]) -> Vec<u8> {
        let End { link, packing, lane, ref framer, .. } = self.end;
        let frame = |payload: &_| framer.transmit(&self.encoder, payload);
        let frames: Vec<_> = spread::blocks(payloads, link.payload(lane), frame).collect();
        packing.pack(&frames.concat())
    }

    /// The bytes that are sent for more of the one frame's message.
    fn send(&mut self, message: &[Symbol]) -> Vec<u8> {
        let shares = message.chunks(spread::share(self.end.blocks.message()));
        let frame = spread::map(shares, |share| self.encoder.encode(share)).concat();
        let frame = self.end.scrambled(frame);
        self.end.packing.pack(&frame)
    }

    /// The same for more of the input, straight from its bytes.
    fn send_bytes(&mut self, bytes: &[u8]) -> Vec<u8> {
        let (end, encoder) = (&mut self.end, &self.encoder);
        end.sum = end.framer.sum_bytes(end.sum, bytes);
        end.held.extend_from_slice(bytes);
        let (message, length) = end.block_bytes();
        let (whole, share) = (grouped(end.held.len(), message), spread::share(message));
        let mut frame = vec![0; whole / message * length];
        let shares =
            end.held[..whole].chunks(share).zip(frame.chunks_mut(share / message * length));
        spread::map(shares, |(messages, blocks)| {
            for (own, block) in messages.chunks(message).zip(blocks.chunks_mut(length)) {
                let (start, tail) = block.split_at_mut(message);
                start.copy_from_slice(own);
                encoder.seal(own, tail);
            }
        });
        end.held.drain(..whole);
        end.scramble(&mut frame);
        frame
    }
}

impl Filter for Transmitter<'_> {
    fn last_message(&self) -> usize {
        self.end.last_message
    }

    fn takes_at_once(&self, bytes: &[u8]) -> bool {
        self.end.packing.holds(bytes)
    }

    fn footprint(&self) -> usize {
        self.end.footprint(&self.encoder, self.end.blocks.message())
    }

    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let end = &mut self.end;
        if end.is_direct(&self.encoder) {
            return Ok(self.send_bytes(bytes));
        }
        let symbols = end.packing.unpack(bytes)?;
        end.pending.extend(&symbols);
        if !end.link.is_in_order() {
            let payloads = end.groups(end.link.payload(end.lane));
            return Ok(self.fixed_frames(&payloads));
        }
        end.sum = end.framer.sum(end.sum, &symbols);
        let messages = end.groups(end.blocks.message());
        Ok(self.send(&messages))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let end = &mut self.end;
        if !end.link.is_in_order() {
            let payloads = end.last_frames(end.link.payload(end.lane))?;
            return Ok((self.fixed_frames(&payloads), Outcome::Sent));
        }
        end.unpack_held()?;
        end.pending.extend(end.link.crc_symbols(end.sum, end.lane));
        end.last_message = end.pending.len() % end.blocks.message();
        let rest = std::mem::take(&mut end.pending);
        Ok((self.send(&rest), Outcome::Sent))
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
        let decoder = Decoder::new(end.blocks, lsb_first)?;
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

    /// Counts one block of `length` symbols, or one frame of a fixed length, and notes any damage.
    #[inline]
    fn note(&mut self, length: usize, Verdict { failures, changes }: Verdict) {
        let (packing, full) = (self.end.packing, self.end.frame_length());
        let short = (length < full).then(|| Short {
            bytes: packing.bytes_for(length),
            full: packing.bytes_for(full),
            is_refused: self.whole_blocks,
        });
        if failures > 0 || short.is_some() {
            let offset = self.blocks * full * packing.bytes() / packing.per_byte();
            self.damage.push(Damage { block: self.blocks, offset, short, failures, changes });
        }
        self.blocks += 1;
        self.changes += changes;
        self.failures += failures;
    }

    /// The message of one block, or of one frame of a fixed length, and its verdict.
    fn decode(&self, block: &[Symbol]) -> (Vec<Symbol>, Verdict) {
        let blocks = self.end.blocks;
        if self.whole_blocks && block.len() < self.end.frame_length() {
            let message = block[..block.len().min(blocks.message())].to_vec();
            return (message, Verdict { failures: blocks.depth, changes: 0 });
        }
        let Repaired { message, failures, changes, .. } = self.decoder.decode(block, &[]);
        (message, Verdict { failures, changes })
    }

    fn fixed_frames(&mut self, frames: &[Symbol]) -> Vec<u8> {
        let End { link, packing, lane, ref framer, .. } = self.end;
        let (length, size) = (self.end.frame_length(), link.payload(lane));
        let decode = |frame: &[Symbol]| {
            let (message, verdict) = self.decode(&framer.words(frame.to_vec()));
            (framer.trailer(&message[..size]) != message[size..], message, verdict)
        };
        let (decoded, mut payloads): (Vec<_>, Vec<_>) =
            (spread::blocks(frames, length, decode).collect(), Vec::new());
        for (is_mismatch, message, verdict) in decoded {
            self.note(length, verdict);
            self.dropouts += usize::from(link.is_dropout(&message));
            self.mismatches += usize::from(is_mismatch);
            payloads.extend_from_slice(&message[..size]);
        }
        packing.pack(&payloads)
    }

    /// As [`Self::payload`], for more of the input, straight from its bytes.
    fn payload_of_bytes(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let End { link, blocks, packing, lane, .. } = self.end;
        let mut held = std::mem::take(&mut self.end.held);
        let (before, (message, length)) = (held.len(), self.end.block_bytes());
        held.extend_from_slice(bytes);
        self.end.scramble(&mut held[before..]);

        let (whole, share) = (grouped(held.len(), length), spread::share(length));
        let mut payload = packing.pack(&self.message);
        let start = payload.len();
        payload.resize(start + whole / length * message, 0);
        let messages = payload[start..].chunks_mut(share / length * message);
        let verdicts = spread::map(held[..whole].chunks(share).zip(messages), |(all, messages)| {
            let repair = |(block, own): (&[u8], &mut [u8])| {
                own.copy_from_slice(&block[..message]);
                self.decoder.repair(own, &block[message..])
            };
            all.chunks(length).zip(messages.chunks_mut(message)).map(repair).collect::<Vec<_>>()
        });
        held.drain(..whole);
        self.end.held = held;

        if self.blocks == 0 && whole > 0 {
            self.dropouts += usize::from(link.is_dropout(&packing.unpack(&payload[..message])?));
            self.end.last_message = blocks.message();
        }
        let symbols = blocks.length();
        verdicts.into_iter().flatten().for_each(|verdict| self.note(symbols, verdict));
        let count = payload.len().saturating_sub(packing.bytes_for(link.trailer(lane)));
        self.message = packing.unpack(&payload.split_off(count))?;
        self.end.sum = self.end.framer.sum_bytes(self.end.sum, &payload);
        Ok(payload)
    }

    /// Decodes blocks of the one frame, and returns what is surely payload.
    fn payload(&mut self, blocks: &[Symbol]) -> Vec<u8> {
        let decode = |block: &[Symbol]| (block.len(), self.decode(block));
        let decoded: Vec<_> = spread::blocks(blocks, self.end.frame_length(), decode).collect();
        for (length, (message, verdict)) in decoded {
            self.dropouts += usize::from(self.blocks == 0 && self.end.link.is_dropout(&message));
            self.note(length, verdict);
            self.end.last_message = message.len();
            self.message.extend(message);
        }
        let End { link, packing, lane, sum, .. } = self.end;
        let count = self.message.len().saturating_sub(link.trailer(lane));
        let payload: Vec<_> = self.message.drain(..count - count % packing.per_byte()).collect();
        self.end.sum = self.end.framer.sum(sum, &payload);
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
    fn takes_at_once(&self, bytes: &[u8]) -> bool {
        self.end.packing.holds(bytes)
    }

    fn footprint(&self) -> usize {
        self.end.footprint(&self.decoder.encoder, self.end.blocks.length())
    }

    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        if self.end.is_direct(&self.decoder.encoder) {
            return self.payload_of_bytes(bytes);
        }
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
            self.end.unpack_held()?;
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
