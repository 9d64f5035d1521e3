//! Joins streaming modules one after another.

use anyhow::Result;

use crate::algebra::Poly;
use crate::code::refusal::listed;
use crate::design::chip::Hardware;
use crate::design::hdl::{
    Axis, Bundle, Lanes, LineSide, Module, Netlist, Pin, Port, Rate, Signal, Sketch, Stage, Stream,
    Wiring,
};
use crate::design::schedule::Latency;
use crate::design::stream::streaming_module;
use crate::design::{convolutional, line};

/// Builds a stage, given whether it needs an m_axis_tready.
pub type Part<'a> = &'a dyn Fn(&Hardware) -> Result<Module>;

/// Builds the stages from the last to the first. Each needs a tready if any after it can stall.
pub fn build(stages: &[Part], hardware: &Hardware) -> Result<Vec<Module>> {
    let (mut modules, mut backpressure) = (Vec::new(), hardware.ports.backpressure);
    for stage in stages.iter().rev() {
        let module = stage(&hardware.with(|own| own.ports.backpressure = backpressure))?;
        backpressure |= module.sides().rate != Rate::AlwaysReady;
        modules.insert(0, module);
    }
    Ok(modules)
}

/// The stages whose flag is true.
pub fn wanted<'a>(stages: &[(bool, Part<'a>)]) -> Vec<Part<'a>> {
    stages.iter().filter(|stage| stage.0).map(|stage| stage.1).collect()
}

/// Builds those of some stages that are wanted.
pub fn chosen(hardware: &Hardware, stages: &[(bool, Part)]) -> Result<Vec<Module>> {
    build(&wanted(stages), hardware)
}

pub fn latency(modules: &[Module]) -> usize {
    modules.iter().filter_map(|module| module.latency).sum()
}

/// One end of a link.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Transmitter,
    Receiver,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Transmitter, Self::Receiver];

    pub fn role(self) -> &'static str {
        match self {
            Self::Transmitter => "tx",
            Self::Receiver => "rx",
        }
    }
}

/// The ports beside the streams that a chain passes on from its stages.
fn status_ports() -> impl Iterator<Item = &'static str> {
    let counts = line::counters::COUNTS
        .into_iter()
        .chain([line::counters::CORRECTED])
        .chain(convolutional::decoder::COUNTS);
    ["locked", "overflow", "clear"].into_iter().chain(counts)
}

pub fn is_status(port: &str) -> bool {
    status_ports().any(|name| name == port)
}

fn passed_on(stages: &[Module]) -> Vec<Port> {
    let port = |name| stages.iter().find_map(|stage| stage.port(name)).cloned();
    status_ports().filter_map(port).collect()
}

/// What a stage does for the user. `None` for a stage that only helps the others.
fn duty(stage: &Module) -> Option<&'static str> {
    Some(match stage.role.as_str() {
        "crc_insert" | "crc_append" => "adds a CRC",
        "transcoder" => "shortens the 66-bit blocks",
        "encoder" | "cltu_encoder" => "encodes",
        "interleaver" => "interleaves",
        "scrambler" | "randomizer" => "scrambles",
        "inner_encoder" => "applies the inner code",
        "inner_decoder" => "decodes the inner code",
        "marker" => "adds a marker",
        "idle_inserter" => "adds idle frames",
        "idle_filter" => "removes the idle frames",
        "framer" | "cltu_sync" => "finds the frames",
        "packet_sync" => "finds the packets",
        "codeword_sync" => "finds the codewords",
        "block_sync" => "finds and descrambles the codewords",
        "descrambler" | "derandomizer" => "descrambles",
        "deinterleaver" => "deinterleaves",
        "decoder" | "cltu_decoder" => "decodes",
        // The label is the CRC's width. Without a CRC, the stage only merges the codewords' flags.
        "crc_strip" | "crc_check" if !stage.label.is_empty() => "checks the CRC",
        "expander" => "restores the 66-bit blocks",
        "error_marker" => "marks uncorrectable codewords",
        _ => return None,
    })
}

/// For example, "receiver that finds the frames, decodes and checks the CRC".
fn title(end: End, stages: &[Module]) -> String {
    let name = if end == End::Transmitter { "transmitter" } else { "receiver" };
    let duties = listed(stages.iter().filter_map(duty));
    if duties.is_empty() { name.into() } else { format!("{name} that {duties}") }
}

/// The circuit of NAME_tx or NAME_rx.
pub struct Chain {
    /// Whether it is the transmitter.
    pub sends: bool,
    pub netlist: Netlist,
}

/// The settings for the glue between neighbouring stages, whose ports differ in a few ways.
pub struct Joints {
    /// The width of the chain's own tid. A stage with a wider tid carries the mode in the extra top
    /// bits.
    pub id_bits: usize,
    /// The tkeep of a frame's last beat, if the chain has no tkeep itself.
    pub last_keep: Option<Poly>,
    /// Whether a decoder's whole status goes on, and not only its flag.
    pub keeps_status: bool,
}

impl Joints {
    /// Builds the module that chains `modules`. Its latency is the sum of theirs, plus `wait`.
    pub fn module(
        &self,
        end: End,
        stream: Stream,
        modules: Vec<Module>,
        wait: Latency,
        hardware: &Hardware,
    ) -> Module {
        let role = end.role();
        let caption = if end == End::Transmitter { "The transmitter." } else { "The receiver." };
        let label = |stage: &Module| {
            let name = stage.role.strip_prefix(&format!("{role}_")).unwrap_or(&stage.role);
            let name = name.replace("crc", "CRC").replace("cltu", "CLTU").replace('_', " ");
            format!("{name}\n{}", stage.label).trim_end().into()
        };
        let sketch =
            Some(Sketch { caption, boxes: modules.iter().map(label).collect(), bypass: None });
        let stream = Stream { skid: false, ..stream };
        let (has_lock, more) =
            (modules.iter().any(|stage| stage.has("locked")), passed_on(&modules));
        let about = title(end, &modules);
        let latency = Latency::of(latency(&modules), "the latencies of its stages").then(wait);
        let ports = [stream.ports(hardware), more].concat();
        let (netlist, parts) = self.join(role, &ports, modules);
        let circuit = Chain { sends: end == End::Transmitter, netlist };
        let module =
            streaming_module(role, about, stream, latency, circuit, hardware).with_parts(parts);
        let is_soft = hardware.inner.as_ref().is_some_and(|line| line.inner.code.soft.is_some());
        let glossary = has_lock.then_some(if is_soft { "soft_rx" } else { "finding_rx" });
        let span = match module.sides().has_two_clocks() {
            true => "the first input to the first output, if clk and line_clk are equally fast",
            false => module.span,
        };
        Module { is_chain: true, sketch, glossary, ports, span, ..module }
    }

    /// The inside of the module with these `ports`.
    fn join(&self, role: &str, ports: &[Port], modules: Vec<Module>) -> (Netlist, Vec<Module>) {
        let mut wiring = Wiring::inside(role, ports);
        let (mut stream, count): (Axis, _) = (wiring.outer("s_axis"), modules.len());
        for (at, mut module) in modules.into_iter().enumerate() {
            module.stream.iter_mut().for_each(|stream| stream.inner = at > 0);
            let name = module.role.strip_prefix(&format!("{role}_")).unwrap_or(&module.role);
            let label = if at + 1 == count { "m_axis" } else { name }.to_string();
            stream = self.place(&mut wiring, Stage::of(module, Axis::SIDES), stream, &label);
        }
        wiring.finish()
    }

    fn place(
        &self,
        wiring: &mut Wiring,
        stage: Stage<Axis, Axis>,
        mut input: Axis,
        label: &str,
    ) -> Axis {
        let (wires, on_line) =
            (Axis::named(label), stage.module.sides().line_side == LineSide::Both);
        let mut output = wires.clone();
        if let Some(keep) = self.last_keep.clone().filter(|_| stage.inputs.tkeep.exists()) {
            input.tkeep = wiring.constant(Signal::bus("last_keep", stage.inputs.tkeep.width), keep);
        }
        let (id_bits, tag_bits) = (self.id_bits, stage.inputs.tid.width);
        if tag_bits > id_bits {
            let fields = [input.tid, input.mode.clone()].into_iter().filter(Pin::exists);
            input.tid = wiring.join("tag", &fields.collect::<Vec<_>>(), None);
            output.tid = Pin::wire(format!("{label}_tag"));
        }
        // Of a decoder's status, only the flag that the frame has failed goes on.
        let has_status = stage.outputs.tuser.width > 1 && !self.keeps_status;
        if has_status {
            output.tuser = Pin::wire("status");
        }
        // A stage that counts its own beats ignores tlast and tkeep, and a stage that is never
        // stalled ignores tready.
        wiring.may_ignore([&wires.tlast, &wires.tkeep, &input.tready]);
        let mut output = wiring.place(stage, &input).on_line_clock(on_line).driving(output);
        if tag_bits > id_bits {
            let tag = output.tid.clone();
            let mut part = |wire: &Pin, bits: std::ops::Range<usize>| match bits.is_empty() {
                true => Pin::default(),
                false => wiring.pick(wire.name(), &tag, Lanes(bits.collect())),
            };
            output.tid = part(&wires.tid, 0..id_bits);
            output.mode = part(&wires.mode, id_bits..tag_bits);
        }
        if has_status {
            wiring.may_ignore([&output.tuser]);
            output.tuser = wiring.pick(wires.tuser.name(), &output.tuser, Lanes(vec![0]));
        }
        output
    }
}
