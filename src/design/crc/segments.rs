//! The shape of a segmented bus: its segments, and the regions that they form.

use anyhow::{Result, ensure};

use crate::code::Crc;
use crate::code::limits::{self, within};
use crate::code::refusal::refusal;
use crate::design::chip::Hardware;
use crate::design::hdl::Lanes;

/// How a beat is cut up.
#[derive(Clone, Copy)]
pub struct Segments {
    pub count: usize,
    /// Bytes in a segment, in the CRC, and in the shortest frame.
    pub bytes: usize,
    pub trailer: usize,
    pub shortest: usize,
    /// Runs of segments in each of which at most one frame ends, and the segments of each. The last
    /// is filled up with segments that are always empty.
    pub regions: usize,
    pub region: usize,
}

impl Segments {
    /// `None` if none were asked for.
    pub fn of(crc: &Crc, hardware: &Hardware) -> Result<Option<Self>> {
        let Some(count) = hardware.crc.segments else { return Ok(None) };
        ensure!(
            crc.width.is_multiple_of(8),
            "--segments is for a CRC of whole bytes, and this one has {} bits; drop it",
            crc.width
        );
        let (width, word) = (hardware.bits(8), 8 * hardware.ports.swap.bytes.unwrap_or(1));
        let (step, unit) = (word * count, if word > 8 { "swapped words" } else { "bytes" });
        ensure!(
            width.is_multiple_of(step),
            refusal(format!(
                "{width} bits are not {count} segments of whole {unit}, so the width must be a \
                 multiple of {step}"
            ))
            .give(format!(
                "--data-width {}",
                width.next_multiple_of(step).min(limits::WIDTH / step * step)
            ))
        );
        ensure!(
            word == 8 || crc.width.is_multiple_of(word),
            "no wiring puts this CRC's bytes in their place in swapped words; drop --swap-bytes, \
             and swap them before the core"
        );
        let promised =
            hardware.crc.shortest_frame.map(|n| within("--shortest", n, 1..=limits::LENGTH));
        let (bytes, shortest) = (width / count / 8, promised.transpose()?.unwrap_or(0));
        let regions = count.div_ceil(shortest.div_ceil(bytes).max(1));
        let (trailer, region) = (crc.width / 8, count.div_ceil(regions));
        Ok(Some(Self { count, bytes, trailer, shortest, regions, region }))
    }

    pub fn crc_bits(&self) -> usize {
        8 * self.trailer
    }

    pub fn width(&self) -> usize {
        8 * self.bytes * self.count
    }

    /// The segments of all regions.
    pub fn slots(&self) -> usize {
        self.regions * self.region
    }

    /// The segments in which a frame that is shorter than its CRC may start, counted back from its
    /// last. 0 if the promise rules such frames out.
    pub fn short_span(&self) -> usize {
        if self.shortest < self.trailer { self.trailer.div_ceil(self.bytes) } else { 0 }
    }

    /// Where the data port has each bit, if each segment has its first byte lowest.
    pub fn order(&self, hardware: &Hardware) -> Lanes {
        let bits = 8 * self.bytes;
        let own = Lanes::new(bits, 8, !hardware.ports.first_lane_high, false)
            .swapped(hardware.ports.swap);
        Lanes((0..self.width()).map(|bit| bit / bits * bits + own.0[bit % bits]).collect())
    }
}
