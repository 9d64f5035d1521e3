//! A module whose ports are two bundles, so that it can be placed in a wiring.

use super::bundle::Bundle;
use super::map::LinearMap;
use super::module::{Circuit, Module};
use super::port::{Port, Ports};

/// A module that takes the bundle `In` and gives the bundle `Out`.
pub struct Stage<In, Out> {
    pub module: Module,
    /// The shapes and times of its ports.
    pub inputs: In,
    pub outputs: Out,
    /// The start of the names of its input ports, and of its output ports.
    pub(super) sides: [&'static str; 2],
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
    pub fn of(module: Module, sides: [&'static str; 2]) -> Self {
        let (mut inputs, mut outputs) = (In::default(), Out::default());
        for field in inputs.fields(sides[0]).into_iter().chain(outputs.fields(sides[1])) {
            *field.pin = module.port(&field.port_name()).map(Port::pin).unwrap_or_default();
        }
        Self { module, inputs, outputs, sides }
    }

    pub fn with(self, maps: impl IntoIterator<Item = LinearMap>) -> Self {
        Self { module: self.module.with(maps), ..self }
    }

    pub fn with_parts(self, parts: impl IntoIterator<Item = Module>) -> Self {
        Self { module: self.module.with_parts(parts), ..self }
    }

    /// The clocks from its stage 0 to its latest output.
    pub fn clocks(&self) -> usize {
        self.module.latency.unwrap_or(0)
    }
}
