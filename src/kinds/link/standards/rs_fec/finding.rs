//! The stages of the receiver before its decoder. Every vector has its first bit lowest.

use super::lock::Timing;
use super::model::{self, FIXED_NIBBLES, FIXED_SPAN, LENGTH};
use super::plan::{Plan, stream};
use super::transcoding::number_of;
use crate::algebra::bits_for;
use crate::design::chip::Hardware;
use crate::design::hdl::{Counter, Module, Ports, Rate, Shifter, Stream};
use crate::design::line::with_lock;
use crate::design::schedule::Latency;
use crate::design::stream::{registered_module, streaming_module};
use crate::emit::circuits;

/// The beats from a window of the line to the aligner's decision on it.
const SEARCH_BEATS: usize = ["counts", "limits", "hits", "eights", "offset", "is due"].len();
/// More than the clocks that the stages around the decoder add to a codeword's verdict.
const AROUND_DECODER: usize = 24;

/// The bits by which the search lags the line. It is a whole number of aligned beats, so that a marker's
/// offset is also that of the aligned beats.
fn delay(plan: &Plan) -> usize {
    (SEARCH_BEATS * plan.search + FIXED_SPAN).next_multiple_of(plan.coded)
}

pub fn timing(plan: &Plan, decoder: &Module) -> Timing {
    let verdict = decoder.latency.unwrap_or(0) + AROUND_DECODER;
    Timing { width: plan.search, delay: delay(plan), lag: verdict.div_ceil(plan.clocks()) }
}

/// An offset has at least one bit above those that count within a group of eight.
fn offset_bits(plan: &Plan) -> usize {
    bits_for(plan.search - 1).max(4)
}

pub struct Correlator {
    pub width: usize,
    /// The bits of the window.
    pub window: usize,
    pub offset_bits: usize,
}

impl Correlator {
    /// The first bit and the value of each fixed nibble.
    pub fn nibbles(&self) -> Vec<(usize, usize)> {
        let marker = model::marker();
        FIXED_NIBBLES.map(|at| (at, number_of(&marker[at..at + 4]))).into()
    }

    pub fn eights(&self) -> usize {
        self.width.div_ceil(8)
    }
}

pub fn correlator(plan: &Plan, hardware: &Hardware) -> Module {
    let (width, offset_bits) = (plan.search, offset_bits(plan));
    let correlator =
        Correlator { width, window: width + delay(plan) - SEARCH_BEATS * width, offset_bits };
    let stream = Stream {
        is_raw: true,
        skid: false,
        user: offset_bits + 1,
        ..stream(width, width, hardware)
    };
    let about = "looks for the marker at every bit of the line";
    registered_module("marker_search", about, stream, correlator, hardware)
}

pub struct Aligner {
    pub from: usize,
    pub to: usize,
    pub offset_bits: usize,
    pub lag: usize,
    /// Counts the whole beats in a period, which has `rest` more bits.
    pub wait: Counter,
    pub rest: usize,
    /// Counts a codeword's aligned beats.
    pub beat: Counter,
    /// The first of the two shifters, which moves by four bits.
    pub coarse: Shifter,
}

impl Aligner {
    /// The bits of the signed distance from a beat's end to an aligned beat's last bit.
    pub fn ahead_bits(&self) -> usize {
        1 + self.offset_bits.max(bits_for(self.to - self.from))
    }

    /// `more - less` in two's complement.
    pub fn change(&self, more: usize, less: usize) -> usize {
        more.wrapping_sub(less) % (1 << self.ahead_bits())
    }

    pub fn window(&self) -> usize {
        self.to + self.from - 1
    }

    /// The least offset whose marker's successor comes one beat later.
    pub fn first_late(&self) -> usize {
        self.from - self.rest
    }
}

/// The wires on which the lock monitor gives each codeword's verdict to the aligner.
pub const VERDICT: [&str; 2] = ["outcome_valid", "outcome_lost"];

pub fn aligner(plan: &Plan, timing: Timing, hardware: &Hardware) -> Module {
    let (from, to, offset_bits, bits) =
        (plan.search, plan.coded, offset_bits(plan), plan.period * LENGTH);
    let aligner = Aligner {
        from,
        to,
        offset_bits,
        lag: timing.lag,
        wait: Counter::plain("wait", bits / from, hardware),
        rest: bits % from,
        beat: Counter::new(
            "beat",
            LENGTH / to,
            &[("end", (LENGTH - timing.delay) / to - 1)],
            &[],
            hardware,
        ),
        coarse: Shifter {
            inputs: to + from.max(4) - 1,
            outputs: to + 3,
            unit: 4,
            count_bits: offset_bits - 2,
        },
    };
    let latency = Latency::of(
        (2 * bits + LENGTH + to).div_ceil(from),
        "two markers and the codeword of the second",
    )
    .plus(["window", "coarse", "fine"].len(), "shifting");
    let stream = Stream {
        user_in: offset_bits + 1,
        is_raw: true,
        skid: false,
        rate: if hardware.ports.backpressure { Rate::Elastic } else { Rate::AlwaysReady },
        ..stream(from, to, hardware)
    };
    let verdict =
        VERDICT.into_iter().fold(Ports::default(), |ports, name| ports.flag_in(name, true));
    let about = "locks onto the markers, and cuts the line into whole codewords";
    with_lock(
        streaming_module("codeword_sync", about, stream, latency, aligner, hardware)
            .with_ports(verdict),
    )
}

circuits! {
    #[derive(askama::Template)]
    correlator_view: Correlator = "rtl/line/rs_fec/search.v",
    aligner_view: Aligner = "rtl/line/rs_fec/sync.v",
}
