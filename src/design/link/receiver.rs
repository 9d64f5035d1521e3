//! The stages of a link's receiver.

use anyhow::Result;

use super::ends::{Design, chosen, is_elastic};
use super::{chain, crc_stage};
use crate::algebra::bits_for;
use crate::code::line::Marker;
use crate::design::chip::Hardware;
use crate::design::hdl::{Module, Rate};
use crate::design::line::framer;
use crate::design::line::judge::{self, Marks};
use crate::design::schedule::Latency;
use crate::design::{decoder, schedule};

impl Design<'_> {
    /// A receiver's stages up to its decoder.
    fn decoding(&self, hardware: &Hardware) -> Result<Vec<Module>> {
        let (link, error_out) = (self.link, self.link.forgives_turns());
        let decoder = |hardware: &Hardware| {
            decoder::streaming::module(
                "decoder",
                self.layout,
                &Hardware { error_out, ..hardware.clone() },
            )
        };
        chosen(
            hardware,
            &[
                (link.sequence.is_some(), &|hardware| self.scrambler(false, hardware)),
                (!link.is_in_order(), &|hardware| self.interleaver(true, hardware)),
                (true, &decoder),
            ],
        )
    }

    /// The stage that checks the CRC, or that only merges the verdicts of a frame's codewords.
    fn checking(&self, hardware: &Hardware) -> Module {
        match self.is_plain() {
            true => crc_stage::module(self.link, self.lane, false, hardware),
            false => self.crc_frames(false, hardware),
        }
    }

    pub(super) fn receiver(&self) -> Result<Module> {
        let has_check = self.link.crc.is_some() || !self.link.is_in_order();
        let check = has_check.then(|| self.checking(self.hardware));
        let stalls = check.as_ref().is_some_and(|check| check.sides().rate != Rate::AlwaysReady);
        let backpressure = self.hardware.backpressure || stalls;
        let mut modules = self.decoding(&Hardware { backpressure, ..self.hardware.clone() })?;
        modules.extend(check);
        let rate = if is_elastic(&modules) { Rate::Elastic } else { Rate::AlwaysReady };
        let wait = Latency::of(self.verdict_wait(rate), "the frame's verdict");
        Ok(self.end("rx", rate, 1, modules, wait))
    }

    /// The receiver of a link with a marker.
    pub(super) fn finding_receiver(&self, marker: &Marker) -> Result<Module> {
        let (link, port, has_crc) = (self.link, self.layout.port, self.link.crc.is_some());
        let has_judge = has_crc || !marker.is_for_packets() || !link.is_in_order();
        let stalled = &Hardware { backpressure: true, ..self.hardware.clone() };
        let mut modules = self.decoding(if has_judge { stalled } else { self.hardware })?;
        let framer = framer::module(
            marker,
            link.frame_bits(),
            link.forgives_turns(),
            self.line(stalled),
            stalled,
        );
        modules.insert(0, framer);
        let beats = link.frame_bits().div_ceil(port.width());
        let case = judge::Case {
            marks: (!marker.is_for_packets()).then(|| Marks::new(link.forgives_turns())),
            frames: schedule::link::frames_on_their_way(chain::latency(&modules), beats),
            blocks: link.scheme.depth / self.layout.scheme.depth,
            symbol_bits: port.m,
            status_bits: 1 + bits_for(link.scheme.most_changes()),
            has_crc,
        };
        let inner = if has_crc { stalled } else { self.hardware };
        modules.extend(has_judge.then(|| judge::module(&case, self.line(inner), inner)));
        if has_crc {
            let check = self.checking(stalled);
            let frames = schedule::link::frames_on_their_way(check.latency.unwrap_or(0), beats);
            let reporter =
                judge::reporter(case.status_bits, frames, self.line(self.hardware), self.hardware);
            modules.extend([check, reporter]);
        }
        let wait =
            Latency::of(marker.length.div_ceil(port.width()) + 1, "the marker after the frame")
                .plus(self.verdict_wait(Rate::Elastic), "the frame's verdict");
        Ok(self.end("rx", Rate::Elastic, case.status_bits, modules, wait))
    }

    /// The clocks by which a receiver's first beat comes later than its modules' latencies say.
    fn verdict_wait(&self, rate: Rate) -> usize {
        let (link, layout, code) = (self.link, self.layout, self.link.scheme.code());
        if rate == Rate::Elastic {
            let (blocks, beats) = (link.scheme.depth / layout.scheme.depth, layout.most_beats());
            let clocks = layout.port_beats() * self.hardware.clocks_per_beat;
            return schedule::link::elastic_wait(blocks * beats * clocks);
        }
        let frame = schedule::link::Frame {
            payload_symbols: link.payload(self.lane),
            codewords: link.scheme.depth,
            n: code.length(),
            k: code.k,
        };
        let has_last_stage = link.crc.is_some() || !link.is_in_order();
        if has_last_stage { schedule::link::verdict_wait(frame) } else { 0 }
    }
}
