//! Whether a link keeps up with a line that has a beat on every clock.

use super::chain::End;
use super::line::{Line, Spacing};
use crate::design::chip::Hardware;

/// The clocks that parts of one end need for a frame, as a share of the clocks in which the line
/// carries that frame. A part keeps up if its share is at most 1.
#[derive(Clone, Copy)]
pub struct Load {
    /// The coding stages, at a beat a clock.
    pub core: f64,
    /// The payload side's ports.
    pub payload: f64,
    /// The decoder, with `--clocks-per-beat`.
    pub decoder: f64,
}

impl Load {
    /// The least frequency of clk, as a multiple of the rate of the line's beats.
    pub fn most(self) -> f64 {
        self.core.max(self.payload).max(self.decoder)
    }

    pub fn max(self, other: Self) -> Self {
        Self {
            core: self.core.max(other.core),
            payload: self.payload.max(other.payload),
            decoder: self.decoder.max(other.decoder),
        }
    }
}

impl Line {
    /// The share of a frame's time on the line that this many clocks take.
    fn share(&self, clocks: usize) -> f64 {
        (clocks * self.line.width()) as f64 / self.sent_bits() as f64
    }

    /// The load of the payload side's ports, if every frame on the line has a payload.
    pub fn payload_load(&self) -> f64 {
        self.share(self.payload_bits.div_ceil(self.payload.width()))
    }

    pub fn load(&self, end: End, hardware: &Hardware) -> Load {
        if let Some(inner) = &hardware.inner {
            // The rest of the link keeps up with whatever its inner code can give or take.
            return Load {
                core: inner.load(end, hardware.line.has_clock),
                payload: 0.0,
                decoder: 0.0,
            };
        }
        let (width, slowness) = (self.core.width(), hardware.decoder.clocks_per_beat);
        let (filling, beats) =
            (self.line.width() as f64 / width as f64, self.sent_bits().div_ceil(width));
        match end {
            End::Transmitter => Load {
                core: if self.spacing == Spacing::Variable {
                    filling
                } else {
                    self.share(self.sending_clocks)
                },
                // Idle frames make up for a slow source.
                payload: if hardware.line.is_continuous { 0.0 } else { self.payload_load() },
                decoder: 0.0,
            },
            End::Receiver => Load {
                core: match self.receiving_stalls {
                    0 => filling,
                    stalls => self.share(beats + stalls),
                },
                payload: self.payload_load(),
                decoder: match slowness {
                    1 => 0.0,
                    _ => self.share((beats + self.receiving_stalls) * slowness),
                },
            },
        }
    }

    /// The greater load of each part, over these ends.
    pub fn load_of(&self, ends: &[End], hardware: &Hardware) -> Load {
        let idle = Load { core: 0.0, payload: 0.0, decoder: 0.0 };
        ends.iter().map(|&end| self.load(end, hardware)).fold(idle, Load::max)
    }
}
