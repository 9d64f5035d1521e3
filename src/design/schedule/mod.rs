//! When things happen: the latency of each streaming module, and the depth of each queue. All of it
//! is arithmetic on plain numbers, with no circuit in sight.
//!
//! The clocks that one stage takes come from its signals. Here those are put together, and each
//! further term has a name and a reason.

pub mod crc;
pub mod decoder;
pub mod encoder;
pub mod link;

/// A number of clocks, as a sum of terms that each say where the time goes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Latency(Vec<(usize, &'static str)>);

impl Latency {
    pub fn of(clocks: usize, reason: &'static str) -> Self {
        Self::default().plus(clocks, reason)
    }

    /// The one clock of a register.
    pub fn register(which: &'static str) -> Self {
        Self::of(1, which)
    }

    pub fn then_register(self, which: &'static str) -> Self {
        self.plus(1, which)
    }

    pub fn plus(mut self, clocks: usize, reason: &'static str) -> Self {
        self.0.extend((clocks > 0).then_some((clocks, reason)));
        self
    }

    pub fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    pub fn clocks(&self) -> usize {
        self.0.iter().map(|term| term.0).sum()
    }

    /// Each term's clocks, and what they are for.
    pub fn terms(&self) -> &[(usize, &'static str)] {
        &self.0
    }
}

/// The entries that may reach a full queue if its ready is a register, and is acted on a clock
/// later.
pub const LATE_ENTRIES: usize = 4;
/// Such a queue keeps that many entries spare, and as many again because its ready is also slow to
/// rise once there is room.
pub const SPARE_ENTRIES: usize = 2 * LATE_ENTRIES;

/// The longest way through an empty queue, whose RAM takes `read_clocks`.
pub fn queue(entries: usize, read_clocks: usize, has_one_port: bool) -> Latency {
    Latency::of(if entries > 1 { read_clocks } else { 0 }, "the RAM")
        .plus(
            if has_one_port { entries } else { 0 },
            "the other side's turns at the RAM's single port",
        )
        .then_register("the oldest entry's register")
}

/// The clocks that a module's gearboxes may wait for a whole beat. A beat inside holds the lanes of
/// up to `port_beats` beats at the ports, and a gearbox may hold part of one beat as the next
/// starts.
fn regrouping(port_beats: usize) -> usize {
    const BEATS_IN_A_GEARBOX: usize = 2;
    BEATS_IN_A_GEARBOX * port_beats
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_term_of_no_clocks_is_left_out() {
        let latency = Latency::register("one").plus(0, "nothing").plus(3, "three");
        assert_eq!((latency.clocks(), latency.terms()), (4, &[(1, "one"), (3, "three")][..]));
    }

    #[test]
    fn a_queue_with_one_port_may_wait_for_all_of_its_entries() {
        let clocks = [(1, false), (8, false), (8, true)].map(|(n, one)| queue(n, 1, one).clocks());
        assert_eq!(clocks, [1, 2, 10]);
    }
}
