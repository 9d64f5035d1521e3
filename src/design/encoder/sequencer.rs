//! Cuts the input into messages, and adds the beats that their parity needs.

use crate::algebra::{Poly, bits_for};
use crate::code::scheme::Blocks;
use crate::design::block::Layout;
use crate::design::block::checks::Ends;
use crate::design::block::sizes::{mode_choice, size_table, want_bits};
use crate::design::chip::{Cycle, Hardware};
use crate::design::hdl::{Bundle, Channel, ModeTable, Pin, Ports, Stage, bundle};
use crate::design::stream::Beats;

/// The circuit that cuts the input into messages. All counts are in units, and a unit is the `unit`
/// symbols that are kept or dropped together. With frames, a unit is a lane.
pub struct Sequencer {
    pub units: usize,
    pub unit: usize,
    pub slots: usize,
    /// The parity and padding of a block.
    pub tail: ModeTable,
    /// With frames: where a full-length message ends, and the units in its last beat.
    pub limit: Option<Limit>,
    pub in_last: Option<ModeTable>,
    pub mode_choice: Option<ModeTable>,
}

/// Counts a message's beats, to see when it is full.
pub struct Limit {
    pub cycle: Cycle,
    /// The counter's state in a message's last beat but one, and whether a message is a single
    /// beat.
    pub nearly_full: ModeTable,
    pub one_beat: ModeTable,
}

impl Limit {
    fn new(layout: &Layout, hardware: &Hardware) -> Self {
        let beats = |blocks: Blocks| blocks.message().div_ceil(layout.lanes);
        let longest = layout.modes().map(beats).max().unwrap_or(1);
        let cycle = Cycle::with_states(longest, hardware.chip.counters);
        let state = |blocks| Poly::from(cycle.after(beats(blocks).saturating_sub(2)) as u128);
        let states = layout.modes().map(state).enumerate();
        Self {
            nearly_full: ModeTable::new("nearly_full", cycle.width, states),
            one_beat: size_table("one_beat", 1, layout, |blocks| usize::from(beats(blocks) == 1)),
            cycle,
        }
    }
}

bundle! {
    /// The beats of a block on their way through the encoder.
    pub struct MessageBeats {
        /// The beat's symbols, the first in the top bits
        pub data: Pin,
        /// A bit for each symbol: 1 if it belongs to the message
        pub message: Pin,
        /// For each mode, one-hot: the lane count at which the message ends
        pub ends: Pin,
        /// The next codeword's remainder is left from before the reset
        pub stale: Pin,
        /// The lanes that belong to the block
        pub keep: Pin,
        /// The block's last beat
        pub block_last: Pin,
        /// The frame's last beat
        pub last: Pin,
        /// The number of the code that the frame uses
        pub mode: Pin,
        /// The user's tag, which travels with the frame
        pub id: Pin,
    }
}

/// A stage after the sequencer. It gives only the data, and the wiring delays the marks.
pub type CodingStage = Stage<Channel<MessageBeats>, MessageBeats>;

/// If `aligned`, a gearbox comes before it; if `finished`, a finisher comes after the dividers.
pub fn stage(
    role: String,
    layout: &Layout,
    (aligned, finished): (bool, bool),
    hardware: &Hardware,
) -> Stage<Channel<Beats>, Channel<MessageBeats>> {
    let units = layout.units();
    let before_last = |blocks: Blocks| (blocks.message().div_ceil(layout.lanes) - 1) * units;
    let in_last = |blocks: Blocks| blocks.message() / layout.unit - before_last(blocks);
    let tail = |blocks: Blocks| blocks.tail() / layout.unit;
    let tail_bits = bits_for(layout.modes().map(tail).max().unwrap_or(0) + units + 1);
    let sequencer = Sequencer {
        units,
        unit: layout.unit,
        slots: layout.slots,
        tail: size_table("tail", tail_bits, layout, tail),
        limit: layout.framed.then(|| Limit::new(layout, hardware)),
        in_last: (layout.framed && aligned)
            .then(|| size_table("last_units", want_bits(layout), layout, in_last)),
        mode_choice: mode_choice(layout),
    };
    let input = Beats {
        data: Pin::bus(layout.width()),
        keep: Pin::bus(units),
        last: Pin::flag(),
        mode: Pin::bus(layout.mode_bits()),
        id: Pin::bus(hardware.ports.id_bits),
        want: Pin::bus(want_bits(layout)).only_if(sequencer.in_last.is_some()),
        ..Beats::default()
    };
    let Beats { data, keep, last, mode, id, .. } = input.clone();
    let output = MessageBeats {
        message: Pin::bus(layout.lanes),
        ends: Pin::bus(Ends::bits(layout)),
        stale: Pin::flag().only_if(layout.slots > 1),
        block_last: Pin::flag().only_if(finished),
        data,
        keep,
        last,
        mode,
        id,
    };
    let sides = (Channel::new(input, true), Channel::new(output, false).at(1));
    let about = "cuts the input into messages, and makes room for their parity";
    Stage::new(role, about, Ports::pipeline(hardware, true, true), sides, sequencer)
}
