//! The parity checks of a code as linear maps that take a word a beat at a time.

use std::ops::Range;

use super::{Framing, Layout};
use crate::algebra::{Matrix, Poly, Symbol, pack, unpack};
use crate::code::BlockCode;
use crate::code::roots::Roots;
use crate::design::chip::Hardware;
use crate::design::hdl::LinearMap;
use crate::logic::{self, Network};

/// A vector that is zero for every codeword v(x).
pub enum Checks<'a> {
    /// v(x) x^shift modulo a binary polynomial.
    Remainder { modulus: Poly, shift: isize },
    /// The values of v(x) x^shift at the listed powers of the roots' base, the first in the low
    /// bits. Above them is one element for each power in `scales`: the base to that power, raised
    /// to 1 minus the number of symbols so far.
    Values { roots: &'a Roots, powers: Vec<usize>, shift: isize, scales: Vec<usize> },
}

/// The map that adds a beat to a sum of checks, and what the sum starts from.
pub struct Sum {
    /// The initial value, which is chosen to cancel the constant of `--parity-xor`.
    pub start: Poly,
    pub map: LinearMap,
    pub about: String,
}

/// In a frame a block may end anywhere, so the constant of `--parity-xor` is removed when the end
/// is seen. `modes` are the modes that the checks serve.
#[derive(Clone, Copy)]
pub struct Ends<'a> {
    pub layout: &'a Layout<'a>,
    pub modes: &'a [usize],
}

impl Ends<'_> {
    /// The bits that tell where a block ends: one for each mode and each number of units, from
    /// none to a whole beat. 0 if no mode has a constant.
    pub fn bits(layout: &Layout) -> usize {
        let modes = &layout.scheme.modes;
        let needed = layout.framed && modes.iter().any(|code| !code.parity_xor.is_zero());
        if needed { modes.len() * (layout.units() + 1) } else { 0 }
    }
}

impl<'a> Checks<'a> {
    /// All of the code's checks, as the syndrome module gives them.
    pub fn all(code: &'a BlockCode) -> Self {
        match (&code.poly, &code.roots) {
            (None, Some(roots)) => Self::Values {
                roots,
                powers: (roots.first..).take(roots.count).collect(),
                shift: 0,
                scales: Vec::new(),
            },
            _ => Self::Remainder { modulus: pack(&code.generator, 1), shift: 0 },
        }
    }

    pub fn bits(&self) -> usize {
        match self {
            Self::Remainder { modulus, .. } => modulus.degree(),
            Self::Values { roots, powers, scales, .. } => {
                (powers.len() + scales.len()) * roots.field.m
            }
        }
    }

    /// The checks of each bit of the `count` symbols from position `from` up.
    pub fn columns(&self, code: &BlockCode, from: isize, count: usize) -> Vec<Poly> {
        match self {
            Self::Remainder { shift, .. } if code.places.is_some() => {
                assert_eq!(from + shift, 0, "such a word is never cut into beats");
                code.check_columns()[..count].to_vec()
            }
            Self::Remainder { modulus, shift } => {
                modulus.residues(from + shift).take(count).collect()
            }
            Self::Values { roots, powers, shift, .. } => {
                let column = |(position, bit): (isize, usize)| {
                    let symbol = code.off_wire(1 << bit);
                    let value = |&power: &usize| {
                        roots
                            .field
                            .mul(symbol, roots.power(power as i64 * (position + shift) as i64))
                    };
                    pack(&powers.iter().rev().map(value).collect::<Vec<Symbol>>(), roots.field.m)
                };
                itertools::iproduct!(from..from + count as isize, 0..code.m()).map(column).collect()
            }
        }
    }

    /// The columns of the map that moves every position up by `steps`.
    pub fn advance(&self, steps: isize) -> Vec<Poly> {
        match self {
            Self::Remainder { modulus, .. } => {
                modulus.residues(steps).take(modulus.degree()).collect()
            }
            Self::Values { roots, powers, scales, .. } => {
                let rising = powers.iter().map(|&power| power as i64);
                let all = rising.chain(scales.iter().map(|&power| -(power as i64))).enumerate();
                let column = |((index, power), bit): ((usize, i64), usize)| {
                    let product = roots.field.mul(1 << bit, roots.power(power * steps as i64));
                    &Poly::from(u128::from(product)) << (index * roots.field.m)
                };
                itertools::iproduct!(all, 0..roots.field.m).map(column).collect()
            }
        }
    }

    fn about(&self) -> &'static str {
        match self {
            Self::Remainder { .. } => "remainder of the received word divided by g(x)",
            Self::Values { .. } => {
                "value of the received word at each root of g(x), the first root in the low bits"
            }
        }
    }

    /// A label for each element, with the constant that a beat of `steps` symbols multiplies it by.
    fn labels(&self, steps: usize) -> Vec<String> {
        let Self::Values { roots, powers, scales, .. } = self else { return Vec::new() };
        let times = |power: i64| match steps {
            0 => String::new(),
            _ => format!(": times {}", roots.spell(power * steps as i64)),
        };
        let values = powers.iter().map(|&power| format!("S{power}{}", times(power as i64)));
        let scale =
            |&power: &usize| format!("The scale of power {power}{}", times(-(power as i64)));
        values.chain(scales.iter().map(scale)).collect()
    }

    /// The checks of a code's parity constant, if its last symbol is at `position`.
    pub fn of_constant(&self, code: &BlockCode, position: isize) -> Poly {
        if code.parity_xor.is_zero() {
            return Poly::zero();
        }
        let columns = self.columns(code, position, code.r());
        code.parity_xor.powers().fold(Poly::zero(), |sum, bit| sum ^ &columns[bit])
    }

    /// What each bit of [`Ends::bits`] adds, if the last symbol of a beat is at `position`.
    fn end_columns(&self, Ends { layout, modes }: Ends, position: isize) -> Vec<Poly> {
        let column = |at: usize| {
            let (mode, units) = (at / (layout.units() + 1), at % (layout.units() + 1));
            let blocks = layout.blocks(mode);
            let after = layout.lanes - units * layout.unit + blocks.tail() - blocks.code.r();
            match modes.contains(&mode) {
                true => self.of_constant(blocks.code, position + after as isize),
                false => Poly::zero(),
            }
        };
        (0..Ends::bits(layout)).map(column).collect()
    }

    /// What the symbol of an extended Reed-Solomon code adds to the first check, for each symbol of
    /// a beat that ends at `position`. None, unless these checks have that root.
    fn added_columns(&self, code: &BlockCode, position: isize, lanes: usize) -> Vec<Poly> {
        let has_root = matches!(self, Self::Values { roots, .. } if roots.count > code.r());
        if !has_root {
            return Vec::new();
        }
        // It is summed as if it were in the place of the symbol before it.
        let columns = self.columns(code, position + 1, lanes);
        columns.into_iter().map(|column| column.low(code.m())).collect()
    }

    /// Builds the map `name(state, symbols, ends, added)`. There is no `state` if a word is always
    /// one beat, and there is `ends` only for a parity constant in a frame. In a word's last beat,
    /// the symbols past the code's n must be zero, unless that is the word's only beat.
    pub fn sum(
        &self,
        name: &str,
        code: &BlockCode,
        framing: Framing,
        ends: Option<Ends>,
        hardware: &Hardware,
    ) -> Sum {
        let (padding, whole) = (framing.padding(code.n), framing.single() && ends.is_none());
        let state = if whole { Vec::new() } else { self.advance(framing.lanes as isize) };
        let mut beat = self.columns(code, -(padding as isize), framing.lanes);
        let mut added = self.added_columns(code, -(padding as isize), framing.lanes);
        if whole {
            beat[..padding * framing.m].fill(Poly::zero());
            let lane =
                added.drain(..).enumerate().filter(|(bit, _)| bit / framing.m + 1 == padding);
            lane.for_each(|(bit, column)| beat[bit] = column);
        }
        let marks = ends.map_or(Vec::new(), |ends| self.end_columns(ends, -(padding as isize)));
        let inputs = [
            ("state", state.len()),
            ("symbols", beat.len()),
            ("ends", marks.len()),
            ("added", added.len()),
        ];
        let matrix = Matrix::from_columns(self.bits(), [state, beat, marks, added].concat());
        let about =
            format!("the {}{}", self.about(), if whole { "" } else { ", after one more beat" });
        let element =
            if let Self::Values { roots, .. } = self { roots.field.m } else { self.bits() };
        let mut map = LinearMap::of_elements(name, &about, &inputs, (&matrix, element), hardware);
        if code.dual_basis.is_some() && !whole {
            let symbols = inputs[0].1..inputs[0].1 + inputs[1].1;
            let network = converting_first(&matrix, symbols, code, hardware);
            let is_shallow = network.depth() <= map.network.depth().max(LinearMap::LEVELS - 1);
            if is_shallow && network.gates.len() < map.network.gates.len() {
                map.network = network;
            }
        }
        let map = map.labelled(self.labels(if whole { 0 } else { framing.lanes }));

        let early = if whole { 0 } else { framing.beats * framing.lanes };
        let mut start =
            if ends.is_some() { Poly::zero() } else { self.of_constant(code, -(early as isize)) };
        if let Self::Values { roots, powers, scales, .. } = self {
            let firsts: Vec<_> =
                scales.iter().rev().map(|&power| roots.power(power as i64)).collect();
            start.add_shifted(&pack(&firsts, roots.field.m), powers.len() * roots.field.m);
        }
        let map = if whole { map.plus(start.clone()) } else { map };
        Sum { start, map, about: self.about().into() }
    }
}

/// A network for `matrix` that takes the inputs `symbols` out of the dual basis once, for all the
/// checks.
fn converting_first(
    matrix: &Matrix,
    symbols: Range<usize>,
    code: &BlockCode,
    hardware: &Hardware,
) -> Network {
    let (field, fabric) = (&code.alphabet, hardware.chip.fabric());
    let each_lane = |one: Matrix| Matrix::side_by_side(vec![one; symbols.len() / field.m]);
    let off_wire = each_lane(field.linear(|symbol| code.off_wire(symbol)));
    let rows = off_wire.rows.iter().map(|row| row << symbols.start).collect();
    let first = logic::optimize(&Matrix { inputs: matrix.inputs, rows }, fabric);

    let (bits, mut columns) = (matrix.rows.len(), matrix.columns());
    let sent = Matrix::from_columns(bits, columns[symbols.clone()].to_vec());
    let converted = sent.after(&each_lane(field.linear(|symbol| code.to_wire(symbol))));
    columns[symbols].fill(Poly::zero());
    let rest = Matrix::from_columns(bits, columns).beside(&converted);
    logic::checked(first.feeding(&logic::optimize(&rest, fabric)), matrix)
}

/// The columns that multiply a symbol, as it is sent, by each coefficient of a polynomial.
pub fn scaled(code: &BlockCode, poly: &[Symbol]) -> Vec<Poly> {
    let times = |bit: usize, c: Symbol| code.to_wire(code.alphabet.mul(c, code.off_wire(1 << bit)));
    (0..code.m())
        .map(|bit| pack(&poly.iter().map(|&c| times(bit, c)).collect::<Vec<_>>(), code.m()))
        .collect()
}

/// The states of a divide-by-g register that holds x^from, x^(from + 1) and so on: the last
/// `digits` quotient digits, then the remainder.
pub fn divisions(
    code: &BlockCode,
    from: isize,
    digits: usize,
) -> impl Iterator<Item = Vec<Symbol>> {
    let (field, g, r) = (&code.alphabet, &code.generator, code.r());
    let mut state = unpack(&Poly::one(), digits + r, code.m());
    for _ in from..0 {
        let factor = field.mul(state[digits + r - 1], field.inv(g[r]));
        state[digits..].iter_mut().zip(&g[1..]).for_each(|(c, &tap)| *c ^= field.mul(factor, tap));
        state[digits..].rotate_right(1);
        state[digits] = factor;
    }
    let step = move |state: &Vec<Symbol>| {
        let mut next = [&state[1..], &[0]].concat();
        next[digits..]
            .iter_mut()
            .zip(&g[1..])
            .for_each(|(c, &tap)| *c ^= field.mul(state[digits], tap));
        Some(next)
    };
    std::iter::successors(Some(state), step).skip(from.max(0) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::code::reed_solomon;

    #[test]
    fn a_sum_over_wide_beats_is_the_syndrome_of_the_golden_model() {
        let mut code = reed_solomon::build(&Field::standard(4), 11, 7, 2, 1).unwrap();
        code.parity_xor = Poly::from(0x5a3);
        let (word, framing) =
            ([9, 0, 3, 14, 7, 1, 1, 8, 12, 5, 2], Framing::of_lanes(&code, 3, false));
        let Sum { start, map, .. } =
            Checks::all(&code).sum("", &code, framing, None, &Hardware::default());
        let step = |state: Poly, beat: &[Symbol]| {
            map.network.matrix().apply(&(&pack(beat, 4) << (16 + 4 * (3 - beat.len())) ^ &state))
        };
        assert_eq!(word.chunks(3).fold(start, step), code.syndrome(&word));
    }
}
