//! The terms of Chien's search, in a ring that turns once for each beat.

use super::shape::WordShape;
use crate::algebra::{Matrix, Poly};
use crate::design::decoder::search::terms;
use crate::design::decoder::{Equation, Task};
use crate::design::gf;
use crate::design::hdl::{Counter, Delay, LinearMap, Signal};

pub struct WordTerms {
    /// The processing elements, which is the terms in a word; and the sums that each symbol needs.
    pub pes: usize,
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
        let (pes, words, symbols) = (shape.fold.pes, shape.solution_words, task.framing.lanes);
        let (groups, offset) = (terms::groups(equation.omega).len(), equation.offsets()[0].1);
        // A cell's power of x, and the sum that it belongs to.
        let term = |cell: usize| match cell.checked_sub(degree) {
            None => (equation.omega > 0).then_some((offset + cell as i64, 2)),
            Some(power) => (power <= degree).then_some((power as i64, power % 2 % groups)),
        };
        let row = |word: usize| {
            let terms = (0..pes).filter_map(|pe| Some((pe, term(word * pes + pe)?)));
            terms.fold(Poly::zero(), |row, (pe, (power, group))| {
                let constant = Poly::from(u128::from(roots.power(power * symbols as i64)));
                row ^ &(&constant << (pe * m)) ^ &Poly::monomial(pes * (m + group) + pe)
            })
        };

        // Horner's rule over the words gives each symbol's sums, apart from a power of x that all
        // sums share. Omega lies below lambda in the ring, so it is multiplied by its own power of
        // x at the end.
        let at_each = |power: i64| (0..symbols as i64).rev().map(move |sent| power * sent);
        let partial = equation.scaling(at_each(-(pes as i64))).columns();
        let added = (0..pes as i64).flat_map(|pe| equation.multiples(at_each(pe)).columns());
        let add = Matrix::from_columns(symbols * m, partial.into_iter().chain(added));
        let raise = equation.scaling(at_each(offset + degree as i64));
        let (inputs, hardware) = ([("partial", symbols * m), ("terms", pes * m)], task.hardware);
        let about = "adds one word of terms to the partial sum of each lane";
        let add = LinearMap::new("add_terms", about, &inputs, &add, hardware);
        let about = "multiplies each lane's sum for omega by the power of x that it lacks";
        let raise = || LinearMap::of("raise_omega", about, "partial", &raise, hardware);
        let mut maps = vec![add, gf::mul_matrix(field, hardware)];
        maps.extend((groups > 1).then(raise));

        let stepped = Signal::bus("stepped", pes * m);
        // Up to two LUTs deep, a table takes three LUTs for each bit.
        let in_ram = hardware.chip.rams().has_rom() && words > 2 << hardware.chip.lut_size;
        let reads_ahead = in_ram && hardware.chip.target.has_slow_block_ram();
        let terms = Self {
            pes,
            groups,
            turn: Counter::plain("turn", words, hardware),
            ring: stepped
                .delayed("resumed", task.layout.slots * words - 1)
                .stored(hardware.chip.rams()),
            table: (0..words).map(|turn| row((turn + usize::from(reads_ahead)) % words)).collect(),
            entry_bits: pes * (m + groups),
            in_ram,
            reads_ahead,
        };
        (terms, maps)
    }
}
