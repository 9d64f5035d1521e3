//! Counts a receiver's frames, its corrections and its lost locks.

use crate::design::chip::Hardware;
use crate::design::hdl::{Module, Ports, Stream};
use crate::design::stream::registered_module;

pub const COUNT_BITS: usize = 32;
/// The output ports, in the order of their declaration.
pub const COUNTS: [&str; 4] = ["good_frames", "bad_frames", "corrections", "lock_losses"];
/// The output that only some receivers have: the good frames that had errors.
pub const CORRECTED: &str = "corrected_frames";

pub struct Counters {
    /// The bits of a frame's status. A bit of tuser above those marks a frame that does not count.
    pub status_bits: usize,
}

pub fn module(status_bits: usize, stream: Stream, hardware: &Hardware) -> Module {
    let inputs = Ports::default().flag_in("locked", true).flag_in("clear", true);
    let names = COUNTS.into_iter().chain(hardware.line.counts_corrected.then_some(CORRECTED));
    let ports = names.fold(inputs, |ports, name| ports.output(name, COUNT_BITS));
    let about = "counts the good and the bad frames, the corrections and the lost locks";
    let module = registered_module("counters", about, stream, Counters { status_bits }, hardware);
    Module { luts: Some((COUNTS.len() * COUNT_BITS) as f64 * 1.5), ..module.with_ports(ports) }
}
