//! The stage that adds the errors to the word, and gives the message with the verdict.

use super::end_masks;
use crate::algebra::{Matrix, bits_for};
use crate::code::{BlockCode, Form};
use crate::design::block::checks::{divisions, scaled};
use crate::design::block::{Framing, Layout};
use crate::design::chip::{Hardware, Optimize};
use crate::design::decoder::interfaces::{Correction, Position, Verdict};
use crate::design::hdl::{Bundle, Channel, LinearMap, Pin, Ports, Signal, Stage, sides};
use crate::design::stream::Beats;

/// A frame may have any length, so its count has at least this many bits, and stops at all ones.
const FRAME_COUNT_BITS: usize = 16;

pub struct Corrector {
    /// Bits in a unit of the output.
    pub unit_bits: usize,
    /// Whether the message is the word divided by g(x), and the bits of the remainder that this
    /// division carries from beat to beat.
    pub divides: bool,
    pub remainder_bits: usize,
    /// The corrected beat, in the stage of the verdict.
    pub message: Signal,
}

impl Corrector {
    /// A signal with the width and the stage of `message`, under another name.
    pub fn beside(&self, name: &str) -> Signal {
        Signal { name: name.into(), ..self.message.clone() }
    }
}

/// Bits in a beat of the decoder's output, inside.
pub fn output_width(layout: &Layout, hardware: &Hardware) -> usize {
    if layout.port.word && !hardware.decoder.keep_parity {
        layout.port.message_width()
    } else {
        layout.width()
    }
}

sides! {
    /// A beat and its errors come in stage 0, and the verdict so far with the corrected beat.
    pub struct CorrectorInputs {
        pub correction: Correction = "fix",
        pub position: Position = "scan",
        pub verdict: Verdict = "in",
    }
}

pub type CorrectorStage = Stage<CorrectorInputs, Channel<Beats>>;

/// `packed` says that a gearbox follows it.
pub fn stage(
    role: String,
    layout: &Layout,
    corrects: bool,
    packed: bool,
    hardware: &Hardware,
) -> CorrectorStage {
    let (code, width, given) =
        (layout.scheme.code(), layout.width(), output_width(layout, hardware));
    let (framing, count_bits) = (layout.track(code), bits_for(layout.scheme.most_changes()));
    let divides = code.form != Form::Systematic && !hardware.decoder.keep_parity;
    let remainder_bits = if divides && !framing.single() { code.r() * framing.m } else { 0 };
    let is_ragged = !layout.port.word
        && !end_masks::output_symbols(layout.blocks(0), hardware).is_multiple_of(layout.lanes);
    let repairs_added = code.extend && hardware.decoder.keep_parity;
    let (mask, carries) = (|present| Pin::bus(width).only_if(present), remainder_bits > 0);
    let position = Position {
        first: Pin::flag().only_if(carries).at(0),
        valid: Pin::flag(),
        last: Pin::flag(),
        keep: Pin::flag(),
        tail: Pin::flag(),
        frame_last: Pin::flag().only_if(layout.framed),
        units: Pin::bus(layout.units()).only_if(layout.framed || packed || is_ragged),
        coded: mask(
            hardware.decoder.keep_parity && code.is_binary() && (layout.framed || code.extend),
        ),
        added: mask(repairs_added),
        filled: mask(code.pad_ones && hardware.decoder.keep_parity && !layout.port.word),
        id: Pin::bus(hardware.ports.id_bits),
        ..Position::default()
    };
    let verdict = Verdict {
        failed: Pin::flag(),
        changes: Pin::bus(count_bits),
        extra: Pin::flag().only_if(repairs_added),
        bits: Pin::bus(bit_errors_width(layout, hardware)),
    };
    let status_bits = 1 + count_bits + verdict.bits.width;
    // Adding the errors is one gate, so it can share a clock with the output.
    let has_own_clock = divides || hardware.decoder.optimize == Optimize::Area;
    let message = Signal::bus("message", given).after(&Signal::bus("fixed", width), has_own_clock);
    let inputs = CorrectorInputs {
        correction: Correction {
            valid: Pin::flag().only_if(carries),
            received: mask(true),
            error: mask(corrects),
            ..Correction::default()
        }
        .at(0),
        position: position.at(message.stage),
        verdict: verdict.at(message.stage),
    };
    let output = Beats {
        data: Pin::bus(given),
        user: Pin::bus(status_bits),
        keep: Pin::bus(layout.units()).only_if(layout.framed || packed),
        last: Pin::flag(),
        id: Pin::bus(hardware.ports.id_bits),
        error: Pin::bus(given).only_if(hardware.decoder.error_out),
        ..Beats::default()
    };
    let sent = Signal::bus("data", given).after(&message, true);
    let sides = (inputs, Channel::new(output, false).at(sent.stage));
    let corrector =
        Corrector { unit_bits: layout.unit * framing.m, divides, remainder_bits, message };
    let about = "corrects each beat, and adds the status to the last output beat";
    Stage::new(role, about, Ports::pipeline(hardware, true, true), sides, corrector)
        .with(divides.then(|| quotient(code, framing, hardware)))
}

/// Divides by g(x): the quotient's next beat on top, and the remainder below it.
pub fn quotient(code: &BlockCode, framing: Framing, hardware: &Hardware) -> LinearMap {
    let (r, lanes, bits) = (code.r(), framing.lanes, code.r() * framing.m);
    let columns = |from: usize, count: usize| {
        divisions(code, from as isize, lanes).take(count).flat_map(|state| scaled(code, &state))
    };
    let state = if framing.single() { 0 } else { r };
    let mut matrix = Matrix::from_columns(
        bits + framing.width(),
        columns(lanes, state).chain(columns(r, lanes)),
    );
    if framing.single() {
        matrix.rows.drain(..matrix.rows.len() - framing.message_width());
    }
    let inputs = [("state", state * framing.m), ("symbols", framing.width())];
    let about = "divides by g(x); the quotient is in the top bits, above any running remainder";
    LinearMap::new("divide", about, &inputs, &matrix, hardware)
}

/// The width of m_axis_bit_errors; 0 if there is no such port.
pub fn bit_errors_width(layout: &Layout, hardware: &Hardware) -> usize {
    let scheme = layout.scheme;
    let in_block = bits_for(scheme.most_changes() * layout.port.m * scheme.depth);
    let bits = if layout.framed { in_block.max(FRAME_COUNT_BITS) } else { in_block };
    if hardware.decoder.count_bits { bits } else { 0 }
}
