//! Finds the one wrong symbol in a word of one beat, with no division. If the error has the locator
//! X, the second syndrome is X times the first. With X = b^(i + A j), b^i times the first syndrome
//! equals b^(-A j) times the second. So about 2 sqrt(n) constant multipliers serve all n positions.

use itertools::Itertools;

use super::direct;
use crate::algebra::{Matrix, Symbol, pack};
use crate::design::decoder::solver::closed_form::Formula;
use crate::design::decoder::{Equation, Plan, Task};
use crate::design::hdl::{Delay, LinearMap, Signal};

pub struct Compared {
    pub m: usize,
    pub n: usize,
    /// The lanes below the word's last symbol.
    pub padding: usize,
    /// The multiples of the first syndrome.
    pub small_steps: usize,
    pub syndromes: Signal,
    pub multiples: Signal,
    /// A bit for each position, set if the two match there.
    pub hits: Signal,
    /// On their way to that stage: the first syndrome, and whether both are zero.
    pub first: Delay,
    pub clean: Delay,
    /// The number of field elements that the map `value_at` outputs: one for each position, one for
    /// all positions, or none if the error value is the first syndrome itself.
    pub values: usize,
    pub result: Signal,
}

impl Compared {
    pub fn value_bits(&self) -> usize {
        self.values.max(1) * self.m
    }
}

/// The multiples of the first syndrome and of the second.
fn steps(n: usize) -> (usize, usize) {
    // A small power of the base is a sparse matrix, so the first are the cheaper.
    let small = (2 * n).isqrt();
    (small, n.div_ceil(small))
}

/// `None` unless the decoder is of this kind.
pub fn cost(task: Task, equation: &Equation, formula: Formula) -> Option<f64> {
    let (cost, m, n) = (task.cost(), equation.m(), task.code.n);
    let ((small, large), multiplier) = (steps(n), cost.linear(m, m));
    let multiples = (small - 1) as f64 * multiplier / 3.0 + (large - 1) as f64 * multiplier;
    // Neighbouring positions mostly need the same XORs for their values, and each XOR takes about
    // one LUT.
    let sums = (n * m).min(n * equation.first + 3 * m).min(1 << m);
    let values = if equation.first == 0 { 0.0 } else { 1.3 * sums as f64 };
    // As measured, ABC maps each comparison with a few LUTs more than it needs.
    let comparison = cost.tree(2 * m) + task.hardware.chip.lut_size.saturating_sub(3) as f64;
    let luts = multiples + n as f64 * comparison + cost.tree(n) + values;
    let applies = formula == Formula::SymbolOne && equation.omega > 0 && task.single();
    applies.then_some(task.layout.tracks as f64 * luts)
}

pub fn plan<'a>(task: Task<'a>, equation: &Equation<'a>) -> Plan<'a> {
    let Task { code, framing, hardware, .. } = task;
    let (roots, m, clocked) = (equation.roots, equation.m(), task.clocked());
    // The matrix from an element to its products with these powers of the base, the first lowest.
    let times = |powers: &[i64], convert: &dyn Fn(Symbol) -> Symbol| {
        let product =
            |bit: usize, power: i64| convert(roots.field.mul(1 << bit, roots.power(power)));
        let column =
            |bit| pack(&powers.iter().rev().map(|&power| product(bit, power)).collect_vec(), m);
        Matrix::from_columns(powers.len() * m, (0..m).map(column))
    };
    let labels = |name: &'static str, powers: &[i64]| {
        powers.iter().map(|&power| format!("{name} times {}", roots.spell(power))).collect_vec()
    };
    let (small, large) = steps(code.n);
    // Multiplying by a small power takes few gates. So both ranges of powers are centred on 0, and
    // the syndromes count positions from the matching middle.
    let around_zero =
        |count: usize| (0..count as i64).map(move |step| step - (count as i64 - 1) / 2);
    let ups = around_zero(small).collect_vec();
    let downs = around_zero(large).map(|step| -step * small as i64).collect_vec();
    let middle = downs[0] - ups[0];
    let matrix = Matrix::side_by_side([&ups, &downs].map(|powers| times(powers, &|symbol| symbol)));
    let about = "the multiples of the first syndrome, and above them those of the second";
    let mut maps = vec![LinearMap::of("multiples_of", about, "both", &matrix, hardware).labelled(
        [labels("The first syndrome", &ups), labels("The second syndrome", &downs)].concat(),
    )];
    let values = if equation.first == 0 { code.dual_basis.is_some().into() } else { code.n };
    if values > 0 {
        let powers =
            (0..values as i64).map(|at| (middle - at) * equation.first as i64).collect_vec();
        let about = "for each position, the error value if the error is there";
        let matrix = times(&powers, &|symbol| code.to_wire(symbol));
        let map = LinearMap::of("value_at", about, "element", &matrix, hardware);
        maps.push(map.labelled(labels("The first syndrome", &powers)));
    }

    let syndromes = task.loaded("syndromes", 2 * m);
    let multiples = Signal::bus("multiples", (small + large) * m).beside(&syndromes);
    let hits = Signal::bus("hits", code.n).after(&multiples, clocked);
    let (result, ports) = direct::result_after(task, equation, &hits);
    let compared = Compared {
        m,
        n: code.n,
        padding: framing.padding(code.n),
        small_steps: small,
        first: Signal::bus("first", m).beside(&syndromes).aligned("first_late", &hits),
        clean: Signal::flag("is_clean").beside(&syndromes).aligned("clean", &hits),
        syndromes,
        multiples,
        hits,
        values,
        result,
    };
    let method = "a comparison of multiples of two syndromes";
    let search = task.search(&direct::title(method), false, ports, compared).with(maps);
    direct::plan_of(task, equation, -middle as isize, method, search)
}
