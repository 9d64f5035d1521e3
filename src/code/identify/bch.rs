//! Guesses binary BCH codes. The field's polynomial is a factor of the generator.

use itertools::{Itertools, iproduct};

use super::guess::{Guess, Scope, block_guess, common_divisor};
use crate::algebra::factor::factor;
use crate::algebra::{Field, Poly};
use crate::code::distance::Distance;
use crate::code::layout::Coded;
use crate::code::roots::Roots;
use crate::code::{BlockCode, bch, limits};

/// The irreducible factors of `multiple` that have these degrees.
fn small_factors(multiple: &Poly, degrees: &[usize]) -> Vec<Poly> {
    // The irreducible factors of x^(2^m) + x are those whose degree divides m.
    let x = Poly::monomial(1);
    let powers = std::iter::successors(Some(x.clone()), |power| Some(&power.squared() % multiple));
    let mut found = Vec::new();
    for (m, power) in powers.enumerate().take(degrees.last().map_or(0, |last| last + 1)) {
        if degrees.contains(&m) {
            let factors = factor(&multiple.gcd(&(power ^ &x))).irreducible.into_iter();
            found.extend(factors.map(|(poly, _)| poly).filter(|poly| poly.degree() == m));
        }
    }
    found
}

/// The errors that the run of roots of `multiple` corrects, in the field of its factor `poly`.
fn strength(poly: &Poly, multiple: &Poly) -> usize {
    let order = (1 << poly.degree()) - 1;
    let is_root = |t: &usize| {
        let at_root = multiple.powers().map(|power| power * (2 * t - 1) % order);
        (&Poly::from_powers(at_root) % poly).is_zero()
    };
    (2..=limits::ERRORS.min(order / 2)).take_while(is_root).last().unwrap_or(1)
}

/// Each field and t whose BCH generator divides `multiple`, for words of `length` bits.
pub fn strongest(multiple: &Poly, length: usize, least_bits: usize) -> Vec<(Field, usize)> {
    let degrees =
        (3..=Field::MAX_M.min(multiple.degree())).filter(|m| length < 1 << m).collect_vec();
    let code = |poly: Poly| {
        let t = Some(strength(&poly, multiple)).filter(|t| t * poly.degree() >= least_bits)?;
        Some((Field::new(&poly).filter(Field::is_primitive)?, t))
    };
    small_factors(multiple, &degrees).into_iter().filter_map(code).collect()
}

pub fn check_bits(field: &Field, t: usize) -> usize {
    bch::generator(field, t).degree()
}

/// Its distance is left as the designed one, since a search for the true one would take too long.
pub fn build(field: &Field, t: usize, k: usize) -> Option<BlockCode> {
    let g = bch::generator(field, t);
    let n = Some(k + g.degree()).filter(|&n| k > 0 && t > 0 && n <= field.order())?;
    let distance = Distance { value: 2 * t + 1, exact: false };
    let roots = Some(Roots { field: field.clone(), step: 1, first: 1, count: 2 * t });
    Some(BlockCode {
        cyclic: n == field.order(),
        roots,
        ..BlockCode::binary("BCH", g, n, distance)
    })
}

/// The bits that name a field.
pub fn choices(field: &Field) -> usize {
    if field.is_standard() { 2 } else { field.m }
}

/// The code for a block of `bytes` in all, if its message is then whole.
pub fn on_bytes(field: &Field, t: usize, bytes: usize, depth: usize) -> Option<BlockCode> {
    let data = 8 * bytes.checked_sub((depth * check_bits(field, t)).div_ceil(8))?;
    build(field, t, Some(data / depth).filter(|_| data.is_multiple_of(depth))?)
}

pub fn guesses(samples: &[Vec<u8>], depth: usize, scope: Scope) -> Vec<Guess> {
    let longest = samples.iter().map(Vec::len).max().unwrap_or(0);
    let (length, least) =
        ((8 * longest).saturating_sub(7) / depth, scope.least_bits.div_ceil(depth));
    let mut found = Vec::new();
    for lsb_first in [false, true].into_iter().filter(|_| length < 1 << Field::MAX_M) {
        let turned = |&byte: &u8| if lsb_first { byte.reverse_bits() } else { byte };
        let words = samples.iter().map(|sample| Poly::from_bytes(sample.iter().map(turned)));
        let multiples = if depth > 1 {
            let phase = |(word, phase): (Poly, usize)| {
                Poly::from_powers(
                    word.powers().filter(|power| power % depth == phase).map(|power| power / depth),
                )
            };
            vec![common_divisor(iproduct!(words, 0..depth).map(phase), least.max(3))]
        } else {
            let differences = words.clone().tuple_windows().map(|(a, b): (Poly, Poly)| a ^ &b);
            // Without a constant, the samples are codewords themselves, and one fewer will do.
            vec![common_divisor(differences, least.max(3)), common_divisor(words, least.max(3))]
        };
        let multiples = multiples.iter().filter(|multiple| !multiple.is_zero()).dedup();
        // A long multiple, as of a single sample, is slow to factor and has many factors by chance.
        let telling = multiples.filter(|multiple| multiple.degree() <= scope.longest_multiple());
        for (field, t) in telling.flat_map(|multiple| strongest(multiple, length, least)) {
            let coded = on_bytes(&field, t, longest, depth)
                .map(|code| Coded { depth, ..Coded::new(code, lsb_first) });
            found.extend(coded.and_then(|coded| block_guess(coded, choices(&field), samples)));
        }
    }
    found
}
