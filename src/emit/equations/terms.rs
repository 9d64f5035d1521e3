//! The expressions and statements of a linear map's function.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use crate::emit::verilog::{self as v, Literal};

/// Some adjacent bits of a vector.
#[derive(Clone)]
pub struct Slice<'a> {
    pub name: Cow<'a, str>,
    pub low: usize,
    pub count: usize,
    /// Whether they are all of the vector, which then needs no select.
    pub is_whole: bool,
}

impl<'a> Slice<'a> {
    pub fn of(name: &'a str, low: usize, count: usize) -> Self {
        Self { name: name.into(), low, count, is_whole: false }
    }
}

impl Display for Slice<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Self { name, low, count, is_whole } = self;
        match count {
            _ if *is_whole => f.write_str(name),
            1 => write!(f, "{name}[{low}]"),
            _ => write!(f, "{name}{}", v::top(low + count, count)),
        }
    }
}

pub enum Term<'a> {
    Bits(Slice<'a>),
    /// The XOR of those bits of the slice that the mask has.
    Parity(Slice<'a>, u128),
    /// One of the function's own one-bit variables.
    Shared(usize),
    Sum(Vec<Term<'a>>),
    Not(Box<Term<'a>>),
    Constant(Literal),
}

impl<'a> Term<'a> {
    /// Adds every slice that this term reads to `all`.
    fn slices<'s>(&'s mut self, all: &mut Vec<&'s mut Slice<'a>>) {
        match self {
            Self::Bits(slice) | Self::Parity(slice, _) => all.push(slice),
            Self::Sum(terms) => terms.iter_mut().for_each(|term| term.slices(all)),
            Self::Not(term) => term.slices(all),
            Self::Shared(_) | Self::Constant(_) => {}
        }
    }
}

/// A sum as a balanced tree. From a chain, ABC tends to find a mapping a level deeper.
fn balanced(terms: &[Term], f: &mut Formatter) -> fmt::Result {
    if terms.len() < 4 {
        return write!(f, "{:#}", terms.iter().format(" ^ "));
    }
    let (low, high) = terms.split_at(terms.len() / 2);
    f.write_str("(").and_then(|()| balanced(low, f))?;
    f.write_str(") ^ (").and_then(|()| balanced(high, f)).and_then(|()| f.write_str(")"))
}

/// The alternate form is for an operand, and puts a sum or a parity in brackets.
impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let is_bracketed = f.alternate() && matches!(self, Self::Sum(_) | Self::Parity(..));
        let (open, close) = if is_bracketed { ("(", ")") } else { ("", "") };
        f.write_str(open)?;
        match self {
            Self::Bits(slice) => slice.fmt(f),
            Self::Parity(slice, mask) => write!(f, "^({slice} & {})", v::hex(slice.count, mask)),
            Self::Shared(index) => write!(f, "x{index}"),
            Self::Sum(terms) => balanced(terms, f),
            Self::Not(term) => write!(f, "~{term:#}"),
            Self::Constant(literal) => literal.fmt(f),
        }?;
        f.write_str(close)
    }
}

pub enum Line<'a> {
    Label(&'a str),
    Assign(Term<'a>, Term<'a>),
    /// Assigns a concatenation, whose highest part is first.
    Join(Term<'a>, Vec<Term<'a>>),
}

impl<'a> Line<'a> {
    /// Every slice that the statement reads.
    pub fn slices(&mut self) -> Vec<&mut Slice<'a>> {
        let mut all = Vec::new();
        match self {
            Self::Label(_) => {}
            Self::Assign(_, value) => value.slices(&mut all),
            Self::Join(_, values) => values.iter_mut().for_each(|value| value.slices(&mut all)),
        }
        all
    }
}
