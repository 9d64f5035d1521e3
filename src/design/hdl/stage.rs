//! A module whose ports are two bundles, so that it can be placed in a wiring.

use super::{Bundle, Channel, Circuit, LinearMap, Module, Ports};

/// A module that takes the bundle `In` and gives the bundle `Out`.
pub struct Stage<In, Out> {
    pub module: Module,
    /// The shapes and times of its ports.
    pub inputs: In,
    pub outputs: Out,
    /// The start of the names of its input ports, and of its output ports.
    pub(super) sides: [&'static str; 2],
}

/// A stage with the same kind of channel on both sides.
pub type Passing<Payload = ()> = Stage<Channel<Payload>, Channel<Payload>>;

/// The clocks of a stage that may be absent.
pub fn clocks_of<In: Bundle, Out: Bundle>(stage: &Option<Stage<In, Out>>) -> usize {
    stage.as_ref().map_or(0, Stage::clocks)
}

impl<In: Bundle, Out: Bundle> Stage<In, Out> {
    /// `clocking` has the clock, the reset and the enable, as far as the stage needs them.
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

    /// A finished module, whose ports start with these `sides`.
    pub fn of(mut module: Module, sides: [&'static str; 2]) -> Self {
        let (mut inputs, mut outputs) = (In::default(), Out::default());
        for field in inputs.fields(sides[0]).into_iter().chain(outputs.fields(sides[1])) {
            let name = field.port_name();
            let Some(port) = module.ports.iter_mut().find(|port| port.name == name) else {
                continue;
            };
            *field.pin = port.pin();
            // The ports of a streaming module are described by what it does with the stream.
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

    /// Says between which events its latency is counted.
    pub fn timed(mut self, span: &'static str) -> Self {
        self.module.span = span;
        self
    }

    /// For a stage with no register between its inputs and its outputs, whatever their times are.
    pub fn immediate(mut self) -> Self {
        self.module.latency = Some(0);
        self
    }

    /// The clocks from its stage 0 to its latest output.
    pub fn clocks(&self) -> usize {
        self.module.latency.unwrap_or(0)
    }
}
