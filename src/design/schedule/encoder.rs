//! The latency of encoders.

use super::Latency;
use crate::design::schedule;

/// An encoder of blocks of a fixed length, with its feedback registered before the taps.
pub fn pipelined(extends: bool) -> Latency {
    Latency::register("the input register")
        .then_register("the choice of message or parity")
        .plus(extends.into(), "the added parity bit")
}

/// An encoder of frames whose stages take `stages` clocks. If it has a gearbox, a beat inside
/// holds the lanes of up to `port_beats` beats at the ports.
pub fn framed(stages: usize, port_beats: Option<usize>) -> Latency {
    Latency::of(stages, "the stages")
        .plus(port_beats.map_or(0, schedule::regrouping), "filling a wider beat")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_option_adds_its_own_clocks() {
        assert_eq!([false, true].map(|extends| pipelined(extends).clocks()), [2, 3]);
        assert_eq!([None, Some(2)].map(|beats| framed(3, beats).clocks()), [3, 7]);
    }
}
