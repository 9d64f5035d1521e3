//! One Verilog module: its ports, which circuit is inside, and the modules that it instantiates.

use std::rc::Rc;

use anyhow::Result;

use super::{Bundle, LinearMap, Port, Ports, Signal, Stream};
use crate::design::spec::Spec;

/// What is inside a module: all that its template needs to know. The macro `circuits!` makes a type a
/// circuit, by pairing it with a template.
pub trait Circuit: 'static {
    /// The Verilog of the module that holds this circuit.
    fn source(&self, spec: &Spec, module: &Module) -> Result<String>;
}

/// A circuit can be shared with a testbench or a proof that needs its figures too.
impl<T: Circuit> Circuit for Rc<T> {
    fn source(&self, spec: &Spec, module: &Module) -> Result<String> {
        T::source(self, spec, module)
    }
}

/// What a module does with one codeword at a time. A proof checks that against the code.
#[derive(Clone)]
pub enum Coding {
    Encodes,
    /// The fields are the inner signals that the proof has lemmas about: the wire of the syndromes, if
    /// there is just one, and the stage of the verdict, if that is a module of its own.
    Decodes {
        syndromes: Option<Signal>,
        verdict_stage: Option<usize>,
    },
}

/// A block diagram of a module's inside: a row of boxes.
pub struct Sketch {
    pub caption: &'static str,
    pub boxes: Vec<String>,
    /// A box beside the row, which the data waits in.
    pub bypass: Option<&'static str>,
}

/// Defines circuits that have the same data as another, but each a template of its own.
macro_rules! variant {
    ($($(#[$meta:meta])* pub struct $name:ident($inner:ty);)+) => {$(
        $(#[$meta])*
        pub struct $name(pub $inner);

        impl std::ops::Deref for $name {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    )+};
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
    pub circuit: Box<dyn Circuit>,
    pub coding: Option<Coding>,
    /// Whether it only joins streaming modules one after another.
    pub is_chain: bool,
    /// The section of `ports.toml` that describes its ports, if that is not named after its role.
    pub glossary: Option<&'static str>,
    /// The order of the bits in a public module's data ports, in words.
    pub bit_order: Option<String>,
    /// The text of its box, in the sketch of the module that holds it.
    pub label: String,
    pub sketch: Option<Sketch>,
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

    fn boxed(role: String, about: String, ports: Vec<Port>, circuit: Box<dyn Circuit>) -> Self {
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
            coding: None,
            is_chain: false,
            glossary: None,
            bit_order: None,
            label: String::new(),
            sketch: None,
            parts: Vec::new(),
        }
    }

    pub fn labelled(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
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
