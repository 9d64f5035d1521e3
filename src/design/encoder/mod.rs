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
use crate::design::hdl::{Module, Rate, Stream};

/// NAME_encoder.
pub fn streaming(role: &str, layout: &Layout, hardware: &Hardware) -> Module {
    let (code, port) = (layout.scheme.code(), layout.port);
    let stream = layout.stream(port.message_width(), port.width(), hardware);
    let rate = if port.message_beats == port.beats { Rate::AlwaysReady } else { Rate::Gapless };
    if port.word {
        word::streaming(role, code, stream, hardware)
    } else if layout.framed || layout.scheme.depth > 1 || code.is_reshaped() {
        framed::module(role, layout, stream, hardware)
    } else {
        fixed::module(role, code, port, Stream { rate, ..stream }, hardware)
    }
}
