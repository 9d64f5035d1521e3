//! Regroups the lanes of a frame into beats of another size.

use super::beats::Beats;
use crate::algebra::bits_for;
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Passing, Pin, Ports, Signal, Stage};

pub struct Gearbox {
    /// The fields that have bits for each lane. Each signal has the width of one lane's bits.
    pub planes: Vec<Signal>,
    /// The fields that hold for a whole frame, and the one that only its last beat has.
    pub tags: Vec<Signal>,
    pub status: Option<Signal>,
    pub units_in: usize,
    pub units_out: usize,
}

impl Gearbox {
    pub fn count_bits(&self) -> usize {
        bits_for(self.units_in + self.units_out)
    }

    /// The lanes in its store: a beat may come in while one that lacks a single lane waits.
    pub fn room(&self) -> usize {
        self.units_in + self.units_out - 1
    }
}

/// Turns beats like `input` into beats of `units_out` lanes. If `is_asked`, the stage after it says
/// how many lanes each beat should have.
pub fn stage(
    role: String,
    about: &str,
    input: &Beats,
    (units_out, is_asked): (usize, bool),
    hardware: &Hardware,
) -> Passing<Beats> {
    let units_in = input.keep.width;
    let lane = input.planes().changed(&mut |field| field.pin.width /= units_in);
    let gearbox = Gearbox {
        planes: lane.signals(),
        tags: input.tags().signals(),
        status: input.user.exists().then(|| Signal::bus("user", input.user.width)),
        units_in,
        units_out,
    };
    let want = Pin::bus(gearbox.count_bits()).only_if(is_asked);
    let output =
        Beats { keep: Pin::bus(units_out), want, ..lane.times(units_out) }.union(&input.shape());
    let sides = (Channel::new(input.shape(), true), Channel::new(output, true).at(1));
    Stage::new(role, about, Ports::clocked(hardware), sides, gearbox)
        .timed("the input that completes a beat to the output of that beat")
}
