//! Finds the code that made some samples, and the layout that they have.
//!
//! The difference of two samples is a codeword whatever constants the code adds, so the generator
//! divides the greatest common divisor of all differences. Each family turns that into *guesses*.
//! A guess *fits* if the check bits that it explains outnumber the bits that it takes to single it
//! out, among all the codes and layouts that are tried. The surplus is its *evidence*.

mod account;
mod bch;
mod budget;
mod catalogue;
mod combined;
mod crc;
mod evidence;
mod frames;
mod guess;
mod hints;
mod idle;
mod layouts;
mod neighbour;
mod noisy;
mod pages;
mod readings;
mod reed_solomon;
mod samples;
mod scrambler;
mod sieve;
mod steps;
mod unsent;
mod variety;
mod words;

use itertools::Itertools;

pub use account::Account;
pub use evidence::Fit;
pub use hints::{Family, Hints, Length, Preset, Presets};
pub use neighbour::clean_under;
pub use readings::Readings;
pub use samples::{Samples, open_word};

#[derive(Default)]
pub struct Findings {
    /// The best first.
    pub fits: Vec<Fit>,
    pub readings: Readings,
    /// Whether the samples are idle frames, which show their sequence but no code.
    pub is_idle: bool,
    /// The best guess that reproduces the samples, but might well do so by chance.
    pub doubtful: Option<Fit>,
    /// The layouts that were tried, and those that were left out to save time.
    pub tried: usize,
    pub skipped: usize,
}

fn findings(mut all: Vec<Fit>, frames: &[Vec<u8>], tried: usize, skipped: usize) -> Findings {
    all.sort_by_key(|fit| -fit.evidence);
    let (fits, weak): (Vec<_>, Vec<_>) = all.into_iter().partition(|fit| fit.is_enough);
    // A code that suits only some frames shows that a scrambler or a header is still unknown. A weaker
    // code that suits all frames by constants of its own is then only a part of that code.
    let partial = weak.iter().find(|fit| fit.is_partial());
    let is_part = |fit: &Fit| {
        let is_weaker =
            |other: &Fit| fit.check_bits() < other.check_bits() && fit.evidence < other.evidence;
        fit.is_fitted && partial.is_some_and(is_weaker)
    };
    let fits = fits.into_iter().filter(|fit| !is_part(fit));
    let mut fits = fits.unique_by(|fit| fit.account.flags()).collect();
    let readings = readings::settle(&mut fits, frames);
    Findings { fits, readings, is_idle: false, doubtful: weak.into_iter().next(), tried, skipped }
}

/// The codes on bytes that fit.
pub fn identify_frames(samples: &[Vec<u8>], hints: &Hints, presets: Presets) -> Findings {
    if idle::sequence_of(samples).is_some() {
        return Findings { is_idle: true, ..Findings::default() };
    }
    let (all, tried, skipped) = steps::search(samples, hints, presets);
    findings(all, samples, tried, skipped)
}

/// All that fits: codes on bytes, codes on bits or symbols, and scrambling sequences.
pub fn identify(samples: &Samples, hints: &Hints, presets: Presets) -> Findings {
    let frames = samples.bytes().unwrap_or_default();
    if let Some(fit) = idle::sequence_of(&frames).filter(|_| hints.contents.is_empty()) {
        let fits = hints.allow(Family::Scrambler).then_some(fit).into_iter().collect();
        return Findings { fits, is_idle: true, ..Findings::default() };
    }
    let mut all =
        if hints.allow(Family::Scrambler) { scrambler::fits(samples, hints) } else { Vec::new() };
    if hints.family == Some(Family::Scrambler) || !hints.contents.is_empty() {
        return findings(all, &frames, 0, 0);
    }
    let (on_bytes, tried, skipped) = steps::search(&frames, hints, presets);
    // The numbers of a list are never pairs of nibbles.
    let is_paired =
        |fit: &Fit| fit.account.seal().is_some_and(|seal| seal.fitting().packing.m == 4);
    all.extend(
        on_bytes.into_iter().filter(|fit| matches!(samples, Samples::Bytes(_)) || !is_paired(fit)),
    );
    if !matches!(samples, Samples::Bytes(_)) || !all.iter().any(Fit::is_convincing) {
        all.extend(words::fits(samples, hints, presets));
    }
    findings(all, &frames, tried, skipped)
}

#[cfg(test)]
mod tests;
