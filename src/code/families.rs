//! Binary codes: from a generator polynomial, and the families that have a formula for one.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use num_integer::Integer;

use super::distance::Distance;
use super::limits::{self, within};
use super::notation;
use super::roots::Roots;
use super::{BlockCode, Reach};
use crate::algebra::factor::{cyclic_divisors, factor_cyclic};
use crate::algebra::period::{Period, sparse_primitives};
use crate::algebra::{Field, Poly};

/// The code of length `n` whose generator is known to have a period of at least `n`, or one
/// that divides `n`.
pub(super) fn binary(family: &'static str, g: Poly, n: usize, roots: Option<Roots>) -> BlockCode {
    let distance = Distance::of(&g, n, roots.as_ref().map_or(0, |roots| roots.count) + 1);
    let generator = (0..=g.degree()).rev().map(|power| g.bit(power).into()).collect();
    let code = BlockCode::new(family, Field::standard(1), generator, n, distance);
    BlockCode { cyclic: divides(&g, n), poly: Some(g), roots, ..code }
}

fn with_found_roots(family: &'static str, g: Poly, n: usize) -> BlockCode {
    let roots = Roots::find(&g, n);
    binary(family, g, n, roots)
}

/// The code of a generator that is known to fit the length `n`.
pub fn cyclic(g: Poly, n: usize) -> BlockCode {
    with_found_roots("cyclic", g, n)
}

/// Whether g divides x^n + 1.
fn divides(g: &Poly, n: usize) -> bool {
    g.residue(n) == Poly::one()
}

/// The code that `--poly` and `--n` describe.
pub fn from_poly(text: &str, n: Option<usize>, shortened: bool) -> Result<BlockCode> {
    let fits =
        |g: &Poly| g.bit(0) && n.is_some_and(|n| (1..n).contains(&g.degree()) && divides(g, n));
    let g = &notation::polynomial("--poly", text, fits)?;
    let other = || notation::offer("--poly", text, fits);
    ensure!(g.degree() > 0, "--poly is the constant {g}; a generator needs a degree of 1 or more");
    ensure!(
        g.bit(0),
        "g(x) = {g} has no constant term, so it generates no cyclic code; \
         check the last digit{}",
        other()
    );
    let Some(n) = n else {
        bail!("--poly needs the code's length; add --n (the period of g is {})", Period::of(g));
    };
    within("--n", n, 2..=limits::LENGTH)?;
    ensure!(
        g.degree() < n,
        "g(x) has degree {}, which leaves no message bits at --n {n}; give a longer --n{}",
        g.degree(),
        other()
    );
    if !divides(g, n) {
        let period = Period::of(g);
        let too_long = period.small().is_some_and(|period| period < n);
        if too_long || !shortened {
            let fix = match too_long {
                true => format!("give --n {period}, or a smaller --n with --shortened"),
                false => "if you mean a shortened code, add --shortened".into(),
            };
            bail!(
                "g(x) = {} (octal) does not divide x^{n} + 1: its period is {period}{}\n  {}\n  {fix}",
                g.octal(),
                other(),
                fitting_generators(n, g.degree())
            );
        }
    }
    Ok(cyclic(g.clone(), n))
}

fn fitting_generators(n: usize, degree: usize) -> String {
    const SHOWN: usize = 20;
    if n > 8191 {
        return format!(
            "`cyclogen factor` lists the generators of lengths up to {}",
            limits::FACTOR_LENGTH
        );
    }
    let (factors, times) = factor_cyclic(n);
    let found = cyclic_divisors(&factors, times, degree, SHOWN + 1);
    if found.is_empty() {
        return format!("no generator of degree {degree} fits n = {n}; see `cyclogen factor {n}`");
    }
    let more = if found.len() > SHOWN { " and more" } else { "" };
    let listed = found.iter().take(SHOWN).map(Poly::octal).join(", ");
    format!("generators of degree {degree} that fit n = {n}: {listed}{more}")
}

/// A family's full length, or the shorter one that `--n` asks for.
fn length(full: usize, g: &Poly, n: Option<usize>) -> Result<usize> {
    within("--n", n.unwrap_or(full), g.degree() + 1..=full.min(limits::LENGTH))
}

pub fn hamming(field: &Field, n: Option<usize>) -> Result<BlockCode> {
    let n = length(field.order(), &field.poly, n)?;
    Ok(with_found_roots("Hamming", field.poly.clone(), n))
}

/// The simplex code: every nonzero codeword is a shift of one maximum-length sequence.
pub fn max_length(field: &Field, n: Option<usize>) -> Result<BlockCode> {
    within("--m", field.m, 2..=limits::DEGREE.ilog2() as usize)?;
    let g = Poly::from_powers([0, field.order()]).div_rem(&field.poly).0;
    let n = length(field.order(), &g, n)?;
    Ok(with_found_roots("maximum-length", g, n))
}

pub fn repetition(n: usize) -> Result<BlockCode> {
    within("--n", n, 2..=limits::DEGREE)?;
    Ok(binary("repetition", Poly::ones(n), n, None))
}

pub fn golay(n: Option<usize>) -> Result<BlockCode> {
    let g = Poly::from(0o5343);
    ensure!(n != Some(24), "the Golay code has --n 23; add --extend for the (24, 12) code");
    let n = length(23, &g, n)?;
    Ok(with_found_roots("Golay", g, n))
}

/// The generator (x^(2b-1) + 1) p(x) and its period, for the shortest primitive p(x) that
/// corrects the burst and reaches `length`.
pub fn fire_generator(burst: usize, length: usize) -> (Poly, usize) {
    let cycle = 2 * burst - 1;
    let full =
        |m: usize| cycle.saturating_mul(((1usize << m) - 1) / ((1usize << m) - 1).gcd(&cycle));
    let m = (burst.max(2)..).find(|&m| full(m) > cycle && full(m) >= length).unwrap_or(burst);
    let p = match m {
        ..=Field::MAX_M => Field::standard(m).poly,
        _ => sparse_primitives(m).next().expect("every degree up to 63 has a sparse primitive"),
    };
    (&Poly::from_powers([0, cycle]) * &p, full(m))
}

/// The longest burst that `--code fire` takes.
pub const FIRE_BURST: usize = 48;

pub fn fire(burst: usize, n: Option<usize>) -> Result<BlockCode> {
    within("--burst", burst, 1..=FIRE_BURST)?;
    let (g, full) = fire_generator(burst, n.unwrap_or(0).min(limits::LENGTH));
    ensure!(
        n.is_some() || full <= limits::LENGTH,
        "the Fire code for --burst {burst} is {full} bits long; shorten it with --n, up to {}",
        limits::LENGTH
    );
    let n = length(full, &g, n)?;
    Ok(BlockCode { reach: Reach::Burst(burst), ..binary("Fire", g, n, None) })
}
