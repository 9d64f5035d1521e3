//! The facts of a code in words, for headers, summaries, `info` and the datasheet.

use itertools::Itertools;

use super::vectors::summary::counted;
use crate::algebra::factor::factor;
use crate::algebra::period::Period;
use crate::algebra::{Poly, pack};
use crate::code::reliability::distance_by_length;
use crate::code::{BlockCode, Crc, Form, Reach, Scheme, burst};
use crate::design::chip::Hardware;
use crate::design::spec::Fact;

/// Longer polynomials are not spelt term by term.
const SPELT_TERMS: usize = 40;
/// h(x) is printed for codes up to this length.
const SHOWN_LENGTH: usize = 1023;

/// A polynomial in octal and term by term. [`super::identity`] depends on this wording.
pub(super) fn spelt(poly: &Poly) -> String {
    let digits = poly.octal().as_bytes().chunks(72).map(String::from_utf8_lossy).join(" ");
    match poly.weight() {
        ..=SPELT_TERMS => format!("{digits} (octal) = {poly}"),
        terms => format!("{digits} (octal), of degree {} with {terms} terms", poly.degree()),
    }
}

pub fn crc(crc: &Crc) -> Vec<Fact> {
    vec![("CRC", crc.to_string()), ("Model", crc.line()), ("Generator", spelt(&crc.generator()))]
}

/// A single code's facts, or a line for each of several modes.
pub fn modes(scheme: &Scheme) -> Vec<Fact> {
    let line = |(mode, code): (usize, &BlockCode)| {
        let generator = roots(code)
            .unwrap_or_else(|| format!("g(x) = {} (octal)", pack(&code.generator, 1).octal()));
        let variant = variants(code).map(|text| format!("; {text}")).unwrap_or_default();
        ("Mode", format!("{mode}: {code}, which {}; {generator}{variant}", code.reach_in_words()))
    };
    match &scheme.modes[..] {
        [code] => block(code),
        all => all.iter().enumerate().map(line).collect(),
    }
}

/// How codewords make blocks and frames, unless each codeword is a block by itself.
pub fn blocks(scheme: &Scheme, hardware: &Hardware) -> Vec<Fact> {
    let (depth, unit) = (scheme.depth, scheme.code().unit());
    let block = format!(
        "{depth} interleaved codewords: {unit} j of a block belongs to codeword j mod {depth}"
    );
    let frames = "a frame of any length is cut into blocks, and its last block is shortened to fit";
    let facts = [
        (depth > 1).then_some(("Block", block)),
        hardware.ports.framed.then(|| ("Frames", frames.into())),
    ];
    facts.into_iter().flatten().collect()
}

pub fn block(code: &BlockCode) -> Vec<Fact> {
    let generator = match &code.poly {
        Some(g) => spelt(g),
        None => {
            format!(
                "g(x) has the coefficients {}, highest power first",
                code.generator.iter().join(" ")
            )
        }
    };
    let mut facts = vec![("Code", format!("{code}: {}", sizes(code))), ("Generator", generator)];
    facts.extend(roots(code).map(|text| ("Roots", text)));
    facts.push(("Decoding", code.reach_in_words()));
    facts.extend(variants(code).map(|text| ("Variant", text)));
    facts
}

/// n, k, d and t, each with its meaning.
fn sizes(code: &BlockCode) -> String {
    let (unit, distance) = (code.unit(), code.sent_distance());
    let width = if code.is_binary() { String::new() } else { format!(" of {} bits", code.m()) };
    format!(
        "a codeword has n = {}{width}, and carries a message of k = {}. Any two codewords differ in at \
         least d = {}{}, and the decoder corrects t = {}",
        counted(code.length(), unit),
        counted(code.k, unit),
        counted(distance.value, unit),
        if distance.exact { "" } else { " (a lower bound)" },
        match code.reach {
            Reach::Errors(t) => counted(t, &format!("wrong {unit}")),
            Reach::Burst(_) => "1 burst".into(),
        }
    )
}

/// Where the generator is zero, unless that says nothing that the generator itself does not.
fn roots(code: &BlockCode) -> Option<String> {
    let roots = code.roots.as_ref().filter(|roots| roots.count > 1 || !code.is_binary())?;
    let (first, last, field) = (roots.first, roots.first + roots.count - 1, &roots.field);
    let powers = match roots.step {
        1 => format!("a^{first} .. a^{last}"),
        step => format!("a^({step} i) for i = {first} .. {last}"),
    };
    Some(format!(
        "g(x) is zero at {powers}, where a is the element 2 of GF(2^{}) with the field polynomial {} \
         ({})",
        field.m,
        field.poly.hex(),
        field.poly
    ))
}

/// How the code differs from the plain code of its generator.
fn variants(code: &BlockCode) -> Option<String> {
    let unsent = counted(code.punctured, "parity symbol");
    let all = [
        (code.places.is_some(), "shortened to the bit positions that need the fewest XOR gates"),
        (code.form != Form::Systematic, "non-systematic, so a codeword is the message times g(x)"),
        (
            !code.parity_xor.is_zero(),
            &format!("the parity is XORed with {}", code.parity_xor.hex()),
        ),
        (code.punctured > 0, &format!("the encoder leaves out the last {unsent}")),
        (
            code.extended_roots.is_some(),
            "the added last symbol is the word's value at the next root",
        ),
        (code.odd_parity, "the added last bit makes the number of ones odd"),
        (code.pad_ones, "the rest of a codeword's last lane is filled with ones"),
        (code.dual_basis.is_some(), "symbols are sent in the bit coding of CCSDS, the dual basis"),
    ];
    let text = all.into_iter().filter(|own| own.0).map(|own| own.1).join("; ");
    (!text.is_empty()).then_some(text)
}

/// The generator in hex, reversed without its top bit, and in Koopman's notation.
pub fn notations(g: &Poly) -> [String; 3] {
    [g.hex(), g.reversed(g.degree()).hex(), g.slice(1, g.degree()).hex()]
}

/// The irreducible factors in octal, each as often as it divides.
pub fn factors(g: &Poly) -> Vec<String> {
    let found = factor(g);
    let known = found
        .irreducible
        .iter()
        .flat_map(|(poly, times)| std::iter::repeat_n(poly.octal(), *times));
    known
        .chain(
            (found.rest.degree() > 0)
                .then(|| format!("{} (not factored further)", found.rest.octal())),
        )
        .collect()
}

/// h(x) of the full-length code, where that is short enough to show.
pub fn check_poly(g: &Poly, n: usize, cyclic: bool) -> Option<Poly> {
    let length = if cyclic { Some(n) } else { Period::up_to(g, SHOWN_LENGTH) }
        .filter(|&length| length <= SHOWN_LENGTH)?;
    Some(Poly::from_powers([0, length]).div_rem(g).0)
}

fn polynomial(g: &Poly) -> Vec<Fact> {
    let [hex, reversed, koopman] = notations(g);
    vec![
        ("Notations", format!("hex {hex}, reversed {reversed}, Koopman {koopman}")),
        ("Factors", format!("{} (octal)", factors(g).join(" x "))),
        ("Period", Period::of(g).to_string()),
    ]
}

/// The share of miscorrected patterns of t + 1 errors.
pub fn miscorrection(code: &BlockCode) -> Option<Fact> {
    let found = code.miscorrection()?;
    let share = match found.share {
        0.0 if code.sent_distance().value > 2 * code.t() + 1 => "none".into(),
        ..1e-300 => "less than 1e-300".into(),
        ..1e-4 => format!("{:.2e}", found.share),
        _ => format!("{:.2}%", 100.0 * found.share),
    };
    let estimate = if found.exact { "" } else { " (an estimate)" };
    Some((
        "Beyond t",
        format!(
            "{share}{estimate} of the words with {} are miscorrected (give wrong data with no flag)",
            counted(code.t() + 1, "error")
        ),
    ))
}

/// What a SECDED decoder makes of three errors, with either kind of flags.
pub fn triple_errors(code: &BlockCode) -> Option<Fact> {
    let share = 100.0 * code.misreported_triples()?;
    let text = format!(
        "{share:.1}% of the words with 3 errors are reported as corrected, or 100% with --quick-flags"
    );
    Some(("Triples", text))
}

/// The powers of x that a message's bits stand for, if they were chosen.
pub fn positions(code: &BlockCode) -> Option<Fact> {
    let spell = |place: &Poly| match place.weight() {
        1 => place.degree().to_string(),
        _ => format!("({place})"),
    };
    let listed = code.places.as_ref()?.iter().map(spell).join(" ");
    Some((
        "Positions",
        format!("the message's bits, from bit 0 up, stand for x to the powers {listed}"),
    ))
}

pub fn rate(code: &BlockCode) -> Fact {
    ("Rate", format!("{:.4}", code.k as f64 / code.length() as f64))
}

/// The longest burst of bits that the code could correct, and whether that is exact or a bound.
pub fn burst_length(code: &BlockCode) -> (usize, bool) {
    let t = (code.sent_distance().value - 1) / 2;
    match &code.poly {
        Some(_) if code.places.is_some() => (t, false),
        Some(g) => {
            burst::capability(g, code.n, code.cyclic).map_or((t, false), |length| (length, true))
        }
        None => ((t * code.m() + 1).saturating_sub(code.m()), true),
    }
}

/// What takes longer to work out about a block code.
pub fn block_analysis(code: &BlockCode) -> Vec<Fact> {
    let (length, exact) = burst_length(code);
    let bound = if exact { "" } else { " (a lower bound)" };
    let mut facts = vec![
        rate(code),
        (
            "Burst",
            format!(
                "the code can correct any one burst of up to {}{bound}",
                counted(length, "bit")
            ),
        ),
    ];
    if let Some(g) = &code.poly {
        facts.extend(polynomial(g));
        match check_poly(g, code.n, code.cyclic) {
            Some(h) => {
                let (full, whose) = (
                    g.degree() + h.degree(),
                    if code.cyclic { "" } else { ", of the full-length code" },
                );
                facts.push(("h(x)", format!("{}{whose}", spelt(&h))));
                facts.push((
                    "Dual code",
                    format!(
                        "({full}, {}) with g = {}{whose}",
                        g.degree(),
                        spelt(&h.reversed(h.bit_len()))
                    ),
                ));
            }
            None => facts
                .push(("h(x)", format!("not shown, as the full length is over {SHOWN_LENGTH}"))),
        }
    } else if let Some(roots) = &code.roots {
        let (full, whose) =
            (roots.field.order(), if code.cyclic { "" } else { ", of the full-length code" });
        facts.push(("Period", full.to_string()));
        if full <= SHOWN_LENGTH {
            let h = roots.field.with_roots((roots.count..full).map(|index| roots.root(index)));
            facts.push(("h(x)", format!("{}{whose}", h.iter().join(" "))));
        }
        let first = (full + 1 - roots.first) % full;
        facts.push((
            "Dual code",
            format!("Reed-Solomon ({full}, {}) with first root {first}{whose}", code.r()),
        ));
    }
    facts.extend([positions(code), miscorrection(code), triple_errors(code)].into_iter().flatten());
    let term = |(weight, count): (usize, num_bigint::BigUint)| match count.to_string() {
        digits if digits == "0" => None,
        digits if digits.len() > 15 => {
            Some(format!("{weight}:~{}.{}e{}", &digits[..1], &digits[1..4], digits.len() - 1))
        }
        digits => Some(format!("{weight}:{digits}")),
    };
    let weights = code
        .weight_distribution()
        .map(|counts| counts.into_iter().enumerate().filter_map(term).join(" "));
    facts.push((
        "Weights",
        weights.map_or("not computed; the code is too large".into(), |terms| {
            format!("(weight:codewords) {terms}")
        }),
    ));
    facts
}

/// What takes longer to work out about a CRC.
pub fn crc_analysis(crc: &Crc) -> Vec<Fact> {
    let g = crc.generator();
    let odd = if g.weight().is_multiple_of(2) { ", and every odd number of errors" } else { "" };
    let mut facts = polynomial(&g);
    facts.push(("Detects", format!("every burst of up to {} bits{odd}", crc.width)));
    facts.extend(distance_by_length(&g).into_iter().map(|limit| {
        let bound = if limit.exact { "" } else { " (a bound: the search stopped there)" };
        (
            "Distance",
            format!(
                "{} or more for messages of up to {} bits{bound}",
                limit.distance, limit.message_bits
            ),
        )
    }));
    facts
}
