//! The search for samples that are words of bits or of symbols, with no layout.

use itertools::Itertools;

use super::evidence::{Court, Fit, Verdict};
use super::guess::{Guess, common_divisor};
use super::hints::{Hints, Preset, Presets};
use super::noisy::{self, PRESET_COST};
use super::reed_solomon::{WIDEST, alphabets};
use super::samples::{Samples, open_word};
use super::{bch, catalogue, crc, variety};
use crate::algebra::{Symbol, bits_for, pack};
use crate::code::crc::CATALOGUE;
use crate::code::families;
use crate::code::golden::Decoder;
use crate::code::layout::{Coded, Seal};
use crate::progress;

/// The longest word that is tried, and the longest frame that is tried as a word, in bits.
const LONGEST: usize = 1 << 16;
const LONGEST_FRAME: usize = 2048;
/// The words from which a code is guessed.
const MANY: usize = 64;
/// The bits that name a block code's sizes, unless it has its full length.
const SIZES: usize = 6;
/// The longest generator of a cyclic code that is not named by its roots.
const CYCLIC_DEGREE: usize = 64;
/// The bits that it costs to read bytes as a word.
const UNPACKED: usize = 4;

fn longest(words: &[Vec<Symbol>]) -> usize {
    words.iter().map(Vec::len).max().unwrap_or(0)
}

fn binary_guesses(words: &[Vec<Symbol>], presets: Presets) -> Vec<Guess> {
    let n = longest(words);
    let known = CATALOGUE.iter().map(|entry| Guess::new(Seal::Crc(entry.model()), catalogue::COST));
    let mut found = known.chain(crc::on_bits(words)).collect_vec();
    let multiple = common_divisor(words.iter().map(|word| pack(word, 1)), 1);
    let exact = if multiple.is_zero() { Vec::new() } else { bch::strongest(&multiple, n, 1) };
    for (field, t) in exact.into_iter().chain(noisy::strengths(words)) {
        let cost = bch::choices(&field) + if n == field.order() { 2 } else { SIZES };
        let code = n.checked_sub(bch::check_bits(&field, t)).and_then(|k| bch::build(&field, t, k));
        found.extend(code.map(|code| Guess::new(Coded::new(code, false), cost)));
    }
    if words.len() > 1
        && words.iter().map(Vec::len).all_equal()
        && (1..=CYCLIC_DEGREE).contains(&multiple.degree())
    {
        // A generator that has this length in full is taken as it is, and not as shortened.
        let code = families::from_poly(&multiple.hex(), Some(n), true).ok();
        let cost = SIZES + multiple.degree();
        found.extend(code.map(|code| Guess::new(Coded::new(code, false), cost)));
    }
    found.extend(preset_guesses(1, n, presets));
    found
}

fn preset_guesses(m: usize, n: usize, presets: Presets) -> Vec<Guess> {
    let own = presets(n * m)
        .into_iter()
        .filter(|own| own.code.m() == m && own.depth * own.code.length() == n);
    let guess = |own: Preset| {
        let coded = Coded { depth: own.depth, ..Coded::new(own.code, false) };
        Guess { preset: Some((own.name, own.depth)), ..Guess::new(coded, PRESET_COST) }
    };
    own.map(guess).collect()
}

/// `is_list` says that the user wrote each symbol as a number.
fn symbol_guesses(m: usize, words: &[Vec<Symbol>], is_list: bool, presets: Presets) -> Vec<Guess> {
    let n = longest(words);
    let exact = alphabets(m).iter().filter_map(|own| Some((own, own.run(words, 1, m <= 8)?)));
    let runs = exact.chain(noisy::runs(m, words, &presets(n * m)));
    let guesses = runs.filter_map(|(alphabet, run)| {
        let code = alphabet.build(run, n.checked_sub(run.count)?)?;
        let sizes = if is_list && m == bits_for(n) { 2 } else { SIZES };
        Some(Guess::new(Coded::new(code, false), alphabet.choices(run) + sizes))
    });
    guesses.chain(preset_guesses(m, n, presets)).collect()
}

fn judge(court: Court, guess: &Guess, words: &[Vec<Symbol>]) -> Option<Fit> {
    let seal = &guess.seal;
    let (decoder, units) = match seal {
        Seal::Crc(crc) => (None, crc.width),
        Seal::Block(coded) => (Some(&coded.code), coded.blocks().checks()),
    };
    let decoder =
        Some(decoder).filter(|_| court.admits(guess, units))?.map(Decoder::new).transpose().ok()?;
    let m = if let Seal::Block(coded) = seal { coded.code.m() } else { 1 };
    let check =
        |word: &[Symbol]| variety::units(&word[word.len().saturating_sub(units)..], m, court.unit);
    let verdict = |word: &Vec<Symbol>| match open_word(seal, decoder.as_ref(), word) {
        Some(_) if !word.iter().any(|&symbol| symbol != 0) => Verdict::Blank,
        Some((message, changes)) => Verdict::of(&message, check(word), word.len(), changes),
        None => Verdict::Bad,
    };
    let account = |_: &[usize]| guess.account(None);
    court.weigh(guess, words.iter().map(verdict).enumerate(), words.iter().map(Vec::len), account)
}

pub fn fits(samples: &Samples, hints: &Hints, presets: Presets) -> Vec<Fit> {
    progress::step("words of bits and symbols");
    let (is_list, is_frame) =
        (matches!(samples, Samples::Symbols(_)), matches!(samples, Samples::Bytes(_)));
    let mut found = Vec::new();
    for m in [1].into_iter().chain(3..=WIDEST).filter(|&m| m != 8 || !is_frame) {
        let most = if is_frame { LONGEST_FRAME } else { LONGEST };
        let is_short = |words: &Vec<Vec<Symbol>>| {
            longest(words) * m <= most && (m == 1 || longest(words) <= 1 << m)
        };
        let Some(words) = samples.words(m).filter(is_short) else { continue };
        let some = words.iter().unique().take(MANY).cloned().collect_vec();
        let guesses = if m == 1 {
            binary_guesses(&some, presets)
        } else {
            symbol_guesses(m, &some, is_list, presets)
        };
        let plain = Court::new(hints, if is_frame { UNPACKED } else { 0 }, words.len());
        let unit = if m == 1 { 8 } else { m };
        // A list as long as the field has nonzero elements, with no other numbers in it, is itself
        // some evidence for that field.
        let is_full = is_list && m > 1 && words.iter().all(|word| word.len() == (1 << m) - 1);
        let court = Court { unit, credit: if is_full { m + 2 } else { 0 }, ..plain };
        found.extend(guesses.iter().filter_map(|guess| judge(court, guess, &words)));
    }
    found
}
