//! The stages of the transmitter before its encoder. Every vector has its first bit lowest.

use super::model::{self, GROUPS};
use super::plan::{BEAT, Plan, WORD, stream};
use super::transcoding::{BLOCK, GROUP_BLOCKS, PAYLOAD};
use crate::algebra::Poly;
use crate::design::chip::{Hardware, Memory};
use crate::design::hdl::{Counter, Module, Rate, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;
use crate::emit::circuits;

pub struct Transcoder {
    /// Counts the groups of a period.
    pub group: Counter,
    pub period: usize,
}

impl Transcoder {
    /// The marker's first bit, and its four words after that bit.
    pub fn marker(&self) -> (bool, Vec<Poly>) {
        let bits = model::marker();
        let word = |bits: &[_]| Poly::from_powers((0..PAYLOAD).filter(|&at| bits[at] == 1));
        (bits[0] == 1, bits[1..].chunks(PAYLOAD).map(word).collect())
    }
}

pub fn transcoder(plan: &Plan, hardware: &Hardware) -> Module {
    let group = Counter::new("group", GROUPS * plan.period, &[("first", 0)], &[], hardware);
    let latency =
        Latency::of(GROUP_BLOCKS, "the blocks of a group").then_register("the output register");
    let stream =
        Stream { is_raw: true, skid: false, rate: Rate::Elastic, ..stream(BLOCK, WORD, hardware) };
    let about = "turns four blocks of 66 bits into a group of 257, and adds the markers";
    let circuit = Transcoder { group, period: plan.period };
    let module = streaming_module("transcoder", about, stream, latency, circuit, hardware);
    Module { glossary: Some("group_transcoder"), ..module }
}

pub struct Packer {
    pub queue: Memory,
    /// The beats that are written before the first is read.
    pub head_start: usize,
    /// The most beats that are in the queue or on their way to it.
    pub most: usize,
}

pub fn packer(hardware: &Hardware) -> Module {
    // A line of 66 bits leaves no clock to spare, and has a gap with any smaller number here.
    let packer = Packer { queue: hardware.chip.rams().memory(BEAT, 16), head_start: 4, most: 7 };
    let latency = Latency::of(["window", "coarse", "fine"].len(), "shifting")
        .plus(packer.head_start + 2, "the queue's head start")
        .then_register("the RAM's register");
    let stream =
        Stream { is_raw: true, skid: false, rate: Rate::Elastic, ..stream(WORD, BEAT, hardware) };
    let about = "packs a codeword's twenty groups into beats";
    streaming_module("group_packer", about, stream, latency, packer, hardware)
}

circuits! {
    #[derive(askama::Template)]
    transcoder_view: Transcoder = "rtl/line/rs_fec/transcoder.v",
    packer_view: Packer = "rtl/line/rs_fec/packer.v",
}
