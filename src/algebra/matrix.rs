//! Matrices over GF(2): the one form that every linear map takes.

use super::{Poly, Symbol};

/// Output i is the sum of the inputs that row i names.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    pub inputs: usize,
    pub rows: Vec<Poly>,
}

impl Matrix {
    pub fn zero(outputs: usize, inputs: usize) -> Self {
        Self { inputs, rows: vec![Poly::zero(); outputs] }
    }

    pub fn identity(size: usize) -> Self {
        Self::adding(1, size)
    }

    /// The matrix that sends input i to column i.
    pub fn from_columns(outputs: usize, columns: impl IntoIterator<Item = Poly>) -> Self {
        let mut matrix = Self::zero(outputs, 0);
        for column in columns {
            column.powers().for_each(|row| matrix.rows[row].flip(matrix.inputs));
            matrix.inputs += 1;
        }
        matrix
    }

    pub fn columns(&self) -> Vec<Poly> {
        Self::from_columns(self.inputs, self.rows.iter().cloned()).rows
    }

    /// Lets `input` add the bits of `value` to the outputs from `row` up.
    pub fn add_column(&mut self, row: usize, input: usize, value: Symbol) {
        let bits = (0..Symbol::BITS as usize).filter(|bit| value >> bit & 1 == 1);
        bits.for_each(|bit| self.rows[row + bit].flip(input));
    }

    pub fn apply(&self, vector: &Poly) -> Poly {
        Poly::from_powers((0..self.rows.len()).filter(|&row| self.rows[row].dot(vector)))
    }

    /// The map that applies `first`, and then this one.
    pub(crate) fn after(&self, first: &Self) -> Self {
        Self::from_columns(self.rows.len(), first.columns().iter().map(|column| self.apply(column)))
    }

    /// The sum of this map and `other`, whose inputs come after its own.
    pub(crate) fn beside(&self, other: &Self) -> Self {
        Self::from_columns(self.rows.len(), self.columns().into_iter().chain(other.columns()))
    }

    /// Two maps that make this one. The first gives the share of each of `count` equal stretches of
    /// the inputs, and the second adds those up.
    pub(crate) fn in_stretches(&self, count: usize) -> (Self, Self) {
        let bits = self.rows.len();
        let placed = |(at, column): (usize, Poly)| &column << (bits * (at * count / self.inputs));
        let columns = self.columns().into_iter().enumerate().map(placed);
        (Self::from_columns(count * bits, columns), Self::adding(count, bits))
    }

    /// The map that adds up `count` words of `bits` bits.
    pub(crate) fn adding(count: usize, bits: usize) -> Self {
        Self::from_columns(bits, (0..count * bits).map(|bit| Poly::monomial(bit % bits)))
    }

    /// Maps that have nothing in common, as one. The first has the lowest inputs and outputs.
    pub(crate) fn side_by_side(maps: impl IntoIterator<Item = Self>) -> Self {
        maps.into_iter().fold(Self::zero(0, 0), |mut all, map| {
            all.rows.extend(map.rows.iter().map(|row| row << all.inputs));
            Self { inputs: all.inputs + map.inputs, ..all }
        })
    }

    /// The number of ones.
    pub fn weight(&self) -> usize {
        self.rows.iter().map(Poly::weight).sum()
    }

    /// The most ones in any row.
    pub fn heaviest_row(&self) -> usize {
        self.rows.iter().map(Poly::weight).max().unwrap_or(0)
    }

    /// Gauss-Jordan elimination that tries the columns in `order`. Returns each row's pivot
    /// column; rows that find none come last and have no entry.
    pub fn eliminate(&mut self, order: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut pivots = Vec::new();
        for column in order {
            let next = pivots.len();
            if let Some(found) = (next..self.rows.len()).find(|&row| self.rows[row].bit(column)) {
                let pivot = self.rows.remove(found);
                self.rows.iter_mut().filter(|row| row.bit(column)).for_each(|row| *row ^= &pivot);
                self.rows.insert(next, pivot);
                pivots.push(column);
            }
        }
        pivots
    }

    /// Takes each row as an equation whose right side is in the last column, and solves for the
    /// other columns. Free unknowns are zero, and the result is `None` if all are free. The caller
    /// checks that the equations agree.
    pub fn solve(mut self) -> Option<Poly> {
        let last = self.inputs - 1;
        let pivots = self.eliminate(0..last);
        let set = pivots.iter().zip(&self.rows).filter(|(_, row)| row.bit(last));
        (!pivots.is_empty()).then(|| Poly::from_powers(set.map(|(&bit, _)| bit)))
    }
}
