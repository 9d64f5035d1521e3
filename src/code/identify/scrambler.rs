//! Finds a scrambler's sequence from a stretch of it, or from a frame whose contents are known.

use itertools::{Itertools, iproduct};

use super::account::Account;
use super::evidence::{Fit, SURE};
use super::hints::Hints;
use super::samples::{Samples, bits_of};
use super::variety::{self, Checks};
use crate::algebra::recurrence::shortest_recurrence;
use crate::algebra::{Field, Matrix, Poly, Symbol, pack};
use crate::code::limits;
use crate::code::sequence::Sequence;

/// A shorter register gives only a pattern such as 0101.
const SHORTEST: usize = 3;
/// The longest delay of a self-synchronizing scrambler, and the bits from which it is solved for.
const SELF_SYNC_DEGREE: usize = 64;
const SOLVED_BITS: usize = 1024;
/// The bits that name the bit order, the polarity and the degree.
const COST: usize = 8;

/// Bits on the line, and what they were before scrambling.
type Stretch = (Vec<Symbol>, Vec<Symbol>);

/// Whether each bit, from the degree on, follows from those before it.
fn obeys(sequence: &Sequence, (line, contents): &Stretch) -> bool {
    let flip = Symbol::from(sequence.inverted);
    let own = |at: usize| line[at] ^ contents[at] ^ flip;
    let fed = |at: usize| if sequence.is_additive() { own(at) } else { line[at] };
    let delays = sequence.delays().collect_vec();
    (sequence.degree()..line.len())
        .all(|at| delays.iter().fold(0, |sum, delay| sum ^ fed(at - delay)) == own(at))
}

fn additive((line, contents): &Stretch, inverted: bool) -> Option<Sequence> {
    let bits = line.iter().zip(contents).map(|(sent, plain)| sent ^ plain ^ Symbol::from(inverted));
    let bits = bits.take(2 * limits::SEQUENCE_DEGREE).collect_vec();
    let found = shortest_recurrence(&Field::standard(1), &bits);
    let poly = Poly::from_powers(found.taps.iter().positions(|&tap| tap == 1));
    let degree = Some(poly.degree())
        .filter(|&degree| degree >= SHORTEST && degree == found.lengths[bits.len()])?;
    Some(Sequence { inverted, ..Sequence::additive(poly, Some(pack(&bits[..degree], 1))).ok()? })
}

/// Each bit is its content plus some earlier bits of the line, which is linear in the taps.
fn self_synchronizing((line, contents): &Stretch) -> Option<Sequence> {
    let most = SELF_SYNC_DEGREE.min(line.len().saturating_sub(SURE as usize) / 2);
    let row = |at: usize| {
        let taps = (0..most).filter(|tap| line[at - 1 - tap] == 1);
        Poly::from_powers(taps.chain((line[at] != contents[at]).then_some(most)))
    };
    let rows = (most..line.len().min(SOLVED_BITS)).map(row).collect();
    let taps = Matrix { inputs: most + 1, rows }.solve()?;
    Sequence::self_synchronizing((&taps << 1) ^ &Poly::one()).ok()
}

/// The bits of a stretch that a sequence predicts. Padding obeys many recurrences, and does not count.
fn explained(sequence: &Sequence, (line, contents): &Stretch) -> f64 {
    let added = line.iter().zip(contents).map(|(sent, plain)| sent ^ plain).skip(sequence.degree());
    let added = added.collect_vec();
    let rows = (!added.is_empty()).then(|| variety::units(&added, 1, 8)).into_iter().collect();
    Checks { rows, width: 8, bits: added.len(), depth: 1 }.telling_bits()
}

pub fn fits(samples: &Samples, hints: &Hints) -> Vec<Fit> {
    let stretches = |lsb_first| -> Vec<Stretch> {
        let lines = match (samples.bytes(), samples) {
            (Some(rows), _) => rows.iter().map(|row| bits_of(row, lsb_first)).collect(),
            (_, Samples::Bits(rows)) if !lsb_first => rows.clone(),
            _ => Vec::new(),
        };
        let known =
            bits_of(if hints.contents.is_empty() { &[0] } else { &hints.contents }, lsb_first);
        let stretch = |mut line: Vec<Symbol>| {
            line.truncate(if known.len() > 8 { known.len() } else { line.len() });
            let contents = known.iter().copied().cycle().take(line.len()).collect();
            (line, contents)
        };
        lines.into_iter().map(stretch).unique().collect()
    };
    let mut found = Vec::new();
    for (lsb_first, kind) in iproduct!([false, true], [Some(false), Some(true), None]) {
        let all = stretches(lsb_first);
        let sequence = all.first().and_then(|first| match kind {
            Some(inverted) => additive(first, inverted),
            None => self_synchronizing(first).filter(|_| !hints.contents.is_empty()),
        });
        let Some(sequence) = sequence.filter(|own| all.iter().all(|stretch| obeys(own, stretch)))
        else {
            continue;
        };
        // Each stretch may start anywhere in the sequence.
        let explained: f64 = all.iter().map(|stretch| explained(&sequence, stretch)).sum();
        let evidence = explained as i64 - (sequence.degree() + COST) as i64;
        found
            .extend(Fit::of_sequence(Account::Sequence { sequence, lsb_first, skip: 0 }, evidence));
    }
    found
}
