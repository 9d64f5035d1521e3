//! The decoder of a punctured Reed-Solomon code. It puts the missing symbols back as erasures, and
//! gives the block to a decoder of the whole code.

use anyhow::{Result, ensure};

use super::streaming;
use crate::algebra::{Poly, bits_for};
use crate::code::refusal::refusal;
use crate::code::{BlockCode, Reach, Scheme};
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Counter, Module, Rate, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;

pub struct Depuncturer {
    /// The role of the decoder inside.
    pub whole: String,
    pub m: usize,
    /// The lanes of its beats, and the bits of its m_axis_tuser and m_axis_bit_errors.
    pub lanes: usize,
    pub status_bits: usize,
    pub count_bits: usize,
    pub blocks: Blocks,
}

pub enum Blocks {
    /// Blocks have a fixed length, and `beat` counts the beats of the unpunctured block. `erased`
    /// marks the lanes of the last received beat that become erasures.
    Fixed { beat: Counter, erased: Poly },
    /// Blocks come in frames. One counter counts the received symbols, and then the added ones.
    Framed { sent: usize, missing: usize, bits: usize },
}

pub fn module(role: &str, layout: &Layout, hardware: &Hardware) -> Result<Module> {
    let (code, port) = (layout.scheme.code(), layout.port);
    ensure!(
        !layout.framed || port.lanes == 1,
        refusal("a punctured code takes frames only at one symbol in each clock")
            .drop("--framed")
            .give(format!("--data-width {}", port.m))
    );
    ensure!(
        !hardware.decoder.keep_parity && hardware.decoder.shortest_word.is_none(),
        "the decoder for --puncture works on the whole codeword, at its length; drop --keep-parity \
         and --shortest"
    );
    let reach = Reach::Errors(code.r() / 2);
    let scheme = Scheme::from(BlockCode { punctured: 0, erasures: true, reach, ..code.clone() });
    let inside = hardware.with(|own| {
        own.ports.first_lane_high = true;
        own.ports.lsb_first = false;
        own.ports.pad_bytes = false;
        own.decoder.uncounted = code.punctured;
    });
    let (inner, name) = (Layout::new(&scheme, &inside)?, format!("{role}_whole"));
    let mut whole = streaming::module(&name, &inner, &inside)?;
    // The inner decoder is for another code than the core's, so the core's proofs leave it out.
    whole.coding = None;
    whole.stream.iter_mut().for_each(|stream| stream.inner = true);

    let (lanes, sent) = (inner.port.lanes, code.length());
    let blocks = match layout.framed {
        true => Blocks::Framed {
            sent,
            missing: code.punctured,
            bits: bits_for(sent.max(code.punctured)),
        },
        false => Blocks::Fixed {
            beat: Counter::new(
                "beat",
                inner.port.beats,
                &[],
                &[("sent", port.beats - 1)],
                hardware,
            ),
            erased: Poly::ones(port.beats * lanes - sent),
        },
    };
    let is_steady = !layout.framed && inner.port.beats == port.beats;
    let rate = if is_steady { whole.sides().rate } else { Rate::Elastic };
    let stream = Stream { rate, skid: false, ..streaming::sides(layout, hardware) };
    let latency = Latency::of(whole.latency.unwrap_or(0), "the decoder of the unpunctured code");
    let about = format!(
        "decodes a punctured code by adding the unsent symbols as erasures; {}",
        whole.about
    );
    let (status_bits, count_bits) = (whole.width("m_axis_tuser"), whole.width("m_axis_bit_errors"));
    let circuit = Depuncturer { whole: name, m: port.m, lanes, status_bits, count_bits, blocks };
    let sketch = whole.sketch.take();
    Ok(Module {
        sketch,
        ..streaming_module(role, about, stream, latency, circuit, hardware).with_parts([whole])
    })
}
