//! Vectors for the field blocks, from plain polynomial arithmetic.

use anyhow::Result;

use super::{Bench, Row, Source, number};
use crate::algebra::{Poly, Symbol};
use crate::design::gf;

pub fn fill(
    bench: &mut Bench,
    modulus: &Poly,
    constant: Symbol,
    source: &mut Source,
) -> Result<()> {
    let m = modulus.degree();
    let times = |a: &Poly, b: &Poly| &(a * b) % modulus;
    let bits = m * bench.inputs().len();
    let count = source.blocks(500, 1, bits)?;
    for value in source.values(bits, 1024, count) {
        let (a, b) = (value.slice(bits - m, m), value.slice(0, m));
        let y = match bench.module {
            module if module.is::<gf::Adder>() => a ^ &b,
            module if module.is::<gf::Constant>() => times(&a, &number(constant)),
            // Fermat: the inverse is the product of a^2, a^4 and so on.
            module if module.is::<gf::Inverter>() => {
                (1..m).fold(Poly::one(), |power, _| times(&times(&power, &a), &times(&power, &a)))
            }
            _ => times(&a, &b),
        };
        bench.push([Row::of(&[(&value, bits)])], [Row::of(&[(&y, m)])]);
    }
    Ok(())
}
