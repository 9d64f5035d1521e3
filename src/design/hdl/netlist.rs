//! The inside of a module that only joins others.

use super::{Delay, Lanes, Port, Signal};
use crate::algebra::Poly;

/// What a wire can be without a module.
pub enum Net<Wire> {
    Constant(Poly),
    /// These bits of a wire.
    Pick(Wire, Lanes),
    /// Wires side by side, the first lowest.
    Join(Vec<Wire>),
    /// One constant while a flag is low, and another while it is high.
    Choice(Wire, [Poly; 2]),
}

/// Several copies of a module form an array: a wire that is as wide as a port goes to all, and a
/// wider one is dealt out among them.
pub struct Instance<Wire> {
    pub role: String,
    pub name: String,
    pub about: String,
    pub copies: usize,
    pub connections: Vec<(Port, Wire)>,
}

pub enum Item<Wire> {
    Instance(Instance<Wire>),
    Assign(Signal, Net<Wire>),
}

impl<Wire> Item<Wire> {
    /// The wires that it reads.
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

    /// The same item with each of its wires replaced.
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

/// A finished wiring.
pub struct Netlist {
    /// The wires to declare.
    pub wires: Vec<Signal>,
    /// The names of the wires that the module around it reads.
    pub outputs: Vec<String>,
    pub delays: Vec<Delay>,
    pub items: Vec<Item<Signal>>,
    /// The wires with bits that nothing reads.
    pub unread: Vec<Signal>,
}
