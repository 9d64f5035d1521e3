//! What every streaming module has around its circuit: the AXI4-Stream ports, and a skid buffer.

use super::beats::Beats;
use crate::design::chip::{Hardware, OutputStage};
use crate::design::hdl::{
    Channel, Circuit, Module, Pin, Port, Ports, Signal, Stage, Stream, Wiring, bundle,
};
use crate::design::schedule::Latency;

/// One module serves every stream of a core, with its width as a parameter.
pub struct SkidBuffer;

bundle! {
    /// A beat as one vector.
    pub struct Packed {
        /// All fields of a beat, packed into one vector
        pub beat: Pin,
    }
}

pub(super) fn skid_buffer(hardware: &Hardware) -> Module {
    let side = Channel::new(Packed { beat: Pin::bus(1) }, true);
    let (about, sides) =
        ("lets a stream's ready signal come from a register", (side.clone(), side));
    Stage::new("skid_buffer", about, Ports::clocked(hardware), sides, SkidBuffer).module
}

pub fn streaming_module(
    role: &str,
    about: impl Into<String>,
    stream: Stream,
    latency: Latency,
    circuit: impl Circuit,
    hardware: &Hardware,
) -> Module {
    let mut module = Module::new(role, about, stream.ports(hardware), circuit);
    let skid = stream.has_skid().then(|| skid_buffer(hardware));
    (module.stream, module.latency) = (Some(stream), Some(latency.clocks()));
    module.terms = latency.terms().to_vec();
    module.with_parts(skid)
}

/// A streaming module whose only clock of latency is that of its output register.
pub fn registered_module(
    role: &str,
    about: impl Into<String>,
    stream: Stream,
    circuit: impl Circuit,
    hardware: &Hardware,
) -> Module {
    streaming_module(
        role,
        about,
        stream,
        Latency::register("the output register"),
        circuit,
        hardware,
    )
}

/// Gives a streaming module the output stage that the user asked for. Returns the clocks that adds.
pub fn add_output_stage(module: &mut Module, stage: OutputStage, hardware: &Hardware) -> usize {
    let Some(stream) = &mut module.stream else { return 0 };
    (stream.skid, stream.registered) = (true, stage == OutputStage::Register);
    let clocks = usize::from(stream.registered);
    if stream.has_skid() {
        module.parts.push(skid_buffer(hardware).into_part());
    }
    module.delay(clocks, "the register before the ports");
    clocks
}

/// The inside of a streaming module that is made of stages.
pub struct Shell {
    pub wiring: Wiring,
    pub input: Channel<Beats>,
    pub output: Channel<Beats>,
    /// The enable of the stages that stop while the output is refused.
    pub run: Pin,
}

impl Shell {
    pub fn new(role: &str, stream: &Stream, hardware: &Hardware) -> Self {
        let ports: Vec<Port> = Ports::clocked(hardware).into();
        let given =
            ports.iter().map(Port::signal).chain([stream.enable(), Signal::strobe("in_valid")]);
        let exported = [Signal::flag("in_ready"), Signal::strobe("out_valid")].into_iter();
        let wiring = Wiring::new(
            role,
            given.chain(stream.inputs().into_iter().map(|field| field.inner)).collect(),
            exported.chain(stream.outputs().into_iter().map(|field| field.inner)).collect(),
        );
        let (input, output) = (wiring.outer("in"), wiring.outer("out"));
        Self { wiring, input, output, run: Pin::wire("run") }
    }
}
