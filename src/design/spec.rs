//! What is known about a core before its modules are designed.

use crate::design::chip::Hardware;

/// A label and a value.
pub type Fact = (&'static str, String);

pub struct Spec {
    /// A Verilog identifier that starts every module's name.
    pub name: String,
    /// The call that gives this core, spelt from the checked values.
    pub command: String,
    /// What the header of each public module says about the core.
    pub facts: Vec<Fact>,
    /// The number of codes that s_axis_mode chooses among.
    pub modes: usize,
    pub hardware: Hardware,
    /// The roles of the public modules to write, if not all.
    pub only: Option<Vec<String>>,
    pub timescale: Option<String>,
    /// What the user should know, such as the parts of a standard that are left out.
    pub notes: Vec<String>,
    /// Test blocks for each module, if not left to the generator.
    pub vectors: Option<usize>,
    pub seed: u64,
    /// Whether all modules go in one file.
    pub single_file: bool,
}
