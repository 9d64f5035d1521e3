//! The masks of blocks of a fixed length. They follow from the scan's flags, so they are no outputs
//! of the scan, and are not delayed themselves.

use crate::algebra::Poly;
use crate::code::scheme::Blocks;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::Position;
use crate::design::hdl::{Pin, Signal, Wiring};

/// The symbols of a full-length block that the decoder gives out.
pub fn output_symbols(blocks: Blocks, hardware: &Hardware) -> usize {
    if hardware.decoder.keep_parity { blocks.length() } else { blocks.message() }
}

/// The lanes of a block's last beat that hold the code's n symbols.
pub fn coded_lanes(layout: &Layout, blocks: Blocks) -> Poly {
    let missing = layout.beats(blocks) * layout.lanes - blocks.depth * blocks.code.n;
    &Poly::ones(layout.lanes - missing) << missing
}

/// The lane of a block's last beat that holds the bit of `--extend`.
pub fn added_lane(layout: &Layout, blocks: Blocks) -> Poly {
    Poly::monomial(layout.beats(blocks) * layout.lanes - blocks.length())
}

/// A mask that has one value in a block's last beat, or last beat of output, and one elsewhere.
struct EndMask {
    name: &'static str,
    field: fn(&mut Position) -> &mut Pin,
    at_tail: bool,
    there: Poly,
    elsewhere: Poly,
}

pub struct EndMasks {
    masks: Vec<(EndMask, usize)>,
    is_one_beat: bool,
}

impl EndMasks {
    /// Takes them out of a scan's `outputs`.
    pub fn take(outputs: &mut Position, layout: &Layout, hardware: &Hardware) -> Self {
        let blocks = layout.blocks(0);
        let (lanes, none) = (Poly::ones(layout.lanes), Poly::zero());
        let given = layout.last_keep(output_symbols(blocks, hardware), layout.lanes);
        let at_end = |name, field, there, elsewhere| EndMask {
            name,
            field,
            at_tail: false,
            there,
            elsewhere,
        };
        let all = [
            at_end("coded", |all| &mut all.coded, coded_lanes(layout, blocks), lanes),
            at_end("added", |all| &mut all.added, added_lane(layout, blocks), none.clone()),
            at_end("filled", |all| &mut all.filled, layout.port.filling(blocks.code), none),
            EndMask {
                at_tail: true,
                ..at_end("units", |all| &mut all.units, given, Poly::ones(layout.units()))
            },
        ];
        let take = |mask: EndMask| {
            let pin = std::mem::take((mask.field)(outputs));
            pin.exists().then_some((mask, pin.width))
        };
        Self {
            masks: all.into_iter().filter_map(take).collect(),
            is_one_beat: layout.beats(blocks) == 1,
        }
    }

    /// The scan's outputs with the masks.
    pub fn add_to(self, wiring: &mut Wiring, mut position: Position) -> Position {
        for (EndMask { name, field, at_tail, there, elsewhere }, width) in self.masks {
            let signal = Signal::bus(&format!("scan_{name}"), width);
            let flag = if at_tail { &position.tail } else { &position.last };
            *field(&mut position) = match self.is_one_beat {
                true => wiring.constant(signal, there),
                false => wiring.choice(signal, flag, [elsewhere, there]),
            };
        }
        position
    }
}
