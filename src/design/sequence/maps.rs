//! The linear maps that give many bits of a sequence at once. Each vector has its first bit on top.

use itertools::Itertools;

use crate::algebra::{Matrix, Poly};
use crate::code::sequence::Sequence;
use crate::design::chip::Hardware;
use crate::design::hdl::LinearMap;

/// Up to this many terms, a self-synchronizing scrambler is one flat network.
const FLAT_TERMS: usize = 8000;

/// The map from a stretch of a sequence, as long as its degree, to the `count` bits that start at
/// bit `from`. `poly` lists the sequence's delays. Bit n is found by applying x^n, modulo the
/// recurrence's characteristic polynomial, to that stretch.
pub(super) fn stretch(poly: &Poly, from: isize, count: usize) -> Matrix {
    let degree = poly.degree();
    let characteristic = poly.reversed(degree + 1);
    let rows = characteristic.residues(from).take(count).map(|row| row.reversed(degree));
    Matrix { inputs: degree, rows: rows.collect_vec().into_iter().rev().collect() }
}

/// From the sequence's latest bits: the beat that follows them.
pub fn predict(sequence: &Sequence, width: usize, hardware: &Hardware) -> LinearMap {
    let (degree, about) = (sequence.degree(), "the beat of the sequence that follows these bits");
    let matrix = stretch(&sequence.poly, degree as isize, width);
    LinearMap::new("predict", about, &[("latest", degree)], &matrix, hardware)
}

/// Each output is the sum of the inputs at these distances above it, as far as there are any.
fn delayed_sum(delays: &[usize], outputs: usize, inputs: usize) -> Matrix {
    let row =
        |at: usize| Poly::from_powers(delays.iter().map(|d| at + d).filter(|&bit| bit < inputs));
    Matrix { inputs, rows: (0..outputs).map(row).collect() }
}

/// The maps of a self-synchronizing scrambler or descrambler. The first takes a beat and the line's
/// history, and each other takes the result of the one before.
///
/// A descrambler multiplies by the polynomial p(x), and a scrambler divides by it. Within a beat
/// 1 / p(x) is p(x) p(x^2) p(x^4) ..., so a wide one is a few sparse steps and not one dense one.
pub fn self_sync(
    sequence: &Sequence,
    width: usize,
    inverse: bool,
    hardware: &Hardware,
) -> Vec<LinearMap> {
    let (degree, taps) = (sequence.degree(), sequence.poly.powers().collect_vec());
    let inputs = [("beat", width), ("history", degree)];
    let product = delayed_sum(&taps, width, width + degree);
    if inverse {
        let about = "each bit XOR the earlier scrambled bits at the polynomial's delays";
        return vec![LinearMap::new("descramble", about, &inputs, &product, hardware)];
    }
    let from_history =
        |(at, row): (usize, &Poly)| &row.slice(width, degree) << width ^ &Poly::monomial(at);
    let first =
        Matrix { rows: product.rows.iter().enumerate().map(from_history).collect(), ..product };
    let scales = (0..).map(|power| 1 << power).take_while(|scale| scale * taps[1] < width);
    let step =
        |scale: usize| delayed_sum(&taps.iter().map(|tap| tap * scale).collect_vec(), width, width);
    let steps = scales.map(step).collect_vec();
    let flat = steps.iter().try_fold(first.clone(), |all, step| {
        let row = |row: &Poly| row.powers().fold(Poly::zero(), |sum, at| sum ^ &all.rows[at]);
        let all = Matrix { inputs: all.inputs, rows: step.rows.iter().map(row).collect() };
        Some(all).filter(|all| all.weight() <= FLAT_TERMS)
    });
    if let Some(flat) = flat {
        return vec![LinearMap::new("scramble", "the scrambled beat", &inputs, &flat, hardware)];
    }
    let about = "a beat XOR the contribution of the earlier scrambled bits";
    let steps = steps.iter().enumerate().map(|(power, step)| {
        let about = format!(
            "the product with p(x^{}), a step of dividing by the polynomial p(x)",
            1 << power
        );
        LinearMap::new(&format!("divide{power}"), &about, &[("beat", width)], step, hardware)
    });
    [LinearMap::new("add_history", about, &inputs, &first, hardware)]
        .into_iter()
        .chain(steps)
        .collect()
}
