//! The inversionless Berlekamp-Massey solver in Sarwate and Shanbhag's reformulation: one row of
//! like cells holds the discrepancies to come and, above them, the growing locator. The row is
//! folded onto as few lanes as the time between blocks allows.

use itertools::Itertools;

use super::Task;
use super::algebraic::Equation;
use crate::algebra::{Matrix, Poly, bits_for, pack};
use crate::code::limits;
use crate::design::{Circuit, Counter, Map, Module, Optimize, Port, gf};

#[derive(Clone, Copy)]
pub struct Fold {
    /// Cells updated at once, each with two multipliers.
    pub lanes: usize,
    /// Turns that an iteration takes.
    pub turns: usize,
    /// Bits of a factor that a multiplier takes each clock, and the clocks that makes.
    pub digit: usize,
    pub steps: usize,
    /// Solvers that take turns, where one is too slow even when it is not folded.
    pub copies: usize,
    pub latency: usize,
    pub luts: f64,
}

/// A binary code's row holds the odd syndromes and the locator's even terms; its odd terms enter
/// from the top. Otherwise it holds all syndromes, room for the evaluator, and the locator's 1.
fn cells(equation: Equation) -> usize {
    equation.syndromes + equation.degree / (1 + usize::from(equation.halved)) + 1
}

pub(super) fn erasure_list(task: Task) -> usize {
    if task.code.erasures { (task.code.r() + 1).min(task.framing.beats) } else { 0 }
}

impl Fold {
    pub(super) fn choose(task: Task, equation: Equation) -> Self {
        let (m, cells) = (equation.roots.field.m, cells(equation));
        let shapes = |size: usize| (1..=size).map(move |parts| size.div_ceil(parts)).dedup();
        let folds = itertools::iproduct!(shapes(cells), shapes(m)).map(|(lanes, digit)| {
            let (turns, steps) = (cells.div_ceil(lanes), m.div_ceil(digit));
            let latency = 2 + equation.syndromes * turns * steps;
            let copies = latency.div_ceil(task.framing.beats);
            let lane = m * (4 * digit - usize::from(steps == 1)).div_ceil(3)
                + m
                + if steps > 1 { 2 * digit } else { 0 };
            let storage = 2 * cells * m + erasure_list(task) * (m + task.framing.lanes);
            let luts = (copies * (lanes * lane + storage + 60)) as f64;
            Self { lanes, turns, digit, steps, copies, latency, luts }
        });
        let rank = |fold: &Self| match task.hardware.optimize {
            Optimize::Latency if fold.luts < limits::LUTS as f64 / 2.0 => {
                (fold.latency, fold.luts as usize)
            }
            _ => (usize::MAX, fold.luts as usize),
        };
        folds.min_by_key(rank).expect("there is at least one fold")
    }
}

pub struct Berlekamp {
    pub m: usize,
    pub fold: Fold,
    pub halved: bool,
    pub iterations: usize,
    pub degree: usize,
    pub degree_bits: usize,
    /// Bits of the signed difference between the iterations done and twice the locator's degree.
    pub slack_bits: usize,
    /// The least final slack of a correctable word.
    pub least_slack: usize,
    /// The cell that ends up with each term of the locator, highest term first.
    pub locator_cells: Vec<usize>,
    pub evaluator: bool,
    /// What the row holds at the start, besides the syndromes.
    pub one: Poly,
    /// The multiplier matrix of the element 1.
    pub identity: Poly,
    pub erasure_list: usize,
    pub erasure_lanes: usize,
    pub step: Counter,
    pub turn: Counter,
    pub iteration: Counter,
}

impl Berlekamp {
    pub fn cells(&self) -> usize {
        self.fold.lanes * self.fold.turns
    }

    pub fn factor_bits(&self) -> usize {
        self.fold.digit * self.fold.steps
    }

    /// A bit for each cell, set for the one that starts with the last syndrome.
    pub fn last_syndrome(&self) -> Poly {
        Poly::monomial(self.iterations - 1)
    }
}

pub(super) fn module(task: Task, equation: Equation, fold: Fold) -> Module {
    let Task { code, framing, hardware, .. } = task;
    let Equation { roots, halved, syndromes, degree, .. } = equation;
    let (field, m) = (&roots.field, roots.field.m);
    let mut maps = vec![if fold.steps == 1 {
        gf::product_rows(field, hardware)
    } else {
        gf::reduction(field, fold.digit, hardware)
    }];
    if halved {
        maps.push(even_syndromes(task, equation, fold));
    }
    let mut ports = Port::clock_and_reset(hardware);
    ports.extend([Port::flag_in("run"), Port::flag_in("start"), Port::flag_out("done")]);
    if code.erasures {
        ports.push(Port::input("erasures", erasure_list(task) * (m + framing.lanes)));
        let places = |bit: usize| {
            pack(
                &(0..framing.lanes as i64)
                    .map(|lane| field.mul(1 << bit, roots.power(-lane)))
                    .collect_vec(),
                m,
            )
        };
        let matrix = Matrix::from_columns(framing.width(), (0..m).map(places));
        maps.push(Map::new(
            "lane_places",
            "each lane's locator, from the first lane's",
            &[("element", m)],
            &matrix,
            hardware,
        ));
    }
    ports.extend(equation.ports());
    let cell =
        |term: usize| if halved { term / 2 + term % 2 * (degree / 2 + 1) } else { degree + term };
    let closing = fold.turns.checked_sub(2).map(|turn| ("closing", turn));
    let solver = Berlekamp {
        m,
        fold,
        halved,
        iterations: syndromes,
        degree,
        degree_bits: bits_for(degree),
        slack_bits: bits_for(syndromes) + 1,
        least_slack: if halved || code.erasures { 0 } else { syndromes - 2 * degree },
        locator_cells: (0..=degree).rev().map(cell).collect(),
        evaluator: equation.evaluator > 0,
        one: Poly::monomial(m * if halved { syndromes } else { syndromes + degree }),
        identity: Poly::from_powers((0..m).map(|row| row * m + row)),
        erasure_list: erasure_list(task),
        erasure_lanes: framing.lanes,
        step: Counter::plain("step", fold.steps),
        turn: Counter::new("turn", fold.turns, closing.as_slice(), &[]),
        iteration: Counter::plain("iteration", syndromes),
    };
    let kind = if fold.steps == 1 {
        String::new()
    } else {
        format!(" of {} bit{} a clock", fold.digit, if fold.digit > 1 { "s" } else { "" })
    };
    let about = format!("Berlekamp-Massey solver with {} multipliers{kind}", 2 * fold.lanes);
    let module = Module::new("solver", about, ports, Circuit::Berlekamp(Box::new(solver)));
    Module { latency: Some(fold.latency), ..module }.with(maps).private()
}

/// The second row's start: each even syndrome is a power of an odd one.
fn even_syndromes(task: Task, equation: Equation, fold: Fold) -> Map {
    let (field, m, t) = (&equation.roots.field, equation.roots.field.m, equation.degree);
    let mut matrix = Matrix::zero(fold.lanes * fold.turns * m, t * m);
    for (cell, bit) in (0..t - 1).cartesian_product(0..m) {
        let squarings = (2 * cell + 2).trailing_zeros();
        let odd = (2 * cell + 2) >> squarings;
        matrix.add_column(cell * m, odd / 2 * m + bit, field.pow(1 << bit, 1 << squarings));
    }
    let about =
        "S2, S4 and so on from the odd syndromes, with a 1 in the cell that feeds the odd terms";
    Map::new("even_syndromes", about, &[("odd", t * m)], &matrix, task.hardware)
        .plus(Poly::monomial((cells(equation) - 1) * m))
}
