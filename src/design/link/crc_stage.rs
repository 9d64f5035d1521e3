//! The CRC of a link that takes one symbol a clock, in frames of a fixed length.

use crate::algebra::Poly;
use crate::code::link::{Lane, Link};
use crate::design::chip::Hardware;
use crate::design::crc::model::Model;
use crate::design::hdl::{Counter, Lanes, Module, Rate, Stream, variant};
use crate::design::stream::registered_module;

pub struct CrcStage {
    pub m: usize,
    /// The CRC's width. It is 0 if the stage only merges the statuses of a frame's codewords.
    pub crc_bits: usize,
    /// The CRC's bits, rounded up to whole symbols.
    pub trailer_bits: usize,
    pub start: Poly,
    pub low_first: bool,
    pub symbol: Counter,
}

variant! {
    pub struct CrcInsert(CrcStage);
    pub struct CrcStrip(CrcStage);
}

pub fn module(link: &Link, lane: Lane, sending: bool, hardware: &Hardware) -> Module {
    let m = link.scheme.code().m();
    let model = link.crc.as_ref().map(|crc| (crc, Model::new(crc, hardware)));
    let (payload, trailer) = (link.payload(lane), link.trailer(lane));
    let spans = [("payload", payload - 1)];
    let stage = CrcStage {
        m,
        crc_bits: link.crc.as_ref().map_or(0, |crc| crc.width),
        trailer_bits: trailer * m,
        start: model.as_ref().map_or(Poly::zero(), |(_, model)| model.start()),
        low_first: link.crc.as_ref().is_some_and(|crc| crc.refout),
        symbol: Counter::new("symbol", payload + trailer, &[], &spans, hardware),
    };
    let plain = Stream::new(Lanes::straight(m), Lanes::straight(m), hardware);

    let module = if sending {
        let (about, stream) =
            ("adds the CRC to each payload", Stream { rate: Rate::Gapless, ..plain });
        registered_module("crc_insert", about, stream, CrcInsert(stage), hardware)
    } else {
        let about = "flags each bad frame, and removes any CRC";
        let stream = Stream { bad: true, user: 1, ..plain };
        registered_module("crc_strip", about, stream, CrcStrip(stage), hardware)
    };
    let label = link.crc.as_ref().map_or(String::new(), |crc| format!("{} bits", crc.width));
    module
        .labelled(label)
        .with(model.map(|(crc, model)| model.update(&Lanes::new(m, m, false, crc.refin))))
}
