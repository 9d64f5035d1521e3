//! Calls that are legal, and keep their released meaning, but often stand for another code. Each
//! doubt is one line that gives the call for either meaning.

use super::CodeArgs;
use crate::algebra::{Field, Poly};
use crate::code::crc::CATALOGUE;
use crate::code::{BlockCode, Crc, families, notation};

/// A custom CRC's `--poly` that was meant in hex, or was copied in its reversed form.
pub fn crc_poly(text: &str, poly: &Poly, width: usize) -> Option<String> {
    let catalogued = |poly: &Poly| {
        let mut models = CATALOGUE.iter().map(|entry| entry.model());
        models.any(|known| known.width == width && Poly::from(known.poly) == *poly)
    };
    // With its top bit, a polynomial can only be read one way.
    if poly.degree() == width || catalogued(poly) {
        return None;
    }
    let whole = (poly.clone() ^ &Poly::monomial(width)).hex();
    let fits = |other: &Poly| other != poly && other.bit(0) && other.degree() <= width;
    let reading = |base| notation::bare_in_base(text, base).filter(fits);
    // Bits are the likelier reading only if there are about as many as the CRC has.
    let in_binary = reading(2).filter(|other| other.degree() == width || catalogued(other));
    let in_hex =
        notation::bare_in_base(text, 16).filter(|hex| hex != poly && hex.degree() <= width);
    if let Some((base, other)) =
        in_binary.map(|bits| ("binary", bits)).or(in_hex.map(|hex| ("hex", hex)))
    {
        return Some(format!(
            "--poly {} is read as octal, which is {}; for {base} give --poly {}, and for octal \
             --poly {whole}",
            poly.octal(),
            poly.hex(),
            other.hex()
        ));
    }
    let reversed = poly.reversed(width);
    catalogued(&reversed).then(|| {
        format!(
            "--poly {} is the reversed form of a well-known polynomial, and cyclogen takes the \
             normal one even with --refin; give --poly {}, or --poly {whole} if it is meant as it is",
            poly.hex(),
            reversed.hex()
        )
    })
}

/// The catalogue's CAN FD models are those from before the ISO standard.
pub fn crc_name(crc: &Crc, flag: &str) -> Option<String> {
    let name = crc.name.filter(|name| name.ends_with("/CAN-FD"))?;
    Some(format!("{name} is the form from before ISO 11898-1:2015; for ISO give {flag} {name}-ISO"))
}

/// A `--field-poly` of bare digits that also names a field in another base.
pub fn field_poly(text: &str, field: &Field, m: Option<usize>, length: usize) -> Option<String> {
    if field.poly == Field::standard(field.m).poly {
        return None;
    }
    let fits = |other: &Poly| {
        Field::new(other).is_some_and(|other| {
            other.is_primitive() && other.order() >= length && m.is_none_or(|m| m == other.m)
        })
    };
    let mut readings = [(2, "binary"), (10, "decimal"), (16, "hex")].into_iter();
    let (other, base) = readings.find_map(|(base, name)| {
        let other = notation::bare_in_base(text, base).filter(|other| *other != field.poly);
        Some((other.filter(fits)?, name))
    })?;
    Some(format!(
        "--field-poly {} is read as octal; for {base} give --field-poly {}, and for octal \
         --field-poly {}",
        field.poly.octal(),
        other.hex(),
        field.poly.hex()
    ))
}

/// A generator of bare zeros and ones that would also do as bits. `n` is the length that the user
/// gave, if any.
pub fn generator(text: &str, n: Option<usize>, shortened: bool) -> Option<String> {
    let bits = notation::bare_in_base(text, 2).filter(|bits| bits.degree() > 0)?;
    let as_bits = format!("0b{}", bits.digits(1, 1));
    let fits = n.is_none() || families::from_poly(&as_bits, n, shortened).is_ok();
    fits.then(|| {
        let digits = &as_bits[2..];
        format!(
            "--poly {digits} is read as octal; for bits give --poly {as_bits}, and for octal \
             --poly 0o{digits}"
        )
    })
}

/// The doubts about a code of a family.
pub fn family(args: &CodeArgs, code: &BlockCode) -> Option<String> {
    if let Some(text) = &args.poly {
        return generator(text, Some(code.n), args.shortened);
    }
    let field = &code.roots.as_ref()?.field;
    if let Some(text) = &args.field_poly {
        return field_poly(text, field, args.m, code.n);
    }
    let m = code.m();
    (!code.is_binary() && args.m.is_none() && m < 8 && !code.cyclic).then(|| {
        format!(
            "this code has {m}-bit symbols, the fewest that reach n = {}; for bytes add --m 8, \
             and for this code --m {m}",
            code.n
        )
    })
}
