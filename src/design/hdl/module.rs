//! The description of one Verilog module: its ports, its circuit and the modules inside it.
//!
//! A design function returns a [`Module`], and `emit` renders it with the template of its
//! [`Circuit`]. For example, this describes a module `NAME_gf_add` with no clock:
//!
//! ```text
//! let ports = Ports::default().input("a", 8).input("b", 8).output("y", 8);
//! Module::new("gf_add", "adds two elements", ports, Adder)
//! ```

use std::rc::Rc;

use anyhow::Result;

use super::{Bundle, LinearMap, Port, Ports, Signal, Stream};
use crate::design::spec::Spec;

/// The data that a module's template needs, which the template sees as `d`. The macro `circuits!`
/// implements this trait for a type, by pairing the type with a template.
pub trait Circuit: 'static {
    /// Renders the Verilog of `module`, which holds this circuit.
    fn source(&self, spec: &Spec, module: &Module) -> Result<String>;
}

/// An `Rc` lets a testbench or a proof share a circuit, to read its sizes and timing.
impl<T: Circuit> Circuit for Rc<T> {
    fn source(&self, spec: &Spec, module: &Module) -> Result<String> {
        T::source(self, spec, module)
    }
}

/// Marks a module that encodes or decodes one codeword at a time, so that a proof can check the
/// module against the code.
#[derive(Clone)]
pub enum Coding {
    Encodes,
    /// The fields point the proof's lemmas at signals inside the decoder.
    Decodes {
        /// The wire that holds the syndromes, if there is exactly one such wire.
        syndromes: Option<Signal>,
        /// The pipeline stage of the verdict, which is the decision whether the word is
        /// correctable. It is `None` unless a separate module makes that decision.
        verdict_stage: Option<usize>,
    },
}

/// A block diagram of a module for the datasheet, drawn as a row of boxes.
pub struct Sketch {
    pub caption: &'static str,
    pub boxes: Vec<String>,
    /// The text of an extra box beside the row, for a buffer in which the data waits.
    pub bypass: Option<&'static str>,
}

/// Defines a newtype around a circuit. A type can have only one template, so this lets several
/// templates use the same data.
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

/// Everything that is needed to write one Verilog module, and to describe it in the datasheet.
pub struct Module {
    /// The module's name without the core's name, such as `encoder` for `NAME_encoder`.
    pub role: String,
    /// What the module does, as a phrase in lower case. This is the title in the module's header,
    /// in the comment above each instance, and in the command's summary.
    pub about: String,
    /// Whether users instantiate this module. A private module is a part of a public one.
    pub public: bool,
    pub ports: Vec<Port>,
    /// The AXI4-Stream sides, if this is a streaming module.
    pub stream: Option<Stream>,
    /// The clocks between the two events that `span` names, when nothing stalls. It is `None` for a
    /// module with no clock.
    pub latency: Option<usize>,
    /// The two events, as a phrase such as "the first input to the first output".
    pub span: &'static str,
    /// The latency broken down into clocks and their reasons, for the header. It may be empty.
    pub terms: Vec<(usize, &'static str)>,
    /// The XOR networks that the template calls as functions.
    pub maps: Vec<LinearMap>,
    pub circuit: Box<dyn Circuit>,
    /// The designer's own estimate of the LUTs, parts included. Without it, `design::size` judges by
    /// the XOR networks and the ports.
    pub luts: Option<f64>,
    /// Set if a proof can check this module against the code.
    pub coding: Option<Coding>,
    /// Whether the module only connects streaming modules one after another, as a link's ends do.
    pub is_chain: bool,
    /// The section of `emit/ports.toml` that describes the ports, if it is not named after `role`.
    pub glossary: Option<&'static str>,
    /// A sentence on the bit order of a public module's data ports, for the header.
    pub bit_order: Option<String>,
    /// The text for this module's box in the enclosing module's [`Sketch`].
    pub label: String,
    pub sketch: Option<Sketch>,
    /// The modules that this module instantiates.
    pub parts: Vec<Module>,
}

impl Module {
    /// Describes a public module. If there is a `clk` port, the latency is the pipeline stage of
    /// the latest output port.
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
            luts: None,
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

    /// Sets the module's XOR networks.
    pub fn with(self, maps: impl IntoIterator<Item = LinearMap>) -> Self {
        Self { maps: maps.into_iter().collect(), ..self }
    }

    /// Adds modules that this module instantiates, and makes them private.
    pub fn with_parts(mut self, parts: impl IntoIterator<Item = Module>) -> Self {
        self.parts.extend(parts.into_iter().map(Self::into_part));
        self
    }

    /// Makes the module private, so that only other modules instantiate it.
    pub fn into_part(self) -> Self {
        Self { public: false, ..self }
    }

    /// Adds `clocks` to the latency, and lists them with their `reason` in the header.
    pub fn delay(&mut self, clocks: usize, reason: &'static str) {
        self.latency = self.latency.map(|latency| latency + clocks);
        self.terms.extend((clocks > 0).then_some((clocks, reason)));
    }

    /// Sets the two events between which the latency is counted.
    pub fn timed(self, span: &'static str) -> Self {
        Self { span, ..self }
    }

    /// Removes the skid buffer. That suits a small module whose m_axis_tready already comes from a
    /// register.
    pub fn without_skid(mut self) -> Self {
        self.stream.iter_mut().for_each(|stream| stream.skid = false);
        self.parts.retain(|part| part.role != "skid_buffer");
        self
    }

    /// Appends more ports.
    pub fn with_ports(mut self, ports: Ports) -> Self {
        self.ports.extend(Vec::from(ports));
        self
    }

    /// Adds ports for a bundle that travels outside the stream, with `side` as their prefix. A
    /// wiring connects them to the ports of the same names on another module.
    pub fn with_side(self, side: &'static str, mut bundle: impl Bundle, output: bool) -> Self {
        self.with_ports(Ports::default().bundle(bundle.fields(side), output))
    }

    pub fn port(&self, name: &str) -> Option<&Port> {
        self.ports.iter().find(|port| port.name == name)
    }

    /// The port whose name is `out_` followed by `name`.
    pub fn output(&self, name: &str) -> Option<&Port> {
        self.port(&format!("out_{name}"))
    }

    /// The AXI4-Stream sides. Panics unless this is a streaming module.
    pub fn sides(&self) -> &Stream {
        self.stream.as_ref().expect("the module is a streaming one")
    }

    /// Whether the module has a port with this name.
    pub fn has(&self, port: &str) -> bool {
        self.port(port).is_some()
    }

    /// The width of a port, or 0 if the module has no port with this name.
    pub fn width(&self, port: &str) -> usize {
        self.port(port).map_or(0, |port| port.width)
    }

    /// Lists this module, followed by all the modules inside it at any depth.
    pub fn flatten(mut self) -> Vec<Self> {
        let parts = std::mem::take(&mut self.parts);
        std::iter::once(self).chain(parts.into_iter().flat_map(Self::flatten)).collect()
    }
}
