//! How a device lays data and its check out in a frame.
//!
//! ```text
//! header | data | spare | check | trailer                          one sector
//! header | data 0 | data 1 | spare | check 0 | gap | check 1 | trailer   a NAND page
//! ```
//!
//! A frame is cut into *sectors*, each some data and its check. Their bytes are then put into the
//! code's order. The *payload* is the data in the device's order.

mod filler;
mod seal;
mod words;

use std::ops::Range;

use itertools::Itertools;

use super::bytes::Packing;
use super::fast::Scrambler;
use super::sequence::Sequence;
pub use filler::Filler;
pub use seal::{Coded, Opened, Opening, Packed, Seal, Sealing};
pub use words::{option, switch};

/// The changes of order that are only wiring. Each undoes itself.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Swap {
    /// The bytes of each word of this many are reversed, and so are those of a shorter last one.
    pub bytes: Option<usize>,
    pub nibbles: bool,
}

impl Swap {
    pub fn is_none(self) -> bool {
        self == Self::default()
    }

    pub fn apply(self, bytes: &mut [u8]) {
        if let Some(size) = self.bytes {
            bytes.chunks_mut(size).for_each(<[u8]>::reverse);
        }
        if self.nibbles {
            bytes.iter_mut().for_each(|byte| *byte = byte.rotate_left(4));
        }
    }

    /// What it adds, without carries, to the index of each bit of a port.
    pub fn mask(self) -> usize {
        8 * (self.bytes.unwrap_or(1) - 1) + 4 * usize::from(self.nibbles)
    }
}

/// Where a check is, if it does not follow its data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CheckAt {
    /// After this many bytes of data.
    After(usize),
    /// Before the last this many.
    Before(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub header: Filler,
    pub trailer: Filler,
    /// What lies between the data and the first check, and after each check but the last.
    pub spare: Filler,
    pub gap: Filler,
    /// If the frame is a flash page: its sectors.
    pub sectors: Option<usize>,
    /// Whether each sector's check follows its own data, and not that of all.
    pub inline: bool,
    /// The last bytes of each sector's data, which lie just before its check.
    pub spare_data: usize,
    pub check_at: Option<CheckAt>,
    /// Whether the check also covers its own place, as zeros.
    pub zeroed: bool,
    /// Bytes that the check covers after the data, although the frame does not have them.
    pub unsent: Vec<u8>,
    pub swap: Swap,
    /// Whether the swap is of the whole frame, and not of each sector.
    pub swap_all: bool,
    pub swap_check: bool,
    /// Whether the data, and the check, each have their lowest power first.
    pub lowest_first: bool,
    /// It scrambles all between the header and the trailer.
    pub sequence: Option<Sequence>,
}

/// What a layout has to know of a code.
#[derive(Clone, Copy)]
pub struct Fitting {
    pub check_bytes: usize,
    pub packing: Packing,
}

/// Data and its check, in the code's order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sector {
    pub data: Vec<u8>,
    pub check: Vec<u8>,
}

impl Sector {
    pub fn word(&self) -> Vec<u8> {
        [&self.data[..], &self.check].concat()
    }

    /// Its bits that are not as erased flash has them.
    pub fn zeros(&self) -> usize {
        self.data.iter().chain(&self.check).map(|byte| byte.count_zeros() as usize).sum()
    }

    /// The same, if there are at most `most`. That is soon settled for a sector that has data.
    fn zeros_up_to(&self, most: usize) -> Option<usize> {
        let mut parts = self.data.chunks(16).chain(self.check.chunks(16));
        parts.try_fold(0, |zeros, part| {
            if part == [0xff; 16] {
                return Some(zeros);
            }
            let more: u32 = part.iter().map(|byte| byte.count_zeros()).sum();
            Some(zeros + more as usize).filter(|&zeros| zeros <= most)
        })
    }
}

/// The first `bytes` that a sequence adds to a frame whose symbols are packed in this way.
pub fn noise(sequence: &Sequence, bytes: usize, packing: Packing) -> Vec<u8> {
    // A binary code's bits are scrambled a whole byte at a time.
    let packing = if packing.m == 1 { Packing { m: 8, ..packing } } else { packing };
    let sequence = sequence.clone().for_bit_order(packing.lsb_first);
    let mut mask = vec![0; bytes.div_ceil(packing.bytes()) * packing.per_byte()];
    Scrambler::new(&sequence).apply(&mut mask, packing.m, false);
    packing.pack(&mask)
}

/// Where the parts of a frame are.
struct Places<'a> {
    fillers: Vec<(usize, &'a Filler)>,
    /// For each sector: the two parts of its data, and its check.
    sectors: Vec<[Range<usize>; 3]>,
}

impl Layout {
    pub fn sector_count(&self) -> usize {
        self.sectors.unwrap_or(1)
    }

    /// Whether a frame is its data and then its check, in some order of bytes.
    pub fn only_reorders(&self) -> bool {
        self.filler_bytes() == 0
            && self.sectors.is_none()
            && self.check_at.is_none()
            && self.unsent.is_empty()
            && self.sequence.is_none()
    }

    /// The sum of `size` over all the fillers that a frame has.
    fn over_fillers(&self, size: fn(&Filler) -> usize) -> usize {
        let count = self.sector_count();
        let spares = if self.inline { count } else { 1 };
        let between = spares * size(&self.spare) + (count - 1) * size(&self.gap);
        size(&self.header) + between + size(&self.trailer)
    }

    fn filler_bytes(&self) -> usize {
        self.over_fillers(Filler::len)
    }

    /// The bytes of a frame that are not data.
    pub fn overhead(&self, fitting: Fitting) -> usize {
        self.filler_bytes() + self.sector_count() * fitting.check_bytes
    }

    /// `None` if no frame has this length.
    fn places(&self, length: usize, fitting: Fitting) -> Option<Places<'_>> {
        let (count, all) = (self.sector_count(), length.checked_sub(self.overhead(fitting))?);
        let data = Some(all / count).filter(|&data| data > 0 && all.is_multiple_of(count))?;
        // The data before and after the check, and that beside it in the spare area.
        let first = match self.check_at {
            Some(CheckAt::After(bytes)) => Some(bytes).filter(|&bytes| bytes <= data)?,
            Some(CheckAt::Before(bytes)) => data.checked_sub(bytes)?,
            None => data.checked_sub(self.spare_data)?,
        };
        let (mut places, mut end) = (Places { fillers: Vec::new(), sectors: Vec::new() }, 0);
        let mut next = |bytes: usize| {
            end += bytes;
            end - bytes..end
        };
        places.fillers.push((next(self.header.len()).start, &self.header));
        let grouped = (0..count).filter(|_| !self.inline).map(|_| next(first)).collect_vec();
        for sector in 0..count {
            if sector > 0 {
                places.fillers.push((next(self.gap.len()).start, &self.gap));
            }
            let main = grouped.get(sector).cloned().unwrap_or_else(|| next(first));
            if sector == 0 || self.inline {
                places.fillers.push((next(self.spare.len()).start, &self.spare));
            }
            let beside = self.check_at.is_none().then(|| next(data - first));
            let check = next(fitting.check_bytes);
            places.sectors.push([main, beside.unwrap_or_else(|| next(data - first)), check]);
        }
        places.fillers.push((next(self.trailer.len()).start, &self.trailer));
        Some(places)
    }

    fn scramble(&self, frame: &mut [u8], packing: Packing) {
        let Some(sequence) = &self.sequence else { return };
        let end = frame.len() - self.trailer.len();
        let body = &mut frame[self.header.len()..end];
        let noise = noise(sequence, body.len(), packing);
        body.iter_mut().zip(noise).for_each(|(byte, noise)| *byte ^= noise);
    }

    /// A frame with what was done to all of it undone.
    fn unwrapped(&self, frame: &[u8], packing: Packing) -> Vec<u8> {
        let mut frame = frame.to_vec();
        if self.swap_all {
            self.swap.apply(&mut frame);
        }
        self.scramble(&mut frame, packing);
        frame
    }

    /// Turns data or a check round, if the lowest power comes first.
    fn turn(&self, bytes: &mut [u8], packing: Packing) {
        if self.lowest_first {
            bytes.reverse();
            let nibbles = packing.m == 4;
            Swap { bytes: Some(packing.bytes()), nibbles }.apply(bytes);
        }
    }

    fn turn_check(&self, check: &mut [u8], packing: Packing) {
        self.turn(check, packing);
        if self.swap_check {
            check.reverse();
        }
    }

    /// Where zeros stand for the check, in data of this length without them.
    fn hole(&self, data: usize) -> Option<usize> {
        self.zeroed.then(|| match self.check_at {
            Some(CheckAt::After(bytes)) => bytes,
            Some(CheckAt::Before(bytes)) => data - bytes,
            None => data,
        })
    }

    /// `None` if no frame has this length.
    pub fn split(&self, frame: &[u8], fitting: Fitting) -> Option<Vec<Sector>> {
        let places = self.places(frame.len(), fitting)?;
        let frame = self.unwrapped(frame, fitting.packing);
        let sector = |parts: [Range<usize>; 3]| {
            let mut data = parts.map(|part| &frame[part]).concat();
            if !self.swap_all {
                self.swap.apply(&mut data);
            }
            let mut check = data.split_off(data.len() - fitting.check_bytes);
            self.turn_check(&mut check, fitting.packing);
            Sector { data: self.coded_order(data, fitting), check }
        };
        Some(places.sectors.into_iter().map(sector).collect())
    }

    /// What a code takes for a sector's data, once any swap is undone.
    fn coded_order(&self, mut data: Vec<u8>, fitting: Fitting) -> Vec<u8> {
        if let Some(at) = self.hole(data.len()) {
            data.splice(at..at, vec![0; fitting.check_bytes]);
        }
        let end = data.len();
        data.extend(&self.unsent);
        self.swap.apply(&mut data[end..]);
        self.turn(&mut data, fitting.packing);
        data
    }

    /// What a code takes for one sector's payload.
    pub fn message(&self, payload: &[u8], fitting: Fitting) -> Vec<u8> {
        let mut data = payload.to_vec();
        self.swap.apply(&mut data);
        self.coded_order(data, fitting)
    }

    /// Undoes [`Self::message`].
    pub fn payload(&self, mut data: Vec<u8>, fitting: Fitting) -> Vec<u8> {
        self.turn(&mut data, fitting.packing);
        data.truncate(data.len() - self.unsent.len());
        if self.zeroed
            && let Some(at) = self.hole(data.len() - fitting.check_bytes)
        {
            data.drain(at..at + fitting.check_bytes);
        }
        self.swap.apply(&mut data);
        data
    }

    /// Checks a sector, and corrects it if the code can. The channel cannot damage an unsent byte, so
    /// a correction there shows that the sector is beyond repair.
    pub fn open(&self, opener: &impl Opening, sector: &Sector, fitting: Fitting) -> Option<Opened> {
        opener.open(sector).filter(|Opened { data, .. }| {
            self.unsent.is_empty()
                || self.message(&self.payload(data.clone(), fitting), fitting) == *data
        })
    }

    /// The frame for a payload, if the code and the layout can hold it. `unchecked` has a value for
    /// each byte that [`Self::unchecked`] gives; those that it lacks are all ones.
    pub fn frame(&self, seal: &impl Sealing, payload: &[u8], unchecked: &[u8]) -> Option<Vec<u8>> {
        let fitting = seal.fitting();
        let mut frame = vec![0; payload.len() + self.overhead(fitting)];
        let (places, mut unchecked) = (self.places(frame.len(), fitting)?, unchecked.iter());
        for (start, filler) in places.fillers {
            for (byte, value) in frame[start..].iter_mut().zip(&filler.0) {
                *byte = value.or_else(|| unchecked.next().copied()).unwrap_or(0xff);
            }
        }
        let payloads = payload.chunks(payload.len() / self.sector_count());
        for (parts, payload) in places.sectors.into_iter().zip(payloads) {
            let mut check = seal.check(&self.message(payload, fitting))?;
            self.turn_check(&mut check, fitting.packing);
            let mut word = payload.to_vec();
            self.swap.apply(&mut word);
            word.extend(check);
            if !self.swap_all {
                self.swap.apply(&mut word);
            }
            let mut rest = &word[..];
            for part in parts {
                let (own, later) = rest.split_at(part.len().min(rest.len()));
                frame[part][..own.len()].copy_from_slice(own);
                rest = later;
            }
        }
        self.scramble(&mut frame, fitting.packing);
        if self.swap_all {
            self.swap.apply(&mut frame);
        }
        Some(frame)
    }

    /// The bytes of a frame that are outside every check, and have no fixed value.
    pub fn unchecked(&self, frame: &[u8], fitting: Fitting) -> Vec<u8> {
        let Some(places) = self.places(frame.len(), fitting) else { return Vec::new() };
        let frame = self.unwrapped(frame, fitting.packing);
        let bytes =
            places.fillers.iter().flat_map(|(at, filler)| frame[*at..].iter().zip(&filler.0));
        bytes.filter(|(_, value)| value.is_none()).map(|(&byte, _)| byte).collect()
    }

    /// How many those are, in a frame of any length.
    pub fn unchecked_bytes(&self) -> usize {
        self.over_fillers(Filler::free)
    }

    /// The same layout with the values that these frames have in its fillers.
    pub fn filled_from<'a>(
        &self,
        frames: impl Iterator<Item = &'a [u8]>,
        fitting: Fitting,
    ) -> Self {
        let seen = frames.filter_map(|frame| {
            let places = self.places(frame.len(), fitting)?;
            Some((self.unwrapped(frame, fitting.packing), places.fillers))
        });
        let seen = seen.collect_vec();
        let filled = |own: &Filler| {
            let values = seen.iter().flat_map(|(frame, fillers)| {
                let places = fillers.iter().filter(|(_, filler)| std::ptr::eq(*filler, own));
                places.map(|&(at, _)| &frame[at..at + own.len()])
            });
            Filler::common(&values.collect_vec(), own.len())
        };
        let [header, trailer, spare, gap] =
            [&self.header, &self.trailer, &self.spare, &self.gap].map(filled);
        Self { header, trailer, spare, gap, ..self.clone() }
    }
}

#[cfg(test)]
mod tests;
