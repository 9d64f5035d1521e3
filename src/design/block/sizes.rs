//! Tables of what differs from one mode's blocks to another's.

use super::Layout;
use super::checks::Ends;
use crate::algebra::{Poly, bits_for};
use crate::code::scheme::Blocks;
use crate::design::hdl::ModeTable;

/// A table of a number that depends on a mode's blocks.
pub fn size_table(
    name: &str,
    width: usize,
    layout: &Layout,
    size: impl Fn(Blocks) -> usize,
) -> ModeTable {
    ModeTable::of_numbers(name, width, layout.modes().map(size))
}

/// The mode as one bit of many, for the bits of [`Ends`]; `None` if there are none.
pub fn mode_choice(layout: &Layout) -> Option<ModeTable> {
    let count = layout.scheme.modes.len();
    let one_hot = (0..count).map(|mode| (mode, Poly::monomial(mode)));
    (Ends::bits(layout) > 0).then(|| ModeTable::new("mode_choice", count, one_hot))
}

/// The bits of the count that an aligner before the first stage is asked for.
pub fn want_bits(layout: &Layout) -> usize {
    bits_for(layout.port_units() + layout.units())
}

/// The bits of a block's last unit, the first on top, that are of each kind.
pub struct LastUnit {
    /// Among the code's n.
    pub coded: ModeTable,
    /// The bit of `--extend`.
    pub added: ModeTable,
    /// The padding that `--pad-ones` sets.
    pub filled: ModeTable,
}

impl LastUnit {
    pub fn of(layout: &Layout) -> Self {
        let table = |name: &str, bits: fn(usize, Blocks) -> Poly| {
            let values = layout.modes().map(|blocks| bits(blocks.tail() - blocks.checks(), blocks));
            ModeTable::new(name, layout.unit, values.enumerate())
        };
        Self {
            coded: table("coded_bits", |padding, Blocks { code, lane, .. }| {
                Poly::ones(lane) ^ &Poly::ones(padding + usize::from(code.extend))
            }),
            added: table("added_bit", |padding, blocks| {
                &Poly::ones(blocks.code.extend.into()) << padding
            }),
            filled: table("filled_bits", |padding, blocks| {
                Poly::ones(if blocks.code.pad_ones { padding } else { 0 })
            }),
        }
    }
}
