//! The encoder for frames and for interleaved codewords. A message may end at any lane: the digits
//! of the quotient are masked from there on, and the remainder then follows in the same beat.

use itertools::Itertools;

use crate::algebra::{Matrix, Poly, bits_for};
use crate::code::BlockCode;
use crate::code::scheme::Blocks;
use crate::design::checks::{Ends, divisions, scaled};
use crate::design::decoder::{LastUnit, mode_choice, sizes, want_bits};
use crate::design::{
    Circuit, Delay, Hardware, Layout, Lfsr, LinearMap, ModeTable, Module, Ports, Rate, Signal,
    Stream, Wiring, flow,
};

/// Cuts the input into messages, and adds the beats that their parity needs. Counts are in units.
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
    pub lfsr: Lfsr,
    /// Its state in the last beat but one, and whether there is only one.
    pub nearly_full: ModeTable,
    pub one_beat: ModeTable,
}

impl Limit {
    fn new(layout: &Layout) -> Self {
        let beats = |blocks: Blocks| blocks.message().div_ceil(layout.lanes);
        let lfsr = Lfsr::with_states(layout.modes().map(beats).max().unwrap_or(1));
        let state = |blocks| Poly::from(lfsr.after(beats(blocks).saturating_sub(2)) as u128);
        Self {
            nearly_full: ModeTable::new(
                "nearly_full",
                lfsr.width,
                layout.modes().map(state).enumerate(),
            ),
            one_beat: sizes("one_beat", 1, layout, |blocks| usize::from(beats(blocks) == 1)),
            lfsr,
        }
    }
}

/// One track's register, whose first symbol is on top in every mode.
pub struct Divider {
    pub m: usize,
    /// Which of the distinct generators a mode has, one-hot.
    pub generator: ModeTable,
    pub ring: Delay,
}

/// Puts the bit of `--extend` and the ones of `--pad-ones` into a block's last unit.
pub struct Finisher {
    pub units: usize,
    pub unit: usize,
    pub last_unit: LastUnit,
    /// Whether the added bit makes the parity odd, if there is such a bit.
    pub odd_wanted: Option<ModeTable>,
}

fn sequencer(layout: &Layout, aligned: bool, finished: bool, hardware: &Hardware) -> Module {
    let units = layout.units();
    let before_last = |blocks: Blocks| (blocks.message().div_ceil(layout.lanes) - 1) * units;
    let in_last = |blocks: Blocks| blocks.message() / layout.unit - before_last(blocks);
    let tail = |blocks: Blocks| blocks.tail() / layout.unit;
    let tail_bits = bits_for(layout.modes().map(tail).max().unwrap_or(0) + units + 1);
    let sequencer = Sequencer {
        units,
        unit: layout.unit,
        slots: layout.slots,
        tail: sizes("tail", tail_bits, layout, tail),
        limit: layout.framed.then(|| Limit::new(layout)),
        in_last: (layout.framed && aligned)
            .then(|| sizes("last_units", want_bits(layout), layout, in_last)),
        mode_choice: mode_choice(layout),
    };
    let tags = flow::fields(&[("mode", layout.mode_bits()), ("id", hardware.id_bits)]);
    let ports = Ports::pipeline(hardware, true, true)
        .accepting(true)
        .input("in_data", layout.width())
        .input("in_keep", units)
        .flag_in("in_last", true)
        .inputs(&tags)
        .output("in_want", sequencer.in_last.as_ref().map_or(0, |table| table.signal.width))
        .at(1)
        .offering(false)
        .output("out_data", layout.width())
        .output("out_message", layout.lanes)
        .output("out_ends", Ends::bits(layout))
        .flag_out("out_cold", layout.slots > 1)
        .output("out_keep", units)
        .flag_out("out_block_last", finished)
        .flag_out("out_last", true)
        .outputs(&tags);
    let about = "cuts the input into messages, and makes room for their parity";
    Module::new("encoder_sequencer", about, ports, Circuit::Sequencer(sequencer))
}

fn divider(layout: &Layout, hardware: &Hardware) -> Module {
    let (modes, m, lanes) = (&layout.scheme.modes, layout.port.m, layout.lanes / layout.tracks);
    let kind = |code: &'_ BlockCode| {
        (code.generator.clone(), code.alphabet.poly.clone(), code.dual_basis.is_some())
    };
    let distinct = modes.iter().unique_by(|code| kind(code)).collect_vec();
    let (r, width) = (modes.iter().map(BlockCode::r).max().unwrap_or(0), lanes * m);
    let one_hot =
        |code| Poly::from_powers(distinct.iter().position(|known| kind(known) == kind(code)));
    let generator =
        ModeTable::new("generator", distinct.len(), modes.iter().map(one_hot).enumerate());

    let digits = |code: &&BlockCode| {
        let states = divisions(code, code.r() as isize, lanes).take(lanes);
        Matrix::from_columns(width, states.flat_map(|state| scaled(code, &state[..lanes]))).rows
    };
    let digits = Matrix { inputs: width, rows: distinct.iter().flat_map(digits).collect() };
    let about = "the quotient's next digits, for each generator";
    let quotient = LinearMap::new("quotient", about, &[("head", width)], &digits, hardware);

    let products = distinct.iter().flat_map(|code| {
        let g = scaled(code, &code.generator);
        (0..width).map(move |bit| &g[bit % m] << ((bit / m + r - code.r()) * m))
    });
    let constant = |at: usize| {
        let (code, units) = (&modes[at / (layout.units() + 1)], at % (layout.units() + 1));
        &code.parity_xor << ((lanes + r - units * layout.unit - code.r()) * m)
    };
    let ends = Ends::bits(layout);
    let columns =
        (width..width + r * m).map(Poly::monomial).chain(products).chain((0..ends).map(constant));
    let inputs = [("state", r * m), ("factors", distinct.len() * width), ("ends", ends)];
    let about =
        "the register moved on by a beat, plus the digits times g(x); the beat to send is on top";
    let symbols = (0..r + lanes).filter(|_| m > 1);
    let multiply = LinearMap::new(
        "subtract",
        about,
        &inputs,
        &Matrix::from_columns(width + r * m, columns),
        hardware,
    )
    .labelled(symbols.map(|power| match distinct[..] {
        [code] if power < r => format!("x^{power}: its tap is {:#x}", code.generator[r - power]),
        _ => format!("x^{power}"),
    }));

    let ring = Signal::bus("remainder_next", r * m)
        .delayed("resumed", layout.slots - 1)
        .stored(hardware.rams());
    let ports = Ports::pipeline(hardware, true, true)
        .at(0)
        .accepting(false)
        .input("in_data", width)
        .input("in_message", lanes)
        .input("in_ends", ends)
        .flag_in("in_cold", layout.slots > 1)
        .input("in_mode", if generator.varies() { layout.mode_bits() } else { 0 })
        .at(1)
        .output("out_data", width);
    let circuit = Circuit::Divider(Box::new(Divider { m, generator, ring }));
    Module::new("encoder_divider", "divides one track's messages by g(x)", ports, circuit)
        .with([quotient, multiply])
}

fn finisher(layout: &Layout, hardware: &Hardware) -> Module {
    let (code, last_unit) = (layout.scheme.code(), LastUnit::of(layout));
    let odd_wanted =
        code.extend.then(|| sizes("odd_wanted", 1, layout, |blocks| blocks.code.odd_parity.into()));
    let by_mode = last_unit.filled.varies()
        || last_unit.added.varies()
        || odd_wanted.iter().any(ModeTable::varies);
    let ports = Ports::pipeline(hardware, true, code.extend)
        .at(0)
        .flag_in("in_valid", code.extend)
        .input("in_data", layout.width())
        .input("in_keep", layout.units())
        .flag_in("in_block_last", true)
        .input("in_mode", if by_mode { layout.mode_bits() } else { 0 })
        .at(1)
        .output("out_data", layout.width());
    let finisher = Finisher { units: layout.units(), unit: layout.unit, last_unit, odd_wanted };
    Module::new(
        "encoder_finisher",
        "completes each block's last lane",
        ports,
        Circuit::Finisher(finisher),
    )
}

pub fn module(layout: &Layout, stream: Stream, hardware: &Hardware) -> Module {
    let (code, m) = (layout.scheme.code(), layout.port.m);
    let (aligned, packed) = (
        layout.needs_gearbox(|blocks| blocks.message()),
        layout.needs_gearbox(|blocks| blocks.length()),
    );
    let rate = if layout.framed || aligned { Rate::Elastic } else { Rate::Gapless };
    let stream = Stream { rate, makes_run: packed, ..stream };
    let mut wiring = Wiring::in_stream("encoder", &stream, hardware);
    let source = flow::enter(
        &mut wiring,
        "encoder",
        (layout, hardware),
        &[("data", m)],
        (layout.blocks(0).message(), aligned),
    );
    let (stage, finished) =
        (wiring.signal(&format!("{source}_valid")).stage, code.extend || code.pad_ones);
    wiring
        .place(sequencer(layout, aligned, finished, hardware))
        .from(source)
        .to("beat")
        .at(stage)
        .done();

    let [data, message] = [("beat_data", m), ("beat_message", 1)]
        .map(|(wire, bits)| flow::by_track(&mut wiring, layout, wire, bits));
    let stage = wiring.signal("beat_valid").stage;
    let placing =
        wiring.place(divider(layout, hardware)).from("beat").to("track").copies(layout.tracks);
    placing.with("in_data", data).with("in_message", message).at(stage).done();
    let mut coded = "track_data";
    if let Some(order) = layout.by_track(m) {
        wiring.pick("coded_data", std::mem::replace(&mut coded, "coded_data"), order.inverse());
    }
    if finished {
        let stage = wiring.signal(coded).stage;
        let placing =
            wiring.place(finisher(layout, hardware)).from("beat").to("finished").at(stage);
        placing.with("in_data", std::mem::replace(&mut coded, "finished_data")).done();
    }

    let (stage, side) = (wiring.signal(coded).stage, if packed { "loose" } else { "out" });
    wiring.join(&format!("{side}_data"), &[coded.into()], Some(stage));
    let marks = [
        Some("valid"),
        Some("last"),
        (packed || layout.framed).then_some("keep"),
        (stream.id > 0).then_some("id"),
    ];
    for name in marks.into_iter().flatten() {
        wiring.join(&format!("{side}_{name}"), &[format!("beat_{name}")], Some(stage));
    }
    if packed {
        flow::leave(&mut wiring, "encoder", (layout, hardware), "run");
    }
    // Without frames nobody asks which lanes are kept, and modes may have one generator.
    wiring.spare(["beat_keep", "out_keep", "beat_mode"]);
    // A gearbox waits for a whole beat, or for the end of a message that is shorter.
    let gathering =
        if aligned || packed { 2 * layout.lanes.div_ceil(layout.port.lanes) } else { 0 };
    let latency = wiring.signal("out_valid").stage + gathering;
    let (netlist, parts) = wiring.finish();
    Module::streaming(
        "encoder",
        "systematic, dividing by g(x)",
        stream,
        latency,
        Circuit::FrameEncoder(netlist),
        hardware,
    )
    .with_parts(parts)
}
