//! Estimates the size of a designed module.

use super::chip::Hardware;
use super::hdl::Module;

/// A rough count of the LUTs that a public module takes, with all its parts.
pub fn luts(module: &Module, hardware: &Hardware) -> f64 {
    (module.ports.len() * hardware.chip.lut_size) as f64
}
