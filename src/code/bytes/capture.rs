//! Finds and decodes the frames in a raw capture. Only good frames are given out.

use anyhow::Result;

use super::retry::Excerpt;
use super::sending::{BLOCK_BYTES, Shape};
use super::{Filter, Outcome, Tally};
use crate::algebra::Symbol;
use crate::code::Scheme;
use crate::code::golden::Decoder;
use crate::code::line::{
    Caught, Delivery, Fault, FrameSync, Marker, Synchronizer, Verdict, baser, dvb,
};
use crate::code::link::Link;

/// The good frames' payloads, and what is known of the others.
struct Report {
    shape: Shape,
    /// The bits from one frame to the next, if frames follow each other with no gap.
    period: Option<usize>,
    payloads: Vec<u8>,
    remarks: Vec<String>,
    tally: Tally,
    /// Where the latest good frame started, and the frames that were seen to be lost since.
    last_good: Option<usize>,
    lost_since: usize,
    /// Whether a frame was lost only because no marker followed it where one was due.
    has_gaps: bool,
}

impl Report {
    fn add(&mut self, start: usize, frame: &Delivery) {
        let place = |start: usize| format!("bit {start} (byte {:#x})", start / 8);
        if let Some(fault) = frame.fault {
            self.remarks.push(format!("the frame at {} is lost: {fault}", place(start)));
            self.has_gaps |= matches!(fault, Fault::NotFollowed | Fault::Late);
            self.lost_since += 1;
            self.tally.lost += 1;
            return;
        }
        // Frames whose markers were never seen show only as a gap.
        let gap = self
            .last_good
            .zip(self.period)
            .map(|(last, period)| (start - last + period / 2) / period);
        let unseen = gap.unwrap_or(0).saturating_sub(1 + self.lost_since);
        self.remarks.extend((unseen > 0).then(|| {
            format!(
                "no marker was found for {unseen} more that would fit before the frame at {}",
                place(start)
            )
        }));
        (self.last_good, self.lost_since) = (Some(start), 0);
        self.tally.lost += unseen;
        self.tally.good += 1;
        self.tally.corrected += usize::from(frame.changes > 0);
        self.tally.changes += frame.changes;
        self.payloads.extend(self.shape.payload.pack(&frame.payload));
    }
}

/// Finds frames in a line's bits. With `has_ended`, no more will follow.
trait Finder {
    fn push(&mut self, bits: &[Symbol], has_ended: bool, report: &mut Report);
}

struct ByMarker<'a> {
    link: &'a Link,
    coded: &'a Scheme,
    marker: &'a Marker,
    decoder: Decoder<'a>,
    synchronizer: Synchronizer<'a>,
}

impl ByMarker<'_> {
    /// Whether a frame has decoded so well that its marker cannot be a false one. A code that is not
    /// shortened also decodes a frame that is a few symbols out of place, and a weak code decodes much
    /// noise. But both have to make changes, and for noise that is nearly always as many as they can.
    fn is_convincing(&self, frame: &Delivery) -> bool {
        let code = self.coded.code();
        let is_no_accident =
            frame.changes == 0 || !code.cyclic && frame.most_changes < code.most_changes();
        matches!(frame.fault, None | Some(Fault::FalseMarker))
            && (self.link.crc.is_some() || is_no_accident)
    }

    fn judge(&mut self, caught: &Caught, report: &mut Report) {
        let (blocks, lane) = (self.coded.blocks(0, 1), report.shape.lane);
        let frame = self.link.deliver(blocks, &self.decoder, caught, lane);
        if caught.is_outdone && self.is_convincing(&frame) {
            return self.synchronizer.insist(caught);
        }
        self.synchronizer.learn(frame.fault.is_none());
        let Some(errors) = caught.marker_errors else { return };
        // Noise has markers too, but seldom one that is exact, expected, or followed by a codeword.
        let is_false = caught.verdict == Verdict::Doubted(Fault::FalseMarker);
        let is_noise =
            !caught.was_expected && (is_false || frame.fault == Some(Fault::Uncorrectable));
        if is_noise || !caught.was_expected && frame.fault == Some(Fault::WrongCrc) {
            self.synchronizer.reject(caught);
        }
        if !is_noise || errors == 0 && self.marker.length >= 24 {
            report.add(caught.start.saturating_sub(self.marker.length), &frame);
        }
    }
}

impl Finder for ByMarker<'_> {
    fn push(&mut self, bits: &[Symbol], has_ended: bool, report: &mut Report) {
        self.synchronizer.feed(bits);
        loop {
            let next = self.synchronizer.next_frame();
            let last = || self.synchronizer.last_frame();
            let Some(caught) = next.or_else(|| has_ended.then(last)?) else { return };
            self.judge(&caught, report);
        }
    }
}

impl Finder for dvb::Receiver<'_> {
    fn push(&mut self, bits: &[Symbol], has_ended: bool, report: &mut Report) {
        let packets = dvb::Receiver::push(self, bits);
        for (start, packet) in packets.into_iter().chain(has_ended.then(|| self.finish()).flatten())
        {
            // What comes before the first good packet is only the receiver starting up.
            if packet.fault.is_none() || report.last_good.is_some() {
                report.add(start.saturating_sub(8 * dvb::CODED * dvb::DELAY), &packet);
            }
        }
    }
}

struct BySyndrome<'a> {
    receiver: baser::Receiver<'a>,
    /// The line from the bit `oldest` on.
    line: Vec<Symbol>,
    oldest: usize,
    /// Whether a codeword is due at the start of `line`.
    is_aligned: bool,
}

impl BySyndrome<'_> {
    /// The codeword at `start`, unless there is reason to think that the line has slipped. Noise
    /// passes for a burst once in 2000 times, so a corrected codeword must be followed by one that
    /// is correctable too, or by the capture's end.
    fn judge(&self, start: usize) -> Delivery {
        let (frame, next) = (self.receiver.receive(&self.line[start..]), start + baser::LENGTH);
        let is_followed = || {
            next + baser::LENGTH > self.line.len()
                || self.receiver.receive(&self.line[next..]).fault.is_none()
        };
        match frame.changes == 0 || is_followed() {
            true => frame,
            false => Delivery { fault: Some(Fault::NoCodewordFollows), ..frame },
        }
    }
}

impl Finder for BySyndrome<'_> {
    fn push(&mut self, bits: &[Symbol], has_ended: bool, report: &mut Report) {
        self.line.extend(bits);
        let (mut at, needed) = (0, if has_ended { 1 } else { 2 } * baser::LENGTH);
        while at + needed <= self.line.len() {
            if !self.is_aligned {
                let found = self.receiver.first_codeword(&self.line[at..]);
                self.is_aligned = found.is_some();
                // Codewords with errors may lie before the first that has none.
                at = found.map_or(self.line.len() + 1 - baser::LENGTH, |found| {
                    at + found % baser::LENGTH
                });
                continue;
            }
            let mut frame = self.judge(at);
            let blocks = frame.payload.chunks(baser::BLOCK);
            let filling = [0; 8 * BLOCK_BYTES - baser::BLOCK];
            frame.payload = blocks.flat_map(|block| [block, &filling].concat()).collect();
            self.is_aligned = frame.fault.is_none();
            if self.is_aligned {
                report.add(self.oldest + at, &frame);
            }
            at += if self.is_aligned { baser::LENGTH } else { 1 };
        }
        self.line.drain(..at);
        self.oldest += at;
    }
}

pub struct CaptureReader<'a> {
    link: &'a Link,
    lsb_first: bool,
    finder: Box<dyn Finder + 'a>,
    report: Report,
    excerpt: Excerpt,
}

impl<'a> CaptureReader<'a> {
    /// `coded` is [`Link::coded`].
    pub fn new(link: &'a Link, coded: &'a Scheme, lsb_first: bool) -> Result<Self> {
        let (code, frame) = (coded.code(), link.frame_bits());
        let sync = link.sync.as_ref().expect("only a link that finds its frames has a line");
        let (finder, period): (Box<dyn Finder>, _) = match sync {
            FrameSync::Marker(marker) => {
                let synchronizer = Synchronizer::new(marker, frame, 8, 1);
                let decoder = Decoder::new(code)?;
                let period = (!marker.is_for_packets()).then_some(frame + marker.length);
                (Box::new(ByMarker { link, coded, marker, decoder, synchronizer }), period)
            }
            FrameSync::Dvb { flywheel } => {
                (Box::new(dvb::Receiver::new(code, *flywheel)?), Some(frame))
            }
            FrameSync::BaseR => {
                let (receiver, line) = (baser::Receiver::new(code)?, Vec::new());
                (Box::new(BySyndrome { receiver, line, oldest: 0, is_aligned: false }), Some(frame))
            }
        };
        let (payloads, remarks, tally) = Default::default();
        let shape = Shape::new(link, lsb_first)?;
        let report = Report {
            shape,
            period,
            payloads,
            remarks,
            tally,
            last_good: None,
            lost_since: 0,
            has_gaps: false,
        };
        Ok(Self { link, lsb_first, finder, report, excerpt: Excerpt::new(link) })
    }
}

impl Filter for CaptureReader<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        for piece in bytes.chunks(self.excerpt.reach) {
            self.excerpt.extend(piece, self.report.tally.lost > 0);
            self.finder.push(&self.report.shape.line.unpack(piece)?, false, &mut self.report);
        }
        Ok(std::mem::take(&mut self.report.payloads))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        self.finder.push(&[], true, &mut self.report);
        Ok((std::mem::take(&mut self.report.payloads), Outcome::Frames(self.report.tally)))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.report.remarks)
    }

    fn advice(&self) -> Option<String> {
        self.excerpt.advice(self.link, self.lsb_first, self.report.has_gaps)
    }

    fn changes(&self) -> usize {
        self.report.tally.changes
    }
}
