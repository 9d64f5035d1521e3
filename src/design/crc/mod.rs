//! CRC circuits. Their registers hold the finished CRC, reflected and with xorout applied, so
//! that neither of those costs any logic.

mod basis;
mod frames;

pub use frames::Frames;

use super::{Circuit, Hardware, Lanes, Map, Module, Port};
use crate::algebra::{Matrix, Poly};
use crate::code::Crc;
use crate::logic;

#[derive(Clone)]
pub struct Register {
    pub bits: usize,
    /// Bits in the register: the CRC, and above it any sums that shorten the feedback loop.
    pub held: usize,
    /// Whether the register holds sums of the CRC's bits, from which `recover` gives the CRC.
    pub recoded: bool,
    /// Bits in a word.
    pub width: usize,
    /// The register before any data.
    pub start: Poly,
    pub xorout: Poly,
    /// Bits that each stage of the data network holds.
    pub stages: Vec<usize>,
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

    /// A faster form of the unpipelined register, if there is one.
    fn recoded(&self, plain: &Register, order: &Lanes) -> Option<(Register, Vec<Map>)> {
        let (bits, width, hardware) = (plain.bits, plain.width, self.hardware);
        let (shift, data) = (
            Matrix::from_columns(bits, self.shift(width as isize)),
            Matrix::from_columns(bits, self.data(order)),
        );
        let basis::Recoding { into, back, step } =
            plain.stages.is_empty().then(|| basis::recoded(&shift, &data, hardware.lut_size))??;
        let update = Map::new(
            "update",
            "the register after one more word",
            &[("state", bits), ("word", width)],
            &step,
            hardware,
        );
        let maps = vec![
            update.plus(into.apply(&(shift.apply(&plain.xorout) ^ &plain.xorout))),
            Map::new("recover", "the CRC, from the register", &[("state", bits)], &back, hardware),
        ];
        Some((Register { recoded: true, start: into.apply(&plain.start), ..plain.clone() }, maps))
    }

    /// The register with its maps: `update`, and before it `stage0`, `stage1` and so on.
    fn register(&self, order: &Lanes) -> (Register, Vec<Map>) {
        let (bits, width, pipeline) = (self.crc.width, order.width(), self.hardware.pipeline);
        let xorout = Poly::from(self.crc.xorout);
        let plain = Register {
            bits,
            held: bits,
            recoded: false,
            width,
            start: self.start(),
            xorout,
            stages: Vec::new(),
        };
        if pipeline == 0 {
            return (plain, vec![self.update(order)]);
        }
        let shift = Matrix::from_columns(bits, self.shift(width as isize));
        let (widen, feedback) = basis::with_sums(&shift, self.hardware.lut_size);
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

pub fn modules(crc: &Crc, hardware: &Hardware) -> Vec<Module> {
    let (model, width, bits) = (Model::new(crc, hardware), hardware.bits(8), crc.width);
    let lsb_first = crc.refin || hardware.lsb_first;
    let order = hardware.crc_order(crc);
    let engine = 1 + hardware.pipeline;

    let xorout = Poly::from(crc.xorout);
    let bare = Register {
        bits,
        held: bits,
        recoded: false,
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
        frames::modules(&model, engine, lsb_first)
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

    let (register, maps) = model.recoded(&register, &order).unwrap_or((register, maps));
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
