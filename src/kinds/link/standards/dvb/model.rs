//! DVB's outer chain: energy dispersal, RS(204, 188), and a convolutional interleaver.

use std::collections::VecDeque;
use std::sync::LazyLock;

use anyhow::Result;

use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::golden::{Decoder, WordDecoder, WordEncoder};
use crate::code::interleaver::Interleaver;
use crate::code::line::idle::HeaderBit;
use crate::code::line::{Delivery, Fault, Idle, to_symbols};
use crate::code::sequence::{self, Sequence};

/// Bytes in a packet, and in one with its parity.
pub const PACKET: usize = 188;
pub const CODED: usize = 204;
/// A packet's first byte. It is inverted in the first of each group of packets.
pub const SYNC: Symbol = 0x47;
pub const GROUP_SYNC: Symbol = SYNC ^ 0xff;
pub const GROUP: usize = 8;
/// The transport error bit, in a packet's second byte.
pub const ERROR_BIT: Symbol = 0x80;
pub const BRANCHES: usize = 12;
pub const INTERLEAVER: Interleaver =
    Interleaver::Convolutional { branches: BRANCHES, depth: CODED / BRANCHES };
/// The packets by which the interleaver and its inverse together delay the stream.
pub const DELAY: usize = BRANCHES - 1;
/// The sync bytes in a row, a packet apart, that end a search.
pub const SIGHTINGS: usize = 4;
/// After this many uncorrectable packets in a row, whole packets may have been lost, and with them
/// the place in the group.
pub const FAILURES: usize = 4;

pub fn sequence() -> Sequence {
    sequence::find("dvb").expect("it is in the table").sequence()
}

/// MPEG's filler, which has the identifier 1fff and a payload of ones. The receiver compares only the
/// sync byte and the identifier.
pub fn null_packet() -> Idle {
    let (header, compared) = (0x471f_ff10_u32, 0xff1f_ff00_u32);
    let bit =
        |at: u32| HeaderBit { value: header >> at & 1 == 1, is_compared: compared >> at & 1 == 1 };
    Idle { header: (0..32).rev().map(bit).collect(), fill: None }
}

/// Scrambles or descrambles the packet with this place in its group.
fn disperse(packet: &mut [Symbol], place: usize) {
    static MASK: LazyLock<Vec<Symbol>> =
        LazyLock::new(|| [vec![0], sequence().mask(GROUP * PACKET - 1, 8)].concat());
    packet.iter_mut().zip(&MASK[place * PACKET..]).skip(1).for_each(|(byte, mask)| *byte ^= mask);
}

/// An interleaver or its inverse, a packet at a time.
struct Shuffle {
    /// For each byte that leaves: its packet among the latest, and its place there.
    sources: Vec<(usize, usize)>,
    /// The latest packets, the newest last.
    packets: VecDeque<Vec<Symbol>>,
}

impl Shuffle {
    fn new(inverse: bool) -> Self {
        let sources = (0..CODED).filter_map(|at| INTERLEAVER.source(DELAY * CODED + at, inverse));
        let sources = sources.map(|from| (from / CODED, from % CODED)).collect();
        Self { sources, packets: vec![vec![0; CODED]; DELAY + 1].into() }
    }

    fn push(&mut self, packet: Vec<Symbol>) -> Vec<Symbol> {
        self.packets.pop_front();
        self.packets.push_back(packet);
        self.sources.iter().map(|&(packet, at)| self.packets[packet][at]).collect()
    }
}

pub struct Transmitter<Code> {
    code: Code,
    interleaver: Shuffle,
    place: usize,
}

impl<Code: WordEncoder> Transmitter<Code> {
    pub fn new(code: Code) -> Self {
        Self { code, interleaver: Shuffle::new(false), place: 0 }
    }

    /// The bytes that are sent while this packet goes in. Its first byte is replaced.
    pub fn send(&mut self, packet: &[Symbol]) -> Vec<Symbol> {
        let codeword = coded(&self.code, packet, self.place);
        self.place = (self.place + 1) % GROUP;
        self.interleaver.push(codeword)
    }
}

/// The codeword of the packet with this place in its group, before the interleaver.
pub fn coded(code: &impl WordEncoder, packet: &[Symbol], place: usize) -> Vec<Symbol> {
    let mut packet = packet.to_vec();
    disperse(&mut packet, place);
    packet[0] = if place == 0 { GROUP_SYNC } else { SYNC };
    code.encode(&packet)
}

#[derive(Clone, Copy)]
struct Track {
    /// The bits on the line before the packet's sync byte.
    start: usize,
    inverted: bool,
    /// The latest sync byte that was found.
    last_sync: Symbol,
    /// Sync bytes that have been missed in a row; `None` until a second has confirmed the first.
    misses: Option<usize>,
}

/// Finds the packets in a line of bits, which comes a byte at a time.
struct Finder {
    flywheel: usize,
    /// The line from the bit `oldest` on.
    line: Vec<Symbol>,
    oldest: usize,
    track: Option<Track>,
    /// Whether the packet of `track` has been given out, so that the next sync byte is awaited.
    has_given: bool,
    /// A search is for a sync byte that ends after this many bits.
    searched: usize,
    /// Until the first packet, one sync byte is enough.
    is_fresh: bool,
    locks: usize,
}

impl Finder {
    const PERIOD: usize = 8 * CODED;

    fn end(&self) -> usize {
        self.oldest + self.line.len()
    }

    fn feed(&mut self, bits: &[Symbol]) {
        let needed = self.track.map_or(self.searched, |track| track.start);
        let needed = needed.saturating_sub(SIGHTINGS * Self::PERIOD).max(self.oldest);
        self.line.drain(..needed - self.oldest);
        self.oldest = needed;
        self.line.extend(bits);
    }

    /// The byte from this bit on, if it is a sync byte.
    fn sync(&self, start: usize) -> Option<Symbol> {
        let bits = &self.line[start - self.oldest..][..8];
        Some(bits.iter().fold(0, |high, bit| high << 1 | bit))
            .filter(|&b| b == SYNC || b == GROUP_SYNC)
    }

    /// Whether a sync byte starts at this bit, in each of the latest `packets`.
    fn is_in_a_row(&self, start: usize, packets: usize) -> bool {
        let earlier = |packets: usize| start.checked_sub(packets * Self::PERIOD);
        (0..packets).all(|packets| earlier(packets).and_then(|at| self.sync(at)).is_some())
    }

    fn search(&mut self) -> Option<Track> {
        let needed = if self.is_fresh { 1 } else { SIGHTINGS };
        let in_a_row = |&start: &usize| self.is_in_a_row(start, needed);
        let found = (self.searched.saturating_sub(7)..self.end().saturating_sub(7)).find(in_a_row);
        self.searched = self.end();
        let (start, was_fresh) = (found?, std::mem::take(&mut self.is_fresh));
        // A transmitter starts with a group, but otherwise a plain packet is the more likely.
        let (last_sync, likely) = (self.sync(start)?, if was_fresh { GROUP_SYNC } else { SYNC });
        self.locks += usize::from(!was_fresh);
        let misses = (!was_fresh).then_some(0);
        Some(Track { start, inverted: last_sync != likely, last_sync, misses })
    }

    /// The track of the packet after this one.
    fn follow(&mut self, track: Track) -> Option<Track> {
        let start = track.start + Self::PERIOD;
        self.searched = (start + 8).next_multiple_of(8);
        let Some(sync) = self.sync(start) else {
            // A missing sync byte is not bridged if a better place has shown itself since the last.
            let mut between = self.searched - Self::PERIOD - 7..self.searched - 15;
            let has_rival = between.any(|other| self.is_in_a_row(other, SIGHTINGS));
            let misses = track.misses.filter(|&misses| misses < self.flywheel && !has_rival)?;
            return Some(Track { start, misses: Some(misses + 1), ..track });
        };
        self.locks += usize::from(track.misses.is_none());
        // Only plain packets come twice in a row.
        let inverted = if sync == track.last_sync { sync != SYNC } else { track.inverted };
        Some(Track { start, inverted, last_sync: sync, misses: Some(0) })
    }

    /// The next packet, as soon as its last bit has come.
    fn next_packet(&mut self) -> Option<(usize, Vec<Symbol>)> {
        if self.has_given {
            let track = self.track.filter(|track| track.start + Self::PERIOD + 8 <= self.end())?;
            (self.track, self.has_given) = (self.follow(track), false);
        }
        self.track = self.track.or_else(|| self.search());
        let track = self.track.filter(|track| track.start + Self::PERIOD <= self.end())?;
        let bytes = to_symbols(&self.line[track.start - self.oldest..][..Self::PERIOD], 8);
        let turn = if track.inverted { 0xff } else { 0 };
        self.has_given = true;
        Some((track.start.saturating_sub(8), bytes.into_iter().map(|byte| byte ^ turn).collect()))
    }
}

pub struct Receiver<'a> {
    finder: Finder,
    deinterleaver: Shuffle,
    pub code: &'a BlockCode,
    pub decoder: Box<dyn WordDecoder + 'a>,
    /// The null packet, if the line is continuous.
    idle: Option<Idle>,
    /// The packets that have left the deinterleaver.
    packets: usize,
    /// The next packet's place in its group, and whether that is known.
    place: usize,
    knows_place: bool,
    failures: usize,
}

impl<'a> Receiver<'a> {
    pub fn is_continuous(&self) -> bool {
        self.idle.is_some()
    }

    pub fn flywheel(&self) -> usize {
        self.finder.flywheel
    }

    pub fn new(code: &'a BlockCode, flywheel: usize, idle: Option<Idle>) -> Result<Self> {
        // Before its first bit, the line is a byte of zeros.
        let (line, is_fresh) = (vec![0; 8], true);
        Ok(Self {
            idle,
            finder: Finder {
                flywheel,
                line,
                oldest: 0,
                track: None,
                has_given: false,
                searched: 8,
                is_fresh,
                locks: 0,
            },
            deinterleaver: Shuffle::new(true),
            code,
            decoder: Box::new(Decoder::new(code)?),
            packets: 0,
            place: 0,
            knows_place: false,
            failures: 0,
        })
    }

    /// Takes whole bytes, as bits. Returns each packet that leaves, with where the line then is.
    pub fn push(&mut self, bits: &[Symbol]) -> Vec<(usize, Delivery)> {
        self.finder.feed(bits);
        std::iter::from_fn(|| self.next_packet()).collect()
    }

    pub fn is_locked(&self) -> bool {
        self.finder.track.is_some_and(|track| track.misses.is_some())
    }

    pub fn is_searching(&self) -> bool {
        self.finder.track.is_none()
    }

    /// The times that it has locked.
    pub fn locks(&self) -> usize {
        self.finder.locks
    }

    fn next_packet(&mut self) -> Option<(usize, Delivery)> {
        let (start, bytes) = self.finder.next_packet()?;
        let word = self.deinterleaver.push(bytes);
        let decoded = self.decoder.decode(&word, &[]);
        let changes = decoded.as_ref().map_or(0, |decoded| decoded.changed.len());
        let fault = match &decoded {
            _ if self.packets < DELAY => Some(Fault::Filling),
            None => Some(Fault::Uncorrectable),
            Some(_) => None,
        };
        let mut payload = decoded.map_or(word[..self.code.k].to_vec(), |decoded| decoded.message);
        self.packets += 1;
        self.failures = if fault.is_some() { self.failures + 1 } else { 0 };
        match payload[0] {
            _ if fault.is_some() => self.knows_place &= self.failures < FAILURES,
            GROUP_SYNC => (self.place, self.knows_place) = (0, true),
            sync => self.knows_place &= sync == SYNC && self.place > 0,
        }
        let fault = fault.or((!self.knows_place).then_some(Fault::UnknownPlace));
        disperse(&mut payload, self.place);
        self.place = (self.place + 1) % GROUP;
        payload[0] = SYNC;
        payload[1] |= if fault.is_some() { ERROR_BIT } else { 0 };
        let is_idle = fault.is_none() && self.idle.iter().any(|idle| idle.heads(&payload, 8));
        Some((start, Delivery { payload, fault, changes, most_changes: changes, is_idle }))
    }
}
