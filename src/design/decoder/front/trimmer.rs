//! Clears the bits at a block's end that are not among the code's n.

use crate::design::block::Layout;
use crate::design::block::sizes::LastUnit;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Bundle, Channel, Passing, Pin, Ports, Signal, Stage};

pub struct Trimmer {
    pub units: usize,
    pub unit_bits: usize,
    pub last_unit: LastUnit,
    pub extend: bool,
    /// The cutter's outputs that only pass through.
    pub carried: Vec<Signal>,
}

/// `cut` is what the cutter gives.
pub fn stage(
    role: String,
    cut: &BlockBeats,
    layout: &Layout,
    hardware: &Hardware,
) -> Passing<BlockBeats> {
    let (extend, none) = (layout.scheme.code().extend, Pin::default);
    let carried = BlockBeats { data: none(), keep: none(), continues: none(), ..cut.shape() };
    let data = Pin::bus(layout.width());
    let added = data.clone().only_if(layout.port.m > 1);
    let output = BlockBeats { coded: data.clone().only_if(extend), added, data, ..carried.clone() };
    // A beat is held until the next one comes, and is then trimmed on its way into a register.
    let held = Signal::flag("held").after(&Signal::flag("in_valid"), true);
    let trimmed = Signal::flag("valid").after(&held, true);
    let sides = (Channel::new(cut.shape(), false), Channel::new(output, false).at(trimmed.stage));
    let (units, unit_bits, last_unit) =
        (layout.units(), layout.unit * layout.port.m, LastUnit::of(layout));
    let trimmer = Trimmer { units, unit_bits, last_unit, extend, carried: carried.signals() };
    let about = "clears the padding at the end of each block";
    Stage::new(role, about, Ports::pipeline(hardware, true, true), sides, trimmer)
        .timed("a block's last beat to its output; an earlier beat also waits for the next")
}
