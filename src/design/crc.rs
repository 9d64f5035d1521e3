//! CRC circuits. Their registers hold the finished CRC, reflected and with xorout applied, so
//! that no logic stands between a register and the result.

use super::{Circuit, Hardware, Lanes, Map, Module, Port, Stream};
use crate::algebra::{Matrix, Poly, bits_for};
use crate::code::Crc;
use crate::logic;

#[derive(Clone)]
pub struct Register {
    pub bits: usize,
    /// Bits in the register: the CRC, and above it any sums that shorten the feedback loop.
    pub held: usize,
    /// Bits in a word.
    pub width: usize,
    /// The register before any data.
    pub start: Poly,
    pub xorout: Poly,
    /// Bits that each stage of the data network holds.
    pub stages: Vec<usize>,
}

pub struct Frames {
    pub bits: usize,
    /// Bytes in a beat and in the CRC.
    pub lanes: usize,
    pub trailer: usize,
    /// Clocks through the engine.
    pub engine: usize,
    /// Bits of a count of a beat's unused bytes.
    pub padding_bits: usize,
    /// Append: a stage for each of those bits that can be set.
    pub undo_stages: usize,
    /// Append: the CRC's bytes with the first to be sent lowest.
    pub trailer_order: Lanes,
    /// Check: beats by which it must look ahead to tell payload from CRC.
    pub lookahead: usize,
    /// Check: whether the CRC's bytes have their bits in the opposite order to the payload's.
    pub mirrored: bool,
    /// Check: the engine's result for a good frame, by the unused bytes of its last beat.
    pub residues: Vec<Poly>,
}

/// The CRC's linear algebra, in the register's bit order.
pub struct Model<'a> {
    crc: &'a Crc,
    g: Poly,
    hardware: &'a Hardware,
}

impl<'a> Model<'a> {
    pub fn new(crc: &'a Crc, hardware: &'a Hardware) -> Self {
        Self { crc, g: crc.generator(), hardware }
    }

    fn ordered(&self, remainder: Poly) -> Poly {
        if self.crc.refout { remainder.reversed(self.crc.width) } else { remainder }
    }

    /// The columns that multiply the register by x^bits.
    fn shift(&self, bits: isize) -> Vec<Poly> {
        let mut columns: Vec<Poly> =
            self.g.residues(bits).take(self.crc.width).map(|r| self.ordered(r)).collect();
        if self.crc.refout {
            columns.reverse();
        }
        columns
    }

    /// What each bit of a data port adds to the register.
    fn data(&self, order: &Lanes) -> Vec<Poly> {
        let sent: Vec<Poly> = self
            .g
            .residues(self.crc.width as isize)
            .take(order.width())
            .map(|r| self.ordered(r))
            .collect();
        order.inverse().0.iter().map(|&bit| sent[bit].clone()).collect()
    }

    /// A map from the register and `more` to the register. With `finished`, xorout is in both.
    fn map(&self, name: &str, about: &str, shift: isize, more: Vec<Poly>, finished: bool) -> Map {
        let inputs = [("state", self.crc.width), ("word", more.len())];
        let matrix =
            Matrix::from_columns(self.crc.width, self.shift(shift).into_iter().chain(more));
        let xorout = Poly::from(if finished { self.crc.xorout } else { 0 });
        Map::new(name, about, &inputs, &matrix, self.hardware).plus(matrix.apply(&xorout) ^ &xorout)
    }

    pub fn start(&self) -> Poly {
        self.ordered(Poly::from(self.crc.init)) ^ &Poly::from(self.crc.xorout)
    }

    /// `update(state, word)`: the finished CRC after one more word.
    pub fn update(&self, order: &Lanes) -> Map {
        self.map(
            "update",
            "the CRC after one more word",
            order.width() as isize,
            self.data(order),
            true,
        )
    }

    /// The register with its maps: `update`, and before it `stage0`, `stage1` and so on.
    fn register(&self, order: &Lanes) -> (Register, Vec<Map>) {
        let (bits, width, pipeline) = (self.crc.width, order.width(), self.hardware.pipeline);
        let xorout = Poly::from(self.crc.xorout);
        let plain =
            Register { bits, held: bits, width, start: self.start(), xorout, stages: Vec::new() };
        if pipeline == 0 {
            return (plain, vec![self.update(order)]);
        }
        let shift = Matrix::from_columns(bits, self.shift(width as isize));
        let (widen, feedback) = shorten_loop(&shift, self.hardware.lut_size);
        let held = widen.rows.len();

        let share =
            Matrix::from_columns(held, self.data(order).iter().map(|column| widen.apply(column)));
        let mut rest = logic::optimize(&share, self.hardware.lut_size);
        let mut maps = Vec::new();
        for (stage, left) in (1..=pipeline).rev().enumerate() {
            let (early, late) = if left == 1 {
                (rest.clone(), rest)
            } else {
                rest.cut(rest.depth().div_ceil(left))
            };
            let about = format!("the word's share of the CRC, part {} of {pipeline}", stage + 1);
            maps.push(Map::of_network(
                &format!("stage{stage}"),
                &about,
                &[("word", early.inputs)],
                early,
            ));
            rest = late;
        }
        let stages = maps.iter().map(Map::outputs).collect();
        let matrix = Matrix::from_columns(
            held,
            feedback.columns().into_iter().chain((0..held).map(Poly::monomial)),
        );
        let about = "the CRC moved on by a word, plus the word's share";
        let update =
            Map::new("update", about, &[("state", held), ("word", held)], &matrix, self.hardware);
        maps.push(update.plus(widen.apply(&(shift.apply(&plain.xorout) ^ &plain.xorout))));
        (Register { held, start: widen.apply(&plain.start), stages, ..plain }, maps)
    }
}

/// Where it saves the feedback loop a level of LUTs, the register also holds the sums of some
/// groups of its bits: a row that wants most of a group takes the sum and the rest instead.
/// Returns the map from the plain register to that one, and `shift` on the wider register.
fn shorten_loop(shift: &Matrix, lut_size: usize) -> (Matrix, Matrix) {
    let bits = shift.inputs;
    let with_groups = |count: usize| {
        let groups: Vec<Poly> =
            (0..count).map(|first| Poly::from_powers((first..bits).step_by(count))).collect();
        let widen = Matrix {
            inputs: bits,
            rows: (0..bits).map(Poly::monomial).chain(groups.clone()).collect(),
        };
        let lighten = |row: Poly| {
            groups.iter().zip(bits..).fold(row, |row, (group, sum)| {
                let other = row.clone() ^ group ^ &Poly::monomial(sum);
                if other.weight() < row.weight() { other } else { row }
            })
        };
        let rows = widen
            .rows
            .iter()
            .map(|sum| lighten(sum.powers().fold(Poly::zero(), |row, bit| row ^ &shift.rows[bit])))
            .collect();
        (widen, Matrix { inputs: bits + count, rows })
    };
    let levels =
        |(_, feedback): &(Matrix, Matrix)| logic::levels_for(1 + feedback.heaviest_row(), lut_size);
    (0..=bits / 4).map(with_groups).min_by_key(levels).expect("no groups is a choice")
}

pub fn modules(crc: &Crc, hardware: &Hardware) -> Vec<Module> {
    let (model, width, bits) = (Model::new(crc, hardware), hardware.bits(8), crc.width);
    let lsb_first = crc.refin || hardware.lsb_first;
    let order = hardware.crc_order(crc);
    let engine = 1 + hardware.pipeline;

    let xorout = Poly::from(crc.xorout);
    let bare = Register {
        bits,
        held: bits,
        width,
        start: model.start() ^ &xorout,
        xorout,
        stages: Vec::new(),
    };
    let (register, maps) = model.register(&order);
    let frames = (width.is_multiple_of(8) && bits.is_multiple_of(8)).then(|| {
        let inside = Lanes::of_bits(width, false, lsb_first);
        let engine = if inside == order {
            (register.clone(), maps.clone())
        } else {
            model.register(&inside)
        };
        frame_modules(&model, engine, lsb_first)
    });
    let step = match hardware.pipeline {
        0 => Map::of_network(
            "update",
            "the register after one more word",
            &maps[0].inputs,
            maps[0].network.clone(),
        ),
        _ => model.map(
            "update",
            "the register after one more word",
            width as isize,
            model.data(&order),
            false,
        ),
    };
    let ports = vec![
        Port::input("crc_in", bits),
        Port::input("data", width),
        Port::output("crc_out", bits),
    ];
    let step = Module::new(
        "crc_step",
        format!("next-state function for {width} bits"),
        ports,
        Circuit::CrcStep(bare),
    )
    .with([step]);

    let mut ports = Port::clock_and_reset(hardware);
    ports.extend([Port::flag_in("valid"), Port::input("data", width), Port::output("crc", bits)]);
    let register = Module::new(
        "crc",
        format!("register that takes {width} bits a clock"),
        ports,
        Circuit::CrcRegister(register),
    );
    let mut modules = vec![Module { latency: Some(engine), ..register }.with(maps), step];
    modules.extend(frames.into_iter().flatten());
    modules
}

/// Append, check and their engine. Inside them a beat has its first byte lowest.
fn frame_modules(
    model: &Model,
    (register, maps): (Register, Vec<Map>),
    lsb_first: bool,
) -> [Module; 3] {
    let (crc, hardware, lanes) = (model.crc, model.hardware, register.width / 8);
    let (width, bits, engine) = (8 * lanes, crc.width, 1 + hardware.pipeline);
    let undo_stages = if lanes > 1 { bits_for(lanes - 1) } else { 0 };
    let lookahead = bits / width + 1;
    let xorout = Poly::from(crc.xorout);
    let residue = |bytes: usize| {
        Matrix::from_columns(bits, model.shift((bits + 8 * bytes) as isize)).apply(&xorout)
            ^ &xorout
    };
    let frames = |residues| Frames {
        bits,
        lanes,
        trailer: bits / 8,
        engine,
        padding_bits: bits_for(lanes - 1),
        undo_stages,
        trailer_order: Lanes::new(bits, 8, crc.refout, false),
        lookahead,
        mirrored: lsb_first != crc.refout,
        residues,
    };
    let stream = || {
        let order = Lanes::new(width, 8, !hardware.first_lane_high, false);
        let keep = Some(Lanes::new(lanes, 1, !hardware.first_lane_high, false));
        Stream { keep, skid: false, ..Stream::new(order.clone(), order) }
    };
    let undo = |stage: usize| {
        let about = format!("the CRC without its last {} zero bytes", 1 << stage);
        model.map(&format!("undo{stage}"), &about, -(8 << stage), Vec::new(), true)
    };
    let append = Stream { always_ready: false, ..stream() };
    let append = Module::streaming(
        "crc_append",
        "adds the CRC to each frame",
        append,
        engine + undo_stages + 1,
        Circuit::CrcAppend(frames(Vec::new())),
        hardware,
    );
    let check = Circuit::CrcCheck(frames((0..lanes).map(residue).collect()));
    let check = Module::streaming(
        "crc_check",
        "checks and strips each frame's CRC",
        Stream { user: 1, ..stream() },
        lookahead + engine + 2,
        check,
        hardware,
    );

    let mut ports = Port::clock_and_reset(hardware);
    ports.extend(["run", "valid", "last", "empty"].map(Port::flag_in));
    ports.extend([Port::input("data", width), Port::output("crc", bits)]);
    let shared = Module::new(
        "crc_engine",
        "CRC of whole beats, frame after frame",
        ports,
        Circuit::CrcEngine(register),
    );
    [
        append.with((0..undo_stages).map(undo)),
        check,
        Module { latency: Some(engine), ..shared }.with(maps).private(),
    ]
}
