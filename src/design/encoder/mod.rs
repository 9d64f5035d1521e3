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

/// NAME_encoder.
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
    Module { coding, ..module.labelled(layout.label()) }
}
