//! A code's facts. Serialized, they are the output of `cyclogen info --json`, so a number that may
//! pass 2^53 is a string.

use serde::Serialize;

use super::SpectrumTerm;
use crate::algebra::Poly;
use crate::algebra::period::Period;
use crate::code::reliability::distance_by_length;
use crate::code::{BlockCode, Code, Convolutional, Crc};
use crate::emit::facts;
use crate::kinds::convolutional::facts::TERMS;

/// What is known of a code.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Facts {
    /// The family, such as "Reed-Solomon" or "CRC".
    pub family: String,
    /// Symbols in a codeword; `None` for a CRC or a convolutional code.
    pub n: Option<usize>,
    /// Symbols in a message; `None` for a CRC or a convolutional code.
    pub k: Option<usize>,
    /// The random errors that the decoder corrects. A convolutional code corrects that many again and
    /// again, if enough right bits lie between them.
    pub t: usize,
    /// The minimum distance, where it was found exactly.
    pub d_min: Option<usize>,
    /// The longest burst that the code can correct. It is 0 for a CRC or a convolutional code.
    pub burst: usize,
    /// What only one kind of code has.
    #[serde(flatten)]
    pub own: FamilyFacts,
    /// g(x). For a convolutional code, the "coefficients" are its generators.
    #[serde(flatten)]
    pub generator: Generator,
}

/// The facts that depend on the kind of code.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum FamilyFacts {
    /// A block code's.
    Block(BlockFacts),
    /// A CRC's.
    Crc(CrcFacts),
    /// A convolutional code's.
    Convolutional(ConvolutionalFacts),
}

/// The facts of a convolutional code. Its free distance is also [`Facts::d_min`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ConvolutionalFacts {
    /// The bits of the encoder's register.
    pub constraint_length: usize,
    /// The generators, in octal.
    pub generators_octal: Vec<String>,
    /// The generators whose outputs are sent inverted, counted from 1.
    pub inverted: Vec<usize>,
    /// The puncturing, in which a 1 is a bit that is sent.
    pub pattern: String,
    /// The message bits for each bit that is sent.
    pub rate: f64,
    /// The fewest sent bits in which two messages differ.
    pub free_distance: usize,
    /// The wrong paths at the lowest distances.
    pub spectrum: Vec<SpectrumTerm>,
    /// Whether an inverted line decodes to the inverted message.
    pub transparent: bool,
    /// The decoder's traceback depth.
    pub traceback: usize,
}

/// The facts of a block code.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BlockFacts {
    /// Bits in a symbol.
    pub symbol_bits: usize,
    /// k / n.
    pub rate: f64,
    /// Whether n is less than the generator's period.
    pub shortened: bool,
    /// Whether a parity bit over the whole word follows it.
    pub extended: bool,
    /// The minimum distance is at least this.
    pub d_bound: usize,
    /// Whether [`Facts::burst`] is exact, and not a lower bound.
    pub burst_exact: bool,
    /// The generator's consecutive roots, if it has any.
    pub roots: Option<RootFacts>,
    /// How often t + 1 errors are corrected wrongly.
    pub miscorrection: Option<Miscorrection>,
    /// The number of codewords of each weight, in decimal, where they can be counted.
    pub weights: Option<Vec<String>>,
    /// For a binary code, h(x) in octal, or `None` inside if the code is shortened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub h_octal: Option<Option<String>>,
}

/// The roots a^(step (first + i)), for i below `count`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RootFacts {
    /// Bits in an element of their field.
    pub m: usize,
    /// The field's polynomial, in hex.
    pub field_poly: String,
    /// The first root's index.
    pub first: usize,
    /// The power of a between one root and the next.
    pub step: usize,
    /// How many there are.
    pub count: usize,
}

/// The words beyond the decoder's reach that it takes for another codeword.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Miscorrection {
    /// Their share, from 0 to 1.
    pub share: f64,
    /// Whether they were counted, and not estimated.
    pub exact: bool,
}

/// The facts of a CRC. Its constants are in hex.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CrcFacts {
    /// Its name in the catalogue.
    pub name: Option<String>,
    /// Its bits.
    pub width: usize,
    /// The register's first value.
    pub init: String,
    /// Whether each byte's low bit is taken first.
    pub refin: bool,
    /// Whether the result is reflected.
    pub refout: bool,
    /// What is added to the result.
    pub xorout: String,
    /// The CRC of the text "123456789".
    pub check: String,
    /// How its distance falls as messages grow.
    pub distance_by_length: Vec<CrcDistance>,
}

/// The longest message for which a CRC has a distance.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CrcDistance {
    /// The minimum distance.
    pub distance: usize,
    /// The message's bits, in decimal.
    pub message_bits: String,
    /// Whether that length is exact, and not a lower bound.
    pub exact: bool,
}

/// A generator polynomial.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Generator {
    /// One over GF(2).
    Binary(PolynomialFacts),
    /// One over GF(2^m).
    Symbols {
        /// Its coefficients, the highest power first.
        #[serde(rename = "generator")]
        coefficients: Vec<u16>,
    },
}

/// A polynomial over GF(2), in each usual notation.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PolynomialFacts {
    /// In octal, with its top bit.
    pub poly_octal: String,
    /// In hex.
    pub poly_hex: String,
    /// With its lowest power on top.
    pub poly_reversed: String,
    /// In Koopman's notation, which leaves out the constant term.
    pub poly_koopman: String,
    /// Its irreducible factors.
    pub factors_octal: Vec<String>,
    /// The least N for which it divides x^N + 1, in decimal, where that was found.
    pub period: Option<String>,
}

impl Generator {
    fn binary(g: &Poly) -> Self {
        let [poly_hex, poly_reversed, poly_koopman] = facts::notations(g);
        Self::Binary(PolynomialFacts {
            poly_octal: g.octal(),
            poly_hex,
            poly_reversed,
            poly_koopman,
            factors_octal: facts::factors(g),
            period: match Period::of(g) {
                Period::Exact(period) => Some(period.to_string()),
                Period::Long => None,
            },
        })
    }
}

impl Facts {
    pub(crate) fn of(code: &Code, mode: usize) -> Self {
        match code {
            Code::Block(scheme) => Self::of_block(&scheme.modes[mode]),
            Code::Crc(crc) => Self::of_crc(crc),
            Code::Convolutional(code) => Self::of_convolutional(code),
        }
    }

    pub(super) fn of_convolutional(code: &Convolutional) -> Self {
        let free_distance = code.free_distance();
        let own = ConvolutionalFacts {
            constraint_length: code.constraint_length(),
            generators_octal: code.octal().split(',').map(String::from).collect(),
            inverted: code.inverted_numbers(),
            pattern: code.pattern(),
            rate: code.rate(),
            free_distance,
            spectrum: code.spectrum(TERMS),
            transparent: code.is_transparent(),
            traceback: code.traceback,
        };
        let coefficients = code.generators.iter().map(|&taps| taps as u16).collect();
        Self {
            family: "convolutional".into(),
            n: None,
            k: None,
            t: (free_distance - 1) / 2,
            d_min: Some(free_distance),
            burst: 0,
            own: FamilyFacts::Convolutional(own),
            generator: Generator::Symbols { coefficients },
        }
    }

    fn of_block(code: &BlockCode) -> Self {
        let (distance, (burst, burst_exact)) = (code.sent_distance(), facts::burst_length(code));
        let h_octal = |g| facts::check_poly(g, code.n, code.cyclic).map(|h| h.octal());
        let own = BlockFacts {
            symbol_bits: code.m(),
            rate: code.k as f64 / code.length() as f64,
            shortened: !code.cyclic,
            extended: code.extend,
            d_bound: distance.value,
            burst_exact,
            roots: code.roots.as_ref().map(|roots| RootFacts {
                m: roots.field.m,
                field_poly: roots.field.poly.hex(),
                first: roots.first,
                step: roots.step,
                count: roots.count,
            }),
            miscorrection: (code.miscorrection())
                .map(|found| Miscorrection { share: found.share, exact: found.exact }),
            weights: (code.weight_distribution())
                .map(|counts| counts.iter().map(ToString::to_string).collect()),
            h_octal: code.poly.as_ref().map(h_octal),
        };
        Self {
            family: code.family.to_string(),
            n: Some(code.length()),
            k: Some(code.k),
            t: code.t(),
            d_min: distance.exact.then_some(distance.value),
            burst,
            own: FamilyFacts::Block(own),
            generator: match &code.poly {
                Some(g) => Generator::binary(g),
                None => Generator::Symbols { coefficients: code.generator.clone() },
            },
        }
    }

    fn of_crc(crc: &Crc) -> Self {
        let g = crc.generator();
        let limits = distance_by_length(&g).into_iter().map(|limit| CrcDistance {
            distance: limit.distance,
            message_bits: limit.message_bits.to_string(),
            exact: limit.exact,
        });
        let own = CrcFacts {
            name: crc.name.map(String::from),
            width: crc.width,
            init: crc.hex(crc.init),
            refin: crc.refin,
            refout: crc.refout,
            xorout: crc.hex(crc.xorout),
            check: crc.hex(crc.check()),
            distance_by_length: limits.collect(),
        };
        let (own, generator) = (FamilyFacts::Crc(own), Generator::binary(&g));
        Self { family: "CRC".into(), n: None, k: None, t: 0, d_min: None, burst: 0, own, generator }
    }
}
