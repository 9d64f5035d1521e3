//! The facts of a sequence, in words.

use itertools::Itertools;

use crate::algebra::Poly;
use crate::algebra::period::Period;
use crate::code::sequence::{Drawing, Sequence};
use crate::design::spec::Fact;

/// The bits of a sequence that are shown.
const SHOWN_BITS: usize = 64;

/// An additive sequence's first bits, in hex.
pub fn first_bits(sequence: &Sequence) -> Option<String> {
    let bits = sequence.first_bits(SHOWN_BITS).into_iter();
    let value = bits.fold(0u64, |high, bit| high << 1 | u64::from(bit));
    sequence.is_additive().then(|| format!("{value:016x}"))
}

/// What an additive sequence makes of eight zero bytes, in hex. With `lsb_first`, each byte is filled
/// from bit 0 up.
pub fn first_bytes(sequence: &Sequence, lsb_first: bool) -> String {
    let bytes = Sequence { reverses_bytes: lsb_first, ..sequence.bare() }.mask(SHOWN_BITS / 8, 8);
    bytes.iter().map(|byte| format!("{byte:02x}")).join("")
}

/// The sequence of each register that a datasheet may draw for a polynomial, with the register's name
/// in `--sequence-register`.
pub fn readings(printed: &Poly, seed: Option<&Poly>) -> Vec<(&'static str, Sequence)> {
    let all = [
        ("delay-line", Drawing::DelayLine),
        ("fibonacci", Drawing::Fibonacci),
        ("galois", Drawing::Galois),
    ];
    all.into_iter()
        .filter_map(|(name, drawing)| Some((name, drawing.sequence(printed, seed).ok()?)))
        .collect()
}

/// Its period in decimal, where that can be found; a self-synchronizing one's longest on constant
/// data.
pub fn period(sequence: &Sequence) -> Option<String> {
    match Period::of(&sequence.least_poly()) {
        Period::Exact(period) => Some(period.to_string()),
        Period::Long => None,
    }
}

pub fn is_primitive(sequence: &Sequence) -> bool {
    Period::of(&sequence.poly).is_full(sequence.degree())
}

pub fn of_sequence(sequence: &Sequence) -> Vec<Fact> {
    let terms: Vec<_> = sequence.delays().map(|delay| format!("s[n-{delay}]")).collect();
    let data = if sequence.is_additive() { "" } else { "data[n] + " };
    let kind = match is_primitive(sequence) {
        true => "the longest possible for a polynomial of this degree".into(),
        false => {
            format!("less than 2^{} - 1, as the polynomial is not primitive", sequence.degree())
        }
    };
    let period = format!("{} bits: {kind}", period(sequence).unwrap_or("over 2^20".into()));
    let mut facts =
        vec![("Recurrence", format!("s[n] = {data}{}", terms.join(" + "))), ("Period", period)];
    facts.extend(
        first_bits(sequence)
            .map(|bits| ("First bits", format!("{bits} (hex), with the first bit on top"))),
    );
    facts.extend(sequence.is_additive().then(|| {
        let bytes = first_bytes(sequence, true);
        ("Low first", format!("{bytes} (hex): the same bits, filling each byte from bit 0 up"))
    }));
    facts
}
