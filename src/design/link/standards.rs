//! The transmitters and receivers of DVB and of IEEE 802.3 clause 74.

use anyhow::Result;

use super::chain::{self, Joints, Part};
use crate::algebra::{bits_for, pack};
use crate::code::line::{baser, dvb};
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Module, Rate, Stream};
use crate::design::schedule::Latency;
use crate::design::sequence::additive;
use crate::design::{decoder, encoder, interleaver, line};

const JOINTS: Joints = Joints { id_bits: 0, last_keep: None, keeps_status: true };

fn end(role: &str, stream: Stream, stages: &[Part], hardware: &Hardware) -> Result<Module> {
    let stream = Stream { rate: Rate::Elastic, ..stream };
    Ok(JOINTS.module(role, stream, chain::build(stages, hardware)?, Latency::default(), hardware))
}

fn status_bits(layout: &Layout) -> usize {
    1 + bits_for(layout.scheme.most_changes())
}

pub fn dvb(layout: &Layout, flywheel: usize, hardware: &Hardware) -> Result<Vec<Module>> {
    let (stream, user) = (line::dvb::stream, status_bits(layout));
    let about = "marks the end of each packet";
    let sending: [Part; 4] = [
        &|hardware| Ok(line::dvb::randomizer(hardware)),
        &|hardware| Ok(encoder::streaming("encoder", layout, hardware)),
        &|hardware| Ok(interleaver::module(dvb::INTERLEAVER, 8, false, hardware)),
        &|hardware| {
            Ok(interleaver::delimiter(
                "delimiter",
                about.into(),
                stream(hardware),
                dvb::CODED,
                hardware,
            ))
        },
    ];
    let receiving: [Part; 4] = [
        &|hardware| Ok(line::dvb::packet_sync(flywheel, hardware)),
        &|hardware| Ok(interleaver::module(dvb::INTERLEAVER, 8, true, hardware).without_skid()),
        &|hardware| decoder::streaming::module("decoder", layout, hardware),
        &|hardware| Ok(line::dvb::derandomizer(user, hardware)),
    ];
    Ok(vec![
        end("tx", stream(hardware), &sending, hardware)?,
        end("rx", Stream { user, ..stream(hardware) }, &receiving, hardware)?,
    ])
}

pub fn baser(layout: &Layout, hardware: &Hardware) -> Result<Vec<Module>> {
    let (stream, user, width) = (line::baser::stream, status_bits(layout), layout.port.width());
    let (g, sequence) = (pack(&layout.scheme.code().generator, 1), baser::sequence());
    let sending: [Part; 3] = [
        &|hardware| Ok(line::baser::transcoder(width, hardware)),
        &|hardware| Ok(encoder::streaming("encoder", layout, hardware)),
        &|hardware| {
            let stream = stream(width, width, hardware);
            Ok(additive::module("scrambler", &sequence, stream, Some(baser::LENGTH), hardware))
        },
    ];
    let receiving: [Part; 3] = [
        &|hardware| Ok(line::baser::block_sync(&g, width, hardware)),
        &|hardware| decoder::streaming::module("decoder", layout, hardware),
        &|hardware| Ok(line::baser::expander(width, user, hardware)),
    ];
    Ok(vec![
        end("tx", stream(baser::BLOCK, width, hardware), &sending, hardware)?,
        end("rx", Stream { user, ..stream(width, baser::BLOCK, hardware) }, &receiving, hardware)?,
    ])
}
