//! Runs Icarus Verilog, Verilator, Yosys and nextpnr on a core, and reads what they say.

mod enumerate;
mod family;
mod netlist;
mod progress;
pub mod prove;
pub mod sim;
pub mod synth;
mod tool;
mod workspace;

pub use tool::Tool;
pub use workspace::Workspace;
