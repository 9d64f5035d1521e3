//! The answer to a call that names no code. If the call gives sizes, as in `--n 7 --k 4`, the
//! answer lists the codes that have them.

use itertools::Itertools;

use super::CodeArgs;
use crate::algebra::factor::{cyclic_divisors, factor_cyclic};
use crate::algebra::period::sparse_primitives;
use crate::algebra::{Field, Poly, bits_for};
use crate::code::notation::plain_octal;
use crate::code::refusal::{Refusal, refusal};
use crate::code::{BlockCode, Code, Reach, bch, limits};
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::decoder;

/// The generators that are listed.
const SHOWN: usize = 8;
/// The most parity bits of a generator that is offered only because it is primitive.
const PRIMITIVE_DEGREE: usize = 32;

/// Flags that give a code, and what that code is.
struct Offer {
    flags: String,
    /// The errors that the code corrects.
    errors: usize,
    about: String,
}

/// The most errors for which a decoder can be built, if that is fewer than the code corrects.
fn buildable_errors(code: &BlockCode, hardware: &Hardware) -> Option<usize> {
    let Reach::Errors(most) = code.reach else { return None };
    let is_built = |&t: &usize| {
        let scheme = BlockCode { reach: Reach::Errors(t), ..code.clone() }.into();
        Layout::new(&scheme, hardware).and_then(|layout| decoder::check(&layout, hardware)).is_ok()
    };
    (!is_built(&most)).then(|| (1..most).collect_vec().partition_point(is_built))
}

/// The offer of `flags`, if they give a code together with the rest of the call.
fn offer(args: &CodeArgs, mut flags: String, kind: &str) -> Option<Offer> {
    let Code::Block(scheme) = args.trying(&flags)?.code else { return None };
    let hardware = Hardware::default();
    Layout::new(&scheme, &hardware).ok()?;
    let mut code = scheme.code().clone();
    if let Some(t) = buildable_errors(&code, &hardware) {
        (code.reach, flags) = (Reach::Errors(t), format!("{flags} --t {t}"));
    }
    let errors = if let Reach::Errors(errors) = code.reach { errors } else { 0 };
    let symbols =
        if code.is_binary() { "".into() } else { format!(" on {}-bit symbols", code.m()) };
    let (n, k, reach) = (code.length(), code.k, code.reach_in_words());
    Some(Offer { flags, errors, about: format!("{kind} ({n}, {k}){symbols}, which {reach}") })
}

/// A heading and a line for each offer; nothing if there is no offer.
fn section(heading: &str, offers: &[Offer]) -> String {
    let Some(width) = offers.iter().map(|offer| offer.flags.len()).max() else {
        return String::new();
    };
    let lines =
        offers.iter().map(|offer| format!("\n  {:width$}   ({})", offer.flags, offer.about));
    format!("\n{heading}{}", lines.format(""))
}

fn poly_flag(g: &Poly) -> String {
    format!("--poly {}", plain_octal(g))
}

/// The generator of the strongest BCH code, whole or shortened, with `r` parity bits at length `n`.
fn bch_generator(n: usize, r: usize) -> Option<Poly> {
    (bits_for(n).max(3)..=Field::MAX_M).find_map(|m| {
        let rung = bch::ladder(m).into_iter().find(|rung| rung.r == r)?;
        Some(bch::generator(&Field::standard(m), rung.t))
    })
}

/// The cyclic codes of these sizes, or else those with the nearest message lengths.
fn cyclic(args: &CodeArgs, n: usize, k: usize) -> String {
    if n > limits::FACTOR_LENGTH || n - k > limits::DEGREE {
        return format!(
            "\nCyclic codes are looked for only up to n = {} and n - k = {}.",
            limits::FACTOR_LENGTH,
            limits::DEGREE
        );
    }
    let (factors, times) = factor_cyclic(n);
    // Each code is analysed, which takes longer for a long one.
    let shown = if n <= 63 { SHOWN } else { 2 };
    let generators = |k: usize, most| cyclic_divisors(&factors, times, n - k, most);
    let found = generators(k, 2 * shown + 1);
    if found.is_empty() {
        let is_cyclic = |&k: &usize| !generators(k, 1).is_empty();
        let near = [(1..k).rev().take(64).find(is_cyclic), (k + 1..n).find(is_cyclic)];
        let nearest = near.into_iter().flatten().filter_map(|k| {
            offer(args, format!("--k {k} {}", poly_flag(&generators(k, 1)[0])), "cyclic")
        });
        return format!("\nNo binary cyclic code has n = {n} and k = {k}.")
            + &section("These cyclic codes have the nearest k:", &nearest.collect_vec());
    }
    let bch = bch_generator(n, n - k).filter(|g| g.residue(n) == Poly::one());
    let all = bch.iter().chain(&found).unique().filter_map(|g| offer(args, poly_flag(g), "cyclic"));
    let best = all.sorted_by_key(|offer| std::cmp::Reverse(offer.errors)).take(shown).collect_vec();
    let heading = match found.len() > shown {
        true => {
            "Add one of these generator polynomials, which are in octal. There are \
             more than are shown:"
        }
        false => "Add one of these generator polynomials, which are in octal:",
    };
    section(heading, &best)
}

/// A binary code of these sizes that is a longer cyclic code with some message bits left out.
fn shortened(args: &CodeArgs, n: usize, k: usize) -> Option<Offer> {
    let r = n - k;
    let with_even_parity = || Some(&bch_generator(n, r - 1)? * &Poly::from(0b11));
    let primitive =
        || (bits_for(n)..=PRIMITIVE_DEGREE).contains(&r).then(|| sparse_primitives(r).next())?;
    let g = bch_generator(n, r).or_else(with_even_parity).or_else(primitive)?;
    let is_shortened = g.residue(n) != Poly::one();
    is_shortened
        .then(|| offer(args, format!("{} --shortened", poly_flag(&g)), "shortened cyclic"))?
}

/// The BCH code of length `n` whose message length is nearest to `k`, if that is near.
fn nearest_bch(args: &CodeArgs, n: usize, k: usize) -> Option<Offer> {
    let rungs = bch::ladder(Some(bits_for(n)).filter(|m| (3..=Field::MAX_M).contains(m))?);
    let lengths = rungs.iter().filter(|rung| rung.r < n).map(|rung| n - rung.r);
    match lengths.min_by_key(|other| other.abs_diff(k))? {
        same if same == k => offer(args, "--code bch".into(), "BCH"),
        other if other.abs_diff(k) <= 2 * bits_for(n) => {
            offer(args, format!("--code bch --k {other}"), "BCH")
        }
        _ => None,
    }
}

/// The codes of other kinds that have these sizes, or nearly.
fn others(args: &CodeArgs, n: usize, k: usize) -> Vec<Offer> {
    let extended = format!("--code bch --n {} --extend", n - 1);
    let offers = [
        shortened(args, n, k),
        nearest_bch(args, n, k),
        offer(args, extended, "BCH with one more parity bit"),
        offer(
            args,
            format!("--code golay --n {} --extend", n - 1),
            "Golay with one more parity bit",
        ),
        offer(args, "--code rs".into(), "Reed-Solomon"),
    ];
    offers.into_iter().flatten().collect()
}

/// The message for flags that have neither `--code` nor `--poly`.
pub(super) fn no_code(args: &CodeArgs) -> Refusal {
    let bch::Request { n, k, .. } = args.sizes();
    if let Some((n, k)) = n.zip(k).filter(|&(n, k)| 0 < k && k < n && n <= limits::LENGTH) {
        let cause = format!(
            "--n {n} and --k {k} are only the sizes of a code, and do not say which code it is."
        );
        let others = section("These codes have the same sizes, or nearly:", &others(args, n, k));
        return refusal(cause + &cyclic(args, n, k) + &others);
    }
    let families = ["hamming", "bch", "rs", "fire"].map(|name| format!("--code {name}"));
    let mut fitting =
        families.into_iter().filter(|flags| args.trying(flags).is_some()).collect_vec();
    if fitting.is_empty() {
        fitting = vec!["--poly 13 --n 7".into(), "--code CRC-32".into()];
    }
    let refused = fitting.iter().fold(refusal("no code is given"), Refusal::give);
    refused.or("choose a name from `cyclogen list`")
}
