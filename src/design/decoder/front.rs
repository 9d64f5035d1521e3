//! The stages that take a decoder's input, and say where each beat lies in its block.

use crate::algebra::{Poly, bits_for};
use crate::code::scheme::Blocks;
use crate::design::checks::Ends;
use crate::design::{Circuit, Counter, Hardware, Layout, ModeTable, Module, Port, Ports, Signal};

/// The first stage for blocks of a fixed length.
pub struct Intake {
    pub beat: Counter,
    /// The lanes of a block's last beat that are sent, unless all are: for each bit of the data,
    /// and for each erasure flag.
    pub sent: Option<(Poly, Poly)>,
    /// The same bits without that of `--extend`.
    pub coded: Poly,
}

/// What the stages after the first take from it, besides the data.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// Whether a sum is carried from beat to beat.
    pub running: bool,
    /// Whether there is a syndrome at all.
    pub summed: bool,
}

/// The outputs that both kinds of first stage have.
fn beat_ports(ports: Ports, layout: &Layout, wanted: Wanted) -> Ports {
    let slotted = layout.slots > 1 && wanted.summed;
    ports
        .at(1)
        .strobe_out("out_valid", true)
        .strobe_out("out_last", true)
        .flag_out("out_restart", slotted && wanted.running)
        .flag_out("out_complete", slotted)
        .output("out_data", layout.width())
        .output("out_erased", if layout.scheme.code().erasures { layout.lanes } else { 0 })
}

fn input_ports(layout: &Layout, hardware: &Hardware) -> Ports {
    Ports::pipeline(hardware, true, true)
        .accepting(true)
        .input("in_data", layout.width())
        .input("in_erased", if layout.scheme.code().erasures { layout.lanes } else { 0 })
        .input("in_id", hardware.id_bits)
}

pub fn intake(role: String, layout: &Layout, wanted: Wanted, hardware: &Hardware) -> Module {
    let (blocks, m, slots) = (layout.blocks(0), layout.port.m, layout.slots);
    let beats = layout.beats(blocks);
    let mask = |symbols: usize, bits: usize| {
        let missing = beats * layout.lanes - symbols;
        &Poly::ones((layout.lanes - missing) * bits) << (missing * bits)
    };
    let ports: Vec<Port> = beat_ports(input_ports(layout, hardware), layout, wanted)
        .flag_out("out_clear", slots == 1 && wanted.running)
        .output("out_coded", if blocks.code.extend && wanted.running { layout.width() } else { 0 })
        .output("out_id", hardware.id_bits)
        .into();
    let has = |name: &str| ports.iter().any(|port| port.name == name);
    let spans = [
        has("out_restart").then(|| ("opening", slots - 2)),
        (has("out_complete") && beats > slots).then(|| ("early", beats - slots - 1)),
    ];
    let length = blocks.length();
    let intake = Intake {
        beat: Counter::new("beat", beats, &[], &spans.into_iter().flatten().collect::<Vec<_>>()),
        sent: (length < beats * layout.lanes).then(|| (mask(length, m), mask(length, 1))),
        coded: mask(blocks.depth * blocks.code.n, m),
    };
    Module::new(role, "counts the beats of each block", ports, Circuit::Intake(intake))
}

/// The first stage for frames. All counts are in units.
pub struct Cutter {
    pub units: usize,
    pub unit_bits: usize,
    pub slots: usize,
    /// Whether a short block is filled with zeros to its full length.
    pub pads: bool,
    /// The units before a full-length block's last beat but one, and whether it has only one.
    pub nearly_full: ModeTable,
    pub one_beat: ModeTable,
    /// The units in its last beat.
    pub in_last: Option<ModeTable>,
    /// The units before its last round.
    pub before_closing: Option<ModeTable>,
    pub mode_choice: Option<ModeTable>,
}

impl Cutter {
    /// Whether it needs the mode of the beat that is coming in.
    pub fn is_moded(&self) -> bool {
        let tables = self.in_last.iter().chain(&self.before_closing);
        tables.chain([&self.nearly_full, &self.one_beat]).any(ModeTable::varies)
    }
}

/// A table of a number that depends on a mode's blocks.
pub fn sizes(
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

/// Whether a block's last unit can hold bits that are not among the code's n.
pub fn has_trailing_bits(layout: &Layout) -> bool {
    layout.modes().any(|blocks| blocks.tail() > blocks.depth * blocks.code.r())
}

pub fn cutter(
    role: String,
    layout: &Layout,
    wanted: Wanted,
    aligned: bool,
    hardware: &Hardware,
) -> Module {
    let (units, bits, trimmed) = (layout.units(), layout.count_bits(), has_trailing_bits(layout));
    let before_last = |blocks: Blocks| (layout.beats(blocks) - 1) * units;
    let ports = input_ports(layout, hardware)
        .input("in_keep", units)
        .flag_in("in_last", true)
        .input("in_mode", layout.mode_bits())
        .output("in_want", if aligned { want_bits(layout) } else { 0 });
    let ports = beat_ports(ports, layout, wanted)
        .flag_out("out_real", true)
        .output("out_keep", if trimmed { units } else { 0 })
        .flag_out("out_open", trimmed)
        .output("out_ends", if wanted.summed { Ends::bits(layout) } else { 0 })
        .output("out_length", bits)
        .flag_out("out_frame_last", true)
        .output("out_mode", layout.mode_bits())
        .output("out_id", hardware.id_bits);
    let in_last = |blocks: Blocks| blocks.length() / layout.unit - before_last(blocks);
    let before_closing = |blocks: Blocks| (layout.beats(blocks) - layout.slots) * units;
    let cutter = Cutter {
        units,
        unit_bits: layout.unit * layout.port.m,
        slots: layout.slots,
        pads: hardware.shortest.is_none(),
        nearly_full: sizes("nearly_full", bits, layout, |one| {
            before_last(one).saturating_sub(units)
        }),
        one_beat: sizes("one_beat", 1, layout, |one| usize::from(before_last(one) == 0)),
        in_last: aligned.then(|| sizes("last_units", want_bits(layout), layout, in_last)),
        before_closing: (layout.slots > 1 && wanted.summed)
            .then(|| sizes("before_closing", bits, layout, before_closing)),
        mode_choice: mode_choice(layout).filter(|_| wanted.summed),
    };
    Module::new(role, "cuts frames into blocks", ports, Circuit::Cutter(cutter))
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

/// Clears the bits at a block's end that are not among the code's n.
pub struct Trimmer {
    pub units: usize,
    pub unit_bits: usize,
    pub last_unit: LastUnit,
    pub extend: bool,
    /// The cutter's outputs that only pass through.
    pub carried: Vec<Signal>,
}

pub fn trimmer(role: String, layout: &Layout, cutter: &Module, hardware: &Hardware) -> Module {
    let own = ["valid", "data", "keep", "open"];
    let fields = cutter.ports.iter().filter_map(|port| {
        Some(Signal { name: port.name.strip_prefix("out_")?.into(), ..port.signal() })
    });
    let carried: Vec<_> = fields.filter(|field| !own.contains(&field.name.as_str())).collect();
    let extend = layout.scheme.code().extend;
    let ports = Ports::pipeline(hardware, true, true)
        .accepting(false)
        .input("in_data", layout.width())
        .input("in_keep", layout.units())
        .flag_in("in_open", true)
        .inputs(&carried)
        .at(2)
        .offering(false)
        .output("out_data", layout.width())
        .output("out_coded", if extend { layout.width() } else { 0 })
        .outputs(&carried);
    let (units, unit_bits, last_unit) = (layout.units(), layout.unit, LastUnit::of(layout));
    let circuit = Circuit::Trimmer(Trimmer { units, unit_bits, last_unit, extend, carried });
    Module::new(role, "clears the padding at the end of each block", ports, circuit)
}

/// Lets a beat on only when every stage that takes it has room.
pub struct Admission {
    /// Which engine a mode has, one-hot.
    pub engine: ModeTable,
    /// A bit for each engine, set if it takes every beat with a handshake, and not only the last.
    pub serial: Poly,
}

pub fn admission(role: String, admission: Admission, layout: &Layout, described: bool) -> Module {
    let (engine, engines) = (&admission.engine, admission.engine.signal.width);
    let ports = Ports::default()
        .flag_in("in_valid", true)
        .flag_in("in_last", described)
        .flag_in("in_complete", true)
        .flag_in("in_real", layout.framed)
        .input("in_mode", if engine.varies() { layout.mode_bits() } else { 0 })
        .flag_out("front_run", true)
        .flag_out("store_valid", true)
        .flag_in("store_ready", true)
        .flag_out("describe_valid", described)
        .flag_in("describe_ready", described)
        .output("syndrome_valid", engines)
        .input("syndrome_ready", engines);
    Module::new(role, "holds the input until there is room", ports, Circuit::Admission(admission))
}
