//! The facts of a code in words, for headers, summaries, `info` and the datasheet.

use itertools::Itertools;

use crate::algebra::factor::factor;
use crate::algebra::period::Period;
use crate::algebra::{Poly, pack};
use crate::code::reliability::distance_by_length;
use crate::code::{BlockCode, Crc, Form, Scheme, burst};
use crate::design::chip::Hardware;
use crate::design::spec::Fact;

/// Longer polynomials are not spelt term by term.
const SPELT_TERMS: usize = 40;
/// h(x) is printed for codes up to this length.
const SHOWN_LENGTH: usize = 1023;

fn spelt(poly: &Poly) -> String {
    let digits = poly.octal().as_bytes().chunks(72).map(String::from_utf8_lossy).join(" ");
    match poly.weight() {
        ..=SPELT_TERMS => format!("{digits} (octal) = {poly}"),
        terms => format!("{digits} (octal), of degree {} with {terms} terms", poly.degree()),
    }
}

pub fn crc(crc: &Crc) -> Vec<Fact> {
    vec![("CRC", crc.to_string()), ("Model", crc.line()), ("Generator", spelt(&crc.generator()))]
}

/// A single code's facts, or a line for each of several.
pub fn modes(scheme: &Scheme) -> Vec<Fact> {
    let line = |(mode, code): (usize, &BlockCode)| {
        let roots = code.roots.as_ref().filter(|roots| roots.count > 1 || !code.is_binary());
        let generator = roots.map_or_else(
            || format!("g = {} (octal)", pack(&code.generator, 1).octal()),
            |roots| format!("roots {roots}"),
        );
        let variant = block(code)
            .into_iter()
            .filter(|fact| fact.0 == "Variant")
            .map(|fact| format!("; {}", fact.1))
            .join("");
        ("Mode", format!("{mode}: {code}, {}; {generator}{variant}", code.reach_in_words()))
    };
    match &scheme.modes[..] {
        [code] => block(code),
        all => all.iter().enumerate().map(line).collect(),
    }
}

/// How codewords make blocks and frames, unless each is a block by itself.
pub fn blocks(scheme: &Scheme, hardware: &Hardware) -> Vec<Fact> {
    let (depth, unit) = (scheme.depth, scheme.code().unit());
    let facts = [
        (depth > 1).then(|| {
            ("Block", format!("{depth} codewords; {unit} j belongs to codeword j mod {depth}"))
        }),
        hardware
            .ports
            .framed
            .then(|| ("Frames", "of any length; the last block is shortened to fit".into())),
    ];
    facts.into_iter().flatten().collect()
}

/// Those of a subject's `facts` that decide the bits on the wire: the same text for the same code, by
/// any name. Manifests hold its hash, so the text must never change.
pub fn identity(facts: Vec<Fact>, code: Option<&BlockCode>) -> String {
    let sizes = code.map(|code| format!("{} {}", code.length(), code.k));
    let decides =
        |(label, _): &Fact| !["Code", "Decoding", "CRC", "Sync", "RAM", "FIFO"].contains(label);
    facts.into_iter().filter(decides).map(|fact| fact.1).chain(sizes).join("\n")
}

pub fn block(code: &BlockCode) -> Vec<Fact> {
    let sizes = format!(
        "n = {}, k = {}, d = {}, t = {}",
        code.length(),
        code.k,
        code.sent_distance(),
        code.t()
    );
    let generator = match &code.poly {
        Some(g) => spelt(g),
        None => format!("{}, highest power first", code.generator.iter().join(" ")),
    };
    let mut facts = vec![("Code", format!("{code}: {sizes}")), ("Generator", generator)];
    facts.extend(
        code.roots
            .iter()
            .filter(|roots| roots.count > 1 || !code.is_binary())
            .map(|roots| ("Roots", roots.to_string())),
    );
    facts.push(("Decoding", code.reach_in_words()));
    let variants = [
        code.places.is_some().then(|| "only the lightest positions are kept".to_string()),
        (code.form != Form::Systematic).then(|| "non-systematic".to_string()),
        (!code.parity_xor.is_zero())
            .then(|| format!("{} is added to the parity", code.parity_xor.hex())),
        (code.punctured > 0)
            .then(|| format!("the last {} parity symbols are not sent", code.punctured)),
        code.extended_roots
            .as_ref()
            .map(|_| "the word's value at the next root follows it".to_string()),
        code.odd_parity.then(|| "the added bit makes the parity odd".to_string()),
        code.pad_ones.then(|| "the last lane is filled with ones".to_string()),
        code.dual_basis.is_some().then(|| "symbols are in the CCSDS dual basis".to_string()),
    ];
    let variants = variants.into_iter().flatten().join("; ");
    facts.extend((!variants.is_empty()).then_some(("Variant", variants)));
    facts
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
        format!("{share} of the patterns of weight {} are miscorrected{estimate}", code.t() + 1),
    ))
}

/// What a SECDED decoder makes of three errors, with either kind of flags.
pub fn triple_errors(code: &BlockCode) -> Option<Fact> {
    let share = 100.0 * code.misreported_triples()?;
    let text = format!("{share:.1}% are reported as corrected, and 100% with --quick-flags");
    Some(("Triples", text))
}

/// The powers of x that a message's bits stand for, if they were chosen.
pub fn positions(code: &BlockCode) -> Option<Fact> {
    let spell = |place: &Poly| match place.weight() {
        1 => place.degree().to_string(),
        _ => format!("({place})"),
    };
    let listed = code.places.as_ref()?.iter().map(spell).join(" ");
    Some(("Positions", format!("from the message's bit 0 up, x to the power {listed}")))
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
            format!("the code can correct any one burst up to a bit length of {length}{bound}"),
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
