//! The stages that fit a link's coding stages, its *core*, to a real line and to the user's payloads.
//!
//! ```text
//! tx: payload gearbox -> buffer -> idle inserter -> core -> crossing -> line gearbox
//! rx: line gearbox -> crossing -> queue -> core -> idle filter -> counters -> buffer -> payload gearbox
//! ```
//!
//! Each stage is there only if a flag calls for it. The core is at least as wide as the line, so that
//! it can make up for the clocks that it loses in each frame. That is why the line's gearbox is on the
//! line's side of the crossing and of the queue.
//!
//! With an inner code, the line here is the one inside that code, and the inner code's own stages lie
//! between it and the ports.

use anyhow::Result;

use super::chain::{self, End, Joints};
use crate::code::line::Idle;
use crate::design::chip::Hardware;
use crate::design::hdl::{Lanes, LineSide, Module, Rate, Stream};
use crate::design::line::buffer::{self, Demand, WhenFull};
use crate::design::line::gearbox::Ending;
use crate::design::line::{counters, crossing, gearbox, idle};
use crate::design::schedule::{self, Latency};

/// The entries of a buffer beyond its frames. They cover the clocks by which its flags are late.
const SPARE_ENTRIES: usize = 6;

/// How a link's frames follow each other.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    /// Frames have one length, and there is no gap between them.
    Packed,
    /// Frames have one length, and each starts a new beat of the line.
    Packets,
    /// Frames have any number of whole beats, and the core sends its own idle bits. The sizes in
    /// [`Line`] are those of the longest frame.
    Variable,
}

/// What the stages around a core must know about the core.
pub struct Line {
    /// The bit order of the line side, at the ports and at the core.
    pub line: Lanes,
    pub core: Lanes,
    /// The same for the payload side.
    pub payload: Lanes,
    pub core_payload: Lanes,
    /// The bits of a frame with its marker, and those of its payload.
    pub period: usize,
    pub payload_bits: usize,
    pub spacing: Spacing,
    /// The clocks that the core of the transmitter takes for a frame.
    pub sending_clocks: usize,
    /// The clocks in a frame for which the core of the receiver may refuse a beat.
    pub receiving_stalls: usize,
    pub idle: Option<Idle>,
    /// The frames after a reset that only fill the core. A continuous receiver removes them.
    pub filling_frames: usize,
}

/// One end's core.
pub struct Core {
    pub stages: Vec<Module>,
    /// The ports that the end would have if it were only the core.
    pub stream: Stream,
    pub joints: Joints,
    /// The latency beyond that of the stages.
    pub wait: Latency,
    /// For a receiver whose idle frames have their own marker: the frames that may be in the core.
    pub frames: usize,
}

type Stage<'a> = (bool, chain::Part<'a>);

impl Line {
    /// The bit order of the line side. Without `--line-width`, that is the order of `lanes`.
    pub fn order(lanes: Lanes, hardware: &Hardware) -> Lanes {
        let msb_first = hardware.line.msb_first;
        hardware.line.width.map_or(lanes, |bits| Lanes::new(bits, bits, false, !msb_first))
    }

    /// The bits from one frame's start to the next, as the transmitter sends them.
    pub fn sent_bits(&self) -> usize {
        match self.spacing {
            Spacing::Packets => self.period.next_multiple_of(self.line.width()),
            Spacing::Packed | Spacing::Variable => self.period,
        }
    }

    /// A payload's beats at the core.
    pub fn payload_beats(&self) -> usize {
        self.payload_bits.div_ceil(self.core_payload.width())
    }

    fn has_payload_gearbox(&self) -> bool {
        self.payload != self.core_payload
    }

    /// Whether the payload side is slower than the core, so that whole frames must wait between them.
    pub fn has_narrow_payload(&self) -> bool {
        self.payload.width() < self.core_payload.width()
    }

    /// With its own clock, the line side always has a gearbox, so that one module has all its ports.
    fn has_line_gearbox(&self, hardware: &Hardware) -> bool {
        let options = hardware.line;
        options.width.is_some() || options.has_clock || self.line != self.core
    }

    /// The hardware of one end's core.
    pub fn core_hardware(&self, end: End, hardware: &Hardware) -> Hardware {
        let backpressure = match end {
            End::Transmitter => hardware.ports.backpressure || self.has_line_gearbox(hardware),
            End::Receiver if hardware.line.is_continuous => false,
            End::Receiver => hardware.ports.backpressure || self.has_payload_gearbox(),
        };
        hardware.with(|own| own.ports.backpressure = backpressure).of_core()
    }

    fn fixed_beats(&self) -> Option<usize> {
        (self.spacing != Spacing::Variable).then(|| self.payload_beats())
    }

    fn payload_frames(&self) -> Option<gearbox::Frames> {
        Some(gearbox::Frames { bits: self.payload_bits, ending: Ending::Padded })
    }

    /// NAME_tx. `aligner` is a first stage that finds the payloads in the input.
    pub fn transmitter(
        &self,
        core: Core,
        aligner: Option<Module>,
        hardware: &Hardware,
    ) -> Result<Module> {
        let (whole, hardware) = (hardware, &hardware.of_outer());
        let (options, beats) = (hardware.line, self.payload_beats());
        let is_fixed = self.spacing != Spacing::Variable;
        let payloads = |hardware: &Hardware| Stream {
            keep: core.stream.keep.clone(),
            is_raw: is_fixed,
            ..Stream::new(self.core_payload.clone(), self.core_payload.clone(), hardware)
        };
        let regrouping = |hardware: &Hardware| {
            let stream = Stream { input: self.payload.clone(), ..payloads(hardware) };
            Ok(gearbox::module("tx_payload_gearbox", stream, self.payload_frames(), hardware))
        };
        let buffer = |hardware: &Hardware| {
            // A source that is slower than the core must be able to get a whole frame ahead.
            let frames = 1 + usize::from(self.has_narrow_payload());
            let demand = Demand {
                entries: frames * beats + SPARE_ENTRIES,
                beats: self.fixed_beats(),
                clocks: self.payload_bits.div_ceil(self.payload.width()).max(beats),
                when_full: if is_fixed { WhenFull::Stalls } else { WhenFull::DropsLongFrames },
            };
            let stream = Stream { skid: self.idle.is_none(), ..payloads(hardware) };
            Ok(buffer::module("tx_buffer", stream, demand, hardware))
        };
        let inserter = |hardware: &Hardware| {
            let idle = self.idle.as_ref().expect("only a link with idle frames has this");
            let frames = schedule::link::frames_on_their_way(chain::latency(&core.stages), beats);
            Ok(idle::inserter(idle, (beats, frames), payloads(hardware), hardware))
        };
        let before: [Stage; 3] = [
            (self.has_payload_gearbox(), &regrouping),
            (options.is_continuous || self.has_narrow_payload(), &buffer),
            (self.idle.is_some(), &inserter),
        ];

        let is_raw = options.width.is_some();
        let is_packed = core.stages.last().is_some_and(|stage| stage.sides().is_raw);
        let is_whole = is_packed || self.spacing == Spacing::Variable || self.has_whole_beats();
        let coded = |hardware: &Hardware| Stream {
            last_in: !is_raw || !is_whole,
            ..Stream::new(self.core.clone(), self.core.clone(), hardware)
        };
        let crossing = |hardware: &Hardware| {
            let stream = coded(hardware);
            let stream = Stream { is_raw: !stream.last_in, line_side: LineSide::Output, ..stream };
            Ok(crossing::module("tx_crossing", stream, hardware))
        };
        let gearbox = |hardware: &Hardware| {
            let (output, line_side) = (self.line.clone(), whole_side(hardware));
            let stream = Stream { output, is_raw, line_side, ..coded(hardware) };
            let ending =
                if self.spacing == Spacing::Packets { Ending::Flushed } else { Ending::Packed };
            let frames = gearbox::Frames { bits: self.period, ending };
            Ok(gearbox::module("tx_line_gearbox", stream, (!is_whole).then_some(frames), hardware))
        };
        let after: [Stage; 2] =
            [(options.has_clock, &crossing), (self.has_line_gearbox(hardware), &gearbox)];

        let before = chain::chosen(&hardware.with(|own| own.ports.backpressure = true), &before)?;
        let inner = whole.inner.as_ref();
        let after =
            chain::chosen(&hardware.with(|own| own.ports.backpressure |= inner.is_some()), &after)?;
        let coding = inner.map_or(Ok(Vec::new()), |inner| inner.sending(whole))?;
        let wait = match options.is_continuous {
            true => {
                Latency::of(self.sent_bits().div_ceil(self.line.width()), "the idle frame to end")
            }
            false => Latency::default(),
        };
        let Core { stages, stream, joints, wait: own_wait, .. } = core;
        let stages =
            aligner.into_iter().chain(before).chain(stages).chain(after).chain(coding).collect();
        let wait =
            wait.plus(inner.map_or(0, |inner| inner.width), "the coded bits that fill a beat");
        let stream = Stream {
            input: self.payload.clone(),
            output: inner.map_or(self.line.clone(), |inner| inner.order(End::Transmitter)),
            is_raw,
            ..outer(stream, LineSide::Output, whole)
        };
        Ok(joints.module(End::Transmitter, stream, stages, own_wait.then(wait), whole))
    }

    /// Whether the line's gearbox can pass on every bit of every beat, with no regard to frames.
    fn has_whole_beats(&self) -> bool {
        let is_padded = self.spacing == Spacing::Packets
            && !self.core.width().is_multiple_of(self.line.width());
        !is_padded && self.period.is_multiple_of(self.core.width())
    }

    /// NAME_rx.
    pub fn receiver(&self, core: Core, hardware: &Hardware) -> Result<Module> {
        let (whole, hardware) = (hardware, &hardware.of_outer());
        let (options, beats, user) = (hardware.line, self.payload_beats(), core.stream.user);
        let (width, is_slow) = (self.core.width(), hardware.decoder.clocks_per_beat > 1);
        let coded = |hardware: &Hardware| Stream {
            is_raw: true,
            ..Stream::new(self.core.clone(), self.core.clone(), hardware)
        };
        let gearbox = |hardware: &Hardware| {
            let (input, line_side) = (self.line.clone(), whole_side(hardware));
            let stream = Stream { input, line_side, skid: false, ..coded(hardware) };
            Ok(gearbox::module("rx_line_gearbox", stream, None, hardware))
        };
        let crossing = |hardware: &Hardware| {
            let stream = Stream { line_side: LineSide::Input, ..coded(hardware) };
            Ok(crossing::module("rx_crossing", stream, hardware))
        };
        let queue = |hardware: &Hardware| {
            // A slow decoder may refuse its input for as long as it works on a whole frame.
            let entries = if is_slow { self.period.div_ceil(width) } else { 0 } + SPARE_ENTRIES;
            let demand = Demand { entries, beats: Some(1), clocks: 1, when_full: WhenFull::Stalls };
            Ok(buffer::module("rx_queue", coded(hardware), demand, hardware))
        };
        let stalls = is_slow || self.receiving_stalls > 0 && !options.has_clock;
        let before: [Stage; 3] = [
            (options.has_clock || self.line != self.core, &gearbox),
            (options.has_clock, &crossing),
            (options.is_sized() && stalls, &queue),
        ];

        let marked = user + usize::from(self.idle.is_some());
        let payloads = |user_in: usize, user: usize, hardware: &Hardware| Stream {
            keep: core.stream.keep.clone(),
            last_in: true,
            user_in,
            user,
            ..Stream::new(self.core_payload.clone(), self.core_payload.clone(), hardware)
        };
        let filter = |hardware: &Hardware| {
            let idle = self.idle.as_ref().expect("only a link with idle frames has this");
            let stream = payloads(user, marked, hardware);
            Ok(idle::filter(idle, self.filling_frames, core.frames, stream, hardware))
        };
        let counters = |hardware: &Hardware| {
            Ok(counters::module(user, payloads(marked, marked, hardware), hardware))
        };
        let counting: [Stage; 2] =
            [(self.idle.is_some(), &filter), (hardware.ports.status, &counters)];
        let buffer = |hardware: &Hardware| {
            let demand = Demand {
                entries: 2 * beats + SPARE_ENTRIES,
                beats: self.fixed_beats(),
                clocks: self.period.div_ceil(width),
                when_full: if options.is_continuous { WhenFull::Drops } else { WhenFull::Stalls },
            };
            Ok(buffer::module("rx_buffer", payloads(marked, user, hardware), demand, hardware))
        };
        let regrouping = |hardware: &Hardware| {
            let stream = Stream { output: self.payload.clone(), ..payloads(user, user, hardware) };
            Ok(gearbox::module("rx_payload_gearbox", stream, self.payload_frames(), hardware))
        };
        let after: [Stage; 2] = [
            (options.is_continuous || self.has_narrow_payload(), &buffer),
            (self.has_payload_gearbox(), &regrouping),
        ];

        let before = chain::chosen(&hardware.with(|own| own.ports.backpressure = true), &before)?;
        let counting = chain::chosen(&self.core_hardware(End::Receiver, hardware), &counting)?;
        let after = chain::chosen(hardware, &after)?;
        let Core { stages, stream, joints, wait, .. } = core;
        let stages: Vec<_> =
            before.into_iter().chain(stages).chain(counting).chain(after).collect();
        let removed = if options.is_continuous { self.filling_frames } else { 0 };
        let wait =
            wait.plus(removed * self.period.div_ceil(width), "the frames that fill the stages");
        // The stages count their latency in beats of the core, and a narrow line takes longer to fill those.
        let slowed = (chain::latency(&stages) + wait.clocks()) * (width - self.line.width());
        let wait = wait
            .plus(slowed.div_ceil(self.line.width()), "the line to fill the wider beats inside");
        let inner = whole.inner.as_ref();
        let decoding = inner.map_or(Ok(Vec::new()), |inner| inner.receiving(whole))?;
        let own = chain::latency(&stages) + wait.clocks();
        let slowed = inner
            .map_or(0, |inner| inner.latency(own).saturating_sub(own + chain::latency(&decoding)));
        let wait =
            wait.plus(slowed, "the coded line, which brings less than a decoded bit in each clock");
        let stream = Stream {
            input: inner.map_or(self.line.clone(), |inner| inner.order(End::Receiver)),
            output: self.payload.clone(),
            ..outer(stream, LineSide::Input, whole)
        };
        let stages = decoding.into_iter().chain(stages).collect();
        Ok(joints.module(End::Receiver, stream, stages, wait, whole))
    }
}

/// The clock of a stage that lies wholly on the line's side of the crossing.
fn whole_side(hardware: &Hardware) -> LineSide {
    if hardware.line.has_clock { LineSide::Both } else { LineSide::Neither }
}

/// The ports of a whole end, from those of its core.
fn outer(core: Stream, line_side: LineSide, hardware: &Hardware) -> Stream {
    Stream {
        backpressure: hardware.ports.backpressure,
        line_side: if hardware.line.has_clock { line_side } else { LineSide::Neither },
        rate: if hardware.line.is_sized() { Rate::Elastic } else { core.rate },
        ..core
    }
}
