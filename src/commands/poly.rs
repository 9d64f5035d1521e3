//! `cyclogen poly`: arithmetic on polynomials over GF(2).

use std::io::Write;

use anyhow::{Result, ensure};
use clap::Subcommand;
use itertools::Itertools;

use super::output::{self, warn, with_progress};
use crate::algebra::Poly;
use crate::algebra::factor::{factor, is_irreducible};
use crate::algebra::period::Period;
use crate::code::limits::within;
use crate::code::notation;

/// The highest degree of an operand.
const DEGREE: usize = 4096;

#[derive(clap::Args)]
#[command(
    after_help = "Write a polynomial in octal (13), in hex (0xb), in binary (0b1011), or as \"x^3 + x + 1\".\n\nExamples:\n  cyclogen poly div 0b1101000 0b1011\n  cyclogen poly mul 'x^4 + x' 'x^3 + x + 1' --n 7\n  cyclogen poly info 'x^4 + x + 1'"
)]
pub struct Args {
    #[command(subcommand)]
    operation: Operation,
    /// Print bits with the lowest power of x first
    #[arg(long, global = true)]
    ascending: bool,
}

#[derive(Subcommand)]
enum Operation {
    /// Add polynomials, which XORs their bits
    Add {
        /// The polynomials to add
        #[arg(required = true)]
        terms: Vec<String>,
    },
    /// Multiply polynomials
    Mul {
        /// The polynomials to multiply
        #[arg(required = true)]
        factors: Vec<String>,
        /// Reduce the product modulo x^N + 1, as in a cyclic code of that length
        #[arg(long)]
        n: Option<usize>,
    },
    /// Divide one polynomial by another, and show the long division
    Div {
        /// The polynomial to divide
        dividend: String,
        /// The polynomial to divide by
        divisor: String,
    },
    /// Rotate a word of N bits, which multiplies it by a power of x modulo x^N + 1
    Shift {
        /// The word to rotate, written as a polynomial
        word: String,
        /// The length of the word in bits
        #[arg(long)]
        n: usize,
        /// The number of places to rotate towards the higher powers. It may be negative
        #[arg(long, default_value_t = 1, allow_negative_numbers = true)]
        by: i64,
    },
    /// Split a polynomial into factors that cannot be split further
    Factor {
        /// The polynomial to factor
        poly: String,
    },
    /// Print a polynomial's period, and whether it is irreducible and primitive
    ///
    /// The period is the least N for which the polynomial divides x^N + 1. An irreducible
    /// polynomial has no factors. A primitive polynomial of degree m has the longest possible
    /// period, 2^m - 1.
    Info {
        /// The polynomial to describe
        poly: String,
    },
}

fn read(text: &str) -> Result<Poly> {
    let poly = notation::polynomial("the polynomial", text, |_| false)?;
    within("the degree", poly.degree(), 0..=DEGREE)?;
    let digits = text.trim();
    if digits.len() > 1 && digits.chars().all(|digit| "01".contains(digit)) {
        warn(&[format!("{digits} is read as octal; for bits write 0b{digits}")]);
    }
    Ok(poly)
}

fn nonzero(text: &str) -> Result<Poly> {
    let poly = read(text)?;
    ensure!(!poly.is_zero(), "the polynomial is zero; give one with a term");
    Ok(poly)
}

/// The dividend, then each multiple of the divisor that is taken off it and what is left.
fn long_division(dividend: &Poly, divisor: &Poly, out: &mut dyn Write) -> Result<()> {
    let (width, mut rest) = (dividend.bit_len().max(1), dividend.clone());
    writeln!(out, "  {}", rest.digits(1, width))?;
    while let Some(shift) = rest.bit_len().checked_sub(divisor.bit_len()) {
        rest.add_shifted(divisor, shift);
        let (taken, column) = (divisor.digits(1, 1), width - shift);
        writeln!(
            out,
            "+ {taken:>column$}{:shift$}  {} times the divisor",
            "",
            Poly::monomial(shift)
        )?;
        writeln!(out, "= {}", rest.digits(1, width))?;
    }
    Ok(writeln!(out)?)
}

fn factors(poly: &Poly) -> String {
    let found = with_progress("factoring", |_| factor(poly));
    let power = |(factor, times): &(Poly, usize)| match times {
        1 => format!("({factor})"),
        _ => format!("({factor})^{times}"),
    };
    let rest = (found.rest.degree() > 0)
        .then(|| format!("({}), of which the last may factor further", found.rest));
    if poly.degree() == 0 {
        "none".into()
    } else {
        found.irreducible.iter().map(power).chain(rest).join(" ")
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let padded = |poly: &Poly, width: usize| {
        let width = width.max(poly.bit_len()).max(1);
        let bits =
            if args.ascending { poly.reversed(width) } else { poly.clone() }.digits(1, width);
        format!("{poly} (bits {bits}, octal {})", poly.octal())
    };
    let spelt = |poly: &Poly| padded(poly, 0);
    let facts = match &args.operation {
        Operation::Add { terms } => {
            let terms: Vec<Poly> = terms.iter().map(|text| read(text)).try_collect()?;
            let width = terms.iter().map(Poly::bit_len).max().unwrap_or(0);
            vec![("Sum", padded(&terms.iter().fold(Poly::zero(), |sum, term| sum ^ term), width))]
        }
        Operation::Mul { factors, n } => {
            let factors: Vec<Poly> = factors.iter().map(|text| read(text)).try_collect()?;
            let product: Poly = factors.iter().product();
            let n = n.map(|n| within("--n", n, 1..=DEGREE + 1)).transpose()?;
            let reduced = n.map(|n| {
                let word = Poly::from_powers(product.powers().map(|power| power % n));
                ("Modulo", format!("x^{n} + 1 it is {}", padded(&word, n)))
            });
            [("Product", spelt(&product))].into_iter().chain(reduced).collect()
        }
        Operation::Div { dividend, divisor } => {
            let (dividend, divisor) = (read(dividend)?, nonzero(divisor)?);
            long_division(&dividend, &divisor, out)?;
            let (quotient, remainder) = dividend.div_rem(&divisor);
            vec![
                ("Quotient", spelt(&quotient)),
                ("Remainder", padded(&remainder, divisor.degree())),
            ]
        }
        Operation::Shift { word, n, by } => {
            let word = read(word)?;
            let n = within("--n", *n, word.bit_len().max(1)..=DEGREE + 1)?;
            let places = by.rem_euclid(n as i64) as usize;
            let shifted = Poly::from_powers(word.powers().map(|power| (power + places) % n));
            vec![("Shifted", padded(&shifted, n))]
        }
        Operation::Factor { poly } => vec![("Factors", factors(&nonzero(poly)?))],
        Operation::Info { poly } => {
            let poly = nonzero(poly)?;
            let has_period = poly.bit(0) && poly.degree() > 0;
            let period =
                has_period.then(|| with_progress("finding the period", |_| Period::of(&poly)));
            let kind = match &period {
                _ if poly.degree() == 0 => "a constant",
                _ if !is_irreducible(&poly) => "reducible, and so not primitive",
                Some(Period::Long) => {
                    "irreducible; its period is too long to tell if it is primitive"
                }
                Some(period) if period.is_full(poly.degree()) => "irreducible and primitive",
                _ => "irreducible, but not primitive",
            };
            let period = period.map_or("none".into(), |period| period.to_string());
            vec![
                ("Polynomial", spelt(&poly)),
                ("Kind", kind.into()),
                ("Factors", factors(&poly)),
                ("Period", period),
            ]
        }
    };
    Ok(output::facts(out, &facts)?)
}
