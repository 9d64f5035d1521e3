//! The search over codes and layouts, for samples that are bytes.
//!
//! It has steps, of which the later ones run only while nothing convinces: the plain layout in full;
//! the usual Reed-Solomon codes and known CRCs in every layout; flash pages; unknown
//! codes in the likelier layouts; codes from the differences between samples; unsent bytes; samples
//! left out; and decoding. Each step has a budget of work, which long samples use up in fewer layouts.

use itertools::{Itertools, chain};

use super::budget::{BUDGET, rank_cost, run};
use super::catalogue::Catalogue;
use super::combined::Combined;
use super::evidence::{Fit, best};
use super::frames::{Attempt, FEW, MANY, Search, Trust};
use super::guess::Breadth;
use super::hints::{Hints, Presets};
use super::pages::{Pages, Proposal};
use super::{crc, idle, layouts};
use crate::algebra::Field;
use crate::code::Crc;
use crate::code::layout::Seal;
use crate::progress;

/// The layouts of each kind that get the search for unknown codes, and the first of them that get more of it.
const USUAL: usize = 300;
const WIDE: usize = 64;
/// The layouts that are tried with samples left out, and by decoding.
const DAMAGED: usize = 16;
const NOISY: usize = 12;

/// The best fit, if it needs no constant from the samples and few of them are damaged. Such a
/// constant, much damage or a check of one byte may stand for a layout that has yet to be found.
fn explanation(found: &[Fit], samples: usize) -> Option<&Fit> {
    best(found)
        .filter(|fit| fit.is_convincing() && fit.check_bits() > 8)
        .filter(|fit| !fit.is_fitted && fit.misses.len() <= samples / 4)
}

/// Whether the fit takes each frame as a whole, so that no later step can have a better account: as
/// one scrambled frame, one interleaved block or one full-length codeword. A codeword with zeros after
/// it is a codeword too, so in frames that are padded with zeros a trailer may yet be found.
fn is_whole(fit: &Fit, is_padded: bool) -> bool {
    let is_full = matches!(fit.account.seal(), Some(Seal::Block(coded)) if coded.depth > 1 || coded.code.cyclic);
    fit.account.layout().is_some_and(|layout| layout.sequence.is_some())
        || is_full && fit.misses.is_empty() && !is_padded
}

/// The generators of these fits with each usual init and xorout, and the cost of each. An odd
/// constant may stand for a header, which these then find.
fn usual_crcs(fits: &[Fit]) -> impl Iterator<Item = (Crc, usize)> {
    let crcs = fits.iter().filter(|fit| fit.is_sure()).sorted_by_key(|fit| -fit.evidence);
    let crcs = crcs
        .filter_map(|fit| if let Seal::Crc(crc) = fit.account.seal()? { Some(crc) } else { None });
    let shapes =
        crcs.unique_by(|crc| (crc.width, crc.poly, crc.refin, crc.refout)).take(2).collect_vec();
    shapes.into_iter().flat_map(crc::usual_variants)
}

fn page_attempts(proposals: &[Proposal], step: usize) -> Vec<Attempt<'_>> {
    let ranked = proposals.iter().zip((1..).map(|rank| rank_cost(rank) + step));
    ranked.map(|((trial, share), cost)| Attempt { trial, cost, share: Some(*share) }).collect()
}

fn is_settled(found: &[Fit]) -> bool {
    found.iter().any(Fit::is_convincing)
}

/// The steps that try many layouts, one after another.
struct Steps<'a> {
    search: &'a Search<'a>,
    /// The likeliest first.
    attempts: Vec<Attempt<'a>>,
    catalogue: Catalogue,
}

impl Steps<'_> {
    /// Returns the layouts that it tried.
    fn known_crcs(&self, found: &mut Vec<Fit>) -> usize {
        let Self { search, attempts, catalogue } = self;
        let probes = |rank| if rank < WIDE { 2 } else { 1 };
        let work = |rank, _| probes(rank) * search.catalogue_work();
        let known = |rank, attempt| search.known_crcs(attempt, catalogue, probes(rank));
        run("known CRCs", attempts, work, known, found)
    }

    /// The evident layouts of a page, then the usual ones, then those that a scan finds. Returns the
    /// layouts that it tried.
    fn flash_pages(&self, pages: &Pages, evident: &[Proposal], found: &mut Vec<Fit>) -> usize {
        let Self { search, catalogue, .. } = self;
        let on_pages = |proposals: &[Proposal], step, trust, found: &mut Vec<Fit>| {
            let (is_trusted, breadth) = (trust == Trust::All, Breadth::Usual);
            let each = |_, attempt: Attempt| {
                let mut fits = search.any_codes(attempt, breadth, trust);
                if is_trusted {
                    fits.extend(search.known_crcs(attempt, catalogue, 2));
                }
                fits
            };
            let groups = if is_trusted { 1 } else { FEW };
            let work = |_, attempt: Attempt| groups * search.work(attempt, breadth);
            run("flash pages", &page_attempts(proposals, step), work, each, found)
        };
        let is_paged = |found: &[Fit]| {
            found.iter().any(|fit| fit.is_convincing() && fit.misses.len() == fit.repaired.len())
        };
        let steps: [&dyn Fn() -> Vec<Proposal>; 3] =
            [&|| evident.to_vec(), &|| pages.usual(), &|| pages.scanned()];
        let mut tried = 0;
        for (step, proposals) in steps.iter().enumerate() {
            // The last sector alone may fit as if it were the whole page, so the first step always runs.
            let proposals = if step > 0 && is_paged(found) { break } else { proposals() };
            tried += on_pages(&proposals, step, Trust::All, found);
            if !is_paged(found) && step != 1 {
                on_pages(&proposals, step, Trust::Some, found);
            }
        }
        tried
    }

    fn other_codes(&self, found: &mut Vec<Fit>) {
        let breadth = |rank| if rank < WIDE { Breadth::Wide } else { Breadth::Usual };
        let work = |rank, attempt| self.search.work(attempt, breadth(rank));
        let each = |rank, attempt| self.search.any_codes(attempt, breadth(rank), Trust::All);
        // The layouts that depend on the check's length are slower, and have a budget of their own.
        for is_slow in [false, true] {
            let own = self.attempts[1..].iter().filter(|own| own.trial.needs_length() == is_slow);
            run("other codes", &own.take(USUAL).copied().collect_vec(), work, each, found);
        }
    }

    fn samples_left_out(&self, found: &mut Vec<Fit>) {
        let Self { search, attempts, .. } = self;
        let is_quick = FEW * search.work(attempts[0], Breadth::Full) < BUDGET;
        let breadth = |rank| if rank == 0 && is_quick { Breadth::Full } else { Breadth::Usual };
        let work = |rank, attempt| FEW * search.work(attempt, breadth(rank));
        let each = |rank, attempt| search.any_codes(attempt, breadth(rank), Trust::Some);
        run("samples left out", &attempts[..attempts.len().min(DAMAGED)], work, each, found);
    }

    fn decoding(&self, evident: &[Proposal], found: &mut Vec<Fit>) {
        let Self { search, attempts, catalogue } = self;
        let is_simple = |own: &Attempt| !own.trial.needs_length() || search.hints.check.is_some();
        let mut simple = attempts.iter().copied().filter(is_simple);
        let paged = page_attempts(evident, 0).into_iter().take(NOISY);
        let likely = chain!(simple.next(), paged, simple.take(NOISY)).collect_vec();
        let work = |_, own: Attempt| 20_000 * search.longest() / own.trial.layout.sector_count();
        let each = |_, attempt| {
            let known = search.known_crcs(attempt, catalogue, MANY);
            chain!(search.any_codes(attempt, Breadth::Usual, Trust::None), known).collect()
        };
        run("decoding", &likely, work, each, found);
    }
}

/// All fits, weak ones too; the layouts that were tried; and those that were not.
pub fn search(samples: &[Vec<u8>], hints: &Hints, presets: Presets) -> (Vec<Fit>, usize, usize) {
    let telling = samples.iter().map(Vec::as_slice).filter(|sample| sample.len() > 1).unique();
    let distinct = idle::without_idle(telling.sorted_by_key(|sample| sample.len()).collect());
    if distinct.is_empty() {
        return Default::default();
    }
    let trials = layouts::trials(&distinct[..distinct.len().min(MANY)]);
    let attempt = |(rank, trial)| Attempt { trial, cost: rank_cost(rank), share: None };
    let attempts = trials.iter().enumerate().map(attempt).collect_vec();
    let (pages, search) = (Pages::new(&distinct), &Search { samples, distinct, hints, presets });
    let is_explained = |found: &[Fit]| explanation(found, samples.len()).is_some();
    let is_padded = samples.iter().all(|sample| sample.last() == Some(&0));
    let is_done = |found: &[Fit]| {
        explanation(found, samples.len()).is_some_and(|fit| is_whole(fit, is_padded))
    };

    progress::step("data and then its check");
    let mut found = search.any_codes(attempts[0], Breadth::Full, Trust::All);
    let combined = Combined::new(search);
    let mut tried = combined.reed_solomon(true, &mut found);
    if is_done(&found) {
        combined.stronger(&mut found);
        return (found, tried, 0);
    }

    let steps = Steps { search, attempts, catalogue: Catalogue::new(usual_crcs(&found)) };
    let count = steps.known_crcs(&mut found);
    let skipped = steps.attempts.len() - count;
    tried += count;
    let is_named = |fit: &Fit| matches!(fit.account.seal(), Some(Seal::Crc(crc)) if crc.name.is_some() && crc.width > 8);
    // A BCH code looks like a CRC that the catalogue lacks, unless the samples are too long for one.
    let is_long = 8 * search.longest() > 1 << Field::MAX_M;
    let likeliest = best(&found).filter(|fit| fit.misses.len() <= samples.len() / 4);
    if likeliest.is_some_and(|fit| fit.is_convincing() && (is_long || is_named(fit))) {
        if !is_long {
            combined.stronger(&mut found);
        }
        return (found, tried, skipped);
    }

    tried += combined.reed_solomon(false, &mut found);
    if !is_explained(&found) {
        tried += combined.scrambled_crcs(&steps.catalogue, &mut found);
    }
    let is_open = !is_settled(&found);
    if is_open {
        combined.presets(&mut found);
    }
    if is_done(&found) || is_open && is_settled(&found) {
        combined.stronger(&mut found);
        return (found, tried, skipped);
    }

    let evident = pages.as_ref().map_or(Vec::new(), Pages::evident);
    if let Some(pages) = &pages {
        tried += steps.flash_pages(pages, &evident, &mut found);
        let is_page = |fit: &Fit| fit.account.layout().is_some_and(|own| own.sector_count() > 1);
        if found.iter().any(|fit| fit.is_convincing() && is_page(fit)) {
            return (found, tried, skipped);
        }
    }

    steps.other_codes(&mut found);
    if !is_explained(&found) {
        combined.by_differences(&mut found);
    }
    if !is_explained(&found) {
        tried += combined.unsent(&steps.attempts, &steps.catalogue, &mut found);
    }
    if !is_settled(&found) {
        steps.samples_left_out(&mut found);
    }
    if !is_settled(&found) {
        steps.decoding(&evident, &mut found);
    }
    combined.stronger(&mut found);
    (found, tried, skipped)
}
