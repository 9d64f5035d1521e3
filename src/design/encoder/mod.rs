//! Encoders.

pub mod divider;
pub mod finisher;
pub mod fixed;
pub mod framed;
pub mod reshaper;
pub mod sequencer;
pub mod word;

use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Coding, Module, Rate, Stream};

/// The title of an encoder that sends the message unchanged.
const ADDS_PARITY: &str = "adds parity to each message";

/// Builds NAME_encoder, in the simplest form that serves the layout.
pub fn streaming(role: &str, layout: &Layout, hardware: &Hardware) -> Module {
    let (code, port) = (layout.scheme.code(), layout.port);
    let stream = layout.stream(port.message_width(), port.width(), hardware);
    let rate = if port.message_beats == port.beats { Rate::AlwaysReady } else { Rate::Gapless };
    let is_framed = layout.framed || layout.scheme.depth > 1 || code.is_reshaped();
    let module = if port.word {
        word::streaming(role, code, stream, hardware)
    } else if is_framed {
        framed::module(role, layout, stream, hardware)
    } else {
        fixed::module(role, code, port, Stream { rate, ..stream }, hardware)
    };
    let coding = (port.word || !is_framed).then_some(Coding::Encodes);
    let glossary = (is_framed && !port.word).then_some("framed_encoder");
    Module { coding, glossary, ..module.labelled(layout.label()) }
}
