//! NAME_crc_segmented: the CRCs of all frames that end in a beat.
//!
//! A CRC is linear, so each segment's contribution, or *share*, is computed separately, as if only
//! zeros followed up to the beat's end. A frame's shares are XORed, and the zeros are then undone.

use super::model::Model;
use super::region;
use super::segments::Segments;
use crate::algebra::{Matrix, Poly};
use crate::design::hdl::{Delay, Lanes, Module, PipelinedMap, Ports, Signal, Sketch};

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
    /// The result of the last level of the scan.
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
    let (about, shift) = ("a share advanced by one beat", model.shift(shape.width() as isize));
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
    let about =
        format!("computes and checks the CRCs of several frames per beat, in {count} segments");
    let boxes = [
        "each segment's\nshare",
        "add up each\nframe's shares",
        "take out the\nzeros after it",
        "compare with\nthe residue",
    ];
    let caption = "With segments, all frames of a beat pass these stages side by side.";
    let sketch = Some(Sketch { caption, boxes: boxes.map(String::from).into(), bypass: None });
    let module = Module::new("crc_segmented", about, ports, segmented)
        .timed("a frame's last segment to its CRC")
        .with(maps)
        .with_parts([region]);
    Module { sketch, ..module }
}
