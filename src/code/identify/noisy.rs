//! Guesses codes from words that have errors. Under the right field and first root, a word's
//! syndromes obey a recurrence as long as its errors are many, up to the last root of the code.

use itertools::{Itertools, iproduct};

use super::bch;
use super::guess::{Guess, SIZES};
use super::hints::Preset;
use super::reed_solomon::{Alphabet, Reading, Run, alphabets};
use super::samples::bits_of;
use crate::algebra::recurrence::shortest_recurrence;
use crate::algebra::{Field, Poly, Symbol, bits_for};
use crate::code::layout::{Coded, Packed};

/// The most roots that are looked for, and the words in which.
const ROOTS: usize = 128;
const WORDS: usize = 4;
/// The bits by which the syndromes must outnumber twice the recurrence.
const SURPLUS: usize = 14;
/// The fields that NAND controllers use, besides the standard ones.
const NAND_FIELDS: [u128; 2] = [0x4443, 0x5803];
/// The bits that name a preset.
pub const PRESET_COST: usize = 8;

/// The numbers of roots that some words suggest. `syndromes` gives as many as it is asked for.
fn root_counts(
    field: &Field,
    words: &[Vec<Symbol>],
    syndromes: impl Fn(&[Symbol], usize) -> Vec<Symbol>,
) -> Vec<usize> {
    let count = |word: &Vec<Symbol>| {
        let most = ROOTS.min(word.len().saturating_sub(1));
        let lengths = shortest_recurrence(field, &syndromes(word, most)).lengths;
        let surplus = |count: &usize| count.saturating_sub(2 * lengths[*count]);
        (1..=most).rev().max_by_key(surplus).filter(|count| surplus(count) * field.m >= SURPLUS)
    };
    words.iter().take(WORDS).filter_map(count).unique().collect()
}

/// The runs that the words suggest, from the first roots 0 and 1 and from those of the presets.
pub fn runs<'a>(m: usize, words: &[Vec<Symbol>], presets: &[Preset]) -> Vec<(&'a Alphabet, Run)> {
    let mut found = Vec::new();
    for alphabet in alphabets(m) {
        let field = &alphabet.field;
        let known = presets.iter().filter(|preset| !preset.code.is_binary());
        let known = known.filter_map(|preset| preset.code.roots.as_ref());
        let known = known.filter(|roots| roots.field.poly == field.poly);
        let known = known.map(|roots| (roots.first, roots.step));
        for (first, step) in [(0, 1), (1, 1)].into_iter().chain(known).unique() {
            let root = |index: usize| field.pow(2, ((first + index) * step) as i64);
            let syndromes = |word: &[Symbol], count| {
                let points = (0..count).map(root).collect_vec();
                field.evaluate_all(&alphabet.plain(word).collect_vec(), &points)
            };
            let counts = root_counts(field, words, syndromes);
            found.extend(counts.into_iter().map(|count| (alphabet, Run { count, first, step })));
        }
    }
    found
}

/// The fields and strengths of the BCH codes that some words of bits suggest.
pub fn strengths(words: &[Vec<Symbol>]) -> Vec<(Field, usize)> {
    let longest = words.iter().map(Vec::len).max().unwrap_or(0);
    let least = bits_for(longest.saturating_sub(7)).max(3);
    let fields = (least..=Field::MAX_M.min(least + 1)).flat_map(|m| match m {
        ..=8 if m == least => {
            let plain = alphabets(m).iter().filter(|alphabet| alphabet.dual.is_none());
            plain.map(|alphabet| alphabet.field.clone()).collect_vec()
        }
        _ => {
            let others =
                NAND_FIELDS.iter().map(|&poly| Poly::from(poly)).filter(|poly| poly.degree() == m);
            others.filter_map(|poly| Field::new(&poly)).chain([Field::standard(m)]).collect()
        }
    });
    let mut found = Vec::new();
    for field in fields {
        let syndromes =
            |word: &[Symbol], count| field.evaluate_powers(word, 2, count + 1).split_off(1);
        let counts = root_counts(&field, words, syndromes).into_iter();
        found.extend(counts.map(|count| (field.clone(), count / 2)));
    }
    found
}

fn binary_guesses(samples: &[Vec<u8>]) -> Vec<Guess> {
    let longest = samples.iter().map(Vec::len).max().unwrap_or(0);
    let mut found = Vec::new();
    // Under `--parity-xor erased`, it is the complement that is a codeword.
    for (lsb_first, is_erased) in iproduct!([false, true], [false, true]) {
        let word = |sample: &Vec<u8>| {
            bits_of(sample, lsb_first).iter().map(|bit| bit ^ Symbol::from(is_erased)).collect()
        };
        for (field, t) in strengths(&samples.iter().take(WORDS).map(word).collect_vec()) {
            let Some(mut code) = bch::on_bytes(&field, t, longest, 1) else { continue };
            if is_erased {
                code.admit_all_ones();
                code.pad_ones = !code.r().is_multiple_of(8);
            }
            let cost = SIZES + bch::choices(&field) + usize::from(is_erased);
            found.push(Guess::new(Coded::new(code, lsb_first), cost));
        }
    }
    found
}

/// The presets whose full-length block has `bytes`, at any depth that a standard uses.
pub fn preset_guesses(bytes: usize, presets: &[Preset]) -> Vec<Guess> {
    let guess = |(preset, depth, lsb_first): (&Preset, usize, bool)| {
        let coded = Coded { depth, ..Coded::new(preset.code.clone(), lsb_first) };
        let is_legal =
            depth == preset.depth || !coded.code.is_binary() && !coded.code.is_reshaped();
        let odd =
            usize::from(depth != preset.depth) * 3 + usize::from(lsb_first != preset.lsb_first);
        let data = coded.data_bytes().filter(|_| is_legal && lsb_first >= preset.lsb_first)?;
        let guess = Guess {
            preset: Some((preset.name, preset.depth)),
            ..Guess::new(coded, PRESET_COST + odd)
        };
        (data + guess.seal.fitting().check_bytes == bytes).then_some(guess)
    };
    let could_fit = |(preset, depth, _): &(&Preset, usize, bool)| {
        let symbols = depth * preset.code.length();
        (symbols / 8..=2 * symbols).contains(&bytes)
    };
    iproduct!(presets, 1..=16, [false, true]).filter(could_fit).filter_map(guess).collect()
}

pub fn guesses(
    samples: &[Vec<u8>],
    depth: usize,
    packed: Option<(Packed, usize)>,
    presets: &[Preset],
) -> Vec<Guess> {
    let mut found = Vec::new();
    for reading in Reading::all(samples, depth, packed) {
        for (alphabet, run) in runs(reading.m, &reading.words, presets) {
            let coded = reading.coded(alphabet, run, depth, packed.map(|packed| packed.0));
            found.extend(coded.map(|coded| Guess::new(coded, SIZES + alphabet.choices(run) + 2)));
        }
    }
    if depth == 1 && packed.is_none() {
        found.extend(binary_guesses(samples));
        found.extend(preset_guesses(samples.iter().map(Vec::len).max().unwrap_or(0), presets));
    }
    found
}
