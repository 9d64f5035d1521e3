//! The inside of a module that only connects other modules: wires, delays, instances and
//! assignments.
//!
//! A [`Wiring`](super::Wiring) builds a [`Netlist`], and the template `hdl/netlist.v` prints it.
//! The type parameter `Wire` is a name and a pipeline stage while the wiring is being built, and a
//! [`Signal`] once it is finished.

use super::{Delay, Lanes, Port, Signal};
use crate::algebra::Poly;

/// The right-hand side of an `assign`.
pub enum Net<Wire> {
    Constant(Poly),
    /// The listed bits of another wire.
    Pick(Wire, Lanes),
    /// A concatenation of wires, with the first wire in the low bits.
    Join(Vec<Wire>),
    /// The first constant while a flag is low, and the second while the flag is high.
    Choice(Wire, [Poly; 2]),
}

/// An instance of a module, or an array of instances if `copies` is more than 1. In an array, a
/// wire that is as wide as its port goes to every copy, and a wider wire is split among the copies.
pub struct Instance<Wire> {
    /// The role of the instantiated module.
    pub role: String,
    /// The instance's name without its `u_`.
    pub name: String,
    /// The phrase for the comment above the instance.
    pub about: String,
    pub copies: usize,
    pub connections: Vec<(Port, Wire)>,
}

/// One statement of a netlist.
pub enum Item<Wire> {
    Instance(Instance<Wire>),
    Assign(Signal, Net<Wire>),
}

impl<Wire> Item<Wire> {
    /// The wires that this item reads.
    pub fn sources(&self) -> Vec<&Wire> {
        match self {
            Self::Instance(instance) => {
                let inputs = instance.connections.iter().filter(|(port, _)| !port.output);
                inputs.map(|(_, wire)| wire).collect()
            }
            Self::Assign(_, Net::Constant(_)) => Vec::new(),
            Self::Assign(_, Net::Pick(wire, _) | Net::Choice(wire, _)) => vec![wire],
            Self::Assign(_, Net::Join(wires)) => wires.iter().collect(),
        }
    }

    /// Converts each wire of this item with `new`.
    pub fn map<New>(self, new: impl Fn(Wire) -> New) -> Item<New> {
        match self {
            Self::Instance(Instance { role, name, about, copies, connections }) => {
                let connect = |(port, wire)| (port, new(wire));
                let connections = connections.into_iter().map(connect).collect();
                Item::Instance(Instance { role, name, about, copies, connections })
            }
            Self::Assign(signal, net) => {
                let net = match net {
                    Net::Constant(value) => Net::Constant(value),
                    Net::Pick(wire, bits) => Net::Pick(new(wire), bits),
                    Net::Choice(wire, values) => Net::Choice(new(wire), values),
                    Net::Join(wires) => Net::Join(wires.into_iter().map(new).collect()),
                };
                Item::Assign(signal, net)
            }
        }
    }
}

/// The result of [`Wiring::finish`](super::Wiring::finish), in which every delay is explicit.
pub struct Netlist {
    /// The wires to declare.
    pub wires: Vec<Signal>,
    /// The names of the wires that the enclosing module reads.
    pub outputs: Vec<String>,
    pub delays: Vec<Delay>,
    pub items: Vec<Item<Signal>>,
    /// The wires that may have bits which nothing reads. The template gathers them in a wire named
    /// `unused_wires`, which keeps linters quiet.
    pub unread: Vec<Signal>,
}
