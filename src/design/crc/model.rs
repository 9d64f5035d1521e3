//! A CRC's linear algebra, and the register of NAME_crc. The register holds the finished CRC,
//! already reflected and with xorout applied, so that neither step costs any logic.

use std::cell::RefCell;

use rayon::prelude::*;

use super::basis::{self, Recoding};
use super::shallow;
use crate::algebra::{Matrix, Poly};
use crate::code::Crc;
use crate::design::chip::{Hardware, PortOptions};
use crate::design::hdl::{Delay, Lanes, LinearMap, PipelinedMap, Signal};
use crate::logic::{self, Network};

/// What the register of NAME_crc holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Crc,
    /// Sums of the CRC's bits.
    Sums,
    /// Several words that add up to the CRC: one from the CRC before, and one from each stretch of
    /// the data.
    Parts,
    /// Sums of the bits of the CRC before the latest word, XOR that word. `partial_bits` signals go
    /// into the last level of its network.
    Unshifted {
        partial_bits: usize,
    },
}

pub struct Register {
    pub bits: usize,
    /// Bits in the register: the CRC, and above it any sums that shorten the feedback loop.
    pub held: usize,
    pub holds: Holds,
    /// The register before any data.
    pub start: Poly,
    /// The stages that work out a word's share before the feedback loop, if there are any.
    pub pipeline: Option<PipelinedMap>,
    /// What the loop takes: the word, or its share.
    pub share: Signal,
}

impl Register {
    /// An input strobe in the stage of the loop.
    pub fn strobe(&self, name: &str) -> Delay {
        Signal::strobe(name).aligned(&format!("share_{name}"), &self.share)
    }

    /// The signal that the feedback loop reads.
    pub fn state(&self) -> &'static str {
        if self.holds == Holds::Parts { "crc" } else { "crc_reg" }
    }

    pub fn is_unshifted(&self) -> bool {
        matches!(self.holds, Holds::Unshifted { .. })
    }

    pub fn latency(&self) -> usize {
        self.share.stage + 1
    }
}

/// The order in which a CRC takes the bits of its data port.
pub fn port_order(crc: &Crc, hardware: &Hardware) -> Lanes {
    let PortOptions { first_lane_high, lsb_first, swap, .. } = hardware.ports;
    Lanes::of_bits(hardware.bits(8), first_lane_high, crc.refin || lsb_first).swapped(swap)
}

/// A register's own delay and its wires take about as long as two levels of LUTs.
const REGISTER_LEVELS: usize = 2;
/// The searches for a shallow register, of which the smallest result is taken.
const SEARCHES: u64 = 32;

/// LUTs times delay, for maps whose longest path has this many levels.
pub(super) fn area_delay(maps: &[LinearMap], levels: usize) -> usize {
    maps.iter().map(|map| map.network.gates.len()).sum::<usize>() * (levels + REGISTER_LEVELS)
}

/// The CRC's linear algebra, in the register's bit order.
pub struct Model<'a> {
    pub(super) crc: &'a Crc,
    g: Poly,
    pub(super) hardware: &'a Hardware,
    /// The modules of a core try many of the same maps, and a wide one takes seconds to optimize.
    networks: RefCell<Vec<(Matrix, Network)>>,
    recodings: RefCell<Vec<(Lanes, Option<Recoding>)>>,
}

/// The value for `key`, which is worked out only the first time.
fn remembered<K: Clone + PartialEq, V: Clone>(
    known: &RefCell<Vec<(K, V)>>,
    key: &K,
    work: impl FnOnce() -> V,
) -> V {
    if let Some((_, value)) = known.borrow().iter().find(|(other, _)| other == key) {
        return value.clone();
    }
    let value = work();
    known.borrow_mut().push((key.clone(), value.clone()));
    value
}

impl<'a> Model<'a> {
    pub fn new(crc: &'a Crc, hardware: &'a Hardware) -> Self {
        let (networks, recodings) = Default::default();
        Self { crc, g: crc.generator(), hardware, networks, recodings }
    }

    pub(super) fn map(
        &self,
        name: &str,
        about: &str,
        inputs: &[(&'static str, usize)],
        matrix: &Matrix,
    ) -> LinearMap {
        let optimize = || logic::optimize(matrix, self.hardware.chip.fabric());
        LinearMap::of_network(name, about, inputs, remembered(&self.networks, matrix, optimize))
    }

    /// Sums of the CRC's bits that depend on few bits of a data port, if there are such.
    pub(super) fn recoding(&self, order: &Lanes) -> Option<Recoding> {
        remembered(&self.recodings, order, || basis::recoded(&self.data(order)))
    }

    fn ordered(&self, remainder: Poly) -> Poly {
        if self.crc.refout { remainder.reversed(self.crc.width) } else { remainder }
    }

    /// What `count` powers of x, from this one up, are in the register.
    fn residues(&self, from: isize, count: usize) -> Vec<Poly> {
        self.g.residues(from).take(count).map(|residue| self.ordered(residue)).collect()
    }

    /// The map that multiplies the register by x^bits.
    pub(super) fn shift(&self, bits: isize) -> Matrix {
        let mut columns = self.residues(bits, self.crc.width);
        if self.crc.refout {
            columns.reverse();
        }
        Matrix::from_columns(self.crc.width, columns)
    }

    /// What the bits of a data port add to the register.
    pub(super) fn data(&self, order: &Lanes) -> Matrix {
        let sent = self.residues(self.crc.width as isize, order.width());
        Matrix::from_columns(self.crc.width, order.inverse().0.iter().map(|&bit| sent[bit].clone()))
    }

    /// What xorout adds to a `shift` of a register that holds the finished CRC.
    pub(super) fn drift(&self, shift: &Matrix) -> Poly {
        let xorout = Poly::from(self.crc.xorout);
        shift.apply(&xorout) ^ &xorout
    }

    pub fn start(&self) -> Poly {
        self.ordered(Poly::from(self.crc.init)) ^ &Poly::from(self.crc.xorout)
    }

    /// `update(state, word)`: the finished CRC after one more word.
    pub fn update(&self, order: &Lanes) -> LinearMap {
        let about = "the CRC after one more word".into();
        LinearMap { about, ..self.bare_update(order) }
            .plus(self.drift(&self.shift(order.width() as isize)))
    }

    /// The same for the register without xorout.
    pub(super) fn bare_update(&self, order: &Lanes) -> LinearMap {
        self.step(&self.shift(order.width() as isize), &self.data(order))
    }

    fn step(&self, shift: &Matrix, data: &Matrix) -> LinearMap {
        let inputs = [("state", shift.inputs), ("word", data.inputs)];
        let about = "the register after one more word";
        self.map("update", about, &inputs, &shift.beside(data))
    }

    /// The same for a register that holds sums of the finished CRC's bits.
    pub(super) fn recoded_update(&self, order: &Lanes, recoding: &Recoding) -> LinearMap {
        let (Recoding { into, back }, shift) = (recoding, self.shift(order.width() as isize));
        self.step(&into.after(&shift).after(back), &into.after(&self.data(order)))
            .plus(into.apply(&self.drift(&shift)))
    }

    pub(super) fn recover(&self, Recoding { back, .. }: &Recoding) -> LinearMap {
        LinearMap::of("recover", "the CRC, from the register", "state", back, self.hardware)
    }

    fn plain(&self, width: usize) -> Register {
        let (bits, share) = (self.crc.width, Signal::bus("data", width));
        Register { bits, held: bits, holds: Holds::Crc, start: self.start(), pipeline: None, share }
    }

    /// A register of parts that one LUT adds up. That cuts the network where its tiles meet, which
    /// is where its wires are long, and costs no latency.
    fn in_parts(&self, order: &Lanes) -> (Register, Vec<LinearMap>) {
        let (bits, width, fabric) = (self.crc.width, order.width(), self.hardware.chip.fabric());
        let stretches = fabric.stretches(width).min(fabric.lut_size.max(3) - 1);
        let (shift, held) = (self.shift(width as isize), (1 + stretches) * bits);
        let shares = self.data(order).in_stretches(stretches).0;
        let (update, sum) =
            (Matrix::side_by_side([shift.clone(), shares]), Matrix::adding(1 + stretches, bits));
        let inputs = [("state", bits), ("word", width)];
        let update =
            self.map("update", "the register's parts after one more word", &inputs, &update);
        let maps = vec![
            update.plus(self.drift(&shift)),
            self.map(
                "recover",
                "the CRC, which is the XOR of the register's parts",
                &[("parts", held)],
                &sum,
            ),
        ];
        (Register { held, holds: Holds::Parts, ..self.plain(width) }, maps)
    }

    /// A register with a level of LUTs less than the `plain` network, if there is one with less LUTs
    /// times delay. One network gives both the CRC and the next register, which leaves no place for
    /// the multiplexer of a `start` port. The form is for four-input LUTs, of which a CRC needs the
    /// most levels.
    fn shallow(&self, order: &Lanes, plain: &Network) -> Option<(Register, Vec<LinearMap>)> {
        let (bits, width, fabric) = (self.crc.width, order.width(), self.hardware.chip.fabric());
        let levels = plain.depth().checked_sub(1).filter(|&levels| levels >= 2)?;
        if width > bits || fabric.lut_size != 4 || self.hardware.crc.has_start {
            return None;
        }
        let [shift, back] = [1, -1].map(|sign| self.shift(sign * width as isize));
        let placed = back.after(&self.data(order));
        let with_seed = |seed| {
            let found = shallow::search(&shift, &placed, fabric.lut_size.pow(levels as u32), seed)?;
            Some((logic::optimize_thoroughly(&found.sums, fabric), found.into))
        };
        let found: Vec<_> = (0..SEARCHES).into_par_iter().filter_map(with_seed).collect();
        let cost = |network: &Network| network.gates.len() * (network.depth() + REGISTER_LEVELS);
        let (network, into) = found
            .into_iter()
            .min_by_key(|own| cost(&own.0))
            .filter(|own| cost(&own.0) < cost(plain))?;

        let (drift, inputs) = (self.drift(&shift), [("state", bits), ("word", width)]);
        let (early, late) = network.cut(levels - 1);
        let (partial_bits, about) = (late.inputs, "the CRC, and below it the next register");
        let maps = vec![
            LinearMap::of_network("partial_sums", "all but the last level of LUTs", &inputs, early),
            LinearMap::of_network("final_sums", about, &[("terms", partial_bits)], late)
                .plus(&drift << bits ^ &into.apply(&drift)),
        ];
        let start = into.apply(&back.apply(&(self.start() ^ &drift)));
        Some((
            Register { start, holds: Holds::Unshifted { partial_bits }, ..self.plain(width) },
            maps,
        ))
    }

    /// The unpipelined register with the least LUTs times delay.
    fn unpipelined(&self, order: &Lanes) -> (Register, Vec<LinearMap>) {
        if self.hardware.chip.fabric().stretches(order.width()) > 1 {
            return self.in_parts(order);
        }
        let plain = (self.plain(order.width()), vec![self.update(order)]);
        let Some(recoding) = self.recoding(order) else { return plain };
        let start = recoding.into.apply(&self.start());
        let recoded = (
            Register { start, holds: Holds::Sums, ..self.plain(order.width()) },
            vec![self.recoded_update(order, &recoding), self.recover(&recoding)],
        );
        std::cmp::min_by_key(plain, recoded, |(_, maps)| {
            area_delay(maps, maps.iter().map(|map| map.network.depth()).max().unwrap_or(0))
        })
    }

    /// The register with its maps: any parts of the word's share, `update`, and any `recover`. An
    /// unshifted register has `partial_sums` and `final_sums` instead.
    pub(super) fn register(&self, order: &Lanes) -> (Register, Vec<LinearMap>) {
        let (width, plain) = (order.width(), self.plain(order.width()));
        let Some(cuts) = self.hardware.pipeline.checked_sub(1) else {
            let (register, maps) = self.unpipelined(order);
            let maps: Vec<_> = maps.into_iter().map(|map| map.refined(self.hardware)).collect();
            return self.shallow(order, &maps[0].network).unwrap_or((register, maps));
        };
        let shift = self.shift(width as isize);
        let (widen, feedback) = basis::with_sums(&shift, self.hardware.chip.lut_size);
        let held = widen.rows.len();

        let share = widen.after(&self.data(order));
        let about = "the word's contribution to the CRC";
        let (pipeline, mut maps) =
            LinearMap::new("word_share", about, &[("word", width)], &share, self.hardware)
                .pipelined(&plain.share, Signal::bus("share", held).register(), cuts);
        let inputs = [("state", held), ("addend", held)];
        let about = "the CRC advanced by one word, XOR the word's contribution";
        let matrix = feedback.beside(&Matrix::identity(held));
        let update = LinearMap::new("update", about, &inputs, &matrix, self.hardware);
        maps.push(update.plus(widen.apply(&self.drift(&shift))));
        let (start, share) = (widen.apply(&plain.start), pipeline.result.clone());
        (Register { held, start, share, pipeline: Some(pipeline), ..plain }, maps)
    }
}
