//! What the testbench of a link's end must know beside its vectors, if the end is built for a real line.

use crate::design::chip::Hardware;

/// The period of line_clk, in the testbench's units of time.
pub const LINE_PERIOD: usize = 1000;

/// How a transmitter's expected rows lie. They are the bits of the idle frame and then those of each
/// frame, in each of their forms.
pub struct Sent {
    /// The rows of frames that must leave the transmitter.
    pub rows_due: usize,
    /// The rows in a frame, and in an idle frame, which has none unless the line is continuous.
    pub frame_rows: usize,
    pub idle_rows: usize,
    pub forms: usize,
    pub branches: usize,
    /// Whether m_axis_tlast marks the end of an idle frame too.
    pub marks_idle_end: bool,
    /// Whether idle frames may come between payloads that are offered at full rate.
    pub may_rest: bool,
}

pub enum Side {
    Sent(Sent),
    /// What a receiver's counters must show at the end, in the order of their ports. A missing counter is 0.
    Received([usize; 5]),
}

pub struct LineTest {
    pub side: Side,
    /// The longest period of clk at which the end must keep up.
    pub slowest_period: usize,
    /// The beats of the line in which a frame passes.
    pub frame_beats: usize,
    /// Whether the end is slower than its line even with the fastest clk, so that the line must wait.
    pub is_slow: bool,
    /// The clocks after the last beat in which the stages of an inner code may still be at work.
    pub drain: usize,
}

impl LineTest {
    /// `load` is the least frequency of clk, as a multiple of that of the line.
    pub fn new(side: Side, load: f64, frame_beats: usize, hardware: &Hardware) -> Self {
        /// More than the beats that a crossing and the stages after it hold.
        const HELD_BEATS: f64 = 32.0;
        let (inner, is_slow) = (hardware.inner.as_ref(), Self::must_wait(load, hardware));
        let beats =
            inner.map_or(1.0, |inner| if is_slow { load } else { 1.0 } / inner.steps_per_beat());
        let ratio = if hardware.line.has_clock { load } else { 1.0 };
        Self {
            side,
            slowest_period: ((LINE_PERIOD as f64 / ratio) as usize).max(1),
            frame_beats: (frame_beats as f64 * beats).ceil() as usize,
            is_slow,
            drain: inner.map_or(0, |_| (HELD_BEATS * load / ratio) as usize),
        }
    }

    /// Only a link with an inner code is built although it is too slow for a beat in every clock.
    pub fn must_wait(load: f64, hardware: &Hardware) -> bool {
        load > 1.0 && !hardware.line.has_clock
    }

    pub fn sending(sent: Sent, load: f64, frame_beats: usize, hardware: &Hardware) -> Self {
        Self::new(Side::Sent(sent), load, frame_beats, hardware)
    }
}
