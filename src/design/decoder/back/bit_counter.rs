//! Counts the bits that the decoder changes in a block or a frame.

use super::corrector::{CorrectorInputs, bit_errors_width};
use crate::algebra::bits_for;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::{Correction, Position, Verdict};
use crate::design::hdl::tree::Ones;
use crate::design::hdl::{Bundle, Pin, Ports, Signal, Stage};

/// The bits that the first stage counts at once, and the counts that each later one adds up.
const BITS_A_STAGE: usize = 8;
const COUNTS_A_STAGE: usize = 4;
pub struct BitCounter {
    pub m: usize,

    /// Bits of a beat's count.
    pub share_bits: usize,
    /// The first level counts groups of bits, and the others add up counts.
    pub ones: Ones,
}

/// The bit counter has the same kinds of input as the corrector.
pub type BitCounterStage = Stage<CorrectorInputs, Verdict>;

pub fn stage(role: String, layout: &Layout, hardware: &Hardware) -> BitCounterStage {
    let (code, bits) = (layout.scheme.code(), bit_errors_width(layout, hardware));
    let changed = Signal::bus("changed", layout.width());
    let share_bits = bits_for(changed.width).min(bits);
    let ones =
        Ones::new(changed, share_bits, ("counts1", BITS_A_STAGE), ("counts", (COUNTS_A_STAGE, 1)));
    let counted = ones.counts.stage;
    let (mask, has_unsent) = (Pin::bus(layout.lanes).at(0), hardware.decoder.uncounted > 0);
    let position = Position {
        sent: mask.clone().only_if(has_unsent),
        coded: mask.only_if(!has_unsent),
        valid: Pin::flag(),
        last: Pin::flag(),
        frame_last: Pin::flag().only_if(layout.framed),
        no_message: Pin::flag().only_if(layout.framed && code.extend),
        ..Position::default()
    };
    let inputs = CorrectorInputs {
        correction: Correction { error: Pin::bus(layout.width()), ..Correction::default() }.at(0),
        position: position.at(counted),
        verdict: Verdict { extra: Pin::flag().only_if(code.extend), ..Verdict::default() }
            .at(counted),
    };
    let output = Verdict { bits: Pin::bus(bits), ..Verdict::default() }.at(counted + 1);
    let counter = BitCounter { m: layout.port.m, share_bits, ones };
    let about = "counts the corrected bits";
    Stage::new(role, about, Ports::pipeline(hardware, true, true), (inputs, output), counter)
        .timed("the last beat's errors to the total")
}
