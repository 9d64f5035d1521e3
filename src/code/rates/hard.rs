//! The error rates of a bounded-distance decoder. Every sum here has only positive terms, so the
//! smallest rates keep their precision.

use num_traits::ToPrimitive;

use super::WordRates;
use super::channel::{Channel, Steps};
use crate::algebra::ln_choose;
use crate::code::{BlockCode, Reach};

/// From the channel's state at one symbol of a codeword to that at its next: the chance that the
/// symbol is right, that it is wrong, and the latter times its wrong bits.
struct SymbolSteps {
    right: Steps,
    wrong: Steps,
    wrong_bits: Steps,
}

fn product(a: Steps, b: Steps) -> Steps {
    [0, 1].map(|from| [0, 1].map(|to| a[from][0] * b[0][to] + a[from][1] * b[1][to]))
}

fn sum(a: Steps, b: Steps) -> Steps {
    [0, 1].map(|from| [0, 1].map(|to| a[from][to] + b[from][to]))
}

impl SymbolSteps {
    /// The symbols of `depth - 1` other codewords follow each one.
    fn new(channel: Channel, m: usize, depth: usize) -> Self {
        let (step, errors, none) = (channel.after(1), channel.errors(), [[0.0; 2]; 2]);
        let weighed = |chance: [f64; 2]| [0, 1].map(|from| step[from].map(|to| to * chance[from]));
        let (good, bad) = (weighed(errors.map(|error| 1.0 - error)), weighed(errors));
        let (mut right, mut wrong, mut wrong_bits) = (channel.after(0), none, none);
        for _ in 0..m {
            wrong_bits = sum(product(wrong_bits, step), product(sum(right, wrong), bad));
            wrong = sum(product(wrong, step), product(right, bad));
            right = product(right, good);
        }
        let [right, wrong, wrong_bits] =
            [right, wrong, wrong_bits].map(|own| product(own, channel.after((depth - 1) * m)));
        Self { right, wrong, wrong_bits }
    }
}

/// The chance that a word is out of reach, and that times its wrong bits.
///
/// It follows the word a symbol at a time. The progress is the errors so far, or for a burst decoder
/// the symbols since the first; one past the reach means that it has failed. A burst that wraps round
/// the word's end counts as a failure.
fn failures(code: &BlockCode, steps: &SymbolSteps, start: [f64; 2]) -> (f64, f64) {
    let (Reach::Errors(reach) | Reach::Burst(reach)) = code.reach;
    let after_right = |progress: usize| match code.reach {
        Reach::Burst(_) if (1..reach).contains(&progress) => progress + 1,
        _ => progress,
    };
    // For each progress and state: the chance, and that times the wrong bits so far.
    let mut now = vec![[(0.0, 0.0); 2]; reach + 2];
    now[0] = start.map(|chance| (chance, 0.0));
    for _ in 0..code.length() {
        let mut next = vec![[(0.0, 0.0); 2]; reach + 2];
        for (progress, from, to) in itertools::iproduct!(0..reach + 2, 0..2, 0..2) {
            let ((chance, bits), right, wrong) =
                (now[progress][from], steps.right[from][to], steps.wrong[from][to]);
            let kept = &mut next[after_right(progress)][to];
            *kept = (kept.0 + chance * right, kept.1 + bits * right);
            let hit = &mut next[(progress + 1).min(reach + 1)][to];
            *hit = (
                hit.0 + chance * wrong,
                hit.1 + bits * wrong + chance * steps.wrong_bits[from][to],
            );
        }
        now = next;
    }
    let [quiet, bursting] = now[reach + 1];
    ((quiet.0 + bursting.0).min(1.0), quiet.1 + bursting.1)
}

/// For a binary code whose weights are known: the chance that a word is decoded to another
/// codeword, and that times the wrong bits which the decoder adds.
fn miscorrections(code: &BlockCode, p: f64) -> Option<(f64, f64)> {
    let Reach::Errors(t) = code.reach else { return None };
    let (weights, n) = (code.is_binary().then(|| code.weight_distribution())??, code.length());
    let mut sums = (0.0, 0.0);
    for (weight, count) in weights.iter().enumerate().skip(1) {
        let Some(count) = count.to_f64().filter(|&count| count > 0.0) else { continue };
        // The errors are that codeword, less `lacking` of its ones and with `extra` others.
        for lacking in 0..=t.min(weight) {
            for extra in 0..=(t - lacking).min(n - weight) {
                let errors = weight - lacking + extra;
                let ways = count.ln() + ln_choose(weight, lacking) + ln_choose(n - weight, extra);
                let chance =
                    (ways + errors as f64 * p.ln() + (n - errors) as f64 * (-p).ln_1p()).exp();
                sums = (sums.0 + chance, sums.1 + chance * (lacking as f64 - extra as f64));
            }
        }
    }
    Some(sums)
}

/// The share of all words that are within reach of a codeword.
fn covered_share(code: &BlockCode) -> f64 {
    let (n, values) = (code.length(), code.alphabet.order() as f64);
    let syndromes = ((n - code.k) * code.m()) as f64 * 2f64.ln();
    let share = match code.reach {
        Reach::Errors(t) => (0..=t)
            .map(|errors| (ln_choose(n, errors) + errors as f64 * values.ln() - syndromes).exp())
            .sum(),
        Reach::Burst(length) => {
            ((n as f64).ln() + (length - 1) as f64 * 2f64.ln() - syndromes).exp()
        }
    };
    f64::min(share, 1.0)
}

pub fn rates(code: &BlockCode, depth: usize, channel: Channel) -> WordRates {
    let (steps, bits) =
        (SymbolSteps::new(channel, code.m(), depth), (code.length() * code.m()) as f64);
    let (wrong, wrong_bits) = failures(code, &steps, channel.states());
    let exact = channel.burst.is_none().then(|| miscorrections(code, channel.ber)).flatten();
    let (undetected, added) = exact.unwrap_or_else(|| {
        // Words with too few errors to be near another codeword are always flagged, and the others
        // are taken to be random.
        let exposed = match code.reach {
            Reach::Errors(t) => {
                let reach = Reach::Errors(code.sent_distance().value - t - 1);
                failures(&BlockCode { reach, ..code.clone() }, &steps, channel.states()).0
            }
            Reach::Burst(_) => wrong,
        };
        let undetected = exposed * covered_share(code);
        (undetected, undetected * code.t() as f64 * (code.m() as f64 / 2.0).max(1.0))
    });
    let (bits, undetected) = (((wrong_bits + added) / bits).min(0.5), undetected.min(wrong));
    WordRates { wrong, undetected, bits, is_estimate: exact.is_none(), counts: None }
}
