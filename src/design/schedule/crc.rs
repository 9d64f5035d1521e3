//! The latency of the modules that append and check a CRC.

use super::Latency;

pub fn one_lane_append() -> Latency {
    Latency::register("the input register").then_register("the output register")
}

/// The CRC has `trailer` lanes. A lane is known to be payload only once that many have followed it.
pub fn one_lane_check(trailer: usize) -> Latency {
    Latency::register("the input register")
        .plus(trailer, "the lanes that could be the CRC")
        .then_register("the lane that could be the payload's last")
        .then_register("the output register")
}

/// The data wait beside the CRC for the clocks of the `engine`, and for the steps that `undo` the
/// last beat's zeros.
pub fn append(engine: usize, undo: usize, has_output_register: bool) -> Latency {
    Latency::register("the input register")
        .plus(engine, "computing the CRC")
        .plus(undo, "undoing the last beat's padding")
        .then_register("rotating the CRC to its lanes")
        .plus(has_output_register.into(), "the output register")
}

/// The beats by which check looks ahead: those that the CRC's `trailer` lanes fill, and one that
/// shows whether the payload ends before them.
pub fn lookahead(trailer: usize, lanes: usize) -> usize {
    trailer / lanes + 1
}

/// For a frame whose first beat is not its last.
pub fn check(lookahead: usize, engine: usize) -> Latency {
    Latency::of(lookahead, "the beats that could hold the CRC")
        .then_register("telling payload from CRC")
        .plus(engine, "computing the CRC")
        .then_register("comparing the CRC")
        .then_register("the output register")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ethernet_at_one_byte_and_at_eight() {
        assert_eq!([one_lane_append().clocks(), one_lane_check(4).clocks()], [2, 7]);
        assert_eq!([append(2, 3, true).clocks(), check(lookahead(4, 8), 2).clocks()], [8, 6]);
    }
}
