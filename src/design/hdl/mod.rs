//! What all circuits are made of: signals, ports, bundles, modules, and the wiring that joins them.

mod axi;
mod bundle;
mod counter;
mod lanes;
mod map;
mod module;
mod netlist;
mod port;
mod shifter;
mod signal;
mod stage;
mod table;
pub mod tree;
mod wiring;

pub use axi::{Axis, BeatField, Rate, Stream};
pub use bundle::{Bundle, Channel, Field, Pin, Return};
pub(crate) use bundle::{bundle, sides};
pub use counter::{Counter, Flag};
pub use lanes::Lanes;
pub use map::{LinearMap, PipelinedMap};
pub(crate) use module::variant;
pub use module::{Circuit, Coding, Module, Sketch};
pub use netlist::{Item, Net, Netlist};
pub use port::{Port, Ports};
pub use shifter::Shifter;
pub use signal::{Delay, Signal};
pub use stage::{Passing, Stage, clocks_of};
pub use table::ModeTable;
pub use wiring::Wiring;
