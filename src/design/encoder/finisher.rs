//! Puts the bit of `--extend` and the ones of `--pad-ones` into a block's last unit.

use super::sequencer::{CodingStage, MessageBeats};
use crate::design::block::Layout;
use crate::design::block::sizes::{LastUnit, size_table};
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, ModeTable, Pin, Ports, Stage};

pub struct Finisher {
    pub units: usize,
    pub unit: usize,
    pub last_unit: LastUnit,
    /// Whether the added bit makes the parity odd, if there is such a bit.
    pub odd_wanted: Option<ModeTable>,
}

pub fn stage(role: String, layout: &Layout, hardware: &Hardware) -> CodingStage {
    let (code, last_unit) = (layout.scheme.code(), LastUnit::of(layout));
    let odd_wanted = code
        .extend
        .then(|| size_table("odd_wanted", 1, layout, |blocks| blocks.code.odd_parity.into()));
    let by_mode = last_unit.filled.varies()
        || last_unit.added.varies()
        || odd_wanted.iter().any(ModeTable::varies);
    let output = MessageBeats { data: Pin::bus(layout.width()), ..MessageBeats::default() };
    let payload = MessageBeats {
        keep: Pin::bus(layout.units()),
        block_last: Pin::flag(),
        mode: Pin::bus(layout.mode_bits()).only_if(by_mode),
        ..output.clone()
    };
    let input = Channel { valid: Pin::flag().only_if(code.extend), payload, ..Channel::default() };
    let finisher = Finisher { units: layout.units(), unit: layout.unit, last_unit, odd_wanted };
    let (about, clocking) =
        ("completes each block's last lane", Ports::pipeline(hardware, true, code.extend));
    Stage::new(role, about, clocking, (input.at(0), output.at(1)), finisher)
}
