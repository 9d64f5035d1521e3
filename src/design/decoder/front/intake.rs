//! The first stage for blocks of a fixed length, which it finds by counting beats.

use super::beat::{FirstStage, Wanted, common_ports};
use crate::algebra::Poly;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Bundle, Channel, Counter, Pin, Ports, Stage};

pub struct Intake {
    pub beat: Counter,
    /// The lanes of a block's last beat that are sent, unless all are: for each bit of the data,
    /// and for each erasure flag.
    pub sent: Option<(Poly, Poly)>,
    /// The same bits without that of `--extend`.
    pub coded: Poly,
}

pub fn stage(role: String, layout: &Layout, wanted: Wanted, hardware: &Hardware) -> FirstStage {
    let (blocks, m, slots) = (layout.blocks(0), layout.port.m, layout.slots);
    let beats = layout.beats(blocks);
    let mask = |symbols: usize, bits: usize| {
        let missing = beats * layout.lanes - symbols;
        &Poly::ones((layout.lanes - missing) * bits) << (missing * bits)
    };
    let (input, common) = common_ports(layout, wanted, hardware);
    let output = BlockBeats {
        clear: Pin::flag().only_if(slots == 1 && wanted.running),
        coded: Pin::bus(layout.width()).only_if(blocks.code.extend && wanted.running),
        added: Pin::bus(layout.width())
            .only_if(blocks.code.extended_roots.is_some() && wanted.running),
        ..common
    };
    let spans = [
        output.restart.exists().then(|| ("first_round", slots - 2)),
        (output.codeword_last.exists() && beats > slots).then(|| ("early", beats - slots - 1)),
    ];
    let spans: Vec<_> = spans.into_iter().flatten().collect();
    let length = blocks.length();
    let intake = Intake {
        beat: Counter::new("beat", beats, &[], &spans, hardware),
        sent: (length < beats * layout.lanes).then(|| (mask(length, m), mask(length, 1))),
        coded: mask(blocks.depth * blocks.code.n, m),
    };
    let sides = (Channel::new(input, true), Channel::new(output, false).at(1));
    let clocking = Ports::pipeline(hardware, true, true);
    Stage::new(
        role,
        "registers the input, and finds the end of each block by counting beats",
        clocking,
        sides,
        intake,
    )
}
