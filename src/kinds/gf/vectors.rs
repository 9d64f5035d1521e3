//! Vectors for the field blocks, from plain polynomial arithmetic.

use anyhow::Result;

use super::modules::Operation;
use crate::algebra::Poly;
use crate::emit::vectors::summary::cases;
use crate::emit::vectors::{Bench, Row, Source, Summary, number};

pub fn fill(
    bench: &mut Bench,
    modulus: &Poly,
    operation: Operation,
    source: &mut Source,
) -> Result<Summary> {
    let m = modulus.degree();
    let times = |a: &Poly, b: &Poly| &(a * b) % modulus;
    let bits = m * bench.inputs.len();
    let count = source.blocks(500, 1, bits)?;
    let values = source.values(bits, 1024, count);
    for value in &values {
        let (a, b) = (value.slice(bits - m, m), value.slice(0, m));
        let y = match operation {
            Operation::Add => a ^ &b,
            Operation::Scale(constant) => times(&a, &number(constant)),
            // Fermat: the inverse is the product of a^2, a^4 and so on.
            Operation::Invert => {
                (1..m).fold(Poly::one(), |power, _| times(&times(&power, &a), &times(&power, &a)))
            }
            Operation::Multiply => times(&a, &b),
        };
        bench.push([Row::of(&[(value, bits)])], [Row::of(&[(&y, m)])]);
    }
    Ok(match bench.inputs.len() {
        1 => cases(&values, bits, "input value"),
        _ => cases(&values, bits, "pair") + " of inputs",
    })
}
