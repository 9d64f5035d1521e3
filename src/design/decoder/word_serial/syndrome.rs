//! The syndromes, a word at a time. Each symbol is added with the powers of its own locator, so the
//! length of the block need not be known.

use itertools::Itertools;

use super::shape::WordShape;
use crate::algebra::{Matrix, Poly};
use crate::design::block::checks::Checks;
use crate::design::decoder::interfaces::{
    BlockBeats, ErasureList, ListedBeats, Syndromes, WordSumStage,
};
use crate::design::decoder::{Equation, Task};
use crate::design::gf;
use crate::design::hdl::{
    Bundle, Channel, Counter, Delay, LinearMap, ModeTable, Pin, Ports, Signal, Stage,
};

pub struct WordSyndrome {
    pub m: usize,
    /// The processing elements (PEs), which is the syndromes in a word; and the symbols in a beat.
    pub pes: usize,
    pub symbols: usize,
    pub turn: Counter,
    pub slot: Counter,
    pub ring: Delay,
    /// A 1 for each PE's first power and for the ratio.
    pub ones: Poly,
    /// Which first root a mode has, one-hot; unless all have the same.
    pub first_root: Option<ModeTable>,
    /// For each word, what makes the parity constant cancel; or nothing if there is none.
    pub starts: Vec<Poly>,
    /// What goes to the solver as it came with the beat.
    pub carried: Vec<Signal>,
}

impl WordSyndrome {
    /// Bits of each PE's first power, and of the ratio.
    pub fn power_bits(&self) -> usize {
        (self.pes + 1) * self.m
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
    let (roots, m, pes, words) =
        (equation.roots, equation.m(), shape.fold.pes, shape.syndrome_words);
    let firsts = equation.strengths.iter().map(|one| (one.mode, equation.first + one.skipped));
    let (first_root, distinct) = ModeTable::one_hot("first_root", &firsts.collect_vec());
    let powers = (equation.first..).take(words * pes).collect();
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
    let terms = Signal::bus("terms", pes * m).after(&factor, true);
    let ports = (inputs.at(0), Channel::new(solver.shape(), true).at(terms.stage));
    let syndrome = WordSyndrome {
        m,
        pes,
        symbols: task.framing.lanes,
        turn: Counter::plain("turn", words, hardware),
        slot: Counter::plain("slot", layout.slots, hardware),
        ring: Signal::bus("sum", pes * m)
            .delayed("resumed", layout.slots * words)
            .stored(hardware.chip.rams()),
        ones: Poly::from_powers((0..=pes).map(|pe| pe * m)),
        first_root: first_root.varies().then_some(first_root),
        starts: constant
            .iter()
            .cartesian_product(0..words)
            .map(|(all, word)| all.slice(word * pes * m, pes * m))
            .collect(),
        carried: solver.carried().signals(),
    };
    let about = format!("computes the syndromes, {pes} at a time");
    Stage::new(task.role("syndrome"), about, Ports::clocked(hardware), ports, syndrome)
        .timed("a codeword's last beat to its first word of syndromes")
        .with(maps(task, equation, pes, &distinct))
}

/// `firsts` are the distinct first roots of the modes.
fn maps(task: Task, equation: &Equation, pes: usize, firsts: &[usize]) -> Vec<LinearMap> {
    let (roots, m, framing) = (equation.roots, equation.m(), task.framing);
    let (field, symbols) = (&roots.field, framing.lanes);
    // The symbol that is sent i-th has the locator b^-i, and this is its `power`.
    let exponent = |sent: usize, power: usize| -((sent * power) as i64);
    let map = |name, about, matrix| LinearMap::of(name, about, "elements", matrix, task.hardware);

    let of_mode = |&first: &usize| {
        let powers = (first..first + pes).chain([pes]);
        equation.scaling(powers.map(|power| exponent(symbols, power))).columns()
    };
    let powers = Matrix::from_columns((pes + 1) * m, firsts.iter().flat_map(of_mode));
    let sent = || (0..symbols).rev();
    let mut values = Matrix::zero(symbols * m, framing.width());
    for ((place, sent), bit) in sent().enumerate().cartesian_product(0..framing.m) {
        let factor = roots.power(exponent(sent, equation.first));
        let value = field.mul(task.code.off_wire(1 << bit), factor);
        values.add_column(place * m, place * framing.m + bit, value);
    }
    let step = equation.scaling(sent().map(|sent| exponent(sent, pes)));
    let at_roots = |sent| equation.multiples((0..pes).map(|pe| exponent(sent, pe))).columns();
    let sums = Matrix::from_columns(pes * m, sent().flat_map(at_roots));
    let mut maps = vec![
        gf::mul_matrix(field, task.hardware),
        map("powers_next", "the powers of the next beat's locator", &powers),
        map(
            "values_of",
            "what each symbol of the beat adds to the beat's value at the first root",
            &values,
        ),
    ];
    if symbols > 1 {
        maps.push(map(
            "values_next",
            "moves each symbol's value on to the next word's first root",
            &step,
        ));
        maps.push(map(
            "beat_at_roots",
            "the beat's value at the root of each syndrome in a word",
            &sums,
        ));
    }
    maps
}
