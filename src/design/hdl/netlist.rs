//! The inside of a module that only joins others.

use super::lanes::Lanes;
use super::port::Port;
use super::signal::{Delay, Signal};
use crate::algebra::Poly;

/// What a wire can be without a module.
pub enum Net<Wire> {
    Constant(Poly),
    /// These bits of a wire.
    Pick(Wire, Lanes),
    /// Wires side by side, the first lowest.
    Join(Vec<Wire>),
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
