//! Interleavers and their golden model.

use std::fmt;

use anyhow::{Result, ensure};

use super::limits::{self, within};

#[derive(Clone, Copy, Debug)]
pub enum Interleaver {
    /// Written by rows, read by columns.
    Block { rows: usize, cols: usize },
    /// Forney's: branch j delays by j `depth` of its own symbols.
    Convolutional { branches: usize, depth: usize },
}

impl Interleaver {
    /// Checks the shape against the limits, for symbols of `width` bits.
    pub fn checked(self, width: usize) -> Result<Self> {
        let sides = match self {
            Self::Block { rows, cols } => [("--rows", rows), ("--cols", cols)],
            Self::Convolutional { branches, depth } => {
                [("--branches", branches), ("--depth", depth)]
            }
        };
        for (flag, value) in sides {
            within(flag, value, 1..=limits::LENGTH)?;
        }
        ensure!(
            self.storage() <= limits::LENGTH.min(limits::RAM_BITS / width),
            "a {self} of {width}-bit symbols is past the limit of {} symbols and {} bits of RAM; make it smaller",
            limits::LENGTH,
            limits::RAM_BITS
        );
        Ok(self)
    }

    /// The symbols that it has to hold.
    pub fn storage(self) -> usize {
        match self {
            Self::Block { rows, cols } => rows * cols,
            Self::Convolutional { branches, depth } => branches * (branches - 1) / 2 * depth,
        }
    }

    /// Symbols from one tlast to the next.
    pub fn period(self) -> usize {
        match self {
            Self::Block { rows, cols } => rows * cols,
            Self::Convolutional { branches, .. } => branches,
        }
    }

    /// Which input symbol an output symbol is; `None` for the zeros that follow a reset.
    pub fn source(self, output: usize, inverse: bool) -> Option<usize> {
        match self {
            Self::Block { rows, cols } => {
                let (height, width) = if inverse { (cols, rows) } else { (rows, cols) };
                let at = output % (rows * cols);
                Some(output - at + at % height * width + at / height)
            }
            Self::Convolutional { branches, depth } => {
                let branch = output % branches;
                output.checked_sub(
                    branches * depth * if inverse { branches - 1 - branch } else { branch },
                )
            }
        }
    }

    /// The output for an input of whole periods, from a reset on.
    pub fn apply<T: Clone + Default>(self, input: &[T], inverse: bool) -> Vec<T> {
        (0..input.len())
            .map(|at| self.source(at, inverse).map_or_else(T::default, |from| input[from].clone()))
            .collect()
    }
}

impl fmt::Display for Interleaver {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Block { rows, cols } => write!(f, "{rows} x {cols} block interleaver"),
            Self::Convolutional { branches, depth } => {
                write!(f, "convolutional interleaver with I = {branches}, M = {depth}")
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn four_by_four() {
        let sent =
            Interleaver::Block { rows: 4, cols: 4 }.apply(&(1..=16).collect::<Vec<u8>>(), false);
        assert_eq!(sent, [1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 4, 8, 12, 16]);
    }

    #[test]
    fn a_forney_pair_is_a_plain_delay() {
        let (shape, input) =
            (Interleaver::Convolutional { branches: 3, depth: 2 }, (1..=30).collect::<Vec<u8>>());
        assert_eq!(
            shape.apply(&shape.apply(&input, false), true),
            [&[0; 12], &input[..18]].concat()
        );
    }
}
