//! Binary codes: from a generator polynomial, and the families that have a formula for one.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use num_integer::Integer;

use super::distance::Distance;
use super::limits::{self, within};
use super::notation;
use super::refusal::{Refusal, refusal};
use super::roots::Roots;
use super::{BlockCode, Reach};
use crate::algebra::factor::{cyclic_divisors, factor_cyclic};
use crate::algebra::period::{Period, sparse_primitives};
use crate::algebra::{Field, Poly};

/// The code of length `n` whose generator is known to have a period of at least `n`, or one
/// that divides `n`.
pub(super) fn binary(family: &'static str, g: Poly, n: usize, roots: Option<Roots>) -> BlockCode {
    let distance = Distance::of(&g, n, roots.as_ref().map_or(0, |roots| roots.count) + 1);
    BlockCode { cyclic: divides(&g, n), roots, ..BlockCode::binary(family, g, n, distance) }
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
pub(super) fn divides(g: &Poly, n: usize) -> bool {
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
        let period = Period::of(g);
        let refused = refusal(format!(
            "--poly needs the code's length in --n, and the full length of this generator's code (its \
             period) is {period}"
        ));
        bail!(with_length(refused, g));
    };
    within("--n", n, 2..=limits::LENGTH)?;
    if g.degree() >= n {
        let degree = g.degree();
        let cause = format!("g(x) has degree {degree}, which leaves no message bits at --n {n}");
        bail!(with_length(refusal(cause + &other()), g));
    }
    if !divides(g, n) {
        let period = Period::of(g);
        let too_long = period.small().is_some_and(|period| period < n);
        if too_long || !shortened {
            let refused = refusal(format!(
                "g(x) = {} (octal) does not divide x^{n} + 1: its period is {period}{}\n  {}",
                g.octal(),
                other(),
                fitting_generators(n, g.degree())
            ));
            bail!(match too_long {
                true => with_length(refused, g).offer(
                    "give a smaller --n with --shortened".into(),
                    [format!("--n {} --shortened", g.degree() + 1)],
                ),
                false => refused.offer(
                    "if you mean a shortened code, add --shortened".into(),
                    ["--shortened".into()]
                ),
            });
        }
    }
    Ok(cyclic(g.clone(), n))
}

/// Adds the fix that gives `g` a length that it fits.
fn with_length(refused: Refusal, g: &Poly) -> Refusal {
    match Period::of(g).small().filter(|&period| period <= limits::LENGTH) {
        Some(period) if period > g.degree() => refused.give(format!("--n {period}")),
        Some(period) => refused.give(format!("--n {}", 2 * period)),
        None => refused.give(format!("--n {} --shortened", 2 * g.degree())),
    }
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
    ensure!(
        n != Some(24),
        refusal("the (24, 12) Golay code is the code of length 23 with an added parity bit")
            .give("--n 23 --extend")
    );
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

/// The flags of a Fire code for `k` message bits that corrects this burst, or the longest that it
/// can.
pub fn fire_flags(burst: usize, k: usize) -> String {
    let burst = burst.clamp(1, FIRE_BURST);
    let fits = |&n: &usize| k + fire_generator(burst, n).0.degree() <= n;
    let n = (k + 3 * burst - 1..).find(fits).expect("a long code has room for its parity");
    format!("--code fire --burst {burst} --n {n}")
}

pub fn fire(burst: usize, n: Option<usize>) -> Result<BlockCode> {
    within("--burst", burst, 1..=FIRE_BURST)?;
    let (g, full) = fire_generator(burst, n.unwrap_or(0).min(limits::LENGTH));
    ensure!(
        n.is_some() || full <= limits::LENGTH,
        refusal(format!(
            "the Fire code for --burst {burst} is {full} bits long, so it must be shortened to at \
             most {} bits",
            limits::LENGTH
        ))
        .add("--n 4096")
    );
    let n = length(full, &g, n)?;
    Ok(BlockCode { reach: Reach::Burst(burst), ..binary("Fire", g, n, None) })
}
