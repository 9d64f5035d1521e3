//! From the CODE flags to a block code of one family.

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

use super::CodeArgs;
use super::features::*;
use crate::algebra::{Field, Poly, bits_for};
use crate::code::limits::within;
use crate::code::refusal::{Refusal, refusal};
use crate::code::{BlockCode, bch, families, hsiao, notation, reed_solomon};
use crate::flags::Feature;

pub struct Family {
    pub name: &'static str,
    /// The flags that give its size.
    pub flags: &'static str,
    pub about: &'static str,
    /// Flags that make a whole call.
    pub example: &'static str,
    pub features: &'static [Feature],
}

pub const OF_GENERATOR: &[Feature] = &[CODE, BLOCK_CODE, CYCLIC, BINARY, GENERATOR];
const FIXED: &[Feature] = &[CODE, BLOCK_CODE, CYCLIC, BINARY];
const ON_FIELD: &[Feature] = &[CODE, BLOCK_CODE, CYCLIC, BINARY, FIELD];

const fn family(
    [name, flags, about, example]: [&'static str; 4],
    features: &'static [Feature],
) -> Family {
    Family { name, flags, about, example, features }
}

#[rustfmt::skip]
pub const FAMILIES: [Family; 12] = [
    family(["hamming", "--m M [--n N]", "corrects one error", "--m 3"], ON_FIELD),
    family(["secded", "--k K", "for memories: corrects one error and flags two", "--k 64"], ON_FIELD),
    family(["hsiao", "--k K", "for memories: as secded, with the fewest and shallowest gates", "--k 64"], &[CODE, BLOCK_CODE]),
    family(["dected", "--k K", "for memories: corrects two errors and flags three", "--k 64"], ON_FIELD),
    family(["max-length", "--m M", "the simplex code, with k = m and d = 2^(m-1)", "--m 4"], ON_FIELD),
    family(["repetition", "--n N", "one bit, sent N times", "--n 3"], FIXED),
    family(["golay", "[--extend]", "(23, 12), corrects three errors", ""], FIXED),
    family(["fire", "--burst B [--n N]", "corrects one burst", "--burst 4"], FIXED),
    family(["bch", "two of --n, --k, --t; or --m with --k or --t", "binary BCH", "--n 63 --t 3"], ON_FIELD),
    family(["rs", "--n N --k K [--m M]", "Reed-Solomon", "--n 255 --k 239"], &[CODE, BLOCK_CODE, CYCLIC, FIELD, REED_SOLOMON]),
    family(["convolutional", "--poly G1,G2[,G3[,G4]] [--invert I] [--pattern BITS]", "for weak radio signals, with a Viterbi decoder", "--poly 171,133"], ANY_CONVOLUTIONAL),
    family(["crc", "--crc-width R --poly P [--init X] [--refin] [--refout] [--xorout X]", "any CRC", "--crc-width 16 --poly 0x1021"], &[CODE, CUSTOM_CRC, CRC_MODEL]),
];

/// The field that `--m` and `--field-poly` name; `implied` gives m if neither does.
pub fn field(
    m: Option<usize>,
    text: Option<&str>,
    primitive: bool,
    implied: impl FnOnce() -> Result<usize>,
) -> Result<Field> {
    let Some(text) = text else {
        return Ok(Field::standard(within("--m", m.map_or_else(implied, Ok)?, 2..=Field::MAX_M)?));
    };
    let usable = |poly: &Poly| {
        Field::new(poly).filter(|field| field.m > 1 && (field.is_primitive() || !primitive))
    };
    let has_m = |poly: &Poly| usable(poly).is_some_and(|field| m.is_none_or(|m| m == field.m));
    // Another polynomial is offered only if its field is large enough for the code.
    let needed = m.or_else(|| implied().ok());
    let fits = |poly: &Poly| has_m(poly) && needed.is_none_or(|m| poly.degree() >= m);
    let poly = notation::polynomial("--field-poly", text, fits)?;
    if let Some(field) = usable(&poly).filter(|_| has_m(&poly)) {
        return Ok(field);
    }
    let degree = poly.degree();
    let cause = match m {
        _ if !(2..=Field::MAX_M).contains(&degree) => format!("has degree {degree}, not 2 to 16"),
        _ if Field::new(&poly).is_none() => {
            "is reducible, so it is neither primitive nor a field's polynomial".into()
        }
        Some(m) if m != degree => format!("has degree {degree}, but --m is {m}"),
        _ => "is irreducible but not primitive, so its root does not reach every position".into(),
    };
    let example = |size: usize| {
        let size = size.clamp(2, Field::MAX_M);
        let topped = poly.clone() ^ &Poly::monomial(size);
        let other =
            if size > degree && fits(&topped) { topped } else { Field::standard(size).poly };
        format!("--field-poly {}", other.hex())
    };
    let sizes = [m.unwrap_or(degree.max(needed.unwrap_or(0)))].into_iter().chain(needed);
    let refused = refusal(format!(
        "--field-poly {} {cause}. This flag takes the field's polynomial with its top bit, and not \
         a code's generator",
        poly.hex()
    ));
    let reread = |refused: Refusal, (how, spelling)| {
        let flag = format!("--field-poly {spelling}");
        refused.offer(format!("give {flag} if the digits were meant {how}"), [flag])
    };
    let refused = notation::other_readings(text, fits).into_iter().fold(refused, reread);
    bail!(sizes.map(example).unique().fold(refused, Refusal::give))
}

/// The refusal of a family that lacks the flags that give its size.
fn lacking(subject: &str, flags: &str, example: &str) -> anyhow::Error {
    let refused = refusal(format!("{subject} needs {flags} to give its size"));
    refused.offer(format!("try {example}"), [example.into()]).into()
}

/// `subject` is how a refusal names the family.
pub fn build(family: &str, subject: &str, args: &CodeArgs) -> Result<BlockCode> {
    let bch::Request { n, k, t, m } = args.sizes();
    let field =
        |implied: &dyn Fn() -> Result<usize>| field(m, args.field_poly.as_deref(), true, implied);
    let needs = |flags: &str, example: &str| lacking(subject, flags, example);
    let code = match family {
        "hsiao" => return hsiao::build(k.ok_or_else(|| needs("--k", "--k 64"))?),
        "cyclic" => families::from_poly(
            args.poly.as_ref().context("--code cyclic needs a generator polynomial in --poly")?,
            n,
            args.shortened,
        )?,
        "hamming" | "secded" => {
            let fitting =
                k.map(|k| (2..Field::MAX_M).find(|&m| k < (1 << m) - m).unwrap_or(Field::MAX_M));
            let field = field(&|| {
                n.map(bits_for).or(fitting).ok_or_else(|| needs("--k or --m", "--k 64"))
            })?;
            families::hamming(&field, n.or(k.map(|k| k.saturating_add(field.m))))?
        }
        "max-length" => families::max_length(
            &field(&|| n.map(bits_for).or(k).ok_or_else(|| needs("--m", "--m 4")))?,
            n,
        )?,
        "repetition" => families::repetition(n.ok_or_else(|| needs("--n", "--n 3"))?)?,
        "golay" => families::golay(n.or(k.map(|k| k.saturating_add(11))))?,
        "fire" => families::fire(args.burst.ok_or_else(|| needs("--burst", "--burst 4"))?, n)?,
        "bch" | "dected" => {
            ensure!(family == "bch" || k.or(n).or(m).is_some(), needs("--k", "--k 64"));
            let request = bch::Request { n, k, t: if family == "bch" { t } else { Some(2) }, m };
            let field = field(&|| request.field_bits())?;
            within("--m", field.m, 3..=Field::MAX_M)?;
            request.build(&field)?
        }
        _ => {
            let parity = t.map(|t| t.saturating_mul(2));
            let n = n.or(k.zip(parity).map(|(k, parity)| k.saturating_add(parity)));
            let example = match (n.or(m.map(|m| (1 << m.clamp(2, Field::MAX_M)) - 1)), k) {
                (Some(n), _) => format!("--k {}", n.saturating_sub(4).max(1)),
                (None, Some(k)) => format!("--n {}", k.saturating_add(4)),
                (None, None) => "--n 255 --k 239".into(),
            };
            let lengths = || needs("both --n and --k", &example);
            let field = field(&|| Ok(bits_for(n.ok_or_else(lengths)?).clamp(2, Field::MAX_M)))?;
            let n = n.unwrap_or(field.order());
            let k = k.or(parity.map(|parity| n.saturating_sub(parity))).ok_or_else(lengths)?;
            reed_solomon::build(
                &field,
                n,
                k,
                args.first_root.unwrap_or(0),
                args.root_step.unwrap_or(1),
            )?
        }
    };
    if let Some(k) = k.filter(|&k| k != code.k) {
        let cause =
            format!("at n = {} this code has k = {}, which --k must agree with", code.n, code.k);
        let refused = refusal(cause).give(format!("--k {}", code.k));
        // A generator fits only a few lengths, so another --n would rarely help.
        bail!(match family {
            "cyclic" => refused,
            _ => refused.give(format!("--n {}", k.saturating_add(code.r()))),
        });
    }
    Ok(BlockCode { extend: ["secded", "dected"].contains(&family), ..code })
}
