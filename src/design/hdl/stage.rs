//! A module whose inputs and outputs are bundles, so that a [`Wiring`](super::Wiring) can place it.
//!
//! The ports are named after the bundles' fields. With [`Stage::new`], a field `data` becomes the
//! port `in_data` on the input side and `out_data` on the output side.

use super::{Bundle, Channel, Circuit, LinearMap, Module, Ports};

/// A module whose input ports form the bundle `In`, and whose output ports form the bundle `Out`.
pub struct Stage<In, Out> {
    pub module: Module,
    /// The width and the pipeline stage of each input port.
    pub inputs: In,
    /// The width and the pipeline stage of each output port.
    pub outputs: Out,
    /// The prefix of the input ports' names, and the prefix of the output ports' names.
    pub(super) sides: [&'static str; 2],
}

/// A stage whose input and output are channels with the same type of payload.
pub type Passing<Payload = ()> = Stage<Channel<Payload>, Channel<Payload>>;

/// The latency of an optional stage, which is 0 if the stage is absent.
pub fn clocks_of<In: Bundle, Out: Bundle>(stage: &Option<Stage<In, Out>>) -> usize {
    stage.as_ref().map_or(0, Stage::clocks)
}

impl<In: Bundle, Out: Bundle> Stage<In, Out> {
    /// Describes a module with the ports `in_*` and `out_*`, which are made from the two bundles.
    /// `clocking` comes before those ports, and holds any clock, reset and enable.
    pub fn new(
        role: impl Into<String>,
        about: impl Into<String>,
        clocking: Ports,
        (mut inputs, mut outputs): (In, Out),
        circuit: impl Circuit,
    ) -> Self {
        let sides = ["in", "out"];
        let ports = clocking.bundle(inputs.fields(sides[0]), false);
        let ports = ports.bundle(outputs.fields(sides[1]), true);
        Self { module: Module::new(role, about, ports, circuit), inputs, outputs, sides }
    }

    /// Wraps an existing module. Each field of the two bundles is filled in from the port of the
    /// same name, with its prefix from `sides`. A field with no such port stays absent.
    pub fn of(mut module: Module, sides: [&'static str; 2]) -> Self {
        let (mut inputs, mut outputs) = (In::default(), Out::default());
        for field in inputs.fields(sides[0]).into_iter().chain(outputs.fields(sides[1])) {
            let name = field.port_name();
            let Some(port) = module.ports.iter_mut().find(|port| port.name == name) else {
                continue;
            };
            *field.pin = port.pin();
            // A streaming module keeps the more specific port comments of `emit/ports.toml`.
            if module.stream.is_none() {
                port.about = field.about;
            }
        }
        Self { module, inputs, outputs, sides }
    }

    pub fn with(self, maps: impl IntoIterator<Item = LinearMap>) -> Self {
        Self { module: self.module.with(maps), ..self }
    }

    pub fn with_parts(self, parts: impl IntoIterator<Item = Module>) -> Self {
        Self { module: self.module.with_parts(parts), ..self }
    }

    pub fn labelled(self, label: impl Into<String>) -> Self {
        Self { module: self.module.labelled(label), ..self }
    }

    /// Sets the two events between which the latency is counted.
    pub fn timed(mut self, span: &'static str) -> Self {
        self.module.span = span;
        self
    }

    /// Sets the latency to 0. This is for a stage with no register between its inputs and its
    /// outputs, even though its ports are in later pipeline stages.
    pub fn immediate(mut self) -> Self {
        self.module.latency = Some(0);
        self
    }

    /// The latency, which is the clocks from the module's pipeline stage 0 to its latest output.
    pub fn clocks(&self) -> usize {
        self.module.latency.unwrap_or(0)
    }
}
