//! Binary BCH codes, from any sufficient set of n, k, t and m.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::limits::{self, within};
use super::refusal::{Refusal, refusal};
use super::roots::Roots;
use super::{BlockCode, Reach, families};
use crate::algebra::{Field, Poly, bits_for, coset};

/// The parameters that the user gave.
#[derive(Clone, Copy, Default)]
pub struct Request {
    pub n: Option<usize>,
    pub k: Option<usize>,
    pub t: Option<usize>,
    pub m: Option<usize>,
}

/// One generator of a field's BCH codes.
#[derive(Clone, Copy)]
pub struct Rung {
    /// The errors that its run of roots corrects.
    pub t: usize,
    /// Its degree.
    pub r: usize,
}

/// The BCH generators over GF(2^m), weakest first, up to the limits.
pub fn ladder(m: usize) -> Vec<Rung> {
    let order = (1 << m) - 1;
    let mut is_root = vec![false; order];
    let (mut rungs, mut r, mut next) = (Vec::new(), 0, 1);
    while next < order && next < 2 * limits::ERRORS {
        for power in coset(next, order) {
            is_root[power] = true;
            r += 1;
        }
        next = (next..order).find(|&power| !is_root[power]).unwrap_or(order);
        rungs.push(Rung { t: next / 2, r });
    }
    rungs
}

/// The least common multiple of the minimal polynomials of a^1 .. a^2t.
pub fn generator(field: &Field, t: usize) -> Poly {
    let minimal = (1..=2 * t as i64).map(|power| field.minimal_poly(field.pow(2, power)));
    minimal.unique().collect_vec().iter().product()
}

impl Request {
    /// The field size that the other parameters imply.
    pub fn field_bits(&self) -> Result<usize> {
        let m = match *self {
            Self { m: Some(m), .. } => m,
            Self { n: Some(n), k, t, .. } => {
                let least = bits_for(within("--n", n, 4..=(1 << Field::MAX_M) - 1)?);
                // A shortened code may come from a larger field than its length needs.
                let fits = |&m: &usize| {
                    ladder(m).iter().any(|rung| {
                        Some(rung.r) == k.and_then(|k| n.checked_sub(k))
                            && t.is_none_or(|t| t <= rung.t)
                    })
                };
                let shortened = !(n + 1).is_power_of_two() && t.is_some();
                (least..=if shortened { Field::MAX_M } else { least }).find(fits).unwrap_or(least)
            }
            Self { k: Some(k), t: Some(t), .. } => {
                let fits = |&m: &usize| {
                    ladder(m).iter().any(|rung| rung.t >= t && k.saturating_add(rung.r) < 1 << m)
                };
                let Some(m) = (3..=Field::MAX_M).find(fits) else {
                    bail!("no BCH code up to m = 16 has --k {k} and --t {t}; lower one of them");
                };
                m
            }
            _ => bail!("--code bch needs two of --n, --k and --t, or --m with --k or --t"),
        };
        within("--m", m, 3..=Field::MAX_M)
    }

    /// The code over `field`, which is primitive.
    pub fn build(&self, field: &Field) -> Result<BlockCode> {
        let (full, m, rungs) = (field.order(), field.m, ladder(field.m));
        if let Some(n) = self.n {
            ensure!(n <= full, too_long(n, m));
        }
        let rung = match (self.n, self.k, self.t) {
            (Some(n), Some(k), _) => exact_rung(&rungs, n, k)?,
            (_, _, Some(t)) => {
                let most = rungs.last().map_or(0, |rung| rung.t).min(limits::ERRORS);
                within("--t", t, 1..=most)?;
                rungs[rungs.partition_point(|rung| rung.t < t)]
            }
            (None, Some(k), None) => exact_rung(&rungs, full, k)?,
            _ => bail!(refusal("--code bch needs --k or --t as well").add("--t 2").add("--t 1")),
        };
        let n = self.n.or(self.k.map(|k| k.saturating_add(rung.r))).unwrap_or(full);
        ensure!(
            n <= full,
            refusal(format!(
                "the message and its {} parity bits are longer than the {full} bits \
                 that m = {m} allows",
                rung.r
            ))
            .give(format!("--k {}", full - rung.r))
            .give(format!("--m {}", m + 1))
            .drop("--m --field-poly")
        );
        ensure!(
            n > rung.r,
            "{} parity bits leave no message at n = {n}; raise the length or lower --t",
            rung.r
        );
        let roots = Roots { field: field.clone(), step: 1, first: 1, count: 2 * rung.t };
        let mut code = families::binary("BCH", generator(field, rung.t), n, Some(roots));
        code.set_reach(Reach::Errors(self.t.unwrap_or(rung.t)))?;
        Ok(code)
    }
}

/// The refusal of a length that needs a larger field than GF(2^m).
pub(super) fn too_long(n: usize, m: usize) -> Refusal {
    let full = (1 << m) - 1;
    let refused = refusal(format!("--n {n} is too long, because m = {m} allows at most {full}"));
    let refused = refused.give(format!("--n {full}"));
    match bits_for(n) {
        wider @ ..=Field::MAX_M => refused.give(format!("--m {wider}")),
        _ => refused,
    }
}

fn exact_rung(rungs: &[Rung], n: usize, k: usize) -> Result<Rung> {
    ensure!(
        0 < k && k < n,
        refusal(format!("--k {k} must be at least 1 and less than the code's length, {n}"))
            .give(format!("--k {}", n.saturating_sub(rungs[0].r)))
    );
    if let Some(&rung) = rungs.iter().find(|rung| rung.r == n - k) {
        return Ok(rung);
    }
    let near = rungs.iter().filter(|rung| rung.r < n).sorted_by_key(|rung| rung.r.abs_diff(n - k));
    let near = near.take(3).sorted_by_key(|rung| rung.r).collect_vec();
    ensure!(
        !near.is_empty(),
        refusal(format!("--n {n} leaves no message bits in a BCH code over this field"))
            .drop("--m --field-poly")
            .give(format!("--n {}", k + rungs[0].r))
    );
    let offer = |refused: Refusal, rung: &Rung| {
        let flag = format!("--k {}", n - rung.r);
        refused.offer(format!("give {flag} (t = {})", rung.t), [flag])
    };
    let cause = format!("no BCH code over this field has n = {n} and k = {k}");
    bail!(near.into_iter().fold(refusal(cause), offer).or("choose a larger field with --m"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(n: usize, k: usize) -> BlockCode {
        let request = Request { n: Some(n), k: Some(k), ..Request::default() };
        request.build(&Field::standard(request.field_bits().unwrap())).unwrap()
    }

    #[test]
    fn textbook_generators() {
        for (n, k, octal, d) in [
            (15, 7, "721", 5),
            (15, 5, "2467", 7),
            (31, 21, "3551", 5),
            (31, 16, "107657", 7),
            (63, 45, "1701317", 7),
        ] {
            let code = code(n, k);
            assert_eq!((code.poly.unwrap().octal().as_str(), code.distance.value), (octal, d));
        }
    }

    #[test]
    fn t_is_not_parity_over_m() {
        assert_eq!((code(127, 64).t(), code(31, 11).t()), (10, 5));
    }
}
