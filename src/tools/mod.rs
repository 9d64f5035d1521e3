//! Runs Icarus Verilog, Verilator, Yosys and nextpnr on a core, and reads what they say.

pub mod cells;
mod critical;
mod enumerate;
mod family;
mod netlist;
mod progress;
pub mod prove;
pub mod route;
pub mod sim;
pub mod synth;
mod tool;
mod workspace;

pub use tool::Tool;
pub use workspace::Workspace;
