//! Reed-Solomon codes, and the dual basis in which CCSDS sends their symbols.

use anyhow::{Result, ensure};
use num_integer::Integer;

use super::distance::Distance;
use super::limits::{self, within};
use super::refusal::refusal;
use super::roots::Roots;
use super::{BlockCode, Reach};
use crate::algebra::{Field, Symbol};

/// The code over the primitive `field` with the roots a^(step (first + i)).
pub fn build(field: &Field, n: usize, k: usize, first: usize, step: usize) -> Result<BlockCode> {
    let (order, m) = (field.order(), field.m);
    ensure!(n <= order, super::bch::too_long(n, m));
    ensure!(
        0 < k && k < n,
        refusal(format!("--k {k} must be at least 1 and less than --n {n}"))
            .give(format!("--k {}", n.saturating_sub(2).max(1)))
            .give(format!("--n {}", k.saturating_add(2)))
    );
    within("n - k =", n - k, 1..=2 * limits::ERRORS)?;
    let common = step.gcd(&order);
    ensure!(
        common == 1,
        "--root-step {step} shares the factor {common} with 2^{m} - 1 = {order}, so positions \
         would repeat; give a step that does not, such as 1"
    );
    let roots =
        Roots { field: field.clone(), step: step % order, first: first % order, count: n - k };
    let generator = field.with_roots((0..n - k).map(|index| roots.root(index)));
    let distance = Distance { value: n - k + 1, exact: true };
    let code = BlockCode::new("Reed-Solomon", field.clone(), generator, n, distance);
    Ok(BlockCode { cyclic: n == order, roots: Some(roots), ..code })
}

impl BlockCode {
    /// Adds the word's value at the next root, which makes the distance one more.
    pub fn extend_by_root(&mut self) {
        let roots = self.roots.as_ref().expect("a Reed-Solomon code has roots");
        let order = roots.field.order();
        self.extended_roots = Some(Roots {
            field: roots.field.clone(),
            step: order - roots.step,
            first: (order - (roots.first + roots.count) % order) % order,
            count: roots.count + 1,
        });
        (self.extend, self.reach) = (true, Reach::Errors(self.r().div_ceil(2)));
    }

    /// Leaves the last `count` parity symbols out.
    pub fn puncture(&mut self, count: usize) -> Result<()> {
        ensure!(
            (1..self.r()).contains(&count),
            refusal(format!(
                "--puncture {count} must remove at least one of the {} parity symbols, and leave at \
                 least one",
                self.r()
            ))
            .give(format!("--puncture {}", count.min(self.r() - 1).max(1)))
            .drop("--puncture")
        );
        self.punctured = count;
        self.distance.value -= count;
        self.reach = Reach::Errors((self.distance.value - 1) / 2);
        Ok(())
    }
}

/// Berlekamp's representation: bit 7 - j of the byte for z is the trace of z a^(117 j).
#[derive(Clone, Debug)]
pub struct DualBasis {
    to_wire: Vec<Symbol>,
    off_wire: Vec<Symbol>,
}

impl DualBasis {
    pub fn ccsds(field: &Field) -> Result<Self> {
        ensure!(
            field.poly.to_u128() == 0x187,
            refusal("--dual-basis is defined only for the field that CCSDS uses")
                .give("--field-poly 0x187")
                .drop("--dual-basis")
        );
        let bit = |z, j: i64| field.trace(field.mul(z, field.pow(2, 117 * j)));
        let to_wire: Vec<Symbol> =
            (0..256).map(|z| (0..8).fold(0, |byte, j| byte << 1 | bit(z, j))).collect();
        let mut off_wire = vec![0; 256];
        (0..256).for_each(|z| off_wire[usize::from(to_wire[usize::from(z)])] = z);
        Ok(Self { to_wire, off_wire })
    }

    #[inline]
    pub fn to_wire(&self, symbol: Symbol) -> Symbol {
        self.to_wire[usize::from(symbol)]
    }

    #[inline]
    pub fn off_wire(&self, byte: Symbol) -> Symbol {
        self.off_wire[usize::from(byte)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;

    #[test]
    fn ccsds_generator_and_basis() {
        let field = Field::new(&Poly::from(0x187)).unwrap();
        assert_eq!(build(&field, 255, 223, 112, 11).unwrap().generator[..4], [1, 0x5b, 0x7f, 0x56]);
        let basis = DualBasis::ccsds(&field).unwrap();
        let powers: Vec<_> = (0..8).map(|power| basis.to_wire(1 << power)).collect();
        assert_eq!(powers, [0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d]);
    }
}
