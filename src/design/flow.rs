//! Stages that move beats about and know nothing of codes. Most have a valid and ready handshake
//! on each side, and carry named fields.

use super::{Circuit, Counter, Hardware, Layout, Memory, Module, Ports, Signal, Wiring};
use crate::algebra::{Poly, bits_for};

/// The named buses that have any bits.
pub fn fields(all: &[(&str, usize)]) -> Vec<Signal> {
    all.iter().filter(|field| field.1 > 0).map(|&(name, width)| Signal::bus(name, width)).collect()
}

fn total(fields: &[Signal]) -> usize {
    fields.iter().map(|field| field.width).sum()
}

/// The name of a wire that has the same bits sorted by track; `bits` are those of one symbol.
pub fn by_track(wiring: &mut Wiring, layout: &Layout, wire: &str, bits: usize) -> String {
    let sorted = format!("{wire}_by_track");
    match layout.by_track(bits).filter(|_| wiring.find(wire).is_some()) {
        Some(_) if wiring.find(&sorted).is_some() => sorted,
        Some(order) => {
            wiring.pick(&sorted, wire, order);
            sorted
        }
        None => wire.into(),
    }
}

/// The input register of a framed or interleaved core.
pub struct Ingress {
    /// The fields of each beat, and those that are read with a frame's first.
    pub planes: Vec<Signal>,
    pub tags: Vec<Signal>,
    /// If the input has no tlast: the beats of a block, and the units of its last.
    pub block: Option<(Counter, Poly)>,
}

/// Regroups the units of a frame into beats of another size.
pub struct Gearbox {
    /// Each with the bits of one unit.
    pub planes: Vec<Signal>,
    /// The fields that hold for a whole frame, and the one that only its last beat has.
    pub tags: Vec<Signal>,
    pub status: Option<Signal>,
    pub units_in: usize,
    pub units_out: usize,
}

impl Gearbox {
    pub fn count_bits(&self) -> usize {
        bits_for(self.units_in + self.units_out)
    }

    /// With `asked`, the stage after it says how many units each beat should have.
    fn module(self, role: String, about: &str, asked: bool, hardware: &Hardware) -> Module {
        let beat = |units: usize| {
            let planes =
                self.planes.iter().map(|plane| Signal::bus(&plane.name, units * plane.width));
            let marks = [Signal::bus("keep", units), Signal::flag("last")];
            planes
                .chain(marks)
                .chain(self.tags.clone())
                .chain(self.status.clone())
                .collect::<Vec<_>>()
        };
        let ports = Ports::clocked(hardware)
            .accepting(true)
            .inputs(&beat(self.units_in))
            .input("out_want", if asked { self.count_bits() } else { 0 })
            .at(1)
            .offering(true)
            .outputs(&beat(self.units_out));
        Module::new(role, about, ports, Circuit::Gearbox(self))
    }
}

/// Places the stages that bring a core's input into beats that start with a block, and returns the
/// start of their wires' names. `planes` have the bits of one symbol, and `size` is the symbols of
/// a block that has no tlast.
pub fn enter(
    wiring: &mut Wiring,
    role: &str,
    (layout, hardware): (&Layout, &Hardware),
    planes: &[(&str, usize)],
    (size, regroup): (usize, bool),
) -> &'static str {
    let scaled = |symbols: usize| {
        fields(&planes.iter().map(|&(name, bits)| (name, bits * symbols)).collect::<Vec<_>>())
    };
    let (lanes, units) = (layout.port.lanes, layout.port_units());
    let tags = fields(&[("mode", layout.mode_bits()), ("id", hardware.id_bits)]);
    let block = (!layout.framed)
        .then(|| (Counter::plain("beat", size.div_ceil(lanes)), layout.last_keep(size, lanes)));
    let width =
        |plane: Signal| Signal { width: wiring.signal(&format!("in_{plane}")).width, ..plane };
    let ingress =
        Ingress { planes: scaled(1).into_iter().map(width).collect(), tags: tags.clone(), block };
    let ports = Ports::clocked(hardware)
        .accepting(true)
        .inputs(&ingress.planes)
        .input("in_keep", if layout.framed { units } else { 0 })
        .flag_in("in_last", layout.framed)
        .inputs(&tags)
        .at(1)
        .offering(true)
        .outputs(&ingress.planes)
        .output("out_keep", units)
        .flag_out("out_last", true)
        .outputs(&tags);
    let about = "input register, which marks the end of each frame";
    let module = Module::new(format!("{role}_ingress"), about, ports, Circuit::Ingress(ingress));
    wiring.place(module).to("frame").done();
    if !regroup {
        return "frame";
    }
    let (planes, units_out) = (scaled(layout.unit), layout.units());
    let gearbox = Gearbox { planes, tags, status: None, units_in: units, units_out };
    let about = "gearbox that starts each block on a beat of its own";
    let module = gearbox.module(format!("{role}_aligner"), about, layout.framed, hardware);
    let stage = wiring.signal("frame_valid").stage;
    wiring.place(module).from("frame").to("aligned").at(stage).done();
    "aligned"
}

/// Places the gearbox from the wires `loose_*` to the core's output. It drives the wire `ready`.
pub fn leave(
    wiring: &mut Wiring,
    role: &str,
    (layout, hardware): (&Layout, &Hardware),
    ready: &str,
) {
    let width = |name: &str| wiring.find(&format!("loose_{name}")).map_or(0, |signal| signal.width);
    let plane = |name| (name, width(name) / layout.units());
    let gearbox = Gearbox {
        planes: fields(&[plane("data"), plane("error")]),
        tags: fields(&[("id", hardware.id_bits)]),
        status: fields(&[("user", width("user"))]).pop(),
        units_in: layout.units(),
        units_out: layout.port_units(),
    };
    let about = "gearbox that joins the blocks of a frame with no gap";
    let module = gearbox.module(format!("{role}_packer"), about, false, hardware);
    let stage = wiring.signal("loose_valid").stage;
    wiring.place(module).from("loose").with("in_ready", ready).at(stage).done();
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Write,
    Read,
}

/// A FIFO whose oldest entry waits in a register.
pub struct Queue {
    pub fields: Vec<Signal>,
    /// `None` if the register is all.
    pub memory: Option<Memory>,
    /// If the memory has only one port: the side that gets it when both ask.
    pub first: Option<Access>,
    /// The entries that the memory takes.
    pub capacity: usize,
    /// The output is valid only when it has this many entries, which may then be read in a row.
    pub burst: usize,
}

impl Queue {
    pub fn width(&self) -> usize {
        total(&self.fields)
    }

    /// Bits of a count of the entries in the memory.
    pub fn level_bits(&self) -> usize {
        bits_for(self.capacity)
    }
}

/// A queue that holds `entries`, and can take a new one each clock while it is not full. With
/// `first`, the other side can afford to wait, so one port will do where that is smaller.
pub fn queue(
    role: String,
    about: &str,
    fields: Vec<Signal>,
    (entries, burst, first): (usize, usize, Option<Access>),
    hardware: &Hardware,
) -> Module {
    let memory = (entries > 1).then(|| hardware.rams().memory(total(&fields), entries));
    let first =
        first.filter(|_| memory.as_ref().is_some_and(|ram| hardware.rams().packs_one_port(ram)));
    let memory = memory.map(|ram| Memory { one_pointer: first.is_some(), ..ram });
    // One side may wait for a whole queue of the other's.
    let waiting = if first.is_some() { entries } else { 0 };
    let ports = Ports::clocked(hardware)
        .accepting(true)
        .inputs(&fields)
        .at(1 + usize::from(memory.is_some()) + waiting)
        .offering(true)
        .outputs(&fields);
    assert!(burst <= entries, "{role} could never fill");
    let queue = Queue { fields, memory, first, capacity: entries, burst };
    Module::new(role, about, ports, Circuit::Queue(queue))
}

/// Gives the tracks' values one after another.
pub struct Serializer {
    /// Each with the bits of one track.
    pub fields: Vec<Signal>,
    pub tags: Vec<Signal>,
    pub tracks: usize,
}

pub fn serializer(role: String, serializer: Serializer, hardware: &Hardware) -> Module {
    let Serializer { fields, tags, tracks } = &serializer;
    let wide: Vec<_> =
        fields.iter().map(|field| Signal::bus(&field.name, tracks * field.width)).collect();
    let ports = Ports::clocked(hardware).accepting(true).inputs(&wide).inputs(tags);
    let ports = ports.at(0).offering(true).outputs(fields).outputs(tags);
    Module::new(
        role,
        "hands on one track's codeword at a time",
        ports,
        Circuit::Serializer(serializer),
    )
}

/// The reverse of a serializer, for one field.
pub struct Gatherer {
    pub track: Counter,
}

pub fn gatherer(role: String, bits: usize, tracks: usize, hardware: &Hardware) -> Module {
    let ports = Ports::clocked(hardware).accepting(true).input("in_solution", bits);
    let ports = ports.at(1).offering(true).output("out_solution", tracks * bits);
    let circuit = Circuit::Gatherer(Gatherer { track: Counter::plain("track", tracks) });
    Module::new(role, "gathers a solution for each track", ports, circuit)
}

/// Deals work to several solvers in turn, and takes their results in the same order.
pub struct Arbiter {
    pub copies: usize,
}

/// `latency` is that of one solver.
pub fn arbiter(
    role: String,
    (copies, bits, latency): (usize, usize, usize),
    elastic: bool,
    hardware: &Hardware,
) -> Module {
    let handshake = if elastic { copies } else { 0 };
    let ports = Ports::clocked(hardware)
        .flag_in("run", !elastic)
        .at(0)
        .accepting(elastic)
        .output("start_valid", copies)
        .untimed()
        .input("start_ready", handshake)
        .input("done_valid", copies)
        .output("done_ready", handshake)
        .input("done_solution", copies * bits)
        .at(latency)
        .offering(elastic)
        .output("out_solution", bits);
    let about = format!("lets {copies} solvers take turns");
    Module::new(role, about, ports, Circuit::Arbiter(Arbiter { copies }))
}

/// Lets a pipeline move on only once in so many clocks.
pub struct Pacer {
    pub clock: Counter,
}

pub fn pacer(role: String, clocks: usize, hardware: &Hardware) -> Module {
    let ports = Ports::clocked(hardware).at(0).accepting(true).offering(true);
    let about = format!("gives the stages from the scan on {clocks} clocks for each beat");
    Module::new(
        role,
        about,
        ports,
        Circuit::Pacer(Pacer { clock: Counter::plain("clock", clocks) }),
    )
}

/// A one-hot multiplexer.
pub fn select(role: String, about: &str, ways: usize, bits: usize) -> Module {
    let ports = Ports::default().at(0).input("choice", ways).input("values", ways * bits);
    Module::new(role, about, ports.output("chosen", bits), Circuit::Select)
}
