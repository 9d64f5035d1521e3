//! Which modules a link's transmitter and receiver have.

use anyhow::{Result, ensure};

use super::chain::{Chain, Joints};
use super::crc_stage;
use crate::algebra::Poly;
use crate::code::link::{Lane, Link};
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::crc::frames::Frames;
use crate::design::crc::model::Model;
use crate::design::hdl::{Lanes, Module, Rate, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;
use crate::design::{decoder, encoder, interleaver, schedule};

/// What a link's CRC is summed over, at this width.
pub fn lane(layout: &Layout, hardware: &Hardware) -> Lane {
    Lane { symbols: layout.port.lane_symbols(), lsb_first: hardware.lsb_first }
}

struct Design<'a> {
    link: &'a Link,
    layout: &'a Layout<'a>,
    hardware: &'a Hardware,
    lane: Lane,
}

/// Builds a stage, given whether it needs an m_axis_tready.
type Part<'a> = Box<dyn Fn(&Hardware) -> Result<Module> + 'a>;

pub fn modules(link: &Link, hardware: &Hardware) -> Result<Vec<Module>> {
    let scheme = link.coded();
    let layout = &Layout::new(&scheme, hardware)?;
    let design = Design { link, layout, hardware, lane: lane(layout, hardware) };
    design.check()?;
    Ok(vec![design.transmitter()?, design.receiver()?])
}

impl Design<'_> {
    /// Whether a frame is a fixed number of single symbols, with nothing beside them.
    fn is_plain(&self) -> bool {
        self.layout.port.lanes == 1 && !self.layout.framed && self.hardware.id_bits == 0
    }

    fn check(&self) -> Result<()> {
        let (link, port, code) = (self.link, self.layout.port, self.link.scheme.code());
        ensure!(!code.erasures, "a link's receiver has no erasure input; drop --erasures");
        ensure!(
            !port.word,
            "a link takes its frames a few symbols a clock; give --data-width {}",
            port.m
        );
        if !link.is_in_order() {
            ensure!(
                self.is_plain(),
                "a link that fills its codewords one after another takes one symbol a clock, with \
                 no frames or tid; add --in-order"
            );
            link.interleaver().checked(port.m)?;
        }
        let (message, trailer) = (link.scheme.depth * code.k, link.trailer(self.lane));
        ensure!(
            self.layout.framed || message > trailer,
            "the CRC leaves no payload at --interleave {}; give --interleave {} or more",
            link.scheme.depth,
            trailer / code.k + 1
        );
        let lane_bits = self.lane.symbols * port.m;
        ensure!(
            link.crc.as_ref().is_none_or(|crc| self.is_plain()
                || crc.width.is_multiple_of(lane_bits)
                    && message.is_multiple_of(self.lane.symbols)),
            "with frames, a tid or several symbols a clock, a link's CRC and its message must be \
             whole lanes of {lane_bits} bits; choose such a CRC, or give --crc none"
        );
        Ok(())
    }

    fn straight(&self, hardware: &Hardware) -> Stream {
        let lanes = Lanes::straight(self.layout.port.width());
        Stream::new(lanes.clone(), lanes, hardware)
    }

    fn crc_frames(&self, sending: bool, hardware: &Hardware) -> Module {
        let crc = self.link.crc.as_ref().expect("only a link with a CRC has these");
        // The mode rides through append above the id.
        let id_bits = hardware.id_bits + if sending { self.layout.mode_bits() } else { 0 };
        let hardware = &Hardware { id_bits, bad_frame: !sending, ..hardware.clone() };
        let (model, port) = (Model::new(crc, hardware), self.layout.port);
        let frames = Frames::new(&model, port.width(), self.lane.symbols * port.m, crc.refin);
        if sending { frames.append("crc_append") } else { frames.check("crc_check") }
    }

    fn interleaver(&self, inverse: bool) -> Option<Part<'_>> {
        let (shape, m) = (self.link.interleaver(), self.layout.port.m);
        let stage = move |hardware: &Hardware| Ok(interleaver::module(shape, m, inverse, hardware));
        (!self.link.is_in_order()).then(|| Box::new(stage) as Part)
    }

    fn transmitter(&self) -> Result<Module> {
        let mut stages: Vec<Part> = Vec::new();
        if self.link.crc.is_some() && self.is_plain() {
            stages.push(Box::new(|hardware| {
                Ok(crc_stage::module(self.link, self.lane, true, hardware))
            }));
        } else if self.link.crc.is_some() {
            if !self.layout.framed {
                let beats = self.link.payload(self.lane).div_ceil(self.layout.port.lanes);
                let about = "marks the end of each payload";
                stages.push(Box::new(move |hardware| {
                    Ok(interleaver::delimiter(
                        "delimiter",
                        about.into(),
                        self.straight(hardware),
                        beats,
                        hardware,
                    ))
                }));
            }
            stages.push(Box::new(|hardware| Ok(self.crc_frames(true, hardware))));
        }
        stages.push(Box::new(|hardware| Ok(encoder::streaming("encoder", self.layout, hardware))));
        stages.extend(self.interleaver(false));
        self.chain("tx", stages)
    }

    fn receiver(&self) -> Result<Module> {
        let mut stages: Vec<Part> = self.interleaver(true).into_iter().collect();
        stages.push(Box::new(|hardware| {
            decoder::streaming::module("decoder", self.layout, hardware)
        }));
        if self.is_plain() && (self.link.crc.is_some() || !self.link.is_in_order()) {
            stages.push(Box::new(|hardware| {
                Ok(crc_stage::module(self.link, self.lane, false, hardware))
            }));
        } else if self.link.crc.is_some() {
            stages.push(Box::new(|hardware| Ok(self.crc_frames(false, hardware))));
        }
        self.chain("rx", stages)
    }

    /// The tkeep of a fixed frame's last beat, for a CRC module in a link that has no tkeep.
    fn last_keep(&self, sending: bool) -> Poly {
        let (link, port) = (self.link, self.layout.port);
        let symbols = link.payload(self.lane) + if sending { 0 } else { link.trailer(self.lane) };
        let kept = ((symbols - 1) % port.lanes + 1) / self.lane.symbols;
        let order =
            Lanes::new(port.lanes / self.lane.symbols, 1, !self.hardware.first_lane_high, false);
        order.to_port(&Poly::ones(kept))
    }

    fn chain(&self, role: &str, stages: Vec<Part>) -> Result<Module> {
        let (layout, sending, width) = (self.layout, role == "tx", self.layout.port.width());
        // A stage needs a tready if any after it can stall.
        let (mut modules, mut backpressure) = (Vec::new(), self.hardware.backpressure);
        for stage in stages.iter().rev() {
            let module = stage(&Hardware { backpressure, ..self.hardware.clone() })?;
            backpressure |=
                module.stream.as_ref().is_some_and(|stream| stream.rate != Rate::AlwaysReady);
            modules.insert(0, module);
        }
        let rates: Vec<_> =
            modules.iter().filter_map(|module| Some(module.stream.as_ref()?.rate)).collect();
        let rate = match sending {
            _ if rates.contains(&Rate::Elastic) || !self.is_plain() => Rate::Elastic,
            true => Rate::Gapless,
            false => Rate::AlwaysReady,
        };
        let stream = Stream {
            rate,
            skid: false,
            user: (!sending).into(),
            ..layout.stream(width, width, self.hardware)
        };
        let stages = modules.iter().filter_map(|module| module.latency).sum();
        let wait = if sending { 0 } else { self.verdict_wait(rate) };
        let latency = Latency::of(stages, "its modules").plus(wait, "the frame's verdict");
        let about =
            modules.iter().map(|module| module.role.as_str()).collect::<Vec<_>>().join(", then ");
        let last_keep = (!layout.framed).then(|| self.last_keep(sending));
        let joints = Joints { id_bits: self.hardware.id_bits, last_keep };
        let (netlist, parts) = joints.join(role, &stream.ports(self.hardware), modules);
        let circuit = Chain { sends: sending, netlist };
        Ok(streaming_module(role, about, stream, latency, circuit, self.hardware).with_parts(parts))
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
