//! The frames of a capture as a receiver in hardware gives them out, good and bad.

use anyhow::Result;

use super::capture::{CaptureReader, Finder, Report};
use super::sending::Shape;
use crate::algebra::Symbol;
use crate::code::Scheme;
use crate::code::fast::{Decoder, Deframer};
use crate::code::line::{Caught, Marker, Synchronizer};
use crate::code::link::Link;

/// A frame that a link's receiver gives out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReceivedFrame {
    /// The frame without its marker, parity and CRC. A bad frame's payload cannot be trusted, and
    /// may differ from the one that the hardware gives.
    pub payload: Vec<u8>,
    /// The bits of the capture before the frame and its marker. DVB spreads a packet over the line,
    /// so there it is the place of the sync byte, or 0 for the 11 packets that fill the
    /// deinterleaver.
    pub start: usize,
    /// Why the frame is bad; `None` if it is good. Bit 0 of `m_axis_tuser` is set for a bad frame.
    pub fault: Option<String>,
    /// The symbols that were changed in all of its codewords, parity included.
    pub corrections: usize,
    /// The most symbols that were changed in one codeword. For a good frame, this is the count in
    /// the upper bits of `m_axis_tuser`.
    pub most_corrections: usize,
}

/// The counts that `NAME_rx` has with `--status`. Unlike those, they do not stop at 2^32 - 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReceiverCounts {
    /// The frames that were given out as good.
    pub good_frames: usize,
    /// The frames that were given out as bad. A frame that was never found is not counted.
    pub bad_frames: usize,
    /// The sum of [`ReceivedFrame::most_corrections`] over the good frames.
    pub corrections: usize,
    /// The times that `locked` fell.
    pub lock_losses: usize,
}

impl ReceiverCounts {
    pub(crate) fn add(&mut self, frame: &ReceivedFrame) {
        if frame.fault.is_some() {
            self.bad_frames += 1;
        } else {
            self.good_frames += 1;
            self.corrections += frame.most_corrections;
        }
    }
}

/// What a receiver's choice of frames depends on, besides its link.
#[derive(Clone, Copy)]
pub struct Timing {
    /// The bits in a beat.
    pub beat: usize,
    /// The frames after which it acts on a frame's verdict.
    pub lag: usize,
}

/// Follows markers as hardware does: it never goes back, and it gives out every frame.
struct AsHardware<'a> {
    marker: &'a Marker,
    deframer: Deframer<'a>,
    synchronizer: Synchronizer<'a>,
    beat: usize,
    /// The bits that do not yet fill a beat.
    pending: Vec<Symbol>,
    /// The start of the latest frame that was given out, and whether that frame was good.
    latest: Option<(usize, bool)>,
}

impl AsHardware<'_> {
    /// Gives out a frame unless that has been done, and says whether the frame is good.
    fn give(&mut self, caught: &Caught, report: &mut Report) -> bool {
        if let Some((_, is_good)) = self.latest.filter(|latest| latest.0 == caught.start) {
            return is_good;
        }
        let frame = self.deframer.deliver(caught);
        report.add(caught.start.saturating_sub(self.marker.length), &frame);
        self.latest = Some((caught.start, frame.fault.is_none()));
        frame.fault.is_none()
    }
}

impl Finder for AsHardware<'_> {
    fn push(&mut self, bits: &[Symbol], _: bool, report: &mut Report) {
        self.pending.extend(bits);
        let whole = self.pending.len() / self.beat * self.beat;
        self.synchronizer.feed(self.pending.drain(..whole).as_slice());
        while let Some(caught) = self.synchronizer.next_frame() {
            let is_good = self.give(&caught, report);
            self.synchronizer.learn(is_good);
        }
        if let Some(caught) = self.synchronizer.whole_packet() {
            self.give(&caught, report);
        }
    }

    fn lock_losses(&self) -> usize {
        self.synchronizer.lock_losses()
    }
}

impl<'a> CaptureReader<'a> {
    /// The reader that finds a marked link's frames as NAME_rx does. `coded` is [`Link::coded`].
    pub fn as_hardware(
        link: &'a Link,
        coded: &'a Scheme,
        lsb_first: bool,
        Timing { beat, lag }: Timing,
    ) -> Result<Self> {
        let (marker, (shape, lane)) =
            (link.marker().expect("it has one"), Shape::of(link, lsb_first)?);
        let finder = AsHardware {
            marker,
            deframer: Deframer::new(link, lane, Decoder::new(coded.blocks(0, 1), false)?),
            synchronizer: Synchronizer::new(marker, link.frame_bits(), beat, lag),
            beat,
            pending: Vec::new(),
            latest: None,
        };
        Ok(Self::new(shape, None, finder))
    }
}
