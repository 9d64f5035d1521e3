//! The modules that append and check the CRC of a frame.

use super::{Model, Register};
use crate::algebra::{Matrix, Poly, bits_for};
use crate::design::{Circuit, Lanes, Map, Module, Port, Stream};

pub struct Frames {
    pub bits: usize,
    /// Bytes in a beat and in the CRC.
    pub lanes: usize,
    pub trailer: usize,
    /// Clocks through the engine.
    pub engine: usize,
    /// Bits of a count of a beat's unused bytes.
    pub padding_bits: usize,
    /// Append: a stage for each of those bits that can be set.
    pub undo_stages: usize,
    /// Append: the CRC's bytes with the first to be sent lowest.
    pub trailer_order: Lanes,
    /// Check: beats by which it must look ahead to tell payload from CRC.
    pub lookahead: usize,
    /// Check: whether the CRC's bytes have their bits in the opposite order to the payload's.
    pub mirrored: bool,
    /// Check: the engine's result for a good frame, by the unused bytes of its last beat.
    pub residues: Vec<Poly>,
}

/// Append, check and their engine. Inside them a beat has its first byte lowest.
pub(super) fn modules(
    model: &Model,
    (register, maps): (Register, Vec<Map>),
    lsb_first: bool,
) -> [Module; 3] {
    let (crc, hardware, lanes) = (model.crc, model.hardware, register.width / 8);
    let (width, bits, engine) = (8 * lanes, crc.width, 1 + hardware.pipeline);
    let undo_stages = if lanes > 1 { bits_for(lanes - 1) } else { 0 };
    let lookahead = bits / width + 1;
    let xorout = Poly::from(crc.xorout);
    let residue = |bytes: usize| {
        Matrix::from_columns(bits, model.shift((bits + 8 * bytes) as isize)).apply(&xorout)
            ^ &xorout
    };
    let frames = |residues| Frames {
        bits,
        lanes,
        trailer: bits / 8,
        engine,
        padding_bits: bits_for(lanes - 1),
        undo_stages,
        trailer_order: Lanes::new(bits, 8, crc.refout, false),
        lookahead,
        mirrored: lsb_first != crc.refout,
        residues,
    };
    let stream = || {
        let order = Lanes::new(width, 8, !hardware.first_lane_high, false);
        let keep = Some(Lanes::new(lanes, 1, !hardware.first_lane_high, false));
        Stream { keep, skid: false, ..Stream::new(order.clone(), order) }
    };
    let undo = |stage: usize| {
        let about = format!("the CRC without its last {} zero bytes", 1 << stage);
        model.map(&format!("undo{stage}"), &about, -(8 << stage), Vec::new(), true)
    };
    let append = Stream { always_ready: false, ..stream() };
    let append = Module::streaming(
        "crc_append",
        "adds the CRC to each frame",
        append,
        engine + undo_stages + 1,
        Circuit::CrcAppend(frames(Vec::new())),
        hardware,
    );
    let check = Circuit::CrcCheck(frames((0..lanes).map(residue).collect()));
    let check = Module::streaming(
        "crc_check",
        "checks and strips each frame's CRC",
        Stream { user: 1, ..stream() },
        lookahead + engine + 2,
        check,
        hardware,
    );

    let mut ports = Port::clock_and_reset(hardware);
    ports.extend(["run", "valid", "last", "empty"].map(Port::flag_in));
    ports.extend([Port::input("data", width), Port::output("crc", bits)]);
    let shared = Module::new(
        "crc_engine",
        "CRC of whole beats, frame after frame",
        ports,
        Circuit::CrcEngine(register),
    );
    [
        append.with((0..undo_stages).map(undo)),
        check,
        Module { latency: Some(engine), ..shared }.with(maps).private(),
    ]
}
