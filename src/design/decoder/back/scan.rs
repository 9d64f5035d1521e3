//! The stage that walks through a solved block a beat each clock, and says what each beat holds.
//! It has only the outputs that the stages after it ask for.

use super::end_masks::{EndMasks, coded_lanes, output_symbols};
use crate::algebra::{Poly, bits_for};
use crate::code::scheme::Blocks;
use crate::design::block::Layout;
use crate::design::block::sizes::{LastUnit, mode_choice, size_table};
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::{Descriptor, Position};
use crate::design::hdl::{
    Bundle, Channel, Counter, Delay, ModeTable, Pin, Ports, Signal, Stage, sides,
};
use crate::design::schedule;

/// What a scan is designed for.
pub struct Scan<'a> {
    pub layout: &'a Layout<'a>,
    pub hardware: &'a Hardware,
    /// The fields that any stage reads.
    pub wanted: Position,
    /// Whether it waits for handshakes.
    pub elastic: bool,
    /// Whether the scan decides on each start a clock ahead, and so starts a clock after the
    /// handshakes.
    pub starts_late: bool,
    /// Whether it only follows the input, as nothing is solved.
    pub follows: bool,
    /// For each mode, the round with the last place where a burst may start.
    pub last_trap_round: Vec<usize>,
    /// Whether a short block is scanned to the full length.
    pub scans_padding: bool,
    /// Which engine a mode has, one-hot.
    pub engine: ModeTable,
}

/// The scan of blocks of a fixed length.
pub struct CountedScan {
    pub beat: Counter,
    pub follows: bool,
    pub starts_late: bool,
    pub slots: usize,
    /// The lanes that were sent of the last beat that has any, if some were not.
    pub last_sent: Poly,
}

/// The scan of blocks that come with their length. All counts are in units.
pub struct MeasuredScan {
    pub starts_late: bool,
    pub units: usize,
    pub unit: usize,
    pub slots: usize,
    /// The last symbols of a block, which were not sent. There is then one lane.
    pub unsent: usize,
    /// The parity and padding of a block.
    pub tail: ModeTable,
    /// The parity and padding of the block being scanned; `None` if the decoder outputs them too.
    pub dropped: Option<ModeTable>,
    /// The units to scan, if those are not the block's own.
    pub span: Option<ModeTable>,
    /// The engine of the next block, and of the one in the scan.
    pub next_engine: ModeTable,
    pub engine: ModeTable,
    pub last_unit: LastUnit,
    /// The lanes of a full-length block's last beat that are among the code's n symbols.
    pub within: ModeTable,
    /// What is left of the span after the rounds in which a burst may start: any, and at any lane.
    pub trap_any_above: ModeTable,
    pub trap_all_above: ModeTable,
    pub mode_choice: Option<ModeTable>,
}

impl MeasuredScan {
    /// What the next block's mode says, as it is read at that block's start.
    pub fn at_start(&self, table: &ModeTable) -> Delay {
        let (signal, is_held) = (&table.signal, self.starts_late && table.varies());
        signal.delayed(&signal.name, is_held.into())
    }

    /// The low bits of the count, if it is so long that it has a carry chain for each half.
    pub fn low_bits(&self) -> Option<usize> {
        /// A shorter part would save less time than the choice between the parts takes.
        const SHORTEST_LOW: usize = 6;
        const SHORTEST_HIGH: usize = 5;
        let low = bits_for(self.units).max(SHORTEST_LOW);
        (self.tail.signal.width >= low + SHORTEST_HIGH).then_some(low)
    }
}

sides! {
    pub struct ScanInputs {
        /// A handshake with each engine.
        pub solutions: Channel = "solution",
        pub block: Channel<Descriptor> = "in",
    }
}

pub type ScanStage = Stage<ScanInputs, Position>;

impl Scan<'_> {
    fn outputs(&self) -> Position {
        let (layout, wanted) = (self.layout, self.wanted.shape());
        // A stage on a track reads only its share of a mask.
        let mask = |pin: &Pin| Pin::bus(layout.lanes).only_if(pin.exists());
        let position = Position {
            load: wanted.load.clone().at(0),
            valid: Pin::strobe(),
            read: Pin::strobe().only_if(wanted.read.exists()),
            coded: mask(&wanted.coded),
            sent: mask(&wanted.sent),
            added: mask(&wanted.added),
            filled: mask(&wanted.filled),
            absent: mask(&wanted.absent),
            ..wanted
        };
        position.at(schedule::decoder::SCAN_FLAGS)
    }

    /// `descriptor` has no field if all blocks are alike.
    pub fn stage(&self, role: String, descriptor: &Descriptor) -> (ScanStage, Option<EndMasks>) {
        let mut outputs = self.outputs();
        let masks =
            (!self.layout.framed).then(|| EndMasks::take(&mut outputs, self.layout, self.hardware));
        let solutions = Channel::several(self.engine.signal.width, self.elastic);
        let inputs = ScanInputs {
            // With no handshake, the word's end is delayed until its solution is there.
            solutions: if self.elastic || self.follows { solutions } else { solutions.at(0) },
            block: match descriptor.width() {
                0 => Channel::default(),
                _ => Channel::new(descriptor.shape(), true),
            },
        };
        let (about, sides) = (
            "steps through each block, and tells the later stages where each beat lies",
            (inputs, outputs),
        );
        let clocking = Ports::pipeline(self.hardware, true, true);
        let stage = match self.layout.framed {
            true => Stage::new(role, about, clocking, sides, self.measured()),
            false => Stage::new(role, about, clocking, sides, self.counted()),
        };
        let span = "a valid solution to the outputs for the block's first beat";
        (if self.follows { stage.immediate() } else { stage.timed(span) }, masks)
    }

    fn counted(&self) -> CountedScan {
        let (layout, blocks, slots) = (self.layout, self.layout.blocks(0), self.layout.slots);
        let (beats, given, round) =
            (layout.beats(blocks), output_symbols(blocks, self.hardware), self.last_trap_round[0]);
        let sent = blocks.length() - self.hardware.decoder.uncounted;
        let spans = [
            self.wanted.sent.exists().then(|| ("sent", sent.div_ceil(layout.lanes) - 1)),
            Some(("keep", given.div_ceil(layout.lanes) - 1)),
            (slots > 1 && !self.follows && !self.starts_late).then(|| ("loading", slots - 2)),
            (self.wanted.first.exists() && self.follows).then(|| ("first_round", slots - 1)),
            (self.wanted.codeword_last.exists() && slots > 1 && beats > slots)
                .then(|| ("early", beats - slots - 1)),
            self.wanted.trap_any.exists().then(|| ("trap_any", (round + 1) * slots - 1)),
            (self.wanted.trap_all.exists() && round > 0).then(|| ("trap_all", round * slots - 1)),
        ];
        let spans: Vec<_> = spans.into_iter().flatten().collect();
        let mark = self.starts_late.then(|| ("before_last", beats - 2));
        CountedScan {
            beat: Counter::new("beat", beats, mark.as_slice(), &spans, self.hardware),
            follows: self.follows,
            starts_late: self.starts_late,
            slots,
            last_sent: Poly::ones(layout.lanes)
                ^ &Poly::ones(sent.next_multiple_of(layout.lanes) - sent),
        }
    }

    fn measured(&self) -> MeasuredScan {
        let (layout, bits, units) = (self.layout, self.layout.count_bits(), self.layout.units());
        let tail = |name| size_table(name, bits, layout, |blocks| blocks.tail() / layout.unit);
        let span = |blocks: Blocks| layout.beats(blocks) * units;
        let left_after = |name: &str, more: usize| {
            let left = |(blocks, round): (Blocks, &usize)| {
                span(blocks) - (round + more) * layout.slots * units
            };
            ModeTable::of_numbers(name, bits, layout.modes().zip(&self.last_trap_round).map(left))
        };
        let within = layout.modes().map(|blocks| coded_lanes(layout, blocks)).enumerate();
        let signal = Signal::bus("next_engine", self.engine.signal.width);
        MeasuredScan {
            starts_late: self.starts_late,
            units,
            unit: layout.unit,
            slots: layout.slots,
            unsent: self.hardware.decoder.uncounted,
            tail: tail("next_tail"),
            dropped: (!self.hardware.decoder.keep_parity).then(|| tail("dropped")),
            span: (self.scans_padding || layout.slots > 1)
                .then(|| size_table("next_span", bits, layout, span)),
            next_engine: ModeTable { signal, ..self.engine.clone() },
            engine: self.engine.clone(),
            last_unit: LastUnit::of(layout),
            within: ModeTable::new("within_code", layout.lanes, within),
            trap_any_above: left_after("trap_any_above", 1),
            trap_all_above: left_after("trap_all_above", 0),
            mode_choice: mode_choice(layout).filter(|_| self.wanted.ends.exists()),
        }
    }
}
