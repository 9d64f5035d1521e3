//! The syndromes, a word at a time. Each symbol is added with the powers of its own locator, so the
//! length of the block need not be known.

use itertools::Itertools;

use super::shape::WordShape;
use crate::algebra::{Matrix, Poly, Symbol};
use crate::design::block::checks::Checks;
use crate::design::decoder::equation::Equation;
use crate::design::decoder::interfaces::{
    BlockBeats, ErasureList, ListedBeats, Syndromes, WordSumStage,
};
use crate::design::decoder::task::Task;
use crate::design::gf;
use crate::design::hdl::{
    Bundle, Channel, Counter, Delay, LinearMap, ModeTable, Pin, Ports, Signal, Stage,
};

pub struct WordSyndrome {
    pub m: usize,
    /// Elements in a word, and symbols in a beat.
    pub lanes: usize,
    pub symbols: usize,
    pub turn: Counter,
    pub slot: Counter,
    pub ring: Delay,
    /// A 1 for each lane's first power and for the ratio.
    pub ones: Poly,
    /// Which first root a mode has, one-hot; unless all have the same.
    pub first_root: Option<ModeTable>,
    /// For each word, what makes the parity constant cancel; or nothing if there is none.
    pub starts: Vec<Poly>,
    /// What goes to the solver as it came with the beat.
    pub carried: Vec<Signal>,
}

impl WordSyndrome {
    /// Bits of each lane's first power, and of the ratio.
    pub fn power_bits(&self) -> usize {
        (self.lanes + 1) * self.m
    }
}

/// `solver` is what the solver takes.
pub fn stage(
    task: Task,
    equation: &Equation,
    shape: WordShape,
    solver: &Syndromes,
) -> WordSumStage {
    let Task { code, layout, hardware, .. } = task;
    let (roots, m, lanes, words) =
        (equation.roots, equation.m(), shape.fold.lanes, shape.syndrome_words);
    let firsts = equation.strengths.iter().map(|one| (one.mode, equation.first + one.skipped));
    let (first_root, distinct) = ModeTable::one_hot("first_root", &firsts.collect_vec());
    let powers = (equation.first..).take(words * lanes).collect();
    let checks = Checks::Values { roots, powers, shift: 1 - code.n as isize, scales: Vec::new() };
    let constant = Some(checks.of_constant(code, 0)).filter(|constant| !constant.is_zero());
    let Syndromes { erasures, mode, .. } = solver.shape();
    let beats = BlockBeats {
        last: Pin::flag(),
        codeword_last: Pin::flag().only_if(layout.slots > 1),
        data: Pin::bus(task.framing.width()),
        mode,
        ..BlockBeats::default()
    };
    let inputs = ListedBeats { beats: Channel::new(beats, true), list: ErasureList { erasures } };
    let factor = Signal::bus("factor", m).after(&Signal::bus("in_data", m), true);
    let terms = Signal::bus("terms", lanes * m).after(&factor, true);
    let ports = (inputs.at(0), Channel::new(solver.shape(), true).at(terms.stage));
    let syndrome = WordSyndrome {
        m,
        lanes,
        symbols: task.framing.lanes,
        turn: Counter::plain("turn", words, hardware),
        slot: Counter::plain("slot", layout.slots, hardware),
        ring: Signal::bus("sum", lanes * m)
            .delayed("resumed", layout.slots * words)
            .stored(hardware.chip.rams()),
        ones: Poly::from_powers((0..=lanes).map(|lane| lane * m)),
        first_root: first_root.varies().then_some(first_root),
        starts: constant
            .iter()
            .cartesian_product(0..words)
            .map(|(all, word)| all.slice(word * lanes * m, lanes * m))
            .collect(),
        carried: solver.carried().signals(),
    };
    let about = format!("received word at each root of g(x), {lanes} at a time");
    Stage::new(task.role("syndrome"), about, Ports::clocked(hardware), ports, syndrome)
        .timed("a codeword's last beat to its first word of syndromes")
        .with(maps(task, equation, lanes, &distinct))
}

/// `firsts` are the distinct first roots of the modes.
fn maps(task: Task, equation: &Equation, lanes: usize, firsts: &[usize]) -> Vec<LinearMap> {
    let (roots, field, m, symbols) =
        (equation.roots, &equation.roots.field, equation.m(), task.framing.lanes);
    // The symbol that is sent i-th has the locator b^-i, and this is its `power`.
    let times = |element: Symbol, sent: usize, power: usize| {
        field.mul(element, roots.power(-((sent * power) as i64)))
    };
    let map = |name, about, matrix| LinearMap::of(name, about, "elements", matrix, task.hardware);

    let bits = (lanes + 1) * m;
    let mut powers = Matrix::zero(bits, firsts.len() * bits);
    for ((choice, first), lane, bit) in
        itertools::iproduct!(firsts.iter().enumerate(), 0..=lanes, 0..m)
    {
        let power = if lane < lanes { first + lane } else { lanes };
        powers.add_column(
            lane * m,
            choice * bits + lane * m + bit,
            times(1 << bit, symbols, power),
        );
    }
    let (mut values, mut step, mut sums) = (
        Matrix::zero(symbols * m, task.framing.width()),
        Matrix::zero(symbols * m, symbols * m),
        Matrix::zero(lanes * m, symbols * m),
    );
    for (place, sent) in (0..symbols).rev().enumerate() {
        for bit in 0..task.framing.m {
            let value = times(task.code.off_wire(1 << bit), sent, equation.first);
            values.add_column(place * m, place * task.framing.m + bit, value);
        }
        for bit in 0..m {
            step.add_column(place * m, place * m + bit, times(1 << bit, sent, lanes));
            (0..lanes).for_each(|lane| {
                sums.add_column(lane * m, place * m + bit, times(1 << bit, sent, lane))
            });
        }
    }
    let mut maps = vec![
        gf::mul_matrix(field, task.hardware),
        map("powers_next", "the powers of the next beat's locator", &powers),
        map("values_of", "each symbol as an element, at the first root", &values),
    ];
    if symbols > 1 {
        maps.push(map("values_next", "the symbols at the next word's first root", &step));
        maps.push(map("beat_at_roots", "the beat at each root of a word", &sums));
    }
    maps
}
