//! The decoder for one error in a binary word that is a single beat. Each position has its own
//! syndrome, so decoding the syndrome selects the wrong bit.

use itertools::Itertools;

use super::back::{corrector, word_corrector};
use crate::algebra::{Matrix, Poly};
use crate::code::{BlockCode, Form, Reach};
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Coding, Delay, LinearMap, PipelinedMap, Signal, variant};
use crate::design::schedule::Latency;

/// How this decoder works, as its title says it.
pub const METHOD: &str = "the syndrome to select the bit";

/// The most check bits for which every choice of checks is tried, and every syndrome listed.
const MOST_CHECKS: usize = 12;

pub struct RepairedBit {
    pub index: usize,
    /// The key that an error in it gives, and the value of each of its parts.
    pub key: Poly,
    pub parts: Vec<usize>,
}

pub struct Hamming {
    /// Bits of the word, of the message and of a key, which is the syndrome without its parity.
    pub n: usize,
    pub k: usize,
    pub r: usize,
    pub extend: bool,
    pub divides: bool,
    pub syndrome: PipelinedMap,
    /// The word's top bits, as many as are repaired, in the syndrome's stage.
    pub received: Delay,
    /// The lowest bit and the width of each part of the key that is decoded by itself.
    pub parts: Vec<(usize, usize)>,
    /// Each bit that is repaired, highest first.
    pub keys: Vec<RepairedBit>,
    /// A bit for each key, set if one error gives it.
    pub singles: Poly,
    /// With a clock: the output register, and what goes with a word to it.
    pub result: Signal,
    pub valid: Delay,
    pub id: Option<Delay>,
}

variant! {
    pub struct HammingStream(Hamming);
    pub struct HammingWord(Hamming);
}

impl Hamming {
    pub fn coding(&self) -> Coding {
        Coding::Decodes { syndromes: Some(self.syndrome.result.clone()), verdict_stage: None }
    }

    pub fn latency(&self) -> Latency {
        let checks = self.syndrome.result.stage;
        Latency::of(checks, "computing the syndrome")
            .plus(self.result.stage - checks, "correcting the wrong bit")
    }
}

/// Any independent sums of the parity checks are equally valid, so this takes those with the fewest
/// terms. The last row of an extended code is the parity of the whole word. Hsiao's checks already
/// have the fewest terms, and are kept so that every column has an odd number of ones.
fn lightest_checks(code: &BlockCode) -> Matrix {
    let (added, n) = (usize::from(code.extend), code.length());
    let columns = std::iter::repeat_n(Poly::zero(), added).chain(code.check_columns());
    let (plain, overall) =
        (Matrix::from_columns(code.r(), columns), code.extend.then(|| Poly::ones(n)));
    if code.places.is_some() {
        return plain;
    }
    let sum = |rows: Vec<&Poly>| rows.into_iter().fold(Poly::zero(), |sum, row| sum ^ row);
    let span = plain.rows.iter().chain(&overall).powerset().map(sum);
    let candidates = overall.iter().cloned().chain(span.sorted_by_key(Poly::weight)).collect_vec();
    let independent = Matrix::from_columns(n, candidates.clone()).eliminate(0..candidates.len());
    let mut rows = independent.into_iter().map(|index| candidates[index].clone()).collect_vec();
    rows.rotate_left(added);
    Matrix { inputs: n, rows }
}

/// Whether the decoder is of this kind.
pub fn serves(layout: &Layout, hardware: &Hardware) -> bool {
    let code = layout.scheme.code();
    let corrects_one_bit = code.is_binary() && code.reach == Reach::Errors(1);
    layout.port.word
        && corrects_one_bit
        && code.r() <= MOST_CHECKS
        && hardware.decoder.architecture.is_none()
}

/// `None` if the decoder is not of this kind.
pub fn design(
    layout: &Layout,
    clocked: bool,
    hardware: &Hardware,
) -> Option<(Hamming, Vec<LinearMap>)> {
    let code = layout.scheme.code();
    if !serves(layout, hardware) {
        return None;
    }
    let (r, n, added) = (code.r(), code.length(), usize::from(code.extend));
    let checks = lightest_checks(code);
    let columns = checks.columns();
    assert!(
        columns.iter().chain([&Poly::zero()]).all_unique(),
        "two single errors, or one and a codeword, have the same syndrome"
    );
    let added_bit = code.extend && (code.parity_xor.weight() % 2 == 1) != code.odd_parity;
    let offset = &code.parity_xor << added ^ &Poly::ones(added_bit.into());
    let about = if code.extend {
        "the parity checks with the fewest inputs, and in the top bit the parity of the whole word"
    } else {
        "the parity checks with the fewest inputs"
    };
    let label = |row: usize| {
        format!("Check {row}: the XOR of the bits in the mask {}", checks.rows[row].hex())
    };
    let check = LinearMap::of("check", about, "symbols", &checks, hardware)
        .plus(checks.apply(&offset))
        .labelled((0..r).map(label).chain(code.extend.then(|| "The parity of the word".into())));
    let (word, cuts) = match (clocked, hardware.ports.lsb_first) {
        (true, _) => (Signal::bus("in_data", n), hardware.pipeline),
        (false, true) => (Signal::bus("received_word", n), 0),
        (false, false) => (Signal::bus("codeword", n), 0),
    };
    let sums = Signal { registered: clocked, ..Signal::bus("checks", n - code.k) };
    let (syndrome, mut maps) = check.pipelined(&word, sums, cuts);
    let whole = hardware.decoder.keep_parity || hardware.decoder.error_out && !clocked;
    let divides = code.form != Form::Systematic && !(clocked && whole);
    match clocked {
        true => maps.extend(divides.then(|| corrector::quotient(code, layout.port, hardware))),
        false => maps.extend(word_corrector::word_maps(code, layout.port, hardware)),
    }

    let keys = columns.into_iter().rev().map(|column| column.low(r)).collect_vec();
    let singles = Poly::from_powers(keys.iter().map(|key| key.to_u128() as usize));
    // One LUT takes a decoded part of each kind, and the bit to repair.
    let most = (hardware.chip.lut_size - 1).clamp(2, r);
    // Hsiao's syndrome comes a level earlier, so there the fewest parts are the fastest.
    let count = if code.places.is_some() {
        r.div_ceil(hardware.chip.lut_size).clamp(2, most)
    } else {
        most
    };
    let bound = |part: usize| (part * r).div_ceil(count);
    let parts = (0..count).map(|part| (bound(part), bound(part + 1) - bound(part))).collect_vec();
    let values = |key: &Poly| {
        parts.iter().map(|&(from, bits)| key.slice(from, bits).to_u128() as usize).collect()
    };
    let repaired = if whole { n } else { code.k };
    let given = if hardware.decoder.keep_parity { n } else { code.k };
    let result = Signal::bus("result", 2 + given * (1 + usize::from(hardware.decoder.error_out)))
        .after(&syndrome.result, clocked);
    let design = Hamming {
        n,
        k: code.k,
        r,
        extend: code.extend,
        divides,
        received: Signal::bus("upper", repaired).aligned("received", &syndrome.result),
        keys: (keys.iter().zip((0..repaired).rev()))
            .map(|(key, index)| RepairedBit { index, key: key.clone(), parts: values(key) })
            .collect(),
        parts,
        singles,
        syndrome,
        valid: Signal::strobe("in_valid").aligned("valid", &result),
        id: (hardware.ports.id_bits > 0)
            .then(|| Signal::bus("in_id", hardware.ports.id_bits).aligned("id", &result)),
        result,
    };
    Some((design, maps))
}
