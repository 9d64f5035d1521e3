//! Frames that have a layout: made from their payloads, and taken apart again.

use anyhow::{Context, Result, ensure};

use super::{BLOCK_FOOTPRINT, Filter, Outcome};
use crate::code::fast::{Opener, Sealer, Summer, spread};
use crate::code::layout::{Layout, Opening, Seal, Sealing};
use crate::code::limits;

/// A code in a layout.
#[derive(Clone, Debug)]
pub struct Format {
    pub seal: Seal,
    pub layout: Layout,
    /// The bytes of every frame, if they were stated.
    pub record: Option<usize>,
    /// Whether a payload ends with the frame's unchecked bytes.
    pub keeps_unchecked: bool,
}

impl Format {
    fn overhead(&self) -> usize {
        self.layout.overhead(self.seal.fitting())
    }

    fn kept(&self) -> usize {
        if self.keeps_unchecked { self.layout.unchecked_bytes() } else { 0 }
    }

    /// The bytes of a whole frame; `None` if all the input is one.
    pub fn frame_bytes(&self) -> Option<usize> {
        let Seal::Block(coded) = &self.seal else { return self.record };
        let data = coded.data_bytes()?.saturating_sub(self.layout.unsent.len());
        self.record.or(Some(data * self.layout.sector_count() + self.overhead()))
    }

    /// The bytes that go into a whole frame; `None` if all the input goes into one.
    pub fn payload_bytes(&self) -> Option<usize> {
        Some(self.frame_bytes()? - self.overhead() + self.kept())
    }

    /// Whether the last frame may be shorter than the others.
    fn may_be_short(&self) -> bool {
        self.frame_bytes().is_none() || self.record.is_none() && self.layout.sectors.is_none()
    }

    /// Checks that a stated length suits the code and the layout.
    pub fn check(&self) -> Result<()> {
        let Some(bytes) = self.frame_bytes() else { return Ok(()) };
        let payload = vec![0; bytes.saturating_sub(self.overhead()).min(limits::PASTED_BYTES)];
        self.frame(&Sealer::new(&self.seal), &payload, &[])
            .map(drop)
            .with_context(|| format!("a frame of {bytes} bytes"))
    }

    fn frame(&self, seal: &impl Sealing, payload: &[u8], unchecked: &[u8]) -> Result<Vec<u8>> {
        self.layout.frame(seal, payload, unchecked).with_context(|| {
            format!(
                "{} bytes of data, beside {} others, do not fit the code and the layout; give as \
                 many for each sector, enough for --check-at and --spare-data, and no more or \
                 larger symbols than the code takes, counting any --unsent bytes",
                payload.len(),
                self.overhead()
            )
        })
    }
}

/// Takes the whole pieces of `size` bytes off the front of the input so far, and returns what `work`
/// makes of each.
fn whole_pieces<R: Send>(
    pending: &mut Vec<u8>,
    size: Option<usize>,
    work: impl Fn(&[u8]) -> R + Sync,
) -> Result<Vec<R>> {
    let Some(size) = size else {
        ensure!(
            pending.len() <= limits::PASTED_BYTES,
            "a frame with a layout may have {} bytes; give each frame's length with --record",
            limits::PASTED_BYTES
        );
        return Ok(Vec::new());
    };
    let whole = pending.len() / size * size;
    let results = spread::blocks(&pending[..whole], size, work).collect();
    pending.drain(..whole);
    Ok(results)
}

pub struct FrameWriter<'a> {
    format: &'a Format,
    sealer: Sealer<'a>,
    pending: Vec<u8>,
    /// Whether to give only the value of a CRC, as if there were no layout.
    is_sum: bool,
}

impl<'a> FrameWriter<'a> {
    /// With `may_sum`, a CRC whose layout only reorders the bytes gives just its value.
    pub fn new(format: &'a Format, may_sum: bool) -> Self {
        let is_sum = may_sum && format.record.is_none() && format.layout.only_reorders();
        Self { format, sealer: Sealer::new(&format.seal), pending: Vec::new(), is_sum }
    }

    fn frame(&self, given: &[u8]) -> Result<Vec<u8>> {
        let (payload, unchecked) = given.split_at(given.len().saturating_sub(self.format.kept()));
        self.format.frame(&self.sealer, payload, unchecked)
    }
}

impl Filter for FrameWriter<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let (mut pending, size) = (std::mem::take(&mut self.pending), self.format.payload_bytes());
        pending.extend(bytes);
        let frames = whole_pieces(&mut pending, size, |payload| self.frame(payload));
        self.pending = pending;
        Ok(frames?.into_iter().collect::<Result<Vec<_>>>()?.concat())
    }

    fn takes_at_once(&self, _: &[u8]) -> bool {
        // With other symbols, a frame may be refused for its contents.
        8 % self.sealer.fitting().packing.m == 0
    }

    fn footprint(&self) -> usize {
        let beside = 2 * self.format.overhead() + BLOCK_FOOTPRINT;
        3 + self.format.payload_bytes().map_or(0, |payload| beside / payload.max(1))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let Format { seal, layout, .. } = self.format;
        if let (Seal::Crc(crc), true) = (seal, self.is_sum) {
            let sum = Summer::new(crc).of_bytes(&layout.message(&self.pending, seal.fitting()));
            return Ok((Vec::new(), Outcome::Sum(crc.hex(sum))));
        }
        if self.pending.is_empty() {
            return Ok((Vec::new(), Outcome::Sent));
        }
        ensure!(
            self.format.may_be_short(),
            "each frame takes {} bytes, and {} are left over; give whole frames",
            self.format.payload_bytes().unwrap_or(0),
            self.pending.len()
        );
        Ok((self.frame(&self.pending)?, Outcome::Sent))
    }
}

pub struct FrameReader<'a> {
    format: &'a Format,
    opener: Opener<'a>,
    pending: Vec<u8>,
    whole_blocks: bool,
    seen: Seen,
    remarks: Vec<String>,
}

/// The frames and their bytes so far, and the sectors among them that were bad.
#[derive(Default)]
struct Seen {
    frames: usize,
    offset: usize,
    failures: usize,
    changes: usize,
}

/// What has been made of a frame.
struct Reading {
    /// A bad sector is passed on as it came.
    payload: Vec<u8>,
    /// The frame's bytes, its bad sectors, and the changes in the others.
    bytes: usize,
    bad: Vec<usize>,
    changes: usize,
}

impl<'a> FrameReader<'a> {
    /// With `whole_blocks`, a short last frame is a fault, and not a shortened codeword.
    pub fn new(format: &'a Format, whole_blocks: bool) -> Result<Self> {
        let (opener, pending, remarks) = (Opener::new(&format.seal)?, Vec::new(), Vec::new());
        Ok(Self { format, opener, pending, whole_blocks, seen: Seen::default(), remarks })
    }

    fn fault(&self) -> &'static str {
        if let Seal::Crc(_) = self.format.seal { "mismatch" } else { "uncorrectable" }
    }

    /// `None` if no frame has this length.
    fn read(&self, frame: &[u8]) -> Option<Reading> {
        let Format { seal, layout, keeps_unchecked, .. } = self.format;
        let (fitting, mut payload) = (seal.fitting(), Vec::with_capacity(frame.len()));
        let (mut bad, mut changes) = (Vec::new(), 0);
        for (index, sector) in layout.split(frame, fitting)?.into_iter().enumerate() {
            let opened = match layout.sectors {
                Some(_) => self.opener.open_flash(&sector),
                None => layout.open(&self.opener, &sector, fitting),
            };
            bad.extend(opened.is_none().then_some(index));
            changes += opened.as_ref().map_or(0, |opened| opened.changes);
            payload
                .extend(layout.payload(opened.map_or(sector.data, |opened| opened.data), fitting));
        }
        if *keeps_unchecked {
            payload.extend(layout.unchecked(frame, fitting));
        }
        Some(Reading { payload, bytes: frame.len(), bad, changes })
    }

    /// Counts the next frame, names its bad sectors, and returns its payload.
    fn note(&mut self, reading: Reading) -> Vec<u8> {
        let Seen { frames, offset, .. } = self.seen;
        for index in &reading.bad {
            let part = self.format.layout.sectors.map(|_| format!(", sector {index}"));
            let place = format!("frame {frames} at byte {offset} ({offset:#x})");
            self.remarks.push(format!("{place}{}: {}", part.unwrap_or_default(), self.fault()));
        }
        self.seen.failures += reading.bad.len();
        self.seen.changes += reading.changes;
        self.seen.frames += 1;
        self.seen.offset += reading.bytes;
        reading.payload
    }
}

impl Filter for FrameReader<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let (mut pending, size) = (std::mem::take(&mut self.pending), self.format.frame_bytes());
        pending.extend(bytes);
        let readings = whole_pieces(&mut pending, size, |frame| self.read(frame));
        self.pending = pending;
        Ok(readings?.into_iter().flatten().map(|own| self.note(own)).collect::<Vec<_>>().concat())
    }

    fn takes_at_once(&self, _: &[u8]) -> bool {
        true
    }

    fn footprint(&self) -> usize {
        3 + self.format.payload_bytes().map_or(0, |payload| BLOCK_FOOTPRINT / payload.max(1))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        let (rest, is_only) = (std::mem::take(&mut self.pending), self.seen.frames == 0);
        let is_taken = self.format.may_be_short() && !self.whole_blocks;
        let payload = if is_taken { self.read(&rest).map(|own| self.note(own)) } else { None };
        if payload.is_none() && (is_only || !rest.is_empty()) {
            let full = self.format.frame_bytes().unwrap_or(self.format.overhead() + 1);
            let cause = format!("has {} bytes, where this layout takes {full}", rest.len());
            ensure!(!is_only, "the input {cause}; give a whole frame");
            let fault = format!("cut off: the last frame {cause}, and is dropped");
            return Ok((Vec::new(), Outcome::Bad(fault)));
        }
        if payload.is_some() && !is_only {
            let start = format!("the last frame has only {} bytes", rest.len());
            self.remarks.push(format!(
                "warning: {start}, and is read as a shortened codeword; if the input was cut off, \
                 --whole-blocks leaves it out"
            ));
        }
        let (unit, is_single) = match self.format.layout.sectors {
            Some(_) => ("sectors", false),
            None => ("frames", self.seen.frames == 1),
        };
        let outcome = match self.seen.failures {
            0 => Outcome::Good(self.seen.changes),
            _ if is_single => Outcome::Bad(self.fault().into()),
            count => Outcome::Bad(format!("{} in {count} of the {unit}", self.fault())),
        };
        if is_single {
            self.remarks.clear();
        }
        Ok((payload.unwrap_or_default(), outcome))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }

    fn blocks(&self) -> usize {
        // A CRC decodes nothing.
        if let Seal::Crc(_) = self.format.seal { 0 } else { self.seen.frames }
    }

    fn changes(&self) -> usize {
        self.seen.changes
    }
}
