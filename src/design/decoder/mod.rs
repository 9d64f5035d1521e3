//! Decoders. Each sums the syndrome while the word goes into a buffer, scans the positions for
//! errors while it comes out, and holds the last beat until the verdict is known.
//!
//! `task` and `plan` are what an architecture is given and gives back. Each stage has a file,
//! `choice` picks among the architectures, and `engine` and `assembly` wire the stages up. No file
//! imports from one that comes later in that order.

mod algebraic;
mod assembly;
mod berlekamp;
mod buffer;
mod chien;
mod choice;
mod closed_form;
mod corrector;
mod direct;
mod engine;
mod equation;
mod erasures;
mod fold;
mod forney;
mod front;
mod hamming;
mod information_set;
mod meggitt;
mod plan;
mod scaler;
mod scan;
pub mod serial;
mod shared_forney;
mod squares;
mod task;
mod terms;
mod trap;
mod verdict;

use anyhow::{Result, ensure};

pub use berlekamp::Berlekamp;
pub use buffer::Buffer;
pub use chien::{Chien, Terms, Values};
pub use closed_form::{ClosedForm, Formula};
pub use corrector::Corrector;
pub use direct::{Direct, Errors};
pub use erasures::ErasureQueue;
pub use front::{Admission, Cutter, Intake, LastUnit, Trimmer, mode_choice, sizes, want_bits};
pub use hamming::Hamming;
pub use information_set::{InformationSets, Playback};
pub use meggitt::Meggitt;
pub use plan::Evidence;
pub use scaler::Scaler;
pub use scan::{CountedScan, MeasuredScan};
pub use shared_forney::SharedForney;
pub use trap::Trap;
pub use verdict::{Summary, Verdict};

use super::cost::Cost;
use super::{Circuit, Hardware, Layout, Module, Port, Rate, Stream, Wiring};
use crate::algebra::bits_for;
use crate::code::limits::within;
use crate::code::scheme::Blocks;
use crate::code::{BlockCode, Form, Reach, Scheme};
use assembly::Assembly;
use task::{Flow, Task};

fn check(layout: &Layout, hardware: &Hardware) -> Result<()> {
    ensure!(
        !hardware.error_out
            || hardware.keep_parity
            || layout.scheme.code().form == Form::Systematic,
        "a non-systematic message is not the received data plus an error, so --error-out needs \
         --keep-parity with it; add that"
    );
    if let Some(shortest) = hardware.shortest {
        ensure!(layout.framed, "--shortest is about the short blocks of frames; add --framed");
        let lengths = layout.scheme.modes.iter().map(BlockCode::length);
        within("--shortest", shortest, 1..=lengths.max().unwrap_or(1))?;
        ensure!(
            layout.slots == 1,
            "codewords that take turns on a lane are always padded to their full length; drop \
             --shortest, or give --data-width {}",
            layout.scheme.depth * layout.port.m * layout.unit
        );
    }
    Ok(())
}

/// Handshakes are used only where they are needed, or buy a smaller solver than they cost.
fn flow(layout: &Layout, hardware: &Hardware) -> Flow {
    let is_solved = !choice::only_detects(layout.scheme.code());
    let is_shared = layout.scheme.depth > 1 || hardware.id_bits > 0 && !layout.port.word;
    let steady = Hardware { clocks_per_beat: 1, ..hardware.clone() };
    let estimate = |hardware, flow| {
        choice::estimate(Task::new(layout, hardware, flow, &[0], "")).unwrap_or(f64::MAX)
    };
    let is_smaller =
        || estimate(hardware, Flow::Elastic) + Cost::CONTROL < estimate(&steady, Flow::Rigid);
    let may_wait = hardware.clocks_per_beat > 1 && hardware.pipeline == 0;
    if layout.framed || is_solved && (is_shared || may_wait && is_smaller()) {
        Flow::Elastic
    } else {
        Flow::Rigid
    }
}

/// NAME_decoder.
pub fn streaming(layout: &Layout, hardware: &Hardware) -> Result<Module> {
    check(layout, hardware)?;
    let (port, given) = (layout.port, |blocks: Blocks| scan::output_symbols(blocks, hardware));
    let output = if hardware.keep_parity { port.width() } else { port.message_width() };
    let plain = layout.stream(port.width(), output, hardware);
    let stream = Stream {
        erasures: layout.scheme.code().erasures.then(|| plain.input.flags(port.m)),
        user: 1 + bits_for(layout.scheme.most_changes()),
        error: hardware.error_out,
        ..plain
    };
    if let Some((design, maps)) = hamming::design(layout, true, hardware) {
        let (latency, circuit) = (design.result.stage, Circuit::Hamming(Box::new(design)));
        return Ok(Module::streaming(
            "decoder",
            hamming::ABOUT,
            stream,
            latency,
            circuit,
            hardware,
        )
        .with(maps));
    }
    let (flow, packed) = (flow(layout, hardware), layout.needs_gearbox(given));
    let hardware = &Hardware {
        clocks_per_beat: if flow == Flow::Elastic { hardware.clocks_per_beat } else { 1 },
        ..hardware.clone()
    };
    let rate = if flow == Flow::Elastic || packed { Rate::Elastic } else { Rate::AlwaysReady };
    let groups = assembly::groups("decoder", layout, hardware);
    let engines = assembly::engines("decoder", (layout, hardware), flow, &groups)?;
    let pace = assembly::pace(&engines);
    let stream = Stream { rate, makes_run: packed || pace > 1, ..stream };
    let mut assembly =
        Assembly::new("decoder", engines, Wiring::in_stream("decoder", &stream, hardware));
    let about = assembly.about();
    let start = assembly.streaming(packed);

    // Stages count from a block's last beat, unless nothing waits for that. A lone beat of output
    // waits for the verdict, and a gearbox for a whole beat.
    let beats =
        layout.modes().map(|blocks| blocks.length().div_ceil(port.lanes)).max().unwrap_or(1);
    let is_buffered = flow == Flow::Elastic || !choice::only_detects(layout.scheme.code());
    let is_held =
        layout.modes().any(|blocks| given(blocks) <= layout.lanes * (1 + usize::from(packed)));
    let waits = (usize::from(is_buffered) + usize::from(is_held)) * (beats - 1);
    let gathering = if packed { 2 * layout.lanes.div_ceil(port.lanes) } else { 0 };
    // Those from the scan on move at its pace, and may first wait for it.
    let scanning = assembly.wiring.signal("out_valid").stage - start + usize::from(pace > 1);
    let latency = start + pace * (waits + gathering + scanning);
    let (netlist, parts) = assembly.wiring.finish();
    Ok(Module::streaming("decoder", about, stream, latency, Circuit::Decoder(netlist), hardware)
        .with_parts(parts))
}

/// Whether the core has a NAME_decode_word.
pub fn has_clockless(layout: &Layout) -> bool {
    layout.port.word && matches!(layout.scheme.code().reach, Reach::Errors(..=2) | Reach::Burst(_))
}

/// NAME_decode_word, which takes no erasures.
pub fn clockless(layout: &Layout, hardware: &Hardware) -> Result<Module> {
    check(layout, hardware)?;
    let scheme = &Scheme::from(BlockCode { erasures: false, ..layout.scheme.code().clone() });
    let (layout, hardware) =
        (&Layout { scheme, ..layout.clone() }, &Hardware { decoder: None, ..hardware.clone() });
    let ports: Vec<Port> = corrector::word_ports(scheme.code(), hardware).into();
    let module = |about: &str, ports, circuit| {
        Module::new("decode_word", format!("{about}, with no clock"), ports, circuit)
    };
    if let Some((design, maps)) = hamming::design(layout, false, hardware) {
        return Ok(module(hamming::ABOUT, ports, Circuit::HammingWord(Box::new(design))).with(maps));
    }
    let groups = assembly::groups("decode_word", layout, hardware);
    let engines = assembly::engines("decode_word", (layout, hardware), Flow::Clockless, &groups)?;
    let mut assembly = Assembly::new("decode_word", engines, Wiring::inside("decode_word", &ports));
    let about = assembly.about();
    assembly.clockless();
    let (netlist, parts) = assembly.wiring.finish();
    Ok(module(&about, ports, Circuit::DecodeWord(netlist)).with_parts(parts))
}
