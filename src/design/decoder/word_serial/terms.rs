//! The terms of Chien's search, in a ring that turns once for each beat.

use super::shape::WordShape;
use crate::algebra::{Matrix, Poly};
use crate::design::decoder::search::terms;
use crate::design::decoder::{Equation, Task};
use crate::design::gf;
use crate::design::hdl::{Counter, Delay, LinearMap, Signal};

pub struct WordTerms {
    /// Terms in a word, and the sums that each symbol of a beat needs.
    pub lanes: usize,
    pub groups: usize,
    pub turn: Counter,
    pub ring: Delay,
    /// For each word: each term's constant, and above those for each sum a flag for each term.
    pub table: Vec<Poly>,
    pub entry_bits: usize,
    pub in_ram: bool,
    /// Whether the table is read a turn ahead, as it is in a slow RAM.
    pub reads_ahead: bool,
}

impl WordTerms {
    pub fn new(task: Task, equation: &Equation, shape: WordShape) -> (Self, Vec<LinearMap>) {
        let (roots, field, m, degree) =
            (equation.roots, &equation.roots.field, equation.m(), equation.degree);
        let (lanes, words, symbols) = (shape.fold.lanes, shape.solution_words, task.framing.lanes);
        let (groups, offset) = (terms::groups(equation.omega).len(), equation.offsets()[0].1);
        // A cell's power of x, and the sum that it belongs to.
        let term = |cell: usize| match cell.checked_sub(degree) {
            None => (equation.omega > 0).then_some((offset + cell as i64, 2)),
            Some(power) => (power <= degree).then_some((power as i64, power % 2 % groups)),
        };
        let row = |word: usize| {
            let terms = (0..lanes).filter_map(|lane| Some((lane, term(word * lanes + lane)?)));
            terms.fold(Poly::zero(), |row, (lane, (power, group))| {
                let constant = Poly::from(u128::from(roots.power(power * symbols as i64)));
                row ^ &(&constant << (lane * m)) ^ &Poly::monomial(lanes * (m + group) + lane)
            })
        };

        // Horner's rule over the words gives each symbol's sums, but for a power of x that they have
        // in common. Omega lies below lambda in the ring, and is raised to its own power at the end.
        let at_each = |power: i64| (0..symbols as i64).rev().map(move |sent| power * sent);
        let partial = equation.scaling(at_each(-(lanes as i64))).columns();
        let added = (0..lanes as i64).flat_map(|lane| equation.multiples(at_each(lane)).columns());
        let add = Matrix::from_columns(symbols * m, partial.into_iter().chain(added));
        let raise = equation.scaling(at_each(offset + degree as i64));
        let (inputs, hardware) = ([("partial", symbols * m), ("terms", lanes * m)], task.hardware);
        let about = "one sum at each symbol, after one more word";
        let add = LinearMap::new("add_terms", about, &inputs, &add, hardware);
        let about = "omega at each symbol, at its own power of x";
        let raise = || LinearMap::of("raise_omega", about, "partial", &raise, hardware);
        let mut maps = vec![add, gf::mul_matrix(field, hardware)];
        maps.extend((groups > 1).then(raise));

        let stepped = Signal::bus("stepped", lanes * m);
        // Up to two LUTs deep, a table takes three LUTs for each bit.
        let in_ram = hardware.chip.rams().has_rom() && words > 2 << hardware.chip.lut_size;
        let reads_ahead = in_ram && hardware.chip.target.has_slow_block_ram();
        let terms = Self {
            lanes,
            groups,
            turn: Counter::plain("turn", words, hardware),
            ring: stepped
                .delayed("resumed", task.layout.slots * words - 1)
                .stored(hardware.chip.rams()),
            table: (0..words).map(|turn| row((turn + usize::from(reads_ahead)) % words)).collect(),
            entry_bits: lanes * (m + groups),
            in_ram,
            reads_ahead,
        };
        (terms, maps)
    }
}
