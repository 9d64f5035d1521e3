//! The terms of the polynomials in Chien's search, each in a register of its own.

use itertools::Itertools;

use crate::algebra::{Matrix, Symbol, pack};
use crate::design::chip::Optimize;
use crate::design::decoder::{Equation, Task};
use crate::design::hdl::{Delay, LinearMap, PipelinedMap, Signal};

pub struct Registers {
    pub terms: Signal,
    /// From the terms to the codeword's next turn, unless it has only one beat.
    pub ring: Option<Delay>,
    /// From the terms to the lanes' sums.
    pub summing: PipelinedMap,
}

/// The sums that each lane needs, if the search steps this many terms of the evaluator.
pub fn groups(omega: usize) -> &'static [&'static str] {
    match omega {
        0 => &["Lambda"],
        _ => &["Lambda's even terms", "Lambda's odd terms", "The evaluator"],
    }
}

/// Each term has a multiplexer to load it, and a constant multiplier for each lane.
pub fn cost(task: Task, equation: &Equation, omega: usize) -> f64 {
    let (m, lanes) = (equation.m(), task.framing.lanes as f64);
    (equation.degree + omega) as f64 * (m as f64 + lanes * task.cost().linear(m, m))
}

/// The power of x that goes with each term: those of lambda, then `omega` of the evaluator.
fn powers(equation: &Equation, omega: usize) -> Vec<i64> {
    (0..=equation.degree as i64).chain((equation.offsets()[0].1..).take(omega)).collect()
}

/// The power of x that all terms are divided by. It changes neither the roots nor a quotient, so
/// it is the one that makes the constant multipliers lightest.
pub fn common_power(task: Task, equation: &Equation, omega: usize) -> i64 {
    let (lanes, natural) = (task.framing.lanes as i64, powers(equation, omega));
    let places = equation.places(task);
    let sampled = [lanes, places.start / 2, places.end / 2]
        .into_iter()
        .filter(|&steps| steps != 0)
        .collect_vec();
    let ones = |shift: &i64| {
        let each = itertools::iproduct!(&natural, &sampled);
        each.map(|(power, steps)| equation.times((power - shift) * steps).weight()).sum::<usize>()
    };
    let highest = if equation.divides() || omega == 0 { equation.degree as i64 } else { 0 };
    (0..=highest).step_by(equation.degree.div_ceil(16)).min_by_key(ones).unwrap_or(0)
}

/// The registers, with the maps that sum them for each lane and step them by a beat.
pub fn design(task: Task, equation: &Equation, omega: usize) -> (Registers, Vec<LinearMap>) {
    let (roots, field, lanes) = (equation.roots, &equation.roots.field, task.framing.lanes as i64);
    let (m, lambda, shift) = (field.m, equation.degree + 1, common_power(task, equation, omega));
    let powers = powers(equation, omega).iter().map(|power| power - shift).collect_vec();
    let (bits, groups) = (powers.len() * m, groups(omega));

    let mut sums = Vec::new();
    for ((term, power), bit) in powers.iter().enumerate().cartesian_product(0..m) {
        let times = |steps: i64| -> Symbol { field.mul(1 << bit, roots.power(power * steps)) };
        let group = if term >= lambda { 2 } else { term % 2 % groups.len() };
        let products = pack(&equation.places(task).map(times).collect_vec(), m);
        sums.push(&products << (group * lanes as usize * m));
    }
    let sums = Matrix::from_columns(groups.len() * lanes as usize * m, sums);
    let (inputs, hardware) = ([("values", bits)], task.hardware);
    let at_lane = |(group, lane)| format!("{group} at the beat's symbol {lane}");
    let about = "adds up the terms, to evaluate the polynomials at each symbol's position";
    let map = LinearMap::of_elements("chien_sums", about, &inputs, (&sums, m), hardware)
        .labelled(groups.iter().cartesian_product((0..lanes).rev()).map(at_lane));
    // On a chip with slow wires, a deep sum is cut by a register. This is done only for a binary
    // code, whose search has no other signals that would have to be delayed to match.
    let is_slow =
        hardware.chip.target.is_short_of_wires() && map.network.depth() >= LinearMap::LEVELS;
    let may_wait =
        task.clocked() && equation.omega == 0 && hardware.decoder.optimize == Optimize::Area;
    let terms = task.loaded("terms", bits);
    let result = Signal { registered: task.clocked(), ..Signal::bus("sums", map.outputs()) };
    let (summing, mut maps) = map.pipelined(&terms, result, usize::from(is_slow && may_wait));
    let label = |(term, power): (usize, &i64)| {
        let (name, index) =
            if term < lambda { ("Lambda", term) } else { ("Evaluator", term - lambda) };
        format!("{name} term {index}: times {}", roots.spell(power * lanes))
    };
    let ring = (!task.single()).then(|| {
        let labels = powers.iter().enumerate().map(label);
        let step = equation.scaling(powers.iter().map(|power| power * lanes));
        let about = "moves each term on to the next beat, by multiplying it by a constant";
        maps.push(LinearMap::muxed("chien_step", about, &inputs, &step, hardware).labelled(labels));
        task.ring(&terms)
    });
    (Registers { terms, ring, summing }, maps)
}
