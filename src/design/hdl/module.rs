//! One Verilog module: its ports, which circuit is inside, and the modules that it instantiates.

use std::any::Any;

use super::axi::Stream;
use super::bundle::Bundle;
use super::map::LinearMap;
use super::port::{Port, Ports};

/// What is inside a module: all that its template needs to know. A type becomes a circuit by being
/// paired with a template in `emit/rtl`.
pub trait Circuit: Any {}

/// Defines a circuit that has the same data as another, but a template of its own.
macro_rules! variant {
    ($(#[$meta:meta])* pub struct $name:ident($inner:ty);) => {
        $(#[$meta])*
        pub struct $name(pub $inner);

        impl std::ops::Deref for $name {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    };
}
pub(crate) use variant;

pub struct Module {
    /// What follows the core's name in the module's name.
    pub role: String,
    /// The architecture, as a phrase.
    pub about: String,
    /// Whether users instantiate it. The others are parts of those.
    pub public: bool,
    pub ports: Vec<Port>,
    pub stream: Option<Stream>,
    /// Clocks between the two events of `span`, with no stall; `None` without a clock.
    pub latency: Option<usize>,
    pub span: &'static str,
    /// What those clocks are spent on, if the schedule says so.
    pub terms: Vec<(usize, &'static str)>,
    pub maps: Vec<LinearMap>,
    circuit: Box<dyn Any>,
    pub parts: Vec<Module>,
}

impl Module {
    /// Its latency is the stage of its latest output.
    pub fn new(
        role: impl Into<String>,
        about: impl Into<String>,
        ports: impl Into<Vec<Port>>,
        circuit: impl Circuit,
    ) -> Self {
        Self::boxed(role.into(), about.into(), ports.into(), Box::new(circuit))
    }

    fn boxed(role: String, about: String, ports: Vec<Port>, circuit: Box<dyn Any>) -> Self {
        let latest = ports.iter().filter(|port| port.output).filter_map(|port| port.stage).max();
        let clocked = ports.iter().any(|port| port.name == "clk");
        Self {
            role,
            about,
            public: true,
            ports,
            stream: None,
            latency: clocked.then_some(latest.unwrap_or(0)),
            span: "the first input to the first output",
            terms: Vec::new(),
            maps: Vec::new(),
            circuit,
            parts: Vec::new(),
        }
    }

    /// Its circuit, if that is of this kind.
    pub fn circuit<Kind: Circuit>(&self) -> Option<&Kind> {
        self.circuit.downcast_ref()
    }

    pub fn is<Kind: Circuit>(&self) -> bool {
        self.circuit::<Kind>().is_some()
    }

    pub fn with(self, maps: impl IntoIterator<Item = LinearMap>) -> Self {
        Self { maps: maps.into_iter().collect(), ..self }
    }

    pub fn with_parts(mut self, parts: impl IntoIterator<Item = Module>) -> Self {
        self.parts.extend(parts.into_iter().map(Self::into_part));
        self
    }

    /// The same as a module that only other modules instantiate.
    pub fn into_part(self) -> Self {
        Self { public: false, ..self }
    }

    /// Adds to its latency.
    pub fn delay(&mut self, clocks: usize, reason: &'static str) {
        self.latency = self.latency.map(|latency| latency + clocks);
        self.terms.extend((clocks > 0).then_some((clocks, reason)));
    }

    /// Says between which events its latency is counted.
    pub fn timed(self, span: &'static str) -> Self {
        Self { span, ..self }
    }

    /// For a small streaming module whose sink's tready is a register already.
    pub fn without_skid(mut self) -> Self {
        self.stream.iter_mut().for_each(|stream| stream.skid = false);
        self.parts.retain(|part| part.role != "skid_buffer");
        self
    }

    /// Adds ports after those that it has.
    pub fn with_ports(mut self, ports: Ports) -> Self {
        self.ports.extend(Vec::from(ports));
        self
    }

    /// Adds a bundle that goes beside its stream. The wiring joins it to the one of the same `side`.
    pub fn with_side(self, side: &'static str, mut bundle: impl Bundle, output: bool) -> Self {
        self.with_ports(Ports::default().bundle(bundle.fields(side), output))
    }

    pub fn port(&self, name: &str) -> Option<&Port> {
        self.ports.iter().find(|port| port.name == name)
    }

    /// The port `out_NAME`.
    pub fn output(&self, name: &str) -> Option<&Port> {
        self.port(&format!("out_{name}"))
    }

    /// Its two stream sides, which only a streaming module has.
    pub fn sides(&self) -> &Stream {
        self.stream.as_ref().expect("the module is a streaming one")
    }

    pub fn has(&self, port: &str) -> bool {
        self.port(port).is_some()
    }

    /// The bits of a port; 0 if it has none of that name.
    pub fn width(&self, port: &str) -> usize {
        self.port(port).map_or(0, |port| port.width)
    }

    /// The module, then its parts and theirs.
    pub fn flatten(mut self) -> Vec<Self> {
        let parts = std::mem::take(&mut self.parts);
        std::iter::once(self).chain(parts.into_iter().flat_map(Self::flatten)).collect()
    }
}
