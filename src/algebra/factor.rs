//! Factoring over GF(2).

use itertools::Itertools;

use super::{Poly, cosets};

/// Factors above this degree are not looked for in long polynomials, to keep the time bounded.
const SEARCH_DEGREE: usize = 256;

/// A polynomial as a product.
#[derive(Debug, PartialEq)]
pub struct Factors {
    /// Irreducible factors in ascending order, each with its multiplicity.
    pub irreducible: Vec<(Poly, usize)>,
    /// What is left: 1, or a product of factors too long to search for.
    pub rest: Poly,
}

/// Distinct-degree factoring, then Cantor-Zassenhaus splitting. `poly` must not be zero.
pub fn factor(poly: &Poly) -> Factors {
    let (x, mut rest) = (Poly::monomial(1), poly.clone());
    let (mut frobenius, mut irreducible) = (x.clone(), Vec::new());
    let mut rng = crate::algebra::Rng::with_seed(1);
    for degree in 1..=SEARCH_DEGREE {
        if rest.degree() < 2 * degree {
            if rest.degree() > 0 {
                irreducible.push((std::mem::replace(&mut rest, Poly::one()), 1));
            }
            break;
        }
        frobenius = &frobenius.squared() % &rest;
        let product = rest.gcd(&(frobenius.clone() ^ &x));
        let mut trace = |modulus: &Poly| random_trace(modulus, degree, &mut rng);
        for found in split(product, degree, &mut trace) {
            let mut times = 0;
            while (&rest % &found).is_zero() {
                rest = rest.div_rem(&found).0;
                times += 1;
            }
            irreducible.push((found, times));
        }
    }
    irreducible.sort();
    Factors { irreducible, rest }
}

fn random_trace(modulus: &Poly, degree: usize, rng: &mut crate::algebra::Rng) -> Poly {
    let start = Poly::random(modulus.degree(), rng);
    (1..degree).fold(start.clone(), |sum, _| (&sum.squared() % modulus) ^ &start)
}

/// Splits a product of distinct irreducibles of one degree. `idempotent` gives a random
/// polynomial that is 0 or 1 modulo each of them.
fn split(product: Poly, degree: usize, idempotent: &mut impl FnMut(&Poly) -> Poly) -> Vec<Poly> {
    let (mut open, mut done) = (vec![product], Vec::new());
    while let Some(part) = open.pop() {
        if part.degree() == degree {
            done.push(part);
        } else if part.degree() > 0 {
            let common = part.gcd(&idempotent(&part));
            open.extend([part.div_rem(&common).0, common]);
        }
    }
    done
}

/// The irreducible factors of x^n + 1 in ascending order, and the multiplicity that they share.
pub fn factor_cyclic(n: usize) -> (Vec<Poly>, usize) {
    let odd = n >> n.trailing_zeros();
    let mut rng = crate::algebra::Rng::with_seed(1);
    let mut cyclotomic: Vec<(usize, Poly)> = Vec::new();
    let mut factors = Vec::new();
    for order in (1..=odd).filter(|order| odd.is_multiple_of(*order)) {
        let lower = cyclotomic.iter().filter(|(d, _)| order.is_multiple_of(*d));
        let product = lower.fold(Poly::from_powers([0, order]), |p, (_, q)| p.div_rem(q).0);
        let classes = cosets(order);
        let degree = classes.get(1).map_or(1, Vec::len);
        let mut idempotent = |modulus: &Poly| match degree {
            // Traces are cheap for short factors, sums of cosets for long ones.
            ..=32 if modulus.degree() < 1024 => random_trace(modulus, degree, &mut rng),
            _ => Poly::from_powers(classes.iter().filter(|_| rng.bool()).flatten().copied()),
        };
        factors.extend(split(product.clone(), degree, &mut idempotent));
        cyclotomic.push((order, product));
    }
    factors.sort();
    (factors, n / odd)
}

/// Up to `most` divisors of x^n + 1 that have the given degree, in ascending order.
pub fn cyclic_divisors(factors: &[Poly], times: usize, degree: usize, most: usize) -> Vec<Poly> {
    let mut by_degree = vec![Vec::new(); degree + 1];
    by_degree[0].push(Poly::one());
    for factor in factors.iter().filter(|factor| factor.degree() <= degree) {
        for total in (factor.degree()..=degree).rev() {
            let mut power = Poly::one();
            for _ in 0..times.min(total / factor.degree()) {
                let room = most - by_degree[total].len();
                if room == 0 {
                    break;
                }
                power = &power * factor;
                let smaller = by_degree[total - power.degree()].iter().take(room);
                let grown = smaller.map(|part| part * &power).collect_vec();
                by_degree[total].extend(grown);
            }
        }
    }
    by_degree.swap_remove(degree).into_iter().sorted().collect()
}

pub fn is_irreducible(poly: &Poly) -> bool {
    poly.degree() > 0 && factor(poly).irreducible == [(poly.clone(), 1)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn textbook_factorizations() {
        let octal = |n| factor_cyclic(n).0.iter().map(Poly::octal).collect_vec();
        assert_eq!(octal(7), ["3", "13", "15"]);
        assert_eq!(octal(9), ["3", "7", "111"]);
        assert_eq!(octal(23), ["3", "5343", "6165"]);
    }

    #[test]
    fn both_methods_agree_and_multiply_back() {
        for n in 1..=150 {
            let whole = Poly::from_powers([0, n]);
            let (factors, times) = factor_cyclic(n);
            let expected = factors.iter().map(|f| (f.clone(), times)).collect_vec();
            assert_eq!(factor(&whole).irreducible, expected, "n = {n}");
            assert_eq!(factors.iter().cycle().take(factors.len() * times).product::<Poly>(), whole);
        }
    }

    #[test]
    fn divisors_include_repeated_roots() {
        let (factors, times) = factor_cyclic(6);
        let found = cyclic_divisors(&factors, times, 2, 10);
        assert_eq!(found, [Poly::from(0b101), Poly::from(0b111)]);
    }
}
