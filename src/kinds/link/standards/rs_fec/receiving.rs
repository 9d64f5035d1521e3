//! The stages of the receiver after its decoder. Every vector has its first bit lowest.

use super::finding::VERDICT;
use super::model::{self, FIXED_NIBBLES, FIXED_SPAN, MESSAGE, TO_LOSE};
use super::plan::{BEAT, Plan, WORD, stream};
use super::transcoding::{BLOCK, type_of};
use crate::algebra::Poly;
use crate::design::chip::{Hardware, Memory};
use crate::design::hdl::{Counter, Module, Ports, Rate, Shifter, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::{registered_module, streaming_module};
use crate::emit::circuits;

/// The bits of a codeword's status: its flag, and a count of up to seven symbols.
pub const STATUS_BITS: usize = 4;

/// A stream of codewords, with `user` bits of tuser on each side.
fn framed(widths: [usize; 2], user: [usize; 2], hardware: &Hardware) -> Stream {
    Stream {
        last_in: true,
        user_in: user[0],
        user: user[1],
        skid: false,
        ..stream(widths[0], widths[1], hardware)
    }
}

pub struct Monitor {
    /// Counts the codewords of a period, and ends with the one that has the marker.
    pub codeword: Counter,
    pub lag: usize,
}

impl Monitor {
    /// The bits of the marker's fixed nibbles, and their values.
    pub fn fixed(&self) -> (Poly, Poly) {
        let (marker, bits) =
            (model::marker(), || FIXED_NIBBLES.into_iter().flat_map(|at| at..at + 4));
        (Poly::from_powers(bits()), Poly::from_powers(bits().filter(|&at| marker[at] == 1)))
    }
}

pub fn monitor(plan: &Plan, lag: usize, hardware: &Hardware) -> Module {
    let monitor = Monitor { codeword: Counter::plain("codeword", plan.period, hardware), lag };
    let stream = framed([plan.decoder.max(BEAT); 2], [STATUS_BITS, STATUS_BITS + 1], hardware);
    let verdict =
        VERDICT.into_iter().fold(Ports::default(), |ports, name| ports.flag_out(name, true));
    let about = "decides when the lock is lost";
    registered_module("lock_monitor", about, stream, monitor, hardware).with_ports(verdict)
}

pub struct Unpacker {
    pub store: Memory,
    /// The beats in a word of the store.
    pub parts: usize,
}

impl Unpacker {
    /// The second shifter, which moves by up to 15 bits.
    pub fn fine(&self) -> Shifter {
        Shifter::of_bits(BEAT, WORD, 16)
    }
}

pub fn unpacker(plan: &Plan, hardware: &Hardware) -> Module {
    let width = plan.decoder.max(BEAT);
    // A codeword is written while most of the one before it is read.
    let words = MESSAGE.div_ceil(width);
    let store = hardware.chip.rams().memory(width, (3 * words / 2).next_power_of_two());
    let latency =
        Latency::of(MESSAGE.div_ceil(plan.decoder), "the rest of the codeword, and its status")
            .plus(
                ["waiting", "start", "read", "window", "coarse", "fine"].len(),
                "reading and shifting",
            );
    // With two clocks, codewords come too fast if clk is too slow. They must not overwrite each other then.
    let rate = if hardware.ports.backpressure || hardware.line.has_clock {
        Rate::Elastic
    } else {
        Rate::AlwaysReady
    };
    let stream = Stream { rate, ..framed([width, WORD], [STATUS_BITS + 1; 2], hardware) };
    let about = "holds each codeword until its status is known, and cuts it into groups";
    streaming_module(
        "group_unpacker",
        about,
        stream,
        latency,
        Unpacker { store, parts: width / BEAT },
        hardware,
    )
}

pub struct Expander;

impl Expander {
    /// For each low nibble of a block's type: the high nibble, or zero if there is no such type.
    pub fn high_nibbles(&self) -> Vec<u16> {
        (0..16).map(|low| type_of(low).map_or(0, |kind| kind as u16 / 16)).collect()
    }
}

pub fn expander(hardware: &Hardware) -> Module {
    let latency = Latency::of(1, "the next word").then_register("the output register");
    let stream =
        Stream { skid: true, ..framed([WORD, BLOCK], [STATUS_BITS + 1, STATUS_BITS], hardware) };
    let about = "turns each group back into four blocks of 66 bits";
    let module = streaming_module("expander", about, stream, latency, Expander, hardware);
    Module { glossary: Some("group_expander"), ..module }
}

circuits! {
    #[derive(askama::Template)]
    monitor_view: Monitor = "rtl/line/rs_fec/monitor.v",
    unpacker_view: Unpacker = "rtl/line/rs_fec/unpacker.v",
    expander_view: Expander = "rtl/line/rs_fec/expander.v",
}
