//! The first stage for frames, which it cuts into blocks.

use super::beat::{FirstStage, Wanted, common_ports};
use crate::code::scheme::Blocks;
use crate::design::block::Layout;
use crate::design::block::checks::Ends;
use crate::design::block::sizes::{mode_choice, size_table, want_bits};
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Bundle, Channel, ModeTable, Pin, Ports, Stage};
use crate::design::stream::Beats;

/// All counts are in units.
pub struct Cutter {
    pub units: usize,
    pub unit_bits: usize,
    pub slots: usize,
    /// Whether a short block is filled with zeros to its full length.
    pub pads: bool,
    /// The units before a full-length block's last beat but one, and whether it has only one.
    pub nearly_full: ModeTable,
    pub one_beat: ModeTable,
    /// Whether the first of those goes by the mode of the beat before, which is in a register. That
    /// is right if no mode's blocks have fewer than three beats.
    pub counts_by_held_mode: bool,
    /// The units in its last beat.
    pub in_last: Option<ModeTable>,
    /// The units before its last round.
    pub before_last_round: Option<ModeTable>,
    pub mode_choice: Option<ModeTable>,
}

impl Cutter {
    /// The units that come before the first beat of the block's last slot.
    pub fn before_last_slot(&self) -> usize {
        (self.slots - 1) * self.units
    }

    /// Whether it needs the mode of the beat that is coming in.
    pub fn is_moded(&self) -> bool {
        let tables = self.in_last.iter().chain(&self.before_last_round);
        let nearly_full = (!self.counts_by_held_mode).then_some(&self.nearly_full);
        tables.chain(nearly_full).chain([&self.one_beat]).any(ModeTable::varies)
    }
}

/// Whether a block's last unit can hold bits that are not among the code's n.
pub fn has_trailing_bits(layout: &Layout) -> bool {
    layout.modes().any(|blocks| blocks.tail() > blocks.depth * blocks.code.r())
}

pub fn stage(
    role: String,
    layout: &Layout,
    wanted: Wanted,
    aligned: bool,
    hardware: &Hardware,
) -> FirstStage {
    let (units, bits, trimmed) = (layout.units(), layout.count_bits(), has_trailing_bits(layout));
    let before_last = |blocks: Blocks| (layout.beats(blocks) - 1) * units;
    let (input, output) = common_ports(layout, wanted, hardware);
    let input = Beats {
        keep: Pin::bus(units),
        last: Pin::flag(),
        mode: Pin::bus(layout.mode_bits()),
        want: Pin::bus(want_bits(layout)).only_if(aligned),
        ..input
    };
    let output = BlockBeats {
        received: Pin::flag(),
        keep: Pin::bus(units).only_if(trimmed),
        continues: Pin::flag().only_if(trimmed),
        ends: Pin::bus(Ends::bits(layout)).only_if(wanted.summed),
        length: Pin::bus(bits),
        frame_last: Pin::flag(),
        mode: input.mode.clone(),
        ..output
    };
    let in_last = |blocks: Blocks| blocks.length() / layout.unit - before_last(blocks);
    let before_last_round = |blocks: Blocks| (layout.beats(blocks) - layout.slots) * units;
    let cutter = Cutter {
        units,
        unit_bits: layout.unit * layout.port.m,
        slots: layout.slots,
        pads: hardware.decoder.shortest_word.is_none(),
        nearly_full: size_table("nearly_full", bits, layout, |one| {
            before_last(one).saturating_sub(units)
        }),
        counts_by_held_mode: hardware.chip.target.is_short_of_wires()
            && layout.modes().all(|one| before_last(one) > units),
        one_beat: size_table("one_beat", 1, layout, |one| usize::from(before_last(one) == 0)),
        in_last: aligned.then(|| size_table("last_units", want_bits(layout), layout, in_last)),
        before_last_round: (layout.slots > 1 && wanted.summed)
            .then(|| size_table("before_last_round", bits, layout, before_last_round)),
        mode_choice: mode_choice(layout).filter(|_| wanted.summed),
    };
    let sides = (Channel::new(input, true), Channel::new(output, false).at(1));
    let clocking = Ports::pipeline(hardware, true, true);
    Stage::new(role, "cuts frames into blocks", clocking, sides, cutter)
        .labelled("cut frames\ninto blocks")
}
