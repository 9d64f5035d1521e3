//! Finds and decodes the frames in a raw capture. As a filter, a reader gives out only the good
//! frames' payloads. It can instead list every frame.

use anyhow::Result;

use super::retry::Excerpt;
use super::sending::Shape;
use super::{Filter, InnerReader, Outcome, ReceivedFrame, Tally};
use crate::algebra::Symbol;
use crate::code::Scheme;
use crate::code::fast::{Decoder, Deframer};
use crate::code::line::{Caught, Delivery, Fault, Marker, Synchronizer, Verdict};
use crate::code::link::Link;

/// The most bytes that are turned into bits at once.
const PIECE: usize = 1 << 14;

/// The good frames' payloads, and what is known of the others.
pub struct Report {
    shape: Shape,
    /// The bits from one frame to the next, if frames follow each other with no gap.
    period: Option<usize>,
    payloads: Vec<u8>,
    remarks: Vec<String>,
    tally: Tally,
    /// Where the latest good frame started, and the frames that were seen to be lost since.
    pub last_good: Option<usize>,
    lost_since: usize,
    /// Whether a frame was lost only because no marker followed it where one was due.
    has_gaps: bool,
    /// The frames that have not been fetched, if they are listed. Nothing else is then recorded.
    listed: Option<Vec<ReceivedFrame>>,
}

impl Report {
    /// Whether every frame that hardware would give out is wanted, however bad.
    pub fn lists_frames(&self) -> bool {
        self.listed.is_some()
    }

    /// Takes a frame that was found at the bit `start` of the line.
    pub fn add(&mut self, start: usize, frame: &Delivery) {
        if let Some(listed) = &mut self.listed {
            self.last_good = self.last_good.or(frame.fault.is_none().then_some(start));
            return listed.extend((!frame.is_idle).then(|| ReceivedFrame {
                payload: self.shape.payload.pack(&frame.payload),
                start,
                fault: frame.fault.map(|fault| fault.to_string()),
                corrections: frame.changes,
                most_corrections: frame.most_changes,
            }));
        }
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
        if frame.is_idle {
            self.tally.idle += 1;
            return;
        }
        self.tally.good += 1;
        self.tally.corrected += usize::from(frame.changes > 0);
        self.tally.changes += frame.changes;
        self.payloads.extend(self.shape.payload.pack(&frame.payload));
    }

    pub fn remark(&mut self, remark: String) {
        self.remarks.push(remark);
    }

    /// Gives out the first part of a frame that is too long to hold until it has been judged.
    pub fn add_unjudged(&mut self, part: &[Symbol]) {
        self.payloads.extend(self.shape.payload.pack(part));
    }
}

/// Finds frames in a line's bits. With `has_ended`, no more will follow.
pub trait Finder: Send {
    fn push(&mut self, bits: &[Symbol], has_ended: bool, report: &mut Report);

    /// The times that NAME_rx would have lowered `locked` so far. A finder that serves only `decode`
    /// need not count them.
    fn lock_losses(&self) -> usize {
        0
    }
}

struct ByMarker<'a> {
    link: &'a Link,
    coded: &'a Scheme,
    marker: &'a Marker,
    deframer: Deframer<'a>,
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
        let frame = self.deframer.deliver(caught);
        if caught.is_outdone && self.is_convincing(&frame) {
            return self.synchronizer.insist(caught);
        }
        self.synchronizer.learn(frame.fault.is_none());
        let start = caught.start.saturating_sub(self.marker.length);
        let Some(errors) = caught.marker_errors else {
            if frame.fault.is_none() {
                report.add(start, &frame);
            }
            return;
        };
        // Noise has markers too, but seldom one that is exact, expected, or followed by a codeword.
        let is_false = caught.verdict == Verdict::Doubted(Fault::FalseMarker);
        let is_noise =
            !caught.was_expected && (is_false || frame.fault == Some(Fault::Uncorrectable));
        if is_noise || !caught.was_expected && frame.fault == Some(Fault::WrongCrc) {
            self.synchronizer.reject(caught);
        }
        if !is_noise || errors == 0 && self.marker.length >= 24 {
            report.add(start, &frame);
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

pub struct CaptureReader<'a> {
    finder: Box<dyn Finder + 'a>,
    report: Report,
    /// Only a link with a marker has other flags that can be tried on a part of the capture.
    excerpt: Option<Excerpt<'a>>,
    /// Decodes the capture before its frames are listed, if the link has an inner code.
    pub inner: Option<InnerReader<'a>>,
    /// What the user is told if no frame at all is found.
    pub hint: Option<String>,
}

impl<'a> CaptureReader<'a> {
    /// `period` is the bits from one frame to the next, if frames follow each other with no gap.
    pub fn new(shape: Shape, period: Option<usize>, finder: impl Finder + 'a) -> Self {
        let (payloads, remarks, tally, last_good, lost_since, has_gaps, listed) =
            Default::default();
        let report = Report {
            shape,
            period,
            payloads,
            remarks,
            tally,
            last_good,
            lost_since,
            has_gaps,
            listed,
        };
        Self { finder: Box::new(finder), report, excerpt: None, inner: None, hint: None }
    }

    /// The reader of a link that has a marker. `coded` is [`Link::coded`].
    pub fn by_marker(link: &'a Link, coded: &'a Scheme, lsb_first: bool) -> Result<Self> {
        let (marker, frame) = (link.marker().expect("it has one"), link.frame_bits());
        let (synchronizer, decoder) =
            (Synchronizer::new(marker, frame, 8, 1), Decoder::new(coded.blocks(0, 1), false)?);
        let period = (!marker.is_for_packets()).then_some(frame + marker.length);
        let (shape, lane) = Shape::of(link, lsb_first)?;
        let deframer = Deframer::new(link, lane, decoder);
        let finder = ByMarker { link, coded, marker, deframer, synchronizer };
        let excerpt = Some(Excerpt::new(link, lsb_first));
        Ok(Self { excerpt, ..Self::new(shape, period, finder) })
    }

    /// Takes more of the capture, and returns each frame that it completes. A reader is used either
    /// in this way or as a [`Filter`].
    pub fn list(&mut self, bytes: &[u8]) -> Vec<ReceivedFrame> {
        self.report.listed = Some(Vec::new());
        let line = self.inner.as_mut().map(|inner| inner.push(bytes).expect("any byte is values"));
        for piece in line.as_deref().unwrap_or(bytes).chunks(PIECE) {
            let bits = self.report.shape.line.unpack(piece).expect("any byte is eight bits");
            self.finder.push(&bits, false, &mut self.report);
        }
        self.report.listed.take().unwrap_or_default()
    }

    pub fn lock_losses(&self) -> usize {
        self.finder.lock_losses()
    }
}

impl Filter for CaptureReader<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        for piece in bytes.chunks(self.excerpt.as_ref().map_or(PIECE, |excerpt| excerpt.reach)) {
            self.excerpt.iter_mut().for_each(|own| own.extend(piece, self.report.tally.lost > 0));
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
        let hint = self.hint.clone().filter(|_| self.report.tally == Tally::default());
        hint.or_else(|| self.excerpt.as_ref()?.advice(self.report.has_gaps))
    }

    fn changes(&self) -> usize {
        self.report.tally.changes
    }
}
