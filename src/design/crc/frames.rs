//! The modules that append and check the CRC of a frame. Inside them, a beat has its first lane in
//! the low bits. A lane is a byte, except that in a link it is a lane of the code's own stream.

use itertools::Itertools;

use super::engine::{self, Contents, Needs};
use super::model::Model;
use crate::algebra::{Poly, bits_for};
use crate::design::chip::Style;
use crate::design::hdl::{Delay, Lanes, LinearMap, Module, Rate, Signal, Stream, variant};
use crate::design::schedule;
use crate::design::stream::streaming_module;

/// The sizes that all of these modules have.
#[derive(Clone, Copy)]
pub struct Shape {
    pub lane_bits: usize,
    /// The lanes in a beat, and then the CRC's length in lanes.
    pub lanes: usize,
    pub trailer: usize,
    /// Bits of a frame's tag: its id, and on top whether it is marked as bad.
    pub tag_bits: usize,
}

impl Shape {
    pub fn crc_bits(&self) -> usize {
        self.trailer * self.lane_bits
    }

    /// Bits of a count of a beat's unused lanes.
    pub fn padding_bits(&self) -> usize {
        bits_for(self.lanes - 1)
    }

    /// The lanes of a beat that the CRC can fill by itself.
    pub fn head(&self) -> usize {
        self.trailer.min(self.lanes)
    }
}

/// Append or check at one lane a beat, where the CRC's own register does all the work.
pub struct OneLane {
    pub shape: Shape,
    pub start: Poly,
    pub xorout: Poly,
    pub low_first: bool,
    /// The order in which the register takes the bits of its own first lane.
    pub own_lane: Lanes,
    /// For a good frame, the XOR of the register and the last lane, before the final update.
    pub residue: Poly,
}

variant! {
    pub struct OneLaneAppend(OneLane);
    pub struct OneLaneCheck(OneLane);
}

impl OneLane {
    /// The lanes and the bits of the delay line in check, which is a lane longer than the CRC.
    pub fn line(&self) -> (usize, usize) {
        let lanes = self.shape.trailer + 1;
        (lanes, lanes * self.shape.lane_bits)
    }

    /// The register before any data, if it does not hold xorout.
    pub fn bare_start(&self) -> Poly {
        self.start.clone() ^ &self.xorout
    }

    /// The part of xorout that goes with the CRC's `lane`-th lane to be sent.
    pub fn xorout_of(&self, lane: usize) -> Poly {
        let Shape { lane_bits, trailer, .. } = self.shape;
        self.xorout
            .slice(if self.low_first { lane } else { trailer - 1 - lane } * lane_bits, lane_bits)
    }

    /// The result of [`Self::xorout_of`], if it is the same for all lanes.
    pub fn same_xorout(&self) -> Option<Poly> {
        (0..self.shape.trailer).map(|lane| self.xorout_of(lane)).all_equal_value().ok()
    }
}

/// A stage that undoes the effect of some trailing zero lanes, if one bit of their count is set.
pub struct Undo {
    pub bit: usize,
    pub padded: Delay,
    /// If `from` is already divided by those lanes: what xorout then still adds to it.
    pub divided: Option<Poly>,
    pub from: Signal,
    pub to: Signal,
}

pub struct Append {
    pub shape: Shape,
    pub engine: String,
    pub undo: Vec<Undo>,
    pub crc: Signal,
    /// The CRC with each lane in the place of the one that is sent before it.
    pub turn_back: Lanes,
    /// The CRC's lanes with the first to be sent lowest.
    pub trailer_order: Lanes,
    /// Delayed to the stage of the CRC: how far to rotate the CRC, and whether the beat holds only
    /// CRC.
    pub phase: Delay,
    pub spill: Delay,
    /// The frame on its way to the stage after that.
    pub valid: Delay,
    pub beat: Delay,
    /// The beat's last flag and lane masks, unless they are stored in the top bits of `beat`.
    pub sides: Option<Delay>,
    /// Whether the beat with its CRC has a register before the ports or the skid buffer.
    pub has_output_register: bool,
    /// The frame's tag on its way to the output.
    pub tag: Option<Delay>,
}

pub struct Check {
    pub shape: Shape,
    pub engine: String,
    /// Beats by which it must look ahead to tell payload from CRC.
    pub lookahead: usize,
    /// Whether the CRC's lanes have their bits in the opposite order to the payload's.
    pub mirrored: bool,
    /// The engine's result for a good frame, by the unused lanes of its last beat.
    pub residues: Vec<Poly>,
    /// The lanes of the engine's result that differ from that.
    pub wrong: Signal,
    /// A beat on its way through the engine.
    pub valid: Delay,
    pub expected: Delay,
    pub data: Delay,
    pub keep: Delay,
    pub long_enough: Delay,
    pub last: Delay,
    pub tail: Delay,
    pub tag: Option<Delay>,
}

pub struct Frames<'a> {
    model: &'a Model<'a>,
    shape: Shape,
    lsb_first: bool,
}

impl<'a> Frames<'a> {
    /// `lsb_first` is the order in which the CRC takes a lane's bits.
    pub fn new(model: &'a Model<'a>, width: usize, lane_bits: usize, lsb_first: bool) -> Self {
        let (hardware, bits) = (model.hardware, model.crc.width);
        assert!(
            width.is_multiple_of(lane_bits) && bits.is_multiple_of(lane_bits),
            "lanes are whole"
        );
        let tag_bits = hardware.ports.id_bits + usize::from(hardware.crc.bad_frame);
        let shape =
            Shape { lane_bits, lanes: width / lane_bits, trailer: bits / lane_bits, tag_bits };
        Self { model, shape, lsb_first }
    }

    fn width(&self) -> usize {
        self.shape.lanes * self.shape.lane_bits
    }

    fn order(&self) -> Lanes {
        Lanes::new(self.width(), self.shape.lane_bits, false, self.lsb_first)
    }

    fn mirrored(&self) -> bool {
        self.lsb_first != self.model.crc.refout && self.shape.lane_bits > 1
    }

    fn stream(&self) -> Stream {
        let hardware = self.model.hardware;
        let order =
            Lanes::new(self.width(), self.shape.lane_bits, !hardware.ports.first_lane_high, false)
                .swapped(hardware.ports.swap);
        let keep = Some(order.flags(self.shape.lane_bits));
        Stream { keep, bad: hardware.crc.bad_frame, ..Stream::new(order.clone(), order, hardware) }
    }

    /// The CRC of a good frame that is followed by this many zero lanes.
    fn residue(&self, lanes: usize) -> Poly {
        let bits = self.model.crc.width + self.shape.lane_bits * lanes;
        self.model.drift(&self.model.shift(bits as isize))
    }

    fn one_lane(&self) -> Option<OneLane> {
        let (crc, lane) = (self.model.crc, self.shape.lane_bits);
        (self.shape.lanes == 1 && self.model.hardware.pipeline == 0).then(|| OneLane {
            shape: self.shape,
            start: self.model.start(),
            xorout: Poly::from(crc.xorout),
            low_first: crc.refout,
            own_lane: Lanes::new(lane, lane, false, self.mirrored()),
            residue: self.model.drift(&self.model.shift((crc.width - lane) as isize)),
        })
    }

    /// The stages from `crc`, the result of an engine that `gives` it, to the CRC without the zeros
    /// of the last beat's unused `lanes`.
    fn undo(
        &self,
        lanes: &Signal,
        mut crc: Signal,
        gives: Contents,
    ) -> (Vec<Undo>, Vec<LinearMap>) {
        let (model, shape) = (self.model, self.shape);
        let stage = |bit: usize| {
            let padded = Signal::flag(&format!("pad_bit{bit}")).beside(lanes);
            let padded = padded.aligned(&format!("padded{bit}"), &crc);
            let (to, zeros) =
                (Signal::bus(&format!("crc{bit}"), crc.width), shape.lane_bits << bit);
            let (to, shift) = (to.after(&crc, true), model.shift(-(zeros as isize)));
            let divided = (gives == Contents::Behind(zeros)).then(|| model.drift(&shift));
            let map = |name: &str, about: String, matrix| {
                let (name, inputs) = (format!("{name}{bit}"), [("state", to.width)]);
                LinearMap::muxed(&name, &about, &inputs, matrix, model.hardware)
            };
            let map = if divided.is_some() {
                map("redo", format!("the register times x^{zeros}"), &model.shift(zeros as isize))
            } else {
                map(
                    "undo",
                    format!("the CRC with {} trailing zero lane(s) undone", 1 << bit),
                    &shift,
                )
                .plus(model.drift(&shift))
            };
            (Undo { bit, padded, divided, from: std::mem::replace(&mut crc, to.clone()), to }, map)
        };
        (0..if shape.lanes > 1 { shape.padding_bits() } else { 0 }).rev().map(stage).unzip()
    }

    /// A frame's tag, from the signal `from` to the stage of `end`.
    fn tag(&self, from: Signal, end: &Signal) -> Option<Delay> {
        let bits = self.shape.tag_bits;
        (bits > 0).then(|| from.sized(bits).aligned("end_tag", end))
    }

    /// The delays in which a beat and its marks wait for the CRC. The marks join the data in a LUT
    /// RAM only where a chain of flip-flops would take LUTs too.
    fn waiting(&self, from: &Signal, to: &Signal) -> (Delay, Option<Delay>) {
        let (hardware, marks) = (self.model.hardware, self.shape.lanes + self.shape.head() + 1);
        let delay = |name: &str, bits: usize| {
            Signal::bus(name, bits).beside(from).aligned(&format!("end_{name}"), to)
        };
        let apart = !hardware.chip.target.has_shift_luts();
        let beat = delay("beat", self.width() + if apart { 0 } else { marks });
        let stored = beat.clone().stored(hardware.chip.rams());
        // A block RAM would be almost empty.
        let is_in_luts = stored.memory.as_ref().is_some_and(|ram| ram.style == Style::Lut);
        (if is_in_luts { stored } else { beat }, apart.then(|| delay("sides", marks)))
    }

    pub fn append(&self, role: &str) -> Module {
        let (model, shape) = (self.model, self.shape);
        let stream = Stream {
            rate: Rate::Gapless,
            user: model.hardware.crc.bad_frame.into(),
            ..self.stream()
        };
        let about = "appends a CRC to each frame";
        if let Some(one_lane) = self.one_lane() {
            let (latency, circuit) = (schedule::crc::one_lane_append(), OneLaneAppend(one_lane));
            return streaming_module(role, about, stream, latency, circuit, model.hardware)
                .with([model.bare_update(&self.order())]);
        }
        // The first of several stages that undo zeros can as well put them back.
        let behind = match shape.lanes {
            ..=2 => 0,
            _ => shape.lane_bits << (shape.padding_bits() - 1),
        };
        let design =
            engine::Design::best(model, Needs { order: &self.order(), behind, takes_sums: false });
        let gives = design.gives();
        let engine = design.module(&format!("{role}_engine"), model, self.width());
        let lanes = Signal::bus("lanes", shape.lanes).at(1).register();
        let padded = Signal::bus("padded_crc", model.crc.width)
            .at(lanes.stage + engine.latency.unwrap_or(0));
        let (undo, maps) = self.undo(&lanes, padded.clone(), gives);
        let crc = undo.last().map_or(padded, |stage| stage.to.clone());
        let trailer_order = Lanes::new(crc.width, shape.lane_bits, model.crc.refout, false);
        let back = if model.crc.refout { shape.lane_bits } else { crc.width - shape.lane_bits };
        let turned = Signal::bus("turned", crc.width).after(&crc, true);
        let (beat, sides) = self.waiting(&lanes, &turned);
        let has_output_register = !stream.has_skid() || model.hardware.chip.lut_size < 6;
        let output = Signal::flag("output").after(&turned, has_output_register);
        let latency =
            schedule::crc::append(engine.latency.unwrap_or(0), undo.len(), has_output_register);
        let append = Append {
            shape,
            engine: engine.role.clone(),
            undo,
            turn_back: Lanes((0..crc.width).map(|bit| (bit + back) % crc.width).collect()),
            trailer_order,
            phase: Signal::bus("phase", shape.trailer).beside(&lanes).aligned("end_phase", &crc),
            spill: Signal::flag("is_spill").beside(&lanes).register().aligned("spill", &crc),
            valid: Signal::strobe("valid").beside(&lanes).register().aligned("end_valid", &turned),
            beat,
            sides,
            has_output_register,
            tag: self.tag(Signal::flag("tag").beside(&lanes).register(), &output),
            crc,
        };
        streaming_module(role, about, stream, latency, append, model.hardware)
            .with(maps)
            .with_parts([engine])
    }

    /// Its latency is for a frame whose first beat is not its last.
    pub fn check(&self, role: &str) -> Module {
        let (model, shape) = (self.model, self.shape);
        // The data pass no other logic, so a skid buffer costs a LUT for each of their bits.
        let skid = shape.lanes == 1 || model.hardware.chip.target.is_short_of_wires();
        let (stream, about) =
            (Stream { user: 1, skid, ..self.stream() }, "checks each frame's CRC, and removes it");
        if let Some(one_lane) = self.one_lane().filter(|_| !self.mirrored()) {
            let latency = schedule::crc::one_lane_check(shape.trailer);
            let circuit = OneLaneCheck(one_lane);
            return streaming_module(role, about, stream, latency, circuit, model.hardware)
                .with([model.update(&self.order())]);
        }
        let needs = Needs { order: &self.order(), behind: model.crc.width, takes_sums: true };
        let design = engine::Design::best(model, needs);
        let lookahead = schedule::crc::lookahead(shape.trailer, shape.lanes);
        let residues =
            (0..shape.lanes).map(|lanes| design.result_for(&self.residue(lanes))).collect();
        let engine = design.module(&format!("{role}_engine"), model, self.width());
        let crc = Signal::bus("crc", model.crc.width).at(engine.latency.unwrap_or(0));
        let wrong = Signal::bus("wrong", shape.trailer).after(&crc, true);
        let check = Check {
            shape,
            engine: engine.role.clone(),
            lookahead,
            mirrored: self.mirrored(),
            residues,
            expected: Signal::bus("beat_residue", crc.width).aligned("expected", &crc),
            valid: Signal::strobe("beat_valid").aligned("end_valid", &wrong),
            data: Signal::bus("beat_payload", self.width()).aligned("end_data", &wrong),
            keep: Signal::bus("is_payload", shape.lanes).aligned("end_keep", &wrong),
            long_enough: Signal::flag("beat_long_enough").aligned("end_long_enough", &wrong),
            last: Signal::flag("beat_last").aligned("end_last", &wrong),
            tail: Signal::flag("beat_tail").aligned("end_tail", &wrong),
            tag: self.tag(Signal::flag("beat_tag"), &wrong),
            wrong,
        };
        let latency = schedule::crc::check(lookahead, crc.stage);
        streaming_module(role, about, stream, latency, check, model.hardware).with_parts([engine])
    }
}
