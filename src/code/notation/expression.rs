//! Sums and products of powers of one letter.

use std::iter::Peekable;
use std::str::Chars;

use anyhow::{Context, Result, bail, ensure};

use crate::algebra::Poly;
use crate::code::limits;

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub fn parse(text: &str) -> Result<Poly> {
    let text =
        text.to_lowercase().replace("**", "^").replace("\\cdot", "*").replace("\\oplus", "+");
    let mut parser = Parser { rest: text.chars().peekable(), letter: None };
    let value = parser.sum(0)?;
    match parser.peek() {
        Some(stray) => bail!("{stray:?} is out of place"),
        None => Ok(value),
    }
}

struct Parser<'a> {
    rest: Peekable<Chars<'a>>,
    letter: Option<char>,
}

pub fn bounded(degree: usize) -> Result<()> {
    ensure!(degree <= limits::DEGREE, "its degree is above the limit of {}", limits::DEGREE);
    Ok(())
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        while self.rest.next_if(|c| c.is_whitespace()).is_some() {}
        self.rest.peek().copied()
    }

    fn take(&mut self, any_of: &str) -> bool {
        self.peek();
        self.rest.next_if(|&c| any_of.contains(c)).is_some()
    }

    fn sum(&mut self, depth: usize) -> Result<Poly> {
        ensure!(depth <= limits::NESTING, "its brackets nest more than {} deep", limits::NESTING);
        let mut terms = vec![self.product(depth)?];
        while self.take("+-−–⊕") {
            let term = self.product(depth)?;
            ensure!(term.weight() != 1 || !terms.contains(&term), "it has the term {term} twice");
            terms.push(term);
        }
        Ok(terms.iter().fold(Poly::zero(), |sum, term| sum ^ term))
    }

    fn product(&mut self, depth: usize) -> Result<Poly> {
        let mut product = self.power(depth)?;
        while self.take("*·⋅×") || self.peek() == Some('(') {
            let factor = self.power(depth)?;
            bounded(product.degree() + factor.degree())?;
            product = &product * &factor;
        }
        Ok(product)
    }

    fn power(&mut self, depth: usize) -> Result<Poly> {
        let first = self.peek().context("a term is missing at its end")?;
        self.rest.next();
        let base = match first {
            '0' | '1' => return Ok(Poly::from(u128::from(first == '1'))),
            '(' => {
                let inner = self.sum(depth + 1)?;
                ensure!(self.take(")"), "a bracket is not closed");
                inner
            }
            letter if letter.is_alphabetic() => {
                let known = *self.letter.get_or_insert(letter);
                ensure!(known == letter, "it uses both {known:?} and {letter:?}");
                Poly::monomial(1)
            }
            stray => bail!("{stray:?} is out of place"),
        };
        let exponent = self.exponent(first != '(')?;
        bounded(base.degree().max(1).saturating_mul(exponent))?;
        let bits = (0..usize::BITS - exponent.leading_zeros()).rev();
        Ok(bits.fold(Poly::one(), |power, at| match exponent >> at & 1 {
            1 => &power.squared() * &base,
            _ => power.squared(),
        }))
    }

    /// `^3`, `^{3}`, `^(3)` or `³`; after a letter, also a bare `3`.
    fn exponent(&mut self, after_letter: bool) -> Result<usize> {
        let plain = |c: char| c.to_digit(10).map(|digit| digit as usize);
        let raised = |c: char| SUPERSCRIPTS.iter().position(|&digit| digit == c);
        let bare = if after_letter { self.number(plain) } else { None };
        if let Some(exponent) = bare.or_else(|| self.number(raised)) {
            return Ok(exponent);
        }
        if !self.take("^") {
            return Ok(1);
        }
        let bracketed = self.take("{(");
        self.peek();
        let exponent = self.number(plain).context("a number must follow ^")?;
        ensure!(!bracketed || self.take("})"), "a bracket is not closed");
        Ok(exponent)
    }

    fn number(&mut self, digit: impl Fn(char) -> Option<usize>) -> Option<usize> {
        let digits =
            std::iter::from_fn(|| self.rest.next_if(|&c| digit(c).is_some()).and_then(&digit));
        digits.reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))
    }
}
