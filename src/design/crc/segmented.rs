//! NAME_crc_segmented: the CRCs of all frames that end in a beat.
//!
//! A CRC is linear, so each segment's share can be worked out by itself, as it would be at the beat's
//! end if only zeros followed. A frame's shares are then added up, and those zeros taken out again.

use anyhow::{Result, ensure};

use super::model::Model;
use super::region;
use crate::algebra::{Matrix, Poly};
use crate::code::Crc;
use crate::code::limits::{self, within};
use crate::code::refusal::refusal;
use crate::design::chip::Hardware;
use crate::design::hdl::{Delay, Lanes, Module, PipelinedMap, Ports, Signal};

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

/// A level of the scan that joins the regions' open frames. Each region in the upper half of a run
/// of twice `span` takes the result of the lower half.
pub struct Join {
    pub span: usize,
    /// The shares, and the flags that a frame has ended, before the level and after it.
    pub from: [Signal; 2],
    pub to: [Signal; 2],
}

pub struct Segmented {
    pub shape: Segments,
    pub order: Lanes,
    pub region: String,
    /// Whether `good` needs each frame's last bytes.
    pub reads_trailer: bool,
    pub shares: PipelinedMap,
    pub joins: Vec<Join>,
    /// The result of the last of those.
    pub open: Signal,
    pub ended: Signal,
    /// On their way to that stage.
    pub tails: Delay,
    pub busy: Delay,
    /// The sum of each region's frame, and the same as it is at the region's own end.
    pub sums: Signal,
    pub aligned: Signal,
}

impl Segmented {
    /// For each segment in which a short frame may start: the byte that its last segment must have,
    /// or `None` if no segment has that many.
    pub fn needed_bytes(&self) -> Vec<Option<usize>> {
        let Segments { bytes, trailer, .. } = self.shape;
        let needed = |back: usize| Some(trailer - 1 - back * bytes).filter(|&byte| byte < bytes);
        (0..self.shape.short_span()).map(needed).collect()
    }
}

/// From the flags that a frame starts, and above them the data, to each segment's share.
fn shares(model: &Model, shape: Segments) -> Matrix {
    let (bits, crc, hardware) = (8 * shape.bytes, model.crc, model.hardware);
    let data = model.data(&Lanes::new(bits, 8, false, crc.refin || hardware.ports.lsb_first));
    let start = model.start() ^ &Poly::from(crc.xorout);
    let moved = |segments: usize| model.shift((segments * bits) as isize);
    let started =
        (0..shape.count).map(|at| &moved(shape.slots() - at).apply(&start) << (at * crc.width));
    let each = (0..shape.count).map(|at| moved(shape.slots() - at - 1).after(&data));
    Matrix::from_columns(shape.count * crc.width, started).beside(&Matrix::side_by_side(each))
}

pub fn module(model: &Model, shape: Segments) -> Module {
    let (Segments { count, regions, .. }, bits) = (shape, shape.crc_bits());
    let inputs = Signal::bus("segments", count + shape.width()).at(1);
    let about = "each segment's share of its frame's CRC, as it is at the beat's end";
    let (shares, mut maps) = model
        .map("segment_shares", about, &[("bits", inputs.width)], &shares(model, shape))
        .labelled((0..count).map(|at| format!("Segment {at}")))
        .pipelined(
            &inputs,
            Signal::bus("shares", count * bits).register(),
            model.hardware.pipeline,
        );

    let each = |name: &str, bits: usize| Signal::bus(name, regions * bits);
    let heads = each("heads", bits).at(shares.result.stage + 1);
    let mut scanned = [heads.clone(), each("ends", 1).beside(&heads)];
    let join = |level: u32| {
        let span = 1 << level;
        let to = [("open", bits), ("ended", 1)].map(|(name, bits)| {
            each(&format!("{name}{}", 2 * span), bits).after(&scanned[0], true)
        });
        Join { span, from: std::mem::replace(&mut scanned, to.clone()), to }
    };
    let joins: Vec<Join> = (0..regions.next_power_of_two().ilog2()).map(join).collect();
    let [open, ended] = scanned;
    let (about, shift) = ("a share moved on by a beat", model.shift(shape.width() as isize));
    maps.push(model.map("move_on", about, &[("state", bits)], &shift));

    let sums = each("sums", bits).after(&open, true);
    let mut aligned = sums.clone();
    if regions > 1 {
        let later_bits = |at: usize| 8 * shape.bytes * shape.region * (regions - 1 - at);
        let back = (0..regions).map(|at| model.shift(-(later_bits(at) as isize)));
        let about = "each region's sum without the zeros of the regions after it";
        let map = model.map("align", about, &[("each", sums.width)], &Matrix::side_by_side(back));
        maps.push(map.labelled((0..regions).map(|at| format!("Region {at}"))));
        aligned = each("aligned", bits).after(&sums, true);
    }

    let region = region::module(model, shape, shares.result.stage, aligned.stage);
    let ports = Ports::clocked(model.hardware)
        .input("data", shape.width())
        .input("keep", shape.width() / 8)
        .input("last", count)
        .at(inputs.stage + region.latency.unwrap_or(0))
        .output("done", count)
        .output("good", count)
        .output("crc", count * bits);
    let segmented = Segmented {
        shape,
        order: shape.order(model.hardware),
        region: region.role.clone(),
        reads_trailer: region.has("bytes"),
        tails: each("tails", bits).beside(&heads).aligned("late_tails", &open),
        busy: Signal::strobe("is_busy").aligned("busy", &open),
        shares,
        joins,
        open,
        ended,
        sums,
        aligned,
    };
    let about = format!("CRCs of frames that start and end in any of {count} segments of a beat");
    Module::new("crc_segmented", about, ports, segmented)
        .timed("a frame's last segment to its CRC")
        .with(maps)
        .with_parts([region])
}
