//! From the CODE flags to a block code of one family.

use anyhow::{Context, Result, bail, ensure};

use super::{CodeArgs, only};
use crate::algebra::{Field, Poly, bits_for};
use crate::code::limits::within;
use crate::code::{BlockCode, bch, families, hsiao, notation, reed_solomon};

/// Each family's name, its flags, what it is, and flags that make a whole call.
pub const FAMILIES: [(&str, &str, &str, &str); 11] = [
    ("hamming", "--m M [--n N]", "corrects one error", "--m 3"),
    ("secded", "--k K", "for memories: corrects one error and flags two", "--k 64"),
    ("hsiao", "--k K", "for memories: as secded, with the fewest and shallowest gates", "--k 64"),
    ("dected", "--k K", "for memories: corrects two errors and flags three", "--k 64"),
    ("max-length", "--m M", "the simplex code, with k = m and d = 2^(m-1)", "--m 4"),
    ("repetition", "--n N", "one bit, sent N times", "--n 3"),
    ("golay", "[--extend]", "(23, 12), corrects three errors", ""),
    ("fire", "--burst B [--n N]", "corrects one burst", "--burst 4"),
    ("bch", "two of --n, --k, --t; or --m with --k or --t", "binary BCH", "--n 63 --t 3"),
    ("rs", "--n N --k K [--m M]", "Reed-Solomon", "--n 255 --k 239"),
    (
        "crc",
        "--crc-width R --poly P [--init X] [--refin] [--refout] [--xorout X]",
        "any CRC",
        "--crc-width 16 --poly 0x1021",
    ),
];

const ANY_BLOCK: &str = "code n k t parity-xor non-systematic form interleave";
const ANY_BINARY: &str = "burst extend pad-ones soft chase";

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
    let fits = |poly: &Poly| usable(poly).is_some_and(|field| m.is_none_or(|m| m == field.m));
    let poly = notation::polynomial("--field-poly", text, fits)?;
    if let Some(field) = usable(&poly).filter(|_| fits(&poly)) {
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
    let size = m.unwrap_or(degree).clamp(2, Field::MAX_M);
    let topped =
        Some(poly.clone() ^ &Poly::monomial(size)).filter(|topped| size > degree && fits(topped));
    bail!(
        "--field-poly {} {cause}{}\n  give one such as {}, with its top bit; a code's generator g(x) belongs in --poly",
        poly.hex(),
        notation::offer("--field-poly", text, fits),
        topped.unwrap_or(Field::standard(size).poly).hex()
    )
}

pub fn build(family: &str, args: &CodeArgs) -> Result<BlockCode> {
    if family == "hsiao" {
        only(args, &["code k parity-xor"], "--code hsiao")?;
        return hsiao::build(args.sizes().k.context("--code hsiao needs --k, such as --k 64")?);
    }
    let own = match family {
        "cyclic" => "poly shortened",
        "hamming" | "secded" | "dected" | "max-length" | "bch" => "m field-poly",
        "rs" => "m field-poly first-root root-step dual-basis erasures extend puncture",
        _ => "",
    };
    let subject = if family == "cyclic" {
        "a code given by --poly".into()
    } else {
        format!("--code {family}")
    };
    only(args, &[ANY_BLOCK, own, if family == "rs" { "" } else { ANY_BINARY }], &subject)?;
    let bch::Request { n, k, t, m } = args.sizes();
    let field =
        |implied: &dyn Fn() -> Result<usize>| field(m, args.field_poly.as_deref(), true, implied);
    let needs = |flags: &str| format!("{subject} needs {flags}");
    let code = match family {
        "cyclic" => families::from_poly(
            args.poly.as_ref().with_context(|| needs("--poly"))?,
            n,
            args.shortened,
        )?,
        "hamming" | "secded" => {
            let fitting =
                k.map(|k| (2..Field::MAX_M).find(|&m| k < (1 << m) - m).unwrap_or(Field::MAX_M));
            let field = field(&|| {
                n.map(bits_for).or(fitting).with_context(|| needs("--k or --m, such as --k 64"))
            })?;
            families::hamming(&field, n.or(k.map(|k| k.saturating_add(field.m))))?
        }
        "max-length" => families::max_length(
            &field(&|| n.map(bits_for).or(k).with_context(|| needs("--m, such as --m 4")))?,
            n,
        )?,
        "repetition" => families::repetition(n.with_context(|| needs("--n, such as --n 3"))?)?,
        "golay" => families::golay(n.or(k.map(|k| k.saturating_add(11))))?,
        "fire" => {
            families::fire(args.burst.with_context(|| needs("--burst, such as --burst 4"))?, n)?
        }
        "bch" | "dected" => {
            ensure!(family == "bch" || k.or(n).or(m).is_some(), needs("--k, such as --k 64"));
            let request = bch::Request { n, k, t: if family == "bch" { t } else { Some(2) }, m };
            let field = field(&|| request.field_bits())?;
            within("--m", field.m, 3..=Field::MAX_M)?;
            request.build(&field)?
        }
        _ => {
            let parity = t.map(|t| t.saturating_mul(2));
            let n = n.or(k.zip(parity).map(|(k, parity)| k.saturating_add(parity)));
            let lengths = || needs("--n and --k, such as --n 255 --k 239");
            let field = field(&|| Ok(bits_for(n.with_context(lengths)?).clamp(2, Field::MAX_M)))?;
            let n = n.unwrap_or(field.order());
            let k = k.or(parity.map(|parity| n.saturating_sub(parity))).with_context(lengths)?;
            reed_solomon::build(
                &field,
                n,
                k,
                args.first_root.unwrap_or(0),
                args.root_step.unwrap_or(1),
            )?
        }
    };
    ensure!(
        k.is_none_or(|k| k == code.k),
        "at n = {} this code has k = {1}; give --k {1}, or another --n",
        code.n,
        code.k
    );
    Ok(BlockCode { extend: ["secded", "dected"].contains(&family), ..code })
}
