//! A run of segments in which at most one frame ends, and so needs one CRC finished.

use super::model::Model;
use super::segments::Segments;
use crate::algebra::{Matrix, Poly, bits_for};
use crate::design::hdl::{Delay, Lanes, LinearMap, Module, Ports, Signal};

/// A stage that takes some zeros off the CRC if one bit of their count is set.
pub struct Step {
    pub function: String,
    /// That bit, as an expression and on its way to the stage.
    pub source: String,
    pub taken: Delay,
    pub from: Signal,
    pub to: Signal,
}

pub struct Region {
    pub shape: Segments,
    pub xorout: Poly,
    /// The segments of the frame that ends and of the one that stays open, and whether one ends.
    pub in_tail: Delay,
    pub in_head: Delay,
    pub has_end: Delay,
    pub steps: Vec<Step>,
    pub crc: Delay,
    /// The CRC of a good frame with its own CRC, unless that depends on its last bytes.
    pub residue: Poly,
    /// If it does: that CRC on its way to the comparison.
    pub expected: Option<Delay>,
    pub ends: Delay,
    pub is_short: Option<Delay>,
}

impl Region {
    /// Bits of a count of the bytes that a segment lacks.
    pub fn lacking_bits(&self) -> usize {
        bits_for(self.shape.bytes)
    }

    /// Bits of a count of the segments after the frame's last.
    pub fn after_bits(&self) -> usize {
        bits_for(self.shape.region - 1)
    }
}

/// What a good frame's last bytes add to the residue. That is zero unless they are sent in another
/// order than the CRC takes them in.
fn misplaced(model: &Model, shape: Segments) -> Matrix {
    let (crc, hardware, bits) = (model.crc, model.hardware, shape.crc_bits());
    let low_first = crc.refout != hardware.crc.swap_check;
    let sent = Lanes::new(bits, 8, low_first, false).0;
    let as_crc = Matrix::from_columns(bits, sent.into_iter().map(Poly::monomial));
    let taken = model.data(&Lanes::new(bits, 8, false, crc.refin || hardware.ports.lsb_first));
    let moved = model.shift(bits as isize).after(&as_crc);
    Matrix { rows: moved.rows.into_iter().zip(&taken.rows).map(|(a, b)| a ^ b).collect(), ..taken }
}

/// Builds a region. In the enclosing module, `last` and `keep` arrive in stage 1, and the shares
/// and the frame's sum arrive in the given stages. The region counts that stage 1 as its own stage
/// 0.
pub fn module(model: &Model, shape: Segments, shares: usize, sum: usize) -> Module {
    let (Segments { bytes, region, .. }, bits) = (shape, shape.crc_bits());
    let shares = Signal::bus("shares", region * bits).at(shares - 1);
    let sum = Signal::bus("sum", bits).at(sum - 1);

    // The frame's last segment is found in stage 1, its keep bits are there in stage 2, and their
    // count in stage 3.
    let after_bits = if region > 1 { bits_for(region - 1) } else { 0 };
    let counts = [("after", after_bits, 8 * bytes, 2), ("lacking", bits_for(bytes), 8, 3)];
    let (mut steps, mut maps, mut crc) = (Vec::new(), Vec::new(), sum.clone());
    for (count, width, unit, stage) in counts {
        for bit in (0..width).rev() {
            let (name, zeros) = (format!("{count}{bit}"), unit << bit);
            let (function, about) =
                (format!("undo_{name}"), format!("the CRC with {zeros} trailing zero bits undone"));
            let shift = model.shift(-(zeros as isize));
            let inputs = [("state", bits)];
            maps.push(LinearMap::muxed(&function, &about, &inputs, &shift, model.hardware));
            let taken = Signal::flag(&name).at(stage).aligned(&format!("late_{name}"), &crc);
            let to = Signal::bus(&format!("crc_{name}"), bits).after(&crc, true);
            let (source, from) =
                (format!("{count}_reg[{bit}]"), std::mem::replace(&mut crc, to.clone()));
            steps.push(Step { function, source, taken, from, to });
        }
    }

    let (residue, misplaced) = (model.drift(&model.shift(bits as isize)), misplaced(model, shape));
    let expected = (misplaced.weight() > 0).then(|| {
        let about = "the CRC of a good frame that ends with these bytes";
        let map = model.map("residue_of", about, &[("last_bytes", bits)], &misplaced);
        maps.push(map.plus(residue.clone()));
        Signal::bus("residue", bits).register().at(5)
    });
    let compared =
        Signal::flag("compared").at(crc.stage.max(expected.as_ref().map_or(0, |e| e.stage)));
    let can_be_short = shape.short_span() > 0;
    let ports = Ports::clocked(model.hardware)
        .input("last", region)
        .input("keep", region * bytes)
        .input("too_short", if can_be_short { region } else { 0 })
        .input("bytes", if expected.is_some() { 8 * region * bytes + bits } else { 0 })
        .add(&shares, false)
        .output("tail", bits)
        .output("head", bits)
        .flag_out("ended", true)
        .add(&sum, false)
        .at(compared.stage + 1)
        .output("done", region)
        .output("good", region)
        .output("crc", bits);
    let mask = |name: &str| {
        Signal::bus(&format!("is_{name}"), region).aligned(&format!("in_{name}"), &shares)
    };
    let circuit = Region {
        shape,
        xorout: Poly::from(model.crc.xorout),
        in_tail: mask("tail"),
        in_head: mask("head"),
        has_end: Signal::flag("any_last").delayed("has_end", shares.stage + 1),
        steps,
        crc: crc.aligned("whole_crc", &compared),
        residue,
        expected: expected.map(|signal| signal.aligned("expected", &compared)),
        ends: Signal { strobe: true, ..Signal::bus("last", region) }.aligned("ends", &compared),
        is_short: can_be_short.then(|| Signal::flag("ends_short").aligned("is_short", &compared)),
    };
    let about = "finishes the CRC of the frame that ends in a run of segments";
    Module::new("crc_segmented_region", about, ports, circuit)
        .timed("the input last to the output done")
        .with(maps)
}
