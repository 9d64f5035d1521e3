//! Chooses between readings of the same frames that differ only in their scrambling sequence.
//!
//! A sequence can itself be a codeword: the CCSDS randomizer is one of the full-length CCSDS codes. A
//! frame is then a codeword both as it is and descrambled, and only the payloads tell which was meant.

use itertools::Itertools;

use super::account::Account;
use super::evidence::{Fit, SURE};
use super::layouts::sequences;
use crate::code::layout::{Layout, Seal};

/// The samples that are looked at.
const SAMPLES: usize = 8;
/// Payloads are searched for counters whose fields are this many bytes apart, and with 0 for bytes
/// that are common.
const LAGS: [usize; 4] = [0, 1, 2, 4];
/// The marker of CCSDS telemetry, whose frames are usually randomized.
const CCSDS_MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

/// The other readings of the best fit. They follow it in the list of fits.
#[derive(Clone, Copy, Default)]
pub struct Readings {
    pub others: usize,
    /// Whether the best fit's payloads are clearly less random than those of all the others.
    pub is_decided: bool,
}

/// The bits that a simple compressor saves on these bytes. It predicts each byte from how often the
/// byte has come so far, added to `prior`.
fn saving(bytes: &[u8], prior: f64) -> f64 {
    let mut counts = [prior; 256];
    let saved = |(seen, &byte): (usize, &u8)| {
        let chance = counts[usize::from(byte)] / (256.0 * prior + seen as f64);
        counts[usize::from(byte)] += 1.0;
        8.0 + libm::log2(chance)
    };
    bytes.iter().enumerate().map(saved).sum()
}

/// The bits by which a payload is less than random. Text, padding and counters have many.
fn redundancy(payload: &[u8]) -> f64 {
    let savings = LAGS.into_iter().flat_map(|lag| {
        let steps = payload.iter().skip(lag).zip(payload);
        let steps =
            steps.map(|(&byte, &before)| byte.wrapping_sub(if lag == 0 { 0 } else { before }));
        let steps = steps.collect_vec();
        [0.5, 4.0].map(|prior| saving(&steps, prior))
    });
    // It takes a few bits to name the compressor, and to rule out luck.
    savings.map(|bits| bits - 8.0).fold(0.0, f64::max)
}

/// A frame's payload and the symbols that were corrected, if it decodes.
fn decoded(seal: &Seal, layout: &Layout, frame: &[u8]) -> Option<(Vec<u8>, usize)> {
    let (opener, fitting) = (seal.opener().ok()?, seal.fitting());
    let (mut payload, mut changes) = (Vec::new(), 0);
    for sector in layout.split(frame, fitting)? {
        let opened = layout.open(&opener, &sector, fitting)?;
        changes += opened.changes;
        payload.extend(layout.payload(opened.data, fitting));
    }
    Some((payload, changes))
}

/// The fit under each sequence, or none, with which the samples decode just as well. Each comes with
/// the redundancy of its payloads, and the fit's own reading is first.
pub fn all(fit: &Fit, samples: &[Vec<u8>]) -> Vec<(Fit, f64)> {
    let Account::Code { seal, layout: Some(layout), preset } = &fit.account else {
        return Vec::new();
    };
    let good = samples.iter().enumerate().filter(|(at, _)| !fit.failures().contains(at));
    let good = good.map(|(_, sample)| sample).unique().collect_vec();
    // A sequence may be a codeword at one length only.
    let each_length = good.iter().unique_by(|sample| sample.len()).take(SAMPLES);
    let frames = each_length.chain(good.iter().take(SAMPLES)).unique();
    let frames = frames.filter_map(|frame| Some((frame, decoded(seal, layout, frame)?.1)));
    let frames = frames.collect_vec();
    let reading = |sequence| {
        let layout = Layout { sequence, ..*layout.clone() };
        let each = frames.iter().map(|(frame, changes)| {
            let (payload, own_changes) = decoded(seal, &layout, frame)?;
            (own_changes == *changes).then(|| redundancy(&payload))
        });
        let sum: f64 = each.sum::<Option<_>>().filter(|_| !frames.is_empty())?;
        let layout = Some(Box::new(layout));
        let account = Account::Code { seal: seal.clone(), layout, preset: *preset };
        Some((Fit { account, ..fit.clone() }, sum))
    };
    let choices = [layout.sequence.clone(), None].into_iter().chain(sequences().map(Some));
    choices.unique_by(|own| own.as_ref().map(|own| own.name)).filter_map(reading).collect()
}

/// Among readings that the payloads cannot tell apart, a lower rank is the more usual.
fn rank(layout: &Layout) -> usize {
    let has_marker = layout.header.0.ends_with(&CCSDS_MARKER.map(Some));
    match layout.sequence.as_ref().and_then(|own| own.name) {
        Some("ccsds") if has_marker => 0,
        None => 1,
        Some(_) => 2,
    }
}

/// Puts the likeliest reading of the first fit first, and the other readings after it.
pub fn settle(fits: &mut Vec<Fit>, samples: &[Vec<u8>]) -> Readings {
    let Some(first) = fits.first() else { return Readings::default() };
    let mut readings = all(first, samples);
    if readings.len() < 2 {
        return Readings::default();
    }
    // A sequence may have only some of a code's roots. The wrong reading then fits a weaker code, and
    // the right reading fits the whole code.
    let layouts = readings.iter().map(|(own, _)| own.account.layout().map(Layout::flags));
    let layouts = layouts.collect_vec();
    let stronger = fits.iter().find(|fit| {
        layouts.contains(&fit.account.layout().map(Layout::flags))
            && fit.is_sure()
            && !fit.is_fitted
            && fit.check_bits() > first.check_bits()
            && fit.failures().len() <= first.failures().len()
    });
    if let Some(stronger) = stronger {
        readings = all(stronger, samples);
    }
    let most = readings.iter().map(|reading| reading.1).fold(0.0, f64::max);
    let is_random = |redundancy: f64| redundancy + SURE as f64 <= most;
    readings.sort_by_key(|(fit, own)| (is_random(*own), fit.account.layout().map(rank)));
    let others = readings.len().saturating_sub(1);
    let is_decided = readings.iter().skip(1).all(|reading| is_random(reading.1));
    let all = readings.into_iter().map(|reading| reading.0).chain(fits.drain(..));
    *fits = all.unique_by(|fit| fit.account.flags()).collect();
    Readings { others, is_decided }
}
