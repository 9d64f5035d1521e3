//! The noisy channel of the test vectors for a Viterbi decoder.

use crate::algebra::Rng;
use crate::code::Convolutional;
use crate::code::convolutional::{Value, hard};

/// The state of the line for some bits.
#[derive(Clone, Copy, PartialEq)]
pub enum Weather {
    /// Every value is right, and as strong as it can be. That drives the metrics furthest apart.
    Clear,
    /// Few enough values are wrong that nearly all are corrected.
    Fair,
    /// So many values are wrong that the decoder often fails.
    Foul,
    /// There is no signal, and every value is equally likely.
    Noise,
    /// There is no signal, and the values are weak, so that many paths tie.
    Faint,
}

/// The number that a receiver gives for a bit. It is 0 or 1 for a hard decision. The noise is made from
/// whole numbers, so that the vectors are the same on every machine.
pub fn received(code: &Convolutional, bit: bool, weather: Weather, rng: &mut Rng) -> isize {
    let (most, distance) = (code.strongest() as isize, 1.0 - code.rate());
    let mut below = |end: isize| rng.usize(..end as usize) as isize;
    let mut is_wrong = |share: f64| (below(1000) as f64) < 1000.0 * share * distance * distance;
    let (is_one, size) = match weather {
        Weather::Clear => (bit, most + 1),
        Weather::Fair if is_wrong(0.06) => (!bit, below(most / 2 + 2)),
        Weather::Foul if is_wrong(0.7) => (!bit, below(most + 1)),
        Weather::Fair | Weather::Foul => (bit, 1 + below(most + 1)),
        Weather::Noise => (below(2) == 1, below(most + 2)),
        Weather::Faint => (below(2) == 1, below(2)),
    };
    match (code.soft, is_one) {
        (None, _) => is_one.into(),
        (_, true) => -size,
        (_, false) => size.min(most),
    }
}

/// What the golden model takes for such a number.
pub fn value(code: &Convolutional, number: isize) -> Value {
    if code.soft.is_some() { code.clipped(number as Value) } else { hard(number == 1) }
}

/// The number's bits at a port.
pub fn bits(code: &Convolutional, number: isize) -> usize {
    number.rem_euclid(1 << code.value_bits()) as usize
}
